package numeric

import (
	"math/cmplx"
	"os"
	"strconv"
	"strings"
	"testing"
)

func unary(f func(complex128) complex128) func([]complex128) complex128 {
	return func(a []complex128) complex128 { return f(a[0]) }
}

func binary(f func(_, _ complex128) complex128) func([]complex128) complex128 {
	return func(a []complex128) complex128 { return f(a[0], a[1]) }
}

func ternary(f func(_, _, _ complex128) complex128) func([]complex128) complex128 {
	return func(a []complex128) complex128 { return f(a[0], a[1], a[2]) }
}

func indexed(f func(int, complex128) complex128) func([]complex128) complex128 {
	return func(a []complex128) complex128 { return f(int(real(a[0])), a[1]) }
}

var functions = map[string]func([]complex128) complex128{
	"gamma": unary(Gamma), "gammainc": binary(UpperGamma), "lambertw": indexed(LambertW),
	"erf": unary(Erf), "erfc": unary(Erfc), "erfi": unary(Erfi), "ei": unary(Ei), "expint": binary(ExpIntegral),
	"si": unary(Si), "ci": unary(Ci), "shi": unary(Shi), "chi": unary(Chi),
	"airyai": indexed(AiryAi), "airybi": indexed(AiryBi),
	"besselj": binary(BesselJ), "bessely": binary(BesselY), "besseli": binary(BesselI), "besselk": binary(BesselK),
	"hyp1f1": ternary(KummerM), "hyperu": ternary(KummerU), "whitm": ternary(WhittakerM), "whitw": ternary(WhittakerW),
	"legenp": ternary(LegendreP), "legenq": ternary(LegendreQ),
	"hyp2f1": func(a []complex128) complex128 { return Hypergeom(a[:2], a[2:3], a[3]) },
	"hyp1f2": func(a []complex128) complex128 { return Hypergeom(a[:1], a[1:3], a[3]) },
}

// Each line of the table holds a function of mpmath, its arguments and its value.
func TestValuesAgreeWithMpmath(t *testing.T) {
	table, err := os.ReadFile("testdata/values.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(table)) {
		fields := strings.Fields(line)
		numbers := make([]complex128, len(fields)-1)
		for i, field := range fields[1:] {
			if numbers[i], err = strconv.ParseComplex(field, 128); err != nil {
				t.Fatal(err)
			}
		}
		got, want := functions[fields[0]](numbers), numbers[len(numbers)-1]
		if miss := cmplx.Abs(got - want); !(miss <= 1e-11*cmplx.Abs(want)) {
			t.Errorf("%v: got %v, off by %.1e", fields, got, miss/cmplx.Abs(want))
		}
	}
}

func TestUndefinedValuesAreNotFinite(t *testing.T) {
	for name, value := range map[string]complex128{
		"pole of Gamma":        Gamma(-2),
		"Y at 0":               BesselY(0, 0),
		"Q at 1":               LegendreQ(2, 0, 1),
		"lower parameter -1":   KummerM(0.5, -1, 2),
		"divergent series":     Hypergeom([]complex128{1, 1, 1}, nil, 0.1),
		"order out of reach":   BesselK(1e9, 1),
		"argument that is NaN": KummerU(1, 2, cmplx.NaN()),
	} {
		if !cmplx.IsNaN(value) && !cmplx.IsInf(value) {
			t.Errorf("%s: got %v", name, value)
		}
	}
}

func BenchmarkBesselY(b *testing.B) {
	for b.Loop() {
		BesselY(1, 7.5)
	}
}
