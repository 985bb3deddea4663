package cas

import (
	"odekernel/cas/modular"
	"odekernel/cas/poly"
)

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
				indices[base.key] = known * index / modular.GCD(known, index)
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
