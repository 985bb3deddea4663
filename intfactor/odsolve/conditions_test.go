package odsolve

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"odekernel/cas"
	"odekernel/cas/castest"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

// parseProblem reads an equation and conditions such as y'(0) = 1, parted by semicolons.
func parseProblem(t testing.TB, k *cas.Context, text string) (intfactor.Equation, []Condition) {
	parts := strings.Split(text, "; ")
	eq, err := intfactor.NewEquation(castest.Parse(k, parts[0]), cas.Symbol("x"), cas.Symbol("y"))
	if err != nil {
		t.Fatal(err)
	}
	var conditions []Condition
	for _, part := range parts[1:] {
		left, value, _ := strings.Cut(part, " = ")
		conditions = append(conditions, Condition{strings.Count(left, "'"), castest.Parse(k, strings.TrimLeft(left, "y'")), castest.Parse(k, value)})
	}
	return eq, conditions
}

var explicitProblems = []struct{ problem, solutions string }{
	// Linear equations.
	{"y'' + y = 0; y(0) = 1; y'(0) = 0", "cos(x)"},
	{"y'' + 2*y' + 5*y = exp(-x); y(0) = 0; y'(0) = 0", "exp(-x)*(1 - cos(2*x))/4"},
	{"y'' + w^2*y = sin(w*x); y(0) = 0; y'(0) = 0", "(sin(w*x) - w*x*cos(w*x))/(2*w^2)"},
	{"y''' = y'; y(0) = a; y'(0) = 0; y''(0) = 1", "a - 1 + cosh(x)"},
	{"x^2*y'' + x*y' - y = 0; y(1) = 2; y'(1) = 0", "x + 1/x"},
	{"y' = k*(T - y); y(a) = b", "T + (b - T)*exp(k*(a - x))"},
	{"y' = exp(-x^2); y(0) = 0", "sqrt(Pi)*erf(x)/2"},
	{"y' = y; y'(0) = 2", "2*exp(x)"},
	{"y' = y; y(0) = 1; y(1) = exp(1)", "exp(x)"},
	{"(1 - x^2)*y'' + 2*v*x*y' = 0; y(0) = 0; y'(0) = 1", "Int((1 - x^2)^v, x) - Intat((1 - t^2)^v, t = 0)"},
	// Boundary values.
	{"y'' + y = 0; y(0) = 0; y(Pi/2) = 2", "2*sin(x)"},
	{"y'''' = 24; y(0) = 0; y'(0) = 0; y(1) = 0; y'(1) = 0", "x^2*(x - 1)^2"},
	{"y'' = y; y'(0) = 0; y(1) = 1", "cosh(x)/cosh(1)"},
	{"y*y'' + y'^2 = 0; y(0) = 1; y(1) = 2", "sqrt(3*x + 1)"},
	{"y'' + y'^2 = 0; y(0) = 0; y(1) = ln(2)", "ln(x + 1)"},
	// Too few conditions.
	{"y'' + y = 0; y(0) = 0", "_C1*sin(x)"},
	{"y'' + y = 0; y(0) = 0; y(Pi) = 0", "_C1*sin(x)"},
	{"x*y' = y; y(0) = 0", "_C1*x"},
	// Singular points.
	{"x*y'' + 2*y' + x*y = 0; y(0) = 1; y'(0) = 0", "sin(x)/x"},
	{"x*y'' + 2*y' - x*y = 0; y(0) = 1", "sinh(x)/x"},
	{"x*y'' + y' + x*y = 0; y(0) = 1; y'(0) = 0", "BesselJ(0, x)"},
	{"x*y'' + y' = -4*x; y'(0) = 0; y(1) = 0", "1 - x^2"},
	{"x*y' + y = cos(x); y(0) = 1", "sin(x)/x"},
	{"x*y' = y + x; y(0) = 0; y(1) = 0", "x*ln(x)"},
	{"y'' + 2*y'/x + y^5 = 0; y(0) = 1; y'(0) = 0", "sqrt(3)/sqrt(x^2 + 3)"},
	{"y' = x^2 + y^2; y(0) = 0", "x*BesselJ(3/4, x^2/2)/BesselJ(-1/4, x^2/2)"},
	{"y' = x^2 - y^2; y(0) = 0", "x*BesselI(3/4, x^2/2)/BesselI(-1/4, x^2/2)"},
	{"x^2*y'' + x*y' + (x^2 - 1)*y = 0; y(0) = 0; y'(0) = 1", "2*BesselJ(1, x)"},
	// Equilibria and infinite constants.
	{"y' = y*(2 - y); y(0) = 2", "2"},
	{"y' = y*(2 - y); y(0) = 0", "0"},
	{"y' = y^2; y(0) = 0", "0"},
	{"y' = sin(y); y(0) = Pi", "Pi"},
	{"y' = (y - x)^2 + 1; y(1) = 1", "x"},
	{"y' = y^2 - 2/x^2; y(1) = 1", "1/x"},
	{"y' = y^2 - 2/x^2; y(1) = -2", "-2/x"},
	{"y'' = y'^3*f(y); y(0) = 3; y'(0) = 0", "3"},
	// Signs of roots and logarithms.
	{"y' = x/y; y(0) = -3", "-sqrt(x^2 + 9)"},
	{"y' = y^3; y(0) = -1", "-1/sqrt(1 - 2*x)"},
	{"y' = x^2/y^2; y(0) = -1", "-(1 - x^3)^(1/3)"},
	{"y' = (3*x^2 + 4*x + 2)/(2*(y - 1)); y(0) = -1", "1 - sqrt(x^3 + 2*x^2 + 2*x + 4)"},
	{"y' = y*(2 - y); y(0) = 1", "2/(1 + exp(-2*x))"},
	{"y' = r*y*(1 - y/K); y(0) = a", "K*a/(a + (K - a)*exp(-r*x))"},
	{"y' = 1 - y^2; y(0) = 0", "tanh(x)"},
	{"y' = 1 - y^2; y(0) = 2", "(3*exp(2*x) + 1)/(3*exp(2*x) - 1)"},
	{"y' = -x*sqrt(y); y(0) = 4", "(2 - x^2/4)^2"},
	{"x*y' = y; y(-1) = 2", "-2*x"},
	{"y' = 1/x; y(-1) = 0", "ln(-x)"},
	{"2*x*y' = y; y(-1) = 1", "sqrt(-x)"},
	{"y' = 1/(1 - x^2); y(2) = 0", "(ln(x + 1) - ln(x - 1) - ln(3))/2"},
	{"y' = tan(x); y(Pi) = 0", "-ln(-cos(x))"},
	{"y' = exp(y); y(0) = 0", "-ln(1 - x)"},
	{"y' = y*ln(y); y(0) = 1/2", "exp(-ln(2)*exp(x))"},
	{"y' = abs(y); y(0) = -1", "-exp(-x)"},
	{"x*y' = y + sqrt(x^2 + y^2); y(1) = 0", "(x^2 - 1)/2"},
	{"x*y' = y + sqrt(x^2 + y^2); y(-1) = 0", "(x^2 - 1)/2"},
	// Branches of inverse functions.
	{"y' = sqrt(1 - y^2); y(0) = 0", "sin(x)"},
	{"y' = -sqrt(1 - y^2); y(0) = 0", "-sin(x)"},
	{"y' = cos(x)/cos(y); y(0) = Pi", "Pi - x"},
	{"y' = cos(y)^2; y(0) = 3*Pi", "3*Pi + arctan(x)"},
	{"y' = 1/sin(y); y(0) = -Pi/2", "-arccos(-x)"},
	{"y' = 1/cos(y); y(0) = Pi", "Pi - arcsin(x)"},
	{"y' = sin(y); y(0) = Pi/2", "2*arctan(exp(x))"},
	{"y' = cos(x - y); y(0) = Pi", "x + Pi - 2*arctan(x)"},
	{"x^2*y'' + x*y' + y = 0; y(-1) = 1; y'(-1) = 0", "cos(ln(-x))"},
	{"4*x*y'' + 2*y' = y; y(-Pi^2) = 1; y'(-Pi^2) = 0", "-cos(sqrt(-x))"},
	{"y' = 1/(sqrt(-x)*(x - 1)); y(-1) = 0", "2*arctan(sqrt(-x)) - Pi/2"},
	{"y' = y^(2/3); y(0) = -1", "(x/3 - 1)^3"},
	{"y'' + y'/x + y = 0; y(-1) = 1; y'(-1) = 0", "Pi*(BesselJ(1, 1)*BesselY(0, -x) - BesselY(1, 1)*BesselJ(0, -x))/2"},
	{"y'' = 1 + y'^2; y(0) = 0; y(1) = 0", "ln(cos(1/2)) - ln(cos(x - 1/2))"},
	// Across the jump of a sign.
	{"y' = abs(x)*y; y(-1) = 1", "exp((x*abs(x) + 1)/2)"},
	{"y'' = abs(x); y(-1) = 0; y(1) = 0", "(abs(x)^3 - 1)/6"},
	{"y'' = sqrt(abs(x)); y(-1) = 0; y(1) = 0", "4*(x^2*sqrt(abs(x)) - 1)/15"},
	// Several solutions.
	{"y'^2 = 4; y(0) = 1", "1 + 2*x; 1 - 2*x"},
	{"y' = sqrt(y); y(0) = 0", "0; x^2/4"},
	{"y' = 3*y^(2/3); y(0) = 0", "0; x^3"},
	{"y*y' = 1; y(0) = 0", "sqrt(2*x); -sqrt(2*x)"},
	{"y*y' = -1; y(0) = 0", "sqrt(-2*x); -sqrt(-2*x)"},
	{"y'^2 + y^2 = 1; y(0) = 1", "1; cos(x)"},
	{"y = x*y' - y'^2; y(2) = 1", "x - 1; x^2/4"},
	{"y = x*y' - y'^2; y(3) = 2", "x - 1; 2*x - 4"},
	// The first integral is fixed before the second integration.
	{"y'' = 2*y^3; y(0) = 1; y'(0) = -1", "1/(1 + x)"},
	{"y'' = 2*y*y'; y(0) = 0; y'(0) = 1", "tan(x)"},
	{"y'' = 2*y*y'; y(0) = 1; y'(0) = 1", "1/(1 - x)"},
	{"y'' = 2*y*y'; y(0) = 0; y'(0) = -1", "-tanh(x)"},
	{"y*y'' = 1 + y'^2; y(0) = 1; y'(0) = 0", "cosh(x)"},
	{"y'' = exp(2*y); y(0) = 0; y'(0) = 1", "-ln(1 - x)"},
	{"y'' = exp(2*y); y(0) = 0; y'(0) = 0", "-ln(cos(x))"},
	{"y'' = sqrt(1 + y'^2); y(0) = 1; y'(0) = 0", "cosh(x)"},
	{"y'' = 1 + y'^2; y(0) = 0; y'(0) = 0", "-ln(cos(x))"},
	{"y'' = (1 + y'^2)^(3/2); y(0) = -1; y'(0) = 0", "-sqrt(1 - x^2)"},
	{"y'' = 1/y^3; y(0) = -1; y'(0) = 0", "-sqrt(1 + x^2)"},
	{"y'' = 6*y^2; y(0) = 1; y'(0) = -2", "1/(x + 1)^2"},
	{"y'' = y - 2*y^3; y(0) = 1; y'(0) = 0", "1/cosh(x)"},
	{"y'' = 2*y^3 - 2*y; y(0) = 0; y'(0) = 1", "tanh(x)"},
	{"y'' = -1/(2*y^2); y(0) = 1; y'(0) = 1", "(1 + 3*x/2)^(2/3)"},
	{"y*y'' = y'^2; y(0) = -1; y'(0) = 2", "-exp(-2*x)"},
	{"y'*y'' = 2; y(0) = 1; y'(0) = 2", "4*(x + 1)^(3/2)/3 - 1/3"},
	{"2*x*y'' = sqrt(1 + y'^2); y(1) = 0; y'(1) = 0", "x^(3/2)/3 - sqrt(x) + 2/3"},
	{"y''' = y''^2; y(0) = 0; y'(0) = 0; y''(0) = 1", "(1 - x)*ln(1 - x) + x"},
}

