package overdetermined

// Differential elimination is Buchberger's algorithm for linear differential
// operators. Each equation of the basis is solved for its highest jet, its
// leader. A new equation is reduced by the derivatives of the basis, and where
// two leaders have a common derivative, the two ways to it must agree.

import (
	"cmp"
	"slices"

	"odekernel/cas"
)

// A System is a set of equations for unknown functions of one or two variables.
type System struct {
	k        *cas.Context
	vars     []cas.Expr
	unknowns int
	rank     ranking
	basis    []*rule
}

// New returns the empty system for that many unknown functions of vars.
func New(k *cas.Context, unknowns int, vars ...cas.Expr) *System {
	return &System{k: k, vars: vars, unknowns: unknowns, rank: byOrder}
}

// A rule is a monic equation, with those of its derivatives that were needed.
type rule struct {
	form        Form
	derivatives map[jet]Form // by leader
}

func (r *rule) leader() jet { return r.form[0].jet }

// prolong returns the derivative of r whose leader is target.
func (s *System) prolong(r *rule, target jet) Form {
	if target == r.leader() {
		return r.form
	}
	if f, ok := r.derivatives[target]; ok {
		return f
	}
	i, lower := 0, target
	if target.orders[0] == r.leader().orders[0] {
		i = 1
	}
	lower.orders[i]--
	f := s.Diff(s.prolong(r, lower), s.vars[i])
	r.derivatives[target] = f
	return f
}

// Reduce removes from f every jet that is a derivative of a leader.
func (s *System) Reduce(f Form) Form {
	var reduced Form
	for len(f) > 0 {
		t := f[0]
		if i := slices.IndexFunc(s.basis, func(r *rule) bool { return t.derives(r.leader()) }); i >= 0 {
			f = s.Sum(f[1:], s.Scale(s.prolong(s.basis[i], t.jet)[1:], t.coeff.Neg()))
			continue
		}
		if f = f[1:]; !s.k.IsZero(t.coeff) {
			reduced = append(reduced, t)
		}
	}
	return reduced
}

// Require adds the condition that f vanish for all values of the variables
// others, on which the unknowns do not depend.
func (s *System) Require(f Form, others ...cas.Expr) {
	if f = s.Reduce(s.Sum(f)); len(f) > 0 {
		s.complete(s.split(f, others))
	}
}

// Trivial reports whether zero is the only solution.
func (s *System) Trivial() bool {
	solved := 0
	for _, r := range s.basis {
		if r.leader().orders == [2]int{} {
			solved++
		}
	}
	return solved == s.unknowns
}

// complete adds equations to the basis, the simplest first.
func (s *System) complete(pending []Form) {
	for len(pending) > 0 && !s.Trivial() {
		pending = slices.DeleteFunc(pending, func(f Form) bool { return len(f) == 0 })
		if len(pending) == 0 {
			return
		}
		s.k.Step(len(pending))
		slices.SortStableFunc(pending, func(f, g Form) int {
			return cmp.Or(min(len(f), 3)-min(len(g), 3), s.rank(f[0].jet, g[0].jet), f.size()-g.size())
		})
		f := s.Reduce(pending[0])
		if pending = pending[1:]; len(f) > 0 {
			pending = append(pending, s.insert(f)...)
		}
	}
}

// insert makes the reduced equation f a rule. It returns the rules that f
// displaces, and the conditions of compatibility with the others.
func (s *System) insert(f Form) []Form {
	monic := Form{{f[0].jet, cas.Int(1)}}
	if len(f) > 1 {
		monic = append(monic, s.Scale(f[1:], s.k.Inv(f[0].coeff))...)
	}
	added := &rule{form: monic, derivatives: map[jet]Form{}}
	var pending []Form
	var kept []*rule
	for _, r := range s.basis {
		old, common := r.leader(), added.leader()
		if old.derives(common) {
			pending = append(pending, r.form)
			continue
		}
		kept = append(kept, r)
		if old.unknown == common.unknown {
			common.orders = [2]int{max(old.orders[0], common.orders[0]), max(old.orders[1], common.orders[1])}
			pending = append(pending, s.Sum(s.prolong(r, common), s.prolong(added, common).Map(cas.Expr.Neg)))
		}
	}
	s.basis = append(kept, added)
	return pending
}

// triangular returns the same system with a basis under the ranking byUnknown,
// lowest leader first.
func (s *System) triangular() *System {
	t := &System{k: s.k, vars: s.vars, unknowns: s.unknowns, rank: byUnknown}
	pending := make([]Form, len(s.basis))
	for i, r := range s.basis {
		pending[i] = t.Sum(r.form)
	}
	t.complete(pending)
	slices.SortFunc(t.basis, func(a, b *rule) int { return byUnknown(a.leader(), b.leader()) })
	for _, r := range t.basis {
		r.form = append(Form{r.form[0]}, t.Reduce(r.form[1:])...)
	}
	return t
}
