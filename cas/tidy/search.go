package tidy

// The search for the shortest form of p*rest, where p is a polynomial and rest
// is a product that holds the denominator. Each way to split it leads to
// smaller problems of the same kind, whose answers are remembered.

import (
	"slices"

	"odekernel/cas/poly"
)

// search is the state of the search for one whole expression.
type search struct {
	style     style
	found     map[uint64]*Node
	left      int  // of the effort
	rewritten bool // the polynomials are over other generators than the normal form's
	apart     int  // how many partial fraction expansions enclose this part
}

// remembered returns the answer to a question about p*rest, and asks only once.
func (t *tidier) remembered(question uint64, p poly.Poly, rest fraction, ask func() *Node) *Node {
	if t.rewritten {
		question = ^question
	}
	key := rest.hash(hashPoly(mix(question, uint64(t.style)), p))
	n, ok := t.found[key]
	if !ok {
		t.k.Enter()
		t.k.Step(20 * len(p))
		t.left -= len(p)
		n = ask()
		t.k.Leave()
		t.found[key] = n
	}
	return n
}

// cancel moves into rest the content of p and the factors that it shares with the denominator.
func (t *tidier) cancel(p poly.Poly, rest fraction) (poly.Poly, fraction) {
	content, p := split(p)
	rest = rest.timesTerm(content, 1)
	for _, s := range rest.sums {
		for n := s.Exp; n < 0 && len(p) > 1; n++ {
			q, ok := poly.Quo(t.k.Budget, p, s.Poly)
			if !ok {
				break
			}
			p, rest = q, rest.timesSum(s.Poly, 1)
		}
	}
	return p, rest
}

// quotient returns the shortest form found of p*rest.
func (t *tidier) quotient(p poly.Poly, rest fraction) *Node {
	if len(p) == 1 && len(rest.sums) == 0 {
		return t.term(p[0], rest, rest.hash(0))
	}
	p, rest = t.cancel(p, rest)
	return t.remembered(1, p, rest, func() *Node {
		f := rest.times(t.factorize(p), 1)
		if t.rewritten || t.left <= 0 || isLarge(p) {
			return t.productOrSum(f, p, rest)
		}
		return t.thoroughly(f, p, rest)
	})
}

// productOrSum returns the shorter of the product f and of p*rest, which is the same, as a sum.
func (t *tidier) productOrSum(f fraction, p poly.Poly, rest fraction) *Node {
	best := t.asProduct(f)
	if len(p) > 1 && !isCompact(f, p) {
		best = shorter(t.asSum(p, rest), best)
		if len(f.sums) > len(rest.sums)+1 && len(rest.vars)+len(rest.sums) > 0 && t.left > 0 {
			best = shorter(best, t.product(rest.timesSum(p, 1))) // not factored
		}
	}
	return best
}

// isCompact reports whether the numerator of f has so many fewer terms than its
// expansion p that no sum will be shorter.
func isCompact(f fraction, p poly.Poly) bool { return len(p) > 4 && 3*f.termsAbove() <= 2*len(p) }

// thoroughly is productOrSum, with other generators and partial fractions too.
func (t *tidier) thoroughly(f fraction, p poly.Poly, rest fraction) *Node {
	g, moved := t.withoutConjugates(f)
	var best *Node
	// A long numerator that vanishes whole when its roots go below is only the conjugate of a denominator.
	if isConjugate := moved && g.termsAbove() == 0 && f.hasDivisors() && len(p) > 3; !isConjugate {
		best = t.productOrSum(f, p, rest)
	}
	t.rewritten = true
	if moved {
		best = shorter(best, t.asProduct(g))
	}
	best = t.shortestRewriting(f, best)
	t.rewritten = false
	if isCompact(f, p) {
		return best
	}
	// Partial fractions hide the poles and zeros, so they must save much.
	if parts := t.partialFractions(p, rest, best.size); parts != nil && 5*parts.size < 4*best.size {
		best = parts
	}
	// A general solution shows its structure unless that costs much.
	if parts := t.superposition(p, rest); parts != nil && 4*parts.size < 5*best.size {
		best = parts
	}
	return best
}

// shortestRewriting tries f over the other generators that the atoms in its sums offer.
func (t *tidier) shortestRewriting(f fraction, best *Node) *Node {
	var root, sine, exponential bool
	for _, s := range f.sums {
		for _, term := range s.Poly {
			for _, power := range term.Mono {
				u := t.units[power.Var]
				if exponential = exponential || u.isExponential(); u.atom != nil {
					root, sine = root || u.atom.IsRoot(), sine || u.atom.Is("sin")
				}
			}
		}
	}
	if root {
		best = shorter(best, t.overRoots(f))
	}
	if sine {
		best = shorter(shorter(shorter(best, t.inCosines(f)), t.inTangents(f)), t.overCosine(f))
	}
	if exponential {
		best = shorter(best, t.hyperbolic(f))
	}
	return best
}

// isLarge reports whether p has too many terms, or too high a degree, for more than a search for powers.
func isLarge(p poly.Poly) bool {
	return len(p) > manyTerms || slices.ContainsFunc(p, func(term poly.Term) bool {
		return slices.ContainsFunc(term.Mono, func(power poly.Power) bool { return power.Exp > manyTerms })
	})
}

