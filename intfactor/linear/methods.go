package linear

import (
	"iter"
	"slices"

	"odekernel/cas"
	"odekernel/intfactor/trace"
)

// system holds independent solutions of a homogeneous equation: a fundamental
// system if there are as many as its order, and nothing if a method declines.
type system struct {
	basis      []cas.Expr
	wronskian  cas.Expr // of the basis, where a formula gives it; else 0
	degeneracy cas.Expr // a constant that vanishes with it, where a formula gives one; else 0
	steps      []trace.Step
	checked    bool // already tidied and verified
	numerical  bool // has roots that the algebra may be unable to verify
	tentative  bool // has an open integral that another method may avoid
}

// after returns s with steps that lead up to it.
func (s system) after(steps ...trace.Step) system {
	s.steps = slices.Concat(steps, s.steps)
	return s
}

// times returns s with every solution multiplied by factor.
func (s system) times(k *cas.Context, factor cas.Expr) system {
	s.basis = mapped(s.basis, func(y cas.Expr) cas.Expr { return k.Mul(factor, y) })
	return s
}

// method solves some of the equations to which it applies.
type method struct {
	applies func(operator) bool
	solve   func(operator) system
}

// methods is the table of methods, cheapest and most familiar first.
func methods() []method {
	always := func(operator) bool { return true }
	order := func(n int) func(operator) bool { return func(op operator) bool { return op.order() == n } }
	// With a rational invariant, Kovacic's algorithm leaves nothing to guess.
	undecided := func(op operator) bool { return op.order() != 2 || !op.invariant().IsRationalIn(op.x) }
	signed := func(op operator) bool { return signsIn(op.x, op.a...) != nil }
	return []method{
		{order(1), operator.firstOrder},
		{signed, operator.constantSign},
		{always, operator.constantCoefficients},
		{always, operator.euler},
		{always, operator.missingY},
		{always, operator.shiftToAlgebraicPole},
		{order(2), operator.liouville},
		{always, operator.withoutSubleading},
		{order(2), operator.normalForm},
		{order(2), operator.normalLiouville},
		{undecided, operator.knownSolution},
		{order(3), operator.symmetricSquare},
		{undecided, operator.exact},
	}
}

// solve returns verified solutions of the homogeneous equation.
func (op operator) solve() system {
	op.k.Enter()
	defer op.k.Leave()
	return op.best(func(yield func(func() system) bool) {
		for _, m := range methods() {
			if m.applies(op) && !yield(func() system { return m.solve(op) }) {
				return
			}
		}
	})
}

// best runs the attempts until one gives a fundamental system that is not
// tentative. Failing that, it returns the largest system found.
func (op operator) best(attempts iter.Seq[func() system]) system {
	var best system
	for attempt := range attempts {
		var s system
		if op.k.Share(methodShare, func() { s = op.check(attempt()) }) != nil {
			continue
		}
		if len(s.basis) == op.order() && !s.tentative {
			return s
		}
		if len(s.basis) > len(best.basis) {
			best = s
		}
	}
	return best
}

// check tidies the basis, puts it back into the equation and tests its independence.
func (op operator) check(s system) system {
	if s.checked {
		return s
	}
	k, mayBeNumerical := op.k, s.numerical
	s.numerical = false
	for i, y := range slices.Backward(s.basis) {
		if y.NumTerms() > 1 {
			y = op.shorten(y, slices.Concat(s.basis[:i], s.basis[i+1:]))
		}
		if y.IsZero() {
			return system{}
		}
		s.basis[i] = op.neat(y)
		if residual := op.apply(s.basis[i]); !k.IsZero(residual) {
			if !mayBeNumerical || k.Vanishes(residual) != cas.Zero {
				return system{}
			}
			s.numerical = true
		}
	}
	if len(s.basis) > 1 && len(combinations(k, k.Independent(s.basis...), op.x)) > 0 {
		return system{}
	}
	s.checked = true
	return s
}
