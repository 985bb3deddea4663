package linear

import (
	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/cas/modular"
	"odekernel/intfactor/trace"
)

// Liouville's change of variable. Write q = c*s^2 with a constant c. In the
// variable t = Int(s) the equation has the coefficients c and
// b = (q'/(2*q) + p)/s, and it is solved if b is constant.

func (op operator) liouville() system {
	k, q := op.k, op.a[0]
	if q.IsZero() || op.refutesLiouville() {
		return system{}
	}
	drift := k.Add(k.Scale(op.logDiff(q), 1, 2), op.a[1])
	c, s := signedSqrt(k, q, op.x)
	b, ok := k.Without(k.Div(drift, s), op.x)
	if !ok {
		return system{}
	}
	scale, t := k.Separate(integrate.Integrate(k, s, op.x), op.x)
	b, c = k.Mul(b, scale), k.Mul(c, scale, scale)
	return op.waves(b, c, t).after(trace.New(StepLiouville, op.fresh("t"), t, c, b))
}

// refutesLiouville evaluates, modulo a prime, the condition for a constant b:
//
//	2*q*(ddq + 2*q*dp - p*dq) = 3*dq^2, where d differentiates.
func (op operator) refutesLiouville() bool {
	at, slope := op.k.Sample(0), op.diff(op.a[0])
	q, ok1 := at.Value(op.a[0])
	p, ok2 := at.Value(op.a[1])
	dq, ok3 := at.Value(slope)
	dp, ok4 := at.Slope(op.a[1], op.x)
	ddq, ok5 := at.Slope(slope, op.x)
	twice := modular.Add(q, q)
	sum := modular.Sub(modular.Add(ddq, modular.Mul(twice, dp)), modular.Mul(p, dq))
	return ok1 && ok2 && ok3 && ok4 && ok5 && modular.Mul(twice, sum) != modular.Mul(3, modular.Mul(dq, dq))
}

// waves returns the solutions, in the variable t, for the constant coefficients c and b.
func (op operator) waves(b, c, t cas.Expr) system {
	lambda := op.fresh("lambda", b, c)
	s := exponentials(op.k, op.k.PolyEval(cas.Poly{c, b, one}, lambda), lambda, t)
	s.tentative = countAtoms(t, cas.KindIntegral) > 0
	return s
}

// normalLiouville looks for the case b = 0 behind a factor of the unknown. Then
// -q is a term of the invariant, and the rest is u' + u^2 with u = -q'/(4*q).
func (op operator) normalLiouville() system {
	k := op.k
	for _, term := range op.invariantTerms() {
		u := k.Scale(op.logDiff(term), -1, 4)
		gauge := k.Sub(u, k.Scale(op.a[1], 1, 2))
		if k.IsZero(k.Add(op.riccati(gauge), term)) {
			factor := op.exp(gauge)
			return op.with(term.Neg(), k.Scale(u, 2, 1), one).liouville().times(k, factor).after(trace.New(StepGauge, factor))
		}
	}
	return system{}
}

// invariantTerms returns the terms of an invariant that is short and not rational.
func (op operator) invariantTerms() []cas.Expr {
	const maxTerms = 8
	r := op.invariant()
	monomials, coeffs := op.k.Collect(r, op.x)
	if r.IsRationalIn(op.x) || len(monomials) > maxTerms {
		return nil
	}
	for i := range monomials {
		monomials[i] = op.k.Mul(monomials[i], coeffs[i])
	}
	return monomials
}
