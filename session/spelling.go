package session

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"odekernel/cas"
	"odekernel/display"
	"odekernel/session/syntax"
)

// This file catches names that are probably not what they seem: xy, sinx,
// intfacter, Sin. Read as parameters or arbitrary functions, they would give a
// right answer to the wrong question.

// packages are the Maple packages whose commands may be written DEtools[intfactor].
var packages = []string{"DEtools", "ODEtools", "DETools", "ODETools", "plots"}

// foreignWords start statements in other languages.
var foreignWords = []string{"import", "from", "for", "while", "if", "def", "proc", "syms", "print", "let", "read", "save", "pip"}

// foreignFunctions gives our form for the functions of other systems, by their
// names in lower case.
var foreignFunctions = map[string]string{
	"eq":           "an equation as y' = y",
	"equal":        "an equation as y' = y",
	"derivative":   "a derivative as y'' or diff(y(x), x, x)",
	"integrate":    "int(f(x), x)",
	"integral":     "int(f(x), x)",
	"symbol":       "names without declaring them",
	"symbols":      "names without declaring them",
	"function":     "f(x) without declaring it",
	"rational":     "1/2, which is exact",
	"pow":          "x^n",
	"power":        "x^n",
	"cbrt":         "x^(1/3)",
	"root":         "x^(1/n)",
	"surd":         "x^(1/n)",
	"ode2":         "odsolve(y' = y, y(x))",
	"desolve":      "odsolve(y' = y, y(x))",
	"dsolvevalue":  "odsolve(y' = y, y(x))",
	"ndsolve":      "odeplot({y' = y, y(0) = 1}, x = 0..1) for a numerical solution",
	"deplot":       "odeplot(y' = y, x = 0..1)",
	"dfieldplot":   "odeplot(y' = y, x = 0..1)",
	"implicitplot": "plot(x^2 + y^2 = 1, x = -1..1)",
	"display":      "plot([sin(x), cos(x)], x = 0..1) for several curves",
	"classify_ode": "odeadvisor(y' = y)",
	"checkodesol":  "odetest(y = exp(x), y' = y)",
	"fullsimplify": "simplify(e)",
	"combine":      "simplify(e)",
	"together":     "normal(e)",
	"collect":      "expand(e), factor(e) or simplify(e)",
	"isolate":      "solve(equation, y')",
	"fsolve":       "evalf(solve(equation, x))",
	"series":       "odsolve(ode, series) for the series of a solution",
	"taylor":       "odsolve(ode, series) for the series of a solution",
	"print":        "the value alone, which is then shown",
	"clear":        "unassign(name) or restart",
	"value":        "eval(e) to do open integrals",
	"assign":       "name := value",
	"op":           "list[1], lhs(equation) or rhs(equation)",
}

// unsupported are functions of other systems that have no counterpart here.
var unsupported = []string{
	"heaviside", "dirac", "diracdelta", "unitstep", "piecewise", "floor", "ceil", "round", "max", "min", "sum", "product",
	"limit", "seq", "map", "assume", "matrix", "vector", "laplace", "invlaplace", "pdsolve", "rootof", "binomial", "coeff",
	"conjugate", "system", "ssystem", "fopen", "open", "read", "save", "exec", "atan2",
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func isLetters(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r|0x20 < 'a' || r|0x20 > 'z' })
}

func isGreek(name string) bool {
	_, ok := syntax.Greek(name)
	return ok
}

// isShortWord reports whether a name may be two or three names run together.
func isShortWord(name string) bool {
	return (len(name) == 2 || len(name) == 3) && isLetters(name) && !isGreek(name)
}

// roleLetters returns the letters that stand for the variable and the unknown.
func (ev *evaluator) roleLetters() string {
	r, letters := ev.roles, ""
	for _, name := range []string{r.variable, r.unknown} {
		if len(name) == 1 && (name == r.variable || name == "y" || r.primed[name] || r.equation && r.written) {
			letters += name
		}
	}
	if len(r.primed) > 0 && !r.written && !r.alone[r.variable] {
		letters += "t" // in y' = at the variable may be either
	}
	return letters
}

