package odsolve

// Riccati's equation y' = a*y^2 + b*y + c. With a particular solution y1,
// 1/(y - y1) obeys a linear equation of the first order. Without one,
// y = -w'/(a*w) turns it into w'' - (a'/a + b)*w' + a*c*w = 0.

import (
	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/cas/solve"
	"odekernel/intfactor"
	"odekernel/intfactor/internal/exprs"
	"odekernel/intfactor/linear"
)

// polynomialOfDegree returns the right side as a polynomial of degree n in y.
func polynomialOfDegree(k *cas.Context, ode intfactor.ODE, n int) (cas.Poly, bool) {
	p, ok := k.Coeffs(ode.Phi, ode.Y)
	return p, ok && p.Degree() == n
}

func byRiccati(s *solver, ode intfactor.ODE) answer {
	k, x := s.k, ode.X
	p, ok := polynomialOfDegree(k, ode, 2)
	if !ok {
		return answer{}
	}
	if y1, ok := guessSolution(k, ode, p); ok {
		return s.riccatiFrom(ode, p, y1)
	}
	a, w := p[2], s.fresh("w", "v", "z")
	coeffs := []cas.Expr{k.Mul(a, p[0]), k.Add(logDerivative(k, a, x), p[1]).Neg(), cas.Int(1)}
	found, ok := linear.Solve(k, linear.Equation{X: x, Coeffs: coeffs})
	if !ok {
		return answer{}
	}
	general := combination(k, found.Basis[0], found.Basis[1], s.constant())
	left := k.Add(k.Mul(coeffs[0], w), k.Mul(coeffs[1], cas.Primed(w, 1)), cas.Primed(w, 2))
	step := stepOn(StepRiccatiLinear, ode, k.Div(cas.Primed(w, 1), k.Mul(a, w)).Neg(), left)
	solved := answerOf(explicit(ode.Y, k.Div(logDerivative(k, general, x), a).Neg()), found.Steps...)
	solved.divisors = []cas.Expr{found.NonZero}
	return solved.after(step)
}

// combination returns u + c*v up to a constant factor, with c as a phase if u
// and v are the sine and cosine of one angle times a common factor.
func combination(k *cas.Context, u, v, c cas.Expr) cas.Expr {
	for _, pair := range [][2]cas.Expr{{u, v}, {v, u}} {
		for _, atom := range pair[0].Atoms() {
			if !atom.Is("cos") {
				continue
			}
			angle := atom.Args()[0]
			if amplitude := k.Div(pair[0], atom.Expr()); k.Mul(amplitude, k.Sin(angle)).Equal(pair[1]) {
				return k.Mul(amplitude, k.Cos(k.Add(angle, c)))
			}
		}
	}
	return k.Add(u, k.Mul(c, v))
}

// riccatiFrom solves a Riccati equation that has the solution y1.
func (s *solver) riccatiFrom(ode intfactor.ODE, p cas.Poly, y1 cas.Expr) answer {
	k, x := s.k, ode.X
	growth := integrate.Exp(k, k.Add(k.Mul(cas.Int(2), p[2], y1), p[1]), x)
	y := k.Add(y1, k.Div(growth, k.Sub(s.constant(), integrate.Integrate(k, k.Mul(p[2], growth), x))))
	return answerOf(explicit(ode.Y, y), stepOn(StepRiccatiParticular, ode, y1, y))
}

// guessSolution looks for a solution of y' = p(y) where some of the terms
// cancel: neighbouring powers of y, or all the terms that share a function of x.
func guessSolution(k *cas.Context, ode intfactor.ODE, p cas.Poly) (cas.Expr, bool) {
	var guesses []cas.Expr
	for i := 1; i < len(p); i++ {
		if !p[i].IsZero() {
			guesses = exprs.AppendNew(guesses, k.Div(p[i-1], p[i]).Neg())
		}
	}
	if equilibria, _ := k.Separate(ode.Phi, ode.X); equilibria.Has(ode.Y) {
		roots, _ := solve.For(k, equilibria, ode.Y)
		guesses = exprs.AppendNew(guesses, roots...)
	}
	for _, atom := range ode.Phi.Num().Atoms() {
		if atom.Kind() == cas.KindName && (atom.Has(ode.X) || atom.Has(ode.Y)) || atom.IsAlgebraic() {
			continue
		}
		if q, ok := k.Coeffs(ode.Phi.Num(), atom.Expr()); ok && q.Lead().Has(ode.Y) && q.Lead().NumTerms() > 1 {
			roots, _ := solve.For(k, q.Lead(), ode.Y)
			guesses = exprs.AppendNew(guesses, roots...)
		}
		if atom.Kind() == cas.KindFunction {
			guesses = exprs.AppendNew(guesses, balancingSolutions(k, ode, atom)...)
		}
	}
	for _, guess := range guesses {
		if !guess.IsComplex() && k.Same(k.Diff(guess, ode.X), k.PolyEval(p, guess)) {
			return guess, true
		}
	}
	return cas.Expr{}, false
}

// balancingSolutions guesses a solution from the term in the derivative f' of an
// arbitrary function: if y is a function of f, then dy/df is the coefficient of
// f', at y = 0 or wherever it is constant.
func balancingSolutions(k *cas.Context, ode intfactor.ODE, derivative *cas.Atom) []cas.Expr {
	if len(derivative.Args()) != 1 || derivative.Orders()[0] == 0 {
		return nil
	}
	q, ok := k.Coeffs(ode.Phi, derivative.Expr())
	speed := k.Diff(derivative.Args()[0], ode.X)
	if !ok || q.Degree() != 1 || speed.IsZero() {
		return nil
	}
	f := k.Derivative(derivative.Name(), []int{derivative.Orders()[0] - 1}, derivative.Args()...)
	return []cas.Expr{k.Div(k.Mul(k.Subs(q[1], ode.Y, cas.Expr{}), f), speed)}
}
