package session

import (
	"slices"

	"odekernel/cas"
	"odekernel/display"
	"odekernel/intfactor/odsolve"
)

// problemWithConditions reads an equation, or a set or list of one equation and conditions.
func (c *call) problemWithConditions(arg argument) (problem, []argument) {
	var all []argument
	for _, item := range arg.items() {
		all = append(all, item.items()...)
	}
	if len(all) == 0 {
		c.reject(arg, "there is no equation")
	}
	// The equation has bare primes, or else the highest derivative at a name.
	ranks := mapped(all, func(item argument) int {
		e := c.zeroSide(item.value, item)
		_, primes := primedNames(e)
		_, order := topFunctions(e)
		return primes*(maxOrder+1) + order
	})
	best := slices.Index(ranks, slices.Max(ranks))
	for i, item := range all {
		if i != best && c.isSecondEquation(item, ranks[i], ranks[best]) {
			c.fail(item, "this is a second differential equation, and systems are not supported. A condition names its point, as in y'(0) = 1")
		}
	}
	p := c.problem(all[best], false)
	return p, slices.Delete(all, best, best+1)
}

func (c *call) isSecondEquation(item argument, rank, best int) bool {
	top, _ := topFunctions(c.zeroSide(item.value, item))
	return rank > maxOrder || rank == best && slices.ContainsFunc(top, func(f frame) bool { return f.variable == c.roles.variable })
}

// condition reads y'(0) = 1.
func (c *call) condition(arg argument, p problem) odsolve.Condition {
	e := c.zeroSide(arg.value, arg)
	at := applications(e, p.unknown)
	if top, _ := topFunctions(e); slices.ContainsFunc(top, func(f frame) bool { return f.variable == p.variable }) || len(at) == 0 {
		c.fail(arg, "a condition gives a value of %s, as in %[1]s(0) = 1 or %[1]s'(0) = 0. Systems of equations are not supported", p.unknown)
	}
	linear, ok := c.k.Coeffs(e, at[0].Expr())
	if len(at) > 1 || len(at[0].Args()) > 1 || !ok || linear.Degree() != 1 {
		c.fail(arg, "each condition gives one value, as in %s'(0) = 1. Mixed and periodic conditions are not supported", p.unknown)
	}
	condition := odsolve.Condition{Order: at[0].Orders()[0], At: at[0].Args()[0], Value: c.k.Div(linear.At(0), linear.At(1)).Neg()}
	if e.Has(p.X, p.Y) {
		c.fail(arg, "the point and the value of a condition cannot hold %s or %s", p.variable, p.unknown)
	}
	return condition
}

func isCondition(v display.Value) bool {
	all := itemsOrSelf(v)
	if len(all) == 0 {
		return false
	}
	if _, nested := items(all[0]); nested {
		return isCondition(all[0])
	}
	lhs, _ := leftSide(all[0]).(display.Expression)
	a, ok := lhs.Expr.Atom()
	return ok && is[display.Equation](all[0]) && a.Kind() == cas.KindFunction
}

// conditions reads those beside the equation and those that are further arguments.
func (c *call) conditions(p problem, given []argument) []odsolve.Condition {
	for arg, ok := c.take(isCondition); ok; arg, ok = c.take(isCondition) {
		for _, item := range arg.items() {
			given = append(given, item.items()...)
		}
	}
	return mapped(given, func(arg argument) odsolve.Condition { return c.condition(arg, p) })
}
