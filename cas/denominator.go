package cas

import (
	"cmp"
	"slices"

	"odekernel/cas/budget"
	"odekernel/cas/poly"
)

// A denominator is a positive term times powers of irreducible polynomials.
// Keeping it factored turns every GCD of the field operations into a few trial
// divisions, most of which are refused at once.
type denominator struct {
	unit    poly.Term
	factors []poly.Factor // sorted by poly.Compare
}

func unitTerm() poly.Term { return poly.Term{Coef: poly.NewInt(1)} }

func isUnit(t poly.Term) bool { return len(t.Mono) == 0 && t.Coef.IsOne() }

func noDenominator() denominator { return denominator{unit: unitTerm()} }

func (d *denominator) isNumber() bool { return len(d.factors)+len(d.unit.Mono) == 0 }

func (d *denominator) isOne() bool { return d.isNumber() && d.unit.Coef.IsOne() }

func (d denominator) compare(e denominator) int {
	if d.isOne() && e.isOne() {
		return 0
	}
	if c := d.unit.Coef.Cmp(e.unit.Coef); c != 0 {
		return c
	}
	if c := slices.CompareFunc(d.unit.Mono, e.unit.Mono, func(a, b poly.Power) int {
		return cmp.Or(cmp.Compare(a.Var, b.Var), cmp.Compare(a.Exp, b.Exp))
	}); c != 0 {
		return c
	}
	return slices.CompareFunc(d.factors, e.factors, func(a, b poly.Factor) int {
		return cmp.Or(poly.Compare(a.Poly, b.Poly), cmp.Compare(a.Exp, b.Exp))
	})
}

func addExponents(a, b int) int {
	budget.Exponent(a + b)
	return a + b
}

func subtractExponents(a, b int) int { return a - b }
func greaterExponent(a, b int) int   { return max(a, b) }
func lesserExponent(a, b int) int    { return min(a, b) }

func (d denominator) times(e denominator) denominator {
	switch {
	case d.isOne():
		return e
	case e.isOne():
		return d
	}
	budget.Bits(d.unit.Coef.BitLen() + e.unit.Coef.BitLen())
	if d.isNumber() {
		d, e = e, d
	}
	if e.isNumber() {
		d.unit.Coef = d.unit.Coef.Mul(e.unit.Coef)
		return d
	}
	return d.combine(e, d.unit.Coef.Mul(e.unit.Coef), addExponents)
}

// over returns d/e, where e divides d.
func (d denominator) over(e denominator) denominator {
	if e.isNumber() {
		d.unit.Coef = d.unit.Coef.Quo(e.unit.Coef)
		return d
	}
	return d.combine(e, d.unit.Coef.Quo(e.unit.Coef), subtractExponents)
}

func (d denominator) lcm(e denominator) denominator {
	switch {
	case d.isOne():
		return e
	case e.isOne():
		return d
	}
	a, b := d.unit.Coef, e.unit.Coef
	return d.combine(e, a.Mul(b.Quo(a.GCD(b))), greaterExponent)
}

func (d denominator) gcd(e denominator) denominator {
	if d.isOne() || e.isOne() {
		return noDenominator()
	}
	return d.combine(e, d.unit.Coef.GCD(e.unit.Coef), lesserExponent)
}

func (d denominator) pow(n int) denominator {
	if n == 1 || d.isOne() {
		return d
	}
	budget.Bits((d.unit.Coef.BitLen() - 1) * n)
	return d.combine(noDenominator(), d.unit.Coef.Pow(n), func(a, _ int) int {
		budget.Exponent(a * n)
		return a * n
	})
}

// combine applies op to the exponents of each factor in d and e.
func (d denominator) combine(e denominator, coef poly.Int, op func(a, b int) int) denominator {
	result := denominator{unit: poly.Term{Coef: coef, Mono: combineMonomials(d.unit.Mono, e.unit.Mono, op)}}
	for a, b := d.factors, e.factors; len(a) > 0 || len(b) > 0; {
		order := cmp.Compare(len(b), len(a))
		if len(a) > 0 && len(b) > 0 {
			order = poly.Compare(a[0].Poly, b[0].Poly)
		}
		var f poly.Factor
		switch {
		case order < 0:
			f, a = poly.Factor{Poly: a[0].Poly, Exp: op(a[0].Exp, 0)}, a[1:]
		case order > 0:
			f, b = poly.Factor{Poly: b[0].Poly, Exp: op(0, b[0].Exp)}, b[1:]
		default:
			f, a, b = poly.Factor{Poly: a[0].Poly, Exp: op(a[0].Exp, b[0].Exp)}, a[1:], b[1:]
		}
		if f.Exp > 0 {
			if result.factors == nil {
				result.factors = make([]poly.Factor, 0, 1+len(a)+len(b))
			}
			result.factors = append(result.factors, f)
		}
	}
	return result
}