func TestSolveWith(t *testing.T) {
	for _, c := range explicitProblems {
		k := castest.Context()
		eq, conditions := parseProblem(t, k, c.problem)
		result, err := SolveWith(k, eq, conditions, Options{})
		wanted := strings.Split(c.solutions, "; ")
		missing := func(text string) bool {
			return !slices.ContainsFunc(result.Solutions, func(s Solution) bool {
				return s.Form == Explicit && k.Same(s.Relations[0].Rhs, castest.Parse(k, text))
			})
		}
		if err != nil || len(result.Solutions) != len(wanted) || slices.ContainsFunc(wanted, missing) {
			t.Errorf("%s: got %v, %v; want %s", c.problem, result.Solutions, err, c.solutions)
			continue
		}
		if tooFew := result.Steps[len(result.Steps)-1].Kind == StepTooFew; tooFew != strings.Contains(c.solutions, "_C") {
			t.Errorf("%s: too few conditions: %v", c.problem, tooFew)
		}
	}
}

func TestSolveWithLeavesARelation(t *testing.T) {
	for _, c := range []struct {
		problem, zero string
		form          Form
	}{
		{"y' = 1/(1 + 5*y^4); y(0) = 1", "y^5 + y - x - 2", Implicit},
		{"y' = y/(1 + y*cos(y)); y(0) = -Pi", "ln(-y) + sin(y) - x - ln(Pi)", Implicit},
		{"y' = y/(1 + y); y(0) = -2", "y*exp(y - x) + 2*exp(-2)", Implicit},
		{"y' = (x + y)/(x - y); y(0) = 1", "2*arctan(x/y) + ln(x^2 + y^2)", Implicit},
		{"(x*exp(y) + exp(x))*y' + y*exp(x) + exp(y) = 0; y(-2) = -1", "x*exp(y) + y*exp(x) + 2*exp(-1) + exp(-2)", Implicit},
		{"y'^3 + y' = 1; y(0) = 3", "(y - 3)^3 + x^2*(y - 3) - x^3", Implicit},
		{"y'' = 2*y*y' + f'(x); y(0) = 1; y'(0) = 1", "y' - y^2 - f(x) + f(0)", Reduced},
	} {
		k := castest.Context()
		eq, conditions := parseProblem(t, k, c.problem)
		result, err := SolveWith(k, eq, conditions, Options{})
		if err != nil || len(result.Solutions) != 1 || result.Solutions[0].Form != c.form ||
			!k.Div(result.Solutions[0].Relations[0].zero(k), castest.Parse(k, c.zero)).IsNumber() {
			t.Errorf("%s: got %v, %v", c.problem, result.Solutions, err)
		}
	}
}

