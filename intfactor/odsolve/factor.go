package odsolve

// An integrating factor makes a first-order equation exact. It comes from package
// intfactor, or from a point symmetry.

import (
	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/symmetry"
)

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
