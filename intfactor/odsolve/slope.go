package odsolve

// The slope p = y' as a parameter (Ince, Ordinary Differential Equations, 2.4).
// Differentiating y = f(x, p) gives p = f_x + f_p*dp/dx, an explicit equation
// between x and p; for d'Alembert's y = x*g(p) + h(p) it is linear in x.
// Likewise x = f(y, p) gives 1/p = f_y + f_p*dp/dy.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

// maxEliminatedSize bounds a relation from which the parameter was eliminated.
const maxEliminatedSize = 60

func isDAlembert(k *cas.Context, eq intfactor.Equation) bool {
	y, ok := linearRoot(k, eq.Expr, eq.Y)
	if !ok {
		return false
	}
	p, ok := k.Coeffs(y, eq.X)
	return ok && p.Degree() == 1 && !p[1].Equal(cas.Primed(eq.Y, 1))
}

func bySlope(s *solver, eq intfactor.Equation) answer {
	k, p := s.k, s.fresh("p", "q")
	f := k.Subs(eq.Expr, cas.Primed(eq.Y, 1), p)
	for _, solve := range []func(intfactor.ODE) answer{s.classical, func(ode intfactor.ODE) answer { return s.family(ode.Equation(k)) }} {
		for _, v := range []cas.Expr{eq.Y, eq.X} {
			if value, ok := linearRoot(k, f, v); ok {
				if a := s.slopeAsParameter(eq, p, v, value, solve); a.found() {
					return a
				}
			}
		}
	}
	return answer{}
}

// slopeAsParameter solves the equation v = value, where v is x or y and value
// holds the other one and the slope p.
func (s *solver) slopeAsParameter(eq intfactor.Equation, p, v, value cas.Expr, solve func(intfactor.ODE) answer) answer {
	k := s.k
	other, rate, kind := eq.X, p, StepSlope
	if v.Equal(eq.X) {
		other, rate = eq.Y, k.Inv(p)
	} else if isDAlembert(k, eq) {
		kind = StepDAlembert
	}
	gap := k.Sub(rate, k.Diff(value, other))
	if gap.IsZero() {
		return answer{}
	}
	found := solve(firstOrder(p, other, k.Div(k.Diff(value, p), gap)))
	a := answer{steps: append(slices.Clip(found.steps), trace.New(StepWithoutSlope, p)), partial: found.partial}
	for _, solution := range found.solutions {
		if !solution.Singular {
			curves := s.withoutSlope(eq, solution, p, other, v, value)
			a.solutions, a.partial = append(a.solutions, curves...), a.partial || len(curves) == 0
		}
	}
	// Dividing by the gap loses the lines of constant slope.
	for _, factor := range factorsWith(k, gap, p) {
		if !factor.Has(other) {
			for _, slope := range s.realRoots(factor, p) {
				s.attempt(tidyShare, func() {
					if !slope.IsComplex() {
						a.solutions = append(a.solutions, singular(implicit(v, k.Subs(value, p, slope))))
					}
				})
			}
		}
	}
	return a.after(trace.New(kind, p, cas.Primed(eq.Y, 1), v, value))
}

// withoutSlope combines v = value with a relation between the slope p and the
// other variable. It eliminates p if that is neat, and else keeps it as the
// parameter; if the relation allows neither, the equation itself gives p.
func (s *solver) withoutSlope(eq intfactor.Equation, solution Solution, p, other, v, value cas.Expr) (curves []Solution) {
	k := s.k
	between := intfactor.Equation{X: p, Y: other, Order: 1, Expr: eq.Expr}
	s.attempt(tidyShare, func() { solution = s.simplestRelation(between, solution) })
	relation, c := solution.Relations[0].zero(k), constantsOf(eq, solution)[0]
	if slope, ok := linearRoot(k, relation, p); ok {
		return []Solution{implicit(v, k.Subs(value, p, slope))}
	}
	s.attempt(tidyShare/2, func() {
		rational := relation
		if level, ok := linearRoot(k, relation, c); ok {
			rational = k.Sub(rationalPower(k, level, p), c)
		}
		if resultant, ok := eliminate(k, rational, k.Sub(v, value), p); ok {
			found := curvesOf(k, resultant, c, eq.Y).solutions
			if !slices.ContainsFunc(found, func(curve Solution) bool { return s.size(curve) > maxEliminatedSize }) {
				curves = found
			}
		}
	})
	if len(curves) > 0 {
		return curves
	}
	s.attempt(tidyShare, func() {
		for _, root := range s.realRoots(relation, other) {
			x, y := root, k.Subs(value, other, root)
			if v.Equal(eq.X) {
				x, y = y, x
			}
			curves = append(curves, parametric(eq.X, x, eq.Y, y).with(k, p, parameterT))
		}
	})
	if len(curves) > 0 {
		return curves
	}
	for _, slope := range s.realRoots(relation, p) {
		curves = append(curves, implicit(v, k.Subs(value, p, slope)))
	}
	if len(curves) > 0 {
		return curves
	}
	for _, slope := range s.realRoots(k.Sub(v, value), p) {
		solution.Form = Implicit
		curves = append(curves, solution.with(k, p, slope))
	}
	return curves
}

// rationalPower raises e to the power that clears the roots of v in it, if it
// is a product of such.
func rationalPower(k *cas.Context, e, v cas.Expr) cas.Expr {
	n := 1
	for _, a := range e.AllAtoms() {
		if a.IsRoot() && a.Has(v) && n%a.Index() != 0 {
			n *= a.Index()
		}
	}
	if n > 3 {
		return e
	}
	return k.PowInt(e, n)
}
