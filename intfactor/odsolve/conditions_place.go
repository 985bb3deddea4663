package odsolve

import (
	"math"
	"math/cmplx"
	"slices"

	"odekernel/cas"
	"odekernel/cas/modular"
	"odekernel/cas/poly"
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
