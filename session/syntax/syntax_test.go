package syntax

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

// show writes a tree with every grouping made plain.
func show(n Node) string {
	all := func(nodes []Node) string {
		var parts []string
		for _, node := range nodes {
			parts = append(parts, show(node))
		}
		return strings.Join(parts, " ")
	}
	switch n := n.(type) {
	case *Number:
		return n.Text
	case *Name:
		return n.Text + strings.Repeat("'", n.Primes) + strings.TrimSuffix("@"+n.Variable, "@")
	case *Quoted:
		return "`" + n.Text
	case *Ditto:
		return fmt.Sprint("%", n.Back)
	case *Collection:
		return fmt.Sprintf([]string{"<%s>", "[%s]", "{%s}"}[n.Bracket], all(n.Items))
	case *Group:
		return show(n.Inner)
	case *Call:
		return show(n.Callee) + "(" + all(n.Args) + ")"
	case *Index:
		return show(n.Base) + "[" + all(n.Args) + "]"
	case *Derivative:
		return fmt.Sprintf("(d%d%s %s)", n.Order, n.Variable, show(n.Operand))
	case *Negation:
		return "-" + show(n.Operand)
	case *Sum:
		return "(+ " + all(n.Terms) + ")"
	case *Product:
		text := ""
		for _, f := range n.Factors {
			text += []string{"*", "/", " "}[f.Join] + show(f.Node)
		}
		return "(" + text[1:] + ")"
	case *Power:
		return "(^ " + all([]Node{n.Base, n.Exponent}) + ")"
	case *Binary:
		return "(" + string(n.Operator) + " " + all([]Node{n.Left, n.Right}) + ")"
	}
	return "?"
}

func TestTrees(t *testing.T) {
	for _, c := range [][2]string{
		{"a - b*c^-d^2/-e", "(+ a -(b*(^ c -(^ d 2))/-e))"},
		{"2x y' - -+3", "(+ (2 x y') 3)"},
		{"a - -b*--c", "(+ a (b*c))"},
		{"(x+1)(x-1) x(x+1)(x+2)", "((+ x 1) (+ x -1) x((+ x 1)) (+ x 2))"},
		{"1e-3 + .5 + 2e^x + 3.", "(+ 1e-3 .5 (2 (^ e x)) 3.)"},
		{"x = 0..1.5", "(= x (.. 0 1.5))"},
		{"f := (x, t) -> x = t", "f := (-> <x t> (= x t))"},
		{"D[1,2](G)(x, y) + (D@@2)(y)(0)", "(+ D[1 2](G)(x y) (@@ D 2)(y)(0))"},
		{"diff(y(x), x$2) == y\"(x)**2", "(= diff(y(x) ($ x 2)) (^ y''(x) 2))"},
		{"x dy/dx + d^2y/dx^2 + d2u/dt2 + dy(x)/dx", "(+ (x y'@x) y''@x u''@t y'@x)"},
		{"d/dx(x y') + (x y')' + delta/dt + d/dog", "(+ (d1x (x y')) (d1 (x y')) (delta/dt) (d/dog))"},
		{"y″ − y′²·2 + d²θ/dt² + y⁽⁴⁾ + ẍ", "(+ y'' -((^ y' 2)*2) theta''@t y'''' x'')"},
		{"2πωt + ω₀ + e⁻²ˣ + ½𝑥 + aₙ", "(+ (2 pi omega t) omega0 (^ e -(2 x)) ((1/2) x) a_n)"},
		{"√x + √(x+1)y + |x - |y|| + n!", "(+ sqrt(x) (sqrt((+ x 1)) y) abs((+ x -abs(y))) factorial(n))"},
		{"\ufeff> a := 1: b;; c +\r\n> d # é\n\n(e\n)", "a := 1:; b; (+ c d); e"},
		{"?odsolve\nunassign('a'); %%[1]", "help(`odsolve); unassign(`a); %2[1]"},
		{"ics := y(0) = 1, {}", "ics := <(= y(0) 1) {}>"},
		{"# nothing", ""},
	} {
		statements, err := Parse(c[0])
		var parts []string
		for _, s := range statements {
			text := show(s.Value)
			if s.Target != nil {
				text = show(s.Target) + " := " + text
			}
			if s.Silent {
				text += ":"
			}
			parts = append(parts, text)
		}
		if got := strings.Join(parts, "; "); err != nil || got != c[1] {
			t.Errorf("%s\n got %s, %v\nwant %s", c[0], got, err, c[1])
		}
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct {
		cell, at, mentions string
		incomplete         bool
	}{
		{"f(x, (y + 1)", "(", "missing )", true},
		{"f(x; y", "(", "missing )", false},
		{"θ² +", "+", "must follow", true},
		{"θ + * 2", "*", "missing", false},
		{"f(x * )", ")", "missing", false},
		{"f(x, )", ")", "missing", false},
		{"x^;", ";", "missing", false},
		{"x = = 1", "=", "missing", false},
		{"[x)", ")", "]", false},
		{"a := b := 1", ":=", "one name", false},
		{"ode = y' = y", "=", ":=", false},
		{"y' = y\n + 1", "+", "end of that line", false},
		{`y' = \frac{1}{x}`, `\frac`, "(a)/(b)", false},
		{"e^{2x}", "^", "LaTeX", false},
		{"y(x).diff(x)", ".", "diff(y(x), x)", false},
		{"%pi", "%", "Pi", false},
		{"dy/dx^2", "dy/dx^2", "(dy/dx)^2", false},
		{"√2x", "√2x", "sqrt(2)*x", false},
		{"y^2'", "2'", "y'^2", false},
		{"α + é", "é", "U+00E9", false},
		{"x\x1b", "\x1b", "U+001B", false},
		{strings.Repeat("(", 100_000), "(", "nesting", false},
		{strings.Repeat("x^", 10_000) + "x", "x", "nesting", false},
		{strings.Repeat("√", 10_000) + "x", "√", "parentheses", false},
	} {
		_, err := Parse(c.cell)
		got, ok := errors.AsType[*Error](err)
		if !ok || c.cell[got.Start:got.End] != c.at || !strings.Contains(got.Message, c.mentions) || got.Incomplete != c.incomplete {
			t.Errorf("%.40s: got %#v, want %q at %q", c.cell, err, c.mentions, c.at)
		}
	}
}

func BenchmarkParse(b *testing.B) {
	for _, terms := range []int{1, 1000, 100_000} {
		cell := strings.Repeat("2*x^3 + ", terms) + "1"
		b.Run(fmt.Sprint(terms), func(b *testing.B) {
			for b.Loop() {
				if _, err := Parse(cell); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
