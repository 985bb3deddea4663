package linear

import (
	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor/trace"
)

// D'Alembert's reduction of order: if y1 is a solution, y = y1*Int(v) leaves an
// equation of one order less for v. At second order v = exp(-Int(p))/y1^2.

func (op operator) firstOrder() system {
	y := op.exp(op.a[0].Neg())
	return system{basis: []cas.Expr{y}}.after(trace.New(StepFirstOrder, y))
}

func (op operator) missingY() system {
	if !op.a[0].IsZero() {
		return system{}
	}
	return op.reduce(one).after(trace.New(StepMissingY))
}

// integral returns an antiderivative that is closed, or else wholly open, which
// is shorter than one that is closed in part.
func (op operator) integral(f cas.Expr) cas.Expr {
	k := op.k
	closed, ok := integrate.Closed(k, f, op.x)
	if !ok {
		return k.Integral(f, op.x)
	}
	if oriented := op.orient(closed, op.positives()); !oriented.Equal(closed) && k.Same(op.diff(oriented), f) {
		return op.arctanhs(oriented)
	}
	return closed
}

// quotientSlope returns v at second order.
func (op operator) quotientSlope(y1 cas.Expr) cas.Expr {
	k := op.k
	return op.neat(k.Mul(op.exp(op.a[1].Neg(), op.positives()...), k.PowInt(y1, -2)))
}

// reduce returns y1 and the solutions that reduction of order adds to it.
func (op operator) reduce(y1 cas.Expr) system {
	k, n := op.k, op.order()
	s := system{basis: []cas.Expr{y1}}
	if n == 2 {
		s.basis = append(s.basis, k.Mul(y1, op.integral(op.quotientSlope(y1))))
		return s
	}
	jets := op.derivatives(y1, n-1)
	b := make([]cas.Expr, n)
	for j := 1; j <= n; j++ {
		binomial := one
		for i := j; i <= n; i++ {
			b[j-1] = k.Add(b[j-1], k.Mul(binomial, op.a[i], jets[i-j]))
			binomial = k.Scale(binomial, i+1, i+1-j)
		}
	}
	lower := op.with(b...).solve()
	for _, v := range lower.basis {
		s.basis = append(s.basis, k.Mul(y1, op.integral(v)))
	}
	s.numerical = lower.numerical
	return s.after(lower.steps...)
}
