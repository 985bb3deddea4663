package tidy

// The normal form takes numbers and exponentials out of a logarithm. For q > 0,
// ln(b) + ln(q) = ln(q*b) puts them back: ln(2*x), ln(cosh(x)).

import (
	"slices"

	"odekernel/cas"
)

// gatherLogarithm returns e with terms moved into one of its logarithms, if that
// leaves fewer. The result has an arbitrary function named ln, which stays whole.
func (t *tidier) gatherLogarithm(e cas.Expr) (cas.Expr, bool) {
	const mostTerms, largestPower = 40, 6
	if e.NumTerms() < 2 || e.NumTerms() > mostTerms {
		return e, false
	}
	logs := slices.DeleteFunc(slices.Clone(e.Atoms()), func(a *cas.Atom) bool { return !a.Is("ln") || a.Expr().IsComplex() })
	coefficient := func(log *cas.Atom) cas.Expr {
		if c, ok := t.k.Coeffs(e, log.Expr()); ok && c.Degree() == 1 {
			return c[1]
		}
		return cas.Expr{}
	}
	isPrime := func(log *cas.Atom) bool { return len(log.Args()[0].Atoms()) == 0 }
	for _, host := range logs {
		b := host.Args()[0]
		exponentials := t.exponentialsOf(b)
		if len(exponentials) == 1 && !slices.ContainsFunc(logs, isPrime) {
			continue
		}
		c, logOfQ := coefficient(host), cas.Int(0)
		if c.IsZero() {
			continue
		}
		for _, guest := range logs {
			if guest == host || !isPrime(guest) {
				continue
			}
			if n, ok := t.k.Div(coefficient(guest), c).Int(); ok && -largestPower <= n && n <= largestPower {
				logOfQ = t.k.Add(logOfQ, t.k.Scale(guest.Expr(), n, 1))
			}
		}
		for _, w := range exponentials {
			moved := t.k.Sub(logOfQ, w)
			if rest := t.k.Sub(e, t.k.Mul(c, moved)); rest.NumTerms() < e.NumTerms() {
				whole := t.k.Function("ln", t.k.Mul(t.k.Exp(moved), b))
				return t.k.Add(rest, t.k.Mul(c, t.k.Sub(whole, host.Expr()))), true
			}
		}
	}
	return e, false
}

// exponentialsOf returns the w for which exp(w) may have been cleared from the
// denominator of b: half of its highest exponential, all of it, and last 0.
func (t *tidier) exponentialsOf(b cas.Expr) []cas.Expr {
	p, _ := t.read(b)
	var w cas.Expr
	for _, a := range b.Atoms() {
		if u := t.register(a); u.isExponential() && len(p) > 1 {
			w = t.k.Add(w, t.scale(u.symbolic, u.ratio.mul(newRatio(p.Degree(a.Var()), 1))))
		}
	}
	if w.IsZero() {
		return []cas.Expr{w}
	}
	return []cas.Expr{t.k.Scale(w, 1, 2), w, {}}
}
