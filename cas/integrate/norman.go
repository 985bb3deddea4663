package integrate

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/modular"
)

// The Risch-Norman ansatz: an antiderivative is sought as
//
//	P/Q + sum of c*ln(p),
//
// where P is a polynomial of bounded degree in the atoms of the integrand and
// of their derivatives, p runs over the factors of its denominator, and Q has
// each of them once less unless it divides its own derivative. That is a linear
// problem in the coefficients, which is decided modulo a prime. Source: M.
// Bronstein, Symbolic Integration I, chapter 10.

// The limits of one ansatz.
const (
	maxGenerators = 8
	maxMonomials  = 200
	ansatzSteps   = 400_000
)

// A generator is an atom of the ansatz with its range of exponents.
type generator struct {
	atom      cas.Expr
	growth    cas.Expr // the logarithmic derivative
	low, high int
}

// byAnsatz integrates f completely or declines.
func (in *integrator) byAnsatz(f cas.Expr) (s split, ok bool) {
	err := in.k.Share(ansatzSteps, func() { s.closed, ok = in.norman(f) })
	return s, ok && err == nil
}

func (in *integrator) norman(f cas.Expr) (cas.Expr, bool) {
	k := in.k
	atoms, ok := in.closure(f)
	if !ok {
		return cas.Expr{}, false
	}
	shape, roots := in.shape(f)
	scale, logs := in.ansatzDenominator(shape, roots)
	generators, count := make([]generator, len(atoms)), 1
	for i, a := range atoms {
		generators[i] = in.generator(a, shape, scale, len(atoms) > 1 && in.isTop(a, f))
		if count *= generators[i].high - generators[i].low + 1; count > maxMonomials {
			return cas.Expr{}, false
		}
	}
	extras := make([]cas.Expr, 0, len(logs)+1)
	for _, p := range logs {
		extras = append(extras, k.Div(in.diff(p), p))
	}
	extras = append(extras, f)
	candidate := func(j int) cas.Expr {
		if j >= count {
			return in.log(logs[j-count])
		}
		m := scale
		for _, g := range generators {
			width := g.high - g.low + 1
			m, j = k.Mul(m, k.PowInt(g.atom, g.low+j%width)), j/width
		}
		return m
	}
	for _, c := range k.SolveAnsatz(cas.Ansatz{
		Unknowns: count + len(extras),
		Vars:     []cas.Expr{in.x},
		Rows: func(s *cas.Sample) ([][]uint64, bool) {
			k.Step(count)
			row, ok := in.ansatzRow(s, scale, generators, extras)
			return [][]uint64{row}, ok
		},
		Column: func(j int) []cas.Expr {
			if j >= count {
				return extras[j-count : j-count+1]
			}
			return []cas.Expr{in.diff(candidate(j))}
		},
	}) {
		if last := len(c) - 1; !c[last].IsZero() {
			var terms []cas.Expr
			for j, coefficient := range c[:last] {
				if !coefficient.IsZero() {
					terms = append(terms, k.Mul(coefficient, candidate(j)))
				}
			}
			return k.Add(terms...).Neg(), true
		}
	}
	return cas.Expr{}, false
}

// ansatzRow returns the values at a point of the derivatives of all monomials
// times scale, the first generator running fastest, and then of the extras.
func (in *integrator) ansatzRow(s *cas.Sample, scale cas.Expr, generators []generator, extras []cas.Expr) ([]uint64, bool) {
	value, ok := s.Value(scale)
	slope, hasSlope := s.Slope(scale, in.x)
	if !ok || !hasSlope {
		return nil, false
	}
	values, slopes := []uint64{value}, []uint64{slope}
	for _, g := range generators {
		t, ok := s.Value(g.atom)
		growth, hasGrowth := s.Value(g.growth)
		if !ok || !hasGrowth {
			return nil, false
		}
		size := len(values) * (g.high - g.low + 1)
		nextValues, nextSlopes := make([]uint64, 0, size), make([]uint64, 0, size+len(extras))
		power := modular.Pow(t, uint64(g.low))
		for n := g.low; n <= g.high; n++ {
			rate := modular.Mul(uint64(n), growth)
			for i, v := range values {
				nextValues = append(nextValues, modular.Mul(v, power))
				nextSlopes = append(nextSlopes, modular.Mul(modular.Add(slopes[i], modular.Mul(v, rate)), power))
			}
			power = modular.Mul(power, t)
		}
		values, slopes = nextValues, nextSlopes
	}
	for _, e := range extras {
		v, ok := s.Value(e)
		if !ok {
			return nil, false
		}
		slopes = append(slopes, v)
	}
	return slopes, true
}

