package cas_test

import (
	"errors"
	"strings"
	"testing"

	"odekernel/cas"
	"odekernel/cas/budget"
	"odekernel/cas/castest"
)

// sides splits "a = b" and reads both sides.
func sides(k *cas.Context, identity string) (left, right cas.Expr) {
	a, b, _ := strings.Cut(identity, " == ")
	return castest.Parse(k, a), castest.Parse(k, b)
}

func wantEqual(t *testing.T, k *cas.Context, identities ...string) {
	t.Helper()
	for _, identity := range identities {
		if left, right := sides(k, identity); !left.Equal(right) {
			t.Errorf("%s: the normal forms are %s and %s", identity, left, right)
		}
	}
}

func TestNormalFormIsUnique(t *testing.T) {
	wantEqual(t, castest.Context(),
		"(x^2 - 1)/(x - 1) == x + 1",
		"1/(x*(x + 1)) + 1/(x + 1) == 1/x",
		"(a/b)/(c/d) == a*d/b/c",
		"exp(2*x + y) == exp(x)^2*exp(y)",
		"exp(x/2)*exp(x/3) == exp(5*x/6)",
		"exp(1/x + 1/(x + 1)) == exp(1/x)*exp(1/(x + 1))",
		"exp(y/((x + a)*(x + b)))*exp(y/(x + a)) == exp(y*(x + b + 1)/((x + a)*(x + b)))",
		"x^(n + 1) == x*x^n",
		"x^(n/(n + 1))*x^(1/(n + 1)) == x",
		"x^(3/4)*x^(1/4) == x",
		"x^0.666666666666667*x^0.333333333333333 == x",
		"sqrt(x)^(1/3) == x^(1/6)",
		"1/(1 + sqrt(x)) == (sqrt(x) - 1)/(x - 1)",
		"sqrt(1/x)^2 == 1/x",
		"sqrt(12) == 2*sqrt(3)",
		"sqrt(2)*sqrt(3) == sqrt(6)",
		"sqrt(-4) == 2*I",
		"(-8)^(1/3) == 1 + sqrt(3)*I",
		"1/(1 + I) == (1 - I)/2",
		"sqrt(x^2) == abs(x)",
		"sqrt(1 - sin(x)^2) == abs(cos(x))",
		"1/(x + abs(x)) == 1/(2*x)",
		"abs(x)^2 == x^2",
		"abs(-2*x*exp(y)) == 2*exp(y)*abs(x)",
		"abs(3 + 4*I) == 5",
		"exp(3*ln(x)/2) == x*sqrt(x)",
		"ln(exp(x)*sqrt(y)*6) == x + ln(y)/2 + ln(2) + ln(3)",
		"exp(I*Pi) == -1",
		"tan(x)^2 + 1 == sec(x)^2",
		"cosh(x)^2 - sinh(x)^2 == 1",
		"sin(-x) == -sin(x)",
		"sin(Pi/2 - x) == cos(x)",
		"cos(5*Pi/6) == -sqrt(3)/2",
		"cos(arcsin(x)) == sqrt(1 - x^2)",
		"tan(2*arctan(x)) == 2*x/(1 - x^2)",
		"arctan(-1) == -Pi/4",
		"arccos(-1/2) == 2*Pi/3",
		"sinh(arcsinh(x)) == x",
		"arctanh(tanh(x)) == x",
		"Int(2*a*f(x), x) == 2*a*Intat(f(t), t = x)",
	)
}

func TestFormalLiberties(t *testing.T) {
	identities := []string{
		"sqrt(x^2) == x",
		"ln(x^2) == 2*ln(x)",
		"(a*b)^n == a^n*b^n",
		"sqrt(x*y) == sqrt(x)*sqrt(y)",
		"sqrt(-x*(x + 1)) == sqrt(-x)*sqrt(x + 1)",
		"sqrt(1 + tan(x)^2) == 1/cos(x)",
		"ln(1/cos(x)) == -ln(cos(x))",
		"arcsin(sin(x)) == x",
		"sqrt(y*(1 - x)^(3/2)*(y + 1)) == (1 - x)^(3/4)*sqrt(y)*sqrt(y + 1)",
		"ln(y/(1 + sqrt(x))) == ln(y) - ln(1 + sqrt(x))",
		"(x^a)^b == x^(a*b)",
		"ln(1 + tan(x)) == ln(sin(x) + cos(x)) - ln(cos(x))",
	}
	k := castest.Context()
	wantEqual(t, k.Formal(), identities...)
	for _, identity := range identities {
		if left, right := sides(k, identity); k.Same(left, right) {
			t.Errorf("%s holds in a strict context", identity)
		} else if !strings.Contains(left.String(), "signum") && !k.Formal().Same(left, right) {
			t.Errorf("%s fails when carried into a formal context", identity)
		}
	}
}

func TestHiddenZeros(t *testing.T) {
	k := castest.Context().Formal()
	for _, identity := range []string{
		"sin(2*x) == 2*sin(x)*cos(x)",
		"cos(x + y) == cos(x)*cos(y) - sin(x)*sin(y)",
		"tan(x/2) == sin(x)/(1 + cos(x))",
		"2*sin(x + Pi/3) == sin(x) + sqrt(3)*cos(x)",
		"sin(4*x + 2) == 2*sin(2*x + 1)*cos(2*x + 1)",
		"exp(I*x) == cos(x) + I*sin(x)",
		"sqrt(x^2 - 1) == sqrt(x - 1)*sqrt(x + 1)",
		"(x^2 - 1)^a == (x - 1)^a*(x + 1)^a",
		"ln(sqrt(x^2 + 1) + x) == -ln(sqrt(x^2 + 1) - x)",
		"f(sin(2*x)) == f(2*sin(x)*cos(x))",
	} {
		if left, right := sides(k, identity); k.Decide(k.Sub(left, right)) != cas.Zero {
			t.Errorf("%s is not proven", identity)
		}
	}
	for text, want := range map[string]cas.Verdict{
		"sin(2*x) - 2*sin(x)":               cas.NonZero,
		"arctan(x) + arctan(y)":             cas.NonZero,
		"arctan(x) + arctan(1/x) - Pi/2":    cas.Undecided,
		"sqrt(3 + 2*sqrt(2)) - 1 - sqrt(2)": cas.Undecided,
	} {
		if got := k.Decide(castest.Parse(k, text)); got != want {
			t.Errorf("Decide(%s) = %v, want %v", text, got, want)
		}
	}
}

func TestFailures(t *testing.T) {
	for text, want := range map[string]error{
		"1/(x - x)":                      cas.ErrDivisionByZero,
		"1/(sin(2*x) - 2*sin(x)*cos(x))": cas.ErrDivisionByZero,
		"tan(Pi/2)":                      cas.ErrDivisionByZero,
		"0^(-1/2)":                       cas.ErrDivisionByZero,
		"ln(0)":                          cas.ErrLogOfZero,
	} {
		k := castest.Context()
		if err := k.Run(func() { castest.Parse(k, text) }); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", text, err, want)
		}
	}
	for _, text := range []string{"9^9^9^9", "x^(10^9)", "(x + y + a + b + c)^1000", strings.Repeat("f(", 500) + "x" + strings.Repeat(")", 500)} {
		k := castest.Context()
		if err := k.Run(func() { castest.Parse(k, text) }); !budget.IsLimit(err) {
			t.Errorf("%.30s: got %v, want a limit", text, err)
		}
	}
}
