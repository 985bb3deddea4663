package integrate

import "odekernel/cas"

// Reduction of r*H, for a rational r and a hyperexponential H with H'/H = A/B.
// Since (q*H)' = L(q)*H/B with L(q) = B*q' + A*q, the multiple poles of r*B
// and then its high powers of x are removed one by one with images of L. What
// remains is zero exactly when the Risch differential equation q' + q*A/B = r
// has a rational solution. Exponentials, symbolic powers and roots are all
// such H. Source: A. Bostan, S. Chen, F. Chyzak, Z. Li and G. Xin, Hermite
// reduction and creative telescoping for hyperexponential functions, ISSAC 2013.

// maxExceptionalDegree bounds the polynomial whose image loses its leading term.
const maxExceptionalDegree = 64

// A reducer reduces modulo the image of L.
type reducer struct {
	k    *cas.Context
	x    cas.Expr
	a, b cas.Poly
}

// reduce returns q and rest with r*H = (q*H)' + rest*H, where H'/H = w.
func (in *integrator) reduce(r, w cas.Expr) (q, rest cas.Expr) {
	k := in.k
	free, den := k.Separate(k.Den(w), in.x)
	l := reducer{k: k, x: in.x}
	l.a, _ = k.Coeffs(k.Div(w.Num(), free), in.x)
	l.b, _ = k.Coeffs(den, in.x)
	s := k.Mul(r, den)
	for _, d := range s.DenFactors() {
		if d.Base.Has(in.x) {
			part, left := l.reducePole(s, d.Base)
			q, s = k.Add(q, part), left
		}
	}
	p, _ := polynomialPart(k, s, in.x)
	part, left := l.reducePolynomial(p)
	if inDenominator(s, in.x) {
		s = k.Add(s, k.PolyEval(k.PolySub(left, p), in.x))
	} else {
		s = k.PolyEval(left, in.x)
	}
	return k.Add(q, k.PolyEval(part, in.x)), k.Div(s, den)
}

// reducePole returns q and s - L(q), which has no pole at the irreducible base
// if B vanishes there, and at most a simple one otherwise.
func (l reducer) reducePole(s, base cas.Expr) (q, left cas.Expr) {
	k := l.k
	p, _ := k.Coeffs(base, l.x)
	cofactor, remainder := k.PolyDivMod(l.b, p)
	a, b := k.PolyEval(l.a, l.x), k.PolyEval(l.b, l.x)
	for {
		m := poleOrder(s, base)
		// L(c/p^j) = c*lead/p^m + lower poles.
		j, lead := m, k.PolySub(l.a, k.PolyScale(k.PolyMul(k.PolyDeriv(p), cofactor), cas.Int(m)))
		if len(remainder) > 0 {
			j, lead = m-1, k.PolyScale(k.PolyMul(k.PolyDeriv(p), remainder), cas.Int(1-m))
		}
		if j <= 0 {
			return q, s
		}
		num, den := numeratorAndDenominator(k, k.Mul(s, k.PowInt(base, m)), l.x)
		inverse, ok := inverseMod(k, mulMod(k, den, lead, p), p)
		if !ok {
			return q, s
		}
		term := k.Mul(k.PolyEval(mulMod(k, num, inverse, p), l.x), k.PowInt(base, -j))
		q, s = k.Add(q, term), k.Sub(s, k.Add(k.Mul(b, k.Diff(term, l.x)), k.Mul(a, term)))
		if poleOrder(s, base) >= m {
			return q, s
		}
	}
}

func poleOrder(f, base cas.Expr) int {
	for _, d := range f.DenFactors() {
		if d.Base.Equal(base) {
			return d.Exp
		}
	}
	return 0
}

// reducePolynomial returns q and p - L(q), of the least degree.
func (l reducer) reducePolynomial(p cas.Poly) (q, left cas.Poly) {
	k := l.k
	q, left = l.eliminate(p)
	if len(left) == 0 || l.a.Degree() >= l.b.Degree() {
		return q, left
	}
	// For one n the leading terms of L(x^n) cancel, which gives one more image.
	n, ok := k.Div(l.a.At(l.b.Degree()-1), l.b.Lead()).Neg().Int()
	if !ok || n < 0 || n > maxExceptionalDegree {
		return q, left
	}
	power := inflated(cas.Poly{{}, one}, n)
	if n == 0 {
		power = cas.Poly{one}
	}
	lower, image := l.eliminate(k.PolyAdd(k.PolyMul(l.b, k.PolyDeriv(power)), k.PolyMul(l.a, power)))
	if len(image) == 0 {
		return q, left
	}
	c := k.Div(left.At(image.Degree()), image.Lead())
	return k.PolyAdd(q, k.PolyScale(k.PolySub(power, lower), c)), k.PolySub(left, k.PolyScale(image, c))
}

// eliminate removes from p every power that leads some L(x^n).
func (l reducer) eliminate(p cas.Poly) (q, left cas.Poly) {
	k := l.k
	shift := max(l.a.Degree(), l.b.Degree()-1)
	left = append(left, p...)
	q = make(cas.Poly, max(len(p)-shift, 0))
	for n := len(q) - 1; n >= 0; n-- {
		// The coefficient of x^(n+i) in L(x^n).
		image := func(i int) cas.Expr {
			if i < 0 {
				return k.Scale(l.b[0], n, 1)
			}
			return k.Add(l.a.At(i), k.Scale(l.b.At(i+1), n, 1))
		}
		if n+shift < 0 || left[n+shift].IsZero() || image(shift).IsZero() {
			continue
		}
		q[n] = k.Div(left[n+shift], image(shift))
		for i := max(-1, -n); i <= shift; i++ {
			left[n+i] = k.Sub(left[n+i], k.Mul(q[n], image(i)))
		}
	}
	return q.Trim(), left.Trim()
}
