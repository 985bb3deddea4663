package odsolve

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"odekernel/cas"
	"odekernel/cas/castest"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

func readEquation(k *cas.Context, text string) intfactor.Equation {
	e, y := castest.Parse(k, text), cas.Symbol("y")
	return intfactor.Equation{X: cas.Symbol("x"), Y: y, Order: cas.Order(e, y), Expr: e}
}

// isSolved reports whether a result is a general solution that satisfies eq.
func isSolved(k *cas.Context, eq intfactor.Equation, result Result) bool {
	return result.Outcome == intfactor.Found && !slices.ContainsFunc(result.Solutions, func(solution Solution) bool {
		return solution.Form > Parametric || !Test(k, eq, solution).IsZero()
	})
}

func TestFirstOrderRoutes(t *testing.T) {
	for _, test := range []struct {
		ode  string
		step trace.Kind
	}{
		{"y' = exp(-x^2)", StepQuadrature},
		{"y' + f(x)*y = g(x)", StepLinear},
		{"y' = abs(y)", StepSign},
		{"y' = f(x)*g(y)", StepSeparable},
		{"y' = sin(x + y) + sin(x - y)", StepSeparable},
		{"x*y' + y = x*y^n", StepBernoulli},
		{"y' + y = y^(333333333333333/10^15)", StepBernoulli},
		{"(x*cos(y) + exp(x))*y' + y*exp(x) + sin(y) = 0", StepExact},
		{"(x + y^3)*y' = y", StepSwap},
		{"y' = exp(x - y) + x", StepLinearising},
		{"(x - y)*y' = x + y", StepHomogeneous},
		{"(x - y + 3)*y' = x + y - 1", StepShifted},
		{"x*y' = y*f(x^2*y)", StepWeighted},
		{"y' = f(2*x + 3*y + 1)", StepLinearArgument},
		{"y' = y/x + f(x)*(y^2 + x^2)", StepChini},
		{"y' = y^2 - f(x)*y + f'(x)", StepRiccatiParticular},
		{"y' = y^2 + x", StepRiccatiLinear},
		{"y' = (y + x)^3*exp(x) + y + x - 1", StepAbel},
		{"y' = y^3 + x*y^2", StepLienard},
		{"y' = y/x + f(x)*g(y/x)", StepInvariant},
		{"y' = (f'(x) - 1)*cos(y) - f(x)*sin(y) + f'(x) + 1", StepSubstitution},
		{"(y'^2 + 1)*f(x^2 + y^2) = (x*y' - y)^2", StepPolar},
		{"(y - x)*sqrt(x^2 + 1)*y' = 2*sqrt((y^2 + 1)^3)", StepLieFactor},
		{"y'^2 - (x + y)*y' + x*y = 0", StepFactorOf},
		{"y'^3 = f(x)*y", StepBranch},
		{"f(y') = 0", StepConstantSlope},
		{"y = x*y' + f(y')", StepClairaut},
		{"y = 2*x*y' + y^2*y'^3", StepClairautChange},
		{"y = 2*(x - 1)*y' + (y + 2)^2*y'^3 - 2", StepCentre},
		{"y = x*y'^2 + y'^3", StepDAlembert},
		{"x = y' + exp(y')*y'^2", StepSlope},
		{"x^3 + y'^3 = 3*x*y'", StepParametrised},
		{"(y^2 - 2*y')*(y^2 + y')^2 = a", StepParametrised},
		{"x*h(y') + (x*y' - y)^2*f(y') + y = 0", StepLegendre},
	} {
		k := castest.Context()
		eq := readEquation(k, test.ode)
		result := Solve(k, eq, Options{})
		if !isSolved(k, eq, result) {
			t.Errorf("%s: not solved: %v", test.ode, result.Solutions)
		} else if !slices.ContainsFunc(result.Steps, func(step trace.Step) bool { return step.Kind == test.step }) {
			t.Errorf("%s: no step %s in %v", test.ode, test.step, result.Steps)
		}
	}
}

