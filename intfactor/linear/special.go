package linear

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor/trace"
)

// Solutions y = g(x)*F(z(x)) with a special function F. The singular points tell
// which: two make the equation confluent, three regular ones make it Gauss's, and
// more may be folded together by a symmetry. If F solves the equation with the
// coefficients Q and P, then
//
//	g'/g = (P*z' - p - z''/z')/2.

// model is a classical equation with the argument z(x).
type model struct {
	kind       trace.Kind
	z          cas.Expr
	parameters []cas.Expr
	p, q       cas.Expr               // P and Q at z
	basis      func() (u, v cas.Expr) // the independent solutions are u and z^shift*v
	shift      cas.Expr
	wronskian  func() cas.Expr // with respect to z; nil if it is not simple
	degenerate cas.Expr        // a parameter at whose zero the two are proportional, or 0
	positives  []cas.Expr      // what is positive where the functions are real
	handicap   int             // against other models of the same size
}

func (c chart) special(places []place) system {
	if !c.op.special {
		return system{}
	}
	singular := slices.DeleteFunc(slices.Clone(places), func(p place) bool { return p.order == 0 })
	points, regular := 0, true
	for _, p := range singular {
		points, regular = points+p.degree(), regular && p.order <= 2
	}
	switch {
	case points <= 2:
		if s := c.op.simplest(c.confluent(singular)); s.basis != nil {
			return s
		}
	case points == 3 && regular:
		return c.op.simplest(c.gauss(singular))
	}
	return c.op.best(func(yield func(func() system) bool) {
		for folded := range c.folds(places) {
			if !yield(func() system { return folded.special(folded.places()) }) {
				return
			}
		}
	})
}

// simplest returns the solution through the model that reads best.
func (op operator) simplest(models []model) system {
	k := op.k
	var best model
	var bestU cas.Expr
	least := 0
	for _, m := range models {
		slope := op.diff(m.z)
		u := k.Scale(k.Sub(k.Mul(m.p, slope), k.Add(op.a[1], op.logDiff(slope))), 1, 2)
		size := m.z.Size() + m.handicap
		if !u.IsZero() {
			size += 4 + u.Size()
		}
		for _, parameter := range m.parameters {
			size += parameter.Size()
		}
		if best.basis == nil || size < least {
			best, bestU, least = m, u, size
		}
	}
	if best.basis == nil {
		return system{}
	}
	// Put g*F(z) into the equation. The choice of u has made the coefficient of F' vanish.
	slope, secondU := op.diff(best.z), k.Add(bestU, k.Mul(best.shift, op.logDiff(best.z)))
	g := op.neat(op.exp(bestU, best.positives...))
	h := g
	if !best.shift.IsZero() {
		h = op.neat(op.exp(secondU, best.positives...))
	}
	if !k.Same(op.riccati(bestU), k.Mul(best.q, slope, slope)) ||
		!k.Same(op.diff(g), k.Mul(bestU, g)) || !k.Same(op.diff(h), k.Mul(secondU, h)) {
		return system{}
	}
	first, second := best.basis()
	s := system{basis: []cas.Expr{k.Mul(g, first), k.Mul(h, second)}, checked: true}
	s.degeneracy, _ = k.Separate(slope, op.x)
	// A sum with a radical is left to the generic case: its norm would fill a page.
	if d := best.degenerate; !d.IsZero() && (d.NumTerms() == 1 || !d.HasAtom((*cas.Atom).IsRoot)) {
		s.degeneracy = k.Mul(s.degeneracy, d)
	}
	if best.wronskian != nil {
		s.wronskian = k.Mul(g, g, slope, best.wronskian())
	}
	return s.after(trace.New(best.kind, append([]cas.Expr{g, best.z}, best.parameters...)...))
}

// pair returns the basis of two named functions with the same arguments.
func pair(k *cas.Context, first, second string, args ...cas.Expr) func() (u, v cas.Expr) {
	return func() (u, v cas.Expr) { return k.Call(first, args...), k.Call(second, args...) }
}

// signs returns theta and its negative, or theta alone if it is an integer:
// then the other sign would make a lower parameter a pole.
func signs(theta cas.Expr) []cas.Expr {
	if isInteger(theta) {
		return []cas.Expr{positive(theta)}
	}
	return []cas.Expr{theta, theta.Neg()}
}
