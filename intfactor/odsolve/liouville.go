package odsolve

// Liouville's equation y'' + f(x)*y' + g(y)*y'^2 = 0 is exact after division by
// y', and its first integral separates:
//
//	Int(exp(Int(g, y)), y) = C1*Int(exp(-Int(f, x)), x) + C2.

import (
	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

func liouvilleParts(k *cas.Context, ode intfactor.ODE) (f, g cas.Expr, ok bool) {
	p, ok := k.Coeffs(ode.Phi.Neg(), ode.Jet(1))
	if !ok || ode.Order != 2 || p.Degree() != 2 || !p[0].IsZero() {
		return f, g, false
	}
	if f, ok = k.Without(p[1], ode.Y); ok {
		g, ok = k.Without(p[2], ode.X)
	}
	return f, g, ok
}

func byLiouville(s *solver, ode intfactor.ODE) answer {
	k := s.k
	f, g, ok := liouvilleParts(k, ode)
	if !ok {
		return answer{}
	}
	side := func(coeff, v cas.Expr) cas.Expr {
		return varying(k, integrate.Integrate(k, integrate.Exp(k, coeff, v), v), v)
	}
	lhs, rhs := side(g, ode.Y), k.Add(k.Mul(s.constant(), side(f.Neg(), ode.X)), s.constant())
	return answerOf(implicit(lhs, rhs), trace.New(StepLiouville, f, g, lhs, rhs))
}
