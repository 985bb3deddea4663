package integrate

import (
	"slices"

	"odekernel/cas"
)

// The potential of a gradient is built one variable at a time: the integral of
// one entry is subtracted from the others, which frees them of its variable.
// The variables may come in any order, so one whose integral closes goes
// first. An integral that stays open is written, where possible, so that its
// integrand holds no other variable.

// An entry is a component of the gradient that is still to be integrated.
type entry struct{ value, variable cas.Expr }

// difficulty ranks polynomials before rational functions, and those before the rest.
func (e entry) difficulty(k *cas.Context) int {
	rank := 0
	if !newIntegrator(k, e.variable).isRational(e.value) {
		rank = 2
	}
	if inDenominator(e.value, e.variable) {
		rank++
	}
	return rank
}

// Potential returns R with dR/dvs[i] = gradient[i], or false if it finds none.
// R may hold open integrals.
func Potential(k *cas.Context, gradient, vs []cas.Expr) (r cas.Expr, ok bool) {
	entries := make([]entry, len(vs))
	var steps int64
	for i, v := range vs {
		entries[i] = entry{gradient[i], v}
		steps += 3 * allowance(k, gradient[i])
	}
	err := k.Share(steps, func() {
		r = shortestPotential(k, entries)
		for i, v := range vs {
			if !k.Same(k.Diff(r, v), gradient[i]) {
				return
			}
		}
		ok = true
	})
	return r, ok && err == nil
}

// shortestPotential also tries the reverse order if the first leaves two
// arctangents: in x, arctan(y + 1/x) shows as arctan(y) - arctan(x + y + x*y^2).
func shortestPotential(k *cas.Context, entries []entry) cas.Expr {
	r := potential(k, slices.Clone(entries))
	if len(slices.DeleteFunc(slices.Clone(r.Atoms()), func(a *cas.Atom) bool { return !a.Is("arctan") })) > 1 {
		slices.Reverse(entries)
		// The first order has done its work if this one fails.
		_ = k.Share(solverSteps, func() {
			if other := potential(k, entries); other.Size() < r.Size() {
				r = other
			}
		})
	}
	return r
}

func potential(k *cas.Context, entries []entry) cas.Expr {
	var r cas.Expr
	for len(entries) > 0 {
		i, part := nextIntegral(k, entries)
		done := entries[i].variable
		r, entries = k.Add(r, part), slices.Delete(entries, i, i+1)
		for j, e := range entries {
			value := k.Sub(e.value, k.Diff(part, e.variable))
			if value.Has(done) {
				// What still shows is constant, as arctanh(y) less its logarithms is.
				// Integrated as a parameter, it puts the gradient's own form back.
				value = k.Simplify(value)
			}
			entries[j].value = value
		}
	}
	return r
}

// nextIntegral chooses the entry to integrate and returns its integral.
func nextIntegral(k *cas.Context, entries []entry) (int, cas.Expr) {
	if i := slices.IndexFunc(entries, func(e entry) bool { return e.value.IsZero() }); i >= 0 {
		return i, cas.Expr{}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return a.difficulty(k) - b.difficulty(k) })
	splits := make([]split, len(entries))
	for i, e := range entries {
		in := newIntegrator(k, e.variable)
		if splits[i] = verified(in, e.value); splits[i].isClosed() {
			return i, in.preferring(splits[i], in.primitivesOf(entries)).closed
		}
	}
	for i, e := range entries {
		var others []cas.Expr
		for j, other := range entries {
			if j != i {
				others = append(others, other.variable)
			}
		}
		for _, s := range []split{compact(splits[i], e.value), splits[i]} {
			if open, ok := openAlone(k, s.rest, e.variable, others); ok {
				return i, k.Add(s.closed, open)
			}
		}
	}
	best := 0
	for i, e := range entries {
		if splits[i] = compact(splits[i], e.value); splits[i].rest.Size() < splits[best].rest.Size() {
			best = i
		}
	}
	return best, k.Add(splits[best].closed, k.Integral(splits[best].rest, entries[best].variable))
}

// primitivesOf returns the primitives of x that the entries show, so that the
// potential can be written in them: arctanh(x) in place of two logarithms.
func (in *integrator) primitivesOf(entries []entry) []*cas.Atom {
	var known []*cas.Atom
	for _, e := range entries {
		known = append(known, in.strangers(e.value, known)...)
	}
	return known
}

// openAlone writes Int(f, v) through open integrals whose integrands are free
// of the other variables.
func openAlone(k *cas.Context, f, v cas.Expr, others []cas.Expr) (cas.Expr, bool) {
	if !f.Has(others...) {
		return k.Integral(f, v), true
	}
	if open, ok := openAlong(k, f, v, others); ok {
		return open, true
	}
	// Terms with different factors in the other variables get an integral each.
	monomials, coeffs := k.Collect(f, others...)
	var opens []cas.Expr
	var mixed cas.Expr
	for i, m := range monomials {
		if m.Has(v) {
			mixed = k.Add(mixed, k.Mul(m, coeffs[i]))
		} else {
			opens = append(opens, k.Mul(m, Integrate(k, coeffs[i], v)))
		}
	}
	if !mixed.IsZero() {
		open, ok := openAlong(k, mixed, v, others)
		if !ok {
			return cas.Expr{}, false
		}
		opens = append(opens, open)
	}
	return k.Add(opens...), true
}

// openAlong writes Int(f, v) as a factor without v times Intat(g(t), t = u),
// for a u that is a Moebius function of a power of one variable.
func openAlong(k *cas.Context, f, v cas.Expr, others []cas.Expr) (cas.Expr, bool) {
	t := cas.Unused("_t", append([]cas.Expr{f, v}, others...)...)
	for _, u := range mixedArguments(k, f, v, others) {
		du := k.Diff(u, v)
		if du.IsZero() {
			continue
		}
		// The integrand is written in t by eliminating such a variable.
		for _, w := range append([]cas.Expr{v}, others...) {
			line, ok := k.Coeffs(k.Sub(u.Num(), k.Mul(t, k.Den(u))), w)
			n := line.Degree()
			if !ok || n < 1 || line.Stride() != n {
				continue
			}
			value := k.Pow(k.Div(line[0], line[n]).Neg(), cas.Frac(1, n))
			free, g := k.Separate(k.Subs(k.Div(f, du), w, value), t)
			if !free.Has(v) && !g.Has(v) && !g.Has(others...) && (w.Equal(v) || !free.Has(others...)) {
				return k.Mul(free, k.IntegralAt(g, t, u)), true
			}
			break
		}
	}
	return cas.Expr{}, false
}

// mixedArguments returns the combinations of v with other variables that f may
// depend on: the arguments of its functions, then quotients and products.
func mixedArguments(k *cas.Context, f, v cas.Expr, others []cas.Expr) []cas.Expr {
	var us []cas.Expr
	add := func(u cas.Expr) {
		if u.Has(v) && u.Has(others...) && !slices.ContainsFunc(us, u.Equal) {
			us = append(us, u)
		}
	}
	for _, a := range f.AllAtoms() {
		if a.Kind() != cas.KindIntegral {
			for _, arg := range a.Args() {
				add(arg)
			}
		}
	}
	for _, w := range others {
		if f.Has(w) {
			add(k.Div(v, w))
			add(k.Mul(v, w))
		}
	}
	return us
}
