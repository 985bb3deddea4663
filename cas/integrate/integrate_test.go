package integrate_test

import (
	"testing"

	"odekernel/cas"
	"odekernel/cas/castest"
	"odekernel/cas/integrate"
)

var x = cas.Symbol("x")

// A row is an integrand and the exact form expected of its antiderivative.
type row struct{ f, want string }

// anywhere holds the integrals that have one form in both kinds of context.
var anywhere = map[string][]row{
	"rational": {
		{"a", "a*x"},
		{"x^3 + a*x", "x^4/4 + a*x^2/2"},
		{"(2*x + 1)^5", "(2*x + 1)^6/12"},
		{"1/(x^2 - 1)", "(ln(x - 1) - ln(x + 1))/2"},
		{"1/(x^2 + a^2)", "arctan(x/a)/a"},
		{"1/(a - x^2)", "arctanh(x/sqrt(a))/sqrt(a)"},
		{"1/(a*x^2 + b*x + c)", "2*arctan((2*a*x + b)/sqrt(4*a*c - b^2))/sqrt(4*a*c - b^2)"},
		{"1/(x^2 + 1)^2", "(arctan(x) + x/(x^2 + 1))/2"},
		{"1/((x - a)*(x - b)^2)", "(ln(x - a) - ln(x - b))/(a - b)^2 + 1/((a - b)*(x - b))"},
		{"x/(x^4 + 1)", "arctan(x^2)/2"},
		{"(x^2 + 1)/(x^4 + 1)", "arctan((x^2 - 1)/(sqrt(2)*x))/sqrt(2)"},
		{"1/(x^4 - a)", "-(arctan(x/a^(1/4)) + arctanh(x/a^(1/4)))/(2*a^(3/4))"},
		{"1/(x + sqrt(2))", "ln(x + sqrt(2))"},
		{"1/(x^3 + x + 1) + 1/x", "ln(x) + Int(1/(x^3 + x + 1), x)"},
	},
	"hyperexponential": {
		{"(a*x + b)^n", "(a*x + b)^(n + 1)/(a*(n + 1))"},
		{"x^(a - 1)*(1 - x)^(-a - 1)", "x^a*(1 - x)^(-a)/a"},
		{"x*exp(x)/(x + 1)^2", "exp(x)/(x + 1)"},
		{"exp(-1/x)/x^3", "exp(-1/x)*(1 + 1/x)"},
		{"(5*x^3 + 2)/sqrt(x^3 + 1)", "2*x*sqrt(x^3 + 1)"},
		{"exp(a*x)*sin(b*x)", "exp(a*x)*(a*sin(b*x) - b*cos(b*x))/(a^2 + b^2)"},
		{"sin(3*x)*cos(5*x)", "cos(2*x)/4 - cos(8*x)/16"},
		{"x*sin(x)^2", "(x^2 + sin(x)^2)/4 - x*sin(x)*cos(x)/2"},
	},
	"special functions": {
		{"exp(2*x)/(x + 1)^2", "2*exp(-2)*Ei(2*x + 2) - exp(2*x)/(x + 1)"},
		{"exp(-x^2)", "sqrt(Pi)*erf(x)/2"},
		{"exp(-1/x^2)/x^2", "-sqrt(Pi)*erf(1/x)/2"},
		{"x*exp(x^4)", "sqrt(Pi)*erfi(x^2)/4"},
		{"exp(-x)/sqrt(x)", "sqrt(Pi)*erf(sqrt(x))"},
		{"cos(2*x)/(x + 1)", "cos(2)*Ci(2*x + 2) + sin(2)*Si(2*x + 2)"},
		{"exp(1/x + 1/y)*(1 - x - y)/(x + y)", "Ei(1/x + 1/y) - x*exp(1/x + 1/y)"},
		{"1/ln(x)", "Ei(ln(x))"},
		{"x*BesselJ(0, x)", "x*BesselJ(1, x)"},
	},
	"exponentials": {
		{"1/(1 + exp(x))", "x - ln(exp(x) + 1)"},
		{"1/cosh(x)", "2*arctan(exp(x))"},
		{"tanh(x)", "ln(cosh(x))"},
		{"tanh(x)^2", "x - tanh(x)"},
		{"exp(x)/sqrt(1 - exp(2*x))", "arcsin(exp(x))"},
		{"x^x*(1 + ln(x))", "x^x"},
		{"x^n/(1 + x^(2*n + 2))", "arctan(x^(n + 1))/(n + 1)"},
	},
	"primitives": {
		{"x^n*ln(x)", "x^(n + 1)*(ln(x)/(n + 1) - 1/(n + 1)^2)"},
		{"ln(1 - x)/(1 - x)", "-ln(1 - x)^2/2"},
		{"ln(x + 1)/x + ln(x)/(x + 1)", "ln(x)*ln(x + 1)"},
		{"(ln(x) - 1)/ln(x)^2", "x/ln(x)"},
		{"arcsin(x)^2", "x*arcsin(x)^2 + 2*sqrt(1 - x^2)*arcsin(x) - 2*x"},
		{"x*arctanh(x)", "((x^2 - 1)*arctanh(x) + x)/2"},
		{"sin(ln(x))", "x*(sin(ln(x)) - cos(ln(x)))/2"},
		{"ln(x)/(x + 1)", "Int(ln(x)/(x + 1), x)"},
	},
	"trigonometric": {
		{"sin(x)^2", "(x - sin(x)*cos(x))/2"},
		{"tan(x)", "-ln(cos(x))"},
		{"tan(x)^2", "tan(x) - x"},
		{"1/(5 - 3*cos(x))", "arctan(2*tan(x/2))/2"},
		{"1/(1 + tan(x))", "(x + ln(sin(x) + cos(x)))/2"},
		{"sin(2*x)/(1 + sin(x)^2)", "ln(1 + sin(x)^2)"},
		{"tan(x)^n/cos(x)^2", "tan(x)^(n + 1)/(n + 1)"},
		{"x/cos(x)^2", "x*tan(x) + ln(cos(x))"},
		{"(1 - sin(x))/(x + cos(x))", "ln(x + cos(x))"},
		{"exp(x)*(tan(x) + sec(x)^2)", "exp(x)*tan(x)"},
		{"x*tan(x) + sin(x)", "Int(x*tan(x), x) - cos(x)"},
	},
	"roots": {
		{"1/(1 + sqrt(x))", "2*sqrt(x) - 2*ln(sqrt(x) + 1)"},
		{"1/sqrt(3 + 2*x - x^2)", "arcsin((x - 1)/2)"},
		{"1/sqrt(x^2 + 1)", "arcsinh(x)"},
		{"1/sqrt(x^2 - 1)", "ln(x + sqrt(x^2 - 1))"},
		{"1/(x*sqrt(x^2 - 1))", "arctan(sqrt(x^2 - 1))"},
		{"1/(x + sqrt(1 - x^2))", "(arcsin(x) + ln(x + sqrt(1 - x^2)))/2"},
		{"sqrt(x)/sqrt(1 - x^3)", "2*arcsin(x^(3/2))/3"},
		{"(2*x + 1)/sqrt((x^2 + x)^2 + 1)", "arcsinh(x^2 + x)"},
		{"(x + sqrt(x^2 + 1))^a", "(x + sqrt(x^2 + 1))^a*(a*sqrt(x^2 + 1) - x)/(a^2 - 1)"},
		{"(x^2 - 1)/((x^2 + 1)*sqrt(x^4 + 1))", "-arctan(sqrt(2)*x/sqrt(x^4 + 1))/sqrt(2)"},
		{"(2*x + 1 + x/sqrt(x^2 + 1))/(x^2 + x + sqrt(x^2 + 1))", "ln(x^2 + x + sqrt(x^2 + 1))"},
		{"1/(x*sqrt(a*x + b*sqrt(x)))", "-4*sqrt(a*x + b*sqrt(x))/(b*sqrt(x))"},
		{"(1 - sin(x))/(x + cos(x))^(3/2)", "-2/sqrt(x + cos(x))"},
		{"(1 + exp(x))/sqrt(1 - (x + exp(x))^2)", "arcsin(x + exp(x))"},
		{"1/(x + sqrt(x) + 1)", "ln(x + sqrt(x) + 1) - 2*arctan((2*sqrt(x) + 1)/sqrt(3))/sqrt(3)"},
		{"1/(a*sqrt(x^2 + 1) + b*x)", "(a*arcsinh(x) - b*ln(a*sqrt(x^2 + 1) + b*x))/(a^2 - b^2)"},
		{"1/(2 + sqrt(x^2 + 1))", "ln(x + sqrt(x^2 + 1)) + 4*arctanh(sqrt(3)/(x + sqrt(x^2 + 1) + 2))/sqrt(3)"},
		{"(1 + 1/(2*sqrt(x)))/sqrt(x + sqrt(x))", "2*sqrt(x + sqrt(x))"},
		{"exp(x)*(x + sqrt(x) + 1/2 + 1/(4*sqrt(x)))/sqrt(x + sqrt(x))", "exp(x)*sqrt(x + sqrt(x))"},
		{"1/sqrt(x^3 + 1)", "Int(1/sqrt(x^3 + 1), x)"},
		{"abs(x - 1)", "(x - 1)*abs(x - 1)/2"},
	},
	"arbitrary functions": {
		{"f'(x)*g(x) + f(x)*g'(x)", "f(x)*g(x)"},
		{"f'(x)*g(x)", "Int(f'(x)*g(x), x)"},
		{"f(x) + x", "x^2/2 + Int(f(x), x)"},
		{"D[1](G)(x, y)", "G(x, y)"},
		{"h'(x)*h(x)^a", "h(x)^(a + 1)/(a + 1)"},
		{"h'(f(x))*f'(x)", "h(f(x))"},
		{"(f(x) + x*f'(x))/(1 + x^2*f(x)^2)", "arctan(x*f(x))"},
		{"(x*f(x) + 1)*exp(Int(f(x), x))", "x*exp(Int(f(x), x))"},
		{"f(x)*Int(g(x), x) + g(x)*Int(f(x), x)", "Int(f(x), x)*Int(g(x), x)"},
		{"f(x)/sqrt(Int(f(x), x) + a)", "2*sqrt(Int(f(x), x) + a)"},
	},
}

