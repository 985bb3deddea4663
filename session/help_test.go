package session

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

// reference returns docs/commands.md.
func reference() string {
	var out strings.Builder
	out.WriteString("# Commands\n\n" +
		"<!-- Made from session/commands.go by: go test ./session -update -->\n\n" +
		"Where a command takes an equation, `y(x)` may name the unknown, and the further arguments may come in any order.\n" +
		"The examples show the plain text of each value. [The language](language.md) describes what goes in and what comes out.\n")
	group := ""
	for _, cmd := range commands {
		if cmd.group != group {
			group = cmd.group
			fmt.Fprintf(&out, "\n## %s\n", group)
		}
		fmt.Fprintf(&out, "\n### %s\n\n%s\n```ode\n%s```\n", cmd.name, cmd.description(), transcript(cmd.examples, false))
	}
	return out.String()
}

func TestReferenceIsCurrent(t *testing.T) {
	const path = "../docs/commands.md"
	text, _ := os.ReadFile(path)
	checkFile(t, path, string(text), reference())
}

func TestExamplesSucceed(t *testing.T) {
	cells := []string{strings.Join(introduction, "\n"), "help()", "?", "help(DEtools)"}
	for _, cmd := range commands {
		if len(cmd.examples) == 0 || !strings.Contains(strings.Join(cmd.examples, " ")+"help", cmd.name) {
			t.Errorf("%s has no example", cmd.name)
		}
		cells = append(append(cells, "?"+cmd.name), cmd.examples...)
	}
	for _, name := range functionNames() {
		cells = append(cells, "help("+name+")", "diff("+functionCall(name)+", x)")
	}
	for _, cell := range cells {
		if result(t, cell) == "none" {
			t.Errorf("%s gives none", cell)
		}
	}
}

// cursorAt removes the | from text and returns its place in runes.
func cursorAt(text string) (string, int) {
	before, after, _ := strings.Cut(text, "|")
	return before + after, len([]rune(before))
}

func TestComplete(t *testing.T) {
	s := New()
	if _, err := execute(s, "subtotal := 1"); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		text  string
		start int
		want  []string
	}{
		{"# 𝐚μ\nsub| + 1", 5, []string{"subtotal", "subs"}},
		{"2Airy|", 1, []string{"AiryAi", "AiryBi"}},
		{"odsolve(y' = f(x), ser|)", 19, []string{"series"}},
		{"ser|", 0, nil},
		{`x + \mu|`, 4, []string{"μ"}},
		{`\ph|`, 0, []string{`\phi`}},
	} {
		code, cursor := cursorAt(c.text)
		if got, start, end := s.Complete(code, cursor); !slices.Equal(got, c.want) || start != c.start || end != cursor {
			t.Errorf("%s: got %q from %d to %d", c.text, got, start, end)
		}
	}
}

func TestInspect(t *testing.T) {
	s := New()
	if _, err := execute(s, "ode := y' = y"); err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{
		"su|bs":            "subs(x = a, e)",
		"diff(f(x), |":     "diff(e, x)",
		"diff(BesselJ|(":   "BesselJ(n, x)",
		"diff(o|de, x)":    "ode := y' = y",
		"diff(x, x); qqz|": "",
	} {
		got, found := s.Inspect(cursorAt(text))
		if found != (want != "") || !strings.Contains(got.Plain, want) {
			t.Errorf("%s: got %q", text, got.Plain)
		}
	}
	if _, found := s.Inspect("qq", 99); found {
		t.Error("found something past the end")
	}
}

func TestIsComplete(t *testing.T) {
	for code, want := range map[string]Completeness{
		"": Complete, "x + 1": Complete, "a := 1:\n": Complete, "f(x # )": Incomplete, "a :=": Incomplete, "x +\n": Incomplete,
		"x)": Invalid, "x + * 1": Invalid, "f(x;": Invalid,
	} {
		if got := IsComplete(code); got != want {
			t.Errorf("%q: got %d, want %d", code, got, want)
		}
	}
}
