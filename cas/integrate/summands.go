package integrate

import (
	"slices"

	"odekernel/cas"
)

// Sums of unrelated terms. Differentiation keeps apart the powers of an
// exponential or a root t, and the mean over an angle from the oscillating
// rest, as long as no other atom depends on them. Each such summand is
// therefore integrable on its own if the sum is.

// bySummands integrates f as two independent summands.
func (in *integrator) bySummands(f cas.Expr) (split, bool) {
	for _, t := range in.outermostFirst(f) {
		if part, ok := in.summand(f, t); ok && !part.IsZero() && !part.Equal(f) {
			return in.sum(in.integrate(part), in.integrate(in.k.Sub(f, part))), true
		}
	}
	return split{}, false
}

// summand returns the part of f that belongs to one power of t.
func (in *integrator) summand(f cas.Expr, t *cas.Atom) (cas.Expr, bool) {
	k := in.k
	if t.IsTrig() {
		angles := in.trigAtoms(f.Atoms())
		if len(in.angles(f)) > 1 || slices.ContainsFunc(in.functions(f.Atoms()), func(a *cas.Atom) bool {
			return !a.IsTrig() && in.derivative(a).Has(expressions(angles)...)
		}) {
			return cas.Expr{}, false
		}
		return in.partWithout(f, angles), true
	}
	if !t.Is("exp") && !t.IsRoot() || !in.isTop(t, f) {
		return cas.Expr{}, false
	}
	p, ok := polynomialPart(k, f, t.Expr())
	if !ok || len(p) == 0 {
		return cas.Expr{}, false
	}
	if len(p) == 1 && !in.hasPole(f, t.Expr()) || len(p) == 1 && !p[0].Has(in.x) {
		return cas.Expr{}, false
	}
	return k.Mul(p.Lead(), k.PowInt(t.Expr(), p.Degree())), true
}

// partWithout returns the summand of f that is free of the given atoms.
func (in *integrator) partWithout(f cas.Expr, atoms []*cas.Atom) cas.Expr {
	if len(atoms) == 0 {
		return f
	}
	k := in.k
	order := in.outermostFirst(f)
	// A cosine goes before its sine, whose square it hides.
	slices.SortStableFunc(order, func(a, b *cas.Atom) int { return sineLast(a) - sineLast(b) })
	for _, a := range order {
		if !contains(atoms, a) {
			continue
		}
		p, ok := polynomialPart(k, f, a.Expr())
		if !ok {
			return cas.Expr{}
		}
		if f = p.At(0); a.Is("sin") {
			f = meanOverSine(k, p)
		}
	}
	return f
}

func sineLast(a *cas.Atom) int {
	if a.Is("sin") {
		return 1
	}
	return 0
}

// meanOverSine returns the mean of p(sin(u)) over u.
func meanOverSine(k *cas.Context, p cas.Poly) cas.Expr {
	mean, weight := p.At(0), one
	for n := 2; n < len(p); n += 2 {
		weight = k.Scale(weight, n-1, n)
		mean = k.Add(mean, k.Mul(weight, p[n]))
	}
	return mean
}

// byExponential integrates f as a rational function of an exponential.
func (in *integrator) byExponential(f cas.Expr) (split, bool) {
	for _, a := range in.outermostFirst(f) {
		t := a.Expr()
		if !a.Is("exp") || !in.isTop(a, f) || !slices.ContainsFunc(f.DenFactors(), func(d cas.Factor) bool {
			return !d.Base.Equal(t) && contains(d.Base.Atoms(), a)
		}) {
			continue
		}
		s, entire := in.fractional(f, t)
		left := in.first(s.rest, (*integrator).byAtomSubstitution)
		return in.sum(in.sum(split{closed: s.closed}, left), in.integrate(entire)), true
	}
	return split{}, false
}
