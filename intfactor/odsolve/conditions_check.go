package odsolve

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/tidy"
	"odekernel/intfactor/linear"
	"odekernel/intfactor/trace"
)

// admit records a candidate if it solves the problem on the given side of the
// starting point, with real values if so asked.
func (p *problem) admit(a answer, side int, onlyReal bool) (admitted bool) {
	start := p.start
	start.side = side
	p.s.attempt(routeShare, func() {
		var how proof
		solution := a.solutions[0]
		solution.Singular = false
		if solution.Form == Explicit {
			f := solution.Relations[0].Rhs
			isSmoothAcross := f.HasAtom(isSign) && !p.hasKinks(f)
			if !isSmoothAcross {
				f = start.upTo(0).localise(f)
			}
			if value, ok := start.float(f, nearby); ok && onlyReal && !isReal(value) && !p.isComplex() {
				return
			}
			solution = explicit(p.eq.Y, start.upTo(0).simplest(f))
			var caveats []trace.Step
			how, caveats = p.checkExplicit(solution, start.upTo(0))
			a.steps = slices.Concat(slices.DeleteFunc(slices.Clone(a.steps), isEachSide), caveats)
		} else if !p.broken {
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

// isEachSide recognises a caveat of the general solution that the conditions settle.
func isEachSide(step trace.Step) bool { return step.Kind == linear.StepEachSide }

func (p *problem) isComplex() bool {
	return p.eq.Expr.Has(cas.I) || slices.ContainsFunc(p.conditions, func(c Condition) bool { return c.At.Has(cas.I) || c.Value.Has(cas.I) })
}

// isKnown reports whether solution has been accepted before, in some form.
func (p *problem) isKnown(solution Solution, start place) bool {
	if p.unique && solution.Form != Explicit {
		others := slices.DeleteFunc(slices.Clone(p.accepted), func(a answer) bool { return a.solutions[0].Form != solution.Form })
		if len(others) > 1 || len(others) == 1 && !p.isAtTurningPoint() {
			return true
		}
	}
	return slices.ContainsFunc(p.accepted, func(a answer) bool {
		known := a.solutions[0]
		if known.Form != solution.Form {
			return false
		}
		f, g := known.Relations[0].zero(p.k), solution.Relations[0].zero(p.k)
		if solution.Form != Explicit {
			return !p.k.Div(f, g).Has(p.eq.X, p.eq.Y)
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
	how := locally
	if !k.IsZero(here.localise(e)) {
		if cancels, known := here.cancels(e, distance); known && !cancels {
			return unproved
		}
		how = prove(k, e)
	}
	if how == locally && e.IsNumber() {
		return exactly // a number is the same everywhere
	}
	return how
}

// checkExplicit returns how well y = f is known to solve the problem, and the
// steps that say for which parameters and on which side.
func (p *problem) checkExplicit(solution Solution, start place) (how proof, caveats []trace.Step) {
	f := solution.Relations[0].Rhs
	how, further := exactly, exactly
	for _, c := range p.conditions {
		needs, ok := start.movedTo(c.At).needs(f, c)
		met := exactly
		if !ok {
			met = unproved
		}
		for _, need := range needs {
			for _, a := range need.AllAtoms() {
				if a.Is("signum") && !a.Expr().IsNumber() && start.sign(a.Args()[0]) != 0 {
					caveats = append(caveats, trace.New(StepPositive, p.k.Scale(a.Args()[0], start.sign(a.Args()[0]), 1)))
				}
			}
			met = min(met, proveAt(start, start.withoutSigns(need, need.Symbols()...), 0))
		}
		if p.unique && (c.Order >= p.eq.Order || !p.k.Same(c.At, start.at)) {
			further = min(further, met)
		} else if how = min(how, met); how == unproved {
			return unproved, nil
		}
	}
	residual, _ := substitute(p.k, p.eq, solution)
	how = min(how, proveAt(start, residual, 4*nearby))
	// The only solution with these initial values fails a further condition.
	p.unmet = p.unmet || how == exactly && further == unproved && !mayJump(f, start.x)
	for _, c := range p.conditions {
		if how != exactly && how != unproved && !c.At.Equal(start.at) {
			how = min(how, proveAt(start.movedTo(c.At), residual, 4*nearby))
		}
	}
	switch how = min(how, further); {
	case how == unproved:
	case !p.isAtOnePoint():
		if p.breaksBetween(f, residual) {
			p.broken = true
			return unproved, nil
		}
	default:
		caveats = append(caveats, p.sideSteps(f, residual, start)...)
	}
	if mayJump(f, start.x) {
		how = min(how, locally)
	}
	return how, caveats
}

// localiseRelation localises an implicit or a reduced solution, with the
// constants on the right.
func (p *problem) localiseRelation(solution Solution, start place) Solution {
	if solution.Form == Parametric {
		return solution
	}
	k, r := p.k, solution.Relations[0]
	whole := start.localise(r.Lhs)
	lhs := withoutConstantTerm(k, whole, start.symbols()...)
	if !lhs.Equal(whole) && tidy.Size(k, lhs) > tidy.Size(k, whole) {
		lhs = whole
	}
	rhs := k.Add(start.localise(r.Rhs), k.Sub(lhs, whole))
	if unit, rest := k.Separate(lhs, start.symbols()...); unit.Has(cas.I) {
		lhs, rhs = rest, k.Div(rhs, unit)
	}
	if isNegated(k, lhs, start.y) {
		lhs, rhs = lhs.Neg(), rhs.Neg()
	}
	solution.Relations = []Relation{{lhs, rhs}}
	return solution
}

// isNegated reports whether e is one term with a minus sign, which for an
// integral in y may be hidden in the integrand.
func isNegated(k *cas.Context, e, y cas.Expr) bool {
	if e.NumTerms() > 1 {
		return false
	}
	if e.HasAtom(isIntegral) {
		e = k.Diff(e, y)
		for _, a := range e.Atoms() {
			if a.IsRoot() {
				e = k.Mul(e, a.Expr())
			}
		}
	}
	return e.LeadSign() < 0
}

// isDegenerate reports whether a relation holds at the place without saying
// anything of y there: on the whole line x = at, or at a singular point of its curve.
func (p place) isDegenerate(r Relation) bool {
	k, f := p.k, r.zero(p.k)
	vanishes := func(here place, e cas.Expr) bool {
		value, ok := here.value(e)
		return ok && k.IsZero(value)
	}
	return vanishes(p.upTo(0), f) ||
		!slices.ContainsFunc(p.symbols(), func(v cas.Expr) bool { return !vanishes(p, k.Diff(f, v)) }) && !p.isPencil(f)
}

// isPencil reports whether f is homogeneous about the place, so that its curve
// consists of lines through it.
func (p place) isPencil(f cas.Expr) bool {
	if k := p.k; len(p.values) == 1 {
		radial := k.Add(k.Mul(k.Sub(p.x, p.at), k.Diff(f, p.x)), k.Mul(k.Sub(p.y, p.values[0]), k.Diff(f, p.y)))
		return k.Div(radial, f).IsNumber()
	}
	return false
}

// checkRelation checks a solution that is not explicit. A parametric one has met
// the conditions by the choice of its constants.
func (p *problem) checkRelation(solution Solution, start place) proof {
	_, how := check(p.k, p.eq, solution)
	if how == unproved || solution.Form == Parametric {
		return how
	}
	needs, ok := p.relationNeeds(solution)
	if !ok || start.isDegenerate(solution.Relations[0]) {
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
