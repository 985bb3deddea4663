package integrate

import (
	"iter"
	"slices"

	"odekernel/cas"
	"odekernel/cas/modular"
)

// The logarithmic part. The residues of a/p are the values of r = a/p' at the
// zeros of p, and an elementary integral needs them constant. If r is a
// constant modulo p, the integral is r*ln(p). If r = s + w with constant s and
// w^2 = d modulo p, it is
//
//	s*ln(p) + 2*d*Int(1/(w^2 - d), w),
//
// with w written as a quotient of two polynomials of half the degree of p.
// Source: M. Bronstein, Symbolic Integration I, sections 2.4, 2.8 and 5.6.

// maxResidueDegree bounds the denominators whose residues are computed.
const maxResidueDegree = 16

// simplePole integrates a/p, a proper fraction in the atom t, up to a term
// without a pole.
func (in *integrator) simplePole(a, p cas.Poly, t cas.Expr) (s split, entire cas.Expr) {
	k := in.k
	if len(a) == 0 {
		return split{}, cas.Expr{}
	}
	a, p = lowestTerms(k, a, p)
	fraction := func() cas.Expr { return k.Div(k.PolyEval(a, t), k.PolyEval(p, t)) }
	if t.Equal(in.x) && in.hasConstantCoeffs(a) && in.hasConstantCoeffs(p) {
		if g, ok := in.rationalLogs(a, p); ok {
			return split{closed: g}, cas.Expr{}
		}
		return split{rest: fraction()}, cas.Expr{}
	}
	if dp, ok := in.polyDerivative(p, t); ok {
		if g, ok := in.residueLogs(a, p, dp, t); ok {
			if left := k.Sub(fraction(), in.diff(g)); !in.hasPole(left, t) {
				return split{closed: g}, left
			}
		}
	}
	return split{rest: fraction()}, cas.Expr{}
}

// lowestTerms cancels a factor of a and p that appears only over the roots
// among their coefficients: clearing roots from a denominator leaves such.
func lowestTerms(k *cas.Context, a, p cas.Poly) (cas.Poly, cas.Poly) {
	if len(a) < 2 || !slices.ContainsFunc(a, func(c cas.Expr) bool { return slices.ContainsFunc(c.Atoms(), hasConjugate) }) {
		return a, p
	}
	g, _, _ := k.PolyExtGCD(a, p)
	if len(g) < 2 {
		return a, p
	}
	a, p = polyQuo(k, a, g), polyQuo(k, p, g)
	scale := k.Inv(p.Lead())
	return k.PolyScale(a, scale), k.PolyScale(p, scale)
}

// rationalLogs integrates a/p, a proper fraction in x with simple poles.
func (in *integrator) rationalLogs(a, p cas.Poly) (cas.Expr, bool) {
	k := in.k
	if len(a) == 0 {
		return cas.Expr{}, true
	}
	if p.Degree() == 2 {
		return in.quadraticLogs(a, p), true
	}
	if n := modular.GCD(p.Stride(), append(cas.Poly{{}}, a...).Stride()); n > 1 {
		t := cas.Unused("_t", append(append([]cas.Expr{in.x}, a...), p...)...)
		if g, ok := in.over(t).rationalLogs(deflated(a, n-1, n), deflated(p, 0, n)); ok {
			return k.Scale(k.Subs(g, t, k.PowInt(in.x, n)), 1, n), true
		}
		return cas.Expr{}, false
	}
	if g, ok := in.residueLogs(a, p, k.PolyDeriv(p), in.x); ok {
		if p.Degree() < 3 || k.Same(k.Mul(in.diff(g), k.PolyEval(p, in.x)), k.PolyEval(a, in.x)) {
			return g, true
		}
	}
	return in.splitLogs(a, p)
}

// quadraticLogs integrates a/p for a quadratic p in x.
func (in *integrator) quadraticLogs(a, p cas.Poly) cas.Expr {
	k := in.k
	s := k.Div(a.At(1), k.Scale(p[2], 2, 1))
	c := k.Sub(a.At(0), k.Mul(s, p[1]))
	var g cas.Expr
	if !s.IsZero() {
		g = k.Mul(s, in.log(k.PolyEval(p, in.x)))
	}
	if c.IsZero() {
		return g
	}
	w, d := k.PolyEval(k.PolyDeriv(p), in.x), discriminant(k, p)
	if slices.ContainsFunc(d.Atoms(), hasConjugate) {
		// Roots can hide that d is a square, which the square of the residue shows.
		if residue := k.Div(k.Mul(c, c), d); residue.Size() < d.Size() {
			c, w, d = residue, k.Div(k.Mul(c, w), d), residue
		}
	}
	return k.Add(g, k.Mul(k.Scale(c, 2, 1), in.arc(w, d)))
}

