// Package picture draws graphs of expressions ([Plot]) and the flow of an
// ordinary differential equation ([Flow]), each as both SVG and PNG.
//
// The background is transparent, and the colours are chosen to be read on
// light and dark themes alike.
package picture

import (
	"bytes"
	"errors"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"odekernel/cas"
	"odekernel/display"
)

// A Picture is one drawing in two formats, with a line of text that stands for it.
type Picture struct {
	SVG     string
	PNG     []byte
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

// The sizes of a picture, in points.
const (
	width, height = 420, 290
	legendLine    = 15
	maxLegend     = 12 // lines
	maxLabel      = 64 // characters
	dotsPerInch   = 144
)

// render draws the figure in both formats.
func (f figure) render(k *cas.Context, caption string) (Picture, error) {
	p := plot.New()
	p.BackgroundColor = nil
	styleAxis(&p.X, f.xName, f.x)
	styleAxis(&p.Y, f.yName, f.y)
	p.Y.Label.TextStyle.Rotation = -math.Pi / 2 // upright
	p.Add(marks{k, f})

	var legend []layer
	for _, l := range f.layers {
		if l.label != "" && len(legend) < maxLegend {
			legend = append(legend, l)
		}
	}
	below := vg.Length(legendLine * legendRows(legend))
	paint := func(c vg.CanvasSizer) {
		page := draw.New(c)
		p.Draw(draw.Crop(page, 2, -10, below+2, -8))
		drawLegend(draw.Crop(page, 40, 0, 0, -height), legend, p.X.Tick.Label)
	}

	var svg, png bytes.Buffer
	vector := vgsvg.New(width, height+below)
	paint(vector)
	raster := vgimg.NewWith(vgimg.UseWH(width, height+below), vgimg.UseDPI(dotsPerInch), vgimg.UseBackgroundColor(color.Transparent))
	paint(raster)
	_, svgErr := vector.WriteTo(&svg)
	_, pngErr := vgimg.PngCanvas{Canvas: raster}.WriteTo(&png)
	// Few browsers have the font that the text was measured in; these have its metrics.
	text := strings.ReplaceAll(svg.String(), "font-family:Liberation Sans", "font-family:Liberation Sans,Arial,Helvetica,sans-serif")
	return Picture{SVG: text, PNG: png.Bytes(), Caption: caption}, errors.Join(svgErr, pngErr)
}

func styleAxis(axis *plot.Axis, name string, r Interval) {
	axis.Min, axis.Max, axis.Padding = r.From, r.To, 0
	axis.Color, axis.Tick.Color = ink, ink
	axis.Label.Text, axis.Label.Padding = shortened(name), 4
	axis.Label.TextStyle.Color, axis.Tick.Label.Color = ink, ink
	axis.Label.TextStyle.Font = font.Font{Typeface: "Liberation", Variant: "Sans", Size: 12}
	axis.Tick.Label.Font = font.Font{Typeface: "Liberation", Variant: "Sans", Size: 10}
	axis.Tick.Length = 4
	axis.Tick.Marker = plot.ConstantTicks(ticks(r))
}

// ticks marks the multiples of 1, 2 or 5 times a power of ten.
func ticks(r Interval) (marks []plot.Tick) {
	step := math.Pow(10, math.Floor(math.Log10(r.span()/10)))
	for _, factor := range []float64{2, 2.5, 2, 2} {
		if r.span()/step > 10.5 {
			step *= factor
		}
	}
	for i := math.Ceil(r.From/step - 1e-9); i <= r.To/step+1e-9; i++ {
		value := min(max(i*step, r.From), r.To)
		label := fmt.Sprintf("%.11g", i*step)
		if i == 0 {
			label = "0"
		} else if math.Abs(value) >= 1e6 && step >= 1e5 {
			label = fmt.Sprintf("%.5g", value)
		}
		marks = append(marks, plot.Tick{Value: value, Label: strings.Replace(label, "-", "−", 1)})
	}
	return marks
}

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
