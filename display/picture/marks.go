package picture

import (
	"math"
	"slices"
	"unicode/utf8"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"odekernel/cas"
)

// marks draws the inside of a figure: its grid and its layers.
type marks struct {
	k *cas.Context
	figure
}

func (m marks) draw(c draw.Canvas) {
	grid := draw.LineStyle{Color: faint, Width: 0.5}
	for _, tick := range ticks(m.x) {
		x := c.X(m.x.part(tick.value))
		c.StrokeLine2(grid, x, c.Min.Y, x, c.Max.Y)
	}
	for _, tick := range ticks(m.y) {
		y := c.Y(m.y.part(tick.value))
		c.StrokeLine2(grid, c.Min.X, y, c.Max.X, y)
	}
	for _, l := range m.layers {
		var strokes vg.Path
		for _, a := range l.arrows {
			size := c.Size()
			angle := math.Atan2(a.dy/m.y.span()*float64(size.Y), a.dx/m.x.span()*float64(size.X))
			addArrow(&strokes, m.place(c, a.at), angle, a.head)
		}
		if len(strokes) > 0 {
			c.SetLineStyle(l.style)
			c.Stroke(strokes)
		}
		for _, p := range l.paths {
			for _, line := range c.ClipLinesXY(m.line(c, p)) {
				m.stroke(c, l.style, line)
			}
		}
		for _, dot := range l.dots {
			c.DrawGlyph(draw.GlyphStyle{Color: l.style.Color, Radius: 2.8, Shape: draw.CircleGlyph{}}, m.place(c, dot))
		}
	}
}

// place maps a point to the canvas, and keeps far ones near enough to be clipped accurately.
func (m marks) place(c draw.Canvas, p point) vg.Point {
	near := func(t float64) float64 { return min(max(t, -1e4), 1e4) }
	return vg.Point{X: c.X(near(m.x.part(p.x))), Y: c.Y(near(m.y.part(p.y)))}
}

// line maps a path to the canvas, without the points that no eye would miss.
func (m marks) line(c draw.Canvas, p path) (line []vg.Point) {
	m.k.Step(8 * len(p))
	var skipped []vg.Point
	for _, next := range p {
		at := m.place(c, next)
		if len(line) == 0 {
			line = append(line, at)
			continue
		}
		from := line[len(line)-1]
		if len(skipped) > 64 || slices.ContainsFunc(skipped, func(q vg.Point) bool { return strays(q, from, at) }) {
			line, skipped = append(line, skipped[len(skipped)-1]), skipped[:0]
		}
		skipped = append(skipped, at)
	}
	return append(line, skipped[max(len(skipped)-1, 0):]...)
}

// strays reports whether q is visibly off the segment from a to b.
func strays(q, a, b vg.Point) bool {
	const visible = 0.08 // points
	along, off := b.Sub(a), q.Sub(a)
	if length := along.Dot(along); length > 0 {
		off = off.Sub(along.Scale(min(max(off.Dot(along)/length, 0), 1)))
	}
	return off.Dot(off) > visible*visible
}

// stroke draws a line in stretches, between which it can be interrupted.
func (m marks) stroke(c draw.Canvas, style draw.LineStyle, line []vg.Point) {
	const stretch, stepsPerPoint = 500, 200
	for i := 0; i < len(line)-1; i += stretch {
		part := line[i:min(i+stretch+1, len(line))]
		m.k.Step(stepsPerPoint * len(part))
		c.StrokeLines(style, part)
	}
}

func addArrow(strokes *vg.Path, at vg.Point, angle float64, head bool) {
	toward := func(from vg.Point, angle, length float64) vg.Point {
		return from.Add(vg.Point{X: vg.Length(length * math.Cos(angle)), Y: vg.Length(length * math.Sin(angle))})
	}
	tip := toward(at, angle, 4.5)
	strokes.Move(toward(at, angle, -4.5))
	strokes.Line(tip)
	if head {
		strokes.Move(toward(tip, angle+0.5, -3.2))
		strokes.Line(tip)
		strokes.Line(toward(tip, angle-0.5, -3.2))
	}
}

// The legend stands below the axes, where it hides nothing, in as many columns as fit.

func legendColumns(legend []layer) int {
	const letter, sample = 5.7, 34
	longest := 0
	for _, l := range legend {
		longest = max(longest, utf8.RuneCountInString(shortened(l.label)))
	}
	return max(int((width-40)/(sample+letter*float64(longest))), 1)
}

func legendRows(legend []layer) int {
	columns := legendColumns(legend)
	return (len(legend) + columns - 1) / columns
}

func drawLegend(c draw.Canvas, legend []layer, style draw.TextStyle) {
	style.XAlign, style.YAlign = draw.XLeft, draw.YCenter
	columns := legendColumns(legend)
	for i, l := range legend {
		x := c.X(float64(i%columns) / float64(columns))
		y := c.Max.Y - legendLine*(vg.Length(i/columns)+0.5)
		if len(l.paths) == 0 && len(l.dots) > 0 {
			c.DrawGlyphNoClip(draw.GlyphStyle{Color: l.style.Color, Radius: 2.8, Shape: draw.CircleGlyph{}}, vg.Point{X: x + 9, Y: y})
		} else {
			c.StrokeLine2(l.style, x, y, x+18, y)
		}
		c.FillText(style, vg.Point{X: x + 24, Y: y}, shortened(l.label))
	}
}
