package cas_test

import (
	"flag"
	"math/cmplx"
	"os"
	"testing"

	"pgregory.net/rapid"

	"odekernel/cas"
	"odekernel/cas/castest"
)

func TestMain(m *testing.M) {
	// A fixed seed by default; the command line can still choose another.
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// A specimen is an expression with its value, computed without the algebra.
type specimen struct {
	expr  cas.Expr
	value complex128
}

var point = map[string]complex128{"x": 0.7312, "y": -1.4173, "a": 2.0531}

func draw(t *rapid.T, k *cas.Context, depth int) specimen {
	if depth == 0 {
		if n := rapid.IntRange(-2, 6).Draw(t, "leaf"); n < 4 {
			return specimen{cas.Int(n), complex(float64(n), 0)}
		}
		name := rapid.SampledFrom([]string{"x", "y", "a"}).Draw(t, "name")
		return specimen{cas.Symbol(name), point[name]}
	}
	a, b := draw(t, k, depth-1), draw(t, k, depth-1)
	size := cmplx.Abs(a.value)
	switch op := rapid.IntRange(0, 11).Draw(t, "op"); {
	case op == 0 && cmplx.Abs(b.value) > 0.01:
		return specimen{k.Div(a.expr, b.expr), a.value / b.value}
	case op == 1 && size < 5:
		return specimen{k.Exp(a.expr), cmplx.Exp(a.value)}
	case op == 2:
		return specimen{k.Sin(a.expr), cmplx.Sin(a.value)}
	case op == 3:
		return specimen{k.Cos(a.expr), cmplx.Cos(a.value)}
	case op == 4 && real(a.value) > 0.01:
		return specimen{k.Sqrt(a.expr), cmplx.Sqrt(a.value)}
	case op == 5 && real(a.value) > 0.01:
		return specimen{k.Ln(a.expr), cmplx.Log(a.value)}
	case op == 6 && real(a.value) > 0.01 && cmplx.Abs(b.value) < 5:
		return specimen{k.Pow(a.expr, b.expr), cmplx.Pow(a.value, b.value)}
	case op == 7 && size > 0.01:
		return specimen{k.Abs(a.expr), complex(size, 0)}
	case op%2 == 0:
		return specimen{k.Mul(a.expr, b.expr), a.value * b.value}
	}
	return specimen{k.Add(a.expr, b.expr), a.value + b.value}
}

func TestNormalFormKeepsTheValue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k := castest.Context()
		s := draw(t, k, 4)
		for _, e := range []cas.Expr{s.expr, k.Simplify(s.expr), castest.Parse(k, s.expr.String())} {
			if got, err := k.Float(e, point); err != nil || cmplx.Abs(got-s.value) > 1e-6*(1+cmplx.Abs(s.value)) {
				t.Fatalf("%s is %v (%v), want %v", e, got, err, s.value)
			}
		}
	})
}

func TestFieldLaws(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k := castest.Context()
		a, b, c := draw(t, k, 3).expr, draw(t, k, 3).expr, draw(t, k, 2).expr
		laws := map[string][2]cas.Expr{
			"associative sum":     {k.Add(k.Add(a, b), c), k.Add(a, k.Add(b, c))},
			"associative product": {k.Mul(k.Mul(a, b), c), k.Mul(a, k.Mul(c, b))},
			"distributive":        {k.Mul(a, k.Add(b, c)), k.Dot([]cas.Expr{a, a}, []cas.Expr{b, c})},
			"product rule":        {k.Diff(k.Mul(a, b), x), k.Add(k.Mul(k.Diff(a, x), b), k.Mul(a, k.Diff(b, x)))},
			"mixed derivatives":   {k.Diff(k.Diff(a, x), y), k.Diff(k.Diff(a, y), x)},
		}
		if !k.IsZero(b) {
			laws["inverse"] = [2]cas.Expr{k.Mul(k.Div(a, b), b), a}
		}
		for name, law := range laws {
			if !k.Same(law[0], law[1]) {
				t.Fatalf("%s: %s and %s", name, law[0], law[1])
			}
		}
	})
}

func TestPartsRecombine(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k := castest.Context()
		e := k.Div(draw(t, k, 3).expr, castest.Parse(k, "x^2*(x + a)^2*(x^2 + y)"))
		product, factors := k.Factors(e)
		for _, f := range factors {
			product = k.Mul(product, k.PowInt(f.Base, f.Exp))
		}
		whole, fractions := k.Apart(e, x)
		sum := k.PolyEval(whole, x)
		for _, f := range fractions {
			sum = k.Add(sum, k.Div(k.PolyEval(f.Num, x), k.PowInt(f.Base, f.Exp)))
		}
		for i, whole := range []cas.Expr{product, sum, k.Dot(k.Collect(e, x)), k.Mul(k.Separate(e, y)), k.Add(k.Terms(e)...)} {
			if !k.Same(whole, e) {
				t.Fatalf("decomposition %d of %s gives %s", i, e, whole)
			}
		}
	})
}
