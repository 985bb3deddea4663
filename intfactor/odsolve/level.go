package odsolve

// Any function of a first integral is a first integral. This file picks the
// one that reads best: c1*ln(u1) + c2*ln(u2) + r = C becomes
// u1^n1 * u2^n2 * exp(r/c) = C, and f(u) = C becomes u = C.

import (
	"math/big"
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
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

// A logTerm is weight*ln(argument).
type logTerm struct{ weight, argument cas.Expr }

// splitLogarithms writes r as rest plus logarithms with constant weights.
func splitLogarithms(k *cas.Context, r cas.Expr, vs ...cas.Expr) (logs []logTerm, rest cas.Expr) {
	rest = r
	for _, atom := range r.Atoms() {
		if !atom.Is("ln") && !atom.Is("arctanh") || !atom.Has(vs...) {
			continue
		}
		p, ok := k.Coeffs(rest, atom.Expr())
		if !ok || p.Degree() != 1 || p[1].Has(vs...) {
			continue
		}
		u := atom.Args()[0]
		if rest = p[0]; atom.Is("ln") {
			logs = append(logs, logTerm{p[1], u})
		} else {
			logs = append(logs, logTerm{k.Scale(p[1], 1, 2), k.Div(k.Add(cas.Int(1), u), k.Sub(cas.Int(1), u))})
		}
	}
	return logs, rest
}

// exponentiate returns exp(r/c) as a product with small whole exponents, if y
// occurs in r through logarithms alone.
func exponentiate(k *cas.Context, r, x, y cas.Expr) (cas.Expr, bool) {
	logs, rest := splitLogarithms(k, r, x, y)
	lead := slices.IndexFunc(logs, func(t logTerm) bool { return t.argument.Has(y) })
	if lead < 0 || rest.Has(y) && !logs[lead].argument.HasAtom(func(a *cas.Atom) bool { return a.Is("exp") && a.Has(y) }) {
		return cas.Expr{}, false
	}
	product, ok := mergeLogarithms(k, logs, rest, logs[lead].weight, y)
	if !ok {
		return cas.Expr{}, false
	}
	if _, isLinear := linearRoot(k, k.Sub(product, cas.Unused(constantStem, product)), y); !isLinear {
		// The relation stays implicit or gets a root anyway: clear the other fractions too.
		if whole, ok := mergeLogarithms(k, logs, rest, logs[lead].weight, x, y); ok &&
			len(atomsWhere(whole, (*cas.Atom).IsRoot)) < len(atomsWhere(product, (*cas.Atom).IsRoot)) && whole.Size() <= maxPrintedComparison {
			return whole, true
		}
	}
	return product, true
}

// mergeLogarithms returns exp(n*(logs + rest)/unit), where n clears the
// fractions among the exponents of the arguments that hold any of vs.
func mergeLogarithms(k *cas.Context, logs []logTerm, rest, unit cas.Expr, vs ...cas.Expr) (cas.Expr, bool) {
	degree, multiple := new(big.Rat), big.NewRat(1, 1)
	for _, t := range logs {
		if ratio, ok := k.Div(t.weight, unit).Rat(); ok && t.argument.Has(vs...) {
			multiple.Mul(multiple, new(big.Rat).SetInt(new(big.Rat).Mul(ratio, multiple).Denom()))
			if t.argument.NumTerms() > 1 {
				degree.Add(degree, new(big.Rat).Abs(ratio))
			}
		} else if ratio := k.Div(t.weight, unit); !ok && t.argument.Has(vs[len(vs)-1]) && (ratio.Size() > 6 || ratio.HasAtom((*cas.Atom).IsRoot)) {
			return cas.Expr{}, false
		}
	}
	if degree.Mul(degree, multiple).Cmp(big.NewRat(maxProductDegree, 1)) > 0 {
		return cas.Expr{}, false
	}
	scale := k.Div(cas.Rat(multiple), unit)
	factors := []cas.Expr{k.Exp(k.Mul(scale, rest))}
	for _, t := range logs {
		factors = append(factors, k.Pow(t.argument, k.Mul(scale, t.weight)))
	}
	return k.Mul(factors...), true
}

// balanced arranges an implicit solution for reading: A(y) = B(x) + C when the
// variables part, and otherwise R = C, N = C*D or the reciprocal, whichever is
// shortest.
func (s *solver) balanced(eq intfactor.Equation, solution Solution) Solution {
	k, r := s.k, solution.Relations[0]
	if constantNumber(r.Rhs) == 0 || r.Lhs.Has(r.Rhs) {
		f := varying(k, r.zero(k).Num(), eq.X, eq.Y)
		if f.LeadSign() < 0 {
			f = f.Neg()
		}
		solution.Relations = []Relation{{Lhs: f}}
		return solution
	}
	for _, atom := range r.Lhs.Atoms() {
		if p, ok := k.Coeffs(r.Lhs, atom.Expr()); isIntegral(atom) && atom.Has(eq.X) && atom.Has(eq.Y) &&
			ok && p.Degree() == 1 && !p[1].Has(eq.X, eq.Y) && !p[0].Has(eq.Y) {
			left, right := atom.Expr(), k.Div(p[0], p[1]).Neg()
			if s.readsNegative(left) {
				left, right = left.Neg(), right.Neg()
			}
			return implicit(left, k.Add(right, r.Rhs))
		}
	}
	if ofY, ofX, ok := splitSum(k, r.Lhs, eq.X, eq.Y); ok {
		unit, rest := k.Separate(ofY, eq.Y)
		if isLoneIntegral(rest) {
			return implicit(rest, k.Sub(r.Rhs, k.Div(ofX, unit)))
		}
		if s.readsNegative(ofY) {
			ofY, ofX, unit = ofY.Neg(), ofX.Neg(), unit.Neg()
		}
		best := implicit(ofY, k.Sub(r.Rhs, ofX))
		if !k.Mul(unit, unit).IsOne() {
			if s.readsNegative(rest) {
				unit, rest = unit.Neg(), rest.Neg()
			}
			if scaled := implicit(rest, k.Sub(r.Rhs, k.Div(ofX, unit))); s.size(scaled) <= s.size(best) {
				return scaled
			}
		}
		return best
	}
	if len(r.Lhs.DenFactors()) > 0 && !r.Lhs.HasAtom(isAlgebraic) {
		if inverse := implicit(k.Inv(r.Lhs), r.Rhs); s.size(inverse) < s.size(solution) {
			solution = inverse
		}
	}
	if level := solution.Relations[0].Lhs; s.readsNegative(level) {
		return implicit(level.Neg(), r.Rhs)
	}
	return solution
}

// splitSum writes e as a function of y plus a function of x.
func splitSum(k *cas.Context, e, x, y cas.Expr) (ofY, ofX cas.Expr, ok bool) {
	if slices.ContainsFunc(e.Atoms(), func(a *cas.Atom) bool { return a.Has(x) && a.Has(y) }) || !k.FreeOf(k.Diff(e, x), y) {
		return ofY, ofX, false
	}
	// With the atoms of x frozen at whole numbers, e is the part in y up to a constant.
	var atoms []cas.Expr
	for _, a := range e.Atoms() {
		if a.Has(x) {
			atoms = append(atoms, a.Expr())
		}
	}
	for at := range 4 {
		frozen := slices.Repeat([]cas.Expr{cas.Int(at)}, len(atoms))
		if k.Try(func() { ofY = withoutConstantTerm(k, k.SubsAll(e, atoms, frozen), x, y) }) == nil {
			if ofX = k.Sub(e, ofY); !ofX.Has(y) {
				return ofY, withoutConstantTerm(k, ofX, x, y), true
			}
		}
	}
	return ofY, ofX, false
}
