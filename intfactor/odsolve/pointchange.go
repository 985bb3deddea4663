package odsolve

// A new unknown u(x, y) turns a linear equation of order n into one in which
// y'*y^(n-1) has the coefficient -n*u_yy/u_y, or half of that if n is 2. So
// that coefficient fixes u, and it remains to see whether the equation for u is
// linear. At second order the same is tried with x and y exchanged.

import (
	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor"
	"odekernel/intfactor/linear"
	"odekernel/intfactor/trace"
)

func byPointChange(s *solver, ode intfactor.ODE) answer {
	k := s.k
	if isLinear(k, ode) || ode.Order == 2 && !passesLieTest(k, ode) {
		return answer{}
	}
	if a := s.byNewUnknown(ode); a.found() || ode.Order > 2 {
		return a
	}
	// With x as the unknown, x'' = -x'^3*Phi(x, y, 1/x').
	slope := cas.Primed(ode.X, 1)
	phi := k.Mul(k.PowInt(slope, 3), k.Subs(ode.Phi, ode.Jet(1), k.Inv(slope))).Neg()
	return s.byNewUnknown(intfactor.ODE{X: ode.Y, Y: ode.X, Order: 2, Phi: phi})
}

func (s *solver) byNewUnknown(ode intfactor.ODE) answer {
	k, n, jets := s.k, ode.Order, ode.Variables()[1:]
	bend, ok := k.Without(k.Diff(k.Diff(ode.Phi, ode.Jet(n-1)), ode.Jet(1)), jets[1:]...)
	if !ok {
		return answer{}
	}
	u := integrate.Integrate(k, integrate.Exp(k, k.Scale(bend, -1, n), ode.Y), ode.Y)
	derivatives := []cas.Expr{varying(k, u, ode.X, ode.Y)}
	for j := range n {
		derivatives = append(derivatives, ode.Flow(k, derivatives[j]))
	}
	// The j-th derivative of u is the first that holds the j-th of y.
	equation := linear.Equation{X: ode.X, Coeffs: make([]cas.Expr, n+1), RHS: derivatives[n]}
	equation.Coeffs[n] = cas.Int(1)
	for j := n - 1; j >= 0; j-- {
		coeff, ok := k.Without(k.Div(k.Diff(equation.RHS, jets[j]), k.Diff(derivatives[0], ode.Y)), jets...)
		if !ok {
			return answer{}
		}
		equation.Coeffs[j], equation.RHS = coeff.Neg(), k.Sub(equation.RHS, k.Mul(coeff, derivatives[j]))
	}
	if equation.RHS, ok = k.Without(equation.RHS, jets...); !ok {
		return answer{}
	}
	solution, ok := linear.Solve(k, equation)
	if !ok {
		return answer{}
	}
	name := s.unknown()
	general, _ := s.generalSolution(solution)
	return answerOf(implicit(derivatives[0], general), solution.Steps...).
		after(trace.New(StepLinearisable, ode.X, name, derivatives[0], k.Dot(equation.Coeffs, jetSymbols(name, 0, n)), equation.RHS))
}

// passesLieTest reports whether some point transformation makes the equation
// linear. By Lie's theorem it must be
//
//	y'' + F3*y'^3 + F2*y'^2 + F1*y' + F0 = 0,
//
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
