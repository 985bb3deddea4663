package session

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"odekernel/cas"
	"odekernel/display"
	"odekernel/session/syntax"
)

// An evaluator runs one statement. It leaves the session as it is until commit.
type evaluator struct {
	ctx      context.Context
	k        *cas.Context
	session  *Session
	code     string      // the whole cell
	at       syntax.Span // what is being worked on, for the errors of the algebra
	roles    roles
	made     frame                    // that of the last command that took an equation
	locals   map[string]bool          // names that stand for themselves, such as a function's parameters
	current  map[string]display.Value // the bindings that were brought up to date
	progress *progress

	remarks []display.Prose
	shown   *Output // what a command with no value shows
	result  binding
	target  string   // the name to bind to result
	forget  []string // the names to unbind
	restart bool
}

// run evaluates a statement, emits its remark and returns its value as it is shown, if it is.
func (s *Session) run(ctx context.Context, code string, statement syntax.Statement, emit func(Output)) (*Output, *Error) {
	ev := s.evaluator(ctx, code)
	ev.at, ev.progress = statement.Span, watch(emit)
	var shown *Output
	err := ev.protect(func() { ev.statement(statement) })
	if err == nil && !statement.Silent {
		ev.k.Refill() // the search may have spent it all
		err = ev.protect(func() { shown = ev.present() })
	}
	ev.progress.stop()
	if err != nil {
		return nil, report(code, ev.at, err).withDecimalHint(ev.text(statement.DecimalComma))
	}
	ev.commit()
	return shown, nil
}

func (s *Session) evaluator(ctx context.Context, code string) *evaluator {
	return &evaluator{ctx: ctx, k: cas.NewContext(ctx), session: s, code: code}
}

// protect calls f and returns the error that abandoned it. A defect of ours
// that panics is such an error too, so that it does not take the notebook along.
func (ev *evaluator) protect(f func()) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = &fault{ev.at, InternalError, fmt.Sprintf("odekernel has a defect here (%.200v). Your bindings are intact", r)}
		}
	}()
	return ev.k.Run(f)
}

// isShown reports whether a statement has an output.
func isShown(s syntax.Statement) bool {
	head := s.Value
	if call, ok := head.(*syntax.Call); ok {
		head = call.Callee
	}
	cmd := commandNamed(plainName(head))
	return !s.Silent && (cmd == nil || !cmd.quiet)
}

func (ev *evaluator) statement(s syntax.Statement) {
	ev.k.Step(1)
	node := s.Value
	if s.Target != nil {
		node = ev.definition(s.Target, s.Value)
	}
	if quoted, ok := node.(*syntax.Quoted); ok && quoted.Text == ev.target {
		ev.forget, ev.target = []string{quoted.Text}, "" // Maple's a := 'a'
		ev.result.value = display.Of(cas.Symbol(quoted.Text))
		return
	}
	ev.roles = ev.scan(node)
	value := ev.evaluate(node)
	ev.at = s.Span
	if short, ok := value.(sequence); ok && len(short.Items) < 2 {
		value = oneOrList(short.Items)
	}
	if value == nil {
		if s.Target != nil {
			ev.fail(node, "this has no value to bind. Write it as a statement of its own")
		}
		return
	}
	ev.result = ev.settle(value)
	if s.Target != nil && ev.mentions(ev.result.value, ev.target) {
		ev.fail(s.Target, "%s would be defined in terms of itself. Give the value another name", ev.target)
	}
}

// definition records the name that target := value binds and returns what it
// is bound to: f(x) := body is short for f := x -> body.
func (ev *evaluator) definition(target, value syntax.Node) syntax.Node {
	if call, ok := target.(*syntax.Call); ok && !slices.ContainsFunc(call.Args, func(n syntax.Node) bool { return plainName(n) == "" }) {
		params := &syntax.Collection{Span: call.Parens, Items: call.Args}
		target, value = call.Callee, &syntax.Binary{Span: call.To(value), Operator: syntax.Arrow, Left: params, Right: value}
	}
	ev.target = plainName(target)
	if index, ok := target.(*syntax.Index); ok && !ev.isBound(plainName(index.Base)) {
		ev.target = ev.subscripted(index)
	}
	if ev.target == "" {
		ev.fail(target, "only a name can be bound, as in ode := y' = y. An equation or a condition is written with =")
	}
	if isReserved(ev.target) {
		ev.fail(target, "%s is a name of the language and cannot be bound. Choose another", ev.target)
	}
	return value
}

// commit makes the changes of a statement that succeeded.
func (ev *evaluator) commit() {
	s := ev.session
	if ev.restart {
		*s = *New()
	}
	for _, name := range ev.forget {
		delete(s.bindings, name)
	}
	if ev.target != "" {
		s.bindings[ev.target] = ev.result
	}
	if ev.result.value != nil {
		copy(s.recent[1:], s.recent[:])
		s.recent[0] = ev.result
	}
}

// withLocals calls f while the given names stand for themselves.
func (ev *evaluator) withLocals(names []string, f func()) {
	locals, current := ev.locals, ev.current
	ev.locals, ev.current = make(map[string]bool, len(locals)+len(names)), nil
	maps.Copy(ev.locals, locals)
	for _, name := range names {
		ev.locals[name] = true
	}
	ev.k.Step(len(ev.locals))
	f()
	ev.locals, ev.current = locals, current
}
