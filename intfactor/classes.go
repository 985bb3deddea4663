package intfactor

import (
	"slices"

	"odekernel/cas"
)

// A Class is a property of an equation, named as odeadvisor prints it.
type Class string

// The classes that this package recognises.
const (
	FirstOrder  Class = "_1st_order"
	SecondOrder Class = "_2nd_order"
	ThirdOrder  Class = "_3rd_order"
	HighOrder   Class = "_high_order"
	MissingX    Class = "_missing_x"
	MissingY    Class = "_missing_y"
	Exact       Class = "_exact" // as written
	Linear      Class = "_linear"
	MuXY1       Class = "_mu_x_y1" // a factor in at most x and y' exists
	MuYY1       Class = "_mu_y_y1"
	MuXY        Class = "_mu_xy"
)

// Classes returns the equation's order, its missing variables, whether it is
// exact or linear and, at second order, the forms of factor that it has.
func Classes(k *cas.Context, eq Equation) []Class {
	orders := [...]Class{FirstOrder, SecondOrder, ThirdOrder, HighOrder}
	has := map[Class]bool{orders[min(eq.Order, len(orders))-1]: true}
	test := func(f func()) { _ = k.Share(decisionShare, f) } // a class that cannot be shown is left out
	test(func() {
		_, essential := k.Separate(eq.Expr.Num(), cas.Primed(eq.Y, eq.Order))
		has[MissingX], has[MissingY] = isMissing(k, essential, eq.X), isMissing(k, essential, eq.Y)
	})
	test(func() { has[Exact] = eq.isExact(k) })
	var branches []ODE
	test(func() { branches, _ = eq.Branches(k) })
	for _, ode := range branches {
		if _, isLinear := ode.Linear(k); isLinear && len(branches) == 1 {
			has[Linear] = true
		}
		if ode.Order == 2 {
			test(func() { newSetting(k, ode).markForms(has) })
		}
	}
	all := []Class{FirstOrder, SecondOrder, ThirdOrder, HighOrder, MissingX, MissingY, Exact, Linear, MuXY1, MuYY1, MuXY}
	return slices.DeleteFunc(all, func(c Class) bool { return !has[c] })
}

// isMissing reports whether e is free of v, even of its sign.
func isMissing(k *cas.Context, e, v cas.Expr) bool {
	return !e.HasAtom(func(atom *cas.Atom) bool { return atom.Is("signum") && atom.Has(v) }) && k.FreeOf(e, v)
}

// markForms marks the forms of factor that exist, in closed form or not.
func (j *jetSpace) markForms(has map[Class]bool) {
	for _, form := range []struct {
		class Class
		run   func(*attempt)
	}{{MuXY1, slopeFactor}, {MuYY1, swappedSlopeFactor}, {MuXY, pointFactor(noSolutions)}} {
		a := newAttempt(j)
		if j.k.Try(func() { form.run(a) }) == nil && (a.exists || len(a.found) > 0) {
			has[form.class] = true
		}
	}
}
