package integrate

import "odekernel/cas"

// Denominators that are irreducible over the parameters but split by real
// radicals. After the shift that removes the second term:
//
//	t^3 + r^3       = (t + r)*(t^2 - r*t + r^2)
//	t^4 + b*t^2 + c = (t^2 + (b + r)/2)*(t^2 + (b - r)/2),     r^2 = b^2 - 4*c
//	                = (t^2 + r*t + s)*(t^2 - r*t + s),          s^2 = c, r^2 = 2*s - b
//
// any other quartic by Descartes's resolvent if that has a rational root, and
// a polynomial in t^2 or t^3 as the polynomial in that power does.

// maxSplitDegree bounds the denominators that are split by radicals.
const maxSplitDegree = 8

// splitLogs integrates a/p by partial fractions over two real factors of p.
func (in *integrator) splitLogs(a, p cas.Poly) (cas.Expr, bool) {
	k := in.k
	n := p.Degree()
	if n > maxSplitDegree {
		return cas.Expr{}, false
	}
	monic := k.PolyScale(p, k.Inv(p.Lead()))
	shift := k.Scale(monic[n-1], 1, n)
	q, ok := realFactor(k, shifted(k, monic, shift.Neg()))
	if !ok {
		return cas.Expr{}, false
	}
	q = shifted(k, q, shift)
	cofactor := polyQuo(k, p, q)
	inverse, ok := inverseMod(k, cofactor, q)
	if !ok {
		return cas.Expr{}, false
	}
	b := mulMod(k, a, inverse, q)
	g, ok := in.rationalLogs(b, q)
	if !ok {
		return cas.Expr{}, false
	}
	h, ok := in.rationalLogs(polyQuo(k, k.PolySub(a, k.PolyMul(b, cofactor)), q), cofactor)
	return k.Add(g, h), ok
}

// shifted returns p(t + c).
func shifted(k *cas.Context, p cas.Poly, c cas.Expr) cas.Poly {
	if c.IsZero() {
		return p
	}
	var q cas.Poly
	for i := p.Degree(); i >= 0; i-- {
		q = k.PolyAdd(k.PolyMul(q, cas.Poly{c, one}), cas.Poly{p[i]}.Trim())
	}
	return q
}

// realFactor returns a proper monic factor of the monic polynomial p.
func realFactor(k *cas.Context, p cas.Poly) (cas.Poly, bool) {
	n, step := p.Degree(), p.Stride()
	switch {
	case n == step && n%3 == 0:
		return inflated(cas.Poly{anyRoot(k, p[0], 3), one}, n/3), true
	case n == 2*step && sign(k, discriminant(k, deflated(p, 0, step))) >= 0:
		r := anyRoot(k, discriminant(k, deflated(p, 0, step)), 2)
		return inflated(cas.Poly{k.Scale(k.Add(p[step], r), 1, 2), one}, step), true
	case n == step && n%2 == 0 && sign(k, p[0]) < 0:
		return inflated(cas.Poly{anyRoot(k, p[0].Neg(), 2), one}, n/2), true
	case n%4 == 0 && 2*step >= n:
		s := anyRoot(k, p[0], 2)
		r := anyRoot(k, k.Sub(k.Scale(s, 2, 1), p[n/2]), 2)
		return inflated(cas.Poly{s, r, one}, n/4), true
	case n == 4:
		return descartes(k, p)
	}
	return nil, false
}

// inflated returns p(t^n).
func inflated(p cas.Poly, n int) cas.Poly {
	q := make(cas.Poly, p.Degree()*n+1)
	for i, c := range p {
		q[i*n] = c
	}
	return q
}

// descartes returns the factor t^2 + s*t + (b + z - c/s)/2 of the numerical
// quartic t^4 + b*t^2 + c*t + d, where z = s^2 is a positive rational root of
// z^3 + 2*b*z^2 + (b^2 - 4*d)*z - c^2.
func descartes(k *cas.Context, p cas.Poly) (cas.Poly, bool) {
	b, c, d := p[2], p[1], p[0]
	if !b.IsNumber() || !c.IsNumber() || !d.IsNumber() {
		return nil, false
	}
	z := cas.Symbol("_z")
	resolvent := cas.Poly{k.Mul(c, c).Neg(), k.Sub(k.Mul(b, b), k.Scale(d, 4, 1)), k.Scale(b, 2, 1), one}
	_, factors := k.Factors(k.PolyEval(resolvent, z))
	for _, f := range factors {
		if line, _ := k.Coeffs(f.Base, z); len(line) == 2 {
			if root := k.Div(line[0], line[1]).Neg(); sign(k, root) > 0 {
				s := k.Sqrt(root)
				return cas.Poly{k.Scale(k.Sub(k.Add(b, root), k.Div(c, s)), 1, 2), s, one}, true
			}
		}
	}
	return nil, false
}
