package syntax

import (
	"io"
	"regexp"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2/lexer"
)

// The kinds of token.
const (
	wordToken     lexer.TokenType = iota + 1 // a number, a name, dy/dx, 'a' or %
	signToken                                // + -
	joinToken                                // * / ^ **
	relationToken                            // = == .. -> $ @@
	rootToken                                // √ ∛
	markToken                                // primes or ! after an operand
	openToken                                // ( [ { | that starts an operand
	applyToken                               // ( [ that applies or indexes the operand before it
	closeToken                               // ) ] } |
	commaToken
	bindToken // :=
	helpToken // ?name
	endToken  // ; : or the end of a complete line
)

// tokenKinds names the kinds of token for the grammar.
type tokenKinds struct{}

func (tokenKinds) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Word": wordToken, "Sign": signToken, "Join": joinToken,
		"Relation": relationToken, "Root": rootToken, "Mark": markToken, "Open": openToken, "Apply": applyToken,
		"Close": closeToken, "Comma": commaToken, "Bind": bindToken, "Help": helpToken, "End": endToken,
	}
}

func (tokenKinds) Lex(_ string, r io.Reader) (lexer.Lexer, error) {
	text, err := io.ReadAll(r)
	return &scanner{source: newSource(string(text))}, err
}

// A scanner cuts the ASCII form of a cell into tokens. It keeps the context
// that a grammar of one token's lookahead cannot: which brackets are open,
// whether a line is complete, and whether a parenthesis applies a function.
type scanner struct {
	*source
	at       int
	last     lexer.Token
	open     []openBracket
	calls    int    // how many argument lists may follow the last token: one after f, two after D
	lastLine bool   // the last token is the end of a line that had no ; or :
	commas   []Span // of the form 0,5
}

type openBracket struct {
	token lexer.Token
	calls int // how many argument lists may follow its end
}

