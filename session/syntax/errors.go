package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"
)

// The limits of a cell.
const (
	MaxBytes   = 1 << 20 // its size
	MaxNesting = 400     // brackets, exponents and other operators inside one another
	MaxDitto   = 3       // the signs in %%%
)

// An Error is a fault in the text of a cell. Its message ends with a hint.
type Error struct {
	Span
	Message    string
	Incomplete bool // more text could mend it
	Limit      bool // the text is past one of the limits
}

func (e *Error) Error() string { return e.Message }

func errorAt(at Span, format string, args ...any) *Error {
	return &Error{Span: at, Message: fmt.Sprintf(format, args...)}
}

func pastLimit(at Span, limit int, what string) *Error {
	err := errorAt(at, "stopped at the limit of %d %s", limit, what)
	err.Limit = true
	return err
}

func tooDeep(at Span) *Error { return pastLimit(at, MaxNesting, "levels of nesting in a cell") }

// unexpected explains a token that the grammar has no place for.
func (s *source) unexpected(t lexer.Token) *Error {
	switch t.Type {
	case bindToken:
		return errorAt(s.of(t), "a statement binds one name, at its start: name := value. In an equation write =")
	case endToken:
		return errorAt(s.of(t), "the statement ends too early: an expression is missing here")
	case markToken:
		return errorAt(s.of(t), "%s must follow an expression", t.Value)
	case rootToken:
		return errorAt(s.of(t), "a root of a root needs parentheses. Write sqrt(sqrt(x))")
	case wordToken, openToken, applyToken:
		return errorAt(s.of(t), "a new statement must start here. Put ; before it")
	}
	return errorAt(s.of(t), "an expression is missing before this %s", t.Value)
}

// foreign explains a character that starts no token, most often a habit from
// another system.
func (s *scanner) foreign() *Error {
	rest := s.text[s.at:]
	r, width := utf8.DecodeRuneInString(rest)
	here := s.span(s.at, s.at+width)
	switch {
	case r == '\\' || r == '$':
		return s.latex(s.at)
	case strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "/*"):
		return errorAt(here, "%s is not an operator. Divide with /, and start a comment with #", rest[:2])
	case strings.HasPrefix(rest, "/."):
		return errorAt(here, "/. is not an operator. Substitute with subs(x = 1, expression)")
	case strings.HasPrefix(rest, "::"):
		return errorAt(here, "names have no types or assumptions. Leave out ::")
	case strings.HasPrefix(rest, ".diff"):
		return errorAt(here, "there are no methods. Write diff(y(x), x) or y'")
	}
	switch r {
	case '.':
		return errorAt(here, "a dot belongs in a number or in a range a..b. Write * for a product, and lhs(eq) for eq.lhs")
	case '<', '>', '!', '≤', '≥', '≠':
		return errorAt(here, "inequalities are not supported. An equation is written with =, a range as x = 0..1")
	case '%':
		return errorAt(here, "%% is the last value and stands alone. The constants are written Pi, I and exp(1)")
	case '&':
		return errorAt(here, "& is not an operator. Put an equation and its conditions in braces: {y' = y, y(0) = 1}")
	case '?':
		return errorAt(here, "for help, put the question mark first: ?odsolve")
	case '∫':
		return errorAt(here, "write an integral as int(f(x), x)")
	case '∂':
		return errorAt(here, "write a derivative as y' or diff(y(x), x). Partial differential equations are not supported")
	case '±', '∓':
		return errorAt(here, "%c stands for two expressions. Write one of them, with + or -", r)
	case utf8.RuneError:
		return errorAt(here, "this character is not valid UTF-8. Type it again")
	}
	if !unicode.IsGraphic(r) || unicode.IsMark(r) {
		return errorAt(here, "the character %U has no meaning here. Remove it", r)
	}
	return errorAt(here, "the character %c (%U) has no meaning here. Names are made of Latin or Greek letters, digits and _", r, r)
}

// latex refuses the LaTeX source that starts at the given place.
func (s *scanner) latex(at int) *Error {
	end := skip(s.text, at+1, isLetter)
	hint := "y'' + omega^2*y = sin(x)/2"
	switch command := s.text[at+1 : end]; {
	case s.text[at] == '^' || s.text[at] == '*':
		hint = "x^(n + 1) for x^{n+1}"
	case s.text[at] == '_':
		hint = "a_1 for a_{1}"
	case strings.HasSuffix(command, "frac"):
		hint = `(a)/(b) for \frac{a}{b}, and dy/dx or y' for a derivative`
	case greek[command] != 0:
		hint = command + ` for \` + command
	case command == "cdot" || command == "times":
		hint = `* for \` + command
	case command == "dot" || command == "ddot" || command == "prime":
		hint = "y' and y'' for derivatives"
	case strings.Contains(" sqrt exp ln log sin cos tan cot sec csc sinh cosh tanh arcsin arccos arctan ", " "+command+" "):
		hint = command + `(x) for \` + command + "{x}"
	}
	return errorAt(s.span(at, end), "LaTeX is not read. Write %s", hint)
}
