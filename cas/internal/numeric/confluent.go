package numeric

import "math/cmplx"

// Kummer's equation z*w'' + (b - z)*w' - a*w = 0 (DLMF chapter 13).

// farOut is a modulus of z from which the asymptotic series of U(a, b, z)
// reaches full precision.
func farOut(a, b complex128) float64 {
	return 45 + 2*(cmplx.Abs(a)+cmplx.Abs(a-b+1)) + cmplx.Abs(a*(a-b+1))/2
}

// KummerM is the solution that is 1 at 0.
func KummerM(a, b, z complex128) complex128 {
	switch {
	case isPole(a) || isPole(b):
	case cmplx.Abs(z) > max(farOut(a, b), farOut(b-a, b)): // DLMF 13.2.41
		s := side(z)
		first, second := tricomi(a, b, z), asymptoticU(b-a, b, -z)
		second.scale = z - (b-a)*log(z)
		sum := turn(s*a)*reciprocalGamma(b-a)*first.value() + reciprocalGamma(a)*second.value()
		return realIf(isReal(a, b, z), Gamma(b)*sum)
	case real(z) < 0:
		return cmplx.Exp(z) * series([]complex128{b - a}, []complex128{b}, -z)
	}
	return series([]complex128{a}, []complex128{b}, z)
}

// KummerU is the solution that is asymptotic to z^(-a).
func KummerU(a, b, z complex128) complex128 {
	if z == 0 && real(b) < 1 {
		return Gamma(1-b) * reciprocalGamma(a-b+1)
	}
	if isPole(a) && !isPole(b) && real(a) > -maxTerms { // a polynomial, DLMF 13.2.7
		value := KummerM(a, b, z)
		for n := range int(-real(a)) {
			value *= -b - number(n)
		}
		return value
	}
	if real(z) < 0 && !isInteger(b) { // DLMF 13.2.42, unless it cancels
		regular := Gamma(1-b) * reciprocalGamma(a-b+1) * KummerM(a, b, z)
		sum := regular + Gamma(b-1)*reciprocalGamma(a)*pow(z, 1-b)*KummerM(a-b+1, 2-b, z)
		if norm(regular) < maxCancellation*norm(sum) {
			return sum
		}
	}
	return realIf(isReal(a, b, z) && real(z) > 0, tricomi(a, b, z).value())
}

// tricomi continues U from infinity: in along the positive axis and then round
// a circle, since U dominates in both of these directions.
func tricomi(a, b, z complex128) germ {
	modulus, radius := cmplx.Abs(z), farOut(a, b)
	switch {
	case z == 0:
		return germ{w: cmplx.NaN()}
	case modulus >= radius:
		return asymptoticU(a, b, z)
	}
	kummer := equation{[3]polynomial{{-a}, {b, -1}, {0, 1}}, []complex128{0}}
	var path [7]complex128
	for i := range path {
		path[i] = cmplx.Rect(modulus, imag(log(z))*float64(i)/6)
	}
	path[6] = z
	return kummer.follow(asymptoticU(a, b, complex(radius, 0)), path[:]...)
}

// asymptoticU sums DLMF 13.7.3.
func asymptoticU(a, b, z complex128) germ {
	sum, slope, term := complex(1, 0), -a, complex(1, 0)
	for n := 0; n < maxTerms && norm(term) > epsilon*norm(sum); n++ {
		term *= -(a + number(n)) * (a - b + number(n+1)) / (number(n+1) * z)
		sum += term
		slope -= (a + number(n+1)) * term
	}
	return germ{z, sum, slope / z, -a * log(z)}
}

// WhittakerM is DLMF 13.14.2.
func WhittakerM(kappa, mu, z complex128) complex128 {
	return cmplx.Exp(-z/2) * pow(z, mu+0.5) * KummerM(mu-kappa+0.5, 1+2*mu, z)
}

// WhittakerW is DLMF 13.14.3.
func WhittakerW(kappa, mu, z complex128) complex128 {
	return cmplx.Exp(-z/2) * pow(z, mu+0.5) * KummerU(mu-kappa+0.5, 1+2*mu, z)
}
