package odsolve

// The way back from a chart: a solution v(u) gives s by one quadrature.

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor/trace"
)

// lift turns an answer for v(u) into one for the equation of the chart.
func (s *solver) lift(c chart, a answer) answer {
	if !a.found() {
		return answer{}
	}
	general := slices.DeleteFunc(slices.Clone(a.solutions), func(solution Solution) bool { return solution.Singular })
	first := s.minted
	lifted := s.alternatives(len(general), func(i int) answer { return s.liftSolution(c, general[i]) })
	lifted.steps = lifted.steps[:min(len(lifted.steps), 1)] // the other branches go the same way
	lifted.partial = lifted.partial || a.partial
	last := s.minted
	for _, solution := range a.solutions {
		if s.minted = first; solution.Singular && solution.Form == Explicit {
			s.attempt(tidyShare, func() {
				for _, family := range s.liftSolution(c, solution).solutions {
					lifted.solutions = append(lifted.solutions, singular(family))
				}
			})
		}
	}
	if s.minted = first; !c.vertical {
		// The orbits of the symmetry have no place in the chart.
		lifted.solutions = append(lifted.solutions, singular(implicit(c.r, s.constant())))
	}
	s.minted = max(last, first+1)
	return lifted.after(a.steps...)
}

func (s *solver) liftSolution(c chart, solution Solution) answer {
	k, relations := s.k, solution.Relations
	switch solution.Form {
	case Explicit:
		return s.quadrature(c, c.u, c.u, relations[0].Rhs)
	case Parametric:
		return s.quadrature(c, parameterT, relations[0].Rhs, k.Subs(relations[1].Rhs, c.u, relations[0].Rhs))
	case Transformed:
		return answerOf(Solution{Form: Transformed, Relations: []Relation{
			relations[0], {variableU, c.inOld(k, relations[1].Rhs)}, {unknownV, c.inOld(k, relations[2].Rhs)},
		}})
	case Implicit:
		if a := s.liftCurve(c, relations[0].zero(k)); a.solved() {
			return a
		}
	default:
	}
	solution = solution.mapped(func(e cas.Expr) cas.Expr { return c.inOld(k, e) })
	solution.Form = Reduced
	return answerOf(solution)
}

// liftCurve solves zero = 0 for v, or else for u with v as the parameter.
func (s *solver) liftCurve(c chart, zero cas.Expr) answer {
	k := s.k
	var forV, forU []cas.Expr
	s.attempt(tidyShare, func() { forV = s.realRoots(zero, c.v) })
	if len(forV) > 0 && len(forV) <= 2 && !slices.ContainsFunc(forV, isLambert) {
		return s.alternatives(len(forV), func(i int) answer { return s.quadrature(c, c.u, c.u, forV[i]) })
	}
	s.attempt(tidyShare, func() { forU = s.realRoots(k.Subs(zero, c.v, parameterT), c.u) })
	if a := s.alternatives(len(forU), func(i int) answer { return s.quadrature(c, parameterT, forU[i], parameterT) }); a.solved() {
		return a
	}
	return s.alternatives(len(forV), func(i int) answer { return s.quadrature(c, c.u, c.u, forV[i]) })
}

func isLambert(e cas.Expr) bool {
	return e.HasAtom(func(a *cas.Atom) bool { return a.Is("LambertW") })
}

// quadrature finds s along the curve on which u and v are given in the parameter t.
func (s *solver) quadrature(c chart, t, u, v cas.Expr) answer {
	k, rate := s.k, v
	if !c.vertical {
		rate = k.Inv(v)
	}
	rate = k.Mul(rate, k.Diff(u, t))
	value := k.Add(integrate.Integrate(k, rate, t), s.constant())
	step := trace.New(StepLift, c.s, rate, t)
	if t.Equal(c.u) {
		return answerOf(implicit(c.s, k.Subs(value, c.u, c.r)), step)
	}
	return s.curves(c.ode, k.Sub(c.r, u), k.Sub(c.s, value)).after(step)
}
