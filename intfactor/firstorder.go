package intfactor

// Factors of y' = Phi. With denominators cleared the equation is M + N*y' = 0,
// and N*W is a factor exactly when
//
//	N*(ln W)_x - M*(ln W)_y = M_y - N_x.
//
// For W = A(x)*B(y), and for a function W of one given z(x,y), that determines
// ln W without solving a differential equation.

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/modular"
)

// A form is the equation M + N*y' = 0, and its defect M_y - N_x.
type form struct{ m, n, defect cas.Expr }

func (a *attempt) form(n cas.Expr) form {
	k := a.k
	m := k.Mul(n, a.ode.Phi).Neg()
	return form{m, n, k.Sub(k.Diff(m, a.y), k.Diff(n, a.x))}
}

// onForms returns the method that tries a pattern on each form of the equation.
func onForms(pattern func(*attempt, form) bool) func(*attempt) {
	return func(a *attempt) {
		if a.zero(a.ode.Phi) {
			return
		}
		ns := a.clearings()
		if hasConjugates(a.ode.Phi) {
			// Roots have left the denominator, so the other way up may be simpler.
			ns = append(slices.Clip(ns), a.k.Inv(a.ode.Phi).Num())
		}
		for _, n := range ns {
			f, done := a.form(n), false
			a.aside(func() {
				a.note(StepForm, f.m, f.n, f.defect)
				done = pattern(a, f)
			})
			if done {
				return
			}
		}
	}
}

// separableFactor finds 1/g(y) for y' = f(x)*g(y).
func separableFactor(a *attempt) {
	k := a.k
	if a.zero(a.ode.Phi) {
		return
	}
	if f, g := k.Separate(a.ode.Phi, a.y); !g.Has(a.x) {
		a.note(StepSeparable, f, g)
		a.propose(k.Inv(g))
	} else if rate, ok := a.ratio(a.slope(atY), a.ode.Phi, a.x); ok {
		a.note(StepHiddenSeparable, rate)
		a.proposeWeighted(cas.Int(1), cas.Expr{}, rate.Neg())
	}
}

// oneVariablePattern finds W(x) and W(y).
func oneVariablePattern(a *attempt, f form) bool {
	if rate, ok := a.ratio(f.defect, f.n, a.y); ok {
		a.note(StepWeightOfX, rate)
		return a.proposeWeighted(f.n, rate)
	}
	if rate, ok := a.ratio(f.defect.Neg(), f.m, a.x); ok {
		a.note(StepWeightOfY, rate)
		return a.proposeWeighted(f.n, cas.Expr{}, rate)
	}
	return false
}

// productPattern finds W = exp(Int(A, x) + Int(B, y)), which covers x^a*y^b and
// Bernoulli's equation. Dividing N*A - M*B = defect by N and differentiating by
// y removes A. Dividing by Phi and differentiating by x then removes B'.
func productPattern(a *attempt, f form) bool {
	k, phi := a.k, a.ode.Phi
	if a.refutesProduct(f) {
		return false
	}
	g := k.Div(f.defect, f.n) // A + Phi*B = g
	den := wronskian(k, phi, a.slope(atY), a.x)
	if a.zero(den) {
		return false
	}
	inY, ok := a.ratio(wronskian(k, phi, k.Diff(g, a.y), a.x), den, a.x)
	if !ok {
		return false
	}
	inX, ok := a.without(k.Sub(g, k.Mul(phi, inY)), a.y)
	if !ok {
		return false
	}
	a.note(StepWeightProduct, inX, inY)
	return a.proposeWeighted(f.n, inX, inY)
}

// refutesProduct tests g_y = B*Phi_y + B'*Phi at three points with the same y.
func (a *attempt) refutesProduct(f form) bool {
	es := a.k.Independent(a.ode.Phi, f.n, f.defect)
	phi, n, defect := es[0], es[1], es[2]
	return refutes(a.k, func(p *probe) bool {
		var rows [][]uint64
		for move := 0; move < probeTries && len(rows) < 3 && !p.Stuck(); move++ {
			p.Next()
			p.regular = true
			square := modular.Pow(p.value(n), 2)
			row := []uint64{p.wronskian(n, defect, a.y), modular.Mul(square, p.slope(phi, a.y)), modular.Mul(square, p.value(phi))}
			if p.regular {
				rows = append(rows, row)
			}
		}
		p.regular = len(rows) == 3
		return p.regular && len(modular.Nullspace(a.k.Budget, rows)) == 0
	}, a.x)
}

// compositePattern finds W(z), where d ln(W)/dz = defect/(N*z_x - M*z_y).
func compositePattern(a *attempt, f form) bool {
	k, x, y := a.k, a.x, a.y
	xx, yy := k.Mul(x, x), k.Mul(y, y)
	for _, z := range []cas.Expr{k.Mul(x, y), k.Add(x, y), k.Sub(x, y), k.Add(xx, yy), k.Sub(xx, yy), k.Div(y, x)} {
		zx, zy := k.Diff(z, x), k.Diff(z, y)
		den := k.Sub(k.Mul(f.n, zx), k.Mul(f.m, zy))
		pair := k.Independent(den, f.defect)
		if a.zero(den) || refutes(k, func(p *probe) bool {
			return modular.Mul(p.value(zy), p.wronskian(pair[0], pair[1], x)) != modular.Mul(p.value(zx), p.wronskian(pair[0], pair[1], y))
		}) {
			continue
		}
		rate := k.Div(f.defect, den)
		if !k.Same(k.Mul(zy, k.Diff(rate, x)), k.Mul(zx, k.Diff(rate, y))) {
			continue
		}
		a.note(StepWeightOfZ, z, rate)
		return a.proposeWeighted(f.n, k.Mul(rate, zx), k.Mul(rate, zy))
	}
	return false
}

// affineFactor finds 1/(eta - xi*Phi) for an equation that keeps its form under
// a flow whose velocity (xi, eta) is linear in x and y. That covers homogeneous
// equations, shifted or weighted, and y' = f(a*x + b*y). The reciprocal q of a
// factor obeys the linear equation q_x + Phi*q_y - Phi_y*q = 0.
func affineFactor(a *attempt) {
	k, phi := a.k, a.ode.Phi
	basis := []cas.Expr{cas.Int(1), a.x, a.y}
	var columns [][]cas.Expr
	for _, eta := range basis {
		columns = append(columns, []cas.Expr{k.Sub(a.ode.Flow(k, eta), k.Mul(a.slope(atY), eta))})
	}
	for _, xi := range basis {
		columns = append(columns, []cas.Expr{k.Add(k.Mul(a.ode.Flow(k, xi), phi), k.Mul(xi, a.slope(atX))).Neg()})
	}
	for _, c := range k.Relations(columns, a.vars...) {
		eta, xi := k.Dot(c[:3], basis), k.Dot(c[3:], basis)
		if q := k.Sub(eta, k.Mul(xi, phi)); !a.zero(q) {
			a.note(StepAffine, xi, eta)
			a.propose(k.Inv(q))
			return
		}
	}
}
