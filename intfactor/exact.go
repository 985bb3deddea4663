package intfactor

// Exactness at any order. Write y_j for the j-th derivative, X for the total
// derivative along solutions and R_j for dR/dy_j. If mu*(y_n - Phi) = dR/dx,
// then differentiating X(R) = 0 gives the gradient of R from mu alone:
//
//	R_(n-1) = mu
//	R_(j-1) = -X(R_j) - mu*dPhi/dy_j
//	R_x     = -mu*Phi - (y_1*R_0 + ... + y_(n-1)*R_(n-2))
//
// So mu is a factor exactly when these fit together:
//
//	dR_j/dy_(n-1) = dmu/dy_j   for j < n-1,      X(R_0) + mu*dPhi/dy_0 = 0.
//
// The last equation makes the form dR invariant under X. The commutators of X
// with d/dy_(n-1) span all other directions, so no further mixed derivative
// needs a check.

import (
	"iter"

	"odekernel/cas"
)

// A candidate is the function base*W, where the weight W is known only by its
// logarithmic derivatives. That lets a factor be tested before the integral in
// its exponent is worked out.
type candidate struct {
	base  cas.Expr
	rates []cas.Expr // d ln(W)/dv for each of the ODE's variables; nil for W = 1
}

// A jetSpace holds what all tests on one equation share.
type jetSpace struct {
	k           *cas.Context
	ode         ODE
	vars        []cas.Expr // x, y_0, ..., y_(n-1)
	velocities  []cas.Expr // 1, y_1, ..., Phi
	slopes      []cas.Expr // dPhi/dv, worked out on demand
	hasSlope    []bool
	multipliers []cas.Expr // the clearings, worked out on demand
}

func newJetSpace(k *cas.Context, ode ODE) *jetSpace {
	return &jetSpace{
		k: k, ode: ode, vars: ode.Variables(), velocities: ode.velocities(),
		slopes: make([]cas.Expr, ode.Order+1), hasSlope: make([]bool, ode.Order+1),
	}
}

// Positions in the list of variables.
const (
	atX = iota
	atY
	atP
)

// slope returns the derivative of Phi by the i-th variable.
func (j *jetSpace) slope(i int) cas.Expr {
	if !j.hasSlope[i] {
		j.slopes[i], j.hasSlope[i] = j.k.Diff(j.ode.Phi, j.vars[i]), true
	}
	return j.slopes[i]
}

// partial returns the derivative of e*W by the i-th variable, over W.
func (j *jetSpace) partial(e cas.Expr, rates []cas.Expr, i int) cas.Expr {
	d := j.k.Diff(e, j.vars[i])
	if rates == nil || rates[i].IsZero() {
		return d
	}
	return j.k.Add(d, j.k.Mul(rates[i], e))
}

// descend returns R_(i-2) from r = R_(i-1), the entry of the i-th variable.
func (j *jetSpace) descend(mu candidate, r cas.Expr, i int) cas.Expr {
	terms := append(make([]cas.Expr, 0, len(j.vars)+1), j.k.Mul(mu.base, j.slope(i)))
	for v, velocity := range j.velocities {
		terms = append(terms, j.k.Mul(velocity, j.partial(r, mu.rates, v)))
	}
	return j.k.Add(terms...).Neg()
}

// conditions yields the expressions, over W, that all vanish exactly when mu
// is a factor or zero. The cheapest come first.
func (j *jetSpace) conditions(mu candidate) iter.Seq[cas.Expr] {
	return func(yield func(cas.Expr) bool) {
		top, r := j.ode.Order, mu.base
		for i := top; i > atY; i-- {
			r = j.descend(mu, r, i)
			if !yield(j.k.Sub(j.partial(r, mu.rates, top), j.partial(mu.base, mu.rates, i-1))) {
				return
			}
		}
		yield(j.descend(mu, r, atY))
	}
}

// isExact reports whether mu*(y_n - Phi) is provably a total derivative.
func (j *jetSpace) isExact(mu cas.Expr) bool {
	return newAttempt(j).passes(candidate{base: mu})
}

// gradient returns the derivatives, by each variable, of the first integral of mu.
func (j *jetSpace) gradient(mu cas.Expr) []cas.Expr {
	top := j.ode.Order
	gradient := make([]cas.Expr, top+1)
	gradient[top] = mu
	for i := top; i > atY; i-- {
		gradient[i-1] = j.descend(candidate{base: mu}, gradient[i], i)
	}
	terms := make([]cas.Expr, top+1)
	for i := atY; i <= top; i++ {
		terms[i] = j.k.Mul(j.velocities[i], gradient[i])
	}
	gradient[atX] = j.k.Add(terms...).Neg()
	return gradient
}

// isExact reports whether the equation, as written, is a total derivative.
func (eq Equation) isExact(k *cas.Context) bool {
	k = k.Formal()
	line, ok := k.Coeffs(k.Rebuild(eq.Expr), cas.Primed(eq.Y, eq.Order))
	if !ok || line.Degree() != 1 {
		return false
	}
	ode := ODE{X: eq.X, Y: eq.Y, Order: eq.Order, Phi: k.Div(line[0].Neg(), line[1])}
	return newJetSpace(k, ode).isExact(line[1])
}

// MuTest returns 0 if mu is an integrating factor, and otherwise the residual:
// Euler's operator applied to mu*(y^(n) - Phi).
func MuTest(k *cas.Context, ode ODE, mu cas.Expr) cas.Expr {
	if cas.Order(mu, ode.Y) < ode.Order {
		if s := newSetting(k, ode); s.isExact(s.adopt(mu)) {
			return cas.Expr{}
		}
	}
	product := k.Mul(mu, ode.Equation(k).Expr)
	var residual cas.Expr
	for i := cas.Order(product, ode.Y); i >= 0; i-- {
		residual = k.Sub(k.Diff(product, ode.Jet(i)), k.Total(residual, ode.X, ode.Y))
	}
	return zeroOrSimplified(k, residual)
}

// FirTest returns 0 if r is a first integral, and otherwise its derivative along the solutions.
func FirTest(k *cas.Context, ode ODE, r cas.Expr) cas.Expr {
	for i := cas.Order(r, ode.Y); i >= ode.Order; i-- {
		value := ode.Phi
		for range i - ode.Order {
			value = ode.Flow(k, value)
		}
		r = k.Subs(r, ode.Jet(i), value)
	}
	return zeroOrSimplified(k, ode.Flow(k, r))
}

// zeroOrSimplified allows a residual the liberties that the solvers take.
func zeroOrSimplified(k *cas.Context, e cas.Expr) cas.Expr {
	if formal := k.Formal(); k.IsZero(e) || formal.IsZero(formal.Rebuild(e)) {
		return cas.Expr{}
	}
	return k.Simplify(e)
}

// formal returns the equation over the atoms that the solvers compute with.
func (ode ODE) formal(k *cas.Context) ODE {
	k = k.Formal()
	ode.Phi, ode.Lead = k.Rebuild(ode.Phi), k.Rebuild(ode.Lead)
	return ode
}
