package odsolve

// An equation that is Clairaut's in the variables X(x), Y(y) has a derivative with
// the factor y'' = (X''/X')*y' - (Y''/Y')*y'^2, and its constant is the slope dY/dX.

import (
	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

// byClairautChange looks for variables X(x) and Y(y), powers or exponentials, in
// which the solutions are straight lines or parabolas.
func byClairautChange(s *solver, eq intfactor.Equation) answer {
	k, x, y, slope := s.k, eq.X, eq.Y, cas.Primed(eq.Y, 1)
	f := eq.Expr.Num()
	one := cas.Int(1)
	ofX, ofY := []cas.Expr{k.Inv(x), one}, []cas.Expr{k.Inv(y), one}
	for _, atom := range f.Atoms() {
		if atom.Is("sin") && atom.Has(y) && !atom.Has(x, slope) {
			tangent := k.Tan(atom.Args()[0])
			ofY = append(ofY, tangent, k.Inv(tangent))
		}
	}
	// The terms of y'' = A(x)*y' + B(y)*y'^2 + c/Y', for Y = y and y^2, and the
	// one that Y = (x^m*y)^n adds.
	var terms []cas.Expr
	for _, a := range ofX {
		terms = append(terms, k.Mul(a, slope))
	}
	for _, b := range ofY {
		terms = append(terms, k.Mul(b, slope, slope))
	}
	forces := len(terms)
	terms = append(terms, one, k.Inv(y), k.Div(y, k.Mul(x, x)))

	weights, ok := secondOrderFit(k, eq, terms)
	if !ok {
		return answer{}
	}
	second := k.Dot(weights, terms)
	var value cas.Expr
	if weights[len(terms)-1].IsZero() {
		a, b := k.Dot(weights[:len(ofX)], ofX), k.Dot(weights[len(ofX):forces], ofY)
		mu := k.Inv(k.Mul(integrate.Exp(k, a, x), integrate.Exp(k, b, y)))
		force := k.Mul(mu, k.Dot(weights[forces:], terms[forces:]))
		if force.Has(y) {
			return answer{}
		}
		value = k.Div(k.Add(s.constant(), integrate.Integrate(k, force, x)), mu)
	} else if value, ok = s.logarithmicSlope(x, y, second); !ok {
		return answer{}
	}
	step := trace.New(StepClairautChange, cas.Primed(y, 2), second, slope, value)
	return curvesOf(k, k.Subs(eq.Expr, slope, value), constantNamed(s.minted), y).after(step)
}

// logarithmicSlope integrates the given second derivative once, if that is an equation for y'/y.
func (s *solver) logarithmicSlope(x, y, second cas.Expr) (cas.Expr, bool) {
	k, u := s.k, s.unknown()
	rate := k.Sub(k.Div(k.Subs(second, cas.Primed(y, 1), k.Mul(u, y)), y), k.Mul(u, u))
	if rate.Has(y) {
		return rate, false
	}
	found := s.solveODE(firstOrder(x, u, rate))
	if !found.found() || found.solutions[0].Form != Explicit {
		return rate, false
	}
	return k.Mul(found.solutions[0].Relations[0].Rhs, y), true
}

// secondOrderFit returns constant weights such that, on the solutions of eq, the
// second derivative is the sum of weights*terms.
func secondOrderFit(k *cas.Context, eq intfactor.Equation, terms []cas.Expr) ([]cas.Expr, bool) {
	x, y, slope := eq.X, eq.Y, cas.Primed(eq.Y, 1)
	f := eq.Expr.Num()
	var entries []cas.Expr
	var places []int
	bend := k.Diff(f, slope)
	for i, term := range terms {
		if f.Has(x) || !term.Has(x) {
			entries, places = append(entries, k.Mul(term, bend)), append(places, i)
		}
	}
	entries = append(entries, slopeDerivative(k, f, x, y))
	clearing := cas.Int(1)
	for _, e := range entries {
		if len(e.DenFactors()) > 0 {
			clearing = k.Mul(clearing, k.Den(k.Mul(clearing, e)))
		}
	}
	for i, e := range entries {
		entries[i] = k.Mul(clearing, e)
	}
	entries, ok := remainders(k, f, entries...)
	if !ok {
		return nil, false
	}
	columns := make([][]cas.Expr, len(entries))
	for i, e := range entries {
		columns[i] = []cas.Expr{e}
	}
	for _, v := range k.Relations(columns, x, y, slope) {
		if last := v[len(places)]; !last.IsZero() {
			weights := make([]cas.Expr, len(terms))
			for j, i := range places {
				weights[i] = k.Div(v[j], last)
			}
			return weights, true
		}
	}
	return nil, false
}

// curvesOf returns the families of curves in f = 0: its factors that hold both
// the constant and y.
func curvesOf(k *cas.Context, f, c, y cas.Expr) (a answer) {
	for _, factor := range factorsWith(k, f, c) {
		if factor.Has(y) {
			a.solutions = append(a.solutions, implicit(factor, cas.Expr{}))
		}
	}
	return a
}
