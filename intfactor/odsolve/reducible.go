package odsolve

// The reducible scheme of Cheb-Terrab and Roche: an integrating factor gives a
// first integral R = C, which is an equation of lower order. Two independent
// first integrals do better, since the top derivative can be eliminated
// between them without integrating anything.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/internal/exprs"
	"odekernel/intfactor/trace"
)

// A firstIntegral is the equation value = constant, with its derivation.
type firstIntegral struct {
	mu, value, constant cas.Expr
	steps               []trace.Step
}

// byFirstIntegrals returns the method that uses the factors of the given
// efforts. The equations of all but the last effort have been tried before.
func byFirstIntegrals(efforts ...intfactor.Effort) func(*solver, intfactor.ODE) answer {
	return func(s *solver, ode intfactor.ODE) (best answer) {
		eq := ode.Equation(s.k)
		if ode.Order == 2 && !s.options.Reducible && isLinear(s.k, ode) {
			return answer{}
		}
		var known []firstIntegral
		for i, effort := range efforts {
			for factor := range intfactor.Factors(s.k, ode, effort) {
				r, ok := s.newFirstIntegral(ode, factor, known)
				if !ok {
					continue
				}
				if i == len(efforts)-1 {
					for _, other := range known {
						s.improve(eq, &best, func() answer { return s.eliminateTop(ode, other, r) })
					}
					if !best.solved() {
						s.improve(eq, &best, func() answer { return s.descend(ode, r) })
					}
				}
				if known = append(known, r); best.solved() && best.openIntegrals() == 0 || len(known) > ode.Order {
					return best
				}
			}
		}
		return best
	}
}

// newFirstIntegral integrates a factor, unless it is a known integral again.
func (s *solver) newFirstIntegral(ode intfactor.ODE, factor intfactor.Factor, known []firstIntegral) (r firstIntegral, ok bool) {
	s.attempt(directShare, func() {
		if slices.ContainsFunc(known, func(r firstIntegral) bool { return !intfactor.Independent(s.k, ode, r.mu, factor.Mu) }) {
			return
		}
		value, steps, found := intfactor.DeriveFirstIntegral(s.k, ode, factor.Mu)
		if !found {
			return
		}
		r = firstIntegral{mu: factor.Mu, value: value, constant: s.constant()}
		r.steps = slices.Concat(factor.Steps, steps, []trace.Step{trace.New(StepFirstIntegral, r.value, r.constant)})
		ok = true
	})
	return r, ok
}

// equation returns R = C in the form that is easiest to solve for the top derivative.
func (r firstIntegral) equation(s *solver, ode intfactor.ODE) cas.Expr {
	k, top := s.k, ode.Jet(ode.Order-1)
	value := r.value
	logs, _ := exprs.Logarithms(k, value, top, top)
	if !slices.ContainsFunc(logs, func(t exprs.Logarithm) bool { return t.Weight.Has(ode.Variables()...) }) {
		if product, ok := exponentiate(k, value, top, top); ok {
			value = product
		}
	}
	zero := k.Sub(value, r.constant)
	if _, isPolynomial := k.Coeffs(zero.Num(), top); isPolynomial {
		return zero
	}
	s.attempt(tidyShare, func() {
		if roots := s.realRoots(zero, top); len(roots) == 1 {
			solved := Solution{Form: Reduced, Relations: []Relation{{top, roots[0]}}}
			zero = s.absorbConstants(ode.Equation(k), solved).Relations[0].zero(k)
		}
	})
	return zero
}

// descend solves the equation R = C as far as it goes.
func (s *solver) descend(ode intfactor.ODE, r firstIntegral) answer {
	reduced := answerOf(Solution{Form: Reduced, Relations: []Relation{{r.value, r.constant}}})
	zero := r.equation(s, ode)
	a := s.continued(ode, reduced, zero)
	if a.solved() && a.openIntegrals() == 0 {
		a.solutions = append(slices.Clip(a.solutions), s.atZeroLevel(ode, a, zero, r.constant)...)
	}
	return a.after(r.steps...)
}

// atZeroLevel solves zero = 0 for c = 0, if the general solution fails there:
// y' + y^2 = C gives a hyperbolic tangent, and 1/(x + C2) only at C = 0.
func (s *solver) atZeroLevel(ode intfactor.ODE, general answer, zero, c cas.Expr) (solutions []Solution) {
	k := s.k
	isMember := false
	s.attempt(tidyShare, func() { isMember = general.solutions[0].with(k, c, cas.Expr{}).has(ode.Y) })
	if isMember {
		return nil
	}
	s.attempt(tidyShare, func() {
		lower, err := intfactor.NewEquation(k.Subs(zero, c, cas.Expr{}), ode.X, ode.Y)
		if err != nil {
			return
		}
		for _, solution := range s.solve(lower).solutions {
			if solution.Form == Explicit && !solution.Singular && !solution.Relations[0].Rhs.IsComplex() {
				solutions = append(solutions, singular(solution))
			}
		}
	})
	return solutions
}

// continued solves zero = 0, which follows from ode and is of lower order. If
// that leads no further, it returns the answer so far.
func (s *solver) continued(ode intfactor.ODE, sofar answer, zero cas.Expr) answer {
	eq := ode.Equation(s.k)
	lower, err := intfactor.NewEquation(zero, ode.X, ode.Y)
	if err != nil {
		return answerOf(implicit(zero, cas.Expr{}))
	}
	s.improve(eq, &sofar, func() answer {
		a := s.family(lower)
		// A change of variables can carry one constant along, and no more.
		if slices.ContainsFunc(a.solutions, func(solution Solution) bool {
			return solution.Form == Transformed && len(constantsOf(eq, solution)) > 1
		}) {
			return answer{}
		}
		// A constant solution of the lower equation is some root of its constants; it reads better as one.
		for i, solution := range a.solutions {
			if constants := constantsOf(eq, solution); solution.Singular && len(constants) > 0 && !solution.has(ode.X, ode.Jet(1)) {
				a.solutions[i] = singular(explicit(ode.Y, constants[0]))
			}
		}
		return a
	})
	return sofar
}
