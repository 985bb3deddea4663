package cas

// A logarithm or a root distributes over some factors of its argument and not
// over others. This file finds those that it does, strictly and formally.

import (
	"slices"

	"odekernel/cas/poly"
)

// isPositive reports whether a is positive wherever it is real and not zero.
// The power x^n is not, since n may be odd.
func isPositive(a *Atom) bool {
	if slices.ContainsFunc(a.logarithm.Atoms(), func(inner *Atom) bool { return inner.Is("ln") && !inner.isNumber() }) {
		return false
	}
	return !a.complex && (a.kind == KindRoot || a.Is("exp") || a.kind == KindName && a.isNumber())
}

// powerBases writes u as a product of powers over which a logarithm or a root
// distributes: primes, positive atoms, and the rest. For a root, even powers
// come out of the rest as absolute values.
func (k *Context) powerBases(u Expr, forRoot bool) []Factor {
	content := u.num.Content()
	var bases []Factor
	for i, n := range []poly.Int{content.Coef.Abs(), u.den.unit.Coef} {
		primes, _ := k.primePowers(n)
		for _, p := range primes {
			bases = append(bases, Factor{integer(p.base), p.exp * (1 - 2*i)})
		}
	}
	taken, den := poly.Term{Coef: content.Coef.Abs()}, denominator{unit: unitTerm(), factors: u.den.factors}
	for _, p := range content.Mono {
		if a := u.atom(p.Var); isPositive(a) || k.formal && !a.logarithm.IsZero() {
			bases, taken.Mono = append(bases, Factor{a.self, p.Exp}), append(taken.Mono, p)
		}
	}
	for _, p := range u.den.unit.Mono {
		if a := u.atom(p.Var); isPositive(a) || k.formal && !a.logarithm.IsZero() {
			bases = append(bases, Factor{a.self, -p.Exp})
		} else {
			den.unit.Mono = append(den.unit.Mono, p)
		}
	}
	rest := fraction{u.num.QuoTerm(taken), den, u.atoms}.expr()
	if k.formal {
		rest, bases = k.withoutRadicands(rest, bases)
	}
	_, isAtom := rest.Atom()
	switch {
	case rest.IsOne():
		return bases
	case isAtom || rest.isRational() || rest.IsComplex() && (rest.IsNumber() || !k.formal):
	case k.formal && !slices.ContainsFunc(rest.atoms, func(a *Atom) bool { return a.Is("signum") }):
		return append(bases, k.formalBases(rest)...)
	case forRoot:
		return append(bases, k.absoluteBases(rest)...)
	}
	return append(bases, Factor{rest, 1})
}

// withoutRadicands moves from u to the bases each polynomial whose root is one
// of them, so that its powers stay together.
func (k *Context) withoutRadicands(u Expr, bases []Factor) (Expr, []Factor) {
	for _, f := range bases {
		a, ok := f.Base.Atom()
		if !ok || a.kind != KindRoot || a.power.NumTerms() == 1 || !a.power.den.isOne() {
			continue
		}
		exp := -k.timesIn(u.den, a.power)
		for num, ok := poly.Quo(k.Budget, u.num, a.power.num); ok; num, ok = poly.Quo(k.Budget, num, a.power.num) {
			exp++
		}
		if exp != 0 {
			u, bases = k.Div(u, k.PowInt(a.power, exp)), append(bases, Factor{a.power, exp})
		}
	}
	return u, bases
}

// byMultiplicity returns the sign of u and its factors: each atom alone, and
// the polynomials of equal multiplicity together. It sees cos^2 in 1 - sin^2.
func (k *Context) byMultiplicity(u Expr) (sign int, factors []Factor) {
	for _, a := range u.atoms {
		if !a.Is("sin") {
			continue
		}
		var power Factor
		if u, power = k.withoutCos(u, a); power.Exp != 0 {
			factors = append(factors, power)
		}
	}
	var below []Factor
	if num, den, ok := k.uncleared(u); ok {
		_, below = k.SquareFree(den)
		u = num
	}
	unit, parts := k.SquareFree(u)
	for _, f := range below {
		parts = append(parts, Factor{f.Base, -f.Exp})
	}
	for _, part := range parts {
		i := slices.IndexFunc(factors, func(f Factor) bool {
			return f.Base.Equal(part.Base) || f.Exp == part.Exp && f.Base.NumTerms() > 1 && part.Base.NumTerms() > 1
		})
		switch {
		case i < 0:
			factors = append(factors, part)
		case part.Base.NumTerms() == 1:
			factors[i].Exp += part.Exp
		default:
			factors[i].Base = k.mul(factors[i].Base, part.Base)
		}
	}
	return unit.LeadSign(), factors
}

