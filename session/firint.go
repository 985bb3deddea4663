package session

import (
	"odekernel/cas"
	"odekernel/display"
	"odekernel/intfactor"
)

func runFirint(c *call) display.Value {
	arg := c.next()
	if result, ok := c.firintOfPDE(arg); ok {
		return result
	}
	p := c.problem(arg, true)
	given, ok := c.setting("_mu")
	if !ok && len(c.args) > 0 {
		given, ok = c.next(), true
	}
	c.done()
	var integrals []cas.Expr
	if ok {
		integrals = c.integralsFrom(p, given)
	} else {
		integrals = c.integrals(p)
	}
	if len(integrals) > 0 {
		c.assume(intfactor.Assumptions(c.k, p.Equation, integrals...))
	}
	constant := freshConstant(p.Expr)
	return oneOrList(mapped(integrals, func(r cas.Expr) display.Value { return equation(r, constant) }))
}

// freshConstant returns the first of _C1, _C2, ... that e does not hold.
func freshConstant(e cas.Expr) cas.Expr { return cas.Unused("_C", e, cas.Symbol("_C")) }

func (c *call) reduce(ode intfactor.ODE) intfactor.Reduction {
	r := intfactor.Reduction{Outcome: intfactor.AtLimit}
	c.search(func() { r = intfactor.Reduce(c.k, ode) })
	return r
}

// integrals returns a first integral for each branch that has one.
func (c *call) integrals(p problem) []cas.Expr {
	var integrals []cas.Expr
	outcome, factorless := intfactor.NoneExists, 0
	odes := c.searchable(p)
	for _, ode := range odes {
		r := c.reduce(ode)
		if r.Mu.IsZero() {
			outcome, factorless = max(outcome, r.Outcome), factorless+1
			continue
		}
		if r.Outcome != intfactor.Found {
			c.noIntegral(r.Mu)
			continue
		}
		integrals = append(integrals, r.Integral)
		if len(odes) > 1 {
			c.remark(`The branch $[[0]]$ has the integrating factor $\mu = [[1]]$.`, explicit(ode), display.Of(r.Mu))
		} else {
			c.remark(`From the integrating factor $\mu = [[0]]$.`, display.Of(r.Mu))
		}
		if r.Local {
			c.remark(localRemark)
		}
	}
	if factorless > 0 && factorless == len(odes) {
		c.noFactor(p, outcome, nil)
	}
	return integrals
}

func (c *call) noIntegral(mu cas.Expr) {
	c.remark(`The factor $\mu = [[0]]$ makes the equation exact, but its first integral was not found.`, display.Of(mu))
}

// integralsFrom returns the first integrals that belong to the given factors.
// A factor may be one of the explicit form or of the equation as written.
func (c *call) integralsFrom(p problem, given argument) []cas.Expr {
	if is[display.None](given.value) {
		c.remark("There is no factor to integrate with.")
		return nil
	}
	odes := c.branches(p)
	var integrals []cas.Expr
	for _, arg := range given.items() {
		mu := c.factor(arg, p)
		ode, mu, ok := c.branchOfFactor(p, odes, mu)
		if !ok {
			c.fail(arg, "%s is not an integrating factor of the equation. mutest(mu, ode) shows what is left; firint(ode) finds a factor itself",
				c.text(arg))
		}
		if r, ok := intfactor.FirstIntegral(c.k, ode, mu); ok {
			integrals = append(integrals, r)
		} else {
			c.noIntegral(mu)
		}
	}
	return integrals
}

func (c *call) factor(arg argument, p problem) cas.Expr {
	mu := c.inProblem(arg, p.frame)
	if mu.IsZero() {
		c.fail(arg, "an integrating factor cannot be zero")
	}
	if cas.Order(mu, p.Y) >= p.Order {
		c.fail(arg, "an integrating factor holds only derivatives below the order of the equation, which is %d", p.Order)
	}
	return mu
}

func (c *call) branchOfFactor(p problem, odes []intfactor.ODE, mu cas.Expr) (intfactor.ODE, cas.Expr, bool) {
	for _, ode := range odes {
		if intfactor.MuTest(c.k, ode, mu).IsZero() {
			return ode, mu, true
		}
	}
	top := cas.Primed(p.Y, p.Order)
	if lead := c.k.Diff(p.Expr, top); !lead.Has(top) {
		if scaled := c.k.Mul(mu, lead); intfactor.MuTest(c.k, odes[0], scaled).IsZero() {
			c.remark("The factor multiplies the equation as it is written.")
			return odes[0], scaled, true
		}
	}
	return intfactor.ODE{}, mu, false
}
