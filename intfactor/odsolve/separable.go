package odsolve

// y' = f(x)*g(y) has the solution Int(1/g, y) = Int(f, x) + C, and the zeros of
// g besides.

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor"
	"odekernel/intfactor/internal/exprs"
)

// mixes reports whether x and y meet in an atom or in a factor of the
// denominator of e.
func mixes(e, x, y cas.Expr) bool {
	return slices.ContainsFunc(e.Atoms(), func(a *cas.Atom) bool { return a.Has(x) && a.Has(y) }) ||
		slices.ContainsFunc(e.DenFactors(), func(f cas.Factor) bool { return f.Base.Has(x) && f.Base.Has(y) })
}

// separate writes e as f(x)*g(y).
func separate(k *cas.Context, e, x, y cas.Expr) (f, g cas.Expr, ok bool) {
	if f, g = k.Separate(e, y); !g.Has(x) {
		return f, g, true
	}
	if !g.HasAtom(func(a *cas.Atom) bool { return a.Kind() != cas.KindName && a.Has(x) && a.Has(y) }) ||
		!maySeparate(k, g, x, y) || !k.FreeOf(logDerivative(k, g, y), x) {
		return f, g, false
	}
	// The product is hidden, as in sin(x + y) + sin(x - y).
	if f, g = k.Separate(k.Simplify(k.ExpandTrig(e)), y); !g.Has(x) {
		return f, g, true
	}
	for at := 1; at < 4; at++ {
		if k.Try(func() { g = varying(k, k.Subs(e, x, cas.Int(at)), y); f, ok = k.Without(k.Div(e, g), y) }) == nil && ok {
			return f, g, true
		}
	}
	return f, g, false
}

// maySeparate tests modulo a prime that e_y/e is free of x.
func maySeparate(k *cas.Context, e, x, y cas.Expr) bool {
	parts := k.Independent(e, k.Diff(e, y))
	for seed := range uint64(maxSamplePoints) {
		sample := k.Sample(seed)
		below, isDefined := sampleLogSlope(sample, parts[0], x)
		if above, ok := sampleLogSlope(sample, parts[1], x); ok && isDefined {
			return above == below
		}
	}
	return true
}

func bySeparation(s *solver, ode intfactor.ODE) answer {
	k := s.k
	f, g, ok := separate(k, ode.Phi, ode.X, ode.Y)
	if !ok {
		return answer{}
	}
	if g.NumTerms() > 1 && g.HasAtom(exprs.HasBranches) {
		if t, ok := asTrinomial(k, ode); ok && t.h.IsZero() && !t.g.IsZero() {
			return byBernoulli(s, ode) // which is explicit at once
		}
	}
	left := integrate.Integrate(k, k.Inv(g), ode.Y)
	right := k.Add(integrate.Integrate(k, f, ode.X), s.constant())
	a := answerOf(implicit(left, right), stepOn(StepSeparable, ode, k.Inv(g), f, left, right))
	if len(s.open) > 1 { // the equilibria of the equation as given are found anyway
		a.solutions = append(a.solutions, singularCurves(factorsWith(k, g, ode.Y), ode.X, ode.Y)...)
	}
	return a
}

// byPowerOfSlope solves y'^n = f(x)*g(y) for an exponent above 2, or a symbolic
// one, through the principal root, and its negative if n is even.
func byPowerOfSlope(s *solver, eq intfactor.Equation) answer {
	k, slope := s.k, cas.Primed(eq.Y, 1)
	t, ok := asTrinomial(k, firstOrder(eq.X, slope, eq.Expr))
	if !ok || !t.g.IsZero() || t.h.IsZero() || t.n.Has(eq.Y) || t.n.Equal(cas.Int(2)) {
		return answer{}
	}
	roots := []cas.Expr{k.Pow(k.Div(t.h, t.f).Neg(), k.Inv(t.n))}
	if n, ok := t.n.Int(); ok && n%2 == 0 {
		roots = append(roots, roots[0].Neg())
	}
	return s.eachBranch(eq, roots, s.classical)
}
