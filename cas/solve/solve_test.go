package solve

import (
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"odekernel/cas"
	"odekernel/cas/castest"
)

func parseAll(k *cas.Context, text string) []cas.Expr {
	var es []cas.Expr
	for part := range strings.SplitSeq(text, ";") {
		if part != "" {
			es = append(es, castest.Parse(k, part))
		}
	}
	return es
}

func sameSet(k *cas.Context, got, want []cas.Expr) bool {
	return len(got) == len(want) && !slices.ContainsFunc(want, func(w cas.Expr) bool {
		return !slices.ContainsFunc(got, func(g cas.Expr) bool { return k.Same(g, w) })
	})
}

func TestFor(t *testing.T) {
	for _, c := range []struct{ equation, roots string }{
		{"a*y + b", "-b/a"},
		{"1/y", ""},
		{"(y^2 - 1)/(y - x)", "1; -1"},
		{"y^2 = x^2*(x + 1)", "x*sqrt(x + 1); -x*sqrt(x + 1)"},
		{"y^2 + x^2 = c", "sqrt(c - x^2); -sqrt(c - x^2)"},
		{"y^2 + a^2", "I*a; -I*a"},
		{"y^2 = cos(x)^2", "cos(x); -cos(x)"},
		{"y^2 = 3 + 2*sqrt(2)", "1 + sqrt(2); -1 - sqrt(2)"},
		{"y^2 = (1 + sqrt(x))^2", "1 + sqrt(x); -1 - sqrt(x)"},
		{"(y - 1)^3 + x", "1 - x^(1/3); 1 + x^(1/3)*(1 + I*sqrt(3))/2; 1 + x^(1/3)*(1 - I*sqrt(3))/2"},
		{"y^4 - 10*y^2 + 1", "sqrt(2) + sqrt(3); sqrt(2) - sqrt(3); sqrt(3) - sqrt(2); -sqrt(2) - sqrt(3)"},
		{"exp(2*y) = x", "ln(x)/2"},
		{"exp(2*y) = 4", "ln(2)"},
		{"exp(y)", ""},
		{"exp(-y/2) = x", "-2*ln(x)"},
		{"exp(2*y) - 3*exp(y) + 2", "0; ln(2)"},
		{"exp((a + 1)*y) = x", "ln(x)/(a + 1)"},
		{"sinh(y) = x", "ln(x + sqrt(x^2 + 1))"},
		{"tan(y)^2 = x", "arctan(sqrt(x)); -arctan(sqrt(x))"},
		{"cos(y)^2 = x", "arccos(sqrt(x)); arccos(-sqrt(x))"},
		{"sqrt(y - 1) = 1 - y", "1"},
		{"sqrt(y) = y", "0; 1"},
		{"sqrt(y) = y^(1/3)", "0; 1"},
		{"y^(1/4) = y", "0; 1"},
		{"2^y = 8", "3"},
		{"y^(n + 1) = x", "x^(1/(n + 1))"},
		{"y^(3/2) = x", "x^(2/3)"},
		{"ln(y) = x", "exp(x)"},
		{"ln(y)^2 = 1", "exp(1); exp(-1)"},
		{"ln(y) - ln(1 - y) = x", "exp(x)/(1 + exp(x))"},
		{"ln(y) + ln(y + 1) = ln(6)", "2"},
		{"y*exp(y) = x", "LambertW(x)"},
		{"y + exp(y) = x", "x - LambertW(exp(x))"},
		{"y + ln(y) = x", "LambertW(exp(x))"},
		{"y*ln(y) = x", "x/LambertW(x)"},
		{"LambertW(y) = x", "x*exp(x)"},
		{"sqrt(y) = x + c", "(x + c)^2"},
		{"sqrt(y) = -1", ""},
		{"sqrt(y + 2) = y", "2"},
		{"sqrt(y) + sqrt(y + 5) = 5", "4"},
		{"y + sqrt(y^2 + 1) = x", "(x^2 - 1)/(2*x)"},
		{"ln(y + sqrt(y^2 + 1)) = x", "sinh(x)"},
		{"abs(y - 1) = 2", "3; -1"},
		{"abs(y) = -1", ""},
		{"sin(2*y) = x", "arcsin(x)/2"},
		{"cos(y) = x", "arccos(x)"},
		{"cos(y)", "Pi/2"},
		{"sec(y) = x", "arccos(1/x)"},
		{"tan(y) = x", "arctan(x)"},
		{"sin(y) = cos(y)", "Pi/4"},
		{"sin(y) + cos(y) = 1", "0; Pi/2"},
		{"arctan(y/a) = x", "a*tan(x)"},
		{"arcsin(y) = 3", ""},
	} {
		k := castest.Context()
		got, complete := For(k, castest.Parse(k, c.equation), cas.Symbol("y"))
		if !complete || !sameSet(k, got, parseAll(k, c.roots)) {
			t.Errorf("%s: got %v, %v; want %s", c.equation, got, complete, c.roots)
		}
	}
}

