package display

// Neither MathJax nor TeX breaks a line inside a fraction or between \left and
// \right, so a long formula is broken here. It is cut into pieces, each as
// large as fits on a line, and the lines are filled with them in turn. What is
// too long to stay whole is set in a form that can be cut: a fraction as a
// quotient, a root as a power, brackets of a fixed size.

import (
	"slices"
	"strings"

	"odekernel/cas"
	"odekernel/cas/tidy"
)

const (
	lineWidth  = 74 // the text of a PDF page, in letters
	pieceWidth = lineWidth - 12
	fewItems   = 4  // so many items of a long list have a line each
	shortWidth = 8  // a coefficient that stays with what it multiplies
	maxLines   = 28 // what fits on a page
)

// A piece is a box before which a line may break.
type piece struct {
	box
	product bool // it multiplies the piece before
	item    bool // it begins an item of a list, and a line
}

func (l layout) pieces(k *cas.Context) []piece {
	if b := l.box(k); b.width <= lineWidth || l.formula == nil && len(l.parts) == 0 {
		return []piece{{box: b}}
	}
	return l.cut(k)
}

func (l layout) cut(k *cas.Context) (pieces []piece) {
	if l.formula != nil {
		return typesetter{k: k, digits: l.digits}.cut(l.formula, true)
	}
	if b := l.box(k); b.width <= pieceWidth || len(l.parts) == 0 {
		return []piece{{box: b}}
	}
	for i, part := range l.parts {
		next := part.cut(k)
		switch {
		case i == 0:
		case l.between == comma:
			pieces = enclose(box{}, pieces, operator(comma.tex))
			next[0].item = len(l.parts) <= fewItems || len(next) > 1 || next[0].width > lineWidth/3
		default:
			next = enclose(operator(l.between.tex), next, box{})
		}
		pieces = append(pieces, next...)
	}
	if l.open.tex == "" {
		return pieces
	}
	return enclose(symbol(`\Bigl`+l.open.tex), pieces, symbol(`\Bigr`+l.close.tex))
}

// enclose attaches boxes to the first and the last of the pieces.
func enclose(before box, pieces []piece, after box) []piece {
	last := len(pieces) - 1
	pieces[0].box = row(before, pieces[0].box)
	pieces[last].box = row(pieces[last].box, after)
	return pieces
}

func bracket(pieces []piece) []piece { return enclose(symbol(`\Bigl(`), pieces, symbol(`\Bigr)`)) }

// cut sets n, with its sign or without, as pieces that fit on a line.
func (t typesetter) cut(n *tidy.Node, signed bool) []piece {
	if signed && n.Negative() {
		return enclose(symbol("-"), t.cut(n, false), box{})
	}
	b := t.unsigned(n)
	if b.width <= pieceWidth {
		return []piece{{box: b}}
	}
	switch n.Op {
	case tidy.Sum:
		pieces := t.cut(n.Args[0], true)
		for _, term := range n.Args[1:] {
			pieces = append(pieces, enclose(operator(sign(term)), t.cut(term, false), box{})...)
		}
		return pieces
	case tidy.Number, tidy.Product:
		return t.cutProduct(n)
	case tidy.Power:
		raised := t.script("^", n.Args[1])
		if raised.width > pieceWidth/2 {
			return slices.Concat(bracket(t.cut(n.Args[0], true)), enclose(operator(` \uparrow `), bracket(t.cut(n.Args[1], true)), box{}))
		}
		return enclose(box{}, bracket(t.cut(n.Args[0], true)), raised)
	case tidy.Known, tidy.Function:
		head, args := t.head(n)
		if head.width > pieceWidth/2 {
			head, args = functionName(n.Name), n.Args
		}
		return enclose(head, bracket(t.cutList(args)), box{})
	case tidy.Integral:
		before, after := t.integralSigns(n)
		return enclose(before, t.cutFactor(n.Args[0]), after)
	case tidy.List:
		return enclose(symbol("["), t.cutList(n.Args), symbol("]"))
	default:
		return []piece{{box: b}}
	}
}

func (t typesetter) cutList(nodes []*tidy.Node) (pieces []piece) {
	for i, n := range nodes {
		if i > 0 {
			pieces = enclose(box{}, pieces, operator(comma.tex))
		}
		if b := t.node(n); n.Op == tidy.List && b.width <= pieceWidth {
			pieces = append(pieces, piece{box: fenced("[", b, "]")})
		} else {
			pieces = append(pieces, t.cut(n, true)...)
		}
	}
	return pieces
}

func (t typesetter) cutFactor(n *tidy.Node) []piece {
	if b := t.factor(n); b.width <= pieceWidth {
		return []piece{{box: b}}
	}
	if n.Op == tidy.Sum {
		return bracket(t.cut(n, true))
	}
	return t.cut(n, true)
}

func (t typesetter) cutProduct(n *tidy.Node) []piece {
	over, under := numerals(t.k, n, t.digits)
	if under == "" && len(n.Under) == 0 {
		return t.cutFactors(nil, over, n.Args)
	}
	below := t.level(under, n.Under)
	if below.width > pieceWidth || len(over) > pieceWidth {
		divisor := t.cutFactors(nil, under, n.Under)
		if len(n.Under)+min(len(under), 1) > 1 {
			divisor = bracket(divisor)
		}
		return append(t.cutFactors(nil, over, n.Args), enclose(operator(`\Big/`), divisor, box{})...)
	}
	// The first factors stay above the bar while they are short.
	above, top := 0, numeral(over)
	for ; above < len(n.Args); above++ {
		longer := t.level(over, n.Args[:above+1])
		if longer.width > max(below.width, pieceWidth/3) {
			break
		}
		top = longer
	}
	if top.tex == "" {
		top = plainBox("1")
	}
	return t.cutFactors([]piece{{box: fraction(top, below)}}, "", n.Args[above:])
}

func (t typesetter) cutFactors(pieces []piece, number string, factors []*tidy.Node) []piece {
	for len(number) > pieceWidth {
		pieces = append(pieces, piece{box: plainBox(number[:pieceWidth])})
		number = number[pieceWidth:]
	}
	if number != "" {
		pieces = append(pieces, piece{box: numeral(number)})
	}
	for i, f := range factors {
		next := t.cutFactor(f)
		if len(pieces) > 0 {
			next[0].box = row(gap(factors[:i], f, next[0].box), next[0].box)
			next[0].product = !strings.HasPrefix(next[0].tex, ` \cdot`)
			if last := &pieces[len(pieces)-1]; last.width <= shortWidth && last.width+next[0].width <= pieceWidth+shortWidth {
				last.box, next = row(last.box, next[0].box), next[1:]
			}
		}
		pieces = append(pieces, next...)
	}
	return pieces
}

// breakLines fills lines with the pieces. It reports whether they fit on a page.
func breakLines(pieces []piece) (tex string, fits bool) {
	var lines []string
	var line box
	for _, p := range pieces {
		if line.tex != "" && (p.item || line.width+p.width > lineWidth) {
			lines = append(lines, line.tex)
			line = box{tex: `\qquad {}`, width: 4}
			if p.item {
				line = box{tex: `\;\,`, width: 1}
			} else if p.product {
				line = row(line, operator(` \times `))
			}
		}
		line = row(line, p.box)
	}
	if len(lines) == 0 {
		return line.tex, true
	}
	lines = append(lines, line.tex)
	return `\begin{aligned} & ` + strings.Join(lines, ` \\ & `) + ` \end{aligned}`, len(lines) <= maxLines
}
