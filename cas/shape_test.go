package cas_test

import (
	"testing"

	"odekernel/cas"
	"odekernel/cas/castest"
)

func TestRadicandIsTheBottomOfTheTower(t *testing.T) {
	k := castest.Context()
	for text, want := range map[string]int{"(x + 1)^(1/4)": 4, "(x + 1)^(1/3)": 3} {
		a, _ := castest.Parse(k, text).Atom()
		if base, n := a.Radicand(); n != want || !base.Equal(castest.Parse(k, "x + 1")) {
			t.Errorf("%s: got %v, %d", text, base, n)
		}
	}
}

func TestStride(t *testing.T) {
	k := castest.Context()
	for text, want := range map[string]int{"a": 0, "x^6 + a*x^4 + 1": 2, "x^3 + x^2": 1} {
		if p, _ := k.Coeffs(castest.Parse(k, text), cas.Symbol("x")); p.Stride() != want {
			t.Errorf("%s: got %d", text, p.Stride())
		}
	}
}

func TestFunctionsOf(t *testing.T) {
	k, x := castest.Context(), cas.Symbol("x")
	for text, want := range map[string]int{"x^2/(x + sin(a))": 0, "x*ln(x) + a": 1, "f(exp(x))/sqrt(x)": 2} {
		e := castest.Parse(k, text)
		if got := e.FunctionsOf(x); len(got) != want || e.IsRationalIn(x) != (want == 0) {
			t.Errorf("%s: got %v", text, got)
		}
	}
}
