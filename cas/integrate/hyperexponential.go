package integrate

import (
	"slices"

	"odekernel/cas"
)

// Sums of terms r*H, r*H*cos(u) and r*H*sin(u), where r, H'/H and u' are
// rational. Each term is reduced on its own, the last two as the real and the
// imaginary part of r*H*exp(I*u), and what is left of it goes to the methods
// for its kind of H.

// maxMultiple bounds the multiples of an angle that are written through it.
const maxMultiple = 24

// byHyperexponentials integrates f if it is such a sum.
func (in *integrator) byHyperexponentials(f cas.Expr) (split, bool) {
	k := in.k
	if !in.isHyperexponentialSum(f) {
		return split{}, false
	}
	angles := in.angles(f)
	if len(angles) > 0 {
		f = k.CombineTrig(f)
	}
	var s split
	monomials, coeffs := in.collect(f)
	for i, m := range monomials {
		if waves := in.trigAtoms(m.Atoms()); len(waves) > 0 {
			s = in.sum(s, in.oscillating(coeffs[i], k.Div(m, waves[0].Expr()), waves[0]))
		} else {
			s = in.sum(s, in.hyperexponential(coeffs[i], m))
		}
	}
	if len(monomials) > 1 {
		s = in.wholeRoot(f, s)
	}
	if len(angles) == 1 {
		s = split{in.withoutConstant(in.inAngle(s.closed, angles[0])), in.inAngle(s.rest, angles[0])}
	}
	if len(angles) > 0 && !s.isClosed() {
		s = in.sum(split{closed: s.closed}, in.first(k.CombineTrig(s.rest), (*integrator).byTrigIntegrals, (*integrator).byRadicals, (*integrator).byPower))
	}
	return s, true
}

// collect writes f as a sum of monomials in its functions of x, with
// coefficients rational in x.
func (in *integrator) collect(f cas.Expr) (monomials, coeffs []cas.Expr) {
	atoms := in.functions(f.Atoms())
	if len(atoms) == 0 {
		return []cas.Expr{one}, []cas.Expr{f}
	}
	return in.k.Collect(f, expressions(atoms)...)
}

func (in *integrator) isHyperexponentialSum(f cas.Expr) bool {
	for _, d := range f.DenFactors() {
		if a, ok := d.Base.Atom(); !in.isRational(d.Base) && (!ok || a.IsTrig()) {
			return false
		}
	}
	return !slices.ContainsFunc(in.functions(f.Atoms()), func(a *cas.Atom) bool {
		if a.IsTrig() {
			return !in.isRational(in.diff(argument(a)))
		}
		return !a.Is("exp") && !a.IsRoot() || !in.isRational(in.growth(a))
	})
}

// growth returns the logarithmic derivative of an exponential or a root.
func (in *integrator) growth(a *cas.Atom) cas.Expr {
	if u, ok := a.Logarithm(); ok {
		return in.diff(u)
	}
	u := argument(a)
	return in.k.Scale(in.k.Div(in.diff(u), u), 1, a.Index())
}

// logDerivative returns h'/h for a monomial h in exponentials and roots.
func (in *integrator) logDerivative(h cas.Expr) cas.Expr {
	var terms []cas.Expr
	for _, a := range in.functions(h.Atoms()) {
		terms = append(terms, in.k.Scale(in.growth(a), in.exponent(h, a), 1))
	}
	return in.k.Add(terms...)
}

// exponent returns the power of the atom a in the monomial h.
func (in *integrator) exponent(h cas.Expr, a *cas.Atom) int {
	if n := poleOrder(h, a.Expr()); n > 0 {
		return -n
	}
	p, _ := in.coeffs(h.Num(), a.Expr())
	return p.Degree()
}

// hyperexponential integrates r*h.
func (in *integrator) hyperexponential(r, h cas.Expr) split {
	k := in.k
	w := in.logDerivative(h)
	if w.IsZero() {
		s := in.rational(r)
		return split{k.Mul(s.closed, h), k.Mul(s.rest, h)}
	}
	q, rest := in.reduce(r, w)
	s := split{closed: k.Mul(q, h)}
	if rest.IsZero() {
		return s
	}
	if slices.ContainsFunc(in.functions(h.AllAtoms()), func(a *cas.Atom) bool { return !a.IsRoot() }) {
		return in.sum(s, in.transcendentalRest(rest, h))
	}
	return in.sum(s, in.algebraicRest(rest, h))
}

// oscillating reduces r*h*wave, where wave is sin(u) or cos(u).
func (in *integrator) oscillating(r, h cas.Expr, wave *cas.Atom) split {
	k, u := in.k, argument(wave)
	w, frequency := in.logDerivative(h), k.Mul(cas.I, in.diff(u))
	plus, minus := k.Add(w, frequency), k.Sub(w, frequency)
	if plus.IsZero() || minus.IsZero() {
		return split{rest: k.Mul(r, h, wave.Expr())}
	}
	q, rest := in.reduce(r, plus)
	var conjugateQ, conjugateRest cas.Expr
	if r.Has(cas.I) || w.Has(cas.I) || u.Has(cas.I) {
		conjugateQ, conjugateRest = in.reduce(r, minus)
	} else {
		conjugateQ, conjugateRest = conjugate(k, q), conjugate(k, rest)
	}
	project := func(z, conjugate cas.Expr) cas.Expr {
		re, im := k.Scale(k.Add(z, conjugate), 1, 2), k.Mul(k.Scale(cas.I, 1, 2), k.Sub(conjugate, z))
		if wave.Is("cos") {
			return k.Mul(h, k.Sub(k.Mul(re, k.Cos(u)), k.Mul(im, k.Sin(u))))
		}
		return k.Mul(h, k.Add(k.Mul(re, k.Sin(u)), k.Mul(im, k.Cos(u))))
	}
	return split{project(q, conjugateQ), project(rest, conjugateRest)}
}

func conjugate(k *cas.Context, z cas.Expr) cas.Expr { return k.Subs(z, cas.I, cas.I.Neg()) }

// inAngle writes the sines and cosines of multiples of u through those of u.
func (in *integrator) inAngle(e, u cas.Expr) cas.Expr {
	k := in.k
	return k.Replace(e, func(a *cas.Atom) (cas.Expr, bool) {
		if !a.IsTrig() || argument(a).Equal(u) {
			return a.Expr(), true
		}
		n, ok := k.Div(argument(a), u).Int()
		if !ok || n < 2 || n > maxMultiple {
			return a.Expr(), true
		}
		sin, cos := k.Sin(u), k.Cos(u)
		s, c := sin, cos
		for range n - 1 {
			s, c = k.Add(k.Mul(s, cos), k.Mul(c, sin)), k.Sub(k.Mul(c, cos), k.Mul(s, sin))
		}
		if a.Is("sin") {
			return s, true
		}
		return c, true
	})
}

// withoutConstant drops the constant term of e, if x is not in its denominator.
func (in *integrator) withoutConstant(e cas.Expr) cas.Expr {
	if inDenominator(e, in.x) {
		return e
	}
	return in.k.Add(slices.DeleteFunc(in.k.Terms(e), func(term cas.Expr) bool { return !term.Has(in.x) })...)
}
