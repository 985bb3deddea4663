package numeric

import (
	"math"
	"math/big"
	"math/cmplx"
)

// The hypergeometric series (DLMF 16.2.1) has the first term 1, and
//
//	term(n + 1)/term(n) = z*prod(a + n)/((n + 1)*prod(b + n)).

const (
	maxTerms        = 20_000
	maxBits         = 4096
	maxCancellation = 200 // the largest term over the sum that float64 can bear
)

// series sums the hypergeometric series.
func series(a, b []complex128, z complex128) complex128 {
	sum, term, largest := complex(1, 0), complex(1, 0), 1.0
	for n := range maxTerms {
		ratio := z / number(n+1)
		for _, p := range a {
			ratio *= p + number(n)
		}
		if ratio != 0 {
			for _, q := range b {
				ratio /= q + number(n)
			}
		}
		term *= ratio
		sum += term
		largest = max(largest, norm(term))
		switch {
		case cmplx.IsInf(sum) || cmplx.IsNaN(sum):
			return cmplx.NaN()
		case term != 0 && (norm(term) > epsilon*norm(sum) || !pastPoles(b, n)):
			continue
		case largest > maxCancellation*norm(sum):
			return preciseSeries(a, b, z, math.Ilogb(largest))
		}
		return sum
	}
	return cmplx.NaN()
}

// pastPoles reports whether no small b + n lies ahead to revive the terms.
func pastPoles(b []complex128, n int) bool {
	for _, q := range b {
		if real(q)+float64(n) < 0 {
			return false
		}
	}
	return true
}

// preciseSeries sums a series whose terms reach 2^peak, with as many bits as
// it takes for 64 of them to survive the cancellation.
func preciseSeries(a, b []complex128, z complex128, peak int) complex128 {
	for bits := peak + 128; bits <= maxBits; bits *= 2 {
		at := func(c complex128) wide { return widen(c, uint(bits)) }
		sum, term := at(1), at(1)
		for n := 0; n < maxTerms && (term.exponent() > peak-bits || !pastPoles(b, n)); n++ {
			index, below := at(number(n)), at(number(n+1))
			term = term.mul(at(z))
			for _, p := range a {
				term = term.mul(at(p).add(index))
			}
			if term.isZero() {
				break
			}
			for _, q := range b {
				below = below.mul(at(q).add(index))
			}
			term = term.quo(below)
			sum = sum.add(term)
		}
		if sum.exponent() > peak-bits+64 {
			return sum.narrow()
		}
	}
	return 0
}

// regularized is the series with the one lower parameter b, over Gamma(b). It
// stays finite where b is a pole (DLMF 15.2.3). plain evaluates the series.
func regularized(a []complex128, b, z complex128, plain func(a, b []complex128, z complex128) complex128) complex128 {
	if !isPole(b) {
		return plain(a, []complex128{b}, z) / Gamma(b)
	}
	factor, shifted := pow(z, 1-b)/Gamma(2-b), make([]complex128, len(a))
	for i, p := range a {
		for n := 0; n < maxTerms && float64(n) < 1-real(b); n++ {
			factor *= p + number(n)
		}
		shifted[i] = p + 1 - b
	}
	if factor == 0 {
		return 0
	}
	return factor * plain(shifted, []complex128{2 - b}, z)
}

// wide is an immutable complex number of any precision.
type wide struct{ re, im *big.Float }

func widen(z complex128, bits uint) wide {
	return wide{big.NewFloat(real(z)).SetPrec(bits), big.NewFloat(imag(z)).SetPrec(bits)}
}

func (u wide) narrow() complex128 {
	re, _ := u.re.Float64()
	im, _ := u.im.Float64()
	return complex(re, im)
}

func (u wide) isZero() bool { return u.re.Sign() == 0 && u.im.Sign() == 0 }

// exponent is about the binary logarithm of the modulus.
func (u wide) exponent() int {
	exponent := math.MinInt
	for _, part := range [...]*big.Float{u.re, u.im} {
		if part.Sign() != 0 {
			exponent = max(exponent, part.MantExp(nil))
		}
	}
	return exponent
}

func (u wide) add(v wide) wide {
	return wide{new(big.Float).Add(u.re, v.re), new(big.Float).Add(u.im, v.im)}
}

func (u wide) mul(v wide) wide {
	re, im := new(big.Float).Mul(u.re, v.re), new(big.Float).Mul(u.re, v.im)
	return wide{re.Sub(re, new(big.Float).Mul(u.im, v.im)), im.Add(im, new(big.Float).Mul(u.im, v.re))}
}

func (u wide) quo(v wide) wide {
	conjugate := wide{v.re, new(big.Float).Neg(v.im)}
	top, bottom := u.mul(conjugate), v.mul(conjugate).re
	return wide{top.re.Quo(top.re, bottom), top.im.Quo(top.im, bottom)}
}
