package intfactor

// The inverse problem. A first integral Q with dQ/dy^(n-1) = mu belongs to
//
//	y^(n) = -(Q_x + y'*Q_y + ... + y^(n-1)*dQ/dy^(n-2))/mu.

import (
	"errors"
	"fmt"
	"strconv"

	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/cas/solve"
)

// Redode returns the most general equation of order n with the factor mu. It
// holds an arbitrary function of x, y, ..., y^(n-2). For n = 0 the order is the
// lowest possible.
func Redode(k *cas.Context, mu, x, y cas.Expr, n int) (ODE, error) {
	if n == 0 {
		n = max(cas.Order(mu, y)+1, 1)
	}
	ode := ODE{X: x, Y: y, Order: n}
	if err := ode.admits(k, mu); err != nil {
		return ODE{}, err
	}
	arbitrary := k.Function(unusedFunction(mu), ode.Variables()[:n]...)
	if n == 1 {
		arbitrary = k.Integral(arbitrary, x) // so that the equation shows the function, not its derivative
	}
	return ode.withIntegral(k, k.Add(integrate.Integrate(k, mu, ode.Jet(n-1)), arbitrary), mu), nil
}

// RedodeTo returns the equation of order n with the factor mu that reduces to
// reduced = 0. Its first integral is nu*reduced, for a nu free of y^(n-1). For
// n = 0 the order is one above that of reduced.
func RedodeTo(k *cas.Context, mu, x, y cas.Expr, n int, reduced cas.Expr) (ODE, error) {
	order := cas.Order(reduced, y)
	if order < 0 {
		return ODE{}, fmt.Errorf("the reduced equation does not hold %v", y)
	}
	if n == 0 {
		n = order + 1
	}
	ode := ODE{X: x, Y: y, Order: n}
	if err := ode.admits(k, mu); err != nil {
		return ODE{}, err
	}
	if order >= n {
		return ODE{}, fmt.Errorf("the reduced equation has order %d, which is not below the order %d", order, n)
	}
	for range n - 1 - order {
		reduced = k.Total(reduced, x, y)
	}
	top := ode.Jet(n - 1)
	if slope := k.Diff(reduced, top); !k.IsZero(slope) {
		if nu, ok := k.Without(k.Div(mu, slope), top); ok {
			return ode.withIntegral(k, k.Mul(nu, reduced), mu), nil
		}
	}
	if !k.FreeOf(mu, top) {
		return ODE{}, fmt.Errorf("no such equation exists: mu divided by the derivative of the reduced equation by %v still depends on %v", top, top)
	}
	roots, _ := solve.For(k, reduced, top)
	if len(roots) == 0 {
		return ODE{}, fmt.Errorf("a factor free of %v needs a reduced equation that can be solved for %v, and this one cannot", top, top)
	}
	return ode.withIntegral(k, k.Mul(mu, k.Sub(top, roots[0])), mu), nil
}

// admits says why mu cannot be a factor of any equation of this order.
func (ode ODE) admits(k *cas.Context, mu cas.Expr) error {
	switch order := cas.Order(mu, ode.Y); {
	case ode.Order < 1:
		return errors.New("the order must be at least 1")
	case k.IsZero(mu):
		return errors.New("0 is not an integrating factor")
	case order >= ode.Order:
		return fmt.Errorf("a factor that holds %v needs an order of at least %d", ode.Jet(order), order+1)
	}
	return nil
}

// withIntegral returns the equation whose first integral is q, with factor mu.
func (ode ODE) withIntegral(k *cas.Context, q, mu cas.Expr) ODE {
	ode.Phi = k.Div(ode.Flow(k, q).Neg(), mu) // Phi is still 0 here
	return ode
}

// unusedFunction returns the first of _F1, _F2, ... that e does not hold.
func unusedFunction(e cas.Expr) string {
	used := map[string]bool{}
	for _, atom := range e.AllAtoms() {
		used[atom.Name()] = true
	}
	for i := 1; ; i++ {
		if name := "_F" + strconv.Itoa(i); !used[name] {
			return name
		}
	}
}
