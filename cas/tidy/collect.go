package tidy

// A polynomial is written as a sum term by term, collected by some of its
// atoms with each coefficient tidied in turn, or with a power completed.

import (
	"cmp"
	"slices"

	"odekernel/cas/poly"
)

// keys lists the sets of atoms by which a sum is collected, the likeliest first.
var keys = [...]class{
	constants,
	derivatives,
	opaque,
	opaque | powers | angular | radicals,
	unknowns | derivatives,
	arbitrary,
	^(parameters | constants),
	parameters,
}

// asSum returns the shortest form found of p*rest as a sum, or nil if it has no natural one.
func (t *tidier) asSum(p poly.Poly, rest fraction) *Node {
	return t.remembered(2, p, rest, func() (best *Node) {
		spread := len(rest.sums) == 0 || len(t.merge(t.withRootsOf(p, rest)).sums) == 0
		if spread {
			best = t.termwise(p, rest)
		}
		if len(p) > manyTerms || len(p) == 2 && len(rest.sums) == 0 {
			return best
		}
		var buffer [32]int
		vars := p.Vars()
		seen, tried, present := make([]uint64, 0, 16), 0, t.classes(p)
		collect := func(by func(poly.Var) bool) {
			if t.left < 0 && tried > 0 {
				return
			}
			t.k.Step(4 * len(p))
			d := divide(buffer[:0], p, by)
			if d.count == 1 || d.count == len(p) && len(rest.sums) == 0 || slices.Contains(seen, d.signature) {
				return
			}
			seen = append(seen, d.signature)
			if groups := d.of(p); len(rest.sums) > 0 || canGain(groups) {
				tried++
				if !spread {
					best = shorter(best, t.collected(t.byDenominator(groups, rest), rest, spread, best))
				}
				if spread || len(groups) == 2 && tried == 1 {
					best = shorter(best, t.collected(groups, rest, spread, best))
				}
			}
		}
		chosen := make([]poly.Var, 0, 16)
		for _, key := range keys {
			if tried < 3 && present&key != 0 {
				chosen = slices.DeleteFunc(append(chosen[:0], vars...), func(v poly.Var) bool { return t.units[v].class&key == 0 })
				collect(func(v poly.Var) bool { return slices.Contains(chosen, v) })
			}
		}
		slices.SortStableFunc(vars, func(a, b poly.Var) int { return cmp.Compare(t.units[b].class, t.units[a].class) })
		for _, v := range vars {
			if len(p) <= 12 && tried < 5 {
				collect(func(w poly.Var) bool { return w == v })
			}
		}
		for _, v := range vars {
			if spread && t.left > 0 && t.units[v].class&^(parameters|radicals) != 0 {
				if n := t.completed(p, v, rest); n != nil && (best == nil || n.size+powerSize < best.size) {
					best = n
				}
			}
		}
		return best
	})
}

// withRootsOf multiplies rest by the roots that occur in p, to see what they would merge with.
func (t *tidier) withRootsOf(p poly.Poly, rest fraction) fraction {
	if t.classes(p)&(radicals|powers) == 0 {
		return rest
	}
	for _, v := range p.Vars() {
		if t.units[v].class&(radicals|powers) != 0 && rest.exponent(v) == 0 {
			rest = rest.timesVar(v, 1)
		}
	}
	return rest
}

// A division assigns each term of a polynomial to a group, numbered in the order of appearance.
type division struct {
	groups    []int
	count     int
	signature uint64
}

// divide groups the terms of p by their powers of some variables. It appends to buffer.
func divide(buffer []int, p poly.Poly, by func(poly.Var) bool) division {
	d := division{groups: buffer}
	seen := make([]uint64, 0, 16)
	for _, term := range p {
		var key uint64
		for _, power := range term.Mono {
			if by(power.Var) {
				key = mixPower(key, power)
			}
		}
		i := slices.Index(seen, key)
		if i < 0 {
			i, seen = len(seen), append(seen, key)
		}
		d.groups, d.signature = append(d.groups, i), mix(d.signature, uint64(i))
	}
	d.count = len(seen)
	return d
}

// of returns the groups of the polynomial that was divided.
func (d division) of(p poly.Poly) []poly.Poly {
	groups, all := make([]poly.Poly, d.count), make(poly.Poly, 0, len(p))
	for i := range groups {
		start := len(all)
		for n, term := range p {
			if d.groups[n] == i {
				all = append(all, term)
			}
		}
		groups[i] = slices.Clip(all[start:])
	}
	return groups
}

