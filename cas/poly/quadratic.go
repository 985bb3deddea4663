package poly

// A primitive polynomial a*x^2 + b*x + c factors exactly when its discriminant
// is the square of a polynomial s, and then 2*a*x + b - s holds one factor.

import (
	"math/big"
	"slices"

	"odekernel/cas/budget"
)

// maxQuadraticTerms bounds the polynomials whose discriminant is cheaper than a modular image.
const maxQuadraticTerms = 40

// splitQuadratic factorises p, which is primitive and of degree 2 in x.
func (s *splitter) splitQuadratic(p Poly, x Var, exp int) {
	b, c := s.b, p.Coeffs(x)
	root, isSquare := squareRoot(b, Sub(b, Mul(b, c[1], c[1]), Mul(b, c[2], c[0]).Scale(NewInt(4))))
	if !isSquare {
		s.add(p, exp)
		return
	}
	factor := primitiveIn(b, Sub(b, p.Deriv(x), root), x)
	if factor[0].Coef.Sign() < 0 {
		factor = factor.Neg()
	}
	if len(root) == 0 {
		s.add(factor, 2*exp)
		return
	}
	s.add(factor, exp)
	s.add(exactQuo(b, p, factor), exp)
}

// squareRoot finds the terms of the root from the first on: each is the leading
// term of what is left, over twice the first.
func squareRoot(b *budget.Budget, p Poly) (Poly, bool) {
	if len(p) == 0 {
		return nil, true
	}
	first, startsSquare := p[0].squareRoot(b)
	last, endsSquare := p[len(p)-1].squareRoot(b)
	if !startsSquare || !endsSquare {
		return nil, false
	}
	var buffer [fewVars]Power
	degrees := p.degrees(buffer[:])
	root, twice := Poly{first}, Term{first.Coef.Add(first.Coef), first.Mono}
	for rest := p[1:]; len(rest) > 0; {
		if !twice.divides(b, rest[0]) {
			return nil, false
		}
		next := rest[:1].QuoTerm(twice)
		if next[0].Mono.Compare(last.Mono) < 0 || !next[0].Mono.Mul(next[0].Mono).Divides(degrees) {
			return nil, false
		}
		rest = Sub(b, rest, Mul(b, next, append(root.Scale(NewInt(2)), next[0])))
		root = append(root, next[0])
	}
	return root, true
}

func (t Term) squareRoot(b *budget.Budget) (Term, bool) {
	if t.Coef.Sign() < 0 || slices.ContainsFunc(t.Mono, func(power Power) bool { return power.Exp%2 != 0 }) {
		return Term{}, false
	}
	b.Step(4 * t.Coef.Cost(t.Coef))
	root := Term{adopt(new(big.Int).Sqrt(t.Coef.view())), slices.Clone(t.Mono)}
	for i := range root.Mono {
		root.Mono[i].Exp /= 2
	}
	return root, root.Coef.Mul(root.Coef).Cmp(t.Coef) == 0
}