func discriminant(k *cas.Context, p cas.Poly) cas.Expr {
	return k.Sub(k.Mul(p[1], p[1]), k.Mul(cas.Int(4), p[2], p[0]))
}

// residueLogs integrates a/p, up to a polynomial in t, if its residues are
// constants of degree one or two. dp is the derivative of p.
func (in *integrator) residueLogs(a, p, dp cas.Poly, t cas.Expr) (cas.Expr, bool) {
	k := in.k
	dp = polyRem(k, dp, p)
	if len(dp) == len(a) {
		if r, ok := in.constant(k.Div(a.Lead(), dp.Lead())); ok && len(k.PolySub(a, k.PolyScale(dp, r))) == 0 {
			return k.Mul(r, in.log(k.PolyEval(p, t))), true
		}
	}
	if n := p.Degree(); n%2 == 1 || n > maxResidueDegree {
		return cas.Expr{}, false
	}
	if ps, ok := in.instance(p, a, dp); ok {
		if _, ok := in.residueLogs(ps[1], ps[0], ps[2], t); !ok {
			return cas.Expr{}, false
		}
	}
	inverse, ok := inverseMod(k, dp, p)
	if !ok {
		return cas.Expr{}, false
	}
	r := mulMod(k, a, inverse, p)
	if len(r) < 2 {
		return cas.Expr{}, false
	}
	s, ok := in.constant(k.Div(mulMod(k, r, r, p).At(r.Degree()), k.Scale(r.Lead(), 2, 1)))
	if !ok {
		return cas.Expr{}, false
	}
	w := k.PolySub(r, cas.Poly{s}.Trim())
	square := mulMod(k, w, w, p)
	if len(square) != 1 {
		return cas.Expr{}, false
	}
	d, ok := in.constant(square[0])
	if !ok {
		return cas.Expr{}, false
	}
	for num, den := range convergents(k, w, p) {
		if 2*num.Degree() <= p.Degree() {
			arc := in.arc(k.Div(k.PolyEval(num, t), k.PolyEval(den, t)), d)
			return k.Add(k.Mul(s, in.log(k.PolyEval(p, t))), k.Mul(cas.Int(2), d, arc)), true
		}
	}
	return cas.Expr{}, false
}

// convergents yields the fractions num/den that equal w modulo p, by falling
// degree of num: the steps of Euclid's algorithm.
func convergents(k *cas.Context, w, p cas.Poly) iter.Seq2[cas.Poly, cas.Poly] {
	return func(yield func(num, den cas.Poly) bool) {
		previous, num := p, w
		previousDen, den := cas.Poly(nil), cas.Poly{one}
		for len(num) > 0 && yield(num, den) {
			q, r := k.PolyDivMod(previous, num)
			previous, num = num, r
			previousDen, den = den, k.PolySub(previousDen, k.PolyMul(q, den))
		}
	}
}

// instance returns p and the others with numbers for their parameters, if p has
// such a degree that a failure is much cheaper to find there.
func (in *integrator) instance(p cas.Poly, others ...cas.Poly) ([]cas.Poly, bool) {
	ps := append([]cas.Poly{p}, others...)
	var names, values []cas.Expr
	for _, c := range slices.Concat(ps...) {
		for _, a := range c.Atoms() {
			if a.Kind() != cas.KindName || a.Has(in.x) {
				return nil, false
			}
			if n := len(names); !slices.ContainsFunc(names, a.Expr().Equal) {
				names, values = append(names, a.Expr()), append(values, cas.Int(101+n*(36+17*n)))
			}
		}
	}
	if p.Degree() < 3 || len(names) == 0 {
		return nil, false
	}
	err := in.k.Try(func() {
		for i, q := range ps {
			ps[i] = make(cas.Poly, len(q))
			for j, c := range q {
				ps[i][j] = in.k.SubsAll(c, names, values)
			}
		}
	})
	return ps, err == nil && !slices.ContainsFunc(ps, func(q cas.Poly) bool { return q.Lead().IsZero() })
}

func (in *integrator) hasConstantCoeffs(p cas.Poly) bool {
	return !slices.ContainsFunc(p, func(c cas.Expr) bool { return c.Has(in.x) })
}

// hasPole reports whether t occurs in the denominator of f outside other atoms.
func (in *integrator) hasPole(f, t cas.Expr) bool {
	a, _ := t.Atom()
	return slices.ContainsFunc(f.DenFactors(), func(d cas.Factor) bool { return contains(d.Base.Atoms(), a) })
}

// coeffs returns f as a polynomial in the atom t, which other atoms may hold:
// those count as coefficients.
func (in *integrator) coeffs(f, t cas.Expr) (cas.Poly, bool) {
	k := in.k
	if p, ok := k.Coeffs(f, t); ok || in.hasPole(f, t) {
		return p, ok
	}
	p, fractions := k.Apart(f, t)
	return p, len(fractions) == 0
}
