package intfactor

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/budget"
	"odekernel/cas/integrate"
	"odekernel/intfactor/trace"
)

// FirstIntegral returns the first integral that belongs to the factor mu, or a
// tidier function of it. It fails if mu is not a factor.
func FirstIntegral(k *cas.Context, ode ODE, mu cas.Expr) (cas.Expr, bool) {
	r, _, ok := DeriveFirstIntegral(k, ode, mu)
	return r, ok
}

// DeriveFirstIntegral is [FirstIntegral] with the steps from the factor to the integral.
func DeriveFirstIntegral(k *cas.Context, ode ODE, mu cas.Expr) (cas.Expr, []trace.Step, bool) {
	if cas.Order(mu, ode.Y) >= ode.Order {
		return cas.Expr{}, nil, false
	}
	s := newSetting(k, ode)
	mu = s.adopt(mu)
	if !s.isExact(mu) {
		return cas.Expr{}, nil, false
	}
	r, steps, ok := s.integral(mu)
	return s.restore(r), s.restoreSteps(steps), ok
}

// integral integrates the gradient that a factor gives.
func (j *jetSpace) integral(mu cas.Expr) (cas.Expr, []trace.Step, bool) {
	gradient := j.gradient(mu)
	downward, entries := slices.Clone(j.vars), slices.Clone(gradient)
	slices.Reverse(downward)
	slices.Reverse(entries)
	r, ok := integrate.Potential(j.k, entries, downward)
	if !ok {
		return cas.Expr{}, nil, false
	}
	steps := []trace.Step{j.ode.step(j.byOrder(StepGradient1, StepGradient2, StepGradientN), entries...)}
	if tidied := j.tidyIntegral(r); !tidied.Equal(r) && j.isConserved(tidied) {
		return tidied, append(steps, j.ode.step(StepPotential, r), j.ode.step(StepTidyIntegral, tidied)), true
	}
	return r, append(steps, j.ode.step(StepIntegral, r)), true
}

// isConserved reports whether r is constant on every solution.
func (j *jetSpace) isConserved(r cas.Expr) bool { return j.k.IsZero(j.ode.Flow(j.k, r)) }

// A Reduction is a first integral with the factor that gave it, or the reason why there is none.
type Reduction struct {
	Integral, Mu cas.Expr
	Local        bool // as in Factor
	Outcome      Outcome
	Steps        []trace.Step
}

// Reduce finds a factor and its first integral. If the equation was exact as
// written, that is the factor. An integral in closed form is preferred to one
// that leaves a quadrature in the top variable open.
func Reduce(k *cas.Context, ode ODE) Reduction {
	s := newSearcher(k, ode)
	var factors []Factor
	if !ode.Lead.IsZero() && !ode.Lead.IsNumber() {
		factors = s.run(method{run: writtenFactor, share: patternShare})
	}
	if len(factors) == 0 {
		factors = s.simplest()
	}
	if len(factors) == 0 {
		search := s.conclude(nil)
		return Reduction{Outcome: search.Outcome, Steps: search.Steps}
	}
	best := s.reduce(factors[0])
	if best.Outcome == Found && s.openness(best.Integral) == 0 {
		return best
	}
	tried := []cas.Expr{factors[0].Mu}
	for f := range Factors(k, ode, Classical) {
		if slices.ContainsFunc(tried, f.Mu.Equal) {
			continue
		}
		if r := s.reduce(f); r.Outcome == Found && (best.Outcome != Found || s.openness(r.Integral) < s.openness(best.Integral)) {
			if best = r; s.openness(r.Integral) == 0 {
				break
			}
		}
	}
	return best
}

// reduce integrates one factor.
func (s *searcher) reduce(f Factor) Reduction {
	reduction := Reduction{Mu: f.Mu, Local: f.Local, Outcome: NoneFound, Steps: f.Steps}
	err := s.k.Share(decisionShare, func() {
		if r, steps, ok := s.integral(s.adopt(f.Mu)); ok {
			reduction.Integral, reduction.Outcome = s.restore(r), Found
			reduction.Local = s.isLocal(reduction.Integral, (*jetSpace).isConserved)
			reduction.Steps = slices.Concat(f.Steps, s.restoreSteps(steps))
		}
	})
	if reduction.Outcome != Found {
		reduction.Steps = append(slices.Clip(f.Steps), s.ode.step(StepNoPotential))
	}
	if budget.IsLimit(err) {
		reduction.Outcome = AtLimit
	}
	return reduction
}

// openness counts the open integrals of r that the equation does not hold. One
// that runs over a derivative, or holds further variables, counts double.
func (j *jetSpace) openness(r cas.Expr) int {
	count := 0
	for _, atom := range r.AllAtoms() {
		if atom.Kind() != cas.KindIntegral || j.ode.Phi.Has(atom.Expr()) {
			continue
		}
		count++
		held := slices.DeleteFunc(slices.Clone(j.vars), func(v cas.Expr) bool { return !atom.Has(v) })
		if len(held) > 1 || atom.Has(j.vars[atP:]...) {
			count++
		}
	}
	return count
}
