package intfactor

import (
	"errors"
	"fmt"
	"slices"

	"odekernel/cas"
	"odekernel/cas/solve"
	"odekernel/intfactor/linear"
)

// An Equation is an ODE as it was written: Expr = 0, in the symbols X, Y, Y', ...
type Equation struct {
	X, Y  cas.Expr
	Order int
	Expr  cas.Expr
}

// An ODE is the explicit equation Y^(Order) = Phi.
type ODE struct {
	X, Y  cas.Expr
	Order int
	Phi   cas.Expr
	// Lead is the coefficient that the top derivative had before the equation
	// was solved for it, or 0 if there was none. It is only a hint to the search.
	Lead cas.Expr
}

// ErrNoDerivative reports an equation that is not a differential one.
var ErrNoDerivative = errors.New("the equation has no derivative")

// ErrNotExplicit reports an equation that has no branch in closed form.
var ErrNotExplicit = errors.New("the equation cannot be solved in closed form")

// NewEquation returns the equation e = 0 for the unknown y(x).
func NewEquation(e, x, y cas.Expr) (Equation, error) {
	order := cas.Order(e, y)
	if order < 1 {
		return Equation{}, fmt.Errorf("%w of %v", ErrNoDerivative, y)
	}
	return Equation{X: x, Y: y, Order: order, Expr: e}, nil
}

// Branches solves the equation for its top derivative. The error says why not
// even one branch can be written down.
func (eq Equation) Branches(k *cas.Context) ([]ODE, error) {
	top := cas.Primed(eq.Y, eq.Order)
	branch := ODE{X: eq.X, Y: eq.Y, Order: eq.Order}
	if line, ok := k.Coeffs(eq.Expr, top); ok && line.Degree() == 1 {
		if k.IsZero(line[1]) {
			return nil, fmt.Errorf("the coefficient of %v in the equation is zero", top)
		}
		branch.Phi, branch.Lead = k.Div(line[0].Neg(), line[1]), line[1]
		return []ODE{branch}, nil
	}
	var roots []cas.Expr
	_ = k.Share(patternShare, func() { roots, _ = solve.For(k, eq.Expr, top) }) // roots that cost more would be of no use
	if len(roots) == 0 {
		return nil, fmt.Errorf("%w for %v, and an integrating factor belongs to the explicit form", ErrNotExplicit, top)
	}
	branches := make([]ODE, len(roots))
	for i, root := range roots {
		branch.Phi = root
		branches[i] = branch
	}
	return branches, nil
}

// Jet returns the symbol of the i-th derivative of the unknown.
func (ode ODE) Jet(i int) cas.Expr { return cas.Primed(ode.Y, i) }

// Variables returns x, y, y', ..., y^(n-1): all that Phi and a factor can depend on.
func (ode ODE) Variables() []cas.Expr {
	vs := append(make([]cas.Expr, 0, ode.Order+1), ode.X)
	for i := range ode.Order {
		vs = append(vs, ode.Jet(i))
	}
	return vs
}

// velocities returns the derivatives of the Variables along a solution.
func (ode ODE) velocities() []cas.Expr {
	return slices.Concat([]cas.Expr{cas.Int(1)}, ode.Variables()[2:], []cas.Expr{ode.Phi})
}

// Flow returns the total derivative of e along the solutions.
func (ode ODE) Flow(k *cas.Context, e cas.Expr) cas.Expr {
	return k.Derive(e, ode.Variables(), ode.velocities())
}

// Equation returns the equation y^(n) - Phi = 0.
func (ode ODE) Equation(k *cas.Context) Equation {
	return Equation{X: ode.X, Y: ode.Y, Order: ode.Order, Expr: k.Sub(ode.Jet(ode.Order), ode.Phi)}
}

// Linear returns the equation as a monic linear one, if that is what it is.
func (ode ODE) Linear(k *cas.Context) (linear.Equation, bool) {
	coeffs := make([]cas.Expr, ode.Order+1)
	coeffs[ode.Order] = cas.Int(1)
	jets, rest := ode.Variables()[1:], ode.Phi
	for i, v := range slices.Backward(jets) {
		line, ok := k.Coeffs(rest, v)
		if !ok || line.Degree() > 1 || line.At(1).Has(jets...) {
			return linear.Equation{}, false
		}
		coeffs[i], rest = line.At(1).Neg(), line.At(0)
	}
	return linear.Equation{X: ode.X, Coeffs: coeffs, RHS: rest}, true
}
