package odsolve

// Initial value problems. The solution through a point lies on the level of each
// first integral that the point has: R(x, y, y', ...) = R(x0, y0, y0', ...).
// Fixing that level before the next integration often makes the integral
// elementary, and shows which branch of a root is meant.

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/cas/solve"
	"odekernel/intfactor"
	"odekernel/intfactor/internal/exprs"
	"odekernel/intfactor/trace"
)

const (
	maxIntegrals = 3  // first integrals that are followed for one equation
	maxSwell     = 10 // growth of a first integral when it is solved for its top derivative
)

// A receiver takes a candidate and reports whether it solves the problem.
type receiver func(answer) bool

// after returns the receiver that puts steps before those of each candidate.
func (offer receiver) after(steps ...trace.Step) receiver {
	return func(a answer) bool {
		a.steps = slices.Concat(steps, a.steps)
		return offer(a)
	}
}

// solveInitial offers the solutions of eq from start. eq is the equation of the
// problem, or one that it has been reduced to.
func (p *problem) solveInitial(eq intfactor.Equation, start place, offer receiver) {
	isOriginal := eq.Order == p.eq.Order
	p.s.attempt(tidyShare, func() {
		p.offerTaylorPolynomial(eq, start, offer)
		eq.Expr = start.withoutSigns(eq.Expr, jetSymbols(eq.Y, 0, eq.Order-1)...)
		eq.Expr = start.withPositiveRadicands(eq.Expr)
	})
	if p.finished() {
		return
	}
	linear := false
	if ode, ok := explicitForm(p.k, eq); ok {
		_, linear = ode.Linear(p.k)
	}
	if linear && isOriginal {
		p.solveGeneral(eq)
	}
	switch {
	case p.finished() || linear && isOriginal && (len(p.accepted) > 0 || p.general.solved() && eq.Order > 1):
	case eq.Order == 1:
		p.solveFirstOrder(eq, start, offer)
	default:
		if !eq.Expr.Has(eq.Y) && !p.s.options.Reducible {
			p.s.attempt(p.k.Left()/2, func() { p.solveForSlope(eq, start, offer) })
		}
		p.s.attempt(p.k.Left()/2, func() { p.reduceOrder(eq, intfactor.Classical, start, offer) })
		if isOriginal && !linear && !p.finished() {
			p.solveGeneral(eq)
		}
		if p.bestForm() != Explicit {
			p.s.attempt(routeShare, func() { p.reduceOrder(eq, intfactor.Ansatz, start, offer) })
		}
	}
}

// offerTaylorPolynomial offers the polynomial with the initial values if it is a
// solution. That finds the equilibria, which a general solution may lack.
func (p *problem) offerTaylorPolynomial(eq intfactor.Equation, start place, offer receiver) {
	f := taylorPolynomial(p.k, eq.X, start.at, start.values)
	if residual, _ := substitute(p.k, eq, explicit(eq.Y, f)); p.k.IsZero(residual) {
		offer(answerOf(explicit(eq.Y, f), trace.New(StepTaylorSolution, f)))
	}
}

// reduceOrder follows the first integrals that integrating factors give.
func (p *problem) reduceOrder(eq intfactor.Equation, effort intfactor.Effort, start place, offer receiver) {
	formal := p.s.k
	branches, err := eq.Branches(p.k)
	if err != nil {
		return
	}
	for _, ode := range branches {
		if p.finished() {
			return
		}
		ode.Phi = formal.Rebuild(ode.Phi)
		followed := 0
		for factor := range intfactor.Factors(formal, ode, effort) {
			p.s.attempt(p.k.Left()/2, func() {
				if integral, ok := intfactor.FirstIntegral(formal, ode, factor.Mu); ok {
					p.followIntegral(integral, start, offer.after(factor.Steps...))
				}
			})
			if followed++; followed == maxIntegrals || p.finished() {
				break
			}
		}
	}
}

