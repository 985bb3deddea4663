package intfactor

// The methods are chains of two questions, "is this zero?" and "does this depend
// on y?". An answer that is not certain leaves the attempt doubtful.

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/modular"
)

// zero reports whether e is zero, and remembers a question that stays open.
func (a *attempt) zero(e cas.Expr) bool {
	verdict := a.k.Decide(e)
	a.doubtful = a.doubtful || verdict == cas.Undecided
	return verdict == cas.Zero
}

// without returns e written without vs, if it does not depend on them.
func (a *attempt) without(e cas.Expr, vs ...cas.Expr) (cas.Expr, bool) {
	if !e.Has(vs...) {
		return e, true
	}
	for _, v := range vs {
		if !a.zero(a.k.Diff(e, v)) {
			return cas.Expr{}, false
		}
	}
	free, ok := a.k.Without(a.k.Simplify(e), vs...)
	a.doubtful = a.doubtful || !ok
	return free, ok
}

// ratio returns num/den written without vs, if it does not depend on them.
// Dividing by den would mean factorising it and clearing its roots. But if the
// ratio is free of vs, it is also the ratio of any two like coefficients.
func (a *attempt) ratio(num, den cas.Expr, vs ...cas.Expr) (cas.Expr, bool) {
	k := a.k
	pair := k.Independent(num, den)
	num, den = pair[0], pair[1]
	if num.IsZero() || !den.Has(vs...) {
		num, ok := a.without(num, vs...)
		if !ok {
			return cas.Expr{}, false
		}
		return k.Div(num, den), true
	}
	if ratioVaries(k, num, den, vs) {
		return cas.Expr{}, false
	}
	above, aboveCoeffs := k.Collect(num, vs...)
	below, belowCoeffs := k.Collect(den, vs...)
	least := smallest(belowCoeffs)
	if i := slices.IndexFunc(above, below[least].Equal); i >= 0 && !k.IsZero(belowCoeffs[least]) {
		if q := k.Div(aboveCoeffs[i], belowCoeffs[least]); k.Same(num, k.Mul(q, den)) {
			return q, true
		}
	}
	for _, v := range vs {
		if !a.zero(wronskian(k, den, num, v)) {
			return cas.Expr{}, false
		}
	}
	return a.without(k.Div(num, den), vs...)
}

// ratioVaries reports whether num/den is seen to have a slope in one of vs.
// A sample knows of no relations between atoms, so it must not meet any.
func ratioVaries(k *cas.Context, num, den cas.Expr, vs []cas.Expr) bool {
	if !isElementary(num) || !isElementary(den) {
		return false
	}
	return refutes(k, func(p *probe) bool {
		return slices.ContainsFunc(vs, func(v cas.Expr) bool { return p.wronskian(den, num, v) != 0 })
	})
}

// A probe evaluates at a random point modulo a prime, without forming derivatives.
type probe struct {
	*cas.Sample
	regular bool // every value so far has existed
}

// probeTries bounds the search for a regular point. A square root exists at every second one.
const probeTries = 32

// refutes returns the verdict of test at the first regular point, which can
// move in the given variables, or false if there is no such point.
func refutes(k *cas.Context, test func(*probe) bool, moving ...cas.Expr) bool {
	for seed := range uint64(probeTries) {
		p := &probe{k.Sample(seed, moving...), true}
		if refuted := test(p); p.regular {
			return refuted
		}
	}
	return false
}

func (p *probe) value(e cas.Expr) (value uint64) {
	if p.regular {
		value, p.regular = p.Value(e)
	}
	return value
}

func (p *probe) slope(e, v cas.Expr) (slope uint64) {
	if p.regular {
		slope, p.regular = p.Slope(e, v)
	}
	return slope
}

// wronskian returns the value of f*g' - f'*g.
func (p *probe) wronskian(f, g, v cas.Expr) uint64 {
	return modular.Sub(modular.Mul(p.value(f), p.slope(g, v)), modular.Mul(p.slope(f, v), p.value(g)))
}

// isElementary reports whether e is built of atoms whose relations the algebra knows in full.
func isElementary(e cas.Expr) bool {
	return !e.HasAtom(func(atom *cas.Atom) bool {
		switch atom.Kind() {
		case cas.KindName, cas.KindFunction:
			return false
		case cas.KindRoot:
			return hasConjugates(atom.Args()[0])
		}
		return !atom.Is("exp") && !atom.Is("ln") && !atom.Is("sin") && !atom.Is("cos")
	})
}

// wronskian returns f*g' - f'*g, the numerator of the derivative of g/f.
func wronskian(k *cas.Context, f, g, v cas.Expr) cas.Expr {
	return k.Sub(k.Mul(f, k.Diff(g, v)), k.Mul(k.Diff(f, v), g))
}

// smallest returns the index of the first expression of least size.
func smallest(es []cas.Expr) int {
	least := 0
	for i, e := range es {
		if e.Size() < es[least].Size() {
			least = i
		}
	}
	return least
}
