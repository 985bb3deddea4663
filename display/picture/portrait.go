package picture

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg/draw"

	"odekernel/cas"
)

var levelStyle = draw.LineStyle{Color: color.NRGBA{0x3a, 0xa6, 0xb0, 0xd0}, Width: 0.9}

// portrait draws the phase plane of an autonomous equation of second order.
func (f Field) portrait(k *cas.Context, phi function, equation system) (Picture, error) {
	fig := figure{xName: text(k, f.Y), yName: text(k, cas.Primed(f.Y, 1))}
	reach := point{4, 3}
	for _, start := range f.Starts {
		reach = point{max(reach.x, 1.25*math.Abs(start.Values[0])), max(reach.y, 1.25*math.Abs(start.Values[1]))}
	}
	fig.x, fig.y = f.YRange.or(Interval{-reach.x, reach.x}), f.SlopeRange.or(Interval{-reach.y, reach.y})

	directions := arrows(fig, true, func(p point) (dx, dy float64) { return p.y, phi.real(0, p.x, p.y) })
	if len(directions.arrows) == 0 {
		return Picture{}, errNothingReal
	}
	rest, saddles := equilibria(func(y float64) float64 { return phi.real(0, y, 0) }, fig.x)
	curves := f.levelCurves(k, fig, saddles)
	if len(curves.paths) == 0 && len(f.Starts) == 0 {
		curves.label = "orbits"
		for i := range 8 {
			seed := state{u: []float64{fig.x.at((float64(i) + 0.5) / 8), fig.y.at(0.25 + 0.5*float64(i%2))}}
			curves.paths = append(curves.paths, orbit(equation, seed, Interval{-20, 20}, fig))
		}
	}
	fig.layers = []layer{directions, curves}
	if len(rest) > 0 && fig.y.From <= 0 && 0 <= fig.y.To {
		fig.layers = append(fig.layers, layer{label: "equilibria", style: draw.LineStyle{Color: ink}, dots: rest})
	}
	for i, start := range f.Starts {
		line := orbit(equation, state{start.At, start.Values}, f.XRange.or(Interval{start.At, start.At + 40}), fig)
		fig.layers = append(fig.layers, layer{
			label: f.label(start), style: curveStyle(i + 1), // the first colour is too near that of the level curves
			paths: []path{line}, dots: []point{{start.Values[0], start.Values[1]}},
		})
	}
	return fig.render(k, fmt.Sprintf("phase portrait of %s for %s = %v, %s = %v", f.equationText(k), fig.xName, fig.x, fig.yName, fig.y))
}

// levelCurves returns the level curves of the first integral, those through the
// saddles included. It returns none if the integral cannot be evaluated.
func (f Field) levelCurves(k *cas.Context, fig figure, saddles []point) layer {
	l := layer{style: levelStyle}
	integral, err := compile(k, f.Integral, f.Y, cas.Primed(f.Y, 1))
	if err != nil || f.Integral.IsZero() {
		return l
	}
	// The real part of a first integral is one too, and it reaches past the cuts of logarithms.
	height := func(y, slope float64) float64 {
		if h := real(integral(y, slope)); math.Abs(h) <= largest {
			return h
		}
		return math.NaN()
	}
	s := newSurface(k, height, fig.x, fig.y)
	levels := s.levels(10)
	for _, saddle := range saddles[:min(len(saddles), len(levels))] {
		// A separatrix takes the place of the nearest level.
		if h := height(saddle.x, 0); !math.IsNaN(h) {
			nearest := slices.MinFunc(levels, func(a, b float64) int { return int(math.Copysign(1, math.Abs(a-h)-math.Abs(b-h))) })
			levels[slices.Index(levels, nearest)] = h
		}
	}
	for _, h := range levels {
		l.paths = append(l.paths, s.level(h)...)
	}
	if len(l.paths) > 0 {
		l.label = "level curves of " + text(k, f.Integral)
	}
	return l
}

// equilibria finds the points of rest, where the force changes sign, and the saddles among them.
func equilibria(force func(y float64) float64, r Interval) (all, saddles []point) {
	for i := range samples {
		a, b := r.at((float64(i)+0.01)/samples), r.at((float64(i)+1.01)/samples)
		fa, fb := force(a), force(b)
		if !(fa*fb < 0) {
			continue
		}
		for range 40 {
			if mid := (a + b) / 2; force(mid)*fa > 0 {
				a = mid
			} else {
				b = mid
			}
		}
		if math.Abs(force(a)) < 1e-3*math.Abs(fb-fa) {
			all = append(all, point{a, 0})
			if fa < 0 {
				saddles = append(saddles, point{a, 0})
			}
		}
	}
	return all, saddles
}

// orbit follows a solution in the phase plane until it is far outside the figure.
func orbit(equation system, start state, times Interval, fig figure) path {
	near := func(s state) bool {
		return math.Abs(fig.x.part(s.u[0])-0.5) < 10 && math.Abs(fig.y.part(s.u[1])-0.5) < 10
	}
	states := equation.through(start, times, times.span()/(3*samples), near)
	line := make(path, len(states))
	for i, s := range states {
		line[i] = point{s.u[0], s.u[1]}
	}
	return line
}
