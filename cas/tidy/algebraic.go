package tidy

// The normal form clears each algebraic atom r, with r^n = R, from its
// denominators, and reduces its powers. Three identities undo that:
//
//	A + B*r = (A^2 - B^2*R)/(A - B*r)   whose numerator may cancel
//	R*A + B*r = r*(A*r + B)             for n = 2
//	v^m = r^n - S                       if R = v^m + S; the polynomials in r may factor further

import (
	"slices"

	"odekernel/cas/poly"
)

// A relation says that v^index is the polynomial value.
type relation struct {
	v     poly.Var
	index int
	value poly.Poly
}

// varsOf lists the variables of f, by descending Var.
func varsOf(f fraction) (vars []poly.Var) {
	vars = make([]poly.Var, 0, 16)
	for _, p := range f.vars {
		vars = append(vars, p.Var)
	}
	for _, s := range f.sums {
		vars = append(vars, s.Poly.Vars()...)
	}
	slices.Sort(vars)
	slices.Reverse(vars)
	return slices.Compact(vars)
}

// relationOf returns the relation of a root, a cosine or a signum.
func (t *tidier) relationOf(v poly.Var) (relation, bool) {
	switch a := t.units[v].atom; {
	case a == nil || a.Index() == 0:
	case a.Is("signum"):
		return relation{v, 2, number(1)}, true
	case a.Is("cos"):
		if sine, ok := t.partner(v, "sin"); ok {
			return relation{v, 2, t.oneMinusSquare(sine)}, true
		}
	case a.IsRoot():
		if p, ok := t.readPolynomial(a.Args()[0]); ok {
			return relation{v, a.Index(), p}, true
		}
	}
	return relation{}, false
}

// apply reduces the powers of r.v in p.
func (t *tidier) apply(r relation, p poly.Poly) poly.Poly {
	if p.Degree(r.v) < r.index {
		return p
	}
	var parts []poly.Poly
	for n, c := range p.Coeffs(r.v) {
		if len(c) > 0 {
			parts = append(parts, poly.Mul(t.k.Budget, c.MulTerm(monomial(r.v, n%r.index)), poly.Pow(t.k.Budget, r.value, n/r.index)))
		}
	}
	return poly.Sum(t.k.Budget, parts)
}

// reduce applies the relations of all roots and cosines to p.
func (t *tidier) reduce(p poly.Poly) poly.Poly {
	for again := true; again; {
		again = false
		for _, v := range p.Vars() {
			if p.Degree(v) < 2 {
				continue
			}
			if r, ok := t.relationOf(v); ok && p.Degree(v) >= r.index {
				p, again = t.apply(r, p), true
			}
		}
	}
	return p
}

// rewrite returns f with each of its sums changed, which must keep their values, and factored anew.
// It fails if no sum changes, or if dependent atoms make one vanish.
func (t *tidier) rewrite(f fraction, change func(poly.Poly) poly.Poly) (g fraction, changed bool) {
	g = fraction{coef: f.coef, vars: f.vars}
	for _, s := range f.sums {
		switch p := change(s.Poly); {
		case len(p) == 0:
			return f, false
		case poly.Equal(p, s.Poly):
			g = g.timesSum(p, s.Exp)
		default:
			g, changed = g.times(t.factorize(p), s.Exp), true
		}
	}
	return g, changed
}

// withoutConjugates moves the roots of f back into the denominator or out of a sum, and reports whether there were any.
func (t *tidier) withoutConjugates(f fraction) (fraction, bool) {
	const mostMoves = 4
	moves := 0
	for ; moves < mostMoves; moves++ {
		g, moved := t.moveRoot(f)
		if !moved {
			break
		}
		f = g
	}
	return f, moves > 0
}

// isInTallTower reports whether vars hold a root of index 16 or more with the base of v.
// Conjugates in such a tower are costly, and not tried.
func (t *tidier) isInTallTower(v poly.Var, vars []poly.Var) bool {
	return slices.ContainsFunc(vars, func(w poly.Var) bool {
		return t.units[w].base == t.units[v].base && t.units[w].ratio.Den.BitLen() > 4
	})
}

