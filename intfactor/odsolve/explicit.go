package odsolve

// An implicit solution is solved for y if its branches are real, complete and
// not much longer than the relation.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
)

// explicitBranches solves an implicit solution for y. It returns nothing if
// that would lose real branches or be much longer than the relation.
func (s *solver) explicitBranches(eq intfactor.Equation, solution Solution) (branches []Solution) {
	if solution.hides(eq.Y) {
		return nil
	}
	k, relation := s.k, solution.Relations[0]
	s.attempt(tidyShare, func() {
		roots := s.realRoots(asShift(k, eq, relation).zero(k), eq.Y)
		if len(roots) == 2 && roots[0].Equal(roots[1].Neg()) && s.readsNegative(roots[0]) {
			slices.Reverse(roots)
		}
		var found []Solution
		for _, root := range roots {
			branch := explicit(eq.Y, root)
			branch.Singular = solution.Singular
			found = append(found, branch)
		}
		if len(roots) > 0 && (solution.Singular && len(roots) <= 2 || s.isReasonable(relation, roots, eq.X, eq.Y)) {
			branches = found
		}
	})
	return branches
}

// asShift writes A(y) + a*x = C as A(y) + a*x = -a*C if A holds a root, and a root
// stands in a or within that one. Solving for y then gives powers of x + C, and
// does not spread a over all their terms.
func asShift(k *cas.Context, eq intfactor.Equation, r Relation) Relation {
	if constantNumber(r.Rhs) == 0 || r.Lhs.Has(r.Rhs) || !r.Lhs.HasAtom(isRootOf(eq.Y)) {
		return r
	}
	isNested := func(a *cas.Atom) bool { return a.IsRoot() && a.Args()[0].HasAtom(isRootOf(eq.Y)) }
	if p, ok := k.Coeffs(r.Lhs, eq.X); ok && p.Degree() == 1 && !p[1].Has(eq.Y) && (p[1].HasAtom((*cas.Atom).IsRoot) || r.Lhs.HasAtom(isNested)) {
		r.Rhs = k.Mul(p[1], r.Rhs).Neg()
	}
	return r
}

// isReasonable weighs the roots of a relation against the relation itself.
func (s *solver) isReasonable(relation Relation, roots []cas.Expr, x, y cas.Expr) bool {
	k := s.k
	if _, isLinear := linearRoot(k, relation.zero(k), y); isLinear {
		return true
	}
	if len(roots) > 4 || roots[0].IsComplex() && !relation.zero(k).IsComplex() {
		return false
	}
	if size := relation.Lhs.Size() + relation.Rhs.Size(); len(roots) <= 2 && len(roots)*roots[0].Size() <= 3*size {
		return true
	}
	if len(roots) == 1 && roots[0].IsRationalIn(x) {
		return true // a rational function is better than any relation
	}
	total := 0
	for _, root := range roots {
		total += s.form(root).Size()
	}
	return total <= 3*(s.form(relation.Lhs).Size()+s.form(relation.Rhs).Size())+12
}
