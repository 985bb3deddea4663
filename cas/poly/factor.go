package poly

// Factorisation goes from cheap to costly: the content, a variable of degree 1,
// a modular proof of irreducibility, repeated factors (Yun, 1976), and only then
// the factors of a univariate image, lifted.

import (
	"cmp"
	"slices"

	"odekernel/cas/budget"
)

// Factor is a power of a polynomial.
type Factor struct {
	Poly Poly
	Exp  int
}

// The degrees, in the variable of least and of greatest degree, above which a
// square-free part is left unsplit.
const (
	maxMainDegree  = 128
	maxOtherDegree = 512
)

// SquareFree writes p as an integer times powers of square-free, pairwise coprime
// polynomials. They are primitive, lead positively and are sorted by [Compare].
// Several may have the same exponent; a variable that divides p is one of them.
func SquareFree(b *budget.Budget, p Poly) (Int, []Factor) {
	return decompose(b, p, (*splitter).squareFree)
}

// Factorize is SquareFree with irreducible factors. A square-free part is left
// whole if its degree exceeds 128 in every variable or 512 in one, or if its
// modular factors are too many to combine.
func Factorize(b *budget.Budget, p Poly) (Int, []Factor) {
	return decompose(b, p, (*splitter).irreducible)
}

// A splitter collects factors. Its methods take polynomials whose Content is 1.
type splitter struct {
	b       *budget.Budget
	factors []Factor
}

func decompose(b *budget.Budget, p Poly, split func(s *splitter, p Poly, exp int)) (Int, []Factor) {
	c := content(b, p)
	s := splitter{b: b}
	for _, power := range c.Mono {
		s.add(Variable(power.Var), power.Exp)
	}
	if len(p) > 1 {
		split(&s, p.QuoTerm(c), 1)
	}
	slices.SortFunc(s.factors, func(f, g Factor) int { return Compare(f.Poly, g.Poly) })
	return c.Coef, s.factors
}

func (s *splitter) add(p Poly, exp int) { s.factors = append(s.factors, Factor{p, exp}) }

// lowest returns the first power of least exponent.
func lowest(degrees Monomial) Power {
	return slices.MinFunc(degrees, func(p, q Power) int { return cmp.Compare(p.Exp, q.Exp) })
}

func (s *splitter) squareFree(p Poly, exp int) {
	s.b.Enter()
	defer s.b.Leave()
	var buffer [fewVars]Power
	x := lowest(p.degrees(buffer[:])).Var
	if c := contentIn(s.b, p, x); len(c) > 1 {
		s.squareFree(c, exp)
		p = exactQuo(s.b, p, c)
	}
	for _, part := range yun(s.b, p, x) {
		s.add(part.Poly, exp*part.Exp)
	}
}

// yun returns the square-free parts of p, which is primitive in x.
func yun(b *budget.Budget, p Poly, x Var) []Factor {
	derivative := p.Deriv(x)
	if derivative.Degree(x) == 0 {
		return []Factor{{p, 1}}
	}
	g := GCD(b, p, derivative)
	if len(g) == 1 {
		return []Factor{{p, 1}}
	}
	var parts []Factor
	rest, weighted := exactQuo(b, p, g), exactQuo(b, derivative, g)
	for exp := 1; len(rest) > 1; exp++ {
		weighted = Sub(b, weighted, rest.Deriv(x))
		if g = GCD(b, rest, weighted); len(g) > 1 {
			parts = append(parts, Factor{g, exp})
			rest, weighted = exactQuo(b, rest, g), exactQuo(b, weighted, g)
		}
	}
	return parts
}

func (s *splitter) irreducible(p Poly, exp int) {
	b := s.b
	b.Enter()
	defer b.Leave()
	var buffer [fewVars]Power
	degrees := p.degrees(buffer[:])
	main := lowest(degrees)
	if s.splitContent(p, main.Var, exp) {
		return
	}
	if main.Exp == 2 && len(p) <= maxQuadraticTerms {
		s.splitQuadratic(p, main.Var, exp)
		return
	}
	if main.Exp == 1 || len(degrees) > 1 && main.Exp <= maxMainDegree && provenIrreducible(b, p, main) {
		s.add(p, exp)
		return
	}
	if len(degrees) > 1 && s.splitHomogeneous(p, degrees[len(degrees)-1].Var, exp) {
		return
	}
	tooHigh := main.Exp > maxMainDegree
	for _, power := range degrees {
		if power != main && s.splitContent(p, power.Var, exp) {
			return
		}
		tooHigh = tooHigh || power.Exp > maxOtherDegree
	}
	switch parts := yun(b, p, main.Var); {
	case len(parts) > 1 || parts[0].Exp > 1:
		for _, part := range parts {
			s.irreducible(part.Poly, exp*part.Exp)
		}
	case tooHigh:
		s.add(p, exp)
	case len(degrees) == 1:
		for _, factor := range factorUnivariate(b, p, main.Var) {
			s.add(factor, exp)
		}
	default:
		s.splitByLifting(p, main.Var, exp)
	}
}

