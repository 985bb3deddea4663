package symmetry

// Here xi and eta are sums of given functions of one variable, with unknown
// functions of the other as coefficients. The determining equation then splits
// into an overdetermined system of linear ordinary equations, which yields the
// exponentials, powers and integrals that no ansatz with constants could guess.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor/internal/overdetermined"
)

// withFunctionsOfX takes xi linear and eta cubic in y, which holds the
// symmetries of most equations polynomial in y and y'.
func withFunctionsOfX(d *determining) []Generator {
	k, y := d.k, d.ode.Y
	etas := []cas.Expr{cas.Int(1), y, k.PowInt(y, 2), k.PowInt(y, 3)}
	for _, f := range d.functions() {
		if a, _ := f.Atom(); a.Is("ln") && !f.Has(d.ode.X) {
			etas = append(etas, k.Mul(a.Args()[0], f))
		}
	}
	return d.solveForFunctions(d.ode.X, [2][]cas.Expr{ofXi: {cas.Int(1), y}, ofEta: etas})
}

// withFunctionsOfY takes xi = a(y) + b(y)*x and eta = c(y) + d(y)*x.
func withFunctionsOfY(d *determining) []Generator {
	line := []cas.Expr{cas.Int(1), d.ode.X}
	return d.solveForFunctions(d.ode.Y, [2][]cas.Expr{line, line})
}

// solveForFunctions takes each component as a sum of its bases times unknown functions of v.
func (d *determining) solveForFunctions(v cas.Expr, bases [2][]cas.Expr) (found []Generator) {
	system := overdetermined.New(d.k, len(bases[ofXi])+len(bases[ofEta]), v)
	var forms [2]overdetermined.Form
	next := 0
	for component, functions := range bases {
		for _, f := range functions {
			forms[component] = system.Sum(forms[component], system.Scale(overdetermined.Unknown(next), f))
			next++
		}
	}
	var equation []overdetermined.Form
	for _, t := range d.terms {
		form := forms[t.component]
		for range t.byX {
			form = system.Diff(form, d.ode.X)
		}
		for range t.byY {
			form = system.Diff(form, d.ode.Y)
		}
		equation = append(equation, system.Scale(form, t.coeff))
	}
	others := slices.DeleteFunc(d.ode.Variables(), v.Equal)
	system.Require(system.Sum(equation...), others...)
	for _, solution := range system.Solutions() {
		g := Generator{system.Value(forms[ofXi], solution), system.Value(forms[ofEta], solution)}
		if d.k.IsZero(d.k.Add(d.apply(ofXi, g.Xi), d.apply(ofEta, g.Eta))) {
			found = append(found, g)
		}
	}
	return found
}
