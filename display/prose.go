package display

// Prose is made from templates: Markdown with $LaTeX$ and `code`, in which
//
//	[[2]]     is the third value,
//	[[(2)]]   the same, in brackets if it is a sum or negative,
//	[[2...]]  the values from the third on, with commas,
//	[[y'']]   the user's name for x, y or a derivative.
//
// The plain text is derived from the same template.

import (
	"strconv"
	"strings"

	"odekernel/cas"
	"odekernel/cas/tidy"
)

// Prose is text with formulas in it, for a terminal and for a notebook.
type Prose struct{ Plain, Markdown string }

// Sentence fills a template with values: "The factor is $[[0]]$."
func Sentence(k *cas.Context, template string, values ...Value) Prose {
	return filler{k: k, x: cas.Symbol("x"), y: cas.Symbol("y"), values: layouts(k, values...)}.text(template)
}

// Join makes one paragraph of the parts that are not empty.
func Join(parts ...Prose) Prose { return join(" ", " ", parts) }

func join(plainGap, markdownGap string, parts []Prose) Prose {
	var plain, markdown []string
	for _, part := range parts {
		if part != (Prose{}) {
			plain, markdown = append(plain, part.Plain), append(markdown, part.Markdown)
		}
	}
	return Prose{strings.Join(plain, plainGap), strings.Join(markdown, markdownGap)}
}

// A filler fills in templates.
type filler struct {
	k      *cas.Context
	x, y   cas.Expr
	values []layout
}

// placeholder reads the [[...]] at the start of template, if there is one, and returns its value and length.
func (f filler) placeholder(template string) (l layout, length int) {
	if !strings.HasPrefix(template, "[[") {
		return l, 0
	}
	key, _, closed := strings.Cut(template[2:], "]]")
	length = len(key) + len("[[]]")
	i, err := strconv.Atoi(strings.Trim(key, "()."))
	switch {
	case !closed:
		return l, 0
	case key == "x":
		return Of(f.x).layout(f.k), length
	case strings.TrimRight(key, "'") == "y":
		return Of(cas.Primed(f.y, len(key)-1)).layout(f.k), length
	case err == nil && i >= 0 && i <= len(f.values) && strings.HasSuffix(key, "..."):
		return layout{parts: f.values[i:], between: comma}, length
	case err != nil || i < 0 || i >= len(f.values):
		return l, 0
	}
	l = f.values[i]
	if key[0] == '(' && l.formula != nil && (l.formula.Op == tidy.Sum || l.formula.Negative()) {
		l = layout{parts: []layout{l}, open: mark{"(", "("}, close: mark{")", ")"}}
	}
	return l, length
}

// text fills a template of sentences.
func (f filler) text(template string) Prose {
	var plain, markdown strings.Builder
	for template != "" {
		l, length := f.placeholder(template)
		span, rest, closed := strings.Cut(template[1:], template[:1])
		switch {
		case length > 0:
			text := l.plain(f.k)
			plain.WriteString(text)
			markdown.WriteString(escapeMarkdown(text))
			template = template[length:]
		case template[0] == '$' && closed:
			var math Prose
			math, template = f.inline(span, rest)
			plain.WriteString(math.Plain)
			markdown.WriteString(math.Markdown)
		case template[0] == '`' && closed:
			code := f.code(span)
			plain.WriteString(code)
			markdown.WriteString(codeSpan(code))
			template = rest
		default:
			plain.WriteByte(template[0])
			markdown.WriteByte(template[0])
			template = template[1:]
		}
	}
	return Prose{plain.String(), strings.TrimSuffix(markdown.String(), "\n")}
}

// code fills a template with plain text.
func (f filler) code(template string) string {
	var out strings.Builder
	for template != "" {
		if l, length := f.placeholder(template); length > 0 {
			out.WriteString(l.plain(f.k))
			template = template[length:]
		} else {
			out.WriteByte(template[0])
			template = template[1:]
		}
	}
	return out.String()
}

// maxInlineWidth is the widest formula that stays within its sentence.
const maxInlineWidth = 44

