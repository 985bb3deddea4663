package cas

import (
	"slices"

	"odekernel/cas/budget"
	"odekernel/cas/poly"
)

// operationCost is the steps charged for the fixed work of one field operation.
const operationCost = 8

// Add returns the sum.
func (k *Context) Add(es ...Expr) Expr {
	var terms [4]fraction
	parts := terms[:0]
	var last Expr
	for _, e := range es {
		if !e.IsZero() {
			parts, last = append(parts, *e.fraction), e
		}
	}
	if len(parts) <= 1 {
		return last
	}
	return k.normalize(k.sum(parts))
}

// Sub returns a - b.
func (k *Context) Sub(a, b Expr) Expr {
	if a.IsZero() || b.IsZero() {
		return k.Add(a, b.Neg())
	}
	return k.normalize(k.sumOfTwo(a.fraction, b.fraction, poly.Sub))
}

// sumOfTwo adds or subtracts over the least common denominator, and cancels nothing.
func (k *Context) sumOfTwo(a, b *fraction, op func(*budget.Budget, poly.Poly, poly.Poly) poly.Poly) fraction {
	k.Step(2 * operationCost)
	p, q, den := a.num, b.num, a.den
	if den.compare(b.den) != 0 {
		k.Step(len(den.unit.Mono) + den.unit.Coef.BitLen()/256)
		den = den.lcm(b.den)
		p, q = k.timesExpanded(p, den.over(a.den)), k.timesExpanded(q, den.over(b.den))
	}
	return fraction{op(k.Budget, p, q), den, mergeAtoms(a.atoms, b.atoms)}
}

// sum adds fractions over their least common denominator, and cancels nothing.
func (k *Context) sum(parts []fraction) fraction {
	switch len(parts) {
	case 0:
		return fraction{den: noDenominator()}
	case 1:
		return parts[0]
	case 2:
		return k.sumOfTwo(&parts[0], &parts[1], poly.Add)
	}
	k.Step(operationCost * len(parts))
	if len(parts) > 8 && slices.ContainsFunc(parts, func(f fraction) bool { return len(f.den.factors) > 0 }) {
		// Halving keeps the cofactors of most terms small.
		half := len(parts) / 2
		return k.sum([]fraction{k.sum(parts[:half]), k.sum(parts[half:])})
	}
	total := fraction{den: parts[0].den, atoms: parts[0].atoms}
	same := true
	for _, f := range parts[1:] {
		if f.den.compare(total.den) != 0 {
			k.Step(len(total.den.unit.Mono) + total.den.unit.Coef.BitLen()/256)
			total.den, same = total.den.lcm(f.den), false
		}
	}
	nums := make([]poly.Poly, 0, 8)
	for _, f := range parts {
		if !same {
			f.num = k.timesExpanded(f.num, total.den.over(f.den))
		}
		nums = append(nums, f.num)
	}
	total.num = poly.Sum(k.Budget, nums)
	total.atoms = unite(0, len(parts), func(i int) []*Atom { return parts[i].atoms })
	return total
}

// Mul returns the product.
func (k *Context) Mul(es ...Expr) Expr {
	switch {
	case len(es) == 0:
		return one
	case len(es) > 8:
		return k.mul(k.Mul(es[:len(es)/2]...), k.Mul(es[len(es)/2:]...))
	}
	product := es[0]
	for _, e := range es[1:] {
		product = k.mul(product, e)
	}
	return product
}

func (k *Context) mul(a, b Expr) Expr {
	switch {
	case a.IsZero() || b.IsOne():
		return a
	case b.IsZero() || a.IsOne():
		return b
	}
	k.Step(operationCost)
	aNum, bDen, aCancels := k.cancelled(a.num, b.den)
	bNum, aDen, bCancels := k.cancelled(b.num, a.den)
	f := fraction{den: aDen.times(bDen), atoms: mergeAtoms(a.atoms, b.atoms)}
	keepsAtoms := !aCancels && !bCancels || a.isRational() || b.isRational()
	if len(aNum) == 1 && len(bNum) == 1 && keepsAtoms && !slices.ContainsFunc(f.atoms, (*Atom).IsAlgebraic) {
		k.Step(aNum[0].Coef.Cost(bNum[0].Coef) + len(f.atoms)/2)
		return withTerm(poly.Term{Coef: aNum[0].Coef.Mul(bNum[0].Coef), Mono: aNum[0].Mono.Mul(bNum[0].Mono)}, f.den, f.atoms)
	}
	f.num = k.product(aNum, bNum)
	if !a.isRational() && !b.isRational() && k.reduce(&f) {
		f.num, f.den = k.cancel(f.num, f.den)
	} else if keepsAtoms {
		return f.boxed()
	}
	return f.expr()
}

// product returns p*q. It shares the other factor if one is 1, as it often is.
func (k *Context) product(p, q poly.Poly) poly.Poly {
	switch {
	case len(p) == 1 && isUnit(p[0]):
		return q
	case len(q) == 1 && isUnit(q[0]):
		return p
	}
	return poly.Mul(k.Budget, p, q)
}

