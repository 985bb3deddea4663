package tidy

import (
	"math"
	"math/big"

	"odekernel/cas"
	"odekernel/cas/poly"
)

// A Ratio is a rational number in lowest terms, with Den > 0.
type Ratio struct{ Num, Den poly.Int }

var one = newRatio(1, 1)

func newRatio(p, q int) Ratio { return reduced(poly.NewInt(int64(p)), poly.NewInt(int64(q))) }

func whole(n poly.Int) Ratio { return Ratio{n, one.Den} }

func reduced(p, q poly.Int) Ratio {
	if q.IsOne() {
		return Ratio{p, q}
	}
	g := p.GCD(q)
	if q.Sign() < 0 {
		g = g.Neg()
	}
	return Ratio{p.Quo(g), q.Quo(g)}
}

func (r Ratio) mul(s Ratio) Ratio {
	if s.isOne() {
		return r
	}
	return reduced(r.Num.Mul(s.Num), r.Den.Mul(s.Den))
}

func (r Ratio) add(s Ratio) Ratio {
	return reduced(r.Num.Mul(s.Den).Add(s.Num.Mul(r.Den)), r.Den.Mul(s.Den))
}
func (r Ratio) neg() Ratio         { return Ratio{r.Num.Neg(), r.Den} }
func (r Ratio) isOne() bool        { return r.Num.IsOne() && r.Den.IsOne() }
func (r Ratio) isHalf() bool       { return r.Num.IsOne() && r.Den.Cmp(poly.NewInt(2)) == 0 }
func (r Ratio) isOdd() bool        { return r.Den.IsOne() && r.Num.Mod(2) == 1 }
func (r Ratio) equal(s Ratio) bool { return r.Num.Cmp(s.Num) == 0 && r.Den.Cmp(s.Den) == 0 }

func (r Ratio) pow(n int) Ratio {
	switch {
	case n == 1:
		return r
	case n < 0:
		return reduced(r.Den.Pow(-n), r.Num.Pow(-n))
	}
	return Ratio{r.Num.Pow(n), r.Den.Pow(n)}
}

// Rat returns r as a big.Rat.
func (r Ratio) Rat() *big.Rat { return new(big.Rat).SetFrac(r.Num.Big(), r.Den.Big()) }

func (r Ratio) expr() cas.Expr {
	p, small := r.Num.Int64()
	if q, also := r.Den.Int64(); small && also && max(p, -p, q) <= math.MaxInt32 {
		return cas.Frac(int(p), int(q))
	}
	return cas.Rat(r.Rat())
}

func (r Ratio) float() float64 {
	p, small := r.Num.Int64()
	if q, also := r.Den.Int64(); small && also {
		return float64(p) / float64(q)
	}
	return float64(r.Num.Sign())
}

// size is what r adds to the size of a product.
func (r Ratio) size() (size int) {
	for _, n := range [...]poly.Int{r.Num, r.Den} {
		if bits := n.BitLen(); bits > 1 {
			size += 2 + (bits-1)*3/10
		}
	}
	return size
}
