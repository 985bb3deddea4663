package tidy

// The normal form has sin(u) to any power, cos(u) to the first, and no other
// circular or hyperbolic function. These come back by
//
//	sin^2 = 1 - cos^2,   sin = tan*cos,   cos^2 = 1/(1 + tan^2),
//	exp(c + w) + exp(c - w) = 2*exp(c)*cosh(w),   exp(c + w) - exp(c - w) = 2*exp(c)*sinh(w).

import (
	"slices"
	"strings"

	"odekernel/cas"
	"odekernel/cas/poly"
)

// withAngles returns the form of e, or that in multiple angles if it is much shorter.
func (t *tidier) withAngles(e cas.Expr) *Node {
	n := t.form(e)
	if !slices.ContainsFunc(e.Atoms(), (*cas.Atom).IsTrig) {
		return n
	}
	p, rest := t.read(e)
	isProduct := func(term poly.Term) bool {
		degree := 0
		for _, power := range term.Mono {
			if t.units[power.Var].class == angular {
				degree += power.Exp
			}
		}
		return degree > 1
	}
	if len(p) < 2 || len(p) > 40 || len(rest.sums) > 0 || !slices.ContainsFunc(p, isProduct) {
		return n
	}
	if combined := t.k.CombineTrig(e); combined.NumTerms() < len(p) {
		if m := t.form(combined); 4*m.size < 3*n.size {
			return m
		}
	}
	return n
}

// partner returns the variable of the sine or cosine of the angle of v.
func (t *tidier) partner(v poly.Var, name string) (poly.Var, bool) {
	b := t.base(name, t.units[v].base.expr)
	if b.split == nil {
		f := unity
		if a, ok := t.k.Call(name, b.expr).Atom(); ok && t.register(a).base == b {
			f = f.timesVar(a.Var(), 1)
		}
		b.split = &f
	}
	if len(b.split.vars) == 0 {
		return 0, false
	}
	return b.split.vars[0].Var, true
}

func (t *tidier) oneMinusSquare(v poly.Var) poly.Poly {
	return poly.Sub(t.k.Budget, number(1), poly.Poly{monomial(v, 2)})
}

// liftSquares turns the factors 1 - sin^2, 1 - cos^2 and 1 + tan^2 of f into powers.
func (t *tidier) liftSquares(f fraction) fraction {
	for _, s := range f.sums {
		if len(s.Poly) != 2 || len(s.Poly[0].Mono) != 1 || len(s.Poly[1].Mono) != 0 || !s.Poly[0].Coef.IsOne() || !s.Poly[1].Coef.Abs().IsOne() {
			continue
		}
		lead, plus := s.Poly[0].Mono[0], s.Poly[1].Coef.Sign() > 0
		square, other, power := unity.timesSum(s.Poly, 1), "cos", 2
		switch name := t.units[lead.Var].base.name; {
		case !t.units[lead.Var].ratio.isOne() || !t.units[lead.Var].symbolic.IsZero():
			continue
		case name == "tan" && plus && lead.Exp == 2:
			power = -2
		case (name == "sin" || name == "cos") && !plus && lead.Exp <= 2:
			if square.coef = one.neg(); name == "cos" {
				other = "sin"
			}
			if lead.Exp == 1 {
				square = square.timesSum(poly.Add(t.k.Budget, s.Poly, number(2)), 1)
			}
		default:
			continue
		}
		if v, ok := t.partner(lead.Var, other); ok {
			n := f.count(square)
			f = f.times(square, -n).timesVar(v, power*n)
		}
	}
	return f
}

// ratios writes the integer powers of sin, cos and tan of each angle, and of their
// hyperbolic kin, with as few functions as it can. If they stand alone, 1/cos is sec.
func (t *tidier) ratios(all []power, alone bool) []power {
	type angle struct {
		expr         cas.Expr
		suffix       string
		sine, cosine int
	}
	angles := make([]angle, 0, 2)
	others := slices.DeleteFunc(all, func(p power) bool {
		n, small := p.ratio.Num.Int64()
		if p.base.name == "" || p.base.name == "exp" || !p.ratio.Den.IsOne() || !p.symbolic.IsZero() || !small {
			return false
		}
		suffix := p.base.name[3:]
		i := slices.IndexFunc(angles, func(a angle) bool { return a.suffix == suffix && a.expr.Equal(p.base.expr) })
		if i < 0 {
			i, angles = len(angles), append(angles, angle{expr: p.base.expr, suffix: suffix})
		}
		switch strings.TrimSuffix(p.base.name, "h") {
		case "sin":
			angles[i].sine += int(n)
		case "cos":
			angles[i].cosine += int(n)
		default:
			angles[i].sine, angles[i].cosine = angles[i].sine+int(n), angles[i].cosine-int(n)
		}
		return true
	})
	alone = alone && len(others) == 0 && len(angles) == 1
	for _, a := range angles {
		put := func(name string, n int) {
			if n != 0 {
				others = append(others, power{base: t.base(name+a.suffix, a.expr), ratio: newRatio(n, 1)})
			}
		}
		switch {
		case a.sine == -a.cosine && a.sine > 0:
			put("tan", a.sine)
		case a.sine == -a.cosine:
			put("cot", a.cosine)
		case alone && a.sine == 0 && a.cosine < 0:
			put("sec", -a.cosine)
		case alone && a.cosine == 0 && a.sine < 0:
			put("csc", -a.sine)
		default:
			put("sin", a.sine)
			put("cos", a.cosine)
		}
	}
	return others
}

