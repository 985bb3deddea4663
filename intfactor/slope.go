package intfactor

// Factors mu(x,y') of y'' = Phi, after Cheb-Terrab and Roche. With p = y', the
// first integral is F(x,p) + G(x,y) and mu = F_p, so that
//
//	Upsilon = Phi_y = -(G_xy + G_yy*p)/mu.
//
// The way Upsilon depends on y gives r = G_xy/G_yy, and with it mu up to a
// function m(x). One quadrature then finds m. No differential equation is
// solved, and each test that fails proves that there is no such factor.

import (
	"slices"

	"odekernel/cas"
)

// slopeFactor decides whether there is a factor mu(x,y').
func slopeFactor(a *attempt) {
	k, upsilon := a.k, a.slope(atY)
	if a.zero(upsilon) {
		a.leaveUnsolved(StepFreeOf, a.y)
		return
	}
	if _, isLinear := a.ode.Linear(k); isLinear {
		a.leaveUnsolved(StepIsLinear)
		return
	}
	a.note(StepUpsilon, upsilon)
	upsilon = k.Simplify(k.SeparateAngles(k.SeparateAngles(upsilon, a.y), a.p))
	monomials, sections := k.Collect(upsilon, a.y)
	if slices.ContainsFunc(monomials, func(m cas.Expr) bool { return m.Has(a.p) }) {
		if sections = a.valuesInY(upsilon); a.ruledOut {
			return
		}
	}
	// Each section is now (A(x) + B(x)*p)/mu.
	if sections = slices.DeleteFunc(sections, a.zero); len(sections) == 0 {
		return
	}
	_, c := k.Separate(sections[smallest(sections)], a.p)
	if w, ok := a.ratio(upsilon, c, a.p); ok {
		a.note(StepSplit, w)
		a.separableUpsilon(w, c)
		return
	}
	a.doubtful = a.doubtful || !isElementary(upsilon) // the sections could belong to dependent functions of y
	slices.SortStableFunc(sections, func(f, g cas.Expr) int { return f.Size() - g.Size() })
	for _, other := range sections[1:] {
		if _, isMultiple := a.ratio(other, c, a.p); !isMultiple {
			a.caseA(other, c)
			return
		}
	}
}

// valuesInY returns upsilon at a few constant y. That takes the place of its
// coefficients where y and p share an atom or a denominator, which nearly
// always means that there is no factor.
func (a *attempt) valuesInY(upsilon cas.Expr) []cas.Expr {
	k := a.k
	if len(a.linearQuotients(k.Diff(upsilon, a.y), upsilon)) == 0 {
		a.ruleOut(StepNoCaseA)
		return nil
	}
	var values []cas.Expr
	for y := range 4 {
		_ = k.Try(func() { values = append(values, k.Subs(upsilon, a.y, cas.Int(y))) }) // a pole is skipped
	}
	return values
}

// linearQuotients returns the ways to write c1/c2 as a quotient of linear
// functions of p. Each begins with A and B of the denominator A + B*p.
func (a *attempt) linearQuotients(c1, c2 cas.Expr) [][]cas.Expr {
	k := a.k
	quotients := k.Relations([][]cas.Expr{{c1}, {k.Mul(a.p, c1)}, {c2}, {k.Mul(a.p, c2)}}, a.p)
	a.doubtful = a.doubtful || len(quotients) == 0 && (!isElementary(c1) || !isElementary(c2))
	return quotients
}

// caseA handles an r that depends on y. The quotient of two sections c1 and c2
// is then one of linear functions of p, and its denominator is mu*c2.
func (a *attempt) caseA(c1, c2 cas.Expr) {
	k := a.k
	a.note(StepCaseA, c1, c2)
	quotients := a.linearQuotients(c1, c2)
	if len(quotients) == 0 {
		a.ruleOut(StepNotMoebius)
		return
	}
	_, line := k.Separate(k.Add(quotients[0][0], k.Mul(quotients[0][1], a.p)), a.p)
	a.note(StepMoebius, line)
	a.complete(k.Div(line, c2))
}

// separableUpsilon handles Upsilon = w(x,y)*c(x,p). Then r is a
// function of x, and L = w_y/w is a function of y + Int(r, x).
func (a *attempt) separableUpsilon(w, c cas.Expr) {
	k := a.k
	wy := k.Diff(w, a.y)
	if a.zero(wy) {
		if w, ok := a.without(w, a.y); ok {
			a.casesBD(k.Div(k.Inv(c), w))
		}
		return
	}
	if ly := wronskian(k, w, wy, a.y); !a.zero(ly) {
		r, ok := a.ratio(wronskian(k, w, wy, a.x), ly, a.y)
		if !ok {
			a.ruleOut(StepNoCaseC)
			return
		}
		a.note(StepCaseC, r)
		a.complete(k.Div(k.Add(a.p, r), c))
		return
	}
	rate, ok := a.ratio(wy, w, a.x, a.y)
	if !ok {
		a.ruleOut(StepRateVaries)
		return
	}
	growth := k.Exp(k.Mul(rate, a.y))
	scale, ok := a.ratio(growth, w, a.y)
	if !ok {
		a.doubtful = true
		return
	}
	lambda := k.Div(scale, c)
	if psi, ok := a.without(k.Sub(k.Mul(a.ode.Phi, lambda), k.Div(growth, rate)), a.y); ok {
		a.note(StepExponential, rate, lambda, psi)
		a.eliminate(rate, lambda, psi)
	}
}

// casesBD handles a Phi that is linear in y. Either G_yy = 0 and mu is a
// multiple of lambda = 1/Upsilon (Case B), or G is quadratic in y (Case D).
func (a *attempt) casesBD(lambda cas.Expr) {
	k := a.k
	a.aside(func() {
		a.note(StepCaseB)
		a.complete(lambda)
	})
	if len(a.found) == 0 {
		a.note(StepNoCaseB, lambda)
	}
	if psi, ok := a.without(k.Sub(k.Mul(a.ode.Phi, lambda), a.y), a.y); ok {
		a.note(StepCaseD, lambda, psi)
		a.eliminate(cas.Expr{}, lambda, psi)
	}
}

// complete finds m(x) such that m*f is a factor. With W = Upsilon*f,
//
//	m'/m = ((W - p*W_p)_y - W_px)/W_p     if W_p != 0,
//	m'/m = -((Phi*f)_pp + f_px)/f_p       otherwise.
//
// That this is a function of x is necessary but not sufficient.
func (a *attempt) complete(f cas.Expr) {
	k := a.k
	_, f = k.Separate(f, a.p)
	w := k.Mul(a.slope(atY), f)
	kind, den := StepScaleByUpsilon, k.Diff(w, a.p)
	var num cas.Expr
	if a.zero(den) {
		kind, den = StepScaleByPhi, k.Diff(f, a.p)
		num = k.Add(k.Diff(k.Diff(k.Mul(a.ode.Phi, f), a.p), a.p), k.Diff(den, a.x)).Neg()
	} else {
		num = k.Sub(k.Diff(k.Sub(w, k.Mul(a.p, den)), a.y), k.Diff(den, a.x))
	}
	a.note(StepUpToScale, f)
	if a.zero(den) {
		a.ruleOut(StepOnlyLinear)
		return
	}
	a.note(kind, w)
	rate, ok := a.ratio(num, den, a.y, a.p)
	if !ok {
		a.ruleOut(StepScaleVaries, num, den)
		return
	}
	a.note(StepScale, rate)
	if !a.proposeWeighted(f, rate) {
		a.ruleOut(StepNotExact, a.residual)
	}
}
