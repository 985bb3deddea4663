package picture

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"image/png"
	"io"
	"math"
	"strings"
	"testing"

	"odekernel/cas"
	"odekernel/cas/castest"
)

var x, y = cas.Symbol("x"), cas.Symbol("y")

// check demands a well-formed picture in each format that holds the given texts.
func check(t *testing.T, p Picture, err error, texts ...string) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	if _, err := png.Decode(bytes.NewReader(p.PNG)); err != nil {
		t.Errorf("PNG: %v", err)
	}
	var start int
	if _, err := fmt.Sscanf(string(p.PDF[max(bytes.LastIndex(p.PDF, []byte("startxref")), 0):]), "startxref\n%d", &start); err != nil ||
		!bytes.HasPrefix(p.PDF[start:], []byte("xref")) {
		t.Errorf("the PDF does not point to its index: %v", err)
	}
	var shown strings.Builder
	for decoder := xml.NewDecoder(strings.NewReader(p.SVG)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatalf("SVG: %v", err)
		}
		if text, ok := token.(xml.CharData); ok {
			shown.Write(text)
		}
	}
	for _, text := range texts {
		if !strings.Contains(shown.String(), text) {
			t.Errorf("the picture does not show %q", text)
		}
	}
}

func TestPictures(t *testing.T) {
	k := castest.Context()
	parse := func(text string) cas.Expr { return castest.Parse(k, text) }

	p, err := Plot(k, Graph{X: x, Y: y, XRange: Interval{-3, 3}, Curves: []Curve{
		{Expr: parse("tan(x)")}, {Expr: parse("x^2 + y^2 - 4"), Implicit: true}, {Expr: x, Label: "<script>&"},
	}})
	check(t, p, err, "tan(x)", "x^2 + y^2 - 4 = 0", "<script>&")

	p, err = Flow(k, Field{X: x, Y: y, Order: 1, Phi: parse("y^2"), Starts: []Start{{0, []float64{1}}}})
	check(t, p, err, "y(0) = 1")

	p, err = Flow(k, Field{X: x, Y: y, Order: 2, Phi: parse("-sin(y)"), Portrait: true, Integral: parse("y'^2/2 - cos(y)")})
	check(t, p, err, "level curves of y'^2/2 - cos(y)", "equilibria")

	p, err = Flow(k, Field{X: x, Y: y, Order: 2, Phi: parse("(1 - y^2)*y' - y"), Portrait: true})
	check(t, p, err, "orbits")
}

func TestErrors(t *testing.T) {
	k := castest.Context()
	plot := func(text string, r Interval) error {
		_, err := Plot(k, Graph{X: x, XRange: r, Curves: []Curve{{Expr: castest.Parse(k, text)}}})
		return err
	}
	flow := func(order int, phi string, starts ...Start) error {
		_, err := Flow(k, Field{X: x, Y: y, Order: order, Phi: castest.Parse(k, phi), Starts: starts})
		return err
	}
	for want, err := range map[string]error{
		"value for a, omega":   plot("a*sin(omega*x + Pi)", Interval{}),
		"function f":           plot("f(x)", Interval{}),
		"no real values":       plot("sqrt(x)", Interval{-2, -1}),
		"is empty":             plot("x", Interval{1, 1}),
		"too large":            plot("x", Interval{0, math.Inf(1)}),
		"y(0) = 1, y'(0) = 0":  flow(2, "x*y"),
		"2 initial values":     flow(2, "x*y", Start{0, []float64{1}}),
		"singular or not real": flow(1, "1/x", Start{0, []float64{1}}),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestRungeKutta(t *testing.T) {
	for _, c := range []struct {
		name    string
		slope   func(t, u float64) float64
		exact   func(t float64) float64
		stopsAt float64
	}{
		{"smooth", func(t, u float64) float64 { return u * math.Cos(t) }, func(t float64) float64 { return math.Exp(math.Sin(t)) }, 3},
		{"movable pole", func(_, u float64) float64 { return u * u }, func(t float64) float64 { return 1 / (1 - t) }, 1},
		{"fixed pole", func(t, _ float64) float64 { return 1 / (t - 2) }, func(t float64) float64 { return 1 + math.Log(1-t/2) }, 2},
		{"vertical tangent", func(t, u float64) float64 { return -t / u }, func(t float64) float64 { return math.Sqrt(1 - t*t) }, 1},
	} {
		f := system(func(t float64, u, du []float64) { du[0] = c.slope(t, u[0]) })
		states := f.solve(state{0, []float64{1}}, 3, 0.01, func(state) bool { return true })
		if end := states[len(states)-1].t; math.Abs(end-c.stopsAt) > 1e-5 {
			t.Errorf("%s: stops at %g, want %g", c.name, end, c.stopsAt)
		}
		for _, s := range states {
			if s.t < c.stopsAt-0.01 && math.Abs(s.u[0]-c.exact(s.t)) > 1e-4 {
				t.Fatalf("%s: u(%g) = %g, want %g", c.name, s.t, s.u[0], c.exact(s.t))
			}
		}
	}
}

func TestGraphBreaksAtPolesAndJumps(t *testing.T) {
	k := castest.Context()
	for text, want := range map[string]int{"tan(x)": 5, "1/x": 2, "signum(x - 1/3)": 2, "sqrt(x^2 - 1)": 2, "x^3": 1, "arctan(500*x)": 1} {
		f, err := compile(k, castest.Parse(k, text), x)
		if err != nil {
			t.Fatal(err)
		}
		if got := len(graph(f, Interval{-5, 5}, Interval{-5, 5})); got != want {
			t.Errorf("%s: %d pieces, want %d", text, got, want)
		}
	}
}

func TestLevelCurves(t *testing.T) {
	k, r := castest.Context(), Interval{-2, 2}
	circle := newSurface(k, math.Hypot, r, r).level(1)
	if len(circle) != 1 || circle[0][0] != circle[0][len(circle[0])-1] {
		t.Fatalf("the circle has %d pieces, or is not closed", len(circle))
	}
	for _, p := range circle[0] {
		if math.Abs(math.Hypot(p.x, p.y)-1) > 1e-4 {
			t.Fatalf("%v is off the circle", p)
		}
	}
	if pole := newSurface(k, func(x, _ float64) float64 { return 1 / x }, r, r).level(0); len(pole) > 0 {
		t.Error("a pole was drawn as a level curve")
	}
}
