package cas

import (
	"slices"

	"odekernel/cas/budget"
	"odekernel/cas/poly"
)

// A Poly is a dense polynomial in one variable, by ascending powers, with
// expressions as coefficients. Its last coefficient is not zero.
type Poly []Expr

// Degree returns the degree, which is -1 for the zero polynomial.
func (p Poly) Degree() int { return len(p) - 1 }

// Lead returns the leading coefficient.
func (p Poly) Lead() Expr { return p.At(p.Degree()) }

// At returns the coefficient of the i-th power, for any i.
func (p Poly) At(i int) Expr {
	if i < 0 || i >= len(p) {
		return Expr{}
	}
	return p[i]
}

// Trim returns p without leading zeros.
func (p Poly) Trim() Poly {
	for len(p) > 0 && p[len(p)-1].IsZero() {
		p = p[:len(p)-1]
	}
	return p
}

func (k *Context) tabulate(n int, at func(i int) Expr) Poly {
	k.Step(n)
	p := make(Poly, max(n, 0))
	for i := range p {
		p[i] = at(i)
	}
	return p.Trim()
}

// PolyAdd returns p + q.
func (k *Context) PolyAdd(p, q Poly) Poly {
	return k.tabulate(max(len(p), len(q)), func(i int) Expr { return k.Add(p.At(i), q.At(i)) })
}

// PolySub returns p - q.
func (k *Context) PolySub(p, q Poly) Poly {
	return k.tabulate(max(len(p), len(q)), func(i int) Expr { return k.Sub(p.At(i), q.At(i)) })
}

// PolyScale returns c*p.
func (k *Context) PolyScale(p Poly, c Expr) Poly {
	return k.tabulate(len(p), func(i int) Expr { return k.mul(p[i], c) })
}

// PolyDeriv returns the derivative of p with respect to its variable.
func (k *Context) PolyDeriv(p Poly) Poly {
	return k.tabulate(len(p)-1, func(i int) Expr { return k.Scale(p[i+1], i+1, 1) })
}

// PolyMul returns p*q.
func (k *Context) PolyMul(p, q Poly) Poly {
	if len(p) == 0 || len(q) == 0 {
		return nil
	}
	k.Step(len(p) * len(q) / 8)
	reversed := slices.Clone(q)
	slices.Reverse(reversed)
	return k.tabulate(len(p)+len(q)-1, func(n int) Expr {
		low, high := max(0, n-q.Degree()), min(n, p.Degree())
		return k.Dot(p[low:high+1], reversed[q.Degree()-n+low:])
	})
}

// PolyDivMod returns the quotient and remainder of p by q.
func (k *Context) PolyDivMod(p, q Poly) (quotient, remainder Poly) {
	if len(q) == 0 {
		budget.Fail(ErrDivisionByZero)
	}
	if len(p) < len(q) {
		return nil, p
	}
	inverse := k.Inv(q.Lead())
	remainder, quotient = slices.Clone(p), make(Poly, len(p)-q.Degree())
	for i := len(quotient) - 1; i >= 0; i-- {
		k.Step(len(q))
		quotient[i] = k.mul(remainder[i+q.Degree()], inverse)
		minus := quotient[i].Neg()
		for j, c := range q[:q.Degree()] {
			remainder[i+j] = k.Add(remainder[i+j], k.mul(minus, c))
		}
	}
	return quotient.Trim(), remainder[:q.Degree()].Trim()
}

// PolyExtGCD returns the monic greatest common divisor g = s*p + t*q.
func (k *Context) PolyExtGCD(p, q Poly) (g, s, t Poly) {
	g, s = k.halfExtGCD(p, q)
	if len(q) > 0 {
		t, _ = k.PolyDivMod(k.PolySub(g, k.PolyMul(s, p)), q)
	}
	return g, s, t
}

