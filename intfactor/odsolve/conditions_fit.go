package odsolve

// The constants of a general solution, fitted by solving the conditions for them.

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/budget"
	"odekernel/cas/solve"
	"odekernel/intfactor"
	"odekernel/intfactor/internal/exprs"
	"odekernel/intfactor/trace"
)

// maxDeterminant bounds the order of a determinant that is expanded.
const maxDeterminant = 4

// solveGeneral fits each general solution of eq to all the conditions.
func (p *problem) solveGeneral(eq intfactor.Equation) {
	general := p.generalSolution(eq)
	if general.solved() {
		p.general = general
	}
	for _, solution := range general.solutions {
		if solution.Form == Transformed || solution.Form == Reduced && len(p.start.values) < eq.Order {
			continue
		}
		for _, form := range p.start.variants(solution) {
			fitted := false
			err := p.k.Share(routeShare, func() { fitted = p.fit(form, general.steps) })
			if fitted || p.unmet || budget.IsLimit(err) {
				break
			}
		}
	}
}

// generalSolution solves eq. Special functions that are not real at a negative
// starting point give way to those of the equation in -x.
func (p *problem) generalSolution(eq intfactor.Equation) answer {
	minted := p.s.minted
	general := p.s.solve(eq)
	isComplexThere := func(a *cas.Atom) bool {
		if a.Kind() != cas.KindKnown || len(a.Args()) < 2 || !a.Has(eq.X) {
			return false
		}
		value, ok := p.start.float(a.Expr(), 0)
		return ok && !isReal(value)
	}
	if !general.solved() || general.solutions[0].Form != Explicit || p.start.sign(p.start.at) >= 0 ||
		!general.solutions[0].Relations[0].Rhs.HasAtom(isComplexThere) {
		return general
	}
	eq.Expr = reflected(p.k, eq)
	minted, p.s.minted = p.s.minted, minted // the constants keep their names
	mirror := p.s.solve(eq)
	p.s.minted = max(minted, p.s.minted)
	if !mirror.solved() || mirror.solutions[0].Form != Explicit {
		return general
	}
	for i, solution := range mirror.solutions {
		mirror.solutions[i] = solution.mirrored(p.k, eq.X)
	}
	return mirror.after(trace.New(StepReflection))
}

// needs returns what must vanish for a family to meet the conditions, and the
// unknowns in that: its constants, then its parameter if it has one.
func (p *problem) needs(family Solution) (needs, unknowns []cas.Expr, ok bool) {
	unknowns = constantsOf(p.eq, family)
	switch family.Form {
	case Explicit:
		needs, ok = p.explicitNeeds(family.Relations[0].Rhs)
	case Parametric:
		needs, ok = p.parametricNeeds(family)
		unknowns = append(unknowns, parameterT)
	default:
		needs, ok = p.relationNeeds(family)
	}
	return needs, unknowns, ok
}

// fit offers the members of a family that meet the conditions.
func (p *problem) fit(family Solution, steps []trace.Step) (fitted bool) {
	needs, unknowns, ok := p.needs(family)
	if !ok {
		return false
	}
	k, constants := p.k, len(constantsOf(p.eq, family))
	var choices [][]cas.Expr
	if family.Form == Explicit && p.isLinearAndRegular(family.Relations[0].Rhs) {
		choices = p.solveLinearNeeds(needs, unknowns)
		p.unmet = len(choices) == 0 && !p.unique && !p.eq.Expr.HasAtom(isSign)
	} else {
		choices = solve.System(k, needs, unknowns)
	}
	for _, values := range choices {
		a := answerOf(family.mapped(func(e cas.Expr) cas.Expr { return k.SubsAll(e, unknowns[:constants], values[:constants]) }), steps...)
		for i, c := range unknowns[:constants] {
			if !values[i].Equal(c) {
				a.steps = append(slices.Clip(a.steps), trace.New(StepConstant, c, values[i]))
			}
		}
		fitted = p.offer(a) || fitted
	}
	return fitted
}

