package session

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"pgregory.net/rapid"
)

// formulas generates the text of expressions with every kind of atom.
func formulas(depth int) *rapid.Generator[string] {
	leaves := rapid.SampledFrom(strings.Fields("x x y y' y'' t a n (e) E gamma _C1 a_1 DD 1 2 3 (1/2) (-1) Pi I f(x)"))
	if depth == 0 {
		return leaves
	}
	forms := rapid.SampledFrom([]string{
		"(%s + %s)", "(%s - %s)", "(%s*%s)", "(%s/%s)", "(%s + %s)", "(%s*%s)", "(%s)^(%s)", "(%s)^2*%s", "(%s)^(-3/2)*%s",
		"exp(%s)*%s", "ln(%s)*%s", "sqrt(%s)*%s", "sin(%s)*%s", "cos(%s)/%s", "tan(%s)*%s", "tanh(%s)*%s", "abs(%s)*%s", "arctan(%s)*%s",
		"f(%s)*%s", "h''(%s)*%s", "k((%s))*%s", "phi(%s)*%s", "D[1,2](G)(%s, %s)", "BesselJ(%s, %s)", "hypergeom([%s], [1/3], %s)",
		"Int(%s, x)*%s", "Intat(g(_a)*%s, _a = %s)",
	})
	return rapid.OneOf(leaves, rapid.Custom(func(t *rapid.T) string {
		inner := formulas(depth - 1)
		return fmt.Sprintf(forms.Draw(t, "form"), inner.Draw(t, "first"), inner.Draw(t, "second"))
	}))
}

func TestPrintingThenParsingIsTheIdentity(t *testing.T) {
	for seed := range 400 {
		formula := formulas(3).Example(seed)
		for _, style := range []string{"", "expand", "factor", "normal"} {
			s := New()
			outputs, err := execute(s, "v := "+style+"("+formula+")")
			if err != nil {
				if err.Name != MathError && err.Name != LimitError {
					t.Errorf("%s: %v", formula, err)
				}
				break
			}
			printed := outputs[len(outputs)-1].Plain
			if outputs, err = execute(s, "w := "+printed+": simplify(v - w)"); err != nil || outline(outputs) != "=0" {
				t.Errorf("%s(%s) prints as %s, which differs by %s %v", style, formula, printed, outline(outputs), err)
			}
		}
	}
}

// FuzzCell checks that no cell crashes, that every error has a place, and that
// every result can be read back.
func FuzzCell(f *testing.F) {
	paths, _ := filepath.Glob("testdata/*.md")
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		for _, match := range prompt.FindAllStringSubmatch(string(text), -1) {
			f.Add(match[1])
		}
	}
	for _, cmd := range commands {
		f.Add(cmd.examples[0])
	}
	f.Fuzz(func(t *testing.T, cell string) {
		s := New()
		s.Complete(cell, len(cell)/2)
		s.Inspect(cell, len(cell)/2)
		ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
		defer cancel()
		err := s.Execute(ctx, cell, func(o Output) {
			if o.LaTeX != "" && len(o.Plain) < 1000 && IsComplete(o.Plain) != Complete {
				t.Errorf("the value %q cannot be read back", o.Plain)
			}
		})
		failure, failed := errors.AsType[*Error](err)
		if !failed {
			return
		}
		badFormat := strings.Contains(failure.Message, "%!") && !strings.Contains(cell, "%")
		if failure.Name == InternalError || failure.Line < 1 || badFormat || !utf8.ValidString(failure.Message) {
			t.Errorf("%s: %s", failure.Name, failure.Message)
		}
	})
}
