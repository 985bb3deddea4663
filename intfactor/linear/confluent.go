package linear

import (
	"slices"

	"odekernel/cas"
)

// Equations with one irregular and at most one regular singular point. Put these
// at infinity and 0. Then, with theta = sqrt(1 + 4*C),
//
//	t^2*r = C + B*t^m                gives Bessel functions of order theta/m and
//	                                 argument 2*sqrt(-B*t^m)/m, and Airy's for the order 1/3;
//	t^2*r = C + B*t^m + A*t^(2*m)    gives Whittaker functions of z = c*t^m, where
//	                                 c = 2*sqrt(A)/m, kappa = -B/(c*m^2), mu = theta/(2*m).
//
// The functions are those of the NIST Digital Library, chapters 9, 10 and 13.

func (c chart) confluent(singular []place) []model {
	c, ok := c.standardPosition(singular)
	if !ok {
		return nil
	}
	k, m := c.op.k, c.symmetry()
	p := coefficients(k, k.Mul(c.r, c.t, c.t), c.t)
	if m == 0 || p == nil {
		return nil
	}
	theta := k.Scale(k.Sqrt(k.Add(one, k.Scale(p[0], 4, 1))), 1, m)
	switch p.Degree() {
	case m:
		return c.bessel(positive(theta), k.Scale(p[m], 4, m*m), m)
	case 2 * m:
		return c.whittaker(theta, k.Scale(p[m], 1, m*m), k.Scale(p[2*m], 4, m*m), m)
	}
	return nil
}

func (c chart) standardPosition(singular []place) (chart, bool) {
	k := c.op.k
	slices.SortStableFunc(singular, func(a, b place) int { return b.order - a.order })
	if len(singular) == 0 || singular[0].order <= 2 || singular[0].degree() > 1 || (len(singular) == 2 && singular[1].order > 2) {
		return c, false
	}
	centre := zero
	if len(singular) == 2 && !singular[1].infinite {
		centre = singular[1].point()
	}
	if !singular[0].infinite {
		pole := singular[0].point()
		c = c.invertible(k.Inv(k.Sub(c.t, pole)), func(s cas.Expr) cas.Expr { return k.Add(pole, k.Inv(s)) })
		if len(singular) == 2 && !singular[1].infinite {
			centre = k.Inv(k.Sub(centre, pole))
		}
	}
	if len(singular) == 1 {
		centre = centroid(k, coefficients(k, c.r, c.t))
	}
	return c.shifted(centre), true
}

// bessel returns the model for the order nu, whose argument has the square +-b*t^m.
func (c chart) bessel(nu, b cas.Expr, m int) []model {
	k := c.op.k
	square := k.Mul(b, k.PowInt(c.at, m))
	if nu.Equal(cas.Frac(1, 3)) {
		if z := root(k, k.Scale(square, 9, 4), 3); countRoots(z, c.op.x) <= countRoots(c.at, c.op.x) {
			return []model{{
				kind: StepAiry, z: z, q: z.Neg(), basis: pair(k, "AiryAi", "AiryBi", z),
				wronskian: func() cas.Expr { return k.Inv(cas.Pi) },
			}}
		}
	}
	b, shape := signedSqrt(k, square, c.op.x)
	kind, first, second, sign, constant := StepBessel, "BesselJ", "BesselY", one, k.Div(cas.Int(2), cas.Pi)
	if looksNegative(k, b.Neg()) {
		kind, first, second, sign, constant = StepModifiedBessel, "BesselI", "BesselK", one.Neg(), one.Neg()
	}
	z := k.Mul(k.Sqrt(k.Mul(b, sign).Neg()), shape)
	return []model{{
		kind: kind, z: z, parameters: []cas.Expr{nu},
		p: k.Inv(z), q: k.Sub(sign, k.PowInt(k.Div(nu, z), 2)), basis: pair(k, first, second, nu, z),
		wronskian: func() cas.Expr { return k.Div(constant, z) },
	}}
}

// countRoots counts the radicals in e that hold x.
func countRoots(e, x cas.Expr) int {
	return len(slices.DeleteFunc(e.FunctionsOf(x), func(a *cas.Atom) bool { return !a.IsRoot() }))
}

// whittaker returns the models for 2*mu = +-theta, c^2 = square and c*kappa = -b.
func (c chart) whittaker(theta, b, square cas.Expr, m int) []model {
	k := c.op.k
	var models []model
	scale := k.Sqrt(square)
	if looksNegative(k, square) {
		scale = k.Mul(cas.I, k.Sqrt(square.Neg()))
	}
	for _, scale := range []cas.Expr{scale, scale.Neg()} {
		z, kappa := k.Mul(scale, k.PowInt(c.at, m)), k.Div(b.Neg(), scale)
		for _, theta := range signs(theta) {
			mu := k.Scale(theta, 1, 2)
			a := k.Add(half, mu, kappa.Neg())
			if isGammaPole(a) { // the two functions are proportional
				continue
			}
			models = append(models, kummer(k, a, k.Add(one, theta), z))
			if !theta.Equal(half) && !theta.Equal(half.Neg()) {
				models = append(models, model{
					kind: StepWhittaker, z: z, parameters: []cas.Expr{kappa, mu}, degenerate: a,
					q:     k.PolyEval(cas.Poly{cas.Frac(-1, 4), kappa, k.Sub(cas.Frac(1, 4), k.Mul(mu, mu))}, k.Inv(z)),
					basis: pair(k, "WhittakerM", "WhittakerW", kappa, mu, z),
				})
			}
		}
	}
	return models
}

// kummer returns Kummer's equation. For b = 1/2 or 3/2 the point z = 0 is often
// an ordinary one, where U has a kink; so the basis is then even and odd.
func kummer(k *cas.Context, a, b, z cas.Expr) model {
	m := model{
		kind: StepKummer, z: z, parameters: []cas.Expr{a, b}, degenerate: a,
		p: k.Sub(k.Div(b, z), one), q: k.Div(a.Neg(), z), basis: pair(k, "KummerM", "KummerU", a, b, z),
	}
	if shift := k.Sub(one, b); positive(shift).Equal(half) {
		m.shift, m.degenerate = shift, zero
		m.basis = func() (u, v cas.Expr) {
			return k.Call("KummerM", a, b, z), k.Call("KummerM", k.Add(a, shift), k.Add(one, shift), z)
		}
	}
	return m
}
