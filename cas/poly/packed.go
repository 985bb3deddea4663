package poly

import "math/bits"

// A layout packs a monomial into one word, with a bit field for each variable,
// so that monomials multiply by adding and compare as numbers.
type layout struct {
	fields [fewVars]bitField // by descending Var
	count  int
	guards uint64 // the spare top bit of each field, if there is one
}

type bitField struct {
	v     Var
	shift uint8
	mask  uint32
}

// fit lays out the divisors of highest, with the given spare bits (0 or 1) on
// top of each field. It reports whether one word is enough.
func (l *layout) fit(highest Monomial, spare int) bool {
	if len(highest) > len(l.fields) {
		return false
	}
	l.count = len(highest)
	shift := 0
	for i := len(highest) - 1; i >= 0; i-- {
		width := bits.Len(uint(highest[i].Exp))
		l.fields[i] = bitField{highest[i].Var, uint8(shift), 1<<width - 1}
		l.guards |= uint64(spare) << (shift + width)
		if shift += width + spare; shift > 64 {
			return false
		}
	}
	return true
}

func (l *layout) pack(m Monomial) uint64 {
	var key uint64
	i := 0
	for _, power := range m {
		for l.fields[i].v != power.Var {
			i++
		}
		key |= uint64(power.Exp) << (l.fields[i].shift & 63)
	}
	return key
}

func (l *layout) appendKeys(keys []uint64, p Poly) []uint64 {
	for _, t := range p {
		keys = append(keys, l.pack(t.Mono))
	}
	return keys
}

// divides reports whether the monomial m divides n. It needs the spare bits:
// a field that underflows borrows its own.
func (l *layout) divides(m, n uint64) bool { return ((n|l.guards)-m)&l.guards == l.guards }

type packedTerm struct {
	key  uint64
	coef Int
}

// unpack turns descending terms into a polynomial whose monomials share one slab.
func (l *layout) unpack(terms []packedTerm) Poly {
	fields := l.fields[:l.count]
	powers := 0
	for _, t := range terms {
		for _, f := range fields {
			powers += int(min(uint32(t.key>>(f.shift&63))&f.mask, 1))
		}
	}
	checkWords(2 * powers)
	result, slab := make(Poly, len(terms)), make(Monomial, 0, powers)
	for i, t := range terms {
		start := len(slab)
		for _, f := range fields {
			if exp := uint32(t.key>>(f.shift&63)) & f.mask; exp != 0 {
				slab = append(slab, Power{f.v, int(exp)})
			}
		}
		result[i] = Term{t.coef, since(slab, start)}
	}
	return finish(result)
}

// A cursor stands at the product of term row of one polynomial and term column
// of another.
type cursor struct {
	key         uint64
	row, column int32
}

// A cursorHeap has the greatest key first. It is written out because
// container/heap would allocate for every product.
type cursorHeap []cursor

func (h cursorHeap) push(c cursor) cursorHeap {
	h = append(h, c)
	i := len(h) - 1
	for ; i > 0 && h[(i-1)/2].key < c.key; i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i] = c
	return h
}

func (h cursorHeap) replaceTop(c cursor) {
	i := 0
	for child := 1; child < len(h); child = 2*i + 1 {
		if child+1 < len(h) && h[child+1].key > h[child].key {
			child++
		}
		if h[child].key <= c.key {
			break
		}
		h[i], i = h[child], child
	}
	h[i] = c
}

func (h cursorHeap) pop() cursorHeap {
	rest := h[:len(h)-1]
	if len(rest) > 0 {
		rest.replaceTop(h[len(rest)])
	}
	return rest
}
