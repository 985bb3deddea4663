package poly

import (
	"math/bits"
	"slices"

	"odekernel/cas/budget"
	"odekernel/cas/poly/internal/gf"
)

// dense is a polynomial in one variable, by ascending power, without a leading zero.
type dense []Int

// toDense converts a polynomial with at most one variable.
func toDense(b *budget.Budget, p Poly) dense {
	var d dense
	for _, t := range p {
		exp := 0
		if len(t.Mono) > 0 {
			exp = t.Mono[0].Exp
		}
		if d == nil {
			b.Step(1 + exp/4)
			d = make(dense, exp+1)
		}
		d[exp] = t.Coef
	}
	return d
}

func (d dense) sparse(x Var) Poly {
	p, slab := make(Poly, 0, len(d)), make(Monomial, 0, len(d))
	for exp, c := range slices.Backward(d) {
		if c.IsZero() {
			continue
		}
		start := len(slab)
		if exp > 0 {
			slab = append(slab, Power{x, exp})
		}
		p = append(p, Term{c, since(slab, start)})
	}
	return finish(p)
}

func (d dense) lead() Int { return d[len(d)-1] }

func (d dense) trim() dense {
	for len(d) > 0 && d.lead().IsZero() {
		d = d[:len(d)-1]
	}
	return d
}

func (d dense) image(b *budget.Budget, f gf.Field) gf.Poly {
	image := make(gf.Poly, len(d))
	for i, c := range d {
		b.Step(1 + c.words()/4)
		image[i] = c.Mod(f.P)
	}
	return image.Trim()
}

// signed returns the polynomial with the least coefficients that has the image p.
func signed(f gf.Field, p gf.Poly) dense {
	d := make(dense, len(p))
	for i, c := range p {
		d[i] = NewInt(f.Signed(c))
	}
	return d
}

// addProduct adds p*q to d, in place if d is long enough.
func (d dense) addProduct(b *budget.Budget, p, q dense) dense {
	if len(p) == 0 || len(q) == 0 {
		return d
	}
	d = append(d, make(dense, max(0, len(p)+len(q)-1-len(d)))...)
	for i, x := range p {
		if x.IsZero() {
			continue
		}
		b.Step(1 + len(q)*x.Cost(q[len(q)/2])/2)
		for j, y := range q {
			d[i+j] = d[i+j].Add(x.Mul(y))
		}
	}
	return d.trim()
}

// quoExact divides d by c in place.
func (d dense) quoExact(b *budget.Budget, c Int) dense {
	for i := range d {
		b.Step(d[i].Cost(c))
		d[i] = d[i].Quo(c)
	}
	return d
}

// leastResidue returns the integer of least magnitude that equals c modulo m.
func leastResidue(c, m Int) Int {
	r := c.Rem(m)
	if other := r.Sub(m.Mul(NewInt(int64(r.Sign())))); other.Abs().Cmp(r.Abs()) < 0 {
		return other
	}
	return r
}

// normBits bounds the bits of the sum of the magnitudes of the coefficients.
func (p Poly) normBits() int {
	size := 0
	for _, t := range p {
		size = max(size, t.Coef.BitLen())
	}
	return size + bits.Len(uint(len(p)))
}

// primitive divides p by its integer content and makes it lead positively.
func primitive(b *budget.Budget, p Poly) Poly {
	return p.QuoTerm(Term{Coef: content(b, p).Coef})
}

// content is Content, charged.
func content(b *budget.Budget, p Poly) Term {
	b.Step(p.cost())
	if len(p) > 1 {
		b.Step(gcdCost(p[0].Coef, p[len(p)-1].Coef))
	}
	return p.Content()
}

// gcdCost returns the steps of an integer GCD, which takes quadratic time.
func gcdCost(x, y Int) int { return 1 + (x.words()+8)*y.words()/4 }

// univariateGCD returns the GCD of the primitive p and q in the one variable x.
// Its images modulo several primes are scaled to a common leading coefficient
// and joined by Chinese remaindering until they divide (Brown, 1971).
func univariateGCD(b *budget.Budget, p, q Poly, x Var) Poly {
	b.Step(gcdCost(p[0].Coef, q[0].Coef))
	pDense, qDense, lead := toDense(b, p), toDense(b, q), p[0].Coef.GCD(q[0].Coef)
	var g dense
	var modulus Int
	for f := gf.Large(b); ; f = f.Next() {
		if lead.Mod(f.P) == 0 {
			continue
		}
		image := f.Scale(f.GCD(pDense.image(b, f), qDense.image(b, f)), lead.Mod(f.P))
		switch {
		case len(image) == 1:
			return one()
		case g == nil || len(image) < len(g):
			g, modulus = signed(f, image), NewInt(int64(f.P))
		case len(image) > len(g):
			continue
		default:
			digit := f.Scale(f.Sub(image, g.image(b, f)), f.Inverse(modulus.Mod(f.P)))
			g, modulus = g.addProduct(b, dense{modulus}, signed(f, digit)), modulus.Mul(NewInt(int64(f.P)))
			if len(digit) > 0 {
				continue
			}
		}
		if candidate := primitive(b, g.sparse(x)); divides(b, candidate, q) && divides(b, candidate, p) {
			return candidate
		}
	}
}

func divides(b *budget.Budget, q, p Poly) bool {
	_, ok := Quo(b, p, q)
	return ok
}

// exactQuo returns p/q, where q is known to divide p.
func exactQuo(b *budget.Budget, p, q Poly) Poly {
	quotient, _ := Quo(b, p, q)
	return quotient
}
