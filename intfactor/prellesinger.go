package intfactor

// The method of Prelle and Singer (1983) for y' = Phi. If the first integral is
// Liouvillian, there is a factor exp(P/Q)*prod f_i^s_i, whose f_i and Q are
// made of Darboux polynomials (Singer 1992). Its logarithm obeys
//
//	X(P/Q) + sum s_i*X(f_i)/f_i + Phi_y = 0,
//
// which is linear in the s_i and the coefficients of P. Here the left side need
// only be free of y, since a function of x in the factor makes up the rest.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor/internal/exprs"
)

func prelleSinger(a *attempt) {
	k := a.k
	poles, others := a.ownFactors()
	a.growDarboux(slices.Concat(poles, others), func(fs []cas.Expr) {
		fs = slices.DeleteFunc(slices.Clone(fs), func(f cas.Expr) bool { return !f.Has(a.y) })
		inX := slices.DeleteFunc(slices.Clone(poles), func(f cas.Expr) bool { return f.Has(a.y) })
		if a.productOfPowers(fs, nil) {
			return
		}
		var exponents []cas.Expr
		for _, q := range slices.Concat([]cas.Expr{cas.Int(1)}, inX, fs) {
			for _, m := range monomials(k, a.vars, 2) {
				if e := k.Div(m, q); e.Has(a.y) {
					exponents = exprs.AppendNew(exponents, e)
				}
			}
		}
		a.productOfPowers(fs, exponents)
	})
	if len(a.found) == 0 && a.isRational() {
		a.reciprocalPolynomial()
	}
}

// productOfPowers looks for a factor m(x)*exp(sum c_j*exponents_j)*prod fs_i^s_i.
func (a *attempt) productOfPowers(fs, exponents []cas.Expr) bool {
	k := a.k
	var inX, inY, flows []cas.Expr
	for _, f := range fs {
		inX, inY = append(inX, k.Div(k.Diff(f, a.x), f)), append(inY, k.Div(k.Diff(f, a.y), f))
	}
	for _, e := range exponents {
		inX, inY = append(inX, k.Diff(e, a.x)), append(inY, k.Diff(e, a.y))
	}
	for i := range inX {
		flows = append(flows, k.Add(inX[i], k.Mul(a.ode.Phi, inY[i])))
	}
	flows = append(flows, a.slope(atY))
	columns := make([][]cas.Expr, len(flows))
	for i, flow := range flows {
		columns[i] = []cas.Expr{k.Diff(flow, a.y)}
	}
	for _, c := range k.Relations(columns, a.vars...) {
		last := c[len(c)-1]
		if last.IsZero() {
			continue
		}
		for i := range c {
			c[i] = k.Div(c[i], last)
		}
		rate, ok := a.without(k.Dot(c, flows).Neg(), a.y)
		if !ok {
			continue
		}
		mu := k.Exp(k.Dot(c[len(fs):len(c)-1], exponents))
		for i, f := range fs {
			mu = k.Mul(mu, k.Pow(f, c[i]))
		}
		a.note(StepPrelleSinger, mu, rate)
		return a.proposeWeighted(mu, rate)
	}
	return false
}

// reciprocalDegree bounds the degree of the polynomial below.
const reciprocalDegree = 6

// reciprocalPolynomial finds Darboux polynomials of high degree by linear
// algebra, when their product V makes N*V^(-1/m) a factor. N is the denominator
// of Phi, and V obeys N*X(V) = m*(N_x + (N*Phi)_y)*V.
func (a *attempt) reciprocalPolynomial() {
	k := a.k
	f := a.form(k.Den(a.ode.Phi))
	basis := monomials(k, a.vars, reciprocalDegree)
	flows := make([]cas.Expr, len(basis))
	for i, b := range basis {
		flows[i] = k.Sub(k.Mul(f.n, k.Diff(b, a.x)), k.Mul(f.m, k.Diff(b, a.y)))
	}
	for _, m := range []cas.Expr{cas.Int(1), cas.Int(2), cas.Frac(2, 3), cas.Frac(1, 2)} {
		columns := make([][]cas.Expr, len(basis))
		for i, b := range basis {
			columns[i] = []cas.Expr{k.Add(flows[i], k.Mul(m, f.defect, b))}
		}
		if relations := k.Relations(columns, a.vars...); len(relations) > 0 {
			_, v := k.Separate(k.Dot(relations[0], basis), a.vars...)
			power := k.Inv(m).Neg()
			a.note(StepReciprocal, f.n, power, v)
			a.propose(k.Mul(f.n, k.Pow(v, power)))
			return
		}
	}
}