// splitContent factorises p if it has a content in x.
func (s *splitter) splitContent(p Poly, x Var, exp int) bool {
	c := contentIn(s.b, p, x)
	if len(c) == 1 {
		return false
	}
	s.irreducible(c, exp)
	s.irreducible(exactQuo(s.b, p, c), exp)
	return true
}

// splitHomogeneous factorises p, if it is homogeneous, with its least variable y
// set to 1. That keeps the order of the terms.
func (s *splitter) splitHomogeneous(p Poly, y Var, exp int) bool {
	degree := p[0].Mono.totalDegree()
	if slices.ContainsFunc(p, func(t Term) bool { return t.Mono.totalDegree() != degree }) {
		return false
	}
	first := len(s.factors)
	s.irreducible(coordinate{y, NewInt(1)}.substitute(s.b, p), exp)
	for i, f := range s.factors[first:] {
		degree := 0
		for _, t := range f.Poly {
			degree = max(degree, t.Mono.totalDegree())
		}
		restored := make(Poly, len(f.Poly))
		for j, t := range f.Poly {
			restored[j] = Term{t.Coef, t.Mono.Mul(varPower(y, degree-t.Mono.totalDegree()).Mono)}
		}
		s.factors[first+i].Poly = restored
	}
	return true
}

// splitByLifting factorises p, which is square-free and primitive in x. By
// Hilbert's theorem its factors stay irreducible at nearly every point.
func (s *splitter) splitByLifting(p Poly, x Var, exp int) {
	b := s.b
	lead := leadIn(b, p, x)
	for attempt := 0; ; attempt++ {
		at := newPoint(p.degrees(nil), x, attempt)
		if at.substitute(b, lead) == nil {
			continue
		}
		whole := at.substitute(b, p)
		image := primitive(b, whole)
		if univariateGCD(b, image, primitive(b, image.Deriv(x)), x).Degree(x) > 0 {
			continue
		}
		factors := factorUnivariate(b, image, x)
		if len(factors) == 1 {
			s.add(p, exp)
			return
		}
		factor := slices.MinFunc(factors, Compare)
		uLead, wLead := shareLead(b, lead, at, whole[0].Coef.Quo(image[0].Coef), factor[0].Coef)
		if divisor, ok := liftDivisor(b, p, x, at, factor, uLead, wLead); ok {
			s.add(divisor, exp)
			if rest := exactQuo(b, p, divisor); len(factors) == 2 {
				s.add(rest, exp)
			} else {
				s.irreducible(rest, exp)
			}
			return
		}
	}
}

// shareLead returns multiples of the leading coefficients of a divisor and of
// its cofactor. A factor of lead whose value has primes of its own is placed by
// how often they divide imageLead, the leading coefficient of the divisor's
// image; any other goes to both. imageContent was taken out of the whole image.
func shareLead(b *budget.Budget, lead Poly, at point, imageContent, imageLead Int) (uLead, wLead Poly) {
	unit, factors := Factorize(b, lead)
	values := make([]Int, len(factors), len(factors)+2)
	for i, factor := range factors {
		values[i], _ = at.substitute(b, factor.Poly).Constant()
	}
	values = append(values, unit, imageContent)
	uLead, wLead = Const(unit), Const(unit)
	for i, factor := range factors {
		own := values[i].Abs()
		for j, other := range values {
			for shared := own.GCD(other); j != i && !shared.IsOne(); shared = own.GCD(other) {
				b.Step(gcdCost(own, other))
				own = own.Quo(shared)
			}
		}
		uExp, wExp := factor.Exp, factor.Exp
		if !own.IsOne() {
			uExp = 0
			for rest := imageLead; uExp < factor.Exp && rest.Rem(own).IsZero(); rest = rest.Quo(own) {
				uExp++
			}
			wExp -= uExp
		}
		uLead, wLead = Mul(b, uLead, Pow(b, factor.Poly, uExp)), Mul(b, wLead, Pow(b, factor.Poly, wExp))
	}
	return uLead, wLead
}
