package intfactor

import (
	"iter"
	"slices"

	"odekernel/cas"
	"odekernel/cas/budget"
	"odekernel/intfactor/trace"
)

// A Factor is an integrating factor that has passed the exactness test.
type Factor struct {
	Mu    cas.Expr
	Steps []trace.Step
	Local bool // it holds where the arguments of roots and logarithms are positive
}

// Outcome says how a search ended.
type Outcome int

// The outcomes of a search.
const (
	Found      Outcome = iota
	NoneExists         // there is provably no factor mu(x,y'), mu(y,y') or mu(x,y); for FindIn, none in those variables
	NoneFound
	AtLimit // a method that might have decided ran out of its budget
)

// A Search is the result of looking for factors.
type Search struct {
	Factors []Factor
	Outcome Outcome
	Steps   []trace.Step // if there is no factor, why not
}

// A searcher runs methods on one equation and keeps what they show.
type searcher struct {
	setting
	factors  []Factor
	whyNot   []trace.Step
	ruledOut [][]cas.Expr // sets of variables in which there is no factor
	atLimit  bool
}

func newSearcher(k *cas.Context, ode ODE) *searcher {
	return &searcher{setting: newSetting(k, ode)}
}

// run returns the new factors that m finds.
func (s *searcher) run(m method) []Factor {
	a := newAttempt(s.jetSpace)
	form := make([]cas.Expr, len(m.decides))
	for i, at := range m.decides {
		form[i] = s.vars[at]
	}
	if len(form) > 0 {
		a.note(StepTry, form...)
	}
	err := s.k.Share(m.share, func() { m.run(a) })
	s.atLimit = s.atLimit || budget.IsLimit(err) && (len(form) > 0 || s.k.Left() == 0)
	if len(form) > 0 && len(a.found) == 0 {
		s.whyNot = append(s.whyNot, a.steps...)
		if err == nil && a.ruledOut && !a.doubtful {
			s.ruledOut = append(s.ruledOut, form)
			s.whyNot = append(s.whyNot, s.ode.step(StepRuledOut, form...))
		} else {
			s.whyNot = append(s.whyNot, s.ode.step(StepLeftOpen, form...))
		}
	}
	known := len(s.factors)
	for _, f := range a.found {
		f = Factor{Mu: s.restore(f.Mu), Steps: s.derivation(f.Steps), Local: s.isLocal(s.restore(f.Mu), (*jetSpace).isExact)}
		if !slices.ContainsFunc(s.factors, func(g Factor) bool { return g.Mu.Equal(f.Mu) }) {
			s.factors = append(s.factors, f)
		}
	}
	slices.SortStableFunc(s.factors[known:], bySimplicity)
	return s.factors[known:]
}

// excludes reports whether it is proven that there is no factor in vs.
func (s *searcher) excludes(vs ...cas.Expr) bool {
	return slices.ContainsFunc(s.ruledOut, func(form []cas.Expr) bool {
		return !slices.ContainsFunc(vs, func(v cas.Expr) bool { return !slices.ContainsFunc(form, v.Equal) })
	})
}

// result returns the search that ends with these factors.
func (s *searcher) result(factors []Factor, proven bool) Search {
	if len(factors) > 0 {
		return Search{Factors: factors}
	}
	search := Search{Outcome: NoneFound, Steps: s.derivation(s.whyNot)}
	switch {
	case proven:
		search.Outcome = NoneExists
	case s.atLimit:
		search.Outcome = AtLimit
	}
	return search
}

// conclude returns the result of a search for factors of any form.
func (s *searcher) conclude(factors []Factor) Search {
	s.whyNot = append(s.whyNot, s.ode.step(StepNothingElse))
	return s.result(factors, s.ode.Order == 2 && len(s.ruledOut) == 3)
}

