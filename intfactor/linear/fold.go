package linear

import (
	"iter"

	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/cas/modular"
)

// Folding. An invariant with many singular points may be rational in a rational
// function z(t), and have fewer there. The candidates for z are:
//
//   - (t - centre)^n and t +- 1/t, if t^2*r has the symmetry;
//   - the polynomial whose derivative vanishes to the order n - 1 wherever the
//     exponents differ by an integer n > 1, as they do at a critical point of z.

// folds yields the charts of those candidates in which the invariant is rational.
func (c chart) folds(places []place) iter.Seq[chart] {
	return func(yield func(chart) bool) {
		if c.changes > maxChanges {
			return
		}
		for _, candidate := range []func([]place) cas.Expr{c.rotationFold, c.mirrorFold, c.criticalFold} {
			if next, ok := c.fold(candidate(places)); ok && !yield(next) {
				return
			}
		}
	}
}

// fold takes z(t) for the variable s, by reducing modulo z - s.
func (c chart) fold(z cas.Expr) (chart, bool) {
	k := c.op.k
	if max(coefficients(k, z.Num(), c.t).Degree(), coefficients(k, k.Den(z), c.t).Degree()) < 2 {
		return c, false
	}
	return c.change(z, func(e, s cas.Expr) cas.Expr {
		if !e.Has(c.t) {
			return e
		}
		return place{k: k, t: c.t, poly: coefficients(k, k.Sub(z, s).Num(), c.t)}.value(e)
	})
}

func (c chart) rotationFold([]place) cas.Expr {
	k := c.op.k
	centre := centroid(k, coefficients(k, k.Den(c.r), c.t))
	return k.PowInt(k.Sub(c.t, centre), c.shifted(centre).symmetry())
}

func (c chart) mirrorFold([]place) cas.Expr {
	k := c.op.k
	scaled := k.Mul(c.r, c.t, c.t)
	for _, mirror := range []cas.Expr{k.Inv(c.t), k.Inv(c.t).Neg()} {
		if k.Subs(scaled, c.t, mirror).Equal(scaled) {
			return k.Scale(k.Add(c.t, mirror), 1, 2)
		}
	}
	return zero
}

func (c chart) criticalFold(places []place) cas.Expr {
	const maxFoldDegree = 6
	k, slope, degree := c.op.k, one, 1
	for _, p := range places {
		if _, isNumber := p.square.Rat(); isNumber && p.order == 2 && !p.infinite {
			if n, ok := k.Sqrt(p.square).Int(); ok && n > 1 && n <= maxFoldDegree {
				slope, degree = k.Mul(slope, k.PowInt(p.f, n-1)), degree+(n-1)*p.degree()
			}
		}
	}
	if degree > maxFoldDegree {
		return zero
	}
	return integrate.Integrate(k, slope, c.t)
}

// centroid returns the mean of the zeros of p.
func centroid(k *cas.Context, p cas.Poly) cas.Expr {
	if p.Degree() < 1 {
		return zero
	}
	return k.Scale(k.Div(p[p.Degree()-1], p.Lead()), -1, p.Degree())
}

// symmetry returns the greatest n for which t^2*r is a function of t^n.
func (c chart) symmetry() int {
	k := c.op.k
	scaled := k.Mul(c.r, c.t, c.t)
	return modular.GCD(coefficients(k, scaled.Num(), c.t).Stride(), coefficients(k, k.Den(scaled), c.t).Stride())
}