func TestConditionsThatCannotBeMet(t *testing.T) {
	for problem, want := range map[string]error{
		"y'' + y = 0; y(0) = 0; y(Pi) = 1":     ErrUnmet,
		"y' = y; y(0) = 1; y(0) = 2":           ErrUnmet,
		"y' = y; y(0) = 1; y'(0) = 2":          ErrUnmet,
		"y' = y^2; y(0) = 1; y(1/2) = 3":       ErrUnmet,
		"y' = 1/x; y(0) = 1":                   ErrUnmet,
		"x*y' = y; y(0) = 1":                   ErrUnmet,
		"y' = y^2; y(0) = 1; y(2) = -1":        errBroken,
		"y*y'' = 2*y'^2; y(0) = 1; y(1) = -1":  errBroken,
		"x^2*y'' = 2*y; y(-1) = 1; y(1) = 1/2": errBroken,
		"x^2*y'' = 2*y; y(0) = 1":              ErrNotFitted,
	} {
		k := castest.Context()
		eq, conditions := parseProblem(t, k, problem)
		if result, err := SolveWith(k, eq, conditions, Options{}); !errors.Is(err, want) {
			t.Errorf("%s: got %v, %v", problem, result.Solutions, err)
		}
	}
}

func TestCaveats(t *testing.T) {
	caveats := []trace.Kind{StepRightOnly, StepLeftOnly, StepRealRoots, StepComplex, StepOpenCondition, StepTooFew}
	for problem, want := range map[string]trace.Kind{
		"y'' + x^2*y = 0; y(0) = 1; y'(0) = 1":  StepRightOnly,
		"y'' + abs(y) = 0; y(0) = 0; y'(0) = 1": StepRightOnly,
		"y*y' = -1; y(0) = 0":                   StepLeftOnly,
		"y' = y^(1/3); y(0) = -8":               StepRealRoots,
		"y' = ln(x); y(-1) = 0":                 StepComplex,
		"y = x*y' + y'^3; y(1) = 3":             StepOpenCondition,
		"y'^3 + y' = x; y(1) = 3":               StepOpenCondition,
		"y*y'' = 1 + y'^2; y(-1) = 2; y(1) = 2": StepOpenCondition,
		"x*y' + y = cos(x); y(0) = 1":           "",
		"y' = abs(x); y(0) = 0":                 "",
		"y' = x/y; y(0) = -3":                   "",
	} {
		k := castest.Context()
		eq, conditions := parseProblem(t, k, problem)
		result, err := SolveWith(k, eq, conditions, Options{})
		for _, kind := range caveats {
			if has := slices.ContainsFunc(result.Steps, func(s trace.Step) bool { return s.Kind == kind }); err != nil || has != (kind == want) {
				t.Errorf("%s: step %s: %v, %v", problem, kind, has, err)
			}
		}
	}
}