func combineMonomials(a, b poly.Monomial, op func(a, b int) int) poly.Monomial {
	var result poly.Monomial
	for len(a) > 0 || len(b) > 0 {
		var p poly.Power
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].Var > b[0].Var:
			p, a = poly.Power{Var: a[0].Var, Exp: op(a[0].Exp, 0)}, a[1:]
		case len(a) == 0 || b[0].Var > a[0].Var:
			p, b = poly.Power{Var: b[0].Var, Exp: op(0, b[0].Exp)}, b[1:]
		default:
			p, a, b = poly.Power{Var: a[0].Var, Exp: op(a[0].Exp, b[0].Exp)}, a[1:], b[1:]
		}
		if p.Exp > 0 {
			if result == nil {
				result = make(poly.Monomial, 0, 1+max(len(a), len(b)))
			}
			result = append(result, p)
		}
	}
	return result
}

// timesExpanded returns p*d as a polynomial.
func (k *Context) timesExpanded(p poly.Poly, d denominator) poly.Poly {
	if !isUnit(d.unit) {
		k.Step(len(p) * (1 + d.unit.Coef.BitLen()/16))
		p = p.MulTerm(d.unit)
	}
	for _, f := range d.factors {
		power := f.Poly
		if f.Exp > 1 {
			power = poly.Pow(k.Budget, power, f.Exp)
		}
		p = k.product(p, power)
	}
	return p
}

// cancel divides num and den by what they have in common.
func (k *Context) cancel(num poly.Poly, den denominator) (poly.Poly, denominator) {
	num, den, _ = k.cancelled(num, den)
	return num, den
}

// cancelled is cancel, and also reports whether more than a number was divided out.
func (k *Context) cancelled(num poly.Poly, den denominator) (poly.Poly, denominator, bool) {
	if len(num) == 0 || den.isOne() {
		return num, den, false
	}
	common := k.commonTerm(num, den.unit)
	if !isUnit(common) {
		num = num.QuoTerm(common)
		den.unit = poly.Term{Coef: den.unit.Coef.Quo(common.Coef), Mono: combineMonomials(den.unit.Mono, common.Mono, subtractExponents)}
	}
	copied := false
	for i, f := range den.factors {
		for f.Exp > 0 && len(num) > 1 {
			quotient, ok := poly.Quo(k.Budget, num, f.Poly)
			if !ok {
				break
			}
			if !copied {
				den.factors, copied = slices.Clone(den.factors), true
			}
			num = quotient
			f.Exp--
			den.factors[i] = f
		}
	}
	if copied {
		den.factors = slices.DeleteFunc(den.factors, func(f poly.Factor) bool { return f.Exp == 0 })
	}
	return num, den, copied || len(common.Mono) > 0
}

// commonTerm returns the greatest divisor of the positive term t that divides p.
func (k *Context) commonTerm(p poly.Poly, t poly.Term) poly.Term {
	common := poly.Term{Coef: t.Coef}
	// The last terms have the least exponents, so they end the search soonest.
	for i := len(p) - 1; i >= 0 && !common.Coef.IsOne(); i-- {
		words := min(common.Coef.BitLen(), p[i].Coef.BitLen()) / 64
		k.Step(1 + words*words/64)
		common.Coef = common.Coef.GCD(p[i].Coef)
	}
	for _, power := range t.Mono {
		for i := len(p) - 1; i >= 0 && power.Exp > 0; i-- {
			power.Exp = min(power.Exp, p[i].Mono.Degree(power.Var))
		}
		if power.Exp > 0 {
			common.Mono = append(common.Mono, power)
		}
	}
	return common
}
