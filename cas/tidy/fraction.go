package tidy

import (
	"math/bits"
	"slices"

	"odekernel/cas/poly"
)

// A fraction is a product of integer powers of polynomials. Its methods return new fractions.
type fraction struct {
	coef Ratio
	vars []poly.Power  // exponents of either sign
	sums []poly.Factor // of several terms, without content, with a positive leading coefficient
}

var unity = fraction{coef: one}

func fractionOf(coef Ratio, factors []poly.Factor) fraction {
	f := fraction{coef: coef}
	for _, factor := range factors {
		f = f.timesPoly(factor.Poly, factor.Exp)
	}
	return f
}

func (f fraction) exponent(v poly.Var) int {
	for _, p := range f.vars {
		if p.Var == v {
			return p.Exp
		}
	}
	return 0
}

func (f fraction) exponentOfSum(p poly.Poly) int {
	for _, s := range f.sums {
		if poly.Equal(s.Poly, p) {
			return s.Exp
		}
	}
	return 0
}

func (f fraction) timesRatio(r Ratio) fraction {
	f.coef = f.coef.mul(r)
	return f
}

func (f fraction) timesVar(v poly.Var, n int) fraction {
	if n == 0 {
		return f
	}
	return f.timesVars([]poly.Power{{Var: v, Exp: n}}, 1)
}

// timesVars multiplies by the n-th power of a monomial. Both it and f.vars are by descending Var.
func (f fraction) timesVars(m []poly.Power, n int) fraction {
	if len(m) == 0 || n == 0 {
		return f
	}
	if len(f.vars) == 0 && n == 1 {
		f.vars = m
		return f
	}
	vars, old := make([]poly.Power, 0, len(f.vars)+len(m)), f.vars
	for _, p := range m {
		for len(old) > 0 && old[0].Var > p.Var {
			vars, old = append(vars, old[0]), old[1:]
		}
		if p.Exp *= n; len(old) > 0 && old[0].Var == p.Var {
			p.Exp, old = p.Exp+old[0].Exp, old[1:]
		}
		if p.Exp != 0 {
			vars = append(vars, p)
		}
	}
	f.vars = append(vars, old...)
	return f
}

func (f fraction) timesTerm(term poly.Term, n int) fraction {
	if !term.Coef.IsOne() {
		f = f.timesRatio(whole(term.Coef).pow(n))
	}
	return f.timesVars(term.Mono, n)
}

// timesSum multiplies by the n-th power of a polynomial that is fit for f.sums.
func (f fraction) timesSum(p poly.Poly, n int) fraction {
	if n == 0 {
		return f
	}
	f.sums = append(make([]poly.Factor, 0, len(f.sums)+1), f.sums...)
	i, found := slices.BinarySearchFunc(f.sums, p, func(s poly.Factor, p poly.Poly) int { return poly.Compare(s.Poly, p) })
	switch {
	case !found:
		f.sums = slices.Insert(f.sums, i, poly.Factor{Poly: p, Exp: n})
	case f.sums[i].Exp == -n:
		f.sums = slices.Delete(f.sums, i, i+1)
	default:
		f.sums[i].Exp += n
	}
	return f
}

// timesPoly multiplies by the n-th power of any polynomial but zero.
func (f fraction) timesPoly(p poly.Poly, n int) fraction {
	if len(p) == 1 {
		return f.timesTerm(p[0], n)
	}
	content, primitive := split(p)
	return f.timesTerm(content, n).timesSum(primitive, n)
}

// times multiplies by the n-th power of g.
func (f fraction) times(g fraction, n int) fraction {
	if n == 0 {
		return f
	}
	f = f.timesRatio(g.coef.pow(n)).timesVars(g.vars, n)
	for _, s := range g.sums {
		f = f.timesSum(s.Poly, n*s.Exp)
	}
	return f
}

// count returns the n farthest from 0 for which f visibly holds the n-th power of g, numbers aside.
func (f fraction) count(g fraction) int {
	n, first := 0, true
	meet := func(have, need int) {
		switch m := have / need; {
		case first:
			n, first = m, false
		case m*n <= 0:
			n = 0
		case m*m < n*n:
			n = m
		}
	}
	for _, p := range g.vars {
		meet(f.exponent(p.Var), p.Exp)
	}
	for _, s := range g.sums {
		meet(f.exponentOfSum(s.Poly), s.Exp)
	}
	return n
}

func (f fraction) hasDivisors() bool {
	return slices.ContainsFunc(f.sums, func(s poly.Factor) bool { return s.Exp < 0 })
}

// sumsHold reports whether v occurs in one of the sums of f.
func (f fraction) sumsHold(v poly.Var) bool {
	return slices.ContainsFunc(f.sums, func(s poly.Factor) bool { return s.Poly.Degree(v) > 0 })
}

// mix combines the hash h with the value v by one folded product, as wyhash does.
func mix(h, v uint64) uint64 {
	high, low := bits.Mul64(h^0x2d358dccaa6c78a5, v^0x8bb84b93962eacc9)
	return high ^ low
}

func mixPower(h uint64, p poly.Power) uint64 {
	return mix(h, uint64(p.Var)+uint64(p.Exp)*0x9e3779b97f4a7c15)
}

func (f fraction) hash(h uint64) uint64 {
	h = mix(mix(h, hashInt(f.coef.Num)), hashInt(f.coef.Den))
	return f.hashSums(hashPowers(h, f.vars))
}

func (f fraction) hashSums(h uint64) uint64 {
	for _, s := range f.sums {
		h = hashPoly(mix(h, uint64(s.Exp)), s.Poly)
	}
	return h
}

func hashPoly(h uint64, p poly.Poly) uint64 {
	for _, term := range p {
		h = hashPowers(mix(h, hashInt(term.Coef)), term.Mono)
	}
	return mix(h, uint64(len(p)))
}

func hashPowers(h uint64, powers []poly.Power) uint64 {
	for _, p := range powers {
		h = mixPower(h, p)
	}
	return mix(h, uint64(len(powers)))
}

func hashInt(n poly.Int) uint64 {
	if small, ok := n.Int64(); ok {
		return uint64(small)
	}
	h := uint64(n.Sign())
	for _, word := range n.Big().Bits() {
		h = mix(h, uint64(word))
	}
	return h
}

// split returns the content of p and what is left.
func split(p poly.Poly) (content poly.Term, primitive poly.Poly) {
	if content = p.Content(); content.Coef.IsOne() && len(content.Mono) == 0 {
		return content, p
	}
	return content, p.QuoTerm(content)
}

func number(n int) poly.Poly { return poly.Const(poly.NewInt(int64(n))) }

func monomial(v poly.Var, n int) poly.Term {
	if n == 0 {
		return poly.Term{Coef: one.Num}
	}
	return poly.Term{Coef: one.Num, Mono: poly.Monomial{{Var: v, Exp: n}}}
}

// termsAbove counts the terms in the sums of the numerator.
func (f fraction) termsAbove() (count int) {
	for _, s := range f.sums {
		if s.Exp > 0 {
			count += len(s.Poly)
		}
	}
	return count
}
