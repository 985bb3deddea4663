package linear

import (
	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor/trace"
)

// D'Alembert's reduction of order: if y1 is a solution, y = y1*Int(v) leaves an
// equation of one order less for v. At second order v = exp(-Int(p))/y1^2.

func (op operator) firstOrder() system {
	y := integrate.Exp(op.k, op.a[0].Neg(), op.x)
	return system{basis: []cas.Expr{y}}.after(trace.New(StepFirstOrder, y))
}

func (op operator) missingY() system {
	if !op.a[0].IsZero() {
		return system{}
	}
	return op.reduce(one).after(trace.New(StepMissingY))
}

// quotientSlope returns v at second order.
func (op operator) quotientSlope(y1 cas.Expr) cas.Expr {
	k := op.k
	return op.bare(k.Mul(integrate.Exp(k, op.a[1].Neg(), op.x), k.PowInt(y1, -2)))
}

// reduce returns y1 and the solutions that reduction of order adds to it.
func (op operator) reduce(y1 cas.Expr) system {
	k, n := op.k, op.order()
	s := system{basis: []cas.Expr{y1}}
	if n == 2 {
		s.basis = append(s.basis, k.Mul(y1, integrate.Integrate(k, op.quotientSlope(y1), op.x)))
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
		s.basis = append(s.basis, k.Mul(y1, integrate.Integrate(k, v, op.x)))
	}
	return s.after(lower.steps...)
}
