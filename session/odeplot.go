package session

import (
	"slices"

	"odekernel/cas"
	"odekernel/display"
	"odekernel/display/picture"
	"odekernel/intfactor"
	"odekernel/intfactor/odsolve"
)

func runOdeplot(c *call) display.Value {
	first := c.next()
	axes := c.axes()
	c.suggestVariable(axes)
	p, given := c.problemWithConditions(first)
	odes := c.branches(p)
	if len(odes) > 1 {
		c.remark("The picture is of the branch $[[0]]$.", explicit(odes[0]))
	}
	field := picture.Field{X: p.X, Y: p.Y, Order: p.Order, Phi: odes[0].Phi}
	field.Starts = c.starts(p, c.conditions(p, given), first)
	c.done()
	ranges := []*picture.Interval{&field.XRange, &field.YRange, &field.SlopeRange}
	for i, a := range axes {
		if !a.name.IsZero() {
			i = slices.IndexFunc([]cas.Expr{p.X, p.Y, cas.Primed(p.Y, 1)}, a.name.Equal)
		}
		if i < 0 || i >= len(ranges) {
			c.fail(a.source, "the axes of this picture are %s, %s and %[2]s'", p.variable, p.unknown)
		}
		*ranges[i] = a.Interval
	}
	unset := picture.Interval{}
	againstX := len(field.Starts) > 0 && field.XRange != unset && field.SlopeRange == unset
	field.Portrait = p.Order == 2 && !field.Phi.Has(p.X) && !againstX
	if field.Portrait {
		field.Integral = c.conserved(odes[0])
	}
	return c.picture(picture.Flow(c.k, field))
}

// suggestVariable lets t = 0..1 name the variable of an equation that does not show it.
func (c *call) suggestVariable(axes []axis) {
	for _, a := range axes {
		name, ok := a.name.Name()
		if base, _ := unprimed(name); ok && base != c.roles.unknown && !c.roles.written && !c.roles.alone["x"] && base == name {
			c.roles.variable, c.roles.written = name, true
		}
	}
}

// conserved returns a first integral that is free of x, or zero.
func (c *call) conserved(ode intfactor.ODE) cas.Expr {
	const share = 5_000_000
	var integral cas.Expr
	_ = c.k.Share(share, func() { // the picture does without level curves
		for _, factor := range intfactor.FindIn(c.k, ode, ode.Variables()[1:]).Factors {
			if r, ok := intfactor.FirstIntegral(c.k, ode, factor.Mu); ok && !r.Has(ode.X) {
				integral = r
				return
			}
		}
	})
	return integral
}

// starts groups conditions into initial values: each run of as many as the order.
func (c *call) starts(p problem, conditions []odsolve.Condition, at argument) []picture.Start {
	if len(conditions) > maxCurves*p.Order {
		c.fail(c.node, "stopped at the limit of %d curves in a picture", maxCurves)
	}
	var starts []picture.Start
	for group := range slices.Chunk(conditions, p.Order) {
		slices.SortStableFunc(group, func(a, b odsolve.Condition) int { return a.Order - b.Order })
		start := picture.Start{At: c.real(group[0].At, at)}
		for i := range p.Order {
			if i >= len(group) || group[i].Order != i || !group[i].At.Equal(group[0].At) {
				c.fail(c.node, "each curve needs %s at one point, as in [%s(0) = 1, %[2]s'(0) = 0] for an equation of order 2",
					counted(p.Order, "initial value"), p.unknown)
			}
			start.Values = append(start.Values, c.real(group[i].Value, at))
		}
		starts = append(starts, start)
	}
	return starts
}
