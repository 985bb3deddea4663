package odsolve

// Any function of a first integral is a first integral. This file picks the
// one that reads best: c1*ln(u1) + c2*ln(u2) + r = C becomes
// u1^n1 * u2^n2 * exp(r/c) = C, and f(u) = C becomes u = C.

import (
	"math/big"
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/internal/exprs"
)

// maxProductDegree bounds the sum of the exponents when logarithms are merged.
const maxProductDegree = 16

// simplestRelation rewrites a relation that is linear in a constant as
// R(x, y) = C with the simplest R. Others lose their idle factors.
func (s *solver) simplestRelation(eq intfactor.Equation, solution Solution) Solution {
	k, f := s.k, solution.Relations[0].zero(s.k)
	if _, isLinear := linearRoot(k, f, eq.Y); isLinear || solution.Singular {
		return solution
	}
	for _, c := range slices.Backward(constantsOf(eq, solution)) {
		if r, ok := linearRoot(k, f, c); ok {
			return implicit(simplestLevel(k, r, eq.X, eq.Y), c)
		}
	}
	return solution
}

// simplestLevel returns a simple function with the same level curves as r.
func simplestLevel(k *cas.Context, r, x, y cas.Expr) cas.Expr {
	r = peel(k, r, x, y)
	if product, ok := exponentiate(k, r, x, y); ok {
		return peel(k, product, x, y)
	}
	return r
}

// peel strips from r its constant terms and factors, and outer functions.
func peel(k *cas.Context, r, x, y cas.Expr) cas.Expr {
	for {
		k.Step(1)
		r = varying(k, withoutConstantTerm(k, r, x, y), x, y)
		if r.Num().Has(x, y) {
			if r.LeadSign() < 0 {
				r = r.Neg()
			}
		} else {
			r = k.Inv(r)
			continue
		}
		atom, isAtom := r.Atom()
		if !isAtom || len(atom.Args()) != 1 || atom.Kind() != cas.KindKnown && !atom.IsRoot() {
			return r
		}
		r = atom.Args()[0]
	}
}

// withoutConstantTerm drops from r the terms that are free of vs.
func withoutConstantTerm(k *cas.Context, r cas.Expr, vs ...cas.Expr) cas.Expr {
	if r.NumTerms() == 1 || r.NumTerms() > maxTermsExamined {
		return r
	}
	for _, term := range k.Terms(r) {
		if !term.Has(vs...) {
			r = k.Sub(r, term)
		}
	}
	return r
}

// exponentiate returns exp(r/c) as a product with small whole exponents, if y
// occurs in r through logarithms alone.
func exponentiate(k *cas.Context, r, x, y cas.Expr) (cas.Expr, bool) {
	logs, rest := exprs.Logarithms(k, r, x, y)
	lead := slices.IndexFunc(logs, func(t exprs.Logarithm) bool { return t.Argument.Has(y) })
	if lead < 0 || rest.Has(y) && !logs[lead].Argument.HasAtom(func(a *cas.Atom) bool { return a.Is("exp") && a.Has(y) }) {
		return cas.Expr{}, false
	}
	product, ok := mergeLogarithms(k, logs, rest, logs[lead].Weight, y)
	if !ok {
		return cas.Expr{}, false
	}
	if _, isLinear := linearRoot(k, k.Sub(product, cas.Unused(constantStem, product)), y); !isLinear {
		// The relation stays implicit or gets a root anyway: clear the other fractions too.
		if whole, ok := mergeLogarithms(k, logs, rest, logs[lead].Weight, x, y); ok &&
			len(atomsWhere(whole, (*cas.Atom).IsRoot)) < len(atomsWhere(product, (*cas.Atom).IsRoot)) && whole.Size() <= maxPrintedComparison {
			return whole, true
		}
	}
	return product, true
}

// mergeLogarithms returns exp(n*(logs + rest)/unit), where n clears the
// fractions among the exponents of the arguments that hold any of vs.
func mergeLogarithms(k *cas.Context, logs []exprs.Logarithm, rest, unit cas.Expr, vs ...cas.Expr) (cas.Expr, bool) {
	degree, multiple := new(big.Rat), big.NewRat(1, 1)
	for _, t := range logs {
		if ratio, ok := k.Div(t.Weight, unit).Rat(); ok && t.Argument.Has(vs...) {
			multiple.Mul(multiple, new(big.Rat).SetInt(new(big.Rat).Mul(ratio, multiple).Denom()))
			if t.Argument.NumTerms() > 1 {
				degree.Add(degree, new(big.Rat).Abs(ratio))
			}
		} else if ratio := k.Div(t.Weight, unit); !ok && t.Argument.Has(vs[len(vs)-1]) && (ratio.Size() > 6 || ratio.HasAtom((*cas.Atom).IsRoot)) {
			return cas.Expr{}, false
		}
	}
	if degree.Mul(degree, multiple).Cmp(big.NewRat(maxProductDegree, 1)) > 0 {
		return cas.Expr{}, false
	}
	scale := k.Div(cas.Rat(multiple), unit)
	factors := []cas.Expr{k.Exp(k.Mul(scale, rest))}
	for _, t := range logs {
		factors = append(factors, k.Pow(t.Argument, k.Mul(scale, t.Weight)))
	}
	return k.Mul(factors...), true
}