func TestEigenvaluesAreAssumedAway(t *testing.T) {
	k := castest.Context()
	eq, conditions := parseProblem(t, k, "y'' + w^2*y = 0; y(0) = 0; y(1) = 0")
	result, err := SolveWith(k, eq, conditions, Options{})
	if err != nil || !slices.ContainsFunc(result.NonZero, castest.Parse(k, "sin(w)").Equal) {
		t.Errorf("got %v, %v", result.NonZero, err)
	}
}

func TestSignsOfParametersAreStated(t *testing.T) {
	k := castest.Context()
	eq, conditions := parseProblem(t, k, "y' = x/y; y(0) = -a")
	result, err := SolveWith(k, eq, conditions, Options{})
	if err != nil || !k.Same(result.Solutions[0].Relations[0].Rhs, castest.Parse(k, "-sqrt(x^2 + a^2)")) {
		t.Fatalf("got %v, %v", result.Solutions, err)
	}
	if last := result.Steps[len(result.Steps)-1]; last.Kind != StepPositive || !last.Values[0].Equal(cas.Symbol("a")) {
		t.Errorf("the last step is %v", last)
	}
}

func TestSeries(t *testing.T) {
	for problem, want := range map[string]string{
		"y' = x^2 + y^2; y(0) = 1":           "1 + x + x^2 + 4*x^3/3 + 7*x^4/6 + 6*x^5/5",
		"y'' = x*y":                          "_C1*(1 + x^3/6) + _C2*(x + x^4/12)",
		"y'' = -sin(y); y(0) = 0; y'(0) = 1": "x - x^3/6 + x^5/60",
		"x*y' = 1; y(1) = 0":                 "(x - 1) - (x - 1)^2/2 + (x - 1)^3/3 - (x - 1)^4/4 + (x - 1)^5/5",
		"y'^2 = y; y(0) = 1; y'(0) = -1":     "1 - x + x^2/4",
		"x*y' = y":                           "error: singular",
		"y' = abs(x); y(0) = 0":              "error: singular",
		"y'^2 = y; y(0) = 1":                 "error: 2 branches",
		"y'' = y; y(0) = 0; y(1) = 1":        "error: one point",
		"y' = y; y(0) = x":                   "error: constant value",
		"y'' = y; y(0) = 1; y(infinity) = 0": "error: infinity",
		"y' = y; y(0) = 1; y'(0) = 2":        "error: cannot be met",
	} {
		k := castest.Context()
		eq, conditions := parseProblem(t, k, problem)
		got, _, err := Series(k, eq, conditions, 6)
		if message, fails := strings.CutPrefix(want, "error: "); fails {
			if err == nil || !strings.Contains(err.Error(), message) {
				t.Errorf("%s: got %v, %v", problem, got, err)
			}
		} else if err != nil || !k.Same(got, castest.Parse(k, want)) {
			t.Errorf("%s: got %v, %v", problem, got, err)
		}
	}
}

func BenchmarkSolveWith(b *testing.B) {
	for b.Loop() {
		for _, c := range explicitProblems {
			k := castest.Context()
			eq, conditions := parseProblem(b, k, c.problem)
			if _, err := SolveWith(k, eq, conditions, Options{}); err != nil {
				b.Fatal(c.problem, err)
			}
		}
	}
}
