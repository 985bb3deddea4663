package session

import (
	"odekernel/cas"
	"odekernel/display"
	"odekernel/intfactor"
)

func runRedode(c *call) display.Value {
	factor, n := c.next(), 0
	if arg, ok := c.take(isRational); ok {
		n = c.whole(arg, "the order", 1, maxRedodeOrder)
	}
	mu := c.expr(rightSide(factor.value), factor)
	reduced, hasReduced := c.take(func(v display.Value) bool {
		_, declares := declaration(v)
		name, _ := nameOf(v)
		return !declares && name != c.roles.unknown
	})
	r, evidence := cas.Expr{}, mu
	if hasReduced {
		r = c.zeroSide(reduced.value, reduced)
		evidence = c.k.Function("both", mu, r)
	}
	if names, _ := primedNames(evidence); len(names) == 0 && !hasReduced {
		evidence = c.k.Function("both", mu, cas.Primed(cas.Symbol("y"), 1)) // in F'(x), F is not the unknown
	}
	f := c.frameOf(evidence, factor, false)
	c.done()
	if mu = c.inJets(mu, f, factor); mu.IsZero() {
		c.fail(factor, "an integrating factor cannot be zero")
	}
	var ode intfactor.ODE
	var err error
	if hasReduced {
		ode, err = intfactor.RedodeTo(c.k, mu, f.x(), f.y(), n, c.inJets(r, f, reduced))
	} else {
		ode, err = intfactor.Redode(c.k, mu, f.x(), f.y(), n)
	}
	c.check(err, c.node)
	return explicit(ode)
}

// maxRedodeOrder limits the order that redode is asked for.
const maxRedodeOrder = 20

func isRational(v display.Value) bool {
	e, isExpression := v.(display.Expression)
	_, ok := e.Expr.Rat()
	return isExpression && ok
}
