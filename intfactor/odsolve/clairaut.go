package odsolve

// Clairaut's equation F(y', x*y' - y) = 0. Its derivative is y''*dF/dy' = 0, so
// the general solution has a constant slope, and dF/dy' = 0 is its envelope.

import (
	"slices"

	"odekernel/cas"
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
			curves = append(curves, singular(explicit(eq.Y, k.Subs(onEnvelope(k, y, slope), slope, p))))
		}
		if x, ok := linearRoot(k, tangency, eq.X); ok && len(slopes) == 0 {
			curves = append(curves, singular(parametric(eq.X, x, eq.Y, k.Subs(y, eq.X, x)).with(k, slope, parameterT)))
		}
	}
	return curves
}

// onEnvelope rids y = g(p) + f(p) of the terms f with roots of p, whose signs are lost in
// solving for p. On the envelope f' = -g', so f is -g'*f/f', which for a power is rational.
func onEnvelope(k *cas.Context, y, p cas.Expr) cas.Expr {
	f := k.Add(slices.DeleteFunc(k.Terms(y), func(term cas.Expr) bool { return !term.HasAtom(isRootOf(p)) })...)
	if f.IsZero() {
		return y
	}
	if g, ratio := k.Sub(y, f), k.Div(f, k.Diff(f, p)); ratio.IsRationalIn(p) {
		return k.Sub(g, k.Mul(k.Diff(g, p), ratio))
	}
	return y
}
