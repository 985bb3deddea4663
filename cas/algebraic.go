package cas

import (
	"slices"

	"odekernel/cas/poly"
)

// An algebraic atom r obeys r^n = b. Numerators are kept of degree below n in
// r, which makes the test for zero exact. Denominators are cleared of r by
// 1/(A + B*r) = (A - B*r)/(A^2 - B^2*b), which makes the form unique; where
// that product would be large, r stays below and only uniqueness is lost.

// notQuadratic is the count of square roots of an atom that conjugation cannot clear.
const notQuadratic = 100

// conjugateTerms[n] is the most terms of a polynomial that is cleared of n square roots.
var conjugateTerms = [...]int{1: 32, 2: 8, 3: 4}

// makeAlgebraic records that a^index = power.
func (a *Atom) makeAlgebraic(index int, power Expr) {
	a.index, a.power, a.squareRoots = index, power, notQuadratic
	if index == 2 {
		a.squareRoots = min(1+countSquareRoots(power.Atoms()), notQuadratic)
	}
}

func countSquareRoots(atoms []*Atom) int {
	count := 0
	for _, a := range atoms {
		count += a.squareRoots
	}
	return count
}

// reduce lowers the numerator's degree in each algebraic atom below the atom's
// index, and reports whether there was anything to do.
func (k *Context) reduce(f *fraction) (changed bool) {
	for {
		// The outermost atom goes first, since its power holds the inner ones.
		var outermost *Atom
		for _, a := range f.atoms {
			if a.IsAlgebraic() && (outermost == nil || a.depth > outermost.depth) {
				k.Step(1 + len(f.num)/4)
				if f.num.Degree(a.key) >= a.index {
					outermost = a
				}
			}
		}
		if outermost == nil {
			return changed
		}
		k.reduceBy(f, outermost)
		changed = true
	}
}

// reduceBy writes the numerator as a polynomial in r^n = N/D and evaluates it by Horner's rule.
func (k *Context) reduceBy(f *fraction, r *Atom) {
	groups := make([][]poly.Term, f.num.Degree(r.key)/r.index+1)
	k.Step(len(f.num) + len(groups))
	for _, t := range f.num {
		j := t.Mono.Degree(r.key) / r.index
		if j > 0 {
			t.Mono = combineMonomials(t.Mono, poly.Monomial{{Var: r.key, Exp: j * r.index}}, subtractExponents)
		}
		// Dividing by one monomial keeps the terms of a group in order.
		groups[j] = append(groups[j], t)
	}
	top := len(groups) - 1
	if r.power.IsOne() || len(r.power.num) == 1 && r.power.den.isOne() && top > 1 {
		// With one term for r^n, the groups need only be shifted and added.
		parts := make([]poly.Poly, len(groups))
		for j, group := range groups {
			if len(group) > 0 {
				parts[j] = k.product(group, poly.Pow(k.Budget, r.power.num, j))
			}
		}
		f.num, f.atoms = poly.Sum(k.Budget, parts), mergeAtoms(f.atoms, r.power.atoms)
		return
	}
	num := poly.Poly(groups[top])
	for j := top - 1; j >= 0; j-- {
		num = poly.Mul(k.Budget, num, r.power.num)
		if len(groups[j]) > 0 {
			num = poly.Add(k.Budget, num, k.timesExpanded(groups[j], r.power.den.pow(top-j)))
		}
	}
	*f = fraction{num: num, den: f.den.times(r.power.den.pow(top)), atoms: mergeAtoms(f.atoms, r.power.atoms)}
}

// conjugate returns the polynomial p with the sign of the square root r changed.
func conjugate(p Expr, r *Atom) Expr {
	num := slices.Clone(p.num)
	for i, t := range num {
		if t.Mono.Degree(r.key)%2 == 1 {
			num[i].Coef = t.Coef.Neg()
		}
	}
	return Expr{fraction: &fraction{num: num, den: p.den, atoms: p.atoms}}
}

