package integrate

import (
	"math"
	"slices"

	"odekernel/cas"
)

// An antiderivative is free up to a constant, and that freedom is spent here
// on a form that is real and short. Only terms c*a change, where c is constant
// and a is a logarithm or an inverse function that the integrand lacks.

// polished returns the antiderivative g of f in its best form.
func (in *integrator) polished(g, f cas.Expr) cas.Expr {
	k := in.k
	if in.isRational(g) {
		return in.asPower(g, f)
	}
	g = in.mergeConjugates(in.withoutHiddenRoots(g, f), f)
	for _, a := range in.outermostFirst(g) {
		if !a.Is("ln") && !a.Is("arctanh") || in.isRational(argument(a)) || f.Has(a.Expr()) {
			continue
		}
		if c, rest, ok := in.termIn(g, a.Expr()); ok {
			g = k.Add(rest, k.Mul(c, in.realBranch(a)))
		}
	}
	return in.centred(in.withHyperbolicLogs(g, f))
}

// termIn writes e as c*a + rest, with a constant c other than 0.
func (in *integrator) termIn(e, a cas.Expr) (c, rest cas.Expr, ok bool) {
	p, _ := in.k.Coeffs(e, a)
	return p.At(1), p.At(0), len(p) == 2 && !p[1].Has(in.x)
}

// realBranch returns ln(-u) for ln(u) if u is negative throughout, and
// arctanh(1/u) for arctanh(u) if u is beyond 1.
func (in *integrator) realBranch(a *cas.Atom) cas.Expr {
	k, u := in.k, argument(a)
	switch {
	case a.Is("ln") && in.isNegative(u):
		return k.Ln(u.Neg())
	case a.Is("arctanh") && in.isNegative(k.Sub(one, k.Mul(u, u))):
		return k.Call("arctanh", k.Inv(u))
	}
	return a.Expr()
}

// isNegative guesses whether e is negative wherever it is real.
func (in *integrator) isNegative(e cas.Expr) bool {
	name, _ := in.x.Name()
	if len(e.Symbols()) > 1 {
		return sign(in.k, e) < 0
	}
	negative := false
	for _, x := range []complex128{0.3, 1.3, 2.9, 4.4, 17} {
		z, err := in.k.Float(e, map[string]complex128{name: x})
		if err != nil || math.Abs(imag(z)) > 1e-9 {
			continue
		}
		if negative = real(z) < 0; !negative {
			break
		}
	}
	return negative
}

// withoutHiddenRoots takes out of logarithms the roots that divide their
// arguments, which the normal form hides: x + 1 + sqrt(x + 1).
func (in *integrator) withoutHiddenRoots(g, f cas.Expr) cas.Expr {
	k := in.k
	for _, a := range in.strangers(g, f.Atoms()) {
		for _, y := range in.functions(argumentAtoms(a)) {
			if !a.Is("ln") || !hasConjugate(y) {
				continue
			}
			u, n := argument(a), 0
			for v := k.Div(u, y.Expr()); !inDenominator(v, in.x) && n < y.Index(); v = k.Div(v, y.Expr()) {
				u, n = v, n+1
			}
			if c, rest, ok := in.termIn(g, a.Expr()); ok && n > 0 {
				g = k.Add(rest, k.Mul(c, k.Add(k.Ln(u), k.Scale(k.Ln(y.Expr()), n, 1))))
			}
		}
	}
	return g
}

// mergeConjugates trades a logarithm for that of the conjugate expression where
// that cancels another: ln(x - 1) - ln(sqrt(x) - 1) is ln(sqrt(x) + 1).
func (in *integrator) mergeConjugates(g, f cas.Expr) cas.Expr {
	k := in.k
	logs := in.strangers(g, f.Atoms())
	if !slices.ContainsFunc(logs, func(a *cas.Atom) bool { return a.Is("ln") && in.isRational(argument(a)) }) {
		return g
	}
	for _, a := range logs {
		for _, u := range in.conjugateArguments(a) {
			c, rest, ok := in.termIn(g, a.Expr())
			if !ok {
				break
			}
			for _, ln := range []cas.Expr{in.log(u), in.log(u).Neg()} {
				gap := k.Sub(in.derivative(a), in.diff(ln))
				if !in.isRational(gap) {
					continue
				}
				s := in.rational(gap)
				if h := k.Add(rest, k.Mul(c, k.Add(ln, s.closed))); s.isClosed() && in.countPrimitives(h) < in.countPrimitives(g) {
					g = h
				}
			}
		}
	}
	return g
}

