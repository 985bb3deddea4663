// Package odsolve solves ordinary differential equations in closed form.
//
// [Solve] runs an ordered table of methods (methods.go for the first order,
// higher.go above it). A method is one file: it recognises a class, and either
// integrates it or hands a simpler equation back to the solver (solver.go).
// What it returns is made explicit and tidy (finish.go) and put back into the
// equation (verify.go) before anyone sees it. [SolveWith] also meets initial and
// boundary conditions, starting in conditions.go.
package odsolve

import (
	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

// Form says how far a solution goes. Earlier forms are better.
type Form int

// The forms of a solution.
const (
	Explicit    Form = iota // y = f(x)
	Implicit                // a relation between x and y
	Parametric              // x = X(_T), y = Y(_T)
	Reduced                 // an equation of lower order in x and y
	Transformed             // an equation of lower order in _v(_u), then _u = U, _v = V
)

// The names that the parametric and transformed forms bring in.
var (
	parameterT = cas.Symbol("_T")
	variableU  = cas.Symbol("_u")
	unknownV   = cas.Symbol("_v")
)

// A Relation is the equation Lhs = Rhs.
type Relation struct{ Lhs, Rhs cas.Expr }

// A Solution is one branch of the general solution, or a singular solution.
type Solution struct {
	Form      Form
	Relations []Relation // one; two for Parametric; three for Transformed
	Where     []cas.Expr // it holds where all of these are positive
	Singular  bool       // no finite values of the constants of the others give it
}

// A Result is the furthest form reached, with its derivation.
type Result struct {
	Solutions []Solution
	Steps     []trace.Step
	Outcome   intfactor.Outcome
	Numerical bool       // some solution could be checked only numerically
	Local     bool       // some solution holds only where the arguments of roots and logarithms are positive
	NonZero   []cas.Expr // expressions in the parameters that must not vanish
}

// Options steer [Solve].
type Options struct {
	Reducible bool                // use integrating factors alone
	Progress  func(method string) // told of each method before it is tried; may be nil
}

// Solve returns the general solution of eq with its singular solutions, or
// else the furthest reduction of its order. Every solution has been verified.
func Solve(k *cas.Context, eq intfactor.Equation, options Options) Result {
	s := newSolver(k, eq, options)
	return s.result(eq, s.renumber(eq, s.solve(eq)))
}

// result presents a verified answer to eq.
func (s *solver) result(eq intfactor.Equation, a answer) Result {
	result := Result{Solutions: a.solutions, Steps: a.steps, Numerical: a.numerical, Local: a.local}
	switch {
	case a.found():
		result.Outcome = intfactor.Found
		if a.local {
			s.attempt(domainShare, func() { result.Solutions, result.Local = withDomains(s.k.Strict(), eq, a.solutions) })
		}
		var shown []cas.Expr
		for _, solution := range a.solutions {
			shown = append(shown, solution.sides()...)
		}
		s.attempt(tidyShare, func() {
			for _, divisor := range a.divisors {
				shown = append(shown, s.k.Inv(divisor))
			}
			result.NonZero = intfactor.Assumptions(s.k, eq, shown...)
		})
	case s.limited:
		result.Outcome = intfactor.AtLimit
	default:
		result.Outcome = intfactor.NoneFound
	}
	return result
}