// rawProduct multiplies fractions and neither reduces nor cancels.
func (k *Context) rawProduct(a, b fraction) fraction {
	k.Step(operationCost)
	return fraction{num: k.product(a.num, b.num), den: a.den.times(b.den), atoms: mergeAtoms(a.atoms, b.atoms)}
}

// Dot returns the sum of the products a[i]*b[i], cancelling only once.
func (k *Context) Dot(a, b []Expr) Expr {
	parts := make([]fraction, 0, 4)
	for i := range a {
		if !a[i].IsZero() && !b[i].IsZero() {
			parts = append(parts, k.rawProduct(*a[i].fraction, *b[i].fraction))
		}
	}
	return k.normalize(k.sum(parts))
}

// Scale returns a*p/q.
func (k *Context) Scale(a Expr, p, q int) Expr {
	if q == 0 {
		budget.Fail(ErrDivisionByZero)
	}
	return k.mul(a, Frac(p, q))
}

// PowInt returns a^n, with 0^0 = 1.
func (k *Context) PowInt(a Expr, n int) Expr {
	switch {
	case n == 0:
		return one
	case n < 0:
		return k.PowInt(k.Inv(a), -n)
	case n == 1 || a.IsZero() || a.IsOne():
		return a
	case len(a.atoms) == 1 && a.atoms[0].index == n && a.Equal(a.atoms[0].self):
		return a.atoms[0].power
	case slices.ContainsFunc(a.atoms, (*Atom).IsAlgebraic) || a.Equal(Int(-1)):
		half := k.PowInt(a, n/2)
		return k.Mul(half, half, k.PowInt(a, n%2))
	}
	if !a.isRational() {
		budget.Exponent(n)
	}
	k.Step(operationCost)
	return Expr{fraction: &fraction{num: poly.Pow(k.Budget, a.num, n), den: a.den.pow(n), atoms: a.atoms}}
}

// normalize brings a fraction to the normal form.
func (k *Context) normalize(f fraction) Expr {
	k.reduce(&f)
	f.num, f.den = k.cancel(f.num, f.den)
	return f.expr()
}

// polynomial wraps a reduced polynomial in some of the given atoms.
func polynomial(p poly.Poly, atoms []*Atom) Expr {
	return fraction{num: p, den: noDenominator(), atoms: atoms}.expr()
}

// expr wraps a fraction in normal form, dropping the atoms that have cancelled.
func (f fraction) expr() Expr {
	switch {
	case len(f.num) == 0:
		return Expr{}
	case len(f.num) == 1 && len(f.den.factors) == 0:
		return f.monomialExpr()
	}
	var buffer [32]bool
	used := buffer[:min(len(f.atoms), len(buffer))]
	if len(f.atoms) > len(buffer) {
		used = make([]bool, len(f.atoms))
	}
	missing := markUsed(used, len(f.atoms), f.atoms, f.num)
	missing = markUsed(used, missing, f.atoms, poly.Poly{f.den.unit})
	for _, factor := range f.den.factors {
		missing = markUsed(used, missing, f.atoms, factor.Poly)
	}
	if missing > 0 {
		first, count := slices.Index(used, true), len(f.atoms)-missing
		if !slices.Contains(used[first:first+count], false) {
			f.atoms = f.atoms[first : first+count : first+count]
			return f.boxed()
		}
		atoms := make([]*Atom, 0, count)
		for i, a := range f.atoms {
			if used[i] {
				atoms = append(atoms, a)
			}
		}
		f.atoms = atoms
	}
	return f.boxed()
}

// boxed wraps a fraction in normal form that uses all of its atoms.
func (f fraction) boxed() Expr { return Expr{fraction: &f} }

// monomialExpr is expr for one term over another. Numbers and atoms are shared,
// and for a term of a long sum the time does not grow with the sum.
func (f fraction) monomialExpr() Expr {
	above, below := f.num[0].Mono, f.den.unit.Mono
	switch count := len(above) + len(below); {
	case count == 0:
		return lowestRatio(f.num[0].Coef, f.den.unit.Coef)
	case count == 1 && len(above) == 1:
		a := f.atom(above[0].Var)
		if above[0].Exp == 1 && f.num[0].Coef.IsOne() && f.den.unit.Coef.IsOne() {
			return a.self
		}
		f.atoms = a.self.atoms
	case count == 1:
		f.atoms = f.atom(below[0].Var).self.atoms
	case count != len(f.atoms): // the two terms share no atom
		atoms := make([]*Atom, 0, count)
		for _, p := range combineMonomials(above, below, greaterExponent) {
			atoms = append(atoms, f.atom(p.Var))
		}
		f.atoms = atoms
	}
	return f.boxed()
}

// markUsed marks the atoms that occur in p, and returns how many are still unmarked.
func markUsed(used []bool, missing int, atoms []*Atom, p poly.Poly) int {
	for _, t := range p {
		if missing == 0 {
			break
		}
		for _, power := range t.Mono {
			if i := findAtom(atoms, power.Var); !used[i] {
				used[i] = true
				missing--
			}
		}
	}
	return missing
}
