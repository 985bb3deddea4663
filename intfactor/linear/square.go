package linear

import (
	"odekernel/cas"
	"odekernel/intfactor/trace"
)

// Appell's theorem: the products of two solutions of the second-order equation
// with the coefficients q and p solve the third-order equation with
//
//	a[2] = 3*p,  a[1] = 2*p^2 + p' + 4*q,  a[0] = 4*p*q + 2*q'.

func (op operator) symmetricSquare() system {
	k, p := op.k, op.k.Scale(op.a[2], 1, 3)
	q := k.Scale(k.Sub(op.a[1], k.Add(k.Mul(cas.Int(2), p, p), op.diff(p))), 1, 4)
	if !k.Same(op.a[0], k.Add(k.Mul(cas.Int(4), p, q), k.Scale(op.diff(q), 2, 1))) {
		return system{}
	}
	s := op.with(q, p, one).solve()
	if len(s.basis) < 2 {
		return system{}
	}
	u, v := s.basis[0], s.basis[1]
	return system{basis: []cas.Expr{k.Mul(u, u), k.Mul(u, v), k.Mul(v, v)}, steps: s.steps}.
		after(trace.New(StepSymmetricSquare, q, p))
}
