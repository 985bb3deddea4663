package integrate

import (
	"slices"

	"odekernel/cas"
)

// Functions of s = sin(u) and c = cos(u), times u'. By Bioche's rules one that
// is odd in c is integrated in t = s, one odd in s in t = c, and one that is
// even in both together in t = tan(u). Any rational function is a sum of three
// such, and is also rational in t = tan(u/2); the shorter result is taken.

// A trigChange is one of these substitutions.
type trigChange int

const (
	bySine trigChange = iota
	byCosine
	byTangent
	byHalfAngle
)

func (in *integrator) trigAtoms(atoms []*cas.Atom) []*cas.Atom {
	return slices.DeleteFunc(in.functions(atoms), func(a *cas.Atom) bool { return !a.IsTrig() })
}

// angles returns the angles of the sines and cosines of f that depend on x.
func (in *integrator) angles(f cas.Expr) []cas.Expr {
	var angles []cas.Expr
	for _, a := range in.trigAtoms(f.AllAtoms()) {
		if !slices.ContainsFunc(angles, argument(a).Equal) {
			angles = append(angles, argument(a))
		}
	}
	return angles
}

// byTrigSubstitution integrates f if it is u' times a function of sin(u) and cos(u).
func (in *integrator) byTrigSubstitution(f cas.Expr) (split, bool) {
	k := in.k
	angles := in.angles(f)
	if len(angles) > 1 && !in.isHyperexponentialSum(f) {
		if g := k.Simplify(f); len(in.angles(g)) < len(angles) {
			return in.integrate(g), true
		}
		if g := in.inOnePhase(f); len(in.angles(g)) == 1 {
			return in.integrate(g), true
		}
	}
	if len(angles) == 0 || in.changes >= maxChanges {
		return split{}, false
	}
	// Of nested angles the innermost is tried.
	u, angle := angles[0], in.fresh(f)
	du := in.diff(u)
	if du.IsZero() {
		return split{}, false
	}
	g := replaceTrig(k, k.Div(f, du), u, k.Sin(angle), k.Cos(angle))
	if g.Has(in.x) {
		return split{}, false
	}
	s, ok := in.over(angle).periodic(g)
	if !ok {
		return split{}, false
	}
	return in.changedBack(f, k.Subs(s.closed, angle, u), s.rest, angle, u), true
}

// inOnePhase writes the angles of f that differ by a constant from an angle of
// its denominator through that one.
func (in *integrator) inOnePhase(f cas.Expr) cas.Expr {
	k := in.k
	u := append(in.angles(k.Den(f)), in.angles(f)...)[0]
	for _, v := range in.angles(f) {
		if phase := k.Sub(v, u); !phase.IsZero() && !phase.Has(in.x) {
			waves, sin, cos := []cas.Expr{k.Sin(u), k.Cos(u)}, k.Sin(phase), k.Cos(phase)
			f = replaceTrig(k, f, v, k.Dot(waves, []cas.Expr{cos, sin}), k.Dot(waves, []cas.Expr{sin.Neg(), cos}))
		}
	}
	return f
}

func replaceTrig(k *cas.Context, e, u, sin, cos cas.Expr) cas.Expr {
	return k.Replace(e, func(a *cas.Atom) (cas.Expr, bool) {
		switch {
		case !a.IsTrig() || !argument(a).Equal(u):
			return cas.Expr{}, false
		case a.Is("sin"):
			return sin, true
		}
		return cos, true
	})
}

// periodic integrates a function of sin(x) and cos(x).
func (in *integrator) periodic(f cas.Expr) (split, bool) {
	k := in.k
	if len(in.angles(f)) > 1 || len(in.functions(f.Atoms())) > len(in.trigAtoms(f.Atoms())) {
		return in.nestedPeriodic(f)
	}
	sin, cos := k.Sin(in.x), k.Cos(in.x)
	p, ok := k.Coeffs(f, cos)
	if !ok {
		return in.changeTrig(f, byHalfAngle)
	}
	even := k.Scale(k.Add(p.At(0), k.Subs(p.At(0), sin, sin.Neg())), 1, 2)
	if len(p) == 2 && !even.IsZero() && even.Equal(p[0]) && inDenominator(f, in.x) && !f.IsComplex() &&
		k.Subs(p[1], sin, sin.Neg()).Equal(p[1].Neg()) {
		return in.changeTrig(f, byTangent)
	}
	var s split
	parts := 0
	for change, part := range []cas.Expr{k.Mul(p.At(1), cos), k.Sub(p.At(0), even), even} {
		if part.IsZero() {
			continue
		}
		parts++
		s = in.sum(s, in.parityPart(part, trigChange(change)))
	}
	if parts > 1 && (!s.isClosed() || in.countPrimitives(s.closed) > 1) || !s.isClosed() {
		if half, ok := in.changeTrig(f, byHalfAngle); ok && half.isClosed() &&
			(!s.isClosed() || in.countPrimitives(half.closed) < in.countPrimitives(s.closed)) {
			return half, true
		}
	}
	return s, true
}

