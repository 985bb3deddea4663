package cas_test

import (
	"errors"
	"math/cmplx"
	"testing"

	"odekernel/cas"
	"odekernel/cas/castest"
)

var specialPoint = map[string]complex128{"x": 0.37, "a": 0.61, "b": 1.73, "c": 2.29}

func TestSpecialDerivativesMatchDifferences(t *testing.T) {
	for _, text := range []string{
		"erf(x)", "erfc(x)", "erfi(x)", "Ei(x)", "Ei(a, x)", "Si(x)", "Ci(x)", "Shi(x)", "Chi(x)", "GAMMA(a, x)",
		"LambertW(x)", "LambertW(-1, -x/2)", "AiryAi(x)", "AiryBi(1, 2*x)",
		"BesselJ(a, x)", "BesselY(a + 1, x)", "BesselI(a, x)", "BesselI(2, x)", "BesselK(a, x)", "BesselK(1, x)",
		"KummerM(a, b, x)", "KummerU(a, b, x)", "WhittakerM(a, b, x)", "WhittakerW(a, b, x)",
		"LegendreP(a, x)", "LegendreP(a, b, x)", "LegendreQ(a, b, x)", "hypergeom([a, b], [c], x)", "hypergeom([a], [b, c], x)",
	} {
		k, x := castest.Context(), cas.Symbol("x")
		f, h := castest.Parse(k, text), cas.Frac(1, 100_000)
		difference := k.Div(k.Sub(k.Subs(f, x, k.Add(x, h)), k.Subs(f, x, k.Sub(x, h))), k.Scale(h, 2, 1))
		ratio, err := k.Float(k.Div(difference, k.Diff(f, x)), specialPoint)
		if err != nil || cmplx.Abs(ratio-1) > 1e-7 {
			t.Errorf("%s: the difference quotient is %v times the derivative (%v)", text, ratio, err)
		}
	}
}

func TestSpecialFunctionsSolveTheirEquations(t *testing.T) {
	for equation, solutions := range map[string][]string{
		"y'' = x*y":                                      {"AiryAi(x)", "AiryBi(x)"},
		"x^2*y'' + x*y' + (x^2 - a^2)*y":                 {"BesselJ(a, x)", "BesselY(-a, x)"},
		"x^2*y'' + x*y' - (x^2 + 9)*y":                   {"BesselI(3, x)", "BesselK(3, x)"},
		"x*y'' + (b - x)*y' - a*y":                       {"KummerM(a, b, x)", "KummerU(a, b, x)"},
		"x*y'' + (a + 1 - x)*y' - a*y":                   {"KummerM(a, a + 1, x)"},
		"4*x^2*y'' = (x^2 - 4*a*x + 4*b^2 - 1)*y":        {"WhittakerM(a, b, x)", "WhittakerW(a, b, x)"},
		"(1 - x^2)*y'' - 2*x*y' + a*(a + 1)*y":           {"LegendreP(a, x)", "LegendreQ(a, x)"},
		"x*(1 - x)*y'' + (c - (a + b + 1)*x)*y' = a*b*y": {"hypergeom([a, b], [c], x)", "hypergeom([a, b], [a + b - c + 1], 1 - x)"},
		"x*y'' + b*y' = y":                               {"hypergeom([], [b], x)"},
	} {
		for _, text := range solutions {
			k, x, y := castest.Context(), cas.Symbol("x"), cas.Symbol("y")
			f := castest.Parse(k, text)
			jets := []cas.Expr{f, k.Diff(f, x), k.Diff(k.Diff(f, x), x)}
			if !k.IsZero(k.SubsAll(castest.Parse(k, equation), []cas.Expr{y, cas.Primed(y, 1), cas.Primed(y, 2)}, jets)) {
				t.Errorf("%s is not proven to solve %s", text, equation)
			}
		}
	}
}

