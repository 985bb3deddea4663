package odsolve

// The candidates for renaming a constant, read off the solution.

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/modular"
	"odekernel/intfactor/internal/exprs"
)

// constantAtoms lists the functions of c in a solution that are constants.
func constantAtoms(solution Solution, c cas.Expr, variables []cas.Expr) []cas.Expr {
	return solution.atomsWhere(func(a *cas.Atom) bool { return a.Kind() != cas.KindName && a.Has(c) && !a.Has(variables...) })
}

// unwrappings lists the values of c that turn exp(c), ln(c), tan(c) or a root of c,
// with any linear argument, into c.
func unwrappings(k *cas.Context, wrapped []cas.Expr, c cas.Expr) []cas.Expr {
	var values []cas.Expr
	for _, e := range wrapped {
		atom, _ := e.Atom()
		var inverse cas.Expr
		switch {
		case atom.Is("exp"):
			inverse = k.Ln(c)
		case atom.Is("ln"):
			inverse = k.Exp(c)
		case atom.IsRoot():
			inverse = k.PowInt(c, atom.Index())
		case atom.Is("sin"):
			inverse = k.Call("arctan", c)
		default:
			continue
		}
		if p, ok := k.Coeffs(atom.Args()[0], c); ok && p.Degree() == 1 {
			values = exprs.AppendNew(values, k.Div(k.Sub(inverse, p[0]), p[1]))
		} else if atom.Is("exp") {
			if exponent := k.Div(atom.Args()[0], k.Ln(c)); !exponent.Has(c) {
				values = exprs.AppendNew(values, k.Pow(c, k.Inv(exponent)))
			}
		}
	}
	return values
}

// partsWith lists the polynomials in a solution that hold c as a variable: the
// numerators and the factors of the denominators, at every depth.
func partsWith(k *cas.Context, solution Solution, c cas.Expr) []cas.Poly {
	parts := make([]cas.Expr, 0, 8)
	add := func(e cas.Expr) {
		if !e.Has(c) {
			return
		}
		parts = exprs.AppendNew(parts, e)
		for _, f := range e.DenFactors() {
			if f.Base.Equal(c) {
				f.Base = k.PowInt(c, f.Exp)
			}
			parts = exprs.AppendNew(parts, f.Base)
		}
	}
	for _, side := range solution.sides() {
		add(side)
		for _, a := range side.AllAtoms() {
			if a.Has(c) {
				for _, argument := range a.Args() {
					add(argument)
				}
			}
		}
	}
	var polys []cas.Poly
	for _, part := range parts {
		if !part.Has(c) {
			continue
		}
		p, ok := k.Coeffs(part, c)
		if !ok {
			p, ok = k.Coeffs(part.Num(), c)
		}
		if ok && p.Degree() > 0 {
			polys = append(polys, p)
		}
	}
	return polys
}

// rescalings lists the affine maps and powers of c that may simplify the
// polynomials in c of a solution.
func rescalings(k *cas.Context, solution Solution, c cas.Expr, variables []cas.Expr) []cas.Expr {
	values := []cas.Expr{c}
	step, mirrored := 0, false
	for _, p := range partsWith(k, solution, c) {
		step, mirrored = modular.GCD(step, p.Stride()), mirrored || mayHideSign(p)
		values = exprs.AppendNew(values, affineRenamings(k, p, c, variables)...)
	}
	for _, r := range solution.Relations {
		if !r.Rhs.Has(c) {
			continue
		}
		if unit, _ := k.Separate(r.Rhs, append(constantsIn(r.Rhs), variables...)...); !unit.IsOne() && !unit.Neg().IsOne() {
			if slices.ContainsFunc(r.Rhs.DenFactors(), func(f cas.Factor) bool { return f.Base.Equal(c) }) {
				unit = k.Inv(unit)
			}
			values = exprs.AppendNew(values, k.Div(c, unit))
		}
		if dividesBy(r.Rhs, c) || r.Rhs.HasAtom(func(a *cas.Atom) bool { return len(a.Args()) == 1 && dividesBy(a.Args()[0], c) }) {
			values = exprs.AppendNew(values, k.Inv(c))
		}
	}
	return withPowerAndSign(k, values, step, mirrored)[1:]
}