// solveForSlope solves an equation without y for y', and integrates from the start.
func (p *problem) solveForSlope(eq intfactor.Equation, start place, offer receiver) {
	k, slope, from := p.k, eq, start
	slope.Y, slope.Order = cas.Unused("p", append([]cas.Expr{eq.Expr, eq.X, eq.Y, start.at}, start.values...)...), eq.Order-1
	slope.Expr = k.SubsAll(eq.Expr, jetSymbols(eq.Y, 1, eq.Order), jetSymbols(slope.Y, 0, slope.Order))
	from.y, from.values = slope.Y, start.values[1:]
	p.solveInitial(slope, from, func(a answer) (accepted bool) {
		if a.solutions[0].Form != Explicit {
			return false
		}
		p.s.attempt(routeShare, func() {
			here := start.upTo(0)
			rate := here.localise(a.solutions[0].Relations[0].Rhs)
			f := integrate.Integrate(p.s.k, p.s.k.Rebuild(rate), eq.X)
			if value, ok := here.value(f); ok {
				f = k.Add(f, k.Sub(start.values[0], value))
				accepted = offer(answerOf(explicit(eq.Y, f), append(slices.Clip(a.steps), trace.New(StepInitialSlope, rate))...))
			}
		})
		return accepted
	})
}

// followIntegral solves the equation of lower order that a first integral gives.
func (p *problem) followIntegral(integral cas.Expr, start place, offer receiver) {
	k, order := p.k, len(start.values)-1
	top, lower := cas.Primed(start.y, order), start.upTo(order)
	solveLower := func(e cas.Expr, offer receiver) {
		if cas.Order(e, start.y) == order && !p.finished() {
			p.solveInitial(intfactor.Equation{X: start.x, Y: start.y, Order: order, Expr: e}, lower, offer)
		}
	}
	level, finite := start.value(integral)
	if !finite {
		for _, curve := range singularLevels(integral, start) {
			solveLower(curve, offer.after(trace.New(StepInitialLevel, curve, cas.Int(0))))
		}
		return
	}
	offer = offer.after(trace.New(StepInitialLevel, integral, level))
	rates := slices.DeleteFunc(p.branchesOnLevel(Relation{Lhs: integral, Rhs: level}, top), func(rate cas.Expr) bool {
		return rate.Size() > maxSwell*(integral.Size()+level.Size())
	})
	for _, rate := range rates {
		rate = lower.withoutSigns(rate, lower.symbols()...)
		value, known := lower.float(rate, 0)
		if want, _ := lower.float(start.values[order], 0); !known || areClose(want, value) {
			solveLower(k.Sub(top, rate), offer)
			if p.bestForm() > Parametric {
				offer(answerOf(Solution{Form: Reduced, Relations: []Relation{{top, rate}}}))
			}
		}
	}
	if len(rates) == 0 {
		solveLower(k.Sub(integral, level), offer)
	}
	if p.bestForm() > Reduced {
		offer(answerOf(Solution{Form: Reduced, Relations: []Relation{{integral, level}}}))
	}
}

// branchesOnLevel solves a relation with a constant right side for v. The level
// is put in last, so that no branch is lost to a sign or to a formal cancellation.
func (p *problem) branchesOnLevel(r Relation, v cas.Expr) (branches []cas.Expr) {
	c := cas.Unused(constantStem, r.Lhs, r.Rhs)
	p.s.attempt(directShare, func() {
		roots, _ := solve.For(p.k, p.k.Sub(r.Lhs, c), v)
		for _, root := range roots {
			p.s.attempt(tidyShare, func() { branches = exprs.AppendNew(branches, p.k.Subs(root, c, r.Rhs)) })
		}
		if len(branches) == 0 {
			branches, _ = solve.For(p.k, r.zero(p.k), v)
		}
	})
	return branches
}

// singularLevels returns the curves through start on which a first integral is
// infinite: there the constant of the general solution would have to be.
func singularLevels(integral cas.Expr, start place) []cas.Expr {
	k, top := start.k, cas.Primed(start.y, len(start.values)-1)
	suspects := []cas.Expr{k.Den(integral)}
	for _, a := range integral.AllAtoms() {
		for _, u := range a.Args() {
			suspects = append(suspects, u, k.Den(u))
			if a.Is("arctanh") || a.Is("arccoth") {
				suspects = append(suspects, k.Sub(k.Mul(u, u), cas.Int(1)))
			}
		}
	}
	var curves []cas.Expr
	for _, suspect := range suspects {
		for _, factor := range factorsWith(k, suspect, top) {
			if value, ok := start.value(factor); ok && k.IsZero(value) {
				curves = exprs.AppendNew(curves, factor)
			}
		}
	}
	return curves
}

