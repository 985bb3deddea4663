package linear

import (
	"iter"
	"slices"

	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor/trace"
)

// The first case of J. J. Kovacic, "An algorithm for solving second order linear
// homogeneous differential equations" (1986): solutions W = P*exp(Int(omega))
// with a polynomial P. The rational function omega is the sum of one polar part
// for each place, of which there are at most two, and the degree of P is 1 less
// the sum of the residues.
//
// Only solutions over the field of the coefficients are sought. One that needs a
// larger field has a conjugate, and then product.go finds both, in real form.

// maxDegree bounds the degree of P.
const maxDegree = 100

// part is what one place adds to a logarithmic derivative and to the sum of its residues.
type part struct{ omega, residue cas.Expr }

func (c chart) kovacic(places []place) system {
	k := c.op.k
	var s system
	var omega1, p1 cas.Expr
	for omega, degree := range candidates(k, places, place.polarParts, 1) {
		rest := k.Add(k.Diff(omega, c.t), k.Mul(omega, omega), c.r.Neg())
		for _, p := range c.polynomialSolutions(degree, rest, k.Scale(omega, 2, 1), one) {
			y := k.Mul(c.lift(omega), c.back(p))
			if s.basis == nil {
				s.basis, s.steps, omega1, p1 = []cas.Expr{y}, c.steps(trace.New(StepKovacic, omega, p)), omega, p
			} else if !k.Same(k.Mul(k.Sub(omega, omega1), p, p1), k.Sub(k.Mul(p, k.Diff(p1, c.t)), k.Mul(p1, k.Diff(p, c.t)))) {
				s.basis = append(s.basis, y)
				return s
			}
		}
	}
	if s.basis != nil {
		op, y1 := c.op, c.op.bare(s.basis[0])
		s.basis = append(s.basis, k.Mul(y1, c.integral(
			func() cas.Expr { return k.Div(integrate.Exp(k, k.Scale(omega1, -2, 1), c.t), k.Mul(p1, p1)) },
			func() cas.Expr { return op.quotientSlope(y1) })))
		s.steps = append(s.steps, trace.New(StepReduction, y1))
	}
	return s
}

// candidates yields each sum of one part per place for which total less the sum
// of the residues can be the degree of a polynomial, lowest degree first.
func candidates(k *cas.Context, places []place, parts func(place) []part, total int) iter.Seq2[cas.Expr, int] {
	type choice struct {
		omegas []cas.Expr
		degree cas.Expr
	}
	choices := []choice{{degree: cas.Int(total)}}
	for i := 0; i < len(places) && choices != nil; i++ {
		var longer []choice
		for _, p := range parts(places[i]) {
			for _, c := range choices {
				longer = append(longer, choice{append(slices.Clip(c.omegas), p.omega), k.Sub(c.degree, p.residue)})
			}
		}
		choices = longer
	}
	degree := func(c choice) int {
		if d, ok := c.degree.Int(); ok && d <= maxDegree {
			return d
		}
		return -1
	}
	choices = slices.DeleteFunc(choices, func(c choice) bool { return degree(c) < 0 })
	slices.SortStableFunc(choices, func(a, b choice) int { return degree(a) - degree(b) })
	return func(yield func(cas.Expr, int) bool) {
		for _, c := range choices {
			if !yield(k.Add(c.omegas...), degree(c)) {
				return
			}
		}
	}
}

// polarParts returns the possible polar parts of omega, where omega' + omega^2 = r.
func (p place) polarParts() []part {
	k := p.k
	switch {
	case p.order == 1:
		return []part{p.power(one)}
	case p.order <= 2:
		theta, ok := p.sqrt(p.square)
		if !ok {
			return nil
		}
		parts := []part{p.power(k.Scale(k.Sub(one, theta), 1, 2))}
		if !isInteger(theta) { // else P absorbs the difference
			parts = append(parts, p.power(k.Scale(k.Add(one, theta), 1, 2)))
		}
		return parts
	case p.order%2 == 1:
		return nil
	}
	m := p.order / 2
	lead, ok := p.sqrt(p.value(k.Mul(p.r, k.PowInt(p.f, 2*m))))
	if !ok {
		return nil
	}
	var parts []part
	for _, lead := range []cas.Expr{lead, lead.Neg()} {
		omega := k.Div(lead, k.PowInt(p.f, m))
		for j := 1; j < m; j++ {
			miss := k.Sub(p.r, k.Add(k.Diff(omega, p.t), k.Mul(omega, omega)))
			next := p.value(k.Div(p.value(k.Mul(miss, k.PowInt(p.f, 2*m-j))), k.Scale(lead, 2, 1)))
			omega = k.Add(omega, k.Div(next, k.PowInt(p.f, m-j)))
		}
		parts = append(parts, p.part(omega))
	}
	return parts
}

// power returns the part that belongs to the local exponent e.
func (p place) power(e cas.Expr) part {
	k := p.k
	switch {
	case p.infinite:
		return part{residue: e}
	case e.Has(p.t):
		return p.part(k.Div(p.value(k.Mul(e, k.Diff(p.f, p.t))), p.f))
	}
	return part{k.Div(k.Mul(e, k.Diff(p.f, p.t)), p.f), k.Scale(e, p.degree(), 1)}
}

// part completes a polar part with its residue. At infinity it changes back to
// the variable t, where the residue counts only towards the degree.
func (p place) part(omega cas.Expr) part {
	k := p.k
	den := coefficients(k, k.Den(omega), p.t)
	residue := k.Div(coefficients(k, omega.Num(), p.t).At(den.Degree()-1), den.Lead())
	if p.infinite {
		omega = k.Div(k.Subs(k.Sub(k.Div(residue, p.t), omega), p.t, k.Inv(p.t)), k.Mul(p.t, p.t))
	}
	return part{omega, residue}
}

// polynomialSolutions returns a basis of the polynomials, up to the given
// degree, that solve the equation with the coefficients a.
func (c chart) polynomialSolutions(degree int, a ...cas.Expr) []cas.Expr {
	k := c.op.k
	if degree == 0 {
		if k.IsZero(a[0]) {
			return []cas.Expr{one}
		}
		return nil
	}
	for i := range a {
		den := k.Den(a[i])
		a = mapped(a, func(e cas.Expr) cas.Expr { return k.Mul(e, den) })
	}
	return c.polynomialKernel(degree, operator{k: k, x: c.t, a: a}.apply)
}

// polynomialKernel returns a basis of the polynomials, up to the given degree,
// that a linear map takes to 0.
func (c chart) polynomialKernel(degree int, apply func(cas.Expr) cas.Expr) []cas.Expr {
	k, powers := c.op.k, make([]cas.Expr, degree+1)
	for j := range powers {
		powers[j] = k.PowInt(c.t, j)
	}
	return mapped(combinations(k, mapped(powers, apply), c.t), func(v []cas.Expr) cas.Expr {
		_, p := k.Separate(k.Dot(v, powers), c.t)
		return p
	})
}
