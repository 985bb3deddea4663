package cas

import (
	"cmp"
	"slices"

	"odekernel/cas/poly"
)

// rename puts the images for the changed atoms of e, if that only gives them
// new names. Then nothing cancels and every factor stays irreducible, so
// sorting is all there is to do.
func (k *Context) rename(e Expr, changed []*Atom, images []Expr) (Expr, bool) {
	for i, image := range images {
		if a, ok := image.Atom(); !ok || a.index != changed[i].index {
			return Expr{}, false
		}
	}
	var buffer [16]poly.Var
	keys, atoms := buffer[:0], make([]*Atom, 0, len(e.atoms))
	for _, a := range e.atoms {
		if i := findAtom(changed, a.key); i >= 0 {
			a = images[i].atoms[0]
		}
		keys, atoms = append(keys, a.key), append(atoms, a)
	}
	slices.SortFunc(atoms, byDescendingKey)
	if len(slices.CompactFunc(atoms, func(a, b *Atom) bool { return a.key == b.key })) < len(keys) {
		return Expr{}, false
	}
	renamed := func(p poly.Poly) poly.Poly {
		powers := 0
		for _, t := range p {
			powers += len(t.Mono)
		}
		k.Step(len(p) + powers)
		terms, slab := slices.Clone(p), make(poly.Monomial, powers)
		for i, t := range p {
			terms[i].Mono, slab = slab[:len(t.Mono):len(t.Mono)], slab[len(t.Mono):]
			for j, power := range t.Mono {
				terms[i].Mono[j] = poly.Power{Var: keys[findAtom(e.atoms, power.Var)], Exp: power.Exp}
			}
			slices.SortFunc(terms[i].Mono, func(a, b poly.Power) int { return cmp.Compare(b.Var, a.Var) })
		}
		return poly.FromTerms(k.Budget, terms)
	}
	f := fraction{num: renamed(e.num), den: e.den, atoms: atoms}
	if len(f.den.unit.Mono) > 0 {
		f.den.unit = renamed(poly.Poly{f.den.unit})[0]
	}
	f.den.factors = slices.Clone(f.den.factors)
	for i, factor := range f.den.factors {
		if factor.Poly = renamed(factor.Poly); factor.Poly[0].Coef.Sign() < 0 {
			if factor.Poly = factor.Poly.Neg(); factor.Exp%2 == 1 {
				f.num = f.num.Neg()
			}
		}
		f.den.factors[i] = factor
	}
	slices.SortFunc(f.den.factors, func(a, b poly.Factor) int { return poly.Compare(a.Poly, b.Poly) })
	return f.boxed(), true
}
