package session

import (
	"math"
	"slices"

	"odekernel/cas"
	"odekernel/display"
	"odekernel/display/picture"
	"odekernel/intfactor"
	"odekernel/intfactor/odsolve"
)

// maxCurves limits the curves of one picture.
const maxCurves = 50

// real returns a number that an argument must hold.
func (c *call) real(e cas.Expr, at argument) float64 {
	if symbols := e.Symbols(); len(symbols) > 0 {
		c.fail(at, "%s has no value, and a picture needs a number here", c.plain(display.Of(symbols[0])))
	}
	z, err := c.k.Float(e, nil)
	c.check(err, at)
	if math.Abs(imag(z)) > 1e-12*math.Abs(real(z)) || math.IsInf(real(z), 0) || math.IsNaN(real(z)) {
		c.fail(at, "%s is not a finite real number", c.plain(display.Of(e)))
	}
	return real(z)
}

// An axis is an argument x = a..b. A bare a..b has no name.
type axis struct {
	name cas.Expr
	picture.Interval
	source argument
}

func (c *call) axes() []axis {
	var axes []axis
	isRange := func(v display.Value) bool { return is[display.Range](rightSide(v)) }
	for arg, ok := c.take(isRange); ok; arg, ok = c.take(isRange) {
		a, limits := axis{source: arg}, rightSide(arg.value).(display.Range)
		if eq, named := arg.value.(display.Equation); named {
			a.name = c.variable(argument{arg.Node, c.bare(eq.Lhs)})
		}
		a.From, a.To = c.real(c.expr(limits.From, arg), arg), c.real(c.expr(limits.To, arg), arg)
		if a.From >= a.To {
			c.fail(arg, "a range runs from a smaller number to a larger one, as in x = 0..1")
		}
		axes = append(axes, a)
	}
	return axes
}

// bare returns y' for y'(x), and any other value as it is.
func (c *call) bare(v display.Value) display.Value {
	e, _ := c.asExpr(v)
	if a, ok := e.Atom(); ok {
		if jet, ok := jetOf(a); ok {
			return display.Of(jet)
		}
	}
	return v
}

func (c *call) picture(p picture.Picture, err error) display.Value {
	c.check(err, c.node)
	return c.show(Output{Plain: p.Caption, SVG: p.SVG, PNG: p.PNG, PDF: p.PDF})
}

func runPlot(c *call) display.Value {
	curves := c.next()
	axes := c.axes()
	if len(axes) > 2 {
		c.reject(axes[2].source, "a plot has two axes")
	}
	c.done()
	axes = append(axes, axis{}, axis{})
	graph := picture.Graph{X: axes[0].name, XRange: axes[0].Interval, Y: axes[1].name, YRange: axes[1].Interval}
	if graph.X.IsZero() {
		graph.X = c.abscissa(curves.value)
	}
	if n := len(curves.items()); n == 0 || n > maxCurves {
		c.fail(curves, "a plot has from 1 to the limit of %d curves", maxCurves)
	}
	for _, arg := range curves.items() {
		graph.Curves = append(graph.Curves, c.curve(arg, &graph))
	}
	return c.picture(picture.Plot(c.k, graph))
}

// abscissa chooses the variable of a plot that names none.
func (c *call) abscissa(v display.Value) cas.Expr {
	leaves := c.leaves(v)
	if len(leaves) == 1 && len(leaves[0].Symbols()) == 1 {
		return leaves[0].Symbols()[0]
	}
	return cas.Symbol(c.variableOf(c.roles.unknown, leaves...))
}

// curve reads an expression, a function, a series, or an explicit or implicit solution.
func (c *call) curve(arg argument, graph *picture.Graph) picture.Curve {
	switch v := withoutOrderTerm(arg.value).(type) {
	case display.Function:
		return picture.Curve{Expr: c.expr(c.applyFunction(v, nil, arg, []argument{{arg.Node, display.Of(graph.X)}}), arg)}
	case display.Equation:
		lhs, rhs := c.expr(c.bare(v.Lhs), arg), c.expr(v.Rhs, arg)
		if names, _ := primedNames(c.k.Sub(lhs, rhs)); len(names) > 0 {
			c.fail(arg, "this is a differential equation. Draw it with odeplot")
		}
		if _, isName := lhs.Name(); isName && !lhs.Equal(graph.X) && !rhs.Has(lhs) {
			if graph.Y.IsZero() {
				graph.Y = lhs
			}
			return picture.Curve{Expr: rhs}
		}
		if graph.Y.IsZero() {
			graph.Y = cas.Symbol(c.roles.unknown)
		}
		return picture.Curve{Expr: c.k.Sub(lhs, rhs), Implicit: true}
	default:
		return picture.Curve{Expr: c.expr(v, arg)}
	}
}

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
