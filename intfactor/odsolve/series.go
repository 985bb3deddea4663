package odsolve

// The Taylor series of a solution at an ordinary point. The equation gives the
// top derivative, and each further one is the derivative of the last along the
// solutions.

import (
	"errors"
	"fmt"
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
)

// maxSeriesOrder bounds the order of a series.
const maxSeriesOrder = 1000

// Series returns the terms of degree below order of the Taylor series of the
// solution of eq, and the point about which it is taken: that of the conditions,
// or 0. The initial values that they leave open are _C1, _C2, ...
func Series(k *cas.Context, eq intfactor.Equation, conditions []Condition, order int) (polynomial, point cas.Expr, err error) {
	k = k.Strict()
	if order < 1 || order > maxSeriesOrder {
		return polynomial, point, fmt.Errorf("the order of a series must be between 1 and %d", maxSeriesOrder)
	}
	start, err := seriesStart(k, eq, conditions)
	if err != nil {
		return polynomial, point, err
	}
	branches, err := eq.Branches(k)
	if err != nil {
		return polynomial, point, err
	}
	var found [][]cas.Expr
	err = ErrUnmet
	highest := order - 1
	for _, c := range conditions {
		highest = max(highest, c.Order)
	}
	for _, ode := range branches {
		values, ok := derivativesAt(ode, start, highest)
		if !ok {
			err = fmt.Errorf("the equation is singular at %v = %v with these values, so it has no Taylor series there: give initial values at an ordinary point", eq.X, start.at)
		} else if !slices.ContainsFunc(conditions, func(c Condition) bool { return !k.Same(values[c.Order], c.Value) }) {
			found = append(found, values)
		}
	}
	switch len(found) {
	case 0:
		return polynomial, point, err
	case 1:
		return taylorPolynomial(k, eq.X, start.at, found[0][:order]), start.at, nil
	}
	return polynomial, point, fmt.Errorf("the equation has %d branches: solve it for %v, or give that derivative a value too", len(found), cas.Primed(eq.Y, eq.Order))
}

// seriesStart returns the point of the conditions with a full set of initial values.
func seriesStart(k *cas.Context, eq intfactor.Equation, conditions []Condition) (place, error) {
	start := place{k: k, x: eq.X, y: eq.Y, side: 1}
	if err := validateConditions(k, eq, conditions); err != nil {
		return start, err
	}
	if len(conditions) > 0 {
		start.at = conditions[0].At
	}
	if slices.ContainsFunc(conditions, func(c Condition) bool { return !k.Same(c.At, start.at) }) {
		return start, errors.New("a series needs all its conditions at one point")
	}
	s := newSolver(k, eq, Options{})
	for order := range eq.Order {
		if i := slices.IndexFunc(conditions, func(c Condition) bool { return c.Order == order }); i >= 0 {
			start.values = append(start.values, conditions[i].Value)
		} else if slices.ContainsFunc(conditions, func(c Condition) bool { return c.Order >= eq.Order }) {
			return start, fmt.Errorf("a series needs the value of %v before those of higher derivatives", cas.Primed(eq.Y, order))
		} else {
			start.values = append(start.values, s.constant())
		}
	}
	return start, nil
}

// derivativesAt returns the derivatives of the solution at start, up to the
// order highest at least, unless the equation is not analytic there.
func derivativesAt(ode intfactor.ODE, start place, highest int) ([]cas.Expr, bool) {
	isBranchPoint := func(a *cas.Atom) bool {
		if !a.IsRoot() && !a.Is("signum") {
			return false
		}
		value, ok := start.value(a.Args()[0])
		return !ok || start.k.IsZero(value)
	}
	if ode.Phi.HasAtom(isBranchPoint) {
		return nil, false
	}
	values := slices.Clone(start.values)
	for derivative := ode.Phi; ; derivative = ode.Flow(start.k, derivative) {
		value, ok := start.value(derivative)
		if values = append(values, value); !ok || len(values) > highest {
			return values, ok
		}
	}
}

// taylorPolynomial returns the polynomial in x with the given derivatives at a point.
func taylorPolynomial(k *cas.Context, x, at cas.Expr, derivatives []cas.Expr) cas.Expr {
	var sum cas.Expr
	for i, derivative := range slices.Backward(derivatives) {
		sum = k.Add(derivative, k.Scale(k.Mul(sum, k.Sub(x, at)), 1, i+1))
	}
	return sum
}
