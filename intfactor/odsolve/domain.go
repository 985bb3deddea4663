package odsolve

// Squaring widens a solution: y = sin(x + C) satisfies y' = sqrt(1 - y^2) only
// where cos(x + C) is positive. The signs that its proof has to fix say where.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
)

// maxConditionSize bounds a condition that is worth reading.
const maxConditionSize = 24

// withDomains fills in where each solution holds, and reports whether
// some solution still rests on the formal rules.
func withDomains(k *cas.Context, eq intfactor.Equation, solutions []Solution) (placed []Solution, local bool) {
	placed, explained := slices.Clone(solutions), false
	for i, solution := range solutions {
		residual, _ := substitute(k, eq, solution)
		if k.IsZero(residual) {
			continue
		}
		where := positives(k, residual)
		for j, condition := range where {
			where[j] = signPart(k, condition)
		}
		isUnreadable := func(e cas.Expr) bool { return e.Size() > maxConditionSize || e.Neg().IsOne() }
		if len(where) > 0 && !slices.ContainsFunc(where, isUnreadable) {
			placed[i].Where, explained = slices.DeleteFunc(where, cas.Expr.IsOne), true
			placed[i] = forPositiveConstants(k, eq, placed[i])
		} else if side, ok := sideOf(k, eq, solution); ok {
			placed[i].Where, explained = []cas.Expr{side}, true
		} else if _, p := check(k, eq, solution); p != exactly {
			local = true
		}
	}
	isComplex := func(solution Solution) bool { return isNowhereReal(k, solution, eq.X) }
	if kept := slices.DeleteFunc(slices.Clone(placed), isComplex); (answer{solutions: kept}).found() {
		placed = kept
	}
	return placed, local || !explained
}

// sideOf returns u or -u, if eq holds abs(u) and the solution holds where that is positive.
func sideOf(k *cas.Context, eq intfactor.Equation, solution Solution) (cas.Expr, bool) {
	for _, a := range eq.Expr.Atoms() {
		if !isSign(a) {
			continue
		}
		for _, sign := range []cas.Expr{cas.Int(1), cas.Int(-1)} {
			half := eq
			half.Expr = k.Subs(eq.Expr, a.Expr(), sign)
			if residual, _ := substitute(k, half, solution); k.IsZero(residual) {
				return k.Mul(sign, a.Args()[0]), true
			}
		}
	}
	return cas.Expr{}, false
}

// forPositiveConstants changes the sign of a constant that a solution needs to be negative:
// y' = abs(y) has y = -C*exp(-x) for C > 0.
func forPositiveConstants(k *cas.Context, eq intfactor.Equation, solution Solution) Solution {
	isNegative := func(e cas.Expr) bool {
		return !slices.ContainsFunc(k.Terms(e), func(term cas.Expr) bool { return term.LeadSign() > 0 }) &&
			!slices.ContainsFunc(e.Atoms(), func(a *cas.Atom) bool { return !a.IsExponential() && constantNumber(a.Expr()) == 0 })
	}
	if len(solution.Where) != 1 || !isNegative(solution.Where[0]) {
		return solution
	}
	for _, c := range constantsOf(eq, solution) {
		if condition := k.Subs(solution.Where[0], c, c.Neg()); !isNegative(condition) {
			solution = solution.with(k, c, c.Neg())
			solution.Where = []cas.Expr{condition}
			break
		}
	}
	return solution
}

// isNowhereReal reports whether a solution holds only where a radicand in its slope is negative.
func isNowhereReal(k *cas.Context, solution Solution, x cas.Expr) bool {
	if solution.Form != Explicit || len(solution.Where) == 0 {
		return false
	}
	return slices.ContainsFunc(k.Diff(solution.Relations[0].Rhs, x).Atoms(), func(a *cas.Atom) bool {
		return a.IsRoot() && a.Index() == 2 && slices.ContainsFunc(solution.Where, a.Args()[0].Neg().Equal)
	})
}

// positives returns expressions whose being positive makes the residual zero,
// or nothing if no signs do that.
func positives(k *cas.Context, residual cas.Expr) (conditions []cas.Expr) {
	signs, zeroing := zeroingSigns(k, residual, k.IsZero)
	choices := slices.Collect(zeroing)
	if len(choices) == 0 {
		if value, ok := rootValue(k, residual, k.IsZero); ok {
			return []cas.Expr{value}
		}
		return nil
	}
	for i, sign := range signs {
		atom, _ := sign.Atom()
		flipped := slices.Clone(choices[0])
		flipped[i] = flipped[i].Neg()
		if !slices.ContainsFunc(choices, func(choice []cas.Expr) bool { return slices.EqualFunc(choice, flipped, cas.Expr.Equal) }) {
			conditions = append(conditions, k.Mul(choices[0][i], atom.Args()[0]))
		}
	}
	if len(conditions) > 1 && 2*len(choices) == 1<<len(signs) {
		return []cas.Expr{k.Mul(conditions...)} // only their product matters
	}
	return conditions
}

// signPart returns e without its factors that are never negative.
func signPart(k *cas.Context, e cas.Expr) cas.Expr {
	unit, factors := k.SquareFree(e)
	part := cas.Int(unit.LeadSign())
	for _, f := range factors {
		switch atom, isAtom := f.Base.Atom(); {
		case f.Exp%2 == 0 || isAtom && (atom.IsRoot() || atom.IsExponential()):
		case isAtom && atom.Is("signum"):
			part = k.Mul(part, atom.Args()[0])
		case dominantSign(k, f.Base) != 0:
			part = k.Scale(part, dominantSign(k, f.Base), 1)
		default:
			part = k.Mul(part, f.Base)
		}
	}
	return part
}

// dominantSign returns the sign of a polynomial in sines and cosines whose
// constant term outweighs all others, and 0 for any other e.
func dominantSign(k *cas.Context, e cas.Expr) int {
	if slices.ContainsFunc(e.Atoms(), func(a *cas.Atom) bool { return !a.IsTrig() }) {
		return 0
	}
	var sign int
	var margin cas.Expr
	for _, term := range k.Terms(e) {
		size, _ := k.Factors(k.Scale(term, term.LeadSign(), 1))
		if len(term.Atoms()) == 0 {
			sign, size = term.LeadSign(), size.Neg()
		}
		margin = k.Sub(margin, size)
	}
	if margin.LeadSign() <= 0 {
		return 0
	}
	return sign
}
