package intfactor

// A Darboux polynomial f divides its own derivative along the solutions, so
// that f = 0 is invariant. Apart from the singularities of the equation, only
// there can a factor have a pole or a branch point (Darboux 1878).
//
// They are sought among the equation's own factors, and then by undetermined
// coefficients: for a shape f that is monic in the top variable, the remainder
// of X(f) on division by f must vanish.

import (
	"slices"
	"strconv"

	"odekernel/cas"
	"odekernel/cas/solve"
	"odekernel/intfactor/internal/exprs"
)

// shapeShare bounds the work on one shape.
const shapeShare = 150_000

// ownFactors returns the irreducible pieces of Phi that hold a variable: those
// of its denominator, and the others, which come from its numerator and from
// inside its roots and logarithms.
func (j *jetSpace) ownFactors() (poles, others []cas.Expr) {
	visit := func(e cas.Expr, outermost bool) {
		_, factors := j.k.Factors(e)
		for _, f := range factors {
			if atom, ok := f.Base.Atom(); !f.Base.Has(j.vars...) || ok && (atom.IsRoot() || atom.Is("exp")) {
				continue
			}
			if outermost && f.Exp < 0 {
				poles = append(poles, f.Base)
			} else if !slices.ContainsFunc(poles, f.Base.Equal) {
				others = exprs.AppendNew(others, f.Base)
			}
		}
	}
	visit(j.ode.Phi, true)
	for _, atom := range j.ode.Phi.AllAtoms() {
		if exprs.HasBranches(atom) {
			visit(atom.Args()[0], false)
		}
	}
	return poles, others
}

// isDarboux reports whether the irreducible f divides the numerator of X(f).
func (j *jetSpace) isDarboux(f cas.Expr) bool {
	cofactor := j.k.Div(j.ode.Flow(j.k, f).Num(), f)
	return !slices.ContainsFunc(cofactor.DenFactors(), func(d cas.Factor) bool { return d.Base.Has(j.vars...) })
}

// isRational reports whether Phi is a rational function of y and its derivatives.
func (j *jetSpace) isRational() bool { return j.ode.Phi.IsRationalIn(j.vars[atY:]...) }

// A shape is a family of polynomials: the leading term, plus any combination of the others.
type shape struct {
	lead   cas.Expr
	others []cas.Expr
}

// shapes returns the families to search, the smallest first.
func (j *jetSpace) shapes() []shape {
	k := j.k
	lower, top := j.vars[:j.ode.Order], j.vars[j.ode.Order]
	times := func(f cas.Expr, es []cas.Expr) []cas.Expr {
		products := make([]cas.Expr, len(es))
		for i, e := range es {
			products[i] = k.Mul(f, e)
		}
		return products
	}
	linear, quadratic := monomials(k, lower, 1), monomials(k, lower, 2)
	shapes := []shape{{top, quadratic}}
	if j.ode.Order <= 2 {
		for i := 1; i < len(linear); i++ {
			shapes = append(shapes, shape{k.Mul(linear[i], top), slices.Concat(times(top, linear[:i]), quadratic)})
		}
	}
	if j.ode.Order == 1 {
		cubic := monomials(k, lower, 3)
		shapes[0].others = monomials(k, lower, 4)
		shapes = append(shapes,
			shape{k.Mul(top, top), slices.Concat(times(top, linear), cubic)},
			shape{k.Mul(quadratic[2], top), slices.Concat(times(top, linear), cubic)},
			shape{k.Mul(j.ode.X, top, top), slices.Concat([]cas.Expr{k.Mul(top, top)}, times(top, linear), linear)})
	}
	return shapes
}

// monomials returns the products of vs up to a total degree, by rising degree.
func monomials(k *cas.Context, vs []cas.Expr, degree int) []cas.Expr {
	all, last := []cas.Expr{cas.Int(1)}, 0
	for range degree {
		previous := all[last:]
		last = len(all)
		for _, m := range previous {
			for _, v := range vs {
				k.Step(len(all))
				all = exprs.AppendNew(all, k.Mul(m, v))
			}
		}
	}
	return all
}

// unknowns returns n names that are new to the equation.
func (j *jetSpace) unknowns(n int) []cas.Expr {
	names := make([]cas.Expr, n)
	for i := range names {
		names[i] = cas.Unused("_k"+strconv.Itoa(i)+"_", j.ode.Phi)
	}
	return names
}

// particularSolutions solves the equations for the unknowns. Of a family, it
// returns the members whose free unknowns are all 0 or all 1.
func particularSolutions(k *cas.Context, equations, unknowns []cas.Expr) [][]cas.Expr {
	var solutions [][]cas.Expr
	for _, family := range solve.System(k, equations, unknowns) {
		if !slices.ContainsFunc(family, func(e cas.Expr) bool { return e.Has(unknowns...) }) {
			solutions = append(solutions, family)
			continue
		}
		for value := range 2 {
			_ = k.Try(func() { // a member at a pole is skipped
				member := make([]cas.Expr, len(family))
				for i, e := range family {
					member[i] = k.SubsAll(e, unknowns, slices.Repeat([]cas.Expr{cas.Int(value)}, len(unknowns)))
				}
				solutions = append(solutions, member)
			})
		}
	}
	return solutions
}

// darbouxOfShape returns the irreducible factors of the Darboux polynomials of one shape.
func (j *jetSpace) darbouxOfShape(s shape) []cas.Expr {
	k, top := j.k, j.vars[j.ode.Order]
	unknowns := j.unknowns(len(s.others))
	f := k.Add(s.lead, k.Dot(unknowns, s.others))
	image, _ := k.Coeffs(j.ode.Flow(k, f).Num(), top)
	divisor, _ := k.Coeffs(f, top)
	_, remainder := k.PolyDivMod(image, divisor)
	var equations []cas.Expr
	for _, r := range remainder {
		_, coeffs := k.Collect(r.Num(), j.vars...)
		equations = append(equations, coeffs...)
	}
	var found []cas.Expr
	for _, values := range particularSolutions(k, equations, unknowns) {
		_, factors := k.Factors(k.Add(s.lead, k.Dot(values, s.others)))
		for _, factor := range factors {
			if factor.Exp > 0 && factor.Base.Has(top) {
				found = exprs.AppendNew(found, factor.Base)
			}
		}
	}
	return found
}

// growDarboux calls try with the known Darboux polynomials, and again whenever
// a shape adds to them, until there is a factor.
func (a *attempt) growDarboux(known []cas.Expr, try func(darboux []cas.Expr)) {
	try(known)
	if !a.isRational() {
		return
	}
	for _, s := range a.shapes() {
		if len(a.found) > 0 {
			return
		}
		count := len(known)
		_ = a.k.Share(shapeShare, func() { // a costly shape gives way to the next
			for _, f := range a.darbouxOfShape(s) {
				known = exprs.AppendNew(known, f)
			}
		})
		if len(known) > count {
			try(known)
		}
	}
}
