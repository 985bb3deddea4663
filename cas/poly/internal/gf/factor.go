package gf

// x^(P^d) - x is the product of the monic irreducibles whose degree divides d,
// which sorts the factors by degree. Those of one degree are then parted by
// gcd(p, r^((P^d-1)/2) - 1) for random r (Cantor and Zassenhaus, 1981).

import "odekernel/cas/modular"

// A Block is the product of all the monic irreducible factors of one degree.
type Block struct {
	Product Poly
	Degree  int
}

// Count returns the number of factors in the block.
func (b Block) Count() int { return b.Product.Degree() / b.Degree }

// Blocks sorts the factors of the square-free p by degree.
func (f Field) Blocks(p Poly) []Block {
	var blocks []Block
	x := Poly{0, 1}
	rest, power := f.Monic(p), x
	for d := 1; 2*d <= rest.Degree(); d++ {
		power = f.powMod(power, f.P, rest)
		if g := f.GCD(rest, f.Sub(power, x)); g.Degree() > 0 {
			blocks = append(blocks, Block{g, d})
			rest = f.Quo(rest, g)
		}
	}
	if rest.Degree() > 0 {
		blocks = append(blocks, Block{rest, rest.Degree()})
	}
	return blocks
}

// Split returns the irreducible factors of a block.
func (f Field) Split(block Block) []Poly {
	p, d := block.Product, block.Degree
	if p.Degree() == d {
		return []Poly{p}
	}
	for seed := uint64(len(p)); ; {
		r := make(Poly, p.Degree())
		for i := range r {
			seed = modular.Mix(seed, 1)
			r[i] = f.Reduce(seed)
		}
		// (P^d-1)/2 = (1 + P + ... + P^(d-1)) (P-1)/2
		norm := r.Trim()
		for conjugate, i := norm, 1; i < d; i++ {
			conjugate = f.powMod(conjugate, f.P, p)
			norm = f.MulMod(norm, conjugate, p)
		}
		g := f.GCD(p, f.Sub(f.powMod(norm, f.P/2, p), Poly{1}))
		if 0 < g.Degree() && g.Degree() < p.Degree() {
			return append(f.Split(Block{g, d}), f.Split(Block{f.Quo(p, g), d})...)
		}
	}
}

// powMod returns p^n modulo m for n > 1.
func (f Field) powMod(p Poly, n uint64, m Poly) Poly {
	if n == 1 {
		return p
	}
	half := f.powMod(p, n/2, m)
	square := f.MulMod(half, half, m)
	if n%2 == 1 {
		return f.MulMod(p, square, m)
	}
	return square
}
