package solve

// An equation A(s) + c B(s) = 0 in s = sin(u) and c = cos(u) is a polynomial in
// s, in c or in tan(u) if its symmetry allows, and always one in tan(u/2).

import "odekernel/cas"

func (s *solver) solveTrigonometric(e cas.Expr, inner []*cas.Atom) bool {
	k := s.k
	for _, a := range inner {
		if !a.IsTrig() || !a.Args()[0].Equal(inner[0].Args()[0]) {
			return false
		}
	}
	if standsIn(s.v, e) {
		return false
	}
	u := inner[0].Args()[0]
	sin, cos, t := k.Sin(u), k.Cos(u), cas.Unused("_t", e)
	inCos, ok := k.Coeffs(e, cos)
	if !ok {
		return false
	}
	a, okA := k.Coeffs(inCos.At(0), sin)
	b, okB := k.Coeffs(inCos.At(1), sin)
	if !okA || !okB {
		return false
	}
	invert := func(inT cas.Expr, inverse string, times int) {
		for _, value := range s.valuesOf(inT, t) {
			s.solveWhere(u, func() cas.Expr { return k.Scale(k.Call(inverse, value), times, 1) })
		}
	}
	one, square := cas.Int(1), k.Mul(t, t)
	secant2 := k.Add(one, square)
	sine2 := k.Div(square, secant2)
	aEven, aOdd := byParity(a)
	bEven, bOdd := byParity(b)
	inCosine := func() cas.Expr {
		sine2 := k.Sub(one, square)
		return k.Add(k.PolyEval(aEven, sine2), k.Mul(t, k.PolyEval(bEven, sine2)))
	}
	switch {
	case b == nil && aOdd == nil && k.PolyEval(aEven, sine2).Num().NumTerms() < min(e.NumTerms(), inCosine().NumTerms()) && !k.PolyEval(a, one).IsZero():
		invert(k.PolyEval(aEven, sine2), "arctan", 1)
	case b == nil && (aOdd != nil || k.PolyEval(a, t).Size() <= inCosine().Size()):
		invert(k.PolyEval(a, t), "arcsin", 1)
	case aOdd == nil && bOdd == nil:
		invert(inCosine(), "arccos", 1)
	case aEven == nil && bOdd == nil:
		invert(k.Add(k.Mul(t, k.PolyEval(aOdd, sine2)), k.PolyEval(bEven, sine2)), "arctan", 1)
		s.solveIfZero(k.PolyEval(a, one), u, k.Scale(cas.Pi, 1, 2))
	case aOdd == nil && bEven == nil:
		invert(k.Add(k.PolyEval(aEven, sine2), k.Mul(k.Div(t, secant2), k.PolyEval(bOdd, sine2))), "arctan", 1)
		s.solveIfZero(k.PolyEval(a, one), u, k.Scale(cas.Pi, 1, 2))
	default:
		sine, cosine := k.Div(k.Add(t, t), secant2), k.Div(k.Sub(one, square), secant2)
		invert(k.Add(k.PolyEval(a, sine), k.Mul(cosine, k.PolyEval(b, sine))), "arctan", 2)
		s.solveIfZero(k.Sub(a.At(0), b.At(0)), u, cas.Pi)
	}
	return true
}

// solveEqualAngles solves sin(a) = sin(b) and cos(a) = cos(b) for angles that
// differ by a constant, which their mean then fixes.
func (s *solver) solveEqualAngles(e cas.Expr, inner []*cas.Atom) bool {
	if len(inner) != 2 || !inner[0].IsTrig() || !inner[1].Is(inner[0].Name()) {
		return false
	}
	k, a, b := s.k, inner[0].Args()[0], inner[1].Args()[0]
	if k.Sub(a, b).Has(s.v) || k.Div(e, k.Sub(inner[0].Expr(), inner[1].Expr())).Has(s.v) {
		return false
	}
	if inner[0].Is("sin") {
		b = k.Sub(b, cas.Pi)
	}
	s.solve(k.Add(a, b))
	return true
}

// solveIfZero adds the angle at which the tangent is infinite, if the equation
// has the value 0 there.
func (s *solver) solveIfZero(value, u, angle cas.Expr) {
	if value.IsZero() {
		s.solve(s.k.Sub(u, angle))
	}
}

// byParity returns even and odd with p(s) = even(s^2) + s*odd(s^2).
func byParity(p cas.Poly) (even, odd cas.Poly) {
	var parts [2]cas.Poly
	for i, c := range p {
		if !c.IsZero() {
			part := parts[i%2]
			parts[i%2] = append(append(part, make(cas.Poly, i/2-len(part))...), c)
		}
	}
	return parts[0], parts[1]
}
