package cas

import "odekernel/cas/poly"

// Polynomials returns the normal form as num/(unit*Π factors), in the variables
// of [Atom.Var], for code that treats atoms as free. Nothing returned may be changed.
func (e Expr) Polynomials() (num poly.Poly, unit poly.Term, factors []poly.Factor) {
	if e.IsZero() {
		return nil, noDenominator().unit, nil
	}
	return e.num, e.den.unit, e.den.factors
}

// Var returns the polynomial variable that stands for a.
func (a *Atom) Var() poly.Var { return a.key }
