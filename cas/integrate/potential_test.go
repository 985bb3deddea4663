package integrate_test

import (
	"testing"

	"odekernel/cas"
	"odekernel/cas/castest"
	"odekernel/cas/integrate"
)

func jetVariables() []cas.Expr { return []cas.Expr{cas.Symbol("y'"), cas.Symbol("y"), x} }

func gradient(k *cas.Context, r cas.Expr, vs []cas.Expr) []cas.Expr {
	slopes := make([]cas.Expr, len(vs))
	for i, v := range vs {
		slopes[i] = k.Diff(r, v)
	}
	return slopes
}

func TestPotentialRecoversItsFunction(t *testing.T) {
	for _, text := range []string{
		"x*y' + y^2*ln(x)",
		"arctan(y'/x) + y*exp(x)",
		"(y' + y^2)*exp(Int(f(x), x)) - Int(g(x)*exp(Int(f(x), x)), x)",
		"Int(h(y'), y') + y*Int(f(x), x) + Int(g(y), y)",
		"x^2*arctanh(y) + ln(y + 1) + 1/(1 + exp(x)) + exp(1/y')",
		"y*ln(1 - x) + y'*arccos(x) + x*arccot(y)",
		"arctanh(y)*ln(1 - x) + arccos(y')*arccosh(x)",
		"Intat(1/f(_a), _a = x^2 + y^2) - Int(g(x), x)",
		"G(x, y) + y'*f(x)",
		"Intat(f(_a), _a = x*y) + y'",
		"Intat(1/h(_a), _a = x*y' - y) + ln(x)",
		"Intat(1/sqrt(_a^3 + 1), _a = y/x) + ln(x)",
		"Int(exp(y^3), y) + Int(exp(x^3), x) + x*exp(y^3)/y + y*exp(x^3)/x",
		"Int(G(x, y), y) + y'",
	} {
		k, vs := castest.Context().Formal(), jetVariables()
		want := castest.Parse(k, text)
		if got, ok := integrate.Potential(k, gradient(k, want, vs), vs); !ok || !k.Same(got, want) {
			t.Errorf("%s: got %s, %v", text, got, ok)
		}
	}
}

func TestPotentialRefusesAFieldWithCurl(t *testing.T) {
	k, y := castest.Context(), cas.Symbol("y")
	if r, ok := integrate.Potential(k, []cas.Expr{y, x.Neg()}, []cas.Expr{x, y}); ok {
		t.Errorf("got %s", r)
	}
}
