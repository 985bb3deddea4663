package solve

// Sums of logarithms, and products of powers and exponentials, have the form
//
//	w_1 ln(b_1) + ... + w_n ln(b_n) + r = ln(K),   w_i and K free of v.
//
// If the weights are integer multiples of one c, the logarithms join to c ln(U).
// For a constant r that gives U. For r = b U^m + d, the quantity W = m b U^m / c
// has W exp(W) constant (Corless et al., "On the Lambert W function", 1996).

import (
	"math/big"
	"slices"

	"odekernel/cas"
)

// maxWeight bounds the exponents with which logarithms are joined.
const maxWeight = 24

type logEquation struct {
	bases, weights []cas.Expr
	rest, constant cas.Expr // r and K
}

// addLog adds weight*ln(base) to the left side.
func (s *solver) addLog(eq *logEquation, base, weight cas.Expr) {
	k := s.k
	for i, known := range eq.bases {
		ratio := k.Div(base, known)
		if _, whole := weight.Int(); ratio.IsOne() || whole && !ratio.Has(s.v) {
			eq.weights[i] = k.Add(eq.weights[i], weight)
			eq.constant = k.Div(eq.constant, k.Pow(ratio, weight))
			return
		}
	}
	eq.bases, eq.weights = append(eq.bases, base), append(eq.weights, weight)
}

// addSum adds e to the left side, parting its logarithms from the rest.
func (s *solver) addSum(eq *logEquation, e cas.Expr) {
	k := s.k
	for _, a := range e.FunctionsOf(s.v) {
		if !a.Is("ln") {
			continue
		}
		if p, ok := k.Coeffs(e, a.Expr()); ok && p.Degree() == 1 && !p[1].Has(s.v) {
			s.addLog(eq, a.Args()[0], p[1])
			e = p[0]
		}
	}
	eq.rest = k.Add(eq.rest, e)
}

// addPower adds n*ln(base) to the left side, opening an exponential or a root.
func (s *solver) addPower(eq *logEquation, base, n cas.Expr) {
	switch a, ok := base.Atom(); {
	case ok && a.IsExponential():
		u, _ := a.Logarithm()
		s.addSum(eq, s.k.Mul(n, u))
	case ok && a.IsRoot():
		s.addPower(eq, a.Args()[0], s.k.Scale(n, 1, a.Index()))
	default:
		s.addLog(eq, base, n)
	}
}

// solveProduct solves A*M + B*N = 0, where M and N are products of exponentials
// and roots.
func (s *solver) solveProduct(e cas.Expr) bool {
	k := s.k
	var monomials, coeffs []cas.Expr
	for _, term := range k.Terms(e) {
		monomial := cas.Int(1)
		_, factors := k.Factors(term)
		for _, f := range factors {
			if a, ok := f.Base.Atom(); ok && a.Has(s.v) && (a.Is("exp") || a.IsRoot()) {
				monomial = k.Mul(monomial, k.PowInt(f.Base, f.Exp))
			}
		}
		i := 0
		for i < len(monomials) && !monomials[i].Equal(monomial) {
			i++
		}
		if i == 2 {
			return false
		}
		if i == len(monomials) {
			monomials, coeffs = append(monomials, monomial), append(coeffs, cas.Expr{})
		}
		coeffs[i] = k.Add(coeffs[i], k.Div(term, monomial))
	}
	if len(monomials) < 2 {
		return false
	}
	free, rational := k.Separate(k.Div(coeffs[0], coeffs[1]), s.v)
	eq := logEquation{constant: k.Inv(free).Neg()}
	for i, part := range []cas.Expr{monomials[0], monomials[1], rational} {
		unit, factors := k.Factors(part)
		eq.constant = k.Div(eq.constant, unit)
		for _, f := range factors {
			if i == 1 {
				f.Exp = -f.Exp
			}
			s.addPower(&eq, f.Base, cas.Int(f.Exp))
		}
	}
	if !s.solveLogEquation(eq) {
		return false
	}
	// The logarithms miss the points at which both products vanish.
	for _, a := range e.FunctionsOf(s.v) {
		if !a.IsRoot() || a.IsExponential() {
			continue
		}
		base, _ := a.Radicand()
		rest := k.Replace(e, func(other *cas.Atom) (cas.Expr, bool) {
			if bottom, n := other.Radicand(); n > 1 && bottom.Equal(base) {
				return cas.Expr{}, true
			}
			return other.Expr(), true
		})
		s.solve(k.GCD(base, rest))
	}
	return true
}

