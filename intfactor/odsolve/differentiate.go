package odsolve

// As with Clairaut's equation, the derivative of F = 0 may be easier than F
// itself: dF/dx = F_q*(q' - H), with q the top derivative. If q' = H is linear,
// F = 0 becomes one relation between the constants of its solution, and the
// factor F_q = 0 gives the singular solutions.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/linear"
	"odekernel/intfactor/trace"
)

func byDifferentiating(s *solver, eq intfactor.Equation) answer {
	k, top, f := s.k, cas.Primed(eq.Y, eq.Order), eq.Expr.Num()
	if p, ok := k.Coeffs(f, top); !ok || p.Degree() < 2 {
		return answer{}
	}
	higher := intfactor.ODE{X: eq.X, Y: eq.Y, Order: eq.Order + 1}
	phi, _ := linearRoot(k, k.Total(f, eq.X, eq.Y), higher.Jet(higher.Order))
	forms := []cas.Expr{phi}
	for _, v := range jetSymbols(eq.Y, 0, eq.Order-1) {
		if root, ok := linearRoot(k, f, v); ok {
			forms = append(forms, k.Subs(phi, v, root))
		}
	}
	for _, higher.Phi = range forms {
		if equation, ok := higher.Linear(k); ok {
			if a := s.constrained(eq, equation); a.found() {
				return a.plus(s.envelopes(eq, f)).after(trace.New(StepDifferentiate, higher.Jet(higher.Order), higher.Phi))
			}
		}
	}
	return answer{}
}

// constrained returns those solutions of the linear equation that also solve eq.
func (s *solver) constrained(eq intfactor.Equation, higher linear.Equation) answer {
	k := s.k
	solution, ok := linear.Solve(k, higher)
	if !ok {
		return answer{}
	}
	general, constants := s.generalSolution(solution)
	residual, _ := substitute(k, eq, explicit(eq.Y, general))
	condition, _ := k.Separate(k.Simplify(residual).Num(), eq.X)
	slices.Reverse(constants)
	for _, c := range constants {
		if root, ok := linearRoot(k, condition, c); ok {
			return answerOf(explicit(eq.Y, k.Subs(general, c, root)), solution.Steps...)
		}
	}
	for _, c := range constants {
		if roots := s.realRoots(condition, c); len(roots) > 0 {
			return s.alternatives(len(roots), func(i int) answer {
				return answerOf(explicit(eq.Y, k.Subs(general, c, roots[i])))
			}).after(solution.Steps...)
		}
	}
	return answer{}
}

// envelopes solves the discriminant of f in the top derivative, for singular solutions.
func (s *solver) envelopes(eq intfactor.Equation, f cas.Expr) (a answer) {
	k, top := s.k, cas.Primed(eq.Y, eq.Order)
	s.attempt(searchShare, func() {
		discriminant, _ := eliminate(k, f, k.Diff(f, top), top)
		for _, factor := range factorsWith(k, discriminant, cas.Primed(eq.Y, eq.Order-1)) {
			lower := intfactor.Equation{X: eq.X, Y: eq.Y, Order: eq.Order - 1, Expr: factor}
			for _, solution := range s.solve(lower).solutions {
				if solution.Form == Explicit {
					a.solutions = append(a.solutions, singular(solution))
				}
			}
		}
	})
	return a
}
