package odsolve

import (
	"iter"
	"slices"

	"odekernel/cas"
	"odekernel/cas/budget"
	"odekernel/cas/solve"
	"odekernel/intfactor"
	"odekernel/intfactor/internal/exprs"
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
	err := s.k.Share(verifyShare, func() {
		k := s.k.Strict()
		if c := curveOf(k, eq, solution); solution.Singular || c.isGeneral(k, eq, solution) {
			_, p = c.check(k, eq)
		}
	})
	s.limited = s.limited || budget.IsLimit(err)
	return p
}

// check returns the residual of a solution and the proof that it is zero.
func check(k *cas.Context, eq intfactor.Equation, solution Solution) (cas.Expr, proof) {
	return curveOf(k.Strict(), eq, solution).check(k.Strict(), eq)
}

func (c curve) check(k *cas.Context, eq intfactor.Equation) (cas.Expr, proof) {
	residual, constraint := c.residual(k, eq)
	if residual.IsZero() {
		return residual, exactly
	}
	if constraint.IsZero() {
		return residual, prove(k, residual)
	}
	for _, restricted := range restrictions(k, eq, residual, constraint, c.constants) {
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
	// A proof that costs too much gives way to a weaker one.
	holds := func(share int64, test func() bool) (ok bool) {
		return k.Share(share, func() { ok = test() }) == nil && ok
	}
	if holds(verifyShare/2, func() bool { return k.IsZero(residual) }) {
		return exactly
	}
	numbers := k.Vanishes(residual)
	switch {
	case numbers == cas.NonZero:
		return unproved
	case holds(2*tidyShare, func() bool { return vanishesFormally(k.Formal(), residual) }),
		numbers == cas.Zero && holds(tidyShare, func() bool { return conjugateVanishes(k, residual) }):
		return locally
	case numbers == cas.Zero:
		return numerically
	}
	return unproved
}

// vanishesFormally reports whether the formal rules make e zero, for some
// choice of the signs in it.
func vanishesFormally(k *cas.Context, e cas.Expr) bool {
	_, choices := zeroingSigns(k, e, func(signed cas.Expr) bool { return k.IsZero(withoutLambertLogs(k, k.Rebuild(signed))) })
	for range choices {
		return true
	}
	return false
}

// zeroingSigns returns the signum atoms of e, and the choices of 1 or -1 for
// them that make e pass the test isZero.
func zeroingSigns(k *cas.Context, e cas.Expr, isZero func(cas.Expr) bool) ([]cas.Expr, iter.Seq[[]cas.Expr]) {
	signs := atomsWhere(e, isSign)
	signs = signs[:min(len(signs), maxSigns)]
	return signs, func(yield func([]cas.Expr) bool) {
		for choice := range 1 << len(signs) {
			values := make([]cas.Expr, len(signs))
			for i := range values {
				values[i] = cas.Int(1 - 2*(choice>>i&1))
			}
			passes := false
			if k.Try(func() { passes = isZero(k.Strict().SubsAll(e, signs, values)) }) == nil && passes && !yield(values) {
				return
			}
		}
	}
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
func conjugateVanishes(k *cas.Context, e cas.Expr) bool {
	_, ok := rootValue(k, e, func(norm cas.Expr) bool { return vanishesFormally(k.Formal(), norm) })
	return ok
}

// rootValue returns the value -a/b that r has where e = a + b*r is zero, for a
// square root r whose norm a^2 - b^2*r^2 passes the test isZero.
func rootValue(k *cas.Context, e cas.Expr, isZero func(cas.Expr) bool) (cas.Expr, bool) {
	for _, r := range e.Atoms() {
		p, ok := k.Coeffs(e.Num(), r.Expr())
		if ok && r.IsRoot() && r.Index() == 2 && p.Degree() == 1 && isZero(k.Sub(k.Mul(p[0], p[0]), k.Mul(p[1], p[1], r.Args()[0]))) {
			return k.Div(p[0], p[1]).Neg(), true
		}
	}
	return cas.Expr{}, false
}

// restrictions returns forms that e takes where constraint is zero. The
// constraint is solved for a constant, a derivative or a variable, or else
// divided out.
func restrictions(k *cas.Context, eq intfactor.Equation, e, constraint cas.Expr, constants []cas.Expr) []cas.Expr {
	symbols := exprs.AppendNew(slices.Clone(constants), cas.Primed(eq.Y, max(cas.Order(constraint, eq.Y), 0)), eq.Y, eq.X)
	if slices.ContainsFunc(constants, func(c cas.Expr) bool { return constraint.Has(c) && !e.Has(c) }) {
		return []cas.Expr{e} // a constant that e lacks takes up the constraint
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
