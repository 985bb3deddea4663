package cas

import (
	"slices"

	"odekernel/cas/budget"
	"odekernel/cas/poly"
)

// maxCachedTerms bounds the memory of the factorisations that a statement remembers.
const maxCachedTerms = 200_000

// A factorization is a primitive polynomial with its irreducible factors.
type factorization struct {
	of      poly.Poly
	factors []poly.Factor
}

// Inv returns 1/a.
func (k *Context) Inv(a Expr) Expr { return k.Div(one, a) }

// Div returns a/b.
func (k *Context) Div(a, b Expr) Expr {
	if k.hidesZero(b) {
		budget.Fail(ErrDivisionByZero)
	}
	if a.IsZero() || b.IsOne() {
		return a
	}
	if a.Equal(b) {
		return one
	}
	if len(b.num) == 1 && len(b.den.factors) == 0 && !slices.ContainsFunc(b.atoms, (*Atom).IsAlgebraic) {
		return k.mul(a, invertMonomial(b))
	}
	k.Enter()
	defer k.Leave()
	k.Step(operationCost)

	content := b.num.Content()
	primitive := b.num
	if !isUnit(content) {
		primitive = b.num.QuoTerm(content)
	}
	f := fraction{num: a.num, den: noDenominator(), atoms: mergeAtoms(a.atoms, b.atoms)}
	if content.Coef.Sign() < 0 {
		f.num = f.num.Neg()
	}
	f.den.unit.Coef = content.Coef.Abs()

	cleared := make([]Expr, 0, 4) // the inverses of the parts of b that hold algebraic atoms
	for _, p := range content.Mono {
		if r := b.atom(p.Var); r.IsAlgebraic() {
			cleared = append(cleared, k.Div(k.PowInt(r.self, r.index-p.Exp), r.power))
		} else {
			f.den.unit.Mono = append(f.den.unit.Mono, p)
		}
	}
	if len(primitive) > 1 {
		if quotient, ok := poly.Quo(k.Budget, f.num, primitive); ok {
			f.num, primitive = quotient, nil
		}
	}
	for _, factor := range k.factorize(primitive, a.den.factors) {
		if slices.ContainsFunc(b.atoms, (*Atom).IsAlgebraic) {
			for ; factor.Exp > 0; factor.Exp-- {
				quotient, ok := poly.Quo(k.Budget, f.num, factor.Poly)
				if !ok {
					break
				}
				f.num = quotient
			}
			if factor.Exp == 0 {
				continue
			}
			if inverse, ok := k.rationalInverse(polynomial(factor.Poly, b.atoms)); ok {
				cleared = append(cleared, k.PowInt(inverse, factor.Exp))
				continue
			}
		}
		f.den.factors = append(f.den.factors, factor)
	}
	f.num, f.den = k.cancel(f.num, f.den)

	common := a.den.gcd(b.den)
	f.num, f.den = k.timesExpanded(f.num, b.den.over(common)), f.den.times(a.den.over(common))
	if k.reduce(&f) {
		f.num, f.den = k.cancel(f.num, f.den)
	}
	return k.mul(f.expr(), k.Mul(cleared...))
}

// invertMonomial returns 1/e for a term over a term.
func invertMonomial(e Expr) Expr {
	above, below := e.den.unit, e.num[0]
	if below.Coef.Sign() < 0 {
		above.Coef, below.Coef = above.Coef.Neg(), below.Coef.Neg()
	}
	return withTerm(above, denominator{unit: below}, e.atoms)
}

// hidesZero reports whether e is 0, perhaps through a relation between angles.
func (k *Context) hidesZero(e Expr) bool {
	if e.NumTerms() < 2 {
		return e.IsZero()
	}
	var angle Expr
	for _, a := range e.atoms {
		switch {
		case !a.IsTrig():
		case angle.IsZero():
			angle = a.args[0]
		case !angle.Equal(a.args[0]):
			return k.Strict().IsZero(e)
		}
	}
	return false
}

// factorize returns the sorted irreducible factors of a primitive polynomial
// with a positive leading coefficient. The hints are irreducible polynomials
// that are likely to divide it.
func (k *Context) factorize(p poly.Poly, hints []poly.Factor) []poly.Factor {
	if len(p) < 2 {
		return nil
	}
	hash := hashPoly(p)
	if known, ok := k.factored[hash]; ok && poly.Equal(known.of, p) {
		return known.factors
	}
	var factors []poly.Factor
	rest := p
	for _, hint := range hints {
		for hint.Exp = 0; len(rest) > 1; hint.Exp++ {
			quotient, ok := poly.Quo(k.Budget, rest, hint.Poly)
			if !ok {
				break
			}
			rest = quotient
		}
		if hint.Exp > 0 {
			factors = append(factors, hint)
		}
	}
	if len(factors) > 0 {
		factors = append(factors, k.factorize(rest, nil)...)
		slices.SortFunc(factors, func(a, b poly.Factor) int { return poly.Compare(a.Poly, b.Poly) })
	} else {
		_, factors = poly.Factorize(k.Budget, p)
	}
	if k.cached += len(p); k.cached < maxCachedTerms {
		remember(&k.factored, hash, factorization{p, factors})
	}
	return factors
}
