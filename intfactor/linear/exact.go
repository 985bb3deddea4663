package linear

import (
	"odekernel/cas"
	"odekernel/intfactor/trace"
)

// Exact equations. If mu solves the adjoint equation, mu times the left-hand
// side is the derivative of an operator of one order less, whose value on a
// solution is a constant: 0 for all but one member of the basis, and 1 for that.

func (op operator) exact() system {
	mu := op.lead
	lower, rest := op.integrated(mu)
	if !op.k.IsZero(rest) {
		multipliers := op.adjoint().guess()
		if len(multipliers) == 0 {
			return system{}
		}
		mu = multipliers[0]
		lower, _ = op.integrated(mu)
	}
	inner := op.with(lower...)
	s := inner.solve()
	if len(s.basis) == inner.order() {
		if y, _, ok := inner.particular(s, op.k.Inv(inner.lead)); ok {
			s.basis = append(s.basis, y)
		}
	}
	return system{basis: s.basis, steps: s.steps}.after(trace.New(StepExact, op.k.Div(mu, op.lead)))
}

// integrated integrates mu times the operator by parts. It returns the
// coefficients of the integral, and the coefficient of y that is left over.
func (op operator) integrated(mu cas.Expr) (b []cas.Expr, rest cas.Expr) {
	b, rest = make([]cas.Expr, op.order()), mu
	for i := op.order() - 1; i >= 0; i-- {
		b[i] = rest
		rest = op.k.Sub(op.k.Mul(mu, op.a[i]), op.diff(rest))
	}
	return b, rest
}

// adjoint takes mu to the alternating sum of the i-th derivatives of a[i]*mu.
func (op operator) adjoint() operator {
	b := []cas.Expr{one}
	for i := op.order() - 1; i >= 0; i-- {
		next := make([]cas.Expr, len(b)+1)
		next[0] = op.a[i]
		for j, c := range b {
			next[j], next[j+1] = op.k.Sub(next[j], op.diff(c)), c.Neg()
		}
		b = next
	}
	return op.with(b...)
}
