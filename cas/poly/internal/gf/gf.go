// Package gf is the arithmetic of dense polynomials in one variable over a
// prime field of at most 31 bits, where greatest common divisors and
// factorisations over the integers begin. Start at [Field].
package gf

import (
	"math"
	"math/bits"
	"slices"

	"odekernel/cas/budget"
)

// Poly lists residues by ascending power, without a leading zero.
type Poly []uint64

// Degree returns the degree of p, which is -1 for 0.
func (p Poly) Degree() int { return len(p) - 1 }

// Trim drops the leading zeros of p.
func (p Poly) Trim() Poly {
	for len(p) > 0 && p[len(p)-1] == 0 {
		p = p[:len(p)-1]
	}
	return p
}

// Field computes modulo the odd prime P and charges a budget.
type Field struct {
	P          uint64
	reciprocal uint64 // 2^64/P, for Barrett's reduction
	budget     *budget.Budget
}

// operationsPerStep is the number of modular products in one step of work.
const operationsPerStep = 10

func newField(b *budget.Budget, p uint64) Field { return Field{p, math.MaxUint64 / p, b} }

// Large returns the largest field, where chance coincidences are rare.
func Large(b *budget.Budget) Field { return newField(b, 1<<31-1) }

// Small returns a field in which factoring is cheap.
func Small(b *budget.Budget) Field { return newField(b, 101) }

// Next returns the next field from Small upwards or from Large downwards.
func (f Field) Next() Field {
	for p := f.P; ; {
		if p < 1<<30 {
			p += 2
		} else {
			p -= 2
		}
		if next := newField(f.budget, p); next.isPrime() {
			return next
		}
	}
}

// isPrime is the Miller-Rabin test with bases that are enough below 2^32
// (Jaeschke, 1993).
func (f Field) isPrime() bool {
	f.budget.Step(4)
	twos := bits.TrailingZeros64(f.P - 1)
	for _, base := range [...]uint64{2, 7, 61} {
		x := f.Power(base, int((f.P-1)>>twos))
		if x == 1 {
			continue
		}
		for i := 1; i < twos && x != f.P-1; i++ {
			x = f.Reduce(x * x)
		}
		if x != f.P-1 {
			return false
		}
	}
	return true
}

// Reduce returns x modulo P.
func (f Field) Reduce(x uint64) uint64 {
	q, _ := bits.Mul64(x, f.reciprocal)
	r := x - q*f.P
	return min(r, r-f.P)
}

// Signed returns the integer of least magnitude with the residue x.
func (f Field) Signed(x uint64) int64 {
	if x > f.P/2 {
		return int64(x) - int64(f.P)
	}
	return int64(x)
}

// Power returns the residue x^n.
func (f Field) Power(x uint64, n int) uint64 {
	result := uint64(1)
	for {
		if n&1 == 1 {
			result = f.Reduce(result * x)
		}
		if n >>= 1; n == 0 {
			return result
		}
		x = f.Reduce(x * x)
	}
}

// Inverse returns the residue 1/x.
func (f Field) Inverse(x uint64) uint64 {
	r0, r1, t0, t1 := uint32(f.P), uint32(x), int64(0), int64(1)
	for r1 > 1 {
		q := r0 / r1
		r0, r1, t0, t1 = r1, r0-q*r1, t1, t0-int64(q)*t1
	}
	return f.Reduce(uint64(t1 + int64(f.P)))
}

// addScaled adds c*q to the start of p.
func (f Field) addScaled(p, q Poly, c uint64) {
	f.budget.Step(1 + len(q)/operationsPerStep)
	p = p[:len(q)]
	for i, x := range q {
		p[i] = f.Reduce(p[i] + c*x)
	}
}

// Scale returns c*p for a nonzero c.
func (f Field) Scale(p Poly, c uint64) Poly {
	result := make(Poly, len(p))
	f.addScaled(result, p, c)
	return result
}

// Monic returns p over its leading coefficient.
func (f Field) Monic(p Poly) Poly { return f.Scale(p, f.Inverse(p[len(p)-1])) }

// Sub returns p - q.
func (f Field) Sub(p, q Poly) Poly {
	result := make(Poly, max(len(p), len(q)))
	copy(result, p)
	f.addScaled(result, q, f.P-1)
	return result.Trim()
}

// Mul returns p * q.
func (f Field) Mul(p, q Poly) Poly {
	if len(p) == 0 || len(q) == 0 {
		return nil
	}
	result := make(Poly, len(p)+len(q)-1)
	for i, c := range p {
		if c != 0 {
			f.addScaled(result[i:], q, c)
		}
	}
	return result
}

// divide overwrites p with its remainder by q, followed by the quotient.
func (f Field) divide(p, q Poly) (quotient, remainder Poly) {
	n := q.Degree()
	if len(p) <= n {
		return nil, p
	}
	f.budget.Step(2 + len(p)/operationsPerStep)
	inverse := f.Inverse(q[n])
	for i := len(p) - 1; i >= n; i-- {
		if p[i] != 0 {
			p[i] = f.Reduce(p[i] * inverse)
			f.addScaled(p[i-n:], q[:n], f.P-p[i])
		}
	}
	return p[n:], p[:n].Trim()
}

// Quo returns the quotient of p by q.
func (f Field) Quo(p, q Poly) Poly {
	quotient, _ := f.divide(slices.Clone(p), q)
	return quotient
}

// MulMod returns p*q modulo m.
func (f Field) MulMod(p, q, m Poly) Poly {
	_, remainder := f.divide(f.Mul(p, q), m)
	return remainder
}

// GCD returns the monic greatest common divisor of p and q, not both 0.
func (f Field) GCD(p, q Poly) Poly {
	return f.Monic(f.euclid(slices.Clone(p), slices.Clone(q)))
}

// GCDDegree returns the degree of the greatest common divisor. It overwrites p and q.
func (f Field) GCDDegree(p, q Poly) int { return f.euclid(p, q).Degree() }

func (f Field) euclid(p, q Poly) Poly {
	for len(q) > 1 {
		_, remainder := f.divide(p, q)
		p, q = q, remainder
	}
	if len(q) == 1 {
		return q
	}
	return p
}

// InverseMod returns 1/p modulo m, if the two are coprime.
func (f Field) InverseMod(p, m Poly) (Poly, bool) {
	r0, r1 := slices.Clone(m), slices.Clone(p)
	t0, t1 := Poly(nil), Poly{1}
	for len(r1) > 1 {
		quotient, remainder := f.divide(r0, r1)
		r0, r1, t0, t1 = r1, remainder, t1, f.Sub(t0, f.Mul(quotient, t1))
	}
	if len(r1) == 0 {
		return nil, false
	}
	return f.Scale(t1, f.Inverse(r1[0])), true
}

// IsSquareFree reports whether p, of positive degree, has no repeated factor.
func (f Field) IsSquareFree(p Poly) bool {
	derivative := make(Poly, len(p)-1)
	for i := range derivative {
		derivative[i] = f.Reduce(uint64(i+1) * p[i+1])
	}
	return f.GCDDegree(slices.Clone(p), derivative.Trim()) == 0
}
