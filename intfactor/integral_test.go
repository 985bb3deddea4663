package intfactor

import (
	"testing"

	"odekernel/cas/castest"
)

func TestFirstIntegralsAreTidy(t *testing.T) {
	for _, test := range []struct{ ode, mu, want string }{
		{"y'' = -sin(y)", "-3*y'", "y'^2 - 2*cos(y)"},
		{"x*y*y'' + x*y'^2 - y*y'", "1/y'", "y*y'/x"},
		{"(2*y - 2*a)*y'' + y'^2 + 1", "y'/(y'^2 + 1)", "(y - a)*(y'^2 + 1)"},
		{"y'' = -2*y*y' - f(x)*(y' + y^2) + g(x)", "exp(Int(f(x), x))", "(y' + y^2)*exp(Int(f(x), x)) - Int(g(x)*exp(Int(f(x), x)), x)"},
		{"y'' = a*(c + b*x + y)*(y'^2 + 1)^(3/2)", "(y' + b)/(y'^2 + 1)^(3/2)", "2*(b*y' - 1)/sqrt(y'^2 + 1) - a*(b*x + y + c)^2"},
		{"y' = (x + y)/(x - y)", "(x - y)/(x^2 + y^2)", ""},
		{"y*y''' + 3*y'*y'' = x", "y", "2*y*y'' + 2*y'^2 - x^2"},
		{"y'''' = y", "y'", "2*y'*y''' - y''^2 - y^2"},
	} {
		k := castest.Context()
		ode := explicit(t, k, test.ode)
		got, ok := FirstIntegral(k, ode, castest.Parse(k, test.mu))
		if !ok || got.IsNumber() || !FirTest(k, ode, got).IsZero() || test.want != "" && !k.Same(got, castest.Parse(k, test.want)) {
			t.Errorf("%s: got %v, want %s", test.ode, got, test.want)
		}
	}
}

func TestOnlyAFactorHasAFirstIntegral(t *testing.T) {
	for _, mu := range []string{"0", "y'", "y''"} {
		k := castest.Context()
		if r, ok := FirstIntegral(k, explicit(t, k, "y'' = 6*y^2 + x"), castest.Parse(k, mu)); ok {
			t.Errorf("%s gives %v", mu, r)
		}
	}
}

func TestResiduals(t *testing.T) {
	k := castest.Context()
	ode := explicit(t, k, "y'' = 6*y^2 + x")
	if got := MuTest(k, ode, ode.Jet(1)); !got.IsOne() {
		t.Errorf("MuTest: got %v, want 1", got)
	}
	if got := FirTest(k, ode, castest.Parse(k, "y'^2/2 - 2*y^3")); !got.Equal(castest.Parse(k, "x*y'")) {
		t.Errorf("FirTest: got %v, want x*y'", got)
	}
}

func TestReduceKeepsAnExactEquationAsWritten(t *testing.T) {
	k := castest.Context()
	branches, _ := equation(t, k, "exp(x)*(y'' - y)").Branches(k)
	if r := Reduce(k, branches[0]); !r.Integral.Equal(castest.Parse(k, "exp(x)*(y' - y)")) {
		t.Errorf("got %v", r.Integral)
	}
}