// all yields the factors of the given efforts.
func (s *searcher) all(efforts ...Effort) iter.Seq[Factor] {
	return func(yield func(Factor) bool) {
		for _, effort := range efforts {
			for _, m := range methods(s.ode.Order, effort) {
				for _, f := range s.run(m) {
					if !yield(f) {
						return
					}
				}
			}
		}
	}
}

// Factors yields the factors that the methods of one effort find, lazily and
// the cheapest first. Their first integrals need not be independent.
func Factors(k *cas.Context, ode ODE, effort Effort) iter.Seq[Factor] {
	return func(yield func(Factor) bool) { newSearcher(k, ode).all(effort)(yield) }
}

// Find returns one integrating factor, the simplest that comes cheaply.
func Find(k *cas.Context, ode ODE) Search {
	s := newSearcher(k, ode)
	return s.conclude(s.simplest())
}

// simplest runs the methods until a factor is known, and returns the best.
func (s *searcher) simplest() []Factor {
	var best []Factor
	for _, effort := range []Effort{Classical, Ansatz} {
		for _, m := range methods(s.ode.Order, effort) {
			if len(best) > 0 && (!m.rival || isPlain(best[0].Mu)) {
				return best
			}
			if len(best) > 0 {
				m.share = rivalShare
			}
			if found := s.run(m); len(found) > 0 && (len(best) == 0 || bySimplicity(found[0], best[0]) < 0) {
				best = []Factor{found[0]}
			}
		}
	}
	return best
}

// FindAll returns factors whose first integrals are independent, at most as
// many as the order.
func FindAll(k *cas.Context, ode ODE) Search {
	s := newSearcher(k, ode)
	var chosen []Factor
	var mus []cas.Expr
	admit := func(f Factor) {
		if len(chosen) < ode.Order && (len(chosen) == 0 || Independent(k, ode, append(slices.Clone(mus), f.Mu)...)) {
			chosen, mus = append(chosen, f), append(mus, f.Mu)
		}
	}
	for _, f := range slices.SortedStableFunc(s.all(Classical), bySimplicity) {
		admit(f)
	}
	if len(chosen) < ode.Order {
		for f := range s.all(Ansatz) {
			if admit(f); len(chosen) == ode.Order {
				break
			}
		}
	}
	return s.conclude(chosen)
}

// FindIn returns a factor that depends on no variables but vs.
func FindIn(k *cas.Context, ode ODE, vs []cas.Expr) Search {
	s := newSearcher(k, ode)
	others := s.otherThan(vs)
	if len(others) == 0 {
		return Find(k, ode)
	}
	vs = s.otherThan(others)
	table := slices.DeleteFunc(methods(ode.Order, Classical), func(m method) bool {
		return m.decides != nil && slices.ContainsFunc(vs, func(v cas.Expr) bool {
			return !slices.Contains(m.decides, slices.IndexFunc(s.vars, v.Equal))
		})
	})
	if len(vs) <= 2 {
		general := method{run: factorIn(vs...), share: decisionShare}
		for _, v := range vs {
			general.decides = append(general.decides, slices.IndexFunc(s.vars, v.Equal))
		}
		table = append(table, general)
	}
	for _, m := range append(table, methods(ode.Order, Ansatz)...) {
		for _, f := range s.run(m) {
			if mu, ok := s.k.Without(f.Mu, others...); ok {
				f.Mu = mu
				return s.result([]Factor{f}, false)
			}
		}
		if s.excludes(vs...) {
			return s.result(nil, true)
		}
	}
	return s.result(nil, false)
}

// Independent reports whether the first integrals of these factors are
// functionally independent.
func Independent(k *cas.Context, ode ODE, mus ...cas.Expr) bool {
	s := newSetting(k, ode)
	rows := make([][]cas.Expr, ode.Order)
	for _, mu := range mus {
		for i, entry := range s.gradient(s.adopt(mu))[atY:] {
			rows[i] = append(rows[i], entry)
		}
	}
	return len(s.k.Nullspace(rows)) == 0
}
