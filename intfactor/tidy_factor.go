package intfactor

// A factor matters only up to a constant multiple. This file picks the one that
// a person would write.

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/tidy"
)

// longFormula is the size beyond which printing a formula, to choose its scale, gains too little.
const longFormula = 250

// tidyFactor removes the constant factor of e, and gives it its natural sign.
func (j *jetSpace) tidyFactor(e cas.Expr) cas.Expr {
	_, e = j.k.Separate(e, j.vars...)
	if j.sign(e) < 0 {
		e = e.Neg()
	}
	// A cosine or a root that returns to the denominator may bring a sign with it.
	if hasConjugates(e) && len(e.DenFactors()) > 0 && e.Size() <= longFormula && tidy.Form(j.k, e).Negative() {
		return e.Neg()
	}
	return e
}

// sign returns the product of the leading signs of the numerator and the denominator.
func (j *jetSpace) sign(e cas.Expr) int {
	sign := j.leadSign(e.Num())
	for _, f := range e.DenFactors() {
		if f.Exp%2 != 0 {
			sign *= j.leadSign(f.Base)
		}
	}
	return sign
}

// leadSign returns the sign of the term of a polynomial that leads in the highest derivative.
func (j *jetSpace) leadSign(e cas.Expr) int {
	for _, v := range slices.Backward(j.vars) {
		if !e.Has(v) {
			continue
		}
		if p, ok := j.k.Coeffs(e, v); ok {
			e = p.Lead()
			continue
		}
		monomials, coeffs := j.k.Collect(e, v)
		lead := 0
		for i, m := range monomials {
			if m.Has(v) && (!monomials[lead].Has(v) || m.Size() > monomials[lead].Size()) {
				lead = i
			}
		}
		e = coeffs[lead]
	}
	return e.LeadSign()
}

// bySimplicity orders factors by the size of their normal forms.
func bySimplicity(f, g Factor) int { return f.Mu.Size() - g.Mu.Size() }

// isPlain reports whether mu is 1, a name or the reciprocal of one, so that no
// other factor would be simpler.
func isPlain(mu cas.Expr) bool {
	_, isName := mu.Name()
	if den := mu.DenFactors(); len(den) == 1 && mu.Num().IsOne() {
		_, isName = den[0].Base.Name()
	}
	return isName || mu.IsOne()
}
