package linear_test

import (
	"fmt"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"odekernel/cas"
	"odekernel/cas/castest"
	"odekernel/intfactor/linear"
	"odekernel/intfactor/trace"
)

var point = map[string]complex128{"x": 0.21, "a": 0.61, "b": 1.73, "c": 0.29, "m": 0.43, "n": 1.17, "v": 0.77}

var x, y = cas.Symbol("x"), cas.Symbol("y")

func equationOf(k *cas.Context, e cas.Expr) linear.Equation {
	eq := linear.Equation{X: x}
	for i := range cas.Order(e, y) + 1 {
		eq.Coeffs = append(eq.Coeffs, k.Diff(e, cas.Primed(y, i)))
		e = k.Subs(e, cas.Primed(y, i), cas.Int(0))
	}
	eq.RHS = e.Neg()
	return eq
}

// residual puts f into the homogeneous equation.
func residual(k *cas.Context, eq linear.Equation, f cas.Expr) (sum cas.Expr) {
	for _, c := range eq.Coeffs {
		sum, f = k.Add(sum, k.Mul(c, f)), k.Diff(f, x)
	}
	return sum
}

// checkNumerically tests the solution, and the independence of a pair, by their values.
func checkNumerically(k *cas.Context, eq linear.Equation, s linear.Solution) error {
	if len(s.Basis) != len(eq.Coeffs)-1 {
		return fmt.Errorf("the basis is %v", s.Basis)
	}
	for _, f := range s.Basis {
		if k.Vanishes(residual(k, eq, f)) != cas.Zero {
			return fmt.Errorf("%v is no solution", f)
		}
	}
	if k.Vanishes(k.Sub(residual(k, eq, s.Particular), eq.RHS)) != cas.Zero {
		return fmt.Errorf("%v is no particular solution", s.Particular)
	}
	if len(s.Basis) == 2 {
		u, v := s.Basis[0], s.Basis[1]
		left, right := k.Mul(u, k.Diff(v, x)), k.Mul(v, k.Diff(u, x))
		l, err := k.Float(left, point)
		r, _ := k.Float(right, point)
		if k.Same(left, right) || err == nil && cmplx.Abs(l-r) < 1e-11*cmplx.Abs(l) {
			return fmt.Errorf("%v and %v are proportional", u, v)
		}
	}
	return nil
}

