package session

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"odekernel/display"
)

// outline writes outputs as their plain text, a remark as # and the result after =.
func outline(outputs []Output) string {
	return strings.Join(mapped(outputs, func(o Output) string {
		switch {
		case o.Role == Remark:
			return "#"
		case o.Last:
			return "=" + o.Plain
		}
		return o.Plain
	}), " ")
}

func TestOrderOfOutputs(t *testing.T) {
	for cell, want := range map[string]string{
		"1; 2":             "1 =2",
		"1; 2:":            "=1",
		"1; restart":       "=1",
		"1; 1/0:":          "1",
		"1; (":             "",
		"E^x; E^x: 2":      "# E^x =2",
		"# only a comment": "",
	} {
		if outputs, _ := execute(New(), cell); outline(outputs) != want {
			t.Errorf("%s: got %q, want %q", cell, outline(outputs), want)
		}
	}
}

func TestValuesAreTypeset(t *testing.T) {
	for _, cell := range []string{"x/2", "y' = y", "[a]", "{a}", "a, b", "none", "x -> x", "0..1", "evalf(Pi)"} {
		if outputs, err := execute(New(), cell); err != nil || !strings.HasPrefix(outputs[0].LaTeX, "$") {
			t.Errorf("%s: got %+v, %v", cell, outputs, err)
		}
	}
}

func TestErrorPlaces(t *testing.T) {
	long := strings.Repeat("a + ", 100)
	for _, c := range []struct {
		cell, name   string
		line, column int
		excerpt      []string
	}{
		{"1;\r\nθ² + xy", SyntaxError, 2, 6, []string{"θ² + xy", "     ^~"}},
		{"y' = y/(x - x) + 1", MathError, 1, 8, []string{"y' = y/(x - x) + 1", "       ^~~~~~~"}},
		{"\tf(\x1b[0m)", SyntaxError, 1, 4, []string{" f(\ufffd[0m)", "   ^"}},
		{long + "[b] + " + long + "c", ValueError, 1, 401, []string{
			"..." + long[:40] + "[b] + " + long[:37] + "...", strings.Repeat(" ", 43) + "^~~",
		}},
	} {
		_, err := execute(New(), c.cell)
		if err == nil || err.Name != c.name || err.Line != c.line || err.Column != c.column || !slices.Equal(err.Excerpt, c.excerpt) {
			t.Errorf("%q: got %#v", c.cell, err)
		}
	}
}

func TestInterruptChangesNothing(t *testing.T) {
	s := New()
	ctx, cancel := context.WithCancel(context.Background())
	err := s.Execute(ctx, "a := 1; a := 2; 3", func(Output) { cancel() })
	if failure, ok := errors.AsType[*Error](err); !ok || failure.Name != Interrupted {
		t.Fatalf("got %v", err)
	}
	if outputs, _ := execute(s, "[a, %]"); outline(outputs) != "=[1, 1]" {
		t.Errorf("got %s", outline(outputs))
	}
}

// withCommand adds a command to the table for one test.
func withCommand(t *testing.T, name string, run func(*call) display.Value) {
	table := commands
	commands = append(slices.Clone(table), command{name: name, run: run})
	t.Cleanup(func() { commands = table })
}

func TestPanicBecomesError(t *testing.T) {
	withCommand(t, "broken", func(c *call) display.Value { return c.args[3].value })
	s := New()
	if _, err := execute(s, "a := 1: a := broken()"); err == nil || err.Name != InternalError {
		t.Fatalf("got %v", err)
	}
	if outputs, _ := execute(s, "a"); outline(outputs) != "=1" {
		t.Errorf("got %s", outline(outputs))
	}
}

func TestProgress(t *testing.T) {
	withCommand(t, "linger", func(c *call) display.Value {
		time.Sleep(patience + refresh/2)
		c.progress.trying("another way")
		time.Sleep(refresh)
		return display.None{}
	})
	synctest.Test(t, func(t *testing.T) {
		var got []string
		err := New().Execute(t.Context(), "1; linger()", func(o Output) { got = append(got, fmt.Sprint(o.Role == Progress, " ", o.Plain)) })
		want := []string{"false 1", "true 2 s: linger...", "true 2 s: another way...", "true ", "false none"}
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("got %q, %v", got, err)
		}
	})
}

func TestMemoryDoesNotGrow(t *testing.T) {
	s := New()
	heapAfter := func(from, to int) int64 {
		for i := from; i < to; i++ {
			if _, err := execute(s, fmt.Sprintf("a := diff(f%d(x)*exp(p%[1]d*x), x)", i)); err != nil {
				t.Fatal(err)
			}
		}
		runtime.GC()
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	if early, late := heapAfter(0, 200), heapAfter(200, 1200); late-early > 100<<10 {
		t.Errorf("the heap grew from %d to %d bytes", early, late)
	}
}

func TestDecode(t *testing.T) {
	const want = "y’ = x²\n1"
	for name, script := range map[string]string{
		"UTF-8":          "y’ = x²\n1",
		"mark and CRLF":  "\xef\xbb\xbfy’ = x²\r\n1",
		"Windows-1252":   "y\x92 = x\xb2\r1",
		"UTF-16 LE":      "\xff\xfey\x00\x19\x20 \x00=\x00 \x00x\x00\xb2\x00\r\x00\n\x001\x00",
		"UTF-16 BE":      "\xfe\xff\x00y\x20\x19\x00 \x00=\x00 \x00x\x00\xb2\x00\n\x001",
		"UTF-16 no mark": "y\x00\x19\x20 \x00=\x00 \x00x\x00\xb2\x00\n\x001\x00",
	} {
		if got, err := Decode([]byte(script)); got != want || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
	if _, err := Decode([]byte("\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00")); err == nil {
		t.Error("a binary file was read as a script")
	}
}

// A remark takes the place of the progress line, so that no empty output stays above it.
func TestProgressEndsBeforeTheRemark(t *testing.T) {
	withCommand(t, "linger", func(c *call) display.Value {
		time.Sleep(patience + refresh/2)
		c.remark("At last.")
		return display.None{}
	})
	synctest.Test(t, func(t *testing.T) {
		var got []string
		err := New().Execute(t.Context(), "linger()", func(o Output) { got = append(got, o.Plain) })
		if want := []string{"2 s: linger...", "", "At last.", "none"}; err != nil || !slices.Equal(got, want) {
			t.Errorf("got %q, %v", got, err)
		}
	})
}

func TestOnlyConditionsThatCanFailAreStated(t *testing.T) {
	for cell, want := range map[string]string{
		"odsolve(y' = sqrt(1 - y^2))":                   "s where cos(x + _C1) > 0.",
		"odsolve(y' = abs(y))":                          " where _C1 > 0.",
		"odsolve(y''' = abs(y))":                        "s where y > 0. Solution 2 holds where y < 0.",
		"odsolve((2*y - 2*a)*y'' + y'^2 + 1 = 0)":       "",
		"odsolve(y'' = y*y'*sqrt(y^4 + 4*y') - y^3*y')": "",
	} {
		outputs, err := execute(New(), cell)
		if err != nil {
			t.Fatal(err)
		}
		if _, got, _ := strings.Cut(outputs[0].Plain, " hold"); got != want {
			t.Errorf("%s: got %q, want %q", cell, got, want)
		}
	}
}