// nestedPeriodic integrates an f that has sin(x) or cos(x) within other functions.
func (in *integrator) nestedPeriodic(f cas.Expr) (best split, found bool) {
	k := in.k
	cos := k.Cos(in.x)
	if bases, _ := radicands(in.functions(f.Atoms())); len(bases) == 1 &&
		(bases[0].Equal(k.Add(one, cos)) || bases[0].Equal(k.Sub(one, cos))) && k.IsFormal() {
		// 1 + cos(x) and 1 - cos(x) are squares in the half angle.
		t := in.fresh(f)
		s, c := k.Sin(t), k.Cos(t)
		g := replaceTrig(k, f, in.x, k.Mul(cas.Int(2), s, c), k.Sub(k.Mul(c, c), k.Mul(s, s)))
		if half := in.change(f, k.Scale(g, 2, 1), t, k.Scale(in.x, 1, 2)); half.isClosed() {
			return half, true
		}
	}
	for _, change := range []trigChange{bySine, byCosine, byTangent} {
		s, ok := in.changeTrig(f, change)
		if ok && (!found || s.isClosed() && (!best.isClosed() || in.countPrimitives(s.closed) < in.countPrimitives(best.closed))) {
			best, found = s, true
		}
		if found && (!best.isClosed() || in.countPrimitives(best.closed) < 2) {
			break
		}
	}
	return best, found
}

// parityPart integrates a rational function that has the symmetry which the
// change asks for.
func (in *integrator) parityPart(f cas.Expr, change trigChange) split {
	k := in.k
	if p, ok := k.Coeffs(f, k.Sin(in.x)); ok && change == byTangent {
		return split{closed: in.evenSinePowers(p)}
	}
	if change == bySine && inDenominator(f, in.x) {
		// Odd in both, as tan(x) is: any change serves, and one may be much simpler.
		if s, ok := in.changeTrig(f, byCosine); ok && s.isClosed() {
			return s
		}
	}
	if s, ok := in.changeTrig(f, change); ok {
		return s
	}
	return split{rest: f}
}

// evenSinePowers integrates p(sin(x)) by the reduction formula
// n*Int(s^n) = -s^(n-1)*c + (n-1)*Int(s^(n-2)).
func (in *integrator) evenSinePowers(p cas.Poly) cas.Expr {
	k := in.k
	p, q := slices.Clone(p), make(cas.Poly, len(p))
	for n := p.Degree(); n > 1; n -= 2 {
		q[n-1] = k.Scale(p[n], -1, n)
		p[n-2] = k.Add(p[n-2], k.Scale(p[n], n-1, n))
	}
	return k.Add(k.Mul(p[0], in.x), k.Mul(k.PolyEval(q.Trim(), k.Sin(in.x)), k.Cos(in.x)))
}

func (in *integrator) countPrimitives(e cas.Expr) int {
	return len(in.strangers(e, nil))
}

// changeTrig integrates f by the change, if that leaves a function of t alone.
func (in *integrator) changeTrig(f cas.Expr, change trigChange) (split, bool) {
	k, t := in.k, in.fresh(f)
	sin, cos := k.Sin(in.x), k.Cos(in.x)
	secant2 := k.Add(one, k.Mul(t, t))
	var g, u cas.Expr
	switch change {
	case bySine:
		g, u = k.Subs(k.Div(f, cos), sin, t), sin
	case byCosine:
		// The complementary angle lets the normal form remove sin(x)^2.
		g, u = k.Subs(k.Div(replaceTrig(k, f, in.x, cos, sin), cos.Neg()), sin, t), cos
	case byTangent:
		secant := k.Sqrt(secant2)
		g, u = k.Div(replaceTrig(k, f, in.x, k.Div(t, secant), k.Inv(secant)), secant2), k.Div(sin, cos)
		if g.Has(secant) {
			return split{}, false
		}
	case byHalfAngle:
		g = replaceTrig(k, f, in.x, k.Div(k.Scale(t, 2, 1), secant2), k.Div(k.Sub(one, k.Mul(t, t)), secant2))
		g, u = k.Div(k.Scale(g, 2, 1), secant2), k.Div(k.Sub(one, cos), sin)
	}
	if g.Has(in.x) {
		return split{}, false
	}
	s := in.over(t).integrate(g)
	return in.changedBack(f, in.backToAngle(s.closed, t, u, change), s.rest, t, u), true
}

