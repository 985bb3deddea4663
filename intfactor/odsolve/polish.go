package odsolve

// Rewritings that make an answer read as a book has it, but are no identities:
// they choose signs, or narrow the range of a constant. So each result is only
// a candidate, which must be shorter and must pass verification.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/internal/exprs"
)

// polished returns the solution after each rewriting that shortens it.
func (s *solver) polished(eq intfactor.Equation, solution Solution) Solution {
	if rawSize(solution) > maxAbsorbingSize {
		return solution
	}
	k := s.k.Strict()
	// Roots are joined twice, for a product of three.
	for _, rewrite := range []func(*cas.Context, intfactor.Equation, Solution) Solution{
		splitRoots, joinRoots, joinRoots, joinLogarithms, asArcsinh, halveAngles, intoPower,
	} {
		s.attempt(tidyShare, func() {
			if candidate := rewrite(k, eq, solution); !candidate.equal(solution) && !s.readsBetter(solution, candidate) {
				solution = s.absorbConstants(eq, candidate)
			}
		})
	}
	return solution
}

// splitRoots takes the parameters out of sqrt(a*u), where sqrt(a) stands elsewhere and may cancel.
func splitRoots(k *cas.Context, eq intfactor.Equation, solution Solution) Solution {
	if !solution.hasAtom(func(a *cas.Atom) bool { return a.IsRoot() && !a.Has(eq.X, eq.Y) }) {
		return solution
	}
	return solution.mapped(func(e cas.Expr) cas.Expr {
		return k.Replace(e, func(a *cas.Atom) (cas.Expr, bool) {
			if !a.IsRoot() || a.Index() != 2 || !a.Has(eq.X, eq.Y) || a.IsExponential() {
				return cas.Expr{}, false
			}
			factor, rest := k.Separate(a.Args()[0], eq.X, eq.Y)
			if _, isName := factor.Name(); !isName || !e.Has(k.Sqrt(factor)) {
				return cas.Expr{}, false
			}
			return k.Mul(k.Sqrt(factor), k.Sqrt(rest)), true
		})
	})
}

// joinRoots writes sqrt(a)*sqrt(b) as sqrt(a*b), which is real more often, where
// the two roots only occur together and the equation has neither.
func joinRoots(k *cas.Context, eq intfactor.Equation, solution Solution) Solution {
	dummies := dummiesOf(solution)
	roots := solution.atomsWhere(func(a *cas.Atom) bool {
		return a.IsRoot() && a.Index() == 2 && !a.Expr().IsNumber() && !a.IsExponential() && !eq.Expr.Has(a.Expr()) && !a.Has(dummies...)
	})
	roots = roots[:min(len(roots), maxJoinedRoots)]
	for i, a := range roots {
		for _, b := range roots[:i] {
			if a.Has(eq.X, eq.Y) != b.Has(eq.X, eq.Y) || a.Has(b) || b.Has(a) || !solution.has(a) || !solution.has(b) {
				continue
			}
			joint := k.Sqrt(k.Mul(a, a, b, b))
			if joined := (renaming{olds: []cas.Expr{a}, values: []cas.Expr{k.Div(joint, b)}}).apply(k, solution); !joined.has(b) {
				solution = joined
			}
		}
	}
	return solution
}

// maxJoinedRoots bounds the square roots that are tried in pairs.
const maxJoinedRoots = 5

// joinLogarithms writes y = 2*ln(u) - ln(v) as y = ln(u^2/v), where the
// logarithms hold constants.
func joinLogarithms(k *cas.Context, eq intfactor.Equation, solution Solution) Solution {
	constants := constantsOf(eq, solution)
	if solution.Form != Explicit || len(constants) == 0 {
		return solution
	}
	logs, rest := exprs.Logarithms(k, solution.Relations[0].Rhs, append(constants, eq.X)...)
	if len(logs) < 2 || rest.Has(constants...) && len(logs) < 3 {
		return solution
	}
	unit := slices.MinFunc(logs, func(a, b exprs.Logarithm) int {
		if _, whole := k.Div(b.Weight, a.Weight).Int(); whole {
			return -1
		}
		return 1
	}).Weight
	if unit.LeadSign() < 0 {
		unit = unit.Neg()
	}
	product := cas.Int(1)
	for _, t := range logs {
		n, whole := k.Div(t.Weight, unit).Int()
		if !whole || n*n > maxProductDegree {
			return solution
		}
		product = k.Mul(product, k.PowInt(t.Argument, n))
	}
	solution.Relations = []Relation{{eq.Y, k.Add(rest, k.Mul(unit, k.Ln(product)))}}
	return solution
}

