package odsolve

import (
	"odekernel/cas"
	"odekernel/intfactor"
)

// byLinearisation solves y' = a(x)*g(y) + b(x)*h(y) when the vector fields g and
// h span a Lie algebra. With their bracket e = g*h' - h*g', the unknown u = g/e
// then obeys a linear equation (Lie and Scheffers, 1893).
func byLinearisation(s *solver, ode intfactor.ODE) answer {
	k, x, y := s.k, ode.X, ode.Y
	if mixes(ode.Phi, x, y) {
		return answer{}
	}
	_, fields := k.Collect(ode.Phi, x)
	for _, h := range fields[min(1, len(fields)):] {
		g := fields[0]
		bracket := k.Sub(k.Mul(g, k.Diff(h, y)), k.Mul(h, k.Diff(g, y)))
		if bracket.IsZero() {
			continue
		}
		value := k.Div(g, bracket)
		if k.FreeOf(value, y) {
			value = k.Div(h, bracket)
		}
		value = varying(k, withoutConstantTerm(k, value, y), y)
		rate := ode.Flow(k, value)
		a, ok := k.Without(k.Div(k.Diff(rate, y), k.Diff(value, y)), y)
		if !ok {
			break
		}
		b, ok := k.Without(k.Sub(rate, k.Mul(a, value)), y)
		if !ok {
			break
		}
		u := s.unknown()
		return byLinearFormula(s, firstOrder(x, u, k.Add(k.Mul(a, u), b))).
			back(k, []cas.Expr{u}, []cas.Expr{value}).
			after(stepOn(StepLinearising, ode, u, value))
	}
	return answer{}
}
