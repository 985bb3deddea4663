package odsolve

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/solve"
)

// realRoots solves e = 0 for v. It leaves out the roots that bring in the
// imaginary unit, unless all do, and returns nothing if it may miss others.
func (s *solver) realRoots(e, v cas.Expr) []cas.Expr {
	if root, ok := linearRoot(s.k, e, v); ok {
		return []cas.Expr{root}
	}
	if roots, ok := binomialRoots(s.k, e, v); ok {
		return roots
	}
	roots, complete := solve.For(s.k, e, v)
	if !complete {
		return nil
	}
	return preferReal(roots, e)
}

// preferReal drops the complex roots of a real e, unless it has no others.
func preferReal(roots []cas.Expr, e cas.Expr) []cas.Expr {
	if realOnes := slices.DeleteFunc(slices.Clone(roots), cas.Expr.IsComplex); len(realOnes) > 0 && !e.IsComplex() {
		return realOnes
	}
	return roots
}

// binomialRoots solves a*v^n + b = 0, where a or b holds a constant of
// integration, by the one or two real roots of -b/a.
func binomialRoots(k *cas.Context, e, v cas.Expr) ([]cas.Expr, bool) {
	p, ok := k.Coeffs(e.Num(), v)
	n := p.Degree()
	if !ok || n < 2 || p[0].IsZero() || slices.ContainsFunc(p[1:n], func(c cas.Expr) bool { return !c.IsZero() }) ||
		len(constantsIn(e)) == 0 {
		return nil, false
	}
	power, reciprocal := k.Div(p[0], p[n]).Neg(), k.Div(p[n], p[0]).Neg()
	var root cas.Expr
	if power.NumTerms() < reciprocal.NumTerms() || power.Size() > 2*reciprocal.Size() {
		root = k.Inv(someRoot(k, reciprocal, n))
	} else {
		root = someRoot(k, power, n)
	}
	if n%2 == 0 {
		return []cas.Expr{root, root.Neg()}, true
	}
	return []cas.Expr{root}, true
}

// someRoot returns an n-th root of e with the n-th powers taken out, and the
// rest kept together under one radical.
func someRoot(k *cas.Context, e cas.Expr, n int) cas.Expr {
	_, factors := k.SquareFree(e)
	outside := cas.Int(1)
	for _, f := range factors {
		outside = k.Mul(outside, k.PowInt(f.Base, f.Exp/n))
	}
	return k.Mul(outside, unsigned(k.Strict(), k.Strict().Pow(k.Div(e, k.PowInt(outside, n)), cas.Frac(1, n)), e))
}

// unsigned takes as positive the signs in e that original lacks.
func unsigned(k *cas.Context, e, original cas.Expr) cas.Expr {
	signs := atomsWhere(e, func(a *cas.Atom) bool { return a.Is("signum") && !original.Has(a.Expr()) })
	return k.SubsAll(e, signs, slices.Repeat([]cas.Expr{cas.Int(1)}, len(signs)))
}
