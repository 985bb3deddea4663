package display

import "strings"

// spelled gives the plain text of LaTeX commands. Any other is spelled as its name.
var spelled = map[string]string{
	`\left`: "", `\right`: "", `\bigl`: "", `\bigr`: "", `\Bigl`: "", `\Bigr`: "", `\big`: "", `\Big`: "",
	`\displaystyle`: "", `\!`: "", "&": "",
	`\,`: " ", `\;`: " ", `\ `: " ", "~": " ", `\quad`: " ", `\qquad`: " ", `\\`: "; ",
	`\cdot`: "*", `\times`: "*", `\pm`: "+/-", `\mp`: "-/+", `\neq`: "<>", `\ne`: "<>", `\equiv`: "=", `\approx`: "~",
	`\le`: "<=", `\leq`: "<=", `\ge`: ">=", `\geq`: ">=", `\to`: "->", `\mapsto`: "->", `\Rightarrow`: "=>",
	`\dots`: "...", `\ldots`: "...", `\cdots`: "...", `\infty`: "infinity", `\pi`: "Pi", `\int`: "Int ", `\partial`: "d",
}

// untex fills a template of LaTeX and writes it as plain text.
func (f filler) untex(template string) string {
	var out strings.Builder
	for template != "" {
		var text string
		text, template = f.untexNext(template)
		out.WriteString(text)
	}
	return strings.Join(strings.Fields(out.String()), " ")
}

// untexNext translates the value, group, command or character that tex begins with.
func (f filler) untexNext(tex string) (text, rest string) {
	if tex == "" {
		return "", ""
	}
	if l, length := f.placeholder(tex); length > 0 {
		text, rest = l.plain(f.k), tex[length:]
		if l.formula != nil && !isPrimary(l.formula) && strings.IndexAny(rest, "^_'") == 0 {
			text = "(" + text + ")"
		}
		return text, rest
	}
	token := nextToken(tex)
	rest = tex[len(token):]
	switch token {
	case "{":
		for rest != "" && rest[0] != '}' {
			var next string
			next, rest = f.untexNext(rest)
			text += next
		}
		return text, strings.TrimPrefix(rest, "}")
	case "^", "_":
		text, rest = f.untexNext(rest)
		return token + grouped(text, "+-*/^ "), rest
	case `\frac`, `\tfrac`, `\dfrac`:
		over, rest := f.untexNext(rest)
		under, rest := f.untexNext(rest)
		if strings.Contains(tex[:len(tex)-len(rest)], `{\partial`) {
			over, under = strings.Replace(over, "d ", "d", 1), strings.ReplaceAll(under, "d ", "d")
		}
		return grouped(over, "+-") + "/" + grouped(under, "+-*/ "), rest
	case `\sqrt`:
		text, rest = f.untexNext(rest)
		return "sqrt(" + text + ")", rest
	case `\tilde`:
		text, rest = f.untexNext(rest)
		return text + "~", rest
	case `\text`, `\mathrm`, `\mathit`, `\mathbf`, `\mathcal`, `\operatorname`:
		return f.untexNext(rest)
	case `\begin`, `\end`:
		_, rest = f.untexNext(rest)
		return "", rest
	}
	if text, ok := spelled[token]; ok {
		return text, rest
	}
	return strings.TrimPrefix(token, `\`), rest
}

// grouped puts text in brackets if it has any of the operators outside brackets.
func grouped(text, operators string) string {
	text = strings.TrimSpace(text)
	depth := 0
	for _, r := range text {
		switch {
		case r == '(':
			depth++
		case r == ')':
			depth--
		case depth == 0 && strings.ContainsRune(operators, r):
			return "(" + text + ")"
		}
	}
	return text
}
