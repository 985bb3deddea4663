package cas

import (
	"math/cmplx"
	"slices"

	"odekernel/cas/modular"
	"odekernel/cas/poly"
)

const (
	vanishingTrials    = 36
	vanishingHits      = 2     // points at which the identity must hold
	vanishingMisses    = 6     // points at which it must fail, and hold at none, to be refuted
	vanishingTolerance = 1e-10 // relative to the sum of the terms' magnitudes
)

// Vanishes tests e at seeded real points, positive ones first, with seeded
// arbitrary functions. Zero means that e vanishes on some open set, and
// NonZero that it does so at none of the points. Neither is a proof.
func (k *Context) Vanishes(e Expr) Verdict {
	if e.IsZero() {
		return Zero
	}
	names := e.Symbols()
	w := &world{}
	c := newCompiler(k, names, w)
	num := c.sum(e.num, poly.NewInt(1), e.fraction)
	at := make([]complex128, len(names))
	// abs(u) is kept as u*signum(u), which says nothing about a complex u.
	needsReal := !e.IsComplex() && e.HasAtom(func(a *Atom) bool { return a.Is("signum") })
	hits, misses := 0, 0
	for trial := range uint64(vanishingTrials) {
		w.seed = trial
		for i, name := range names {
			at[i] = complex(w.coordinate(name.mustAtom().hash), 0)
		}
		c.run(at)
		switch value, scale := num(); {
		case !isFinite(value) || scale < 1e-100 || scale > 1e100:
		case needsReal && slices.ContainsFunc(c.values, func(z complex128) bool { return imag(z) != 0 }):
		case cmplx.Abs(value) <= vanishingTolerance*scale:
			if hits++; hits == vanishingHits {
				return Zero
			}
		case cmplx.Abs(value) > 1e4*vanishingTolerance*scale:
			misses++
		}
	}
	if hits == 0 && misses >= vanishingMisses {
		return NonZero
	}
	return Undecided
}

// A world is one seeded choice of the names' values and of all arbitrary functions.
type world struct{ seed uint64 }

// uniform returns a number between low and high that depends on the seed and the key alone.
func (w *world) uniform(key uint64, low, high float64) float64 {
	return low + (high-low)*float64(modular.Mix(key, w.seed)>>11)/(1<<53)
}

func (w *world) coordinate(key uint64) float64 {
	value := w.uniform(key, 0.2, [...]float64{1, 2.5, 5}[w.seed%3])
	if w.seed >= vanishingTrials/3 && w.uniform(key+1, 0, 1) < 0.35 {
		return -value
	}
	return value
}

// arbitrary stands in for an arbitrary function by a sum of three exponentials.
func (w *world) arbitrary(a *Atom, args []complex128) (sum complex128) {
	for wave := range uint64(3) {
		key := modular.Mix(hashText(a.name), wave)
		height, phase := complex(w.uniform(key, 0.3, 0.9), 0), complex128(0)
		for i, arg := range args {
			rate := complex(w.uniform(modular.Mix(key, uint64(i)), -0.8, 0.8), 0)
			phase += rate * arg
			if a.orders[i] > 0 {
				height *= floatPower(rate, a.orders[i])
			}
		}
		sum += height * cmplx.Exp(phase)
	}
	return sum
}

// The five-point Gauss-Legendre rule on [0, 1].
var (
	gaussNodes   = [...]float64{0.046910077030668, 0.230765344947158, 0.5, 0.769234655052842, 0.953089922969332}
	gaussWeights = [...]float64{0.118463442528095, 0.239314335249683, 0.284444444444444, 0.239314335249683, 0.118463442528095}
)

// integral compiles an open integral over a short way that ends at its upper
// limit. Any lower limit serves, as long as all integrals to one point share it.
func (c *compiler) integral(a *Atom) func() complex128 {
	const length = 0.02
	integrand, dummy, upper := a.Integral()
	names, outer := []Expr{dummy}, []int{0}
	for _, name := range integrand.Symbols() {
		if !name.Equal(dummy) {
			names, outer = append(names, name), append(outer, c.slot(name.mustAtom()))
		}
	}
	inner := newCompiler(c.k, names, c.world)
	value, top, at := inner.expr(integrand), c.expr(upper), make([]complex128, len(names))
	return func() (sum complex128) {
		for i, slot := range outer[1:] {
			at[i+1] = c.values[slot]
		}
		for i, node := range gaussNodes {
			at[0] = top() - complex(length*node, 0)
			inner.run(at)
			sum += complex(length*gaussWeights[i], 0) * value()
		}
		return sum
	}
}