func TestContiguousRelationsKeepTheValue(t *testing.T) {
	for _, text := range []string{
		"BesselJ(a - 1, x) + BesselJ(a + 3, x)", "BesselI(0, x) + BesselI(3, x)", "BesselK(a, x) + BesselK(a + 2, x)",
		"KummerM(a + 2, b, x) + KummerM(a, b + 2, x)", "KummerU(a + 2, b, x) + KummerU(a, b + 2, x)",
		"WhittakerM(a, b, x) + WhittakerM(a + 3, b, x)", "WhittakerW(a, b, x) + WhittakerW(a - 2, b, x)",
		"LegendreP(a, b, x) + LegendreP(a + 2, b, x)", "LegendreQ(a, b, x) + LegendreQ(a + 3, b, x)",
		"hypergeom([a + 1, b], [c], x) + hypergeom([a, b + 2], [c + 1], x) + hypergeom([a, b], [c + 2], x)",
		"GAMMA(a) + GAMMA(a + 2)", "GAMMA(a, x) + GAMMA(a + 2, x)", "Ei(1, x) + Ei(3, x)",
	} {
		k := castest.Context()
		e := castest.Parse(k, text)
		simple := k.Simplify(e)
		if ratio, err := k.Float(k.Div(simple, e), specialPoint); simple.Equal(e) || err != nil || cmplx.Abs(ratio-1) > 1e-9 {
			t.Errorf("%s became %s, which is %v times as much (%v)", text, simple, ratio, err)
		}
	}
}

func TestSpecialIdentities(t *testing.T) {
	for _, text := range []string{
		"BesselJ(0, 0) = 1", "BesselI(1/3, 0)", "BesselY(-3, x) = -BesselY(3, x)", "erfc(0) = 1", "erf(x) + erfc(x) = 1",
		"GAMMA(6) = 120", "GAMMA(-3/2) = 4*sqrt(Pi)/3", "GAMMA(3, x) = (x^2 + 2*x + 2)*exp(-x)", "Ei(0, x) = exp(-x)/x",
		"LambertW(0)", "LambertW(2*exp(2)) = 2", "LambertW(-exp(-1)) = -1", "AiryAi(3, x) = AiryAi(x) + x*AiryAi(1, x)",
		"KummerM(a, b, 0) = 1", "KummerU(-1, b, x) = x - b", "LegendreP(a, 1) = 1", "LegendreP(2, 0, x) = (3*x^2 - 1)/2",
		"hypergeom([-1, b], [c], x) = 1 - b*x/c",
		"AiryAi(x)*AiryBi(1, x) - AiryAi(1, x)*AiryBi(x) = 1/Pi", "AiryAi(0)*AiryBi(1, 0) - AiryAi(1, 0)*AiryBi(0) = 1/Pi",
		"BesselJ(a + 1, x)*BesselY(a, x) - BesselJ(a, x)*BesselY(a + 1, x) = 2/(Pi*x)",
		"BesselI(0, x)*BesselK(1, x) + BesselI(1, x)*BesselK(0, x) = 1/x",
		"LegendreP(a + 1, x)*LegendreQ(a, x) - LegendreP(a, x)*LegendreQ(a + 1, x) = 1/(a + 1)",
	} {
		if k := castest.Context(); !k.IsZero(castest.Parse(k, text)) {
			t.Errorf("not proven: %s", text)
		}
	}
}

func TestAiryValuesAtZero(t *testing.T) {
	for _, name := range []string{"AiryAi", "AiryBi"} {
		for n := range 2 {
			k := castest.Context()
			ratio := k.Div(k.Call(name, cas.Int(n), cas.Int(0)), k.Call(name, cas.Int(n), cas.Symbol("x")))
			if value, err := k.Float(ratio, map[string]complex128{"x": 0}); err != nil || cmplx.Abs(value-1) > 1e-12 {
				t.Errorf("%s(%d, 0) is %v times the numerical value (%v)", name, n, value, err)
			}
		}
	}
}

func TestSingularPointsFail(t *testing.T) {
	for _, text := range []string{"BesselY(0, 0)", "BesselJ(-1/2, 0)", "GAMMA(-1)", "Ei(0)", "LegendreQ(a, 1)", "KummerM(a, -2, x)"} {
		k := castest.Context()
		if err := k.Try(func() { castest.Parse(k, text) }); !errors.Is(err, cas.ErrDivisionByZero) {
			t.Errorf("%s: got the error %v", text, err)
		}
	}
}