// sines returns the sines that occur in the sums of f, each with its cosine.
func (t *tidier) sines(f fraction) (pairs [][2]poly.Var) {
	for _, v := range varsOf(f) {
		if a := t.units[v].atom; a != nil && a.Is("sin") && t.units[v].class == angular && f.sumsHold(v) {
			if cosine, ok := t.partner(v, "cos"); ok {
				pairs = append(pairs, [2]poly.Var{v, cosine})
			}
		}
	}
	return pairs
}

// inCosines writes f with cos^2 in place of 1 - sin^2, or returns nil.
func (t *tidier) inCosines(f fraction) (best *Node) {
	pairs := t.sines(f)
	for _, pair := range pairs[:min(len(pairs), 3)] {
		swap := relation{pair[0], 2, t.oneMinusSquare(pair[1])}
		g, changed := t.rewrite(t.regroup(f, angular), func(p poly.Poly) poly.Poly { return t.apply(swap, p) })
		if n := g.exponent(pair[0]) / 2; n < 0 && g.sumsHold(pair[1]) {
			g = g.timesVar(pair[0], -2*n).times(t.factorize(swap.value), n)
		}
		if !changed {
			continue
		}
		if n := t.either(g); shorter(best, n) == n {
			best, f = n, g
		}
	}
	return best
}

// overCosine writes cos/(1 - sin) as (1 + sin)/cos, or returns nil.
func (t *tidier) overCosine(f fraction) *Node {
	for _, pair := range t.sines(f) {
		for _, sign := range []int{-1, 1} {
			below := poly.Add(t.k.Budget, poly.Variable(pair[0]), number(sign))
			above := poly.Sub(t.k.Budget, poly.Variable(pair[0]), number(sign))
			if n := f.exponentOfSum(below) - f.exponentOfSum(above); n < 0 && f.exponentOfSum(below) < 0 && f.exponent(pair[1]) > 0 {
				return t.either(f.timesSum(below, -n).timesSum(above, -n).timesVar(pair[1], 2*n).timesRatio(one.neg().pow(n)))
			}
		}
	}
	return nil
}

// either writes f as a product or as a sum.
func (t *tidier) either(f fraction) *Node {
	p, rest := number(1), f
	for _, s := range f.sums {
		if s.Exp > 0 {
			p, rest = poly.Mul(t.k.Budget, p, poly.Pow(t.k.Budget, s.Poly, s.Exp)), rest.timesSum(s.Poly, -s.Exp)
		}
	}
	if len(p) == 1 {
		return t.asProduct(f)
	}
	return shorter(t.asSum(p, rest), t.asProduct(f))
}

// inTangents writes the sums of f as polynomials in tan, or returns nil. That
// needs the terms of each to be all odd or all even in sin and cos together.
func (t *tidier) inTangents(f fraction) (best *Node) {
	b := t.k.Budget
	pairs := t.sines(f)
	for _, pair := range pairs[:min(len(pairs), 2)] {
		sine, cosine := pair[0], pair[1]
		if !slices.ContainsFunc(f.sums, func(s poly.Factor) bool { return s.Exp < 0 && s.Poly.Degree(sine) > 0 }) {
			continue
		}
		tangent := t.invent("tan", t.units[sine].base.expr)
		secantSquared := poly.Add(b, number(1), poly.Poly{monomial(tangent, 2)})
		degree := func(term poly.Term) int { return term.Mono.Degree(sine) + term.Mono.Degree(cosine) }
		g := fraction{coef: f.coef, vars: f.vars}
		for _, s := range t.regroup(f, angular).sums {
			top := degree(slices.MaxFunc(s.Poly, func(a, b poly.Term) int { return degree(a) - degree(b) }))
			if top == 0 || slices.ContainsFunc(s.Poly, func(term poly.Term) bool { return (top-degree(term))%2 != 0 }) {
				g = g.timesSum(s.Poly, s.Exp)
				continue
			}
			parts := make([]poly.Poly, len(s.Poly))
			for i, term := range s.Poly {
				n := term.Mono.Degree(sine)
				others := poly.Poly{term}.QuoTerm(monomial(sine, n)).QuoTerm(monomial(cosine, degree(term)-n))
				parts[i] = poly.Pow(b, secantSquared, (top-degree(term))/2).MulTerm(others[0]).MulTerm(monomial(tangent, n))
			}
			p := poly.Sum(b, parts)
			if len(p) == 0 {
				return best
			}
			g = g.times(t.factorize(p), s.Exp).timesVar(cosine, top*s.Exp)
		}
		if g.sumsHold(tangent) {
			best = shorter(best, t.either(g))
		}
	}
	return best
}