func (t *tidier) moveRoot(f fraction) (fraction, bool) {
	b := t.k.Budget
	for _, s := range f.sums {
		if s.Exp < 0 {
			continue
		}
		vars := s.Poly.Vars()
		for _, v := range vars {
			if a := t.units[v].atom; a == nil || a.Index() != 2 || s.Poly.Degree(v) != 1 || t.isInTallTower(v, vars) {
				continue
			}
			r, ok := t.relationOf(v)
			if !ok {
				continue
			}
			c, without := s.Poly.Coeffs(v), f.timesSum(s.Poly, -s.Exp)
			if a, ok := poly.Quo(b, c[0], r.value); ok && len(r.value) > 1 {
				inner := poly.Add(b, a.MulTerm(monomial(v, 1)), c[1])
				if len(inner) < len(s.Poly) {
					return without.timesVar(v, s.Exp).times(t.factorize(inner), s.Exp), true
				}
			}
			if len(s.Poly) > 16 || !f.hasDivisors() && !slices.ContainsFunc(f.vars, func(p poly.Power) bool { return p.Exp < 0 }) {
				continue
			}
			conjugate := poly.Sub(b, c[0], c[1].MulTerm(monomial(v, 1)))
			norm := t.reduce(poly.Mul(b, s.Poly, conjugate))
			if len(norm) == 0 {
				continue
			}
			// Only a norm that cancels is worth factoring.
			if left, rest := t.cancel(norm, without); len(left) < len(norm) || len(norm) == 1 && len(rest.vars) < len(without.vars) {
				return without.times(t.factorize(norm), s.Exp).timesPoly(conjugate, -s.Exp), true
			}
		}
	}
	return f, false
}

// overRoots writes f after factoring it with its roots as generators in place
// of their radicands, or returns nil: x + 2*sqrt(x) + 1 is (sqrt(x) + 1)^2.
func (t *tidier) overRoots(f fraction) *Node {
	var swaps []relation
	for _, v := range varsOf(f) {
		if a := t.units[v].atom; a == nil || !a.IsRoot() || !f.sumsHold(v) {
			continue
		}
		if r, ok := t.relationOf(v); ok {
			if swap, ok := t.inverse(r, f); ok {
				swaps = append(swaps, swap)
			}
		}
	}
	if len(swaps) == 0 || len(swaps) > 3 {
		return nil
	}
	g, changed := t.rewrite(f, func(p poly.Poly) poly.Poly {
		for range swaps { // once for each storey of a tower
			for _, swap := range swaps {
				p = t.apply(swap, p)
			}
		}
		return p
	})
	if !changed {
		return nil
	}
	g = t.regroup(g, radicals|powers)
	back := fraction{coef: g.coef, vars: g.vars}
	for _, s := range g.sums {
		p := t.reduce(s.Poly)
		if len(p) == 0 {
			return nil
		}
		back = back.times(t.factorize(p), s.Exp)
	}
	return t.asProduct(back)
}

// inverse solves the relation of a root for a power of another variable that occurs in the sums of f.
func (t *tidier) inverse(r relation, f fraction) (relation, bool) {
	for i, term := range r.value {
		if len(term.Mono) != 1 || !term.Coef.Abs().IsOne() {
			continue
		}
		v, others := term.Mono[0].Var, slices.Delete(slices.Clone(r.value), i, i+1)
		if others.Degree(v) <= 0 && f.sumsHold(v) && (t.units[v].class != parameters || len(others) == 0) {
			value := poly.Sub(t.k.Budget, poly.Poly{monomial(r.v, r.index)}, others)
			return relation{v, term.Mono[0].Exp, value.Scale(term.Coef)}, true
		}
	}
	return relation{}, false
}

// withRootOut writes a sum A + B*r, where r is the square root of a term R, as (A*r + B*R)/r.
func (t *tidier) withRootOut(f fraction) (fraction, bool) {
	if len(f.sums) != 1 || f.sums[0].Exp != 1 {
		return f, false
	}
	p := f.sums[0].Poly
	for _, v := range p.Vars() {
		if r, ok := t.relationOf(v); ok && r.index == 2 && len(r.value) == 1 && len(r.value[0].Mono) == 1 {
			return f.timesSum(p, -1).timesPoly(t.apply(r, p.MulTerm(monomial(v, 1))), 1).timesVar(v, -1), true
		}
	}
	return f, false
}
