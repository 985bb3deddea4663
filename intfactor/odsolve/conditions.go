package odsolve

// Initial and boundary conditions. The routes in conditions_initial.go and
// conditions_fit.go propose candidates freely, on every branch that might
// serve; conditions_check.go keeps those that meet the conditions and solve the
// equation where the conditions are given.

import (
	"errors"
	"fmt"
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/internal/exprs"
	"odekernel/intfactor/trace"
)

// A Condition gives the derivative of some order of the unknown at a point.
type Condition struct {
	Order     int
	At, Value cas.Expr
}

// Errors of [SolveWith] that are answers rather than faults of the input.
var (
	ErrUnmet     = errors.New("the conditions cannot be met: no solution of the equation satisfies them all")
	errBroken    = fmt.Errorf("%w without a pole or a jump between them", ErrNotFitted)
	ErrNotFitted = errors.New("the equation was solved, but no values of its constants were found that meet the conditions")
)

// Steps that apply conditions, with their values.
const (
	StepTaylorSolution trace.Kind = "conditions/taylor"     // the polynomial that the initial values suggest
	StepInitialLevel   trace.Kind = "conditions/level"      // a first integral, its value
	StepInitialSlope   trace.Kind = "conditions/slope"      // the derivative of the unknown
	StepConstant       trace.Kind = "conditions/constant"   // a constant, its value
	StepPositive       trace.Kind = "conditions/positive"   // an expression in the parameters that is taken as positive
	StepTooFew         trace.Kind = "conditions/too-few"    // the constants that stay free
	StepOpenCondition  trace.Kind = "conditions/open"       // the expressions in the constants that must vanish
	StepRightOnly      trace.Kind = "conditions/right"      // the variable, the point from which the solution holds
	StepLeftOnly       trace.Kind = "conditions/left"       // the variable, the point up to which it holds
	StepReflection     trace.Kind = "conditions/reflection" // none
	StepRealRoots      trace.Kind = "conditions/real-roots" // none
	StepComplex        trace.Kind = "conditions/complex"    // none
)

// routeShare is the share of the budget for fitting or checking one solution.
const routeShare = 6_000_000

// A problem is an equation with its conditions.
type problem struct {
	s          *solver
	k          *cas.Context // strict: here the signs matter
	eq         intfactor.Equation
	conditions []Condition
	start      place // the initial values if they are complete, else only a point

	unique   bool   // there is one solution at most
	general  answer // the general solution, once it has been found
	unmet    bool   // no solution meets the conditions
	broken   bool   // an explicit solution meets them only across a pole or a jump
	accepted []answer
	rejected []answer
	nonZero  []cas.Expr
}

// SolveWith returns the solutions of eq that meet the conditions, each checked
// against both. Constants stay if the conditions are too few ([StepTooFew]) or
// could not be solved for them ([StepOpenCondition]). The error is [ErrUnmet], [ErrNotFitted] or a fault of the
// conditions themselves.
func SolveWith(k *cas.Context, eq intfactor.Equation, conditions []Condition, options Options) (Result, error) {
	if len(conditions) == 0 {
		return Solve(k, eq, options), nil
	}
	if err := validateConditions(k, eq, conditions); err != nil {
		return Result{}, err
	}
	p := problem{s: newSolver(k, eq, options), k: k.Strict(), eq: eq, conditions: conditions}
	p.start = startingPlace(p.k, eq, conditions)
	var caveats []trace.Step
	if len(p.start.values) == eq.Order {
		p.s.attempt(tidyShare, func() { eq, caveats = p.realEquation() })
		p.eq = eq
		p.unique = isLipschitz(eq, p.start)
		p.unmet = isUnbounded(eq, p.start)
		p.solveInitial(eq, p.start, p.offer)
	} else {
		p.solveGeneral(eq)
	}
	p.reconsider()
	switch {
	case len(p.accepted) > 0:
		return p.result(caveats), nil
	case p.unmet:
		return Result{}, ErrUnmet
	case p.broken:
		return Result{}, errBroken
	case p.general.solved():
		open := p.leaveOpen()
		if !open.found() {
			return Result{}, ErrNotFitted
		}
		open.steps = append(open.steps, caveats...)
		return p.s.result(eq, p.s.renumber(eq, open)), nil
	}
	return p.s.result(eq, answer{}), nil
}

