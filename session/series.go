package session

import (
	"odekernel/cas"
	"odekernel/display"
	"odekernel/session/syntax"
)

// The order of a series: the power in its order term.
const (
	usualSeriesOrder = 6
	maxSeriesOrder   = 100
)

// series reads a sum that ends in an order term, such as O(x^6).
func (ev *evaluator) series(n *syntax.Sum) (display.Series, bool) {
	last := len(n.Terms) - 1
	term, ok := n.Terms[last].(*syntax.Call)
	if !ok || plainName(term.Callee) != "O" || len(term.Args) != 1 || ev.isBound("O") {
		return display.Series{}, false
	}
	s, ok := ev.orderTerm(term.Args[0])
	if ok {
		s.Polynomial = ev.expr(ev.sum(n, n.Terms[:last]), n)
		if _, isPolynomial := ev.k.Coeffs(s.Polynomial, s.X); !isPolynomial {
			ev.fail(n, "before an order term stands a polynomial, as in 1 + x + O(x^2)")
		}
	}
	return s, ok
}

// orderTerm reads (x - a)^n, the argument of O.
func (ev *evaluator) orderTerm(n syntax.Node) (display.Series, bool) {
	order := 1
	if power, ok := n.(*syntax.Power); ok {
		order, _ = ev.expression(power.Exponent).Int()
		n = power.Base
	}
	shifted := ev.expression(n)
	for _, x := range append([]cas.Expr{cas.Symbol(ev.roles.variable)}, shifted.Symbols()...) {
		if point := ev.k.Sub(x, shifted); !point.Has(x) && order > 0 && order <= maxSeriesOrder {
			return display.Series{X: x, Point: point, Order: order}, true
		}
	}
	return display.Series{}, false
}

// transformSeries keeps the order term as long as f leaves the variable alone.
func (ev *evaluator) transformSeries(s display.Series, f func(display.Expression) display.Value) display.Value {
	result := f(display.Expression{Expr: s.Polynomial})
	polynomial, isExpression := result.(display.Expression)
	x, _ := f(display.Expression{Expr: s.X}).(display.Expression)
	point, _ := f(display.Expression{Expr: s.Point}).(display.Expression)
	if !isExpression || !x.Expr.Equal(s.X) {
		return result
	}
	if _, ok := ev.k.Coeffs(polynomial.Expr, s.X); !ok {
		return result
	}
	s.Polynomial, s.Point = polynomial.Expr, point.Expr
	return s
}

func runConvert(c *call) display.Value {
	v := c.next().value
	c.flag("polynom")
	c.done()
	return withoutOrderTerm(v)
}

func withoutOrderTerm(v display.Value) display.Value {
	switch v := v.(type) {
	case display.Series:
		return display.Expression{Expr: v.Polynomial, Style: display.Expanded}
	case display.Equation:
		return display.Equation{Lhs: v.Lhs, Rhs: withoutOrderTerm(v.Rhs)}
	case display.List:
		return display.List{Items: mapped(v.Items, withoutOrderTerm)}
	}
	return v
}
