package poly

// Modular images in each variable bound the degrees of the GCD. That settles
// the usual cases: it is 1, it is one of the arguments, or it lacks a variable
// and so divides every coefficient of that variable. What remains is lifted from
// a univariate image (Wang, "The EEZ-GCD algorithm", 1980).

import (
	"cmp"
	"slices"

	"odekernel/cas/budget"
)

// GCD returns the greatest common divisor, with a positive leading coefficient.
func GCD(b *budget.Budget, p, q Poly) Poly {
	if len(p) == 0 {
		p, q = q, p
	}
	if len(q) == 0 {
		if len(p) > 0 && p[0].Coef.Sign() < 0 {
			return p.Neg()
		}
		return p
	}
	s, t := content(b, p), content(b, q)
	b.Step(gcdCost(s.Coef, t.Coef))
	common := Term{s.Coef.GCD(t.Coef), appendCommon(nil, s.Mono, t.Mono)}
	if len(p) == 1 || len(q) == 1 {
		return Poly{common}
	}
	return primitiveGCD(b, p.QuoTerm(s), q.QuoTerm(t)).MulTerm(common)
}

// primitiveGCD is GCD for sums whose Content is 1.
func primitiveGCD(b *budget.Budget, p, q Poly) Poly {
	if Equal(p, q) {
		return p
	}
	b.Enter()
	defer b.Leave()
	if len(p) < len(q) {
		p, q = q, p
	}
	var pBuffer, qBuffer [fewVars]Power
	pDegrees, qDegrees := p.degrees(pBuffer[:]), q.degrees(qBuffer[:])
	if stride := strides(p, q, pDegrees); stride != nil {
		deflate := func(exp, by int) int { return exp / by }
		inflate := func(exp, by int) int { return exp * by }
		return primitiveGCD(b, p.rescale(stride, deflate), q.rescale(stride, deflate)).rescale(stride, inflate)
	}
	if least := lowest(qDegrees); least.Exp == 1 && len(qDegrees) > fewVars {
		return linearGCD(b, p, q, least.Var) // an image in every variable would cost more
	}
	bound := gcdBound(b, p, q, pDegrees, qDegrees)
	switch {
	case len(bound) == 0:
		return one()
	case slices.Equal(bound, qDegrees) && divides(b, q, p):
		return q
	case slices.Equal(bound, pDegrees) && divides(b, p, q):
		return p
	case len(bound) < max(len(pDegrees), len(qDegrees)):
		return gcdOfAll(b, append(coeffsOver(b, q, bound), coeffsOver(b, p, bound)...))
	case len(bound) == 1:
		return univariateGCD(b, p, q, bound[0].Var)
	}
	for i, power := range bound {
		if qDegrees[i].Exp == 1 {
			return linearGCD(b, p, q, power.Var)
		}
		if pDegrees[i].Exp == 1 {
			return linearGCD(b, q, p, power.Var)
		}
	}
	return liftedGCD(b, p, q, bound)
}

// strides returns the powers v^n, n > 1, of which p and q are polynomials. It
// looks only at variables of high degree, where dense images are costly.
func strides(p, q Poly, degrees Monomial) Monomial {
	var result Monomial
	for _, power := range degrees {
		if power.Exp < 16 {
			continue
		}
		var stride Int
		for _, t := range slices.Concat(p, q) {
			stride = stride.GCD(NewInt(int64(t.Mono.Degree(power.Var))))
		}
		if !stride.IsOne() {
			result = append(result, Power{power.Var, int(stride.small)})
		}
	}
	return result
}

// rescale changes each exponent of the variables in stride, monotonically.
func (p Poly) rescale(stride Monomial, change func(exp, by int) int) Poly {
	result := make(Poly, len(p))
	for i, t := range p {
		result[i] = Term{t.Coef, slices.Clone(t.Mono)}
		for j, power := range t.Mono {
			result[i].Mono[j].Exp = change(power.Exp, max(stride.Degree(power.Var), 1))
		}
	}
	return result
}

