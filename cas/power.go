package cas

import (
	"math/big"
	"slices"

	"odekernel/cas/budget"
	"odekernel/cas/poly"
)

// Every root has a prime index. A rational exponent is split into partial
// fractions over the primes, and a prime power is a tower: x^(3/4) is
// sqrt(x)*sqrt(sqrt(x)), and x^(5/6) is sqrt(x)*x^(1/3). So the roots of one
// base never depend on one another, whichever exponents meet later.

// Sqrt returns the principal square root.
func (k *Context) Sqrt(a Expr) Expr { return k.Pow(a, Frac(1, 2)) }

// Pow returns the principal value of base^exponent.
func (k *Context) Pow(base, exponent Expr) Expr {
	if n, ok := exponent.Int(); ok {
		return k.PowInt(base, n)
	}
	switch {
	case base.IsZero() && exponent.isRational() && exponent.LeadSign() < 0:
		budget.Fail(ErrDivisionByZero)
	case base.IsZero() || base.IsOne():
		return base
	case !exponent.isRational():
		return k.Exp(k.mul(exponent, k.Ln(base)))
	case exponent.den.isOne():
		if base.Equal(Int(-1)) {
			return k.PowInt(base, int(exponent.num[0].Coef.Mod(2)))
		}
		budget.Exceed("for an exponent", budget.MaxExponent)
	}
	k.Enter()
	defer k.Leave()
	var factors []Expr
	for _, f := range k.powerBases(base, true) {
		factors = append(factors, k.towerPower(f.Base, k.Scale(exponent, f.Exp, 1)))
	}
	return k.Mul(factors...)
}

// towerPower returns base^exponent for a rational exponent and a base that is split no further.
func (k *Context) towerPower(base, exponent Expr) Expr {
	for {
		a, ok := base.Atom()
		if !ok || a.kind != KindRoot {
			break
		}
		base, exponent = a.power, k.Scale(exponent, 1, a.index)
	}
	if n, ok := exponent.Int(); ok {
		return k.PowInt(base, n)
	}
	if base.Equal(Int(-1)) && isTabulatedAngle(exponent) && !exponent.den.unit.Coef.Sub(poly.NewInt(2)).IsZero() {
		return k.Exp(k.Mul(I, Pi, exponent))
	}
	num, den := exponent.num[0].Coef.Big(), exponent.den.unit.Coef.Big()
	primes, smooth := k.primePowers(exponent.den.unit.Coef)
	if !smooth {
		budget.Exceed("for the index of a root", greatestTrialDivisor)
	}
	var factors []Expr
	whole := exponent
	for _, prime := range primes {
		// part/modulus is the partial fraction of the exponent at this prime.
		p := prime.base.Big()
		modulus := prime.base.Pow(prime.exp).Big()
		part := new(big.Int).Quo(den, modulus)
		part.ModInverse(part, modulus).Mul(part, num).Mod(part, modulus)
		whole = k.Sub(whole, Rat(new(big.Rat).SetFrac(part, modulus)))
		tower := []Expr{newRoot(base, int(p.Int64()))}
		for len(tower) < prime.exp {
			tower = append(tower, k.nextRoot(tower[len(tower)-1]))
		}
		for digit := new(big.Int); len(tower) > 0; tower = tower[:len(tower)-1] {
			part.QuoRem(part, p, digit)
			factors = append(factors, k.PowInt(tower[len(tower)-1], int(digit.Int64())))
		}
	}
	return k.mul(k.Mul(factors...), k.Pow(base, whole))
}

func (k *Context) nextRoot(root Expr) Expr {
	k.Step(4 * operationCost)
	return newRoot(root, root.mustAtom().index)
}

func newRoot(radicand Expr, index int) Expr {
	a := &Atom{kind: KindRoot, args: []Expr{radicand}}
	a.makeAlgebraic(index, radicand)
	a.complex = radicand.isRational() && radicand.LeadSign() < 0
	if inner, ok := radicand.Atom(); ok && !inner.logarithm.IsZero() {
		// A root of exp(u) is exp(u/index) by definition, for complex u too.
		f := *inner.logarithm.fraction
		shared := f.num.Content().Coef.GCD(poly.NewInt(int64(index)))
		f.num = f.num.QuoTerm(poly.Term{Coef: shared})
		f.den.unit.Coef = f.den.unit.Coef.Mul(poly.NewInt(int64(index)).Quo(shared))
		a.logarithm = Expr{fraction: &f}
	}
	return a.seal()
}

// isPower reports whether a is a root or a symbolic power.
func isPower(a *Atom) bool {
	return a.kind == KindRoot || slices.ContainsFunc(a.logarithm.Atoms(), func(inner *Atom) bool { return inner.Is("ln") })
}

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
	unit, parts := k.SquareFree(u)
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

// Uniformize returns e with the roots of single atoms, such as sqrt(x) or
// exp(x/6), written as powers of new names, so that they factor and cancel as
// polynomials do. The function back undoes the change.
func (k *Context) Uniformize(e Expr) (u Expr, back func(Expr) Expr) {
	var bases []*Atom
	indices := map[poly.Var]int{}
	for _, a := range e.Atoms() {
		if base, index := groundOf(a); index > 1 {
			if indices[base.key] == 0 {
				bases, indices[base.key] = append(bases, base), 1
			}
			if known := indices[base.key]; known <= greatestUniformIndex {
				indices[base.key] = known * index / gcd(known, index)
			}
		}
	}
	var names, roots []Expr
	nameOf := map[poly.Var]Expr{}
	for _, base := range bases {
		if index := indices[base.key]; index <= greatestUniformIndex {
			nameOf[base.key] = Unused("_w", append(names, e)...)
			names, roots = append(names, nameOf[base.key]), append(roots, k.towerPower(base.self, Frac(1, index)))
		}
	}
	u = k.Replace(e, func(a *Atom) (Expr, bool) {
		base, index := groundOf(a)
		if name, ok := nameOf[base.key]; ok {
			return k.PowInt(name, indices[base.key]/index), true
		}
		return a.self, true
	})
	return u, func(e Expr) Expr { return k.SubsAll(e, names, roots) }
}

const greatestUniformIndex = 1000

// groundOf returns the transcendental atom of which a is a root, and the index, or a and 1.
func groundOf(a *Atom) (*Atom, int) {
	base, index := a, 1
	for base.kind == KindRoot {
		inner, ok := base.power.Atom()
		if !ok || inner.kind != KindRoot && isAlgebraic(inner) {
			return a, 1
		}
		base, index = inner, min(index*base.index, greatestUniformIndex+1)
	}
	return base, index
}
