package linear_test

import (
	"flag"
	"testing"

	"pgregory.net/rapid"

	"odekernel/cas"
	"odekernel/cas/castest"
	"odekernel/intfactor/linear"
)

// A classical equation stays solvable when its variable is changed and its
// unknown is multiplied by a factor.
func TestDisguisedEquationsAreSolved(t *testing.T) {
	if seed := flag.Lookup("rapid.seed"); seed.Value.String() == "0" {
		if err := seed.Value.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
	models := []string{
		"y'' + y", "y'' - y", "y'' - x*y", "x^2*y'' + x*y' + (x^2 - a^2)*y", "x^2*y'' + x*y' - (x^2 + a^2)*y",
		"x*y'' + (b - x)*y' - a*y", "(1 - x^2)*y'' - 2*x*y' + a*(a + 1)*y", "x*(1 - x)*y'' + (1/3 - (a + b + 1)*x)*y' - a*b*y",
	}
	variables := []string{"x", "x^2", "x^3", "1/x", "x/(x + 1)", "sqrt(x)", "x^n", "exp(x)", "ln(x)", "sin(x)", "f(x)"}
	factors := []string{"1", "x", "exp(x)", "sqrt(x + 2)", "cos(x)", "h(x)"}
	parameters := []string{"0", "1", "-1", "2", "1/2", "3/2", "-1/2", "1/3", "c"}
	rapid.Check(t, func(t *rapid.T) {
		k := castest.Context()
		draw := func(label string, texts ...string) cas.Expr {
			return castest.Parse(k, rapid.SampledFrom(texts).Draw(t, label))
		}
		z := k.Subs(draw("variable", variables...), x, draw("affine", "x", "2*x", "x + 1", "x/3 + 2"))
		w := k.Mul(y, draw("factor", factors...))
		dw := k.Div(k.Total(w, x, y), k.Diff(z, x))
		e := k.SubsAll(draw("model", models...),
			[]cas.Expr{x, y, cas.Primed(y, 1), cas.Primed(y, 2), cas.Symbol("a"), cas.Symbol("b")},
			[]cas.Expr{z, w, dw, k.Div(k.Total(dw, x, y), k.Diff(z, x)), draw("a", parameters...), draw("b", parameters...)})
		eq := equationOf(k, e)
		s, ok := linear.Solve(k, eq)
		if !ok {
			t.Fatalf("not solved: %v", e)
		}
		if err := checkNumerically(k, eq, s); err != nil {
			t.Fatal(err)
		}
	})
}
