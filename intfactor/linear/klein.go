package linear

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor/trace"
)

// Kovacic's third case, in which the solutions are algebraic and their group is
// that of the tetrahedron, the octahedron or the icosahedron. A form f of degree
// n = 4, 6 or 12 in two solutions then has a rational logarithmic derivative n*u,
// and solves L(n + 1) = 0, where
//
//	L(0) = f,  L(i + 1) = L(i)' - i*(n + 1 - i)*r*L(i - 1).
//
// Kovacic goes on to an equation of degree n for W'/W. Klein's theorem gives a
// closed form instead: the Hessian of f is f^2*A and their Jacobian is f^3*B, with
//
//	A = u' + u^2 - r,  B = A' + 4*u*A,  z = 4*(n - 2)^2*A^3/((1 - n)*B^2),
//
// and in the variable z the equation is Gauss's. Its exponents differ by 1/3 at 0,
// by 1/2 at infinity, and by 1/3, 1/4 or 1/5 at 1.

func (c chart) klein(places []place) system {
	if !c.op.special || !mayBePolyhedral(places) {
		return system{}
	}
	k := c.op.k
	for _, n := range []int{4, 6, 12} {
		for zeta, degree := range candidates(k, places, func(p place) []part { return p.formParts(n) }, n) {
			for _, p := range c.formPolynomials(places, zeta, n, degree) {
				l := k.Add(zeta, k.Div(k.Diff(p, c.t), p))
				if s := c.op.simplest(c.polyhedral(l, n)); s.basis != nil {
					return s.after(c.steps(trace.New(StepPolyhedral, cas.Int(n), l))...)
				}
			}
		}
	}
	return system{}
}

// mayBePolyhedral reports whether all points are regular, and the exponents at
// each differ by a fraction whose denominator is the order of a rotation.
func mayBePolyhedral(places []place) bool {
	const maxRotation = 5
	branchPoints := 0
	for _, p := range places {
		if _, isNumber := p.square.Rat(); !isNumber || p.order == 1 || p.order > 2 || p.square.LeadSign() <= 0 {
			return false
		}
		theta, ok := p.k.Sqrt(p.square).Rat()
		if !ok || !theta.Denom().IsInt64() || theta.Denom().Int64() > maxRotation {
			return false
		}
		if !theta.IsInt() {
			branchPoints += p.degree()
		}
	}
	return branchPoints >= 3
}

// formParts returns the possible exponents of a form of degree n, the least of
// each class modulo 1. They are multiples of n/12.
func (p place) formParts(n int) (parts []part) {
	k, theta := p.k, p.k.Sqrt(p.square)
	seen := map[int]bool{}
	for j := -n / 2; j <= n/2; j++ {
		e := k.Add(cas.Int(n/2), k.Scale(theta, j, 1))
		multiple, ok := k.Scale(e, 12, n).Int()
		if class := (multiple%(12/n) + 12/n) % (12 / n); ok && !seen[class] {
			parts, seen[class] = append(parts, p.power(e)), true
		}
	}
	return parts
}

// formPolynomials returns a basis of the polynomials P, up to the given degree,
// for which P*exp(Int(zeta)) is a form of degree n in two solutions.
func (c chart) formPolynomials(places []place, zeta cas.Expr, n, degree int) []cas.Expr {
	// With s the product of the poles, each s^i*L(i)/exp(Int(zeta)) is a polynomial.
	k, s := c.op.k, one
	for _, p := range places {
		if !p.infinite {
			s = k.Mul(s, p.f)
		}
	}
	kernel := func(at func(cas.Expr) cas.Expr) []cas.Expr {
		s, drift, pull := at(s), at(k.Mul(s, zeta)), at(k.Mul(s, s, c.r))
		slope := k.Diff(s, c.t)
		return c.polynomialKernel(degree, func(p cas.Expr) cas.Expr {
			previous := zero
			for i := range n + 1 {
				next := k.Add(k.Mul(s, k.Diff(p, c.t)), k.Mul(k.Sub(drift, k.Scale(slope, i, 1)), p))
				previous, p = p, k.Sub(next, k.Mul(cas.Int(i*(n+1-i)), pull, previous))
			}
			return p
		})
	}
	// Parameters swell the recurrence, so numbers in their place refuse most equations first.
	parameters := slices.DeleteFunc(slices.Clone(c.r.Symbols()), c.t.Equal)
	numbers := make([]cas.Expr, len(parameters))
	for i := range numbers {
		numbers[i] = cas.Int((i + 3) * (i + 3) * (i + 11))
	}
	if len(parameters) > 0 && len(kernel(func(e cas.Expr) cas.Expr { return k.SubsAll(e, parameters, numbers) })) == 0 {
		return nil
	}
	return kernel(func(e cas.Expr) cas.Expr { return e })
}

// polyhedral returns Gauss's equations for a form with the logarithmic derivative
// l, one for each way to put the three singular points.
func (c chart) polyhedral(l cas.Expr, n int) (models []model) {
	k := c.op.k
	u := k.Scale(l, 1, n)
	a := k.Add(k.Diff(u, c.t), k.Mul(u, u), c.r.Neg())
	b := k.Add(k.Diff(a, c.t), k.Mul(cas.Int(4), u, a))
	c.at = c.back(k.Scale(k.Div(k.PowInt(a, 3), k.Mul(b, b)), 4*(n-2)*(n-2), 1-n))
	points := []point{{theta: cas.Frac(1, 3)}, {at: one, theta: cas.Frac(n, 6*(n-2))}, {theta: half, infinite: true}}
	for i, origin := range points {
		p, q := points[(i+1)%3], points[(i+2)%3]
		models = append(append(models, c.hypergeometric(origin, p, q)...), c.hypergeometric(origin, q, p)...)
	}
	return models
}