// hyperbolic writes the sums of f that are symmetric in their exponentials through cosh and sinh, or returns nil.
func (t *tidier) hyperbolic(f fraction) *Node {
	g, changed, below := fraction{coef: f.coef, vars: f.vars}, false, false
	for _, s := range t.regroup(f, powers).sums {
		if p, centre, ok := t.symmetric(s.Poly); ok {
			g, changed, below = g.timesPoly(p, s.Exp), true, below || s.Exp < 0
			if !centre.IsZero() {
				g = g.timesVar(t.invent("exp", centre), s.Exp)
			}
		} else {
			g = g.timesSum(s.Poly, s.Exp)
		}
	}
	// An exponential that is left over a hyperbolic function, as in exp(x)/cosh(x), is no gain.
	isLeft := func(p power) bool { return p.base.name == "exp" && !p.symbolic.IsZero() }
	if !changed || below && slices.ContainsFunc(t.merge(g).powers, isLeft) {
		return nil
	}
	return t.either(g)
}

// symmetric writes p as exp(centre)*q, where q has hyperbolic functions in place of all exponentials.
func (t *tidier) symmetric(p poly.Poly) (q poly.Poly, centre cas.Expr, ok bool) {
	isExponential := func(v poly.Var) bool { return t.units[v].isExponential() }
	groups := divide(nil, p, isExponential).of(p)
	if len(groups) < 2 || len(groups) > 9 {
		return nil, centre, false
	}
	// Each group is a coefficient times an exponential. All but one must pair off by their numbers of terms.
	exponentials, odd := make([]poly.Term, len(groups)), 0
	for i, g := range groups {
		exponentials[i] = poly.Term{Coef: one.Num, Mono: slices.DeleteFunc(slices.Clone(g[0].Mono), func(p poly.Power) bool { return !isExponential(p.Var) })}
		groups[i] = g.QuoTerm(exponentials[i])
	}
	mirrors := func(a, b poly.Poly) bool {
		return slices.EqualFunc(a, b, func(s, u poly.Term) bool { return s.Coef.Abs().Cmp(u.Coef.Abs()) == 0 && s.Mono.Compare(u.Mono) == 0 })
	}
	for i, g := range groups {
		if !slices.ContainsFunc(slices.Concat(groups[:i], groups[i+1:]), func(h poly.Poly) bool { return mirrors(g, h) }) {
			odd++
		}
	}
	if odd > len(groups)%2 {
		return nil, centre, false
	}
	exponents := make([]cas.Expr, len(groups))
	for i, term := range exponentials {
		for _, power := range term.Mono {
			u := t.units[power.Var]
			exponents[i] = t.k.Add(exponents[i], t.scale(u.symbolic, u.ratio.mul(newRatio(power.Exp, 1))))
		}
	}
	centre = t.k.Scale(t.k.Add(exponents...), 1, len(groups))
	var parts []poly.Poly
	for i, g := range groups {
		w := t.k.Sub(exponents[i], centre)
		j := slices.IndexFunc(exponents, t.k.Sub(centre, w).Equal)
		switch {
		case j < 0 || !mirrors(g, groups[j]) || w.Has(cas.I):
			return nil, centre, false
		case j == i:
			parts = append(parts, g)
		case j > i:
			ahead, behind := g, groups[j]
			if _, negated := oriented(t.form(w)); negated {
				w, ahead, behind = w.Neg(), behind, ahead
			}
			parts = append(parts,
				poly.Add(t.k.Budget, ahead, behind).MulTerm(monomial(t.invent("cosh", w), 1)),
				poly.Sub(t.k.Budget, ahead, behind).MulTerm(monomial(t.invent("sinh", w), 1)))
		}
	}
	return poly.Sum(t.k.Budget, parts), centre, true
}
