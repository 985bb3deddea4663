package odsolve

// Several methods know powers of x and y only. An equation that is much shorter
// about another origin is moved there first.

import (
	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/internal/exprs"
	"odekernel/intfactor/trace"
)

func byCentring(s *solver, eq intfactor.Equation) answer {
	k, e := s.k, eq.Expr.Num()
	x0, e := centre(k, e, eq.X)
	y0, e := centre(k, e, eq.Y)
	if 4*e.Size() > 3*eq.Expr.Num().Size() {
		return answer{}
	}
	t, u := s.fresh("t", "s"), s.unknown()
	olds, news := []cas.Expr{eq.X, eq.Y, cas.Primed(eq.Y, 1)}, []cas.Expr{t, u, cas.Primed(u, 1)}
	moved := intfactor.Equation{X: t, Y: u, Order: 1, Expr: k.SubsAll(e, olds, news)}
	a := s.family(moved)
	values := []cas.Expr{k.Sub(eq.X, x0), k.Sub(eq.Y, y0)}
	for i, solution := range a.solutions {
		if r := solution.Relations; solution.Form == Parametric {
			solution.Relations = []Relation{{eq.X, k.Add(r[0].Rhs, x0)}, {eq.Y, k.Add(r[1].Rhs, y0)}}
		} else {
			solution.Form = Implicit
		}
		a.solutions[i] = solution.mapped(func(e cas.Expr) cas.Expr { return k.SubsAll(e, news[:2], values) })
	}
	return a.after(trace.New(StepCentre, t, values[0], u, values[1], moved.Expr))
}

// centre returns the origin for v about which e is shortest, and e about it.
// The candidates remove the second highest power of v from e or from the
// argument of a function.
func centre(k *cas.Context, e, v cas.Expr) (origin, moved cas.Expr) {
	parts := []cas.Expr{e}
	for _, a := range e.AllAtoms() {
		if a.Has(v) {
			parts = append(parts, a.Args()...)
		}
	}
	var origins []cas.Expr
	for _, part := range parts {
		for _, term := range powerCoefficients(k, part.Num(), v) {
			if n := term.Degree(); n > 0 && !term[n-1].IsZero() {
				if at := k.Scale(k.Div(term[n-1], term[n]), -1, n); at.IsNumber() {
					origins = exprs.AppendNew(origins, at)
				}
			}
		}
	}
	moved = e
	for _, at := range origins[:min(len(origins), maxOrigins)] {
		if shifted := k.Subs(e, v, k.Add(v, at)); shifted.Size() < moved.Size() {
			origin, moved = at, shifted
		}
	}
	return origin, moved
}

// maxOrigins bounds the origins that are tried for one variable.
const maxOrigins = 4

// powerCoefficients lists the polynomials in v alone that multiply the distinct
// products of the other atoms of e.
func powerCoefficients(k *cas.Context, e, v cas.Expr) []cas.Poly {
	var others []cas.Expr
	for _, a := range e.Atoms() {
		if !a.Expr().Equal(v) {
			others = append(others, a.Expr())
		}
	}
	_, coeffs := k.Collect(e, others...)
	var polys []cas.Poly
	for _, c := range coeffs {
		if p, ok := k.Coeffs(c, v); ok {
			polys = append(polys, p)
		}
	}
	return polys
}