// ownScalings lists the maps of c that take in its own factor or power and no more.
// Under an integral, a factor that it shared with its neighbours would stand in
// front, and a shift would break a square.
func ownScalings(k *cas.Context, solution Solution, c cas.Expr, variables []cas.Expr) []cas.Expr {
	values := []cas.Expr{c}
	step, mirrored := 0, false
	for _, p := range partsWith(k, solution, c) {
		step, mirrored = modular.GCD(step, p.Stride()), mirrored || mayHideSign(p)
		if p.Degree() == 1 {
			unit, _ := k.Separate(p[1], variables...)
			values = exprs.AppendNew(values, k.Div(c, unit))
		}
	}
	return withPowerAndSign(k, values, step, mirrored)[1:]
}

// mayHideSign reports whether p(-c) could read better than p(c).
func mayHideSign(p cas.Poly) bool {
	lead := p.Lead()
	return p.Degree() > 1 || lead.LeadSign() < 0 || lead.NumTerms() > 1 || len(lead.DenFactors()) > 0
}

// withPowerAndSign adds to the values of c, of which c itself is the first, its root of index step and its negative.
func withPowerAndSign(k *cas.Context, values []cas.Expr, step int, mirrored bool) []cas.Expr {
	if step > 1 {
		values = append(values, k.Pow(values[0], cas.Frac(1, step)))
	}
	if mirrored {
		values = exprs.AppendNew(values, values[0].Neg())
	}
	return values
}

// dividesBy reports whether the denominator of e holds c outside all functions.
func dividesBy(e, c cas.Expr) bool {
	return slices.ContainsFunc(e.DenFactors(), func(f cas.Factor) bool {
		return slices.ContainsFunc(f.Base.Atoms(), func(a *cas.Atom) bool { return a.Expr().Equal(c) })
	})
}

// affineRenamings lists the scalings and shifts of c that may simplify p(c),
// whose leading terms are those of lead*(c + ratio)^n.
func affineRenamings(k *cas.Context, p cas.Poly, c cas.Expr, variables []cas.Expr) (values []cas.Expr) {
	n := p.Degree()
	if n == 1 {
		unit, _ := k.Separate(p[n], variables...)
		values = append(values, k.Div(c, unit))
	}
	if n == 2 && p[1].IsZero() {
		// A denominator r + u*c whose root r was cleared shows u squared.
		if unit, _ := k.Separate(p[2], variables...); unit.HasAtom((*cas.Atom).IsExponential) {
			values = append(values, k.Div(c, k.Sqrt(k.Scale(unit, unit.LeadSign(), 1))))
		}
	}
	if p[n-1].IsZero() {
		return values
	}
	ratio := k.Scale(k.Div(p[n-1], p[n]), 1, n)
	if !ratio.Has(variables...) {
		return append(values, k.Sub(c, ratio))
	}
	unit, _ := k.Separate(ratio, variables...)
	values = append(values, k.Mul(c, unit), k.Mul(c, unit).Neg())
	if ratio.NumTerms() == 1 || ratio.NumTerms() > maxTermsExamined {
		return values
	}
	var shift, weighted cas.Expr
	for _, term := range k.Terms(ratio) {
		if !term.Has(variables...) {
			shift = k.Add(shift, term)
		}
		if weight, _ := k.Separate(term, append(constantsIn(term), variables...)...); term.Has(constantsIn(term)...) {
			weighted = weight // another constant has absorbed this weight already
		}
	}
	if !shift.IsZero() {
		values = append(values, k.Sub(c, shift))
	}
	if !weighted.IsZero() {
		values = append(values, k.Mul(c, weighted))
	}
	return values
}

// maxTermsExamined bounds the sums that are searched for constant terms.
const maxTermsExamined = 64

// commonScale returns the factor by which all the constants must be multiplied
// to rid y of its constant factor, if y is homogeneous in them, or of its
// constant term, if y is the logarithm of such a function.
func commonScale(k *cas.Context, y cas.Expr, constants, variables []cas.Expr) (cas.Expr, bool) {
	moving := slices.Concat(constants, variables)
	unit, _ := k.Separate(y, moving...)
	offset := k.Sub(y, withoutConstantTerm(k, y, moving...))
	if unit.IsOne() && offset.IsZero() {
		return unit, false
	}
	euler := k.Derive(y, constants, constants)
	if euler.IsZero() {
		return unit, false
	}
	if !euler.Has(moving...) {
		return k.Exp(k.Div(offset, euler).Neg()), !offset.IsZero()
	}
	relations := k.Relations([][]cas.Expr{{euler}, {y}}, moving...)
	if len(relations) == 0 {
		return unit, false
	}
	exponent := k.Div(relations[0][0], relations[0][1]) // -1 over the degree
	if _, whole := exponent.Int(); unit.LeadSign() < 0 && !whole {
		unit = unit.Neg()
	}
	return k.Pow(unit, exponent), true
}
