package odsolve

// Abel's equation of the first kind, cubic in y, becomes Chini's by a shift that
// removes y^2; that of the second kind, (y + g)*y' = cubic, becomes one of the
// first kind in 1/(y + g).

import (
	"odekernel/cas"
	"odekernel/intfactor"
)

// abelPole returns the zero of the denominator of an Abel equation of the
// second kind.
func abelPole(k *cas.Context, ode intfactor.ODE) (cas.Expr, bool) {
	pole, ok := linearRoot(k, k.Den(ode.Phi), ode.Y)
	if !ok {
		return pole, false
	}
	p, ok := k.Coeffs(ode.Phi.Num(), ode.Y)
	return pole, ok && p.Degree() <= 3
}

// reciprocalChange is the change u = 1/(y - pole).
func (s *solver) reciprocalChange(ode intfactor.ODE, pole cas.Expr) change {
	k, u := s.k, s.unknown()
	return change{u: u, value: k.Inv(k.Sub(ode.Y, pole)), y: k.Add(pole, k.Inv(u))}
}

func byAbel(s *solver, ode intfactor.ODE) answer {
	k := s.k
	if pole, ok := abelPole(k, ode); ok {
		return s.through(StepAbelSecondKind, ode, s.reciprocalChange(ode, pole), byAbel)
	}
	p, ok := polynomialOfDegree(k, ode, 3)
	if !ok {
		return answer{}
	}
	reduced := func(s *solver, ode intfactor.ODE) answer {
		if a := byBernoulli(s, ode); a.found() {
			return a
		}
		return byChini(s, ode)
	}
	if p[2].IsZero() {
		return reduced(s, ode)
	}
	return s.through(StepAbel, ode, s.affineChange(ode, cas.Int(1), k.Scale(k.Div(p[2], p[3]), -1, 3)), reduced)
}
