package numeric

import (
	"math"
	"math/cmplx"
	"slices"
)

// Gauss's and Legendre's equations (DLMF chapters 14 and 15).

// Hypergeom is the hypergeometric function with upper parameters a and lower
// parameters b. Only Gauss's is continued beyond the disc of convergence.
func Hypergeom(a, b []complex128, z complex128) complex128 {
	switch {
	case z == 0 || slices.ContainsFunc(a, isPole):
	case len(a) == 1 && len(b) == 0:
		return pow(1-z, -a[0])
	case len(a) == 1 && len(b) == 1:
		return KummerM(a[0], b[0], z)
	case len(a) == 2 && len(b) == 1:
		return realIf(isReal(a[0], a[1], b[0], z) && real(z) <= 1, gauss(a[0], a[1], b[0], z))
	case len(a) > len(b)+1 || (len(a) > len(b) && cmplx.Abs(z) >= 1):
		return cmplx.NaN()
	}
	return series(a, b, z)
}

func gauss(a, b, c, z complex128) complex128 {
	const disc = 0.8
	sum := func(a, b, c, z complex128) complex128 { return series([]complex128{a, b}, []complex128{c}, z) }
	switch {
	case cmplx.Abs(z) <= disc:
		return sum(a, b, c, z)
	case z == 1 && real(c-a-b) > 0:
		return Gamma(c) * Gamma(c-a-b) * reciprocalGamma(c-a) * reciprocalGamma(c-b)
	case z == 1:
		return cmplx.NaN()
	case isPole(c-a) || isPole(c-b): // Euler's transformation
		return pow(1-z, c-a-b) * sum(c-a, c-b, c, z)
	case cmplx.Abs(z/(z-1)) <= disc: // Pfaff's transformation
		return pow(1-z, -a) * sum(a, c-b, c, z/(z-1))
	}
	path := detour(z)
	z0 := path[0] * complex(disc/cmplx.Abs(path[0]), 0)
	e := equation{[3]polynomial{{-a * b}, {c, -a - b - 1}, {0, 1, -1}}, []complex128{0, 1}}
	return e.follow(germ{z: z0, w: sum(a, b, c, z0), dw: a * b / c * sum(a+1, b+1, c+1, z0)}, path...).value()
}

// detour is a path from 0 to z that keeps clear of the points 1 and -1. It
// reaches the real axis beyond 1 from below, and beyond -1 from above.
func detour(z complex128) []complex128 {
	if math.Abs(real(z)) <= 1 {
		return []complex128{z}
	}
	right := complex(math.Copysign(1, real(z)), 0)
	if isReal(z) {
		return []complex128{right * (1 - 1i), z}
	}
	return []complex128{right + 1i*side(z), z}
}

// LegendreP is Ferrers' function of the first kind, of degree nu and order mu,
// which is real between -1 and 1 (DLMF 14.3.1).
func LegendreP(nu, mu, z complex128) complex128 {
	if z == 1 && isInteger(mu) && mu != 0 {
		return 0
	}
	if isInteger(nu) && isInteger(mu) && real(z) < 0 && math.Abs(real(mu)) <= real(nu) {
		return cosPi(nu+mu) * LegendreP(nu, mu, -z)
	}
	return pow(1+z, mu/2) * pow(1-z, -mu/2) * regularized([]complex128{-nu, nu + 1}, 1-mu, (1-z)/2, Hypergeom)
}

// LegendreQ is Ferrers' function of the second kind, continued from its value
// and slope at 0 (DLMF 14.5.3 and 14.5.4).
func LegendreQ(nu, mu, z complex128) complex128 {
	if z*z == 1 {
		return cmplx.NaN()
	}
	plus, minus, factor := (nu+mu)/2, (nu-mu)/2, pow(2, mu)*math.SqrtPi
	origin := germ{
		w:  -factor / 2 * sinPi(plus) * Gamma(plus+0.5) * reciprocalGamma(minus+1),
		dw: factor * cosPi(plus) * Gamma(plus+1) * reciprocalGamma(minus+0.5),
	}
	degree := nu * (nu + 1)
	e := equation{[3]polynomial{{degree - mu*mu, 0, -degree}, {0, -2, 0, 2}, {1, 0, -2, 0, 1}}, []complex128{1, -1}}
	return e.follow(origin, detour(z)...).value()
}
