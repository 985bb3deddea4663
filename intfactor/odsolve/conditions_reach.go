package odsolve

// How far a formula reaches. One that meets the conditions and solves the
// equation beside them may still fail on the other side of the starting point, or
// have a pole or a jump between two conditions. Values in floating point tell.

import (
	"math/cmplx"
	"slices"

	"odekernel/cas"
	"odekernel/intfactor/trace"
)

const (
	spanCells     = 13 // into which the interval of the conditions is cut
	maxBisections = 36 // of a cell in the search for a jump
)

// isAtOnePoint reports whether the conditions are initial values.
func (p *problem) isAtOnePoint() bool {
	return !slices.ContainsFunc(p.conditions, func(c Condition) bool { return !c.At.Equal(p.start.at) })
}

// isEntire reports whether e is built from polynomials, exp, sin and cos of x.
func isEntire(e, x cas.Expr) bool {
	return !hasPole(e, x) && !e.HasAtom(func(a *cas.Atom) bool {
		isPlain := a.IsExponential() || a.IsTrig()
		return a.Kind() != cas.KindName && a.Has(x) && (!isPlain || hasPole(a.Args()[0], x))
	})
}

func hasPole(e, x cas.Expr) bool {
	return slices.ContainsFunc(e.DenFactors(), func(f cas.Factor) bool {
		a, isAtom := f.Base.Atom()
		return f.Base.Has(x) && (!isAtom || !a.IsExponential())
	})
}

// mayJump reports whether f has an arctangent whose argument can pass through infinity.
func mayJump(f, x cas.Expr) bool {
	return f.HasAtom(func(a *cas.Atom) bool { return a.Is("arctan") && hasPole(a.Args()[0], x) })
}

// sideSteps returns the step that confines y = f to the side of start, if it
// fails on the other.
func (p *problem) sideSteps(f, residual cas.Expr, start place) []trace.Step {
	other := start
	other.side = -start.side
	cancels, known := other.cancels(residual, 4*nearby)
	fails := known && !cancels
	if !fails && !isEntire(f, start.x) {
		fails = slices.ContainsFunc(p.conditions, func(c Condition) bool {
			miss := p.k.Sub(start.derivative(f, c.Order), c.Value)
			here, knownHere := start.float(miss, nearby)
			there, knownThere := other.float(miss, nearby)
			return knownHere && knownThere && (cmplx.Abs(there) > 4*cmplx.Abs(here)+nearby || isReal(here) && !isReal(there))
		})
	}
	switch {
	case !fails:
		return nil
	case start.side < 0:
		return []trace.Step{trace.New(StepLeftOnly, start.x, start.at)}
	}
	return []trace.Step{trace.New(StepRightOnly, start.x, start.at)}
}

// breaksBetween reports whether y = f fails somewhere between the points of the
// conditions. With parameters that depends on their values, and is left open.
func (p *problem) breaksBetween(f, residual cas.Expr) bool {
	x := p.eq.X
	if isEntire(f, x) && residual.IsZero() || slices.ContainsFunc(f.Symbols(), func(v cas.Expr) bool { return !v.Equal(x) }) {
		return false
	}
	var points []float64
	for _, c := range p.conditions {
		at, err := p.k.Float(c.At, nil)
		if err != nil || !isReal(at) {
			return false
		}
		points = append(points, real(at))
	}
	// The ends stay out: they may be singular points, at which limits were taken.
	margin := (slices.Max(points) - slices.Min(points)) * nearby
	from, to := slices.Min(points)+margin, slices.Max(points)-2*margin
	width, origin := (to-from)/spanCells, p.start.movedTo(cas.Expr{})
	origin.side = 1
	for i := range spanCells + 1 {
		if cancels, known := origin.cancels(residual, from+float64(i)*width); known && !cancels {
			return true
		}
	}
	for range p.eq.Order {
		slope := p.k.Diff(f, x)
		value, err := p.k.Compile(f, x)
		rate, rateErr := p.k.Compile(slope, x)
		if err != nil || rateErr != nil {
			return false
		}
		for i := range spanCells {
			if jumps(value, rate, from+float64(i)*width, width) {
				return true
			}
		}
		f = slope
	}
	return false
}

// jumps reports whether f has a jump or a pole in an interval. It follows the
// half on which the increase of f differs most from what its slope predicts; for
// a continuous function that defect dies away.
func jumps(f, slope func([]complex128) complex128, from, width float64) bool {
	at := func(x float64) []complex128 { return []complex128{complex(x, 0)} }
	defect := func(from float64) float64 {
		return cmplx.Abs(f(at(from+width)) - f(at(from)) - complex(width, 0)*slope(at(from+width/2)))
	}
	tolerance := 1e-4 * (cmplx.Abs(f(at(from))) + cmplx.Abs(f(at(from+width))) + width)
	for range maxBisections {
		width /= 2
		left, right := defect(from), defect(from+width)
		if !(left > tolerance || right > tolerance) { // also where there are no values
			return false
		}
		if right > left {
			from += width
		}
	}
	return true
}

// hasKinks reports whether y = f, or a derivative below the order of the
// equation, may jump with one of its signs.
func (p *problem) hasKinks(f cas.Expr) bool {
	k, x := p.k, p.eq.X
	return slices.ContainsFunc(atomsWhere(f, isSign), func(sign cas.Expr) bool {
		atom, _ := sign.Atom()
		zero, ok := linearRoot(k, atom.Args()[0], x)
		if !ok {
			return true
		}
		jump := k.Sub(k.Subs(f, sign, cas.Int(1)), k.Subs(f, sign, cas.Int(-1)))
		for range p.eq.Order {
			if value, ok := p.start.movedTo(zero).value(jump); !ok || !k.IsZero(value) {
				return true
			}
			jump = k.Diff(jump, x)
		}
		return false
	})
}
