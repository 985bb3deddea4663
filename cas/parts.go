package cas

import (
	"cmp"
	"slices"

	"odekernel/cas/poly"
)

// Den returns the denominator, expanded.
func (k *Context) Den(e Expr) Expr {
	if e.IsZero() || e.den.isOne() {
		return one
	}
	return k.normalize(fraction{num: k.timesExpanded(one.num, e.den), den: noDenominator(), atoms: e.atoms})
}

// Terms returns the terms of the numerator, each over the denominator.
func (k *Context) Terms(e Expr) []Expr {
	terms := make([]Expr, e.NumTerms())
	for i := range terms {
		k.Step(operationCost)
		num, den := k.cancel(e.num[i:i+1:i+1], e.den)
		terms[i] = fraction{num, den, e.atoms}.expr()
	}
	return terms
}

// Factors writes e as a rational number times powers of atoms and of
// irreducible polynomials. Those of the denominator have negative exponents.
func (k *Context) Factors(e Expr) (unit Expr, factors []Factor) {
	return k.split(e, func(p poly.Poly) []poly.Factor { return k.factorize(p, nil) })
}

// SquareFree is like Factors, but splits the numerator by multiplicity alone.
func (k *Context) SquareFree(e Expr) (unit Expr, factors []Factor) {
	return k.split(e, func(p poly.Poly) []poly.Factor {
		_, parts := poly.SquareFree(k.Budget, p)
		return parts
	})
}

func (k *Context) split(e Expr, splitter func(poly.Poly) []poly.Factor) (unit Expr, factors []Factor) {
	if e.isRational() {
		return e, nil
	}
	k.Step(operationCost + len(e.num))
	content := e.num.Content()
	for _, p := range content.Mono {
		factors = append(factors, Factor{e.atom(p.Var).self, p.Exp})
	}
	if len(e.num) > 1 {
		for _, f := range splitter(e.num.QuoTerm(content)) {
			factors = append(factors, Factor{polynomial(f.Poly, e.atoms), f.Exp})
		}
	}
	for _, f := range e.DenFactors() {
		if !f.Base.isRational() {
			factors = append(factors, Factor{f.Base, -f.Exp})
		}
	}
	return lowestRatio(content.Coef, e.den.unit.Coef), factors
}

// GCD returns the greatest common divisor of the numerators.
func (k *Context) GCD(a, b Expr) Expr {
	switch {
	case a.IsZero():
		return b.Num()
	case b.IsZero():
		return a.Num()
	}
	return polynomial(poly.GCD(k.Budget, a.num, b.num), a.atoms)
}

// A group is the terms of a polynomial that share their powers of some atoms.
type group struct {
	mono poly.Monomial
	coef poly.Poly
}

// groupBy writes p as a sum of monomials in the chosen atoms, by descending
// order, times polynomials in the others.
func (k *Context) groupBy(p poly.Poly, chosen []*Atom) []group {
	k.Step(2 * len(p))
	if len(chosen) == 0 {
		return []group{{coef: p}}
	}
	powers := 0
	for _, t := range p {
		powers += len(t.Mono)
	}
	// Each monomial is cut in two: its powers of the chosen atoms, and the others.
	type cut struct {
		inside, outside poly.Monomial
		at              int
	}
	cuts, slab := make([]cut, 0, shortList), make(poly.Monomial, powers)
	for at, t := range p {
		own, inside := slab[:len(t.Mono):len(t.Mono)], 0
		for i, power := range t.Mono {
			if findAtom(chosen, power.Var) >= 0 {
				copy(own[inside+1:], own[inside:i])
				own[inside] = power
				inside++
			} else {
				own[i] = power
			}
		}
		cuts, slab = append(cuts, cut{own[:inside:inside], own[inside:], at}), slab[len(own):]
	}
	slices.SortFunc(cuts, func(a, b cut) int { return cmp.Or(b.inside.Compare(a.inside), a.at-b.at) })
	groups, terms, start := make([]group, 0, min(len(p), 4)), make(poly.Poly, len(p)), 0
	for i, c := range cuts {
		terms[i] = poly.Term{Coef: p[c.at].Coef, Mono: c.outside}
		if i+1 == len(cuts) || !slices.Equal(c.inside, cuts[i+1].inside) {
			groups, start = append(groups, group{c.inside, terms[start : i+1 : i+1]}), i+1
		}
	}
	return groups
}

// holding returns those of the atoms that hold one of vs.
func holding(atoms []*Atom, vs []Expr) []*Atom {
	var found []*Atom
	for i, a := range atoms {
		switch {
		case !a.Has(vs...):
		case found == nil:
			found = atoms[i : i+1 : i+1]
		default:
			found = append(found, a)
		}
	}
	return found
}

