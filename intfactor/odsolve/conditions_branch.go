package odsolve

// A general solution is written on principal branches. The solution through a
// given point may lie on another, so these are proposed too.

import (
	"math/big"
	"slices"

	"odekernel/cas"
	"odekernel/intfactor/internal/exprs"
)

// maxTurns bounds the multiples of Pi by which an inverse function is moved.
const maxTurns = 64

// withRealRoots returns f with the real odd root of each negative radicand in
// place of the principal one.
func (p place) withRealRoots(f cas.Expr) cas.Expr {
	return p.k.Replace(f, func(a *cas.Atom) (cas.Expr, bool) {
		if !a.IsRoot() || a.Index() == 2 || p.sign(a.Args()[0]) >= 0 {
			return cas.Expr{}, false
		}
		return p.k.Pow(a.Args()[0].Neg(), cas.Frac(1, a.Index())).Neg(), true
	})
}

// sheets returns f, its form with real roots and, for each inverse trigonometric
// function in it, the other branches on which f takes the value want at the place.
func (p place) sheets(f, want cas.Expr) []cas.Expr {
	f = p.withFiniteArctangents(f)
	k, sheets := p.k, exprs.AppendNew([]cas.Expr{f}, p.withRealRoots(f))
	target, known := p.float(want, 0)
	for _, a := range f.AllAtoms() {
		if !known || !isArc(a) || !a.Has(p.x) {
			continue
		}
		for i := 1; i <= 4*maxTurns; i++ {
			// The branches are (-1)^n arcsin + n Pi, +-arccos + 2n Pi and arctan + n Pi.
			turns, sign := (i+2)/4*(1-i/2%2*2), 1-i%2*2
			switch odd := turns%2 != 0; {
			case a.Is("arcsin") && odd != (sign < 0), a.Is("arccos") && odd, a.Is("arctan") && sign < 0:
				continue
			}
			sheet := k.Subs(f, a.Expr(), k.Add(k.Scale(a.Expr(), sign, 1), k.Scale(cas.Pi, turns, 1)))
			if value, ok := p.float(sheet, 0); ok && areClose(target, value) {
				if sheets = append(sheets, sheet); len(sheets) > 3 {
					return sheets
				}
			}
		}
	}
	return sheets
}

// maxFlips bounds the two-valued atoms whose other branch is tried.
const maxFlips = 2

// conjugates returns solution, and its forms with the other branch of square
// roots, arcsines and arccosines that depend on vs.
func conjugates(k *cas.Context, solution Solution, vs ...cas.Expr) []Solution {
	atoms := solution.atomsWhere(func(a *cas.Atom) bool {
		return a.Has(vs...) && (a.IsRoot() && a.Index() == 2 || a.Is("arcsin") || a.Is("arccos"))
	})
	forms := []Solution{solution}
	for _, e := range slices.Backward(atoms[:min(len(atoms), maxFlips)]) {
		other := e.Neg()
		if a, _ := e.Atom(); a.Is("arcsin") {
			other = k.Sub(cas.Pi, e)
		}
		for _, form := range forms {
			_ = k.Try(func() { forms = append(forms, form.with(k, e, other)) }) // a branch may be singular
		}
	}
	return forms
}

// withFiniteArctangents returns e with Pi/2 - arctan(1/u) for each arctan(u)
// whose argument has a pole at the place.
func (p place) withFiniteArctangents(e cas.Expr) cas.Expr {
	k := p.k
	return k.Replace(e, func(a *cas.Atom) (cas.Expr, bool) {
		if !a.Is("arctan") {
			return cas.Expr{}, false
		}
		inverse := k.Inv(a.Args()[0])
		if value, ok := p.value(inverse); !ok || !value.IsZero() {
			return cas.Expr{}, false
		}
		return k.Sub(k.Scale(cas.Pi, 1, 2), k.Call("arctan", inverse)), true
	})
}

// withRealLogarithms returns e with ln(-u) for each ln(u) of a negative function
// of x. The two have one derivative, so a family of solutions remains one.
func (p place) withRealLogarithms(e cas.Expr) cas.Expr {
	return p.k.Replace(e, func(a *cas.Atom) (cas.Expr, bool) {
		if !a.Is("ln") || len(a.Expr().Symbols()) != 1 || !a.Has(p.x) || p.sign(a.Args()[0]) >= 0 {
			return cas.Expr{}, false
		}
		return p.k.Ln(a.Args()[0].Neg()), true
	})
}

// withPowerBessels returns e with J and I of the opposite order for each Y and K
// of fractional order whose argument is 0 at the place. They obey the same
// recurrences, so a family remains one, and they start with a single power.
func (p place) withPowerBessels(e cas.Expr) cas.Expr {
	k := p.k
	return k.Replace(e, func(a *cas.Atom) (cas.Expr, bool) {
		name, second := map[string]string{"BesselY": "BesselJ", "BesselK": "BesselI"}[a.Name()]
		if !second || a.Kind() != cas.KindKnown {
			return cas.Expr{}, false
		}
		order, rational := a.Args()[0].Rat()
		if value, ok := p.value(a.Args()[1]); !ok || !value.IsZero() || !rational || order.IsInt() {
			return cas.Expr{}, false
		}
		floor := new(big.Int).Div(order.Num(), order.Denom())
		return k.Scale(k.Call(name, a.Args()[0].Neg(), a.Args()[1]), 1-2*int(floor.Bit(0)), 1), true
	})
}

// variants returns the forms of a family to try at the place, likeliest first.
func (p place) variants(family Solution) []Solution {
	likeliest := family
	_ = p.k.Share(tidyShare, func() { // the family as it stands remains
		likeliest = family.mapped(p.withFiniteArctangents).mapped(p.withRealLogarithms).mapped(p.withPowerBessels)
	})
	forms := conjugates(p.k, likeliest, p.x, p.y)
	if !likeliest.equal(family) {
		forms = append(forms, family)
	}
	return forms
}
