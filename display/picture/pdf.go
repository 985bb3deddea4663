package picture

// nbconvert's export to PDF calls Inkscape on every SVG that comes without a PDF.
// This one is a single page that holds the bitmap (ISO 32000-1, 7.5 and 8.9), so
// it needs no font and no date, and is as small as the PNG.

import (
	"bytes"
	"compress/zlib"
	"errors"
	"fmt"
	"image"
)

// onePage returns a PDF of an image on white paper.
func onePage(img *image.Paletted) ([]byte, error) {
	var pixels bytes.Buffer
	packer := zlib.NewWriter(&pixels)
	_, err := packer.Write(img.Pix)
	if err = errors.Join(err, packer.Close()); err != nil {
		return nil, err
	}
	var colours []byte
	for _, c := range img.Palette {
		r, g, b, opacity := c.RGBA()
		for _, channel := range [...]uint32{r, g, b} {
			colours = append(colours, byte((channel+0xffff-opacity)>>8))
		}
	}
	size := img.Rect.Size()
	page := size.Mul(72).Div(dotsPerInch)
	stream := func(entries string, data []byte) string {
		return fmt.Sprintf("<< %s /Length %d >>\nstream\n%s\nendstream", entries, len(data), data)
	}
	objects := []string{
		"<< /Type /Catalog /Pages 2 0 R >>",
		"<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
		fmt.Sprintf("<< /Type /Page /Parent 2 0 R /MediaBox [0 0 %d %d] /Contents 4 0 R /Resources << /XObject << /Picture 5 0 R >> >> >>", page.X, page.Y),
		stream("", fmt.Appendf(nil, "q %d 0 0 %d 0 0 cm /Picture Do Q", page.X, page.Y)),
		stream(fmt.Sprintf("/Type /XObject /Subtype /Image /Width %d /Height %d /BitsPerComponent 8 /ColorSpace [/Indexed /DeviceRGB %d <%x>] /Filter /FlateDecode",
			size.X, size.Y, len(img.Palette)-1, colours), pixels.Bytes()),
	}
	file := []byte("%PDF-1.4\n")
	index := fmt.Appendf(nil, "xref\n0 %d\n0000000000 65535 f \n", len(objects)+1)
	for i, object := range objects {
		index = fmt.Appendf(index, "%010d 00000 n \n", len(file))
		file = fmt.Appendf(file, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	return fmt.Appendf(file, "%strailer\n<< /Size %d /Root 1 0 R >>\nstartxref\n%d\n%%%%EOF\n", index, len(objects)+1, len(file)), nil
}
