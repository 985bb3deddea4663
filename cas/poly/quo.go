package poly

// Exact division. Most trial divisions fail, so necessary conditions come first:
// the ends divide, and so do the values at an integer point. Then a heap merges
// the products of the divisor and the growing quotient (Monagan and Pearce,
// "Sparse polynomial division using a heap", 2011).

import "odekernel/cas/budget"

// Quo returns p/q if q divides p over the integers. Nothing is divisible by 0.
func Quo(b *budget.Budget, p, q Poly) (Poly, bool) {
	b.Step(1)
	switch {
	case len(q) == 0:
		return nil, false
	case len(p) == 0:
		return nil, true
	case len(q) == 1:
		return quoByTerm(b, p, q[0])
	case len(p) == len(q) && Equal(p, q):
		return one(), true
	case len(p) == 1 || !q[0].divides(b, p[0]) || !q[len(q)-1].divides(b, p[len(p)-1]):
		return nil, false
	}
	b.Step(p.cost() + q.cost())
	if !valuesDivide(p, q) {
		return nil, false
	}
	return divide(b, p, q)
}

func (t Term) divides(b *budget.Budget, s Term) bool {
	if !t.Mono.Divides(s.Mono) {
		return false
	}
	if s.Coef.large != nil {
		b.Step(s.Coef.Cost(t.Coef))
	}
	return s.Coef.Rem(t.Coef).IsZero()
}

func quoByTerm(b *budget.Budget, p Poly, t Term) (Poly, bool) {
	for _, s := range p {
		if !t.divides(b, s) {
			return nil, false
		}
	}
	b.Step(2 * p.cost())
	return p.QuoTerm(t), true
}

// valuesDivide reports false if at some small point the value of q does not
// divide that of p.
func valuesDivide(p, q Poly) bool {
	for _, size := range [...]int{4, 0} {
		divisor, ok := q.smallValue(size)
		if !ok {
			continue
		}
		if dividend, ok := p.smallValue(size); ok {
			return dividend == 0 || divisor != 0 && dividend%divisor == 0
		}
	}
	return true
}

// smallValue evaluates p at a fixed point whose coordinates lie between 1 and
// 2^size, unless that might overflow.
func (p Poly) smallValue(size int) (int64, bool) {
	var sum int64
	for _, t := range p {
		value, room := t.Coef.small, 63-t.Coef.BitLen()
		if size > 0 {
			for _, power := range t.Mono {
				if room -= size * power.Exp; room < 0 {
					return 0, false
				}
				x := int64(uint64(power.Var)*0x9e3779b97f4a7c15>>(64-size)) + 1
				for range power.Exp {
					value *= x
				}
			}
		}
		var ok bool
		if sum, ok = addWords(sum, value); !ok || room < 0 {
			return 0, false
		}
	}
	return sum, true
}

func divide(b *budget.Budget, p, q Poly) (Poly, bool) {
	var pBuffer, qBuffer [fewVars]Power
	pDegrees, qDegrees := p.degrees(pBuffer[:]), q.degrees(qBuffer[:])
	if !qDegrees.Divides(pDegrees) {
		return nil, false
	}
	var l layout
	if l.fit(pDegrees, 1) {
		return l.quo(b, p, q, l.pack(pDegrees)-l.pack(qDegrees))
	}
	return longDivision(b, p, q)
}

// quo divides p by q, given a multiple of every monomial of the quotient.
func (l *layout) quo(b *budget.Budget, p, q Poly, highest uint64) (Poly, bool) {
	var (
		keyBuffer     [64]uint64
		heapBuffer    [16]cursor
		waitingBuffer [16]int32
		termBuffer    [32]packedTerm
		temporary     lazyScratch
	)
	b.Step(p.cost() + q.cost())
	keys := l.keys(keyBuffer[:], p, q)
	pKeys, qKeys := keys[:len(p)], keys[len(p):]
	lowest := pKeys[len(p)-1] - qKeys[len(q)-1]
	// negated is minus the quotient, so that products are added. The rows of q
	// that have used it up wait for its next term.
	heap, negated, waiting := cursorHeap(heapBuffer[:0]), termBuffer[:0], waitingBuffer[:0]
	for row := 1; row < len(q); row++ {
		waiting = append(waiting, int32(row))
	}
	for next, words := 0, 0; next < len(p) || len(heap) > 0; {
		var key uint64
		var sum accumulator
		if next < len(p) && (len(heap) == 0 || pKeys[next] >= heap[0].key) {
			key = pKeys[next]
			sum.addProduct(p[next].Coef, NewInt(1), &temporary)
			next++
		} else {
			key = heap[0].key
		}
		for len(heap) > 0 && heap[0].key == key {
			row, column := heap[0].row, heap[0].column
			b.Step(q[row].Coef.Cost(negated[column].coef))
			sum.addProduct(q[row].Coef, negated[column].coef, &temporary)
			if int(column)+1 < len(negated) {
				heap.replaceTop(cursor{qKeys[row] + negated[column+1].key, row, column + 1})
			} else {
				heap, waiting = heap.pop(), append(waiting, row)
			}
		}
		total := sum.total()
		if total.IsZero() {
			continue
		}
		if !l.divides(qKeys[0], key) || key-qKeys[0] < lowest || !l.divides(key-qKeys[0], highest) {
			return nil, false
		}
		b.Step(2 + total.Cost(q[0].Coef))
		coef, remainder := total.quoRem(q[0].Coef)
		if !remainder.IsZero() {
			return nil, false
		}
		key -= qKeys[0]
		for _, row := range waiting {
			heap = heap.push(cursor{qKeys[row] + key, row, int32(len(negated))})
		}
		negated, waiting = append(negated, packedTerm{key, coef.Neg()}), waiting[:0]
		words += coef.words()
		budget.Terms(len(negated))
		checkWords(words)
	}
	for i := range negated {
		negated[i].coef = negated[i].coef.Neg()
	}
	return l.unpack(negated), true
}

// longDivision divides in the main variable of q, for exponents that do not fit
// one word. The coefficients have one variable less.
func longDivision(b *budget.Budget, p, q Poly) (Poly, bool) {
	b.Enter()
	defer b.Leave()
	v := q[0].Mono[0].Var
	rest, divisor := p.Coeffs(v), q.Coeffs(v)
	b.Step(len(rest))
	degree := len(divisor) - 1
	quotient := make([]Poly, len(rest)-degree)
	for i := len(quotient) - 1; i >= 0; i-- {
		c, ok := Quo(b, rest[i+degree], divisor[degree])
		if !ok {
			return nil, false
		}
		if quotient[i] = c; c == nil {
			continue
		}
		b.Step(degree)
		for j, d := range divisor[:degree] {
			rest[i+j] = Sub(b, rest[i+j], Mul(b, c, d))
		}
	}
	for _, r := range rest[:degree] {
		if len(r) > 0 {
			return nil, false
		}
	}
	return fromCoeffs(b, quotient, v), true
}

// fromCoeffs undoes Coeffs.
func fromCoeffs(b *budget.Budget, coeffs []Poly, v Var) Poly {
	var parts []Poly
	for n, c := range coeffs {
		if len(c) > 0 {
			parts = append(parts, c.MulTerm(varPower(v, n)))
		}
	}
	return Sum(b, parts)
}

// varPower returns the term v^n.
func varPower(v Var, n int) Term {
	if n == 0 {
		return Term{Coef: NewInt(1)}
	}
	return Term{NewInt(1), Monomial{{v, n}}}
}
