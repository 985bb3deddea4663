package odsolve

// Clairaut's equation F(y', x*y' - y) = 0. Its derivative is y''*dF/dy' = 0, so
// the general solution has a constant slope, and dF/dy' = 0 is its envelope.
//
// In the variables X(x), Y(y) the first factor is instead
// y'' = (X''/X')*y' - (Y''/Y')*y'^2, and the constant is the slope dY/dX.

import (
	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

// slopeDerivative returns F_x + y'*F_y, the derivative of F at constant slope.
func slopeDerivative(k *cas.Context, f, x, y cas.Expr) cas.Expr {
	return k.Add(k.Diff(f, x), k.Mul(cas.Primed(y, 1), k.Diff(f, y)))
}

func isClairaut(k *cas.Context, eq intfactor.Equation) bool {
	return eq.Expr.Has(eq.Y) && k.IsZero(slopeDerivative(k, eq.Expr, eq.X, eq.Y))
}

func byClairaut(s *solver, eq intfactor.Equation) answer {
	k, slope := s.k, cas.Primed(eq.Y, 1)
	if !isClairaut(k, eq) {
		return answer{}
	}
	c := s.constant()
	lines := k.Subs(eq.Expr, slope, c)
	a := answerOf(implicit(lines, cas.Expr{}), trace.New(StepClairaut, slope, c, lines))
	s.attempt(tidyShare, func() { a.solutions = append(a.solutions, s.envelope(eq)...) })
	return a
}

// envelope returns the envelope of a Clairaut equation that is not polynomial in
// y'. That of a polynomial one is its discriminant, which is always examined.
func (s *solver) envelope(eq intfactor.Equation) []Solution {
	k, slope := s.k, cas.Primed(eq.Y, 1)
	if _, isPolynomial := k.Coeffs(eq.Expr.Num(), slope); isPolynomial {
		return nil
	}
	var curves []Solution
	for _, y := range s.realRoots(eq.Expr, eq.Y) {
		tangency := k.Diff(y, slope)
		slopes := s.realRoots(tangency, slope)
		for _, p := range slopes {
			curves = append(curves, singular(explicit(eq.Y, k.Subs(y, slope, p))))
		}
		if x, ok := linearRoot(k, tangency, eq.X); ok && len(slopes) == 0 {
			curves = append(curves, singular(parametric(eq.X, x, eq.Y, k.Subs(y, eq.X, x)).with(k, slope, parameterT)))
		}
	}
	return curves
}

// byClairautChange looks for variables X(x) and Y(y), powers or exponentials, in
// which the solutions are straight lines or parabolas.
func byClairautChange(s *solver, eq intfactor.Equation) answer {
	k, x, y, slope := s.k, eq.X, eq.Y, cas.Primed(eq.Y, 1)
	f := eq.Expr.Num()
	one := cas.Int(1)
	ofX, ofY := []cas.Expr{k.Inv(x), one}, []cas.Expr{k.Inv(y), one}
	for _, atom := range f.Atoms() {
		if atom.Is("sin") && atom.Has(y) && !atom.Has(x, slope) {
			tangent := k.Tan(atom.Args()[0])
			ofY = append(ofY, tangent, k.Inv(tangent))
		}
	}
	// The terms of y'' = A(x)*y' + B(y)*y'^2 + c/Y', for Y = y and y^2, and the
	// one that Y = (x^m*y)^n adds.
	var terms []cas.Expr
	for _, a := range ofX {
		terms = append(terms, k.Mul(a, slope))
	}
	for _, b := range ofY {
		terms = append(terms, k.Mul(b, slope, slope))
	}
	forces := len(terms)
	terms = append(terms, one, k.Inv(y), k.Div(y, k.Mul(x, x)))

	weights, ok := secondOrderFit(k, eq, terms)
	if !ok {
		return answer{}
	}
	second := k.Dot(weights, terms)
	var value cas.Expr
	if weights[len(terms)-1].IsZero() {
		a, b := k.Dot(weights[:len(ofX)], ofX), k.Dot(weights[len(ofX):forces], ofY)
		mu := k.Inv(k.Mul(integrate.Exp(k, a, x), integrate.Exp(k, b, y)))
		force := k.Mul(mu, k.Dot(weights[forces:], terms[forces:]))
		if force.Has(y) {
			return answer{}
		}
		value = k.Div(k.Add(s.constant(), integrate.Integrate(k, force, x)), mu)
	} else if value, ok = s.logarithmicSlope(x, y, second); !ok {
		return answer{}
	}
	step := trace.New(StepClairautChange, cas.Primed(y, 2), second, slope, value)
	return curvesOf(k, k.Subs(eq.Expr, slope, value), constantNamed(s.minted), y).after(step)
}

// logarithmicSlope integrates y” = second once, if it is an equation for y'/y.
func (s *solver) logarithmicSlope(x, y, second cas.Expr) (cas.Expr, bool) {
	k, u := s.k, s.unknown()
	rate := k.Sub(k.Div(k.Subs(second, cas.Primed(y, 1), k.Mul(u, y)), y), k.Mul(u, u))
	if rate.Has(y) {
		return rate, false
	}
	found := s.solveODE(firstOrder(x, u, rate))
	if !found.found() || found.solutions[0].Form != Explicit {
		return rate, false
	}
	return k.Mul(found.solutions[0].Relations[0].Rhs, y), true
}

// secondOrderFit returns constant weights such that the derivative of eq is
// y” = sum of weights*terms on its solutions.
func secondOrderFit(k *cas.Context, eq intfactor.Equation, terms []cas.Expr) ([]cas.Expr, bool) {
	x, y, slope := eq.X, eq.Y, cas.Primed(eq.Y, 1)
	f := eq.Expr.Num()
	var entries []cas.Expr
	var places []int
	bend := k.Diff(f, slope)
	for i, term := range terms {
		if f.Has(x) || !term.Has(x) {
			entries, places = append(entries, k.Mul(term, bend)), append(places, i)
		}
	}
	entries = append(entries, slopeDerivative(k, f, x, y))
	clearing := cas.Int(1)
	for _, e := range entries {
		if len(e.DenFactors()) > 0 {
			clearing = k.Mul(clearing, k.Den(k.Mul(clearing, e)))
		}
	}
	for i, e := range entries {
		entries[i] = k.Mul(clearing, e)
	}
	entries, ok := remainders(k, f, entries...)
	if !ok {
		return nil, false
	}
	columns := make([][]cas.Expr, len(entries))
	for i, e := range entries {
		columns[i] = []cas.Expr{e}
	}
	for _, v := range k.Relations(columns, x, y, slope) {
		if last := v[len(places)]; !last.IsZero() {
			weights := make([]cas.Expr, len(terms))
			for j, i := range places {
				weights[i] = k.Div(v[j], last)
			}
			return weights, true
		}
	}
	return nil, false
}

// curvesOf returns the families of curves in f = 0: its factors that hold both
// the constant and y.
func curvesOf(k *cas.Context, f, c, y cas.Expr) (a answer) {
	for _, factor := range factorsWith(k, f, c) {
		if factor.Has(y) {
			a.solutions = append(a.solutions, implicit(factor, cas.Expr{}))
		}
	}
	return a
}
