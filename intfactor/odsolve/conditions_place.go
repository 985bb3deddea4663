package odsolve

import (
	"math"
	"math/cmplx"
	"slices"

	"odekernel/cas"
	"odekernel/cas/modular"
	"odekernel/cas/poly"
	"odekernel/cas/solve"
)

// nearby is the distance from a point at which its neighbourhood is sampled.
const nearby = 1.0 / 1024

// A place is a point x = at, with as many of y, y', ... as are known there, and
// the side of it that counts. Signs at a place are decided in floating point,
// with positive parameters; they only choose among forms that are checked later.
type place struct {
	k      *cas.Context
	x, y   cas.Expr
	at     cas.Expr
	values []cas.Expr
	side   int // 1 or -1
}

// upTo returns the place with its first n values only.
func (p place) upTo(n int) place {
	p.values = p.values[:n]
	return p
}

// movedTo returns the place at another point, where no values are known.
func (p place) movedTo(at cas.Expr) place {
	p.at, p.values = at, nil
	return p
}

func (p place) symbols() []cas.Expr { return append(jetSymbols(p.y, 0, len(p.values)-1), p.x) }

func (p place) derivative(f cas.Expr, order int) cas.Expr {
	for range order {
		f = p.k.Diff(f, p.x)
	}
	return f
}

// value returns e at the place, unless it is singular there.
func (p place) value(e cas.Expr) (value cas.Expr, ok bool) {
	err := p.k.Try(func() {
		value = p.k.SubsAll(e, p.symbols(), append(slices.Clip(p.values), p.at))
		ok = !value.HasAtom(isInfinite) && !p.k.IsZero(p.k.Den(value))
	})
	return value, ok && err == nil
}

// isInfinite reports whether a is a known function at one of its singular points.
func isInfinite(a *cas.Atom) bool {
	if a.Kind() != cas.KindKnown {
		return false
	}
	last := a.Args()[len(a.Args())-1]
	switch a.Name() {
	case "ln", "Ei", "Ci", "Chi", "BesselY", "BesselK", "KummerU", "WhittakerW":
		return last.IsZero()
	case "arctanh", "arccoth", "LegendreQ":
		return last.IsOne() || last.Neg().IsOne()
	}
	return false
}

// float evaluates e at the given distance from the place.
func (p place) float(e cas.Expr, distance float64) (complex128, bool) {
	at, ok := p.coordinates(e, distance)
	if !ok {
		return 0, false
	}
	value, err := p.k.Float(e, at)
	return value, err == nil
}

// coordinates returns values for the names in e at the given distance along the
// Taylor polynomial. Each parameter has a fixed value between 1/2 and 3/2.
func (p place) coordinates(e cas.Expr, distance float64) (map[string]complex128, bool) {
	at := map[string]complex128{}
	for _, part := range append([]cas.Expr{e, p.at}, p.values...) {
		for _, symbol := range part.Symbols() {
			name, _ := symbol.Name()
			at[name] = complex(0.5+float64(modular.Mix(symbol.Hash(), 1)>>11)/(1<<53), 0)
		}
	}
	step := complex(float64(p.side)*distance, 0)
	rate, symbols := complex128(0), p.symbols()
	for i, given := range slices.Backward(append(slices.Clip(p.values), p.at)) {
		value, err := p.k.Float(given, at)
		if err != nil {
			return nil, false
		}
		name, _ := symbols[i].Name()
		if i == len(p.values) {
			at[name] = value + step
		} else {
			at[name], rate = value+step*rate, value
		}
	}
	return at, true
}

func isReal(z complex128) bool { return math.Abs(imag(z)) <= 1e-9*cmplx.Abs(z)+1e-13 }

func areClose(a, b complex128) bool { return cmplx.Abs(a-b) <= 1e-7*(1+cmplx.Abs(a)) }

// sign returns the sign of e at the place, or beside it if e is 0 there. It is 0
// if e is not real or has no value.
func (p place) sign(e cas.Expr) int {
	value, ok := p.float(e, 0)
	if !ok || cmplx.Abs(value) < 1e-13 && e.Has(p.x) {
		value, ok = p.float(e, nearby)
	}
	switch {
	case !ok || !isReal(value) || real(value) == 0:
		return 0
	case real(value) < 0:
		return -1
	}
	return 1
}

// cancels reports whether the terms of e add up to 0 at the given distance, and
// whether they have values there at all.
func (p place) cancels(e cas.Expr, distance float64) (cancels, known bool) {
	at, ok := p.coordinates(e, distance)
	if !ok {
		return false, false
	}
	values := map[poly.Var]complex128{} // each atom is evaluated once
	for _, a := range e.Num().Atoms() {
		value, err := p.k.Float(a.Expr(), at)
		if values[a.Var()] = value; err != nil {
			return false, false
		}
	}
	var sum complex128
	size := 0.0
	terms, _, _ := e.Polynomials()
	for _, term := range terms {
		p.k.Step(1 + len(term.Mono))
		coefficient, _ := term.Coef.Big().Float64()
		value := complex(coefficient, 0)
		for _, power := range term.Mono {
			value *= cmplx.Pow(values[power.Var], complex(float64(power.Exp), 0))
		}
		sum, size = sum+value, size+cmplx.Abs(value)
	}
	return cmplx.Abs(sum) <= 1e-9*size, size < math.Inf(1)
}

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
		case a.IsRoot() && a.Index() == 2 && u.HasAtom(isAlgebraic):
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
		isNew := func(a *cas.Atom) bool { return isAlgebraic(a) && !u.Has(a.Expr()) }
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
