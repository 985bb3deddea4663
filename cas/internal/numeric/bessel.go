package numeric

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/mathext"
)

// Bessel and Airy functions (DLMF chapters 9 and 10).

// BesselJ is the Bessel function of the first kind.
func BesselJ(nu, z complex128) complex128 {
	switch {
	case isInteger(nu) && real(nu) < 0:
		return cosPi(nu) * BesselJ(-nu, z)
	case cmplx.Abs(z) < 6+cmplx.Abs(nu):
		return pow(z/2, nu) * regularized(nil, nu+1, -z*z/4, series)
	case imag(z) < 0:
		return cmplx.Conj(BesselJ(cmplx.Conj(nu), cmplx.Conj(z)))
	case real(z) < 0:
		return turn(nu) * BesselJ(nu, -z)
	}
	return realIf(isReal(nu, z), (hankel(1, nu, z)+hankel(-1, nu, z))/2)
}

// BesselY is the Bessel function of the second kind.
func BesselY(nu, z complex128) complex128 {
	s := side(z)
	if isReal(nu, z) && real(z) > 0 && real(nu) >= 0 {
		return complex(imag(hankel(1, nu, z)), 0)
	}
	if real(nu) < 0 { // DLMF 10.4.7
		return cosPi(nu)*BesselY(-nu, z) - sinPi(nu)*BesselJ(-nu, z)
	}
	return (hankel(s, nu, z) - BesselJ(nu, z)) / (1i * s)
}

// hankel is J + s*I*Y for s = 1 or -1, where s*arg(z) >= -pi/2 (DLMF 10.27.8).
func hankel(s, nu, z complex128) complex128 {
	return -2i * s / math.Pi * turn(-s*nu/2) * BesselK(nu, -1i*s*z)
}

// BesselI is the modified Bessel function of the first kind (DLMF 10.27.6).
func BesselI(nu, z complex128) complex128 {
	s := side(z)
	return realIf(isReal(nu, z) && (real(z) >= 0 || isInteger(nu)), turn(s*nu/2)*BesselJ(nu, -1i*s*z))
}

// BesselK is the modified Bessel function of the second kind (DLMF 10.39.6).
func BesselK(nu, z complex128) complex128 {
	if real(nu) < 0 {
		nu = -nu
	}
	u := tricomi(nu+0.5, 2*nu+1, 2*z)
	u.scale += nu*log(2*z) - z
	return realIf(isReal(nu*nu, z) && real(z) > 0, math.SqrtPi*u.value())
}

// maxAiry is the largest argument whose phase float64 still resolves.
const maxAiry = 1e5

// AiryAi is the n-th derivative of Ai, for n = 0 or 1.
func AiryAi(n int, z complex128) complex128 {
	switch {
	case !(cmplx.Abs(z) < maxAiry):
		return cmplx.NaN()
	case n == 0:
		return realIf(isReal(z), mathext.AiryAi(z))
	}
	return realIf(isReal(z), mathext.AiryAiDeriv(z))
}

// AiryBi is the n-th derivative of Bi, for n = 0 or 1 (DLMF 9.2.10).
func AiryBi(n int, z complex128) complex128 {
	phase := number(1+4*n) / 6
	return realIf(isReal(z), turn(phase)*AiryAi(n, z*turn(2./3))+turn(-phase)*AiryAi(n, z*turn(-2./3)))
}
