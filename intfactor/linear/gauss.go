package linear

import (
	"slices"

	"odekernel/cas"
)

// Equations with three regular singular points (Riemann). A Moebius map z takes
// these to 0, 1 and infinity, and the differences of the exponents there are
//
//	1 - c,  c - a - b  and  a - b
//
// for Gauss's equation. If two are equal, say to mu, and the third is 2*nu + 1,
// the equation is also Legendre's. See the NIST Digital Library, 14.2 and 15.10.

// legendreBonus makes Legendre's functions win over Gauss's wherever their
// argument is a linear function of the variable.
const legendreBonus = 1000

// point is a regular singular point and the difference of its exponents.
type point struct {
	at, theta cas.Expr
	infinite  bool
}

func (c chart) gauss(singular []place) []model {
	k := c.op.k
	var points []point
	for _, p := range singular {
		theta, exact := p.sqrt(p.square)
		switch p.degree() {
		case 1:
			points = append(points, point{p.point(), positive(theta), p.infinite})
			if !exact {
				points[len(points)-1].theta = k.Sqrt(p.square)
			}
		case 2:
			middle := centroid(k, p.poly)
			offset := k.Sqrt(k.Sub(k.Mul(middle, middle), k.Div(p.poly[0], p.poly[2])))
			for _, at := range []cas.Expr{k.Add(middle, offset), k.Sub(middle, offset)} {
				if exact && p.square.Has(c.t) {
					points = append(points, point{at: at, theta: k.Subs(theta, c.t, at)})
				} else {
					points = append(points, point{at: at, theta: k.Sqrt(k.Subs(p.square, c.t, at))})
				}
			}
		default:
			return nil
		}
	}
	slices.SortStableFunc(points[:2], func(p, q point) int { return p.at.Size() - q.at.Size() })
	if points[1].at.IsZero() {
		points[0], points[1] = points[1], points[0]
	}
	var models []model
	for i, far := range slices.Backward(points) {
		if p, q := points[(i+1)%3], points[(i+2)%3]; p.theta.Equal(q.theta) {
			models = append(models, c.legendre(p, q, far)...)
		}
	}
	return append(models, c.hypergeometric(points[0], points[1], points[2])...)
}

// moebius returns the function of x that takes three points to 0, 1 and infinity.
func (c chart) moebius(origin, unit, far point) cas.Expr {
	k := c.op.k
	distance := func(from cas.Expr, to point) cas.Expr {
		if to.infinite {
			return one
		}
		return k.Sub(from, to.at)
	}
	z := k.Div(distance(c.at, origin), distance(c.at, far))
	if unit.infinite {
		return z
	}
	return k.Mul(z, k.Div(distance(unit.at, far), distance(unit.at, origin)))
}

func (c chart) legendre(p, q, far point) []model {
	k := c.op.k
	z := positive(k.Sub(k.Scale(c.moebius(p, q, far), 2, 1), one))
	mu, nu := p.theta, k.Scale(k.Sub(far.theta, one), 1, 2)
	if isGammaPole(k.Add(nu, mu, one)) || isGammaPole(k.Add(nu, mu.Neg(), one)) {
		return nil
	}
	inverse := k.Inv(k.Sub(one, k.Mul(z, z)))
	m := model{
		kind: StepLegendre, z: z, parameters: []cas.Expr{nu, mu},
		p: k.Mul(cas.Int(-2), z, inverse), q: k.Mul(inverse, k.Sub(k.Mul(nu, k.Add(nu, one)), k.Mul(mu, mu, inverse))),
		basis:     pair(k, "LegendreP", "LegendreQ", nu, mu, z),
		positives: []cas.Expr{k.Sub(one, z), k.Add(one, z), k.Inv(inverse)},
	}
	if far.infinite {
		m.handicap = -legendreBonus
	}
	if mu.IsZero() {
		m.basis, m.wronskian = pair(k, "LegendreP", "LegendreQ", nu, z), func() cas.Expr { return inverse }
	}
	return []model{m}
}

func (c chart) hypergeometric(origin, unit, far point) []model {
	k := c.op.k
	z := c.moebius(origin, unit, far)
	var models []model
	for _, theta0 := range signs(origin.theta) {
		thetas := []cas.Expr{unit.theta, unit.theta.Neg()}
		if isInteger(theta0) {
			thetas = signs(unit.theta)
		}
		for _, theta1 := range thetas {
			mean, spread := k.Scale(k.Add(one, theta0, theta1), 1, 2), k.Scale(far.theta, 1, 2)
			a, b := k.Sub(mean, spread), k.Add(mean, spread)
			if a.Size() == b.Size() && a.String() > b.String() {
				a, b = b, a
			}
			if isInteger(theta0) && (isGammaPole(a) || isGammaPole(b)) { // the two solutions are proportional
				continue
			}
			models = append(models, gaussEquation(k, a, b, k.Add(one, theta0), z))
		}
	}
	return models
}

// gaussEquation returns Gauss's equation. Where c is an integer, the second
// solution at 0 has a logarithm, and the solution regular at 1 takes its place.
func gaussEquation(k *cas.Context, a, b, c, z cas.Expr) model {
	f := func(a, b, c, z cas.Expr) cas.Expr { return k.Call("hypergeom", cas.Int(2), a, b, c, z) }
	inverse, sum, shift := k.Div(k.Inv(z), k.Sub(one, z)), k.Add(a, b, one), k.Sub(one, c)
	m := model{
		kind: StepGauss, z: z, parameters: []cas.Expr{a, b, c},
		p: k.Mul(k.Sub(c, k.Mul(sum, z)), inverse), q: k.Mul(a.Neg(), b, inverse),
		positives: []cas.Expr{z, k.Sub(one, z)},
	}
	if isInteger(c) {
		m.degenerate = k.Mul(a, b)
		m.basis = func() (u, v cas.Expr) { return f(a, b, c, z), f(a, b, k.Sub(sum, c), k.Sub(one, z)) }
	} else {
		m.shift, m.degenerate = shift, shift
		m.basis = func() (u, v cas.Expr) {
			return f(a, b, c, z), f(k.Add(a, shift), k.Add(b, shift), k.Add(one, shift), z)
		}
	}
	return m
}
