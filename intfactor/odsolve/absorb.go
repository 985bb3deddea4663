package odsolve

// A constant of integration may be replaced by any invertible function of
// itself, of the parameters and of the other constants. The candidates are read
// off the solution, and one is taken as long as it shortens what is printed.

import (
	"slices"
	"strings"

	"odekernel/cas"
	"odekernel/cas/tidy"
	"odekernel/intfactor"
)

const (
	maxAbsorptions   = 4   // renamings of one constant
	maxCandidates    = 5   // renamings whose printed size is measured in one round
	maxAbsorbingSize = 600 // larger solutions are left as they are
)

// size measures a solution as it will be printed.
func (s *solver) size(solution Solution) int {
	total := 0
	for _, side := range solution.sides() {
		total += tidy.Size(s.k, side)
	}
	return total
}

// absorbConstants renames the constants of a solution so that it is shortest.
func (s *solver) absorbConstants(eq intfactor.Equation, solution Solution) Solution {
	variables := append(jetSymbols(eq.Y, 0, eq.Order-1), eq.X, parameterT)
	if solution.Form == Transformed {
		variables = append(jetSymbols(unknownV, 0, eq.Order-1), variableU)
	}
	if rawSize(solution) > maxAbsorbingSize {
		return solution
	}
	a := absorber{k: s.k.Strict(), variables: variables, solution: solution}
	for _, c := range slices.Backward(constantsOf(eq, solution)) {
		s.attempt(tidyShare, func() {
			for range maxAbsorptions {
				if !a.unwrap(c) && !a.rescale(c) {
					break
				}
			}
		})
	}
	return a.solution
}

// An absorber improves one solution step by step.
type absorber struct {
	k         *cas.Context // strict: a root split formally would tie the sign of a constant
	variables []cas.Expr
	solution  Solution
	cost      int // of solution; 0 until it is needed
}

// renamed returns the solution with value in place of c, if that is defined.
func (a *absorber) renamed(c, value cas.Expr) (result Solution, ok bool) {
	ok = a.k.Try(func() { result = unsigned(a.k, a.solution.with(a.k, c, value), a.solution) }) == nil
	return result, ok
}

// unwrap replaces a function of c by c, and reports whether it could.
func (a *absorber) unwrap(c cas.Expr) bool {
	for _, value := range unwrappings(a.k.Formal(), a.solution, c, a.variables) {
		if result, ok := a.renamed(c, value); ok && wrappers(result, c, a.variables) < wrappers(a.solution, c, a.variables) {
			a.solution, a.cost = result, 0
			return true
		}
	}
	return false
}

// rescale takes the best of the rescalings of c, and reports whether there is
// one that improves the solution.
func (a *absorber) rescale(c cas.Expr) (improved bool) {
	var candidates []Solution
	limit := rawSize(a.solution)*5/4 + 2
	for _, value := range rescalings(a.k, a.solution, c, a.variables) {
		if result, ok := a.renamed(c, value); ok && rawSize(result) <= limit && !result.equal(a.solution) {
			candidates = append(candidates, result)
		}
	}
	slices.SortStableFunc(candidates, func(p, q Solution) int { return rawSize(p) - rawSize(q) })
	for _, candidate := range candidates[:min(len(candidates), maxCandidates)] {
		if a.cost == 0 {
			a.cost = cost(a.k, a.solution)
		}
		if candidateCost := cost(a.k, candidate); candidateCost < a.cost {
			a.solution, a.cost, improved = candidate, candidateCost, true
		}
	}
	return improved
}

// rawSize measures the normal form of a solution, which is cheap.
func rawSize(solution Solution) int {
	total := 0
	for _, side := range solution.sides() {
		total += side.Size()
	}
	return total
}

// unsigned takes as positive the signs in a solution that original lacks.
func unsigned(k *cas.Context, solution, original Solution) Solution {
	return solution.mapped(func(e cas.Expr) cas.Expr {
		signs := atomsWhere(e, func(a *cas.Atom) bool { return a.Is("signum") && !original.has(a.Expr()) })
		return k.SubsAll(e, signs, slices.Repeat([]cas.Expr{cas.Int(1)}, len(signs)))
	})
}

// cost orders the forms of a solution by their printed size, and those of one
// size by their blemishes.
func cost(k *cas.Context, solution Solution) int {
	const blemishesPerSize = 16
	total := 0
	for _, side := range solution.sides() {
		form := tidy.Form(k, side)
		count, _ := blemishes(form)
		total += blemishesPerSize*form.Size() + count
	}
	return total
}

// blemishes counts the minus signs and the bits of the numbers in a formula,
// double where they touch a constant, and reports whether it holds one.
func blemishes(n *tidy.Node) (count int, hasConstant bool) {
	hasConstant = n.Op == tidy.Name && strings.HasPrefix(n.Name, constantStem)
	for _, part := range slices.Concat(n.Args, n.Under) {
		inner, found := blemishes(part)
		count, hasConstant = count+inner, hasConstant || found
	}
	own := max(n.Coef.Num.BitLen()+n.Coef.Den.BitLen()-2, 0)
	if n.Negative() {
		own++
	}
	if hasConstant {
		own *= 2
	}
	return count + own, hasConstant
}