// withoutCos divides u by the greatest power of the cosine that goes with sin.
func (k *Context) withoutCos(u Expr, sin *Atom) (Expr, Factor) {
	power := Factor{Base: newCos(sin)}
	square := power.Base.mustAtom().power
	below := k.timesIn(u.den, square)
	u, power.Exp = k.mul(u, k.PowInt(square, below)), -2*below
	for {
		// u/cos is u*cos/(1 - sin^2).
		product := k.mul(u.Num(), power.Base)
		quotient, ok := poly.Quo(k.Budget, product.num, square.num)
		if !ok {
			return u, power
		}
		u = fraction{quotient, u.den.times(product.den), mergeAtoms(u.atoms, product.atoms)}.expr()
		power.Exp++
	}
}

// degree returns the number of polynomial factors, with multiplicity.
func (d denominator) degree() int {
	count := 0
	for _, f := range d.factors {
		count += f.Exp
	}
	return count
}

// formalBases splits u as if every factor were positive. A minus sign goes to
// the factor that is most plausibly negative: a difference, else a parameter.
func (k *Context) formalBases(u Expr) []Factor {
	sign, factors := k.byMultiplicity(u)
	if sign > 0 {
		return factors
	}
	best, bestScore := -1, 0
	for i, f := range factors {
		score := 1
		if slices.ContainsFunc(f.Base.num, func(t poly.Term) bool { return t.Coef.Sign() < 0 }) {
			score = 3
		} else if f.Base.NumTerms() == 1 {
			score = 2
		}
		if f.Exp%2 != 0 && (score > bestScore || score == 2 && bestScore == 2 && Compare(f.Base, factors[best].Base) < 0) {
			best, bestScore = i, score
		}
	}
	if best < 0 {
		return append(factors, Factor{Int(-1), 1})
	}
	factors[best].Base = factors[best].Base.Neg()
	return factors
}

// absoluteBases takes the factors of even multiplicity out of a real u, as absolute values.
func (k *Context) absoluteBases(u Expr) []Factor {
	_, factors := k.byMultiplicity(u)
	var bases []Factor
	for _, f := range factors {
		if f.Exp%2 == 0 && f.Exp != 0 {
			bases = append(bases, Factor{k.Abs(f.Base), f.Exp})
			u = k.mul(u, k.PowInt(f.Base, -f.Exp))
		}
	}
	if u.IsOne() {
		return bases
	}
	return append(bases, Factor{u, 1})
}

// separatePowers splits each root and symbolic power of a product into those
// of the factor without vs and of the rest.
func (k *Context) separatePowers(e Expr, vs []Expr) Expr {
	return k.Replace(e, func(a *Atom) (Expr, bool) {
		if !a.Has(vs...) || !isPower(a) && !a.Is("ln") {
			return a.self, true
		}
		if !a.logarithm.IsZero() {
			return Expr{}, false
		}
		free, rest := k.separate(a.args[0], vs)
		switch {
		case free.isRational():
			return Expr{}, false
		case free.LeadSign() < 0 && free.num[len(free.num)-1].Coef.Sign() < 0:
			free, rest = free.Neg(), rest.Neg()
		}
		return k.overProduct(a, free, rest), true
	})
}

// overProduct distributes the root or logarithm a over the factors f and g of its argument.
func (k *Context) overProduct(a *Atom, f, g Expr) Expr {
	if a.kind == KindRoot {
		return k.mul(k.Pow(f, Frac(1, a.index)), k.Pow(g, Frac(1, a.index)))
	}
	return k.Add(k.Ln(f), k.Ln(g))
}
