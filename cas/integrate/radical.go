package integrate

import (
	"slices"

	"odekernel/cas"
)

// Substitutions that remove roots. For linear b1 and b2, t = (b1/b2)^(1/n)
// makes x rational in t; b2 may be 1. After u = x^n this covers the three
// integrable cases of a binomial differential x^m*(a + b*x^n)^p, which are the
// only ones by Chebyshev's theorem.

// maxRootOrder bounds the order of the root that is taken as the variable.
const maxRootOrder = 24

// byRadicals integrates f if its innermost roots are of linear or Moebius
// expressions.
func (in *integrator) byRadicals(f cas.Expr) (split, bool) {
	k := in.k
	roots := slices.DeleteFunc(in.functions(f.AllAtoms()), func(a *cas.Atom) bool {
		base, _ := a.Radicand()
		return !a.IsRoot() || !in.isRational(base)
	})
	bases, n := radicands(roots)
	if len(bases) == 0 || len(bases) > 2 || n > maxRootOrder || in.changes >= maxChanges {
		return split{}, false
	}
	bases = append(bases, one)
	b1, b2 := numeratorAndDenominator(k, k.Div(bases[0], bases[1]), in.x)
	if max(len(b1), len(b2)) != 2 {
		return split{}, false
	}
	t := in.fresh(f)
	power := k.PowInt(t, n)
	x := k.Div(k.Sub(k.Mul(power, b2[0]), b1[0]), k.Sub(b1.At(1), k.Mul(power, b2.At(1))))
	u := k.Div(k.Pow(bases[0], cas.Frac(1, n)), k.Pow(bases[1], cas.Frac(1, n)))
	rule := func(a *cas.Atom) (cas.Expr, bool) {
		base, order := a.Radicand()
		if !a.IsRoot() || !base.Equal(bases[0]) {
			return cas.Expr{}, false
		}
		return k.Mul(k.PowInt(t, n/order), k.Pow(bases[1], cas.Frac(1, order))), true
	}
	outer := slices.DeleteFunc(in.functions(f.Atoms()), func(a *cas.Atom) bool { return contains(roots, a) })
	if len(outer) == 1 && outer[0].IsRoot() && bases[1].IsOne() {
		forward := func(e cas.Expr) cas.Expr { return k.Subs(k.Replace(e, rule), in.x, x) }
		if s, ok := in.underRoot(f, outer[0], t, u, forward); ok {
			return s, true
		}
	}
	g := k.Replace(f, rule)
	if left, _ := radicands(in.functions(g.AllAtoms())); slices.ContainsFunc(left, bases[1].Equal) {
		return split{}, false
	}
	if slices.ContainsFunc(outer, (*cas.Atom).IsRoot) {
		// The change may split that root for good, so the ansatz goes first.
		if s, ok := in.byAnsatz(f); ok {
			return s, true
		}
	}
	return in.change(f, k.Mul(k.Subs(g, in.x, x), k.Diff(x, t)), t, u), true
}

// underRoot makes the change t = u, given as forward, in an f with a further
// root y. The radicand may factor in t, but the way back leads to y only if the
// root stays in one piece: y = outside*z.
func (in *integrator) underRoot(f cas.Expr, y *cas.Atom, t, u cas.Expr, forward func(cas.Expr) cas.Expr) (split, bool) {
	k := in.k.Strict()
	outside, inside := withoutPowers(k, forward(argument(y)), y.Index())
	factor, root := k.Separate(k.Pow(inside, cas.Frac(1, y.Index())), t)
	z, ok := root.Atom()
	p, isPolynomial := k.Coeffs(f, y.Expr())
	if !ok || !z.IsRoot() || !isPolynomial {
		return split{}, false
	}
	outside = k.Mul(outside, factor)
	image := make(cas.Poly, len(p))
	for i, c := range p {
		image[i] = forward(c)
	}
	inner := in.over(t)
	inner.k, inner.keepRoots = k, true
	s := inner.integrate(k.Mul(k.PolyEval(image, k.Mul(outside, root)), k.Diff(forward(in.x), t)))
	if !s.isClosed() {
		return split{rest: f}, true
	}
	return split{closed: in.k.Subs(k.Subs(s.closed, root, k.Div(y.Expr(), outside)), t, u)}, true
}

// byBinomial integrates f in t = x^n, if its radicands are x and one a + b*x^n.
func (in *integrator) byBinomial(f cas.Expr) (split, bool) {
	k := in.k
	bases, _ := radicands(in.functions(f.Atoms()))
	if bases = slices.DeleteFunc(bases, in.x.Equal); len(bases) != 1 || in.changes >= maxChanges {
		return split{}, false
	}
	p, _ := k.Coeffs(bases[0], in.x)
	n := p.Degree()
	if n < 2 || p.Stride() != n {
		return split{}, false
	}
	t := in.fresh(f)
	g := k.Div(k.Subs(k.Mul(f, in.x), in.x, k.Pow(t, cas.Frac(1, n))), k.Scale(t, n, 1))
	s := in.change(f, g, t, k.PowInt(in.x, n))
	return s, s.isClosed()
}

// byShift moves the origin so that the radicand of highest degree loses its
// second term, if that makes it a polynomial in a power of x.
func (in *integrator) byShift(f cas.Expr) (split, bool) {
	k := in.k
	var p cas.Poly
	bases, _ := radicands(in.functions(f.Atoms()))
	for _, base := range bases {
		if q, _ := k.Coeffs(base, in.x); len(q) > len(p) {
			p = q
		}
	}
	n := p.Degree()
	if n < 2 || p[n-1].IsZero() || in.changes >= maxChanges {
		return split{}, false
	}
	shift := k.Div(p[n-1], k.Scale(p[n], n, 1))
	if centred := shifted(k, p, shift.Neg()); centred[lowestPower(centred):].Stride() < 2 {
		return split{}, false
	}
	t := in.fresh(f)
	s := in.change(f, k.Subs(f, in.x, k.Sub(t, shift)), t, k.Add(in.x, shift))
	return s, s.isClosed()
}