// Each row has an equation, a step of its derivation, and its basis in any order.
var homogeneous = []struct {
	equation string
	step     trace.Kind
	basis    string
}{
	{"y' + 2*x*y", linear.StepFirstOrder, "exp(-x^2)"},
	{"y'' + 2*y' + 5*y", linear.StepConstant, "exp(-x)*sin(2*x); exp(-x)*cos(2*x)"},
	{"y'' + a*y", linear.StepConstant, "sin(sqrt(a)*x); cos(sqrt(a)*x)"},
	{"y'' - 2*sqrt(2)*y' + 2*y", linear.StepConstant, "exp(sqrt(2)*x); x*exp(sqrt(2)*x)"},
	{"y'''' + 2*y'' + y", linear.StepConstant, "sin(x); cos(x); x*sin(x); x*cos(x)"},
	{"y'''' - a*y", linear.StepConstant, "exp(a^(1/4)*x); exp(-a^(1/4)*x); sin(a^(1/4)*x); cos(a^(1/4)*x)"},
	{"x^3*y''' + x*y' - y", linear.StepEuler, "x; x*ln(x); x*ln(x)^2"},
	{"(2*x + 1)^2*y'' + 2*(2*x + 1)*y' + 4*y", linear.StepEuler, "sin(ln(2*x + 1)); cos(ln(2*x + 1))"},
	{"(1 - x^2)*y'' = 2*x*y'", linear.StepMissingY, "1; arctanh(x)"},
	{"y'' + y'/(x - sqrt(2)) + y", linear.StepShift, "BesselJ(0, x - sqrt(2)); BesselY(0, x - sqrt(2))"},
	{"(1 - x^2)*y'' - x*y' + n^2*y", linear.StepLiouville, "sin(n*arcsin(x)); cos(n*arcsin(x))"},
	{"y'' + tan(x)*y' + cos(x)^2*y", linear.StepLiouville, "sin(sin(x)); cos(sin(x))"},
	{"x*y''' + 3*y'' + x*y' + y", linear.StepGauge, "1/x; sin(x)/x; cos(x)/x"},
	{"y'' = (f(x)^2 - f''(x)/(2*f(x)) + 3*f'(x)^2/(4*f(x)^2))*y", linear.StepLiouville,
		"exp(Int(f(x), x))/sqrt(f(x)); exp(-Int(f(x), x))/sqrt(f(x))"},
	{"y'' = (x^2 + 1)*y", linear.StepKovacic, "exp(x^2/2); exp(x^2/2)*erf(x)"},
	{"x*y'' - (x + 1)*y' + y", linear.StepKovacic, "exp(x); x + 1"},
	{"(1 - x^2)*y'' - 2*x*y' + 2*y", linear.StepKovacic, "x; x*arctanh(x) - 1"},
	{"y'' = 2*y/sin(x)^2", linear.StepKovacic, "cot(x); 1 - x*cot(x)"},
	{"y'' = (2*tan(x)^2 + 1)*y", linear.StepKovacic, "sec(x); x*sec(x) + sin(x)"},
	{"x^2*y'' + (x^2 - 2)*y", linear.StepProduct, "sin(x)/x - cos(x); cos(x)/x + sin(x)"},
	{"16*x^2*y'' + 32*x*y' = (4*x + 5)*y", linear.StepProduct,
		"(sqrt(x) - 1)*exp(sqrt(x))/x^(5/4); (sqrt(x) + 1)*exp(-sqrt(x))/x^(5/4)"},
	{"y'' + a*y/(x^2 + 1)^2", linear.StepProduct,
		"sqrt(x^2 + 1)*sin(sqrt(a + 1)*arctan(x)); sqrt(x^2 + 1)*cos(sqrt(a + 1)*arctan(x))"},
	{"y'' + x*y", linear.StepAiry, "AiryAi(-x); AiryBi(-x)"},
	{"x^2*y'' + x*y' = ln(x)*y", linear.StepAiry, "AiryAi(ln(x)); AiryBi(ln(x))"},
	{"y'' - 2*y'/(2*x + 1) = (2*x + 1)^2*(x^2 + x)*y", linear.StepAiry, "AiryAi(x^2 + x); AiryBi(x^2 + x)"},
	{"x^2*y'' + x*y' + (x^2 - 1)*y", linear.StepBessel, "BesselJ(1, x); BesselY(1, x)"},
	{"y'' + (exp(2*x) - v^2)*y", linear.StepBessel, "BesselJ(v, exp(x)); BesselY(v, exp(x))"},
	{"y'' + y'/x + y/x^4", linear.StepBessel, "BesselJ(0, 1/x); BesselY(0, 1/x)"},
	{"y'' + (g'(x)/g(x) - g''(x)/g'(x))*y' + g'(x)^2*y", linear.StepBessel, "BesselJ(0, g(x)); BesselY(0, g(x))"},
	{"x*y'' + y' = n^2*x^(2*n - 1)*y", linear.StepModifiedBessel, "BesselI(0, x^n); BesselK(0, x^n)"},
	{"x*y'' + (b - x)*y' = a*y", linear.StepKummer, "KummerM(a, b, x); KummerU(a, b, x)"},
	{"x*y'' - (2 + x)*y' = a*y", linear.StepKummer, "x^3*KummerM(a + 3, 4, x); x^3*KummerU(a + 3, 4, x)"},
	{"y'' - 2*x*y' + 2*n*y", linear.StepKummer, "KummerM(-n/2, 1/2, x^2); x*KummerM((1 - n)/2, 3/2, x^2)"},
	{"4*x^2*y'' = (x^2 - 4*a*x + 4*m^2 - 1)*y", linear.StepWhittaker, "WhittakerM(a, m, x); WhittakerW(a, m, x)"},
	{"y'' + cot(x)*y' + n*(n + 1)*y", linear.StepLegendre, "LegendreP(n, cos(x)); LegendreQ(n, cos(x))"},
	{"y'' + (n*(n + 1)/cosh(x)^2 - m^2)*y", linear.StepLegendre, "LegendreP(n, m, tanh(x)); LegendreQ(n, m, tanh(x))"},
	{"x*(1 - x)*y'' + (c - (a + b + 1)*x)*y' = a*b*y", linear.StepGauss,
		"hypergeom([a, b], [c], x); x^(1 - c)*hypergeom([a - c + 1, b - c + 1], [2 - c], x)"},
	{"x*(1 - x)*y'' + (2 - (a + b + 1)*x)*y' = a*b*y", linear.StepGauss,
		"hypergeom([a, b], [2], x); hypergeom([a, b], [a + b - 1], 1 - x)"},
	{"f(x)*y'' + x*y' = y", linear.StepKnown, "x; x*Int(exp(-Int(x/f(x), x))/x^2, x)"},
	{"x*y''' - y'' - x*y' + y", linear.StepKnown, "x; exp(x); exp(-x)"},
	{"y'' + f(x)*y' + (f''(x)/(2*f(x)) - 3*f'(x)^2/(4*f(x)^2) + f'(x)/2)*y", linear.StepKnown,
		"1/sqrt(f(x)); exp(-Int(f(x), x))/sqrt(f(x))"},
	{"y'' = f(x)*y' + f'(x)*y", linear.StepKnown, "exp(Int(f(x), x)); exp(Int(f(x), x))*Int(exp(-Int(f(x), x)), x)"},
	{"y'' = (f(x) + x)*y' + (f'(x) + 1)*y", linear.StepExact,
		"exp(x^2/2 + Int(f(x), x)); exp(x^2/2 + Int(f(x), x))*Int(exp(-x^2/2 - Int(f(x), x)), x)"},
	{"y''' = 4*x*y' + 2*y", linear.StepSymmetricSquare, "AiryAi(x)^2; AiryAi(x)*AiryBi(x); AiryBi(x)^2"},
}

