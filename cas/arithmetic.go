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
	return k.normalize(k.sum([]fraction{*a.fraction, {b.num.Neg(), b.den, b.atoms}}))
}

// sum adds fractions over their least common denominator, and cancels nothing.
func (k *Context) sum(parts []fraction) fraction {
	k.Step(operationCost * len(parts))
	if len(parts) == 0 {
		return fraction{den: noDenominator()}
	}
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
	numerator := func(f fraction) poly.Poly {
		if same {
			return f.num
		}
		return k.timesExpanded(f.num, total.den.over(f.den))
	}
	if len(parts) == 2 {
		total.num = poly.Add(k.Budget, numerator(parts[0]), numerator(parts[1]))
		total.atoms = mergeAtoms(parts[0].atoms, parts[1].atoms)
		return total
	}
	nums, atoms := make([]poly.Poly, len(parts)), make([][]*Atom, len(parts))
	for i, f := range parts {
		nums[i], atoms[i] = numerator(f), f.atoms
	}
	total.num = poly.Sum(k.Budget, nums)
	total.atoms = unite(0, len(atoms), func(i int) []*Atom { return atoms[i] })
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
	aNum, bDen := k.cancel(a.num, b.den)
	bNum, aDen := k.cancel(b.num, a.den)
	f := fraction{num: k.product(aNum, bNum), den: aDen.times(bDen), atoms: mergeAtoms(a.atoms, b.atoms)}
	if a.isRational() || b.isRational() {
		scaled := f // only this copy goes to the heap
		return Expr{fraction: &scaled}
	}
	if k.reduce(&f) {
		f.num, f.den = k.cancel(f.num, f.den)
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
	parts := make([]fraction, 0, len(a))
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
	case slices.ContainsFunc(a.atoms, isAlgebraic) || a.Equal(Int(-1)):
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
	if len(f.num) == 0 {
		return Expr{}
	}
	var buffer [32]bool
	used := buffer[:min(len(f.atoms), len(buffer))]
	if len(f.atoms) > len(buffer) {
		if len(f.num) == 1 && len(f.den.factors) == 0 {
			return f.monomialExpr()
		}
		used = make([]bool, len(f.atoms))
	}
	missing := markUsed(used, len(f.atoms), f.atoms, f.num)
	missing = markUsed(used, missing, f.atoms, poly.Poly{f.den.unit})
	for _, factor := range f.den.factors {
		missing = markUsed(used, missing, f.atoms, factor.Poly)
	}
	if missing > 0 {
		atoms := make([]*Atom, 0, len(f.atoms)-missing)
		for i, a := range f.atoms {
			if used[i] {
				atoms = append(atoms, a)
			}
		}
		f.atoms = atoms
	}
	return Expr{fraction: &f}
}

// monomialExpr is expr for one term of a long sum: its time does not grow with the sum.
func (f fraction) monomialExpr() Expr {
	var atoms []*Atom
	for _, p := range combineMonomials(f.num[0].Mono, f.den.unit.Mono, greaterExponent) {
		atoms = append(atoms, f.atom(p.Var))
	}
	f.atoms = atoms
	return Expr{fraction: &f}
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