// checkRunTogether refuses an unbound name that looks like a product or a call
// without its signs. The name is followed by the text args.
func (ev *evaluator) checkRunTogether(n *syntax.Name, args string) {
	name := n.Text
	if len(name) < 2 || name[0] == '_' || isGreek(name) {
		return
	}
	letters, tail := ev.roleLetters(), strings.Repeat("'", n.Primes)+args
	if reading, ok := gluedFunction(name, letters, args); ok {
		ev.refuse(n, "%s is read as one name. Write %s", name, reading)
	}
	last := name[len(name)-1:]
	holdsRole := isShortWord(name) && strings.ContainsAny(name, letters)
	endsInUnknown := n.Primes > 0 && args == "" && isLetters(name) &&
		(ev.roles.alone[last] && (len(name) <= 3 || last == "y") || isShortWord(name) && strings.Count(name, last) > 1)
	switch {
	case holdsRole && len(name) == 2 && name[0] == 'd' && tail == "":
		ev.refuse(n, "%s is not read as a differential. Write M + N*y' = 0 for M dx + N dy = 0, d/dx(u) for a derivative, "+
			"int(u, x) for an integral, or d*%s for a product", name, last)
	case holdsRole || endsInUnknown:
		ev.refuse(n, "%s could be a product or one name. Write %s%s for the product, or %s_%s for a name",
			ev.text(n), strings.Join(strings.Split(name, ""), "*"), tail, name[:1], name[1:])
	case len(ev.roles.primed) > 0 && tail == "" && lostItsSigns(name, letters):
		ev.remark("Here `[[0]]` is one constant; write `*` and `^` for a product or a power.", display.Text(name))
	}
}

// lostItsSigns reports whether a name looks like abxy, or like x2y, which is how
// x^2*y comes out of some PDFs.
func lostItsSigns(name, letters string) bool {
	isPower := strings.Trim(name, letters+"23456789") == "" && strings.ContainsAny(name, "23456789")
	return isPower || isLetters(name) && len(letters) > 1 && strings.HasSuffix(name, letters[:2])
}

// elementary lists the functions that people write without parentheses, each
// before those that it contains.
var elementary = []string{
	"arcsin", "arccos", "arctan", "sinh", "cosh", "tanh", "sqrt", "sin", "cos", "tan", "cot", "sec", "csc", "exp", "log", "ln",
}

// gluedFunction reads sinx as sin(x), cos2t as cos(2*t) and xsin(x) as x*sin(x).
func gluedFunction(name, letters, args string) (string, bool) {
	for _, function := range elementary {
		before, after, found := strings.Cut(name, function)
		if !found || len(before) > 2 || !isLetters(before) {
			continue
		}
		reading := ""
		for _, letter := range before {
			reading += string(letter) + "*"
		}
		number := after[:len(after)-len(strings.TrimLeft(after, "0123456789"))]
		factors := strings.Split(after[len(number):], "")
		if rest := after[len(number):]; isGreek(rest) {
			factors = []string{rest}
		} else if after == "" && args != "" {
			return reading + function + args, true
		} else if len(rest) > 2 || !isLetters(rest) || !strings.ContainsAny(rest, letters+"xy") {
			continue
		}
		if number != "" {
			factors = slices.Insert(factors, 0, number)
		}
		return reading + function + "(" + strings.Join(factors, "*") + ")", true
	}
	return "", false
}

// functionNames returns the names of all known functions, sorted.
func functionNames() []string {
	return slices.Sorted(slices.Values(slices.Concat(cas.KnownNames(), slices.Collect(maps.Keys(derived)))))
}

// vocabulary returns the names of all commands and known functions.
var vocabulary = sync.OnceValue(func() []string { return slices.Concat(commandNames(), functionNames()) })

// checkFunctionName refuses an arbitrary function whose name was likely meant
// as a known function or a command.
func (ev *evaluator) checkFunctionName(n *syntax.Call, callee *syntax.Name) {
	name := callee.Text
	if len(name) < 2 || isGreek(name) && name != "Gamma" {
		return
	}
	ev.k.Step(len(vocabulary()))
	ev.checkForeign(callee, name, ev.text(n.Parens))
	ev.checkRunTogether(callee, ev.text(n.Parens))
	if meant, ok := nearest(name, false); ok {
		ev.refuse(callee, "%s is not known. Did you mean %s? For an arbitrary function, choose a name less like it", name, meant)
	}
}

