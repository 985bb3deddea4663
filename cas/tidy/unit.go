package tidy

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/modular"
	"odekernel/cas/poly"
)

// A class is a set of the kinds of atom by which a sum can be collected.
type class uint16

const (
	parameters class = 1 << iota
	constants
	variables
	unknowns
	derivatives
	arbitrary // functions
	opaque    // logarithms, integrals, special functions
	powers    // exponentials and symbolic powers
	angular
	radicals // and signum

	everything = ^class(0)
)

// A unit is a variable of the polynomials, seen as base^(ratio*symbolic).
type unit struct {
	atom     *cas.Atom // nil for one that the normal form does not have, such as tan(x)
	class    class
	base     *base
	ratio    Ratio
	symbolic cas.Expr // 0 if the exponent is just the ratio
}

func (u *unit) isPower() bool       { return !u.ratio.isOne() || !u.symbolic.IsZero() }
func (u *unit) isExponential() bool { return u.base.name == "exp" }

// A base is something whose powers merge.
type base struct {
	expr  cas.Expr
	name  string // "exp" for the number e; or the function of expr that this is, of those in angles.go
	node  *Node
	split *fraction // expr as a product
}

// read returns the numerator of e, and what multiplies it.
func (t *tidier) read(e cas.Expr) (poly.Poly, fraction) {
	for _, a := range e.Atoms() {
		t.register(a)
	}
	num, below, factors := e.Polynomials()
	rest := unity.timesTerm(below, -1)
	for _, f := range factors {
		rest = rest.timesPoly(f.Poly, -f.Exp)
	}
	return num, rest
}

// readPolynomial returns the numerator of e, and whether that is all of it.
func (t *tidier) readPolynomial(e cas.Expr) (poly.Poly, bool) {
	p, rest := t.read(e)
	return p, rest.coef.isOne() && len(rest.vars)+len(rest.sums) == 0
}

func (t *tidier) register(a *cas.Atom) *unit {
	if u, ok := t.units[a.Var()]; ok {
		return u
	}
	t.k.Enter()
	defer t.k.Leave()
	u := &unit{atom: a, ratio: one, class: opaque}
	switch {
	case a.IsRoot():
		u.class, u.base, u.ratio = radicals, t.base("", a.Args()[0]), newRatio(1, a.Index())
		if inner, ok := a.Args()[0].Atom(); ok {
			below := t.register(inner)
			u.base, u.ratio, u.symbolic = below.base, u.ratio.mul(below.ratio), below.symbolic
			if below.class == powers {
				u.class = powers
			}
		}
	case a.Is("exp"):
		u.class = powers
		u.base, u.symbolic = t.asPower(a.Args()[0])
	case a.IsTrig():
		u.class, u.base = angular, t.base(a.Name(), a.Args()[0])
	default:
		u.base = t.base("", a.Expr())
		switch {
		case a.Is("signum"):
			u.class = radicals
		case isArbitrary(a):
			u.class = arbitrary
		case a.Kind() == cas.KindName:
			u.class = nameClass(a.Name())
		}
	}
	if a.Kind() != cas.KindName && a.Expr().IsNumber() {
		u.class = parameters
	}
	t.units[a.Var()] = u
	return u
}

// classes returns the classes of the atoms of p.
func (t *tidier) classes(p poly.Poly) (all class) {
	for _, term := range p {
		for _, power := range term.Mono {
			all |= t.units[power.Var].class
		}
	}
	return all
}

// isArbitrary leaves out the logarithms that gatherLogarithm makes.
func isArbitrary(a *cas.Atom) bool { return a.Kind() == cas.KindFunction && a.Name() != "ln" }

func nameClass(name string) class {
	switch traits := nameTraits(name); {
	case traits.primes > 0:
		return derivatives
	case traits.holds&unknown != 0:
		return unknowns
	case traits.holds&variable != 0:
		return variables
	case traits.holds&constant != 0:
		return constants
	}
	return parameters
}

// asPower reads exp(m) as a power: of b if m is a multiple of ln(b), of -1 if
// it is I*Pi times a parameter, else of e.
func (t *tidier) asPower(m cas.Expr) (*base, cas.Expr) {
	logs := slices.DeleteFunc(slices.Clone(m.Atoms()), func(a *cas.Atom) bool { return !a.Is("ln") })
	if len(logs) == 1 {
		if c, ok := t.k.Coeffs(m, logs[0].Expr()); ok && c.Degree() == 1 && c[0].IsZero() {
			b := logs[0].Args()[0]
			if a, ok := b.Atom(); ok && a.IsTrig() {
				return t.register(a).base, c[1]
			}
			return t.base("", b), c[1]
		}
	}
	if m.IsComplex() && !m.IsNumber() && m.Has(cas.Pi) {
		if n := t.k.Div(m, t.k.Mul(cas.I, cas.Pi)); !n.IsComplex() && !n.Has(cas.Pi) && t.form(n).holds == parameter {
			return t.base("", cas.Int(-1)), n
		}
	}
	return t.base("exp", cas.Expr{}), m
}

// base returns the one base for e, or for the named function of e.
func (t *tidier) base(name string, e cas.Expr) *base {
	key := e.Hash()
	for _, letter := range []byte(name) {
		key = modular.Mix(key, uint64(letter))
	}
	b, ok := t.bases[key]
	if !ok {
		b = &base{expr: e, name: name}
		t.bases[key] = b
	}
	return b
}

// invent returns a variable for a function that the normal form does not have as an atom.
func (t *tidier) invent(name string, arg cas.Expr) poly.Var {
	u := &unit{class: angular, base: t.base(name, arg), ratio: one}
	if name == "exp" {
		u.class, u.base, u.symbolic = powers, t.base(name, cas.Expr{}), arg
	}
	v := poly.Var(modular.Mix(arg.Hash(), uint64(name[0])))
	t.units[v] = u
	return v
}

// splitOf returns a base as a product of irreducible polynomials.
func (t *tidier) splitOf(b *base) fraction {
	if b.split == nil {
		p, rest := t.read(b.expr)
		f := t.liftSquares(rest.times(t.factorsOf(p), 1))
		b.split = &f
	}
	return *b.split
}

func (t *tidier) nodeOf(b *base) *Node {
	if b.node != nil {
		return b.node
	}
	switch a, isAtom := b.expr.Atom(); {
	case b.name != "":
		b.node = newCall(Known, b.name, t.form(b.expr))
	case isAtom && t.register(a).base == b:
		b.node = t.atomNode(a)
	default:
		b.node = t.form(b.expr)
	}
	return b.node
}

func (t *tidier) atomNode(a *cas.Atom) *Node {
	switch a.Kind() {
	case cas.KindName:
		return newName(a.Name())
	case cas.KindIntegral:
		return t.integralNode(a)
	}
	args := make([]*Node, len(a.Args()))
	for i, arg := range a.Args() {
		args[i] = t.form(arg)
	}
	if isArbitrary(a) {
		n := newCall(Function, a.Name(), args...)
		n.Orders = a.Orders()
		return n
	}
	if a.Is("hypergeom") {
		upper, _ := a.Args()[0].Int()
		last := len(args) - 1
		args = []*Node{newCall(List, "", args[1:1+upper]...), newCall(List, "", args[1+upper:last]...), args[last]}
	}
	return newCall(Known, a.Name(), args...)
}