func TestExplicitAnswers(t *testing.T) {
	for ode, want := range map[string][]string{
		"y' = y":                       {"_C1*exp(x)"},
		"y' = _C1*y":                   {"_C2*exp(_C1*x)"},
		"y' = y^2":                     {"1/(_C1 - x)", "0"},
		"y' = y*(1 - y)":               {"1/(_C1*exp(-x) + 1)", "0"},
		"y' = 1 + y^2":                 {"tan(x + _C1)"},
		"y' = x/y":                     {"sqrt(x^2 + _C1)", "-sqrt(x^2 + _C1)"},
		"y' = sqrt(y)":                 {"(x + _C1)^2/4", "0"},
		"y' = y*ln(y)":                 {"exp(_C1*exp(x))"},
		"y' = abs(y)":                  {"_C1*exp(x)", "-_C1*exp(-x)"},
		"y' = (y - x)^2 + 1":           {"x - 1/(x + _C1)", "x"},
		"x^2*y' = x^2 + x*y + y^2":     {"x*tan(ln(x) + _C1)"},
		"y'^2 + y^2 = 1":               {"sin(x + _C1)", "1", "-1"},
		"y = x*y' + y'^2":              {"_C1*x + _C1^2", "-x^2/4"},
		"y = x*y' + y'^(5/4)":          {"_C1*x + _C1^(5/4)", "256*x^5/3125"},
		"y = x*y' + y' + y'^(3/2)":     {"_C1^2*(x + _C1 + 1)", "4*(x + 1)^3/27"},
		"y*y'^2 + 2*x*y' = y":          {"sqrt(2*_C1*x + _C1^2)", "-sqrt(2*_C1*x + _C1^2)"},
		"(2*x + 1)*y' + 2 = 4*exp(-y)": {"ln((4*x + _C1)/(2*x + 1))", "ln(2)"},
		"y'' = sqrt(1 + y'^2)":         {"cosh(x + _C1) + _C2"},
		"y*y'' = 1 + y'^2":             {"cosh(_C1*x + _C2)/_C1"},
	} {
		k := castest.Context()
		got := Solve(k, readEquation(k, ode), Options{}).Solutions
		matches := len(got) == len(want)
		for _, text := range want {
			matches = matches && slices.ContainsFunc(got, func(solution Solution) bool {
				return solution.Form == Explicit && k.Same(solution.Relations[0].Rhs, castest.Parse(k, text))
			})
		}
		if !matches {
			t.Errorf("%s: got %v, want y = %q", ode, got, want)
		}
	}
}

func TestQualifications(t *testing.T) {
	for ode, want := range map[string]Result{
		"y' = x*y":                       {Outcome: intfactor.Found},
		"y' = sqrt(y)":                   {Outcome: intfactor.Found},
		"y' = (x*y)^n":                   {Outcome: intfactor.Found, Local: true},
		"y' = sqrt((y^3 + 1)/(x^3 + 1))": {Outcome: intfactor.Found}, // its signs are given by Where
		"y' = y^3 + f(x)":                {Outcome: intfactor.NoneFound},
	} {
		k := castest.Context()
		got := Solve(k, readEquation(k, ode), Options{})
		if got.Outcome != want.Outcome || got.Local != want.Local || got.Numerical {
			t.Errorf("%s: got %+v, want %+v", ode, got, want)
		}
	}
}

func TestDomains(t *testing.T) {
	for ode, want := range map[string]string{
		"y' = sqrt(y)":       "x + _C1",
		"y' = -sqrt(y)":      "-x - _C1",
		"y' = sqrt(1 - y^2)": "cos(x + _C1)",
		"y' = abs(y)":        "_C1",
	} {
		k := castest.Context()
		where := Solve(k, readEquation(k, ode), Options{}).Solutions[0].Where
		if len(where) != 1 || !where[0].Equal(castest.Parse(k, want)) {
			t.Errorf("%s: holds where %v > 0, want %s", ode, where, want)
		}
	}
}

func TestVerificationRefuses(t *testing.T) {
	for _, test := range []struct {
		ode, lhs, rhs string
		form          Form
		holds         bool
	}{
		{"y' = y", "y", "_C1*exp(x)", Explicit, true},
		{"y' = y", "y", "_C1*exp(2*x)", Explicit, false},
		{"y' = y", "y", "exp(x)", Explicit, false},                     // no constant
		{"y'' = y", "y", "_C1*_C2*exp(x)", Explicit, false},            // dependent constants
		{"y' = sqrt(1 + y^2)", "y", "-sinh(x + _C1)", Explicit, false}, // the other branch
		{"y*y' = -x", "x^2 + y^2", "_C1", Implicit, true},
		{"y*y' = -x", "x^2 - y^2", "_C1", Implicit, false},
		{"y^2*(1 + y'^2) = 1", "(x - _C1)^2 + y^2", "1", Implicit, true},
		{"y^2*(1 + y'^2) = 1", "(x - _C1)^2 + y^2", "2", Implicit, false},
		{"y'' = -y", "y'^2 + y^2", "_C1", Reduced, true},
		{"y'' = -y", "y'^2 - y^2", "_C1", Reduced, false},
	} {
		k := castest.Context()
		eq := readEquation(k, test.ode)
		solution := Solution{Form: test.form, Relations: []Relation{{castest.Parse(k, test.lhs), castest.Parse(k, test.rhs)}}}
		if holds := newSolver(k, eq, Options{}).verify(eq, solution) != unproved; holds != test.holds {
			t.Errorf("%s = %s in %s: holds is %t", test.lhs, test.rhs, test.ode, holds)
		}
	}
}

