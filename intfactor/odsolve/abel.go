package odsolve

// Chini's equation y' = f*y^n + g*y + h separates in u = y/p when its invariant
// is constant (Kamke 1.55). Abel's equation of the first kind, cubic in y,
// becomes Chini's by a shift that removes y^2; that of the second kind,
// (y + g)*y' = cubic, becomes one of the first kind in 1/(y + g).

import (
	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/cas/modular"
	"odekernel/intfactor"
)

func byChini(s *solver, ode intfactor.ODE) answer {
	t, ok := asTrinomial(s.k, ode)
	if !ok || t.h.IsZero() {
		return answer{}
	}
	scale, ok := chiniScale(s.k, t, ode.X)
	if !ok {
		return answer{}
	}
	return s.through(StepChini, ode, s.affineChange(ode, scale, cas.Expr{}), bySeparation)
}

// chiniScale returns p = (h/f)^(1/n) up to a constant factor, unless it finds
// that g - p'/p is no constant multiple of h/p.
func chiniScale(k *cas.Context, t trinomial, x cas.Expr) (cas.Expr, bool) {
	// drift = n*f*h*(g - p'/p), which needs no division by a large polynomial.
	df, dh := k.Diff(t.f, x), k.Diff(t.h, x)
	drift := k.Dot([]cas.Expr{k.Mul(t.n, t.g), dh.Neg(), df}, []cas.Expr{k.Mul(t.f, t.h), t.f, t.h})
	if k.IsZero(drift) {
		return k.Pow(varying(k, k.Div(t.h, t.f), x), k.Inv(t.n)), true
	}
	// The invariant is drift^n*f^(-n-1)*h^(1-2*n).
	parts := k.Independent(drift, t.f, t.h)
	weights := []cas.Expr{t.n, k.Sub(cas.Int(-1), t.n), k.Sub(cas.Int(1), k.Scale(t.n, 2, 1))}
	sample, rate, defined := k.Sample(0), uint64(0), true
	for i, part := range parts {
		slope, hasSlope := sampleLogSlope(sample, part, x)
		weight, hasWeight := sample.Value(weights[i])
		rate, defined = modular.Add(rate, modular.Mul(weight, slope)), defined && hasSlope && hasWeight
	}
	if defined && rate != 0 {
		return cas.Expr{}, false
	}
	return varying(k, k.Div(k.Mul(t.f, t.h, t.h), drift), x), true
}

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
		a = s.within(inverse, func(s *solver, inverse intfactor.ODE) answer { return s.byUnknownFromAtoms(inverse) })
	}
	if !a.found() && steps > 1 {
		a = s.within(inverse, func(s *solver, inverse intfactor.ODE) answer { return s.lienard(inverse, steps-1) })
	}
	value := k.Add(k.Div(growth, ode.Y), shift)
	return a.back(k, []cas.Expr{u}, []cas.Expr{value}).after(stepOn(StepLienard, ode, u, value))
}