func outermostAlgebraic(atoms []*Atom) *Atom {
	var outermost *Atom
	for _, a := range atoms {
		if a.IsAlgebraic() && (outermost == nil || a.depth > outermost.depth) {
			outermost = a
		}
	}
	return outermost
}

// rationalInverse returns 1/p with the algebraic atoms of the polynomial p
// cleared from the denominator, if p has some and that is affordable.
func (k *Context) rationalInverse(p Expr) (Expr, bool) {
	roots := countSquareRoots(p.atoms)
	if roots == 0 || roots >= len(conjugateTerms) || len(p.num) > conjugateTerms[roots] {
		return Expr{}, false
	}
	r := outermostAlgebraic(p.atoms)
	other := conjugate(p, r)
	norm := k.mul(p, other)
	if norm.IsZero() && r.Is("signum") {
		// x + abs(x) is zero on one side of 0. Its inverse is defined only on the other, where it is 2*x.
		return k.Inv(k.Add(p, other)), true
	}
	if k.hidesZero(norm) {
		return Expr{}, false
	}
	return k.Div(other, norm), true
}

// uncleared undoes the clearing of a denominator: it writes e as num/den with
// a square root in the polynomial den, if that is shorter.
func (k *Context) uncleared(e Expr) (num, den Expr, ok bool) {
	if len(e.den.factors) == 0 || len(e.num) == 1 {
		return e, one, false
	}
	r := outermostAlgebraic(e.atoms)
	if r == nil || r.index != 2 || e.num.Degree(r.key) == 0 || len(e.num) > 4*conjugateTerms[1] {
		return e, one, false
	}
	line := e.num.Coeffs(r.key)
	primitive, _ := poly.Quo(k.Budget, e.num, poly.GCD(k.Budget, line[0], line[1]))
	den = conjugate(polynomial(primitive, e.atoms), r)
	if den.LeadSign() < 0 {
		den = den.Neg()
	}
	num = k.mul(e, den)
	return num, den, len(line[0]) > 0 && !num.IsZero() && num.den.degree() < e.den.degree() && num.Size()+den.Size() < e.Size()
}

// isLoose reports whether an algebraic atom was left in the denominator.
func (e Expr) isLoose() bool {
	return slices.ContainsFunc(e.Atoms(), func(a *Atom) bool {
		return a.IsAlgebraic() && slices.ContainsFunc(e.den.factors, func(f poly.Factor) bool { return f.Poly.Degree(a.key) > 0 })
	})
}

// timesIn returns how often the numerator of e, which has several terms, divides den.
func (k *Context) timesIn(den denominator, e Expr) (times int) {
	for len(den.factors) > 0 {
		var rest poly.Poly
		if rest, den = k.cancel(e.num, den); len(rest) > 1 {
			break
		}
		times++
	}
	return times
}

// looksNegative picks the one of e and -e that would be written with a minus
// sign. The leading coefficient misleads where a root was cleared: 1/sqrt(1 - x)
// is kept as -sqrt(1 - x)/(x - 1), and tan as -sin*cos/(sin^2 - 1).
func (k *Context) looksNegative(e Expr) bool {
	for _, r := range e.Atoms() {
		// Under a root of a root or a cosine, conjugates were cleared as well.
		if r.kind == KindRoot && r.squareRoots > 1 && r.index == 2 && len(e.den.factors) > 0 {
			if lifted := k.mul(e, r.self); lifted.Size() < e.Size() {
				e = lifted
			}
		}
	}
	negative := e.LeadSign() < 0
	for _, a := range e.Atoms() {
		power := a.power
		if a.Is("sin") && len(e.den.factors) > 1 {
			power = newCos(a).mustAtom().power
		} else if a.kind != KindRoot {
			continue
		}
		if power.LeadSign() > 0 {
			continue
		}
		if len(power.num) > 1 && k.timesIn(e.den, power)%2 == 1 ||
			len(power.atoms) == 1 && len(power.num) == 1 && e.den.unit.Mono.Degree(power.atoms[0].key)%2 == 1 {
			negative = !negative
		}
	}
	return negative
}