func validateConditions(k *cas.Context, eq intfactor.Equation, conditions []Condition) error {
	for i, c := range conditions {
		for _, e := range []cas.Expr{c.At, c.Value} {
			if e.Has(eq.X) || cas.Order(e, eq.Y) >= 0 {
				return fmt.Errorf("a condition gives a constant value at a fixed point, as in %v(0) = 1; %v and %v cannot occur in either", eq.Y, eq.X, eq.Y)
			}
			for _, symbol := range e.Symbols() {
				if name, _ := symbol.Name(); slices.Contains([]string{"infinity", "Infinity", "inf", "oo"}, name) {
					return errors.New("conditions at infinity are not supported: solve without that condition and choose the constant")
				}
				if constantNumber(symbol) > 0 {
					return fmt.Errorf("%v names a constant of integration: use another name in a condition", symbol)
				}
			}
		}
		if slices.ContainsFunc(conditions[:i], func(d Condition) bool {
			return c.Order == d.Order && k.Same(c.At, d.At) && !k.Same(c.Value, d.Value)
		}) {
			return ErrUnmet
		}
	}
	return nil
}

// startingPlace returns the point with the longest run of values of y, y', ...
func startingPlace(k *cas.Context, eq intfactor.Equation, conditions []Condition) place {
	var best place
	for i, c := range conditions {
		here := place{k: k, x: eq.X, y: eq.Y, at: c.At, side: 1}
		for order := range eq.Order {
			j := slices.IndexFunc(conditions, func(d Condition) bool { return d.Order == order && k.Same(d.At, c.At) })
			if j < 0 {
				break
			}
			here.values = append(here.values, conditions[j].Value)
		}
		if i == 0 || len(here.values) > len(best.values) {
			best = here
		}
	}
	return best
}

// realEquation returns the equation with real odd roots, if that makes it real at
// the start, and the step that says so or says that it is not real there.
func (p *problem) realEquation() (intfactor.Equation, []trace.Step) {
	isComplexAtStart := func(eq intfactor.Equation) bool {
		ode, ok := explicitForm(p.k, eq)
		if !ok {
			return false
		}
		value, ok := p.start.value(ode.Phi)
		number, err := p.k.Float(value, nil)
		return ok && err == nil && !isReal(number)
	}
	if p.isComplex() || !p.eq.Expr.HasAtom(exprs.HasBranches) && !p.eq.Expr.HasAtom(isArc) || !isComplexAtStart(p.eq) {
		return p.eq, nil
	}
	eq := p.eq
	if eq.Expr = p.start.withRealRoots(eq.Expr); isComplexAtStart(eq) {
		return p.eq, []trace.Step{trace.New(StepComplex)}
	}
	return eq, []trace.Step{trace.New(StepRealRoots)}
}

// isLipschitz reports whether the theorem of Picard and Lindelöf applies at start.
func isLipschitz(eq intfactor.Equation, start place) bool {
	ode, ok := explicitForm(start.k, eq)
	if !ok {
		return false
	}
	if _, ok := start.value(ode.Phi); !ok {
		return false
	}
	return !slices.ContainsFunc(jetSymbols(eq.Y, 0, eq.Order-1), func(jet cas.Expr) bool {
		_, ok := start.value(start.k.Diff(ode.Phi, jet))
		return !ok
	})
}

// isUnbounded reports whether a first-order equation has a slope of at least
// c/|x - at| all around start, so that no solution can tend to that point.
func isUnbounded(eq intfactor.Equation, start place) bool {
	k := start.k
	ode, ok := explicitForm(k, eq)
	if !ok || eq.Order > 1 || ode.Phi.IsZero() || ode.Phi.HasAtom(isSign) {
		return false
	}
	_, finite := start.value(k.Inv(k.Mul(ode.Phi, k.Sub(eq.X, start.at))))
	return finite
}

