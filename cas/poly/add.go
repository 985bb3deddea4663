package poly

import (
	"math/bits"
	"slices"

	"odekernel/cas/budget"
)

// maxBytes bounds the exponents and coefficients of one polynomial together,
// which the limits on terms and on bits alone would let grow to gigabytes.
const maxBytes = 128 << 20

func checkWords(n int) {
	if n > maxBytes/8 {
		budget.Exceed("bytes in an expression", maxBytes)
	}
}

// checkSize refuses p if it is too large.
func checkSize(p Poly) {
	budget.Terms(len(p))
	if len(p) > maxBytes*8/budget.MaxBits {
		checkWords(2*p.powers() + len(p)*p.coefWords())
	}
}

// FromTerms returns the sum of terms in any order. It takes over the slice.
func FromTerms(b *budget.Budget, terms []Term) Poly {
	b.Step(Poly(terms).cost())
	descending := func(s, t Term) int { return t.Mono.Compare(s.Mono) }
	if len(terms) < 1<<12 {
		b.Step(len(terms) * bits.Len(uint(len(terms))) / 2)
		slices.SortFunc(terms, descending)
	} else {
		slices.SortFunc(terms, func(s, t Term) int {
			b.Step(1)
			return descending(s, t)
		})
	}
	result := terms[:0]
	for i := 0; i < len(terms); {
		t := terms[i]
		for i++; i < len(terms) && slices.Equal(t.Mono, terms[i].Mono); i++ {
			t.Coef = t.Coef.Add(terms[i].Coef)
		}
		if !t.Coef.IsZero() {
			result = append(result, t)
		}
	}
	return finish(result)
}

// finish checks the size of a freshly built polynomial and makes 0 nil.
func finish(p Poly) Poly {
	if len(p) == 0 {
		return nil
	}
	checkSize(p)
	return slices.Clip(p)
}

// Add returns p + q.
func Add(b *budget.Budget, p, q Poly) Poly {
	if len(p) == 0 {
		return q
	}
	return merge(b, p, q, false)
}

// Sub returns p - q.
func Sub(b *budget.Budget, p, q Poly) Poly { return merge(b, p, q, true) }

func merge(b *budget.Budget, p, q Poly, subtract bool) Poly {
	if len(q) == 0 {
		return p
	}
	b.Step(p.cost() + q.cost())
	result := make(Poly, 0, len(p)+len(q))
	for _, t := range q {
		order := -1
		for len(p) > 0 {
			if order = p[0].Mono.Compare(t.Mono); order <= 0 {
				break
			}
			result, p = append(result, p[0]), p[1:]
		}
		if subtract {
			t.Coef = t.Coef.Neg()
		}
		if order == 0 {
			t.Coef, p = t.Coef.Add(p[0].Coef), p[1:]
		}
		if !t.Coef.IsZero() {
			result = append(result, t)
		}
	}
	return finish(append(result, p...))
}

// Sum returns the sum of ps, merging in a balanced tree.
func Sum(b *budget.Budget, ps []Poly) Poly {
	switch len(ps) {
	case 0:
		return nil
	case 1:
		return ps[0]
	}
	half := len(ps) / 2
	return Add(b, Sum(b, ps[:half]), Sum(b, ps[half:]))
}
