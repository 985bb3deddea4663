package odsolve

// Chini's equation y' = f*y^n + g*y + h separates in u = y/p when its invariant
// is constant (Kamke 1.55).

import (
	"odekernel/cas"
	"odekernel/cas/modular"
	"odekernel/intfactor"
)

func byChini(s *solver, ode intfactor.ODE) answer {
	t, ok := asTrinomial(s.k, ode)
	if !ok || t.h.IsZero() {
		return answer{}
	}
	scale, ok := chiniScale(s.k, t, ode.X)
	if !ok {
		return answer{}
	}
	return s.through(StepChini, ode, s.affineChange(ode, scale, cas.Expr{}), bySeparation)
}

// chiniScale returns p = (h/f)^(1/n) up to a constant factor, unless it finds
// that g - p'/p is no constant multiple of h/p.
func chiniScale(k *cas.Context, t trinomial, x cas.Expr) (cas.Expr, bool) {
	// drift = n*f*h*(g - p'/p), which needs no division by a large polynomial.
	df, dh := k.Diff(t.f, x), k.Diff(t.h, x)
	drift := k.Dot([]cas.Expr{k.Mul(t.n, t.g), dh.Neg(), df}, []cas.Expr{k.Mul(t.f, t.h), t.f, t.h})
	if k.IsZero(drift) {
		return k.Pow(varying(k, k.Div(t.h, t.f), x), k.Inv(t.n)), true
	}
	// The invariant is drift^n*f^(-n-1)*h^(1-2*n).
	parts := k.Independent(drift, t.f, t.h)
	weights := []cas.Expr{t.n, k.Sub(cas.Int(-1), t.n), k.Sub(cas.Int(1), k.Scale(t.n, 2, 1))}
	sample, rate, defined := k.Sample(0), uint64(0), true
	for i, part := range parts {
		slope, hasSlope := sampleLogSlope(sample, part, x)
		weight, hasWeight := sample.Value(weights[i])
		rate, defined = modular.Add(rate, modular.Mul(weight, slope)), defined && hasSlope && hasWeight
	}
	if defined && rate != 0 {
		return cas.Expr{}, false
	}
	return varying(k, k.Div(k.Mul(t.f, t.h, t.h), drift), x), true
}
