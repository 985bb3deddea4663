package solve

// Roots of polynomials, where they are short: degrees 1 and 2, binomials,
// cyclotomic and palindromic polynomials, and polynomials in a power of x - a.
// The general cubic and quartic are left alone, as their formulas help nobody.

import (
	"slices"

	"odekernel/cas"
)

// maxOrder bounds the order of the roots of unity that are recognised, and of the radicals that are cleared.
const maxOrder = 120

// Root is a root of a polynomial.
type Root struct {
	Value        cas.Expr
	Multiplicity int
}

// Roots returns the distinct roots of p, complex ones too; complete reports
// whether these are all. Where a square root of a plainly negative quantity
// arises, I is written out: x^2 + a has the roots I*sqrt(a) and -I*sqrt(a).
func Roots(k *cas.Context, p cas.Poly) (roots []Root, complete bool) {
	finder := rootFinder{k: k, positiveParameters: true}
	roots = finder.roots(p)
	return roots, !finder.missed
}

type rootFinder struct {
	k                  *cas.Context
	positiveParameters bool // -a counts as negative
	missed             bool
}

func (f *rootFinder) roots(p cas.Poly) []Root {
	k := f.k
	switch len(p) {
	case 0:
		f.missed = true
		return nil
	case 1:
		return nil
	case 2:
		return []Root{{k.Div(p[0], p[1]).Neg(), 1}}
	}
	x := cas.Unused("_x", p...)
	_, factors := k.Factors(k.PolyEval(p, x).Num())
	var roots []Root
	for _, factor := range factors {
		q, _ := k.Coeffs(factor.Base, x)
		if q.Degree() < 1 {
			continue
		}
		for _, value := range f.ofIrreducible(q) {
			if i := slices.IndexFunc(roots, func(r Root) bool { return r.Value.Equal(value) }); i >= 0 {
				roots[i].Multiplicity += factor.Exp
			} else {
				roots = append(roots, Root{value, factor.Exp})
			}
		}
	}
	slices.SortStableFunc(roots, compareRoots)
	return roots
}

// compareRoots puts rational roots first, ascending, and those with I last.
func compareRoots(a, b Root) int {
	rank := func(r Root) int {
		if _, rational := r.Value.Rat(); rational {
			return 0
		}
		if r.Value.Has(cas.I) {
			return 2
		}
		return 1
	}
	if rank(a) == 0 && rank(b) == 0 {
		x, _ := a.Value.Rat()
		y, _ := b.Value.Rat()
		return x.Cmp(y)
	}
	return rank(a) - rank(b)
}

// values returns the roots of p, each as often as it counts.
func (f *rootFinder) values(p cas.Poly) []cas.Expr {
	var values []cas.Expr
	for _, root := range f.roots(p) {
		values = append(values, slices.Repeat([]cas.Expr{root.Value}, root.Multiplicity)...)
	}
	return values
}

func (f *rootFinder) ofIrreducible(p cas.Poly) []cas.Expr {
	k, n := f.k, p.Degree()
	switch n {
	case 1:
		return []cas.Expr{k.Div(p[0], p[1]).Neg()}
	case 2:
		return f.ofQuadratic(p[2], p[1], p[0])
	}
	p = k.PolyScale(p, k.Inv(p.Lead()))
	if n > 4 {
		if roots := rootsOfUnity(k, p); roots != nil {
			return roots
		}
	}
	if p.Stride() > 1 {
		return f.ofComposite(p)
	}
	centre := k.Scale(p[n-1], -1, n)
	if centred := translate(k, p, centre); centred.Stride() > 1 || centred[0].IsZero() {
		roots := f.values(centred)
		for i := range roots {
			roots[i] = k.Add(centre, roots[i])
		}
		return roots
	}
	if n == 4 && !p[3].IsZero() {
		if q := k.Div(p[1], p[3]); k.Mul(q, q).Equal(p[0]) {
			return f.ofPalindrome(p, q)
		}
	}
	f.missed = true
	return nil
}

func (f *rootFinder) ofQuadratic(a, b, c cas.Expr) []cas.Expr {
	k := f.k
	centre := k.Scale(k.Div(b, a), -1, 2)
	radius := f.sqrt(k.Sub(k.Mul(centre, centre), k.Div(c, a)))
	return []cas.Expr{k.Add(centre, radius), k.Sub(centre, radius)}
}

