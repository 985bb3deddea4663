package intfactor

// Many equations are exact, or nearly so, once their denominators are cleared.
// The normal form hides a denominator N that holds a root or a cosine: it
// writes M/N as M*C/D, with C the product of the conjugates of N and D = N*C.
// Over the field of those roots, C is the common divisor of D and the numerator.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor/internal/exprs"
)

// clearings returns the multipliers N that make N*Phi simple: the coefficient
// as written, and the denominator of Phi.
func (j *jetSpace) clearings() []cas.Expr {
	if j.multipliers != nil {
		return j.multipliers
	}
	var ns []cas.Expr
	for _, n := range []cas.Expr{j.ode.Lead, j.leastDenominator(), j.k.Den(j.ode.Phi)} {
		if !n.IsZero() {
			_, n = j.k.Separate(n, j.vars...)
			ns = exprs.AppendNew(ns, j.k.Scale(n, j.sign(n), 1))
		}
	}
	j.multipliers = ns
	return ns
}

// conjugateShare bounds the work on the conjugates of one factor.
const conjugateShare = 100_000

// leastDenominator returns the denominator of Phi without needless conjugates.
func (j *jetSpace) leastDenominator() cas.Expr {
	k, phi := j.k, j.ode.Phi
	if !hasConjugates(phi) {
		return cas.Expr{}
	}
	least := cas.Int(1)
	for _, f := range phi.DenFactors() {
		_ = k.Share(conjugateShare, func() { f.Base = j.withoutConjugates(f.Base, phi.Num()) }) // else it stays whole
		least = k.Mul(least, k.PowInt(f.Base, f.Exp))
	}
	return least
}

// withoutConjugates divides d by its common divisor with num, as polynomials
// in one of the variables.
func (j *jetSpace) withoutConjugates(d, num cas.Expr) cas.Expr {
	k := j.k
	for _, v := range j.vars {
		mask, unmask := j.masking(v)
		below, _ := k.Coeffs(mask(d), v)
		if below.Degree() < 2 {
			continue
		}
		above, _ := k.Coeffs(mask(num), v)
		_, above = k.PolyDivMod(above, below)
		common := below
		for len(above) > 0 {
			above = k.PolyScale(above, k.Inv(above.Lead()))
			_, rest := k.PolyDivMod(common, above)
			common, above = above, rest
		}
		if common.Degree() > 0 && common.Degree() < below.Degree() {
			quotient, _ := k.PolyDivMod(below, common)
			monic := k.Div(k.PolyEval(quotient, v), quotient.Lead())
			// Its coefficients may in turn have lost a root or cosine from their denominator.
			candidates := []cas.Expr{monic.Num()}
			if !quotient[0].IsZero() {
				candidates = append(candidates, k.Div(k.PolyEval(quotient, v), quotient[0]).Num())
			}
			return unmask(candidates[smallest(candidates)])
		}
	}
	return d
}

// masking returns a map that hides v inside every atom behind a new name, so
// that a numerator becomes a polynomial in v, and the way back.
func (j *jetSpace) masking(v cas.Expr) (mask, unmask func(cas.Expr) cas.Expr) {
	k := j.k
	var hidden []cas.Expr
	name := func(e cas.Expr) cas.Expr {
		hidden = exprs.AppendNew(hidden, e)
		return j.unknowns(len(hidden))[slices.IndexFunc(hidden, e.Equal)]
	}
	mask = func(e cas.Expr) cas.Expr {
		return k.Replace(e, func(atom *cas.Atom) (cas.Expr, bool) {
			switch {
			case atom.Kind() == cas.KindName || !atom.Has(v):
				return atom.Expr(), true
			case atom.IsTrig():
				return k.Call(atom.Name(), name(atom.Args()[0])), true
			}
			return name(atom.Expr()), true
		})
	}
	return mask, func(e cas.Expr) cas.Expr { return k.SubsAll(e, j.unknowns(len(hidden)), hidden) }
}

// hasConjugates reports whether e holds an atom that has a conjugate.
func hasConjugates(e cas.Expr) bool {
	return slices.ContainsFunc(e.Atoms(), func(atom *cas.Atom) bool {
		return atom.IsRoot() || atom.Is("cos")
	})
}

// clearedFactor finds the factor of an equation of any order that is exact
// once its denominators are cleared.
func clearedFactor(a *attempt) {
	for _, n := range a.clearings() {
		if len(a.found) == 0 {
			a.aside(func() {
				a.note(StepCleared, n)
				a.propose(n)
			})
		}
	}
}

// writtenFactor finds the factor of an equation that is exact as it was written.
func writtenFactor(a *attempt) {
	a.note(StepCleared, a.ode.Lead)
	a.propose(a.ode.Lead)
}
