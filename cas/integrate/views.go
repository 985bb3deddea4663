package integrate

import (
	"slices"

	"odekernel/cas"
)

var one = cas.Int(1)

func same(a, b *cas.Atom) bool { return a == b || a.Expr().Equal(b.Expr()) }

func contains(atoms []*cas.Atom, a *cas.Atom) bool {
	return slices.ContainsFunc(atoms, func(b *cas.Atom) bool { return same(a, b) })
}

func expressions(atoms []*cas.Atom) []cas.Expr {
	es := make([]cas.Expr, len(atoms))
	for i, a := range atoms {
		es[i] = a.Expr()
	}
	return es
}

// hasConjugate recognises the algebraic atoms that are not constant on intervals.
func hasConjugate(a *cas.Atom) bool { return a.IsRoot() || a.Is("cos") }

func argument(a *cas.Atom) cas.Expr { return a.Args()[0] }

// outermostFirst returns the top-level atoms of f that are functions of x,
// each before those that it contains.
func (in *integrator) outermostFirst(f cas.Expr) []*cas.Atom {
	top := in.functions(f.Atoms())
	if len(top) < 2 {
		return top
	}
	var sorted []*cas.Atom
	for _, a := range slices.Backward(f.AllAtoms()) {
		if contains(top, a) {
			sorted = append(sorted, a)
		}
	}
	return sorted
}

// inDenominator reports whether the denominator of f holds the atom t.
func inDenominator(f, t cas.Expr) bool {
	return slices.ContainsFunc(f.DenFactors(), func(d cas.Factor) bool { return d.Base.Has(t) })
}

// polynomialPart returns the polynomial part of f in the atom t. It fails if t
// occurs within another atom.
func polynomialPart(k *cas.Context, f, t cas.Expr) (cas.Poly, bool) {
	if !inDenominator(f, t) {
		return k.Coeffs(f, t)
	}
	num, ok := k.Coeffs(f.Num(), t)
	if !ok {
		return nil, false
	}
	den, ok := k.Coeffs(k.Den(f), t)
	if !ok {
		return nil, false
	}
	quotient, _ := k.PolyDivMod(num, den)
	return quotient, true
}

// numeratorAndDenominator returns the rational function f of t as two polynomials.
func numeratorAndDenominator(k *cas.Context, f, t cas.Expr) (num, den cas.Poly) {
	num, _ = k.Coeffs(f.Num(), t)
	den, _ = k.Coeffs(k.Den(f), t)
	return num, den
}

func polyRem(k *cas.Context, p, q cas.Poly) cas.Poly {
	if len(p) < len(q) {
		return p
	}
	_, r := k.PolyDivMod(p, q)
	return r
}

func polyQuo(k *cas.Context, p, q cas.Poly) cas.Poly {
	quotient, _ := k.PolyDivMod(p, q)
	return quotient
}

// inverseMod returns 1/a modulo p, if there is one.
func inverseMod(k *cas.Context, a, p cas.Poly) (cas.Poly, bool) {
	g, s := polyRem(k, a, p), cas.Poly{one}
	if len(g) > 1 {
		g, s, _ = k.PolyExtGCD(g, p)
	}
	if len(g) != 1 {
		return nil, false
	}
	return k.PolyScale(s, k.Inv(g[0])), true
}

// mulMod returns a*b modulo p.
func mulMod(k *cas.Context, a, b, p cas.Poly) cas.Poly {
	return polyRem(k, k.PolyMul(polyRem(k, a, p), b), p)
}

// deflated returns q with p(t) = t^shift*q(t^n).
func deflated(p cas.Poly, shift, n int) cas.Poly {
	var q cas.Poly
	for i := shift; i < len(p); i += n {
		q = append(q, p[i])
	}
	return q
}