// backToAngle puts u for t in e, and writes the logarithms and arctangents
// that this makes as a textbook does.
func (in *integrator) backToAngle(e, t, u cas.Expr, change trigChange) cas.Expr {
	k := in.k
	if change < byTangent {
		return k.Subs(in.pairLogs(e, t, change), t, u)
	}
	tangent, angle := u, in.x
	if change == byHalfAngle {
		angle = k.Scale(in.x, 1, 2)
		tangent = k.Tan(angle)
	}
	var terms []cas.Expr
	inner := in.over(t)
	for _, a := range inner.strangers(e, nil) {
		c, rest, ok := inner.termIn(e, a.Expr())
		if !ok {
			continue
		}
		var image cas.Expr
		p, _ := k.Coeffs(argument(a), t)
		switch {
		case a.Is("arctan") && argument(a).Equal(t):
			image = angle
		case a.Is("ln") && len(p) > 0 && (k.IsFormal() || len(p) > 2 || change == byTangent):
			image = in.homogeneousLog(p, change)
		default:
			image = k.Subs(a.Expr(), t, tangent)
		}
		e, terms = rest, append(terms, k.Mul(c, image))
	}
	return k.Add(append(terms, k.Subs(e, t, u))...)
}

// homogeneousLog returns ln(p(t)) through polynomials in sin(x) and cos(x).
func (in *integrator) homogeneousLog(p cas.Poly, change trigChange) cas.Expr {
	k, n := in.k, p.Degree()
	sin, cos := k.Sin(in.x), k.Cos(in.x)
	if change == byTangent {
		return k.Sub(in.log(k.Mul(k.PolyEval(p, k.Div(sin, cos)), k.PowInt(cos, n))), k.Scale(k.Ln(cos), n, 1))
	}
	if n%2 == 1 {
		return k.Scale(in.homogeneousLog(k.PolyMul(p, p), change), 1, 2)
	}
	base := k.Add(one, cos)
	return k.Sub(in.log(k.Mul(k.PolyEval(p, k.Div(sin, base)), k.PowInt(base, n/2))), k.Scale(k.Ln(base), n, 2))
}

// pairLogs rewrites a*ln(1 + t) + b*ln(1 - t) in e as
// (a - b)*ln(1 + t) + 2*b*ln(v), where v is the cofunction of t.
func (in *integrator) pairLogs(e, t cas.Expr, change trigChange) cas.Expr {
	k := in.k
	if change >= byTangent {
		return e
	}
	function, cofunction := k.Sin(in.x), k.Cos(in.x)
	if change == byCosine {
		function, cofunction = cofunction, function
	}
	take := func(u cas.Expr) cas.Expr {
		for _, a := range e.Atoms() {
			if a.Is("ln") && (argument(a).Equal(u) || argument(a).Equal(u.Neg())) {
				if p, ok := k.Coeffs(e, a.Expr()); ok && len(p) == 2 && !p[1].Has(t) {
					e = p[0]
					return p[1]
				}
			}
		}
		return cas.Expr{}
	}
	a, b := take(k.Add(t, one)), take(k.Sub(t, one))
	switch {
	case a.IsZero() && b.IsZero():
		return e
	case a.IsZero():
		return k.Add(e, k.Mul(b, k.Ln(k.Sub(one, function))))
	case a.Equal(b.Neg()) && !in.logarithms && !k.IsFormal():
		return k.Add(e, k.Mul(k.Scale(a, 2, 1), k.Ln(k.Div(k.Add(one, function), cofunction))))
	}
	return k.Add(e, k.Mul(k.Sub(a, b), k.Ln(k.Add(one, function))), k.Mul(k.Scale(b, 2, 1), k.Ln(cofunction)))
}
