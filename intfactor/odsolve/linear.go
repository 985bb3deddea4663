package odsolve

// Linear equations. At the first order, y' = a*y + b has the solution
// y = E*(Int(b/E) + C) with E = exp(Int(a)).

import (
	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor"
	"odekernel/intfactor/linear"
)

func linearMethod() method {
	return method{name: "linear equation", share: 10 * directShare, explicit: byLinearSolver}
}

// byLinearSolver solves linear equations above the first order.
func byLinearSolver(s *solver, ode intfactor.ODE) answer {
	eq, ok := ode.Linear(s.k)
	if !ok {
		return answer{}
	}
	found, ok := linear.Solve(s.k, eq)
	if !ok {
		return answer{}
	}
	general, _ := s.generalSolution(found)
	a := answerOf(explicit(ode.Y, general), found.Steps...)
	a.numerical, a.verified, a.divisors = found.Numerical, true, []cas.Expr{found.NonZero}
	return a
}

// byQuadrature solves y' = f(x).
func byQuadrature(s *solver, ode intfactor.ODE) answer {
	f, ok := s.k.Without(ode.Phi, ode.Y)
	if !ok {
		return answer{}
	}
	y := s.k.Add(integrate.Integrate(s.k, f, ode.X), s.constant())
	return answerOf(explicit(ode.Y, y), stepOn(StepQuadrature, ode, y))
}

// linearParts returns a and b if the equation is y' = a*y + b.
func linearParts(k *cas.Context, ode intfactor.ODE) (a, b cas.Expr, ok bool) {
	p, ok := k.Coeffs(ode.Phi, ode.Y)
	return p.At(1), p.At(0), ok && p.Degree() <= 1
}

func byLinearFormula(s *solver, ode intfactor.ODE) answer {
	k := s.k
	a, b, ok := linearParts(k, ode)
	if !ok {
		return answer{}
	}
	growth := integrate.Exp(k, a, ode.X)
	mu := k.Inv(growth)
	level := k.Add(integrate.Integrate(k, k.Mul(b, mu), ode.X), s.constant())
	return answerOf(explicit(ode.Y, k.Mul(growth, level)), stepOn(StepLinear, ode, mu, k.Mul(mu, ode.Y), level))
}

// linearFlow returns the solution y = C*scale + shift of a linear equation.
func linearFlow(k *cas.Context, ode intfactor.ODE) (scale, shift cas.Expr) {
	a, b, _ := linearParts(k, ode)
	scale = integrate.Exp(k, a, ode.X)
	return scale, k.Mul(scale, integrate.Integrate(k, k.Div(b, scale), ode.X))
}

// generalSolution combines the solutions of a linear equation with new constants.
func (s *solver) generalSolution(solution linear.Solution) (general cas.Expr, constants []cas.Expr) {
	for range solution.Basis {
		constants = append(constants, s.constant())
	}
	return s.k.Add(s.k.Dot(constants, solution.Basis), solution.Particular), constants
}
