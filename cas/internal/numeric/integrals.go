package numeric

import (
	"math"
	"math/cmplx"
)

// The error functions and the exponential, sine and cosine integrals (DLMF
// chapters 6 and 7): by their series near 0, and by Kummer's U elsewhere.

// seriesRadius is the modulus up to which the series hardly cancel.
const seriesRadius = 2

// Erf is the error function.
func Erf(z complex128) complex128 {
	switch {
	case isReal(z):
		return complex(math.Erf(real(z)), 0)
	case cmplx.Abs(z) < seriesRadius || real(z) == 0:
		return 2 / math.SqrtPi * z * KummerM(0.5, 1.5, -z*z)
	}
	return 1 - Erfc(z)
}

// Erfc is 1 - Erf.
func Erfc(z complex128) complex128 {
	switch {
	case isReal(z):
		return complex(math.Erfc(real(z)), 0)
	case real(z) == 0:
		return 1 - Erf(z)
	case real(z) < 0:
		return 2 - Erfc(-z)
	}
	return UpperGamma(0.5, z*z) / math.SqrtPi
}

// Erfi is -I*Erf(I*z).
func Erfi(z complex128) complex128 { return -1i * Erf(1i*z) }

// ExpIntegral is the integral of exp(-z*t)/t^n from 1 to infinity.
func ExpIntegral(n, z complex128) complex128 {
	if z == 0 && real(n) > 1 {
		return 1 / (n - 1)
	}
	return cmplx.Exp(-z) * KummerU(1, 2-n, z)
}

// Ei is the exponential integral, real on the whole real axis.
func Ei(z complex128) complex128 {
	if cmplx.Abs(z) < seriesRadius {
		return realIf(isReal(z), eulerGamma+log(z)+z*series([]complex128{1, 1}, []complex128{2, 2}, z))
	}
	return realIf(isReal(z), 1i*math.Pi*side(z)-ExpIntegral(1, -z))
}

// Si is the sine integral.
func Si(z complex128) complex128 {
	switch {
	case cmplx.Abs(z) < seriesRadius:
		return z * series([]complex128{0.5}, []complex128{1.5, 1.5}, -z*z/4)
	case real(z) < 0 || (real(z) == 0 && imag(z) < 0):
		return -Si(-z)
	}
	return realIf(isReal(z), math.Pi/2+0.5i*(ExpIntegral(1, -1i*z)-ExpIntegral(1, 1i*z)))
}

// Ci is the cosine integral.
func Ci(z complex128) complex128 {
	switch {
	case cmplx.Abs(z) < seriesRadius:
		return eulerGamma + log(z) - z*z/4*series([]complex128{1, 1}, []complex128{2, 2, 1.5}, -z*z/4)
	case real(z) < 0 || (real(z) == 0 && imag(z) < 0):
		return Ci(-z) + 1i*math.Pi*side(z)
	}
	return realIf(isReal(z), -(ExpIntegral(1, 1i*z)+ExpIntegral(1, -1i*z))/2)
}

// Shi is the hyperbolic sine integral.
func Shi(z complex128) complex128 { return realIf(isReal(z), -1i*Si(1i*z)) }

// Chi is the hyperbolic cosine integral.
func Chi(z complex128) complex128 {
	return realIf(isReal(z) && real(z) > 0, Ci(1i*z)-log(1i*z)+log(z))
}