// factorize returns p as a product, unless the effort is long spent.
func (t *tidier) factorize(p poly.Poly) fraction {
	if t.left < -effort {
		return unity.timesPoly(p, 1)
	}
	return t.factorsOf(p)
}

// factorsOf returns p as a product, or whole if that takes too many steps.
func (t *tidier) factorsOf(p poly.Poly) fraction {
	if len(p) == 1 || isPlainlyIrreducible(p) {
		return unity.timesPoly(p, 1)
	}
	content, p := split(p)
	key := hashPoly(0, p)
	f, ok := t.factors[key]
	if !ok {
		steps, decompose := int64(factorSteps), poly.Factorize
		if isLarge(p) {
			steps, decompose = powerSteps, poly.SquareFree
		}
		f = unity.timesSum(p, 1)
		_ = t.k.Share(steps, func() { // an error leaves p whole
			c, factors := decompose(t.k.Budget, p)
			f = fractionOf(whole(c), factors)
		})
		t.k.Step(1) // if it was an enclosing share that ended, f is not to be kept
		t.factors[key] = f
	}
	return f.timesTerm(content, 1)
}

// isPlainlyIrreducible reports whether p is A*v + B for some variable v, where
// A or B is a single term. Then p is irreducible but for its content.
func isPlainlyIrreducible(p poly.Poly) bool {
	const mostTried = 6
	for _, term := range p[:min(len(p), mostTried)] {
		for _, power := range term.Mono {
			if power.Exp > 1 {
				continue
			}
			with := 0
			for _, other := range p {
				if n := other.Mono.Degree(power.Var); n > 1 {
					with = 0
					break
				} else if n == 1 {
					with++
				}
			}
			if with == 1 || with == len(p)-1 {
				return true
			}
		}
	}
	return false
}

// asProduct writes f as a product, in which one sum may take in an exponential
// or a number: 1/(1 + exp(-x)), (x/2 + _C1)^2.
func (t *tidier) asProduct(f fraction) *Node {
	if n := t.asCombination(f); n != nil {
		return n
	}
	best := t.product(f)
	if t.left < 0 {
		return best
	}
	for _, s := range f.sums {
		if len(f.vars)+len(f.sums) == 1 && s.Exp == 1 {
			break // asSum does this
		}
		share := t.shareOf(f, s)
		if share.coef.isOne() && len(share.vars) == 0 {
			continue
		}
		if inside := t.asSum(s.Poly, share); inside != nil {
			best = shorter(best, t.product(f.times(share, -s.Exp).timesSum(s.Poly, -s.Exp), written{inside, s.Exp}))
		}
	}
	return best
}

// asCombination keeps the exponentials and powers of a linear combination whole:
// _C1*x^r + _C2*x^s, never x^s*(_C1*x^(r - s) + _C2). It returns nil for any other f.
func (t *tidier) asCombination(f fraction) *Node {
	for _, s := range f.sums {
		if len(f.vars) == 0 || s.Exp != 1 || t.classes(s.Poly)&constants == 0 {
			continue
		}
		vars, count := s.Poly.Vars(), 0
		for _, v := range vars {
			if t.units[v].class == constants {
				count++
			}
		}
		if count < 2 {
			continue
		}
		share := unity
		for _, p := range f.vars {
			if slices.ContainsFunc(vars, func(v poly.Var) bool { return t.units[v].class == powers && t.units[v].base == t.units[p.Var].base }) {
				share = share.timesVar(p.Var, p.Exp)
			}
		}
		if len(share.vars) > 0 {
			return t.product(f.times(share, -1).timesSum(s.Poly, -1), written{t.asSum(s.Poly, share), 1})
		}
	}
	return nil
}

// shareOf returns the part of f that might stand inside its factor s.
func (t *tidier) shareOf(f fraction, s poly.Factor) fraction {
	share := unity
	for _, p := range f.vars {
		if n := min(-p.Exp/s.Exp, s.Poly.Degree(p.Var)); t.units[p.Var].class == powers && n > 0 {
			share = share.timesVar(p.Var, -n)
		}
	}
	for _, term := range s.Poly {
		if len(term.Mono) == 1 && t.units[term.Mono[0].Var].class == constants && !f.coef.Num.Mul(f.coef.Den).Abs().IsOne() {
			share.coef = whole(term.Coef.Abs()).pow(-1)
		}
	}
	return share
}

// sum writes a polynomial that is a factor of a product.
func (t *tidier) sum(p poly.Poly) *Node {
	if t.style != shortest {
		return t.remembered(2, p, unity, func() *Node { return t.termwise(p, unity) })
	}
	return t.asSum(p, unity)
}

// termwise writes p*rest as the sum of its terms.
func (t *tidier) termwise(p poly.Poly, rest fraction) *Node {
	terms, hash := make([]*Node, 0, 16), rest.hash(0)
	for _, term := range p {
		terms = append(terms, t.term(term, rest, hash))
	}
	return t.newSum(terms)
}

// term writes term*rest, given the hash of rest.
func (t *tidier) term(term poly.Term, rest fraction, hash uint64) *Node {
	key := hashPowers(mix(hash+uint64(t.style), hashInt(term.Coef)), term.Mono)
	known := t.found
	if len(rest.sums) == 0 {
		known = t.monomials // no effort goes into them, so they are the same in every search
	}
	n, ok := known[key]
	if !ok {
		n = t.product(rest.timesTerm(term, 1))
		known[key] = n
	}
	return n
}
