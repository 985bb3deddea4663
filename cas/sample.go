package cas

import (
	"math/bits"

	"odekernel/cas/modular"
	"odekernel/cas/poly"
)

// A Sample is a seeded random point modulo [modular.Prime]. Every
// transcendental atom has a value of its own, and every algebraic atom obeys
// its equation. A value other than 0 refutes, in microseconds, that the normal
// form of an expression would be zero.
type Sample struct {
	k      *Context
	seed   uint64
	moving []Expr
	round  uint64
	values map[poly.Var]sampled
	stuck  bool
}

type sampled struct {
	value  uint64
	ok     bool
	moves  bool
	atMove uint64
}

// Sample returns a point that can move in the names vs.
func (k *Context) Sample(seed uint64, vs ...Expr) *Sample {
	return &Sample{k: k, seed: modular.Mix(0x5eed, seed), moving: vs, values: make(map[poly.Var]sampled, 8)}
}

// Next gives new values to the atoms that hold the moving names.
func (s *Sample) Next() { s.round++ }

// Stuck reports that a root which does not move has no value, so that only another seed helps.
func (s *Sample) Stuck() bool { return s.stuck }

// Value returns the value of e. It fails at a pole and where a root does not exist.
func (s *Sample) Value(e Expr) (uint64, bool) {
	d, ok := s.dual(e, nil)
	return d.value, ok
}

// Slope returns the value of the partial derivative of e with respect to the
// name v, without forming that derivative.
func (s *Sample) Slope(e, v Expr) (uint64, bool) {
	d, ok := s.dual(e, v.mustAtom())
	return d.slope, ok
}

// A dual is a value with its derivative.
type dual struct{ value, slope uint64 }

func (a dual) times(b dual) dual {
	if a.slope == 0 && b.slope == 0 {
		return dual{value: modular.Mul(a.value, b.value)}
	}
	return dual{modular.Mul(a.value, b.value), modular.Add(modular.Mul(a.slope, b.value), modular.Mul(a.value, b.slope))}
}

func (a dual) pow(n int) dual {
	if n == 1 {
		return a
	}
	half := a.pow(n / 2)
	if n%2 == 1 {
		return half.times(half).times(a)
	}
	return half.times(half)
}

func (s *Sample) dual(e Expr, v *Atom) (dual, bool) {
	if e.IsZero() {
		return dual{}, true
	}
	var buffer [16]dual
	at := buffer[:0]
	for _, a := range e.atoms {
		value, ok := s.atom(a)
		d := dual{value: value}
		if ok && v != nil {
			d.slope, ok = s.Value(s.k.slope(a, v))
		}
		if !ok {
			return dual{}, false
		}
		at = append(at, d)
	}
	evaluate := func(p ...poly.Term) (sum dual) {
		s.k.Step(1 + 2*len(p))
		for _, t := range p {
			term := dual{value: t.Coef.Mod(modular.Prime)}
			for _, power := range t.Mono {
				term = term.times(at[findAtom(e.atoms, power.Var)].pow(power.Exp))
			}
			sum = dual{modular.Add(sum.value, term.value), modular.Add(sum.slope, term.slope)}
		}
		return sum
	}
	num := evaluate(e.num...)
	if e.den.isOne() {
		return num, true
	}
	den := evaluate(e.den.unit)
	for _, f := range e.den.factors {
		den = den.times(evaluate(f.Poly...).pow(f.Exp))
	}
	if den.value == 0 {
		return dual{}, false
	}
	s.k.Step(2 * operationCost)
	inverse := modular.Inv(den.value)
	return num.times(dual{inverse, modular.Neg(modular.Mul(den.slope, modular.Mul(inverse, inverse)))}), true
}

func (s *Sample) atom(a *Atom) (uint64, bool) {
	known, seen := s.values[a.key]
	if !seen {
		known.moves = a.Has(s.moving...)
	}
	if !seen || known.moves && known.atMove != s.round {
		known.atMove = s.round
		known.value, known.ok = s.draw(a, known.moves)
		s.stuck = s.stuck || !known.ok && !known.moves
		s.values[a.key] = known
	}
	return known.value, known.ok
}

// The multiplicative group has order oddOrder*2^twoAdicity.
var (
	twoAdicity = bits.TrailingZeros64(modular.Prime - 1)
	oddOrder   = (modular.Prime - 1) >> twoAdicity
)

func (s *Sample) draw(a *Atom, moves bool) (uint64, bool) {
	identity := a.hash
	if a.IsTrig() {
		identity = a.args[0].Hash()
	}
	random := modular.Mix(s.seed, identity)
	if moves {
		random = modular.Mix(random, s.round)
	}
	t := random%(modular.Prime-1) + 1
	switch {
	case a.IsTrig():
		// A rational point of the unit circle.
		square := modular.Mul(t, t)
		top := modular.Add(t, t)
		if a.name == "cos" {
			top = modular.Sub(1, square)
		}
		return modular.Mul(top, modular.Inv(modular.Add(1, square))), true
	case a.Is("signum"):
		return modular.Pow(modular.Prime-1, random>>32&1), true
	case a.kind == KindRoot:
		radicand, ok := s.Value(a.power)
		if !ok {
			return 0, false
		}
		s.k.Step(4 * operationCost)
		if root := modular.Pow(radicand, (oddOrder+1)/2); a.index == 2 && modular.Mul(root, root) == radicand {
			return root, true
		}
		return modular.Root(radicand, a.index)
	}
	// An element of odd order has a square root of odd order, so towers of roots of an atom exist.
	return modular.Pow(t, 1<<twoAdicity), true
}
