package integrate

import (
	"slices"

	"odekernel/cas"
)

// Logarithms on the curve y^2 = Q(x), for poles of any degree. The residues of
// N/(p*y) are the values of Z/y, where Z = N/p' modulo p. If Z^2 = d*Q modulo p
// with a constant d, they are the two roots of d; and if Z = A/B modulo p, with
// A^2 - d*B^2*Q a power of p, then the pole is that of
//
//	Int(1/(w^2 - d), w),   w = A/(B*y).
//
// A and B are sought among the convergents of Z/p. On a conic they are always
// there. Source of the idea: B. Trager, Integration of Algebraic Functions,
// chapter 5.

// byCurveLogs removes the poles of f, a rational function over a square root.
func (in *integrator) byCurveLogs(f cas.Expr) (split, bool) {
	k := in.k
	monomials, _ := in.collect(f)
	if len(monomials) != 1 || in.isRational(f) {
		return split{}, false
	}
	y := monomials[0]
	q, ok := k.Coeffs(k.Mul(y, y), in.x)
	if !ok {
		return split{}, false
	}
	s := split{rest: f}
	_, fractions := k.Apart(k.Mul(f, y), in.x)
	for _, fraction := range fractions {
		g, ok := in.curveLog(fraction, y, q)
		if !ok {
			return split{}, false
		}
		rest := k.Sub(s.rest, in.diff(g))
		if poleOrder(rest, fraction.Base) > 0 {
			g, rest = g.Neg(), k.Add(s.rest, in.diff(g))
		}
		s = split{k.Add(s.closed, g), rest}
	}
	if len(fractions) == 0 || inDenominator(k.Mul(s.rest, y), in.x) {
		return split{}, false
	}
	return in.sum(split{closed: s.closed}, in.integrate(s.rest)), true
}

// curveLog returns a function whose derivative has the pole of f/y, up to sign.
func (in *integrator) curveLog(f cas.Fraction, y cas.Expr, q cas.Poly) (cas.Expr, bool) {
	k := in.k
	p, _ := k.Coeffs(f.Base, in.x)
	if f.Exp > 1 || p.Degree() > maxResidueDegree {
		return cas.Expr{}, false
	}
	if ps, ok := in.instance(p, f.Num, q); ok {
		if _, _, ok := curveResidue(k, ps[1], ps[0], ps[2]); !ok {
			return cas.Expr{}, false
		}
	}
	z, d, ok := curveResidue(k, f.Num, p, q)
	if !ok {
		return cas.Expr{}, false
	}
	for a, b := range convergents(k, z, p) {
		norm, m := k.PolySub(k.PolyMul(a, a), k.PolyScale(k.PolyMul(k.PolyMul(b, b), q), d)), 0
		for len(norm) >= len(p) && len(polyRem(k, norm, p)) == 0 {
			norm, m = polyQuo(k, norm, p), m+1
		}
		if len(norm) == 1 && m > 0 {
			w := k.Div(k.PolyEval(a, in.x), k.Mul(k.PolyEval(b, in.x), y))
			return k.Mul(k.Scale(d, 2, m), in.arc(w, d)), true
		}
	}
	return cas.Expr{}, false
}

// curveResidue returns Z = n/p' and the constant d = Z^2/q, both modulo p.
func curveResidue(k *cas.Context, n, p, q cas.Poly) (z cas.Poly, d cas.Expr, ok bool) {
	inverse, ok := inverseMod(k, k.PolyDeriv(p), p)
	if !ok {
		return nil, d, false
	}
	z = mulMod(k, n, inverse, p)
	square, low := mulMod(k, z, z, p), polyRem(k, q, p)
	if len(square) != len(low) || len(square) == 0 {
		return nil, d, false
	}
	d = k.Div(square.Lead(), low.Lead())
	return z, d, len(k.PolySub(square, k.PolyScale(low, d))) == 0
}

// isOfFirstKind reports whether f is a constant over the square root of a
// polynomial of degree 3 or more. Its integral has no pole on the curve, and so
// is not elementary.
func (in *integrator) isOfFirstKind(f cas.Expr) bool {
	k, atoms := in.k, in.functions(f.Atoms())
	if len(atoms) != 1 || !atoms[0].IsRoot() || atoms[0].Index() != 2 {
		return false
	}
	q, ok := k.Coeffs(argument(atoms[0]), in.x)
	return ok && q.Degree() >= 3 && !q[0].IsZero() && !k.Mul(f, atoms[0].Expr()).Has(in.x) && isSquareFree(k, argument(atoms[0]))
}

func isSquareFree(k *cas.Context, e cas.Expr) bool {
	_, factors := k.Factors(e)
	return !slices.ContainsFunc(factors, func(f cas.Factor) bool { return f.Exp > 1 })
}
