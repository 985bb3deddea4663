package odsolve

// Sundman's transformation measures the way along a solution by a new variable
// T with dx/dT = w(y). That turns an equation of order n for y(x) into one of
// order n + 1 for x(T), which may be linear with constant coefficients when no
// point transformation makes the equation linear. The candidates for w are the
// powers of the poles of the equation. Its solution has one constant too many,
// which only shifts T.

import (
	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/linear"
	"odekernel/intfactor/trace"
)

func bySundman(s *solver, ode intfactor.ODE) answer {
	k := s.k
	for _, pole := range ode.Phi.DenFactors() {
		if cas.Order(pole.Base, ode.Y) != 0 || pole.Base.Has(ode.X) {
			continue
		}
		for _, exponent := range []cas.Expr{cas.Int(1), cas.Int(2), cas.Frac(1, 2)} {
			if a := s.withSpeed(ode, k.Pow(pole.Base, exponent)); a.found() {
				return a
			}
		}
	}
	return answer{}
}

// withSpeed solves ode in the variable T with dx/dT = w, if it is linear there.
func (s *solver) withSpeed(ode intfactor.ODE, w cas.Expr) answer {
	k := s.k
	columns := [][]cas.Expr{{cas.Int(1)}, {ode.X}, {w}}
	for range ode.Order {
		columns = append(columns, []cas.Expr{k.Mul(w, ode.Flow(k, columns[len(columns)-1][0]))})
	}
	relations := k.Relations(columns, ode.Variables()...)
	if len(relations) != 1 || relations[0][len(columns)-1].IsZero() {
		return answer{}
	}
	solution, ok := linear.Solve(k, linear.Equation{X: parameterT, Coeffs: relations[0][1:], RHS: relations[0][0].Neg()})
	if !ok {
		return answer{}
	}
	general, constants := s.generalSolution(solution)
	step := trace.New(StepSundman, ode.X, parameterT, w, k.Dot(relations[0], append([]cas.Expr{cas.Int(1)}, jetSymbols(ode.X, 0, ode.Order+1)...)))
	for _, value := range []cas.Expr{{}, cas.Int(1)} {
		for _, c := range constants {
			x := k.Subs(general, c, value)
			if !x.Has(parameterT) {
				continue
			}
			a := s.curves(ode, k.Sub(ode.X, x), k.Sub(w, k.Diff(x, parameterT)))
			if a.found() && isGeneral(k, ode.Equation(k), a.solutions[0]) {
				return a.after(solution.Steps...).after(step)
			}
		}
	}
	return answer{}
}
