package odsolve

import (
	"slices"
	"strconv"
	"strings"

	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/internal/exprs"
	"odekernel/intfactor/trace"
)

const constantStem = "_C"

func constantNamed(number int) cas.Expr { return cas.Symbol(constantStem + strconv.Itoa(number)) }

// constantNumber returns n for the symbol _Cn, and 0 for anything else.
func constantNumber(symbol cas.Expr) int {
	name, _ := symbol.Name()
	digits, isConstant := strings.CutPrefix(name, constantStem)
	if !isConstant {
		return 0
	}
	number, err := strconv.ParseUint(digits, 10, 30)
	if err != nil {
		return 0
	}
	return int(number)
}

// constant returns a new constant of integration.
func (s *solver) constant() cas.Expr {
	s.minted++
	return constantNamed(s.minted)
}

// constantsIn lists the symbols _Cn in e.
func constantsIn(e cas.Expr) []cas.Expr {
	return slices.DeleteFunc(e.Symbols(), func(symbol cas.Expr) bool { return constantNumber(symbol) == 0 })
}

// constantsOf lists, oldest first, the constants of integration in a solution
// of eq. Those that eq itself holds are parameters, and are left out.
func constantsOf(eq intfactor.Equation, solution Solution) []cas.Expr {
	var constants []cas.Expr
	for _, side := range solution.sides() {
		for _, c := range constantsIn(side) {
			if !eq.Expr.Has(c) {
				constants = exprs.AppendNew(constants, c)
			}
		}
	}
	slices.SortFunc(constants, func(a, b cas.Expr) int { return constantNumber(a) - constantNumber(b) })
	return constants
}

// alternatives unites the answers to the n alternatives into which an equation
// falls. They are independent, so they share their constants.
func (s *solver) alternatives(n int, solve func(i int) answer) answer {
	var union answer
	first, last := s.minted, s.minted
	for i := range n {
		s.minted = first
		var a answer
		s.attempt(s.k.Left()/int64(min(n-i, 2)), func() { a = solve(i) })
		a.partial = a.partial || !a.found()
		union, last = union.plus(a), max(last, s.minted)
	}
	s.minted = last
	return union
}

// renumber names the constants of each solution _C1, _C2, ..., passing over
// those that eq holds. The steps follow the first solution.
func (s *solver) renumber(eq intfactor.Equation, a answer) answer {
	a.solutions = slices.Clone(a.solutions)
	for i, solution := range a.solutions {
		olds := constantsOf(eq, solution)
		var news []cas.Expr
		for number := 1; len(news) < len(olds); number++ {
			if c := constantNamed(number); !eq.Expr.Has(c) {
				news = append(news, c)
			}
		}
		if slices.EqualFunc(olds, news, cas.Expr.Equal) {
			continue
		}
		rename := func(e cas.Expr) cas.Expr { return s.k.Strict().SubsAll(e, olds, news) }
		a.solutions[i] = solution.mapped(rename)
		if i == 0 {
			a.steps = mapSteps(a.steps, rename)
		}
	}
	return a
}

func mapSteps(steps []trace.Step, f func(cas.Expr) cas.Expr) []trace.Step {
	mapped := make([]trace.Step, len(steps))
	for i, step := range steps {
		mapped[i].Kind = step.Kind
		for _, value := range step.Values {
			mapped[i].Values = append(mapped[i].Values, f(value))
		}
	}
	return mapped
}
