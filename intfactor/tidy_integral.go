package intfactor

// Any function of a first integral is another. This file picks the one that a
// person would write.

import (
	"math/big"
	"slices"

	"odekernel/cas"
	"odekernel/cas/tidy"
	"odekernel/intfactor/internal/exprs"
)

// tidyIntegral returns a function of r with no constant factor or term, and
// with no logarithms where the top variable only stood inside them.
func (j *jetSpace) tidyIntegral(r cas.Expr) cas.Expr {
	k := j.k
	r = j.withoutConstantTerm(r)
	if product, ok := j.exponentiated(r); ok {
		return j.tidyFactor(product)
	}
	_, best := k.Separate(r, j.vars...)
	best = j.rising(best)
	if best.Size() > longFormula {
		return best
	}
	// Clearing denominators in the parameters can make every term longer.
	multiples := j.rescalings(r, best)
	if len(multiples) == 0 && j.isEnergy(best) {
		return best
	}
	form := tidy.Form(k, best)
	for _, scaled := range multiples {
		if f := tidy.Form(k, scaled); f.Size() < form.Size() {
			best, form = scaled, f
		}
	}
	if form.Op != tidy.Sum {
		if form.Negative() {
			return best.Neg()
		}
		return best
	}
	// A constant can appear only once squares are completed.
	positive := false
	for _, term := range form.Args {
		if c, ok := polynomialOf(k, term); ok && !c.Has(j.vars...) {
			if shifted := k.Sub(best, c); tidy.Size(k, shifted) < form.Size() {
				_, primitive := k.Separate(shifted, j.vars...)
				best = j.rising(primitive)
				continue
			}
		}
		positive = positive || !term.Negative()
	}
	if !positive {
		return best.Neg()
	}
	return best
}

// isEnergy reports whether r is a positive term in the square of the top variable plus a part
// without it. That is how it will be printed, with nothing to move.
func (j *jetSpace) isEnergy(r cas.Expr) bool {
	p, ok := j.k.Coeffs(r, j.vars[j.ode.Order])
	return ok && p.Degree() == 2 && p[1].IsZero() && p.Lead().NumTerms() == 1 && p.Lead().LeadSign() > 0
}

// rising returns r or -r, whichever has a factor of natural sign.
func (j *jetSpace) rising(r cas.Expr) cas.Expr {
	if j.sign(j.k.Diff(r, j.vars[j.ode.Order])) < 0 {
		return r.Neg()
	}
	return r
}

// rescalings returns multiples of r in which a term in the top variable has a
// rational coefficient, other than the primitive one.
func (j *jetSpace) rescalings(r, primitive cas.Expr) []cas.Expr {
	const most = 3
	k, top := j.k, j.vars[j.ode.Order]
	var scales, multiples []cas.Expr
	monomials, coeffs := k.Collect(primitive, j.vars...)
	for i, m := range monomials {
		if _, isRational := coeffs[i].Rat(); !isRational && m.Num().Has(top) && len(scales) < most {
			scales = exprs.AppendNew(scales, coeffs[i])
		}
	}
	if constant, _ := k.Separate(r, j.vars...); len(scales) > 0 && !constant.IsNumber() {
		scales = exprs.AppendNew(scales, k.Inv(constant))
	}
	for _, scale := range scales {
		multiple := k.Div(primitive, scale)
		content, _ := k.SquareFree(multiple)
		multiples = append(multiples, j.rising(k.Div(multiple, content)))
	}
	return multiples
}

// polynomialOf returns the value of a formula made of numbers, names, products and whole powers.
func polynomialOf(k *cas.Context, n *tidy.Node) (cas.Expr, bool) {
	values := make([]cas.Expr, len(n.Args))
	for i, arg := range n.Args {
		var ok bool
		if values[i], ok = polynomialOf(k, arg); !ok {
			return cas.Expr{}, false
		}
	}
	switch n.Op {
	case tidy.Name:
		return cas.Symbol(n.Name), true
	case tidy.Number, tidy.Product:
		coef := cas.Rat(new(big.Rat).SetFrac(n.Coef.Num.Big(), n.Coef.Den.Big()))
		return k.Mul(append(values, coef)...), len(n.Under) == 0
	case tidy.Sum:
		return k.Add(values...), true
	case tidy.Power:
		if exponent, ok := values[1].Int(); ok {
			return k.PowInt(values[0], exponent), true
		}
	}
	return cas.Expr{}, false
}

