package linear

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor/trace"
)

// particular returns a verified solution for the right-hand side g: by
// undetermined coefficients for the terms of g that allow it, and by variation
// of parameters for the rest.
func (op operator) particular(s system, g cas.Expr) (y cas.Expr, steps []trace.Step, ok bool) {
	if g.IsZero() {
		return zero, nil, true
	}
	k, rest := op.k, g
	err := k.Share(methodShare, func() {
		if u, indicial, isEuler := op.indicial(); isEuler {
			y, rest = op.eulerUndetermined(u, indicial, g)
		} else {
			y, rest = op.undetermined(g)
		}
	})
	if err != nil {
		y, rest = zero, g
	}
	if !y.IsZero() {
		y = op.shorten(y, s.basis)
		steps = append(steps, trace.New(StepUndetermined, k.Mul(k.Sub(g, rest), op.lead), y))
	}
	if !rest.IsZero() {
		varied := op.shorten(op.variation(s, rest), s.basis)
		steps = append(steps, trace.New(StepVariation, k.Mul(rest, op.lead), varied))
		y = k.Add(y, varied)
	}
	residual := k.Sub(op.apply(y), g)
	return y, steps, k.IsZero(residual) || s.numerical && k.Vanishes(residual) == cas.Zero
}

// variation is Lagrange's variation of parameters: the sum of y_i*Int(c_i),
// where the Wronskian matrix takes the vector c to (0, ..., 0, g).
func (op operator) variation(s system, g cas.Expr) cas.Expr {
	k := op.k
	var y cas.Expr
	if y1 := s.basis[0]; op.order() == 2 && !holds(y1, op.x, isPrimitive) && holds(s.basis[1], op.x, isPrimitive) {
		// The second solution is y1*Int(v), which one integration by parts removes.
		v := op.quotientSlope(y1)
		y = k.Mul(y1, op.quadrature(k.Mul(v, op.quadrature(k.Div(k.Div(g, y1), v)))))
	} else {
		y = k.Dot(s.basis, mapped(op.lastColumn(s), func(c cas.Expr) cas.Expr { return op.quadrature(k.Mul(c, g)) }))
	}
	if simpler := k.Simplify(y); simpler.Size() < y.Size() {
		return simpler
	}
	return y
}

// quadrature integrates f. It leaves the integral open if that takes long, or
// if it closes only in part and gains terms by that.
func (op operator) quadrature(f cas.Expr) (integral cas.Expr) {
	err := op.k.Share(quadratureShare, func() { integral = integrate.Integrate(op.k, f, op.x) })
	if err != nil || countAtoms(integral, cas.KindIntegral) > countAtoms(f, cas.KindIntegral) && integral.NumTerms() > f.NumTerms() {
		return op.k.Integral(f, op.x)
	}
	return integral
}

// lastColumn returns the last column of the inverse of the Wronskian matrix.
func (op operator) lastColumn(s system) []cas.Expr {
	k, n := op.k, op.order()
	if n == 2 {
		u, v, w := s.basis[0], s.basis[1], s.wronskian
		if w.IsZero() {
			w = op.wronskian(s.basis)
		}
		return []cas.Expr{k.Div(v.Neg(), w), k.Div(u, w)}
	}
	rows := [][]cas.Expr{s.basis}
	for i := range n - 1 {
		rows = append(rows, mapped(rows[i], op.diff))
	}
	column, ok := k.SolveLinear(rows, append(make([]cas.Expr, n-1), one))
	if !ok {
		return slices.Repeat([]cas.Expr{zero}, n)
	}
	return column
}
