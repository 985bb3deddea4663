package session

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"odekernel/cas"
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

func (c *call) describeResult(p problem, conditions []odsolve.Condition, result odsolve.Result) {
	if len(result.Solutions) == 0 {
		if result.Outcome == intfactor.AtLimit {
			c.remark("The search stopped at a limit before it found a solution.")
		} else {
			c.remark("No solution in closed form and no reduction was found.")
		}
		c.pointOnward(p)
		return
	}
	c.route(p.frame, result.Steps)
	c.qualifyResult(p, conditions, result)
}

// qualifyResult says what the solutions are, and where they hold.
func (c *call) qualifyResult(p problem, conditions []odsolve.Condition, result odsolve.Result) {
	c.say(display.Caveats(c.k, result.Steps))
	singular := 0
	for _, s := range result.Solutions {
		switch {
		case s.Singular:
			singular++
		case s.Form == odsolve.Reduced:
			c.remark("The order is reduced; the equation that is left was not solved.")
		case s.Form == odsolve.Transformed:
			c.remark("The order is reduced in new variables; the equation that is left was not solved.")
		}
	}
	if singular == 1 && len(result.Solutions) > 1 {
		c.remark("The last solution is singular.")
	} else if singular > 1 && singular < len(result.Solutions) {
		c.remark("The last [[0]] solutions are singular.", display.Of(cas.Int(singular)))
	}
	c.assume(result.NonZero)
	c.sayWhere(result.Solutions)
	switch {
	case !result.Local:
	case len(conditions) == 0:
		c.remark(localRemark)
	case hasParameters(p, conditions):
		c.remark("It holds near the point of the conditions, and for positive values of the parameters.")
	default:
		c.remark("It holds near the point of the conditions.")
	}
	if result.Numerical {
		c.remark("It was checked numerically.")
	}
}

func hasParameters(p problem, conditions []odsolve.Condition) bool {
	isParameter := func(name cas.Expr) bool { return !name.Equal(p.X) && cas.Order(name, p.Y) < 0 }
	return slices.ContainsFunc(p.Expr.Symbols(), isParameter) ||
		slices.ContainsFunc(conditions, func(c odsolve.Condition) bool { return !c.At.IsNumber() || !c.Value.IsNumber() })
}

// sayWhere states the signs that the solutions need.
func (c *call) sayWhere(solutions []odsolve.Solution) {
	for i, s := range solutions {
		if len(s.Where) == 0 {
			continue
		}
		subject := "It"
		if len(solutions) > 1 {
			subject = "Solution " + strconv.Itoa(i+1)
		}
		parts, shown := make([]string, len(s.Where)), make([]cas.Expr, len(s.Where))
		for j, e := range s.Where {
			parts[j], shown[j] = "$"+placeholder(j)+" > 0$", e
			if e.LeadSign() < 0 {
				parts[j], shown[j] = "$"+placeholder(j)+" < 0$", e.Neg()
			}
		}
		c.remark(subject+" holds where "+listed(parts, "and")+".", values(shown)...)
	}
}

// pointOnward says what is left to do when there is no answer.
func (c *call) pointOnward(p problem) {
	var class intfactor.Class
	c.search(func() { class, _ = odsolve.Painleve(c.k, p.Equation) })
	if class != "" {
		c.remark("This is the equation Painlevé " + strings.TrimPrefix(string(class), "_Painleve_") + ", whose general solution is a new transcendent.")
	}
	c.remark("`odsolve(ode, series)` gives a Taylor series, and `odeplot` draws solutions.")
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
