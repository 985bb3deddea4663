package integrate

import (
	"cmp"
	"slices"

	"odekernel/cas"
)

// Exact derivatives with arbitrary functions. The derivative of F(w, ...) is
// linear in its leader v, the highest derivative in it, and the coefficient
// gives F away:
//
//	F' = dF/dw*w' + (terms without v),   w' = u'*v + (terms without v).
//
// So the leaders are removed from the highest down, each by one integration in
// w. Source: F. Boulier et al., Additive normal forms and integration of
// differential fractions, J. Symbolic Computation 77 (2016).

// byLeaders integrates f if it holds arbitrary functions of x.
func (in *integrator) byLeaders(f cas.Expr) (split, bool) {
	k := in.k
	var closed cas.Expr
	var done []*cas.Atom
	rest := f
	for {
		v, ok := in.leader(rest, done)
		if !ok {
			break
		}
		if g := in.removeLeader(rest, v, done); !g.IsZero() {
			closed, rest = k.Add(closed, g), k.Sub(rest, in.diff(g))
		}
		done = append(done, v)
	}
	stuck := in.stuck(rest)
	if len(stuck) == 0 && closed.IsZero() {
		return split{}, false
	}
	free := in.partWithout(rest, stuck)
	return in.sum(split{closed, k.Sub(rest, free)}, in.afterLeaders(free)), true
}

// afterLeaders integrates what the leaders have left. Derivatives that remain
// come from open integrals, and only an ansatz can tell from which.
func (in *integrator) afterLeaders(f cas.Expr) split {
	if _, ok := in.leader(f, nil); ok {
		return in.first(f, (*integrator).byAtomSubstitution, (*integrator).byAnsatz)
	}
	return in.integrate(f)
}

// leader returns the highest derivative in f that is not done.
func (in *integrator) leader(f cas.Expr, done []*cas.Atom) (*cas.Atom, bool) {
	var best *cas.Atom
	for _, a := range f.Atoms() {
		if a.Kind() == cas.KindFunction && in.order(a) > 0 && !contains(done, a) && (best == nil || in.rank(a, best) > 0) {
			best = a
		}
	}
	return best, best != nil
}

// order counts the derivatives of a function in its arguments that hold x.
func (in *integrator) order(a *cas.Atom) int {
	n := 0
	for i, order := range a.Orders() {
		if a.Args()[i].Has(in.x) {
			n += order
		}
	}
	return n
}

// rank compares derivatives: outer functions first, then by order.
func (in *integrator) rank(a, b *cas.Atom) int {
	nesting := func(a *cas.Atom) int { return len(in.functions(a.Expr().AllAtoms())) }
	return cmp.Or(cmp.Compare(nesting(a), nesting(b)), cmp.Compare(in.order(a), in.order(b)), cas.Compare(a.Expr(), b.Expr()))
}

// removeLeader returns an F whose derivative has the terms of f that are
// linear in v, as far as it brings no finished leader back.
func (in *integrator) removeLeader(f cas.Expr, v *cas.Atom, done []*cas.Atom) cas.Expr {
	k := in.k
	var barred []*cas.Atom
	for _, a := range in.functions(f.Atoms()) {
		if !same(a, v) && (a.Has(v.Expr()) || len(done) > 0 && (a.Has(expressions(done)...) || in.derivative(a).Has(expressions(done)...))) {
			barred = append(barred, a)
		}
	}
	p, ok := polynomialPart(k, in.partWithout(f, barred), v.Expr())
	if !ok || p.At(1).IsZero() || in.changes >= maxChanges {
		return cas.Expr{}
	}
	for i, arg := range v.Args() {
		if orders := slices.Clone(v.Orders()); orders[i] > 0 && arg.Has(in.x) {
			orders[i]--
			w, t := k.Derivative(v.Name(), orders, v.Args()...), in.fresh(f)
			slope := in.diff(arg)
			if slope.IsZero() {
				continue
			}
			return k.Subs(in.over(t).integrate(k.Subs(k.Div(p[1], slope), w, t)).closed, t, w)
		}
	}
	return cas.Expr{}
}

// stuck returns the atoms of f that no antiderivative can account for: those
// with a function that is the derivative of no open integral, and those with an
// open integral whose derivative would bring a function that nothing cancels.
func (in *integrator) stuck(f cas.Expr) []*cas.Atom {
	all := in.field(f)
	var unreachable []cas.Expr
	for _, a := range all {
		if !in.isArbitrary(a) {
			continue
		}
		integrals := slices.DeleteFunc(slices.Clone(all), func(b *cas.Atom) bool {
			return b.Kind() != cas.KindIntegral || in.isArbitrary(b) || !in.derivative(b).Has(a.Expr())
		})
		if len(integrals) == 0 {
			unreachable = append(unreachable, a.Expr())
		} else if len(integrals) == 1 && !f.Has(a.Expr()) {
			unreachable = append(unreachable, integrals[0].Expr())
		}
	}
	if len(unreachable) == 0 {
		return nil
	}
	return slices.DeleteFunc(in.functions(f.Atoms()), func(a *cas.Atom) bool { return !a.Has(unreachable...) })
}