// conjugateArguments returns the u for which a differs from ln(u) or -ln(u) by
// logarithms of rational functions, if a holds one square root.
func (in *integrator) conjugateArguments(a *cas.Atom) []cas.Expr {
	k := in.k
	roots := in.functions(argumentAtoms(a))
	if len(roots) != 1 || !roots[0].IsRoot() || roots[0].Index() != 2 {
		return nil
	}
	u, y := argument(a), roots[0].Expr()
	shorter := func(e cas.Expr) cas.Expr {
		if other := k.Mul(e, y).Num(); other.Size() < e.Num().Size() {
			return other
		}
		return e.Num()
	}
	switch {
	case a.Is("ln"):
		return []cas.Expr{k.Subs(u, y, y.Neg())}
	case a.Is("arctanh"):
		return []cas.Expr{shorter(k.Add(one, u)), shorter(k.Sub(one, u))}
	}
	return nil
}

// asPower shifts the integral g of a polynomial f so that it keeps a repeated
// factor of f: (x + 1)^6/6, and not six terms.
func (in *integrator) asPower(g, f cas.Expr) cas.Expr {
	k := in.k
	p, _ := k.Coeffs(g, in.x)
	if p.Degree() < 4 || f.NumTerms() < 4 {
		return g
	}
	_, factors := k.SquareFree(f)
	for _, factor := range factors {
		if base, _ := k.Coeffs(factor.Base, in.x); factor.Exp > 2 && len(base) > 1 && !factor.Base.Equal(in.x) {
			if r := polyRem(k, p, base); len(r) == 1 {
				return k.Sub(g, r[0])
			}
		}
	}
	return g
}

// centred shifts a function of one exponential t with poles at t^2 = 1 or -1
// so that its limits are opposite: tanh(x), and not -2/(exp(2*x) + 1).
func (in *integrator) centred(g cas.Expr) cas.Expr {
	k := in.k
	atoms := in.functions(g.Atoms())
	if len(atoms) != 1 || !atoms[0].Is("exp") || !inDenominator(g, in.x) {
		return g
	}
	p, _ := in.coeffs(g, in.x)
	num, den := numeratorAndDenominator(k, p.At(0), atoms[0].Expr())
	if len(den) < 3 || len(num) > len(den) || num.Stride()%2 != 0 || den.Stride()%2 != 0 ||
		!den[0].Equal(den.Lead()) && !den[0].Equal(den.Lead().Neg()) {
		return g
	}
	mean := k.Scale(k.Add(k.Div(num[0], den[0]), k.Div(num.At(den.Degree()), den.Lead())), 1, 2)
	return k.Sub(g, mean)
}

// withHyperbolicLogs completes ln(t^2 + 1) - ln(t) to ln(cosh(u)), where
// t = exp(u), and ln(t^2 - 1) - ln(t) to ln(sinh(u)).
func (in *integrator) withHyperbolicLogs(g, f cas.Expr) cas.Expr {
	k := in.k
	for _, a := range in.strangers(g, f.Atoms()) {
		inner := argumentAtoms(a)
		if in.logarithms || !a.Is("ln") || len(inner) != 1 || !inner[0].Is("exp") {
			continue
		}
		p, _ := k.Coeffs(argument(a), inner[0].Expr())
		c, rest, ok := in.termIn(g, a.Expr())
		if !ok || len(p) < 3 || p.Stride() != p.Degree() || !p.Lead().IsOne() || !k.Mul(p[0], p[0]).IsOne() {
			continue
		}
		if u := k.Scale(argument(inner[0]), p.Degree(), 2); k.Add(rest, k.Mul(c, u)).NumTerms() < rest.NumTerms() {
			g = k.Sub(g, k.Mul(c, k.Ln(cas.Int(2))))
		}
	}
	return g
}
