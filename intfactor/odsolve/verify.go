package odsolve

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/solve"
	"odekernel/intfactor"
)

// A proof says how well a solution is known to hold. Later ones are stronger.
type proof int

const (
	unproved    proof = iota
	numerically       // the residual vanishes at random points of some open set
	locally           // it is zero for one choice of the signs of roots
	exactly
)

// maxSigns bounds the signum atoms whose signs are tried in all combinations.
const maxSigns = 4

// Test puts a solution of any form into eq. It returns 0 if the solution holds
// on some open set, and the residual otherwise.
func Test(k *cas.Context, eq intfactor.Equation, solution Solution) cas.Expr {
	residual, p := check(k, eq, solution)
	if p != unproved {
		return cas.Expr{}
	}
	return k.Strict().Simplify(residual)
}

// verify returns how well a solution of eq holds. A general solution must also
// have as many independent constants as it has integrations.
func (s *solver) verify(eq intfactor.Equation, solution Solution) (p proof) {
	s.attempt(verifyShare, func() {
		if solution.Singular || isGeneral(s.k, eq, solution) {
			_, p = check(s.k, eq, solution)
		}
	})
	return p
}

// check returns the residual of a solution and the proof that it is zero.
func check(k *cas.Context, eq intfactor.Equation, solution Solution) (cas.Expr, proof) {
	k = k.Strict()
	residual, constraint := substitute(k, eq, solution)
	if residual.IsZero() {
		return residual, exactly
	}
	if constraint.IsZero() {
		return residual, prove(k, residual)
	}
	for _, restricted := range restrictions(k, residual, constraint, append(constantsOf(eq, solution), eq.Y, eq.X)) {
		if p := prove(k, restricted); p != unproved {
			return cas.Expr{}, p
		}
	}
	return residual, unproved
}

// prove decides whether a residual vanishes. The formal rules for roots and
// logarithms hold only where their arguments are positive, which may be
// nowhere; so a formal proof counts only if the numbers do not contradict it.
func prove(k *cas.Context, residual cas.Expr) proof {
	if k.IsZero(residual) {
		return exactly
	}
	numbers := k.Vanishes(residual)
	switch {
	case numbers == cas.NonZero:
		return unproved
	case vanishesFormally(k.Formal(), residual), numbers == cas.Zero && conjugateVanishes(k, residual):
		return locally
	case numbers == cas.Zero:
		return numerically
	}
	return unproved
}

// vanishesFormally reports whether the formal rules make e zero, for some
// choice of the signs in it.
func vanishesFormally(k *cas.Context, e cas.Expr) bool {
	signs := atomsWhere(e, func(a *cas.Atom) bool { return a.Is("signum") })
	signs = signs[:min(len(signs), maxSigns)]
	for choice := range 1 << len(signs) {
		values := make([]cas.Expr, len(signs))
		for i := range values {
			values[i] = cas.Int(1 - 2*(choice>>i&1))
		}
		isZero := false
		if k.Try(func() { isZero = k.IsZero(withoutLambertLogs(k, k.Rebuild(k.Strict().SubsAll(e, signs, values)))) }) == nil && isZero {
			return true
		}
	}
	return false
}

// withoutLambertLogs uses ln(W(z)) = ln(z) - W(z).
func withoutLambertLogs(k *cas.Context, e cas.Expr) cas.Expr {
	for _, w := range atomsWhere(e, func(a *cas.Atom) bool { return a.Is("LambertW") && len(a.Args()) == 1 }) {
		atom, _ := w.Atom()
		e = k.Subs(e, k.Ln(w), k.Sub(k.Ln(atom.Args()[0]), w))
	}
	return e
}

// conjugateVanishes reports whether e = a + b*r, for a square root r, has
// a^2 = b^2*r^2. Then e is zero wherever r has the right sign.
func conjugateVanishes(k *cas.Context, e cas.Expr) (vanishes bool) {
	for _, r := range e.Atoms() {
		if p, ok := k.Coeffs(e.Num(), r.Expr()); ok && !vanishes && isRoot(r) && r.Index() == 2 && p.Degree() == 1 {
			_ = k.Share(tidyShare, func() { // too costly a proof is no proof
				vanishes = vanishesFormally(k.Formal(), k.Sub(k.Mul(p[0], p[0]), k.Mul(p[1], p[1], r.Args()[0])))
			})
		}
	}
	return vanishes
}

// substitute returns a residual that must vanish wherever constraint does.
func substitute(k *cas.Context, eq intfactor.Equation, solution Solution) (residual, constraint cas.Expr) {
	switch solution.Form {
	case Parametric:
		x, jets := parametricJets(k, eq, solution, eq.Order)
		return k.SubsAll(eq.Expr, append(jetSymbols(eq.Y, 0, eq.Order), eq.X), append(jets, x)), cas.Expr{}
	case Transformed:
		image := pullBack(k, eq, solution)
		if cas.Order(image, eq.Y) >= eq.Order || len(constantsOf(eq, solution)) == 0 {
			return image, eq.Expr
		}
		solution = implicit(image, cas.Expr{})
	default:
	}
	order, jets, constraint := relationJets(k, eq, solution.Relations[0], eq.Order)
	if order > eq.Order {
		return solution.Relations[0].zero(k), eq.Expr
	}
	return k.SubsAll(eq.Expr, jetSymbols(eq.Y, order, eq.Order), jets), constraint
}

// jetSymbols lists the derivatives of y of the orders from low to high.
func jetSymbols(y cas.Expr, low, high int) []cas.Expr {
	var symbols []cas.Expr
	for order := low; order <= high; order++ {
		symbols = append(symbols, cas.Primed(y, order))
	}
	return symbols
}

