package intfactor

// Factors mu(x,y) of y'' = Phi. The first integral is mu*p + G(x,y), so Phi
// must be a*p^2 + b*p + c. Let
//
//	phi = c_y - a*c - b_x,   S = a_xx + a_x*b + phi_y,   Delta = 2*a_x - b_y.
//
// Exactness asks for mu_y = -a*mu and, of Y = -mu_x/mu, that Delta*Y = S and
// Y_x + phi + b*Y - Y^2 = 0. If Delta != 0 that fixes Y (Case A). Otherwise the
// Riccati equation for Y becomes a linear one in x alone (Case B).

import (
	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor/linear"
)

// quadratic returns c, b and a of Phi = a*p^2 + b*p + c.
func (a *attempt) quadratic() (cas.Poly, bool) {
	k, rest := a.k, a.ode.Phi
	if q, ok := k.Coeffs(rest, a.p); ok {
		for i := 3; i < len(q); i++ {
			if !a.zero(q[i]) {
				return nil, false
			}
		}
		return q, true
	}
	// y' may only seem to sit inside an atom.
	first := a.slope(atP)
	lead, ok := a.without(k.Scale(k.Diff(first, a.p), 1, 2), a.p)
	if !ok {
		return nil, false
	}
	middle, middleFree := a.without(k.Sub(first, k.Mul(cas.Int(2), lead, a.p)), a.p)
	last, lastFree := a.without(k.Sub(rest, k.Mul(k.Add(k.Mul(lead, a.p), middle), a.p)), a.p)
	return cas.Poly{last, middle, lead}, middleFree && lastFree
}

// pointFactor returns the method that decides whether there is a factor
// mu(x,y), and solves the linear equation of Case B with solutions.
func pointFactor(solutions func(*cas.Context, linear.Equation) []cas.Expr) func(*attempt) {
	return func(at *attempt) {
		k, x, y := at.k, at.x, at.y
		q, ok := at.quadratic()
		if !ok {
			at.ruleOut(StepNotQuadratic)
			return
		}
		a, b, c := q.At(2), q.At(1), q.At(0)
		ax := k.Diff(a, x)
		phi := k.Sub(k.Diff(c, y), k.Add(k.Mul(a, c), k.Diff(b, x)))
		s := k.Add(k.Diff(ax, x), k.Mul(ax, b), k.Diff(phi, y))
		delta := k.Sub(k.Scale(ax, 2, 1), k.Diff(b, y))
		at.note(StepQuadratic, a, b, c)
		at.note(StepPointInvariants, phi, s, delta)
		switch {
		case !at.zero(delta):
			at.pointCaseA(a, b, phi, k.Div(s, delta))
		case !at.zero(s):
			at.ruleOut(StepNoPointCaseB)
		default:
			at.pointCaseB(a, b, phi, solutions)
		}
	}
}

func (at *attempt) pointCaseA(a, b, phi, rate cas.Expr) {
	k := at.k
	at.note(StepPointCaseA, rate)
	if residual := k.Sub(k.Diff(rate, at.y), k.Diff(a, at.x)); !at.zero(residual) {
		at.ruleOut(StepPointNotClosed, residual)
		return
	}
	if residual := k.Add(k.Diff(rate, at.x), phi, k.Mul(k.Sub(b, rate), rate)); !at.zero(residual) {
		at.ruleOut(StepPointNotRiccati, residual)
		return
	}
	at.note(StepPointRates)
	at.proposeWeighted(cas.Int(1), rate.Neg(), a.Neg())
}

// pointCaseB finds mu = nu(x)*exp(-J) with J = Int(a, y), I = J_x and
//
//	nu'' = A*nu' + B*nu,   A = 2*I - b,   B = phi + I_x + I*(b - I).
func (at *attempt) pointCaseB(a, b, phi cas.Expr, solutions func(*cas.Context, linear.Equation) []cas.Expr) {
	k := at.k
	weight := integrate.Exp(k, a.Neg(), at.y)
	i := k.Div(k.Diff(weight, at.x), weight).Neg()
	first, firstFree := at.without(k.Sub(k.Scale(i, 2, 1), b), at.y)
	zeroth, zerothFree := at.without(k.Add(phi, k.Diff(i, at.x), k.Mul(i, k.Sub(b, i))), at.y)
	if !firstFree || !zerothFree {
		return
	}
	at.leaveUnsolved(StepPointCaseB, weight, first, zeroth)
	for _, nu := range solutions(k, linear.Equation{X: at.x, Coeffs: []cas.Expr{zeroth.Neg(), first.Neg(), cas.Int(1)}}) {
		at.aside(func() {
			at.note(StepNu, nu)
			at.propose(k.Mul(nu, weight))
		})
	}
}

// noSolutions serves where only the existence of a factor is in question.
func noSolutions(*cas.Context, linear.Equation) []cas.Expr { return nil }

// anySolutions solves a homogeneous linear equation, with special functions if need be.
func anySolutions(k *cas.Context, eq linear.Equation) []cas.Expr {
	solution, _ := linear.Solve(k, eq)
	return solution.Basis
}

// adjointFactor returns the method for a linear equation of any order, whose
// factors mu(x) are the solutions of the adjoint, sum (-1)^j*(a_j*mu)^(j) = 0.
func adjointFactor(solutions func(*cas.Context, linear.Equation) []cas.Expr) func(*attempt) {
	return func(a *attempt) {
		k := a.k
		eq, ok := a.ode.Linear(k)
		if !ok {
			return
		}
		// By Horner's rule: adjoint <- a_j - D*adjoint.
		var adjoint cas.Poly
		for j := a.ode.Order; j >= 0; j-- {
			next := make(cas.Poly, len(adjoint)+1)
			for i := range next {
				if i > 0 {
					next[i] = adjoint[i-1].Neg()
				}
				next[i] = k.Sub(next[i], k.Diff(adjoint.At(i), a.x))
			}
			next[0] = k.Add(next[0], eq.Coeffs[j])
			adjoint = next
		}
		for _, mu := range solutions(k, linear.Equation{X: a.x, Coeffs: adjoint}) {
			a.aside(func() {
				a.note(StepAdjoint, mu)
				a.propose(mu)
			})
		}
	}
}
