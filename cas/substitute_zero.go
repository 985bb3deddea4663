package cas

// The normal form can have a denominator that vanishes where the expression has
// a value. Substitution then looks for that value before it fails.

import (
	"math/big"
	"math/cmplx"
	"slices"

	"odekernel/cas/budget"
)

// acrossZero rewrites an e whose denominator vanishes.
func (w *rewriter) acrossZero(e Expr) Expr {
	w.Enter()
	defer w.Leave()
	if value, ok := w.acrossConjugate(e); ok {
		return value
	}
	value, ok := w.acrossRoots(e)
	if !ok {
		budget.Fail(ErrDivisionByZero)
	}
	return value
}

// acrossConjugate serves a denominator that was made rational: 1/(1 + cos(x))
// is kept as (1 - cos(x))/sin(x)^2, but has a value at 0.
func (w *rewriter) acrossConjugate(e Expr) (Expr, bool) {
	_, factors := w.Factors(e.Num())
	for _, f := range factors {
		for _, r := range f.Base.atoms {
			if r.index != 2 || f.Base.NumTerms() == 1 || !w.expr(f.Base).IsZero() {
				continue
			}
			other := conjugate(f.Base, r)
			if value, cleared := w.expr(other), w.mul(e, other); !value.IsZero() && cleared.den.weight() < e.den.weight() {
				return w.Div(w.expr(cleared), value), true
			}
		}
	}
	return Expr{}, false
}

// weight returns the number of factors, atoms included, with multiplicity.
func (d denominator) weight() int {
	count := d.degree()
	for _, p := range d.unit.Mono {
		count += p.Exp
	}
	return count
}

// acrossRoots serves a power that was split into roots of prime index: x^(1/6)
// is kept as x^(1/2)*x^(2/3)/x. It divides above and below the bar by the
// lowest term below, so that the denominator tends to 1.
func (w *rewriter) acrossRoots(e Expr) (value Expr, ok bool) {
	i := slices.IndexFunc(e.atoms, func(a *Atom) bool { return a.kind == KindRoot && w.atom(a).IsZero() })
	if i < 0 || !e.hasSplitPower() {
		return value, false
	}
	base, _ := e.atoms[i].Radicand()
	below := w.powerTerms(w.Den(e), base)
	lowest := slices.MinFunc(below, func(a, b powerTerm) int { return a.exponent.Cmp(b.exponent) })
	for _, t := range below {
		w.expr(w.Div(t.coef, lowest.coef)) // fails if the term outgrows the lowest after all
	}
	for _, t := range w.powerTerms(e.Num(), base) {
		switch coef := w.expr(w.Div(t.coef, lowest.coef)); t.exponent.Cmp(lowest.exponent) {
		case -1:
			return value, false
		case 0:
			value = coef
		}
	}
	return value, true
}

// A powerTerm is coef*base^exponent, for a base that does not divide coef.
type powerTerm struct {
	coef     Expr
	exponent *big.Rat
}

// powerTerms writes the polynomial p in rational powers of base. No two are the
// same, since different products of the roots of base differ by a fractional power.
func (k *Context) powerTerms(p, base Expr) (terms []powerTerm) {
	roots := slices.DeleteFunc(slices.Clone(p.atoms), func(a *Atom) bool {
		ground, index := a.Radicand()
		return index == 1 || !ground.Equal(base)
	})
	isUnit := k.Inv(base).den.weight() == 0 // as a signum is, which divides everything
	for _, g := range k.groupBy(p.num, roots) {
		coef, whole := k.normalize(fraction{g.coef, p.den, p.atoms}), int64(0)
		for quotient := k.Div(coef, base); !isUnit && quotient.den.weight() == 0; quotient = k.Div(coef, base) {
			coef, whole = quotient, whole+1
		}
		exponent := big.NewRat(whole, 1)
		for _, power := range g.mono {
			_, index := roots[findAtom(roots, power.Var)].Radicand()
			exponent.Add(exponent, big.NewRat(int64(power.Exp), int64(index)))
		}
		terms = append(terms, powerTerm{coef, exponent})
	}
	return terms
}

// hasSplitPower reports whether e holds roots of two indices of one expression in its names.
func (e Expr) hasSplitPower() bool {
	return e.HasAtom(func(a *Atom) bool {
		return a.kind == KindRoot && !a.self.IsNumber() && e.HasAtom(func(b *Atom) bool {
			return b.kind == KindRoot && b.index > a.index && b.power.Equal(a.power)
		})
	})
}

// floatAcrossZero evaluates e at a real point by exact substitution, or gives NaN.
func (k *Context) floatAcrossZero(e Expr, vs []Expr, at []complex128) complex128 {
	values := make([]Expr, len(vs))
	for i := range vs {
		if imag(at[i]) != 0 || !isFinite(at[i]) {
			return cmplx.NaN()
		}
		values[i] = Rat(new(big.Rat).SetFloat64(real(at[i])))
	}
	value := cmplx.NaN()
	_ = k.Share(acrossZeroShare, func() { value, _ = k.Float(k.SubsAll(e, vs, values), nil) }) // a true pole stays NaN
	return value
}

// acrossZeroShare is the steps that one such value may take.
const acrossZeroShare = 100_000
