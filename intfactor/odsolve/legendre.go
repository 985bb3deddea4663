package odsolve

import (
	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

// byLegendre applies Legendre's transformation X = y', Y = x*y' - y, under which
// x = dY/dX and y = X*dY/dX - Y.
func byLegendre(s *solver, eq intfactor.Equation) answer {
	k, t, u := s.k, s.fresh("p", "q"), s.unknown()
	rate := cas.Primed(u, 1)
	olds := []cas.Expr{eq.X, eq.Y, cas.Primed(eq.Y, 1)}
	dual := intfactor.Equation{X: t, Y: u, Order: 1, Expr: k.SubsAll(eq.Expr, olds, []cas.Expr{rate, k.Sub(k.Mul(t, rate), u), t})}
	ode, ok := explicitForm(k, dual)
	if !ok {
		return answer{}
	}
	found := s.solveODE(ode)
	a := answer{steps: found.steps, partial: found.partial}
	for _, solution := range found.solutions {
		if solution.Form == Explicit && !solution.Singular {
			value := k.Subs(solution.Relations[0].Rhs, t, parameterT)
			x := k.Diff(value, parameterT)
			a.solutions = append(a.solutions, parametric(eq.X, x, eq.Y, k.Sub(k.Mul(parameterT, x), value)))
		}
	}
	return a.after(trace.New(StepLegendre, t, olds[2], u, k.Sub(k.Mul(eq.X, olds[2]), eq.Y), dual.Expr))
}
