package session

import (
	"slices"

	"odekernel/cas"
	"odekernel/display"
	"odekernel/intfactor"
)

// residual returns 0 if test gives that for a branch of p, else what it gives for the first.
func (c *call) residual(p problem, test func(intfactor.ODE) cas.Expr) cas.Expr {
	odes := c.branches(p)
	residuals := mapped(odes, test)
	i := slices.IndexFunc(residuals, cas.Expr.IsZero)
	if len(odes) > 1 {
		c.remark("This is for the branch $[[0]]$.", explicit(odes[max(i, 0)]))
	}
	return residuals[max(i, 0)]
}

// tested applies test to each item of arg. It returns 0 if all give 0.
func (c *call) tested(all []argument, test func(argument) cas.Expr) display.Value {
	if len(all) == 0 {
		c.fail(c.node, "the list is empty, so there is nothing to test")
	}
	residuals := mapped(all, test)
	if !slices.ContainsFunc(residuals, func(e cas.Expr) bool { return !e.IsZero() }) {
		residuals = residuals[:1]
	}
	return oneOrList(values(residuals))
}

func runMutest(c *call) display.Value {
	factors := c.next()
	p := c.problem(c.next(), false)
	c.done()
	return c.tested(factors.items(), func(arg argument) cas.Expr {
		mu := c.factor(arg, p)
		return c.residual(p, func(ode intfactor.ODE) cas.Expr { return intfactor.MuTest(c.k, ode, mu) })
	})
}

func runFirtest(c *call) display.Value {
	integrals := c.next()
	p := c.problem(c.next(), false)
	c.done()
	return c.tested(integrals.items(), func(arg argument) cas.Expr {
		r := c.inJets(c.zeroSide(arg.value, arg), p.frame, arg)
		if cas.Order(r, p.Y) >= p.Order {
			c.fail(arg, "a first integral holds only derivatives below the order of the equation, which is %d", p.Order)
		}
		return c.residual(p, func(ode intfactor.ODE) cas.Expr { return intfactor.FirTest(c.k, ode, r) })
	})
}
