package session

import (
	"slices"
	"strings"

	"odekernel/cas"
	"odekernel/display"
	"odekernel/session/syntax"
)

// A binding is a value with the unknown and the variable that it was made for.
// The frame lets odsolve(%) go on in u(s) when the value shows only u and u'.
type binding struct {
	value display.Value
	frame frame // its variable is empty when the value itself shows it
}

// isReserved reports whether a name belongs to the language.
func isReserved(name string) bool {
	switch name {
	case "Pi", "pi", "I", "none", "infinity":
		return true
	}
	return commandNamed(name) != nil || isKnown(name)
}

func isPrimed(name string) bool { return strings.HasSuffix(name, "'") }

// unprimed splits y' into y and 1.
func unprimed(name string) (string, int) {
	base := strings.TrimRight(name, "'")
	return base, len(name) - len(base)
}

func (ev *evaluator) isBound(name string) bool {
	_, ok := ev.session.bindings[name]
	return ok && !ev.locals[name]
}

// isFree reports whether a name is neither bound nor a function's parameter.
func (ev *evaluator) isFree(name string) bool { return !ev.isBound(name) && !ev.locals[name] }

func (ev *evaluator) name(n *syntax.Name) display.Value {
	ev.at = n.Span
	checkOrder(n.Primes)
	switch {
	case n.Variable != "" && ev.isBound("d"+n.Variable):
		ev.refuse(n, "%s could be a derivative or a quotient. Write diff(%s, %s) or (d%[2]s)/(d%[3]s)", ev.text(n), n.Text, n.Variable)
	case ev.isBound(n.Text):
		return ev.differentiated(ev.lookup(n.Text), n, n.Variable, n.Primes)
	case ev.locals[n.Text]:
	case isReserved(n.Text):
		if v, ok := ev.reserved(n); ok {
			return v
		}
	case n.Text == "e" && n.Primes == 0 && ev.roles.euler:
		return display.Of(ev.k.Exp(cas.Int(1)))
	default:
		ev.checkRunTogether(n, "")
	}
	return display.Of(cas.Primed(cas.Symbol(n.Text), n.Primes))
}

// reserved evaluates a name of the language that stands without arguments. It
// returns false for the few, such as Ci, that may also be parameters.
func (ev *evaluator) reserved(n *syntax.Name) (display.Value, bool) {
	cmd := commandNamed(n.Text)
	switch {
	case n.Text == "I" && n.Primes > 0:
		ev.refuse(n, "I is the imaginary unit and has no derivative. Call the unknown i or J")
	case n.Text == "infinity":
		ev.fail(n, "infinity is not supported. Use a finite number or a parameter")
	case slices.Contains([]string{"Ei", "Si", "Ci", "Chi", "sign"}, n.Text):
		return nil, false
	case isKnown(n.Text):
		return ev.callable(n).value(ev, n), true
	case cmd != nil && cmd.least == 0 && n.Primes == 0:
		return ev.command(cmd, &syntax.Call{Span: n.Span, Callee: n, Parens: n.Span}), true
	case cmd != nil:
		ev.refuse(n, "%s is a command and takes its arguments in parentheses: %s", n.Text, cmd.forms[0])
	case n.Primes > 0:
		ev.refuse(n, "%s is a constant and has no derivative. Choose another name", n.Text)
	case n.Text == "none":
		return display.None{}, true
	case n.Text == "I":
		return display.Of(cas.I), true
	}
	return display.Of(cas.Pi), true
}

func (ev *evaluator) quoted(n *syntax.Quoted) display.Value {
	var v display.Value
	if isReserved(n.Text) {
		return ev.name(&syntax.Name{Span: n.Span, Text: n.Text})
	}
	ev.withLocals([]string{n.Text}, func() { v = ev.name(&syntax.Name{Span: n.Span, Text: n.Text}) })
	return v
}

func (ev *evaluator) ditto(n *syntax.Ditto) display.Value {
	v := ev.session.recent[n.Back-1].value
	if v == nil {
		ev.fail(n, "%s is the value of an earlier statement, and there is none yet", ev.text(n))
	}
	ev.at = n.Span
	return ev.upToDate(v)
}

// lookup returns the value of a bound name.
func (ev *evaluator) lookup(name string) display.Value {
	v, ok := ev.current[name]
	if !ok {
		v = ev.upToDate(ev.session.bindings[name].value)
		if ev.current == nil {
			ev.current = map[string]display.Value{}
		}
		ev.current[name] = v
	}
	return v
}

// upToDate puts into v the values of the names that were bound after it was made.
func (ev *evaluator) upToDate(v display.Value) display.Value {
	return ev.substitute(v, substitution{named: func(name string) (rule, bool) {
		if !ev.isBound(name) {
			return rule{}, false
		}
		return ev.ruleOf(ev.lookup(name))
	}})
}

// mentions reports whether a name occurs free in a value, even as a function.
func (ev *evaluator) mentions(v display.Value, name string) bool {
	found := false
	ev.substitute(v, substitution{named: func(other string) (rule, bool) {
		found = found || other == name
		return rule{}, false
	}})
	return found
}
