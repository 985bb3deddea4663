package session

import (
	"slices"

	"odekernel/cas"
	"odekernel/display"
	"odekernel/intfactor"
)

// explicit returns the equation that gives the highest derivative.
func explicit(ode intfactor.ODE) display.Value {
	return equation(cas.Primed(ode.Y, ode.Order), ode.Phi)
}

func runIntfactor(c *call) display.Value {
	p := c.problem(c.next(), false)
	all := c.flag("all")
	var variables []cas.Expr
	if arg, ok := c.setting("_mu"); ok {
		variables = c.factorVariables(arg, p)
	}
	c.done()
	odes := c.searchable(p)
	if odes == nil {
		return display.None{}
	}
	var found []cas.Expr
	outcome := intfactor.NoneExists
	for _, ode := range odes {
		search := intfactor.Search{Outcome: intfactor.AtLimit}
		c.search(func() {
			switch {
			case variables != nil:
				search = intfactor.FindIn(c.k, ode, variables)
			case all:
				search = intfactor.FindAll(c.k, ode)
			default:
				search = intfactor.Find(c.k, ode)
			}
		})
		if !all {
			search.Factors = search.Factors[:min(len(search.Factors), 1)]
		}
		c.describeFactors(p, ode, search.Factors)
		for _, factor := range search.Factors {
			if !slices.ContainsFunc(found, factor.Mu.Equal) {
				found = append(found, factor.Mu)
			}
		}
		outcome = max(outcome, search.Outcome)
	}
	if len(found) == 0 {
		return c.noFactor(p, outcome, variables)
	}
	c.assume(intfactor.Assumptions(c.k, p.Equation, found...))
	if all {
		return display.List{Items: values(found)}
	}
	return oneOrList(values(found))
}

// factorVariables reads _mu = [x, y'], or Maple's _mu = mu(x, y').
func (c *call) factorVariables(arg argument, p problem) []cas.Expr {
	given := arg.items()
	if e, ok := arg.value.(display.Expression); ok {
		if a, ok := e.Expr.Atom(); ok && a.Kind() == cas.KindFunction && a.Name() != p.unknown {
			given = argument{arg.Node, display.List{Items: values(a.Args())}}.items()
		}
	}
	allowed := variablesOf(p)
	variables := []cas.Expr{}
	for _, item := range given {
		v := c.inJets(c.expr(item.value, item), p.frame, item)
		if !slices.ContainsFunc(allowed, v.Equal) {
			c.fail(item, "a factor of this equation can depend on %s only, as in _mu = [%s]",
				c.plain(display.List{Items: values(allowed)}), p.variable)
		}
		if !slices.ContainsFunc(variables, v.Equal) {
			variables = append(variables, v)
		}
	}
	return variables
}

// variablesOf returns x, y and the derivatives below the highest.
func variablesOf(p problem) []cas.Expr {
	return intfactor.ODE{X: p.X, Y: p.Y, Order: p.Order}.Variables()
}

func (c *call) describeFactors(p problem, ode intfactor.ODE, factors []intfactor.Factor) {
	if len(factors) == 0 {
		return
	}
	subject := "The factors multiply"
	if len(factors) == 1 {
		subject = "The factor multiplies"
		c.route(p.frame, factors[0].Steps)
	}
	c.remark(subject+" the explicit form $[[0]]$.", explicit(ode))
	if slices.ContainsFunc(factors, func(f intfactor.Factor) bool { return f.Local }) {
		c.remark(localRemark)
	}
}

// noFactor says which of the three kinds of none this is.
func (c *call) noFactor(p problem, outcome intfactor.Outcome, variables []cas.Expr) display.Value {
	forms, shown := "", variables
	switch {
	case variables != nil:
		forms = ` $\mu(` + placeholders(len(variables)) + ")$"
	case outcome == intfactor.NoneExists && p.Order == 2:
		forms, shown = ` of the forms $\mu([[0]], [[1]])$, $\mu([[0]], [[2]])$ or $\mu([[1]], [[2]])$`, variablesOf(p)
	case outcome == intfactor.NoneExists:
		forms = " of the forms that were sought"
	}
	switch outcome {
	case intfactor.NoneExists:
		c.remark("No integrating factor"+forms+" exists.", values(shown)...)
	case intfactor.AtLimit:
		c.remark("The search for an integrating factor"+forms+" stopped at a limit; one may still exist.", values(shown)...)
	default:
		c.remark("No integrating factor"+forms+" was found; one may still exist.", values(shown)...)
	}
	c.pointOnward(p)
	return display.None{}
}
