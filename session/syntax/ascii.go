package syntax

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// greek gives each letter by its name.
var greek = map[string]rune{
	"alpha": 'α', "beta": 'β', "gamma": 'γ', "delta": 'δ', "epsilon": 'ε', "zeta": 'ζ', "eta": 'η', "theta": 'θ',
	"iota": 'ι', "kappa": 'κ', "lambda": 'λ', "mu": 'μ', "nu": 'ν', "xi": 'ξ', "omicron": 'ο', "pi": 'π', "rho": 'ρ',
	"sigma": 'σ', "tau": 'τ', "upsilon": 'υ', "phi": 'φ', "chi": 'χ', "psi": 'ψ', "omega": 'ω',
	"Gamma": 'Γ', "Delta": 'Δ', "Theta": 'Θ', "Lambda": 'Λ', "Xi": 'Ξ', "Pi": 'Π', "Sigma": 'Σ', "Upsilon": 'Υ',
	"Phi": 'Φ', "Psi": 'Ψ', "Omega": 'Ω',
}

// Greek returns the Greek letter with the given name.
func Greek(name string) (rune, bool) {
	letter, ok := greek[name]
	return letter, ok
}

// GreekNames returns the names of the Greek letters, sorted.
func GreekNames() []string { return slices.Sorted(maps.Keys(greek)) }

func greekName(r rune) (string, bool) {
	if !unicode.Is(unicode.Greek, r) {
		return "", false
	}
	for name, letter := range greek {
		if letter == r {
			return name, true
		}
	}
	return "", false
}

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ"
	subscripts   = "ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"
)

// lookalike returns the ASCII form of a sign that Unicode's own compatibility
// mapping does not give.
func lookalike(r rune) (string, bool) {
	switch r {
	case '′', '’', '‘', 'ʹ', 'ʼ', '´', '‵', '\u0307': // the last is Newton's dot
		return "'", true
	case '″', '”', '“', 'ʺ', '\u0308':
		return `"`, true
	case '−', '–', '—', '‐', '‑', '‒', '―':
		return "-", true
	case '×', '·', '⋅', '∙', '•', '∗', '\u2062':
		return "*", true
	case '÷', '⁄', '∕':
		return "/", true
	case 'ˆ':
		return "^", true
	case '∣':
		return "|", true
	case '→', '↦':
		return "->", true
	case '≔':
		return ":=", true
	case '…':
		return "..", true
	case 'ⅈ':
		return " I ", true
	case '∞':
		return " infinity ", true
	case '\u0085', '\u2028', '\u2029':
		return "\n", true
	case '\ufeff', '\u00ad', '\u200b', '\u200c', '\u200d', '\u200e', '\u200f', '\u2060', '\u2061': // invisible
		return "", true
	}
	return "", false
}

// plain returns the ASCII form of r, or r itself if it has none. Greek letters
// lose only their style.
func plain(r rune) string {
	if text, ok := lookalike(r); ok {
		return text
	}
	var out strings.Builder
	for _, part := range norm.NFKD.String(string(r)) {
		text, ok := lookalike(part)
		switch {
		case ok:
			out.WriteString(text)
		case part < utf8.RuneSelf || unicode.Is(unicode.Greek, part):
			out.WriteRune(part)
		default:
			return string(r)
		}
	}
	if unicode.Is(unicode.No, r) && strings.Contains(out.String(), "/") {
		return "(" + out.String() + ")"
	}
	return out.String()
}

// A source is a cell with its ASCII form, which is what the scanner reads.
type source struct {
	original string
	text     string
	origin   []int32 // for each byte of text, the start of its rune in original; nil if they are the same
}

// span maps a range of the ASCII form to the original.
func (s *source) span(start, end int) Span {
	switch {
	case s.origin == nil:
		return Span{start, end}
	case start >= len(s.origin):
		return Span{len(s.original), len(s.original)}
	case start == end:
		return Span{int(s.origin[start]), int(s.origin[start])}
	}
	last := int(s.origin[end-1])
	_, width := utf8.DecodeRuneInString(s.original[last:])
	return Span{int(s.origin[start]), last + width}
}

func newSource(original string) *source {
	if !strings.ContainsFunc(original, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return &source{original: original, text: original}
	}
	w := rewriter{origin: make([]int32, 0, len(original))}
	for at := 0; at < len(original); {
		rest := original[at:]
		r, width := utf8.DecodeRuneInString(rest)
		switch {
		case r < utf8.RuneSelf:
			w.write(rest[:1], at)
		case strings.ContainsRune(superscripts, r):
			width = len(rest) - len(strings.TrimLeft(rest, superscripts))
			w.exponent(rest[:width], at)
		case strings.ContainsRune(subscripts, r):
			w.write("_"+plain(r), at)
		default:
			w.letter(plain(r), at)
		}
		at += width
	}
	return &source{original, string(w.text), w.origin}
}

// A rewriter builds the ASCII form of a cell.
type rewriter struct {
	text       []byte
	origin     []int32
	afterGreek bool
}

func (w *rewriter) write(text string, at int) {
	if text == "" {
		return
	}
	// A Greek letter ends its name, unless a subscript follows: ωt is a product.
	if w.afterGreek && isLetter(text[0]) {
		text = " " + text
	}
	w.afterGreek = false
	w.text = append(w.text, text...)
	for range len(text) {
		w.origin = append(w.origin, int32(at))
	}
}

func (w *rewriter) letter(text string, at int) {
	r, _ := utf8.DecodeRuneInString(text)
	name, ok := greekName(r)
	if !ok {
		w.write(text, at)
		return
	}
	if n := len(w.text); n > 0 && w.text[n-1] != '_' && isNamePart(w.text[n-1]) {
		name = " " + name
	}
	w.write(name, at)
	w.afterGreek = true
}

// exponent writes a run of superscripts. A number in parentheses, as in y⁽⁴⁾,
// is the order of a derivative.
func (w *rewriter) exponent(run string, at int) {
	var out strings.Builder
	for _, r := range run {
		out.WriteString(plain(r))
	}
	text := out.String()
	_, width := utf8.DecodeLastRuneInString(run)
	last := at + len(run) - width
	switch order, err := strconv.Atoi(strings.Trim(text, "()")); {
	case skip(text, 0, isDigit) == len(text):
		w.write("^", at)
		w.write(text+" ", last)
	case err == nil && text[0] == '(' && 0 < order && order < 10:
		w.write(strings.Repeat("'", order), last)
	default:
		w.write("^(", at)
		w.write(text+")", last)
	}
}