func hasStep(s linear.Solution, kind trace.Kind) bool {
	return slices.ContainsFunc(s.Steps, func(step trace.Step) bool { return step.Kind == kind })
}

func TestBasisIsTheTextbooks(t *testing.T) {
	for _, row := range homogeneous {
		k := castest.Context()
		eq := equationOf(k, castest.Parse(k, row.equation))
		s, ok := linear.Solve(k, eq)
		if !ok || s.Numerical || !hasStep(s, row.step) {
			t.Errorf("%s: got %v, want the step %q", row.equation, s, row.step)
			continue
		}
		for text := range strings.SplitSeq(row.basis, ";") {
			want := castest.Parse(k, text)
			if !slices.ContainsFunc(s.Basis, func(f cas.Expr) bool { return k.Formal().Same(f, want) || k.Formal().Same(f.Neg(), want) }) {
				t.Errorf("%s: %v lacks %s", row.equation, s.Basis, text)
			}
		}
		if err := checkNumerically(k, eq, s); err != nil {
			t.Errorf("%s: %v", row.equation, err)
		}
	}
}

func TestParticularSolutions(t *testing.T) {
	for _, row := range []struct {
		equation   string
		step       trace.Kind
		particular string
	}{
		{"y'' + y = sin(x)", linear.StepUndetermined, "-x*cos(x)/2"},
		{"y'''' + 2*y'' + y = sin(x)", linear.StepUndetermined, "-x^2*sin(x)/8"},
		{"y'' + y = 2*sin(x)^2", linear.StepUndetermined, "1 + cos(2*x)/3"},
		{"y'' + y = cos(w*x)", linear.StepUndetermined, "cos(w*x)/(1 - w^2)"},
		{"(3 - x)^2*y'' - 2*y = 4*ln(3 - x)", linear.StepUndetermined, "1 - 2*ln(3 - x)"},
		{"y'' + y = abs(x)", linear.StepUndetermined, "abs(x) - signum(x)*sin(x)"},
		{"y'' + y'/x + y = 1", linear.StepUndetermined, "1"},
		{"y'' - 2*y' + y = exp(x)/x", linear.StepVariation, "x*exp(x)*ln(x)"},
		{"y'' + y = sec(x)", linear.StepVariation, "x*sin(x) + cos(x)*ln(cos(x))"},
		{"y'' = f(x)", linear.StepVariation, "x*Int(f(x), x) - Int(x*f(x), x)"},
		{"y'' - x*y = f(x)", linear.StepVariation,
			"Pi*(AiryBi(x)*Int(f(x)*AiryAi(x), x) - AiryAi(x)*Int(f(x)*AiryBi(x), x))"},
	} {
		k := castest.Context()
		s, ok := linear.Solve(k, equationOf(k, castest.Parse(k, row.equation)))
		if !ok || !hasStep(s, row.step) || !k.Same(s.Particular, castest.Parse(k, row.particular)) {
			t.Errorf("%s: got %v, want %s by %q", row.equation, s, row.particular, row.step)
		}
	}
}

func TestSignsAreConstantOnEachSide(t *testing.T) {
	k := castest.Context()
	s, ok := linear.Solve(k, equationOf(k, castest.Parse(k, "y'' + abs(x)*y")))
	if !ok || !hasStep(s, linear.StepEachSide) || !s.Basis[0].Equal(castest.Parse(k, "AiryAi(-abs(x))")) {
		t.Errorf("got %v", s)
	}
}

