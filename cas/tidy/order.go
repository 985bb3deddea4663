package tidy

// The order of terms and of factors follows the habits of textbooks:
//
//	y'' + f(x)*y' + y^2 + g(x)        derivatives first, then powers of the unknown
//	a*x^2 + b*x*y + c                 falling degree in the variables
//	_C1*sin(x) + _C2*cos(x) + x       the complementary function, then the rest
//	2*_C1*a*x*(x + 1)*exp(x)*sin(x)   numbers, constants, parameters, variables, functions

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"odekernel/cas/budget"
)

// A content says what kinds of thing occur in a node.
type content uint8

const (
	parameter content = 1 << iota
	constant          // _C1, _C2...
	variable
	unknown        // y, or a primed name
	transcendental // a function, root or symbolic power of a variable
	definite       // such a thing, other than an arbitrary function
	integral
)

// traits are what the order looks at.
type traits struct {
	holds    content
	primes   int32   // the highest derivative
	constant int32   // the lowest n of a _Cn that is a coefficient, or 0
	inPrimes float32 // the degrees: in derivatives,
	inY      float32 // in the unknown,
	degree   float32 // in all variables, where a function of them counts as about 1/2,
	inOthers float32 // and in everything else
}

func nameTraits(name string) traits {
	stem := strings.TrimRight(name, "'")
	if len(stem) < len(name) {
		return traits{holds: variable | unknown, primes: int32(len(name) - len(stem)), inPrimes: 1, degree: 1}
	}
	if digits, ok := strings.CutPrefix(name, "_C"); ok {
		if n, err := strconv.ParseInt(digits, 10, 32); err == nil {
			return traits{holds: constant, constant: int32(n)}
		}
	}
	switch {
	case name == "y" || name == "_v":
		return traits{holds: variable | unknown, inY: 1, degree: 1}
	case name == "Pi":
		return traits{inOthers: 0.5}
	case len(name) == 1 && strings.Contains("tuvxz", name), strings.HasPrefix(name, "_"), name == "theta":
		return traits{holds: variable, degree: 1}
	case name == "I":
		return traits{}
	}
	return traits{holds: parameter, inOthers: 1}
}

// include notes what occurs in a part, but not its degrees.
func (t *traits) include(part *Node) {
	t.holds |= part.holds
	t.primes = max(t.primes, part.primes)
}

// includeConstant notes the constant that is a coefficient in a term or a factor.
func (t *traits) includeConstant(part *Node) {
	if t.constant == 0 || part.constant != 0 && part.constant < t.constant {
		t.constant = part.constant
	}
}

func (t *traits) addDegrees(part *Node, times float32) {
	t.inPrimes += times * part.inPrimes
	t.inY += times * part.inY
	t.degree += times * part.degree
	t.inOthers += times * part.inOthers
}

func sumTraits(terms []*Node) traits {
	t := terms[0].traits
	for _, term := range terms[1:] {
		t.include(term)
		t.includeConstant(term)
		t.inPrimes, t.inY = max(t.inPrimes, term.inPrimes), max(t.inY, term.inY)
		t.degree, t.inOthers = max(t.degree, term.degree), max(t.inOthers, term.inOthers)
	}
	return t
}

func productTraits(over, under []*Node) (t traits) {
	for _, f := range over {
		t.include(f)
		t.includeConstant(f)
		t.addDegrees(f, 1)
	}
	for _, f := range under {
		t.include(f)
		t.addDegrees(f, -1)
	}
	return t
}

func powerTraits(base, exponent *Node) (t traits) {
	t.include(base)
	t.include(exponent)
	t.addDegrees(base, float32(magnitude(exponent)))
	if exponent.holds&variable != 0 {
		t.degree += 0.5
	}
	if t.holds&variable != 0 && (exponent.Op != Number || !exponent.Coef.Den.IsOne()) {
		t.holds |= transcendental | definite
	}
	return t
}

