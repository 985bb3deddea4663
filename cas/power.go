package cas

import (
	"math/big"
	"slices"

	"odekernel/cas/budget"
	"odekernel/cas/modular"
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
	return k.rationalPower(base, exponent)
}

// A knownPower spares the factoring of a base whose root is taken again and again.
type knownPower struct{ base, exponent, value Expr }

// The bounds on the powers that a context keeps.
const (
	mostKnownPowers = 256
	mostKnownTerms  = 64
)

// rationalPower returns base^exponent for a fractional exponent.
func (k *Context) rationalPower(base, exponent Expr) Expr {
	key := modular.Mix(base.Hash(), exponent.Hash())
	if known, ok := k.powers[key]; ok && known.base.Equal(base) && known.exponent.Equal(exponent) {
		k.Step(operationCost)
		return known.value
	}
	factors := make([]Expr, 0, 4)
	for _, f := range k.powerBases(base, true) {
		factors = append(factors, k.towerPower(f.Base, k.Scale(exponent, f.Exp, 1)))
	}
	value := k.Mul(factors...)
	if base.NumTerms() < mostKnownTerms && value.NumTerms() <= mostKnownTerms {
		if len(k.powers) == mostKnownPowers {
			clear(k.powers)
		}
		remember(&k.powers, key, knownPower{base, exponent, value})
	}
	return value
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
	primes, smooth := k.primePowers(exponent.den.unit.Coef)
	if !smooth {
		budget.Exceed("for the index of a root", greatestTrialDivisor)
	}
	if len(primes) == 1 && primes[0].exp == 1 { // the usual case: one root, and no tower
		index, _ := primes[0].base.Int64()
		part := int(exponent.num[0].Coef.Mod(uint64(index)))
		whole := exponent.num[0].Coef.Sub(poly.NewInt(int64(part))).Quo(primes[0].base)
		return k.mul(k.PowInt(newRoot(base, int(index)), part), k.Pow(base, integer(whole)))
	}
	num, den := exponent.num[0].Coef.Big(), exponent.den.unit.Coef.Big()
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
