package session

import (
	"slices"
	"strings"

	"odekernel/cas"
	"odekernel/display"
	"odekernel/session/syntax"
)

// An argument is a value with the node that gave it.
type argument struct {
	syntax.Node
	value display.Value
}

// items returns the items of a collection, or else the argument alone.
func (a argument) items() []argument {
	all, ok := items(a.value)
	if !ok {
		return []argument{a}
	}
	written, _ := a.Node.(*syntax.Collection)
	out := make([]argument, len(all))
	for i, item := range all {
		if out[i] = (argument{a.Node, item}); written != nil && len(written.Items) == len(all) {
			out[i].Node = written.Items[i]
		}
	}
	return out
}

// A call is one use of a command.
type call struct {
	*evaluator
	cmd  *command
	node *syntax.Call
	args []argument // those that are not yet taken
}

func (ev *evaluator) command(cmd *command, n *syntax.Call) display.Value {
	c := &call{evaluator: ev, cmd: cmd, node: n}
	if cmd.takesODE {
		// Each equation of a statement has roles of its own.
		outer := ev.roles
		ev.roles, ev.made = ev.scan(n), frame{}
		ev.roles.euler = outer.euler
		defer func() { ev.roles = outer }()
	}
	switch {
	case cmd.literal:
		c.args = mapped(n.Args, func(node syntax.Node) argument { return argument{Node: node} })
	case len(cmd.options) > 0 && len(n.Args) > 1:
		c.args = ev.spread(n.Args[:1])
		for _, node := range n.Args[1:] {
			c.args = append(c.args, c.option(node)...)
		}
	default:
		c.args = ev.spread(n.Args)
	}
	if len(c.args) < cmd.least {
		ev.fail(n, "%s needs at least %s: %s", cmd.name, counted(cmd.least, "argument"), cmd.forms[0])
	}
	if cmd.most > 0 && len(c.args) > cmd.most {
		c.reject(c.args[cmd.most], "this is one argument too many")
	}
	ev.at = n.Span
	ev.progress.trying(cmd.name)
	return cmd.run(c)
}

// option evaluates an argument in which the command's option words stand for
// themselves, even if they are bound: all, [reducible], order = 6.
func (c *call) option(node syntax.Node) []argument {
	word := func(n syntax.Node) (display.Value, bool) {
		name := plainName(n)
		if quoted, ok := n.(*syntax.Quoted); ok {
			name = quoted.Text
		}
		return display.Word(name), slices.Contains(c.cmd.options, name)
	}
	v, ok := word(node)
	switch n := node.(type) {
	case *syntax.Collection:
		if len(n.Items) == 1 {
			v, ok = word(n.Items[0])
		}
	case *syntax.Binary:
		if v, ok = word(n.Left); ok && n.Operator == syntax.Equals {
			right, isWord := word(n.Right)
			if !isWord {
				right = c.side(n.Right)
			}
			v = display.Equation{Lhs: v, Rhs: right}
		}
	}
	if !ok {
		return c.spread([]syntax.Node{node})
	}
	return []argument{{node, v}}
}

// next takes the next argument.
func (c *call) next() argument {
	if len(c.args) == 0 {
		c.fail(c.node, "an argument is missing: %s", c.cmd.forms[0])
	}
	arg := c.args[0]
	c.args = c.args[1:]
	return arg
}

// take takes the first argument that matches, wherever it stands.
func (c *call) take(matches func(display.Value) bool) (argument, bool) {
	i := slices.IndexFunc(c.args, func(a argument) bool { return matches(a.value) })
	if i < 0 {
		return argument{}, false
	}
	arg := c.args[i]
	c.args = slices.Delete(c.args, i, i+1)
	return arg, true
}

func isWord(v display.Value, word string) bool {
	w, ok := v.(display.Word)
	return ok && string(w) == word
}

// flag takes an option that is one word. Maple's type = word is the same.
func (c *call) flag(word string) bool {
	_, ok := c.take(func(v display.Value) bool {
		return isWord(v, word) || isWord(leftSide(v), "type") && isWord(rightSide(v), word)
	})
	return ok
}

// setting takes an option word = value and returns the value.
func (c *call) setting(word string) (argument, bool) {
	arg, ok := c.take(func(v display.Value) bool { return is[display.Equation](v) && isWord(leftSide(v), word) })
	if eq, written := arg.Node.(*syntax.Binary); written {
		arg.Node = eq.Right
	}
	arg.value = rightSide(arg.value)
	return arg, ok
}

// done refuses an argument that nothing has taken.
func (c *call) done() {
	if len(c.args) == 0 {
		return
	}
	arg := c.args[0]
	if name, ok := nameOf(leftSide(arg.value)); ok && len(name) > 2 && len(name) < 20 {
		for _, option := range c.cmd.options {
			if distance(strings.ToLower(name), option) <= 1+len(option)/6 {
				c.fail(arg, "%s is not an option of %s. Did you mean %s?", name, c.cmd.name, option)
			}
		}
	}
	c.reject(arg, c.cmd.name+" has no use for the argument "+c.text(arg))
}

// reject refuses an argument and shows how the command is called.
func (c *call) reject(arg argument, why string) {
	c.fail(arg, "%s. Write %s", why, strings.Join(c.cmd.forms, " or "))
}

// plain returns a value as short text for a message.
func (ev *evaluator) plain(v display.Value) string {
	const most = 60
	return shorten(display.Plain(ev.k, v), most)
}

// variable returns an argument that must be a name.
func (c *call) variable(arg argument) cas.Expr {
	if name, ok := nameOf(arg.value); ok && !isReserved(name) {
		return cas.Symbol(name)
	}
	node := arg.Node
	if binary, ok := node.(*syntax.Binary); ok {
		node = binary.Left
	}
	if name := plainName(node); c.isBound(name) {
		c.fail(node, "%s has a value, so it cannot be a variable. Free it with unassign(%[1]s)", name)
	}
	c.reject(arg, "a name is needed here, not "+c.plain(arg.value))
	return cas.Expr{}
}

// whole returns an argument that must be a whole number from least to most.
func (c *call) whole(arg argument, what string, least, most int) int {
	n, ok := c.expr(arg.value, arg).Int()
	if !ok || n < least || n > most {
		c.fail(arg, "%s must be a whole number from %d to the limit of %d", what, least, most)
	}
	return n
}

// word returns an argument of a literal command, which must be a name.
func (c *call) word(arg argument) string {
	name := plainName(arg.Node)
	switch n := arg.Node.(type) {
	case *syntax.Quoted:
		name = n.Text
	case *syntax.Index:
		if !c.isBound(plainName(n.Base)) {
			name = c.subscripted(n)
		}
	}
	if name == "" {
		c.reject(arg, "a name is needed here")
	}
	return name
}
