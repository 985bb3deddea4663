package cas

import (
	"fmt"
	"slices"

	"odekernel/cas/budget"
	"odekernel/cas/poly"
)

// Diff returns the partial derivative with respect to the name v.
func (k *Context) Diff(e, v Expr) Expr {
	name := v.mustAtom()
	return k.derive(e, func(a *Atom) Expr { return k.slope(a, name) })
}

// Derive applies the vector field that changes the names vs at the given rates.
func (k *Context) Derive(e Expr, vs, rates []Expr) Expr {
	return k.derive(e, func(a *Atom) Expr {
		slopes := make([]Expr, 0, 8)
		for i, v := range vs {
			if v.mustAtom().key == a.key {
				return rates[i]
			}
			slopes = append(slopes, k.slope(a, v.mustAtom()))
		}
		if a.kind == KindName {
			return Expr{}
		}
		return k.Dot(slopes, rates)
	})
}

// Total returns the derivative with respect to x, with y and its derivatives functions of x.
func (k *Context) Total(e, x, y Expr) Expr {
	vs, rates := []Expr{x}, []Expr{one}
	for _, name := range e.freeNames() {
		if primesOn(y.mustAtom().name, name) >= 0 {
			vs, rates = append(vs, name.self), append(rates, Primed(name.self, 1))
		}
	}
	return k.Derive(e, vs, rates)
}

// derive extends the derivatives of the atoms to e. With F the product of the
// factors f of the denominator that vary, each taken once,
//
//	(N/prod f^m)' = (N'*F - N*sum m*f'*F/f)/(F*prod f^m),
//
// so that no large common factor arises.
func (k *Context) derive(e Expr, rateOf func(*Atom) Expr) Expr {
	moving, rates := make([]*Atom, 0, 8), make([]Expr, 0, 8)
	common, atoms := noDenominator(), e.Atoms()
	for _, a := range e.Atoms() {
		if rate := rateOf(a); !rate.IsZero() {
			moving, rates = append(moving, a), append(rates, rate)
			common, atoms = common.lcm(rate.den), mergeAtoms(atoms, rate.atoms)
		}
	}
	if len(moving) == 0 {
		return Expr{}
	}
	k.Step(operationCost + len(moving)*len(e.num))
	scaled := make([]poly.Poly, 0, 8)
	for _, rate := range rates {
		scaled = append(scaled, k.timesExpanded(rate.num, common.over(rate.den)))
	}
	// prime returns the derivative of a polynomial, times common.
	prime := func(p poly.Poly) poly.Poly {
		var total poly.Poly
		for i, a := range moving {
			total = poly.Add(k.Budget, total, k.product(p.Deriv(a.key), scaled[i]))
		}
		return total
	}

	_, varying := e.den.partition(moving)
	product, logarithmic := one.num, poly.Poly(nil) // F and sum m*f'*F/f
	include := func(f poly.Poly, m int) {
		term := k.product(prime(f).Scale(poly.NewInt(int64(m))), product)
		logarithmic = poly.Add(k.Budget, k.product(logarithmic, f), term)
		product = k.product(product, f)
	}
	for i, p := range varying.unit.Mono {
		include(poly.Variable(p.Var), p.Exp)
		varying.unit.Mono[i].Exp = 1
	}
	for i, f := range varying.factors {
		include(f.Poly, f.Exp)
		varying.factors[i].Exp = 1
	}
	num := prime(e.num)
	if !varying.isOne() {
		num = poly.Sub(k.Budget, k.product(num, product), k.product(e.num, logarithmic))
	}
	return k.normalize(fraction{num, e.den.times(varying).times(common), atoms})
}

// slope returns the partial derivative of the atom a with respect to the name v.
func (k *Context) slope(a, v *Atom) Expr {
	switch {
	case a.key == v.key:
		return one
	case !a.holds(v):
		return Expr{}
	}
	key := [2]poly.Var{a.key, v.key}
	if known, ok := k.slopes[key]; ok {
		return known
	}
	k.Enter()
	defer k.Leave()
	return remember(&k.slopes, key, k.chainRule(a, v.self))
}

func (k *Context) chainRule(a *Atom, v Expr) Expr {
	switch {
	case !a.logarithm.IsZero():
		return k.mul(a.self, k.Diff(a.logarithm, v))
	case a.kind == KindRoot:
		return k.Mul(k.Div(k.Diff(a.power, v), a.power), Frac(1, a.index), a.self)
	case a.kind == KindIntegral:
		integrand, dummy, upper := a.Integral()
		var inside, atLimit Expr
		if !dummy.Equal(v) {
			inside = k.IntegralAt(k.Diff(integrand, v), dummy, upper)
		}
		if upper.Has(v) {
			atLimit = k.mul(k.Subs(integrand, dummy, upper), k.Diff(upper, v))
		}
		return k.Add(inside, atLimit)
	case a.kind == KindFunction:
		var terms []Expr
		for i, arg := range a.args {
			if arg.Has(v) {
				orders := slices.Clone(a.orders)
				orders[i]++
				terms = append(terms, k.mul(k.Derivative(a.name, orders, a.args...), k.Diff(arg, v)))
			}
		}
		return k.Add(terms...)
	}
	last := len(a.args) - 1
	if slices.ContainsFunc(a.args[:last], func(arg Expr) bool { return arg.Has(v) }) {
		budget.Fail(fmt.Errorf("%s cannot be differentiated with respect to its parameter %s", a.name, v))
	}
	return k.mul(functions[a.name].derivative(k, a), k.Diff(a.args[last], v))
}
