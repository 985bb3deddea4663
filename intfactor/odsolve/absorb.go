package odsolve

// A constant of integration may be replaced by any invertible function of
// itself, of the parameters and of the other constants. The candidates are read
// off the solution, and one is taken as long as it shortens what is printed.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/internal/exprs"
)

const (
	maxAbsorptions   = 6    // renamings of one constant
	maxCandidates    = 4    // renamings whose printed size is measured in one round
	expandedLength   = 100  // a longer normal form has been multiplied out, and says less about the printed one
	maxAbsorbingSize = 2000 // larger solutions are left as they are
)

// A renaming puts values in the place of constants, or of functions of them.
type renaming struct {
	olds, values []cas.Expr
	formal       bool
}

// apply renames, and takes the signs that come out of roots as positive.
func (r renaming) apply(k *cas.Context, solution Solution) Solution {
	return withSigns(k, r.signed(k, solution), solution, 1)
}

// signed renames strictly, since a root split formally would tie the sign of a constant.
func (r renaming) signed(k *cas.Context, solution Solution) Solution {
	if k = k.Strict(); r.formal {
		k = k.Formal()
	}
	return solution.mapped(func(e cas.Expr) cas.Expr { return k.SubsAll(e, r.olds, r.values) })
}

// withSigns puts sign for each signum in a solution that original lacks.
func withSigns(k *cas.Context, solution, original Solution, sign int) Solution {
	signs := solution.atomsWhere(func(a *cas.Atom) bool { return a.Is("signum") && !original.has(a.Expr()) })
	if len(signs) == 0 {
		return solution
	}
	values := slices.Repeat([]cas.Expr{cas.Int(sign)}, len(signs))
	return solution.mapped(func(e cas.Expr) cas.Expr { return k.Strict().SubsAll(e, signs, values) })
}

// absorbConstants renames the constants of a solution so that it is shortest.
func (s *solver) absorbConstants(eq intfactor.Equation, solution Solution) Solution {
	return s.absorbLike(eq, solution, new(recipe))
}

// A recipe remembers the renamings found for one branch, so that its conjugate
// branches get the same constants, and without a search.
type recipe struct {
	known     bool
	shared    bool // by several branches, which then hold both signs of their root
	renamings []renaming
}

// absorbLike is absorbConstants by a recipe, which it fills in if it is new.
func (s *solver) absorbLike(eq intfactor.Equation, solution Solution, r *recipe) Solution {
	if r.known {
		for _, step := range r.renamings {
			s.attempt(tidyShare, func() { solution = step.apply(s.k, solution) })
		}
		return solution
	}
	constants := constantsOf(eq, solution)
	if len(constants) == 0 || rawSize(solution) > maxAbsorbingSize {
		return solution
	}
	if solution.Form == Explicit && !solution.has(eq.X) {
		solution.Relations = []Relation{{eq.Y, constants[0]}}
		return solution
	}
	variables := append(jetSymbols(eq.Y, 0, eq.Order-1), eq.X, parameterT)
	if solution.Form == Transformed {
		variables = append(jetSymbols(unknownV, 0, eq.Order-1), variableU)
	}
	variables = exprs.AppendNew(variables, dummiesOf(solution)...)
	a := absorber{solver: s, eq: eq, isAlone: !r.shared, variables: variables, solution: solution}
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
	r.known, r.renamings = true, a.taken
	return a.solution
}

// An absorber improves one solution step by step.
type absorber struct {
	*solver
	eq        intfactor.Equation
	variables []cas.Expr
	solution  Solution
	isAlone   bool // no conjugate branch makes up for a sign that is lost
	taken     []renaming
}

// A trial is a renaming and what it makes of the solution.
type trial struct {
	renaming
	result Solution
	length int // of the normal form of the result
}

// try puts value in the place of old, if the result is defined and loses no branch.
func (a *absorber) try(old, value cas.Expr) (t trial, ok bool) {
	t.renaming = renaming{olds: []cas.Expr{old}, values: []cas.Expr{value}}
	err := a.k.Try(func() {
		signed := t.signed(a.k, a.solution)
		t.result = withSigns(a.k, signed, a.solution, 1)
		ok = t.result.equal(signed) || !a.isAlone || a.solution.Form != Explicit || !dividesBy(value, old) ||
			a.repeats(a.eq, t.result, withSigns(a.k, signed, a.solution, -1))
	})
	return t, ok && err == nil
}

func (a *absorber) take(t trial) {
	a.solution, a.taken = t.result, append(a.taken, t.renaming)
}

