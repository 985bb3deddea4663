package solve

import (
	"math"
	"slices"

	"odekernel/cas"
)

// radical returns some n-th root of e, with every n-th power taken out. Which
// root does not matter where all are wanted, so no absolute value arises.
func radical(k *cas.Context, e cas.Expr, n int) cas.Expr {
	if e.IsZero() {
		return e
	}
	inside, factors := k.SquareFree(e)
	outside := cas.Int(1)
	for _, f := range factors {
		whole := f.Exp / n
		if n == 2 && f.Exp < 0 {
			whole = (f.Exp - 1) / 2 // clears the denominator
		}
		outside = k.Mul(outside, k.PowInt(f.Base, whole))
		inside = k.Mul(inside, k.PowInt(f.Base, f.Exp-n*whole))
	}
	for _, a := range inside.Atoms() {
		if n != 2 || !a.Is("sin") {
			continue
		}
		cos := k.Cos(a.Args()[0])
		if rest := k.Div(inside, k.Mul(cos, cos)); k.Den(rest).IsNumber() && !k.Den(rest).Has(a.Expr()) {
			outside, inside = k.Mul(outside, cos), rest
		}
	}
	return k.Mul(outside, k.Pow(inside, cas.Frac(1, n)))
}

// sqrt returns one of the square roots of e, in its simplest form.
func (f *rootFinder) sqrt(e cas.Expr) cas.Expr {
	k := f.k
	if f.isNegative(e) {
		return k.Mul(cas.I, f.sqrt(e.Neg()))
	}
	if root, ok := f.denest(e); ok {
		return root
	}
	return radical(k, e, 2)
}

// denest uses sqrt(a + b r) = s + b r/(2s), where r is a square root and
// 2 s^2 = a + sqrt(a^2 - b^2 r^2), if the last root is exact.
func (f *rootFinder) denest(e cas.Expr) (cas.Expr, bool) {
	k := f.k
	roots := slices.DeleteFunc(slices.Clone(e.Atoms()), func(a *cas.Atom) bool { return !a.IsRoot() })
	if len(roots) != 1 || roots[0].Index() != 2 {
		return e, false
	}
	p, ok := k.Coeffs(e, roots[0].Expr())
	if !ok {
		return e, false
	}
	a, surd := p[0], k.Sub(e, p[0])
	norm := k.Sub(k.Mul(a, a), k.Mul(surd, surd))
	d := radical(k, norm, 2)
	if hasNewRoot(d, norm) {
		return e, false
	}
	for _, d := range []cas.Expr{d, d.Neg()} {
		square := k.Scale(k.Add(a, d), 1, 2)
		if s := radical(k, square, 2); !s.IsZero() && (e.IsNumber() || !hasNewRoot(s, e)) {
			return k.Add(s, k.Div(surd, k.Add(s, s))), true
		}
	}
	return e, false
}

// hasNewRoot reports whether e has a radical that old lacks.
func hasNewRoot(e, old cas.Expr) bool {
	return slices.ContainsFunc(e.Atoms(), func(a *cas.Atom) bool { return a.IsRoot() && !old.Has(a.Expr()) })
}

// isNegative reports whether e is a negative number or, if parameters count as
// positive, a sum of negative terms.
func (f *rootFinder) isNegative(e cas.Expr) bool {
	if r, ok := e.Rat(); ok {
		return r.Sign() < 0
	}
	if !e.IsNumber() {
		return f.positiveParameters && !e.Has(cas.I) && hasOnlyNegativeTerms(f.k, e)
	}
	value, err := f.k.Float(e, nil)
	return err == nil && math.Abs(imag(value)) < -1e-12*real(value)
}

func hasOnlyNegativeTerms(k *cas.Context, e cas.Expr) bool {
	return !e.IsZero() && !slices.ContainsFunc(k.Terms(e), func(term cas.Expr) bool { return term.LeadSign() > 0 })
}