// coeffsOver returns the coefficients of p that are polynomials in the
// variables of kept, with respect to all other variables.
func coeffsOver(b *budget.Budget, p Poly, kept Monomial) []Poly {
	type parted struct {
		outer Monomial
		inner Term
	}
	b.Step(6 * p.cost())
	parts, slab := make([]parted, len(p)), make(Monomial, 0, p.powers())
	for i, t := range p {
		take := func(inner bool) Monomial {
			start := len(slab)
			for _, power := range t.Mono {
				if (kept.Degree(power.Var) > 0) == inner {
					slab = append(slab, power)
				}
			}
			return since(slab, start)
		}
		parts[i] = parted{take(false), Term{t.Coef, take(true)}}
	}
	slices.SortFunc(parts, func(s, t parted) int {
		b.Step(1)
		if order := s.outer.Compare(t.outer); order != 0 {
			return order
		}
		return t.inner.Mono.Compare(s.inner.Mono)
	})
	var coeffs []Poly
	terms, start := make(Poly, len(p)), 0
	for i, part := range parts {
		terms[i] = part.inner
		if i+1 == len(parts) || !slices.Equal(part.outer, parts[i+1].outer) {
			coeffs, start = append(coeffs, terms[start:i+1:i+1]), i+1
		}
	}
	return coeffs
}

// gcdOfAll returns the GCD of ps, which it reorders. The GCD must be known to
// have the Content 1.
func gcdOfAll(b *budget.Budget, ps []Poly) Poly {
	b.Step(1 + len(ps)/4)
	ps = slices.DeleteFunc(ps, func(p Poly) bool { return len(p) == 0 })
	slices.SortStableFunc(ps, func(p, q Poly) int { return cmp.Compare(len(p), len(q)) })
	g := ps[0].QuoTerm(content(b, ps[0]))
	for _, p := range ps[1:] {
		if len(g) == 1 {
			break
		}
		if !divides(b, g, p) {
			g = GCD(b, p, g)
		}
	}
	return g
}

// contentIn returns the greatest divisor of p that is free of x, where the
// Content of p is 1.
func contentIn(b *budget.Budget, p Poly, x Var) Poly {
	b.Step(p.cost())
	var counts [16]int
	for _, t := range p {
		if exp := t.Mono.Degree(x); exp < len(counts) {
			counts[exp]++
		}
	}
	if slices.Contains(counts[:], 1) {
		return one() // it divides a single term
	}
	b.Step(2 * p.cost())
	return gcdOfAll(b, p.Coeffs(x))
}

// primitiveIn divides p by its Content and by its content in x.
func primitiveIn(b *budget.Budget, p Poly, x Var) Poly {
	p = p.QuoTerm(content(b, p))
	return exactQuo(b, p, contentIn(b, p, x))
}

// linearGCD is primitiveGCD for a q of degree 1 in x, which is its content in x
// times an irreducible.
func linearGCD(b *budget.Budget, p, q Poly, x Var) Poly {
	c := contentIn(b, q, x)
	g := GCD(b, p, c)
	if irreducible := exactQuo(b, q, c); divides(b, irreducible, p) {
		return Mul(b, g, irreducible)
	}
	return g
}

// leadIn returns the leading coefficient of p in x.
func leadIn(b *budget.Budget, p Poly, x Var) Poly {
	b.Step(2 * p.cost())
	coeffs := p.Coeffs(x)
	return coeffs[len(coeffs)-1]
}

// liftedGCD is primitiveGCD where p, q and bound have the same variables.
func liftedGCD(b *budget.Budget, p, q Poly, bound Monomial) Poly {
	var x Var
	var pLead, qLead Poly
	for _, power := range bound {
		s, t := leadIn(b, p, power.Var), leadIn(b, q, power.Var)
		if pLead == nil || min(len(s), len(t)) < min(len(pLead), len(qLead)) {
			x, pLead, qLead = power.Var, s, t
		}
	}
	free := gcdOfAll(b, append(q.Coeffs(x), p.Coeffs(x)...))
	lead := GCD(b, pLead, qLead)
	for attempt := 0; ; attempt++ {
		at := newPoint(bound, x, attempt)
		if at.substitute(b, pLead) == nil || at.substitute(b, qLead) == nil {
			continue
		}
		image := univariateGCD(b, primitive(b, at.substitute(b, p)), primitive(b, at.substitute(b, q)), x)
		if image.Degree(x) == 0 {
			return free
		}
		if image.Degree(x) > bound.Degree(x) {
			continue
		}
		// Lifting needs a multiple of the GCD that is coprime to its cofactor.
		for _, multiple := range []Poly{q, p, Add(b, p, q.Scale(NewInt(int64(attempt+2))))} {
			g, ok := liftDivisor(b, multiple, x, at, image, lead, leadIn(b, multiple, x))
			if ok && divides(b, g, q) && divides(b, g, p) {
				return Mul(b, free, g)
			}
		}
	}
}
