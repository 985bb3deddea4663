package intfactor

// Cases D (k = 0), E and F (k != 0) of mu(x,y'), where Upsilon = exp(k*y)/Lambda
// says nothing about r. With Psi the part of Phi*Lambda that is free of y, and
//
//	T = Lambda_x + Psi_p,   U = T + k*p*Lambda,   V = p*T + Psi,
//
// the quantity E = (r' + k*r^2)*Lambda + r*U + V must obey E_p = 0, and
// dE/dx = r (k = 0) or dE/dx + k*r*E = 0 (k != 0). Eliminating r' leaves a
// linear equation for r, except in a branch that the paper overlooks.

import (
	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/cas/solve"
	"odekernel/intfactor/linear"
	"odekernel/intfactor/trace"
)

// An elimination holds the quantities above.
type elimination struct {
	*attempt
	rate, lambda, u, v cas.Expr // rate is k
}

func (a *attempt) eliminate(rate, lambda, psi cas.Expr) {
	k, p := a.k, a.p
	t := k.Add(k.Diff(lambda, a.x), k.Diff(psi, p))
	e := elimination{a, rate, lambda, k.Add(t, k.Mul(rate, p, lambda)), k.Add(k.Mul(p, t), psi)}
	a.note(e.either(StepUVOfD, StepUVOfE), e.u, e.v)
	lambdaP, up, vp := k.Diff(lambda, p), k.Diff(e.u, p), k.Diff(e.v, p)
	if a.zero(lambdaP) {
		if a.zero(up) {
			a.ruleOut(StepNoEquationForR)
			return
		}
		e.solve(vp, up, e.either(StepCaseD1, StepCaseE1), StepNoCase1)
		return
	}
	alpha, ok := a.ratio(up, lambdaP, p)
	if !ok {
		e.solve(wronskian(k, lambdaP, vp, p), wronskian(k, lambdaP, up, p), e.either(StepCaseD2, StepCaseE2), StepNoCase2)
		return
	}
	beta, ok := a.ratio(vp, lambdaP, p)
	if !ok {
		a.ruleOut(StepBetaVaries, alpha)
		return
	}
	e.byRiccati(alpha, beta)
}

// either picks the step of Case D or that of Cases E and F.
func (e elimination) either(constant, exponential trace.Kind) trace.Kind {
	if e.rate.IsZero() {
		return constant
	}
	return exponential
}

// solve takes r from c0 + c1*r = 0.
func (e elimination) solve(c0, c1 cas.Expr, success, failure trace.Kind) {
	r, ok := e.ratio(c0.Neg(), c1, e.p)
	if !ok {
		e.ruleOut(failure)
		return
	}
	e.try(r, success)
}

func (e elimination) try(r cas.Expr, kind trace.Kind) {
	e.note(kind, r)
	e.complete(e.k.Mul(e.k.Add(e.p, r), e.lambda))
}

// byRiccati handles r' + k*r^2 + alpha*r + beta = 0 with coefficients in x
// alone. Then E = u*r + v, and the condition on dE/dx is c1*r + c0 = 0.
func (e elimination) byRiccati(alpha, beta cas.Expr) {
	k := e.k
	u, uFree := e.without(k.Sub(e.u, k.Mul(alpha, e.lambda)), e.p)
	v, vFree := e.without(k.Sub(e.v, k.Mul(beta, e.lambda)), e.p)
	if !uFree || !vFree {
		e.doubtful = true
		return
	}
	last := k.Mul(e.rate, v)
	if e.rate.IsZero() {
		last = cas.Int(-1)
	}
	c1 := k.Add(k.Diff(u, e.x), k.Mul(alpha, u).Neg(), last)
	c0 := k.Sub(k.Diff(v, e.x), k.Mul(beta, u))
	e.note(StepAlphaBeta, alpha, beta, u, v)
	e.note(e.either(StepLastD, StepLastF), c1, c0)
	switch {
	case !e.zero(c1):
		e.try(k.Div(c0.Neg(), c1), e.either(StepCaseD3, StepCaseF))
	case !e.zero(c0):
		e.ruleOut(StepContradiction)
	default:
		e.leaveUnsolved(StepAnyR)
		for _, r := range e.riccatiSolutions(alpha, beta, u, v) {
			e.aside(func() { e.try(r, e.either(StepCaseD0, StepCaseF0)) })
		}
	}
}

// riccatiSolutions returns what solutions of r' + k*r^2 + alpha*r + beta = 0
// are in sight. Each gives a factor.
func (e elimination) riccatiSolutions(alpha, beta, u, v cas.Expr) []cas.Expr {
	k, x := e.k, e.x
	if e.rate.IsZero() {
		w := integrate.Exp(k, alpha, x)
		return []cas.Expr{k.Div(integrate.Integrate(k, k.Mul(beta, w), x).Neg(), w)}
	}
	guesses := []cas.Expr{{}}
	if !e.zero(u) {
		guesses = append(guesses, k.Div(v.Neg(), u))
	}
	_, factors := k.Factors(e.lambda)
	for _, f := range factors {
		if f.Base.Has(e.p) {
			roots, _ := solve.For(k, f.Base, e.p)
			for _, root := range roots {
				guesses = append(guesses, root.Neg())
			}
		}
	}
	var solutions []cas.Expr
	for _, r := range guesses {
		if k.IsZero(k.Add(k.Diff(r, x), k.Mul(e.rate, r, r), k.Mul(alpha, r), beta)) {
			solutions = append(solutions, r)
		}
	}
	if len(solutions) > 0 {
		return solutions
	}
	// r = z'/(k*z) makes the equation linear.
	for _, z := range linear.Elementary(k, linear.Equation{X: x, Coeffs: []cas.Expr{k.Mul(e.rate, beta), alpha, cas.Int(1)}}) {
		solutions = append(solutions, k.Div(k.Diff(z, x), k.Mul(e.rate, z)))
	}
	return solutions
}
