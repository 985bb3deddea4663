package session

import (
	"context"
	"flag"
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"
)

var slow = flag.Bool("slow", false, "also run the extreme cells that take seconds, and more random ones")

// repeated joins n copies of format, in which # counts from 1 and #+ from 2.
func repeated(n int, format, separator string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.ReplaceAll(strings.ReplaceAll(format, "#+", strconv.Itoa(i+2)), "#", strconv.Itoa(i+1))
	}
	return strings.Join(parts, separator)
}

func nested(n int, open, inner, end string) string {
	return strings.Repeat(open, n) + inner + strings.Repeat(end, n)
}

// An extreme cell is refused with an error that mentions refusal, or else its
// result starts with answer. The slow ones run only with -slow.
type extremeCell struct {
	name, cell      string
	answer, refusal string
	slow            bool
}

func extremeCells() []extremeCell {
	return []extremeCell{
		{name: "tower of powers", cell: "9^9^9^9", refusal: "limit"},
		{name: "huge decimal", cell: "1e999999999", refusal: "bits in an integer"},
		{name: "tiny decimal", cell: "1e-99999999999999999999999", refusal: "bits in an integer"},
		{name: "huge factorial", cell: "1000000000!", refusal: "bits in an integer"},
		{name: "huge gamma", cell: "GAMMA(10^9)", answer: "GAMMA("},
		{name: "huge exponent", cell: "x^(10^100)", refusal: "limit"},
		{name: "huge expansion", cell: "expand((x+y+a+b+c)^1000)", refusal: "limit"},
		{name: "huge binomial", cell: "(x + 1)^999999", refusal: "limit"},
		{name: "huge multiple angle", cell: "expand(sin(1000000*x))", answer: "sin(1000000*x)"},
		{name: "huge order", cell: "diff(exp(x^2), x$1000000)", refusal: "order of a derivative"},
		{name: "huge order by number", cell: "diff(y, x, 10^30)", refusal: "order of a derivative"},
		{name: "many primes", cell: "y" + strings.Repeat("'", 100_000), refusal: "order of a derivative"},
		{name: "many D", cell: nested(300, "D(", "y", ")"), refusal: "order of a derivative"},
		{name: "cell too large", cell: strings.Repeat("1+", 1<<19) + "1", refusal: "bytes in a cell"},
		{name: "open parentheses", cell: strings.Repeat("(", 100_000), refusal: "nesting"},
		{name: "open lists", cell: strings.Repeat("[{", 100_000), refusal: "nesting"},
		{name: "long tower", cell: strings.Repeat("x^", 2000) + "x", refusal: "nesting"},
		{name: "many indices", cell: "L := [1]: L" + strings.Repeat("[1]", 2000), refusal: "nesting"},
		{name: "names through each other", cell: "a := b + 1: b := a + 1", refusal: "in terms of itself"},
		{name: "long chain of names", cell: repeated(2100, "a# := a#+ + 1", ":") + ": a1", refusal: "nesting"},
		{name: "doubling digits", cell: "a := 3:" + strings.Repeat("a := a*a:", 200), refusal: "bits in an integer"},
		{name: "doubling degree", cell: "a := x + 1:" + strings.Repeat("a := a*a:", 200), refusal: "limit", slow: true},
		{name: "doubling arguments", cell: "a := x:" + strings.Repeat("a := f(a, a):", 200), refusal: "limit"},
		{name: "doubling list", cell: "a := x:" + strings.Repeat("a := [a, a]:", 200), refusal: "items in a value"},
		{name: "doubling sequence", cell: "a := x:" + strings.Repeat("a := a, a:", 200), refusal: "items in a value"},
		{name: "doubling equation", cell: "a := x:" + strings.Repeat("a := [a] = [a]:", 200), refusal: "items in a value"},
		{name: "doubling late", cell: repeated(200, "a# := f(a#+, a#+)", ":") + ": a1", refusal: "limit"},
		{name: "deepening list", cell: "a := x:" + strings.Repeat("a := [a]:", 3000), refusal: "nesting", slow: true},
		{name: "deepening function", cell: "a := x:" + strings.Repeat("a := sin(a):", 3000), refusal: "nested"},
		{name: "composing functions", cell: "f := x -> g(x):" + strings.Repeat("f := x -> f(f(x)):", 200), refusal: "nested"},
		{name: "huge output", cell: "a := 10^50000: [a$100]", refusal: "characters of output"},
		{name: "long sum", cell: "eval(" + repeated(100_000, "x^#", "+") + ", x = 1)", answer: "100000", slow: true},
		{name: "sum of many names", cell: "diff(" + repeated(100_000, "a#", "+") + ", a7)", answer: "1", slow: true},
		{name: "many functions", cell: "diff(" + repeated(50_000, "quux(#)", "+") + ", x)", answer: "0", slow: true},
		{name: "hopeless search", cell: "odsolve(y'' = (x + y + y')^40 + y^3*x)", answer: "none", slow: true},
		{name: "long product", cell: "diff(" + repeated(20_000, "a#", "*") + ", x)", answer: "0", slow: true},
		{name: "long set", cell: "{" + repeated(20_000, "#", ", ") + "}[-1]", answer: "20000", slow: true},
		{name: "many signs", cell: strings.Repeat("-", 10_000) + "x", answer: "x"},
		{name: "long integer", cell: strings.Repeat("7", 100_000) + " + 1", answer: "7777777777"},
		{name: "long name", cell: strings.Repeat("q", 100_000) + "(x)", answer: "qqqq"},
		{name: "deep parentheses", cell: nested(100, "(", "x", ")"), answer: "x"},
		{name: "deep products", cell: nested(100, "x(1 + ", "x", ")"), answer: "x"},
		{name: "large expansion", cell: "expand((x + y + 1)^100)", answer: "x^100 + 100*x^99*y"},
		{name: "long script", cell: repeated(20_000, "a# := # + x", ":\n") + ": a20000", answer: "x + 20000", slow: true},
	}
}

