package display

import (
	"regexp"
	"strings"
	"testing"

	"odekernel/cas"
	"odekernel/cas/budget"
	"odekernel/cas/castest"
	"odekernel/intfactor/trace"
)

func parse(text string) Value { return Of(castest.Parse(castest.Context(), text)) }

func TestLaTeX(t *testing.T) {
	for input, want := range map[string]string{
		"y'' + y'^2 + y''''^2":         `(y^{(4)})^{2} + y'' + {y'}^{2}`,
		"_C1*sin(x) + _C2*cos(x)^2":    `C_{1} \sin(x) + C_{2} \cos^{2}(x)`,
		"-(x + 1)^2/(2*alpha*y)":       `-\frac{(x + 1)^{2}}{2\alpha y}`,
		"exp(-x^2/2)*x^(3/2)":          `x^{3/2}\,\mathrm{e}^{-x^{2}/2}`,
		"exp(Int(f(x), x))":            `\mathrm{e}^{\int f(x)\,d x}`,
		"Intat(1/ln(_a), _a = x*y)":    `\int^{x y} \frac{1}{\ln(\tilde{a})}\,d\tilde{a}`,
		"3*2^x":                        `3 \cdot 2^{x}`,
		"ln(abs(x))":                   `\ln\left|x\right|`,
		"sin(1/x)":                     `\sin\left(\frac{1}{x}\right)`,
		"D[1,2](G)(x, y)":              `G_{x y}(x, y)`,
		"D[1](_F1)(x, y)":              `\partial_{x}F_{1}(x, y)`,
		"D[2](G)(x, 2*y)":              `\partial_{2}G(x, 2y)`,
		"h''(y')":                      `h''(y')`,
		"BesselJ(n, x)*Pi*I":           `\mathrm{i}\pi\,J_{n}(x)`,
		"a_x*omega0*rate*long_name_xy": `a_{x}\,\mathit{long\_name}_{\mathit{xy}}\,\omega_{0}\,\mathit{rate}`,
	} {
		if got := LaTeX(castest.Context(), parse(input)); got != want {
			t.Errorf("%s\n got %s\nwant %s", input, got, want)
		}
	}
}

func TestValues(t *testing.T) {
	k, x := castest.Context(), cas.Symbol("x")
	for _, c := range []struct {
		value        Value
		plain, latex string
	}{
		{Equation{parse("y"), parse("0")}, "y = 0", "y = 0"},
		{parse("y(2*x) + y(0) + k(T - 20)"), "y((2*x)) + k((T - 20)) + y(0)", "y(2x) + k(T - 20) + y(0)"},
		{List{}, "[]", "[]"},
		{List{[]Value{parse("1/x"), None{}}}, "[1/x, none]", `\left[\frac{1}{x},\; \mathrm{none}\right]`},
		{Set{[]Value{Word("_2nd_order")}}, "{_2nd_order}", `\{\mathrm{\_2nd\_order}\}`},
		{Range{parse("0"), parse("Pi")}, "0..Pi", `0\,..\,\pi`},
		{Function{[]cas.Expr{x}, parse("x^2")}, "x -> x^2", `x \mapsto x^{2}`},
		{Series{castest.Parse(k, "x - x^3/6"), x, cas.Int(0), 4}, "x - x^3/6 + O(x^4)", `x - \frac{x^{3}}{6} + O(x^{4})`},
		{Series{castest.Parse(k, "x^2"), x, cas.Int(1), 3}, "1 + 2*(x - 1) + (x - 1)^2 + O((x - 1)^3)", `1 + 2(x - 1) + (x - 1)^{2} + O((x - 1)^{3})`},
		{Series{castest.Parse(k, "x"), x, cas.Int(1), 2}, "1 + (x - 1) + O((x - 1)^2)", `1 + (x - 1) + O((x - 1)^{2})`},
		{Decimal{Value: complex(1.5e-12, -2)}, "1.5e-12 - 2*I", `1.5\times 10^{-12} - 2\,\mathrm{i}`},
		{Expression{Expr: castest.Parse(k, "x/3 + 2"), Digits: 3}, "0.333*x + 2", `0.333x + 2`},
		{Word("$\\end{x}<b>\x1b"), "$\\end{x}<b>\uFFFD", `\mathrm{?\backslash end\{x\} < b > ?}`},
	} {
		if plain, latex := Plain(k, c.value), LaTeX(k, c.value); plain != c.plain || latex != c.latex {
			t.Errorf("got %s and %s, want %s and %s", plain, latex, c.plain, c.latex)
		}
	}
}

// balanced reports whether the groups and the \left and \right of some LaTeX pair off.
func balanced(tex string) bool {
	tex = strings.NewReplacer(`\{`, "", `\}`, "").Replace(tex)
	return strings.Count(tex, "{") == strings.Count(tex, "}") &&
		len(regexp.MustCompile(`\\left\b`).FindAllString(tex, -1)) == len(regexp.MustCompile(`\\right\b`).FindAllString(tex, -1))
}

