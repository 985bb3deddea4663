package integrate

import (
	"slices"

	"odekernel/cas"
)

// This file chooses among forms that differ by a constant the one that is real.

// sign returns the sign that the constant c has when its parameters are
// positive, and 0 if that does not settle it.
func sign(k *cas.Context, c cas.Expr) int {
	if r, ok := c.Rat(); ok {
		return r.Sign()
	}
	if c.IsNumber() {
		z, err := k.Float(c, nil)
		switch {
		case err != nil || imag(z) != 0 && max(imag(z), -imag(z)) > 1e-9*max(real(z), -real(z)):
			return 0
		case real(z) < 0:
			return -1
		}
		return 1
	}
	s := termSign(k, c.Num())
	for _, d := range c.DenFactors() {
		if d.Exp%2 != 0 {
			s *= termSign(k, d.Base)
		}
	}
	if s == 0 {
		if unit, factors := k.SquareFree(c); !slices.ContainsFunc(factors, func(f cas.Factor) bool {
			return f.Exp%2 != 0 && termSign(k, f.Base) != 1
		}) {
			return unit.LeadSign()
		}
	}
	return s
}

// termSign returns the sign that all terms of the polynomial p share, or 0.
func termSign(k *cas.Context, p cas.Expr) int {
	s := p.LeadSign()
	for _, term := range k.Terms(p) {
		if term.LeadSign() != s {
			return 0
		}
	}
	return s
}

// anyRoot returns an n-th root of the constant c, with as little as possible
// under the radical: a for the square root of a^2.
func anyRoot(k *cas.Context, c cas.Expr, n int) cas.Expr {
	if n%2 == 1 && sign(k, c) < 0 {
		return anyRoot(k, c.Neg(), n).Neg()
	}
	outside, inside := withoutPowers(k, c, n)
	return k.Mul(outside, k.Formal().Pow(inside, cas.Frac(1, n)))
}

// withoutPowers writes e as outside^n*inside, with outside as large as possible.
func withoutPowers(k *cas.Context, e cas.Expr, n int) (outside, inside cas.Expr) {
	outside = one
	_, factors := k.SquareFree(e)
	for _, f := range factors {
		outside = k.Mul(outside, k.PowInt(f.Base, f.Exp/n))
	}
	return outside, k.Div(e, k.PowInt(outside, n))
}

// arc returns the integral of 1/(w^2 - d) in w, for a constant d other than 0.
func (in *integrator) arc(w, d cas.Expr) cas.Expr {
	k := in.k
	if sign(k, d) <= 0 {
		if r := anyRoot(k, d.Neg(), 2); !r.IsComplex() || d.IsComplex() {
			return k.Div(k.Call("arctan", k.Div(w, r)), r)
		}
	}
	r := anyRoot(k, d, 2)
	if in.logarithms {
		return k.Div(k.Sub(in.log(k.Sub(w, r)), in.log(k.Add(w, r))), k.Scale(r, 2, 1))
	}
	return k.Div(k.Call("arctanh", k.Div(w, r)), r).Neg()
}

// log returns ln(u) up to a constant, with u cleared of constant factors and
// turned so that it grows with x.
func (in *integrator) log(u cas.Expr) cas.Expr {
	k := in.k
	if !u.Has(in.x) {
		return cas.Expr{}
	}
	terms := []cas.Expr{k.Ln(in.oriented(u.Num()))}
	if !u.Num().Has(in.x) {
		terms = nil
	}
	for _, d := range u.DenFactors() {
		if d.Base.Has(in.x) {
			terms = append(terms, k.Scale(k.Ln(in.oriented(d.Base)), -d.Exp, 1))
		}
	}
	return k.Add(terms...)
}

// oriented returns the polynomial p without its constant factor, and with the
// sign that makes its main term positive.
func (in *integrator) oriented(p cas.Expr) cas.Expr {
	k := in.k
	_, p = k.Separate(p, in.x)
	main := in.x
	if atoms := in.outermostFirst(p); len(atoms) > 0 {
		main = atoms[0].Expr()
	}
	coeffs, ok := k.Coeffs(p, main)
	if !ok || len(coeffs) == 0 {
		return p
	}
	lead := coeffs.Lead()
	if a, _ := main.Atom(); a != nil && a.IsTrig() && coeffs[0].IsNumber() && !coeffs[0].IsZero() {
		lead = coeffs[0] // 1 - sin(x), which is never negative
	}
	if lead.LeadSign() < 0 {
		return p.Neg()
	}
	return p
}

// withoutFactor returns e without its constant factor, but with its sign.
func (in *integrator) withoutFactor(e cas.Expr) cas.Expr {
	free, rest := in.k.Separate(e, in.x)
	if free.LeadSign() < 0 {
		return rest.Neg()
	}
	return rest
}