// math fills a template of LaTeX. Its box has no text if it is too long to typeset.
func (f filler) math(template string) (plain string, b box) {
	if plain = f.untex(template); len(plain) > maxTypeset {
		return plain, box{}
	}
	pieces := f.pieces(template)
	for _, p := range pieces {
		b.width, b.tall = b.width+p.width, b.tall || p.tall
	}
	if tex, fits := breakLines(pieces); fits {
		b.tex = strings.TrimSpace(tex)
	}
	return plain, b
}

// displayed fills a template of LaTeX that stands on lines of its own.
func (f filler) displayed(template string) Prose {
	plain, b := f.math(template)
	if b.tex == "" && plain != "" {
		return Prose{plain, codeSpan(plain)}
	}
	return Prose{plain, "$$" + b.tex + "$$"}
}

// inline fills a template of LaTeX that is followed by the rest of a sentence.
// A long formula is displayed, and takes the next punctuation mark with it.
func (f filler) inline(template, rest string) (Prose, string) {
	plain, b := f.math(template)
	switch {
	case plain == "":
		return Prose{}, rest
	case b.tex == "":
		return Prose{plain, codeSpan(plain)}, rest
	case b.width > maxInlineWidth:
		stop := ""
		if strings.IndexAny(rest, ".,;:") == 0 {
			stop, rest = rest[:1], rest[1:]
		}
		return Prose{plain + stop, "\n" + f.displayed(template+stop).Markdown + "\n"}, rest
	case b.tall:
		b.tex = `\displaystyle ` + b.tex
	}
	return Prose{plain, "$" + b.tex + "$"}, rest
}

// pieces cuts a template of LaTeX, outside all groups, at relations and \quad and inside long values.
func (f filler) pieces(template string) []piece {
	pieces := []piece{{}}
	add := func(b box) { enclose(box{}, pieces, b) }
	depth := 0
	for template != "" {
		if l, length := f.placeholder(template); length > 0 {
			template = template[length:]
			b := l.box(f.k)
			switch scripted := strings.IndexAny(template, "^_'") == 0; {
			case scripted:
				add(scriptable(l, b))
			case depth > 0 || b.width <= pieceWidth:
				add(b)
			default:
				cut := l.cut(f.k)
				add(cut[0].box)
				pieces = append(pieces, cut[1:]...)
			}
			continue
		}
		token := nextToken(template)
		template = template[len(token):]
		b := box{tex: token, width: tokenWidth(token)}
		switch token {
		case "{", `\left`, `\begin`:
			depth++
		case "}", `\right`, `\end`:
			depth--
		case "=", "+", `\quad`, `\qquad`:
			if depth == 0 {
				pieces = append(pieces, piece{})
			}
		}
		last := &pieces[len(pieces)-1]
		if isLetter(rune(token[0])) && !endsInCommand(last.tex) {
			last.tex, last.width = last.tex+token, last.width+b.width
		} else {
			add(b)
		}
	}
	return pieces
}

// endsInCommand reports whether tex ends with a command, which a letter would run into.
func endsInCommand(tex string) bool {
	return strings.HasSuffix(strings.TrimRightFunc(tex, isLetter), `\`)
}

// scriptable prepares the box of a value for a script or a prime after it.
func scriptable(l layout, b box) box {
	if l.formula != nil && !isPrimary(l.formula) {
		return parenthesized(b)
	}
	b.tex = "{" + b.tex + "}"
	return b
}

// nextToken returns the command or the byte that some LaTeX begins with.
func nextToken(tex string) string {
	if tex[0] != '\\' || len(tex) == 1 {
		return tex[:1]
	}
	return tex[:max(len(tex)-len(strings.TrimLeftFunc(tex[1:], isLetter)), 2)]
}

func tokenWidth(token string) float64 {
	switch token {
	case "{", "}", "^", "_", " ", `\,`, `\left`, `\right`, `\frac`, `\text`, `\mathrm`, `\operatorname`:
		return 0
	case "=", "+", "-", `\quad`, `\int`, `\exp`:
		return 2.4
	case `\qquad`:
		return 4
	}
	return 1
}

// escapeMarkdown keeps text from being read as markup, HTML or mathematics.
func escapeMarkdown(text string) string {
	if strings.ContainsAny(text, "\\`*_[]<>$&#|~^@!\n") {
		return codeSpan(text)
	}
	return text
}

func codeSpan(text string) string {
	return "`" + strings.NewReplacer("`", "'", "\n", " ", "\r", " ").Replace(text) + "`"
}
