package solve

import (
	"iter"
	"math"
	"math/cmplx"
	"slices"

	"odekernel/cas"
	"odekernel/cas/budget"
	"odekernel/cas/modular"
)

// defined returns value() unless that meets a pole. A limit unwinds on.
func defined(k *cas.Context, value func() cas.Expr) (result cas.Expr, ok bool) {
	err := k.Try(func() { result = value() })
	if budget.IsLimit(err) {
		budget.Fail(err)
	}
	return result, err == nil
}

// admissible reports whether a candidate may be a root of e: it is no pole, and
// if it is a number or may belong to a conjugate equation, values do not refute it.
func admissible(k *cas.Context, e, v, root cas.Expr, conjugate bool) bool {
	den, ok := defined(k, func() cas.Expr { return k.Subs(k.Den(e), v, root) })
	if !ok || k.IsZero(den) {
		return false
	}
	if root.IsNumber() {
		residual, ok := defined(k, func() cas.Expr { return k.Subs(e, v, root) })
		if !ok || residual.IsZero() {
			return ok
		}
	} else if !conjugate {
		return true
	}
	return !refuted(k, e, v, root)
}

// realPoints yields values for so many symbols, of both signs and various sizes.
// The slice is the same each time, with room for one more.
func realPoints(symbols int) iter.Seq[[]complex128] {
	return func(yield func([]complex128) bool) {
		at := make([]complex128, symbols, symbols+1)
		for try := range min(1+24*symbols, 64) {
			for i := range at {
				random := modular.Mix(uint64(try), uint64(i))
				size := math.Exp2(float64(random>>54)/100 - 5)
				at[i] = complex(size*float64(1-2*int(random&1)), 0)
			}
			if !yield(at) {
				return
			}
		}
	}
}

func isFinite(z complex128) bool { return !cmplx.IsNaN(z) && !cmplx.IsInf(z) }

// isAlwaysNegative reports whether e is negative at each of the realPoints at
// which it is real, and there are such.
func isAlwaysNegative(k *cas.Context, e cas.Expr) bool {
	symbols := e.Symbols()
	f, err := k.Compile(e, symbols...)
	if err != nil {
		return false
	}
	negative := false
	for at := range realPoints(len(symbols)) {
		value := f(at)
		if !isFinite(value) || imag(value) != 0 {
			continue
		}
		if real(value) > 1e-9 {
			return false
		}
		negative = negative || real(value) < 0
	}
	return negative
}

// refuted reports whether root fails at each of the realPoints.
func refuted(k *cas.Context, e, v, root cas.Expr) bool {
	others := slices.DeleteFunc(e.Symbols(), v.Equal)
	rootAt, err := k.Compile(root, others...)
	if err != nil {
		return false
	}
	f, err := k.Compile(e, append(others, v)...)
	if err != nil {
		return false
	}
	evaluated := false
	for at := range realPoints(len(others)) {
		value := rootAt(at)
		if !isFinite(value) {
			continue
		}
		// A zero is told from rounding by comparison with a point nearby.
		nearby := f(append(at, value+complex(1e-3*(1e-3+cmplx.Abs(value)), 0)))
		if !isFinite(nearby) {
			continue
		}
		if evaluated = true; cmplx.Abs(f(append(at, value))) <= 1e-4*cmplx.Abs(nearby) {
			return false
		}
	}
	return evaluated
}