// onTheRealLine holds integrals whose formal antiderivative fails for some signs.
var onTheRealLine = []row{
	{"sec(x)", "ln(sec(x) + tan(x))"},
	{"1/sqrt(a - x^2)", "arctan(x/sqrt(a - x^2))"},
	{"sqrt(a^2 - x^2)", "(x*sqrt(a^2 - x^2) + a*abs(a)*arcsin(x/a))/2"},
	{"sqrt((1 + x)/(1 - x))", "(x - 1)*sqrt((1 + x)/(1 - x)) + 2*arctan(sqrt((1 + x)/(1 - x)))"},
}

func check(t *testing.T, k *cas.Context, rows []row, solve func(*cas.Context, cas.Expr, cas.Expr) cas.Expr) {
	t.Helper()
	for _, r := range rows {
		if got := solve(k, castest.Parse(k, r.f), x); !k.Same(got, castest.Parse(k, r.want)) {
			t.Errorf("%s (formal: %v): got %s, want %s", r.f, k.IsFormal(), got, r.want)
		}
	}
}

func TestIntegrate(t *testing.T) {
	for name, rows := range anywhere {
		t.Run(name, func(t *testing.T) {
			check(t, castest.Context(), rows, integrate.Integrate)
			check(t, castest.Context().Formal(), rows, integrate.Integrate)
		})
	}
	check(t, castest.Context(), onTheRealLine, integrate.Integrate)
}

