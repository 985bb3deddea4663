// Package display writes values for people: as plain text that reads back as
// the same value, and as LaTeX that MathJax, KaTeX and XeLaTeX all accept. It
// also words remarks and derivations. Package tidy chooses the shape of each
// formula, and package picture draws.
//
// Start at [Render] for values and at [Explanation] for prose. Everything here
// charges the budget of its context, and fails through it on too long an output.
package display

import (
	"math"
	"strconv"
	"strings"

	"odekernel/cas"
	"odekernel/cas/budget"
	"odekernel/cas/tidy"
)

// MaxOutput is the limit on the characters of one value's text.
const MaxOutput = 4_000_000

// maxTypeset is the length of plain text beyond which Render does not try to typeset.
const maxTypeset = 6000

// A Value is something that can be shown.
type Value interface {
	layout(k *cas.Context) layout
}

// A Style is a way to arrange an expression.
type Style int

// The styles.
const (
	Tidy     Style = iota // whatever is shortest
	Expanded              // a sum of terms
	Factored              // a product of irreducible factors
	Normal                // a numerator over a denominator
)

// The values.
type (
	// An Expression with Digits > 0 shows its fractions as decimals of that many digits.
	Expression struct {
		Expr   cas.Expr
		Style  Style
		Digits int
	}
	// An Equation is Lhs = Rhs.
	Equation struct{ Lhs, Rhs Value }
	// A List is [a, b].
	List struct{ Items []Value }
	// A Set is {a, b}.
	Set struct{ Items []Value }
	// None says that there is no answer.
	None struct{}
	// A Range is From..To.
	Range struct{ From, To Value }
	// A Function is x -> Body.
	Function struct {
		Params []cas.Expr
		Body   Value
	}
	// A Series is a polynomial in rising powers of X - Point, with an error of the given order.
	Series struct {
		Polynomial, X, Point cas.Expr
		Order                int
	}
	// A Decimal is a number rounded to Digits digits; to ten if Digits is 0.
	Decimal struct {
		Value  complex128
		Digits int
	}
	// A Word is the name of an option or of a class.
	Word string
	// Text is shown as it is.
	Text string
)

// Of returns e as a value in its tidy form.
func Of(e cas.Expr) Value { return Expression{Expr: e} }

// Plain returns v as one line of the cell language.
func Plain(k *cas.Context, v Value) string { return v.layout(k).plain(k) }

// LaTeX returns v as one line of mathematics, without dollar signs.
func LaTeX(k *cas.Context, v Value) string {
	l := v.layout(k)
	l.plain(k) // holds the limit on output
	return l.box(k).tex
}

// Render returns the plain text of v and its LaTeX for a notebook: between
// dollar signs, and broken over lines if long. The LaTeX is empty for text and
// for a formula that would not fit on a page.
func Render(k *cas.Context, v Value) (plain, latex string) {
	l := v.layout(k)
	plain = l.plain(k)
	if _, isText := v.(Text); isText || len(plain) > maxTypeset {
		return plain, ""
	}
	if tex, ok := breakLines(l.pieces(k)); ok {
		latex = `$\displaystyle ` + tex + `$`
	}
	return plain, latex
}

// A layout is a value whose expressions are tidied: a formula, or parts between marks.
type layout struct {
	formula *tidy.Node
	digits  int

	parts                []layout
	open, between, close mark
}

// A mark is punctuation, or a word, in both notations.
type mark struct{ plain, tex string }

var comma = mark{", ", `,\; `}

func layouts(k *cas.Context, values ...Value) []layout {
	k.Enter()
	defer k.Leave()
	parts := make([]layout, len(values))
	for i, v := range values {
		parts[i] = v.layout(k)
	}
	return parts
}

func (e Expression) layout(k *cas.Context) layout {
	arrange := tidy.Form
	switch {
	case e.Style == Factored:
		arrange = tidy.Factored
	case e.Style == Expanded || e.Digits > 0:
		arrange = tidy.Expanded
	case e.Style == Normal:
		arrange = tidy.Normal
	}
	return layout{formula: arrange(k, e.Expr), digits: e.Digits}
}

func (e Equation) layout(k *cas.Context) layout {
	return layout{parts: layouts(k, e.Lhs, e.Rhs), between: mark{" = ", " = "}}
}

func (l List) layout(k *cas.Context) layout {
	return layout{parts: layouts(k, l.Items...), open: mark{"[", "["}, between: comma, close: mark{"]", "]"}}
}

func (s Set) layout(k *cas.Context) layout {
	return layout{parts: layouts(k, s.Items...), open: mark{"{", `\{`}, between: comma, close: mark{"}", `\}`}}
}

func (None) layout(k *cas.Context) layout { return Word("none").layout(k) }

func (r Range) layout(k *cas.Context) layout {
	return layout{parts: layouts(k, r.From, r.To), between: mark{"..", `\,..\,`}}
}

func (f Function) layout(k *cas.Context) layout {
	params := layout{between: comma}
	for _, p := range f.Params {
		params.parts = append(params.parts, Of(p).layout(k))
	}
	if len(f.Params) != 1 {
		params.open, params.close = mark{"(", "("}, mark{")", ")"}
	}
	return layout{parts: append([]layout{params}, layouts(k, f.Body)...), between: mark{" -> ", ` \mapsto `}}
}

func (s Series) layout(k *cas.Context) layout {
	return layout{formula: tidy.Series(k, s.Polynomial, s.X, s.Point, s.Order)}
}

func (d Decimal) layout(*cas.Context) layout {
	digits := d.Digits
	if digits <= 0 {
		digits = 10
	}
	part := func(x float64) mark { return decimalMark(strconv.FormatFloat(x+0, 'g', digits, 64)) }
	re, im := real(d.Value), imag(d.Value)
	if im == 0 {
		return layout{open: part(re)}
	}
	before := mark{}
	switch {
	case re != 0 && im < 0:
		before = mark{part(re).plain + " - ", part(re).tex + " - "}
	case re != 0:
		before = mark{part(re).plain + " + ", part(re).tex + " + "}
	case im < 0:
		before = mark{"-", "-"}
	}
	size := part(math.Abs(im))
	return layout{open: before, close: mark{size.plain + "*I", size.tex + `\,\mathrm{i}`}}
}

// decimalMark writes a number that is in Go's %g format.
func decimalMark(number string) mark {
	mantissa, exponent, scientific := strings.Cut(number, "e")
	if !scientific {
		return mark{number, number}
	}
	n, _ := strconv.Atoi(exponent)
	exponent = strconv.Itoa(n)
	return mark{mantissa + "e" + exponent, mantissa + `\times 10^{` + exponent + `}`}
}

func (w Word) layout(*cas.Context) layout { return layout{open: mark{string(w), upright(string(w))}} }

func (t Text) layout(k *cas.Context) layout { return Word(t).layout(k) }

func checkLength(n int) {
	if n > MaxOutput {
		budget.Exceed("characters of output", MaxOutput)
	}
}
