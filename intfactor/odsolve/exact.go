package odsolve

// M + N*y' = 0 is exact when dM/dy = dN/dx; its solutions are then the level
// curves of the potential of (M, N). An integrating factor makes it so.

import (
	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor"
	"odekernel/intfactor/symmetry"
)

// exactParts returns M and N if the equation is exact as written, or once its
// denominator is cleared.
func exactParts(k *cas.Context, eq intfactor.Equation) (m, n cas.Expr, ok bool) {
	for _, e := range appendNew(nil, eq.Expr, eq.Expr.Num()) {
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

// byFactor returns the method that looks for an integrating factor with the
// given effort.
func byFactor(effort intfactor.Effort) func(*solver, intfactor.ODE) answer {
	return func(s *solver, ode intfactor.ODE) answer {
		for factor := range intfactor.Factors(s.k, ode, effort) {
			if a := s.withFactor(ode, factor.Mu); a.found() {
				return a.after(factor.Steps...)
			}
		}
		return answer{}
	}
}

// withFactor integrates a first-order equation whose integrating factor is mu.
// The poles of mu are the curves that this may lose.
func (s *solver) withFactor(ode intfactor.ODE, mu cas.Expr) answer {
	r, ok := intfactor.FirstIntegral(s.k, ode, mu)
	if !ok {
		return answer{}
	}
	c := s.constant()
	a := answerOf(implicit(r, c), stepOn(StepFactor, ode, mu, r, c))
	a.solutions = append(a.solutions, singularCurves(factorsWith(s.k, s.k.Den(mu), ode.Y), ode.X, ode.Y)...)
	return a
}

// bySymmetry takes the integrating factor 1/(eta - xi*Phi) from a point
// symmetry (xi, eta), by Lie's theorem.
func bySymmetry(s *solver, ode intfactor.ODE) answer {
	k := s.k
	for generators := range symmetry.Search(k, ode) {
		for _, g := range generators {
			if characteristic := k.Sub(g.Eta, k.Mul(g.Xi, ode.Phi)); !k.IsZero(characteristic) {
				if a := s.withFactor(ode, k.Inv(characteristic)); a.found() {
					return a.after(stepOn(StepLieFactor, ode, g.Xi, g.Eta))
				}
			}
		}
	}
	return answer{}
}
