package odsolve

// Symmetries (F(x), P(x)*y + Q(x)), after Cheb-Terrab and Kolokolnikov,
// "First-order ordinary differential equations, symmetries and linear
// transformations" (2003). If the equation separates in u = p(x)*y + q(x), then
//
//	J = Phi_yy*Phi_yyyy/Phi_yyy^2
//
// depends on u alone. So the slope -J_x/J_y of its level curves is linear in y,
// and integrating that reveals u.

import (
	"odekernel/cas"
	"odekernel/cas/modular"
	"odekernel/intfactor"
)

// maxSamplePoints bounds the search for points at which every root has a value.
const maxSamplePoints = 40

func byLinearSymmetry(s *solver, ode intfactor.ODE) answer {
	k, x, y := s.k, ode.X, ode.Y
	var d [3]cas.Expr // Phi_yy, Phi_yyy, Phi_yyyy
	straight := false
	s.attempt(tidyShare/2, func() {
		d[0] = k.Diff(k.Diff(k.Simplify(ode.Phi), y), y)
		d[1] = k.Diff(d[0], y)
		d[2] = k.Diff(d[1], y)
		straight = !d[2].IsZero() && mayHaveLinearOrbits(k, d, x, y)
	})
	if !straight {
		return answer{}
	}
	ratio := k.Div(d[0], d[1])
	invariant := k.Diff(ratio, y) // 1 - J
	if k.FreeOf(invariant, y) {
		// Phi is a power of y - shift, or its logarithm, plus a linear part.
		shift, ok := linearRoot(k, ratio, y)
		if !ok || shift.IsZero() {
			return answer{}
		}
		return s.through(StepSubstitution, ode, s.affineChange(ode, cas.Int(1), shift), (*solver).classical)
	}
	orbits := firstOrder(x, y, k.Div(k.Diff(invariant, x), k.Diff(invariant, y)).Neg())
	if _, _, ok := linearParts(k, orbits); !ok {
		return answer{}
	}
	scale, shift := linearFlow(k, orbits)
	return s.through(StepInvariant, ode, s.affineChange(ode, scale, shift), bySeparation)
}

// mayHaveLinearOrbits tests modulo a prime that J is free of y, or that J_x/J_y
// is linear in y.
func mayHaveLinearOrbits(k *cas.Context, d [3]cas.Expr, x, y cas.Expr) bool {
	var heights, slopes []uint64
	sample := k.Sample(0, y)
	for try := range uint64(maxSamplePoints) {
		if sample.Next(); sample.Stuck() {
			sample, heights, slopes = k.Sample(try+1, y), nil, nil
		}
		rate := func(v cas.Expr) (uint64, bool) { // of ln(J)
			a, ok0 := sampleLogSlope(sample, d[0], v)
			b, ok1 := sampleLogSlope(sample, d[1], v)
			c, ok2 := sampleLogSlope(sample, d[2], v)
			return modular.Sub(modular.Add(a, c), modular.Add(b, b)), ok0 && ok1 && ok2
		}
		inX, okX := rate(x)
		inY, okY := rate(y)
		height, _ := sample.Value(y)
		if !okX || !okY {
			continue
		}
		if inY == 0 {
			return true
		}
		heights, slopes = append(heights, height), append(slopes, modular.Mul(inX, modular.Inv(inY)))
		if len(slopes) == 3 {
			return modular.Mul(modular.Sub(slopes[1], slopes[0]), modular.Sub(heights[2], heights[0])) ==
				modular.Mul(modular.Sub(slopes[2], slopes[0]), modular.Sub(heights[1], heights[0]))
		}
	}
	return false
}

// sampleLogSlope returns (de/dv)/e at a sample point.
func sampleLogSlope(sample *cas.Sample, e, v cas.Expr) (uint64, bool) {
	value, hasValue := sample.Value(e)
	slope, hasSlope := sample.Slope(e, v)
	if !hasValue || !hasSlope || value == 0 {
		return 0, false
	}
	return modular.Mul(slope, modular.Inv(value)), true
}