// asArcsinh writes y = ln(u + sqrt(u^2 + 1)) as y = arcsinh(u).
func asArcsinh(k *cas.Context, eq intfactor.Equation, solution Solution) Solution {
	y := solution.Relations[0].Rhs
	if solution.Form != Explicit || !slices.ContainsFunc(y.Atoms(), func(a *cas.Atom) bool { return a.Is("ln") && a.Expr().HasAtom((*cas.Atom).IsRoot) }) {
		return solution
	}
	if logs, rest := exprs.Logarithms(k, y, eq.X); len(logs) == 1 && logs[0].Weight.IsOne() && rest.IsNumber() {
		if u := k.Call("sinh", y); !u.HasAtom((*cas.Atom).IsRoot) {
			solution.Relations = []Relation{{eq.Y, k.Call("arcsinh", u)}}
		}
	}
	return solution
}

// halveAngles expands sin(2*x) and cos(2*x), which a quotient of them may hide
// a tangent in.
func halveAngles(k *cas.Context, _ intfactor.Equation, solution Solution) Solution {
	return solution.mapped(func(e cas.Expr) cas.Expr {
		isDouble := func(a *cas.Atom) bool {
			return a.Is("cos") && len(constantsIn(a.Expr())) == 0 && k.Scale(a.Args()[0], 1, 2).Num().Equal(k.Scale(a.Args()[0].Num(), 1, 2))
		}
		if !e.HasAtom(isDouble) || e.HasAtom(func(a *cas.Atom) bool { return a.Is("sin") && len(constantsIn(a.Expr())) > 0 }) {
			return e
		}
		return k.ExpandTrig(e)
	})
}

// intoPower renames c in y = n*(u + c)^e, for a fractional e, so that the number
// n can go into the base: (2*x/3 + c)^(3/2), not (6*x + c)^(3/2)/27.
func intoPower(k *cas.Context, eq intfactor.Equation, solution Solution) Solution {
	y := solution.Relations[0].Rhs
	if solution.Form != Explicit || !slices.ContainsFunc(y.Atoms(), (*cas.Atom).IsRoot) {
		return solution
	}
	constants := constantsOf(eq, solution)
	if len(constants) != 1 || !slices.ContainsFunc(y.Atoms(), isRootOf(constants[0])) {
		return solution
	}
	c := constants[0]
	// y/(dy/dc) is (u + c)/e.
	ratio, isPolynomial := k.Coeffs(k.Div(y, k.Diff(y, c)), c)
	if !isPolynomial || ratio.Degree() != 1 || !ratio[1].IsNumber() || ratio[0].IsZero() {
		return solution
	}
	base := k.Add(c, k.Div(ratio[0], ratio[1]))
	number, _ := k.Separate(k.Div(y, k.Formal().Pow(base, k.Inv(ratio[1]))), y.Symbols()...)
	if number.LeadSign() < 0 {
		number = number.Neg()
	}
	if scale := k.Pow(number, ratio[1]); len(scale.Atoms()) == 0 {
		return solution.with(k, c, k.Div(c, scale))
	}
	return solution
}

// hyperbolicBranches returns the two halves, c = exp(C) and c = -exp(C), of a
// family such as c*exp(u) + exp(-u)/c, if that then reads 2*cosh(u + C).
func (s *solver) hyperbolicBranches(eq intfactor.Equation, solution Solution) (branches []Solution) {
	constants := constantsOf(eq, solution)
	if solution.Form != Explicit || solution.Singular || rawSize(solution) > maxAbsorbingSize {
		return nil
	}
	k, y := s.k.Strict(), solution.Relations[0].Rhs
	for _, c := range slices.Backward(constants) {
		if !k.Den(y).Has(c) {
			continue
		}
		p, ok := k.Coeffs(y.Num(), c)
		if !ok || p.Degree() != 2 || p[0].IsZero() {
			continue
		}
		unit, growth := k.Separate(k.Div(p[0], p[2]), eq.X)
		if !slices.ContainsFunc(growth.Atoms(), (*cas.Atom).IsExponential) ||
			growth.NumTerms() > 1 || growth.HasAtom(func(a *cas.Atom) bool { return a.Is("ln") }) {
			continue
		}
		if unit.LeadSign() < 0 {
			unit = unit.Neg()
		}
		exponent := c
		if s.k.Ln(growth).LeadSign() > 0 {
			exponent = c.Neg()
		}
		for _, multiple := range []int{2, 1} { // the family may be a square
			value := k.Mul(s.k.Sqrt(unit), k.Exp(k.Scale(exponent, multiple, 1)))
			if half := solution.with(k, c, value); s.size(half) < s.size(solution) && (branches == nil || s.size(half) < s.size(branches[0])) {
				branches = []Solution{half, solution.with(k, c, value.Neg())}
			}
		}
		if branches != nil {
			break
		}
	}
	return branches
}