func isLetter(c byte) bool   { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isDigit(c byte) bool    { return '0' <= c && c <= '9' }
func isNamePart(c byte) bool { return isLetter(c) || isDigit(c) || c == '_' }
func isSpace(c byte) bool    { return c == ' ' || c == '\t' || c == '\r' || c == '\f' || c == '\v' }
func isPrime(c byte) bool    { return c == '\'' || c == '"' || c == '`' }

func isRaise(operator string) bool { return operator == "^" || operator == "**" }

// skip returns the first place from at on where in does not hold.
func skip(text string, at int, in func(byte) bool) int {
	for at < len(text) && in(text[at]) {
		at++
	}
	return at
}

// peek returns the byte at the given place, or 0 past the end.
func (s *scanner) peek(at int) byte {
	if at < len(s.text) {
		return s.text[at]
	}
	return 0
}

func (s *scanner) afterOperand() bool {
	return s.last.Type == wordToken || s.last.Type == closeToken || s.last.Type == markToken || s.last.Type == helpToken
}

func (s *scanner) atStatementStart() bool { return s.last.Type == 0 || s.last.Type == endToken }

// take makes a token of the next n bytes.
func (s *scanner) take(kind lexer.TokenType, n int) (lexer.Token, error) {
	s.last = lexer.Token{Type: kind, Value: s.text[s.at : s.at+n], Pos: lexer.Position{Offset: s.at}}
	s.at += n
	s.calls, s.lastLine = 0, false
	return s.last, nil
}

// Next returns the next token.
func (s *scanner) Next() (lexer.Token, error) {
	s.skipBlanks()
	if s.at == len(s.text) {
		return s.finish()
	}
	switch c := s.text[s.at]; {
	case c == '\n':
		token, err := s.take(endToken, 1)
		s.lastLine = true
		return token, err
	case isDigit(c) || c == '.' && isDigit(s.peek(s.at+1)):
		return s.number()
	case isLetter(c) || c == '_':
		return s.name()
	case isPrime(c):
		return s.quote()
	case strings.IndexByte("([{", c) >= 0:
		return s.opening()
	case strings.IndexByte(")]}", c) >= 0:
		return s.closing()
	case c == '|' && s.afterOperand() && len(s.open) > 0 && s.open[len(s.open)-1].token.Value == "|":
		return s.closing()
	case c == '|':
		return s.opening()
	}
	return s.operator()
}

// skipBlanks passes spaces, comments, prompts and the ends of incomplete lines.
func (s *scanner) skipBlanks() {
	lineStart := s.at == 0 || s.text[s.at-1] == '\n'
	for s.at < len(s.text) {
		switch c := s.text[s.at]; {
		case isSpace(c), c == '>' && lineStart:
			s.at++
		case c == '#':
			s.at = skip(s.text, s.at, func(c byte) bool { return c != '\n' })
		case c == '\n' && (len(s.open) > 0 || !s.afterOperand()):
			s.at++
			lineStart = true
		default:
			return
		}
	}
}

func (s *scanner) finish() (lexer.Token, error) {
	switch {
	case len(s.open) > 0:
		err := s.unclosed()
		err.Incomplete = true
		return lexer.Token{}, err
	case s.afterOperand():
		return s.take(endToken, 0)
	case !s.atStatementStart():
		err := errorAt(s.of(s.last), "something must follow %s", s.last.Value)
		err.Incomplete = true
		return lexer.Token{}, err
	}
	return lexer.EOFToken(lexer.Position{Offset: s.at}), nil
}

// of returns the place of a token in the original text.
func (s *source) of(t lexer.Token) Span { return s.span(t.Pos.Offset, t.Pos.Offset+len(t.Value)) }

func (s *scanner) number() (lexer.Token, error) {
	end := skip(s.text, s.at, isDigit)
	inList := len(s.open) > 0 && s.open[len(s.open)-1].token.Value == "["
	if s.peek(end) == ',' && isDigit(s.peek(end+1)) && !inList && !isRaise(s.last.Value) {
		s.commas = append(s.commas, s.span(s.at, skip(s.text, end+1, isDigit)))
	}
	if s.peek(end) == '.' && s.peek(end+1) != '.' {
		end = skip(s.text, end+1, isDigit)
	}
	if s.peek(end)|0x20 == 'e' {
		digits := end + 1
		if c := s.peek(digits); c == '+' || c == '-' {
			digits++
		}
		if isDigit(s.peek(digits)) {
			end = skip(s.text, digits, isDigit)
		}
	}
	return s.take(wordToken, end-s.at)
}

// leibniz matches dy/dx, d^2y/dx^2, d2y/dx2, dy(x)/dx and d/dx. Its groups are
// the order, the unknown, the variable and the order again.
var leibniz = sync.OnceValue(func() *regexp.Regexp {
	letter := "(?:" + strings.Join(GreekNames(), "|") + "|[A-Za-z])"
	return regexp.MustCompile(`^d(?:\^?(\d+))? *(?:(` + letter + `(?:_\w+|\d*))(?:\(\w+\))?)? */ *d *(` + letter + `)(?:\^?(\d+))?\b`)
})

// longestLeibniz bounds the text in which a derivative is sought.
const longestLeibniz = 64

func (s *scanner) name() (lexer.Token, error) {
	end := skip(s.text, s.at, isNamePart)
	if ahead := s.text[s.at:min(s.at+longestLeibniz, len(s.text))]; ahead[0] == 'd' && strings.Contains(ahead, "/") {
		end = max(end, s.at+len(leibniz().FindString(ahead)))
	}
	if s.text[end-1] == '_' && s.peek(end) == '{' {
		return lexer.Token{}, s.latex(end - 1)
	}
	token, err := s.take(wordToken, end-s.at)
	if s.calls = 1; token.Value == "D" {
		s.calls = 2
	}
	return token, err
}

// quote reads primes, or a name in quotes.
func (s *scanner) quote() (lexer.Token, error) {
	if s.afterOperand() {
		calls := s.calls
		token, err := s.take(markToken, skip(s.text, s.at, isPrime)-s.at)
		s.calls = calls
		return token, err
	}
	if end := skip(s.text, s.at+1, isNamePart); end > s.at+1 && !isDigit(s.text[s.at+1]) && s.peek(end) == s.text[s.at] {
		return s.take(wordToken, end+1-s.at)
	}
	return lexer.Token{}, errorAt(s.span(s.at, s.at+1),
		"a prime must follow a name, as in y'. Equations are written without quotes")
}

func (s *scanner) opening() (lexer.Token, error) {
	if len(s.open) == MaxNesting {
		return lexer.Token{}, tooDeep(s.span(s.at, s.at+1))
	}
	kind, calls := openToken, 0
	switch c := s.text[s.at]; {
	case c == '(' && s.calls > 0:
		kind, calls = applyToken, s.calls-1
	case c == '[' && s.afterOperand():
		kind, calls = applyToken, s.calls
	case c == '{' && isRaise(s.last.Value):
		return lexer.Token{}, s.latex(s.last.Pos.Offset)
	}
	token, err := s.take(kind, 1)
	s.open = append(s.open, openBracket{token, calls})
	return token, err
}

func closerOf(open string) string {
	at := strings.Index("([{|", open)
	return ")]}|"[at : at+1]
}

func (s *scanner) closing() (lexer.Token, error) {
	closer, here := s.text[s.at:s.at+1], s.span(s.at, s.at+1)
	if len(s.open) == 0 {
		return lexer.Token{}, errorAt(here, "this %s closes nothing. Remove it, or add its opening bracket", closer)
	}
	top := s.open[len(s.open)-1]
	if want := closerOf(top.token.Value); closer != want {
		return lexer.Token{}, errorAt(here, "%s is still open here. Close it with %s before this %s", top.token.Value, want, closer)
	}
	s.open = s.open[:len(s.open)-1]
	token, err := s.take(closeToken, 1)
	s.calls = top.calls
	return token, err
}

func (s *scanner) unclosed() *Error {
	open := s.open[len(s.open)-1].token
	return errorAt(s.of(open), "this %s is never closed. Add the missing %s", open.Value, closerOf(open.Value))
}

func (s *scanner) operator() (lexer.Token, error) {
	rest := s.text[s.at:]
	switch two := rest[:min(2, len(rest))]; two {
	case ":=":
		return s.take(bindToken, 2)
	case "**":
		return s.take(joinToken, 2)
	case "==":
		return s.take(relationToken, 2)
	case "..":
		return s.take(relationToken, skip(rest, 0, func(c byte) bool { return c == '.' }))
	case "->":
		return s.function(1)
	case "@@":
		return s.function(2)
	case "!=", "//", "/.", "/*", "::":
		if !isDigit(s.peek(s.at+2)) || two != "/." {
			return lexer.Token{}, s.foreign()
		}
	}
	return s.sign(rest)
}

// function reads an operator that makes a function of the parenthesis around it.
func (s *scanner) function(calls int) (lexer.Token, error) {
	if n := len(s.open); n > 0 && s.open[n-1].token.Type == openToken {
		s.open[n-1].calls = calls
	}
	return s.take(relationToken, 2)
}

// sign reads an operator of one character.
func (s *scanner) sign(rest string) (lexer.Token, error) {
	switch c := rest[0]; {
	case s.lastLine && strings.IndexByte("+*/^=", c) >= 0:
		return lexer.Token{}, errorAt(s.span(s.at, s.at+1),
			"the line before is complete, so this %c starts a new statement. To go on, move it to the end of that line", c)
	case c == '+' || c == '-':
		return s.take(signToken, 1)
	case c == '*' || c == '/' || c == '^':
		return s.take(joinToken, 1)
	case c == '=' || c == '$' && s.afterOperand():
		return s.take(relationToken, 1)
	case c == ',':
		return s.take(commaToken, 1)
	case c == '!':
		return s.take(markToken, 1)
	case (c == ';' || c == ':') && len(s.open) > 0:
		return lexer.Token{}, s.unclosed()
	case c == ';' || c == ':':
		return s.take(endToken, 1)
	case c == '?' && s.atStatementStart():
		return s.take(helpToken, skip(rest, skip(rest, 1, isSpace), isNamePart))
	case c == '%':
		if n := skip(rest, 0, func(c byte) bool { return c == '%' }); n <= MaxDitto && !isNamePart(s.peek(s.at+n)) {
			return s.take(wordToken, n)
		}
	case strings.HasPrefix(rest, "√") || strings.HasPrefix(rest, "∛"):
		return s.take(rootToken, len("√"))
	}
	return lexer.Token{}, s.foreign()
}
