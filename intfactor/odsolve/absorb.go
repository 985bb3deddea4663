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
	maxAbsorptions   = 6   // renamings of one constant
	maxCandidates    = 5   // renamings whose printed size is measured in one round
	maxAbsorbingSize = 2000 // larger solutions are left as they are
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
	constants := constantsOf(eq, solution)
	if solution.Form == Explicit && len(constants) > 0 && !solution.has(eq.X) {
		solution.Relations = []Relation{{eq.Y, constants[0]}}
		return solution
	}
	a := absorber{k: s.k.Strict(), variables: variables, solution: solution}
	for _, c := range slices.Backward(constants) {
		s.attempt(tidyShare, func() {
			for range maxAbsorptions {
				if !a.unwrap(c) && !a.rescale(c) {
					break
				}
			}
		})
	}
	if solution.Form == Explicit && len(constants) > 1 {
		s.attempt(tidyShare, func() { a.scaleTogether(constants) })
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

// scaleTogether multiplies all the constants by one factor, if that improves
// an explicit solution.
func (a *absorber) scaleTogether(constants []cas.Expr) {
	k, y := a.k.Formal(), a.solution.Relations[0].Rhs
	if factor, ok := commonScale(k, y, constants, a.variables); ok {
		candidate := a.solution.mapped(func(e cas.Expr) cas.Expr { return k.SubsAll(e, constants, k.PolyScale(constants, factor)) })
		if cost(k, candidate) < cost(k, a.solution) {
			a.solution = candidate
		}
	}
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
