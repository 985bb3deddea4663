package poly

import (
	"math/bits"
	"slices"
)

// A layout packs a monomial into one word, with a bit field for each variable,
// so that monomials multiply by adding and compare as numbers.
type layout struct {
	fields [fewVars]bitField // by descending Var
	count  int
	tops   uint64 // the highest bit of each field
	lowers uint64 // its other bits
	guards uint64 // the spare bit above it, if there is one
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
		l.tops |= 1 << (shift + width - 1)
		l.lowers |= (1<<(width-1) - 1) << shift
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

// keys packs the monomials of p and then of q, in buffer if that is enough.
func (l *layout) keys(buffer []uint64, p, q Poly) []uint64 {
	keys := slices.Grow(buffer[:0], len(p)+len(q))
	for _, terms := range [...]Poly{p, q} {
		for _, t := range terms {
			keys = append(keys, l.pack(t.Mono))
		}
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

// unpack turns descending terms, at least one, into a polynomial whose monomials share one slab.
func (l *layout) unpack(terms []packedTerm) Poly {
	powers := 0
	for _, t := range terms {
		// Any lower bit of a field carries into its top bit.
		powers += bits.OnesCount64(((t.key&l.lowers + l.lowers) | t.key) & l.tops)
	}
	checkWords(2 * powers)
	result, slab, end := make(Poly, len(terms)), make(Monomial, powers+1), 0
	for i, t := range terms {
		start := end
		for _, f := range l.fields[:l.count] {
			// A zero exponent is overwritten, which is faster than a branch.
			exp := int(uint32(t.key>>(f.shift&63)) & f.mask)
			slab[end] = Power{f.v, exp}
			end += int(uint(-exp) >> (bits.UintSize - 1))
		}
		result[i] = Term{t.coef, since(slab[:end], start)}
	}
	return result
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
