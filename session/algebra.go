package session

import (
	"odekernel/cas"
	"odekernel/display"
)

// styled returns the command that shows each expression of its argument, after
// change, in the given style.
func styled(style display.Style, change func(*cas.Context, cas.Expr) cas.Expr) func(*call) display.Value {
	return func(c *call) display.Value {
		return c.transform(c.next().value, func(e display.Expression) display.Value {
			return display.Expression{Expr: change(c.k, e.Expr), Style: style, Digits: e.Digits}
		})
	}
}

func unchanged(_ *cas.Context, e cas.Expr) cas.Expr { return e }

// simplified keeps the rewritten form only if it is no larger.
func simplified(k *cas.Context, e cas.Expr) cas.Expr {
	if k.IsZero(e) {
		return cas.Expr{}
	}
	if simpler := k.Simplify(e); simpler.Size() <= e.Size() {
		return simpler
	}
	return e
}

// sideCommand returns the command lhs or rhs.
func sideCommand(left bool) func(*call) display.Value {
	return func(c *call) display.Value {
		arg := c.next()
		var lhs, rhs display.Value
		switch v := arg.value.(type) {
		case display.Equation:
			lhs, rhs = v.Lhs, v.Rhs
		case display.Range:
			lhs, rhs = v.From, v.To
		default:
			lhs, rhs = display.Of(c.zeroSide(v, arg)), display.Of(cas.Expr{})
		}
		if left {
			return lhs
		}
		return rhs
	}
}

func runNumer(c *call) display.Value {
	arg := c.next()
	e := c.expr(arg.value, arg)
	return display.Of(c.k.Mul(e, c.k.Den(e)))
}

func runDenom(c *call) display.Value {
	arg := c.next()
	return display.Of(c.k.Den(c.expr(arg.value, arg)))
}

func runLatex(c *call) display.Value {
	v := c.next().value
	return c.show(Output{Plain: display.Plain(c.k, display.Text(display.LaTeX(c.k, v)))}) // text is no value to go on with
}
