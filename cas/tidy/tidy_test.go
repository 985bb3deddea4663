package tidy_test

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"odekernel/cas"
	"odekernel/cas/castest"
	"odekernel/cas/tidy"
	"odekernel/display"
)

// forms returns the lines of testdata/forms.txt, each as an input and its tidy form.
func forms(t testing.TB) (cases [][2]string) {
	data, err := os.ReadFile("testdata/forms.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			input, want, differs := strings.Cut(line, " => ")
			if !differs {
				want = input
			}
			cases = append(cases, [2]string{input, want})
		}
	}
	return cases
}

func TestForms(t *testing.T) {
	for _, c := range forms(t) {
		k := castest.Context()
		if got := display.Plain(k, display.Of(castest.Parse(k, c[0]))); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestStyles(t *testing.T) {
	for _, c := range []struct {
		style       display.Style
		input, want string
	}{
		{display.Expanded, "(x + y)^2", "x^2 + 2*x*y + y^2"},
		{display.Expanded, "(x + 2)/(x + 1)", "x/(x + 1) + 2/(x + 1)"},
		{display.Expanded, "f((x + 1)^2)", "f(x^2 + 2*x + 1)"},
		{display.Expanded, "0", "0"},
		{display.Factored, "x^4 - 1", "(x - 1)*(x + 1)*(x^2 + 1)"},
		{display.Factored, "x/2 + 1/2", "(x + 1)/2"},
		{display.Factored, "1/x + 1", "(x + 1)/x"},
		{display.Normal, "1/x + 1/(x + 1)", "(2*x + 1)/(x*(x + 1))"},
	} {
		k := castest.Context()
		if got := display.Plain(k, display.Expression{Expr: castest.Parse(k, c.input), Style: c.style}); got != c.want {
			t.Errorf("%s in style %d: got %s, want %s", c.input, c.style, got, c.want)
		}
	}
}

// formula generates the text of an expression.
func formula(depth int) *rapid.Generator[string] {
	leaves := rapid.SampledFrom(strings.Fields(`x x y y' a n _C1 _C2 1 2 3 (-1) (1/2) sqrt(2) sqrt(x) exp(x) exp(-x/2) sin(x) cos(x) tan(y)
		ln(x) f(x) x^n abs(x) sqrt(x^2+1) sqrt(1-y^2) cosh(x) x^(1/3) x^(1/6) (x+1)^(3/10) abs(x-1) (1-x)^n 2^x Int(f(x),x) I`))
	if depth == 0 {
		return leaves
	}
	shapes := []string{"%s + %s", "%s + %s", "%s - %s", "%s*%s", "%s*%s", "%s/%s", "%s/%s", "%s^2*%s", "sqrt(%s)*%s", "%s*exp(%s)", "%s^n/%s", "abs(%s) + %s"}
	return rapid.Custom(func(t *rapid.T) string {
		a := formula(depth-1).Draw(t, "a")
		b := formula(rapid.IntRange(0, depth-1).Draw(t, "depth")).Draw(t, "b")
		return "(" + fmt.Sprintf(rapid.SampledFrom(shapes).Draw(t, "shape"), a, b) + ")"
	})
}

func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}

func TestTextReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k, input := castest.Context(), formula(3).Draw(t, "formula")
		var e cas.Expr
		if k.Share(100_000, func() { e = castest.Parse(k, input) }) != nil {
			t.Skip("undefined or too large")
		}
		for _, style := range []display.Style{display.Tidy, display.Expanded, display.Factored, display.Normal} {
			text := display.Plain(k, display.Expression{Expr: e, Style: style})
			var same bool
			if k.Share(3_000_000, func() { back := castest.Parse(k, text); same = back.Equal(e) || k.Same(back, e) }) == nil && !same {
				t.Fatalf("%s is written %s in style %d", input, text, style)
			}
		}
	})
}

func TestWorkGrowsLinearly(t *testing.T) {
	steps := func(n int) int64 {
		k := castest.Context()
		terms := make([]cas.Expr, n)
		for i := range terms {
			terms[i] = k.Scale(cas.Symbol(fmt.Sprint("a", i)), i+1, 1)
		}
		sum, fresh := k.Add(terms...), castest.Context()
		if got := len(tidy.Form(fresh, sum).Args); got != n {
			t.Fatalf("%d terms, want %d", got, n)
		}
		return fresh.Spent()
	}
	if small, large := steps(1000), steps(10_000); large > 14*small {
		t.Errorf("%d steps for 1000 terms, but %d for 10000", small, large)
	}
}

func BenchmarkForm(b *testing.B) {
	var all []cas.Expr
	for _, c := range forms(b) {
		all = append(all, castest.Parse(castest.Context(), c[0]))
	}
	for i := 0; b.Loop(); i++ {
		tidy.Form(castest.Context(), all[i%len(all)])
	}
}

func TestFormsDoNotDependOnHistory(t *testing.T) {
	cases, k := forms(t), castest.Context()
	for _, c := range slices.Backward(cases) {
		if got := display.Plain(k, display.Of(castest.Parse(k, c[0]))); got != c[1] {
			t.Errorf("after other expressions, %s is written %s", c[1], got)
		}
	}
}
