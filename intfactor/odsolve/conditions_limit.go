package odsolve

// Conditions at a point where a formula is singular are limits. A quotient tends
// to 0 if its numerator vanishes to a higher order than its denominator, which
// gives equations for the constants.

import "odekernel/cas"

const (
	maxZeroOrder    = 24 // of a denominator
	maxRamification = 12 // of the roots that vanish at the point
	besselTerms     = 4  // of the series that stands for a Bessel function
)

// needs returns what must vanish for f to meet a condition at the place, as a
// limit if f is singular there.
func (p place) needs(f cas.Expr, c Condition) ([]cas.Expr, bool) {
	k := p.k
	f = k.Sub(p.withoutSigns(p.derivative(f, c.Order), p.x), c.Value)
	if value, ok := p.value(f); ok {
		return []cas.Expr{value}, true
	}
	f, p = p.uniformised(f)
	order := 0
	for den := k.Den(f); ; den, order = k.Diff(den, p.x), order+1 {
		value, ok := p.value(den)
		if !ok || order == maxZeroOrder {
			return nil, false
		}
		if !k.IsZero(value) {
			return p.vanishing(f.Num(), order+1)
		}
	}
}

// vanishing returns what suffices for e to be o((x - at)^(n-1)). The multiplier
// of a vanishing root must be O((x - at)^(n-1)), that of a logarithm
// O((x - at)^n), and that of any other singular atom 0.
func (p place) vanishing(e cas.Expr, n int) ([]cas.Expr, bool) {
	k := p.k
	var needs []cas.Expr
	for _, a := range e.Atoms() {
		value, finite := p.value(a.Expr())
		if finite && (!a.IsRoot() || !value.IsZero()) {
			continue
		}
		coeffs, ok := k.Coeffs(e, a.Expr())
		if !ok {
			continue
		}
		for i, coeff := range coeffs {
			var more []cas.Expr
			switch {
			case i == 0 || a.Is("ln"):
				more, ok = p.vanishing(coeff, n)
			case finite:
				more, ok = p.vanishing(coeff, n-1)
			default:
				_, more = k.Collect(coeff, p.x)
			}
			if needs = append(needs, more...); !ok {
				return nil, false
			}
		}
		return needs, true
	}
	for range n {
		value, ok := p.value(e)
		if !ok {
			return nil, false
		}
		needs, e = append(needs, value), k.Diff(e, p.x)
	}
	return needs, true
}

// uniformised returns f, with its Bessel functions expanded, in a variable t with
// x = at + t^n in which no root vanishes at 0, and the place t = 0.
func (p place) uniformised(f cas.Expr) (cas.Expr, place) {
	k, origin := p.k.Formal(), p
	origin.x, origin.at = cas.Unused("_t", f, p.at), cas.Expr{}
	expanded := k.Replace(f, func(a *cas.Atom) (cas.Expr, bool) { return p.besselSeries(a) })
	vanishes := func(a *cas.Atom) bool {
		value, ok := origin.value(a.Expr())
		return a.IsRoot() && ok && value.IsZero()
	}
	for n := 1; n <= maxRamification; n++ {
		g := k.Subs(expanded, p.x, k.Add(p.at, k.Scale(k.PowInt(origin.x, n), p.side, 1)))
		if !g.HasAtom(vanishes) {
			return g, origin
		}
	}
	return f, p
}

// besselSeries returns the first terms of a Bessel function whose argument is 0
// at the place, unless they have a logarithm.
func (p place) besselSeries(a *cas.Atom) (cas.Expr, bool) {
	if !a.Is("BesselJ") && !a.Is("BesselY") && !a.Is("BesselI") && !a.Is("BesselK") {
		return cas.Expr{}, false
	}
	k, nu, z := p.k.Formal(), a.Args()[0], a.Args()[1]
	order, rational := nu.Rat()
	if value, ok := p.value(z); !ok || !value.IsZero() || !rational || order.IsInt() && (order.Sign() < 0 || a.Is("BesselY") || a.Is("BesselK")) {
		return cas.Expr{}, false
	}
	ratio := k.Scale(k.Mul(z, z), 1, 4)
	if a.Is("BesselJ") || a.Is("BesselY") {
		ratio = ratio.Neg()
	}
	series := func(nu cas.Expr) cas.Expr {
		term := k.Div(k.Pow(k.Scale(z, 1, 2), nu), k.Call("GAMMA", k.Add(nu, cas.Int(1))))
		sum := term
		for j := 1; j < besselTerms; j++ {
			term = k.Div(k.Mul(term, ratio), k.Scale(k.Add(nu, cas.Int(j)), j, 1))
			sum = k.Add(sum, term)
		}
		return sum
	}
	angle := k.Mul(nu, cas.Pi)
	switch {
	case a.Is("BesselY"):
		return k.Div(k.Sub(k.Mul(series(nu), k.Cos(angle)), series(nu.Neg())), k.Sin(angle)), true
	case a.Is("BesselK"):
		return k.Div(k.Mul(cas.Pi, k.Sub(series(nu.Neg()), series(nu))), k.Scale(k.Sin(angle), 2, 1)), true
	}
	return series(nu), true
}
