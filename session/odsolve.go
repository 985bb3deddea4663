package session

import (
	"errors"

	"odekernel/display"
	"odekernel/intfactor"
	"odekernel/intfactor/odsolve"
)

func runOdsolve(c *call) display.Value {
	p, given := c.problemWithConditions(c.next())
	conditions := c.conditions(p, given)
	if c.flag("series") {
		return c.taylor(p, conditions)
	}
	if arg, ok := c.take(func(v display.Value) bool { return isWord(rightSide(v), "numeric") }); ok {
		c.fail(arg, "odsolve is exact. For a numerical solution write odeplot({y' = y, y(0) = 1}, x = 0..1)")
	}
	reducible := c.flag("reducible")
	c.done()
	result, err := c.solveODE(p, conditions, reducible)
	if err != nil {
		c.remark(sentence(err.Error()))
		return display.None{}
	}
	c.describeResult(p, conditions, result)
	return oneOrList(mapped(result.Solutions, solutionValue))
}

// solveODE returns an error only to say that the conditions were not met.
func (c *call) solveODE(p problem, conditions []odsolve.Condition, reducible bool) (odsolve.Result, error) {
	options := odsolve.Options{Reducible: reducible, Progress: func(method string) { c.progress.trying("trying " + method) }}
	result, err := odsolve.Result{Outcome: intfactor.AtLimit}, error(nil)
	c.search(func() { result, err = odsolve.SolveWith(c.k, p.Equation, conditions, options) })
	if !errors.Is(err, odsolve.ErrUnmet) && !errors.Is(err, odsolve.ErrNotFitted) {
		c.check(err, c.node)
	}
	return result, err
}

func solutionValue(s odsolve.Solution) display.Value {
	return oneOrList(mapped(s.Relations, func(r odsolve.Relation) display.Value { return equation(r.Lhs, r.Rhs) }))
}

func (c *call) taylor(p problem, conditions []odsolve.Condition) display.Value {
	order := usualSeriesOrder
	arg, ok := c.setting("order")
	if !ok && c.isBound("Order") { // Maple's way
		arg, ok = argument{c.node, c.lookup("Order")}, true
	}
	if ok {
		order = c.whole(arg, "the order of a series", 1, maxSeriesOrder)
	}
	c.done()
	polynomial, point, err := odsolve.Series(c.k, p.Equation, conditions, order)
	c.check(err, c.node)
	return display.Equation{Lhs: display.Of(p.Y), Rhs: display.Series{Polynomial: polynomial, X: p.X, Point: point, Order: order}}
}

func runOdeadvisor(c *call) display.Value {
	p := c.problem(c.next(), false)
	c.done()
	classes := mapped(odsolve.Classes(c.k, p.Equation), func(class intfactor.Class) string { return string(class) })
	c.say(display.Meanings(c.k, classes))
	return display.List{Items: mapped(classes, func(class string) display.Value { return display.Word(class) })}
}
