// Package modular is arithmetic modulo one 61-bit prime, where an identity is
// refuted and the rank of a matrix is found in microseconds.
//
// Residues are uint64 values below [Prime]. Start at [Mul], [Root] and
// [Nullspace]. [GCD] and [LCM] serve exponents and degrees.
package modular

import (
	"math/big"
	"math/bits"
)

// Prime is chosen so that the common algebraic numbers have images: -1 and the
// primes up to 23 are squares; -1, 2, 3 and 5 are fourth powers; 2, 3, 5 and 7
// are cubes. Prime-1 is 24 times a number without prime factors below 200.
const Prime uint64 = 1<<61 - offset

const (
	offset     = 165987463
	eighthRoot = 1208021129742263144 // a primitive eighth root of unity
	low61      = 1<<61 - 1
)

// Add returns a + b.
func Add(a, b uint64) uint64 { return min(a+b, a+b-Prime) }

// Sub returns a - b.
func Sub(a, b uint64) uint64 { return min(a-b, a-b+Prime) }

// Neg returns -a.
func Neg(a uint64) uint64 { return Sub(0, a) }

// Mul returns a * b.
func Mul(a, b uint64) uint64 {
	// 2^61 = offset, so the high bits fold down, twice.
	hi, lo := bits.Mul64(a<<3, b)
	hi2, lo2 := bits.Mul64(hi, offset<<3)
	r := lo>>3 + lo2>>3 + hi2*offset
	r = r&low61 + r>>61*offset
	return min(r, r-Prime)
}

// Inv returns 1/a, and 0 for a = 0.
func Inv(a uint64) uint64 {
	r0, r1, t0, t1 := Prime, a, int64(0), int64(1)
	for r1 != 0 {
		q := r0 / r1
		r0, r1, t0, t1 = r1, r0-q*r1, t1, t0-int64(q)*t1
	}
	if t0 < 0 {
		t0 += int64(Prime)
	}
	return uint64(t0)
}

// Pow returns a^n.
func Pow(a, n uint64) uint64 {
	if n == 0 {
		return 1
	}
	r := a
	for i := bits.Len64(n) - 2; i >= 0; i-- {
		r = Mul(r, r)
		if n>>i&1 == 1 {
			r = Mul(r, a)
		}
	}
	return r
}

// Root returns an n-th root of a for a prime n, if there is one. Half of all
// residues have a square root and a third have a cube root; higher roots always
// exist. Odd roots are multiplicative: the root of a product is the product of
// the roots. Of two square roots it returns the smaller.
func Root(a uint64, n int) (uint64, bool) {
	if n == 2 {
		return sqrt(a)
	}
	order := Prime - 1
	if order%uint64(n) == 0 {
		order /= uint64(n) // the n-th powers form a subgroup of order prime to n
	}
	e := new(big.Int).ModInverse(big.NewInt(int64(n)), new(big.Int).SetUint64(order))
	if e == nil {
		return 0, false
	}
	r := Pow(a, e.Uint64())
	return r, Pow(r, uint64(n)) == a
}

// sqrt uses Prime-1 = 8q: a^((q+1)/2) is a root up to an eighth root of unity.
func sqrt(a uint64) (uint64, bool) {
	r := Pow(a, ((Prime-1)/8+1)/2)
	for range 4 {
		if Mul(r, r) == a {
			return min(r, Prime-r), true
		}
		r = Mul(r, eighthRoot)
	}
	return 0, false
}

// Mix combines the hash h with the value v by the finaliser of SplitMix64. The
// result has 64 bits: take it modulo [Prime] to get a residue.
func Mix(h, v uint64) uint64 {
	return scramble(scramble(h+0x9e3779b97f4a7c15) + v)
}

func scramble(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Rational returns the fraction with the image a whose numerator and
// denominator are below 2^29, if there is one (Wang's reconstruction). About
// one random residue in seven is such an image, so a result needs checking.
func Rational(a uint64) (*big.Rat, bool) {
	const bound = 1 << 29
	r0, r1, t0, t1 := int64(Prime), int64(a), int64(0), int64(1)
	for r1 >= bound {
		q := r0 / r1
		r0, r1, t0, t1 = r1, r0-q*r1, t1, t0-q*t1
	}
	if t1 >= bound || t1 <= -bound {
		return nil, false
	}
	return big.NewRat(r1, t1), true
}
