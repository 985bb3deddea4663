package odsolve

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/tidy"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

// finish turns what a method returned for eq into what people see: each
// solution in its best form that passes verification, none twice, and then the
// singular solutions that the others lack.
func (s *solver) finish(eq intfactor.Equation, a answer) answer {
	if a.verified && eq.Order > 1 && s.k.Rebuild(eq.Expr).Equal(eq.Expr) && !hasAtom(eq.Expr, isPower) {
		// The formal rules change nothing in such an equation.
		return answer{solutions: a.solutions, steps: a.steps, numerical: a.numerical}
	}
	done := answer{steps: a.steps, partial: a.partial}
	var candidates []Solution
	for _, solution := range a.solutions {
		if solution.Singular {
			candidates = append(candidates, solution)
		} else if !s.admitBest(eq, solution, &done) {
			done.partial = true
		}
	}
	if !done.found() {
		return answer{}
	}
	s.attempt(tidyShare, func() { candidates = append(candidates, singularCandidates(s.k, eq)...) })
	general := len(done.solutions)
	for _, candidate := range candidates {
		s.attempt(tidyShare, func() { s.admitBest(eq, candidate, &done) })
	}
	done.steps = slices.Clip(done.steps)
	for _, solution := range done.solutions[general:] {
		if r := solution.Relations[0]; solution.Form <= Implicit {
			done.steps = append(done.steps, trace.New(StepSingular, r.Lhs, r.Rhs))
		}
	}
	if done.partial {
		done.steps = append(done.steps, trace.New(StepPartial))
	}
	return done
}

// admitBest adds the best verified form of a solution to done, and reports
// whether there is one.
func (s *solver) admitBest(eq intfactor.Equation, solution Solution, done *answer) bool {
	if solution.Form == Implicit {
		s.attempt(tidyShare, func() { solution = s.simplestRelation(eq, solution) })
		admitted := false
		for _, branch := range s.explicitBranches(eq, solution) {
			admitted = s.admit(eq, branch, done) || admitted
		}
		if admitted {
			return true
		}
		s.attempt(tidyShare, func() { solution = s.balanced(eq, solution) })
	}
	return s.admit(eq, solution, done)
}

// admit adds a solution to done with its constants absorbed, unless it is there
// already, and reports whether it holds.
func (s *solver) admit(eq intfactor.Equation, solution Solution, done *answer) bool {
	if solution.Singular && !s.isWorthShowing(eq, solution, done.solutions) {
		return true
	}
	tidied := s.absorbConstants(eq, solution)
	for _, form := range []Solution{tidied, solution} {
		if slices.ContainsFunc(done.solutions, func(known Solution) bool { return s.covers(eq, known, form) }) {
			return true
		}
		if p := s.verify(eq, form); p != unproved {
			done.solutions = append(done.solutions, form)
			done.numerical = done.numerical || p == numerically
			done.local = done.local || p == locally
			return true
		}
		if tidied.equal(solution) {
			break
		}
	}
	return false
}

// explicitBranches solves an implicit solution for y. It returns nothing if
// that would lose real branches or be much longer than the relation.
func (s *solver) explicitBranches(eq intfactor.Equation, solution Solution) (branches []Solution) {
	k, relation := s.k, solution.Relations[0]
	s.attempt(tidyShare, func() {
		roots := s.realRoots(relation.zero(k), eq.Y)
		var found []Solution
		for _, root := range roots {
			branch := explicit(eq.Y, root)
			branch.Singular = solution.Singular
			found = append(found, branch)
		}
		if len(roots) > 0 && (solution.Singular && len(roots) <= 2 || isReasonable(k, relation, roots, eq.Y)) {
			branches = found
		}
	})
	return branches
}

// isReasonable weighs the roots of a relation against the relation itself.
func isReasonable(k *cas.Context, relation Relation, roots []cas.Expr, y cas.Expr) bool {
	if _, isLinear := linearRoot(k, relation.zero(k), y); isLinear {
		return true
	}
	if len(roots) > 4 || roots[0].IsComplex() && !relation.zero(k).IsComplex() {
		return false
	}
	total := 0
	for _, root := range roots {
		total += tidy.Size(k, root)
	}
	return total <= 3*(tidy.Size(k, relation.Lhs)+tidy.Size(k, relation.Rhs))+12
}

// covers reports whether solution adds nothing to known: it is a member of that
// family, or the same family with its last constant renamed.
func (s *solver) covers(eq intfactor.Equation, known, solution Solution) (covered bool) {
	if known.equal(solution) {
		return true
	}
	constants := constantsOf(eq, known)
	if len(constants) == 0 || known.Form > Implicit || solution.Form > Implicit {
		return false
	}
	k, c := s.k, constants[len(constants)-1]
	s.attempt(tidyShare, func() {
		if solution.Singular {
			covered = isMember(k, eq, known, solution, constants)
			return
		}
		target := solution.Relations[0].zero(k).Num()
		renamings := []cas.Expr{c, c.Neg(), k.Inv(c), k.Inv(c).Neg()}
		if hasAtom(target, func(a *cas.Atom) bool { return a.Is("sin") || a.Is("cos") }) {
			renamings = append(renamings, k.Add(c, cas.Pi), k.Sub(cas.Pi, c))
		}
		covered = slices.ContainsFunc(renamings, func(renamed cas.Expr) bool {
			other := k.Strict().Subs(known.Relations[0].zero(k), c, renamed).Num()
			return other.Equal(target) || other.Equal(target.Neg())
		})
	})
	return covered
}
