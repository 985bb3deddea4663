package integrate

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/modular"
)

// The special functions that reduced terms lead to. With v = u - u(x0),
//
//	Ei(v)' = exp(v)*v'/v,   Si(v)' = sin(v)*v'/v,   Ci(v)' = cos(v)*v'/v
//
// account for a simple pole at x0, and erf and erfi for a quadratic exponent.

// transcendentalRest integrates the reduced term r*h, where h is not algebraic.
func (in *integrator) transcendentalRest(r, h cas.Expr) split {
	k := in.k
	var s split
	if u, ok := in.rationalExponent(h); ok {
		for _, part := range in.partialFractions(r, u) {
			term := k.Mul(part, h)
			if g, ok := in.exponentialIntegral(term, part, u); ok {
				s.closed = k.Add(s.closed, g)
			} else {
				s.rest = k.Add(s.rest, term)
			}
		}
		if !s.isClosed() && inDenominator(u, in.x) {
			if g, ok := in.exponentialIntegrals(r, h, u); ok {
				return split{closed: g}
			}
		}
	} else {
		s.rest = k.Mul(r, h)
	}
	return in.sum(split{closed: s.closed}, in.first(s.rest, (*integrator).byRadicals, (*integrator).byPower))
}

// rationalExponent returns u if h = exp(u) with a rational u.
func (in *integrator) rationalExponent(h cas.Expr) (cas.Expr, bool) {
	k := in.k
	var terms []cas.Expr
	for _, a := range in.functions(h.Atoms()) {
		u, ok := a.Logarithm()
		if !ok || !in.isRational(u) {
			return cas.Expr{}, false
		}
		terms = append(terms, k.Scale(u, in.exponent(h, a), 1))
	}
	return k.Add(terms...), true
}

// partialFractions returns the summands of r that need a special function
// each: one for each pole if the exponent or angle u is linear.
func (in *integrator) partialFractions(r, u cas.Expr) []cas.Expr {
	k := in.k
	if in.diff(u).Has(in.x) {
		p, _ := polynomialPart(k, r, in.x)
		if whole := k.PolyEval(p, in.x); !inDenominator(u, in.x) && !whole.IsZero() && !whole.Equal(r) {
			return []cas.Expr{whole, k.Sub(r, whole)}
		}
		return []cas.Expr{r}
	}
	p, fractions := k.Apart(r, in.x)
	var parts []cas.Expr
	if len(p) > 0 {
		parts = append(parts, k.PolyEval(p, in.x))
	}
	for _, f := range fractions {
		parts = append(parts, k.Mul(k.PolyEval(f.Num, in.x), k.PowInt(f.Base, -f.Exp)))
	}
	return parts
}

// exponentialIntegral integrates term = r*exp(u) by Ei, erf or erfi.
func (in *integrator) exponentialIntegral(term, r, u cas.Expr) (cas.Expr, bool) {
	k := in.k
	if v, ok := in.vanishingAtPoles(r, u); ok {
		return in.fit(term, k.Call("Ei", v))
	}
	// If u = a*v^2 + c and r is a multiple of v', then v is a multiple of u'/r.
	v := k.Div(in.diff(u), r)
	curvature := k.Div(in.diff(v), r)
	if curvature.IsZero() || curvature.Has(in.x) {
		return cas.Expr{}, false
	}
	_, v = k.Separate(v, in.x)
	name, a := "erfi", k.Div(in.diff(u), in.diff(k.Mul(v, v)))
	if a.LeadSign() < 0 {
		name, a = "erf", a.Neg()
	}
	return in.fit(term, k.Call(name, k.Mul(anyRoot(k, a, 2), v)))
}

// exponentialIntegrals integrates the reduced term r*h, where h = exp(u), by a
// sum of Ei(u - c), in which c is the value of u at a pole of r or at infinity.
// Where u has poles the reduction changes their derivatives, so it is applied
// to those as well.
func (in *integrator) exponentialIntegrals(r, h, u cas.Expr) (cas.Expr, bool) {
	k := in.k
	num, den := numeratorAndDenominator(k, u, in.x)
	var values []cas.Expr
	if len(num) <= len(den) {
		values = append(values, k.Div(num.At(den.Degree()), den.Lead()))
	}
	for _, d := range r.DenFactors() {
		if p, _ := k.Coeffs(d.Base, in.x); len(p) > 1 {
			if inverse, ok := inverseMod(k, den, p); ok {
				if c := mulMod(k, num, inverse, p); len(c) < 2 {
					values = append(values, c.At(0))
				}
			}
		}
	}
	du := in.diff(u)
	candidates, rests := make([]cas.Expr, len(values)), make([]cas.Expr, len(values))
	for i, c := range values {
		var q cas.Expr
		q, rests[i] = in.reduce(k.Div(du, k.Sub(u, c)), du)
		candidates[i] = k.Sub(k.Mul(k.Exp(c), k.Call("Ei", k.Sub(u, c))), k.Mul(q, h))
	}
	return in.combine(r, candidates, rests)
}

// vanishingAtPoles returns v = u + c, if r is a constant multiple of v'/v.
func (in *integrator) vanishingAtPoles(r, u cas.Expr) (cas.Expr, bool) {
	k := in.k
	du := in.diff(u)
	multiple := k.Div(du, r)
	factor := k.Div(in.diff(multiple), du)
	if factor.IsZero() || factor.Has(in.x) {
		return cas.Expr{}, false
	}
	return k.Div(multiple, factor), true
}

// byTrigIntegrals integrates the terms r*sin(u) and r*cos(u) of a reduced f by
// Si and Ci.
func (in *integrator) byTrigIntegrals(f cas.Expr) (split, bool) {
	k := in.k
	var s split
	monomials, coeffs := in.collect(f)
	for i, m := range monomials {
		wave, ok := m.Atom()
		if !ok || !wave.IsTrig() || !in.isRational(argument(wave)) {
			s.rest = k.Add(s.rest, k.Mul(coeffs[i], m))
			continue
		}
		u := argument(wave)
		for _, r := range in.partialFractions(coeffs[i], u) {
			v, ok := in.vanishingAtPoles(r, u)
			if !ok {
				s.rest = k.Add(s.rest, k.Mul(r, m))
				continue
			}
			phase, si, ci := k.Sub(u, v), k.Call("Si", v), k.Call("Ci", v)
			g := k.Add(k.Mul(k.Cos(phase), si), k.Mul(k.Sin(phase), ci))
			if wave.Is("cos") {
				g = k.Sub(k.Mul(k.Cos(phase), ci), k.Mul(k.Sin(phase), si))
			}
			s.closed = k.Add(s.closed, k.Mul(k.Div(k.Mul(r, v), in.diff(v)), g))
		}
	}
	return s, !s.closed.IsZero()
}

// radicands returns the distinct radicands of the roots among the atoms, and
// the least common multiple of the orders of those roots.
func radicands(atoms []*cas.Atom) (bases []cas.Expr, order int) {
	order = 1
	for _, a := range atoms {
		if base, n := a.Radicand(); a.IsRoot() {
			order = modular.LCM(order, n)
			if !slices.ContainsFunc(bases, base.Equal) {
				bases = append(bases, base)
			}
		}
	}
	return bases, order
}