func TestForAdmitsWhatItMisses(t *testing.T) {
	for equation, roots := range map[string]string{
		"(y - 2)*(y^3 + y + 1)": "2", "y = cos(y)": "", "f(y) = 1": "", "ln(y) + arctan(y) = x": "", "0": "",
	} {
		k := castest.Context()
		if got, complete := For(k, castest.Parse(k, equation), cas.Symbol("y")); complete || !sameSet(k, got, parseAll(k, roots)) {
			t.Errorf("%s: got %v, %v", equation, got, complete)
		}
	}
}

func TestRootsMultiplyBack(t *testing.T) {
	at := map[string]complex128{"a": 0.7, "b": 1.9, "y": 0.3 + 0.4i}
	for _, text := range []string{
		"y^3*(y - 1)^2*(y^2 + 1)^2", "y^2 + a*y + b", "y^2 - 2*sqrt(2)*y + 2", "y^2 - I", "y^3 - 2", "y^3 + a", "y^4 + 1", "y^4 + 2",
		"y^4 + a^4", "y^4 - a", "y^4 + a", "y^4 + y^2 + 2", "y^4 + a*y^2 + b", "y^4 - 2*y^2 - 1", "y^5 - 1", "y^5 + 3", "y^6 + 1",
		"y^7 - 1", "y^8 + 1", "y^12 - 1", "y^6 - 4*y^3 + 2", "(y + 1)^4 - 3", "y^4 + y^3 - 3*y^2 + 2*y + 4",
	} {
		k, y := castest.Context(), cas.Symbol("y")
		e := castest.Parse(k, text)
		p, _ := k.Coeffs(e, y)
		roots, complete := Roots(k, p)
		want, _ := k.Float(e, at)
		got := complex128(1)
		for _, root := range roots {
			factor, _ := k.Float(k.Sub(y, root.Value), at)
			got *= cmplx.Pow(factor, complex(float64(root.Multiplicity), 0))
		}
		if !complete || cmplx.Abs(got-want) > 1e-9 {
			t.Errorf("%s: got %v, %v", text, roots, complete)
		}
		t.Log(text, roots)
	}
}

func TestSystem(t *testing.T) {
	for _, c := range []struct {
		equations string
		solutions []string
	}{
		{"x + y = a; x - y = b", []string{"(a + b)/2; (a - b)/2"}},
		{"x + y = 1; x + y = 2", nil},
		{"x + y = 1; 2*x + 2*y = 2", []string{"1 - y; y"}},
		{"x*y = 2; x^2 + y^2 = 5", []string{"1; 2", "2; 1", "-1; -2", "-2; -1"}},
		{"x^2 + y^2 = 2; (x - 2)^2 + y^2 = 2", []string{"1; 1", "1; -1"}},
		{"x*y = 0; x*(x - 1) = 0", []string{"0; y", "1; 0"}},
		{"x*exp(y) = 2; x*exp(2*y) = 6", []string{"2/3; ln(3)"}},
	} {
		k := castest.Context()
		got := System(k, parseAll(k, c.equations), parseAll(k, "x; y"))
		missing := func(want string) bool {
			return !slices.ContainsFunc(got, func(g []cas.Expr) bool { return slices.EqualFunc(g, parseAll(k, want), k.Same) })
		}
		if len(got) != len(c.solutions) || slices.ContainsFunc(c.solutions, missing) {
			t.Errorf("%s: got %v", c.equations, got)
		}
	}
}