// ofPalindrome solves x^4 + a x^3 + b x^2 + a q x + q^2 through z = x + q/x.
func (f *rootFinder) ofPalindrome(p cas.Poly, q cas.Expr) []cas.Expr {
	var roots []cas.Expr
	for _, z := range f.ofQuadratic(cas.Int(1), p[3], f.k.Sub(p[2], f.k.Add(q, q))) {
		roots = append(roots, f.ofQuadratic(cas.Int(1), z.Neg(), q)...)
	}
	return roots
}

// translate returns p(x + a).
func translate(k *cas.Context, p cas.Poly, a cas.Expr) cas.Poly {
	p = slices.Clone(p)
	for i := range p.Degree() {
		for j := p.Degree() - 1; j >= i; j-- {
			p[j] = k.Add(p[j], k.Mul(a, p[j+1]))
		}
	}
	return p
}

// ofComposite solves a monic polynomial in a power of x.
func (f *rootFinder) ofComposite(p cas.Poly) []cas.Expr {
	m := p.Stride()
	if m == 2 && p.Degree() == 4 || m == 4 && p[0].IsOne() && p.Degree() == 4 {
		if roots := f.ofBiquadratic(p[2], p[0]); roots != nil {
			return roots
		}
	}
	var outer cas.Poly
	for i := 0; i < len(p); i += m {
		outer = append(outer, p[i])
	}
	var roots []cas.Expr
	for _, power := range f.values(outer) {
		roots = append(roots, f.ofBinomial(power, m)...)
	}
	return roots
}

// ofBiquadratic solves x^4 + b x^2 + c as (x^2 + s)^2 = (2s - b) x^2 with s^2 = c,
// if that avoids a nested or a complex radicand.
func (f *rootFinder) ofBiquadratic(b, c cas.Expr) []cas.Expr {
	k := f.k
	s := f.sqrt(c)
	if hasNewRoot(s, c) && !f.isNegative(k.Sub(k.Mul(b, b), k.Scale(c, 4, 1))) {
		return nil
	}
	u := k.Scale(f.sqrt(k.Sub(k.Add(s, s), b)), 1, 2)
	w := k.Scale(f.sqrt(k.Add(s, s, b).Neg()), 1, 2)
	return []cas.Expr{k.Add(u, w), k.Sub(u, w), k.Sub(w, u), k.Add(u, w).Neg()}
}

// ofBinomial solves x^n = c as one real-looking root times the roots of 1 or -1.
func (f *rootFinder) ofBinomial(c cas.Expr, n int) []cas.Expr {
	k := f.k
	if n == 2 {
		root := f.sqrt(c)
		return []cas.Expr{root, root.Neg()}
	}
	unit := make(cas.Poly, n+1)
	unit[0], unit[n] = cas.Int(-1), cas.Int(1)
	if f.isNegative(c) || n%2 == 1 && hasOnlyNegativeTerms(k, c) {
		c, unit[0] = c.Neg(), cas.Int(1)
	}
	if 2*n > maxOrder {
		f.missed = true
		return nil
	}
	root, roots := radical(k, c, n), f.values(unit)
	for i := range roots {
		roots[i] = k.Mul(root, roots[i])
	}
	return roots
}

// rootsOfUnity returns the roots of the monic irreducible p if it is cyclotomic.
func rootsOfUnity(k *cas.Context, p cas.Poly) []cas.Expr {
	if !p[0].IsOne() || slices.ContainsFunc(p, func(c cas.Expr) bool { _, whole := c.Int(); return !whole }) {
		return nil
	}
	power := cas.Poly{cas.Int(1)}
	for order := 1; order <= maxOrder; order++ {
		if _, power = k.PolyDivMod(append(cas.Poly{{}}, power...), p); len(power) != 1 || !power[0].IsOne() {
			continue
		}
		var roots []cas.Expr
		for j := 1; 2*j < order; j++ {
			if turn, _ := cas.Frac(j, order).Rat(); turn.Denom().Int64() == int64(order) {
				angle := k.Scale(cas.Pi, 2*j, order)
				re, im := k.Cos(angle), k.Mul(cas.I, k.Sin(angle))
				roots = append(roots, k.Add(re, im), k.Sub(re, im))
			}
		}
		return roots
	}
	return nil
}
