package linear

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor/trace"
)

// Two changes that serve at any order: a factor of the unknown, and a shift of x.

// gauged returns the operator for w, where y = w*exp(Int(u)): each derivative
// becomes the derivative plus u.
func (op operator) gauged(u cas.Expr) operator {
	b, power := []cas.Expr{op.a[0]}, []cas.Expr{one}
	for _, a := range op.a[1:] {
		next := make([]cas.Expr, len(power)+1)
		for j, c := range power {
			next[j], next[j+1] = op.k.Add(next[j], op.diff(c), op.k.Mul(u, c)), c
		}
		power, b = next, append(b, zero)
		for j, c := range power {
			b[j] = op.k.Add(b[j], op.k.Mul(a, c))
		}
	}
	return op.with(b...)
}

// withoutSubleading removes the next-to-highest derivative by a factor of the
// unknown. It solves the equation if that leaves constant coefficients or Euler's.
func (op operator) withoutSubleading() system {
	n := op.order()
	if op.a[n-1].IsZero() {
		return system{}
	}
	u := op.k.Scale(op.a[n-1], -1, n)
	var normal operator
	if n == 2 {
		normal = op.with(op.invariant().Neg(), zero, one)
	} else {
		normal = op.gauged(u)
	}
	for _, simple := range []func() system{normal.constantCoefficients, normal.euler} {
		if s := simple(); len(s.basis) == n {
			factor := op.exp(u, op.positives()...)
			return s.times(op.k, factor).after(trace.New(StepGauge, factor))
		}
	}
	return system{}
}

// algebraicPoles returns the poles of e such as sqrt(2). The normal form, which
// has no radicals in denominators, shows a false pole at -sqrt(2) beside it.
func algebraicPoles(k *cas.Context, e, x cas.Expr) (poles []cas.Expr) {
	if !slices.ContainsFunc(e.Atoms(), (*cas.Atom).IsRoot) || !e.IsRationalIn(x) {
		return nil
	}
	for _, f := range e.DenFactors() {
		if p := coefficients(k, f.Base, x); p.Degree() == 2 {
			if common, _, _ := k.PolyExtGCD(coefficients(k, e.Num(), x), p); common.Degree() == 1 {
				poles = append(poles, k.Sub(k.Scale(centroid(k, p), 2, 1), centroid(k, common)))
			}
		}
	}
	return poles
}

// shiftToAlgebraicPole moves an algebraic pole to 0, unless there is a pole already.
func (op operator) shiftToAlgebraicPole() system {
	k := op.k
	var poles []cas.Expr
	for _, a := range op.a {
		if slices.ContainsFunc(a.DenFactors(), func(f cas.Factor) bool { return f.Base.Equal(op.x) }) {
			return system{}
		}
		poles = append(poles, algebraicPoles(k, a, op.x)...)
	}
	if len(poles) == 0 {
		return system{}
	}
	shift := func(by cas.Expr) func(cas.Expr) cas.Expr {
		return func(e cas.Expr) cas.Expr { return k.Subs(e, op.x, k.Add(op.x, by)) }
	}
	s := op.with(mapped(op.a, shift(poles[0]))...).solve()
	s.basis, s.wronskian = mapped(s.basis, shift(poles[0].Neg())), shift(poles[0].Neg())(s.wronskian)
	return s.after(trace.New(StepShift, poles[0]))
}