// relationJets differentiates a relation. It returns the order of the
// relation, the derivatives of y from that order up to high, and, unless the
// relation is explicit, the expression that is zero on it.
func relationJets(k *cas.Context, eq intfactor.Equation, r Relation, high int) (order int, jets []cas.Expr, constraint cas.Expr) {
	order = max(cas.Order(r.Lhs, eq.Y), cas.Order(r.Rhs, eq.Y), 0)
	top := cas.Primed(eq.Y, order)
	lower := append(jetSymbols(eq.Y, 0, order-1), eq.X)
	rates := append(jetSymbols(eq.Y, 1, order), cas.Int(1))
	along := func(e cas.Expr) cas.Expr { return k.Derive(e, lower, rates) }
	if r.Lhs.Equal(top) && !r.Rhs.Has(top) {
		jets = []cas.Expr{r.Rhs}
		if order > 0 {
			rates[order-1] = r.Rhs
		}
	} else {
		jets, constraint = []cas.Expr{top}, r.zero(k)
		rate := k.Div(along(constraint), k.Diff(constraint, top)).Neg()
		lower, rates = append(lower, top), append(rates, rate)
	}
	for order+len(jets) <= high {
		jets = append(jets, along(jets[len(jets)-1]))
	}
	return order, jets, constraint
}

// parametricJets returns x and the derivatives of y up to order high, in _T.
func parametricJets(k *cas.Context, eq intfactor.Equation, solution Solution, high int) (x cas.Expr, jets []cas.Expr) {
	x = solution.Relations[0].Rhs
	speed := k.Diff(x, parameterT)
	jets = []cas.Expr{k.Subs(solution.Relations[1].Rhs, eq.X, x)}
	for len(jets) <= high {
		jets = append(jets, k.Div(k.Diff(jets[len(jets)-1], parameterT), speed))
	}
	return x, jets
}

// pullBack writes the equation of a transformed solution in x and y.
func pullBack(k *cas.Context, eq intfactor.Equation, solution Solution) cas.Expr {
	u, order := solution.Relations[1].Rhs, solution.order(eq.Y)
	speed := k.Total(u, eq.X, eq.Y)
	jets := []cas.Expr{solution.Relations[2].Rhs}
	for len(jets) <= order {
		jets = append(jets, k.Div(k.Total(jets[len(jets)-1], eq.X, eq.Y), speed))
	}
	return k.SubsAll(solution.Relations[0].zero(k), append(jetSymbols(unknownV, 0, order), variableU), append(jets, u))
}

// restrictions returns forms that e takes where constraint is zero. The
// constraint is solved for one of the symbols or for a derivative, or else
// divided out.
func restrictions(k *cas.Context, e, constraint cas.Expr, symbols []cas.Expr) []cas.Expr {
	y := symbols[len(symbols)-2]
	if order := cas.Order(constraint, y); order > 0 {
		symbols = slices.Insert(slices.Clone(symbols), len(symbols)-2, cas.Primed(y, order))
	}
	if !e.Has(symbols[:len(symbols)-2]...) && constraint.Has(symbols[:len(symbols)-2]...) {
		return []cas.Expr{e} // what e lacks can absorb the constraint
	}
	for _, v := range symbols {
		if root, ok := linearRoot(k, constraint, v); ok {
			return []cas.Expr{k.Subs(e, v, root)}
		}
	}
	if rests, ok := remainders(k, constraint, e.Num()); ok && k.IsZero(rests[0]) {
		return rests
	}
	var forms []cas.Expr
	for _, v := range symbols {
		_ = k.Share(tidyShare, func() { // a symbol that cannot be isolated gives way to the next
			roots, _ := solve.For(k.Formal(), constraint, v)
			for _, root := range roots {
				forms = append(forms, k.Subs(e, v, root))
			}
		})
		if len(forms) > 0 {
			return forms
		}
	}
	return []cas.Expr{e}
}

// isGeneral reports whether the constants of a solution move the initial
// values that are left to it independently of one another.
func isGeneral(k *cas.Context, eq intfactor.Equation, solution Solution) bool {
	order, constants := solution.order(eq.Y), constantsOf(eq, solution)
	if solution.Form == Transformed {
		return 0 < order && order < eq.Order
	}
	if len(constants) != eq.Order-order || len(constants) == 0 {
		return false
	}
	var jets []cas.Expr
	var variation func(jet int, c cas.Expr) cas.Expr // of a derivative of y at fixed x
	if solution.Form == Parametric {
		var x cas.Expr
		x, jets = parametricJets(k, eq, solution, eq.Order)
		variation = func(i int, c cas.Expr) cas.Expr { return k.Sub(k.Diff(jets[i], c), k.Mul(jets[i+1], k.Diff(x, c))) }
	} else {
		var constraint cas.Expr
		_, jets, constraint = relationJets(k, eq, solution.Relations[0], eq.Order-1)
		if top := cas.Primed(eq.Y, order); !constraint.IsZero() {
			if len(constants) == 1 {
				return !k.FreeOf(constraint, constants[0]) && !k.FreeOf(constraint, top)
			}
			slope := k.Diff(constraint, top)
			variation = func(i int, c cas.Expr) cas.Expr {
				return k.Sub(k.Mul(slope, k.Diff(jets[i], c)), k.Mul(k.Diff(jets[i], top), k.Diff(constraint, c)))
			}
		} else {
			variation = func(i int, c cas.Expr) cas.Expr { return k.Diff(jets[i], c) }
		}
	}
	rows := make([][]cas.Expr, len(constants))
	for i := range rows {
		for _, c := range constants {
			rows[i] = append(rows[i], variation(i, c))
		}
	}
	return isRegular(k, rows)
}
