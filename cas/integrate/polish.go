package integrate

import (
	"math"

	"odekernel/cas"
)

// An antiderivative is free up to a constant, and that freedom is spent here
// on a form that is real and short. Only terms c*a change, where c is constant
// and a is a logarithm or an inverse function that the integrand lacks.

// polished returns the antiderivative g of f in its best form.
func (in *integrator) polished(g, f cas.Expr) cas.Expr {
	k := in.k
	for _, a := range in.outermostFirst(g) {
		if !a.Is("ln") && !a.Is("arctanh") || in.isRational(argument(a)) || f.Has(a.Expr()) {
			continue
		}
		if c, rest, ok := in.termIn(g, a.Expr()); ok {
			g = k.Add(rest, k.Mul(c, in.realBranch(a)))
		}
	}
	return in.centred(in.mergeConjugates(g, f))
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

// mergeConjugates uses ln(u*v) = ln(u) + ln(v) for conjugates u and v, where
// that removes a logarithm: ln(x - 1) - ln(sqrt(x) - 1) is ln(sqrt(x) + 1).
func (in *integrator) mergeConjugates(g, f cas.Expr) cas.Expr {
	k := in.k
	logs := in.strangers(g, nil)
	if len(logs) < 3 {
		return g
	}
	for i, a := range logs {
		for _, b := range logs[:i] {
			if !a.Is("ln") || !b.Is("ln") || in.isRational(argument(a)) || in.isRational(argument(b)) {
				continue
			}
			norm := k.Mul(argument(a), argument(b))
			if !in.isRational(norm) {
				continue
			}
			product, ok := in.log(norm).Atom()
			if !ok || f.Has(product.Expr()) {
				continue
			}
			if c, rest, ok := in.termIn(g, product.Expr()); ok {
				g = k.Add(rest, k.Mul(c, k.Add(a.Expr(), b.Expr())))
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
	num, den := numeratorAndDenominator(k, g, atoms[0].Expr())
	if len(den) < 3 || len(num) > len(den) || stride(stride(2, num), den) != 2 ||
		!den[0].Equal(den.Lead()) && !den[0].Equal(den.Lead().Neg()) {
		return g
	}
	mean := k.Scale(k.Add(k.Div(num[0], den[0]), k.Div(num.At(den.Degree()), den.Lead())), 1, 2)
	if mean.Has(in.x) {
		return g
	}
	return k.Sub(g, mean)
}
