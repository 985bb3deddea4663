package tidy

// The normal form takes numbers and exponentials out from under a root or a
// symbolic power. For q > 0, q^e*b^e = (q*b)^e puts them back.

import (
	"slices"

	"odekernel/cas"
)

// underRoots returns other ways to write m, with positive factors moved into the base of a power.
func (t *tidier) underRoots(m merged) (variants []merged) {
	const mostVariants = 8
	host := -1
	for i, p := range m.powers {
		if p.base.name == "" && len(p.base.expr.Atoms()) > 0 && (!p.symbolic.IsZero() || !p.ratio.Den.IsOne()) &&
			(host < 0 || p.base.expr.Size() > m.powers[host].base.expr.Size()) {
			host = i
		}
	}
	if host < 0 {
		return nil
	}
	variants = []merged{m}
	for i, guest := range m.powers {
		if guest.base.name != "" || len(guest.base.expr.Atoms()) > 0 || guest.base.expr.LeadSign() < 0 || len(variants) >= mostVariants {
			continue
		}
		var next []merged
		for _, n := range t.multiples(guest, m.powers[host]) {
			for _, v := range variants {
				left := guest.ratio.add(m.powers[host].ratio.mul(newRatio(-n, 1)))
				times, _ := left.Num.Int64()
				v = t.moved(v, i, host, t.k.PowInt(guest.base.expr, n))
				v.coef = v.coef.mul(leaf(guest.base.expr).Coef.pow(int(times)))
				next = append(next, v)
			}
		}
		if len(next) > 0 {
			variants = next
		}
	}
	p := m.powers[host]
	i := slices.IndexFunc(m.powers, func(p power) bool { return p.base.name == "exp" && !p.symbolic.IsZero() && !p.symbolic.IsComplex() })
	if i >= 0 && slices.ContainsFunc(p.base.expr.Atoms(), func(a *cas.Atom) bool { return t.register(a).isExponential() }) {
		if exponent := t.k.Add(p.symbolic, p.ratio.expr()); !exponent.IsComplex() {
			q := t.k.Exp(t.k.Div(m.powers[i].symbolic, exponent))
			for _, v := range slices.Clone(variants) {
				variants = append(variants, t.moved(v, i, host, q))
			}
		}
	}
	return slices.DeleteFunc(variants, func(v merged) bool {
		if v.powers[host].base == p.base {
			return true
		}
		n := t.nodeOf(v.powers[host].base) // sqrt((x + 1)/3) is no gain
		return n.Op == Product && len(n.Args) == 1 && n.Args[0].Op == Sum && len(n.Under) == 0
	})
}

// moved returns m without its power guest, and with the base of its power host multiplied by q.
func (t *tidier) moved(m merged, guest, host int, q cas.Expr) merged {
	m.powers = slices.Clone(m.powers)
	m.powers[guest].ratio, m.powers[guest].symbolic = newRatio(0, 1), cas.Expr{}
	m.powers[host].base = t.base("", t.k.Mul(q, m.powers[host].base.expr))
	return m
}

// multiples returns the small n for which the exponent of guest is n times that of host, up to an integer.
func (t *tidier) multiples(guest, host power) (found []int) {
	const largest = 6
	fits := func(n int) bool {
		left := guest.ratio.add(host.ratio.mul(newRatio(-n, 1)))
		return left.Den.IsOne() && left.Num.BitLen() < 8
	}
	if guest.symbolic.IsZero() != host.symbolic.IsZero() {
		return nil
	}
	if !host.symbolic.IsZero() {
		if n, ok := t.k.Div(guest.symbolic, host.symbolic).Int(); ok && -largest <= n && n <= largest && fits(n) {
			return []int{n}
		}
		return nil
	}
	for _, sign := range []int{1, -1} {
		for n := 1; n <= largest; n++ {
			if fits(sign * n) {
				found = append(found, sign*n)
				break
			}
		}
	}
	return found
}
