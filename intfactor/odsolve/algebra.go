package odsolve

import (
	"cmp"
	"slices"

	"odekernel/cas"
)

// atomsWhere lists the atoms of e, at every depth, that satisfy keep.
func atomsWhere(e cas.Expr, keep func(*cas.Atom) bool) []cas.Expr {
	if !e.HasAtom(keep) {
		return nil
	}
	var atoms []cas.Expr
	for _, a := range e.AllAtoms() {
		if keep(a) {
			atoms = append(atoms, a.Expr())
		}
	}
	return atoms
}

func isIntegral(a *cas.Atom) bool { return a.Kind() == cas.KindIntegral }

// isIntegralOf recognises the open integrals that hold v.
func isIntegralOf(v cas.Expr) func(*cas.Atom) bool {
	return func(a *cas.Atom) bool { return isIntegral(a) && a.Has(v) }
}

// varying returns e without its constant factor: the one free of vs.
func varying(k *cas.Context, e cas.Expr, vs ...cas.Expr) cas.Expr {
	_, rest := k.Separate(e, vs...)
	return rest
}

// logDerivative returns (de/dv)/e.
func logDerivative(k *cas.Context, e, v cas.Expr) cas.Expr { return k.Div(k.Diff(e, v), e) }

// linearRoot solves e = 0 for the atom v if its numerator is linear in v.
func linearRoot(k *cas.Context, e, v cas.Expr) (cas.Expr, bool) {
	p, ok := k.Coeffs(e.Num(), v)
	if !ok || p.Degree() != 1 {
		return cas.Expr{}, false
	}
	return k.Div(p[0], p[1]).Neg(), true
}

// factorsWith lists the irreducible factors of the numerator of e that hold
// any of vs.
func factorsWith(k *cas.Context, e cas.Expr, vs ...cas.Expr) []cas.Expr {
	if e.IsZero() {
		return nil
	}
	_, factors := k.Factors(e.Num())
	var bases []cas.Expr
	for _, f := range factors {
		if f.Exp > 0 && f.Base.Has(vs...) {
			bases = append(bases, f.Base)
		}
	}
	return bases
}

// remainders reduces es modulo the numerator of f, as polynomials in the atom
// in which f has the least degree.
func remainders(k *cas.Context, f cas.Expr, es ...cas.Expr) ([]cas.Expr, bool) {
	type divisor struct {
		variable cas.Expr
		cas.Poly
	}
	var divisors []divisor
	for _, atom := range f.Num().Atoms() {
		if p, ok := k.Coeffs(f.Num(), atom.Expr()); ok && !atom.IsAlgebraic() {
			divisors = append(divisors, divisor{atom.Expr(), p})
		}
	}
	slices.SortStableFunc(divisors, func(a, b divisor) int {
		return cmp.Or(a.Degree()-b.Degree(), a.Lead().Size()-b.Lead().Size())
	})
	rests := make([]cas.Expr, len(es))
choices:
	for _, d := range divisors {
		for i, e := range es {
			p, ok := k.Coeffs(e, d.variable)
			if !ok {
				continue choices
			}
			if rests[i] = e; p.Degree() >= d.Degree() {
				_, rest := k.PolyDivMod(p, d.Poly)
				rests[i] = k.PolyEval(rest, d.variable)
			}
		}
		return rests, true
	}
	return nil, false
}

// eliminate returns the resultant of the numerators of f and g in v.
func eliminate(k *cas.Context, f, g, v cas.Expr) (cas.Expr, bool) {
	p, fIsPolynomial := k.Coeffs(f.Num(), v)
	q, gIsPolynomial := k.Coeffs(g.Num(), v)
	if !fIsPolynomial || !gIsPolynomial || p.Degree() < 1 || q.Degree() < 1 {
		return cas.Expr{}, false
	}
	resultant := k.Resultant(p, q)
	return resultant, !resultant.IsZero()
}

func isSign(a *cas.Atom) bool { return a.Is("signum") }

// isOpaque recognises the arbitrary functions and open integrals of v.
func isOpaque(v cas.Expr) func(*cas.Atom) bool {
	return func(a *cas.Atom) bool { return (a.Kind() == cas.KindFunction || isIntegral(a)) && a.Has(v) }
}

func isRootOf(c cas.Expr) func(*cas.Atom) bool {
	return func(a *cas.Atom) bool { return a.IsRoot() && a.Has(c) }
}
