package session

import (
	"slices"

	"odekernel/cas"
	"odekernel/display"
	"odekernel/session/syntax"
)

// diff differentiates e by the name v. If v is the variable of an unknown that e
// holds, the derivative is total.
func (ev *evaluator) diff(e, v cas.Expr) cas.Expr {
	by, _ := v.Name()
	unknowns, order := primedNames(e)
	if len(unknowns) == 0 {
		for _, name := range []string{ev.roles.unknown, "y"} {
			if e.Has(cas.Symbol(name)) && !ev.locals[name] && !ev.roles.partial {
				unknowns = []string{name}
				break
			}
		}
	}
	if len(unknowns) == 0 || isPrimed(by) || slices.Contains(unknowns, by) || ev.variableOf(unknowns[0], e, v) != by {
		return ev.k.Diff(e, v)
	}
	checkOrder(order + 1)
	terms := []cas.Expr{ev.k.Total(e, v, cas.Symbol(unknowns[0]))}
	for _, other := range unknowns[1:] {
		terms = append(terms, ev.k.Sub(ev.k.Total(e, v, cas.Symbol(other)), ev.k.Diff(e, v)))
	}
	return ev.k.Add(terms...)
}

// differentiated returns a derivative of a value. Without a variable, it is by
// that of the unknown, or by the parameter of a function.
func (ev *evaluator) differentiated(v display.Value, at syntax.Node, variable string, order int) display.Value {
	if order == 0 {
		return v
	}
	checkOrder(order)
	if f, ok := v.(display.Function); ok && variable == "" {
		if len(f.Params) != 1 {
			ev.refuse(at, "a prime does not say which argument is meant. Write D[1](G) or diff(G(x, y), x)")
		}
		variable, _ = f.Params[0].Name()
	}
	if variable == "" {
		variable = ev.variableOf(ev.roles.unknown, ev.leaves(v)...)
	}
	for range order {
		v = ev.diffValue(v, cas.Symbol(variable), at)
	}
	return v
}

func (ev *evaluator) diffValue(v display.Value, x cas.Expr, at syntax.Node) display.Value {
	switch v := v.(type) {
	case display.Equation:
		return display.Equation{Lhs: ev.diffValue(v.Lhs, x, at), Rhs: ev.diffValue(v.Rhs, x, at)}
	case display.List:
		return display.List{Items: mapped(v.Items, func(item display.Value) display.Value { return ev.diffValue(item, x, at) })}
	case display.Set:
		return ev.set(mapped(v.Items, func(item display.Value) display.Value { return ev.diffValue(item, x, at) }))
	case display.Function:
		return display.Function{Params: v.Params, Body: ev.diffValue(v.Body, x, at)}
	case display.Series:
		if v.Polynomial = ev.k.Diff(v.Polynomial, x); v.X.Equal(x) {
			v.Order--
		}
		if v.Order < 1 {
			ev.fail(at, "the series has too few terms to be differentiated. Ask for a higher order")
		}
		return v
	}
	return display.Of(ev.diff(ev.expr(v, at), x))
}

// derivative evaluates (x*y')' and d/dx(x*y').
func (ev *evaluator) derivative(n *syntax.Derivative) display.Value {
	v := ev.value(n.Operand)
	if ev.isBound(n.Variable) {
		ev.fail(n, "%s has a value, so it cannot be a variable. Free it with unassign(%[1]s)", n.Variable)
	}
	ev.at = n.Span
	return ev.differentiated(v, n.Operand, n.Variable, n.Order)
}

// runDiff takes the variables as x, x or x$2 or x, 2 or [x, x].
func runDiff(c *call) display.Value {
	operand := c.next()
	var variables []cas.Expr
	for _, group := range c.args {
		for _, arg := range group.items() {
			e, _ := c.asExpr(arg.value)
			if _, isNumber := e.Rat(); isNumber && is[display.Expression](arg.value) && len(variables) > 0 && plainName(arg.Node) == "" {
				last := len(variables) - 1
				variables = append(variables[:last], slices.Repeat(variables[last:], c.orderOf(e, arg))...)
			} else {
				variables = append(variables, c.variable(arg))
			}
			checkOrder(len(variables))
		}
	}
	if len(c.node.Args) == 1 && len(c.args) == 0 {
		c.fail(c.node, "say by which variable, as in diff(%s, %s)", c.text(operand), c.roles.variable)
	}
	v := operand.value
	for _, x := range variables {
		v = c.diffValue(v, x, operand)
	}
	return v
}
