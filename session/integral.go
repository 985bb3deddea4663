package session

import (
	"math"
	"math/cmplx"
	"slices"

	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/display"
)

// span reads x = a..b.
func (c *call) span(arg argument) (x, from, to cas.Expr, ok bool) {
	eq, isEquation := arg.value.(display.Equation)
	limits, isRange := eq.Rhs.(display.Range)
	if !isEquation || !isRange {
		return x, from, to, false
	}
	return c.variable(argument{arg.Node, eq.Lhs}), c.expr(limits.From, arg), c.expr(limits.To, arg), true
}

// integral runs int or Int, which differ in how they find an antiderivative.
func integral(antiderivative func(c *call, g, x cas.Expr) cas.Expr) func(*call) display.Value {
	return func(c *call) display.Value {
		operand, by := c.next(), c.next()
		x, from, to, definite := c.span(by)
		if !definite {
			x = c.variable(by)
		}
		for _, item := range itemsOrSelf(operand.value) {
			c.zeroSide(item, operand)
		}
		return c.transform(operand.value, func(g display.Expression) display.Value {
			primitive := antiderivative(c, g.Expr, x)
			if definite {
				return display.Of(c.definite(g.Expr, primitive, x, from, to))
			}
			return display.Of(primitive)
		})
	}
}

func openIntegral(c *call, g, x cas.Expr) cas.Expr { return c.k.Integral(g, x) }

func closedIntegral(c *call, g, x cas.Expr) cas.Expr {
	y := cas.Symbol(c.roles.unknown)
	if name, _ := x.Name(); cas.Order(g, y) >= 0 && name == c.variableOf(c.roles.unknown, g, x) {
		c.remark("Here $[[0]]$ is held fixed; write $[[1]]$ for a function of $[[2]]$.",
			values([]cas.Expr{y, c.k.Function(c.roles.unknown, x), x})...)
	}
	primitive := integrate.Integrate(c.k, g, x)
	if !c.k.Same(c.k.Diff(primitive, x), g) {
		c.remark(localRemark)
	}
	return primitive
}

// definite returns primitive(to) - primitive(from). That is the integral only if
// primitive is continuous between them, so it is checked by quadrature where it can be.
func (c *call) definite(g, primitive, x, from, to cas.Expr) cas.Expr {
	var difference cas.Expr
	if err := c.k.Try(func() { difference = c.k.Sub(c.k.Subs(primitive, x, to), c.k.Subs(primitive, x, from)) }); err != nil {
		stopAtLimit(err)
		c.fail(c.node, "the antiderivative has no value at a limit of integration. Improper integrals are not supported")
	}
	numerical, ok := c.quadrature(g, x, from, to)
	exact, err := c.k.Float(difference, nil)
	_, isPolynomial := c.k.Coeffs(g, x)
	switch {
	case isPolynomial:
	case !ok || err != nil:
		c.remark("This assumes that the antiderivative is continuous between the limits.")
	case !(cmplx.Abs(numerical-exact) < 1e-4*(1+cmplx.Abs(exact))):
		c.fail(c.node, "the integrand or its antiderivative seems to be singular between the limits. Split the range there")
	}
	return difference
}

// quadrature integrates by the tanh-sinh rule, which bears singular ends:
// x = mid + half*tanh(sinh(t)), with equal steps in t.
func (c *call) quadrature(g, x, from, to cas.Expr) (complex128, bool) {
	const steps, reach = 4000, 3.5
	f, err := c.k.Compile(g, x)
	a, errA := c.k.Float(from, nil)
	b, errB := c.k.Float(to, nil)
	if err != nil || errA != nil || errB != nil {
		return 0, false
	}
	var sum complex128
	for i := range steps {
		c.k.Step(g.Size())
		t := reach * (2*(float64(i)+0.5)/steps - 1)
		u := math.Sinh(t)
		weight := math.Cosh(t) / (math.Cosh(u) * math.Cosh(u))
		sum += complex(weight, 0) * f([]complex128{(a+b)/2 + (b-a)/2*complex(math.Tanh(u), 0)})
	}
	return sum * (b - a) * reach / steps, true
}

func runIntat(c *call) display.Value {
	operand, by := c.next(), c.next()
	eq, ok := by.value.(display.Equation)
	if !ok {
		c.reject(by, "an equation such as _a = y is needed")
	}
	return display.Of(c.k.IntegralAt(c.expr(operand.value, operand), c.variable(argument{by.Node, eq.Lhs}), c.expr(eq.Rhs, by)))
}

// closeIntegrals does those open integrals of e that it can, unless before had
// the same integrand: a substitution may turn Int(f(x), x) into one that closes.
func (ev *evaluator) closeIntegrals(e, before cas.Expr) cas.Expr {
	isIntegral := func(a *cas.Atom) bool { return a.Kind() == cas.KindIntegral }
	if e.Equal(before) || !e.HasAtom(isIntegral) {
		return e
	}
	old := before.AllAtoms()
	return ev.k.Replace(e, func(a *cas.Atom) (cas.Expr, bool) {
		if !isIntegral(a) || slices.ContainsFunc(old, func(b *cas.Atom) bool { return isIntegral(b) && b.Args()[0].Equal(a.Args()[0]) }) {
			return cas.Expr{}, false
		}
		g, dummy, upper := a.Integral()
		v := cas.Unused("_a", g, upper)
		g, upper = ev.closeIntegrals(ev.k.Subs(g, dummy, v), before), ev.closeIntegrals(upper, before)
		primitive, ok := integrate.Closed(ev.k, g, v)
		if !ok || !ev.k.Same(ev.k.Diff(primitive, v), g) {
			return ev.k.IntegralAt(g, v, upper), true
		}
		return ev.k.Subs(primitive, v, upper), true
	})
}
