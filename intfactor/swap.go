package intfactor

// Exchanging the roles of x and y turns y'' = Phi(x,y,p) into
//
//	y'' = -p^3*Phi(y, x, 1/p),
//
// and a factor mu(x,y,p) of the new equation into the factor mu(y, x, 1/p)/p^2
// of the old one. So mu(y,y') is found as mu(x,y') is.

import (
	"odekernel/cas"
	"odekernel/intfactor/linear"
)

// swapped returns the method that runs method with x and y exchanged.
func swapped(method func(*attempt)) func(*attempt) {
	return func(a *attempt) {
		k, other := a.k, ODE{X: a.x, Y: a.y, Order: 2}
		exchange := func(e cas.Expr) cas.Expr {
			return k.SubsAll(e, a.vars, []cas.Expr{a.y, a.x, k.Inv(a.p)})
		}
		other.Phi = k.Mul(k.PowInt(a.p, 3), exchange(a.ode.Phi)).Neg()
		a.note(StepSwap, a.ode.Jet(2), other.Phi)
		a.transfer(other, method, StepSwapBack, func(mu cas.Expr) cas.Expr {
			return k.Mul(exchange(mu), k.PowInt(a.p, -2))
		})
	}
}

// swappedSlopeFactor decides whether there is a factor mu(y,y').
func swappedSlopeFactor(a *attempt) {
	if a.zero(a.slope(atX)) {
		a.leaveUnsolved(StepFreeOf, a.x)
		return
	}
	swapped(slopeFactor)(a)
}

// swappedPointFactor finds nu(x,y)/y'^2, which covers the equations that are
// linear for x as a function of y.
func swappedPointFactor(solutions func(*cas.Context, linear.Equation) []cas.Expr) func(*attempt) {
	return func(a *attempt) {
		if cubic, ok := a.k.Coeffs(a.ode.Phi, a.p); ok && cubic.Degree() == 3 && cubic[0].IsZero() {
			swapped(pointFactor(solutions))(a)
		}
	}
}
