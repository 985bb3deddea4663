package odsolve

// Making and inspecting one solution.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor/internal/exprs"
)

// explicit is the solution y = value.
func explicit(y, value cas.Expr) Solution {
	return Solution{Form: Explicit, Relations: []Relation{{y, value}}}
}

// implicit is the solution lhs = rhs.
func implicit(lhs, rhs cas.Expr) Solution {
	return Solution{Form: Implicit, Relations: []Relation{{lhs, rhs}}}
}

// parametric is the solution x = xOfT, y = yOfT, both given in parameterT.
func parametric(x, xOfT, y, yOfT cas.Expr) Solution {
	return Solution{Form: Parametric, Relations: []Relation{{x, xOfT}, {y, yOfT}}}
}

// singular marks a solution as one that the general solution may lack.
func singular(solution Solution) Solution {
	solution.Singular = true
	return solution
}

// zero returns the expression that vanishes where the relation holds.
func (r Relation) zero(k *cas.Context) cas.Expr { return k.Sub(r.Lhs, r.Rhs) }

// sides lists both sides of every relation.
func (solution Solution) sides() []cas.Expr {
	sides := make([]cas.Expr, 0, 6)
	for _, r := range solution.Relations {
		sides = append(sides, r.Lhs, r.Rhs)
	}
	return sides
}

// has reports whether any of the atoms occurs in the solution.
func (solution Solution) has(atoms ...cas.Expr) bool {
	return slices.ContainsFunc(solution.Relations, func(r Relation) bool {
		return r.Lhs.Has(atoms...) || r.Rhs.Has(atoms...)
	})
}

// hasAtom reports whether some atom of the solution, at any depth, passes the test.
func (solution Solution) hasAtom(test func(*cas.Atom) bool) bool {
	return slices.ContainsFunc(solution.Relations, func(r Relation) bool { return r.Lhs.HasAtom(test) || r.Rhs.HasAtom(test) })
}

// atomsWhere lists the atoms of the solution, at every depth, that satisfy keep.
func (solution Solution) atomsWhere(keep func(*cas.Atom) bool) (atoms []cas.Expr) {
	for _, side := range solution.sides() {
		atoms = exprs.AppendNew(atoms, atomsWhere(side, keep)...)
	}
	return atoms
}

// hides reports whether v occurs in an open integral or an arbitrary function.
func (solution Solution) hides(v cas.Expr) bool {
	return solution.hasAtom(isOpaque(v))
}

// mapped returns the solution with f applied to both sides of every relation.
func (solution Solution) mapped(f func(cas.Expr) cas.Expr) Solution {
	relations := make([]Relation, len(solution.Relations))
	for i, r := range solution.Relations {
		relations[i] = Relation{f(r.Lhs), f(r.Rhs)}
	}
	solution.Relations = relations
	return solution
}

// with returns the solution with value in place of the atom old.
func (solution Solution) with(k *cas.Context, old, value cas.Expr) Solution {
	return solution.mapped(func(e cas.Expr) cas.Expr { return k.Subs(e, old, value) })
}

func (solution Solution) equal(other Solution) bool {
	return slices.EqualFunc(solution.Relations, other.Relations, func(a, b Relation) bool { return a.Lhs.Equal(b.Lhs) && a.Rhs.Equal(b.Rhs) })
}

// order returns the order of the equation that is left to solve for y.
func (solution Solution) order(y cas.Expr) int {
	switch solution.Form {
	case Reduced:
	case Transformed:
		y = unknownV
	default:
		return 0
	}
	return max(cas.Order(solution.Relations[0].Lhs, y), cas.Order(solution.Relations[0].Rhs, y))
}

// hasIntegralOf reports whether some open integral in the solution holds v.
func (solution Solution) hasIntegralOf(v cas.Expr) bool {
	return solution.hasAtom(isIntegralOf(v))
}

// dummiesOf lists the variables of the open integrals in a solution.
func dummiesOf(solution Solution) (dummies []cas.Expr) {
	for _, integral := range solution.atomsWhere(isIntegral) {
		atom, _ := integral.Atom()
		_, dummy, _ := atom.Integral()
		dummies = exprs.AppendNew(dummies, dummy)
	}
	return dummies
}
