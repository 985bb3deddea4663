package picture

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"odekernel/cas"
)

// A Graph is a set of curves over the variable X. Y names the other axis; only
// implicit curves need it.
type Graph struct {
	X, Y           cas.Expr
	XRange, YRange Interval
	Curves         []Curve
}

// A Curve is the graph of Expr or, if Implicit, the set where Expr vanishes.
// Its label is the text of Expr unless one is given.
type Curve struct {
	Expr     cas.Expr
	Implicit bool
	Label    string
}

var errNothingReal = errors.New("nothing to draw: there are no real values in this range")

// Plot draws a graph.
func Plot(k *cas.Context, g Graph) (Picture, error) {
	if err := checkRanges(g.XRange, g.YRange); err != nil {
		return Picture{}, err
	}
	if len(g.Curves) > maxCurves {
		return Picture{}, errTooManyCurves
	}
	fig := figure{xName: text(k, g.X), x: g.XRange.or(Interval{-10, 10})}
	if !g.Y.IsZero() {
		fig.yName = text(k, g.Y)
	}
	functions := make([]function, len(g.Curves))
	var heights [][]float64
	var labels []string
	for i, c := range g.Curves {
		vs, label := []cas.Expr{g.X}, text(k, c.Expr)
		if c.Implicit {
			vs, label = append(vs, g.Y), label+" = 0"
		}
		var err error
		if functions[i], err = compile(k, c.Expr, vs...); err != nil {
			return Picture{}, err
		}
		if !c.Implicit {
			heights = append(heights, sample(functions[i], fig.x))
		}
		labels = append(labels, shortened(cmp.Or(c.Label, label)))
	}
	fig.y = g.YRange.or(fitted(heights)).or(fig.x)
	drawn := false
	for i, c := range g.Curves {
		l := layer{label: labels[i], style: curveStyle(i)}
		if c.Implicit {
			l.paths = newSurface(k, func(x, y float64) float64 { return functions[i].real(x, y) }, fig.x, fig.y).level(0)
		} else {
			l.paths = graph(functions[i], fig.x, fig.y)
		}
		drawn = drawn || len(l.paths) > 0
		fig.layers = append(fig.layers, l)
	}
	if !drawn {
		return Picture{}, errNothingReal
	}
	return fig.render(k, fmt.Sprintf("plot of %s for %s = %v", strings.Join(labels, ", "), fig.xName, fig.x))
}

// samples is the number of even steps along an axis.
const samples = 400

func sample(f function, x Interval) []float64 {
	heights := make([]float64, samples+1)
	for i := range heights {
		heights[i] = f.real(x.at(float64(i) / samples))
	}
	return heights
}

// fitted returns a range for curves that are sampled at even steps. It holds
// each curve whole, except where that runs off to a pole.
func fitted(curves [][]float64) Interval {
	low, high := math.Inf(1), math.Inf(-1)
	for _, heights := range curves {
		sorted := slices.DeleteFunc(slices.Clone(heights), math.IsNaN)
		if len(sorted) == 0 {
			continue
		}
		slices.Sort(sorted)
		from, to := sorted[0], sorted[len(sorted)-1]
		if hasPole(heights, to-from) {
			bulk := Interval{sorted[len(sorted)/10], sorted[len(sorted)-1-len(sorted)/10]}
			if bulk.span() > 0 {
				from, to = max(from, bulk.at(-1)), min(to, bulk.at(2))
			}
		}
		low, high = min(low, from), max(high, to)
	}
	if low > high {
		return Interval{}
	}
	margin := (high - low) / 20
	if size := max(math.Abs(low), math.Abs(high)); margin <= max(1e-9*size, 1/largest) {
		margin = max(size/2, 1)
	}
	return Interval{low - margin, high + margin}
}

// hasPole reports whether much of a curve's extent is covered in a single step.
func hasPole(heights []float64, extent float64) bool {
	for i := range heights[1:] {
		if math.Abs(heights[i+1]-heights[i]) > extent/4 {
			return true
		}
	}
	return false
}

// graph traces f over x. It halves each step while the curve bends or leaps
// within it, and lifts the pen at a jump, a pole or the edge of the domain.
func graph(f function, x, y Interval) []path {
	const maxHalvings = 12
	var pen pen
	var trace func(a, b point, halvings int)
	trace = func(a, b point, halvings int) {
		mid := point{(a.x + b.x) / 2, f.real((a.x + b.x) / 2)}
		low, high := y.part(min(a.y, b.y, mid.y)), y.part(max(a.y, b.y, mid.y))
		bend, leap := math.Abs(a.y+b.y-2*mid.y)/y.span(), high-low
		switch {
		case math.IsNaN(a.y) && math.IsNaN(b.y) && math.IsNaN(mid.y):
			pen.lift()
		case bend < 0.002 && leap < 0.2, low > 1, high < 0:
			pen.draw(a, b)
		case halvings < maxHalvings && pen.points < 100*samples:
			trace(a, mid, halvings+1)
			trace(mid, b, halvings+1)
		case leap < 0.02 || halvings < maxHalvings && !math.IsNaN(leap):
			pen.draw(a, b)
		default:
			pen.lift()
		}
	}
	heights := sample(f, x)
	for i := range samples {
		trace(point{x.at(float64(i) / samples), heights[i]}, point{x.at(float64(i+1) / samples), heights[i+1]}, 0)
	}
	return pen.paths
}

// A pen collects paths.
type pen struct {
	paths  []path
	down   bool
	points int
}

func (p *pen) lift() { p.down = false }

// draw goes on to b; from a, if the pen was lifted.
func (p *pen) draw(a, b point) {
	if !p.down {
		p.paths, p.down = append(p.paths, path{a}), true
	}
	last := &p.paths[len(p.paths)-1]
	*last = append(*last, b)
	p.points++
}
