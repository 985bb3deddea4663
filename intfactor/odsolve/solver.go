package odsolve

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/budget"
	"odekernel/cas/tidy"
	"odekernel/intfactor"
)

// maxNesting bounds the chain of equations that methods hand to one another.
const maxNesting = 8

// Shares of the budget, in steps.
const (
	domainShare = 100_000   // finding where a solution holds; past it, the remark stays general
	tidyShare   = 400_000   // one attempt to improve an answer
	directShare = 3_000_000 // a method that recognises its class at once
	searchShare = 1_500_000 // a method that searches, and mostly fails
	verifyShare = 4_000_000 // the check of one solution
)

// A method is one row of a table. It sets either explicit or written.
type method struct {
	name      string // shown while it runs
	share     int64  // steps it may take, with the equations it hands on
	reducible bool   // it works by integrating factors

	explicit func(*solver, intfactor.ODE) answer      // needs the equation solved for its top derivative
	written  func(*solver, intfactor.Equation) answer // takes the equation as it stands
}

// A solver holds the state of one call of Solve.
type solver struct {
	k       *cas.Context // formal: roots and logarithms of products split
	options Options
	open    []intfactor.Equation  // the equations being solved, outermost first
	minted  int                   // the number of the latest constant
	forms   map[uint64]*tidy.Node // printed forms, by the hash of the expression
	limited bool                  // some method ran out of its share
}

func newSolver(k *cas.Context, eq intfactor.Equation, options Options) *solver {
	s := &solver{k: k.Formal(), options: options, forms: map[uint64]*tidy.Node{}}
	for _, symbol := range eq.Expr.Symbols() {
		s.minted = max(s.minted, constantNumber(symbol))
	}
	return s
}

// solve returns the furthest form reached for eq: explicit where reasonable,
// with tidy constants and singular solutions, and verified.
func (s *solver) solve(eq intfactor.Equation) answer {
	formal := eq
	if !s.attempt(directShare, func() { formal.Expr = s.k.Rebuild(eq.Expr) }) {
		return answer{}
	}
	return s.search(formal, func(a answer) answer { return s.finish(eq, a) })
}

// solveODE is solve for an explicit equation.
func (s *solver) solveODE(ode intfactor.ODE) answer { return s.solve(ode.Equation(s.k)) }

// family returns the solutions of eq as the methods leave them: unverified,
// and mostly as first integrals, the best form for a change of variables.
func (s *solver) family(eq intfactor.Equation) answer { return s.search(eq, nil) }

// search runs the table that suits eq.
func (s *solver) search(eq intfactor.Equation, accept func(answer) answer) answer {
	ode, isExplicit := explicitForm(s.k, eq)
	switch {
	case !isExplicit:
		return s.run(unsolvedMethods(eq.Order), eq, nil, accept)
	case eq.Order == 1:
		return s.run(firstOrderMethods(), eq, &ode, accept)
	default:
		return s.run(slices.Concat([]method{linearMethod()}, higherOrderMethods()), eq, &ode, accept)
	}
}

// run tries the methods in order until one solves eq, and returns the best
// answer. Each answer first passes through accept, unless that is nil. The
// explicit form ode is nil if eq has none.
func (s *solver) run(methods []method, eq intfactor.Equation, ode *intfactor.ODE, accept func(answer) answer) answer {
	isOpen := slices.ContainsFunc(s.open, func(other intfactor.Equation) bool { return other.Expr.Equal(eq.Expr) })
	if isOpen || len(s.open) >= maxNesting {
		return answer{}
	}
	outer, first := s.open, s.minted
	s.open = append(slices.Clip(outer), eq)
	defer func() { s.open = outer }()

	var best answer
	last := first
	for _, m := range methods {
		if m.explicit != nil && ode == nil || s.options.Reducible && !m.reducible && (len(outer) == 0 || eq.Order > 1) {
			continue
		}
		if len(outer) == 0 && s.options.Progress != nil {
			s.options.Progress(m.name)
		}
		s.minted = first
		a := s.apply(m, eq, ode)
		if accept != nil && a.beats(eq, best) {
			fallback := a.fallback
			if a = accept(a); !a.found() && fallback != nil {
				a = accept(*fallback)
			}
		}
		if a.beats(eq, best) {
			best, last = a, s.minted
		}
		if best.solved() && !best.isUnwieldy(eq) {
			break
		}
	}
	s.minted = last
	return best
}

// apply runs one method within its share.
func (s *solver) apply(m method, eq intfactor.Equation, ode *intfactor.ODE) (a answer) {
	err := s.k.Share(m.share, func() {
		if m.explicit != nil {
			a = m.explicit(s, *ode)
		} else {
			a = m.written(s, eq)
		}
	})
	s.limited = s.limited || budget.IsLimit(err)
	return a
}

// attempt runs f within a share and reports whether it came to its end: a
// limit or a division by zero abandons it.
func (s *solver) attempt(share int64, f func()) bool { return s.k.Share(share, f) == nil }

// fresh returns a symbol that no open equation uses: the first such of names,
// or else the first name with a number.
func (s *solver) fresh(names ...string) cas.Expr {
	var used []cas.Expr
	for _, eq := range s.open {
		used = append(used, eq.Expr, eq.X, eq.Y)
	}
	for _, name := range names {
		if symbol := cas.Unused(name, used...); symbol.Equal(cas.Symbol(name)) {
			return symbol
		}
	}
	return cas.Unused(names[0], used...)
}

// unknown returns a name for a new unknown.
func (s *solver) unknown() cas.Expr { return s.fresh("u", "v", "w", "z") }

// explicitForm solves eq for its top derivative if it is linear in that.
func explicitForm(k *cas.Context, eq intfactor.Equation) (intfactor.ODE, bool) {
	top := cas.Primed(eq.Y, eq.Order)
	p, ok := k.Coeffs(eq.Expr, top)
	if !ok {
		p, ok = k.Coeffs(eq.Expr.Num(), top)
	}
	if !ok || p.Degree() != 1 {
		return intfactor.ODE{}, false
	}
	return intfactor.ODE{X: eq.X, Y: eq.Y, Order: eq.Order, Phi: k.Div(p[0], p[1]).Neg(), Lead: p[1]}, true
}

// firstOrder is the equation y' = phi.
func firstOrder(x, y, phi cas.Expr) intfactor.ODE {
	return intfactor.ODE{X: x, Y: y, Order: 1, Phi: phi}
}

// improve runs one more attempt on eq, and keeps its answer if that gets
// further, or as far with fewer open integrals. The reduction that it replaces
// stays behind it, in case it cannot be verified.
func (s *solver) improve(eq intfactor.Equation, best *answer, attempt func() answer) {
	s.attempt(2*directShare, func() {
		a := attempt()
		if gain := best.distance(eq) - a.distance(eq); gain > 0 || gain == 0 && a.openIntegrals() < best.openIntegrals() {
			if previous := *best; a.fallback == nil && previous.solved() {
				a.fallback = previous.fallback
			} else if a.fallback == nil && previous.found() {
				a.fallback = &previous
			}
			*best = a
		}
	})
}
