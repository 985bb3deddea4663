package odsolve

import (
	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

// A change replaces the unknown y of a first-order equation by u.
type change struct {
	u     cas.Expr
	value cas.Expr // u in x and y
	y     cas.Expr // y in x and u
}

// affineChange is the change y = scale*u + shift.
func (s *solver) affineChange(ode intfactor.ODE, scale, shift cas.Expr) change {
	k, u := s.k, s.unknown()
	return change{u: u, value: k.Div(k.Sub(ode.Y, shift), scale), y: k.Add(k.Mul(scale, u), shift)}
}

// equation returns the equation for the new unknown.
func (c change) equation(k *cas.Context, ode intfactor.ODE) intfactor.ODE {
	rate := k.Sub(k.Subs(ode.Phi, ode.Y, c.y), k.Diff(c.y, ode.X))
	return firstOrder(ode.X, c.u, k.Div(rate, k.Diff(c.y, c.u)))
}

// through solves ode by applying next to the equation for the new unknown.
func (s *solver) through(kind trace.Kind, ode intfactor.ODE, c change, next func(*solver, intfactor.ODE) answer) answer {
	k := s.k
	changed := c.equation(k, ode)
	a := s.within(changed, next)
	if c.value.HasAtom((*cas.Atom).IsAlgebraic) && c.y.IsRationalIn(c.u) {
		// Clearing radicals from denominators would hide that a relation is linear in y.
		for i, solution := range a.solutions {
			relation := s.simplestRelation(changed.Equation(k), solution).Relations[0]
			if u, ok := linearRoot(k, relation.zero(k), c.u); ok && !solution.Singular {
				a.solutions[i] = explicit(ode.Y, k.Subs(c.y, c.u, u))
			}
		}
	}
	return a.back(k, []cas.Expr{c.u}, []cas.Expr{c.value}).after(stepOn(kind, ode, c.u, c.value))
}

// within applies one method to an auxiliary equation.
func (s *solver) within(ode intfactor.ODE, next func(*solver, intfactor.ODE) answer) answer {
	outer := s.open
	defer func() { s.open = outer }()
	s.open = append(outer[:len(outer):len(outer)], intfactor.Equation{X: ode.X, Y: ode.Y, Order: 1, Expr: ode.Phi})
	return next(s, ode)
}

// swapped returns the method that takes x as the unknown, dx/dy = 1/Phi, and
// tries the given methods on that.
func swapped(methods ...func(*solver, intfactor.ODE) answer) func(*solver, intfactor.ODE) answer {
	return func(s *solver, ode intfactor.ODE) answer {
		inverse := firstOrder(ode.Y, ode.X, s.k.Inv(ode.Phi))
		for _, m := range methods {
			if a := m(s, inverse); a.found() {
				return a.back(s.k, nil, nil).after(stepOn(StepSwap, inverse))
			}
		}
		return answer{}
	}
}
