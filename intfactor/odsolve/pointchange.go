package odsolve

// A new unknown u(x, y) turns a linear equation u'' = a*u' + b*u + c into one
// that is quadratic in y', with -u_yy/u_y as the coefficient of y'^2. So that
// coefficient fixes u, and it remains to see whether a, b and c are functions
// of x alone. The same is tried with x and y exchanged.

import (
	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor"
	"odekernel/intfactor/linear"
	"odekernel/intfactor/trace"
)

func byPointChange(s *solver, ode intfactor.ODE) answer {
	k := s.k
	if ode.Order != 2 || isLinear(k, ode) || !passesLieTest(k, ode) {
		return answer{}
	}
	if a := s.byNewUnknown(ode); a.found() {
		return a
	}
	// With x as the unknown, x'' = -x'^3*Phi(x, y, 1/x').
	slope := cas.Primed(ode.X, 1)
	phi := k.Mul(k.PowInt(slope, 3), k.Subs(ode.Phi, ode.Jet(1), k.Inv(slope))).Neg()
	return s.byNewUnknown(intfactor.ODE{X: ode.Y, Y: ode.X, Order: 2, Phi: phi})
}

func (s *solver) byNewUnknown(ode intfactor.ODE) answer {
	k, slope := s.k, ode.Jet(1)
	p, _ := k.Coeffs(ode.Phi, slope)
	if p.Degree() > 2 {
		return answer{}
	}
	u := integrate.Integrate(k, integrate.Exp(k, p.At(2).Neg(), ode.Y), ode.Y)
	u = varying(k, u, ode.X, ode.Y)
	byY, first := k.Diff(u, ode.Y), ode.Flow(k, u)
	rest := ode.Flow(k, first)
	a, hasA := k.Without(k.Div(k.Diff(rest, slope), byY), ode.Y, slope)
	rest = k.Sub(rest, k.Mul(a, first))
	b, hasB := k.Without(k.Div(k.Diff(rest, ode.Y), byY), ode.Y, slope)
	c, hasC := k.Without(k.Sub(rest, k.Mul(b, u)), ode.Y, slope)
	if !hasA || !hasB || !hasC {
		return answer{}
	}
	solution, ok := linear.Solve(k, linear.Equation{X: ode.X, Coeffs: []cas.Expr{b.Neg(), a.Neg(), cas.Int(1)}, RHS: c})
	if !ok {
		return answer{}
	}
	name := s.unknown()
	rhs := k.Dot([]cas.Expr{a, b, c}, []cas.Expr{cas.Primed(name, 1), name, cas.Int(1)})
	general, _ := s.generalSolution(solution)
	return answerOf(implicit(u, general), solution.Steps...).
		after(trace.New(StepLinearisable, ode.X, name, u, cas.Primed(name, 2), rhs))
}

// passesLieTest reports whether some point transformation makes the equation
// linear. By Lie's theorem it must be y” + F3*y'^3 + F2*y'^2 + F1*y' + F0 = 0,
// with both of Tresse's invariants zero.
func passesLieTest(k *cas.Context, ode intfactor.ODE) bool {
	f, ok := k.Coeffs(ode.Phi.Neg(), ode.Jet(1))
	if !ok || ode.Order != 2 || f.Degree() > 3 {
		return false
	}
	// The second invariant is the first with x and y exchanged.
	vanishes := func(x, y, f0, f1, f2, f3 cas.Expr) bool {
		f2x, f1y := k.Diff(f2, x), k.Diff(f1, y)
		return k.IsZero(k.Add(
			k.Diff(k.Add(k.Scale(k.Diff(f3, x), 3, 1), k.Scale(k.Diff(f2, y), -2, 1), k.Mul(cas.Int(-3), f1, f3)), x),
			k.Diff(k.Add(f1y, k.Mul(cas.Int(3), f0, f3)), y),
			k.Mul(cas.Int(3), f3, k.Diff(f0, y)),
			k.Mul(f2, k.Sub(k.Scale(f2x, 2, 1), f1y)),
		))
	}
	return vanishes(ode.X, ode.Y, f.At(0), f.At(1), f.At(2), f.At(3)) &&
		vanishes(ode.Y, ode.X, f.At(3).Neg(), f.At(2).Neg(), f.At(1).Neg(), f.At(0).Neg())
}
