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

// realPoints yields values of the symbols, of both signs and various sizes.
func realPoints(symbols []cas.Expr) iter.Seq[map[string]complex128] {
	return func(yield func(map[string]complex128) bool) {
		for try := range min(1+24*len(symbols), 64) {
			at := map[string]complex128{}
			for i, symbol := range symbols {
				name, _ := symbol.Name()
				random := modular.Mix(uint64(try), uint64(i))
				size := math.Exp2(float64(random>>54)/100 - 5)
				at[name] = complex(size*float64(1-2*int(random&1)), 0)
			}
			if !yield(at) {
				return
			}
		}
	}
}

// isAlwaysNegative reports whether e is negative at each of the realPoints at
// which it is real, and there are such.
func isAlwaysNegative(k *cas.Context, e cas.Expr) bool {
	negative := false
	for at := range realPoints(e.Symbols()) {
		value, err := k.Float(e, at)
		if err != nil || imag(value) != 0 {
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
	unknown, _ := v.Name()
	evaluated := false
	for at := range realPoints(slices.DeleteFunc(slices.Clone(e.Symbols()), v.Equal)) {
		value, err := k.Float(root, at)
		if err != nil {
			continue
		}
		// A zero is told from rounding by comparison with a point nearby.
		at[unknown] = value + complex(1e-3*(1e-3+cmplx.Abs(value)), 0)
		nearby, err := k.Float(e, at)
		if err != nil {
			continue
		}
		at[unknown], evaluated = value, true
		if residual, err := k.Float(e, at); err == nil && cmplx.Abs(residual) <= 1e-4*cmplx.Abs(nearby) {
			return false
		}
	}
	return evaluated
}
