package poly

// Multivariate Hensel lifting (Wang, "An improved multivariate polynomial
// factoring algorithm", 1978). If T = U W is known at y = a, the Taylor
// coefficients in y - a follow one by one from
//
//	U_m W_0 + W_m U_0 = T_m - (U_1 W_(m-1) + ... + U_(m-1) W_1),
//
// an equation in fewer variables that is solved by the same expansion, down to
// the main variable x. The leading coefficients in x are imposed, so true
// factors are integral and a fraction shows that the image was misleading.

import (
	"math/bits"
	"slices"

	"odekernel/cas/budget"
	"odekernel/cas/modular"
	"odekernel/cas/poly/internal/gf"
)

// A point gives values to all variables but the main one.
type point []coordinate

type coordinate struct {
	v     Var
	value Int
}

// newPoint returns a point without zeros, from a range that widens with attempt.
func newPoint(degrees Monomial, x Var, attempt int) point {
	var at point
	for i, power := range degrees {
		if power.Var != x {
			random := modular.Mix(uint64(attempt), uint64(i))
			value := int64(random>>1%uint64(5+len(degrees)+3*attempt*attempt)) + 1
			at = append(at, coordinate{power.Var, NewInt(value * (1 - 2*int64(random&1)))})
		}
	}
	return at
}

func (at point) substitute(b *budget.Budget, p Poly) Poly {
	for _, c := range at {
		p = c.substitute(b, p)
	}
	return p
}

func (c coordinate) substitute(b *budget.Budget, p Poly) Poly {
	b.Step(2 * p.cost())
	var value Poly
	for _, coeff := range slices.Backward(p.Coeffs(c.v)) {
		b.Step(value.cost())
		value = Add(b, value.Scale(c.value), coeff)
	}
	return value
}

// taylor holds the coefficients of a polynomial in powers of y - a.
type taylor []Poly

func (s taylor) at(m int) Poly {
	if m < len(s) {
		return s[m]
	}
	return nil
}

func (s taylor) trim() taylor {
	for len(s) > 0 && len(s[len(s)-1]) == 0 {
		s = s[:len(s)-1]
	}
	return s
}

// shift overwrites the coefficients of s(y) with those of s(y + a).
func (s taylor) shift(b *budget.Budget, a Int) taylor {
	for i := range len(s) - 1 {
		for j := len(s) - 2; j >= i; j-- {
			b.Step(s[j+1].cost())
			s[j] = Add(b, s[j], s[j+1].Scale(a))
		}
	}
	return s
}

func (c coordinate) expand(b *budget.Budget, p Poly) taylor {
	b.Step(2 * p.cost())
	return taylor(p.Coeffs(c.v)).shift(b, c.value)
}

func (c coordinate) collapse(b *budget.Budget, s taylor) Poly {
	return fromCoeffs(b, slices.Clone(s.trim()).shift(b, c.value.Neg()), c.v)
}

// subtractProduct returns p minus the coefficient m of s*t.
func subtractProduct(b *budget.Budget, p Poly, s, t taylor, m int) Poly {
	b.Step(1 + len(s)/4)
	for i := range min(len(s), m+1) {
		p = Sub(b, p, Mul(b, s[i], t.at(m-i)))
	}
	return p
}

// A lifting holds the factors U and W as far as they are known.
type lifting struct {
	b       *budget.Budget
	x       Var
	u, w    dense // the factors at the point
	field   gf.Field
	uImage  gf.Poly
	wImage  gf.Poly
	inverse gf.Poly // 1/w modulo u
	digits  int     // a bound on the length of any coefficient, in base field.P
	stages  []stage // the variables lifted so far
}

// A stage has the factors as expansions in its variable, with the variables of
// later stages still at the point.
type stage struct {
	coordinate
	u, w taylor
}

// liftDivisor returns the divisor of p, primitive in x, that is a multiple of
// image at the point. uLead and wLead are multiples of the leading coefficients
// in x of that divisor and of its cofactor.
func liftDivisor(b *budget.Budget, p Poly, x Var, at point, image, uLead, wLead Poly) (Poly, bool) {
	target := Mul(b, p, exactQuo(b, Mul(b, uLead, wLead), leadIn(b, p, x)))
	// Entry i of these has the variables from at[i] on substituted.
	targets, uLeads, wLeads := at.steps(b, target), at.steps(b, uLead), at.steps(b, wLead)
	if uLeads[0] == nil || wLeads[0] == nil {
		return nil, false
	}
	u, ok := Quo(b, Mul(b, image, uLeads[0]), Const(image[0].Coef))
	if !ok {
		return nil, false
	}
	w, ok := Quo(b, targets[0], u)
	if !ok {
		return nil, false
	}
	l := lifting{b: b, x: x, u: toDense(b, u), w: toDense(b, w), digits: at.coefficientBits(target, x)/30 + 2}
	if !l.chooseField() {
		return nil, false
	}
	uTop, wTop := varPower(x, len(l.u)-1), varPower(x, len(l.w)-1)
	for i, c := range at {
		next := stage{c, c.expand(b, uLeads[i+1].MulTerm(uTop)), c.expand(b, wLeads[i+1].MulTerm(wTop))}
		next.u[0], next.w[0] = u, w
		if !l.lift(next, c.expand(b, targets[i+1])) {
			return nil, false
		}
		u, w = c.collapse(b, l.stages[i].u), c.collapse(b, l.stages[i].w)
	}
	u = primitiveIn(b, u, x)
	return u, u.Degree(x) == image.Degree(x) && divides(b, u, p)
}

