package odsolve

// M + N*y' = 0 is exact when dM/dy = dN/dx; its solutions are then the level
// curves of the potential of (M, N).

import (
	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor"
	"odekernel/intfactor/internal/exprs"
)

// exactParts returns M and N if the equation is exact as written, or once its
// denominator is cleared.
func exactParts(k *cas.Context, eq intfactor.Equation) (m, n cas.Expr, ok bool) {
	for _, e := range exprs.AppendNew(nil, eq.Expr, eq.Expr.Num()) {
		p, ok := k.Coeffs(e, cas.Primed(eq.Y, 1))
		if ok && p.Degree() == 1 && k.Same(k.Diff(p[0], eq.Y), k.Diff(p[1], eq.X)) {
			return p[0], p[1], true
		}
	}
	return m, n, false
}

func byExactness(s *solver, eq intfactor.Equation) answer {
	k := s.k
	m, n, ok := exactParts(k, eq)
	if !ok {
		return answer{}
	}
	potential, ok := integrate.Potential(k, []cas.Expr{m, n}, []cas.Expr{eq.X, eq.Y})
	if !ok {
		return answer{}
	}
	c := s.constant()
	return answerOf(implicit(potential, c), stepOn(StepExact, firstOrder(eq.X, eq.Y, m), n, potential, c))
}
