package intfactor

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor/internal/exprs"
	"odekernel/intfactor/trace"
)

// A setting is an equation made ready for the methods. It is rebuilt with the
// solvers' liberties, and each signum of the variables is frozen to a constant
// sign: its derivative is zero, but it must not be given a value.
type setting struct {
	*jetSpace
	given         ODE
	rebuilt       bool // the liberties changed the equation
	signs, frozen []cas.Expr
}

func newSetting(k *cas.Context, ode ODE) setting {
	s, formal := setting{given: ode}, ode.formal(k)
	k = k.Formal()
	s.rebuilt = !formal.Phi.Equal(ode.Phi)
	if slices.ContainsFunc(formal.Phi.DenFactors(), func(f cas.Factor) bool { return hasAngle(f.Base) }) {
		// Over related angles, a fraction would never cancel.
		formal.Phi = k.Simplify(formal.Phi)
	}
	vars := ode.Variables()
	for _, atom := range formal.Phi.AllAtoms() {
		if atom.Is("signum") && atom.Has(vars...) {
			name := cas.Unused("_s", append(slices.Clone(s.frozen), formal.Phi)...)
			s.signs, s.frozen = append(s.signs, atom.Expr()), append(s.frozen, k.Call("signum", name))
		}
	}
	if len(s.signs) > 0 {
		formal.Phi, formal.Lead = k.SubsAll(formal.Phi, s.signs, s.frozen), k.SubsAll(formal.Lead, s.signs, s.frozen)
	}
	s.jetSpace = newJetSpace(k, formal)
	return s
}

func hasAngle(e cas.Expr) bool {
	return slices.ContainsFunc(e.Atoms(), (*cas.Atom).IsTrig)
}

// isLocal reports whether an answer, which has passed test, rests on the solvers' liberties.
func (s setting) isLocal(answer cas.Expr, test func(*jetSpace, cas.Expr) bool) bool {
	if !s.rebuilt && (!s.given.Phi.HasAtom(exprs.HasBranches) || !answer.HasAtom(exprs.HasBranches)) {
		return false
	}
	holds := false
	_ = s.k.Share(patternShare, func() { holds = test(newJetSpace(s.k.Strict(), s.given), answer) }) // else it is called local
	return !holds
}

// adopt brings a user's expression into the setting.
func (s setting) adopt(e cas.Expr) cas.Expr {
	if e = s.k.Rebuild(e); len(s.signs) > 0 {
		return s.k.SubsAll(e, s.signs, s.frozen)
	}
	return e
}

// restore undoes the freezing of signs.
func (s setting) restore(e cas.Expr) cas.Expr {
	if len(s.signs) == 0 {
		return e
	}
	return s.k.SubsAll(e, s.frozen, s.signs)
}

// restoreSteps returns the steps in the user's terms.
func (s setting) restoreSteps(steps []trace.Step) []trace.Step {
	if len(s.signs) == 0 {
		return steps
	}
	restored := make([]trace.Step, len(steps))
	for i, step := range steps {
		restored[i] = trace.New(step.Kind, slices.Clone(step.Values)...)
		for j, value := range step.Values {
			restored[i].Values[j] = s.restore(value)
		}
	}
	return restored
}

// derivation puts the explicit form before the steps of a method.
func (s setting) derivation(steps []trace.Step) []trace.Step {
	explicit := s.given.step(StepExplicit, s.given.Jet(s.given.Order), s.given.Phi)
	return append([]trace.Step{explicit}, s.restoreSteps(steps)...)
}
