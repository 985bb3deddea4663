package linear

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/solve"
)

// The roots of a characteristic polynomial, in real form.

// exponent is alpha if beta is 0, and else the pair alpha +- I*beta.
type exponent struct{ alpha, beta cas.Expr }

// exponents returns roots of p, each as often as its multiplicity says.
func exponents(k *cas.Context, p cas.Poly) []exponent {
	if p.Degree() < 1 {
		return nil
	}
	p = k.PolyScale(p, k.Inv(p.Lead()))
	centre := centroid(k, p)
	if p.Degree() == 1 {
		return []exponent{{alpha: centre}}
	}
	if p.Degree() == 2 {
		discriminant := k.Sub(k.Mul(centre, centre), p[0])
		if looksNegative(k, discriminant) {
			return []exponent{{centre, k.Sqrt(discriminant.Neg())}}
		}
		s := k.Sqrt(discriminant)
		return []exponent{{alpha: k.Add(centre, s)}, {alpha: k.Sub(centre, s)}}
	}
	roots, complete := solve.Roots(k, p)
	if !complete && p.Degree() == 3 {
		all := cubicExponents(k, k.PolyEval(k.PolyDeriv(p), centre), k.PolyEval(p, centre))
		for i := range all {
			all[i].alpha = k.Add(all[i].alpha, centre)
		}
		return all
	}
	var values []cas.Expr
	for _, r := range roots {
		values = append(values, slices.Repeat([]cas.Expr{r.Value}, r.Multiplicity)...)
	}
	return pairConjugates(k, values)
}

// cubicExponents solves lambda^3 + p*lambda + q = 0 for real numbers p and q:
// by Viete's formula if it has three real roots, and else by Cardano's.
func cubicExponents(k *cas.Context, p, q cas.Expr) (all []exponent) {
	if !p.IsNumber() || !q.IsNumber() || p.IsComplex() || q.IsComplex() {
		return nil
	}
	p, q = k.Scale(p, -1, 3), k.Scale(q, -1, 2)
	discriminant := k.Sub(k.Mul(q, q), k.Mul(p, p, p))
	if looksNegative(k, discriminant) {
		rho := k.Sqrt(p)
		angle := k.Call("arccos", k.Div(q, k.Mul(p, rho)))
		for j := range 3 {
			all = append(all, exponent{alpha: k.Mul(cas.Int(2), rho, k.Cos(k.Scale(k.Add(angle, k.Scale(cas.Pi, 2*j, 1)), 1, 3)))})
		}
		return all
	}
	s := k.Sqrt(discriminant)
	u, v := root(k, k.Add(q, s), 3), root(k, k.Sub(q, s), 3)
	sum := k.Add(u, v)
	return []exponent{{alpha: sum}, {k.Scale(sum, -1, 2), k.Mul(half, k.Sqrt(cas.Int(3)), k.Sub(u, v))}}
}

func pairConjugates(k *cas.Context, roots []cas.Expr) []exponent {
	var all []exponent
	for len(roots) > 0 {
		e := exponent{alpha: roots[0]}
		roots = roots[1:]
		if parts := coefficients(k, e.alpha, cas.I); parts.Degree() == 1 {
			if i := slices.IndexFunc(roots, k.PolyEval(parts, cas.I.Neg()).Equal); i >= 0 {
				e, roots = exponent{parts[0], parts[1]}, slices.Delete(roots, i, i+1)
			}
		}
		all = append(all, e)
	}
	return all
}
