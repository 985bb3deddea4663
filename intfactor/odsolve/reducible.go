package odsolve

// The reducible scheme of Cheb-Terrab and Roche: an integrating factor gives a
// first integral R = C, which is an equation of lower order. Two independent
// first integrals do better, since the top derivative can be eliminated
// between them without integrating anything.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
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

// improve runs one more attempt on eq, and keeps its answer if that gets
// further, or as far with fewer open integrals. The reduction that it replaces
// stays behind it, in case it cannot be verified.
func (s *solver) improve(eq intfactor.Equation, best *answer, attempt func() answer) {
	s.attempt(2*directShare, func() {
		a := attempt()
		if gain := best.distance(eq) - a.distance(eq); gain > 0 || gain == 0 && a.openIntegrals() < best.openIntegrals() {
			if previous := *best; a.fallback == nil && previous.solved() {
				a.fallback = previous.fallback
			} else if a.fallback == nil && previous.found() {
				a.fallback = &previous
			}
			*best = a
		}
	})
}

func (a answer) openIntegrals() (count int) {
	for _, solution := range a.solutions {
		for _, side := range solution.sides() {
			count += len(atomsWhere(side, isIntegral))
		}
	}
	return count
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
	logs, _ := splitLogarithms(k, value, top, top)
	if !slices.ContainsFunc(logs, func(t logTerm) bool { return t.weight.Has(ode.Variables()...) }) {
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

// eliminateTop eliminates the top derivative between two first integrals.
func (s *solver) eliminateTop(ode intfactor.ODE, a, b firstIntegral) answer {
	k, top := s.k, ode.Jet(ode.Order-1)
	steps := slices.Concat(a.steps, b.steps, []trace.Step{trace.New(StepEliminate, top, a.value, a.constant, b.value, b.constant)})
	f, g := a.equation(s, ode), b.equation(s, ode)
	relations := s.withoutSymbol(f, g, top)
	if len(relations) == 0 && ode.Order == 2 {
		return s.curves(ode, k.Subs(f, top, parameterT), k.Subs(g, top, parameterT)).after(steps...)
	}
	return s.alternatives(len(relations), func(i int) answer {
		reduced := answerOf(Solution{Form: Reduced, Relations: []Relation{{Lhs: relations[i]}}})
		return s.continued(ode, reduced, relations[i])
	}).after(steps...)
}

// withoutSymbol returns the relations that f = g = 0 imply for the other symbols than v.
func (s *solver) withoutSymbol(f, g, v cas.Expr) (relations []cas.Expr) {
	k := s.k
	pairs := [][2]cas.Expr{{f, g}, {g, f}}
	for _, pair := range pairs {
		if root, ok := linearRoot(k, pair[0], v); ok {
			return []cas.Expr{k.Subs(pair[1], v, root)}
		}
	}
	if resultant, ok := eliminate(k, f, g, v); ok {
		return []cas.Expr{resultant}
	}
	for _, pair := range pairs {
		if roots := s.realRoots(pair[0], v); len(roots) > 0 && len(roots) <= 2 {
			for _, root := range roots {
				relations = append(relations, k.Subs(pair[1], v, root))
			}
			break
		}
	}
	return relations
}

// curves solves f = g = 0, which hold the parameter _T, for x and y.
func (s *solver) curves(ode intfactor.ODE, f, g cas.Expr) (a answer) {
	k := s.k
	for _, order := range [][4]cas.Expr{{f, ode.Y, g, ode.X}, {f, ode.X, g, ode.Y}, {g, ode.Y, f, ode.X}, {g, ode.X, f, ode.Y}} {
		first, v, second, w := order[0], order[1], order[2], order[3]
		if !first.Has(v) {
			continue
		}
		for _, ofV := range s.realRoots(first, v) {
			for _, ofW := range s.realRoots(k.Subs(second, v, ofV), w) {
				x, y := ofW, k.Subs(ofV, w, ofW)
				if w.Equal(ode.Y) {
					x, y = y, x
				}
				a = a.plus(answerOf(parametric(ode.X, x, ode.Y, y)))
			}
		}
		if a.found() {
			break
		}
	}
	return a
}