func isOpen(e cas.Expr) bool {
	return e.HasAtom(func(a *cas.Atom) bool { return a.Kind() == cas.KindIntegral })
}

func TestLongAnswersAreClosedAndReal(t *testing.T) {
	for _, text := range []string{
		"1/(x^3 + a)", "1/(x^4 + 1)", "1/(x^5 - 1)", "1/(x^6 + 1)", "1/(x^8 + 1)", "1/((x + 1)^3 + 2)", "1/(a*x^4 + b*x^2 + c)",
		"1/((x^2 + 1)*sqrt(x^2 + x + 1))", "1/(1 + x^3)^(1/3)", "((x + 1)/(x - 1))^(1/3)", "1/(sqrt(x) + x^(1/3))",
		"x*sqrt(x^2 + b)/(x^4 - a^2*(x^2 + b))", "1/((x^4 + 1)*sqrt(x^2 + 1))",
		"sqrt(tan(x))", "1/(1 + a*cos(x))^2", "sin(x)/sin(x + a)", "1/sqrt(1 + cos(x))", "x^10*exp(x)*sin(x)", "LambertW(x)",
	} {
		k := castest.Context().Formal()
		f := castest.Parse(k, text)
		g, ok := integrate.Closed(k, f, x)
		if !ok || isOpen(g) || g.IsComplex() || !k.Same(k.Diff(g, x), f) {
			t.Errorf("%s: got %s, %v", text, g, ok)
		}
	}
}

