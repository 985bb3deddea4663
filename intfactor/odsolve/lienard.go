package odsolve

import (
	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor"
)

const (
	maxLienardSteps = 3   // passages from one Abel equation to the next
	maxLienardSize  = 200 // larger equations only grow on the way
)

// byLienardPlane solves Abel equations whose invariant is not constant. One that
// has the solution y = 0, y' = f3*y^3 + f2*y^2 + f1*y, becomes with
// E = exp(Int(f1)), F = Int(f2*E) and u = E/y + F
//
//	dx/du = (F - u)/(f3*E^2),
//
// which is often linear, or Riccati's, or again of this kind (Kamke 1.36 to 1.40).
func byLienardPlane(s *solver, ode intfactor.ODE) answer { return s.lienard(ode, maxLienardSteps) }

func (s *solver) lienard(ode intfactor.ODE, steps int) answer {
	k, x := s.k, ode.X
	if pole, ok := abelPole(k, ode); ok {
		return s.through(StepAbelSecondKind, ode, s.reciprocalChange(ode, pole), func(s *solver, cubic intfactor.ODE) answer {
			return s.lienard(cubic, steps)
		})
	}
	p, ok := polynomialOfDegree(k, ode, 3)
	if !ok || ode.Phi.Size() > maxLienardSize {
		return answer{}
	}
	if !p[0].IsZero() {
		y1, ok := guessSolution(k, ode, p)
		if !ok {
			return answer{}
		}
		return s.through(StepAbelParticular, ode, s.affineChange(ode, cas.Int(1), y1), func(s *solver, shifted intfactor.ODE) answer {
			return s.lienard(shifted, steps)
		})
	}
	growth := integrate.Exp(k, p[1], x)
	shift, ok := integrate.Closed(k, k.Mul(p[2], growth), x)
	if !ok || growth.HasAtom(isIntegral) {
		return answer{}
	}
	u := s.unknown()
	inverse := firstOrder(u, x, k.Div(k.Sub(shift, u), k.Mul(p[3], growth, growth)))
	a := s.classical(inverse)
	if !a.found() {
		a = s.within(inverse, (*solver).byUnknownFromAtoms)
	}
	if !a.found() && steps > 1 {
		a = s.within(inverse, func(s *solver, inverse intfactor.ODE) answer { return s.lienard(inverse, steps-1) })
	}
	value := k.Add(k.Div(growth, ode.Y), shift)
	return a.back(k, []cas.Expr{u}, []cas.Expr{value}).after(stepOn(StepLienard, ode, u, value))
}
