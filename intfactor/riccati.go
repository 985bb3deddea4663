package intfactor

// A solution s of the Riccati equation y' = a*y^2 + b*y + c makes it linear in
// 1/(y - s), and so gives the factor exp(Int(2*a*s + b, x))/(y - s)^2. The
// solutions are s = -z'/(a*z), where z'' = (b + a'/a)*z' - a*c*z.

import (
	"odekernel/cas"
	"odekernel/intfactor/linear"
)

func riccatiFactor(at *attempt) {
	k, x := at.k, at.x
	q, ok := k.Coeffs(at.ode.Phi, at.y)
	if !ok || q.Degree() != 2 || at.zero(q[2]) {
		return
	}
	a, b, c := q[2], q[1], q[0]
	damping := k.Add(b, k.Div(k.Diff(a, x), a))
	if zs := linear.Elementary(k, linear.Equation{X: x, Coeffs: []cas.Expr{k.Mul(a, c), damping.Neg(), cas.Int(1)}}); len(zs) > 0 {
		s := k.Div(k.Diff(zs[0], x), k.Mul(a, zs[0])).Neg()
		at.note(StepRiccati, s)
		at.proposeWeighted(k.PowInt(k.Mul(zs[0], k.Sub(at.y, s)), -2), b)
	}
}
