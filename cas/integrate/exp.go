package integrate

import (
	"slices"

	"odekernel/cas"
)

// Exp returns exp(Int(f, v)) up to a constant factor, as a product of powers
// and one exponential.
func Exp(k *cas.Context, f, v cas.Expr) cas.Expr {
	if f.IsZero() {
		return one
	}
	in := newIntegrator(k, v)
	in.logarithms = true
	s := compact(verified(in, f), f)
	exponent := s.closed
	if !s.isClosed() {
		exponent = k.Add(exponent, k.Integral(s.rest, v))
	}
	// Bases with equal exponents share one power: sqrt(x^2 - 1).
	var bases, powers []cas.Expr
	for _, a := range in.outermostFirst(exponent) {
		c, rest, ok := in.termIn(exponent, a.Expr())
		if !ok || !a.Is("ln") {
			continue
		}
		exponent = rest
		if i := slices.IndexFunc(powers, c.Equal); i >= 0 && !slices.ContainsFunc(argumentAtoms(a), hasConjugate) {
			bases[i] = k.Mul(bases[i], argument(a))
		} else {
			bases, powers = append(bases, argument(a)), append(powers, c)
		}
	}
	product := k.Exp(in.withoutConstant(exponent))
	for i, base := range bases {
		product = k.Mul(product, k.Pow(base, powers[i]))
	}
	return in.withoutFactor(product)
}
