package linear

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/modular"
)

// The search for a variable in which the invariant is rational. The candidates
// are read from the functions that the invariant holds.

// simplerCharts returns the charts that take a function out of the invariant,
// those with the fewest singular points first.
func (c chart) simplerCharts() []chart {
	c.r = c.op.k.Simplify(c.r)
	var charts []chart
	var seen []cas.Expr
	keep := func(next chart, ok bool) {
		if ok {
			charts = append(charts, next)
		}
	}
	for _, atom := range c.r.FunctionsOf(c.t) {
		source, _ := atom.Radicand()
		inner, isAtom := source.Atom()
		if isAtom && inner.Is("cos") {
			source = c.op.k.Sin(inner.Args()[0])
			inner, _ = source.Atom()
		}
		if slices.ContainsFunc(seen, source.Equal) {
			continue
		}
		seen = append(seen, source)
		switch {
		case !isAtom:
			keep(c.affine(source))
		case inner.Is("sin"):
			charts = append(charts, c.trigonometric(inner.Args()[0])...)
		case inner.Is("exp"):
			keep(c.exponential(inner))
		default:
			keep(c.monomial(source, one))
		}
	}
	slices.SortStableFunc(charts, func(a, b chart) int { return a.poleCount() - b.poleCount() })
	return charts
}

func (c chart) poleCount() int {
	n := 0
	for _, f := range c.r.DenFactors() {
		n += max(0, coefficients(c.op.k, f.Base, c.t).Degree())
	}
	return n
}

// ramification returns the least n for which e is free of roots of base^n.
func ramification(e, base cas.Expr) int {
	n := 1
	for _, a := range e.AllAtoms() {
		if bottom, index := a.Radicand(); bottom.Equal(base) {
			n = modular.LCM(n, index)
		}
	}
	return n
}

// affine takes u for the variable, if u is linear.
func (c chart) affine(u cas.Expr) (chart, bool) {
	k, line := c.op.k, coefficients(c.op.k, u, c.t)
	if line.Degree() != 1 {
		return c, false
	}
	return c.invertible(u, func(s cas.Expr) cas.Expr { return k.Div(k.Sub(s, line[0]), line[1]) }), true
}

// monomial takes for the variable the product atom*cofactor, or the root of it
// that leaves no root of the atom.
func (c chart) monomial(atom, cofactor cas.Expr) (chart, bool) {
	k, n := c.op.k, ramification(c.r, atom)
	return c.change(k.Pow(k.Mul(atom, cofactor), cas.Frac(1, n)), func(e, s cas.Expr) cas.Expr {
		return k.Subs(e, atom, k.Div(k.PowInt(s, n), cofactor))
	})
}

// exponential takes for the variable a product of the exponential atom with
// what accompanies it in the invariant: other exponentials, as in exp(x^2 + x),
// or a power of t, as in t^(n + 2).
func (c chart) exponential(atom *cas.Atom) (chart, bool) {
	k, e, power := c.op.k, c.r, atom.Expr()
	var companions []cas.Expr
	for _, a := range c.r.AllAtoms() {
		if a.Is("exp") && a.Has(c.t) {
			companions = append(companions, a.Expr())
		}
	}
	if inside := atom.Args()[0].FunctionsOf(c.t); len(inside) == 1 && inside[0].Is("ln") {
		if base := inside[0].Args()[0]; !base.Equal(c.t) {
			return c.affine(base)
		}
		e, companions = k.Mul(e, c.t, c.t), []cas.Expr{c.t}
	}
	above, _ := k.Collect(e.Num(), companions...)
	below, _ := k.Collect(k.Den(e), companions...)
	s := c.op.fresh("s", c.r)
	for _, m := range slices.Concat(below[1:], above) {
		m = k.Subs(k.Div(m, below[0]), power, s)
		if degree := k.Div(k.Mul(s, k.Diff(m, s)), m); !degree.IsZero() {
			return c.monomial(power, k.Pow(k.Subs(m, s, one), k.Inv(degree)))
		}
	}
	return c, false
}

// trigonometric tries cos(u), sin(u) and tan(u), and failing these tan(u/2).
func (c chart) trigonometric(u cas.Expr) []chart {
	k := c.op.k
	var charts []chart
	try := func(phi cas.Expr, sinCos func(s, square cas.Expr) (sin, cos cas.Expr)) {
		next, ok := c.change(phi, func(e, s cas.Expr) cas.Expr {
			sin, cos := sinCos(s, k.Mul(s, s))
			return k.SubsAll(e, []cas.Expr{k.Sin(u), k.Cos(u)}, []cas.Expr{sin, cos})
		})
		if ok && !holds(next.r, next.t, (*cas.Atom).IsRoot) {
			charts = append(charts, next)
		}
	}
	try(k.Cos(u), func(s, square cas.Expr) (_, _ cas.Expr) { return k.Sqrt(k.Sub(one, square)), s })
	try(k.Sin(u), func(s, square cas.Expr) (_, _ cas.Expr) { return s, k.Sqrt(k.Sub(one, square)) })
	if len(charts) == 0 {
		try(k.Tan(u), func(s, square cas.Expr) (_, _ cas.Expr) {
			cos := k.Inv(k.Sqrt(k.Add(one, square)))
			return k.Mul(s, cos), cos
		})
	}
	if len(charts) == 0 {
		try(k.Div(k.Sin(u), k.Add(one, k.Cos(u))), func(s, square cas.Expr) (_, _ cas.Expr) {
			return k.Div(k.Scale(s, 2, 1), k.Add(one, square)), k.Div(k.Sub(one, square), k.Add(one, square))
		})
	}
	return charts
}
