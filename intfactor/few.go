package intfactor

// Factors that depend on one or two of the variables, at any order. The
// conditions of exact.go are linear in mu and must hold for all values of the
// other variables, so they split into an overdetermined system.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor/internal/overdetermined"
)

// factorIn returns the method that decides whether there is a factor in the one
// or two variables vs.
func factorIn(vs ...cas.Expr) func(*attempt) {
	return func(a *attempt) {
		s := overdetermined.New(a.k, 1, vs...)
		a.requireExact(s, overdetermined.Unknown(0), a.otherThan(vs))
		if s.Trivial() {
			a.doubtful = !isElementary(a.ode.Phi) // the splitting could have met dependent functions
			a.ruleOut(StepNoFactorIn, vs...)
			return
		}
		a.note(StepFactorIn, vs...)
		for _, solution := range s.Solutions() {
			a.propose(solution[0])
		}
	}
}

// requireExact adds to s the conditions for the linear form mu to be a factor.
// The unknowns of s do not depend on the variables others.
func (j *jetSpace) requireExact(s *overdetermined.System, mu overdetermined.Form, others []cas.Expr) {
	top := j.ode.Order
	for r, i := mu, top; i >= atY && !s.Trivial(); i-- {
		mu, r = s.Reduce(mu), s.Reduce(r)
		terms := []overdetermined.Form{s.Scale(mu, j.slope(i))}
		for v, velocity := range j.velocities {
			terms = append(terms, s.Scale(s.Diff(r, j.vars[v]), velocity))
		}
		r = s.Sum(terms...).Map(cas.Expr.Neg)
		if i > atY {
			s.Require(s.Sum(s.Diff(r, j.vars[top]), s.Diff(mu, j.vars[i-1]).Map(cas.Expr.Neg)), others...)
		} else {
			s.Require(r, others...)
		}
	}
}

// otherThan returns the variables that are not among vs.
func (j *jetSpace) otherThan(vs []cas.Expr) []cas.Expr {
	return slices.DeleteFunc(slices.Clone(j.vars), func(v cas.Expr) bool { return slices.ContainsFunc(vs, v.Equal) })
}

// pairShare bounds the work on one pair of variables.
const pairShare = 400_000

// pairFactors tries every pair of variables, the lowest derivatives first.
func pairFactors(a *attempt) {
	for j, v := range a.vars {
		for _, u := range a.vars[:j] {
			a.aside(func() { _ = a.k.Share(pairShare, func() { factorIn(u, v)(a) }) }) // a costly pair gives way to the next
		}
	}
}
