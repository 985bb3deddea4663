package display

import "strings"

// A box is a piece of LaTeX with an estimate of the room that it takes.
type box struct {
	tex   string
	width float64 // in the widths of a letter
	tall  bool    // brackets around it must grow
}

func plainBox(text string) box { return box{tex: text, width: float64(len(text))} }

func symbol(tex string) box { return box{tex: tex, width: 1.2} }

// operator is a binary operator or a relation, with the space around it.
func operator(tex string) box { return box{tex: tex, width: 2.4} }

var thinSpace = box{tex: `\,`, width: 0.3}

// row sets boxes side by side.
func row(boxes ...box) (b box) {
	var tex strings.Builder
	last, length := "", 0
	for _, part := range boxes {
		length += len(part.tex) + 1
	}
	tex.Grow(length)
	for _, part := range boxes {
		if part.tex == "" {
			continue
		}
		if last != "" && isLetter(rune(part.tex[0])) && isLetter(rune(last[len(last)-1])) {
			tex.WriteByte(' ') // ends a command
		}
		tex.WriteString(part.tex)
		last = part.tex
		b.width += part.width
		b.tall = b.tall || part.tall
	}
	b.tex = tex.String()
	return b
}

// script sets b as a subscript or superscript, by the mark _ or ^.
func script(mark string, b box) box {
	return box{tex: mark + "{" + b.tex + "}", width: 0.75 * b.width, tall: b.tall}
}

func fraction(over, under box) box {
	return box{tex: `\frac{` + over.tex + `}{` + under.tex + `}`, width: max(over.width, under.width) + 0.5, tall: true}
}

// fenced sets b between brackets of its own height.
func fenced(open string, b box, closing string) box {
	if b.tall || open == "|" {
		return box{tex: `\left` + open + b.tex + `\right` + closing, width: b.width + 2.5, tall: b.tall}
	}
	return box{tex: open + b.tex + closing, width: b.width + 1.5}
}

func parenthesized(b box) box { return fenced("(", b, ")") }
