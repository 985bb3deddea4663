// Package session is the ODE language: it runs cells and keeps the bindings of
// one notebook. It knows nothing of sockets, and it reads and writes no files.
//
// Start at [Session.Execute]. A cell is parsed by package syntax; each statement
// is scanned for the roles of its names (roles.go), evaluated (evaluate.go) and
// shown (present.go). The commands are the rows of one table (commands.go), from
// which help, completion and the reference page are made.
package session

import (
	"context"
	"strings"

	"odekernel/cas/budget"
	"odekernel/display"
	"odekernel/session/syntax"
)

// A Role says what an [Output] is for.
type Role int

// The roles of an output.
const (
	Value    Role = iota // the value of a statement
	Remark               // prose about the value that follows
	Progress             // what a long statement is trying; it replaces the one before, and an empty one clears it
)

// An Output is one thing to show, in each form that it has.
type Output struct {
	Plain    string
	LaTeX    string // with its dollars
	Markdown string
	SVG      string
	PNG, PDF []byte
	Role     Role
	Last     bool // the result of the cell; nothing follows it
}

func prose(p display.Prose, role Role) Output {
	return Output{Plain: p.Plain, Markdown: p.Markdown, Role: role}
}

// A Session holds the bindings of one notebook. It runs one cell at a time.
type Session struct {
	bindings map[string]binding
	recent   [syntax.MaxDitto]binding // %, %% and %%%
}

// New returns a session with no bindings.
func New() *Session { return &Session{bindings: map[string]binding{}} }

// Execute runs the statements of a cell, up to the first that fails. Its error
// is an [*Error]. A cell with a syntax error runs none, and a statement that
// fails changes nothing. Calls of emit never overlap, though those that report
// progress come from another goroutine.
func (s *Session) Execute(ctx context.Context, code string, emit func(Output)) error {
	code = withNewlines(code)
	statements, err := parse(ctx, code)
	if err != nil {
		return report(code, syntax.Span{}, err)
	}
	last := len(statements) - 1
	for last >= 0 && !isShown(statements[last]) {
		last--
	}
	// The result waits for the silent statements after it, which may yet fail.
	var result *Output
	defer func() {
		if result != nil {
			emit(*result)
		}
	}()
	for i, statement := range statements {
		switch shown, failure := s.run(ctx, code, statement, emit); {
		case failure != nil:
			return failure
		case i == last:
			result = shown
		case shown != nil:
			emit(*shown)
		}
	}
	if result != nil {
		result.Last = true
	}
	return nil
}

func withNewlines(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// quickParse is the size of a cell that is parsed before an interrupt is missed.
const quickParse = 4096

// longParse is held while a long cell is parsed. The parser cannot be stopped, so
// an interrupt leaves it to finish; this keeps such work from piling up.
var longParse = make(chan struct{}, 1)

// parse is syntax.Parse, but it does not make an interrupt wait for a long cell.
func parse(ctx context.Context, code string) ([]syntax.Statement, error) {
	if len(code) <= quickParse {
		return syntax.Parse(code)
	}
	select {
	case longParse <- struct{}{}:
	case <-ctx.Done():
		return nil, budget.ErrInterrupted
	}
	var statements []syntax.Statement
	done := make(chan error, 1)
	go func() {
		defer func() { <-longParse }()
		var err error
		statements, err = syntax.Parse(code)
		done <- err
	}()
	select {
	case err := <-done:
		return statements, err
	case <-ctx.Done():
		return nil, budget.ErrInterrupted
	}
}
