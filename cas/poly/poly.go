// Package poly is the arithmetic of sparse polynomials over the integers:
// sums, products, exact quotients, greatest common divisors and factorisation.
//
// Values are immutable and share storage freely. Functions that take a budget
// charge it; methods take time linear in the size of their receiver and leave
// the charging to the caller. Start at [Poly].
package poly

import (
	"cmp"
	"slices"
)

// Term is a coefficient times a monomial.
type Term struct {
	Coef Int
	Mono Monomial
}

// Poly is a sum of terms with nonzero coefficients, in descending lexicographic
// order. nil is 0.
type Poly []Term

// Const returns the constant c.
func Const(c Int) Poly {
	if c.IsZero() {
		return nil
	}
	return Poly{{Coef: c}}
}

// Variable returns the polynomial v.
func Variable(v Var) Poly { return Poly{{NewInt(1), Monomial{{v, 1}}}} }

var unity = Const(NewInt(1))

func one() Poly { return unity }

// Compare is a total order: term by term, the monomial before the coefficient.
func Compare(p, q Poly) int {
	for i := range min(len(p), len(q)) {
		if c := p[i].Mono.Compare(q[i].Mono); c != 0 {
			return c
		}
		if c := p[i].Coef.Cmp(q[i].Coef); c != 0 {
			return c
		}
	}
	return cmp.Compare(len(p), len(q))
}

// Equal reports whether p and q are the same polynomial.
func Equal(p, q Poly) bool {
	return len(p) == len(q) && (len(p) == 0 || &p[0] == &q[0] || Compare(p, q) == 0)
}

// Constant returns the value of p if it has no variables.
func (p Poly) Constant() (Int, bool) {
	switch {
	case len(p) == 0:
		return Int{}, true
	case len(p[0].Mono) == 0:
		return p[0].Coef, true
	}
	return Int{}, false
}

// Neg returns -p.
func (p Poly) Neg() Poly { return p.Scale(NewInt(-1)) }

// Scale returns c * p.
func (p Poly) Scale(c Int) Poly {
	switch {
	case c.IsOne():
		return p
	case c.IsZero() || len(p) == 0:
		return nil
	}
	if c.large != nil {
		checkWords(len(p) * c.words())
	}
	result := make(Poly, len(p))
	for i, t := range p {
		result[i] = Term{t.Coef.Mul(c), t.Mono}
	}
	return result
}

// MulTerm returns t * p.
func (p Poly) MulTerm(t Term) Poly {
	if len(t.Mono) == 0 || t.Coef.IsZero() || len(p) == 0 {
		return p.Scale(t.Coef)
	}
	if len(p) == 1 {
		return Poly{{p[0].Coef.Mul(t.Coef), p[0].Mono.Mul(t.Mono)}}
	}
	powers := p.powers() + len(p)*len(t.Mono)
	checkWords(2*powers + len(p)*t.Coef.words())
	result, slab := make(Poly, len(p)), make(Monomial, 0, powers)
	for i, s := range p {
		start := len(slab)
		slab = appendProduct(slab, s.Mono, t.Mono)
		result[i] = Term{s.Coef.Mul(t.Coef), since(slab, start)}
	}
	return result
}

// QuoTerm returns p/t, where t divides every term of p.
func (p Poly) QuoTerm(t Term) Poly {
	if len(p) == 0 || len(t.Mono) == 0 && t.Coef.IsOne() {
		return p
	}
	result := make(Poly, len(p))
	var slab Monomial
	for i, s := range p {
		mono, ok := s.Mono.trimmed(t.Mono)
		if !ok {
			if slab == nil {
				slab = make(Monomial, 0, p[i:].powers())
			}
			start := len(slab)
			slab = appendQuotient(slab, s.Mono, t.Mono)
			mono = since(slab, start)
		}
		result[i] = Term{s.Coef.Quo(t.Coef), mono}
	}
	return result
}

