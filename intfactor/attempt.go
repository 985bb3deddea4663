package intfactor

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor/trace"
)

// An attempt is one method at work on one equation.
type attempt struct {
	*jetSpace
	x, y, p cas.Expr // p is y'

	steps    []trace.Step
	found    []Factor
	residual cas.Expr // the condition on which the last exactness test failed
	exists   bool     // the method has shown that there is a factor of its form, perhaps not in closed form
	ruledOut bool     // the method has shown that there is no factor of its form
	doubtful bool     // some zero test was undecided, so that proof does not count
}

func newAttempt(j *jetSpace) *attempt {
	return &attempt{jetSpace: j, x: j.ode.X, y: j.ode.Y, p: j.ode.Jet(1)}
}

// step returns a step whose first three values are x, y and y'.
func (ode ODE) step(kind trace.Kind, values ...cas.Expr) trace.Step {
	return trace.New(kind, append([]cas.Expr{ode.X, ode.Y, ode.Jet(1)}, values...)...)
}

// note records a step of the derivation.
func (a *attempt) note(kind trace.Kind, values ...cas.Expr) {
	a.steps = append(a.steps, a.ode.step(kind, values...))
}

// ruleOut records the step that shows that no factor of the form exists.
func (a *attempt) ruleOut(kind trace.Kind, values ...cas.Expr) {
	a.note(kind, values...)
	a.ruledOut = true
}

// leaveUnsolved records the step that shows that a factor of the form exists,
// although this method cannot write it down.
func (a *attempt) leaveUnsolved(kind trace.Kind, values ...cas.Expr) {
	a.note(kind, values...)
	a.exists = true
}

// aside runs a part of the method whose steps only its own factors keep.
func (a *attempt) aside(part func()) {
	steps, ruledOut := len(a.steps), a.ruledOut
	part()
	a.steps, a.ruledOut = a.steps[:steps], ruledOut
}

// passes runs the exactness test.
func (a *attempt) passes(mu candidate) bool {
	for a.residual = range a.conditions(mu) {
		if !a.zero(a.residual) {
			return false
		}
	}
	return !a.zero(mu.base)
}

// propose keeps mu if it is an integrating factor.
func (a *attempt) propose(mu cas.Expr) bool {
	if mu.IsZero() {
		return false
	}
	mu = a.tidyFactor(mu)
	if !a.passes(candidate{base: mu}) {
		return false
	}
	a.keep(mu)
	return true
}

// proposeWeighted keeps base*W if it is an integrating factor, where ln W has
// the given derivatives by the first variables. W is only worked out then.
func (a *attempt) proposeWeighted(base cas.Expr, rates ...cas.Expr) bool {
	rates = append(slices.Clone(rates), make([]cas.Expr, len(a.vars)-len(rates))...)
	if !a.passes(candidate{base: base, rates: rates}) {
		return false
	}
	weight, ok := a.weight(rates)
	if !ok {
		a.doubtful = true
		return false
	}
	a.keep(a.tidyFactor(a.k.Mul(base, weight)))
	return true
}

// weight returns a function with the given logarithmic derivatives.
func (a *attempt) weight(rates []cas.Expr) (cas.Expr, bool) {
	k, weight := a.k, cas.Int(1)
	rest := slices.Clone(rates)
	for i, v := range slices.Backward(a.vars) {
		rate, ok := a.without(rest[i], a.vars[i+1:]...)
		if !ok {
			return cas.Expr{}, false
		}
		if rate.IsZero() {
			continue
		}
		part := integrate.Exp(k, rate, v)
		if !k.Same(k.Diff(part, v), k.Mul(rate, part)) {
			return cas.Expr{}, false
		}
		for j, u := range a.vars[:i] {
			if part.Has(u) {
				rest[j] = k.Sub(rest[j], k.Div(k.Diff(part, u), part))
			}
		}
		weight = k.Mul(weight, part)
	}
	return weight, true
}

// keep records a factor that has passed the exactness test.
func (a *attempt) keep(mu cas.Expr) {
	exact := a.ode.step(a.byOrder(StepExact1, StepExact2, StepExactN), a.k.Mul(mu, a.ode.Phi))
	a.found = append(a.found, Factor{Mu: mu, Steps: append(slices.Clone(a.steps), a.ode.step(StepFactor, mu), exact)})
}

// closingSteps is the number of steps that keep adds.
const closingSteps = 2

// byOrder picks the step for an equation of first, second or higher order.
func (j *jetSpace) byOrder(kinds ...trace.Kind) trace.Kind {
	return kinds[min(j.ode.Order, len(kinds))-1]
}

// transfer runs a method on another equation, and maps each of its factors
// back by a function under which factors stay factors.
func (a *attempt) transfer(other ODE, method func(*attempt), kind trace.Kind, back func(cas.Expr) cas.Expr) {
	inner := newAttempt(newJetSpace(a.k, other))
	method(inner)
	steps := a.steps
	for _, f := range inner.found {
		a.steps = slices.Concat(steps, f.Steps[:len(f.Steps)-closingSteps])
		a.note(kind, f.Mu)
		if !a.propose(back(f.Mu)) {
			a.doubtful = true
		}
	}
	a.steps = slices.Concat(steps, inner.steps)
	a.exists, a.ruledOut, a.doubtful = inner.exists, inner.ruledOut, a.doubtful || inner.doubtful
}
