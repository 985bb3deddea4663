package odsolve

// Polar coordinates x = r*cos(t), y = r*sin(t), for equations built from
// x^2 + y^2. The unknown is r(t).

import (
	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

func byPolarCoordinates(s *solver, ode intfactor.ODE) answer {
	return byPolarForm(s, ode.Equation(s.k))
}

func byPolarForm(s *solver, eq intfactor.Equation) answer {
	k, x, y := s.k, eq.X, eq.Y
	radial := func(a *cas.Atom) bool {
		return len(a.Args()) == 1 && a.Has(x) && a.Has(y) && !a.Has(cas.Primed(y, 1)) &&
			k.Same(k.Mul(y, k.Diff(a.Args()[0], x)), k.Mul(x, k.Diff(a.Args()[0], y)))
	}
	if !hasAtom(eq.Expr, radial) {
		return answer{}
	}
	r, t := s.fresh("r", "rho"), s.fresh("theta", "phi")
	xOf, yOf := k.Mul(r, k.Cos(t)), k.Mul(r, k.Sin(t))
	dx, dy := k.Total(xOf, t, r), k.Total(yOf, t, r)
	polar := k.SubsAll(eq.Expr, []cas.Expr{x, y}, []cas.Expr{xOf, yOf})
	if p, ok := k.Coeffs(polar, cas.Primed(y, 1)); ok {
		// Dividing by dx would bring in its conjugate as a false factor.
		polar = p.Lead()
		for i := 1; i < len(p); i++ {
			polar = k.Add(k.Mul(polar, dy), k.Mul(p[p.Degree()-i], k.PowInt(dx, i)))
		}
	} else {
		polar = k.Subs(polar, cas.Primed(y, 1), k.Div(dy, dx))
	}
	polar = varying(k, polar.Num(), cas.Primed(r, 1))
	if !polar.Has(cas.Primed(r, 1)) {
		return answer{}
	}
	radius := k.Sqrt(k.Add(k.Mul(x, x), k.Mul(y, y)))
	olds := []cas.Expr{k.Cos(t), k.Sin(t), r, t}
	news := []cas.Expr{k.Div(x, radius), k.Div(y, radius), radius, k.Call("arctan", k.Div(y, x))}
	return s.family(intfactor.Equation{X: t, Y: r, Order: 1, Expr: polar}).
		back(k, olds, news).
		after(trace.New(StepPolar, x, xOf, y, yOf, polar))
}
