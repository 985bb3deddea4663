package intfactor

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"odekernel/cas/castest"
)

func TestAnEquationNeedsADerivative(t *testing.T) {
	if _, err := NewEquation(castest.Parse(castest.Context(), "y^2 = x"), x, y); !errors.Is(err, ErrNoDerivative) {
		t.Errorf("got %v", err)
	}
}

func TestBranches(t *testing.T) {
	for text, want := range map[string]int{"x*y'' = y": 1, "y''^2 = a*y + b": 2, "exp(y'') = y": 1, "y''^5 + y'' = y": 0, "(sin(2*x) - 2*sin(x)*cos(x))*y'' = y": 0} {
		k := castest.Context()
		eq := equation(t, k, text)
		branches, err := eq.Branches(k)
		if len(branches) != want || (err != nil) != (want == 0) {
			t.Errorf("%s: %d branches and the error %v, want %d", text, len(branches), err, want)
		}
		for _, ode := range branches {
			if !k.IsZero(k.Subs(eq.Expr, ode.Jet(2), ode.Phi)) {
				t.Errorf("%s: %v is no branch", text, ode.Phi)
			}
		}
	}
}

func TestClasses(t *testing.T) {
	for text, want := range map[string]string{
		"y'' = 6*y^2 + x":    "_2nd_order",
		"y'' = 6*y^2":        "_2nd_order _missing_x _mu_x_y1 _mu_y_y1",
		"x*y'' = (1 - y)*y'": "_2nd_order _exact _mu_x_y1 _mu_xy",
		"y'' = (1 - y)*y'/x": "_2nd_order _mu_x_y1 _mu_xy",
		"y'' = f(x)*y":       "_2nd_order _linear _mu_x_y1 _mu_xy",
		"y'' = f(x, y')":     "_2nd_order _missing_y _mu_x_y1",
		"y''^2 = a*y + b":    "_2nd_order _missing_x _mu_x_y1 _mu_y_y1",
		"y' = signum(x)*y^2": "_1st_order",
		"2*y*y' = cos(x)":    "_1st_order _exact",
		"y*y''' + 3*y'*y''":  "_3rd_order _missing_x _exact",
		"y'''' = x":          "_high_order _missing_y _exact _linear",
	} {
		k := castest.Context()
		if got := strings.Trim(fmt.Sprint(Classes(k, equation(t, k, text))), "[]"); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestAssumptions(t *testing.T) {
	for _, test := range []struct{ ode, answer, want string }{
		{"y'' = y^n", "y'^2/2 - y^(n + 1)/(n + 1)", "n + 1"},
		{"y'' = y^n", "(n + 1)*y'^2 - 2*y^(n + 1)", "n + 1"},
		{"y'' = y^n", "(n + 1)*y' + 1", ""},
		{"y'' = a*y", "exp(x/(a - 1))/(x + a)", "a - 1"},
		{"a*y'' = y/b", "y/(a*b*_C1)", ""},
		{"y'' = a*y", "y/(4*a^2 + 1)", ""},
	} {
		k := castest.Context()
		got := Assumptions(k, equation(t, k, test.ode), castest.Parse(k, test.answer))
		if test.want == "" && len(got) > 0 || test.want != "" && (len(got) != 1 || !got[0].Equal(castest.Parse(k, test.want))) {
			t.Errorf("%s with %s: got %v, want %q", test.ode, test.answer, got, test.want)
		}
	}
}
