package odsolve

// Two solutions overlap when one is a member of the other's family, or both are
// one family under different constants.

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/solve"
	"odekernel/intfactor"
	"odekernel/intfactor/internal/exprs"
)

// maxMirrored bounds the constants whose signs are tried in all combinations.
const maxMirrored = 3

// isKnown reports whether a solution repeats one of the known ones.
func (s *solver) isKnown(eq intfactor.Equation, solution Solution, known []Solution) bool {
	return slices.ContainsFunc(known, func(other Solution) bool { return s.repeats(eq, other, solution) })
}

// repeats reports whether solution is known with its constants renamed: their
// signs changed, and the last one inverted or turned by Pi.
func (s *solver) repeats(eq intfactor.Equation, known, solution Solution) (same bool) {
	if known.equal(solution) {
		return true
	}
	constants := constantsOf(eq, known)
	if len(constants) == 0 || known.Form != solution.Form || known.Form > Implicit || known.Singular != solution.Singular {
		return false
	}
	k := s.k.Strict()
	constants = constants[max(len(constants)-maxMirrored, 0):]
	mine, theirs := known.Relations[0], solution.Relations[0]
	sharesIntegral := isLoneIntegral(mine.Lhs) && mine.Lhs.Equal(theirs.Lhs)
	if sharesIntegral {
		// The constants in a shared integral must stay as they are.
		if constants = slices.DeleteFunc(constants, func(c cas.Expr) bool { return mine.Lhs.Has(c) }); len(constants) == 0 {
			return false
		}
	}
	last := len(constants) - 1
	s.attempt(tidyShare, func() {
		if sharesIntegral {
			if slope := k.Diff(mine.Rhs, eq.X); !slope.Has(constants...) && !slope.Equal(k.Diff(theirs.Rhs, eq.X)) {
				return // they differ where no constant reaches
			}
		}
		source, target := mine.zero(k), theirs.zero(k).Num()
		if source.NumTerms() != target.NumTerms() {
			return
		}
		renamings := []cas.Expr{constants[last], k.Inv(constants[last])}
		if target.HasAtom(func(a *cas.Atom) bool { return a.IsTrig() && a.Has(constants[last]) }) {
			renamings[1] = k.Add(constants[last], cas.Pi)
		}
		for choice := 0; choice < 2<<len(constants) && !same; choice++ {
			values := append(slices.Clone(constants[:last]), renamings[choice>>len(constants)])
			for i := range values {
				if choice>>i&1 == 1 {
					values[i] = values[i].Neg()
				}
			}
			other := k.SubsAll(source, constants, values).Num()
			same = other.Equal(target) || other.Equal(target.Neg())
		}
		if !same && last == 0 && known.Form == Explicit && k.Den(source).Has(constants[0]) {
			same = s.covers(eq, known, solution)
		}
	})
	return same
}

// covers reports whether finite values of the constants of a family give the
// solution member.
func (s *solver) covers(eq intfactor.Equation, family, member Solution) (covered bool) {
	constants := constantsOf(eq, family)
	if len(constants) == 0 || family.Form > Implicit || member.Form > Implicit || family.hides(eq.Y) {
		return family.equal(member)
	}
	k, own := s.k, constantsOf(eq, member)
	isFamily := len(own) > 0 && member.has(eq.X)
	if isFamily && family.Form == Implicit {
		return false // it lies where the relation degenerates, and says nothing about y
	}
	s.attempt(tidyShare, func() {
		for _, c := range own {
			name, _ := c.Name()
			member = member.with(k, c, cas.Unused("_K"+name, eq.Expr))
		}
		f, r := family.Relations[0].zero(k), member.Relations[0]
		if isFamily && member.Form == Explicit && len(constants) > len(own) {
			// A smaller family inside a larger one is where a constant is zero.
			gap := k.Subs(f, eq.Y, r.Rhs)
			covered = slices.ContainsFunc(constants, func(c cas.Expr) bool {
				return vanishesAt(k, gap, c, cas.Expr{}, slices.DeleteFunc(slices.Clone(constants), c.Equal), eq.X)
			})
		} else if member.Form == Explicit {
			covered = canVanish(k, k.Subs(f, eq.Y, r.Rhs), constants, eq.X)
		} else if gaps, ok := remainders(k, r.zero(k), f.Num()); ok && !gaps[0].IsZero() {
			covered = canVanish(k, gaps[0], constants, eq.X, eq.Y)
		}
	})
	return covered
}

// canVanish reports whether finite values of the constants make e zero for all
// values of the variables. It fixes one constant after another, each at 0 or at
// a zero of a factor of e or of its derivative.
func canVanish(k *cas.Context, e cas.Expr, constants []cas.Expr, variables ...cas.Expr) bool {
	if k.IsZero(e) {
		return true
	}
	var slope cas.Expr
	if len(constants) > 1 {
		if slope = k.Diff(e, variables[0]); !slope.Has(constants...) && !k.IsZero(slope) {
			return false
		}
	}
	for i, c := range constants {
		if !e.Has(c) {
			continue
		}
		condition, _ := k.Separate(e.Num(), variables...)
		if !condition.Has(c) && !slope.IsZero() {
			condition, _ = k.Separate(slope.Num(), variables...)
		}
		values := []cas.Expr{{}}
		if condition.Has(c) {
			roots, _ := solve.For(k, condition, c)
			values = exprs.AppendNew(values, roots...)
		}
		others := slices.Delete(slices.Clone(constants), i, i+1)
		for _, value := range values {
			if vanishesAt(k, e, c, value, others, variables...) {
				return true
			}
		}
	}
	return false
}

// vanishesAt is canVanish for the other constants, once c has a real value.
func vanishesAt(k *cas.Context, e, c, value cas.Expr, others []cas.Expr, variables ...cas.Expr) (vanishes bool) {
	return k.Try(func() {
		fixed := k.Subs(e, c, value)
		vanishes = (e.IsComplex() || !value.IsComplex() && !fixed.IsComplex()) && canVanish(k, fixed, others, variables...)
	}) == nil && vanishes
}
