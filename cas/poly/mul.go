package poly

// Products by a heap that merges the rows p[i]*q in order (Johnson, "Sparse
// polynomial arithmetic", 1974), on exponents packed into words.

import (
	"math/big"
	"math/bits"

	"odekernel/cas/budget"
)

// Mul returns p * q.
func Mul(b *budget.Budget, p, q Poly) Poly {
	if len(p) > len(q) {
		p, q = q, p
	}
	if len(p) == 0 {
		return nil
	}
	unit := productCost(p.coefWords(), q.coefWords())
	if len(p) == 1 {
		b.Step(q.cost() + len(q)*(unit+len(p[0].Mono)/4))
		return q.MulTerm(p[0])
	}
	b.Step(p.cost() + q.cost())
	var pBuffer, qBuffer, buffer [fewVars]Power
	var l layout
	if l.fit(appendProduct(buffer[:0], p.degrees(pBuffer[:]), q.degrees(qBuffer[:])), 0) {
		return l.mul(b, p, q, unit)
	}
	half := len(p) / 2
	return Add(b, Mul(b, p[:half], q), Mul(b, p[half:], q))
}

// mul multiplies p by the longer q, at unit steps for a product of coefficients.
func (l *layout) mul(b *budget.Budget, p, q Poly, unit int) Poly {
	var (
		keyBuffer  [96]uint64
		heapBuffer [16]cursor
		termBuffer [64]packedTerm
		temporary  lazyScratch
	)
	keys := l.keys(keyBuffer[:], p, q)
	pKeys, qKeys := keys[:len(p)], keys[len(p):]
	heap := cursorHeap(heapBuffer[:0]).push(cursor{key: pKeys[0] + qKeys[0]})
	terms, words := termBuffer[:0], 0
	if expected := min(len(p)*len(q), 4*len(q), budget.MaxTerms); expected > cap(terms) {
		terms = make([]packedTerm, 0, expected)
	}
	unit += bits.Len(uint(len(p))) / 6
	for len(heap) > 0 {
		key := heap[0].key
		var sum accumulator
		for len(heap) > 0 && heap[0].key == key {
			b.Step(unit)
			row, column := heap[0].row, heap[0].column
			sum.addProduct(p[row].Coef, q[column].Coef, &temporary)
			if int(column)+1 < len(q) {
				heap.replaceTop(cursor{pKeys[row] + qKeys[column+1], row, column + 1})
			} else {
				heap = heap.pop()
			}
			if column == 0 && int(row)+1 < len(p) {
				heap = heap.push(cursor{pKeys[row+1] + qKeys[0], row + 1, 0})
			}
		}
		if coef := sum.total(); !coef.IsZero() {
			terms = append(terms, packedTerm{key, coef})
			words += coef.words()
			budget.Terms(len(terms))
			checkWords(words)
		}
	}
	b.Step(len(terms) * (2 + l.count/4))
	return l.unpack(terms)
}

// Pow returns p^n for n >= 0.
func Pow(b *budget.Budget, p Poly, n int) Poly {
	switch {
	case n == 0:
		return one()
	case n == 1 || len(p) == 0:
		return p
	case len(p) == 1:
		return Poly{p[0].pow(b, n)}
	}
	budget.Exponent(n)
	var buffer [fewVars]Power
	for _, power := range p.degrees(buffer[:]) {
		budget.Exponent(power.Exp * n)
	}
	independent := p.independentTerms()
	checkMultinomial(independent, n)
	if independent == len(p) && n > 3 {
		return binomialPower(b, p, n)
	}
	// For sparse polynomials this beats repeated squaring.
	result := p
	for range n - 1 {
		result = Mul(b, result, p)
	}
	return result
}

func (t Term) pow(b *budget.Budget, n int) Term {
	if size := t.Coef.BitLen(); size > 1 {
		budget.Bits(n)
		budget.Bits((size - 1) * n)
		b.Step(productCost(size*n/128, size*n/128))
	}
	b.Step(1 + len(t.Mono)/4)
	result := Term{Coef: t.Coef.Pow(n)}
	if len(t.Mono) > 0 && n > 0 {
		budget.Exponent(n)
		result.Mono = make(Monomial, len(t.Mono))
		for i, power := range t.Mono {
			budget.Exponent(power.Exp * n)
			result.Mono[i] = Power{power.Var, power.Exp * n}
		}
	}
	return result
}

// independentTerms counts terms of a sum whose exponents are affinely
// independent: those whose first variable the later terms lack, and the last.
func (p Poly) independentTerms() int {
	count := 2
	for i := range len(p) - 2 {
		if p[i].Mono[0].Var != p[i+1].Mono[0].Var {
			count++
		}
	}
	return count
}

// checkMultinomial refuses an n-th power if the binomial(n+terms-1, n) products
// of its independent terms are too many.
func checkMultinomial(terms, n int) {
	count := 1
	for i := 1; i < terms; i++ {
		count = count * (n + i) / i
		budget.Terms(count)
	}
	checkWords(count * (n / 128))
}

// binomialPower expands (t + rest)^n as the sum of binomial(n, i) t^(n-i) rest^i.
func binomialPower(b *budget.Budget, p Poly, n int) Poly {
	parts := make([]Poly, n+1)
	binomial, restPower, words := big.NewInt(1), one(), 0
	for i := range parts {
		if i > 0 {
			restPower = Mul(b, restPower, p[1:])
			binomial.Mul(binomial, big.NewInt(int64(n-i+1))).Quo(binomial, big.NewInt(int64(i)))
		}
		parts[i] = Mul(b, Mul(b, Poly{p[0].pow(b, n-i)}, Const(FromBig(binomial))), restPower)
		words += len(parts[i])*parts[i].coefWords() + 2*parts[i].powers()
		checkWords(words)
	}
	return Sum(b, parts)
}
