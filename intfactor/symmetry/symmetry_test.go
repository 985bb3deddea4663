package symmetry_test

import (
	"testing"

	"odekernel/cas"
	"odekernel/cas/castest"
	"odekernel/intfactor"
	"odekernel/intfactor/symmetry"
)

func explicit(k *cas.Context, order int, phi string) intfactor.ODE {
	return intfactor.ODE{X: cas.Symbol("x"), Y: cas.Symbol("y"), Order: order, Phi: castest.Parse(k, phi)}
}

func TestFindGivesTheWholeAlgebra(t *testing.T) {
	for _, c := range []struct {
		order     int
		phi       string
		dimension int
	}{
		{2, "0", 8},
		{2, "-y", 8},
		{2, "-3*y*y' - y^3", 8},
		{2, "a/y^3", 3},
		{2, "x^m*y^n", 1},
		{2, "(2*x + 1)^m*(y - 3)^n", 1},
		{2, "6*y^2 - 5*a*y' - 6*a^2*y", 2},
		{2, "h(y, f(x)*y')/f(x)^2 - f'(x)*y'/f(x)", 1},
		{2, "6*y^2 + x", 0},
		{2, "-2*y*y' - f(x)*(y' + y^2) + g(x)", 0},
		{2, "y'^2/y - sin(x)*y*y' - cos(x)*y^2", 0},
		{3, "0", 7},
		{3, "3*y''^2/(2*y')", 6},
		{3, "-y*y''", 2},
		{1, "y^2 + 1/x^2", 1},
	} {
		k := castest.Context()
		ode := explicit(k, c.order, c.phi)
		found := symmetry.Find(k, ode)
		if len(found) != c.dimension {
			t.Errorf("order %d, %s: got %v, want %d symmetries", c.order, c.phi, found, c.dimension)
		}
		for _, g := range found {
			if residual := symmetry.Test(k, ode, g); !residual.IsZero() {
				t.Errorf("%s: %v leaves %s", c.phi, g, residual)
			}
		}
	}
}

func TestTestShowsTheResidual(t *testing.T) {
	k := castest.Context()
	got := symmetry.Test(k, explicit(k, 2, "y^2"), symmetry.Generator{Eta: cas.Symbol("y")})
	if want := castest.Parse(k, "-y^2"); !got.Equal(want) {
		t.Errorf("got %s, want %s", got, want)
	}
}