// magnitude evaluates an exponent as if everything in it but numbers were large.
func magnitude(n *Node) float64 {
	const large = 8
	switch n.Op {
	case Number:
		return n.Coef.float()
	case Sum:
		total := 0.0
		for _, term := range n.Args {
			total += large * term.Coef.float()
			if term.Op == Number {
				total -= (large - 1) * term.Coef.float()
			}
		}
		return total
	default:
		return large * n.Coef.float()
	}
}

func callTraits(n *Node) (t traits) {
	for _, arg := range n.Args {
		t.include(arg)
	}
	switch {
	case n.Op == Integral:
		t.holds |= variable | transcendental | integral
		t.degree = 0.25
	case t.holds&variable == 0:
		t.inOthers = 0.5
	case n.Op == Known && n.Name == "exp": // exp(2*x) + exp(x) + 1 + exp(-x)
		t.holds |= transcendental
		t.degree = float32(math.Atan(magnitude(n.Args[0])/8+0.01) / 2)
	default:
		t.holds |= transcendental
		t.degree = 0.5
	}
	if n.Op != Function && t.holds&variable != 0 {
		t.holds |= definite
	}
	if t.primes > 0 {
		t.inPrimes = 0.5
	}
	return t
}

// sortTerms puts the terms of a sum into their natural order.
func sortTerms(work *budget.Budget, terms []*Node) {
	if len(terms) == 2 {
		if a, b := leadingParameter(terms[0]), leadingParameter(terms[1]); a != "" && b != "" && a != b { // a + b*x, a*x + b
			if compareNames(a, b) > 0 {
				slices.Reverse(terms)
			}
			return
		}
	}
	var first int32
	several, everywhere, withFunction, derivatives := false, true, false, false
	for _, t := range terms {
		derivatives = derivatives || t.primes > 0
		everywhere = everywhere && t.constant != 0
		if t.constant != 0 {
			first = cmp.Or(first, t.constant)
			several = several || t.constant != first
			withFunction = withFunction || t.holds&unknown == 0 && (t.holds&transcendental != 0 || t.degree < 0)
		}
	}
	if all := sumTraits(terms).holds; several && all&(transcendental|unknown) == transcendental {
		withFunction = true
	}
	// place is the position of a term's group: by its constant; then the
	// other terms, lone constants, numbers, and what decays.
	place := func(t *Node) int32 {
		bare := t.holds&variable == 0
		switch {
		case t.constant != 0 && (everywhere && several || withFunction && (several || !bare)):
			return t.constant
		case t.holds == constant:
			return math.MaxInt32 - 2
		case t.holds == 0:
			return math.MaxInt32 - 1
		case t.degree < 0:
			return math.MaxInt32
		}
		return math.MaxInt32 - 3
	}
	slices.SortFunc(terms, func(a, b *Node) int {
		work.Step(3)
		if derivatives {
			if c := cmp.Or(cmp.Compare(b.primes, a.primes), cmp.Compare(b.inPrimes, a.inPrimes), cmp.Compare(b.inY, a.inY)); c != 0 {
				return c
			}
		}
		if c := cmp.Or(
			cmp.Compare(place(a), place(b)),
			cmp.Compare(a.holds&integral, b.holds&integral),
			cmp.Compare(b.degree, a.degree),
			cmp.Compare(b.holds&variable, a.holds&variable),
		); c != 0 {
			return c
		}
		return compareLikeTerms(a, b)
	})
}

// leadingParameter returns the parameter that a term without constants or derivatives begins with, if any.
func leadingParameter(term *Node) string {
	if factors := term.factors(); len(factors) > 0 && factors[0].holds == parameter && term.primes == 0 && term.holds&constant == 0 {
		if name := factors[0].base(); name.Op == Name && (term.holds&variable == 0 || len(factors) == 1 || factors[1].holds&variable != 0) {
			return name.Name
		}
	}
	return ""
}

// compareLikeTerms orders terms of one degree: x^2 + x*y + y^2, a^2 + a + 1, 1 + 2*I.
func compareLikeTerms(a, b *Node) int {
	if c := compareMonomials(a, b, variable); c != 0 {
		return c
	}
	if c := cmp.Compare(b.inOthers, a.inOthers); c != 0 {
		return c
	}
	if a.holds|b.holds == 0 && (a.Op == Number) != (b.Op == Number) {
		return cmp.Compare(a.Op, b.Op)
	}
	if c := compareMonomials(a, b, parameter|constant); c != 0 {
		return c
	}
	return compareNodes(a, b)
}

