package odsolve_test

import (
	"slices"
	"testing"

	"odekernel/cas"
	"odekernel/cas/castest"
	"odekernel/intfactor"
	"odekernel/intfactor/odsolve"
	"odekernel/intfactor/trace"
)

func higherEquation(t *testing.T, k *cas.Context, text string) intfactor.Equation {
	t.Helper()
	eq, err := intfactor.NewEquation(castest.Parse(k, text), cas.Symbol("x"), cas.Symbol("y"))
	if err != nil {
		t.Fatal(err)
	}
	return eq
}

func TestHigherOrderMethods(t *testing.T) {
	for _, c := range []struct {
		ode  string
		step trace.Kind
		form odsolve.Form
	}{
		{"x*y'' + y' = x*y'^2", odsolve.StepMissingY, odsolve.Explicit},
		{"y'' = P(x)*y' + Q(y)*y'^2", odsolve.StepLiouville, odsolve.Implicit},
		{"y*y'' + y'^2 + y^2 = sin(x)", odsolve.StepLinearisable, odsolve.Explicit},
		{"y'' = (x + y^2)*y'^3", odsolve.StepLinearisable, odsolve.Implicit},
		{"y*y''' + 3*y'*y'' = exp(x)", odsolve.StepLinearisable, odsolve.Explicit},
		{"y'' + sin(y) = 0", odsolve.StepFirstIntegral, odsolve.Implicit},
		{"y'' = -2*y*y' - f(x)*(y' + y^2) + g(x)", odsolve.StepFirstIntegral, odsolve.Reduced},
		{"y'' + (y^2 - 1)*y' + y = 0", odsolve.StepMissingX, odsolve.Transformed},
		{"y'' + 2*y'/x + y^5 = 0", odsolve.StepScaling, odsolve.Implicit},
		{"y'' = y^2 + 5*y' - 6*y", odsolve.StepSymmetry, odsolve.Implicit},
		{"(x*y' - y)*y'' = (y'^2 + 1)^2*h(x^2 + y^2)", odsolve.StepSymmetry, odsolve.Implicit},
		{"y''' + y*y''/2 = 0", odsolve.StepScaling, odsolve.Transformed},
		{"y = x*y' - x^2*y''/2 + y''^3", odsolve.StepDifferentiate, odsolve.Explicit},
		{"y^2*y'' + y*y'^2 + 3*y*y' = 4*x", odsolve.StepSundman, odsolve.Parametric},
	} {
		k := castest.Context()
		eq := higherEquation(t, k, c.ode)
		result := odsolve.Solve(k, eq, odsolve.Options{})
		if len(result.Solutions) == 0 || result.Solutions[0].Form != c.form {
			t.Errorf("%s: got %v, want the form %v", c.ode, result.Solutions, c.form)
		}
		if !slices.ContainsFunc(result.Steps, func(s trace.Step) bool { return s.Kind == c.step }) {
			t.Errorf("%s: no step %s in %v", c.ode, c.step, result.Steps)
		}
		for _, solution := range result.Solutions {
			if residual := odsolve.Test(k, eq, solution); !residual.IsZero() {
				t.Errorf("%s: %v leaves %s", c.ode, solution, residual)
			}
		}
	}
}

func TestLevelZeroIsNotLost(t *testing.T) {
	k := castest.Context()
	want := castest.Parse(k, "1/(x + _C1)")
	result := odsolve.Solve(k, higherEquation(t, k, "y'' = -2*y*y'"), odsolve.Options{})
	if !slices.ContainsFunc(result.Solutions, func(s odsolve.Solution) bool { return s.Relations[0].Rhs.Equal(want) }) {
		t.Errorf("got %v, want %s among them", result.Solutions, want)
	}
}

func TestPainleve(t *testing.T) {
	for ode, want := range map[string]intfactor.Class{
		"y'' = 6*y^2 + x":       "_Painleve_I",
		"y'' = 2*y^3 + x*y + a": "_Painleve_II",
		"y'' = y'^2/y - y'/x + (a*y^2 + b)/x + c*y^3 + d/y":                                                 "_Painleve_III",
		"y'' = y'^2/(2*y) + 3*y^3/2 + 4*x*y^2 + 2*(x^2 - a)*y + b/y":                                        "_Painleve_IV",
		"y'' = (1/(2*y) + 1/(y - 1))*y'^2 - y'/x + (y - 1)^2*(a*y + b/y)/x^2 + c*y/x + d*y*(y + 1)/(y - 1)": "_Painleve_V",
		"y'' = (1/y + 1/(y - 1) + 1/(y - x))*y'^2/2 - (1/x + 1/(x - 1) + 1/(y - x))*y' + " +
			"y*(y - 1)*(y - x)/(x*(x - 1))^2*(a + b*x/y^2 + c*(x - 1)/(y - 1)^2 + d*x*(x - 1)/(y - x)^2)": "_Painleve_VI",
		"y'' = 6*y^2 + 1":   "",
		"y'' = 6*y^2 + x^2": "",
	} {
		k := castest.Context()
		if got, _ := odsolve.Painleve(k, higherEquation(t, k, ode)); got != want {
			t.Errorf("%s: got %q, want %q", ode, got, want)
		}
	}
}