// closure returns the atoms of f that depend on x and those of their
// derivatives, but no higher derivatives of arbitrary functions.
func (in *integrator) closure(f cas.Expr) ([]*cas.Atom, bool) {
	x, _ := in.x.Atom()
	atoms := append([]*cas.Atom{x}, in.functions(f.Atoms())...)
	for i := 1; i < len(atoms) && len(atoms) <= maxGenerators; i++ {
		for _, a := range in.functions(in.derivative(atoms[i]).Atoms()) {
			if !in.isArbitrary(a) && !contains(atoms, a) {
				atoms = append(atoms, a)
			}
		}
	}
	return atoms, len(atoms) <= maxGenerators
}

// shape returns the expression by which P and Q are bounded: f, or f*b if it is
// a multiple of a root of b. The derivative of that root divides by b, and
// where b is algebraic the normal form would inflate this to the norm of b.
func (in *integrator) shape(f cas.Expr) (shape cas.Expr, roots []*cas.Atom) {
	for _, a := range in.outermostFirst(f) {
		if !a.IsRoot() || !in.isTop(a, f) {
			continue
		}
		if p, ok := in.k.Coeffs(f, a.Expr()); ok && p.At(0).IsZero() {
			if g := in.k.Mul(f, argument(a)); g.Size() < f.Size() {
				return g, []*cas.Atom{a}
			}
		}
	}
	return f, nil
}

// ansatzDenominator returns 1/Q and the arguments of the logarithms, for a shape
// f that has been multiplied by the radicands of the roots.
func (in *integrator) ansatzDenominator(f cas.Expr, roots []*cas.Atom) (scale cas.Expr, logs []cas.Expr) {
	k := in.k
	scale = one
	for _, d := range f.DenFactors() {
		if !d.Base.Has(in.x) {
			continue
		}
		growth := k.Div(in.diff(d.Base), d.Base)
		special := poleOrder(growth, d.Base) == 0
		if !special {
			logs = append(logs, d.Base)
		}
		// Where a square root vanishes, a pole of the integral shows one power higher.
		if special || slices.ContainsFunc(in.functions(append(growth.Atoms(), roots...)), func(a *cas.Atom) bool {
			return hasConjugate(a) && poleOrder(k.Inv(k.PowInt(a.Expr(), a.Index())), d.Base) > 0
		}) {
			d.Exp++
		}
		scale = k.Mul(scale, k.PowInt(d.Base, 1-d.Exp))
	}
	// A root of an algebraic expression hides the zeros of that expression's norm.
	for _, a := range in.functions(f.Atoms()) {
		if a.IsRoot() && argument(a).NumTerms() == 2 && slices.ContainsFunc(in.functions(argumentAtoms(a)), hasConjugate) {
			for _, d := range in.growth(a).DenFactors() {
				if d.Base.Has(in.x) && poleOrder(scale, d.Base) == 0 {
					scale = k.Div(scale, d.Base)
				}
			}
		}
	}
	return scale, logs
}

// generator bounds the exponents of the atom a in P.
func (in *integrator) generator(a *cas.Atom, f, scale cas.Expr, top bool) generator {
	k, t := in.k, a.Expr()
	g := generator{atom: t, growth: k.Div(in.derivative(a), t)}
	num, _ := in.coeffs(f.Num(), t)
	den, _ := in.coeffs(k.Den(f), t)
	q, _ := in.coeffs(k.Den(scale), t)
	g.high = max(num.Degree()-den.Degree(), 0) + q.Degree()
	switch {
	case hasConjugate(a):
		g.high = a.Index() - 1
		if top && a.IsRoot() && len(den) == 1 {
			g.low, g.high = lowestPower(num), num.Degree()
		}
	case a.Is("exp"):
		if top && lowestPower(den) == den.Degree() {
			g.low, g.high = lowestPower(num), num.Degree()
		}
	case !in.isArbitrary(a):
		g.high++
	}
	return g
}

func lowestPower(p cas.Poly) int {
	return slices.IndexFunc(p, func(c cas.Expr) bool { return !c.IsZero() })
}
