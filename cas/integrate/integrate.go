// Package integrate finds antiderivatives, and potentials of gradients.
//
// Every method splits an integrand as f = g' + r, with g in closed form and a
// rest r that it cannot integrate; the rest becomes an open integral. The
// methods are tried in the order of the table in integrator.go, which is the
// place to start reading. Each has a file that opens with its formula.
//
// No result leaves the package before it has been differentiated back.
// Parameters are generic, and where a real form depends on the sign of one, it
// is taken to be positive; the result is an antiderivative for either sign.
package integrate

import "odekernel/cas"

// The budget of one integral grows with the integrand, so that a long
// polynomial is no harder than its length. A solver, which works in a formal
// context, tries many integrals and gets less for each.
const (
	solverSteps  = 1_000_000
	userSteps    = 10_000_000
	stepsPerSize = 200
	polishSteps  = 100_000
)

// Integrate returns an antiderivative of f in the symbol v. What does not
// integrate in closed form is left as an open integral.
func Integrate(k *cas.Context, f, v cas.Expr) cas.Expr {
	known := cas.Memo[antiderivatives](k)
	for _, a := range known.recent {
		if a.formal == k.IsFormal() && a.v.Equal(v) && a.f.Equal(f) {
			return a.value
		}
	}
	s := compact(verified(newIntegrator(k, v), f), f)
	value := s.closed
	if !s.isClosed() {
		value = k.Add(value, k.Integral(s.rest, v))
	}
	k.Step(1) // if it was an enclosing share that ended, the value is not to be kept
	known.recent = append(known.recent[max(len(known.recent)-recentIntegrals, 0):], antiderivative{f, v, value, k.IsFormal()})
	return value
}

// antiderivatives holds the latest integrals of a statement: the branches of
// a square root ask for the same ones.
type antiderivatives struct{ recent []antiderivative }

type antiderivative struct {
	f, v, value cas.Expr
	formal      bool
}

const recentIntegrals = 8

// Closed returns an antiderivative of f in the symbol v, if it finds one that
// needs no new open integral.
func Closed(k *cas.Context, f, v cas.Expr) (cas.Expr, bool) {
	if s := verified(newIntegrator(k, v), f); s.isClosed() {
		return s.closed, true
	}
	return cas.Expr{}, false
}

// verified splits f within a share of the budget and checks the split. In a
// strict context it also tries the liberties of the formal one, whose result
// must pass the same strict check.
func verified(in *integrator, f cas.Expr) split {
	k := in.k
	if !f.Has(in.x) {
		return split{closed: k.Mul(f, in.x)}
	}
	best := split{rest: f}
	attempt := func(find func() split) {
		// A failed attempt leaves the best split as it was.
		_ = k.Share(allowance(k, f), func() {
			s := find()
			// A result that is too large to polish is still a result.
			_ = k.Share(polishSteps, func() { s.closed = in.polished(s.closed, f) })
			if !s.closed.IsZero() && k.IsZero(k.Sub(k.Add(in.diff(s.closed), s.rest), f)) {
				best = s
			}
		})
	}
	attempt(func() split { return in.piecewise(in.independent(f)) })
	if formal := k.Formal(); !best.isClosed() && !k.IsFormal() {
		attempt(func() split {
			loose := &integrator{k: formal, x: in.x, logarithms: in.logarithms}
			if s := loose.piecewise(loose.independent(formal.Rebuild(f))); s.isClosed() {
				return s
			}
			return split{}
		})
	}
	if !best.isClosed() {
		// Related angles may hide that nothing is left.
		_ = k.Share(polishSteps, func() {
			if k.IsZero(best.rest) {
				best.rest = cas.Expr{}
			}
		})
	}
	return best
}

func allowance(k *cas.Context, f cas.Expr) int64 {
	if k.IsFormal() {
		return solverSteps + stepsPerSize*int64(f.Size())
	}
	return userSteps + stepsPerSize*int64(f.Size())
}

// compact undoes a split of f that leaves no less to integrate than f itself.
func compact(s split, f cas.Expr) split {
	if !s.isClosed() && s.rest.Size() >= f.Size() {
		return split{rest: f}
	}
	return s
}

// independent removes the hidden relations between the atoms of f, which the
// methods take to be independent. Those between angles stay, for a product of
// sines is better integrated as a sum.
func (in *integrator) independent(f cas.Expr) cas.Expr {
	if in.isRational(f) || len(in.angles(f)) > 1 {
		return f
	}
	return in.k.Simplify(f)
}
