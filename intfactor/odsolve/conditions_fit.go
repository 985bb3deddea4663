package odsolve

// The constants of a general solution, fitted by solving the conditions for them.

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/solve"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

// Bounds on the order of a zero in a limit, and of a determinant.
const (
	maxZeroOrder   = 12
	maxDeterminant = 4
)

// solveGeneral fits each general solution of eq to all the conditions.
func (p *problem) solveGeneral(eq intfactor.Equation) {
	general := p.s.solve(eq)
	p.solved = p.solved || general.solved()
	for _, solution := range general.solutions {
		if solution.Form == Transformed || solution.Form == Reduced && len(p.start.values) < eq.Order {
			continue
		}
		for _, form := range conjugates(p.k, solution, eq.X, eq.Y) {
			fitted := false
			p.s.attempt(routeShare, func() { fitted = p.fit(form, general.steps) })
			if fitted || p.unmet {
				break
			}
		}
	}
}

// fit offers the members of a family that meet the conditions.
func (p *problem) fit(family Solution, steps []trace.Step) (fitted bool) {
	k, unknowns := p.k, constantsOf(p.eq, family)
	constants := len(unknowns)
	var needs []cas.Expr
	var ok bool
	switch family.Form {
	case Explicit:
		needs, ok = p.explicitNeeds(family.Relations[0].Rhs)
	case Parametric:
		needs, ok = p.parametricNeeds(family)
		unknowns = append(unknowns, parameterT)
	default:
		needs, ok = p.relationNeeds(family)
	}
	if !ok {
		return false
	}
	choices := solve.System(k, needs, unknowns)
	if family.Form == Explicit && p.isLinearAndRegular() {
		p.unmet = len(choices) == 0
		p.assumeDeterminant(needs, unknowns)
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

// isLinearAndRegular reports whether the equation is linear, with no condition
// at a singular point. Its general solution then holds every solution.
func (p *problem) isLinearAndRegular() bool {
	ode, ok := explicitForm(p.k, p.eq)
	if !ok {
		return false
	}
	if _, ok := ode.Linear(p.k); !ok {
		return false
	}
	return !slices.ContainsFunc(p.conditions, func(c Condition) bool {
		here := p.start.upTo(0)
		here.at = c.At
		_, regular := here.value(ode.Phi)
		return !regular
	})
}

// assumeDeterminant records the factors of the determinant of a linear boundary
// value problem. Where they vanish, the parameters are eigenvalues.
func (p *problem) assumeDeterminant(needs, constants []cas.Expr) {
	if p.unique || len(needs) != len(constants) || len(needs) > maxDeterminant {
		return
	}
	rows := make([][]cas.Expr, len(needs))
	for i, need := range needs {
		for _, c := range constants {
			rows[i] = append(rows[i], p.k.Diff(need, c))
		}
	}
	d := determinant(p.k, rows)
	for _, factor := range factorsWith(p.k, d, d.Symbols()...) {
		if a, isAtom := factor.Atom(); !isAtom || !a.Is("exp") {
			p.nonZero = appendNew(p.nonZero, factor)
		}
	}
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
		here := p.start.upTo(0)
		here.at = c.At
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

// needs returns what must vanish for f to meet a condition at the place, as a
// limit if f is singular there.
func (p place) needs(f cas.Expr, c Condition) ([]cas.Expr, bool) {
	k := p.k
	for range c.Order {
		f = k.Diff(f, p.x)
	}
	f = k.Sub(p.withoutSigns(f, p.x), c.Value)
	if value, ok := p.value(f); ok {
		return []cas.Expr{value}, true
	}
	// The numerator must vanish to a higher order than the denominator.
	order := 0
	for den := k.Den(f); ; den, order = k.Diff(den, p.x), order+1 {
		value, ok := p.value(den)
		if !ok || order == maxZeroOrder {
			return nil, false
		}
		if !k.IsZero(value) {
			return p.vanishing(f.Num(), order+1)
		}
	}
}

// vanishing returns what suffices for e to be o((x - at)^(n-1)). The multiplier
// of a vanishing root must be O((x - at)^(n-1)), that of a logarithm
// O((x - at)^n), and that of any other singular atom 0.
func (p place) vanishing(e cas.Expr, n int) ([]cas.Expr, bool) {
	k := p.k
	var needs []cas.Expr
	for _, a := range e.Atoms() {
		value, finite := p.value(a.Expr())
		if finite && (a.Kind() != cas.KindRoot || !value.IsZero()) {
			continue
		}
		coeffs, ok := k.Coeffs(e, a.Expr())
		if !ok {
			continue
		}
		for i, coeff := range coeffs {
			var more []cas.Expr
			switch {
			case i == 0 || a.Is("ln"):
				more, ok = p.vanishing(coeff, n)
			case finite:
				more, ok = p.vanishing(coeff, n-1)
			default:
				_, more = k.Collect(coeff, p.x)
			}
			if needs = append(needs, more...); !ok {
				return nil, false
			}
		}
		return needs, true
	}
	for range n {
		value, ok := p.value(e)
		if !ok {
			return nil, false
		}
		needs, e = append(needs, value), k.Diff(e, p.x)
	}
	return needs, true
}
