// Package picture draws graphs of expressions ([Plot]) and the flow of an
// ordinary differential equation ([Flow]), each as SVG, PNG and PDF.
//
// The background is transparent, and the colours are chosen to be read on
// light and dark themes alike.
package picture

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"odekernel/cas"
	"odekernel/display"
)

// A Picture is one drawing in three formats, with a line of text that stands for it.
type Picture struct {
	SVG     string
	PNG     []byte
	PDF     []byte
	Caption string
}

// An Interval is a range of an axis. The zero Interval asks for a fitting one.
type Interval struct{ From, To float64 }

func (r Interval) span() float64          { return r.To - r.From }
func (r Interval) at(t float64) float64   { return r.From + t*r.span() }
func (r Interval) part(x float64) float64 { return (x - r.From) / r.span() }
func (r Interval) String() string         { return fmt.Sprintf("%.6g..%.6g", r.From, r.To) }

func (r Interval) or(fallback Interval) Interval {
	if r == (Interval{}) {
		return fallback
	}
	return r
}

// largest bounds the numbers that are drawn, so that their differences and ticks are finite.
const largest = 1e100

func checkRanges(ranges ...Interval) error {
	for _, r := range ranges {
		switch size := max(math.Abs(r.From), math.Abs(r.To)); {
		case r == Interval{}:
		case !(size <= largest):
			return fmt.Errorf("the range %v is too large to draw", r)
		case r.From >= r.To:
			return fmt.Errorf("the range %v is empty: write the smaller end first", r)
		case r.span() < max(1e-9*size, 1/largest):
			return fmt.Errorf("the range %v is too narrow to draw", r)
		}
	}
	return nil
}

type point struct{ x, y float64 }

// A path is a connected line through points.
type path []point

// A figure is what is to be drawn, in the coordinates of its axes.
type figure struct {
	xName, yName string
	x, y         Interval
	layers       []layer
}

// A layer is a set of marks in one style, with one line in the legend if it has a label.
type layer struct {
	label  string
	style  draw.LineStyle
	paths  []path
	dots   []point
	arrows []arrow
}

// An arrow is a stroke of fixed length through a point, in the direction (dx, dy).
type arrow struct {
	at     point
	dx, dy float64
	head   bool
}

var (
	ink   = color.NRGBA{0x7c, 0x7c, 0x7c, 0xff}
	faint = color.NRGBA{0x80, 0x80, 0x80, 0x30}
	field = color.NRGBA{0x8a, 0x8a, 0x8a, 0xd0}

	// palette follows Okabe and Ito's, which readers with colour blindness tell apart.
	palette = []color.NRGBA{
		{0x1f, 0x86, 0xd0, 0xff}, {0xe0, 0x66, 0x10, 0xff}, {0x00, 0x9e, 0x73, 0xff},
		{0xcc, 0x69, 0xa7, 0xff}, {0xc0, 0x94, 0x00, 0xff}, {0x8c, 0x74, 0xe0, 0xff},
	}
)

// curveStyle is the style of the i-th curve: each colour solid, then dashed.
func curveStyle(i int) draw.LineStyle {
	style := draw.LineStyle{Color: palette[i%len(palette)], Width: 1.7}
	if i/len(palette)%2 == 1 {
		style.Dashes = []vg.Length{5, 3}
	}
	return style
}

// maxCurves is the limit on the curves of one picture.
const maxCurves = 100

var errTooManyCurves = fmt.Errorf("a picture holds at most %d curves", maxCurves)

// maxLabel is the limit on the characters of a label.
const maxLabel = 60

func shortened(label string) string {
	runes := []rune(strings.Join(strings.Fields(label), " "))
	if len(runes) > maxLabel {
		return string(runes[:maxLabel-1]) + "…"
	}
	return string(runes)
}

func text(k *cas.Context, e cas.Expr) string { return display.Plain(k, display.Of(e)) }

// A function is a compiled expression.
type function func(at ...float64) complex128

// compile prepares e for evaluation at values of vs. Its error names whatever has no value.
func compile(k *cas.Context, e cas.Expr, vs ...cas.Expr) (function, error) {
	var missing []string
	for _, symbol := range e.Symbols() {
		if !symbol.IsNumber() && !slices.ContainsFunc(vs, symbol.Equal) {
			missing = append(missing, text(k, symbol))
		}
	}
	if slices.Sort(missing); len(missing) > 0 {
		return nil, fmt.Errorf("cannot draw without a value for %s: give one first, as in subs(%s = 1, ...)",
			shortened(strings.Join(missing, ", ")), shortened(missing[0]))
	}
	compiled, err := k.Compile(e, vs...)
	if err != nil {
		return nil, fmt.Errorf("cannot draw: %w", err)
	}
	args, steps := make([]complex128, len(vs)), e.Size()
	return func(at ...float64) complex128 {
		k.Step(steps)
		for i, x := range at {
			args[i] = complex(x, 0)
		}
		return compiled(args)
	}, nil
}

// real returns the value of f, or NaN where it is not a real number that can be drawn.
func (f function) real(at ...float64) float64 {
	z := f(at...)
	if size := math.Abs(real(z)); !(size <= largest && math.Abs(imag(z)) <= 1e-9*size+1e-12) {
		return math.NaN()
	}
	return real(z)
}
