package integrate

import "odekernel/cas"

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
	product := one
	for _, a := range in.outermostFirst(exponent) {
		if p, ok := k.Coeffs(exponent, a.Expr()); ok && a.Is("ln") && len(p) == 2 && !p[1].Has(v) {
			product, exponent = k.Mul(product, k.Pow(argument(a), p[1])), p[0]
		}
	}
	_, product = k.Separate(k.Mul(product, k.Exp(in.withoutConstant(exponent))), v)
	return product
}
