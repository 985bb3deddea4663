package session

import (
	"math"

	"odekernel/cas"
	"odekernel/display"
	"odekernel/display/picture"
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