// canGain reports whether some group has a common factor, or might factor otherwise.
func canGain(groups []poly.Poly) bool {
	return slices.ContainsFunc(groups, func(g poly.Poly) bool {
		if len(g) < 2 {
			return false
		}
		content := g.Content()
		return len(content.Mono) > 0 || content.Coef.BitLen() > 1 || !isPlainlyIrreducible(g)
	})
}

// byDenominator joins the groups that keep the same denominator after cancelling.
func (t *tidier) byDenominator(groups []poly.Poly, rest fraction) (joined []poly.Poly) {
	var denominators []uint64
	for _, g := range groups {
		_, left := t.cancel(g, rest)
		key := left.hashSums(0)
		if i := slices.Index(denominators, key); i >= 0 && left.hasDivisors() {
			joined[i] = poly.Add(t.k.Budget, joined[i], g)
		} else {
			joined, denominators = append(joined, g), append(denominators, key)
		}
	}
	return joined
}

// collected writes the sum of the groups, each times rest, or returns nil if there is only
// one or if it grows longer than its rival.
func (t *tidier) collected(groups []poly.Poly, rest fraction, spread bool, rival *Node) *Node {
	if len(groups) == 1 {
		return nil
	}
	parts, size := make([]*Node, len(groups)), 0
	for i, g := range groups {
		parts[i] = t.quotient(g, rest)
		if n := parts[i]; n.Op == Product && n.Coef.Den.IsOne() && len(n.Under) == 0 && len(n.Args) == 1 && n.Args[0].Op == Sum && spread {
			parts[i] = cmp.Or(t.asSum(t.cancel(g, rest)), n) // 2*x + 2*y + 1, not 2*(x + y) + 1
		}
		if size += parts[i].size - minusSize; rival != nil && size+nameSize*(len(groups)-1-i) >= rival.size {
			return nil
		}
	}
	return t.newSum(parts)
}

// superposition writes p*rest as a combination of two or more constants plus a part without them, or returns nil.
func (t *tidier) superposition(p poly.Poly, rest fraction) *Node {
	isConstant := func(v poly.Var) bool { return t.units[v].class == constants }
	if len(p) < 3 || t.classes(p)&constants == 0 {
		return nil
	}
	var combination, particular poly.Poly
	for _, term := range p {
		degree := 0
		for _, power := range term.Mono {
			if isConstant(power.Var) {
				degree += power.Exp
			}
		}
		switch degree {
		case 0:
			particular = append(particular, term)
		case 1:
			combination = append(combination, term)
		default:
			return nil
		}
	}
	if len(particular) == 0 || divide(nil, combination, isConstant).count < 2 || slices.ContainsFunc(varsOf(rest), isConstant) {
		return nil
	}
	return t.newSum([]*Node{t.quotient(combination, rest), t.quotient(particular, rest)})
}

// completed writes p = a*v^n + b*v^(n-1) + ... in powers of v + b/(n*a), if
// that takes fewer terms: (x + _C1)^2 + 1.
func (t *tidier) completed(p poly.Poly, v poly.Var, rest fraction) *Node {
	n, b := p.Degree(v), t.k.Budget
	if n < 2 || n > 12 || len(p) < n+2 {
		return nil
	}
	coeffs := p.Coeffs(v)
	if len(coeffs[n-1]) == 0 {
		return nil
	}
	content, common := split(coeffs[n])
	next, ok := poly.Quo(b, coeffs[n-1], common)
	if !ok {
		return nil
	}
	lead := poly.Poly{content}.MulTerm(monomial(v, 1)).Scale(poly.NewInt(int64(n)))
	_, shift := split(poly.Add(b, lead, next))
	slope := shift.Coeffs(v)[1]
	scale := slope[0].Coef.Abs().Pow(n)
	integral := rest.coef.Den.IsOne() // then no fractions are to appear
	rest = rest.timesRatio(whole(scale).pow(-1))

	var digits []poly.Poly // of p in the base shift, the highest first
	terms, remainder := len(shift), p.Scale(scale)
	for i := n; i >= 0; i-- {
		var digit poly.Poly
		if top := remainder.Coeffs(v); len(top) > i && len(top[i]) > 0 {
			if digit, ok = poly.Quo(b, top[i], poly.Pow(b, slope, i)); !ok {
				return nil
			}
			if terms += len(digit); terms > len(p) || integral && !digit.Content().Coef.Rem(scale).IsZero() {
				return nil
			}
			remainder = poly.Sub(b, remainder, poly.Mul(b, digit, poly.Pow(b, shift, i)))
		}
		digits = append(digits, digit)
	}
	var parts []*Node
	for i, digit := range digits {
		if len(digit) > 0 {
			parts = append(parts, t.quotient(digit, rest.timesSum(shift, n-i)))
		}
	}
	if len(parts) == 1 {
		return nil
	}
	return t.newSum(parts)
}
