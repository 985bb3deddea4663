package tidy

import (
	"slices"

	"odekernel/cas/poly"
)

// An Op is the kind of a [Node].
type Op uint8

// The kinds of node, each with the fields that it uses.
const (
	Number   Op = iota // Coef
	Name               // Name, primes included
	Sum                // Args, in the order in which they are read
	Product            // Coef times Args, over Under
	Power              // Args[0]^Args[1]; a numerical exponent is positive
	Known              // the known function Name of Args
	Function           // the arbitrary function Name of Args, differentiated Orders times
	Integral           // the integral of Args[0] in the name Args[1], at Args[2] if there is one
	List               // Args: the parameters of hypergeom
)

// A Node is a formula as it is written. Nodes are shared and must not be changed.
type Node struct {
	Op     Op
	Name   string
	Coef   Ratio // 1 unless Op is Number or Product
	Args   []*Node
	Under  []*Node
	Orders []int

	traits
	size    int     // the effort of reading it: about its length in characters
	natural []*Node // the terms of a sum in their natural order, if that begins with a minus
}

// Size measures the effort of reading n. It is near the length of its text.
func (n *Node) Size() int { return n.size }

// Negative reports whether n is written with a minus sign as its own first symbol.
func (n *Node) Negative() bool { return n.Coef.Num.Sign() < 0 }

// IsSqrt reports whether n is a power with the exponent 1/2.
func (n *Node) IsSqrt() bool {
	return n.Op == Power && n.Args[1].Op == Number && n.Args[1].Coef.isHalf()
}

// What each part of a formula adds to its size.
const (
	nameSize     = 2
	constantSize = 6 // each should occur once
	callSize     = 3
	powerSize    = 1 // the brackets of a base
	bracketSize  = 3
	barSize      = 1
	minusSize    = 1
	signumSize   = 6 // abs is preferred
	integralSize = 12
	maxSize      = 1 << 28 // shared nodes can stand for a text of any length
)

func totalSize(nodes []*Node) (size int) {
	for _, n := range nodes {
		size = min(size+n.size, maxSize)
	}
	return size
}

func newNumber(r Ratio) *Node {
	if p, ok := r.Num.Int64(); ok && 0 <= p && p < int64(len(smallNumbers)) && r.Den.IsOne() {
		return smallNumbers[p]
	}
	if r.isHalf() {
		return half
	}
	return numberNode(r)
}

// The usual exponents are shared.
var (
	half         = numberNode(newRatio(1, 2))
	smallNumbers = func() (table [10]*Node) {
		for i := range table {
			table[i] = numberNode(newRatio(i, 1))
		}
		return table
	}()
)

func numberNode(r Ratio) *Node {
	return &Node{Op: Number, Coef: r, size: max(whole(r.Num).size(), 2) + whole(r.Den).size()}
}

// withParts returns an empty node and room for its parts, in one allocation if they are few.
func withParts(count int) (*Node, []*Node) {
	const few = 4
	if count > few {
		return new(Node), make([]*Node, count)
	}
	block := new(struct {
		Node
		parts [few]*Node
	})
	return &block.Node, block.parts[:count:count]
}

func newName(name string) *Node {
	n := &Node{Op: Name, Name: name, Coef: one, size: nameSize, traits: nameTraits(name)}
	if n.holds == constant {
		n.size = constantSize
	}
	return n
}

func newCall(op Op, name string, args ...*Node) *Node {
	n := &Node{Op: op, Name: name, Coef: one, Args: args, size: callSize + totalSize(args)}
	switch {
	case op == Integral:
		n.size += integralSize
	case op == Known && name == "signum":
		n.size += signumSize
	}
	n.traits = callTraits(n)
	return n
}

func newPower(base, exponent *Node) *Node {
	if exponent.Op == Number && exponent.Coef.isOne() {
		return base
	}
	n, args := withParts(2)
	args[0], args[1] = base, exponent
	n.Op, n.Coef, n.Args, n.traits = Power, one, args, powerTraits(base, exponent)
	n.size = base.size + exponent.size
	if n.IsSqrt() {
		n.size = base.size + callSize
	} else if base.Op == Sum || base.Op == Product {
		n.size += powerSize
	}
	return n
}

// newProduct multiplies nodes that are neither numbers nor products.
func newProduct(coef Ratio, over, under []*Node) *Node {
	switch {
	case len(over)+len(under) == 0:
		return newNumber(coef)
	case len(over) == 1 && len(under) == 0 && coef.isOne():
		return over[0]
	case len(over) == 1 && len(under) == 0 && over[0].Op == Sum && coef.neg().isOne():
		return over[0].Neg()
	}
	n, all := withParts(len(over) + len(under))
	n.Op, n.Coef, n.Args, n.Under = Product, coef, all[:len(over):len(over)], all[len(over):]
	copy(n.Args, over)
	copy(n.Under, under)
	slices.SortFunc(n.Args, compareFactors)
	slices.SortFunc(n.Under, compareFactors)
	n.traits = productTraits(n.Args, n.Under)
	n.size = coef.size() + totalSize(over) + totalSize(under)
	if len(under) > 0 {
		n.size += barSize
	}
	if len(over) == 0 && coef.Num.Abs().IsOne() {
		n.size++
	}
	// A fraction bar spares the brackets of a sum that stands alone above or below it.
	n.size += bracketsSize(over, coef.Num, len(under) > 0 || !coef.Den.IsOne())
	n.size += bracketsSize(under, coef.Den, true)
	return n
}

