package session

import (
	"slices"

	"odekernel/cas"
	"odekernel/display"
	"odekernel/session/syntax"
)

// function evaluates params -> body. The body is evaluated at once, with the
// parameters as plain names, so that applying the function is a substitution.
func (ev *evaluator) function(n *syntax.Binary) display.Value {
	params := []syntax.Node{n.Left}
	if group, ok := n.Left.(*syntax.Group); ok {
		params[0] = group.Inner
	}
	if several, ok := params[0].(*syntax.Collection); ok {
		params = several.Items
	}
	names := mapped(params, plainName)
	for i, name := range names {
		ev.k.Step(i)
		if name == "" || isReserved(name) || slices.Contains(names[:i], name) {
			ev.refuse(params[i], plainParameters)
		}
	}
	f := display.Function{Params: mapped(names, cas.Symbol)}
	ev.withLocals(names, func() { f.Body = ev.side(n.Right) })
	return ev.checkFunction(f, n.Right)
}

const plainParameters = "the parameters of a function are different plain names, as in (x, t) -> x*t"

func (ev *evaluator) checkFunction(f display.Function, at syntax.Node) display.Value {
	if len(f.Params) == 0 {
		ev.fail(at, plainParameters)
	}
	if is[display.Function](rightSide(f.Body)) {
		ev.fail(at, "the value of a function cannot be a function. Give it more parameters, as in (x, t) -> x*t")
	}
	return f
}

func runUnapply(c *call) display.Value {
	f := display.Function{Body: c.next().value}
	for _, group := range c.args {
		for _, arg := range group.items() {
			param := c.variable(arg)
			if name, _ := param.Name(); isPrimed(name) || slices.ContainsFunc(f.Params, param.Equal) {
				c.fail(arg, plainParameters)
			}
			c.k.Step(len(f.Params))
			f.Params = append(f.Params, param)
		}
	}
	return c.checkFunction(f, c.node)
}

func (ev *evaluator) applyFunction(v display.Value, orders []int, at syntax.Node, args []argument) display.Value {
	f, ok := v.(display.Function)
	if !ok {
		name := ev.text(at)
		if call, ok := at.(*syntax.Call); ok {
			name = ev.text(call.Callee)
		}
		ev.fail(at, "%s is not a function. Write %[1]s*(...) for a product, eval(%[1]s, x = ...) for its value at a point; "+
			"a function is defined as f := x -> x^2", name)
	}
	if len(args) != len(f.Params) {
		ev.fail(at, "this function takes %s, not %d", counted(len(f.Params), "argument"), len(args))
	}
	es := ev.exprs(args)
	digits := 0
	for _, arg := range args {
		digits = max(digits, digitsOf(arg.value))
	}
	return ev.transform(f.Body, func(body display.Expression) display.Value {
		e := ev.applyRule(rule{params: f.Params, body: body.Expr}, orders, es)
		if digits := max(digits, body.Digits); digits > 0 {
			return ev.approximate(e, digits)
		}
		return display.Of(e)
	})
}
