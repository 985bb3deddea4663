package poly

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"

	"odekernel/cas/budget"
)

// Int is an immutable integer that lives in a word until it outgrows it. The
// zero value is 0. Compare with Cmp, not with ==.
type Int struct {
	small int64    // never math.MinInt64, so that it can be negated
	large *big.Int // nil whenever the value fits small
}

// NewInt returns n as an Int.
func NewInt(n int64) Int {
	if n == math.MinInt64 {
		return Int{large: big.NewInt(n)}
	}
	return Int{small: n}
}

// FromBig returns a copy of n as an Int.
func FromBig(n *big.Int) Int {
	if n.BitLen() < 64 {
		return Int{small: n.Int64()}
	}
	return adopt(new(big.Int).Set(n))
}

// adopt is FromBig for an n that nobody will change.
func adopt(n *big.Int) Int {
	size := n.BitLen()
	if size < 64 {
		return Int{small: n.Int64()}
	}
	budget.Bits(size)
	return Int{large: n}
}

// Big returns a copy of x.
func (x Int) Big() *big.Int {
	if x.large != nil {
		return new(big.Int).Set(x.large)
	}
	return big.NewInt(x.small)
}

// view returns x for reading only.
func (x Int) view() *big.Int {
	if x.large != nil {
		return x.large
	}
	return big.NewInt(x.small)
}

func addWords(a, b int64) (int64, bool) {
	s := a + b
	return s, (a^s)&(b^s) >= 0 && s != math.MinInt64
}

func mulWords(a, b int64) (int64, bool) {
	hi, lo := bits.Mul64(magnitude(a), magnitude(b))
	return a * b, hi|lo>>63 == 0
}

func magnitude(a int64) uint64 { return uint64(max(a, -a)) }

// Add returns x + y.
func (x Int) Add(y Int) Int {
	if s, ok := addWords(x.small, y.small); ok && x.large == nil && y.large == nil {
		return Int{small: s}
	}
	return adopt(new(big.Int).Add(x.view(), y.view()))
}

// Sub returns x - y.
func (x Int) Sub(y Int) Int {
	if s, ok := addWords(x.small, -y.small); ok && x.large == nil && y.large == nil {
		return Int{small: s}
	}
	return adopt(new(big.Int).Sub(x.view(), y.view()))
}

// Mul returns x * y.
func (x Int) Mul(y Int) Int {
	if p, ok := mulWords(x.small, y.small); ok && x.large == nil && y.large == nil {
		return Int{small: p}
	}
	switch {
	case x.IsOne():
		return y
	case y.IsOne():
		return x
	}
	budget.Bits(x.BitLen() + y.BitLen() - 1)
	return adopt(new(big.Int).Mul(x.view(), y.view()))
}

// Quo returns x/y rounded towards zero.
func (x Int) Quo(y Int) Int {
	q, _ := x.quoRem(y)
	return q
}

// Rem returns the remainder of Quo, which has the sign of x.
func (x Int) Rem(y Int) Int {
	_, r := x.quoRem(y)
	return r
}

func (x Int) quoRem(y Int) (q, r Int) {
	switch {
	case y.IsOne():
		return x, Int{}
	case x.large == nil && y.large == nil:
		return Int{small: x.small / y.small}, Int{small: x.small % y.small}
	}
	quotient, remainder := new(big.Int).QuoRem(x.view(), y.view(), new(big.Int))
	return adopt(quotient), adopt(remainder)
}

// GCD returns the greatest common divisor, which is never negative.
func (x Int) GCD(y Int) Int {
	if x.large != nil || y.large != nil {
		return adopt(new(big.Int).GCD(nil, nil, x.view(), y.view()))
	}
	a, b := magnitude(x.small), magnitude(y.small)
	if a == 1 || b == 1 {
		return Int{small: 1}
	}
	for b != 0 {
		a, b = b, a%b
	}
	return Int{small: int64(a)}
}

// Neg returns -x.
func (x Int) Neg() Int {
	if x.large != nil {
		return Int{large: new(big.Int).Neg(x.large)}
	}
	return Int{small: -x.small}
}

