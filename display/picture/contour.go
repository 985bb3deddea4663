package picture

// Level curves by marching squares (Lorensen and Cline, 1987): a curve crosses
// each edge of the grid whose ends lie on either side of its level. The crossing
// is found by bisection, which also tells it from a change of sign at a pole.

import (
	"math"
	"slices"

	"odekernel/cas"
)

// cells is the number of squares along a side of the grid.
const cells = 120

// A surface is a function of two variables with its values on a grid.
type surface struct {
	k       *cas.Context
	f       func(x, y float64) float64
	x, y    Interval
	heights []float64 // row by row
}

func newSurface(k *cas.Context, f func(x, y float64) float64, x, y Interval) surface {
	s := surface{k: k, f: f, x: x, y: y, heights: make([]float64, (cells+1)*(cells+1))}
	for i := range s.heights {
		p := s.corner(i)
		s.heights[i] = f(p.x, p.y)
	}
	return s
}

// corner returns a point of the grid, which is shifted a little to miss poles at round numbers.
func (s surface) corner(i int) point {
	return point{s.x.at((float64(i%(cells+1)) + 0.0013) / cells), s.y.at((float64(i/(cells+1)) + 0.0029) / cells)}
}

// levels returns heights whose curves cut the surface into n + 1 parts of equal area.
func (s surface) levels(n int) (levels []float64) {
	sorted := slices.DeleteFunc(slices.Clone(s.heights), math.IsNaN)
	slices.Sort(sorted)
	for i := 0; i < n && len(sorted) > 0; i++ {
		levels = append(levels, sorted[len(sorted)*(2*i+1)/(2*n)])
	}
	return slices.Compact(levels)
}

// An edge joins two neighbouring corners, the lower first.
type edge [2]int

// level returns the curves on which the surface has the given height.
func (s surface) level(height float64) []path {
	s.k.Step(cells * cells)
	points := map[edge]point{}
	neighbours := map[edge][]edge{}
	var order []edge
	for row := range cells {
		for i := row * (cells + 1); i < row*(cells+1)+cells; i++ {
			var crossed []edge
			for _, e := range [...]edge{{i, i + 1}, {i + 1, i + cells + 2}, {i + cells + 1, i + cells + 2}, {i, i + cells + 1}} {
				if !((s.heights[e[0]] < height) != (s.heights[e[1]] < height) && !math.IsNaN(s.heights[e[0]]+s.heights[e[1]])) {
					continue
				}
				p, known := points[e]
				if !known {
					p = s.crossing(e, height)
					points[e], order = p, append(order, e)
				}
				if !math.IsNaN(p.x) {
					crossed = append(crossed, e)
				}
			}
			for ; len(crossed) >= 2; crossed = crossed[2:] {
				a, b := crossed[0], crossed[1]
				neighbours[a], neighbours[b] = append(neighbours[a], b), append(neighbours[b], a)
			}
		}
	}
	return chain(order, neighbours, points)
}

// crossing returns where the level is met on an edge, or NaN if it is leapt over.
func (s surface) crossing(e edge, height float64) point {
	a, b := s.corner(e[0]), s.corner(e[1])
	fa, fb := s.heights[e[0]]-height, s.heights[e[1]]-height
	gap := math.Abs(fa - fb)
	for range 4 {
		mid := point{(a.x + b.x) / 2, (a.y + b.y) / 2}
		if fm := s.f(mid.x, mid.y) - height; (fm < 0) == (fa < 0) {
			a, fa = mid, fm
		} else {
			b, fb = mid, fm
		}
	}
	if !(math.Abs(fa-fb) < 0.7*gap) {
		return point{math.NaN(), math.NaN()}
	}
	t := fa / (fa - fb)
	return point{a.x + t*(b.x-a.x), a.y + t*(b.y-a.y)}
}

// chain joins crossings into paths: the open ones from their ends, then the closed ones.
func chain(order []edge, neighbours map[edge][]edge, points map[edge]point) (paths []path) {
	for _, degree := range []int{1, 2} {
		for _, e := range order {
			if len(neighbours[e]) != degree {
				continue
			}
			line := path{points[e]}
			for len(neighbours[e]) > 0 {
				next := neighbours[e][0]
				neighbours[e] = neighbours[e][1:]
				back := slices.Index(neighbours[next], e)
				neighbours[next] = slices.Delete(neighbours[next], back, back+1)
				line, e = append(line, points[next]), next
			}
			paths = append(paths, line)
		}
	}
	return paths
}