func TestFailureIsCheap(t *testing.T) {
	const steps = 30_000
	for _, text := range []string{
		"f(x)*g(x)", "g(x)*exp(Int(f(x), x))", "exp(x^3)", "sin(x^2)", "x^n*exp(x)", "1/sqrt(x^3 + a*x + b)",
		"ln(sin(x))", "x^(1/3)/sqrt(a - Int(h(x)*(x - 1)^(1/3)/x^(7/3), x))", "exp(x)*tan(x)", "1/sqrt(a - cos(x))", "1/(a*x^4 + b*x^3 + c*x^2 + d*x + p)", "1/(x^2 - x - sqrt(a*x^2 + b))",
	} {
		k := castest.Context().Formal()
		if g, ok := integrate.Closed(k, castest.Parse(k, text), x); ok || k.Spent() > steps {
			t.Errorf("%s: got %s, %v after %d steps", text, g, ok, k.Spent())
		}
	}
}

func TestSpentBudgetLeavesTheIntegralOpen(t *testing.T) {
	k := castest.Context().Formal()
	f := castest.Parse(k, "1/((x^2 + a*x + b)^9*(x^2 + c*x + d)^9*(x + p)^9)")
	if got := integrate.Integrate(k, f, x); !got.Equal(k.Integral(f, x)) {
		t.Errorf("got an expression of size %d, want the open integral", got.Size())
	}
}

func TestExp(t *testing.T) {
	check(t, castest.Context().Formal(), []row{
		{"0", "1"},
		{"a/x + b/(x - 1) + c", "x^a*(x - 1)^b*exp(c*x)"},
		{"x/(x^2 - 1)", "sqrt(x^2 - 1)"},
		{"-n*tan(x)", "cos(x)^n"},
		{"sec(x)", "sec(x) + tan(x)"},
		{"a/sqrt(x^2 + 1)", "(x + sqrt(x^2 + 1))^a"},
		{"1/(x^2 + 1)", "exp(arctan(x))"},
		{"a*f'(x)/f(x) + g(x)", "f(x)^a*exp(Int(g(x), x))"},
	}, integrate.Exp)
}

func BenchmarkIntegrate(b *testing.B) {
	for _, text := range []string{
		"x^3 + a*x", "1/(x^2 - 1)", "1/(x^2 + x + 1)", "x^n", "x*exp(a*x)", "x*ln(x)", "sin(x)", "tan(x)", "exp(x)*sin(x)",
		"sqrt(1 - x^2)", "f'(x)*g(x) + f(x)*g'(x)", "f(x)*g(x)", "exp(x^3)", "1/sqrt(x^3 + a)",
	} {
		f := castest.Parse(castest.Context().Formal(), text)
		b.Run(text, func(b *testing.B) {
			for b.Loop() {
				integrate.Integrate(castest.Context().Formal(), f, x)
			}
		})
	}
}
