package numeric

import (
	"math"
	"math/cmplx"
)

// LambertW solves w*exp(w) = z on the given branch, by Halley's iteration from
// the series at the branch point or at infinity (Corless, Gonnet, Hare, Jeffrey
// and Knuth, "On the Lambert W function", 1996).
func LambertW(branch int, z complex128) complex128 {
	if z == 0 && branch == 0 {
		return 0
	}
	z = realIf(isReal(z), z)
	knownReal := isReal(z) && real(z) >= -1/math.E && (branch == 0 || (branch == -1 && real(z) < 0))
	p := cmplx.Sqrt(2 * (math.E*z + 1))
	if branch != 0 {
		p = -p
	}
	var w complex128
	switch meets := branch == 0 || number(branch) == -side(z); {
	case meets && cmplx.Abs(p) < 1.3:
		if w = -1 + p*(1+p*(-1./3+p*(11./72-p*43/540))); cmplx.Abs(p) < 1e-3 {
			return realIf(knownReal, w)
		}
	case branch == 0 && cmplx.Abs(z) < 3 && real(z) > -0.5:
		w = log(1 + z)
	case branch == 0 && cmplx.Abs(z) < 3:
		w = 0.75 * log(z)
	case knownReal && branch == -1:
		w = log(-z) - log(-log(-z))
	default:
		w = log(z) + 2i*math.Pi*number(branch)
		w -= log(w)
	}
	for range 60 {
		miss := w - z*cmplx.Exp(-w)
		step := miss / (w + 1 - (w+2)*miss/(2*w+2))
		if w -= step; norm(step) <= 1e-11*norm(w) {
			return realIf(knownReal, w)
		}
	}
	return cmplx.NaN()
}
