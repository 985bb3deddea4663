package cas

import "slices"

// A Verdict answers the question "is this zero?".
type Verdict int

// The verdicts.
const (
	Undecided Verdict = iota
	Zero
	NonZero
)

// IsZero reports whether e is proven to be zero.
func (k *Context) IsZero(e Expr) bool {
	if e.NumTerms() < 2 {
		return e.IsZero()
	}
	return k.Simplify(e.Num()).IsZero()
}

// Same reports whether a and b are proven to be equal.
func (k *Context) Same(a, b Expr) bool { return a.Equal(b) || k.IsZero(k.Sub(a, b)) }

// Decide tells whether e is zero. Zero is always proven. NonZero is proven if
// the atoms are of kinds that are independent, and otherwise shown at sample points.
func (k *Context) Decide(e Expr) Verdict {
	if e.NumTerms() > 1 {
		e = k.Simplify(e.Num())
	}
	switch {
	case e.IsZero():
		return Zero
	case len(e.num) == 1 || surelyIndependent(e.atoms) || k.Vanishes(e) == NonZero:
		return NonZero
	}
	return Undecided
}

// surelyIndependent reports whether no relation can hold between the atoms:
// functions of rational arguments, with at most one of a kind that has
// relations which we do not look for.
func surelyIndependent(atoms []*Atom) bool {
	doubtful := 0
	for _, a := range allAtoms(atoms) {
		ground, _ := a.Radicand()
		_, isName := ground.Name()
		switch {
		case isName || a.kind == KindFunction || a.kind == KindRoot && a.power.isRational():
		case a.Is("signum") || a.complex:
			return false
		case a.IsTrig() || !a.logarithm.IsZero() || a.Is("ln") && a.depth == 1 && a.args[0].Size() == 1:
			if a.IsTrig() && a.args[0].Has(Pi) {
				doubtful += 2
			}
		case a.kind == KindRoot && a.depth > 1:
			doubtful += 2
		default:
			doubtful++
		}
	}
	return doubtful <= 1
}

// FreeOf reports whether the derivatives of e with respect to the names vs are proven to be zero.
func (k *Context) FreeOf(e Expr, vs ...Expr) bool {
	return !slices.ContainsFunc(vs, func(v Expr) bool { return !k.freeOf(e, v) })
}

func (k *Context) freeOf(e, v Expr) bool {
	chosen := holding(e.Atoms(), []Expr{v})
	switch {
	case len(chosen) == 0:
		return true
	case isPlainField(chosen) && !e.isLoose() && len(k.relationsAmong(e.atoms)) == 0:
		return false
	}
	e = k.Simplify(e)
	for seed := range uint64(4) {
		if slope, ok := k.Sample(seed).Slope(e, v); ok {
			if slope != 0 && len(k.relationsOfSlope(e, v)) == 0 {
				return false
			}
			break
		}
	}
	return k.IsZero(k.Diff(e, v))
}

// isPlainField reports whether the atoms that hold a name are at most that name and
// one square root of a polynomial, so that no constant can be written with them.
func isPlainField(atoms []*Atom) bool {
	compound := 0
	for _, a := range atoms {
		if a.kind == KindName {
			continue
		}
		if compound++; a.kind != KindRoot || a.index != 2 || a.depth > 1 {
			return false
		}
	}
	return compound <= 1
}

// relationsOfSlope returns the relations between the atoms of the derivative of e.
func (k *Context) relationsOfSlope(e, v Expr) rules {
	atoms := e.Atoms()
	for _, a := range e.Atoms() {
		atoms = mergeAtoms(atoms, k.slope(a, v.mustAtom()).Atoms())
	}
	return k.relationsAmong(atoms)
}

// Without returns e written without the names vs, if it is free of them. A
// name that shows although it does not matter is replaced by a regular constant.
func (k *Context) Without(e Expr, vs ...Expr) (Expr, bool) {
	if !k.FreeOf(e, vs...) {
		return e, false
	}
	if e.Has(vs...) {
		e = k.Simplify(e)
	}
	for _, v := range vs {
		// The sign of v has a zero derivative, but it is no constant.
		if e.HasAtom(func(a *Atom) bool { return a.Is("signum") && a.Has(v) }) {
			return e, false
		}
		if e.Has(v) && !slices.ContainsFunc([]Expr{{}, one, Int(2), Frac(1, 2), Int(3), Frac(5, 7)}, func(c Expr) bool {
			return k.Try(func() { e = k.Subs(e, v, c) }) == nil
		}) {
			return e, false
		}
	}
	return e, true
}
