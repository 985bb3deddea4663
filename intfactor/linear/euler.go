package linear

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor/trace"
)

// Euler's equation: with u = b + c*x, the i-th derivative has the coefficient
// e_i*u^i. In the variable ln(u) its coefficients are constant, and u^lambda is
// a solution when the sum of e_i*c^i*lambda*(lambda - 1)*...*(lambda - i + 1) is 0.

func (op operator) euler() system {
	u, indicial, ok := op.indicial()
	if !ok {
		return system{}
	}
	k, lambda := op.k, op.fresh("lambda")
	characteristic := k.PolyEval(indicial, lambda)
	return exponentials(k, characteristic, lambda, k.Ln(u)).after(trace.New(StepEuler, u, lambda, characteristic))
}

// indicial returns u and the polynomial P for which the operator takes
// u^lambda to P(lambda)*u^(lambda - n), if there are such.
func (op operator) indicial() (u cas.Expr, indicial cas.Poly, ok bool) {
	k := op.k
	for _, a := range op.a {
		for _, f := range a.DenFactors() {
			if f.Base.Has(op.x) {
				if !u.IsZero() && !u.Equal(f.Base) {
					return u, nil, false
				}
				u = f.Base
			}
		}
	}
	if slices.ContainsFunc(op.radicands, u.Neg().Equal) {
		u = u.Neg()
	}
	line := coefficients(k, u, op.x)
	if line.Degree() != 1 {
		return u, nil, false
	}
	falling := cas.Poly{one}
	for i, a := range op.a {
		e := k.Mul(a, k.PowInt(u, op.order()-i))
		if e.Has(op.x) {
			return u, nil, false
		}
		indicial = k.PolyAdd(indicial, k.PolyScale(falling, e))
		falling = k.PolyMul(falling, cas.Poly{k.Scale(line[1], -i, 1), line[1]})
	}
	return u, indicial, true
}

// eulerUndetermined finds a particular solution in the variable s = ln(u).
func (op operator) eulerUndetermined(u cas.Expr, indicial cas.Poly, g cas.Expr) (y, rest cas.Expr) {
	k, line, s := op.k, coefficients(op.k, u, op.x), op.fresh("s", g)
	scale := k.Div(k.PowInt(u, op.order()), indicial.Lead())
	flat := operator{k: k, x: s}.with(indicial...)
	y, rest = flat.undetermined(k.Subs(k.Mul(g, scale), op.x, k.Div(k.Sub(k.Exp(s), line[0]), line[1])))
	if y.IsZero() {
		return y, g
	}
	return k.Subs(y, s, k.Ln(u)), k.Div(k.Subs(rest, s, k.Ln(u)), scale)
}