func TestExtremeCells(t *testing.T) {
	for _, c := range extremeCells() {
		t.Run(c.name, func(t *testing.T) {
			if c.slow && !*slow {
				t.Skip("needs -slow")
			}
			s := New()
			outputs, err := execute(s, c.cell)
			switch {
			case c.refusal != "" && (err == nil || !strings.Contains(err.Message, c.refusal)):
				t.Errorf("got %v, want an error with %q", err, c.refusal)
			case c.refusal == "" && err != nil:
				t.Errorf("got %v, want %s", err, c.answer)
			case c.refusal == "" && !strings.HasPrefix(outputs[len(outputs)-1].Plain, c.answer):
				t.Errorf("got %.100s, want %s", outputs[len(outputs)-1].Plain, c.answer)
			case err != nil && len(err.Message)+len(err.Excerpt[0]) > 400:
				t.Errorf("the error is too long: %.500s\n%.500s", err.Message, err.Excerpt[0])
			}
			if outputs, err := execute(s, "1 + 1"); err != nil || outputs[0].Plain != "2" {
				t.Errorf("afterwards 1 + 1 gives %v, %v", outputs, err)
			}
		})
	}
}

// BenchmarkScale shows that the time per unit does not grow with the size.
func BenchmarkScale(b *testing.B) {
	for _, times := range []int{1, 10, 100} {
		for _, work := range []struct {
			name  string
			units int
			cells []string
		}{
			{"sum", 1000 * times, []string{repeated(1000*times, "x^#", "+")}},
			{"script", 200 * times, []string{repeated(200*times, "a# := #*x + y", ";\n")}},
			{"notebook", 200 * times, strings.Split(repeated(200*times, "a# := #*x + y", ";"), ";")},
		} {
			b.Run(fmt.Sprintf("%s/%d", work.name, work.units), func(b *testing.B) {
				for b.Loop() {
					s := New()
					for _, cell := range work.cells {
						if _, err := execute(s, cell); err != nil {
							b.Fatal(err)
						}
					}
				}
				b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*work.units), "µs/unit")
			})
		}
	}
}

// BenchmarkInterrupt reports the longest wait from an interrupt to the end of
// the cell, over interrupts at several moments in each kind of long work.
func BenchmarkInterrupt(b *testing.B) {
	for _, work := range []struct{ name, cell string }{
		{"parsing", repeated(100_000, "x^#", "+")},
		{"multiplication", "expand((a+b+c+d+f+1)^26):"},
		{"integers", "3^500000 + 7^300000"},
		{"gcd", "p := (x + y + a + 1)^20 + 1: (p*(x^2 - y + a^3 + 2)^9)/(p*(x - y^2 + 3)^9 + p):"},
		{"factorisation", "factor(((x + y + a + 1)^14 + 1)*((x - 2*y + 3*a - 1)^14 + 2))"},
		{"linear algebra", "solve({" + repeated(30, "b#*a# + a#+ + (a1 + a2 + a3)/(# + b#+) = #", ", ") + "}, {" + repeated(30, "a#", ", ") + "})"},
		{"integration", "int(x^9/((x^2 + a*x + b)^4*(x^3 + c)^3), x):"},
		{"solving", "odsolve(y'' = (x + y + y')^40)"},
		{"printing", "expand((x + y + a + 1)^70)"},
		{"plotting", "plot([" + repeated(50, "BesselJ(#/7, x*y) = sin(x + y)", ", ") + "], x = 1..40, y = 1..40)"},
	} {
		b.Run(work.name, func(b *testing.B) {
			var worst time.Duration
			for b.Loop() {
				for delay := 10 * time.Millisecond; delay < time.Second; delay *= 3 {
					worst = max(worst, interruptAfter(b, work.cell, delay))
				}
			}
			b.ReportMetric(float64(worst.Microseconds())/1000, "ms-worst")
			b.ReportMetric(0, "ns/op")
		})
	}
}

func interruptAfter(b *testing.B, cell string, delay time.Duration) time.Duration {
	b.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), delay)
	defer cancel()
	deadline, _ := ctx.Deadline()
	for ctx.Err() == nil { // work that ends too soon is done again
		if err := New().Execute(ctx, cell, func(Output) {}); err != nil && ctx.Err() == nil {
			b.Fatal(err)
		}
	}
	return time.Since(deadline)
}

func BenchmarkTrivialCell(b *testing.B) {
	s := New()
	for b.Loop() {
		if _, err := execute(s, "1 + 1"); err != nil {
			b.Fatal(err)
		}
	}
}
