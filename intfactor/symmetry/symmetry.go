// Package symmetry finds the point symmetries of an ordinary differential
// equation: the vector fields xi(x,y) d/dx + eta(x,y) d/dy whose flows map
// solutions to solutions.
//
// determining.go forms the linear equation that xi and eta obey. It is solved
// by ansatz: with constant coefficients in ansatz.go, and with coefficients that
// are unknown functions of one variable in functions.go. Start at [Search].
package symmetry

import (
	"iter"
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
)

// A Generator is the vector field Xi d/dx + Eta d/dy.
type Generator struct{ Xi, Eta cas.Expr }

// greatestOrder is the highest order at which symmetries are sought.
const greatestOrder = 24

// stageShare is the most steps that one ansatz may take.
const stageShare = 1_500_000

// Find returns independent point symmetries, the simplest first.
func Find(k *cas.Context, ode intfactor.ODE) []Generator {
	var all []Generator
	for found := range Search(k, ode) {
		all = found
	}
	return all
}

// Search tries one ansatz after another, the cheapest first. Whenever one adds
// a symmetry, it yields all that are known so far, the simplest first.
func Search(k *cas.Context, ode intfactor.ODE) iter.Seq[[]Generator] {
	return func(yield func([]Generator) bool) {
		k := k.Formal()
		var d *determining
		if ode.Order > greatestOrder || k.Share(stageShare, func() { d = newDetermining(k, ode) }) != nil {
			return
		}
		var known []Generator
		for _, stage := range stages(ode.Order) {
			before := len(known)
			_ = k.Share(stageShare, func() { // a costly ansatz gives way to the next
				for _, g := range stage(d) {
					if g = d.primitive(g); d.isNew(g, known) {
						known = append(known, g)
					}
				}
			})
			slices.SortStableFunc(known, func(a, b Generator) int { return a.Size() - b.Size() })
			if len(known) > before && !yield(slices.Clone(known)) || len(known) >= greatestDimension(ode.Order) {
				return
			}
		}
	}
}

func stages(order int) []func(*determining) []Generator {
	all := []func(*determining) []Generator{polynomial, rational, withFunctionsOfEquation}
	if order == 1 {
		// The determining equation does not split, so unknown functions stay unknown.
		return all
	}
	return append(all, withFunctionsOfX, withFunctionsOfY)
}

// greatestDimension is Lie's bound on the number of symmetries. A first-order
// equation has infinitely many, of which one solves it.
func greatestDimension(order int) int {
	switch order {
	case 1:
		return 1
	case 2:
		return 8
	}
	return order + 4
}

// Test returns what g leaves of the determining equation, which is 0 for a symmetry.
func Test(k *cas.Context, ode intfactor.ODE, g Generator) cas.Expr {
	k = k.Strict()
	rates := g.Prolong(k, ode, ode.Order)
	residual := k.Sub(rates[ode.Order+1], k.Derive(ode.Phi, ode.Variables(), rates[:ode.Order+1]))
	if k.IsZero(residual) || k.Formal().IsZero(residual) && k.Vanishes(residual) != cas.NonZero {
		return cas.Expr{}
	}
	return k.Simplify(residual)
}

// Size measures the generator as [cas.Expr.Size] does; a zero counts nothing.
func (g Generator) Size() int {
	return g.Xi.Size()*min(g.Xi.NumTerms(), 1) + g.Eta.Size()*min(g.Eta.NumTerms(), 1)
}

// Prolong returns the rates at which g changes x, y, y', ..., up to the given
// order, along the solutions of ode.
func (g Generator) Prolong(k *cas.Context, ode intfactor.ODE, order int) []cas.Expr {
	rates, stretch := []cas.Expr{g.Xi, g.Eta}, ode.Flow(k, g.Xi)
	for j := 1; j <= order; j++ {
		rates = append(rates, k.Sub(ode.Flow(k, rates[j]), k.Mul(onShell(ode, j), stretch)))
	}
	return rates
}

// Bracket returns the commutator of g and h, which is a symmetry if they are.
func (g Generator) Bracket(k *cas.Context, ode intfactor.ODE, h Generator) Generator {
	plane := []cas.Expr{ode.X, ode.Y}
	part := func(ofG, ofH cas.Expr) cas.Expr {
		return k.Sub(k.Derive(ofH, plane, g.components()), k.Derive(ofG, plane, h.components()))
	}
	return Generator{part(g.Xi, h.Xi), part(g.Eta, h.Eta)}
}

func (g Generator) components() []cas.Expr { return []cas.Expr{g.Xi, g.Eta} }

// onShell returns the j-th derivative of a solution.
func onShell(ode intfactor.ODE, j int) cas.Expr {
	if j == ode.Order {
		return ode.Phi
	}
	return ode.Jet(j)
}

// primitive returns the multiple of g that has no constant factor.
func (d *determining) primitive(g Generator) Generator {
	k, marker := d.k, d.ode.Jet(1)
	if g.Xi.IsZero() && g.Eta.IsZero() {
		return g
	}
	factor, _ := k.Strict().Separate(k.Add(k.Mul(g.Xi, marker), g.Eta), d.ode.X, d.ode.Y, marker)
	return Generator{k.Div(g.Xi, factor), k.Div(g.Eta, factor)}
}

// isNew reports whether g is no combination of the known symmetries. At first
// order, a field along the solutions themselves counts as nothing.
func (d *determining) isNew(g Generator, known []Generator) bool {
	var columns [][]cas.Expr
	for _, h := range append(slices.Clip(known), g) {
		if d.ode.Order == 1 {
			columns = append(columns, []cas.Expr{d.k.Sub(h.Eta, d.k.Mul(h.Xi, d.ode.Phi))})
		} else {
			columns = append(columns, h.components())
		}
	}
	return len(d.k.Relations(columns, d.ode.X, d.ode.Y)) == 0
}
