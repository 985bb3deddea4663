package odsolve

// Bernoulli's equation y' = a*y + b*y^n is linear in y^(1-n).

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
)

// A trinomial is f*y^n + g*y + h, with f, g, h and n free of y.
type trinomial struct{ f, n, g, h cas.Expr }

// asTrinomial matches the right side of a nonlinear equation.
func asTrinomial(k *cas.Context, ode intfactor.ODE) (t trinomial, ok bool) {
	for _, f := range ode.Phi.DenFactors() {
		if f.Base.Has(ode.Y) && f.Base.NumTerms() > 1 {
			return t, false
		}
	}
	if slices.ContainsFunc(ode.Phi.Atoms(), func(a *cas.Atom) bool { return a.IsRoot() && a.Has(ode.Y) && a.Args()[0].NumTerms() > 1 }) {
		return t, false
	}
	monomials, coeffs := k.Collect(ode.Phi, ode.Y)
	if len(monomials) > 3 {
		return t, false
	}
	for i, m := range monomials {
		n := k.Mul(ode.Y, logDerivative(k, m, ode.Y))
		if n.Has(ode.X, ode.Y) {
			return t, false
		}
		unit, ok := k.Without(k.Div(m, k.Pow(ode.Y, n)), ode.Y)
		switch c := k.Mul(unit, coeffs[i]); {
		case !ok:
			return t, false
		case n.IsZero():
			t.h = k.Add(t.h, c)
		case n.IsOne():
			t.g = k.Add(t.g, c)
		case t.f.IsZero():
			t.f, t.n = c, n
		default:
			return t, false
		}
	}
	return t, !t.f.IsZero()
}

func byBernoulli(s *solver, ode intfactor.ODE) answer {
	k := s.k
	t, ok := asTrinomial(k, ode)
	if !ok || !t.h.IsZero() {
		return answer{}
	}
	u, m := s.unknown(), k.Sub(cas.Int(1), t.n)
	power := k.Pow(ode.Y, m)
	a := byLinearFormula(s, firstOrder(ode.X, u, k.Mul(m, k.Add(k.Mul(t.g, u), t.f))))
	// A fractional power makes y positive, so there is one branch. It stays
	// implicit if the index of the root is too great.
	var y cas.Expr
	if _, whole := m.Int(); !whole && m.IsNumber() && a.found() &&
		s.attempt(tidyShare, func() { y = k.Pow(a.solutions[0].Relations[0].Rhs, k.Inv(m)) }) {
		a.solutions = []Solution{explicit(ode.Y, y)}
	} else {
		a = a.back(k, []cas.Expr{u}, []cas.Expr{power})
	}
	return a.after(stepOn(StepBernoulli, ode, u, power))
}