// The last two are Lamé's equation, with the octahedral and the icosahedral group.
func TestPolyhedralGroups(t *testing.T) {
	for _, text := range []string{
		"8*(x^3 - 2)^2*y'' + 27*x*y",
		"(4*x^3 + 168*x - 622)*y'' + (6*x^2 + 84)*y' = (21*x/16 + 3/8)*y",
		"(4*x^3 - 60*x - 90)*y'' + (6*x^2 - 30)*y' = (7*x/36 + 1/6)*y",
	} {
		k := castest.Context()
		eq := equationOf(k, castest.Parse(k, text))
		if s, ok := linear.Solve(k, eq); !ok || !hasStep(s, linear.StepPolyhedral) {
			t.Errorf("%s: got %v", text, s)
		} else if err := checkNumerically(k, eq, s); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestNonZeroVanishesWhereTheBasisCollapses(t *testing.T) {
	for text, want := range map[string]string{
		"y'' + y":                        "1",
		"y'' + w^2*y":                    "w",
		"y'' + c*y' + q*y":               "sqrt(c^2 - 4*q)",
		"y''' = (a + b)*y'' - a*b*y'":    "a*b*(a - b)",
		"y'' + y'/x + w^2*y":             "w",
		"x*y'' + (b - x)*y' = a*y":       "a",
		"x^2*y'' + x*y' + (x^2 - n^2)*y": "1",
	} {
		k := castest.Context()
		s, _ := linear.Solve(k, equationOf(k, castest.Parse(k, text)))
		if ratio := k.Div(s.NonZero, castest.Parse(k, want)); ratio.IsZero() || !ratio.IsNumber() {
			t.Errorf("%s: got %v, want a multiple of %s", text, s.NonZero, want)
		}
	}
}

func TestAwkwardEquationsAreSolvedCorrectly(t *testing.T) {
	for _, text := range []string{
		"y''' + y' + y = x", "y''' - 3*y' + y", "y''''' - y", "y''''' + 2*y", "y'''' + y'' + 2*y", "y''' + y' = tan(x)",
		"y''' - y = 1/x", "x*y'' + (1 - x)*y' + 101*y/2", "x*y'' + (b - x)*y' - a*y = f(x)",
		"x*(1 - x)*y'' + (1 - 2*x)*y' = y/4", "(1 - x^2)*y'' - 2*x*y' + n*(n + 1)*y = f(x)",
		"y'' + (a + b*cosh(x))*y/sinh(x)^2", "y'' + (2*x + 1)^n*y", "y'' + sqrt(x)*y", "x*(sqrt(2) - x)*y'' + y' = a*y",
		"y'' + (a + b*tan(x))*y",
		"y'' = (c*x^m + m*(m + 4)/(16*x^2))*y",
	} {
		k := castest.Context()
		eq := equationOf(k, castest.Parse(k, text))
		if s, ok := linear.Solve(k, eq); !ok {
			t.Errorf("%s: not solved", text)
		} else if err := checkNumerically(k, eq, s); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestUnsolvableEquationsAreDeclinedCheaply(t *testing.T) {
	for _, text := range []string{
		"y'' + f(x)*y", "y'' + (a + b*cos(2*x))*y", "y'' = (x^4 + a)*y", "y''' + x*y", "y = x", "y''''' + y' + 3*y",
		"(4*x^3 - 60*x - 90)*y'' + (6*x^2 - 30)*y' = (7*x/36 + 1)*y",
	} {
		k := castest.Context()
		if s, ok := linear.Solve(k, equationOf(k, castest.Parse(k, text))); ok || k.Spent() > 200_000 {
			t.Errorf("%s: got %v after %d steps", text, s, k.Spent())
		}
	}
}

func TestElementaryLeavesOutSpecialFunctions(t *testing.T) {
	for text, want := range map[string]string{
		"y'' = x*y":                  "[]",
		"x*y'' - (x + 1)*y' + y = x": "[exp(x) x + 1]",
		"y''' = x*y'":                "[1]",
	} {
		k := castest.Context()
		if got := fmt.Sprint(linear.Elementary(k, equationOf(k, castest.Parse(k, text)))); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	var equations []linear.Equation
	for _, row := range homogeneous {
		k := castest.Context()
		equations = append(equations, equationOf(k, castest.Parse(k, row.equation)))
	}
	for i := 0; b.Loop(); i++ {
		linear.Solve(castest.Context(), equations[i%len(equations)])
	}
}