// unwrap replaces a function of c by c, and reports whether it could.
func (a *absorber) unwrap(c cas.Expr) bool {
	k, wrapped := a.k, constantAtoms(a.solution, c, a.variables)
	if len(wrapped) == 1 {
		// If c occurs in one function alone, that function is the constant.
		if t, ok := a.try(wrapped[0], cas.Unused("_K", a.solution.sides()...)); ok && !t.result.has(c) {
			t, _ = a.try(wrapped[0], c)
			a.take(t)
			return true
		}
	}
	for _, value := range unwrappings(k, wrapped, c) {
		t, ok := a.try(c, value)
		switch left := len(constantAtoms(t.result, c, a.variables)); {
		case !ok || left >= len(wrapped):
		case t.result.has(k.Sqrt(k.Add(k.Mul(c, c), cas.Int(1)))): // from a sine and a cosine that make no tangent
		case (a.solution.Form == Implicit || left > 0) && len(value.Atoms()) == 1 && value.Atoms()[0].Kind() == cas.KindName &&
			a.readsBetter(a.solution, t.result): // more powers of c than it had roots
		default:
			a.take(t)
			return true
		}
	}
	return false
}

// rescale takes the best of the rescalings of c, and reports whether there is
// one that improves the solution.
func (a *absorber) rescale(c cas.Expr) bool {
	if a.solution.hasIntegralOf(c) {
		return a.rescaleUnseen(c, ownScalings(a.k.Strict(), a.solution, c, a.variables))
	}
	values := rescalings(a.k.Strict(), a.solution, c, a.variables)
	if rawSize(a.solution) > maxPrintedComparison {
		return a.rescaleUnseen(c, values)
	}
	if len(values) == 0 && !a.solution.hasAtom((*cas.Atom).IsRoot) {
		return false
	}
	if w := a.watch(a.solution, c, a.variables); w.standsFree() {
		// Only a factor shared with the terms beside it can still be taken out.
		values = slices.DeleteFunc(values, func(value cas.Expr) bool {
			return dividesBy(value, c) || value.LeadSign() < 0 && value.NumTerms() == 1
		})
	} else if !w.factor.Num.IsZero() {
		// Printing may have moved a number under a root.
		values = exprs.AppendNew(values, a.k.Div(c, cas.Rat(w.factor.Rat())))
	}
	trials := a.trials(c, values)
	best, improved := trial{result: a.solution}, false
	for _, t := range trials[:min(len(trials), maxCandidates)] {
		isWorthPrinting := t.length < textLength(best.result) || !a.watch(best.result, c, a.variables).standsFree()
		if isWorthPrinting && a.readsBetter(t.result, best.result) {
			best, improved = t, true
		}
	}
	if improved {
		a.take(best)
	}
	return improved
}

// trials puts each of the values for c, and returns the promising results, the shortest first.
func (a *absorber) trials(c cas.Expr, values []cas.Expr) (trials []trial) {
	length := textLength(a.solution)
	for _, value := range values {
		t, ok := a.try(c, value)
		if !ok || t.result.equal(a.solution) {
			continue
		}
		if t.length = textLength(t.result); t.length <= length+a.slack(c, value, length) {
			trials = append(trials, t)
		}
	}
	slices.SortStableFunc(trials, func(p, q trial) int { return p.length - q.length })
	return trials
}

// slack is how much a normal form of the given length may grow when value replaces c, and
// yet print shorter. A factor of c is repeated in every term there, but printed only once.
func (a *absorber) slack(c, value cas.Expr, length int) (slack int) {
	switch unit := a.k.Div(value, c); {
	case unit.Neg().IsOne():
		slack = 1
	case len(constantsIn(unit)) == 0:
		slack = 4 + length/12
	case dividesBy(value, c):
		slack = 2 + length/16
	case value.HasAtom(isRootOf(c)):
		slack = 2
	}
	if length > expandedLength {
		return max(slack, length/8)
	}
	return slack
}

// rescaleUnseen takes the first rescaling that shortens the normal form or
// rids c of a minus sign. It serves where printing for a comparison would cost
// too much: in integrals and in long solutions.
func (a *absorber) rescaleUnseen(c cas.Expr, values []cas.Expr) bool {
	cost := func(solution Solution) int {
		total := textLength(solution)
		for _, p := range partsWith(a.k, solution, c) {
			if p.Degree() == 1 && p[1].LeadSign() < 0 {
				total += 4
			}
		}
		return total
	}
	if len(values) == 0 {
		return false
	}
	current := cost(a.solution)
	for _, value := range values[:min(len(values), maxCandidates)] {
		if t, ok := a.try(c, value); ok && cost(t.result) < current {
			a.take(t)
			return true
		}
	}
	return false
}

// scaleTogether multiplies all the constants by one factor, if that improves
// an explicit solution.
func (a *absorber) scaleTogether(constants []cas.Expr) {
	if factor, ok := commonScale(a.k, a.solution.Relations[0].Rhs, constants, a.variables); ok {
		r := renaming{olds: constants, values: a.k.PolyScale(constants, factor), formal: true}
		if result := r.apply(a.k, a.solution); a.readsBetter(result, a.solution) {
			a.take(trial{renaming: r, result: result})
		}
	}
}
