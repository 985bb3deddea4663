package odsolve

// Rewritings that keep the value of a formula near a place, where its signs are known.

import (
	"math"

	"odekernel/cas"
	"odekernel/cas/solve"
)

// localise rewrites e, without changing its value near the place, so that signs
// are numbers, logarithms and roots have positive arguments, and inverse
// functions cancel. Imaginary constants then cancel from a real function.
func (p place) localise(e cas.Expr) cas.Expr {
	return p.k.Replace(e, func(a *cas.Atom) (cas.Expr, bool) {
		if isIntegral(a) { // its variable ranges beyond the place
			return a.Expr(), true
		}
		if len(a.Args()) != 1 || a.Kind() != cas.KindKnown && !a.IsRoot() {
			return cas.Expr{}, false
		}
		k, u := p.k, a.Args()[0]
		varies := u.Has(p.symbols()...)
		switch {
		case a.Is("signum") && p.sign(u) != 0:
			return cas.Int(p.sign(u)), true
		case a.Is("ln") && p.sign(u) < 0:
			return k.Add(k.Ln(p.localise(u).Neg()), k.Mul(cas.I, cas.Pi)), true
		case a.IsRoot() && (varies || u.IsNumber()) && !a.Expr().Equal(cas.I) && p.sign(u) < 0:
			index := cas.Frac(1, a.Index())
			return k.Mul(k.Pow(cas.Int(-1), index), k.Pow(p.localise(u).Neg(), index)), true
		case a.Is("arctanh") && p.sign(k.Sub(cas.Int(1), k.Mul(u, u))) < 0:
			return p.localise(k.Scale(k.Sub(k.Ln(k.Add(cas.Int(1), u)), k.Ln(k.Sub(cas.Int(1), u))), 1, 2)), true
		case a.IsRoot() && a.Index() == 2 && u.HasAtom((*cas.Atom).IsAlgebraic):
			return p.exactSquareRoot(a)
		case isArc(a):
			return p.unwrap(a)
		}
		return cas.Expr{}, false
	})
}

// inRealParts writes the exponentials and logarithms of complex arguments in e
// by their real and imaginary parts.
func (p place) inRealParts(e cas.Expr) cas.Expr {
	k := p.k
	return k.Replace(e, func(a *cas.Atom) (cas.Expr, bool) {
		u, isExp := a.Logarithm()
		if a.Is("ln") {
			u = a.Args()[0]
		}
		parts, ok := k.Coeffs(u, cas.I)
		if !ok || parts.Degree() != 1 {
			return cas.Expr{}, false
		}
		re, im := parts[0], parts[1]
		if isExp {
			return k.Mul(k.Exp(re), k.Add(k.Cos(im), k.Mul(cas.I, k.Sin(im)))), true
		}
		if p.sign(re) == 0 || p.sign(im) == 0 {
			return cas.Expr{}, false
		}
		angle := k.Add(k.Call("arctan", k.Div(im, re)), k.Scale(cas.Pi, (1-p.sign(re))*p.sign(im), 2))
		return k.Add(k.Scale(k.Ln(k.Add(k.Mul(re, re), k.Mul(im, im))), 1, 2), k.Mul(cas.I, angle)), true
	})
}

// exactSquareRoot takes the root of a radicand that is a square only by the
// relations among its own radicals.
func (p place) exactSquareRoot(root *cas.Atom) (cas.Expr, bool) {
	u := root.Args()[0]
	roots, _ := solve.Roots(p.k, cas.Poly{u.Neg(), {}, cas.Int(1)})
	for _, r := range roots {
		isNew := func(a *cas.Atom) bool { return a.IsAlgebraic() && !u.Has(a.Expr()) }
		if !r.Value.HasAtom(isNew) && p.sign(r.Value) > 0 {
			return p.localise(r.Value), true
		}
	}
	return cas.Expr{}, false
}