// offer judges a candidate, which is an answer with one solution, to the right
// of the starting point.
func (p *problem) offer(a answer) bool {
	before := p.k.Spent()
	if p.admit(a, 1, true) {
		return true
	}
	if p.k.Spent()-before < routeShare/2 { // a costly one gets no second hearing
		p.rejected = append(p.rejected, a)
	}
	return false
}

// reconsider looks, if no explicit solution has served, for those that exist
// only to the left of the starting point, and then for complex ones.
func (p *problem) reconsider() {
	if p.unmet || p.bestForm() == Explicit {
		return
	}
	relations := p.accepted
	p.accepted = nil
	for _, a := range p.rejected {
		if len(relations) == 0 || a.solutions[0].Form == Explicit {
			p.admit(a, -1, true)
		}
	}
	isReal := func(a answer) bool { return !a.solutions[0].has(cas.I) }
	if len(p.accepted) == 0 && len(p.start.values) == p.eq.Order && !slices.ContainsFunc(relations, isReal) {
		for _, a := range p.rejected {
			a.steps = append(slices.Clip(a.steps), trace.New(StepComplex))
			p.admit(a, 1, false)
		}
	}
	if len(p.accepted) == 0 {
		p.accepted = relations
	}
}

// finished reports whether further routes can add nothing.
func (p *problem) finished() bool {
	return p.unmet || p.unique && p.bestForm() == Explicit
}

func (p *problem) bestForm() Form {
	best := Transformed
	for _, a := range p.accepted {
		best = min(best, a.solutions[0].Form)
	}
	return best
}

func (p *problem) result(caveats []trace.Step) Result {
	var all answer
	for _, a := range p.accepted {
		solution := a.solutions[0]
		if solution.Form > p.bestForm() && (p.unique || p.eq.Order > 1) || p.isSpecialCase(solution) {
			continue
		}
		if all.found() {
			a.steps = laterSteps(a) // the derivation follows the first solution
		}
		all = all.plus(a)
	}
	all.steps = append(all.steps, caveats...)
	all = p.s.renumber(p.eq, all)
	var free []cas.Expr
	for _, solution := range all.solutions {
		free = exprs.AppendNew(free, constantsOf(p.eq, solution)...)
	}
	if len(free) > 0 {
		all.steps = append(all.steps, trace.New(StepTooFew, free...))
	}
	result := p.s.result(p.eq, all)
	result.NonZero = exprs.AppendNew(result.NonZero, p.nonZero...)
	offset := p.k.Sub(p.eq.X, p.start.at)
	if slices.ContainsFunc(result.Solutions, func(s Solution) bool {
		return slices.ContainsFunc(s.Where, func(e cas.Expr) bool { return p.k.Div(e, offset).IsNumber() })
	}) {
		result.Steps = slices.DeleteFunc(result.Steps, isOneSided) // its domain says as much
	}
	return result
}

// laterSteps returns the steps of a further solution that confine it to one side.
func laterSteps(a answer) []trace.Step {
	return slices.DeleteFunc(slices.Clone(a.steps), func(s trace.Step) bool { return !isOneSided(s) })
}

func isOneSided(s trace.Step) bool { return s.Kind == StepRightOnly || s.Kind == StepLeftOnly }

// isSpecialCase reports whether an accepted family gives solution when its
// constants are 0.
func (p *problem) isSpecialCase(solution Solution) bool {
	return slices.ContainsFunc(p.accepted, func(a answer) bool {
		family := a.solutions[0]
		constants, same := constantsOf(p.eq, family), false
		p.s.attempt(tidyShare, func() {
			zeros := make([]cas.Expr, len(constants))
			same = len(constants) > 0 && solution.equal(family.mapped(func(e cas.Expr) cas.Expr { return p.k.SubsAll(e, constants, zeros) }))
		})
		return same
	})
}
