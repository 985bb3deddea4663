// Package exprs takes expressions apart in the ways that the factor methods and
// the solver have in common. Start at [Logarithms].
package exprs

import (
	"slices"

	"odekernel/cas"
)

// AppendNew appends those of es that list lacks.
func AppendNew(list []cas.Expr, es ...cas.Expr) []cas.Expr {
	for _, e := range es {
		if !slices.ContainsFunc(list, e.Equal) {
			list = append(list, e)
		}
	}
	return list
}

// HasBranches recognises the atoms to which the formal rules apply: roots and logarithms.
func HasBranches(a *cas.Atom) bool { return a.IsRoot() || a.Is("ln") }

// A Logarithm is Weight*ln(Argument).
type Logarithm struct{ Weight, Argument cas.Expr }

// Logarithms writes e as rest plus those logarithms of vs whose weights are free of vs.
func Logarithms(k *cas.Context, e cas.Expr, vs ...cas.Expr) (logs []Logarithm, rest cas.Expr) {
	rest = e
	for _, atom := range e.FunctionsOf(vs...) {
		if !atom.Is("ln") && !atom.Is("arctanh") {
			continue
		}
		p, ok := k.Coeffs(rest, atom.Expr())
		if !ok || p.Degree() != 1 || p[1].Has(vs...) {
			continue
		}
		u := atom.Args()[0]
		if rest = p[0]; atom.Is("ln") {
			logs = append(logs, Logarithm{p[1], u})
		} else {
			logs = append(logs, Logarithm{k.Scale(p[1], 1, 2), k.Div(k.Add(cas.Int(1), u), k.Sub(cas.Int(1), u))})
		}
	}
	return logs, rest
}