func TestResidualOfParametricCurve(t *testing.T) {
	k := castest.Context()
	eq := readEquation(k, "y*y' = -x")
	circle := parametric(eq.X, k.Cos(parameterT), eq.Y, k.Sin(parameterT))
	if residual := Test(k, eq, circle); !residual.IsZero() {
		t.Errorf("the circle leaves %v", residual)
	}
	ellipse := parametric(eq.X, k.Cos(parameterT), eq.Y, k.Scale(k.Sin(parameterT), 2, 1))
	if residual := Test(k, eq, ellipse); !k.Same(residual, k.Scale(k.Cos(parameterT), -3, 1)) {
		t.Errorf("the ellipse leaves %v", residual)
	}
}

func TestFirstOrderClasses(t *testing.T) {
	for ode, want := range map[string][]intfactor.Class{
		"y' = sin(x)":        {Quadrature},
		"y' = x*y^2":         {Separable, Bernoulli},
		"y' = y^2 + x":       {Riccati},
		"y' = y^3 + x":       {Abel, Chini},
		"y' = sin(y/x)":      {Homogeneous},
		"y' = cos(x + y)":    {LinearArgument},
		"(x + ln(y))*y' = 1": {InverseLinear},
		"y = x*y' + y'^2":    {Clairaut},
		"y = x*y'^2 + y'":    {DAlembert},
	} {
		k := castest.Context()
		eq := readEquation(k, ode)
		if got := Classes(k, eq)[len(intfactor.Classes(k, eq)):]; !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", ode, got, want)
		}
	}
}

// A solvable equation stays so under an affine change of both variables.
func TestAffineImagesAreSolved(t *testing.T) {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
	shapes := []string{
		"P = A*Y + X^2", "P = A*X*Y^3 + Y", "(X + A*Y)*P = Y - 2*X", "P = Y^2 + A/X^2", "P = (X + A*Y)^2",
		"Y = X*P + A/P", "Y = 2*X*P + A*P^2", "Y*P^2 + A*X*P = Y", "P^2 = A*Y + 1", "X*P = Y + A*sqrt(X^2 + Y^2)",
	}
	nonzero := rapid.SampledFrom([]int{-3, -2, -1, 1, 2, 3})
	rapid.Check(t, func(t *rapid.T) {
		k := castest.Context()
		shape := castest.Parse(k, rapid.SampledFrom(shapes).Draw(t, "shape"))
		a, c := nonzero.Draw(t, "a"), nonzero.Draw(t, "c")
		olds := []cas.Expr{cas.Symbol("X"), cas.Symbol("Y"), cas.Symbol("P"), cas.Symbol("A")}
		news := []cas.Expr{
			castest.Parse(k, fmt.Sprintf("(%d)*x + (%d)", a, rapid.IntRange(-2, 2).Draw(t, "b"))),
			castest.Parse(k, fmt.Sprintf("(%d)*y + (%d)", c, rapid.IntRange(-2, 2).Draw(t, "d"))),
			k.Scale(cas.Symbol("y'"), c, a),
			cas.Int(nonzero.Draw(t, "A")),
		}
		eq := intfactor.Equation{X: cas.Symbol("x"), Y: cas.Symbol("y"), Order: 1, Expr: k.SubsAll(shape, olds, news)}
		if result := Solve(k, eq, Options{}); !isSolved(k, eq, result) {
			t.Fatalf("%v = 0: got %v", eq.Expr, result.Solutions)
		}
	})
}

func BenchmarkFirstOrder(b *testing.B) {
	for name, ode := range map[string]string{
		"linear":      "y' + y*cos(x) = sin(2*x)",
		"logistic":    "y' = r*y*(1 - y/K)",
		"homogeneous": "(x - y)*y' = x + y",
		"Riccati":     "y' = y^2 + x",
		"Clairaut":    "y = x*y' + y'^2",
		"unsolved":    "y*y' + y + x^3 = 0",
	} {
		b.Run(name, func(b *testing.B) {
			eq := readEquation(castest.Context(), ode)
			for b.Loop() {
				Solve(castest.Context(), eq, Options{})
			}
		})
	}
}