func TestLongFormulasBreak(t *testing.T) {
	const long = "((x + y + a)^5 + sin(x)*(x - b)^3*y + f(x))"
	k := castest.Context()
	for _, shape := range []string{"#", "#/x", "1/#", "#/(# + 1)", "sqrt(#)", "exp(#)", "Int(1/#, x)", "x^#", "BesselJ(#, x)", "7^300/3"} {
		e := castest.Parse(k, strings.ReplaceAll(shape, "#", long))
		value := List{[]Value{Equation{parse("y"), Expression{Expr: e, Style: Normal}}}}
		_, latex := Render(k, value)
		body, ok := strings.CutPrefix(strings.TrimSuffix(latex, ` \end{aligned}$`), `$\displaystyle \begin{aligned} & `)
		if !ok {
			t.Fatalf("%s is not broken: %s", shape, latex)
		}
		for line := range strings.SplitSeq(body, ` \\ & `) {
			if !balanced(line) {
				t.Errorf("%s: a line is not balanced: %s", shape, line)
			}
		}
		for _, p := range value.layout(k).pieces(k) {
			if p.width > lineWidth {
				t.Errorf("%s: a piece is %g wide: %s", shape, p.width, p.tex)
			}
		}
	}
}

func TestLimits(t *testing.T) {
	k := castest.Context()
	if plain, latex := Render(k, Expression{Expr: castest.Parse(k, "(x + y + 1)^40"), Style: Expanded}); plain == "" || latex != "" {
		t.Error("a formula of many pages should have plain text only")
	}
	doubled := Value(Text(strings.Repeat("x", 1000)))
	for range 13 {
		doubled = List{[]Value{doubled, doubled}}
	}
	if err := k.Run(func() { Plain(k, doubled) }); !budget.IsLimit(err) {
		t.Errorf("got %v, want the limit on output", err)
	}
}

func TestSentence(t *testing.T) {
	k := castest.Context()
	for template, want := range map[string]Prose{
		`With $\mu = [[0]] \neq 0$.`:         {"With mu = x + 1 <> 0.", `With $\mu = x + 1 \neq 0$.`},
		`$\frac{[[0]]}{[[1]]}$`:              {"(x + 1)/(2*y')", `$\frac{x + 1}{2y'}$`},
		`$\mu[[(0)]]$, $[[1]]^2$`:            {"mu(x + 1), (2*y')^2", `$\mu(x + 1)$, $(2y')^2$`},
		`$\frac{\partial \Phi}{\partial y}$`: {"dPhi/dy", `$\frac{\partial \Phi}{\partial y}$`},
		"Try `f([[0...]])` or [[1]].":        {"Try f(x + 1, 2*y') or 2*y'.", "Try `f(x + 1, 2*y')` or `2*y'`."},
	} {
		if got := Sentence(k, template, parse("x + 1"), parse("2*y'")); got != want {
			t.Errorf("%s\n got %q\nwant %q", template, got, want)
		}
	}
}

func TestSentenceDisplaysLargeFormulas(t *testing.T) {
	k := castest.Context()
	if got := Sentence(k, "So $[[0]]$.", parse("1/x")).Markdown; got != `So $\displaystyle \frac{1}{x}$.` {
		t.Errorf("got %s", got)
	}
	long := Expression{Expr: castest.Parse(k, "(x + 1)^9"), Style: Expanded}
	if got := Sentence(k, "So $[[0]]$, then", long).Markdown; !strings.HasPrefix(got, "So \n$$x^{9}") || !strings.HasSuffix(got, "+ 1,$$\n then") {
		t.Errorf("got %q", got)
	}
}

func TestEveryWordingIsWellFormed(t *testing.T) {
	k := castest.Context()
	values := make([]cas.Expr, 12)
	for i := range values {
		values[i] = k.Add(cas.Symbol("u'"), cas.Int(i))
	}
	seen := map[trace.Kind]bool{}
	for _, table := range wordings {
		for kind := range table {
			if seen[kind] {
				t.Errorf("%s is worded twice", kind)
			}
			seen[kind] = true
			prose := Explanation(k, cas.Symbol("t"), cas.Symbol("u"), []trace.Step{trace.New(kind, values...)})
			if strings.Contains(prose.Markdown, "[[") || !balanced(prose.Markdown) || strings.Count(prose.Markdown, "$")%2 != 0 {
				t.Errorf("%s: bad Markdown: %s", kind, prose.Markdown)
			}
			if strings.ContainsAny(prose.Plain, `\$`) {
				t.Errorf("%s: LaTeX in the plain text: %s", kind, prose.Plain)
			}
		}
	}
}

func TestMeanings(t *testing.T) {
	got := Meanings(castest.Context(), []string{"_mu_xy", "_other"})
	want := Prose{"_mu_xy: has an integrating factor mu(x, y)\n_other", "- `_mu_xy`: has an integrating factor $\\mu(x, y)$\n- `_other`"}
	if got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
