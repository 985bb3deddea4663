package cas

import (
	"slices"
	"strconv"
	"strings"
)

// Integral returns the open antiderivative Int(g, v). No integration is tried.
func (k *Context) Integral(g, v Expr) Expr { return k.IntegralAt(g, v, v) }

// IntegralAt returns the open antiderivative of g in the name v, taken at
// upper. Constant factors come out, and v is renamed after the depth of the
// integrals in g, so that equal integrals are equal atoms.
func (k *Context) IntegralAt(g, v, upper Expr) Expr {
	if !g.Has(v) {
		return k.mul(g, upper)
	}
	level := 0
	for _, a := range holding(g.atoms, []Expr{v}) {
		level = max(level, a.binders)
	}
	var dummy Expr
	for level++; ; level++ {
		if dummy = Symbol("_d" + strconv.Itoa(level)); dummy.Equal(v) || !g.Has(dummy) {
			break
		}
	}
	factor, integrand := k.separate(k.Strict().Subs(g, v, dummy), []Expr{dummy})
	a := &Atom{kind: KindIntegral, name: dummy.mustAtom().name, args: []Expr{integrand, upper}, binders: level}
	return k.mul(factor, a.seal())
}

// withUpper returns the integral a taken at another point.
func withUpper(a *Atom, upper Expr) Expr {
	level, _ := strconv.Atoi(a.name[len("_d"):])
	return (&Atom{kind: KindIntegral, name: a.name, args: []Expr{a.args[0], upper}, binders: level}).seal()
}

func isDummy(name *Atom) bool {
	level, found := strings.CutPrefix(name.name, "_d")
	return found && level != "" && strings.Trim(level, "0123456789") == ""
}

func holdsDummy(e Expr) bool { return slices.ContainsFunc(e.Atoms(), isBound) }
