package session

import (
	"slices"

	"odekernel/cas"
	"odekernel/display"
	"odekernel/intfactor"
	"odekernel/intfactor/symmetry"
)

func runSymgen(c *call) display.Value {
	p := c.problem(c.next(), false)
	c.done()
	odes := c.searchable(p)
	if odes == nil {
		return display.None{}
	}
	if len(odes) > 1 {
		c.remark("These belong to the branch $[[0]]$.", explicit(odes[0]))
	}
	var generators []symmetry.Generator
	if !c.search(func() { generators = symmetry.Find(c.k, odes[0]) }) {
		c.remark("The search for symmetries stopped at a limit.")
		return display.None{}
	}
	if len(generators) == 0 {
		c.remark("No point symmetry was found.")
		return display.None{}
	}
	c.remark(`Each $[\xi, \eta]$ stands for $\xi \partial_{[[0]]} + \eta \partial_{[[1]]}$.`, display.Of(p.X), display.Of(p.Y))
	return display.List{Items: mapped(generators, func(g symmetry.Generator) display.Value {
		return display.List{Items: values([]cas.Expr{g.Xi, g.Eta})}
	})}
}

func runSymtest(c *call) display.Value {
	given := c.next()
	p := c.problem(c.next(), false)
	c.done()
	generators := given.items()
	if !slices.ContainsFunc(generators, func(arg argument) bool { return is[display.List](arg.value) }) {
		generators = []argument{given}
	}
	return c.tested(generators, func(arg argument) cas.Expr {
		parts := arg.items()
		if len(parts) != 2 || !is[display.List](arg.value) {
			c.reject(arg, "a symmetry is a list of two expressions")
		}
		g := symmetry.Generator{Xi: c.inProblem(parts[0], p.frame), Eta: c.inProblem(parts[1], p.frame)}
		if cas.Order(g.Xi, p.Y) > 0 || cas.Order(g.Eta, p.Y) > 0 {
			c.fail(arg, "a point symmetry depends on %s and %s only", p.variable, p.unknown)
		}
		return c.residual(p, func(ode intfactor.ODE) cas.Expr { return symmetry.Test(c.k, ode, g) })
	})
}