// withoutSigns replaces the signs in e that depend on vs, where the place decides them.
func (p place) withoutSigns(e cas.Expr, vs ...cas.Expr) cas.Expr {
	return p.k.Replace(e, func(a *cas.Atom) (cas.Expr, bool) {
		if !a.Is("signum") || !a.Has(vs...) {
			return cas.Expr{}, false
		}
		sign := p.sign(a.Args()[0])
		return cas.Int(sign), sign != 0
	})
}

// withPositiveRadicands splits each root of a product of negative quantities into
// the roots of their opposites, which the formal rules would not choose. At a
// turning point the factor that vanishes takes the sign that keeps the root real.
func (p place) withPositiveRadicands(e cas.Expr) cas.Expr {
	k := p.k
	return k.Replace(e, func(a *cas.Atom) (cas.Expr, bool) {
		if !a.IsRoot() || !a.Has(p.symbols()...) {
			return cas.Expr{}, false
		}
		unit, factors := k.Factors(a.Args()[0])
		flips := 0
		flip := func(f *cas.Factor) {
			f.Base, unit, flips = f.Base.Neg(), k.Mul(unit, k.PowInt(cas.Int(-1), f.Exp)), flips+1
		}
		for i := range factors {
			if p.sign(factors[i].Base) < 0 {
				flip(&factors[i])
			}
		}
		for i, f := range factors {
			if value, ok := p.float(f.Base, 0); ok && value == 0 && p.sign(f.Base) == 0 && p.sign(unit) < 0 {
				flip(&factors[i])
			}
		}
		if flips < 2 || p.sign(unit) <= 0 {
			return cas.Expr{}, false
		}
		product := k.Pow(unit, cas.Frac(1, a.Index()))
		for _, f := range factors {
			product = k.Mul(product, k.Pow(f.Base, cas.Frac(f.Exp, a.Index())))
		}
		return product, true
	})
}

func isArc(a *cas.Atom) bool { return a.Is("arcsin") || a.Is("arccos") || a.Is("arctan") }

// unwrap writes an inverse of a trigonometric function of u as a multiple of
// Pi/2 plus or minus u.
func (p place) unwrap(arc *cas.Atom) (cas.Expr, bool) {
	k := p.k
	for _, a := range arc.Args()[0].Atoms() {
		if !a.IsTrig() {
			continue
		}
		for _, angle := range []cas.Expr{a.Args()[0], a.Args()[0].Neg()} {
			offset := k.Sub(arc.Expr(), angle)
			first, ok := p.float(offset, nearby)
			second, _ := p.float(offset, 16*nearby)
			turns := math.Round(real(first) / (math.Pi / 2))
			if ok && areClose(first, second) && areClose(first, complex(turns*math.Pi/2, 0)) {
				return k.Add(p.localise(angle), k.Scale(cas.Pi, int(turns), 2)), true
			}
		}
	}
	return cas.Expr{}, false
}

// simplest returns a form of f with the same value near the place: without I, over
// independent atoms, and with formal roots and logarithms, where that is shorter.
func (p place) simplest(f cas.Expr) cas.Expr {
	if f.Has(cas.I) {
		_ = p.k.Share(tidyShare, func() { // the complex form remains
			if parted := p.k.Simplify(p.inRealParts(f)); !parted.Has(cas.I) {
				f = parted
			}
		})
	}
	_ = p.k.Share(tidyShare, func() { // the dependent atoms remain
		if simple := p.k.Div(p.k.Simplify(f.Num()), p.k.Simplify(p.k.Den(f))); simple.Size() < f.Size() {
			f = simple
		}
	})
	_ = p.k.Share(tidyShare, func() { // the strict form remains
		if formal := p.k.Formal().Rebuild(f); len(formal.AllAtoms()) < len(f.AllAtoms()) {
			if same, _ := p.cancels(p.k.Sub(f, formal), nearby); same {
				f = formal
			}
		}
	})
	return f
}