// solveLogarithmic solves an equation that is linear in its logarithms.
func (s *solver) solveLogarithmic(e cas.Expr) bool {
	k := s.k
	for _, a := range e.FunctionsOf(s.v) {
		if !a.Is("ln") {
			continue
		}
		if p, ok := k.Coeffs(e, a.Expr()); ok && p.Degree() == 1 {
			_, varying := k.Separate(p[1], s.v)
			eq := logEquation{constant: cas.Int(1)}
			s.addSum(&eq, k.Div(e, varying))
			return len(eq.bases) > 0 && s.solveLogEquation(eq)
		}
	}
	return false
}

func (s *solver) solveLogEquation(eq logEquation) bool {
	k := s.k
	u, c, ok := joinLogs(k, eq)
	switch {
	case !ok:
		return false
	case !u.Has(s.v):
		s.solveWhere(eq.rest, func() cas.Expr { return k.Sub(k.Ln(eq.constant), k.Mul(c, k.Ln(u))) })
		return true
	case eq.rest.Has(s.v):
		return s.solveLambert(u, c, eq)
	}
	s.widened = s.widened || len(eq.bases) > 1
	base, exponent := eq.constant, k.Inv(c)
	if base.Num().IsNumber() && !base.IsNumber() {
		base, exponent = k.Inv(base), exponent.Neg()
	}
	divisor := cas.Int(1)
	if i := slices.IndexFunc(eq.weights, c.Neg().Equal); i >= 0 { // a quotient would be rationalised
		divisor = eq.bases[i]
	}
	s.solveWhere(k.Mul(u, divisor), func() cas.Expr {
		return k.Mul(divisor, k.Pow(base, exponent), k.Exp(k.Div(eq.rest, c).Neg()))
	})
	return true
}

// joinLogs writes the sum of the logarithms as c*ln(u).
func joinLogs(k *cas.Context, eq logEquation) (u, c cas.Expr, ok bool) {
	multiple := big.NewInt(1)
	for _, weight := range eq.weights {
		if c.IsZero() {
			c = weight
			continue
		}
		ratio, ok := k.Div(weight, c).Rat()
		if !ok {
			return u, c, false
		}
		multiple.Mul(multiple, ratio.Mul(ratio, new(big.Rat).SetInt(multiple)).Denom())
	}
	u = cas.Int(1)
	if c.IsZero() {
		return u, c, true
	}
	c = k.Div(k.Scale(c, c.LeadSign(), 1), cas.Rat(new(big.Rat).SetInt(multiple)))
	for i, weight := range eq.weights {
		n, ok := k.Div(weight, c).Int()
		if !ok || max(n, -n) > maxWeight {
			return u, c, false
		}
		u = k.Mul(u, k.PowInt(eq.bases[i], n))
	}
	return u, c, true
}

func (s *solver) solveLambert(u, c cas.Expr, eq logEquation) bool {
	k := s.k
	slope := k.Diff(u, s.v)
	if slope.IsZero() {
		return false
	}
	byLogU := func(e cas.Expr) cas.Expr { return k.Div(k.Mul(k.Diff(e, s.v), u), slope) }
	g := byLogU(eq.rest) // m b U^m
	if g.IsZero() {
		return false
	}
	m := k.Div(byLogU(g), g)
	if m.IsZero() || m.Has(s.v) {
		return false
	}
	d, scale := k.Sub(eq.rest, k.Div(g, m)), k.Div(g, k.Mul(c, k.Formal().Pow(u, m)))
	if d.Has(s.v) || scale.Has(s.v) {
		return false
	}
	exponent := k.Div(m, c)
	argument := k.Mul(scale, k.Pow(eq.constant, exponent), k.Exp(k.Mul(exponent, d).Neg()))
	s.solve(k.Sub(k.Div(g, c), k.Call("LambertW", argument)))
	// An even power of U hides a second real branch.
	if root, ok := exponent.Rat(); ok && root.Denom().Bit(0) == 0 && u.IsRationalIn(s.v) {
		s.widened = true
		s.solve(k.Sub(k.Div(g, c), k.Call("LambertW", argument.Neg())))
	}
	return true
}