// halfExtGCD returns the monic greatest common divisor g, and s with g = s*p modulo q.
func (k *Context) halfExtGCD(p, q Poly) (g, s Poly) {
	s = Poly{one}
	var next Poly
	for len(q) > 0 {
		quotient, remainder := k.PolyDivMod(p, q)
		p, q = q, remainder
		s, next = next, k.PolySub(s, k.PolyMul(quotient, next))
	}
	if len(p) == 0 {
		return nil, nil
	}
	inverse := k.Inv(p.Lead())
	return k.PolyScale(p, inverse), k.PolyScale(s, inverse)
}

// PolyEval returns p(at).
func (k *Context) PolyEval(p Poly, at Expr) Expr {
	powers := make([]Expr, len(p))
	power, degree := one, 0
	for i, c := range p {
		if !c.IsZero() {
			power, degree = k.mul(power, k.PowInt(at, i-degree)), i
			powers[i] = power
		}
	}
	return k.Dot(p, powers)
}

// Resultant returns the resultant of p and q, by Euclid's algorithm.
func (k *Context) Resultant(p, q Poly) Expr {
	result := one
	for q.Degree() > 0 && len(p) > 0 {
		_, remainder := k.PolyDivMod(p, q)
		result = k.mul(result, k.PowInt(q.Lead(), p.Degree()-max(remainder.Degree(), 0)))
		if p.Degree()*q.Degree()%2 == 1 {
			result = result.Neg()
		}
		p, q = q, remainder
	}
	if len(p) == 0 || len(q) == 0 {
		return Expr{}
	}
	return k.mul(result, k.PowInt(q[0], p.Degree()))
}

// A Fraction is Num/Base^Exp, with Num of lower degree than the irreducible Base.
type Fraction struct {
	Num  Poly
	Base Expr
	Exp  int
}

// Apart returns the polynomial part and the partial fractions of e in the atom
// v. All other atoms count as constants, even if they hold v.
func (k *Context) Apart(e, v Expr) (Poly, []Fraction) {
	if e.IsZero() {
		return nil, nil
	}
	atom := v.mustAtom()
	free, rest := e.den.partition([]*Atom{atom})
	inV := func(p poly.Poly) Poly { return k.coefficients(p, noDenominator(), e.atoms, atom) }
	expanded := func(d denominator) Poly {
		parts := k.timesExpanded(one.num, d).Coeffs(atom.key)
		return k.tabulate(len(parts), func(i int) Expr { return k.normalize(fraction{parts[i], noDenominator(), e.atoms}) })
	}
	whole, num := k.PolyDivMod(k.coefficients(e.num, free, e.atoms, atom), expanded(rest))

	var poles []denominator
	if !isUnit(rest.unit) {
		poles = append(poles, denominator{unit: rest.unit})
	}
	for i := range rest.factors {
		poles = append(poles, denominator{unit: unitTerm(), factors: rest.factors[i : i+1]})
	}
	var fractions []Fraction
	for _, pole := range poles {
		factor := Factor{v, pole.unit.Mono.Degree(atom.key)}
		if len(pole.factors) > 0 {
			factor = Factor{polynomial(pole.factors[0].Poly, e.atoms), pole.factors[0].Exp}
		}
		base, cofactor := inV(factor.Base.num), expanded(rest.over(pole))
		_, low := k.PolyDivMod(cofactor, base)
		_, inverse := k.halfExtGCD(low, base)
		// The digits of num/cofactor in powers of the base, lowest first.
		left := num
		for exp := factor.Exp; exp > 0 && len(left) > 0; exp-- {
			_, digit := k.PolyDivMod(left, base)
			_, digit = k.PolyDivMod(k.PolyMul(digit, inverse), base)
			if len(digit) > 0 {
				fractions = append(fractions, Fraction{digit, factor.Base, exp})
			}
			if exp > 1 {
				left, _ = k.PolyDivMod(k.PolySub(left, k.PolyMul(digit, cofactor)), base)
			}
		}
	}
	return whole, fractions
}
