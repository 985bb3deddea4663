// Package numeric evaluates the special functions on complex128, to about
// twelve digits for parameters of moderate size.
//
// Two engines serve nearly everything: the hypergeometric series, summed in
// higher precision when it cancels (series.go), and analytic continuation
// along a function's own differential equation (continuation.go). The second
// needs no limits at integer parameters.
//
// Branches are those of the NIST Digital Library of Mathematical Functions
// (DLMF); on a cut, a value is the one that goes with arg(-1) = pi. Every loop
// is bounded, and a value that is undefined or out of reach is NaN.
package numeric

import (
	"math"
	"math/cmplx"
)

const (
	epsilon    = 1e-17 // a term this small against its sum ends a series
	eulerGamma = 0.57721566490153286061
)

func isReal(zs ...complex128) bool {
	for _, z := range zs {
		if imag(z) != 0 {
			return false
		}
	}
	return true
}

func isInteger(z complex128) bool { return imag(z) == 0 && real(z) == math.Round(real(z)) }

// isPole reports whether z is a pole of the gamma function.
func isPole(z complex128) bool { return isInteger(z) && real(z) <= 0 }

// realIf drops the rounding noise from a value that is known to be real.
func realIf(known bool, z complex128) complex128 {
	if known {
		return complex(real(z), 0)
	}
	return z
}

// norm is a cheap measure of size, within a factor sqrt(2) of the modulus.
func norm(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }

func number(n int) complex128 { return complex(float64(n), 0) }

// side is 1 on and above the real axis, and -1 below it.
func side(z complex128) complex128 {
	if imag(z) < 0 {
		return -1
	}
	return 1
}

// log is the principal logarithm, whatever the sign of a zero imaginary part.
func log(z complex128) complex128 { return cmplx.Log(realIf(isReal(z), z)) }

// pow is the principal power.
func pow(z, a complex128) complex128 {
	if isReal(z, a) && (real(z) >= 0 || isInteger(a)) {
		return complex(math.Pow(real(z), real(a)), 0)
	}
	return cmplx.Pow(realIf(isReal(z), z), a)
}

// sinPi is sin(pi*z), accurate near its zeros.
func sinPi(z complex128) complex128 {
	n := math.Round(real(z))
	s := cmplx.Sin(math.Pi * (z - complex(n, 0)))
	if math.Mod(n, 2) != 0 {
		return -s
	}
	return s
}

func cosPi(z complex128) complex128 { return sinPi(z + 0.5) }

// turn is exp(I*pi*z).
func turn(z complex128) complex128 {
	return (cosPi(complex(real(z), 0)) + 1i*sinPi(complex(real(z), 0))) * complex(math.Exp(-math.Pi*imag(z)), 0)
}