// Content returns the greatest term that divides p, with the sign of the
// leading coefficient. The content of 0 is 0.
func (p Poly) Content() Term {
	if len(p) == 0 {
		return Term{}
	}
	if len(p) == 1 {
		return p[0]
	}
	content := Term{Coef: p[len(p)-1].Coef}
	for _, t := range p {
		if content.Coef = content.Coef.GCD(t.Coef); content.Coef.IsOne() {
			break
		}
	}
	if p[0].Coef.Sign() < 0 {
		content.Coef = content.Coef.Neg()
	}
	var buffer [fewVars]Power
	common := append(buffer[:0], p[len(p)-1].Mono...)
	for i := 0; i < len(p) && len(common) > 0; i++ {
		common = appendCommon(common[:0], common, p[i].Mono)
	}
	if last := p[len(p)-1].Mono; len(common) > 0 && slices.Equal(common, last) {
		content.Mono = last
	} else if len(common) > 0 {
		content.Mono = append(make(Monomial, 0, len(common)), common...)
	}
	return content
}

// Deriv returns the derivative of p with respect to v.
func (p Poly) Deriv(v Var) Poly {
	terms, powers := 0, 0
	for _, t := range p {
		if t.Mono.Degree(v) > 0 {
			terms, powers = terms+1, powers+len(t.Mono)
		}
	}
	if terms == 0 {
		return nil
	}
	result := make(Poly, 0, terms)
	var slab Monomial
	for _, t := range p {
		n := t.Mono.Degree(v)
		if n == 0 {
			continue
		}
		mono, ok := t.Mono.trimmed(Monomial{{v, 1}})
		if !ok {
			if slab == nil {
				slab = make(Monomial, 0, powers)
			}
			start := len(slab)
			slab = appendQuotient(slab, t.Mono, Monomial{{v, 1}})
			mono = since(slab, start)
		}
		result = append(result, Term{t.Coef.Mul(NewInt(int64(n))), mono})
	}
	return result
}

// Degree returns the highest exponent of v in p, which is 0 for p = 0.
func (p Poly) Degree(v Var) int {
	degree := 0
	for _, t := range p {
		if len(t.Mono) == 0 || t.Mono[0].Var < v {
			break
		}
		degree = max(degree, t.Mono.Degree(v))
	}
	return degree
}

// Coeffs returns the coefficients of the powers of v, ascending; none for 0.
func (p Poly) Coeffs(v Var) []Poly {
	if len(p) == 0 {
		return nil
	}
	coeffs := make([]Poly, p.Degree(v)+1)
	if len(coeffs) == 1 {
		coeffs[0] = p
		return coeffs
	}
	counts := append(make([]int, 0, 16), make([]int, len(coeffs))...)
	for _, t := range p {
		counts[t.Mono.Degree(v)]++
	}
	terms := make(Poly, len(p))
	for n, count := range counts {
		if count > 0 {
			coeffs[n], terms = terms[:0:count], terms[count:]
		}
	}
	var slab Monomial
	for i, t := range p {
		n := t.Mono.Degree(v)
		switch {
		case n == 0:
		case t.Mono[0].Var == v:
			t.Mono = since(t.Mono, 1)
		case t.Mono[len(t.Mono)-1].Var == v:
			t.Mono = slices.Clip(t.Mono[:len(t.Mono)-1])
		default:
			if slab == nil {
				slab = make(Monomial, 0, p[i:].powers())
			}
			start := len(slab)
			slab = appendQuotient(slab, t.Mono, Monomial{{v, n}})
			t.Mono = since(slab, start)
		}
		coeffs[n] = append(coeffs[n], t)
	}
	return coeffs
}

// Vars returns the variables of p, descending.
func (p Poly) Vars() []Var {
	var buffer [fewVars]Power
	degrees := p.degrees(buffer[:])
	vars := slices.Grow([]Var(nil), len(degrees))
	for _, power := range degrees {
		vars = append(vars, power.Var)
	}
	return vars
}

// powers counts the powers in all monomials of p.
func (p Poly) powers() int {
	n := 0
	for _, t := range p {
		n += len(t.Mono)
	}
	return n
}

// coefWords returns the mean words of a coefficient of p, rounded up.
func (p Poly) coefWords() int {
	n := 0
	for _, t := range p {
		n += t.Coef.words()
	}
	if n == 0 {
		return 0
	}
	return 1 + n/len(p)
}

// cost returns the steps of one pass over p.
func (p Poly) cost() int {
	n := 0
	for _, t := range p {
		n += 8 + len(t.Mono) + t.Coef.words()
	}
	return 1 + n/8
}