// withoutConstantTerm subtracts the constant that makes r shortest. Such a
// constant cancels a term of the numerator against one of the denominator.
func (j *jetSpace) withoutConstantTerm(r cas.Expr) cas.Expr {
	k, best := j.k, r
	above, aboveCoeffs := k.Collect(r.Num(), j.vars...)
	below, belowCoeffs := k.Collect(k.Den(r), j.vars...)
	if len(below) > len(above) {
		return r
	}
	for i, m := range below {
		if at := slices.IndexFunc(above, m.Equal); at >= 0 {
			if shifted := k.Sub(r, k.Div(aboveCoeffs[at], belowCoeffs[i])); shifted.NumTerms() < best.NumTerms() {
				best = shifted
			}
		}
	}
	return best
}

// exponentiated returns exp(c*r) if the top variable occurs only in logarithms
// with commensurable constant coefficients. c makes those coprime integers.
func (j *jetSpace) exponentiated(r cas.Expr) (cas.Expr, bool) {
	k, top := j.k, j.vars[j.ode.Order]
	var weighted []cas.Expr
	rest := r
	for _, atom := range r.Atoms() {
		if !atom.Is("ln") || !atom.Has(top) {
			continue
		}
		line, ok := k.Coeffs(rest, atom.Expr())
		if !ok || line.Degree() != 1 || line[1].Has(j.vars...) {
			return cas.Expr{}, false
		}
		rest, weighted = line[0], append(weighted, k.Mul(line[1], atom.Expr()))
	}
	if len(weighted) == 0 || rest.Has(top) {
		return cas.Expr{}, false
	}
	unit, logs := k.Separate(k.Add(weighted...), top)
	_, powers := k.Collect(logs, top)
	for _, power := range powers {
		if n, ok := power.Int(); !ok || max(n, -n) > 6 {
			return cas.Expr{}, false
		}
	}
	product := j.exp(k.Div(r, unit))
	if !product.Num().Has(top) || j.degreeInTop(k.Den(product)) > j.degreeInTop(product.Num()) {
		product = k.Inv(product)
	}
	return product, tidy.Size(k, product) <= tidy.Size(k, r)+2
}

// exp returns the exponential of e. Logarithms with the same fractional
// coefficient share one power, which is real wherever their product is positive.
func (j *jetSpace) exp(e cas.Expr) cas.Expr {
	k := j.k
	var exponents, bases []cas.Expr
	for _, atom := range e.Atoms() {
		if !atom.Is("ln") {
			continue
		}
		line, ok := k.Coeffs(e, atom.Expr())
		if !ok || line.Degree() != 1 || line[1].Has(j.vars...) {
			continue
		}
		e = line[0]
		sameVariables := func(base cas.Expr) bool {
			return !slices.ContainsFunc(j.vars, func(v cas.Expr) bool { return base.Has(v) != atom.Has(v) })
		}
		i := 0
		for i < len(bases) && (!exponents[i].Equal(line[1]) || !sameVariables(bases[i])) {
			i++
		}
		if i == len(bases) {
			exponents, bases = append(exponents, line[1]), append(bases, cas.Int(1))
		}
		bases[i] = k.Mul(bases[i], atom.Args()[0])
	}
	product := k.Exp(e)
	for i, base := range bases {
		product = k.Mul(product, k.Pow(base, exponents[i]))
	}
	return product
}

// degreeInTop returns the degree of e in the top variable, or 0 if e is no polynomial in it.
func (j *jetSpace) degreeInTop(e cas.Expr) int {
	p, _ := j.k.Coeffs(e, j.vars[j.ode.Order])
	return max(p.Degree(), 0)
}
