package linear

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor/trace"
)

// Kovacic's second case, through the product z of two solutions. It solves
//
//	z''' - 4*r*z' - 2*r'*z = 0,
//
// and it is a polynomial P times powers, with exponents in Z/2, of the poles
// of r. With l = z'/z and Delta = r - l'/2 - l^2/4, the solutions are
//
//	W = sqrt(z)*exp(+-Int(sqrt(Delta))).

func (c chart) product(places []place) system {
	k := c.op.k
	diff := func(e cas.Expr) cas.Expr { return k.Diff(e, c.t) }
	for zeta, degree := range candidates(k, places, place.productParts, 2) {
		second := k.Add(diff(zeta), k.Mul(zeta, zeta))
		third := k.Add(diff(second), k.Mul(zeta, second))
		for _, p := range c.polynomialSolutions(degree,
			k.Add(third, k.Mul(cas.Int(-4), c.r, zeta), k.Scale(diff(c.r), -2, 1)),
			k.Add(k.Scale(second, 3, 1), k.Scale(c.r, -4, 1)), k.Scale(zeta, 3, 1), one) {
			l := k.Add(zeta, k.Div(diff(p), p))
			delta := k.Add(c.r, k.Scale(diff(l), -1, 2), k.Scale(k.Mul(l, l), -1, 4))
			if delta.IsZero() {
				continue
			}
			return c.fromProduct(zeta, p, delta).after(c.steps(trace.New(StepProduct, l, delta))...)
		}
	}
	return system{}
}

// fromProduct returns the solutions for z = p*exp(Int(zeta)).
func (c chart) fromProduct(zeta, p, delta cas.Expr) system {
	k := c.op.k
	rate, s := signedSqrt(k, delta, c.t)
	if p.Has(c.t) && !looksNegative(k, rate) {
		if basis := c.splitProduct(zeta, p, k.Sqrt(rate), s); len(basis) == 2 {
			return system{basis: basis}
		}
	}
	scale, phase := k.Separate(c.integral(
		func() cas.Expr { return s },
		func() cas.Expr { return k.Mul(c.back(s), c.op.diff(c.at)) }), c.op.x)
	amplitude := c.lift(k.Scale(k.Add(zeta, k.Div(k.Diff(p, c.t), p)), 1, 2))
	return c.op.waves(zero, k.Mul(rate.Neg(), scale, scale), phase).times(k, amplitude)
}

// splitProduct gives each zero of p to the solution that vanishes there, which
// avoids sqrt(p) and the logarithms that cancel it. With sqrt(Delta) = speed*s,
// the rest of a solution is a polynomial in t and the radical of s.
func (c chart) splitProduct(zeta, p, speed, s cas.Expr) (basis []cas.Expr) {
	k := c.op.k
	phase, ok := integrate.Closed(k, s, c.t)
	if !ok {
		return nil
	}
	phase = k.Replace(phase, func(a *cas.Atom) (cas.Expr, bool) {
		isPole := func(f cas.Factor) bool { return f.Base.Equal(a.Args()[0]) }
		if !isPrimitive(a) || !a.Has(c.t) || a.Is("ln") && slices.ContainsFunc(c.r.DenFactors(), isPole) {
			return a.Expr(), true
		}
		return zero, true
	})
	radical := k.Mul(mapped(s.FunctionsOf(c.t), (*cas.Atom).Expr)...)
	var trials []cas.Expr
	for j := range len(coefficients(k, p, c.t)) {
		if trials = append(trials, k.PowInt(c.t, j)); !radical.IsOne() {
			trials = append(trials, k.Mul(k.PowInt(c.t, j), radical))
		}
	}
	for _, speed := range []cas.Expr{speed, speed.Neg()} {
		u := k.Add(k.Div(k.Diff(p, c.t), k.Scale(p, 2, 1)), k.Mul(speed, k.Sub(s, k.Diff(phase, c.t))))
		images := mapped(trials, func(y cas.Expr) cas.Expr { return k.Sub(k.Diff(y, c.t), k.Mul(u, y)) })
		for _, v := range combinations(k, images, c.t) {
			basis = append(basis, k.Mul(c.lift(k.Scale(zeta, 1, 2)), c.back(k.Mul(k.Dot(v, trials), k.Exp(k.Mul(speed, phase))))))
		}
	}
	return basis
}

// productParts returns the possible exponents of z, the least of each class
// modulo 1. There are none where a solution has a logarithm.
func (p place) productParts() []part {
	k := p.k
	switch {
	case p.order > 2:
		return []part{p.power(cas.Frac(p.order, 2))}
	case p.order == 1 || p.square.IsZero():
		return nil
	}
	if _, isNumber := p.square.Rat(); isNumber {
		switch theta := k.Sqrt(p.square); {
		case isInteger(theta):
			return []part{p.power(k.Sub(one, theta))}
		case isInteger(k.Add(theta, half)):
			return []part{p.power(one), p.power(k.Sub(one, theta))}
		}
	}
	return []part{p.power(one)}
}
