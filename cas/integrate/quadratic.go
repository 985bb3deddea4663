package integrate

import "odekernel/cas"

// The logarithmic parts of r/y, where y^2 = Q = a*x^2 + b*x + c and r has only
// simple poles. All have the form Int(1/(w^2 - d), w):
//
//	1/y              w = Q'/y                           d = 4*a
//	1/((x - e)*y)    w = (Q'(e)*(x - e) + 2*Q(e))/y     d = 4*Q(e)
//	(f*x + g)/(p*y)  w = y/l, for the two ways of writing Q = m*p + d*l^2
//
// and the first two are then written as textbooks have them. Source: G. H.
// Hardy, The Integration of Functions of a Single Variable, chapter 5.

// algebraicRest integrates the reduced term r*h, where h is a product of roots
// of polynomials.
func (in *integrator) algebraicRest(r, h cas.Expr) split {
	k := in.k
	if q, ok := k.Coeffs(k.Mul(h, h), in.x); ok && len(q) == 3 {
		s := in.overQuadraticRoot(k.Mul(r, h, h), h, q)
		return in.sum(split{closed: s.closed}, in.first(s.rest, (*integrator).byCurveLogs, (*integrator).byParity))
	}
	return in.first(k.Mul(r, h), (*integrator).byRadicals, (*integrator).byPower, (*integrator).byBinomial, (*integrator).byShift, (*integrator).byCurveLogs)
}

// overQuadraticRoot integrates r/y, where y^2 = q.
func (in *integrator) overQuadraticRoot(r, y cas.Expr, q cas.Poly) split {
	k := in.k
	var s split
	add := func(part cas.Expr, integral func(term cas.Expr) (cas.Expr, bool)) {
		term := k.Div(part, y)
		if g, ok := integral(term); ok {
			s.closed = k.Add(s.closed, g)
		} else {
			s.rest = k.Add(s.rest, term)
		}
	}
	whole, fractions := k.Apart(r, in.x)
	if len(whole) > 0 {
		add(k.PolyEval(whole, in.x), func(term cas.Expr) (cas.Expr, bool) { return in.inverseRoot(term, y, q) })
	}
	for _, f := range fractions {
		p, _ := k.Coeffs(f.Base, in.x)
		add(k.Mul(k.PolyEval(f.Num, in.x), k.PowInt(f.Base, -f.Exp)), func(term cas.Expr) (cas.Expr, bool) {
			switch p.Degree() {
			case 1:
				return in.linearPole(term, y, q, p)
			case 2:
				return in.quadraticPole(term, y, q, p)
			}
			return cas.Expr{}, false
		})
	}
	return s
}

// inverseRoot integrates term, a constant over y.
func (in *integrator) inverseRoot(term, y cas.Expr, q cas.Poly) (cas.Expr, bool) {
	k := in.k
	slope, d := k.PolyEval(k.PolyDeriv(q), in.x), discriminant(k, q)
	if d.IsZero() {
		return in.fit(term, in.log(slope))
	}
	var forms []func() cas.Expr
	if roots := in.functions(y.Atoms()); len(roots) == 2 && !q[1].IsZero() {
		forms = in.twoRootForms(roots[0], roots[1])
	}
	inverse := func(name string, square cas.Expr) func() cas.Expr {
		return func() cas.Expr { return k.Call(name, k.Div(slope, anyRoot(k, square, 2))) }
	}
	switch {
	case looksNegative(k, q[2]) && sign(k, d) >= 0:
		forms = append(forms, inverse("arcsin", d))
	case !in.logarithms && d.IsNumber() && looksNegative(k, d):
		forms = append(forms, inverse("arcsinh", d.Neg()))
	}
	if in.keepRoots {
		forms = nil
	}
	for _, form := range forms {
		if g, ok := in.fit(term, form()); ok && g.IsComplex() == term.IsComplex() {
			return g, true
		}
	}
	if looksNegative(k, q[2]) {
		return in.fit(term, in.arc(k.Div(slope, y), k.Scale(q[2], 4, 1)))
	}
	return in.fit(term, in.wholeLog(k.Add(k.Div(slope, k.Scale(anyRoot(k, q[2], 2), 2, 1)), y)))
}

