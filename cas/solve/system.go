package solve

import (
	"math"
	"slices"

	"odekernel/cas"
)

// System returns the solutions of es = 0 that elimination finds, each as the
// values of the symbols vs. An unknown that stays free is its own value. Other
// symbols are generic: a solution that needs a relation among them is not one.
func System(k *cas.Context, es, vs []cas.Expr) [][]cas.Expr {
	s := system{k: k, given: es, unknowns: vs}
	s.eliminate(es, vs, 0)
	return s.solutions
}

type system struct {
	k         *cas.Context
	given     []cas.Expr
	unknowns  []cas.Expr
	solutions [][]cas.Expr
}

// eliminate solves es, given the values of the unknowns in terms of those left.
func (s *system) eliminate(es, values []cas.Expr, depth int) {
	k := s.k
	if depth > maxDepth+2*len(s.unknowns) {
		return
	}
	var open []cas.Expr
	for _, e := range es {
		if k.IsZero(e) {
			continue
		}
		if !e.Num().Has(s.unknowns...) {
			return
		}
		open = append(open, e.Num())
	}
	if len(open) == 0 {
		s.accept(values)
		return
	}
	i, v, rank := s.pivot(open)
	pivot := open[i]
	others := slices.Clip(slices.Delete(open, i, i+1))
	if rank > linearWithConstantCoefficient {
		if factors := s.factors(pivot); len(factors) > 1 {
			for _, factor := range factors {
				s.eliminate(append(others, factor), values, depth+1)
			}
			return
		}
	}
	p, polynomial := k.Coeffs(pivot, v)
	if rank == nonlinear && polynomial {
		if reduced, ok := s.reduce(others, p, v); ok {
			s.eliminate(append(reduced, pivot), values, depth+1)
			return
		}
	}
	roots, _ := For(k, pivot, v)
	for _, root := range roots {
		if both, ok := s.substitute(slices.Concat(values, others), []cas.Expr{v}, []cas.Expr{root}); ok {
			s.eliminate(both[len(values):], both[:len(values)], depth+1)
		}
	}
	// The roots assume that the leading coefficient is not 0.
	if polynomial && p.Lead().Has(s.unknowns...) {
		s.eliminate(append(others, p.Lead(), k.PolyEval(p[:p.Degree()], v)), values, depth+1)
	}
}

// The kinds of pivot, best first.
const (
	linearWithConstantCoefficient = iota
	oneUnknown
	linear
	nonlinear
	transcendental
)

// pivot chooses the equation and the unknown to solve it for.
func (s *system) pivot(es []cas.Expr) (index int, unknown cas.Expr, rank int) {
	best := []int{math.MaxInt}
	for i, e := range es {
		present := slices.DeleteFunc(slices.Clone(s.unknowns), func(v cas.Expr) bool { return !e.Has(v) })
		for _, v := range present {
			p, polynomial := s.k.Coeffs(e, v)
			kind := transcendental
			switch {
			case polynomial && p.Degree() == 1 && !p[1].Has(present...):
				kind = linearWithConstantCoefficient
			case len(present) == 1:
				kind = oneUnknown
			case polynomial && p.Degree() == 1:
				kind = linear
			case polynomial:
				kind = nonlinear
			}
			if score := []int{kind, len(p), e.Size()}; slices.Compare(score, best) < 0 {
				index, unknown, best = i, v, score
			}
		}
	}
	return index, unknown, best[0]
}

// factors returns the distinct factors of e that hold an unknown.
func (s *system) factors(e cas.Expr) []cas.Expr {
	var bases []cas.Expr
	_, factors := s.k.Factors(e)
	for _, f := range factors {
		if f.Base.Has(s.unknowns...) {
			bases = append(bases, f.Base)
		}
	}
	return bases
}

// reduce takes one of es modulo p, as polynomials in v, if that lowers a degree.
func (s *system) reduce(es []cas.Expr, p cas.Poly, v cas.Expr) ([]cas.Expr, bool) {
	for i, e := range es {
		if q, ok := s.k.Coeffs(e, v); ok && q.Degree() >= p.Degree() {
			_, remainder := s.k.PolyDivMod(q, p)
			es = slices.Clone(es)
			es[i] = s.k.PolyEval(remainder, v)
			return es, true
		}
	}
	return nil, false
}

func (s *system) substitute(es, olds, news []cas.Expr) ([]cas.Expr, bool) {
	result := make([]cas.Expr, len(es))
	for i, e := range es {
		var ok bool
		if result[i], ok = defined(s.k, func() cas.Expr { return s.k.SubsAll(e, olds, news) }); !ok {
			return nil, false
		}
	}
	return result, true
}

// accept records values if they solve the given system and are not a special
// case of another solution.
func (s *system) accept(values []cas.Expr) {
	residuals, ok := s.substitute(s.given, s.unknowns, values)
	fails := func(e cas.Expr) bool { return !s.k.IsZero(e) && s.k.Vanishes(e) != cas.Zero }
	if !ok || slices.ContainsFunc(residuals, fails) ||
		slices.ContainsFunc(s.solutions, func(known []cas.Expr) bool { return s.covers(known, values) }) {
		return
	}
	s.solutions = slices.DeleteFunc(s.solutions, func(known []cas.Expr) bool { return s.covers(values, known) })
	s.solutions = append(s.solutions, values)
}

func (s *system) covers(general, special []cas.Expr) bool {
	specialised, ok := s.substitute(general, s.unknowns, special)
	return ok && slices.EqualFunc(specialised, special, cas.Expr.Equal)
}
