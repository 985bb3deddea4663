package odsolve

import (
	"math"
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

// An answer is what a method makes of an equation. The zero answer declines.
type answer struct {
	solutions []Solution
	steps     []trace.Step
	partial   bool // some branch of the equation has no solution here
	verified  bool // final as it stands: tidy, and proven by the formal rules

	fallback *answer    // a reduction to return if the solutions fail verification; may be nil
	divisors []cas.Expr // expressions in the parameters that the solutions need to be nonzero, but do not show

	numerical, local bool // as in Result; set by verification
}

// answerOf is the answer with one solution.
func answerOf(solution Solution, steps ...trace.Step) answer {
	return answer{solutions: []Solution{solution}, steps: steps}
}

// found reports whether the answer holds more than singular solutions.
func (a answer) found() bool {
	return slices.ContainsFunc(a.solutions, func(solution Solution) bool { return !solution.Singular })
}

// solved reports whether no branch is left with an equation to solve.
func (a answer) solved() bool {
	return a.found() && !a.partial && !slices.ContainsFunc(a.solutions, func(solution Solution) bool {
		return !solution.Singular && solution.Form >= Reduced
	})
}

// distance ranks answers to eq: 0 when solved, and larger the more is left.
func (a answer) distance(eq intfactor.Equation) int {
	if !a.found() {
		return math.MaxInt
	}
	worst := 0
	for _, solution := range a.solutions {
		if !solution.Singular && solution.Form >= Reduced {
			worst = max(worst, 2*solution.order(eq.Y)+int(solution.Form-Reduced))
		}
	}
	if a.partial {
		return 2*worst + 1
	}
	return 2 * worst
}

// isUnwieldy reports whether a first-order answer integrates in one variable
// with the other as a parameter. Another method may well avoid that.
func (a answer) isUnwieldy(eq intfactor.Equation) bool {
	isPartial := func(atom *cas.Atom) bool {
		if !isIntegral(atom) {
			return false
		}
		integrand, _, _ := atom.Integral()
		return integrand.Has(eq.X, eq.Y)
	}
	return eq.Order == 1 && slices.ContainsFunc(a.solutions, func(solution Solution) bool {
		return solution.hasAtom(isPartial)
	})
}

// beats reports whether a is a better answer to eq than b.
func (a answer) beats(eq intfactor.Equation, b answer) bool {
	if mine, theirs := a.distance(eq), b.distance(eq); mine != theirs {
		return mine < theirs
	}
	return a.found() && b.isUnwieldy(eq) && !a.isUnwieldy(eq)
}

// after returns the answer with steps put before its own.
func (a answer) after(steps ...trace.Step) answer {
	if !a.found() {
		return answer{}
	}
	a.steps, a.verified = slices.Concat(steps, a.steps), false
	if a.fallback != nil {
		fallback := a.fallback.after(steps...)
		a.fallback = &fallback
	}
	return a
}

// plus returns the union of two answers.
func (a answer) plus(b answer) answer {
	return answer{
		solutions: slices.Concat(a.solutions, b.solutions),
		steps:     slices.Concat(a.steps, b.steps),
		divisors:  slices.Concat(a.divisors, b.divisors),
		partial:   a.partial || b.partial,
		numerical: a.numerical || b.numerical,
		local:     a.local || b.local,
	}
}

// back undoes a change of variables in an answer made of relations without
// derivatives: each of olds is replaced by the matching one of news.
func (a answer) back(k *cas.Context, olds, news []cas.Expr) answer {
	solutions := make([]Solution, 0, len(a.solutions))
	for _, solution := range a.solutions {
		if solution.Form > Implicit {
			a.partial = a.partial || !solution.Singular
			continue
		}
		solution.Form = Implicit
		solutions = append(solutions, solution.mapped(func(e cas.Expr) cas.Expr { return k.SubsAll(e, olds, news) }))
	}
	a.solutions, a.verified, a.fallback = solutions, false, nil
	return a
}

func (a answer) openIntegrals() (count int) {
	for _, solution := range a.solutions {
		for _, side := range solution.sides() {
			count += len(atomsWhere(side, isIntegral))
		}
	}
	return count
}
