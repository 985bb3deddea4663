package session

import (
	"odekernel/cas"
	"odekernel/display"
	"odekernel/intfactor"
)

// firintOfPDE solves R_x + z R_y + Phi R_z = 0, if the arguments are that and
// R(x, y, z). Its solutions are the first integrals of the second-order ODE of Phi.
func (c *call) firintOfPDE(arg argument) (display.Value, bool) {
	if len(c.args) != 1 {
		return nil, false
	}
	e, _ := c.asExpr(c.args[0].value)
	r, ok := e.Atom()
	if !ok || r.Kind() != cas.KindFunction || len(r.Args()) != 3 || !isPattern(r) {
		return nil, false
	}
	pde := c.zeroSide(arg.value, arg)
	if len(applications(pde, r.Name())) == 0 || cas.Order(pde, r.Args()[1]) > 0 {
		return nil, false // R is meant as a factor
	}
	x, y, z := r.Args()[0], r.Args()[1], r.Args()[2]
	var coefficients [3]cas.Expr
	for i := range coefficients {
		orders := make([]int, 3)
		orders[i] = 1
		partial := c.k.Derivative(r.Name(), orders, r.Args()...)
		if p, ok := c.k.Coeffs(pde, partial); ok && p.Degree() == 1 {
			pde, coefficients[i] = p.At(0), p.At(1)
		}
	}
	if !pde.IsZero() || coefficients[0].IsZero() || !c.k.Same(coefficients[1], c.k.Mul(z, coefficients[0])) ||
		len(applications(c.k.Div(coefficients[2], coefficients[0]), r.Name())) > 0 {
		c.fail(arg, "the only partial differential equation that is supported is diff(R(x, y, z), x) + z*diff(R(x, y, z), y) + Phi*diff(R(x, y, z), z) = 0")
	}
	slope := cas.Primed(y, 1)
	phi := c.k.Subs(c.k.Div(coefficients[2], coefficients[0]), z, slope)
	eq, err := intfactor.NewEquation(c.k.Sub(cas.Primed(y, 2), phi), x, y)
	c.check(err, arg)
	c.remark("Solutions are the first integrals of $[[0]]$, with $[[1]]$.", equation(cas.Primed(y, 2), phi), equation(z, slope))
	unknown, _ := y.Name()
	variable, _ := x.Name()
	integrals := c.integrals(problem{frame{unknown, variable}, eq, arg})
	return oneOrList(mapped(integrals, func(integral cas.Expr) display.Value {
		return equation(e, c.k.Subs(integral, slope, z))
	})), true
}
