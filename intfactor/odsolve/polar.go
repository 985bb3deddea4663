package odsolve

// Polar coordinates x = r*cos(t), y = r*sin(t)/sqrt(c), for equations built
// from x^2 + c*y^2. The unknown is r(t).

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
	ratio, ok := radialRatio(k, eq)
	if !ok {
		return answer{}
	}
	r, t, stretch := s.fresh("r", "rho"), s.fresh("theta", "phi"), k.Sqrt(ratio)
	xOf, yOf := k.Mul(r, k.Cos(t)), k.Div(k.Mul(r, k.Sin(t)), stretch)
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
	height := k.Mul(stretch, y)
	radius := k.Sqrt(k.Add(k.Mul(x, x), k.Mul(height, height)))
	olds := []cas.Expr{k.Cos(t), k.Sin(t), r, t}
	news := []cas.Expr{k.Div(x, radius), k.Div(height, radius), radius, k.Call("arctan", k.Div(height, x))}
	return s.family(intfactor.Equation{X: t, Y: r, Order: 1, Expr: polar}).
		back(k, olds, news).
		after(trace.New(StepPolar, x, xOf, y, yOf, polar))
}

// radialRatio returns c if the argument of some function in eq depends on
// x^2 + c*y^2 alone, with c positive.
func radialRatio(k *cas.Context, eq intfactor.Equation) (cas.Expr, bool) {
	x, y := eq.X, eq.Y
	for _, a := range eq.Expr.AllAtoms() {
		if len(a.Args()) != 1 || !a.Has(x) || !a.Has(y) || a.Has(cas.Primed(y, 1)) {
			continue
		}
		if across := k.Mul(y, k.Diff(a.Args()[0], x)); !across.IsZero() {
			if c := k.Div(k.Mul(x, k.Diff(a.Args()[0], y)), across); !c.Has(x, y) && c.LeadSign() > 0 {
				return c, true
			}
		}
	}
	return cas.Expr{}, false
}
