package picture

// The axes are drawn here, on gonum's canvases, because importing its plot
// package would parse twelve fonts at every start of the program.

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"
	"strings"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"
	plottext "gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"odekernel/cas"
)

// The sizes of a picture, in points.
const (
	width, height = 420, 290
	tickLength    = 4
	legendLine    = 15
	maxLegend     = 12 // entries
	dotsPerInch   = 144
)

// render draws the figure in each format.
func (f figure) render(k *cas.Context, caption string) (Picture, error) {
	face, err := opentype.Parse(liberationsansregular.TTF)
	if err != nil {
		return Picture{}, err
	}
	sans := font.Font{Typeface: "Liberation", Variant: "Sans", Size: 10}
	style := draw.TextStyle{Color: ink, Font: sans, Handler: plottext.Plain{Fonts: font.NewCache(font.Collection{{Font: sans, Face: face}})}}

	var legend []layer
	for _, l := range f.layers {
		if l.label != "" && len(legend) < maxLegend {
			legend = append(legend, l)
		}
	}
	below := vg.Length(legendLine*legendRows(legend) + 4)
	paint := func(c vg.CanvasSizer) {
		page := draw.New(c)
		marks{k, f}.draw(f.drawAxes(draw.Crop(page, 4, -14, below, -8), style))
		drawLegend(draw.Crop(page, 40, 0, 0, -height), legend, style)
	}

	var svg, bitmap bytes.Buffer
	vector := vgsvg.New(width, height+below)
	paint(vector)
	raster := vgimg.NewWith(vgimg.UseWH(width, height+below), vgimg.UseDPI(dotsPerInch), vgimg.UseBackgroundColor(color.Transparent))
	paint(raster)
	_, svgErr := vector.WriteTo(&svg)
	pixels := f.indexed(raster.Image())
	pngErr := png.Encode(&bitmap, pixels)
	pdf, pdfErr := onePage(pixels)
	// Few browsers have the font that the text was measured in; these have its metrics.
	text := strings.ReplaceAll(svg.String(), "font-family:Liberation Sans", "font-family:Liberation Sans,Arial,Helvetica,sans-serif")
	return Picture{SVG: text, PNG: bitmap.Bytes(), PDF: pdf, Caption: caption}, errors.Join(svgErr, pngErr, pdfErr)
}

// indexed reduces an image to the figure's colours in sixteen opacities, which makes its file several times smaller.
func (f figure) indexed(full image.Image) *image.Paletted {
	const opacities = 16
	inks := color.Palette{ink}
	for _, l := range f.layers {
		c, _ := color.NRGBAModel.Convert(l.style.Color).(color.NRGBA)
		if c.A = 0xff; !slices.Contains(inks, color.Color(c)) {
			inks = append(inks, c)
		}
	}
	out := image.NewPaletted(full.Bounds(), nil)
	for _, opaque := range inks {
		c, _ := opaque.(color.NRGBA)
		for level := range opacities {
			c.A = uint8(level * 0xff / (opacities - 1))
			out.Palette = append(out.Palette, c)
		}
	}
	for y := range out.Rect.Dy() {
		for x := range out.Rect.Dx() {
			c, _ := color.NRGBAModel.Convert(full.At(x, y)).(color.NRGBA)
			if level := int(c.A) * opacities / 0x100; level > 0 {
				c.A = 0xff
				out.SetColorIndex(x, y, uint8(inks.Index(c)*opacities+level))
			}
		}
	}
	return out
}

// drawAxes draws the axes with their ticks and names, and returns the room inside them.
func (f figure) drawAxes(c draw.Canvas, style draw.TextStyle) draw.Canvas {
	aligned := func(size vg.Length, x draw.XAlignment, y draw.YAlignment) draw.TextStyle {
		s := style
		s.Font.Size, s.XAlign, s.YAlign = size, x, y
		return s
	}
	var numbers vg.Length
	for _, tick := range ticks(f.y) {
		numbers = max(numbers, style.Width(tick.label))
	}
	yName := aligned(12, draw.XLeft, draw.YCenter)
	inside := draw.Crop(c, min(yName.Width(f.yName), width/4)+numbers+14, 0, 36, 0)
	c.FillText(yName, vg.Point{X: c.Min.X, Y: inside.Y(0.5)}, shortened(f.yName))
	c.FillText(aligned(12, draw.XCenter, draw.YBottom), vg.Point{X: inside.X(0.5), Y: c.Min.Y + 2}, shortened(f.xName))

	line, corner := draw.LineStyle{Color: ink, Width: 0.6}, inside.Min
	c.StrokeLines(line, []vg.Point{{X: corner.X, Y: inside.Max.Y}, corner, {X: inside.Max.X, Y: corner.Y}})
	free := c.Min.X // labels that would overlap are left out
	for _, tick := range ticks(f.x) {
		x, half := inside.X(f.x.part(tick.value)), style.Width(tick.label)/2
		c.StrokeLine2(line, x, corner.Y, x, corner.Y-tickLength)
		if x-half > free && x+half < width {
			c.FillText(aligned(10, draw.XCenter, draw.YTop), vg.Point{X: x, Y: corner.Y - tickLength - 1}, tick.label)
			free = x + half + 6
		}
	}
	for _, tick := range ticks(f.y) {
		y := inside.Y(f.y.part(tick.value))
		c.StrokeLine2(line, corner.X, y, corner.X-tickLength, y)
		c.FillText(aligned(10, draw.XRight, draw.YCenter), vg.Point{X: corner.X - tickLength - 2, Y: y + 1}, tick.label)
	}
	return inside
}

type tick struct {
	value float64
	label string
}

// ticks marks the multiples of 1, 2 or 5 times a power of ten.
func ticks(r Interval) (marks []tick) {
	step := math.Pow(10, math.Floor(math.Log10(r.span()/10)))
	for _, factor := range []float64{2, 2.5, 2, 2} {
		if r.span()/step > 10.5 {
			step *= factor
		}
	}
	for i := math.Ceil(r.From/step - 1e-9); i <= r.To/step+1e-9; i++ {
		label := fmt.Sprintf("%.12g", i*step)
		if i == 0 {
			label = "0"
		} else if step >= 1e6 && math.Abs(i) < 1e5 {
			label = fmt.Sprintf("%.6g", i*step)
		}
		marks = append(marks, tick{i * step, strings.ReplaceAll(label, "-", "−")})
	}
	return marks
}
