package poly

import (
	"odekernel/cas/budget"
	"odekernel/cas/modular"
	"odekernel/cas/poly/internal/gf"
)

// appendTermValues appends the values of the terms of p at a random point of
// the field, which depends on the field alone and has no zero coordinate.
func appendTermValues(b *budget.Budget, values []uint64, p Poly, f gf.Field) []uint64 {
	b.Step(2 * p.cost())
	for _, t := range p {
		value := t.Coef.Mod(f.P)
		for _, power := range t.Mono {
			x := max(f.Reduce(modular.Mix(f.P, uint64(power.Var))), 1)
			value = f.Reduce(value * f.Power(x, power.Exp))
		}
		values = append(values, value)
	}
	return values
}

// imageIn returns p on the line through that point on which only the variable
// of highest moves; highest is its power in p. It uses the storage of buffer.
func imageIn(b *budget.Budget, buffer gf.Poly, p Poly, values []uint64, highest Power, f gf.Field) gf.Poly {
	b.Step(1 + len(p)/3 + highest.Exp/8)
	image := append(buffer[:0], make(gf.Poly, highest.Exp+1)...)
	for i, t := range p {
		exp := t.Mono.Degree(highest.Var)
		image[exp] = f.Reduce(image[exp] + values[i])
	}
	return image.Trim()
}

// gcdBound returns a multiple of every monomial of gcd(p, q), given the degrees
// of both. An image that keeps a leading coefficient keeps the degree of every
// divisor, so the degree of the GCD can only rise there.
func gcdBound(b *budget.Budget, p, q Poly, pDegrees, qDegrees Monomial) Monomial {
	var (
		commonBuffer     [fewVars]Power
		valueBuffer      [64]uint64
		pBuffer, qBuffer [16]uint64
		bound            Monomial
	)
	common := appendCommon(commonBuffer[:0], pDegrees, qDegrees)
	if len(common) == 0 {
		return nil
	}
	f := gf.Large(b)
	values := appendTermValues(b, appendTermValues(b, valueBuffer[:0], p, f), q, f)
	for _, power := range common {
		pHighest, qHighest := Power{power.Var, pDegrees.Degree(power.Var)}, Power{power.Var, qDegrees.Degree(power.Var)}
		pImage := imageIn(b, pBuffer[:], p, values, pHighest, f)
		qImage := imageIn(b, qBuffer[:], q, values[len(p):], qHighest, f)
		if pImage.Degree() == pHighest.Exp || qImage.Degree() == qHighest.Exp {
			power.Exp = min(power.Exp, f.GCDDegree(pImage, qImage))
		}
		if power.Exp > 0 {
			bound = append(bound, power)
		}
	}
	return bound
}

// possibleDegrees tells for each degree whether a divisor may have it.
type possibleDegrees []bool

func anyDegree(n int) possibleDegrees {
	possible := make(possibleDegrees, n+1)
	for i := range possible {
		possible[i] = true
	}
	return possible
}

// narrow keeps the degrees that products of the modular factors have, and
// reports whether a proper divisor is still possible.
func (possible possibleDegrees) narrow(blocks []gf.Block) bool {
	sums := make([]bool, len(possible))
	sums[0] = true
	for _, block := range blocks {
		for range block.Count() {
			for d := len(sums) - 1; d >= block.Degree; d-- {
				sums[d] = sums[d] || sums[d-block.Degree]
			}
		}
	}
	proper := false
	for d := 1; d < len(possible)-1; d++ {
		possible[d] = possible[d] && sums[d]
		proper = proper || possible[d]
	}
	return proper
}

// provenIrreducible tries to show, by the degrees of the factors of a few
// images, that p has no proper divisor in the variable of highest (Musser, 1978).
func provenIrreducible(b *budget.Budget, p Poly, highest Power) bool {
	var valueBuffer [64]uint64
	possible := anyDegree(highest.Exp)
	for f, tries, repeated := gf.Small(b), 0, 0; tries < 7 && repeated < 2; f, tries = f.Next(), tries+1 {
		image := imageIn(b, nil, p, appendTermValues(b, valueBuffer[:0], p, f), highest, f)
		switch {
		case image.Degree() < highest.Exp:
		case !f.IsSquareFree(image):
			repeated++
		case !possible.narrow(f.Blocks(image)):
			return true
		}
	}
	return false
}
