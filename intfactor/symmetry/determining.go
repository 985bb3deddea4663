package symmetry

// With A the derivative along solutions of y^(n) = Phi, a generator changes the
// derivatives at the rates eta_0 = eta and eta_j = A(eta_(j-1)) - y^(j)*A(xi).
// It is a symmetry exactly when
//
//	eta_n = xi*Phi_x + eta_0*Phi_y + ... + eta_(n-1)*Phi_(y^(n-1)).
//
// This is linear in the partial derivatives of xi and eta, whose coefficients
// are formed once and serve every ansatz.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
)

// The two components of a generator.
const (
	ofXi = iota
	ofEta
)

// A partial is one derivative of one component.
type partial struct{ component, byX, byY int }

// A term is a partial with its coefficient.
type term struct {
	partial
	coeff cas.Expr
}

// determining is the equation: the sum of the terms is 0.
type determining struct {
	k     *cas.Context
	ode   intfactor.ODE
	terms []term
	// poles are the irreducible polynomials in x and y at which the equation is singular.
	poles []cas.Expr
}

func newDetermining(k *cas.Context, ode intfactor.ODE) *determining {
	ode.Phi = k.Simplify(ode.Phi)
	d := &determining{k: k, ode: ode}
	xi, rate := []term{{partial{component: ofXi}, cas.Int(1)}}, []term{{partial{component: ofEta}, cas.Int(1)}}
	stretch := d.flow(xi)
	d.terms = d.addMultiple(nil, xi, d.slope(ode.X).Neg())
	for j := range ode.Order {
		d.terms = d.addMultiple(d.terms, rate, d.slope(ode.Jet(j)).Neg())
		rate = d.addMultiple(d.flow(rate), stretch, onShell(ode, j+1).Neg())
	}
	d.terms = d.addMultiple(d.terms, rate, cas.Int(1))
	return d
}

// slope returns the derivative of Phi by v, and notes its poles.
func (d *determining) slope(v cas.Expr) cas.Expr {
	slope := d.k.Diff(d.ode.Phi, v)
	for _, f := range slope.DenFactors() {
		if d.isOfPlane(f.Base) && !slices.ContainsFunc(d.poles, f.Base.Equal) {
			d.poles = append(d.poles, f.Base)
		}
	}
	return slope
}

// isOfPlane reports whether e varies with x or y and with no derivative.
func (d *determining) isOfPlane(e cas.Expr) bool {
	return e.Has(d.ode.X, d.ode.Y) && cas.Order(e, d.ode.Y) < 1
}

// flow applies A to a sum of terms.
func (d *determining) flow(terms []term) []term {
	var sum []term
	for _, t := range terms {
		byX, byY := t, t
		byX.byX++
		byY.byY++
		byY.coeff, t.coeff = d.k.Mul(t.coeff, onShell(d.ode, 1)), d.ode.Flow(d.k, t.coeff)
		sum = d.addMultiple(sum, []term{t, byX, byY}, cas.Int(1))
	}
	return sum
}

// addMultiple adds c times the terms to sum, in place.
func (d *determining) addMultiple(sum, terms []term, c cas.Expr) []term {
	for _, t := range terms {
		d.k.Step(len(sum))
		if t.coeff = d.k.Mul(t.coeff, c); t.coeff.IsZero() {
			continue
		}
		if i := slices.IndexFunc(sum, func(u term) bool { return u.partial == t.partial }); i >= 0 {
			sum[i].coeff = d.k.Add(sum[i].coeff, t.coeff)
		} else {
			sum = append(sum, t)
		}
	}
	return sum
}

// apply returns the sum of the terms of one component, with f for that component.
func (d *determining) apply(component int, f cas.Expr) cas.Expr {
	table := d.partials(f)
	var coeffs, values []cas.Expr
	for _, t := range d.terms {
		if t.component == component {
			coeffs, values = append(coeffs, t.coeff), append(values, table[t.byX][t.byY])
		}
	}
	return d.k.Dot(coeffs, values)
}

// partials returns the derivatives of f up to the order of the equation, by their orders in x and y.
func (d *determining) partials(f cas.Expr) [][]cas.Expr {
	table := make([][]cas.Expr, d.ode.Order+1)
	for a := range table {
		if a > 0 {
			f = d.k.Diff(f, d.ode.X)
		}
		table[a] = []cas.Expr{f}
		for b := 1; a+b <= d.ode.Order; b++ {
			table[a] = append(table[a], d.k.Diff(table[a][b-1], d.ode.Y))
		}
	}
	return table
}
