package odsolve

// In canonical coordinates r and s, a point symmetry is the translation of s.
// The equation then lacks s, so it is of one order less for the rate v at which
// r and s change against each other, as a function of u = r. A quadrature leads
// back from v(u) to s (Olver, Applications of Lie Groups to Differential
// Equations, section 2.5).

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor"
	"odekernel/intfactor/symmetry"
)

// A chart is the invariants of one symmetry, as coordinates.
type chart struct {
	ode  intfactor.ODE
	r, s cas.Expr // the canonical coordinates, in x and y
	// v is ds/dr if the symmetry moves y alone, and dr/ds otherwise.
	vertical bool
	u, v     cas.Expr   // the names of the new variable and unknown
	jets     []cas.Expr // v and its derivatives by u, in the old variables
	// inverse gives old variables through the new ones, each through those before
	// it. Only spare is left over.
	inverse []Relation
	spare   cas.Expr
}

// newChart returns the chart of the symmetry g, if its coordinates can be found and inverted.
func (s *solver) newChart(ode intfactor.ODE, g symmetry.Generator) (c chart, ok bool) {
	k := s.k
	c = chart{ode: ode, vertical: g.Xi.IsZero(), spare: ode.X}
	if c.r, ok = s.invariant(ode, g); !ok {
		return c, false
	}
	// If the equation holds the root of the invariant, such as a radius, that is the better variable.
	for _, a := range ode.Phi.Atoms() {
		if a.IsRoot() && c.r.NumTerms() > 1 && k.Div(a.Args()[0], c.r).IsNumber() {
			c.r = a.Expr()
			break
		}
	}
	c.u, c.v = c.r, s.fresh("v", "p", "w", "z")
	if c.vertical {
		c.spare = ode.Y
	} else if !c.r.Equal(ode.Y) {
		c.u = s.fresh("u", "r", "q")
		roots := s.realRoots(k.Sub(c.r, c.u), ode.Y)
		if len(roots) == 0 {
			return c, false
		}
		c.inverse = []Relation{{ode.Y, roots[0]}}
	}
	switch angle, isRotation := angleOf(k, ode, g); {
	case isRotation:
		c.s = angle
	case c.vertical || !g.Eta.IsZero() && !g.Eta.Has(ode.X) && g.Xi.Has(ode.Y):
		c.s = integrate.Integrate(k, k.Inv(g.Eta), ode.Y)
	case g.Xi.Has(ode.Y):
		c.s = k.Subs(integrate.Integrate(k, c.inNew(k, k.Inv(g.Xi)), ode.X), c.u, c.r)
	default:
		c.s = integrate.Integrate(k, k.Inv(g.Xi), ode.X)
	}
	speed, rate := ode.Flow(k, c.r), ode.Flow(k, c.s)
	if c.vertical {
		c.jets = []cas.Expr{rate}
	} else {
		c.jets = []cas.Expr{k.Div(speed, rate)}
	}
	for j := 1; j < ode.Order; j++ {
		root, ok := linearRoot(k, k.Sub(c.jets[j-1], cas.Primed(c.v, j-1)), ode.Jet(j))
		if !ok {
			return c, false
		}
		c.inverse = append(c.inverse, Relation{ode.Jet(j), root})
		c.jets = append(c.jets, k.Div(ode.Flow(k, c.jets[j-1]), speed))
	}
	return c, true
}

// angleOf returns the canonical coordinate s if g turns the plane about a point,
// along circles or ellipses: xi = -a*(y - y0) and eta = b*(x - x0), with a*b > 0.
func angleOf(k *cas.Context, ode intfactor.ODE, g symmetry.Generator) (cas.Expr, bool) {
	b := k.Diff(g.Eta, ode.X)
	square := k.Mul(k.Diff(g.Xi, ode.Y), b).Neg()
	if g.Xi.Has(ode.X) || g.Eta.Has(ode.Y) || square.Has(ode.X, ode.Y) || square.LeadSign() <= 0 {
		return cas.Expr{}, false
	}
	frequency := k.Sqrt(square)
	return k.Div(k.Call("arctan", k.Div(k.Mul(b, g.Xi.Neg()), k.Mul(frequency, g.Eta))), frequency), true
}

// invariant returns a function of x and y that is constant along g.
func (s *solver) invariant(ode intfactor.ODE, g symmetry.Generator) (cas.Expr, bool) {
	k := s.k
	switch {
	case g.Xi.IsZero():
		return ode.X, true
	case g.Eta.IsZero():
		return ode.Y, true
	}
	slope := k.Div(g.Eta, g.Xi)
	if line, ok := k.Coeffs(slope, ode.Y); ok && line.Degree() <= 1 {
		mu := integrate.Exp(k, line.At(1).Neg(), ode.X)
		return k.Sub(k.Mul(mu, ode.Y), integrate.Integrate(k, k.Mul(mu, line[0]), ode.X)), true
	}
	orbits := firstOrder(ode.X, ode.Y, slope)
	minted := s.minted
	defer func() { s.minted = minted }()
	for _, solution := range s.classical(orbits).solutions {
		if constants := constantsOf(orbits.Equation(k), solution); len(constants) == 1 && solution.Form <= Implicit {
			if roots := s.realRoots(solution.Relations[0].zero(k), constants[0]); len(roots) > 0 {
				return simplestLevel(k, roots[0], ode.X, ode.Y), true
			}
		}
	}
	return cas.Expr{}, false
}

// inNew puts the new variables into e.
func (c chart) inNew(k *cas.Context, e cas.Expr) cas.Expr {
	for _, r := range slices.Backward(c.inverse) {
		e = k.Subs(e, r.Lhs, r.Rhs)
	}
	return e
}

// invariantInNew writes e in the new variables alone, which an invariant allows.
func (c chart) invariantInNew(k *cas.Context, e cas.Expr) (cas.Expr, bool) {
	e = c.inNew(k, e)
	// On one side of the spare variable's zeros the signs that it sets are constants.
	e = k.Replace(e, func(a *cas.Atom) (cas.Expr, bool) {
		if !a.Is("signum") || !a.Has(c.spare) {
			return a.Expr(), !a.Has(c.spare)
		}
		_, rest := k.Separate(a.Args()[0], c.u, c.v)
		return k.Call("signum", rest), true
	})
	return k.Without(e, c.spare)
}

// inOld puts the old variables into e.
func (c chart) inOld(k *cas.Context, e cas.Expr) cas.Expr {
	return k.SubsAll(e, append(jetSymbols(c.v, 0, len(c.jets)-1), c.u), append(slices.Clip(c.jets), c.r))
}

// reduced returns the equation for v(u).
func (c chart) reduced(k *cas.Context) (intfactor.ODE, bool) {
	phi, ok := c.invariantInNew(k, c.jets[c.ode.Order-1])
	return intfactor.ODE{X: c.u, Y: c.v, Order: c.ode.Order - 1, Phi: phi}, ok
}

// transformed returns the equation for v(u) as the answer.
func (c chart) transformed(k *cas.Context, reduced intfactor.ODE) answer {
	zero := reduced.Equation(k).Expr.Num()
	zero = k.SubsAll(zero, append(jetSymbols(c.v, 0, reduced.Order), c.u), append(jetSymbols(unknownV, 0, reduced.Order), variableU))
	return answerOf(Solution{Form: Transformed, Relations: []Relation{{Lhs: zero}, {variableU, c.r}, {unknownV, c.jets[0]}}})
}
