package intfactor

import (
	"slices"

	"odekernel/cas"
)

// Assumptions returns the expressions in the equation's parameters that the
// answers divide by, or without which a first integral loses its top
// derivative. Those that the equation itself divides by are left out.
func Assumptions(k *cas.Context, eq Equation, answers ...cas.Expr) []cas.Expr {
	parameters := slices.DeleteFunc(eq.Expr.Symbols(), func(s cas.Expr) bool {
		return s.Equal(eq.X) || cas.Order(s, eq.Y) >= 0
	})
	if len(parameters) == 0 {
		return nil
	}
	known := divisors(eq.Expr)
	if p, ok := k.Coeffs(eq.Expr, cas.Primed(eq.Y, eq.Order)); ok {
		// Where the top derivative drops out, it is another equation.
		_, factors := k.Factors(p.Lead())
		for _, f := range factors {
			known = append(known, f.Base)
		}
	}
	var assumed []cas.Expr
	for _, answer := range answers {
		for _, d := range append(divisors(answer), clearedDivisors(k, eq, answer)...) {
			symbols := d.Symbols()
			foreign := slices.ContainsFunc(symbols, func(s cas.Expr) bool { return !slices.ContainsFunc(parameters, s.Equal) })
			if len(symbols) > 0 && !foreign && !slices.ContainsFunc(known, d.Equal) && !isPositive(k, d) {
				known, assumed = append(known, d), append(assumed, d)
			}
		}
	}
	slices.SortStableFunc(assumed, func(a, b cas.Expr) int { return a.Size() - b.Size() })
	return assumed
}

// divisors returns the irreducible denominators of e, at every depth.
func divisors(e cas.Expr) []cas.Expr {
	parts := []cas.Expr{e}
	for _, atom := range e.AllAtoms() {
		parts = append(parts, atom.Args()...)
	}
	var bases []cas.Expr
	for _, part := range parts {
		for _, f := range part.DenFactors() {
			bases = append(bases, f.Base)
		}
	}
	return bases
}

// clearedDivisors returns, if r is a first integral, the constant factors of its
// derivative by the top variable. Where one vanishes, r reduces nothing.
func clearedDivisors(k *cas.Context, eq Equation, r cas.Expr) []cas.Expr {
	variables := ODE{X: eq.X, Y: eq.Y, Order: eq.Order}.Variables()
	constant, _ := k.Separate(k.Diff(r, variables[eq.Order]), variables...)
	if constant.IsNumber() {
		return nil
	}
	branches, _ := eq.Branches(k)
	if !slices.ContainsFunc(branches, func(ode ODE) bool { return FirTest(k, ode, r).IsZero() }) {
		return nil
	}
	var bases []cas.Expr
	_, factors := k.Factors(constant.Num())
	for _, f := range factors {
		if atom, ok := f.Base.Atom(); ok && atom.IsRoot() {
			f.Base = atom.Args()[0]
		}
		bases = append(bases, f.Base)
	}
	return bases
}

// isPositive recognises a sum of squares and of at least one positive term.
func isPositive(k *cas.Context, e cas.Expr) bool {
	positive := false
	for _, term := range k.Terms(e) {
		if term.LeadSign() < 0 {
			return false
		}
		_, factors := k.Factors(term)
		canVanish := false
		for _, f := range factors {
			if atom, ok := f.Base.Atom(); ok && atom.Is("exp") {
				continue
			}
			if f.Exp%2 != 0 {
				return false
			}
			canVanish = true
		}
		positive = positive || !canVanish
	}
	return positive
}
