package cas

// Questions about the shape of atoms and polynomials that every solver asks.

import (
	"slices"

	"odekernel/cas/modular"
)

// IsRoot reports whether a is a root.
func (a *Atom) IsRoot() bool { return a.kind == KindRoot }

// IsTrig reports whether a is a sine or a cosine.
func (a *Atom) IsTrig() bool { return a.Is("sin") || a.Is("cos") }

// IsExponential reports whether a is exp(u) or a root of it.
func (a *Atom) IsExponential() bool { return !a.logarithm.IsZero() }

// IsAlgebraic reports whether a power of a is rewritten in other atoms: a root, a cosine or a signum.
func (a *Atom) IsAlgebraic() bool { return a.index > 0 }

// Radicand returns what stands at the bottom of a tower of roots, and the n for
// which a = base^(1/n). An atom that is no root is its own base.
func (a *Atom) Radicand() (base Expr, n int) {
	base, n = a.self, 1
	for ok := true; ok && a.IsRoot(); a, ok = base.Atom() {
		base, n = a.args[0], n*a.index
	}
	return base, n
}

// HasAtom reports whether some atom of e, at any depth, passes the test.
func (e Expr) HasAtom(test func(*Atom) bool) bool {
	if slices.ContainsFunc(e.Atoms(), func(a *Atom) bool { return a.size > smallAtom }) {
		return slices.ContainsFunc(e.AllAtoms(), test) // which visits a shared atom once
	}
	return slices.ContainsFunc(e.Atoms(), func(a *Atom) bool {
		return test(a) || slices.ContainsFunc(a.args, func(arg Expr) bool { return arg.HasAtom(test) })
	})
}

// FunctionsOf returns the atoms at the top level of e that hold one of vs, other than names.
func (e Expr) FunctionsOf(vs ...Expr) []*Atom {
	var found []*Atom
	for _, a := range e.Atoms() {
		if a.kind != KindName && a.Has(vs...) {
			found = append(found, a)
		}
	}
	return found
}

// IsRationalIn reports whether e is a rational function of the names vs.
func (e Expr) IsRationalIn(vs ...Expr) bool {
	return !slices.ContainsFunc(e.Atoms(), func(a *Atom) bool { return a.kind != KindName && a.Has(vs...) })
}

// smallAtom is the size up to which an atom is walked as a tree.
const smallAtom = 1000

// Stride returns the greatest n for which p is a polynomial in the n-th power of
// its variable. It is 0 for a constant.
func (p Poly) Stride() int {
	n := 0
	for i, c := range p {
		if !c.IsZero() {
			n = modular.GCD(n, i)
		}
	}
	return n
}
