package display

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"odekernel/cas"
	"odekernel/cas/poly"
	"odekernel/cas/tidy"
)

// A printer writes formulas in the cell language.
type printer struct {
	k      *cas.Context
	out    strings.Builder
	digits int
}

func (l layout) plain(k *cas.Context) string {
	p := printer{k: k}
	p.layout(l)
	return strings.Map(printable, p.out.String())
}

// printable replaces what a terminal would take as a command.
func printable(r rune) rune {
	if unicode.IsControl(r) && r != '\n' && r != '\t' {
		return utf8.RuneError
	}
	return r
}

func (p *printer) write(texts ...string) {
	for _, text := range texts {
		p.out.WriteString(text)
	}
	checkLength(p.out.Len())
}

func (p *printer) layout(l layout) {
	if l.formula != nil {
		p.digits = l.digits
		p.node(l.formula)
		return
	}
	p.write(l.open.plain)
	for i, part := range l.parts {
		if i > 0 {
			p.write(l.between.plain)
		}
		p.layout(part)
	}
	p.write(l.close.plain)
}

func (p *printer) node(n *tidy.Node) {
	if n.Negative() {
		p.write("-")
	}
	p.unsigned(n)
}

// unsigned writes n without its own minus sign.
func (p *printer) unsigned(n *tidy.Node) {
	p.k.Enter()
	defer p.k.Leave()
	switch n.Op {
	case tidy.Name:
		p.write(n.Name)
	case tidy.Sum:
		p.node(n.Args[0])
		for _, term := range n.Args[1:] {
			p.write(sign(term))
			p.unsigned(term)
		}
	case tidy.Number, tidy.Product:
		p.product(n)
	case tidy.Power:
		p.power(n)
	case tidy.Known:
		p.list(n.Name+"(", n.Args, ")")
	case tidy.Function:
		p.function(n)
	case tidy.Integral:
		if len(n.Args) == 2 {
			p.list("Int(", n.Args, ")")
		} else {
			p.list("Intat(", n.Args[:2], " = ")
			p.list("", n.Args[2:], ")")
		}
	case tidy.List:
		p.list("[", n.Args, "]")
	}
}

func sign(term *tidy.Node) string {
	if term.Negative() {
		return " - "
	}
	return " + "
}

func (p *printer) list(open string, items []*tidy.Node, closing string) {
	p.write(open)
	for i, item := range items {
		if i > 0 {
			p.write(", ")
		}
		p.node(item)
	}
	p.write(closing)
}

func (p *printer) bracketed(n *tidy.Node, needed bool) {
	if needed {
		p.write("(")
		defer p.out.WriteString(")")
	}
	p.node(n)
}

// numerals returns the numbers above and below the bar of a product, without
// sign; each is empty if it is not written.
func numerals(k *cas.Context, n *tidy.Node, digits int) (over, under string) {
	if digits > 0 && !n.Coef.Den.IsOne() {
		x := new(big.Float).SetPrec(uint(4*digits + 64)).SetRat(n.Coef.Rat())
		return x.Abs(x).Text('g', digits), ""
	}
	text := func(i poly.Int) string {
		k.Step(i.BitLen() / 8)
		return i.String()
	}
	if num := n.Coef.Num.Abs(); !num.IsOne() || len(n.Args) == 0 {
		over = text(num)
	}
	if !n.Coef.Den.IsOne() {
		under = text(n.Coef.Den)
	}
	return over, under
}

func (p *printer) product(n *tidy.Node) {
	over, under := numerals(p.k, n, p.digits)
	p.factors(decimalMark(over).plain, n.Args)
	switch count := len(n.Under) + min(len(under), 1); {
	case count == 1:
		p.write("/")
		p.factors(under, n.Under)
	case count > 1:
		p.write("/(")
		p.factors(under, n.Under)
		p.write(")")
	}
}

func (p *printer) factors(number string, factors []*tidy.Node) {
	p.write(number)
	for i, f := range factors {
		if i > 0 || number != "" {
			p.write("*")
		}
		p.bracketed(f, f.Op == tidy.Sum)
	}
}

func (p *printer) power(n *tidy.Node) {
	base, exponent := n.Args[0], n.Args[1]
	if n.IsSqrt() {
		p.list("sqrt(", n.Args[:1], ")")
		return
	}
	// A bare e^u would read back as exp(u).
	p.bracketed(base, !isPrimary(base) || base.Op == tidy.Name && base.Name == "e")
	p.write("^")
	p.bracketed(exponent, !isPrimary(exponent))
}

// isPrimary reports whether n needs no brackets on either side of a ^.
func isPrimary(n *tidy.Node) bool {
	switch n.Op {
	case tidy.Sum, tidy.Product:
		return false
	case tidy.Power:
		return n.IsSqrt()
	default:
		return !n.Negative() && n.Coef.Den.IsOne()
	}
}

func (p *printer) function(n *tidy.Node) {
	slots := derivativeSlots(n)
	switch {
	case len(n.Args) == 1 && couldBeProduct(n.Name, len(slots) > 0, n.Args[0]):
		p.list(n.Name+strings.Repeat("'", len(slots))+"((", n.Args, "))")
	case len(n.Args) == 1:
		p.list(n.Name+strings.Repeat("'", len(slots))+"(", n.Args, ")")
	case len(slots) > 0:
		p.list("D["+slotList(slots)+"]("+n.Name+")(", n.Args, ")")
	default:
		p.list(n.Name+"(", n.Args, ")")
	}
}

// couldBeProduct reports whether name(arg) needs double brackets to be read as
// a function, as k(T - 20) and x(2*y) do.
func couldBeProduct(name string, primed bool, arg *tidy.Node) bool {
	if isUsualVariable(name) && arg.Op != tidy.Name && holdsUsualVariable(arg) {
		return true
	}
	return !primed && arg.Op == tidy.Sum && utf8.RuneCountInString(name) == 1 && !strings.Contains("fghFGH", name)
}

func isUsualVariable(name string) bool { return name == "x" || name == "y" || name == "t" }

func holdsUsualVariable(n *tidy.Node) bool {
	return n.Op == tidy.Name && isUsualVariable(strings.TrimRight(n.Name, "'")) ||
		slices.ContainsFunc(n.Args, holdsUsualVariable) || slices.ContainsFunc(n.Under, holdsUsualVariable)
}

// derivativeSlots lists each argument of a function, from 0, as often as it is differentiated.
func derivativeSlots(n *tidy.Node) (slots []int) {
	for i, order := range n.Orders {
		for range order {
			slots = append(slots, i)
		}
	}
	return slots
}

func slotList(slots []int) string {
	numbers := make([]string, len(slots))
	for i, slot := range slots {
		numbers[i] = strconv.Itoa(slot + 1)
	}
	return strings.Join(numbers, ",")
}