// checkForeign refuses a function of another system, or one of ours in the wrong case.
func (ev *evaluator) checkForeign(at syntax.Node, name, args string) {
	lower := strings.ToLower(name)
	if form, ok := foreignFunctions[lower]; ok {
		ev.refuse(at, "%s is not a command of this language. Write %s", name, form)
	}
	if slices.Contains(unsupported, lower) || name == "Re" || name == "Im" {
		ev.refuse(at, "%s is not supported. help() lists the commands and the known functions", name)
	}
	if len(name) < 3 && lower != "ln" {
		return
	}
	if standard, ok := synonyms[lower]; ok {
		lower = standard
	}
	for _, ours := range vocabulary() {
		if strings.EqualFold(ours, lower) && ours != name {
			if cmd := commandNamed(ours); cmd != nil {
				ev.refuse(at, "%s is not known. Did you mean %s? Write %s", name, ours, cmd.forms[0])
			}
			ev.refuse(at, "%s is not known. Did you mean %s%s?", name, ours, args)
		}
	}
}

// checkSquareCall refuses Mathematica's Sin[x] and D[y[x], x].
func (ev *evaluator) checkSquareCall(n *syntax.Index, base *syntax.Name) {
	name := base.Text
	args := "(" + strings.Trim(ev.text(syntax.Span{Start: base.End, End: n.End}), "[] ") + ")"
	switch {
	case name == "D":
		ev.refuse(n, "write a derivative as y', diff(y(x), x) or D[1](G)(x, y)")
	case isReserved(name):
		ev.refuse(n, "arguments go in parentheses. Write %s%s", name, args)
	case len(name) > 1 && !isGreek(name):
		ev.checkForeign(base, name, args)
	}
}

func (ev *evaluator) unknownCommand(at syntax.Node, name string) {
	if meant, ok := nearest(name, true); ok {
		ev.refuse(at, "%s is not a command. Did you mean %s?", name, meant)
	}
	ev.refuse(at, "%s is not a command, and an arbitrary function takes expressions, as in f(x). help() lists the commands", name)
}

// nearest returns the command or known function of which name may be a
// misspelling. Unless name is sure to be wrong, it must come very close.
func nearest(name string, sure bool) (string, bool) {
	const longest = 20
	if len(name) < 3 || len(name) > longest || !sure && !isLetters(name) {
		return "", false
	}
	best, allowed := "", 1+len(name)/8
	if sure {
		allowed = 1 + len(name)/4
	}
	for _, ours := range vocabulary() {
		if max(len(name)-len(ours), len(ours)-len(name)) > allowed {
			continue
		}
		d := distance(strings.ToLower(name), strings.ToLower(ours))
		if d <= allowed && (sure || isSlip(name, ours)) {
			best, allowed = ours, d-1
		}
	}
	return best, best != ""
}

// isSlip tells sqr and sni, which are slips, from short words such as pot and
// cost, which are one letter from a function by chance.
func isSlip(name, ours string) bool {
	sorted := func(word string) string { return string(slices.Sorted(slices.Values([]byte(word)))) }
	return len(name) > 4 || len(ours) > len(name) || sorted(name) == sorted(ours)
}

// distance counts the insertions, deletions, changes and swaps of neighbours
// that turn a into b.
func distance(a, b string) int {
	// Three rows of the table: the distances from a[:i-2], a[:i-1] and a[:i] to each b[:j].
	width := len(b) + 1
	rows := make([]int, 3*width)
	older, old, row := rows[:width], rows[width:2*width], rows[2*width:]
	for i := range len(a) + 1 {
		older, old, row = old, row, older
		for j := range row {
			switch {
			case i == 0 || j == 0:
				row[j] = i + j
			case a[i-1] == b[j-1]:
				row[j] = old[j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				row[j] = 1 + min(old[j], row[j-1], older[j-2])
			default:
				row[j] = 1 + min(old[j], row[j-1], old[j-1])
			}
		}
	}
	return row[len(b)]
}
