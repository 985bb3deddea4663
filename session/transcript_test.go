package session

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the transcripts and docs/commands.md with today's output")

// execute runs a cell and returns what it showed, without reports of progress.
func execute(s *Session, cell string) ([]Output, *Error) {
	var outputs []Output
	err := s.Execute(context.Background(), cell, func(o Output) {
		if o.Role != Progress {
			outputs = append(outputs, o)
		}
	})
	failure, _ := errors.AsType[*Error](err)
	return outputs, failure
}

// result returns the plain text of the result of a cell in a new session.
func result(tb testing.TB, cell string) string {
	tb.Helper()
	outputs, err := execute(New(), cell)
	if err != nil || len(outputs) == 0 {
		tb.Fatalf("%.200s: no result: %v", cell, err)
	}
	return outputs[len(outputs)-1].Plain
}

// transcript runs the cells in one session and writes each after a prompt,
// followed by its values and its error.
func transcript(cells []string, withRemarks bool) string {
	var out strings.Builder
	s := New()
	for _, cell := range cells {
		fmt.Fprintf(&out, "> %s\n", cell)
		outputs, err := execute(s, cell)
		for _, o := range outputs {
			switch {
			case o.Role == Remark && withRemarks:
				fmt.Fprintf(&out, "# %s\n", strings.ReplaceAll(o.Plain, "\n", "\n# "))
			case o.Role == Remark:
			case o.PNG != nil:
				out.WriteString("(a picture)\n")
			case o.Markdown != "":
				out.WriteString("(a page of text)\n")
			default:
				fmt.Fprintln(&out, o.Plain)
			}
		}
		if err != nil {
			fmt.Fprintf(&out, "%s: %s\n", err.Name, err.Message)
		}
	}
	return out.String()
}

var (
	fence  = regexp.MustCompile("(?ms)^```ode( remarks)?\n(.*?)^```$")
	prompt = regexp.MustCompile(`(?m)^> (.*)$`)
)

// TestTranscripts runs each ```ode block of the manual in a session of its own.
// A block with prompts must show what it says; in ```ode remarks, the remarks
// too. A block without prompts is one cell, which must succeed.
func TestTranscripts(t *testing.T) {
	tests, _ := filepath.Glob("testdata/*.md")
	docs, _ := filepath.Glob("../docs/*.md")
	readme, _ := filepath.Glob("../README.md")
	for _, path := range slices.Concat(tests, docs, readme) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			today := fence.ReplaceAllStringFunc(string(text), func(block string) string { return rerun(t, block) })
			checkFile(t, path, string(text), today)
		})
	}
}

func rerun(t *testing.T, block string) string {
	t.Helper()
	parts := fence.FindStringSubmatch(block)
	cells := mapped(prompt.FindAllStringSubmatch(parts[2], -1), func(match []string) string { return match[1] })
	if len(cells) == 0 {
		if _, err := execute(New(), parts[2]); err != nil {
			t.Errorf("%s\n%s", strings.Join(err.Excerpt, "\n"), err.Message)
		}
		return block
	}
	today := transcript(cells, parts[1] != "")
	if strings.Contains(today, InternalError) {
		t.Error(today)
	}
	return "```ode" + parts[1] + "\n" + today + "```"
}

// checkFile reports where a file first differs from today's text, or updates it.
func checkFile(t *testing.T, path, text, today string) {
	t.Helper()
	if text == today {
		return
	}
	if *update {
		if err := os.WriteFile(path, []byte(today), 0o600); err != nil {
			t.Fatal(err)
		}
		return
	}
	want, got := strings.Split(text+"\n(end)", "\n"), strings.Split(today+"\n(end)", "\n")
	i := 0
	for i < min(len(want), len(got))-1 && want[i] == got[i] {
		i++
	}
	t.Errorf("%s:%d, after %s\n got %s\nwant %s\nIf that is right, run: go test ./session -update", path, i+1, want[max(i-1, 0)], got[i], want[i])
}
