package linear

import "odekernel/cas"

// The singular points of a rational invariant r. Conjugate points stay together
// as one irreducible polynomial f, and a value there is a polynomial modulo f,
// so that no algebraic numbers are needed. Infinity is the point 0 of the
// invariant r(1/t)/t^4.

// place is a set of conjugate points.
type place struct {
	k        *cas.Context
	t, r     cas.Expr
	f        cas.Expr
	poly     cas.Poly // f
	order    int      // of the pole of r; at most 2 at a regular point
	infinite bool
	square   cas.Expr // of the difference of the exponents at a regular point
}

// places returns the poles of the invariant and, last, infinity.
func (c chart) places() []place {
	k := c.op.k
	var places []place
	for _, f := range c.r.DenFactors() {
		if f.Base.Has(c.t) {
			places = append(places, place{r: c.r, f: f.Base, order: f.Exp})
		}
	}
	infinity := place{r: k.Div(k.Subs(c.r, c.t, k.Inv(c.t)), k.PowInt(c.t, 4)), f: c.t, infinite: true}
	for _, f := range infinity.r.DenFactors() {
		if f.Base.Equal(c.t) {
			infinity.order = f.Exp
		}
	}
	places = append(places, infinity)
	for i := range places {
		p := &places[i]
		p.k, p.t, p.poly, p.square = k, c.t, coefficients(k, p.f, c.t), one
		if p.order == 2 {
			p.square = k.Add(one, k.Scale(p.value(k.Mul(p.r, k.PowInt(k.Div(p.f, k.Diff(p.f, c.t)), 2))), 4, 1))
		}
	}
	return places
}

func (p place) degree() int { return p.poly.Degree() }

// point returns the zero of a linear f.
func (p place) point() cas.Expr { return p.k.Div(p.poly[0].Neg(), p.poly[1]) }

// value reduces a rational function that has no pole here modulo f.
func (p place) value(e cas.Expr) cas.Expr {
	k := p.k
	if p.degree() == 1 {
		return k.Subs(e, p.t, p.point())
	}
	reduced := func(q cas.Poly) cas.Poly {
		_, remainder := k.PolyDivMod(q, p.poly)
		return remainder
	}
	g, inverse, _ := k.PolyExtGCD(reduced(coefficients(k, k.Den(e), p.t)), p.poly)
	product := reduced(k.PolyMul(reduced(coefficients(k, e.Num(), p.t)), inverse))
	return k.Div(k.PolyEval(product, p.t), g.At(0))
}

// sqrt returns a square root of the value e that is again a value here. It finds
// the constant ones, and all if f is quadratic.
func (p place) sqrt(e cas.Expr) (cas.Expr, bool) {
	k := p.k
	if !e.Has(p.t) {
		if s, ok := exactSqrt(k, e, p.r); ok {
			return s, true
		}
	}
	if p.degree() != 2 {
		return zero, false
	}
	// With d = f', whose square is the discriminant, solve (a + b*d)^2 = u + v*d.
	d := k.Diff(p.f, p.t)
	discriminant := p.value(k.Mul(d, d))
	v := k.Div(k.Diff(e, p.t), k.Diff(d, p.t))
	u := k.Sub(e, k.Mul(v, d))
	if v.IsZero() {
		b, ok := exactSqrt(k, k.Div(u, discriminant), p.r)
		return k.Mul(b, d), ok
	}
	if norm, ok := exactSqrt(k, k.Sub(k.Mul(u, u), k.Mul(v, v, discriminant)), p.r); ok {
		for _, n := range []cas.Expr{norm, norm.Neg()} {
			if a, ok := exactSqrt(k, k.Scale(k.Add(u, n), 1, 2), p.r); ok {
				return k.Add(a, k.Div(k.Mul(v, d), k.Scale(a, 2, 1))), true
			}
		}
	}
	return zero, false
}
