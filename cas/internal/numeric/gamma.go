package numeric

import (
	"math"
	"math/cmplx"
)

// stirling holds B(2n)/(2n*(2n - 1)), the coefficients of DLMF 5.11.1.
var stirling = [...]complex128{1. / 12, -1. / 360, 1. / 1260, -1. / 1680, 1. / 1188, -691. / 360360, 1. / 156}

// Gamma is the gamma function.
func Gamma(z complex128) complex128 {
	switch {
	case isPole(z):
		return cmplx.NaN()
	case isReal(z):
		return complex(math.Gamma(real(z)), 0)
	case real(z) < 0.5:
		return math.Pi / (sinPi(z) * Gamma(1-z))
	}
	rising := complex(1, 0)
	for ; real(z) < 15; z++ {
		rising *= z
	}
	tail, power := complex(0, 0), 1/z
	for _, c := range stirling {
		tail += c * power
		power /= z * z
	}
	return math.Sqrt2 * math.SqrtPi * cmplx.Exp((z-0.5)*log(z)-z+tail) / rising
}

// reciprocalGamma is the entire function 1/Gamma.
func reciprocalGamma(z complex128) complex128 {
	if isPole(z) {
		return 0
	}
	return 1 / Gamma(z)
}

// UpperGamma is the incomplete gamma function, the integral of
// t^(a - 1)*exp(-t) from z to infinity (DLMF 8.5.3).
func UpperGamma(a, z complex128) complex128 {
	if z == 0 && real(a) > 0 {
		return Gamma(a)
	}
	return cmplx.Exp(-z) * KummerU(1-a, 1-a, z)
}