// steps returns p with all coordinates substituted, all but the first, and so on.
func (at point) steps(b *budget.Budget, p Poly) []Poly {
	steps := make([]Poly, len(at)+1)
	steps[len(at)] = p
	for i, c := range slices.Backward(at) {
		steps[i] = c.substitute(b, steps[i+1])
	}
	return steps
}

// coefficientBits bounds the bits of the coefficients of any divisor of p,
// expanded at the point, by Gelfond's inequality.
func (at point) coefficientBits(p Poly, x Var) int {
	size := p.normBits() + p.Degree(x)
	for _, c := range at {
		size += p.Degree(c.v) * (1 + bits.Len64(magnitude(c.value.small)))
	}
	return size
}

// chooseField looks for a prime that keeps the degrees of u and w and in which
// they are coprime.
func (l *lifting) chooseField() bool {
	for f, shared := gf.Large(l.b), 0; shared < 2; f = f.Next() {
		l.field, l.uImage, l.wImage = f, l.u.image(l.b, f), l.w.image(l.b, f)
		if len(l.uImage) < len(l.u) || len(l.wImage) < len(l.w) {
			continue
		}
		var ok bool
		if l.inverse, ok = f.InverseMod(l.wImage, l.uImage); ok {
			return true
		}
		shared++
	}
	return false
}

// lift completes a stage of which the constant terms and the leading
// coefficients are known, and appends it.
func (l *lifting) lift(s stage, target taylor) bool {
	if len(s.u)+len(s.w) > len(target)+1 {
		return false
	}
	s.u = append(s.u, make(taylor, len(target)-len(s.u))...)
	s.w = append(s.w, make(taylor, len(target)-len(s.w))...)
	for m := 1; m < len(target); m++ {
		du, dw, ok := l.solve(len(l.stages), subtractProduct(l.b, target[m], s.u, s.w, m))
		s.u[m], s.w[m] = Add(l.b, s.u[m], du), Add(l.b, s.w[m], dw)
		if !ok || len(s.u.trim())+len(s.w.trim()) > len(target)+1 {
			return false
		}
	}
	s.u, s.w = s.u.trim(), s.w.trim()
	l.stages = append(l.stages, s)
	return true
}

// solve returns du and dw, of lower degree in x than U and W, with
// du W + dw U = c in the variables of the first n stages.
func (l *lifting) solve(n int, c Poly) (du, dw Poly, ok bool) {
	if len(c) == 0 {
		return nil, nil, true
	}
	if n == 0 {
		return l.solveUnivariate(toDense(l.b, c))
	}
	s := l.stages[n-1]
	expansion := s.expand(l.b, c)
	var us, ws taylor
	for m := range max(len(s.u), len(s.w), len(expansion)) {
		rest := subtractProduct(l.b, subtractProduct(l.b, expansion.at(m), us, s.w, m), ws, s.u, m)
		if du, dw, ok = l.solve(n-1, rest); !ok {
			return nil, nil, false
		}
		us, ws = append(us, du), append(ws, dw)
	}
	return s.collapse(l.b, us), s.collapse(l.b, ws), true
}

// solveUnivariate finds the integral solution digit by digit, if there is one.
func (l *lifting) solveUnivariate(c dense) (du, dw Poly, ok bool) {
	f, prime := l.field, NewInt(int64(l.field.P))
	var uSum, wSum dense
	for place, digits := NewInt(-1), 0; len(c) > 0; place, digits = place.Mul(prime), digits+1 {
		if digits > l.digits {
			return nil, nil, false
		}
		// The digits solve for -c, so that their products are added to c.
		image := f.Sub(nil, c.image(l.b, f))
		uDigit := f.MulMod(image, l.inverse, l.uImage)
		wDigit := f.Quo(f.Sub(image, f.Mul(uDigit, l.wImage)), l.uImage)
		s, t := signed(f, uDigit), signed(f, wDigit)
		c = c.addProduct(l.b, s, l.w).addProduct(l.b, t, l.u).quoExact(l.b, prime)
		uSum, wSum = uSum.addProduct(l.b, dense{place}, s), wSum.addProduct(l.b, dense{place}, t)
	}
	return uSum.sparse(l.x), wSum.sparse(l.x), true
}