// Abs returns |x|.
func (x Int) Abs() Int {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Pow returns x^n for n >= 0.
func (x Int) Pow(n int) Int {
	if size := x.BitLen(); size > 1 {
		budget.Bits(n)
		budget.Bits((size - 1) * n)
		if size*n > 63 {
			return adopt(new(big.Int).Exp(x.view(), big.NewInt(int64(n)), nil))
		}
	}
	result := int64(1)
	for square := x.small; n > 0; n, square = n/2, square*square {
		if n%2 == 1 {
			result *= square
		}
	}
	return Int{small: result}
}

// Sign returns -1, 0 or 1.
func (x Int) Sign() int {
	if x.large != nil {
		return x.large.Sign()
	}
	return cmp.Compare(x.small, 0)
}

// Cmp returns the sign of x - y.
func (x Int) Cmp(y Int) int {
	switch {
	case x.large == nil && y.large == nil:
		return cmp.Compare(x.small, y.small)
	case x.large == nil:
		return -y.Sign()
	case y.large == nil:
		return x.Sign()
	}
	return x.large.Cmp(y.large)
}

// BitLen returns the number of bits of |x|.
func (x Int) BitLen() int {
	if x.large != nil {
		return x.large.BitLen()
	}
	return bits.Len64(magnitude(x.small))
}

// IsZero reports whether x is 0.
func (x Int) IsZero() bool { return x == Int{} }

// IsOne reports whether x is 1.
func (x Int) IsOne() bool { return x.small == 1 }

// Int64 returns x if |x| < 2^63.
func (x Int) Int64() (int64, bool) { return x.small, x.large == nil }

// Mod returns the residue of x in [0, p).
func (x Int) Mod(p uint64) uint64 {
	r := magnitude(x.small)
	if x.large != nil {
		words := x.large.Bits()
		for i := len(words) - 1; i >= 0; i-- {
			_, r = bits.Div64(r>>(64-bits.UintSize), r<<(bits.UintSize-1)<<1|uint64(words[i]), p)
		}
	} else if r >= p {
		r %= p
	}
	if r != 0 && x.Sign() < 0 {
		return p - r
	}
	return r
}

func (x Int) String() string {
	if x.large != nil {
		return x.large.String()
	}
	return strconv.FormatInt(x.small, 10)
}

// Cost returns the steps to charge for multiplying or dividing x and y.
func (x Int) Cost(y Int) int { return productCost(x.words(), y.words()) }

// words returns the storage that x needs beyond the Int itself.
func (x Int) words() int {
	if x.large == nil {
		return 0
	}
	return x.large.BitLen()/64 + 1
}

// productCost returns the steps of one product of integers with the given
// words. Above 64 words Karatsuba's method saves a quarter at each halving.
func productCost(m, n int) int {
	if m+n == 0 {
		return 1
	}
	cost := (m + 4) * (n + 4) / 24
	for size := min(m, n); size > 64; size /= 2 {
		cost -= cost / 4
	}
	return 3 + cost
}

// An accumulator sums products without allocating for each of them.
type accumulator struct {
	small int64
	large *big.Int
}

// scratch is the working storage that accumulators share.
type scratch struct{ x, y, product big.Int }

func (a *accumulator) addProduct(x, y Int, s *lazyScratch) {
	if p, ok := mulWords(x.small, y.small); ok && x.large == nil && y.large == nil {
		if sum, ok := addWords(a.small, p); ok {
			a.small = sum
			return
		}
	}
	if s.scratch == nil {
		s.scratch = new(scratch)
	}
	if a.large == nil {
		a.large = new(big.Int)
	}
	a.large.Add(a.large, s.product.Mul(x.into(&s.x), y.into(&s.y)))
}

// lazyScratch allocates its scratch when a product first leaves the word.
type lazyScratch struct{ *scratch }

// into returns x for reading only, in the given storage if it needs any.
func (x Int) into(storage *big.Int) *big.Int {
	if x.large != nil {
		return x.large
	}
	return storage.SetInt64(x.small)
}

// total ends the accumulation.
func (a *accumulator) total() Int {
	switch {
	case a.large == nil:
		return Int{small: a.small}
	case a.small != 0:
		a.large.Add(a.large, big.NewInt(a.small))
	}
	return adopt(a.large)
}