func (p *problem) solveFirstOrder(eq intfactor.Equation, start place, offer receiver) {
	general := p.s.solve(eq)
	isOriginal := p.eq.Order == 1
	if isOriginal && general.solved() {
		p.general = general
	}
	p.followFamily(eq, general, start, offer)
	if isOriginal && general.solved() && len(p.accepted) == 0 && !p.finished() && !p.broken {
		// Solving for y may have buried the constant, or lost the branch of the point.
		p.s.attempt(routeShare, func() {
			eq.Expr = p.s.k.Rebuild(eq.Expr)
			p.followFamily(eq, p.s.family(eq), start, offer)
		})
	}
}

// followFamily offers the members of a general solution that pass through start.
func (p *problem) followFamily(eq intfactor.Equation, general answer, start place, offer receiver) {
	isOriginal := p.eq.Order == 1
	for _, solution := range general.solutions {
		constants := constantsOf(eq, solution)
		for _, form := range start.variants(solution) {
			fitted := p.finished()
			p.s.attempt(routeShare, func() {
				switch {
				case fitted || form.Form > Parametric:
				case form.Form == Parametric:
					fitted = isOriginal && p.fit(form, general.steps)
				case len(constants) == 1:
					fitted = p.throughPoint(form, constants[0], start, offer.after(general.steps...))
					if _, regular := start.value(form.Relations[0].zero(p.k)); isOriginal && !p.finished() && (!fitted || !regular) {
						// The reciprocal reaches the member whose constant is infinite.
						fitted = p.fit(form, general.steps) || fitted ||
							p.fit(form.with(p.k, constants[0], p.k.Inv(constants[0])), nil)
					}
				default:
					fitted = p.offerCurve(form, start, offer.after(general.steps...))
				}
			})
			if fitted {
				break
			}
		}
	}
}

// throughPoint offers the members of a family with one constant c that pass
// through start.
func (p *problem) throughPoint(family Solution, c cas.Expr, start place, offer receiver) (fitted bool) {
	k, f := p.k, family.Relations[0].zero(p.k)
	member := func(value cas.Expr) {
		p.s.attempt(routeShare, func() {
			fitted = p.offerCurve(family.with(k, c, value), start, func(a answer) bool {
				a.steps = append(slices.Clip(a.steps), trace.New(StepConstant, c, value))
				return offer(a)
			}) || fitted
		})
	}
	integrals, _ := solve.For(k, f, c)
	for _, integral := range integrals {
		before := len(p.accepted)
		for _, form := range conjugates(k, implicit(integral, c), start.y) {
			if value, finite := start.value(form.Relations[0].Lhs); finite && len(p.accepted) == before && !p.finished() {
				member(value)
			} else if !finite {
				for _, curve := range singularLevels(form.Relations[0].Lhs, start) {
					fitted = p.offerCurve(implicit(curve, cas.Expr{}), start, offer) || fitted
				}
			}
		}
	}
	if need, ok := start.value(f); ok && need.IsZero() {
		member(c) // every member passes through the point
	} else if ok && !fitted {
		values, _ := solve.For(k, need, c)
		for _, value := range values {
			member(value)
		}
	}
	// The point may lie on a branch that has no name, as with LambertW.
	for _, integral := range integrals {
		if value, finite := start.value(integral); finite && !fitted && family.Form == Explicit {
			fitted = offer(answerOf(implicit(integral, value), trace.New(StepConstant, c, value)))
		}
	}
	return fitted
}

// offerCurve offers the explicit branches of a curve through start, or else the
// curve itself.
func (p *problem) offerCurve(curve Solution, start place, offer receiver) (fitted bool) {
	k, r := p.k, curve.Relations[0]
	branches := []cas.Expr{r.Rhs}
	if curve.Form != Explicit {
		branches = nil
		p.s.attempt(directShare, func() { branches, _ = solve.For(k, r.zero(k), start.y) })
	}
	for _, branch := range branches {
		for _, sheet := range start.upTo(0).sheets(branch, start.values[0]) {
			if !p.finished() {
				fitted = offer(answerOf(explicit(start.y, sheet))) || fitted
			}
		}
	}
	if curve.Form == Explicit || fitted {
		return fitted
	}
	return offer(answerOf(curve))
}
