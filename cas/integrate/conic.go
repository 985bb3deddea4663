package integrate

import (
	"slices"

	"odekernel/cas"
)

// Changes of variable on the conic y^2 = a*x^2 + b*x + c. If b = 0, what is odd
// in x is rational in t = y and what is even in t = x/y. Everything is rational
// in Euler's t = y + sqrt(a)*x, and in his t = (y - sqrt(c))/x.

// wholeRoot integrates f, a rational function of x and roots, by one change of
// variable, if that needs fewer logarithms than s, which took its terms apart.
// Taken apart, 1/(a*y + b) brings the logarithms of a*y - b along.
func (in *integrator) wholeRoot(f cas.Expr, s split) split {
	if in.countPrimitives(s.closed) < 3 || !s.isClosed() || slices.ContainsFunc(in.functions(f.AllAtoms()), func(a *cas.Atom) bool { return !a.IsRoot() }) {
		return s
	}
	// The terms have done the work if this fails.
	_ = in.k.Share(polishSteps, func() {
		s.closed = in.mergeConjugates(s.closed, f)
		count := in.countPrimitives(s.closed)
		if count < 3 {
			return
		}
		whole := in.first(f, (*integrator).byRadicals, (*integrator).byEuler)
		if whole.isClosed() && in.countPrimitives(whole.closed) < count {
			s = whole
		}
	})
	return s
}

// byEuler makes f rational, if its only root is that of a quadratic.
func (in *integrator) byEuler(f cas.Expr) (split, bool) {
	k, roots := in.k, in.functions(f.Atoms())
	if len(roots) != 1 || roots[0].Index() != 2 || in.changes >= maxChanges {
		return split{}, false
	}
	y, t := roots[0].Expr(), in.fresh(f)
	q, _ := k.Coeffs(argument(roots[0]), in.x)
	if len(q) != 3 {
		return split{}, false
	}
	t2 := k.Mul(t, t)
	var u, x, root cas.Expr
	switch {
	case q[1].IsZero() && k.Subs(f, in.x, in.x.Neg()).Equal(f.Neg()):
		g := k.Subs(k.Div(f, in.x), y, t)
		return in.change(f, k.Div(k.Mul(t, in.atSquare(g, k.Div(k.Sub(t2, q[0]), q[2]))), q[2]), t, y), true
	case !looksNegative(k, q[2]):
		r := anyRoot(k, q[2], 2)
		x = k.Div(k.Sub(t2, q[0]), k.Add(q[1], k.Mul(cas.Int(2), r, t)))
		u, root = k.Add(y, k.Mul(r, in.x)), k.Sub(t, k.Mul(r, x))
	case !looksNegative(k, q[0]):
		r := anyRoot(k, q[0], 2)
		x = k.Div(k.Sub(k.Mul(cas.Int(2), r, t), q[1]), k.Sub(q[2], t2))
		u, root = k.Div(k.Sub(y, r), in.x), k.Add(k.Mul(x, t), r)
	default:
		return split{}, false
	}
	return in.change(f, k.Mul(k.SubsAll(f, []cas.Expr{y, in.x}, []cas.Expr{root, x}), k.Diff(x, t)), t, u), true
}

// atSquare returns the even rational function e of x, given the square of x.
func (in *integrator) atSquare(e, square cas.Expr) cas.Expr {
	k := in.k
	num, den := numeratorAndDenominator(k, e, in.x)
	return k.Div(k.PolyEval(deflated(num, 0, 2), square), k.PolyEval(deflated(den, 0, 2), square))
}

// byParity integrates r/y, where y^2 = a*x^2 + c: its odd part in t = y, and its
// even part in t = x/y.
func (in *integrator) byParity(f cas.Expr) (split, bool) {
	k := in.k
	monomials, _ := in.collect(f)
	y := monomials[0]
	q, _ := k.Coeffs(k.Mul(y, y), in.x)
	if len(monomials) > 1 || len(q) != 3 || !q[1].IsZero() || in.changes >= maxChanges {
		return in.byShift(f)
	}
	t, r := in.fresh(f), k.Mul(f, y)
	if _, den := numeratorAndDenominator(k, r, in.x); den[lowestPower(den):].Stride()%2 != 0 {
		return split{}, false // the parts would have denominators of twice the degree
	}
	even := k.Scale(k.Add(r, k.Subs(r, in.x, in.x.Neg())), 1, 2)
	odd := k.Sub(r, even)
	t2 := k.Mul(t, t)
	den := k.Sub(one, k.Mul(q[2], t2))
	return in.sum(
		in.change(k.Div(odd, y), k.Div(in.atSquare(k.Div(odd, in.x), k.Div(k.Sub(t2, q[0]), q[2])), q[2]), t, y),
		in.change(k.Div(even, y), k.Div(in.atSquare(even, k.Div(k.Mul(q[0], t2), den)), den), t, k.Div(in.x, y)),
	), true
}
