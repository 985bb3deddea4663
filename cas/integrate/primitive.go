package integrate

import (
	"slices"

	"odekernel/cas"
)

// Integration by parts, for a polynomial in a primitive t: a logarithm, an
// inverse function, an open integral. If a = b' + c*t' with a constant c, then
//
//	a*t^n = (b*t^n + c*t^(n+1)/(n+1))' - n*b*t'*t^(n-1).
//
// By Liouville's theorem b needs no primitive that the integrand lacks.
// Source: M. Bronstein, Symbolic Integration I, section 5.8.

// byPrimitive integrates f as a rational function of its outermost primitive.
func (in *integrator) byPrimitive(f cas.Expr) (split, bool) {
	for _, t := range in.outermostFirst(f) {
		if in.isPrimitive(t) && in.isTop(t, f) && !in.derivative(t).Has(t.Expr()) {
			return in.overPrimitive(f, t.Expr())
		}
	}
	return split{}, false
}

// byParts treats x itself as the primitive, which it is when the derivatives
// of all other atoms are free of it: x*sec(x)^2.
func (in *integrator) byParts(f cas.Expr) (split, bool) {
	x, _ := in.x.Atom()
	if !contains(f.Atoms(), x) || slices.ContainsFunc(in.functions(f.Atoms()), func(a *cas.Atom) bool {
		return !a.IsTrig() && !a.Is("exp") || contains(in.derivative(a).Atoms(), x) || len(in.functions(argumentAtoms(a))) > 0
	}) {
		return split{}, false
	}
	return in.overPrimitive(f, in.x)
}

func argumentAtoms(a *cas.Atom) []*cas.Atom {
	var atoms []*cas.Atom
	for _, arg := range a.Args() {
		atoms = append(atoms, arg.Atoms()...)
	}
	return atoms
}

func (in *integrator) overPrimitive(f, t cas.Expr) (split, bool) {
	k := in.k
	var s split
	entire := f
	if in.hasPole(f, t) {
		s, entire = in.fractional(f, t)
		s = in.sum(split{closed: s.closed}, in.first(s.rest, (*integrator).byAtomSubstitution, (*integrator).byArgument, (*integrator).byInverse))
	}
	p, ok := in.coeffs(entire, t)
	if !ok {
		return split{}, false
	}
	p = slices.Clone(p)
	known := slices.DeleteFunc(in.field(f), func(a *cas.Atom) bool { return !in.isPrimitive(a) })
	dt := in.diff(t)
	for n := p.Degree(); n > 0; n-- {
		part := in.within(p[n], known)
		b, c, ok := in.linearIn(part.closed, t)
		if !ok {
			part, b, c = split{rest: p[n]}, cas.Expr{}, cas.Expr{}
		}
		power := k.PowInt(t, n)
		s = in.sum(s, split{k.Mul(k.Add(b, k.Mul(k.Scale(c, 1, n+1), t)), power), k.Mul(part.rest, power)})
		p[n-1] = in.independent(k.Sub(p[n-1], k.Mul(cas.Int(n), b, dt)))
	}
	return in.sum(s, in.preferring(in.integrate(p.At(0)), known)), true
}

// linearIn writes e as b + c*t with a constant c.
func (in *integrator) linearIn(e, t cas.Expr) (b, c cas.Expr, ok bool) {
	p, ok := in.coeffs(e, t)
	if !ok || len(p) > 2 {
		return b, c, false
	}
	c, ok = in.constant(p.At(1))
	return p.At(0), c, ok
}

// within splits f so that the closed part has no primitives but the known ones.
func (in *integrator) within(f cas.Expr, known []*cas.Atom) split {
	k := in.k
	s := in.integrate(f)
	if strangers := in.strangers(s.closed, known); len(strangers) > 0 {
		kept := s.closed
		for _, a := range strangers {
			p, _ := in.coeffs(kept, a.Expr())
			kept = p.At(0)
		}
		s = split{kept, k.Sub(f, in.diff(kept))}
	}
	if s.isClosed() {
		return s
	}
	if g, ok := in.combination(s.rest, known); ok {
		return split{closed: k.Add(s.closed, g)}
	}
	return s
}

// preferring rewrites s through the known primitives where they serve as well
// as its own: ln(1 - x) for ln(x - 1), or an open integral for the rest.
func (in *integrator) preferring(s split, known []*cas.Atom) split {
	k := in.k
	if len(known) == 0 {
		return s
	}
	var own []cas.Expr
	for _, a := range in.strangers(s.closed, known) {
		c, _, ok := in.termIn(s.closed, a.Expr())
		if !ok {
			continue
		}
		term := k.Mul(c, a.Expr())
		if g, ok := in.combination(in.diff(term), known); ok {
			s.closed = k.Add(s.closed, term.Neg(), g)
		} else {
			own = append(own, term)
		}
	}
	if total := k.Add(own...); len(own) > 1 {
		if g, ok := in.combination(in.diff(total), known); ok {
			s.closed = k.Add(s.closed, total.Neg(), g)
		}
	}
	if !s.isClosed() {
		if g, ok := in.combination(s.rest, known); ok {
			return split{closed: k.Add(s.closed, g)}
		}
	}
	return s
}

// strangers returns the primitives of e that are not among the known ones.
func (in *integrator) strangers(e cas.Expr, known []*cas.Atom) []*cas.Atom {
	return slices.DeleteFunc(in.outermostFirst(e), func(a *cas.Atom) bool {
		return !in.isPrimitive(a) || contains(known, a)
	})
}

// combination integrates f as a linear combination of the known primitives.
// An open integral takes part with its integrand reduced, as f already is.
func (in *integrator) combination(f cas.Expr, known []*cas.Atom) (cas.Expr, bool) {
	k := in.k
	var candidates, derivatives []cas.Expr
	for _, a := range known {
		s := split{rest: in.derivative(a)}
		if a.Kind() == cas.KindIntegral {
			if reduced := in.integrate(s.rest); !reduced.isClosed() {
				s = reduced
			}
		}
		candidates, derivatives = append(candidates, k.Sub(a.Expr(), s.closed)), append(derivatives, s.rest)
	}
	// arccosh does not stand in for arcsin at the price of a factor I.
	g, ok := in.combine(f, candidates, derivatives)
	return g, ok && (!g.IsComplex() || f.IsComplex())
}

// combine returns the linear combination of the candidates, whose derivatives
// are given, that has the derivative f.
func (in *integrator) combine(f cas.Expr, candidates, derivatives []cas.Expr) (cas.Expr, bool) {
	k := in.k
	columns := make([][]cas.Expr, 0, len(candidates)+1)
	for _, d := range derivatives {
		columns = append(columns, []cas.Expr{d})
	}
	for _, c := range k.Relations(append(columns, []cas.Expr{f}), in.x) {
		if last := c[len(candidates)]; !last.IsZero() {
			terms := make([]cas.Expr, len(candidates))
			for i, g := range candidates {
				terms[i] = k.Mul(c[i], g)
			}
			return k.Div(k.Add(terms...), last.Neg()), true
		}
	}
	return cas.Expr{}, false
}
