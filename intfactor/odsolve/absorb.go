package odsolve

// A constant of integration may be replaced by any invertible function of
// itself, of the parameters and of the other constants. The candidates are read
// off the solution, and one is taken as long as it shortens what is printed.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
)

const (
	maxAbsorptions   = 6    // renamings of one constant
	maxCandidates    = 5    // renamings whose printed size is measured in one round
	maxAbsorbingSize = 2000 // larger solutions are left as they are
)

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
	a := absorber{s: s, k: s.k.Strict(), variables: variables, solution: solution}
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
	s         *solver
	k         *cas.Context // strict: a root split formally would tie the sign of a constant
	variables []cas.Expr
	solution  Solution
}

// renamed returns the solution with value in place of c, if that is defined.
func (a *absorber) renamed(c, value cas.Expr) (result Solution, ok bool) {
	ok = a.k.Try(func() { result = unsigned(a.k, a.solution.with(a.k, c, value), a.solution) }) == nil
	return result, ok
}

// unwrap replaces a function of c by c, and reports whether it could.
func (a *absorber) unwrap(c cas.Expr) bool {
	wrapped := constantAtoms(a.solution, c, a.variables)
	if len(wrapped) == 0 {
		return false
	}
	// If c occurs in one function alone, that function is the constant.
	standIn := cas.Unused("_K", a.solution.sides()...)
	if result := a.solution.with(a.k, wrapped[len(wrapped)-1], standIn); len(wrapped) == 1 && !result.has(c) {
		a.solution = result.with(a.k, standIn, c)
		return true
	}
	for _, value := range unwrappings(a.k.Formal(), wrapped, c) {
		if result, ok := a.renamed(c, value); ok && len(constantAtoms(result, c, a.variables)) < len(wrapped) &&
			!result.has(a.k.Sqrt(a.k.Add(a.k.Mul(c, c), cas.Int(1)))) { // left over from sin and cos that make no tangent
			a.solution = result
			return true
		}
	}
	return false
}

// rescale takes the best of the rescalings of c, and reports whether there is
// one that improves the solution.
func (a *absorber) rescale(c cas.Expr) (improved bool) {
	values := rescalings(a.k, a.solution, c, a.variables)
	if len(values) > 0 && a.s.standsFree(a.solution, c, a.variables) {
		// Only a factor shared with the terms beside it can still be taken out.
		values = slices.DeleteFunc(values, func(value cas.Expr) bool {
			return value.Equal(c.Neg()) || dividesBy(value, c) || value.LeadSign() < 0 && value.NumTerms() == 1 ||
				slices.ContainsFunc(a.solution.sides(), func(e cas.Expr) bool { return hasAtom(e, isIntegralOf(c)) })
		})
	}
	var candidates []Solution
	limit := rawSize(a.solution)*5/4 + 2
	for _, value := range values {
		if result, ok := a.renamed(c, value); ok && rawSize(result) <= limit && !result.equal(a.solution) {
			candidates = append(candidates, result)
		}
	}
	slices.SortStableFunc(candidates, func(p, q Solution) int { return rawSize(p) - rawSize(q) })
	for _, candidate := range candidates[:min(len(candidates), maxCandidates)] {
		if a.s.standsFree(a.solution, c, a.variables) && textLength(candidate) >= textLength(a.solution) {
			continue
		}
		if a.s.readsBetter(candidate, a.solution) {
			a.solution, improved = candidate, true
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
		if a.s.readsBetter(candidate, a.solution) {
			a.solution = candidate
		}
	}
}

// unsigned takes as positive the signs in a solution that original lacks.
func unsigned(k *cas.Context, solution, original Solution) Solution {
	return solution.mapped(func(e cas.Expr) cas.Expr {
		signs := atomsWhere(e, func(a *cas.Atom) bool { return a.Is("signum") && !original.has(a.Expr()) })
		return k.SubsAll(e, signs, slices.Repeat([]cas.Expr{cas.Int(1)}, len(signs)))
	})
}
