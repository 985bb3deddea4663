// Package linear solves linear differential equations in closed form.
//
// Start at [Solve]. The homogeneous equation goes down the ordered table in
// methods.go, and particular.go then deals with the right-hand side. At second
// order the main road is the normal form with its invariant r: variable.go finds
// a variable in which r is rational, place.go describes its singular points, and
// from them kovacic.go and product.go find the elementary solutions, confluent.go,
// gauss.go and klein.go those in special functions.
//
// Every solution is put back into the equation before it is returned. Parameters
// are taken to be generic, and roots and logarithms are those of
// [cas.Context.Formal].
package linear

import (
	"odekernel/cas"
	"odekernel/intfactor/trace"
)

// Equation says that the sum of Coeffs[i] times the i-th derivative of the
// unknown with respect to X is RHS.
type Equation struct {
	X      cas.Expr
	Coeffs []cas.Expr
	RHS    cas.Expr
}

// Solution is the general solution: Particular plus any combination of Basis.
type Solution struct {
	Basis      []cas.Expr
	Particular cas.Expr
	Steps      []trace.Step
	// Numerical says that only a numerical check was possible, as happens with
	// the roots of some characteristic polynomials of degree 3 and above.
	Numerical bool
	// NonZero is a constant that must not vanish for the basis to be independent.
	NonZero cas.Expr
}

// The steps of work that one integral of a particular solution, one method, and
// the whole of each search, may take.
const (
	quadratureShare = 500_000
	methodShare     = 12_000_000
	solveShare      = 30_000_000
	elementaryShare = 3_000_000
)

// Solve returns the general solution of an equation of any order.
func Solve(k *cas.Context, eq Equation) (solution Solution, ok bool) {
	err := k.Share(solveShare, func() {
		op, valid := newOperator(k.Formal(), eq)
		if !valid {
			return
		}
		op.special = true
		s := op.solve()
		if len(s.basis) < op.order() {
			return
		}
		g := op.k.Div(op.k.Rebuild(eq.RHS), op.lead)
		if particular, steps, found := op.particular(s, g); found {
			solution, ok = op.joined(Solution{s.basis, particular, append(s.steps, steps...), s.numerical, op.degeneracy(s)}, g), true
		}
	})
	return solution, ok && err == nil
}

// Elementary returns independent solutions of the homogeneous equation that
// need no special functions, simplest first. They may be fewer than its order.
func Elementary(k *cas.Context, eq Equation) []cas.Expr {
	var basis []cas.Expr
	err := k.Share(elementaryShare, func() {
		if op, valid := newOperator(k.Formal(), eq); valid {
			basis = op.solve().basis
		}
	})
	if err != nil {
		return nil
	}
	return simplestFirst(basis)
}
