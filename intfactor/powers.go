package intfactor

// Factors in all the variables, at order two and above, built on the equation's
// own factors and its Darboux polynomials f_i. Three ansatzes are tried:
//
//	mu = dR/dy^(n-1),   R = sum s_i*ln(f_i) + P_0 + sum P_i/f_i + G(x), with polynomials P_i;
//	mu = exp(s*x + t*y)*prod f_i^s_i,   with unknown exponents;
//	mu = W*P,   with W a fixed product of the f_i, and P a polynomial in y, y', ...
//	            whose coefficients are unknown functions of x.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor/internal/exprs"
	"odekernel/intfactor/internal/overdetermined"
)

// weightShare bounds the work on one ansatz.
const weightShare = 400_000

func darbouxFactors(a *attempt) {
	k := a.k
	poles, others := a.ownFactors()
	own := slices.DeleteFunc(others, func(f cas.Expr) bool { return !a.isDarboux(f) })
	var tried []cas.Expr
	try := func(ansatz func()) {
		if len(a.found) == 0 {
			a.aside(func() { _ = k.Share(weightShare, ansatz) }) // a costly ansatz gives way to the next
		}
	}
	a.growDarboux(own, func(darboux []cas.Expr) {
		if len(darboux) > 0 {
			a.note(StepDarboux, darboux...)
			try(func() { a.logarithmicIntegral(darboux, poles) })
		}
		for _, w := range a.weights(poles, darboux) {
			if !slices.ContainsFunc(tried, w.Equal) {
				tried = append(tried, w)
				try(func() { a.weightedPolynomial(w) })
			}
		}
		bases := slices.Clone(poles)
		for _, f := range darboux {
			bases = exprs.AppendNew(bases, f)
		}
		if slices.ContainsFunc(bases, func(f cas.Expr) bool { return f.Has(a.vars[atP:]...) }) || a.ode.Order > 2 {
			try(func() { a.unknownPowers(bases) })
		}
	})
}

// logarithmicIntegral looks for the elementary first integral R. The derivative
// of R - G(x) along solutions must be free of y, y', ...
func (a *attempt) logarithmicIntegral(darboux, poles []cas.Expr) {
	k, jets := a.k, a.vars[atY:]
	var terms []cas.Expr
	for _, f := range slices.Concat(darboux, poles) {
		if f.Has(jets...) && (a.isDarboux(f) || !f.Has(a.vars[a.ode.Order])) {
			terms = exprs.AppendNew(terms, k.Ln(f))
		}
	}
	for _, f := range append([]cas.Expr{cas.Int(1)}, darboux...) {
		for _, m := range monomials(k, a.vars, 2) {
			terms = append(terms, k.Div(m, f))
		}
	}
	flows := make([]cas.Expr, len(terms))
	for i, term := range terms {
		flows[i] = a.ode.Flow(k, term)
	}
	flows = k.Independent(flows...)
	for _, c := range k.SolveAnsatz(cas.Ansatz{
		Unknowns: len(terms),
		Vars:     a.vars,
		Rows: func(s *cas.Sample) ([][]uint64, bool) {
			rows := make([][]uint64, len(jets))
			for i, v := range jets {
				for _, flow := range flows {
					slope, ok := s.Slope(flow, v)
					if !ok {
						return nil, false
					}
					rows[i] = append(rows[i], slope)
				}
			}
			return rows, true
		},
		Column: func(j int) []cas.Expr {
			column := make([]cas.Expr, len(jets))
			for i, v := range jets {
				column[i] = k.Diff(flows[j], v)
			}
			return column
		},
	}) {
		a.aside(func() {
			r := k.Dot(c, terms)
			a.note(StepLogarithmic, r)
			a.propose(k.Diff(r, a.vars[a.ode.Order]))
		})
	}
}

// weights returns the products W. The denominator of Phi in the top variable
// must cancel, and a Darboux polynomial gives a pole of order one where the
// first integral has its logarithm, and two where it has its reciprocal.
func (a *attempt) weights(poles, darboux []cas.Expr) []cas.Expr {
	k, top := a.k, a.vars[a.ode.Order]
	_, clearing := k.Separate(k.Den(a.ode.Phi), top)
	var weights []cas.Expr
	if _, isQuadratic := a.quadratic(); a.ode.Order > 2 || !isQuadratic {
		weights = append(weights, clearing)
	}
	lower := slices.DeleteFunc(slices.Clone(poles), func(f cas.Expr) bool { return f.Has(top) || !f.Has(a.vars[atY:]...) })
	if a.ode.Order > 2 && len(lower) > 0 {
		weights = append(weights, k.Div(clearing, k.Mul(lower...)))
	}
	for _, f := range darboux {
		weights = append(weights, k.Mul(clearing, k.PowInt(f, -2)))
	}
	if len(darboux) > 1 {
		weights = append(weights, k.Div(clearing, k.Mul(darboux...)))
	}
	if !a.ode.Phi.IsZero() && !a.isRational() {
		_, whole := k.Separate(a.ode.Phi, top)
		weights = append(weights, k.Inv(whole))
	}
	return weights
}

// weightedDegree bounds the degree of P.
const weightedDegree = 3

func (a *attempt) weightedPolynomial(w cas.Expr) {
	k, jets := a.k, a.vars[atY:]
	basis := monomials(k, jets, weightedDegree)
	s := overdetermined.New(k, len(basis), a.x)
	var mu overdetermined.Form
	for i, m := range basis {
		mu = append(mu, s.Scale(overdetermined.Unknown(i), k.Mul(w, m))...)
	}
	mu = s.Sum(mu)
	a.requireExact(s, mu, jets)
	a.note(StepWeighted, w, cas.Int(weightedDegree))
	for _, solution := range s.Solutions() {
		a.propose(s.Value(mu, solution))
	}
}

// unknownPowers solves the exactness conditions, which are polynomial in the exponents.
func (a *attempt) unknownPowers(bases []cas.Expr) {
	k := a.k
	bases = slices.Concat(bases, []cas.Expr{k.Exp(a.x), k.Exp(a.y)})
	exponents := a.unknowns(len(bases))
	rates := make([]cas.Expr, len(a.vars))
	for i, v := range a.vars {
		for j, f := range bases {
			rates[i] = k.Add(rates[i], k.Mul(exponents[j], k.Div(k.Diff(f, v), f)))
		}
	}
	var equations []cas.Expr
	for condition := range a.conditions(candidate{base: cas.Int(1), rates: rates}) {
		_, coeffs := k.Collect(condition.Num(), a.vars...)
		if slices.ContainsFunc(coeffs, func(c cas.Expr) bool { return !c.Has(exponents...) }) {
			return
		}
		equations = append(equations, coeffs...)
	}
	a.note(StepPowers, bases...)
	for _, values := range particularSolutions(k, equations, exponents) {
		mu := cas.Int(1)
		for j, f := range bases {
			mu = k.Mul(mu, k.Pow(f, values[j]))
		}
		a.propose(mu)
	}
}
