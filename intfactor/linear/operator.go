package linear

import (
	"slices"

	"odekernel/cas"
)

// operator is the left-hand side of an equation, divided by its leading
// coefficient. At second order its coefficients are called q and p.
type operator struct {
	k    *cas.Context
	x    cas.Expr
	a    []cas.Expr // a[i] multiplies the i-th derivative; the last is 1
	lead cas.Expr   // what was divided out
	// invariant returns r in the normal form of a second-order equation: the
	// second derivative of w = y*exp(Int(p)/2) is r*w.
	invariant func() cas.Expr
	radicands []cas.Expr // the arguments of the roots and logarithms in the equation
	special   bool       // whether solutions may use special functions
}

func newOperator(k *cas.Context, eq Equation) (operator, bool) {
	a := mapped(eq.Coeffs, k.Rebuild)
	for len(a) > 0 && k.IsZero(a[len(a)-1]) {
		a = a[:len(a)-1]
	}
	if len(a) < 2 {
		return operator{}, false
	}
	op := operator{k: k, x: eq.X}
	for _, e := range append(slices.Clip(a), k.Rebuild(eq.RHS)) {
		for _, atom := range e.AllAtoms() {
			if (atom.IsRoot() || atom.Is("ln")) && atom.Has(eq.X) {
				op.radicands = append(op.radicands, atom.Args()[0])
			}
		}
	}
	return op.with(k.Independent(a...)...), true
}

// with returns the operator that has the coefficients a instead.
func (op operator) with(a ...cas.Expr) operator {
	op.lead = a[len(a)-1]
	inverse := op.k.Inv(op.lead)
	op.a = mapped(a, func(c cas.Expr) cas.Expr { return op.k.Mul(c, inverse) })
	op.a[len(a)-1] = one
	var r *cas.Expr
	op.invariant = func() cas.Expr {
		if r == nil {
			u := op.k.Scale(op.a[1], -1, 2)
			r = new(op.k.Sub(op.k.Mul(u, u), op.k.Add(op.diff(u), op.a[0])))
		}
		return *r
	}
	return op
}

func (op operator) order() int { return len(op.a) - 1 }

func (op operator) diff(e cas.Expr) cas.Expr { return op.k.Diff(e, op.x) }

// logDiff is the logarithmic derivative.
func (op operator) logDiff(e cas.Expr) cas.Expr { return op.k.Div(op.diff(e), e) }

// derivatives returns y and its first n derivatives.
func (op operator) derivatives(y cas.Expr, n int) []cas.Expr {
	all := []cas.Expr{y}
	for i := range n {
		all = append(all, op.diff(all[i]))
	}
	return all
}

func (op operator) apply(y cas.Expr) cas.Expr {
	return op.k.Dot(op.a, op.derivatives(y, op.order()))
}

// fresh returns a name that the equation does not use.
func (op operator) fresh(stem string, also ...cas.Expr) cas.Expr {
	return cas.Unused(stem, slices.Concat(op.a, also, []cas.Expr{op.x})...)
}