// isLinearAndRegular reports whether the equation is linear, and neither it nor
// its general solution f is singular at a condition. Fitting then misses nothing.
func (p *problem) isLinearAndRegular(f cas.Expr) bool {
	ode, ok := explicitForm(p.k, p.eq)
	if !ok {
		return false
	}
	if _, ok := ode.Linear(p.k); !ok {
		return false
	}
	return !slices.ContainsFunc(p.conditions, func(c Condition) bool {
		here := p.start.movedTo(c.At)
		_, regular := here.value(ode.Phi)
		_, finite := here.value(here.derivative(f, c.Order))
		return !regular || !finite
	})
}

// solveLinearNeeds prefers Cramer's rule: it shows the determinant, which is a
// Wronskian that may simplify, or vanishes where the parameters are eigenvalues.
func (p *problem) solveLinearNeeds(needs, constants []cas.Expr) [][]cas.Expr {
	k := p.k
	if len(needs) != len(constants) || len(needs) > maxDeterminant {
		return solve.System(k, needs, constants)
	}
	columns, right := make([][]cas.Expr, len(constants)), make([]cas.Expr, len(needs))
	for i, need := range needs {
		right[i] = k.SubsAll(need, constants, make([]cas.Expr, len(constants))).Neg()
		for j, c := range constants {
			columns[j] = append(columns[j], k.Diff(need, c))
		}
	}
	d := determinant(k, columns)
	if simple := k.Simplify(d); simple.NumTerms() <= d.NumTerms() {
		d = simple
	}
	if k.IsZero(d) || slices.ContainsFunc(slices.Concat(columns...), func(e cas.Expr) bool { return e.Has(constants...) }) {
		return solve.System(k, needs, constants)
	}
	for _, factor := range factorsWith(k, d, d.Symbols()...) {
		if a, isAtom := factor.Atom(); !p.unique && (!isAtom || !a.Is("exp")) {
			p.nonZero = exprs.AppendNew(p.nonZero, factor)
		}
	}
	values := make([]cas.Expr, len(constants))
	for j := range values {
		replaced := slices.Clone(columns)
		replaced[j] = right
		values[j] = k.Div(determinant(k, replaced), d)
	}
	return [][]cas.Expr{values}
}

// determinant expands along the first column.
func determinant(k *cas.Context, rows [][]cas.Expr) cas.Expr {
	if len(rows) == 1 {
		return rows[0][0]
	}
	terms := make([]cas.Expr, len(rows))
	for i, row := range rows {
		var minor [][]cas.Expr
		for j, other := range rows {
			if j != i {
				minor = append(minor, other[1:])
			}
		}
		terms[i] = k.Mul(cas.Int(1-i%2*2), row[0], determinant(k, minor))
	}
	return k.Add(terms...)
}

// explicitNeeds returns what must vanish for y = f to meet the conditions.
func (p *problem) explicitNeeds(f cas.Expr) ([]cas.Expr, bool) {
	var all []cas.Expr
	for _, c := range p.conditions {
		here := p.start.movedTo(c.At)
		needs, ok := here.needs(f, c)
		if !ok {
			return nil, false
		}
		all = append(all, needs...)
	}
	return all, true
}

// relationNeeds is explicitNeeds for an implicit or a reduced solution, which
// needs the lower derivatives at each point.
func (p *problem) relationNeeds(solution Solution) ([]cas.Expr, bool) {
	var needs []cas.Expr
	for _, c := range p.conditions {
		here := startingPlace(p.k, p.eq, slices.DeleteFunc(slices.Clone(p.conditions), func(d Condition) bool { return !d.At.Equal(c.At) }))
		order, jets, _ := relationJets(p.k, p.eq, solution.Relations[0], c.Order)
		if len(here.values) <= order {
			return nil, false
		}
		need := solution.Relations[0].zero(p.k)
		if c.Order > order {
			need = p.k.Sub(jets[c.Order-order], c.Value)
		}
		value, ok := here.value(need)
		if !ok {
			return nil, false
		}
		needs = append(needs, value)
	}
	return needs, true
}

// parametricNeeds is explicitNeeds for conditions at one value of the parameter.
func (p *problem) parametricNeeds(solution Solution) ([]cas.Expr, bool) {
	var needs []cas.Expr
	for _, c := range p.conditions {
		if !c.At.Equal(p.start.at) {
			return nil, false
		}
		x, jets := parametricJets(p.k, p.eq, solution, c.Order)
		needs = append(needs, p.k.Sub(x, c.At), p.k.Sub(jets[c.Order], c.Value))
	}
	return needs, true
}
