package odsolve

import (
	"slices"

	"odekernel/cas"
)

// admit records a candidate if it solves the problem on the given side of the
// starting point, with real values if so asked.
func (p *problem) admit(a answer, side int, onlyReal bool) (admitted bool) {
	start := p.start
	start.side = side
	p.s.attempt(routeShare, func() {
		solution, how := a.solutions[0], unproved
		solution.Singular = false
		if solution.Form == Explicit {
			f := start.upTo(0).localise(solution.Relations[0].Rhs)
			if value, ok := start.float(f, nearby); ok && onlyReal && !isReal(value) && !p.isComplex() {
				return
			}
			if simple := p.k.Simplify(f); simple.Size() < f.Size() {
				f = simple
			}
			solution = explicit(p.eq.Y, f)
			how = p.checkExplicit(solution, start.upTo(0))
		} else {
			solution = p.localiseRelation(solution, start)
			how = p.checkRelation(solution, start)
		}
		if admitted = how != unproved; admitted && !p.isKnown(solution, start.upTo(0)) {
			p.accepted = append(p.accepted, answer{
				solutions: []Solution{solution}, steps: a.steps, numerical: how == numerically, local: how == locally,
			})
		}
	})
	return admitted
}

func (p *problem) isComplex() bool {
	return p.eq.Expr.Has(cas.I) || slices.ContainsFunc(p.conditions, func(c Condition) bool { return c.At.Has(cas.I) || c.Value.Has(cas.I) })
}

// isKnown reports whether solution has been accepted before, in some form.
func (p *problem) isKnown(solution Solution, start place) bool {
	return slices.ContainsFunc(p.accepted, func(a answer) bool {
		known := a.solutions[0]
		if known.Form != solution.Form {
			return false
		}
		f, g := known.Relations[0].zero(p.k), solution.Relations[0].zero(p.k)
		if solution.Form != Explicit {
			return !p.k.Div(f, g).Has(p.eq.X, p.eq.Y) || p.unique && !p.isAtTurningPoint()
		}
		same, _ := start.cancels(p.k.Sub(f, g), 64*nearby)
		return p.unique || same || p.k.Same(f, g)
	})
}

// isAtTurningPoint reports whether y' starts at 0 in an equation of higher
// order. An implicit solution then has one branch for each side.
func (p *problem) isAtTurningPoint() bool {
	return len(p.start.values) > 1 && p.start.values[1].IsZero()
}

// proveAt decides whether e vanishes at the given distance from a place.
func proveAt(here place, e cas.Expr, distance float64) proof {
	k := here.k
	if k.IsZero(e) {
		return exactly
	}
	if k.IsZero(here.localise(e)) {
		return locally
	}
	if cancels, known := here.cancels(e, distance); known && !cancels {
		return unproved
	}
	how := prove(k, e)
	if e.IsNumber() && how == locally {
		return exactly // there is only one place for a number
	}
	return how
}

func (p *problem) checkExplicit(solution Solution, start place) proof {
	how, others := exactly, exactly
	for _, c := range p.conditions {
		here, met := start, exactly
		here.at = c.At
		needs, ok := here.needs(solution.Relations[0].Rhs, c)
		if !ok {
			met = unproved
		}
		for _, need := range needs {
			met = min(met, proveAt(here, need, 0))
		}
		if !p.unique || c.Order < p.eq.Order && p.k.Same(c.At, start.at) {
			how = min(how, met)
		} else {
			others = min(others, met)
		}
		if how == unproved {
			return unproved
		}
	}
	residual, _ := substitute(p.k, p.eq, solution)
	how = min(how, proveAt(start, residual, 4*nearby))
	// The only solution with these initial values fails a further condition.
	p.unmet = p.unmet || how == exactly && others == unproved
	return min(how, others)
}

// localiseRelation localises an implicit or a reduced solution, with the
// constants on the right.
func (p *problem) localiseRelation(solution Solution, start place) Solution {
	if solution.Form == Parametric {
		return solution
	}
	k, r := p.k, solution.Relations[0]
	lhs := withoutConstantTerm(k, start.localise(r.Lhs), start.symbols()...)
	rhs := k.Sub(lhs, start.localise(r.zero(k)))
	if unit, rest := k.Separate(lhs, start.symbols()...); unit.Has(cas.I) {
		lhs, rhs = rest, k.Div(rhs, unit)
	}
	solution.Relations = []Relation{{lhs, rhs}}
	return solution
}

// checkRelation checks a solution that is not explicit. A parametric one has met
// the conditions by the choice of its constants.
func (p *problem) checkRelation(solution Solution, start place) proof {
	_, how := check(p.k, p.eq, solution)
	if how == unproved || solution.Form == Parametric {
		return how
	}
	needs, ok := p.relationNeeds(solution)
	if !ok {
		return unproved
	}
	for _, need := range needs {
		how = min(how, proveAt(start, need, 0))
	}
	if how != exactly && len(start.values) > 0 {
		residual, _ := substitute(p.k, p.eq, solution)
		if cancels, known := start.cancels(residual, nearby); known && !cancels {
			return unproved
		}
	}
	return how
}
