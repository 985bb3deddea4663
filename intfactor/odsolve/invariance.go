package odsolve

// A point symmetry lowers the order by one (chart.go). If a second one, h,
// satisfies [g, h] = c*g, it is still a symmetry after the reduction by g, and
// a second-order equation is solved by two quadratures (Lie). Equations that
// miss x or y are those with the simplest symmetries of all.

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor"
	"odekernel/intfactor/symmetry"
	"odekernel/intfactor/trace"
)

// mostReductions bounds the symmetries of one equation that are tried in turn.
const mostReductions = 4

var (
	shiftOfX = symmetry.Generator{Xi: cas.Int(1)}
	shiftOfY = symmetry.Generator{Eta: cas.Int(1)}
)

func byMissingY(s *solver, ode intfactor.ODE) answer {
	if ode.Phi.Has(ode.Y) {
		return answer{}
	}
	return s.reduceBy(ode, shiftOfY, []symmetry.Generator{shiftOfX})
}

func byMissingX(s *solver, ode intfactor.ODE) answer {
	if ode.Phi.Has(ode.X) {
		return answer{}
	}
	return s.reduceBy(ode, shiftOfX, nil)
}

func bySymmetries(s *solver, ode intfactor.ODE) (best answer) {
	k := s.k
	if isLinear(k, ode) {
		return answer{} // its symmetries are as hard to find as its solutions
	}
	eq := ode.Equation(k)
	tried := map[uint64]int{} // for a generator, how many symmetries were known when it was tried
	for algebra := range symmetry.Search(k, ode) {
		for _, g := range reductionOrder(k, ode, algebra) {
			key := g.Xi.Hash()*3 + g.Eta.Hash()
			if isShift(g) && len(algebra) == 1 || tried[key] == len(algebra) {
				continue
			}
			tried[key] = len(algebra)
			if s.improve(eq, &best, func() answer { return s.reduceBy(ode, g, algebra) }); best.solved() {
				return best
			}
		}
	}
	return best
}

func isShift(g symmetry.Generator) bool {
	return g.Xi.IsOne() && g.Eta.IsZero() || g.Eta.IsOne() && g.Xi.IsZero()
}

// reductionOrder lists the symmetries to reduce by: first those that another
// one survives, then the commutators, which are such too, then the others.
func reductionOrder(k *cas.Context, ode intfactor.ODE, algebra []symmetry.Generator) []symmetry.Generator {
	var normal, commutators, others []symmetry.Generator
	for i, g := range algebra {
		survived := false
		for j, h := range algebra {
			if i == j || survived {
				continue
			}
			bracket := g.Bracket(k, ode, h)
			survived = len(k.Relations([][]cas.Expr{{g.Xi, g.Eta}, {bracket.Xi, bracket.Eta}}, ode.X, ode.Y)) > 0
			if !survived && i < j && len(algebra) == 2 {
				commutators = append(commutators, bracket)
			}
		}
		if survived {
			normal = append(normal, g)
		} else {
			others = append(others, g)
		}
	}
	if len(normal) > 0 {
		commutators = nil
	}
	all := slices.Concat(normal, commutators, others)
	return all[:min(len(all), mostReductions)]
}

// reduceBy lowers the order by the symmetry g and solves the new equation, with
// the help of those of the others that it inherits.
func (s *solver) reduceBy(ode intfactor.ODE, g symmetry.Generator, others []symmetry.Generator) answer {
	k, eq := s.k, ode.Equation(s.k)
	c, ok := s.newChart(ode, g)
	if !ok {
		return answer{}
	}
	reduced, ok := c.reduced(k)
	if !ok {
		return answer{}
	}
	best := c.transformed(k, reduced)
	s.improve(eq, &best, func() answer { return s.lift(c, s.solveODE(reduced)) })
	for _, h := range others {
		if ode.Order == 2 && !best.solved() {
			s.improve(eq, &best, func() answer { return s.lift(c, s.byInherited(c, reduced, h)) })
		}
	}
	return best.after(trace.New(symmetryKind(k, ode, g),
		g.Xi, g.Eta, c.u, c.r, c.v, c.jets[0], reduced.Jet(reduced.Order), reduced.Phi, c.s))
}

func symmetryKind(k *cas.Context, ode intfactor.ODE, g symmetry.Generator) trace.Kind {
	switch {
	case isShift(g) && g.Xi.IsZero():
		return StepMissingY
	case isShift(g):
		return StepMissingX
	case !k.Div(g.Xi, ode.X).Has(ode.X, ode.Y) && !k.Div(g.Eta, ode.Y).Has(ode.X, ode.Y):
		return StepScaling
	}
	return StepSymmetry
}

// byInherited solves the reduced first-order equation by what h becomes in the
// chart c. Its own canonical coordinates give the solution in a parameter.
func (s *solver) byInherited(c chart, reduced intfactor.ODE, h symmetry.Generator) answer {
	k := s.k
	rates, variables := h.Prolong(k, c.ode, 1), c.ode.Variables()
	xi, hasXi := c.invariantInNew(k, k.Derive(c.r, variables, rates))
	eta, hasEta := c.invariantInNew(k, k.Derive(c.jets[0], variables, rates))
	characteristic := k.Sub(eta, k.Mul(xi, reduced.Phi))
	if !hasXi || !hasEta || k.IsZero(characteristic) {
		return answer{}
	}
	step := trace.New(StepInherited, h.Xi, h.Eta, xi, eta)
	return s.within(reduced, func(s *solver, reduced intfactor.ODE) answer {
		if inner, ok := s.newChart(reduced, symmetry.Generator{Xi: xi, Eta: eta}); ok && !inner.vertical {
			if v, ok := inner.invariantInNew(k, inner.jets[0]); ok {
				t := k.Add(integrate.Integrate(k, k.Subs(k.Inv(v), inner.u, parameterT), parameterT), s.constant())
				if a := s.curves(reduced, k.Sub(inner.r, parameterT), k.Sub(inner.s, t)); a.found() {
					return a
				}
			}
		}
		return s.withFactor(reduced, k.Inv(characteristic))
	}).after(step)
}

// symmetryClasses says whether ode has point symmetries besides the shifts of x and y.
func symmetryClasses(k *cas.Context, ode intfactor.ODE) (classes []intfactor.Class) {
	for algebra := range symmetry.Search(k, ode) {
		if slices.ContainsFunc(algebra, func(g symmetry.Generator) bool { return symmetryKind(k, ode, g) == StepScaling }) {
			classes = append(classes, Scaling)
		}
		if slices.ContainsFunc(algebra, func(g symmetry.Generator) bool { return !isShift(g) }) {
			return append(classes, Symmetric)
		}
	}
	return nil
}
