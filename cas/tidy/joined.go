package tidy

// The normal form has roots of prime index only, so x^(1/6) + 1 is kept as
// (sqrt(x)*x^(2/3) + x)/x. Here the radicand comes out of such a sum again.

import (
	"slices"

	"odekernel/cas/poly"
)

// withRadicandsOut divides each sum of f by the radicands that all its terms hold,
// whole or in a product of roots.
func (t *tidier) withRadicandsOut(f fraction) fraction {
	for _, s := range f.sums {
		p := s.Poly
		for _, b := range t.joinedBases(p) {
			radicand, isPolynomial := t.readPolynomial(b.expr)
			if !isPolynomial {
				continue
			}
			for q, ok := t.overRadicand(p, b, radicand); ok; q, ok = t.overRadicand(p, b, radicand) {
				f = f.timesPoly(p, -s.Exp).timesPoly(q, s.Exp).times(t.factorsOf(radicand), s.Exp)
				p = q
			}
		}
	}
	return f
}

// rootBase returns the radicand of v, or nil if v is no root, or that of an exponential or a sine or cosine.
func (t *tidier) rootBase(v poly.Var) *base {
	if u := t.units[v]; !u.ratio.Den.IsOne() && u.symbolic.IsZero() && u.base.name == "" {
		return u.base
	}
	return nil
}

// joinedBases lists the radicands of which some term of p holds several roots.
func (t *tidier) joinedBases(p poly.Poly) (bases []*base) {
	for _, term := range p {
		for i := 1; i < len(term.Mono); i++ {
			b := t.rootBase(term.Mono[i].Var)
			isKin := func(other poly.Power) bool { return t.rootBase(other.Var) == b }
			if b != nil && !slices.Contains(bases, b) && slices.ContainsFunc(term.Mono[:i], isKin) {
				bases = append(bases, b)
			}
		}
	}
	return bases
}

// overRadicand returns p/b, if the terms whose roots of b make less than b are together a multiple of it.
func (t *tidier) overRadicand(p poly.Poly, b *base, radicand poly.Poly) (poly.Poly, bool) {
	t.k.Step(4 * len(p))
	var high, low []poly.Term
	for _, term := range p {
		excess, others := one.neg(), poly.Monomial(nil)
		for _, power := range term.Mono {
			if t.rootBase(power.Var) == b {
				excess = excess.add(t.units[power.Var].ratio.mul(newRatio(power.Exp, 1)))
			} else {
				others = append(others, power)
			}
		}
		if excess.Num.Sign() > 0 {
			high = append(high, poly.Term{Coef: term.Coef, Mono: others.Mul(monomial(t.inventRoot(b, excess), 1).Mono)})
		} else {
			low = append(low, term)
		}
	}
	if len(high) == 0 || len(low) == 0 {
		return nil, false
	}
	quotient, ok := poly.Quo(t.k.Budget, low, radicand)
	if !ok {
		return nil, false
	}
	sum := poly.Add(t.k.Budget, poly.FromTerms(t.k.Budget, high), quotient)
	return sum, len(sum) > 1
}

// inventRoot returns a variable for b^exponent.
func (t *tidier) inventRoot(b *base, exponent Ratio) poly.Var {
	v := poly.Var(mix(mix(b.expr.Hash(), hashInt(exponent.Num)), hashInt(exponent.Den)))
	if t.units[v] == nil {
		t.units[v] = &unit{class: radicals, base: b, ratio: exponent}
	}
	return v
}
