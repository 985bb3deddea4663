package odsolve

// The two sides of a solution that stays implicit.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
)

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
	if len(r.Lhs.DenFactors()) > 0 && !r.Lhs.HasAtom((*cas.Atom).IsAlgebraic) {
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