// constantAtoms lists the functions of c in a solution that are constants.
func constantAtoms(solution Solution, c cas.Expr, variables []cas.Expr) []cas.Expr {
	var atoms []cas.Expr
	for _, side := range solution.sides() {
		atoms = appendNew(atoms, atomsWhere(side, func(a *cas.Atom) bool {
			return a.Kind() != cas.KindName && a.Has(c) && !a.Has(variables...)
		})...)
	}
	return atoms
}

func wrappers(solution Solution, c cas.Expr, variables []cas.Expr) int {
	return len(constantAtoms(solution, c, variables))
}

// unwrappings lists the values of c that turn exp(c), ln(c) or a root of c,
// with any linear argument, into c.
func unwrappings(k *cas.Context, solution Solution, c cas.Expr, variables []cas.Expr) []cas.Expr {
	var values []cas.Expr
	for _, e := range constantAtoms(solution, c, variables) {
		atom, _ := e.Atom()
		var inverse cas.Expr
		switch {
		case atom.Is("exp"):
			inverse = k.Ln(c)
		case atom.Is("ln"):
			inverse = k.Exp(c)
		case atom.Kind() == cas.KindRoot:
			inverse = k.PowInt(c, atom.Index())
		case atom.Is("sin"):
			inverse = k.Call("arctan", c)
		default:
			continue
		}
		if p, ok := k.Coeffs(atom.Args()[0], c); ok && p.Degree() == 1 {
			values = appendNew(values, k.Div(k.Sub(inverse, p[0]), p[1]))
		} else if atom.Is("exp") {
			if exponent := k.Div(atom.Args()[0], k.Ln(c)); !exponent.Has(c) {
				values = appendNew(values, k.Pow(c, k.Inv(exponent)))
			}
		}
	}
	return values
}

// partsWith lists the polynomials in a solution that hold c as a variable: the
// numerators and the factors of the denominators, at every depth.
func partsWith(k *cas.Context, solution Solution, c cas.Expr) []cas.Poly {
	var parts []cas.Expr
	add := func(e cas.Expr) {
		parts = appendNew(parts, e)
		for _, f := range e.DenFactors() {
			parts = appendNew(parts, f.Base)
		}
	}
	for _, side := range solution.sides() {
		add(side)
		for _, a := range side.AllAtoms() {
			if a.Has(c) {
				for _, argument := range a.Args() {
					add(argument)
				}
			}
		}
	}
	var polys []cas.Poly
	for _, part := range parts {
		if !part.Has(c) {
			continue
		}
		p, ok := k.Coeffs(part, c)
		if !ok {
			p, ok = k.Coeffs(part.Num(), c)
		}
		if ok && p.Degree() > 0 {
			polys = append(polys, p)
		}
	}
	return polys
}

// rescalings lists the affine maps and powers of c that may simplify the
// polynomials in c of a solution.
func rescalings(k *cas.Context, solution Solution, c cas.Expr, variables []cas.Expr) []cas.Expr {
	values := []cas.Expr{c}
	step, inDenominator, mirrored := 0, false, false
	for _, side := range solution.sides() {
		inDenominator = inDenominator || k.Den(side).Has(c)
	}
	for _, p := range partsWith(k, solution, c) {
		n := p.Degree()
		for i := range p {
			if !p[i].IsZero() {
				step = gcd(step, i)
			}
		}
		mirrored = mirrored || n > 1 || p[n].LeadSign() < 0 || p[n].NumTerms() > 1 || len(p[n].DenFactors()) > 0
		if n > 1 && p[n-1].IsZero() {
			continue
		}
		// The leading terms are those of lead*(c + next/(n*lead))^n.
		lead, next := p[n], k.Scale(p[n-1], 1, n)
		if n == 1 {
			unit, _ := k.Separate(lead, variables...)
			values = appendNew(values, k.Div(c, unit))
		}
		if next.IsZero() {
			continue
		}
		ratio := k.Div(next, lead)
		if !ratio.Has(variables...) {
			values = appendNew(values, k.Sub(c, ratio))
			continue
		}
		unit, _ := k.Separate(ratio, variables...)
		values = appendNew(values, k.Mul(c, unit), k.Mul(c, unit).Neg())
		if shift := k.Sub(ratio, withoutConstantTerm(k, ratio, variables...)); !shift.IsZero() {
			values = appendNew(values, k.Sub(c, shift))
		}
	}
	if step > 1 {
		values = append(values, k.Pow(c, cas.Frac(1, step)))
	}
	if inDenominator {
		values = append(values, k.Inv(c))
	}
	if mirrored {
		values = appendNew(values, c.Neg())
	}
	return values[1:]
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
