package session

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"odekernel/cas/budget"
	"odekernel/session/syntax"
)

// The names of errors.
const (
	SyntaxError   = "SyntaxError"   // the text cannot be read, or can be read in two ways
	ValueError    = "ValueError"    // a value does not suit its place
	MathError     = "MathError"     // a division by zero and the like
	LimitError    = "LimitError"    // one of the stated limits was reached
	Interrupted   = "Interrupted"   // the user stopped the cell
	InternalError = "InternalError" // a defect of ours
)

// An Error tells why a cell stopped, and where.
type Error struct {
	Name         string
	Message      string   // the cause, then a hint
	Line, Column int      // from 1; a column counts runes
	Excerpt      []string // the line of the cell around the place, and a caret under it
}

func (e *Error) Error() string { return e.Message }

// A fault is an error that the evaluator raises at a place in the cell.
type fault struct {
	at            syntax.Span
	name, message string
}

func (f *fault) Error() string { return f.message }

// fail abandons the statement because of the value of a node.
func (ev *evaluator) fail(at syntax.Node, format string, args ...any) {
	budget.Fail(&fault{at.Pos(), ValueError, fmt.Sprintf(format, args...)})
}

// refuse abandons the statement because of the way in which a node is written.
func (ev *evaluator) refuse(at syntax.Node, format string, args ...any) {
	budget.Fail(&fault{at.Pos(), SyntaxError, fmt.Sprintf(format, args...)})
}

// text returns a node as it was typed, cut short if it is long.
func (ev *evaluator) text(n syntax.Node) string {
	const most = 48
	typed := shorten(ev.code[n.Pos().Start:n.Pos().End], most)
	return strings.Join(strings.Fields(typed), " ")
}

// shorten cuts text to at most n runes and marks the cut.
func shorten(text string, n int) string {
	for at := range text {
		if n--; n < 0 {
			return text[:at] + "..."
		}
	}
	return text
}

// report makes an Error of err. Unless err knows its own place, that is at.
func report(code string, at syntax.Span, err error) *Error {
	name := MathError
	if f, ok := errors.AsType[*fault](err); ok {
		name, at = f.name, f.at
	} else if bad, ok := errors.AsType[*syntax.Error](err); ok {
		name, at = SyntaxError, bad.Span
		if bad.Limit {
			name = LimitError
		}
	} else if budget.IsLimit(err) {
		name = LimitError
	} else if errors.Is(err, budget.ErrInterrupted) {
		name = Interrupted
	}
	lineStart := strings.LastIndexByte(code[:at.Start], '\n') + 1
	line, _, _ := strings.Cut(code[lineStart:], "\n")
	const longestMessage = 600
	return &Error{
		Name:    name,
		Message: printable(shorten(err.Error(), longestMessage)),
		Line:    strings.Count(code[:lineStart], "\n") + 1,
		Column:  utf8.RuneCountInString(code[lineStart:at.Start]) + 1,
		Excerpt: excerpt(line, at.Start-lineStart, min(at.End-lineStart, len(line))),
	}
}

// withDecimalHint adds the hint for a statement in which number, such as 0,5,
// may have been meant as a decimal.
func (e *Error) withDecimalHint(number string) *Error {
	if number != "" && (e.Name == ValueError || e.Name == SyntaxError) {
		e.Message += fmt.Sprintf(". If %s is a decimal, write %s", number, strings.Replace(number, ",", ".", 1))
	}
	return e
}

// excerpt returns the part of line around the bytes from start to end, and a
// line that marks them.
func excerpt(line string, start, end int) []string {
	const context = 40 // runes on each side
	before := []rune(printable(line[:start]))
	if len(before) > context {
		before = append([]rune("..."), before[len(before)-context:]...)
	}
	marked := min(max(utf8.RuneCountInString(line[start:end]), 1), context)
	return []string{
		string(before) + shorten(printable(line[start:]), marked+context),
		strings.Repeat(" ", len(before)) + "^" + strings.Repeat("~", marked-1),
	}
}

// printable replaces what a terminal would obey rather than show.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r) || r == '\ufeff':
			return ' '
		case !unicode.IsGraphic(r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// stopAtLimit abandons the statement with err if that is a limit or an interrupt.
func stopAtLimit(err error) {
	if budget.IsLimit(err) || errors.Is(err, budget.ErrInterrupted) {
		budget.Fail(err)
	}
}

// check turns an error of a solver into a fault at a node.
func (ev *evaluator) check(err error, at syntax.Node) {
	if err != nil {
		stopAtLimit(err)
		ev.fail(at, "%v", err)
	}
}
