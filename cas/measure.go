package cas

// Sizes, hashes and the total order of normal forms.

import (
	"cmp"

	"odekernel/cas/modular"
	"odekernel/cas/poly"
)

// Size measures e by the symbols in its normal form, written out.
func (e Expr) Size() int {
	if e.IsZero() {
		return 1
	}
	size := e.sizeOf(e.num)
	if !e.den.isOne() {
		size += e.sizeOf(poly.Poly{e.den.unit})
		for _, f := range e.den.factors {
			size += e.sizeOf(f.Poly) + min(f.Exp, 2)
		}
	}
	return size
}

func (f *fraction) sizeOf(p poly.Poly) int {
	size := 0
	for _, t := range p {
		if bits := t.Coef.BitLen(); bits > 1 || len(t.Mono) == 0 {
			size += 1 + bits/16
		}
		for _, power := range t.Mono {
			size += f.atom(power.Var).size + min(power.Exp-1, 1)
		}
	}
	return size + len(p) - 1
}

// Hash returns a hash of the normal form that is the same in every process.
func (e Expr) Hash() uint64 {
	if e.IsZero() {
		return 0
	}
	h := hashTerm(hashPoly(e.num), e.den.unit)
	for _, f := range e.den.factors {
		h = modular.Mix(h, hashPoly(f.Poly)+uint64(f.Exp))
	}
	return h
}

func hashPoly(p poly.Poly) uint64 {
	h := uint64(len(p))
	for _, t := range p {
		h = hashTerm(h, t)
	}
	return h
}

func hashTerm(h uint64, t poly.Term) uint64 {
	if small, ok := t.Coef.Int64(); ok {
		h = modular.Mix(h, uint64(small))
	} else {
		h = modular.Mix(h, uint64(t.Coef.Sign()))
		for _, word := range t.Coef.Big().Bits() {
			h = modular.Mix(h, uint64(word))
		}
	}
	for _, p := range t.Mono {
		h = modular.Mix(h, uint64(p.Var)+uint64(p.Exp)*0x9e3779b97f4a7c15)
	}
	return h
}

// Equal reports whether e and f have the same normal form.
func (e Expr) Equal(f Expr) bool { return e.fraction == f.fraction || Compare(e, f) == 0 }

// Compare orders normal forms totally, without regard to their values.
func Compare(a, b Expr) int {
	if a.fraction == b.fraction {
		return 0
	}
	if c := cmp.Compare(a.NumTerms(), b.NumTerms()); c != 0 {
		return c
	}
	if c := poly.Compare(a.num, b.num); c != 0 {
		return c
	}
	return a.den.compare(b.den)
}

// Length estimates the characters of String. It is a finer measure than
// [Expr.Size], since it counts digits and a leading minus sign.
func (e Expr) Length() int {
	if e.IsZero() {
		return 1
	}
	length := e.lengthOf(e.num)
	if !isUnit(e.den.unit) {
		length += 1 + e.lengthOf(poly.Poly{e.den.unit})
	}
	for _, f := range e.den.factors {
		length += len("/()") + e.lengthOf(f.Poly) + 2*min(f.Exp-1, 1)
	}
	return length
}

func (f *fraction) lengthOf(p poly.Poly) int {
	length := len(" + ")*(len(p)-1) - len(p)
	if p[0].Coef.Sign() < 0 {
		length++
	}
	for _, t := range p {
		if bits := t.Coef.BitLen(); bits > 1 || len(t.Mono) == 0 {
			length += 2 + (bits-1)*3/10
		}
		for _, power := range t.Mono {
			length += 1 + f.atom(power.Var).length + 2*min(power.Exp-1, 1)
		}
	}
	return length
}
