package intfactor

// An ansatz in powers of x and y leads to a sparse system only if the origin
// lies at the singularity of the equation. Moving it there changes no factor.

import (
	"odekernel/cas"
	"odekernel/intfactor/internal/exprs"
)

// centred returns the method that runs method after the origin has been moved,
// if that makes the equation shorter.
func centred(method func(*attempt)) func(*attempt) {
	return func(a *attempt) {
		k, moved := a.k, a.ode
		plane, there, back := a.vars[:atP], []cas.Expr{a.x, a.y}, []cas.Expr{a.x, a.y}
		for i, v := range plane {
			for _, root := range a.linearRoots(v) {
				if phi := k.Subs(moved.Phi, v, k.Add(v, root)); phi.Size() < moved.Phi.Size() {
					moved.Phi, there[i], back[i] = phi, k.Add(v, root), k.Sub(v, root)
					break
				}
			}
		}
		if moved.Phi.Equal(a.ode.Phi) {
			method(a)
			return
		}
		moved.Lead = cas.Expr{}
		a.note(StepShift, there[atX], there[atY], moved.Jet(moved.Order), moved.Phi)
		a.transfer(moved, method, StepShiftBack, func(mu cas.Expr) cas.Expr { return k.SubsAll(mu, plane, back) })
	}
}

// linearRoots returns the constants other than 0 at which v makes a linear
// denominator of Phi, or a linear argument of one of its functions, vanish.
func (j *jetSpace) linearRoots(v cas.Expr) []cas.Expr {
	var places, roots []cas.Expr
	for _, f := range j.ode.Phi.DenFactors() {
		places = append(places, f.Base)
	}
	for _, atom := range j.ode.Phi.AllAtoms() {
		places = append(places, atom.Args()...)
	}
	for _, place := range places {
		if line, ok := j.k.Coeffs(place, v); ok && line.Degree() == 1 && !line[0].IsZero() && !line[0].Has(j.vars...) && !line[1].Has(j.vars...) {
			roots = exprs.AppendNew(roots, j.k.Div(line[0].Neg(), line[1]))
		}
	}
	return roots
}
