package tidy

// Partial fractions as a rival to one quotient.

import (
	"cmp"
	"slices"

	"odekernel/cas"
	"odekernel/cas/poly"
)

// partialFractions writes p*rest in partial fractions, or returns nil if they are unlikely to beat the given size.
func (t *tidier) partialFractions(p poly.Poly, rest fraction, size int) (best *Node) {
	const mostNested, mostTried = 2, 2
	if size < 14 || len(p) < 2 || len(p) < 3 && size < 40 || t.apart >= mostNested || !rest.hasDivisors() {
		return nil
	}
	var candidates []poly.Var
	for _, v := range p.Vars() {
		degree, poles := max(-rest.exponent(v), 0), max(-rest.exponent(v), 0)
		for _, s := range rest.sums {
			if d := s.Poly.Degree(v); d > 0 && s.Exp < 0 {
				degree, poles = degree-d*s.Exp, poles-s.Exp
			}
		}
		if t.units[v].class&(parameters|constants|radicals|angular) == 0 && rest.sumsHold(v) && (poles > 1 || p.Degree(v) >= degree) {
			candidates = append(candidates, v)
		}
	}
	slices.SortStableFunc(candidates, func(a, b poly.Var) int {
		const names = variables | unknowns | derivatives
		return cmp.Compare(t.units[b].class&names, t.units[a].class&names)
	})
	t.apart++
	defer func() { t.apart-- }()
	for _, v := range candidates[:min(len(candidates), mostTried)] {
		var pieces []cas.Expr
		if t.left < 0 || t.k.Share(int64(20_000+200*size), func() { pieces = t.pieces(t.expr(rest.timesPoly(p, 1)), t.units[v].atom.Expr()) }) != nil {
			continue
		}
		terms := 0
		for _, piece := range pieces {
			terms += piece.NumTerms()
		}
		if len(pieces) < 2 || terms > len(p)+1 {
			continue
		}
		parts := make([]*Node, len(pieces))
		for i, piece := range pieces {
			parts[i] = t.quotient(t.read(piece))
		}
		best = shorter(best, t.newSum(parts))
	}
	return best
}

// pieces returns the partial fractions of e in v.
func (t *tidier) pieces(e, v cas.Expr) (pieces []cas.Expr) {
	polynomial, fractions := t.k.Apart(e, v)
	if len(polynomial) > 0 {
		pieces = append(pieces, t.k.PolyEval(polynomial, v))
	}
	for _, f := range fractions {
		if len(f.Num) > 0 {
			pieces = append(pieces, t.k.Mul(t.k.PolyEval(f.Num, v), t.k.PowInt(t.k.Inv(f.Base), f.Exp)))
		}
	}
	return pieces
}

// expr returns the normal form of a fraction in the atoms of the normal form.
func (t *tidier) expr(f fraction) cas.Expr {
	monomial := func(coef Ratio, powers []poly.Power) cas.Expr {
		factors := []cas.Expr{coef.expr()}
		for _, p := range powers {
			factors = append(factors, t.k.PowInt(t.units[p.Var].atom.Expr(), p.Exp))
		}
		return t.k.Mul(factors...)
	}
	factors := []cas.Expr{monomial(f.coef, f.vars)}
	for _, s := range f.sums {
		terms := make([]cas.Expr, len(s.Poly))
		for i, term := range s.Poly {
			terms[i] = monomial(whole(term.Coef), term.Mono)
		}
		factors = append(factors, t.k.PowInt(t.k.Add(terms...), s.Exp))
	}
	return t.k.Mul(factors...)
}
