package intfactor

import (
	"flag"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"odekernel/cas/castest"
)

func TestRedode(t *testing.T) {
	for _, test := range []struct {
		mu      string
		order   int
		reduced string
		want    string // the equation, or part of the error
	}{
		// The two examples of the paper.
		{"F(x)", 0, "", "y' = -(y*F'(x) + _F1(x))/F(x)"},
		{"F(x)", 0, "y' = -(y*F'(x) + _F1(x))/F(x)", "y'' = -(2*y'*F'(x) + y*F''(x) + _F1'(x))/F(x)"},
		{"F(x)", 0, "y' = A(x)*y + B(x)", "y'' = (A'(x) + F'(x)*A(x)/F(x))*y + (A(x) - F'(x)/F(x))*y' + B'(x) + F'(x)*B(x)/F(x)"},

		{"1/y'", 0, "", "y'' = -y'*(D[1](_F1)(x, y) + y'*D[2](_F1)(x, y))"},
		{"y'", 0, "y'^2 = y^3", "y'' = 3*y^2/2"},
		{"1", 0, "exp(y') = y", "y'' = y'/y"},
		{"x", 3, "y' = y", "y''' = y'' - (y'' - y')/x"},
		{"0", 1, "", "not an integrating factor"},
		{"y'", 1, "", "order of at least 2"},
		{"y'", 0, "y' = y", "no such equation exists"},
		{"1", 0, "y'^5 + y' = y", "cannot"},
		{"1", 1, "y' = y", "not below"},
		{"1", 0, "x", "does not hold y"},
	} {
		k := castest.Context()
		mu := castest.Parse(k, test.mu)
		ode, err := Redode(k, mu, x, y, test.order)
		if test.reduced != "" {
			ode, err = RedodeTo(k, mu, x, y, test.order, castest.Parse(k, test.reduced))
		}
		if err != nil {
			if !strings.Contains(err.Error(), test.want) {
				t.Errorf("%v: %v", test, err)
			}
		} else if !strings.Contains(test.want, "=") || !k.Same(ode.Equation(k).Expr, castest.Parse(k, test.want)) {
			t.Errorf("%v: got %v", test, ode.Equation(k).Expr)
		}
	}
}

func TestRedodeHasItsFactor(t *testing.T) {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		order := rapid.IntRange(1, 4).Draw(t, "order")
		variable := rapid.SampledFrom([]string{"x", "y", "y'", "y''", "y'''"}[:order+1])
		block := func() string {
			return "(" + strings.ReplaceAll(rapid.SampledFrom(plainBlocks).Draw(t, "block"), "v", variable.Draw(t, "variable")) + ")"
		}
		k := castest.Context()
		mu := castest.Parse(k, block()+rapid.SampledFrom([]string{"*", "/", " + 2*"}).Draw(t, "operation")+block())
		ode, err := Redode(k, mu, x, y, order)
		if err != nil || !MuTest(k, ode, mu).IsZero() {
			t.Fatalf("%v is no factor of %v (%v)", mu, ode.Phi, err)
		}
	})
}
