package session

import (
	"cmp"
	"slices"

	"odekernel/session/syntax"
)

// The roles of names decide how a statement is read: x(x + 1) is a product and
// xy an error because x is the variable. They are found from the text alone,
// before anything is evaluated.
type roles struct {
	frame                      // the likeliest unknown and variable
	written    bool            // the variable is given, as in y(t) or dy/dt, and not a default
	primed     map[string]bool // the names with bare primes
	alone      map[string]bool // the names that occur other than as a function
	partial    bool            // derivatives are partial: there is a diff(R(x, y), y) and no y'
	euler      bool            // a power of e occurs, so e is exp(1)
	equation   bool            // the statement is about a differential equation
	hasUnknown bool            // the unknown is shown by the statement, and not a default
}

// plainName returns the text of a name without primes, or "" for any other node.
func plainName(n syntax.Node) string {
	if name, ok := n.(*syntax.Name); ok && name.Primes == 0 {
		return name.Text
	}
	return ""
}

// applied returns u and t if n is u(t), with any primes.
func applied(n syntax.Node) (frame, int, bool) {
	if call, ok := n.(*syntax.Call); ok && len(call.Args) == 1 && plainName(call.Args[0]) != "" {
		if name, ok := call.Callee.(*syntax.Name); ok && !isReserved(name.Text) && name.Text != "D" {
			return frame{name.Text, plainName(call.Args[0])}, name.Primes, true
		}
	}
	return frame{}, 0, false
}

// A survey gathers the evidence for the roles in a statement.
type survey struct {
	roles
	ev        *evaluator
	primes    []frame // y' and dy/dt, in order
	diffs     []frame // diff(u, t), where u may be a constant
	declared  []frame // u(t) as an argument of a command
	functions []frame // u'(t) and diff(u(t), t)
	values    []frame // u(t)
	inherited []frame // those of the bindings that are used
}

func (ev *evaluator) scan(n syntax.Node) roles {
	s := survey{ev: ev, roles: roles{primed: map[string]bool{}, alone: map[string]bool{}}}
	if top, ok := n.(*syntax.Binary); ok && top.Operator == syntax.Equals {
		s.equation = true
	}
	syntax.Walk(n, s.visit)
	for _, f := range s.diffs {
		if f.unknown == "y" || s.equation && len(s.primes) == 0 {
			s.prime(f)
		}
	}
	s.partial = s.partial && len(s.primes) == 0
	s.chooseUnknown()
	s.chooseVariable()
	return s.roles
}

func (s *survey) prime(f frame) {
	s.primed[f.unknown] = true
	s.primes = append(s.primes, f)
}

func (s *survey) visit(n syntax.Node) bool {
	s.ev.k.Step(1)
	switch n := n.(type) {
	case *syntax.Name:
		s.name(n)
	case *syntax.Ditto:
		s.inherited = append(s.inherited, s.ev.session.recent[n.Back-1].frame)
	case *syntax.Power:
		s.euler = s.euler || plainName(n.Base) == "e"
	case *syntax.Derivative:
		s.alone[n.Variable] = true
	case *syntax.Call:
		s.call(n)
		if _, named := n.Callee.(*syntax.Name); named {
			for _, arg := range n.Args {
				syntax.Walk(arg, s.visit)
			}
			return false
		}
	}
	return true
}

func (s *survey) name(n *syntax.Name) {
	if b, ok := s.ev.session.bindings[n.Text]; ok {
		s.inherited = append(s.inherited, b.frame)
		return
	}
	s.alone[n.Text] = true
	if n.Primes > 0 && !isShortWord(n.Text) {
		s.prime(frame{n.Text, n.Variable})
	}
}

