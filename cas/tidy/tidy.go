// Package tidy turns the normal form, which is made for deciding, into the
// form that a mathematician would write.
//
// It treats the atoms of an expression as free variables, builds the competing
// forms of the fraction as trees of [Node], and keeps the shortest:
//
//	search.go      as a product or a sum
//	apart.go       as partial fractions
//	collect.go     by which atoms a sum is collected
//	algebraic.go   with conjugates undone, and over other generators of the roots
//	angles.go      in cosines, in tangents, in hyperbolic functions
//	product.go     powers of one base merged: x^(n + 1), (1 - x^2)^(3/2), tan(x), abs(x)
//	joined.go      x^(1/6) + 1, which the normal form has as (x^(7/6) + x)/x
//	radicand.go    positive factors back under a root: sqrt(x^2/2 + _C1)
//	logarithm.go   and into a logarithm: ln(cosh(x))
//	order.go       the order of terms and factors
//
// Every step is an identity on the real line, and the text of the result reads
// back as the same value. Start at [Form].
package tidy

import (
	"odekernel/cas"
	"odekernel/cas/poly"
)

// The limits of the search for one expression.
const (
	searchSteps = 12_000_000 // then it is written term by term
	factorSteps = 400_000    // for one factorization; then the polynomial stays whole
	powerSteps  = 8_000_000  // likewise, for the repeated factors of a large polynomial
	effort      = 1500       // terms looked at; then only the likeliest form of each part is built
	manyTerms   = 300        // a longer sum is not collected
)

// A style is a way to arrange a fraction.
type style uint8

const (
	shortest style = iota
	expanded
	factored
	normal
)

// A tidier holds what one statement has learnt about its atoms and expressions.
// None of it depends on the order in which they were met.
type tidier struct {
	k         *cas.Context
	inner     style // of the arguments of functions
	units     map[poly.Var]*unit
	bases     map[uint64]*base
	forms     map[uint64]*Node
	monomials map[uint64]*Node // the forms without sums, which outlast a search
	factors   map[uint64]fraction
	search
}

// tidiers has one tidier for each style of arguments.
type tidiers [expanded + 1]*tidier

func tidierOf(k *cas.Context, inner style) *tidier {
	t := &cas.Memo[tidiers](k)[inner]
	if *t == nil {
		*t = &tidier{
			k: k.Strict(), inner: inner,
			units: map[poly.Var]*unit{}, bases: map[uint64]*base{},
			forms: map[uint64]*Node{}, monomials: map[uint64]*Node{}, factors: map[uint64]fraction{},
		}
	}
	return *t
}

// Form returns the shortest way found to write e.
func Form(k *cas.Context, e cas.Expr) (n *Node) {
	if n = leaf(e); n != nil {
		return n
	}
	if k.Share(min(searchSteps, k.Left()/2), func() { n = tidierOf(k, shortest).withAngles(e) }) != nil {
		return Expanded(k, e)
	}
	return n
}

// Expanded returns e as a sum of terms.
func Expanded(k *cas.Context, e cas.Expr) *Node { return tidierOf(k, expanded).form(e) }

// Factored returns e as a product of powers of irreducible polynomials.
func Factored(k *cas.Context, e cas.Expr) *Node { return tidierOf(k, expanded).arrange(e, factored) }

// Normal returns e as an expanded numerator over a factored denominator.
func Normal(k *cas.Context, e cas.Expr) *Node { return tidierOf(k, expanded).arrange(e, normal) }

// Size returns the size of the tidy form of e, for choosing between equivalent answers.
func Size(k *cas.Context, e cas.Expr) int { return Form(k, e).size }

// Series returns a polynomial in x by rising powers of x - point, followed by O((x - point)^order).
func Series(k *cas.Context, polynomial, x, point cas.Expr, order int) *Node {
	step := Form(k, k.Sub(x, point))
	power := func(n int) *Node {
		if n == 0 {
			return newNumber(one)
		}
		return newPower(step, newNumber(newRatio(n, 1)))
	}
	var terms []*Node
	coeffs, ok := k.Coeffs(k.Subs(polynomial, x, k.Add(x, point)), x)
	if !ok {
		coeffs = cas.Poly{polynomial}
	}
	for i, c := range coeffs {
		switch n := Form(k, c); {
		case c.IsZero():
		case i > 0:
			terms = append(terms, times(n, power(i)))
		case n.Op == Sum:
			terms = append(terms, n.Args...)
		default:
			terms = append(terms, n)
		}
	}
	return orderedSum(append(terms, newCall(Known, "O", power(order))))
}

// times returns c*last, with last kept whole and at the end.
func times(c, last *Node) *Node {
	over := append(append([]*Node(nil), c.factors()...), last)
	return &Node{Op: Product, Coef: c.Coef, Args: over, Under: c.Under, size: c.size + last.size}
}

// leaf returns the node of a name or a rational number, and otherwise nil.
func leaf(e cas.Expr) *Node {
	if name, ok := e.Name(); ok {
		return newName(name)
	}
	if len(e.Atoms()) > 0 {
		return nil
	}
	num, below, _ := e.Polynomials()
	above, _ := num.Constant()
	return newNumber(Ratio{above, below.Coef})
}

// form arranges an argument of a function, or any other whole expression.
func (t *tidier) form(e cas.Expr) *Node {
	key := e.Hash()
	n, ok := t.forms[key]
	if !ok {
		n = t.arrange(e, t.inner)
		t.k.Step(1) // if an enclosing share has ended, the search was cut short
		t.forms[key] = n
	}
	return n
}

func (t *tidier) arrange(e cas.Expr, how style) *Node {
	if n := leaf(e); n != nil {
		return n
	}
	t.k.Enter()
	defer t.k.Leave()
	outer := t.search
	defer func() { t.search = outer }()
	t.search = search{style: how, left: effort, found: map[uint64]*Node{}}

	p, rest := t.read(e)
	switch how {
	case expanded:
		return t.termwise(p, rest)
	case factored:
		c, factors := poly.Factorize(t.k.Budget, p)
		return withoutMinus(t.product(rest.times(fractionOf(whole(c), factors), 1)))
	case normal:
		return withoutMinus(t.product(rest.timesPoly(p, 1)))
	default:
		n := withoutMinus(t.quotient(p, rest))
		if gathered, ok := t.gatherLogarithm(e); ok {
			return shorter(t.form(gathered), n)
		}
		return n
	}
}
