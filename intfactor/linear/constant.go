package linear

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor/trace"
)

// Constant coefficients: a root lambda of multiplicity m of the characteristic
// polynomial gives x^j*exp(lambda*x) for j < m, and a pair alpha +- I*beta gives
// the real forms exp(alpha*x)*sin(beta*x) and exp(alpha*x)*cos(beta*x).

func (op operator) constantCoefficients() system {
	if slices.ContainsFunc(op.a, func(a cas.Expr) bool { return a.Has(op.x) }) {
		return system{}
	}
	lambda := op.fresh("lambda")
	characteristic := op.k.PolyEval(op.a, lambda)
	return exponentials(op.k, characteristic, lambda, op.x).after(trace.New(StepConstant, lambda, characteristic))
}

// exponentials returns the solutions, as functions of t, that belong to the
// roots of a characteristic polynomial in lambda, as far as these can be found.
func exponentials(k *cas.Context, characteristic, lambda, t cas.Expr) (s system) {
	var all []exponent
	_, factors := k.Factors(characteristic)
	for _, f := range factors {
		p := coefficients(k, f.Base, lambda)
		for _, e := range exponents(k, p) {
			all = append(all, slices.Repeat([]exponent{e}, f.Exp)...)
			s.numerical = s.numerical || p.Degree() > 2
		}
	}
	for i, e := range all {
		y := k.Exp(k.Mul(e.alpha, t))
		for _, earlier := range all[:i] {
			if earlier.alpha.Equal(e.alpha) && positive(earlier.beta).Equal(positive(e.beta)) {
				y = k.Mul(y, t)
			}
		}
		if angle := k.Mul(positive(e.beta), t); angle.IsZero() {
			s.basis = append(s.basis, y)
		} else {
			s.basis = append(s.basis, k.Mul(y, k.Sin(angle)), k.Mul(y, k.Cos(angle)))
		}
	}
	return s
}
