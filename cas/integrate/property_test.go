package integrate_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"odekernel/cas/castest"
	"odekernel/cas/integrate"
)

// TestMain seeds the property tests; -rapid.seed on the command line overrides it.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// blocks are functions of v from which the tests build their expressions.
var blocks = []string{
	"v", "v^2", "1/v", "1/(v^2 + 1)", "1/(v + a)", "sqrt(v)", "sqrt(v^2 + a)", "v^a", "exp(v)", "exp(v^2)", "cosh(v)",
	"ln(v)", "arctan(v)", "sin(v)", "cos(2*v)", "tan(v)", "f(v)", "f'(v)", "Int(g(v), v)",
}

// sumOfProducts draws a sum of products of two blocks in the variables.
func sumOfProducts(t *rapid.T, variables ...string) string {
	block := func() string {
		return strings.ReplaceAll(rapid.SampledFrom(blocks).Draw(t, "block"), "v", rapid.SampledFrom(variables).Draw(t, "variable"))
	}
	terms := make([]string, rapid.IntRange(1, 3).Draw(t, "terms"))
	for i := range terms {
		terms[i] = fmt.Sprintf("%d*(%s)*(%s)", rapid.IntRange(1, 5).Draw(t, "coefficient"), block(), block())
	}
	return strings.Join(terms, " + ")
}

func TestIntegralDifferentiatesBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k, text := castest.Context(), sumOfProducts(t, "x")
		f := castest.Parse(k, text)
		if g := integrate.Integrate(k, f, x); !k.Same(k.Diff(g, x), f) {
			t.Fatalf("%s: got %s", text, g)
		}
	})
}

func TestDerivativeIntegratesInClosedForm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k, text := castest.Context().Formal(), sumOfProducts(t, "x")
		if _, ok := integrate.Closed(k, k.Diff(castest.Parse(k, text), x), x); !ok {
			t.Fatalf("the derivative of %s stays open", text)
		}
	})
}

func TestGradientHasAPotential(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k, vs, text := castest.Context().Formal(), jetVariables(), sumOfProducts(t, "x", "y", "y'")
		want := castest.Parse(k, text)
		if got, ok := integrate.Potential(k, gradient(k, want, vs), vs); !ok || !k.FreeOf(k.Sub(got, want), vs...) {
			t.Fatalf("%s: got %s, %v", text, got, ok)
		}
	})
}
