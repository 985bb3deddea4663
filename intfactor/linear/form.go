package linear

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/cas/tidy"
)

// A basis is determined only up to linear combinations. The functions here use
// that freedom to write it as a textbook would.

// bare returns y without its constant factor.
func (op operator) bare(y cas.Expr) cas.Expr {
	_, rest := op.k.Separate(y, op.x)
	return rest
}

// neat is bare with more care, for a solution that will be shown.
func (op operator) neat(y cas.Expr) cas.Expr {
	k := op.k
	y = op.bare(y)
	// The normal form hides the sign of 1/cos(x) and of (1 - x)^(n + 1).
	hidesSign := func(a *cas.Atom) bool {
		return a.Has(op.x) && (a.IsTrig() || (a.IsRoot() || a.Is("ln")) && a.Args()[0].LeadSign() < 0)
	}
	isPlainProduct := y.NumTerms() == 1 && len(y.DenFactors()) == 0 && countAtoms(y, cas.KindIntegral) == 0
	if isPlainProduct || !y.HasAtom(hidesSign) {
		return y
	}
	first := tidy.Form(k, y)
	if first.Op == tidy.Sum {
		first = first.Args[0]
	}
	if first.Negative() {
		return y.Neg()
	}
	return y
}

// shorten subtracts from y the multiples of the basis that make it shorter.
func (op operator) shorten(y cas.Expr, basis []cas.Expr) cas.Expr {
	const tries = 4
	k := op.k
	for _, b := range basis {
		ours, ourCoeffs := k.Collect(y.Num(), op.x)
		theirs, theirCoeffs := k.Collect(k.Mul(b, k.Den(y)), op.x)
		best := y
		for j, m := range theirs[:min(tries, len(theirs))] {
			if i := slices.IndexFunc(ours, m.Equal); i >= 0 {
				other := k.Sub(y, k.Mul(k.Div(ourCoeffs[i], theirCoeffs[j]), b))
				if other.Size() < best.Size() {
					best = other
				}
			}
		}
		y = best
	}
	return y
}

// exp returns exp(Int(u)) up to a constant factor. Conjugate factors with one
// exponent are merged, and a base takes the sign of the positive of which it is
// a multiple: (1 - x^2)^n rather than (x - 1)^n*(x + 1)^n.
func (op operator) exp(u cas.Expr, positives ...cas.Expr) cas.Expr {
	k, merged := op.k, one
	if poles := op.simplePoles(u); len(poles) > 1 && u.IsRationalIn(op.x) {
		exponents := mapped(poles, func(f cas.Expr) cas.Expr {
			pole := place{k: k, t: op.x, poly: coefficients(k, f, op.x)}
			return pole.value(k.Div(k.Mul(u, f), op.diff(f)))
		})
		for i, e := range exponents {
			base, size := one, 0
			for j, f := range poles {
				if exponents[j].Equal(e) {
					base, size = k.Mul(base, f), size+f.Size()
				}
			}
			if base.NumTerms() == 2 && base.Size() < size && !e.Has(op.x) && !isInteger(e) && slices.IndexFunc(exponents, e.Equal) == i {
				merged, u = k.Mul(merged, k.Pow(base, e)), k.Sub(u, k.Mul(e, op.logDiff(base)))
			}
		}
	}
	return op.orient(k.Mul(merged, integrate.Exp(k, u, op.x)), positives)
}

func (op operator) simplePoles(u cas.Expr) (poles []cas.Expr) {
	for _, f := range u.DenFactors() {
		if f.Exp == 1 && f.Base.NumTerms() > 1 && f.Base.Has(op.x) {
			poles = append(poles, f.Base)
		}
	}
	return poles
}

// orient negates the argument of each logarithm and root that is a negative
// multiple of one of the positives.
func (op operator) orient(y cas.Expr, positives []cas.Expr) cas.Expr {
	if len(positives) == 0 {
		return y
	}
	k := op.k
	return k.Replace(y, func(a *cas.Atom) (cas.Expr, bool) {
		if !a.Is("ln") && !a.IsRoot() || !a.Has(op.x) || a.Args()[0].NumTerms() == 1 {
			return zero, false
		}
		base := a.Args()[0]
		switch {
		case !slices.ContainsFunc(positives, func(p cas.Expr) bool { return p.Num().Equal(base.Neg()) }):
			return zero, false
		case a.Is("ln"):
			return k.Ln(base.Neg()), true
		}
		return k.Pow(base.Neg(), cas.Frac(1, a.Index())), true
	})
}

// arctanhs writes ln(c + x) - ln(c - x) as 2*arctanh(x/c).
func (op operator) arctanhs(y cas.Expr) cas.Expr {
	k := op.k
	for _, a := range y.FunctionsOf(op.x) {
		if !a.Is("ln") {
			continue
		}
		if line := coefficients(k, a.Args()[0], op.x); line.Degree() == 1 && line[0].LeadSign() > 0 && line[1].LeadSign() < 0 {
			u := k.Div(k.Mul(line[1].Neg(), op.x), line[0])
			mirror := k.Ln(k.Mul(line[0], k.Add(one, u)))
			if other := k.Subs(y, a.Expr(), k.Sub(mirror, k.Scale(k.Call("arctanh", u), 2, 1))); other.Size() < y.Size() {
				y = other
			}
		}
	}
	return y
}

// positives returns what is best taken to be positive: the arguments of the
// equation's own roots and logarithms, and c - x where both c and -c are singular
// points, since such an equation is usually meant between them, as Legendre's is.
func (op operator) positives() []cas.Expr {
	positives := slices.Clone(op.radicands)
	k := op.k
	for _, a := range op.a {
		for _, f := range a.DenFactors() {
			if line := coefficients(k, f.Base, op.x); line.Degree() == 1 && k.Mul(line[0], line[1]).LeadSign() < 0 {
				mirror := k.Sub(k.Mul(line[1], op.x), line[0])
				if slices.ContainsFunc(a.DenFactors(), func(g cas.Factor) bool { return g.Base.Equal(mirror) }) {
					positives = append(positives, f.Base.Neg(), k.Mul(f.Base.Neg(), mirror))
				}
			}
		}
	}
	return positives
}