func usesAny(p poly.Poly, atoms []*Atom) bool {
	return slices.ContainsFunc(p, func(t poly.Term) bool {
		return slices.ContainsFunc(t.Mono, func(power poly.Power) bool { return findAtom(atoms, power.Var) >= 0 })
	})
}

func (d denominator) usesAny(atoms []*Atom) bool {
	return usesAny(poly.Poly{d.unit}, atoms) || slices.ContainsFunc(d.factors, func(f poly.Factor) bool { return usesAny(f.Poly, atoms) })
}

// partition splits d into the factors without and with the chosen atoms.
func (d denominator) partition(chosen []*Atom) (free, rest denominator) {
	if !d.usesAny(chosen) {
		return d, noDenominator()
	}
	free.unit.Coef, rest = d.unit.Coef, noDenominator()
	for _, p := range d.unit.Mono {
		if findAtom(chosen, p.Var) >= 0 {
			rest.unit.Mono = append(rest.unit.Mono, p)
		} else {
			free.unit.Mono = append(free.unit.Mono, p)
		}
	}
	for _, f := range d.factors {
		if usesAny(f.Poly, chosen) {
			rest.factors = append(rest.factors, f)
		} else {
			free.factors = append(free.factors, f)
		}
	}
	return free, rest
}

// Collect writes e as the sum of monomials[i]*coeffs[i]. A coefficient holds
// none of vs. A monomial is a product of atoms that hold one, over the part of
// the denominator that does.
func (k *Context) Collect(e Expr, vs ...Expr) (monomials, coeffs []Expr) {
	if e.IsZero() {
		return nil, nil
	}
	chosen := holding(e.atoms, vs)
	free, rest := e.den.partition(chosen)
	for _, g := range k.groupBy(e.num, chosen) {
		monomials = append(monomials, k.quotient(poly.Poly{{Coef: poly.NewInt(1), Mono: g.mono}}, rest, e.atoms))
		coeffs = append(coeffs, k.quotient(g.coef, free, e.atoms))
	}
	return monomials, coeffs
}

// quotient returns num/den for a reduced numerator.
func (k *Context) quotient(num poly.Poly, den denominator, atoms []*Atom) Expr {
	k.Step(operationCost + len(atoms)/16)
	num, den = k.cancel(num, den)
	return fraction{num, den, atoms}.expr()
}

// Separate writes e as free*rest, where free is the largest factor that holds
// none of vs. A formal context also splits roots and powers of products.
func (k *Context) Separate(e Expr, vs ...Expr) (free, rest Expr) {
	if k.formal && slices.ContainsFunc(e.Atoms(), func(a *Atom) bool { return isPower(a) && a.Has(vs...) }) {
		e = k.separatePowers(e, vs)
	}
	return k.separate(e, vs)
}

func (k *Context) separate(e Expr, vs []Expr) (free, rest Expr) {
	chosen := holding(e.Atoms(), vs)
	if len(chosen) == 0 {
		return e, one
	}
	content := poly.Poly{e.num.Content()}
	if len(chosen) == len(e.atoms) {
		content[0].Mono = nil
	} else {
		groups := k.groupBy(e.num, chosen)
		slices.SortStableFunc(groups, func(a, b group) int { return cmp.Compare(len(a.coef), len(b.coef)) })
		content = groups[0].coef
		for _, g := range groups[1:] {
			if len(content) > 1 || !isUnit(content[0]) {
				content = poly.GCD(k.Budget, content, g.coef)
			}
		}
	}
	primitive, _ := poly.Quo(k.Budget, e.num, content)
	freeDen, restDen := e.den.partition(chosen)
	free, rest = fraction{content, freeDen, e.atoms}.expr(), fraction{primitive, restDen, e.atoms}.expr()
	if k.looksNegative(rest) {
		return free.Neg(), rest.Neg()
	}
	return free, rest
}

// Coeffs returns e as a polynomial in the atom v. It fails if v occurs in the
// denominator or inside another atom.
func (k *Context) Coeffs(e, v Expr) (Poly, bool) {
	chosen := holding(e.Atoms(), []Expr{v})
	switch {
	case e.IsZero():
		return nil, true
	case len(chosen) == 0:
		return Poly{e}, true
	case len(chosen) > 1 || chosen[0].key != v.mustAtom().key:
		return nil, false
	}
	if e.den.usesAny(chosen) {
		return nil, false
	}
	return k.coefficients(e.num, e.den, e.atoms, chosen[0]), true
}

// coefficients returns num/den by powers of v, which does not occur in den.
func (k *Context) coefficients(num poly.Poly, den denominator, atoms []*Atom, v *Atom) Poly {
	k.Step(len(num) + num.Degree(v.key))
	parts := num.Coeffs(v.key)
	coeffs := make(Poly, len(parts))
	for i, part := range parts {
		if len(part) > 0 {
			coeffs[i] = k.quotient(part, den, atoms)
		}
	}
	return coeffs
}
