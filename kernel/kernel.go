// Package kernel speaks version 5.3 of the Jupyter messaging protocol for any
// [Evaluator]. It knows nothing of the language that it serves.
//
// Start at [Run]. A request is checked and decoded in message.go, dispatched
// in server.go and answered in shell.go or execute.go; the sockets are in
// internal/zmtp.
package kernel

import (
	"context"
	"fmt"
	"log"
	"os"
	"os/signal"
	"syscall"
)

// An Evaluator is the language behind a kernel. Its methods are called one at
// a time. Cursors count code points and lie within the code.
type Evaluator interface {
	// Execute runs a cell and passes what it displays to show, which any
	// goroutine may call until Execute returns. It must return soon after ctx is
	// cancelled. An [*Error] controls how a failure looks.
	Execute(ctx context.Context, code string, show func(Output)) error
	// Complete returns the texts that could replace the code from start to end.
	Complete(code string, cursor int) (matches []string, start, end int)
	// Inspect returns help on what is at the cursor.
	Inspect(code string, cursor int) (Bundle, bool)
	// IsComplete tells a console whether Enter should run the code.
	IsComplete(code string) Completeness
}

// A Bundle is one thing to display, in each of the forms that it has.
type Bundle struct {
	Plain    string `json:"text/plain"`
	LaTeX    string `json:"text/latex,omitempty"`
	Markdown string `json:"text/markdown,omitempty"`
	SVG      string `json:"image/svg+xml,omitempty"`
	PNG      []byte `json:"image/png,omitempty"`
	PDF      []byte `json:"application/pdf,omitempty"` // without it, nbconvert needs Inkscape to print an SVG
}

func (b Bundle) size() int {
	return len(b.Plain) + len(b.LaTeX) + len(b.Markdown) + len(b.SVG) + len(b.PNG) + len(b.PDF)
}

// An Output is a Bundle with its part in a cell's output.
type Output struct {
	Role Role
	Data Bundle
}

// A Role says how an Output is shown.
type Role int

// The roles of an Output.
const (
	Display  Role = iota // shown below what came before
	Result               // the cell's value, which comes last
	Progress             // replaces the previous Progress, and goes when other output comes or Data is empty
)

// Completeness is the answer to an is_complete_request.
type Completeness string

// The kinds of Completeness.
const (
	Complete   Completeness = "complete"
	Incomplete Completeness = "incomplete" // more text could mend it
	Invalid    Completeness = "invalid"
)

// An Error is a failed cell as Jupyter shows it. Front ends display only the
// Traceback, so it must hold the whole message.
type Error struct {
	Name      string   `json:"ename"`
	Value     string   `json:"evalue"`
	Traceback []string `json:"traceback"`
}

func (e *Error) Error() string { return e.Name + ": " + e.Value }

// Info describes a kernel to its clients.
type Info struct {
	Implementation string   `json:"implementation"`
	Version        string   `json:"implementation_version"`
	Banner         string   `json:"banner"`
	Language       Language `json:"language_info"`
}

// Language tells front ends how to colour and save the code of cells.
type Language struct {
	Name           string `json:"name"`
	Version        string `json:"version"`
	MIMEType       string `json:"mimetype"`
	FileExtension  string `json:"file_extension"`
	CodeMirrorMode string `json:"codemirror_mode"`
	PygmentsLexer  string `json:"pygments_lexer"`
}

// Run serves evaluator on the ports of a Jupyter connection file. It returns
// nil after a shutdown request, SIGTERM or the death of the launching process.
// SIGINT interrupts the running cell.
func Run(connectionFile string, info Info, evaluator Evaluator) error {
	text, err := os.ReadFile(connectionFile)
	if err != nil {
		return err
	}
	conn, err := parseConnection(text)
	if err != nil {
		return fmt.Errorf("connection file %s: %w", connectionFile, err)
	}

	signals := make(chan os.Signal, 4)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	defer signal.Stop(signals)
	signal.Ignore(syscall.SIGPIPE) // the log may outlive its reader
	orphaned := watchLauncher(os.Getenv("JPY_PARENT_PID"))

	s, err := start(conn, info, evaluator, log.New(os.Stderr, info.Implementation+": ", 0))
	if err != nil {
		return err
	}
	defer s.close()
	for {
		select {
		case received := <-signals:
			if received != os.Interrupt {
				return nil
			}
			s.interrupt()
		case <-orphaned:
			return nil
		case <-s.alive.Done():
			return nil
		}
	}
}
