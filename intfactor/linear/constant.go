package linear

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor/trace"
)

// Constant coefficients: a root lambda of multiplicity m of the characteristic
// polynomial gives x^j*exp(lambda*x) for j < m, and a pair alpha +- I*beta gives
// the real forms exp(alpha*x)*sin(beta*x) and exp(alpha*x)*cos(beta*x).

func (op operator) isConstant() bool {
	return !slices.ContainsFunc(op.a, func(a cas.Expr) bool { return a.Has(op.x) })
}

func (op operator) constantCoefficients() system {
	if !op.isConstant() {
		return system{}
	}
	lambda := op.fresh("lambda")
	characteristic := op.k.PolyEval(op.a, lambda)
	return system{basis: exponentials(op.k, characteristic, lambda, op.x)}.
		after(trace.New(StepConstant, lambda, characteristic))
}

// exponent is alpha if beta is 0, and else the pair alpha +- I*beta.
type exponent struct{ alpha, beta cas.Expr }

// exponentials returns the solutions, as functions of t, that belong to the
// roots of a characteristic polynomial in lambda, as far as these can be found.
func exponentials(k *cas.Context, characteristic, lambda, t cas.Expr) []cas.Expr {
	var basis []cas.Expr
	_, factors := k.Factors(characteristic)
	for _, f := range factors {
		for _, e := range exponents(k, coefficients(k, f.Base, lambda)) {
			for j := range f.Exp {
				y := k.Mul(k.PowInt(t, j), k.Exp(k.Mul(e.alpha, t)))
				if angle := k.Mul(positive(e.beta), t); angle.IsZero() {
					basis = append(basis, y)
				} else {
					basis = append(basis, k.Mul(y, k.Sin(angle)), k.Mul(y, k.Cos(angle)))
				}
			}
		}
	}
	return basis
}

// exponents returns the roots of a polynomial that has no multiple one.
func exponents(k *cas.Context, p cas.Poly) []exponent {
	if p.Degree() < 1 {
		return nil
	}
	p = k.PolyScale(p, k.Inv(p.Lead()))
	switch p.Degree() {
	case 1:
		return []exponent{{alpha: p[0].Neg()}}
	case 2:
		alpha := k.Scale(p[1], -1, 2)
		discriminant := k.Sub(k.Mul(alpha, alpha), p[0])
		if looksNegative(k, discriminant) {
			return []exponent{{alpha, k.Sqrt(discriminant.Neg())}}
		}
		s := k.Sqrt(discriminant)
		return []exponent{{alpha: k.Add(alpha, s)}, {alpha: k.Sub(alpha, s)}}
	}
	var all []exponent
	for _, f := range realFactors(k, p) {
		all = append(all, exponents(k, f)...)
	}
	return all
}

// realFactors splits a monic binomial or biquadratic into real factors.
func realFactors(k *cas.Context, p cas.Poly) []cas.Poly {
	n := p.Degree()
	if n == 4 && p[1].IsZero() && p[3].IsZero() {
		middle := k.Scale(p[2], 1, 2)
		discriminant := k.Sub(k.Mul(middle, middle), p[0])
		if looksNegative(k, discriminant) {
			m := k.Sqrt(p[0])
			s := k.Sqrt(k.Scale(k.Sub(m, middle), 2, 1))
			return []cas.Poly{{m, s.Neg(), one}, {m, s, one}}
		}
		s := k.Sqrt(discriminant)
		return []cas.Poly{{k.Sub(middle, s), zero, one}, {k.Add(middle, s), zero, one}}
	}
	if slices.ContainsFunc(p[1:n], func(c cas.Expr) bool { return !c.IsZero() }) {
		return nil
	}
	// The roots are rho*exp(I*Pi*j/n), for even j if p[0] is negative, else for odd j.
	rho := root(k, positive(p[0]), n)
	var factors []cas.Poly
	for j := (p[0].LeadSign() + 1) / 2; j <= n; j += 2 {
		alpha := k.Mul(rho, k.Cos(k.Scale(cas.Pi, j, n)))
		if j%n == 0 {
			factors = append(factors, cas.Poly{alpha.Neg(), one})
		} else {
			factors = append(factors, cas.Poly{k.Mul(rho, rho), k.Scale(alpha, -2, 1), one})
		}
	}
	return factors
}