func (s *survey) call(n *syntax.Call) {
	if f, primes, ok := applied(n); ok && !s.ev.isBound(f.unknown) {
		s.values = append(s.values, f)
		if primes > 0 {
			s.functions = append(s.functions, f)
		}
	} else if callee, ok := n.Callee.(*syntax.Name); ok && len(n.Args) == 1 && holdsName(n.Args[0], callee.Text) {
		s.name(callee) // y'(1 + y) can only be a product
	}
	cmd := commandNamed(plainName(n.Callee))
	switch {
	case plainName(n.Callee) == "D" && len(n.Args) == 1:
		s.functions = append(s.functions, frame{unknown: plainName(n.Args[0])})
	case cmd == nil || len(n.Args) == 0:
	case cmd.name == "diff" && len(n.Args) > 1:
		s.diff(n.Args[0], n.Args[1])
	case cmd.takesODE:
		s.equation = true
		for _, arg := range n.Args[1:] {
			if f, primes, ok := applied(arg); ok && primes == 0 {
				s.declared = append(s.declared, f)
			}
		}
	}
}

func (s *survey) diff(operand, by syntax.Node) {
	if repeated, ok := by.(*syntax.Binary); ok {
		by = repeated.Left
	}
	variable, name := plainName(by), plainName(operand)
	if f, _, ok := applied(operand); ok && f.variable == variable {
		s.functions = append(s.functions, f)
	} else if name != "" && variable != "" && name != variable && !s.ev.isBound(name) {
		s.diffs = append(s.diffs, frame{name, variable})
	} else if call, ok := operand.(*syntax.Call); ok && len(call.Args) > 1 && variable == "y" && !isReserved(plainName(call.Callee)) {
		s.partial = true
	}
}

func (s *survey) chooseUnknown() {
	isY := func(f frame) bool { return f.unknown == "y" }
	s.inherited = slices.DeleteFunc(s.inherited, func(f frame) bool { return f.unknown == "" })
	for _, evidence := range [][]frame{s.primes, s.declared, s.inherited, s.functions} {
		if len(evidence) > 0 {
			s.unknown, s.hasUnknown = evidence[max(slices.IndexFunc(evidence, isY), 0)].unknown, true
			break
		}
	}
	// A differentiated function yields to y: in f'(x)*y, f is a coefficient.
	onlyFunctions := len(s.primes)+len(s.declared) == 0
	isVariable := slices.ContainsFunc(s.functions, func(f frame) bool { return f == frame{"x", "y"} })
	if onlyFunctions && !isVariable && (s.alone["y"] || slices.ContainsFunc(s.values, isY)) {
		s.unknown = "y"
	}
	s.unknown = cmp.Or(s.unknown, "y")
}

func (s *survey) chooseVariable() {
	// y(a) and y'(a) may be conditions, so only x and t are taken from values.
	usual := slices.DeleteFunc(s.values, func(f frame) bool { return f.variable != "x" && f.variable != "t" })
	if len(s.primes) > 0 {
		s.functions = nil
	}
	for _, f := range slices.Concat(s.primes, s.declared, s.inherited, usual, s.functions) {
		if f.unknown == s.unknown && f.variable != "" && f.variable != f.unknown {
			s.variable, s.written = f.variable, true
			return
		}
	}
	s.variable = defaultVariable(s.unknown, func(name string) bool { return s.alone[name] })
}

// defaultVariable returns the variable of an unknown that has no written argument.
func defaultVariable(unknown string, occurs func(name string) bool) string {
	if unknown == "x" || unknown != "t" && !occurs("x") && occurs("t") {
		return "t"
	}
	return "x"
}

// holdsName reports whether a name occurs in n other than as a function.
func holdsName(n syntax.Node, name string) bool {
	found := false
	var visit func(syntax.Node) bool
	visit = func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Name:
			found = found || n.Text == name
		case *syntax.Call:
			for _, arg := range n.Args {
				syntax.Walk(arg, visit)
			}
			return false
		}
		return !found
	}
	syntax.Walk(n, visit)
	return found
}

// mentionsName reports whether a name occurs in n at all.
func mentionsName(n syntax.Node, name string) bool {
	found := false
	syntax.Walk(n, func(n syntax.Node) bool {
		if here, ok := n.(*syntax.Name); ok && here.Text == name {
			found = true
		}
		return !found
	})
	return found
}
