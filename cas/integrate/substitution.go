package integrate

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/modular"
)

// Changes of variable: Int(g(u)*u', x) = Int(g(t), t) at t = u.

// change integrates f as g in t, and returns to x by t = u.
func (in *integrator) change(f, g, t, u cas.Expr) split {
	s := in.over(t).integrate(g)
	return in.changedBack(f, in.k.Subs(s.closed, t, u), s.rest, t, u)
}

// changedBack completes a split of f whose rest is still written in t = u.
func (in *integrator) changedBack(f, closed, rest, t, u cas.Expr) split {
	if closed.IsZero() {
		return split{rest: f}
	}
	s := split{closed: in.withoutConstant(closed)}
	if !rest.IsZero() {
		s.rest = in.k.Mul(in.k.Subs(rest, t, u), in.diff(u))
	}
	return s
}

// byAtomSubstitution looks for an atom u such that f/u' depends on u alone:
// the derivative-divides rule.
func (in *integrator) byAtomSubstitution(f cas.Expr) (split, bool) {
	k := in.k
	if in.changes >= maxChanges {
		return split{}, false
	}
	t := in.fresh(f)
	for _, u := range in.functions(f.AllAtoms()) {
		if hasConjugate(u) || u.IsTrig() || in.isArbitrary(u) || in.derivative(u).IsZero() {
			continue
		}
		if g := k.Subs(k.Div(f, in.derivative(u)), u.Expr(), t); !g.Has(in.x) {
			return in.change(f, g, t, u.Expr()), true
		}
	}
	return split{}, false
}

// byArgument is derivative-divides for a compound u, which is the argument of a
// function, or whose square that is. It must be linear in one of its atoms.
func (in *integrator) byArgument(f cas.Expr) (split, bool) {
	k := in.k
	if in.changes >= maxChanges {
		return split{}, false
	}
	for _, a := range in.functions(f.AllAtoms()) {
		u := a.Args()[len(a.Args())-1]
		if a.Kind() == cas.KindIntegral || u.NumTerms() == 1 && len(u.Atoms()) == 1 {
			continue
		}
		for _, w := range in.outermostFirst(u) {
			if w.IsTrig() || w.IsRoot() {
				continue
			}
			p, _ := k.Coeffs(u, w.Expr())
			if len(p) == 3 && !p[2].Has(in.x) {
				p = k.PolyDeriv(p)
			}
			if len(p) != 2 {
				continue
			}
			v, t := k.PolyEval(p, w.Expr()), in.fresh(f)
			if dv := in.diff(v); !dv.IsZero() {
				if g := k.Subs(k.Div(f, dv), w.Expr(), k.Div(k.Sub(t, p[0]), p[1])); !g.Has(in.x) {
					return in.change(f, g, t, v), true
				}
			}
		}
	}
	return split{}, false
}

// inverses gives, for a function t = f(u) that is worth undoing, u in terms of t.
var inverses = []struct {
	name string
	undo func(k *cas.Context, t cas.Expr) cas.Expr
}{
	{"ln", (*cas.Context).Exp},
	{"LambertW", func(k *cas.Context, t cas.Expr) cas.Expr { return k.Mul(t, k.Exp(t)) }},
}

// byInverse takes as the variable a function of a linear expression that can
// be undone: 1/ln(x) becomes exp(t)/t.
func (in *integrator) byInverse(f cas.Expr) (split, bool) {
	k := in.k
	if in.changes >= maxChanges {
		return split{}, false
	}
	for _, a := range in.functions(f.AllAtoms()) {
		for _, inverse := range inverses {
			if !a.Is(inverse.name) {
				continue
			}
			line, _ := k.Coeffs(argument(a), in.x)
			if len(line) != 2 || in.onlyInPowers(f, a) {
				continue
			}
			t := in.fresh(f)
			x := k.Div(k.Sub(inverse.undo(k, t), line[0]), line[1])
			g := k.Mul(k.Subs(k.Subs(f, a.Expr(), t), in.x, x), k.Diff(x, t))
			if s := in.change(f, g, t, a.Expr()); s.isClosed() {
				return s, true
			}
			return split{}, false
		}
	}
	return split{}, false
}

// onlyInPowers reports whether the atom a occurs in f only as the logarithm
// within symbolic powers.
func (in *integrator) onlyInPowers(f cas.Expr, a *cas.Atom) bool {
	return !contains(f.Atoms(), a) && !slices.ContainsFunc(in.functions(f.AllAtoms()), func(b *cas.Atom) bool {
		return contains(argumentAtoms(b), a) && (!b.Is("exp") || in.k.Div(argument(b), a.Expr()).Has(in.x))
	})
}

// byPower integrates f in t = x^n, if x*f depends on that power alone.
func (in *integrator) byPower(f cas.Expr) (split, bool) {
	k := in.k
	g := k.Mul(f, in.x)
	n := in.powerStride(0, g)
	for _, a := range in.functions(g.AllAtoms()) {
		if a.Kind() == cas.KindIntegral {
			return split{}, false
		}
		for _, arg := range a.Args() {
			if !a.Is("ln") || !arg.Equal(in.x) {
				n = in.powerStride(n, arg)
			}
		}
	}
	if n < 2 || in.changes >= maxChanges {
		return split{}, false
	}
	t := in.fresh(f)
	g = k.Div(k.Subs(g, in.x, k.Pow(t, cas.Frac(1, n))), k.Scale(t, n, 1))
	return in.change(f, g, t, k.PowInt(in.x, n)), true
}

// powerStride returns the greatest common divisor of n and the exponents of x
// in e, outside other atoms.
func (in *integrator) powerStride(n int, e cas.Expr) int {
	if n == 1 {
		return n
	}
	num, _ := in.coeffs(e.Num(), in.x)
	den, _ := in.coeffs(in.k.Den(e), in.x)
	return modular.GCD(n, modular.GCD(num.Stride(), den.Stride()))
}

// byChainRule recognises the derivative of a product of exponentials, or of a
// sine or cosine, whatever their arguments are.
func (in *integrator) byChainRule(f cas.Expr) (split, bool) {
	k := in.k
	var candidates, exponentials []cas.Expr
	for _, a := range in.functions(f.Atoms()) {
		if _, ok := a.Logarithm(); ok && !slices.ContainsFunc(f.Atoms(), func(b *cas.Atom) bool { return b.Is("exp") && argument(b).Has(a.Expr()) }) {
			exponentials = append(exponentials, a.Expr())
		} else if a.Is("cos") && !in.isRational(argument(a)) {
			candidates = append(candidates, k.Sin(argument(a)))
		} else if a.Is("sin") && !in.isRational(argument(a)) {
			candidates = append(candidates, k.Cos(argument(a)))
		}
	}
	if monomials, _ := k.Collect(f, exponentials...); len(exponentials) > 0 && len(monomials) == 1 {
		candidates = append(candidates, monomials[0])
	}
	for _, candidate := range candidates {
		if g, ok := in.fit(f, candidate); ok {
			return split{closed: g}, true
		}
	}
	return split{}, false
}
