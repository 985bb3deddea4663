package session

import (
	"errors"
	"slices"

	"odekernel/cas"
	"odekernel/cas/budget"
	"odekernel/display"
	"odekernel/intfactor"
)

// A problem is a differential equation as a command has received it.
type problem struct {
	frame
	intfactor.Equation
	source argument
}

// declaration returns the frame of an argument y(x), which may stand in braces.
func declaration(v display.Value) (frame, bool) {
	if all, ok := items(v); ok && len(all) == 1 {
		v = all[0]
	}
	e, _ := v.(display.Expression)
	a, ok := e.Expr.Atom()
	if !ok || a.Kind() != cas.KindFunction || len(a.Args()) != 1 || a.Orders()[0] > 0 {
		return frame{}, false
	}
	variable, ok := a.Args()[0].Name()
	return frame{a.Name(), variable}, ok && !isPrimed(variable) && variable != a.Name()
}

// frameOf takes the argument that declares the unknown of e, or else infers the
// frame. If other is set, an argument f(x) may be something else, such as a factor.
func (c *call) frameOf(e cas.Expr, at argument, other bool) frame {
	unknown, single := c.unknownOf(e)
	arg, declared := c.take(func(v display.Value) bool {
		f, ok := declaration(v)
		return ok && (!other || f.unknown == unknown || !single)
	})
	f, _ := declaration(arg.value)
	if !declared && !single {
		c.fail(at, "several functions could be the unknown, and systems are not supported. Name it, as in %s(ode, u(t))", c.cmd.name)
	}
	if !declared {
		f = frame{unknown, c.variableOf(unknown, e)}
	}
	if !other {
		f = c.bareDeclaration(f, declared)
	}
	for _, name := range []string{f.variable, f.unknown} {
		if c.isBound(name) {
			c.fail(at, "%s has a value, so it cannot be the variable or the unknown. Free it with unassign(%[1]s)", name)
		}
	}
	c.made = f
	return f
}

// bareDeclaration takes the y, x that other systems put after an equation.
func (c *call) bareDeclaration(f frame, declared bool) frame {
	named := func(names ...string) func(display.Value) bool {
		return func(v display.Value) bool {
			name, ok := nameOf(v)
			return ok && (slices.Contains(names, name) || names == nil && len(name) == 1 && name != f.unknown)
		}
	}
	if _, ok := c.take(named(f.unknown)); ok && !declared {
		if arg, ok := c.take(named()); ok {
			f.variable, _ = nameOf(arg.value)
		}
	}
	c.take(named(f.variable))
	return f
}

// problem reads an argument as a differential equation. See frameOf for other.
func (c *call) problem(arg argument, other bool) problem {
	if all := arg.items(); len(all) == 1 {
		arg = all[0]
	} else if len(all) > 1 {
		c.fail(arg, "%s takes one equation. Systems are not supported, and only odsolve and odeplot take conditions", c.cmd.name)
	}
	e := c.zeroSide(arg.value, arg)
	c.checkOrdinary(e, arg)
	f := c.frameOf(e, arg, other)
	if cas.Order(e, f.y()) < 1 && len(applications(e, f.unknown)) == 0 {
		c.noDerivative(e, f, arg)
	}
	eq, err := intfactor.NewEquation(c.inJets(e, f, arg), f.x(), f.y())
	if err != nil {
		c.noDerivative(e, f, arg)
	}
	c.at = c.node.Span
	return problem{f, eq, arg}
}

// checkOrdinary refuses a partial differential equation.
func (c *call) checkOrdinary(e cas.Expr, at argument) {
	_, primes := primedNames(e)
	if _, order := topFunctions(e); primes+order > 0 {
		return
	}
	for _, a := range e.AllAtoms() {
		if a.Kind() == cas.KindFunction && len(a.Args()) > 1 && slices.Max(a.Orders()) > 0 {
			c.fail(at, "%s is a function of several variables. Partial differential equations are not supported", a.Name())
		}
	}
}

func (c *call) noDerivative(e cas.Expr, f frame, at argument) {
	hint, name := "Write one with primes, as in y'' + y = 0", plainName(at.Node)
	top, _ := topFunctions(e)
	primed, _ := primedNames(e)
	switch {
	case len(name) > 1 && !c.isBound(name):
		hint = name + " has no value. Bind it with " + name + " := y'' + y = 0"
	case c.cmd.least > 1:
		hint = "The equation comes second: " + c.cmd.forms[0]
	case len(primed) > 0:
		hint = "Its unknown seems to be " + primed[0]
	case len(top) > 0:
		hint = "Name the unknown, as in " + c.cmd.name + "(ode, " + top[0].unknown + "(" + top[0].variable + "))"
	case e.Has(cas.Symbol("D")):
		hint = "A bare D is a parameter: write y' for D y, and y'' for D^2 y"
	case e.IsZero():
		hint = "Its two sides are the same"
	}
	c.fail(at, "the equation holds no derivative of %s. %s", f.unknown, hint)
}

// branches solves the equation for its highest derivative, or fails.
func (c *call) branches(p problem) []intfactor.ODE {
	odes, err := p.Branches(c.k)
	c.check(err, p.source)
	return odes
}

// searchable is branches for a search, which has none to give if there are none.
func (c *call) searchable(p problem) []intfactor.ODE {
	odes, err := p.Branches(c.k)
	if errors.Is(err, intfactor.ErrNotExplicit) {
		c.remark("None was found, because the equation cannot be solved for $[[0]]$ in closed form, and the method needs its explicit form.",
			display.Of(cas.Primed(p.Y, p.Order)))
		return nil
	}
	c.check(err, p.source)
	return odes
}

// inProblem returns an argument that is an expression in the variables of a
// problem. An equation such as mu = 1/y stands for its right side.
func (c *call) inProblem(arg argument, f frame) cas.Expr {
	v := arg.value
	if name, ok := nameOf(leftSide(v)); ok && name != f.unknown && !isPrimed(name) {
		v = rightSide(v)
	}
	return c.inJets(c.expr(v, arg), f, arg)
}

// search runs a solver on most of the budget. What is kept back lets the
// statement go on with the best that was reached. It returns false if the
// solver stopped at a limit with nothing.
func (c *call) search(solver func()) bool {
	const keptBack = 10 // one part in so many
	err := c.k.Share(c.k.Left()-c.k.Left()/keptBack, solver)
	if err != nil && !budget.IsLimit(err) {
		budget.Fail(err)
	}
	return err == nil
}
