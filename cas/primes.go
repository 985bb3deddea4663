package cas

import (
	"math/big"

	"odekernel/cas/poly"
)

// greatestTrialDivisor bounds the search for the prime factors of an integer.
const greatestTrialDivisor = 10_000

type primePower struct {
	base poly.Int
	exp  int
}

// primePowers factors a positive integer by trial division. If that leaves a
// large cofactor, it is the last base, up to squares, and smooth is false.
func (k *Context) primePowers(n poly.Int) (powers []primePower, smooth bool) {
	for d := int64(2); d <= greatestTrialDivisor && !n.IsOne(); d += 1 + d%2 {
		if small, ok := n.Int64(); ok && small < d*d {
			return append(powers, primePower{n, 1}), small <= greatestTrialDivisor
		}
		if k.Step(1 + n.BitLen()/512); n.Mod(uint64(d)) != 0 {
			continue
		}
		power := primePower{base: poly.NewInt(d)}
		for n.Mod(uint64(d)) == 0 {
			k.Step(1 + n.BitLen()/512)
			n, power.exp = n.Quo(power.base), power.exp+1
		}
		powers = append(powers, power)
	}
	if n.IsOne() {
		return powers, true
	}
	rest := primePower{n, 1}
	for {
		k.Step(rest.base.Cost(rest.base))
		root := poly.FromBig(new(big.Int).Sqrt(rest.base.Big()))
		if root.Mul(root).Cmp(rest.base) != 0 {
			return append(powers, rest), false
		}
		rest = primePower{root, 2 * rest.exp}
	}
}
