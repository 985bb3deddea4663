package linear

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor/trace"
)

// Solutions by inspection, for the equations that no decision procedure covers.

func (op operator) knownSolution() system {
	ys := op.guess()
	switch len(ys) {
	case 0:
		return system{}
	case op.order():
		return system{basis: ys}.after(trace.New(StepKnown, ys...))
	}
	return op.reduce(ys[0]).after(trace.New(StepKnown, ys[0]), trace.New(StepReduction, ys[0]))
}

// guess returns some independent solutions, simplest first.
func (op operator) guess() []cas.Expr {
	for _, guess := range []func() []cas.Expr{op.guessCombination, op.guessExponential, op.guessSecondOrder} {
		if ys := mapped(guess(), op.bare); len(ys) > 0 {
			return simplestFirst(ys)
		}
	}
	return nil
}

// guessCombination tries the combinations of low powers of x, of the functions
// in the coefficients, and of the reciprocals of their denominators.
func (op operator) guessCombination() []cas.Expr {
	const maxTrials = 20
	k := op.k
	var trials []cas.Expr
	add := func(y cas.Expr) {
		if len(trials) < maxTrials && !slices.ContainsFunc(trials, y.Equal) {
			trials = append(trials, y)
		}
	}
	for j := range op.order() + 2 {
		add(k.PowInt(op.x, j))
	}
	for _, a := range op.a {
		for _, f := range a.DenFactors() {
			if f.Base.Has(op.x) {
				add(k.Inv(f.Base))
			}
		}
		for _, atom := range a.FunctionsOf(op.x) {
			add(atom.Expr())
			if atom.IsTrig() {
				add(op.bare(op.diff(atom.Expr())))
			}
		}
	}
	ys := mapped(combinations(k, mapped(trials, op.apply), op.x), func(c []cas.Expr) cas.Expr { return k.Dot(c, trials) })
	if ys = slices.DeleteFunc(ys, k.IsZero); len(ys) > 1 && len(combinations(k, ys, op.x)) > 0 {
		return ys[:1]
	}
	return ys
}

// combinations returns a basis of the linear relations, free of x, between es.
func combinations(k *cas.Context, es []cas.Expr, x cas.Expr) [][]cas.Expr {
	columns := make([][]cas.Expr, len(es))
	for j := range es {
		columns[j] = es[j : j+1]
	}
	return k.Relations(columns, x)
}

// guessExponential tries exp(lambda*x).
func (op operator) guessExponential() []cas.Expr {
	k, lambda := op.k, op.fresh("lambda")
	_, conditions := k.Collect(k.PolyEval(op.a, lambda).Num(), op.x)
	common := conditions[0]
	for _, c := range conditions[1:] {
		if common = k.GCD(common, c); !common.Has(lambda) {
			return nil
		}
	}
	return exponentials(k, common, lambda, op.x).basis
}

// guessSecondOrder tries logarithmic derivatives: that of 1/sqrt(p), which
// solves a family of Cheb-Terrab and Roche, and -p/2 + omega where the square
// of omega is a term of the invariant.
func (op operator) guessSecondOrder() []cas.Expr {
	if op.order() != 2 {
		return nil
	}
	k, p := op.k, op.a[1]
	var guesses []cas.Expr
	if !p.IsZero() {
		guesses = append(guesses, k.Scale(op.logDiff(p), -1, 2))
	}
	for _, term := range op.invariantTerms() {
		if omega, ok := exactSqrt(k, term, term); ok {
			guesses = append(guesses, k.Sub(omega, k.Scale(p, 1, 2)), k.Sub(omega.Neg(), k.Scale(p, 1, 2)))
		}
	}
	for _, u := range guesses {
		if k.IsZero(op.riccati(u)) {
			return []cas.Expr{integrate.Exp(k, u, op.x)}
		}
	}
	return nil
}

// riccati is 0 when exp(Int(u)) solves the second-order equation.
func (op operator) riccati(u cas.Expr) cas.Expr {
	k := op.k
	return k.Add(op.diff(u), k.Mul(u, k.Add(u, op.a[1])), op.a[0])
}
