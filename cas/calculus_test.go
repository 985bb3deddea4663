package cas_test

import (
	"errors"
	"testing"

	"odekernel/cas"
	"odekernel/cas/castest"
)

var x, y = cas.Symbol("x"), cas.Symbol("y")

func TestOperations(t *testing.T) {
	k := castest.Context()
	parse := func(text string) cas.Expr { return castest.Parse(k, text) }
	diff := func(e cas.Expr) cas.Expr { return k.Diff(e, x) }
	total := func(e cas.Expr) cas.Expr { return k.Total(e, x, y) }
	at := func(value string) func(cas.Expr) cas.Expr {
		return func(e cas.Expr) cas.Expr { return k.Subs(e, x, parse(value)) }
	}
	withoutY := func(e cas.Expr) cas.Expr { e, _ = k.Without(e, y); return e }
	freePart := func(e cas.Expr) cas.Expr { free, _ := k.Formal().Separate(e, y); return free }
	for _, c := range []struct {
		op       func(cas.Expr) cas.Expr
		in, want string
	}{
		{diff, "x^n", "n*x^(n - 1)"},
		{diff, "y/(x^2*(x + 1)^3)", "-y*(5*x + 2)/(x^3*(x + 1)^4)"},
		{diff, "sqrt(1 + x^2)", "x/sqrt(1 + x^2)"},
		{diff, "tan(x)", "1 + tan(x)^2"},
		{diff, "ln(abs(x))", "1/x"},
		{diff, "G(x^2, x)", "2*x*D[1](G)(x^2, x) + D[2](G)(x^2, x)"},
		{diff, "Int(exp(Int(f(x), x)), x)", "exp(Int(f(x), x))"},
		{diff, "Intat(G(x, t), t = x^2)", "2*x*G(x, x^2) + Intat(D[1](G)(x, t), t = x^2)"},
		{total, "x*y*h(y')", "y*h(y') + x*y'*h(y') + x*y*h'(y')*y''"},
		{at("a"), "sqrt(x)*f(x)/((x - y)^3*(x + b)*x)", "sqrt(a)*f(a)/((a - y)^3*(a + b)*a)"},
		{at("0"), "1/(1 + cos(x))", "1/2"},
		{at("1"), "1/(1 + sqrt(x))^2", "1/4"},
		{at("0"), "x^n + abs(x)", "0"},
		{at("0"), "x^(3/10) + 2", "2"},
		{at("0"), "1/(2 + x^(1/6))", "1/2"},
		{at("1"), "(x^2 - 1)^(5/12) + y", "y"},
		{at("0"), "sin(x)^(1/6) + abs(x)^(1/10) + 1", "1"},
		{at("ln(y)"), "exp(x/2)", "sqrt(y)"},
		{at("y"), "Int(G(x, y), x)", "Intat(G(t, y), t = y)"},
		{at("Int(g(y), y)"), "Int(G(x, y), y)", "Intat(G(Int(g(y), y), t), t = y)"},
		{withoutY, "sin(x + y)*cos(y) - cos(x + y)*sin(y)", "sin(x)"},
		{withoutY, "y*(sin(2*x) - 2*sin(x)*cos(x)) + 1", "1"},
		{freePart, "(a*x + a*x*y)/(3*(x + 1)*y)", "a*x/(3*(x + 1))"},
		{freePart, "sqrt((x + 1)*(y + 1))", "sqrt(x + 1)"},
		{freePart, "a/sqrt(1 - y^2)", "a"},
		{freePart, "a/sqrt(cos(y) + b)", "a"},
		{freePart, "a*tan(y)", "a"},
		{k.ExpandTrig, "sin(3*x)", "3*sin(x) - 4*sin(x)^3"},
		{k.CombineTrig, "4*y*sin(x)^3", "3*y*sin(x) - y*sin(3*x)"},
	} {
		if got := c.op(parse(c.in)); !got.Equal(parse(c.want)) {
			t.Errorf("%s gave %s, want %s", c.in, got, c.want)
		}
	}
}

func TestRelations(t *testing.T) {
	for _, c := range []struct{ columns, want []string }{
		{[]string{"1", "x", "x^2"}, nil},
		{[]string{"1/x", "1/(x + 1)", "x", "2/(x^2 + x)"}, []string{"-2", "2", "0", "1"}},
		{[]string{"sin(x)^2", "1", "a*cos(2*x)"}, []string{"2*a", "-a", "1"}},
		{[]string{"sqrt(x + a)", "x*sqrt(x + a)", "sqrt(b + 1)*(x + a)^(3/2)"}, []string{"-a*sqrt(b + 1)", "-sqrt(b + 1)", "1"}},
	} {
		k := castest.Context()
		var columns [][]cas.Expr
		for _, text := range c.columns {
			columns = append(columns, []cas.Expr{castest.Parse(k, text)})
		}
		got := k.Relations(columns, x)
		if len(got) != min(len(c.want), 1) {
			t.Fatalf("%v: got %v, want %v", c.columns, got, c.want)
		}
		for j, text := range c.want {
			if !got[0][j].Equal(castest.Parse(k, text)) {
				t.Errorf("%v: got %v, want %v", c.columns, got, c.want)
			}
		}
	}
}

func TestResultant(t *testing.T) {
	k := castest.Context()
	p, _ := k.Coeffs(castest.Parse(k, "a*x^2 + b*x + c"), x)
	if got := k.Resultant(p, k.PolyDeriv(p)); !got.Equal(castest.Parse(k, "a*(4*a*c - b^2)")) {
		t.Errorf("got %s", got)
	}
}

func TestPolesStayPolesAmongRoots(t *testing.T) {
	for _, text := range []string{"x^(-1/6)", "x^(1/6) + 1/x", "1 + x^(1/10)/sin(x)", "sqrt(signum(x))/x"} {
		k := castest.Context()
		e := castest.Parse(k, text)
		if err := k.Run(func() { k.Subs(e, x, cas.Expr{}) }); !errors.Is(err, cas.ErrDivisionByZero) {
			t.Errorf("%s at 0: got %v, want a division by zero", text, err)
		}
		if value, err := k.Float(e, map[string]complex128{"x": 0}); err == nil {
			t.Errorf("%s at 0.0: got %v, want no value", text, value)
		}
	}
}

func TestASplitPowerHasANumericalValueAtZero(t *testing.T) {
	k := castest.Context()
	if value, err := k.Float(castest.Parse(k, "x^(1/6) + y"), map[string]complex128{"x": 0, "y": 0.25}); value != 0.25 || err != nil {
		t.Errorf("got %v, %v, want 0.25", value, err)
	}
}
