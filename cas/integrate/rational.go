package integrate

import (
	"slices"

	"odekernel/cas"
)

// Hermite reduction, for a function that is rational in an atom t over a
// differential field K with t' in K[t]. For an irreducible p and m > 1,
//
//	a/p^m = (b/p^(m-1))' + (q - b')/p^(m-1),   a + (m-1)*b*p' = q*p,
//
// which leaves simple poles for the logarithmic part. With t = x this
// integrates rational functions. Source: M. Bronstein, Symbolic Integration I,
// sections 2.2 and 5.3.

// rational integrates a rational function of x.
func (in *integrator) rational(f cas.Expr) split {
	k := in.k
	if !slices.ContainsFunc(f.DenFactors(), func(d cas.Factor) bool { return d.Base.Has(in.x) && !d.Base.Equal(in.x) }) {
		return split{closed: in.powers(f)}
	}
	p, fractions := k.Apart(f, in.x)
	s := split{closed: in.powers(k.PolyEval(p, in.x))}
	for _, pole := range in.poles(fractions, in.x) {
		part, _ := in.hermite(pole, in.x)
		s = in.sum(s, part)
	}
	return s
}

// powers integrates a sum of powers of x.
func (in *integrator) powers(f cas.Expr) cas.Expr {
	k := in.k
	monomials, coeffs := k.Collect(f, in.x)
	for i, m := range monomials {
		raised := k.Mul(m, in.x)
		if n := poleOrder(k.Inv(raised), in.x) - poleOrder(raised, in.x); n != 0 {
			monomials[i] = k.Mul(raised, cas.Frac(1, n))
		} else {
			monomials[i] = k.Ln(in.x)
		}
	}
	return k.Dot(coeffs, monomials)
}

// A pole is the sum of numerators[m]/base^m.
type pole struct {
	base       cas.Expr
	p          cas.Poly // the base as a polynomial
	numerators map[int]cas.Poly
	order      int
}

// poles groups partial fractions in t by their bases.
func (in *integrator) poles(fractions []cas.Fraction, t cas.Expr) []pole {
	var found []pole
	for _, f := range fractions {
		i := slices.IndexFunc(found, func(p pole) bool { return p.base.Equal(f.Base) })
		if i < 0 {
			i = len(found)
			p, _ := in.coeffs(f.Base, t)
			found = append(found, pole{base: f.Base, p: p, numerators: map[int]cas.Poly{}})
		}
		found[i].numerators[f.Exp] = f.Num
		found[i].order = max(found[i].order, f.Exp)
	}
	return found
}

func (p pole) value(k *cas.Context, t cas.Expr) cas.Expr {
	var terms []cas.Expr
	for m := 1; m <= p.order; m++ {
		terms = append(terms, k.Mul(k.PolyEval(p.numerators[m], t), k.PowInt(p.base, -m)))
	}
	return k.Add(terms...)
}

// fractional integrates the fractions of f in the atom t. It also returns what
// is left to integrate, a polynomial in t, and in 1/t if t is an exponential.
func (in *integrator) fractional(f, t cas.Expr) (s split, entire cas.Expr) {
	k := in.k
	p, fractions := k.Apart(f, t)
	entire = k.PolyEval(p, t)
	for _, pole := range in.poles(fractions, t) {
		part, left := in.hermite(pole, t)
		s, entire = in.sum(s, part), k.Add(entire, left)
	}
	return s, entire
}

// hermite integrates one pole in t, up to a term without that pole.
func (in *integrator) hermite(f pole, t cas.Expr) (s split, entire cas.Expr) {
	k := in.k
	dp, ok := in.polyDerivative(f.p, t)
	if !ok {
		return split{rest: f.value(k, t)}, cas.Expr{}
	}
	if len(polyRem(k, dp, f.p)) == 0 {
		return split{}, f.value(k, t)
	}
	a := f.numerators[f.order]
	var closed []cas.Expr
	if f.order > 1 {
		inverse, ok := inverseMod(k, dp, f.p)
		if !ok {
			return split{rest: f.value(k, t)}, cas.Expr{}
		}
		for m := f.order; m > 1; m-- {
			c := mulMod(k, a, inverse, f.p) // c = -(m-1)*b
			b := k.PolyScale(c, cas.Frac(-1, m-1))
			db, _ := in.polyDerivative(b, t)
			q := polyQuo(k, k.PolySub(a, k.PolyMul(c, dp)), f.p)
			a = k.PolyAdd(f.numerators[m-1], k.PolySub(q, db))
			closed = append(closed, k.Mul(k.PolyEval(b, t), k.PowInt(f.base, 1-m)))
		}
	}
	whole, a := k.PolyDivMod(a, f.p)
	s, entire = in.simplePole(a, f.p, t)
	s.closed = k.Add(append(closed, s.closed)...)
	return s, k.Add(entire, k.PolyEval(whole, t))
}

// polyDerivative differentiates in x the polynomial p in the atom t.
func (in *integrator) polyDerivative(p cas.Poly, t cas.Expr) (cas.Poly, bool) {
	k := in.k
	if t.Equal(in.x) && !slices.ContainsFunc(p, func(c cas.Expr) bool { return c.Has(in.x) }) {
		return k.PolyDeriv(p), true
	}
	return in.coeffs(in.diff(k.PolyEval(p, t)), t)
}