// compareMonomials compares lexicographically the factors of two terms that hold something of a kind.
func compareMonomials(a, b *Node, kind content) int {
	as, bs := a.factors(), b.factors()
	for {
		for len(as) > 0 && as[0].holds&kind == 0 {
			as = as[1:]
		}
		for len(bs) > 0 && bs[0].holds&kind == 0 {
			bs = bs[1:]
		}
		if len(as) == 0 || len(bs) == 0 {
			return cmp.Compare(len(bs), len(as))
		}
		if c := compareFactors(as[0], bs[0]); c != 0 {
			return c
		}
		as, bs = as[1:], bs[1:]
	}
}

func (n *Node) factors() []*Node {
	switch n.Op {
	case Product:
		return n.Args
	case Number:
		return nil
	default:
		return []*Node{n}
	}
}

func (n *Node) base() *Node {
	if n.Op == Power {
		return n.Args[0]
	}
	return n
}

// rank is the place of a factor in a product.
func (n *Node) rank() int {
	base := n.base()
	isRoot := n.IsSqrt()
	switch {
	case n.holds == 0 && base.Op == Number && isRoot:
		return 0
	case n.holds == 0 && base.Op == Name:
		return 1
	case n.holds == constant && base.Op == Name:
		return 2
	case n.holds&variable == 0 && base.Op == Name:
		return 3
	case n.holds&variable == 0:
		return 4
	case base.Op == Integral:
		return 18
	case base.Op == Sum && base.holds&definite != 0:
		return 17
	case base.Op == Known && base.Name != "exp":
		return 16
	case base.Op == Known || base.holds&variable == 0:
		return 15
	case base.Op != Name && isRoot:
		return 14
	}
	rank := 5 // x, then x + 1, then f(x); the same three for y, and for y'
	if n.primes > 0 {
		rank += 6
	} else if n.holds&unknown != 0 {
		rank += 3
	}
	switch base.Op {
	case Name:
		return rank
	case Function:
		return rank + 2
	default:
		return rank + 1
	}
}

func compareFactors(a, b *Node) int {
	if c := cmp.Or(cmp.Compare(a.rank(), b.rank()), cmp.Compare(a.primes, b.primes)); c != 0 {
		return c
	}
	if a.base().Op == Sum && b.base().Op == Sum && a.base().size != b.base().size {
		return cmp.Compare(a.base().size, b.base().size)
	}
	if c := compareNodes(a.base(), b.base()); c != 0 {
		return c
	}
	if c := cmp.Compare(b.degree+b.inOthers, a.degree+a.inOthers); c != 0 {
		return c
	}
	return compareNodes(a, b)
}

// compareNodes is the total order that settles ties. It ignores the sign of a node at first.
func compareNodes(a, b *Node) int {
	if a == b {
		return 0
	}
	if c := cmp.Or(cmp.Compare(a.Op, b.Op), compareNames(a.Name, b.Name), slices.Compare(b.Orders, a.Orders)); c != 0 {
		return c
	}
	if c := slices.CompareFunc(a.Args, b.Args, compareNodes); c != 0 {
		return c
	}
	if c := slices.CompareFunc(a.Under, b.Under, compareNodes); c != 0 {
		return c
	}
	return cmp.Or(a.Coef.Num.Cmp(b.Coef.Num), a.Coef.Den.Cmp(b.Coef.Den))
}

// compareNames is alphabetical, but a2 precedes a10 and sin precedes cos.
func compareNames(a, b string) int {
	if a == b {
		return 0
	}
	key := func(name string) string {
		switch name {
		case "sin", "sinh":
			return "co" + name[3:]
		}
		return strings.TrimRight(name, "0123456789")
	}
	return cmp.Or(cmp.Compare(key(a), key(b)), cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}
