package picture

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/plot/vg/draw"

	"odekernel/cas"
)

// A Field is the equation Y^(Order) = Phi, with what to draw of it.
type Field struct {
	X, Y                       cas.Expr
	Order                      int
	Phi                        cas.Expr
	XRange, YRange, SlopeRange Interval
	Starts                     []Start

	// Portrait asks for the plane of Y and Y' of an autonomous equation of
	// second order, with the level curves of Integral unless that is zero.
	Portrait bool
	Integral cas.Expr
}

// A Start holds the values of the unknown and its derivatives, one for each order, at a point.
type Start struct {
	At     float64
	Values []float64
}

// Flow draws the solutions of an equation through its starts: over the
// direction field if it is of first order, or in a phase portrait if asked.
func Flow(k *cas.Context, f Field) (Picture, error) {
	if err := f.check(); err != nil {
		return Picture{}, err
	}
	jet := []cas.Expr{f.X}
	for i := range f.Order {
		jet = append(jet, cas.Primed(f.Y, i))
	}
	phi, err := compile(k, f.Phi, jet...)
	if err != nil {
		return Picture{}, err
	}
	at := make([]float64, len(jet))
	equation := system(func(t float64, u, du []float64) {
		at[0] = t
		copy(at[1:], u)
		copy(du, u[1:])
		du[len(du)-1] = phi.real(at...)
	})
	if f.Portrait {
		return f.portrait(k, phi, equation)
	}
	return f.solutions(k, phi, equation)
}

func (f Field) check() error {
	switch {
	case len(f.Starts) > maxCurves:
		return errTooManyCurves
	case f.Order < 1:
		return errors.New("the equation has no derivative")
	case f.Portrait && (f.Order != 2 || f.Phi.Has(f.X)):
		return errors.New("only an autonomous equation of second order has a phase portrait")
	case f.Order > 1 && !f.Portrait && len(f.Starts) == 0:
		return fmt.Errorf("an equation of order %d needs initial values to be drawn, such as %s",
			f.Order, f.label(Start{Values: append([]float64{1}, make([]float64, min(f.Order, 5)-1)...)}))
	}
	for _, start := range f.Starts {
		if len(start.Values) != f.Order {
			return fmt.Errorf("an equation of order %d needs %[1]d initial values at one point, not %d", f.Order, len(start.Values))
		}
		for _, value := range append([]float64{start.At}, start.Values...) {
			if !(math.Abs(value) <= largest) {
				return fmt.Errorf("the initial value %g is too large to draw", value)
			}
		}
	}
	return checkRanges(f.XRange, f.YRange, f.SlopeRange)
}

func (f Field) label(start Start) string {
	name, _ := f.Y.Name()
	conditions := make([]string, len(start.Values))
	for i, value := range start.Values {
		conditions[i] = fmt.Sprintf("%s%s(%.4g) = %.4g", name, strings.Repeat("'", i), start.At, value)
	}
	return strings.Join(conditions, ", ")
}

func (f Field) equationText(k *cas.Context) string {
	return shortened(text(k, cas.Primed(f.Y, f.Order)) + " = " + text(k, f.Phi))
}

// solutions draws the unknown against its variable.
func (f Field) solutions(k *cas.Context, phi function, equation system) (Picture, error) {
	fig := figure{xName: text(k, f.X), yName: text(k, f.Y), x: f.XRange.or(Interval{-5, 5})}
	if f.XRange == (Interval{}) && len(f.Starts) > 0 {
		fig.x = Interval{f.Starts[0].At - 5, f.Starts[0].At + 5}
		if err := checkRanges(fig.x); err != nil {
			return Picture{}, err
		}
	}
	var curves []layer
	var heights [][]float64
	for i, start := range f.Starts {
		reach := max(fig.x.To, start.At) - min(fig.x.From, start.At)
		states := equation.through(state{start.At, start.Values}, fig.x, reach/samples, func(state) bool { return true })
		if len(states) == 1 {
			return Picture{}, fmt.Errorf("no solution can be followed from %s: the equation is singular or not real there", f.label(start))
		}
		line := make(path, len(states))
		for j, s := range states {
			line[j] = point{s.t, s.u[0]}
		}
		heights = append(heights, resample(line, fig.x))
		curves = append(curves, layer{label: f.label(start), style: curveStyle(i), paths: []path{line}, dots: []point{{start.At, start.Values[0]}}})
	}
	fig.y = f.YRange.or(fitted(heights)).or(Interval{-fig.x.span() / 2, fig.x.span() / 2})
	what := "solutions"
	if f.Order == 1 {
		what = "direction field"
		directions := arrows(fig, false, func(p point) (dx, dy float64) { return 1, phi.real(p.x, p.y) })
		if len(directions.arrows) == 0 {
			return Picture{}, errNothingReal
		}
		fig.layers = []layer{directions}
	}
	fig.layers = append(fig.layers, curves...)
	return fig.render(k, fmt.Sprintf("%s of %s for %s = %v", what, f.equationText(k), fig.xName, fig.x))
}

// resample returns the heights of a line that runs from left to right at even steps, and NaN beyond its ends.
func resample(line path, x Interval) []float64 {
	heights := make([]float64, samples+1)
	for i := range heights {
		at := x.at(float64(i) / samples)
		for len(line) > 2 && line[1].x < at {
			line = line[1:]
		}
		heights[i] = math.NaN()
		if a, b := line[0], line[1]; a.x <= at && at <= b.x {
			heights[i] = a.y + (b.y-a.y)*(at-a.x)/(b.x-a.x)
		}
	}
	return heights
}

// arrows returns the layer that shows a direction at each point of a grid.
func arrows(fig figure, heads bool, direction func(point) (dx, dy float64)) layer {
	const columns, rows = 26, 18
	l := layer{style: draw.LineStyle{Color: field, Width: 0.7}}
	for i := range columns * rows {
		p := point{fig.x.at((float64(i%columns) + 0.5) / columns), fig.y.at((float64(i/columns) + 0.5) / rows)}
		if dx, dy := direction(p); !math.IsNaN(dy) && (dx != 0 || dy != 0) {
			l.arrows = append(l.arrows, arrow{p, dx, dy, heads})
		}
	}
	return l
}
