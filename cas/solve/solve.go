// Package solve finds closed-form solutions of algebraic and transcendental
// equations. Start at [For]; [Roots] takes polynomials and [System] several
// equations.
package solve

import (
	"slices"

	"odekernel/cas"
)

// maxDepth bounds the chain of equations to which one equation is reduced.
const maxDepth = 24

// For solves e = 0 for the symbol v. Polynomials give all their complex roots;
// exp, powers and the trigonometric functions are inverted on their principal
// branches. A root with parameters may hold for only some of their values, as
// v = a^2 does for sqrt(v) = a. complete is false if a factor of e stayed
// unsolved, or if e is 0.
func For(k *cas.Context, e, v cas.Expr) (roots []cas.Expr, complete bool) {
	if e.IsZero() {
		return nil, false
	}
	s := solver{k: k, v: v, complete: true}
	s.solve(e)
	if !s.inverted && k.Den(e).IsRationalIn(v) {
		return s.roots, s.complete
	}
	for _, root := range s.roots {
		if admissible(k, e, v, root, s.widened) {
			roots = append(roots, root)
		}
	}
	return roots, s.complete
}

// A solver collects the candidates for one unknown.
type solver struct {
	k        *cas.Context
	v        cas.Expr
	roots    []cas.Expr
	depth    int
	complete bool
	inverted bool // a function was inverted, which may have left its domain
	widened  bool // a step admitted the roots of conjugate equations
}

func (s *solver) solve(e cas.Expr) {
	if s.depth == maxDepth || e.IsZero() {
		s.complete = false
		return
	}
	s.depth++
	defer func() { s.depth-- }()
	k := s.k
	if e = e.Num(); !e.Has(s.v) {
		return
	}
	if e.IsRationalIn(s.v) {
		for _, root := range s.valuesOf(e, s.v) {
			if !slices.ContainsFunc(s.roots, root.Equal) {
				s.roots = append(s.roots, root)
			}
		}
		return
	}
	s.inverted = true
	_, factors := k.Factors(e)
	factors = slices.DeleteFunc(factors, func(f cas.Factor) bool { return !f.Base.Has(s.v) })
	// exp(2*v) = 4 is one equation: its factor exp(v) + 2 leaves the principal branch.
	if len(factors) > 1 && onlyExponentials(e, s.v) && s.solveProduct(e) {
		return
	}
	for _, f := range factors {
		if !s.solveIrreducible(f.Base) {
			s.complete = false
		}
	}
}

func onlyExponentials(e, v cas.Expr) bool {
	return !slices.ContainsFunc(e.Atoms(), func(a *cas.Atom) bool { return a.Has(v) && !a.IsExponential() })
}

// solveIrreducible reports whether it knows a way to solve e = 0.
func (s *solver) solveIrreducible(e cas.Expr) bool {
	inner := e.FunctionsOf(s.v)
	if len(inner) == 0 {
		s.solve(e)
		return true
	}
	return s.solveProduct(e) || s.solveTrigonometric(e, inner) || s.solveEqualAngles(e, inner) ||
		s.solveKernel(e, inner) || s.solveLogarithmic(e) || s.solveRewritten(e) || s.solveConjugates(e, inner)
}

// valuesOf solves a polynomial in the atom t for t.
func (s *solver) valuesOf(e, t cas.Expr) []cas.Expr {
	p, ok := s.k.Coeffs(e.Num(), t)
	if !ok {
		s.complete = false
		return nil
	}
	finder := rootFinder{k: s.k}
	roots := finder.roots(p)
	s.complete = s.complete && !finder.missed
	values := make([]cas.Expr, len(roots))
	for i, root := range roots {
		values[i] = root.Value
	}
	return values
}

// solveWhere solves u = value(), unless that value does not exist.
func (s *solver) solveWhere(u cas.Expr, value func() cas.Expr) {
	if w, ok := defined(s.k, value); ok {
		s.solve(s.k.Sub(u, w))
	}
}

// inverses names the inverse of each function that has one among the known functions.
var inverses = map[string]string{
	"exp": "ln", "ln": "exp",
	"arcsin": "sin", "arccos": "cos", "arctan": "tan", "arccot": "cot",
	"arcsinh": "sinh", "arccosh": "cosh", "arctanh": "tanh", "arccoth": "coth",
}

// solveKernel solves an equation in which v occurs through one invertible atom.
func (s *solver) solveKernel(e cas.Expr, inner []*cas.Atom) bool {
	k, a := s.k, inner[0]
	var invert func(cas.Expr) cas.Expr
	switch name, known := inverses[a.Name()]; {
	case a.IsRoot():
		invert = func(r cas.Expr) cas.Expr { return k.PowInt(r, a.Index()) }
	case a.Is("LambertW"):
		invert = func(r cas.Expr) cas.Expr { return k.Mul(r, k.Exp(r)) }
	case known && a.Kind() == cas.KindKnown:
		invert = func(r cas.Expr) cas.Expr { return k.Call(name, r) }
	default:
		return false
	}
	if len(inner) > 1 || standsIn(s.v, e) {
		return false
	}
	values := s.valuesOf(e, a.Expr())
	s.widened = s.widened || a.IsRoot() && len(values) > 1
	if a.Is("exp") && len(values) > 1 {
		// sinh(v) = x has one real solution; the negative value of exp(v) is off its branch.
		if kept := slices.DeleteFunc(slices.Clone(values), func(r cas.Expr) bool { return isAlwaysNegative(k, r) }); len(kept) > 0 {
			values = kept
		}
	}
	for _, value := range values {
		s.solveWhere(a.Args()[0], func() cas.Expr { return invert(value) })
	}
	return true
}

// standsIn reports whether the atom t occurs in e outside all other atoms.
func standsIn(t, e cas.Expr) bool {
	return slices.ContainsFunc(e.Atoms(), func(a *cas.Atom) bool { return a.Expr().Equal(t) })
}

// solveRewritten tries again over independent atoms or expanded angles, if that leaves fewer arguments.
func (s *solver) solveRewritten(e cas.Expr) bool {
	for _, rewrite := range []func(cas.Expr) cas.Expr{s.k.Simplify, s.k.ExpandTrig} {
		if simple := rewrite(e); countArguments(simple, s.v) < countArguments(e, s.v) {
			s.solve(simple)
			return true
		}
	}
	return false
}

func countArguments(e, v cas.Expr) int {
	var args []cas.Expr
	for _, a := range e.FunctionsOf(v) {
		args = append(args, a.Args()...)
	}
	slices.SortFunc(args, cas.Compare)
	return len(slices.CompactFunc(args, cas.Expr.Equal))
}

// solveConjugates removes a sign by trying both, or a radical by a resultant.
func (s *solver) solveConjugates(e cas.Expr, inner []*cas.Atom) bool {
	k := s.k
	for _, a := range inner {
		if a.Is("signum") {
			s.widened = true
			s.solve(k.Subs(e, a.Expr(), cas.Int(1)))
			s.solve(k.Subs(e, a.Expr(), cas.Int(-1)))
			return true
		}
		if !a.IsRoot() {
			continue
		}
		if _, order := a.Radicand(); order > maxOrder {
			return false // the resultant would have that degree
		}
		if p, outermost := k.Coeffs(e, a.Expr()); outermost {
			minimal := make(cas.Poly, a.Index()+1)
			minimal[0], minimal[a.Index()] = a.Args()[0].Neg(), cas.Int(1)
			s.widened = true
			s.solve(k.Resultant(minimal, p))
			return true
		}
	}
	return false
}
