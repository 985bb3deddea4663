package session

import (
	"slices"
	"strings"

	"odekernel/cas"
	"odekernel/display"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

// explicit returns the equation that gives the highest derivative.
func explicit(ode intfactor.ODE) display.Value {
	return equation(cas.Primed(ode.Y, ode.Order), ode.Phi)
}

// route names the method that steps record.
func (c *call) route(f frame, steps []trace.Step) {
	// A template knows the variables only as x and y, so ours go in as values.
	names := strings.NewReplacer("[[x]]", "[[0]]", "[[y]]", "[[1]]", "[[y']]", "[[2]]", "[[y'']]", "[[3]]")
	if route := display.Route(steps); route != "" {
		c.remark("Method: "+names.Replace(route)+".", values([]cas.Expr{f.x(), f.y(), cas.Primed(f.y(), 1), cas.Primed(f.y(), 2)})...)
	}
}

func runIntfactor(c *call) display.Value {
	p := c.problem(c.next(), false)
	all := c.flag("all")
	var variables []cas.Expr
	if arg, ok := c.setting("_mu"); ok {
		variables = c.factorVariables(arg, p)
	}
	c.done()
	var found []cas.Expr
	outcome := intfactor.NoneExists
	for _, ode := range c.branches(p) {
		var search intfactor.Search
		switch {
		case variables != nil:
			search = intfactor.FindIn(c.k, ode, variables)
		case all:
			search = intfactor.FindAll(c.k, ode)
		default:
			search = intfactor.Find(c.k, ode)
		}
		if !all {
			search.Factors = search.Factors[:min(len(search.Factors), 1)]
		}
		c.describeFactors(p, ode, search.Factors)
		found = append(found, mapped(search.Factors, func(f intfactor.Factor) cas.Expr { return f.Mu })...)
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

// integrals returns a first integral for each branch that has one.
func (c *call) integrals(p problem) []cas.Expr {
	var integrals []cas.Expr
	outcome := intfactor.NoneExists
	odes := c.branches(p)
	for _, ode := range odes {
		r := intfactor.Reduce(c.k, ode)
		if outcome = max(outcome, r.Outcome); r.Outcome != intfactor.Found {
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
	if len(integrals) == 0 {
		c.noFactor(p, outcome, nil)
	}
	return integrals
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
			c.remark("The factor $[[0]]$ makes the equation exact, but its first integral was not found.", display.Of(mu))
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

// firintOfPDE solves R_x + z R_y + Phi R_z = 0, if the arguments are that and
// R(x, y, z). Its solutions are the first integrals of the second-order ODE of Phi.
func (c *call) firintOfPDE(arg argument) (display.Value, bool) {
	pde := c.zeroSide(arg.items()[0].value, arg)
	if _, primes := primedNames(pde); primes > 0 || len(c.args) != 1 {
		return nil, false
	}
	e, _ := c.asExpr(c.args[0].value)
	r, ok := e.Atom()
	if !ok || r.Kind() != cas.KindFunction || len(r.Args()) != 3 || !isPattern(r) {
		return nil, false
	}
	x, y, z := r.Args()[0], r.Args()[1], r.Args()[2]
	var coefficients [3]cas.Expr
	for i := range coefficients {
		orders := make([]int, 3)
		orders[i] = 1
		partial := c.k.Derivative(r.Name(), orders, r.Args()...)
		if p, ok := c.k.Coeffs(pde, partial); ok && p.Degree() == 1 {
			pde, coefficients[i] = p.At(0), p.At(1)
		}
	}
	if !pde.IsZero() || coefficients[0].IsZero() || !c.k.Same(coefficients[1], c.k.Mul(z, coefficients[0])) ||
		len(applications(c.k.Div(coefficients[2], coefficients[0]), r.Name())) > 0 {
		c.fail(arg, "the only partial differential equation that is supported is diff(R(x, y, z), x) + z*diff(R(x, y, z), y) + Phi*diff(R(x, y, z), z) = 0")
	}
	slope := cas.Primed(y, 1)
	phi := c.k.Subs(c.k.Div(coefficients[2], coefficients[0]), z, slope)
	eq, err := intfactor.NewEquation(c.k.Sub(cas.Primed(y, 2), phi), x, y)
	c.check(err, arg)
	c.remark("Solutions are the first integrals of $[[0]]$, with $[[1]]$.", equation(cas.Primed(y, 2), phi), equation(z, slope))
	unknown, _ := y.Name()
	variable, _ := x.Name()
	integrals := c.integrals(problem{frame{unknown, variable}, eq, arg})
	return oneOrList(mapped(integrals, func(integral cas.Expr) display.Value {
		return equation(e, c.k.Subs(integral, slope, z))
	})), true
}

func runRedode(c *call) display.Value {
	factor, n := c.next(), 0
	if arg, ok := c.take(isRational); ok {
		n = c.whole(arg, "the order", 1, maxRedodeOrder)
	}
	mu := c.expr(rightSide(factor.value), factor)
	reduced, hasReduced := c.take(func(v display.Value) bool {
		_, declares := declaration(v)
		name, _ := nameOf(v)
		return !declares && name != c.roles.unknown
	})
	r, evidence := cas.Expr{}, mu
	if hasReduced {
		r = c.zeroSide(reduced.value, reduced)
		evidence = c.k.Function("both", mu, r)
	}
	if names, _ := primedNames(evidence); len(names) == 0 && !hasReduced {
		evidence = c.k.Function("both", mu, cas.Primed(cas.Symbol("y"), 1)) // in F'(x), F is not the unknown
	}
	f := c.frameOf(evidence, factor, false)
	c.done()
	if mu = c.inJets(mu, f, factor); mu.IsZero() {
		c.fail(factor, "an integrating factor cannot be zero")
	}
	var ode intfactor.ODE
	var err error
	if hasReduced {
		ode, err = intfactor.RedodeTo(c.k, mu, f.x(), f.y(), n, c.inJets(r, f, reduced))
	} else {
		ode, err = intfactor.Redode(c.k, mu, f.x(), f.y(), n)
	}
	c.check(err, c.node)
	return explicit(ode)
}

// maxRedodeOrder limits the order that redode is asked for.
const maxRedodeOrder = 20

func isRational(v display.Value) bool {
	e, isExpression := v.(display.Expression)
	_, ok := e.Expr.Rat()
	return isExpression && ok
}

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
