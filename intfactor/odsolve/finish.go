package odsolve

import (
	"slices"

	"odekernel/intfactor"
	"odekernel/intfactor/internal/exprs"
	"odekernel/intfactor/trace"
)

// finished collects the verified solutions of one answer.
type finished struct {
	answer
	recipes  map[uint64]*recipe // by the left side of a relation
	branches []Solution         // the explicit ones that were admitted, before they were tidied
	origins  []origin
	renamed  bool // some constant has absorbed something
}

// An origin is a solution as a method left it, with what became of it.
type origin struct {
	solution Solution
	shown    []Solution
}

// finish turns what a method returned for eq into what people see: each
// solution in its best form that passes verification, none twice, and then the
// singular solutions that the others lack.
func (s *solver) finish(eq intfactor.Equation, a answer) answer {
	if a.verified {
		return s.qualified(eq, a)
	}
	done := finished{answer: answer{steps: a.steps, partial: a.partial, divisors: a.divisors}, recipes: map[uint64]*recipe{}}
	var candidates []Solution
	for _, solution := range a.solutions {
		switch before := len(done.solutions); {
		case solution.Singular:
			candidates = append(candidates, solution)
		case s.admitMirror(eq, solution, &done):
		case s.admitBest(eq, solution, &done):
			done.origins = append(done.origins, origin{solution, done.solutions[before:]})
		default:
			done.partial = true
		}
	}
	if !done.found() {
		return answer{}
	}
	s.attempt(tidyShare, func() { candidates = append(candidates, s.singularCandidates(eq, done.answer)...) })
	general, renamed := len(done.solutions), done.renamed
	for i, candidate := range candidates {
		if slices.ContainsFunc(candidates[:i], candidate.equal) {
			continue
		}
		s.attempt(tidyShare, func() { s.admitBest(eq, candidate, &done) })
	}
	if done.steps = slices.Clip(done.steps); renamed && len(s.open) == 1 {
		done.steps = append(done.steps, trace.New(StepAbsorbed))
	}
	for _, solution := range done.solutions[general:] {
		if r := solution.Relations[0]; solution.Form <= Implicit {
			done.steps = append(done.steps, trace.New(StepSingular, r.Lhs, r.Rhs))
		}
	}
	if done.partial {
		done.steps = append(done.steps, trace.New(StepPartial))
	}
	return done.answer
}

// qualified returns an answer that was proven by the formal rules, marked as
// local unless it is cheap to see that it does not need them.
func (s *solver) qualified(eq intfactor.Equation, a answer) answer {
	if eq.Expr.HasAtom(exprs.HasBranches) {
		p := locally
		s.attempt(domainShare, func() { _, p = check(s.k, eq, a.solutions[0]) })
		a.local = p != exactly
	}
	return a
}

// admitBest adds the best verified form of a solution to done, and reports
// whether there is one.
func (s *solver) admitBest(eq intfactor.Equation, solution Solution, done *finished) bool {
	if solution.Form == Implicit {
		s.attempt(tidyShare, func() { solution = s.simplestRelation(eq, solution) })
		if s.admitExplicit(eq, solution, done) {
			return true
		}
		s.attempt(tidyShare, func() { solution = s.balanced(eq, solution) })
		if constants := constantsOf(eq, solution); len(constants) > 1 && !solution.hides(eq.Y) &&
			len(constantAtoms(solution, constants[0], append(dummiesOf(solution), eq.X, eq.Y))) > 0 {
			// A root of the earlier constant may be all that stood in the way.
			if absorbed := s.absorbConstants(eq, solution); !absorbed.equal(solution) && s.admitExplicit(eq, absorbed, done) {
				return true
			}
		}
	}
	r := new(recipe)
	if solution.Form == Implicit && !solution.Singular {
		// Relations with one left side are the branches of a square root.
		if key := solution.Relations[0].Lhs.Hash(); done.recipes[key] != nil {
			r = done.recipes[key]
		} else {
			done.recipes[key] = r
		}
	}
	return s.admit(eq, solution, r, done)
}

// admitExplicit adds the branches of an implicit solution to done, and reports
// whether there is one that holds.
func (s *solver) admitExplicit(eq intfactor.Equation, solution Solution, done *finished) (admitted bool) {
	branches := s.explicitBranches(eq, solution)
	r := &recipe{shared: len(branches) > 1}
	for _, branch := range branches {
		// A mirror image would only be tidied into the same solution again.
		if s.isKnown(eq, branch, done.branches) {
			admitted = true
		} else if s.admit(eq, branch, r, done) {
			admitted, done.branches = true, append(done.branches, branch)
		}
	}
	return admitted
}

// admit adds a solution to done, as tidy as verification allows, and reports
// whether it holds.
func (s *solver) admit(eq intfactor.Equation, solution Solution, r *recipe, done *finished) bool {
	if solution.Singular && !s.isWorthShowing(eq, solution, done.solutions) {
		return true
	}
	if solution.Singular && slices.ContainsFunc(done.solutions, func(known Solution) bool { return s.covers(eq, known, solution) }) {
		return true
	}
	absorbed := s.absorbLike(eq, solution, r)
	done.renamed = done.renamed || len(r.renamings) > 0
	polished := s.polished(eq, absorbed)
	var halves []Solution
	s.attempt(tidyShare, func() { halves = s.hyperbolicBranches(eq, polished) })
	admitted := false
	for _, half := range halves {
		admitted = s.admitAsIs(eq, half, done) || admitted
	}
	return admitted || slices.ContainsFunc(slices.CompactFunc([]Solution{polished, absorbed, solution}, Solution.equal),
		func(form Solution) bool { return s.admitAsIs(eq, form, done) })
}

// admitAsIs adds a solution to done, unless it is there already, and reports
// whether it holds.
func (s *solver) admitAsIs(eq intfactor.Equation, solution Solution, done *finished) bool {
	if s.isKnown(eq, solution, done.solutions) {
		return true
	}
	p := s.verify(eq, solution)
	if p != unproved {
		done.solutions = append(done.solutions, solution)
		done.numerical = done.numerical || p == numerically
		done.local = done.local || p == locally
	}
	return p != unproved
}