func bracketsSize(factors []*Node, number poly.Int, fraction bool) (size int) {
	var all traits
	for _, f := range factors {
		all.include(f)
	}
	for _, f := range factors {
		switch {
		case f.Op != Sum:
		case f.holds&^parameter == 0 && all.holds&variable != 0, f.primes == 0 && all.primes > 0:
			size-- // a coefficient: (n + 1)*x reads better than n*x + x
		case f.holds&unknown == 0 && all.holds&unknown != 0:
			size++
		case f.primes > 0 && len(factors) > 1:
			size += bracketSize + 1
		default:
			size += bracketSize
		}
	}
	if size > 0 && fraction && len(factors) == 1 && number.Abs().IsOne() {
		size -= 2
	}
	return size
}

// newSum flattens and orders the terms.
func (t *tidier) newSum(parts []*Node) *Node {
	terms := make([]*Node, 0, len(parts))
	for _, part := range parts {
		if part.Op == Sum {
			terms = append(terms, part.Args...)
		} else {
			terms = append(terms, part)
		}
	}
	sortTerms(t.k.Budget, terms)
	return sortedSum(terms)
}

// sortedSum is the sum of terms in their natural order, but begins with a positive one if there is any.
func sortedSum(terms []*Node) *Node {
	n := orderedSum(terms)
	if n.Op != Sum || !terms[0].Negative() {
		return n
	}
	n.natural = slices.Clone(terms)
	switch first := slices.IndexFunc(terms, func(t *Node) bool { return !t.Negative() }); {
	case first < 0:
		n.size += minusSize
	case terms[len(terms)-1].Op == Number && !terms[len(terms)-1].Negative() && isUnivariate(terms):
		slices.Reverse(terms) // 1 + x - x^2
	default:
		positive := terms[first]
		copy(terms[1:first+1], terms[:first])
		terms[0] = positive
	}
	return n
}

// isUnivariate reports whether sorted terms look like those of a polynomial in one variable.
func isUnivariate(terms []*Node) bool {
	for i, term := range terms[1:] {
		if before := terms[i]; before.holds&(transcendental|constant) != 0 || before.degree <= term.degree || term.holds&^before.holds&^parameter != 0 {
			return false
		}
	}
	return true
}

// orderedSum is the sum of the terms as they stand.
func orderedSum(terms []*Node) *Node {
	switch len(terms) {
	case 0:
		return newNumber(newRatio(0, 1))
	case 1:
		return terms[0]
	}
	return &Node{Op: Sum, Coef: one, Args: terms, size: totalSize(terms), traits: sumTraits(terms)}
}

// Neg returns -n.
func (n *Node) Neg() *Node {
	switch n.Op {
	case Number:
		return newNumber(n.Coef.neg())
	case Sum:
		terms := make([]*Node, len(n.Args))
		if copy(terms, n.natural) == 0 {
			copy(terms, n.Args)
		}
		for i, term := range terms {
			terms[i] = term.Neg()
		}
		return sortedSum(terms)
	case Product:
		if len(n.Args) == 1 && len(n.Under) == 0 && n.Coef.neg().isOne() {
			return n.Args[0]
		}
		negated := *n
		negated.Coef = n.Coef.neg()
		return &negated
	default:
		return newProduct(one.neg(), []*Node{n}, nil)
	}
}

// withoutMinus moves the minus sign that n begins with into a difference among
// its factors, if it has one: -1/(x - 1) becomes 1/(1 - x).
func withoutMinus(n *Node) *Node {
	if n.Op == Sum && n.Args[0].Negative() {
		return orderedSum(append([]*Node{withoutMinus(n.Args[0])}, n.Args[1:]...))
	}
	if n.Op != Product || !n.Negative() {
		return n
	}
	factors := slices.Concat(n.Args, n.Under)
	for i, f := range factors {
		switch {
		case isDifference(f):
			factors[i] = f.Neg()
		case f.Op == Power && isDifference(f.Args[0]) && f.Args[1].Op == Number && f.Args[1].Coef.isOdd():
			factors[i] = newPower(f.Args[0].Neg(), f.Args[1])
		default:
			continue
		}
		return newProduct(n.Coef.neg(), factors[:len(n.Args):len(n.Args)], factors[len(n.Args):])
	}
	return n
}

func isDifference(n *Node) bool {
	return n.Op == Sum && slices.ContainsFunc(n.Args, (*Node).Negative)
}

// shorter returns the smaller of two forms, or a if they tie. Either may be nil.
func shorter(a, b *Node) *Node {
	if a == nil || b != nil && b.size < a.size {
		return b
	}
	return a
}