// twoRootForms returns the short forms for roots of two linear functions:
// ln(sqrt(x) + sqrt(x + 1)) if both rise, and arcsin(sqrt(x)) if one falls.
func (in *integrator) twoRootForms(a, b *cas.Atom) []func() cas.Expr {
	k := in.k
	if looksNegative(k, in.diff(argument(a))) {
		a, b = b, a
	}
	slopeA, slopeB := in.diff(argument(a)), in.diff(argument(b))
	if slopeA.Has(in.x) || slopeB.Has(in.x) {
		return nil
	}
	ratio := k.Div(slopeB, slopeA)
	if !looksNegative(k, ratio) {
		return []func() cas.Expr{func() cas.Expr { return in.wholeLog(k.Add(k.Mul(anyRoot(k, ratio, 2), a.Expr()), b.Expr())) }}
	}
	scaled, total := k.Mul(anyRoot(k, ratio.Neg(), 2), a.Expr()), k.Sub(argument(b), k.Mul(ratio, argument(a)))
	return []func() cas.Expr{
		func() cas.Expr { return k.Call("arcsin", k.Div(scaled, anyRoot(k, total, 2))) },
		func() cas.Expr { return k.Call("arctan", k.Div(scaled, b.Expr())) },
	}
}

func looksNegative(k *cas.Context, c cas.Expr) bool { return sign(k, c) < 0 }

// wholeLog returns the logarithm of u, with its sign but without its constant
// factor.
func (in *integrator) wholeLog(u cas.Expr) cas.Expr {
	rest := in.withoutFactor(u)
	for _, a := range rest.Atoms() {
		if a.IsRoot() && !a.Has(in.x) {
			if reduced := in.k.Div(rest, a.Expr()); reduced.Size() < rest.Size() {
				rest = reduced.Num()
			}
		}
	}
	return in.k.Ln(rest)
}

// linearPole integrates term, a constant over p*y with a linear p.
func (in *integrator) linearPole(term, y cas.Expr, q, p cas.Poly) (cas.Expr, bool) {
	k := in.k
	e := k.Div(p[0], p[1]).Neg()
	value, offset := k.PolyEval(q, e), k.Sub(in.x, e)
	if value.IsZero() {
		return cas.Expr{}, false
	}
	tangent := k.Add(k.Mul(k.PolyEval(k.PolyDeriv(q), e), offset), k.Scale(value, 2, 1))
	if looksNegative(k, value) {
		if q[1].IsZero() && e.IsZero() {
			return in.fit(term, in.arc(y, value))
		}
		return in.fit(term, in.arc(k.Div(tangent, y), k.Scale(value, 4, 1)))
	}
	top := k.Add(tangent, k.Mul(cas.Int(2), anyRoot(k, value, 2), y))
	return in.fit(term, k.Sub(in.wholeLog(top), in.log(offset)))
}

// quadraticPole integrates term, a linear function over p*y with a quadratic p.
func (in *integrator) quadraticPole(term, y cas.Expr, q, p cas.Poly) (cas.Expr, bool) {
	k := in.k
	// The discriminant of Q - m*p, as a polynomial in m.
	mixed := k.Sub(k.Scale(k.Add(k.Mul(q[2], p[0]), k.Mul(q[0], p[2])), 4, 1), k.Mul(cas.Int(2), q[1], p[1]))
	pencil := cas.Poly{discriminant(k, q), mixed, discriminant(k, p)}
	d := discriminant(k, pencil)
	if d.IsZero() || looksNegative(k, d) {
		return cas.Expr{}, false
	}
	root := anyRoot(k, d, 2)
	var ws, ds, numerators []cas.Expr
	for _, r := range []cas.Expr{root, root.Neg()} {
		square := k.PolySub(q, k.PolyScale(p, k.Div(k.Sub(r, mixed), k.Scale(pencil[2], 2, 1))))
		if len(square) == 0 {
			return cas.Expr{}, false
		}
		w, d := y, square.Lead()
		if len(square) == 3 {
			w, d = k.Div(k.Add(in.x, k.Div(square[1], k.Scale(d, 2, 1))), y), k.Inv(d)
		}
		ws, ds = append(ws, w), append(ds, d)
		numerators = append(numerators, k.Div(in.diff(w), k.Sub(k.Mul(w, w), d)))
	}
	rows := make([][]cas.Expr, 2)
	for _, e := range append(numerators, term) {
		line, ok := k.Coeffs(k.Mul(e, y, k.PolyEval(p, in.x)), in.x)
		if !ok {
			return cas.Expr{}, false
		}
		rows[0], rows[1] = append(rows[0], line.At(0)), append(rows[1], line.At(1))
	}
	c, ok := k.SolveLinear([][]cas.Expr{rows[0][:2], rows[1][:2]}, []cas.Expr{rows[0][2], rows[1][2]})
	if !ok {
		return cas.Expr{}, false
	}
	return k.Add(k.Mul(c[0], in.arc(ws[0], ds[0])), k.Mul(c[1], in.arc(ws[1], ds[1]))), true
}
