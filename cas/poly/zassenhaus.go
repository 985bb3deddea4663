package poly

// Factorisation in one variable (Zassenhaus, "On Hensel factorization I", 1969):
// factor modulo a prime, lift the factors beyond Mignotte's bound, and try their
// products as divisors.

import (
	"math/big"
	"slices"

	"odekernel/cas/budget"
	"odekernel/cas/poly/internal/gf"
)

// maxCombinations bounds the products of modular factors that are tried, whose
// number can grow exponentially.
const maxCombinations = 200_000

// factorUnivariate returns the irreducible factors of p, which is primitive,
// square-free and a polynomial in x alone.
func factorUnivariate(b *budget.Budget, p Poly, x Var) []Poly {
	d := toDense(b, p)
	switch {
	case len(d) == 2:
		return []Poly{p}
	case d[0].IsZero():
		return append(factorUnivariate(b, p.QuoTerm(varPower(x, 1)), x), Variable(x))
	case len(d) == 3:
		return factorQuadratic(b, p, d, x)
	}
	possible := anyDegree(len(d) - 1)
	var field gf.Field
	var blocks []gf.Block
	fewest := len(d)
	for f, tries := gf.Small(b), 0; tries < 2+fewest/2 && tries < 8; f = f.Next() {
		image := d.image(b, f)
		if len(image) < len(d) || !f.IsSquareFree(image) {
			continue
		}
		tries++
		found, count := f.Blocks(image), 0
		if !possible.narrow(found) {
			return []Poly{p}
		}
		for _, block := range found {
			count += block.Count()
		}
		if count < fewest {
			field, blocks, fewest = f, found, count
		}
	}
	var images []gf.Poly
	for _, block := range blocks {
		images = append(images, field.Split(block)...)
	}
	r := recombination{b: b, x: x, rest: p, possible: possible}
	r.lifted, r.modulus = liftModulus(b, d, field, images, p.normBits()+len(d)+1)
	return r.factors()
}

func factorQuadratic(b *budget.Budget, p Poly, d dense, x Var) []Poly {
	b.Step(8 * (d[1].Cost(d[1]) + d[0].Cost(d[2])))
	discriminant := d[1].Mul(d[1]).Sub(NewInt(4).Mul(d[0]).Mul(d[2]))
	if discriminant.Sign() < 0 {
		return []Poly{p}
	}
	root := adopt(new(big.Int).Sqrt(discriminant.view()))
	if root.Mul(root).Cmp(discriminant) != 0 {
		return []Poly{p}
	}
	twice := d[2].Add(d[2])
	return []Poly{primitive(b, dense{d[1].Add(root), twice}.sparse(x)), primitive(b, dense{d[1].Sub(root), twice}.sparse(x))}
}

// liftModulus lifts the monic factors of d, one digit at a time, to a modulus
// of more than the given bits. With e the error in the next digit, factor i
// changes by e/(d/factor i) modulo itself.
func liftModulus(b *budget.Budget, d dense, f gf.Field, images []gf.Poly, size int) ([]dense, Int) {
	lifted, inverses := make([]dense, len(images)), make([]gf.Poly, len(images))
	whole := d.image(b, f)
	for i, image := range images {
		lifted[i] = signed(f, image)
		inverses[i], _ = f.InverseMod(f.Quo(whole, image), image)
	}
	prime := NewInt(int64(f.P))
	modulus := prime
	for ; modulus.BitLen() <= size; modulus = modulus.Mul(prime) {
		negated := productModulo(b, d.lead().Neg(), lifted, modulus.Mul(prime))
		e := negated.addProduct(b, dense{NewInt(1)}, d).quoExact(b, modulus).image(b, f)
		for i, image := range images {
			lifted[i] = lifted[i].addProduct(b, dense{modulus}, signed(f, f.MulMod(e, inverses[i], image)))
		}
	}
	return lifted, modulus
}

// productModulo returns lead times the factors, with least residues.
func productModulo(b *budget.Budget, lead Int, factors []dense, modulus Int) dense {
	result := dense{lead}
	for _, factor := range factors {
		result = dense(nil).addProduct(b, factor, result)
		for i, c := range result {
			b.Step(2 * c.Cost(modulus))
			result[i] = leastResidue(c, modulus)
		}
	}
	return result
}

// A recombination searches products of lifted factors for true ones.
type recombination struct {
	b        *budget.Budget
	x        Var
	rest     Poly    // what has not been split off
	lifted   []dense // the factors of rest
	modulus  Int
	possible possibleDegrees
	found    []Poly
	tried    int
}

func (r *recombination) factors() []Poly {
	for size := 1; 2*size <= len(r.lifted); {
		if !r.search(nil, 0, size, 0, r.rest[0].Coef) {
			size++
		}
	}
	return append(r.found, r.rest)
}

// search extends chosen by the missing number of factors from lifted[from:], and
// splits off the first true divisor. degree and constant describe the product of
// chosen and the leading coefficient.
func (r *recombination) search(chosen []dense, from, missing, degree int, constant Int) bool {
	if missing == 0 {
		r.tried++
		return r.possible[degree] && r.splitOff(chosen, constant)
	}
	for i := from; i+missing <= len(r.lifted) && r.tried < maxCombinations; i++ {
		factor := r.lifted[i]
		r.b.Step(4 * r.modulus.Cost(r.modulus))
		if r.search(append(chosen, factor), i+1, missing-1, degree+len(factor)-1, leastResidue(constant.Mul(factor[0]), r.modulus)) {
			r.lifted = slices.Delete(r.lifted, i, i+1)
			return true
		}
	}
	return false
}

func (r *recombination) splitOff(chosen []dense, constant Int) bool {
	lead := r.rest[0].Coef
	if constant.IsZero() || !lead.Mul(r.rest[len(r.rest)-1].Coef).Rem(constant).IsZero() {
		return false
	}
	divisor := primitive(r.b, productModulo(r.b, lead, chosen, r.modulus).sparse(r.x))
	rest, ok := Quo(r.b, r.rest, divisor)
	if ok {
		r.rest, r.found = rest, append(r.found, divisor)
	}
	return ok
}
