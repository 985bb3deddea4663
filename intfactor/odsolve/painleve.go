package odsolve

// The six equations of Painlevé define new transcendental functions, so no
// method solves them for general values of their parameters. Each is recognised
// by its terms in y', and by the rest lying in the span of its standard terms
// (Ince, Ordinary Differential Equations, section 14.4).

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
)

// A painleveForm is the equation
//
//	y'' = square*y'^2 + linear*y' + a sum of constant multiples of the terms,
//
// in which the first few terms must occur.
type painleveForm struct {
	class          intfactor.Class
	square, linear cas.Expr
	terms          []cas.Expr
	needed         int
}

func painleveForms(k *cas.Context, x, y cas.Expr) []painleveForm {
	one := cas.Int(1)
	x1, y1, yx := k.Sub(x, one), k.Sub(y, one), k.Sub(y, x)
	m := func(i, j int) cas.Expr { return k.Mul(k.PowInt(x, i), k.PowInt(y, j)) }
	over := func(e, base cas.Expr) cas.Expr { return k.Mul(e, k.PowInt(base, -2)) }
	sixth := over(k.Mul(y, y1, yx), k.Mul(x, x1))
	return []painleveForm{
		{class: "_Painleve_I", terms: []cas.Expr{m(0, 2), x, one, y}, needed: 2},
		{class: "_Painleve_II", terms: []cas.Expr{m(0, 3), m(1, 1), y, one}, needed: 2},
		{"_Painleve_III", m(0, -1), m(-1, 0).Neg(), []cas.Expr{m(0, 3), m(0, -1), m(-1, 2), m(-1, 0)}, 2},
		{"_Painleve_IV", k.Scale(m(0, -1), 1, 2), cas.Expr{}, []cas.Expr{
			k.Dot([]cas.Expr{cas.Int(3), cas.Int(8), cas.Int(4)}, []cas.Expr{m(0, 3), m(1, 2), m(2, 1)}), y, m(0, -1),
		}, 1},
		{"_Painleve_V", k.Add(k.Scale(m(0, -1), 1, 2), k.Inv(y1)), m(-1, 0).Neg(), []cas.Expr{
			k.Div(k.Mul(y, k.Add(y, one)), y1), k.Mul(y1, y1, m(-2, 1)), k.Mul(y1, y1, m(-2, -1)), m(-1, 1),
		}, 1},
		{"_Painleve_VI", k.Scale(k.Add(k.Inv(y), k.Inv(y1), k.Inv(yx)), 1, 2), k.Add(k.Inv(x), k.Inv(x1), k.Inv(yx)).Neg(), []cas.Expr{
			sixth, k.Mul(sixth, m(1, -2)), over(k.Mul(sixth, x1), y1), over(k.Mul(sixth, x, x1), yx),
		}, 1},
	}
}

// Painleve returns the class of eq, such as _Painleve_II, if it is one of
// Painlevé's equations in standard form, up to the scales of x and y.
func Painleve(k *cas.Context, eq intfactor.Equation) (intfactor.Class, bool) {
	ode, ok := explicitForm(k, eq)
	if !ok || ode.Order != 2 {
		return "", false
	}
	p, ok := k.Coeffs(ode.Phi, ode.Jet(1))
	if !ok || p.Degree() > 2 {
		return "", false
	}
	for _, form := range painleveForms(k, ode.X, ode.Y) {
		if !form.square.Equal(p.At(2)) || !form.linear.Equal(p.At(1)) {
			continue
		}
		var columns [][]cas.Expr
		for _, term := range append(form.terms, p.At(0)) {
			columns = append(columns, []cas.Expr{term})
		}
		if found := k.Relations(columns, ode.X, ode.Y); len(found) == 1 && !slices.ContainsFunc(found[0][:form.needed], cas.Expr.IsZero) {
			return form.class, true
		}
	}
	return "", false
}
