package session

import (
	"fmt"
	"slices"
	"strings"

	"odekernel/cas"
	"odekernel/display"
)

func runHelp(c *call) display.Value {
	if len(c.args) == 0 {
		return c.show(page(overview()))
	}
	arg := c.next()
	topic := c.word(arg)
	if text, ok := helpOn(topic); ok {
		return c.show(page(text))
	}
	if slices.Contains(packages, topic) {
		return c.show(page(overview()))
	}
	c.checkForeign(arg, topic, "")
	if meant, ok := nearest(topic, true); ok {
		c.fail(arg, "there is no help on %s. Did you mean %s?", topic, meant)
	}
	c.fail(arg, "there is no help on %s. help() lists the commands", topic)
	return nil
}

// page returns Markdown as an output, with a plain form for terminals.
func page(markdown string) Output {
	plain := strings.NewReplacer("`", "", "**", "").Replace(markdown)
	return Output{Markdown: markdown, Plain: strings.TrimSpace(plain)}
}

// block returns lines as a Markdown block of code.
func block(lines []string) string { return "    " + strings.Join(lines, "\n    ") + "\n" }

// introduction is the cell that the overview opens with.
var introduction = []string{
	"ode := y'' + 2*y*y' = 0;   # := binds a name, and ; or the end of the line ends a statement",
	"intfactor(ode);            # an integrating factor",
	"firint(ode);               # the equation of lower order",
	"odsolve({ode, y(0) = 0, y'(0) = 1})",
}

func overview() string {
	var out strings.Builder
	out.WriteString("Type an equation as on paper or as in Maple:\n\n" + block(introduction))
	group := ""
	for _, cmd := range commands {
		if cmd.group != group {
			group = cmd.group
			fmt.Fprintf(&out, "\n**%s**\n\n", group)
		}
		fmt.Fprintf(&out, "- `%s`: %s\n", cmd.forms[0], cmd.summary)
	}
	fmt.Fprintf(&out, "\n**Known functions**\n\n%s. Any other name before a parenthesis is an arbitrary function.\n\n"+
		"`?name` tells more about a command.\n", strings.Join(functionNames(), ", "))
	return out.String()
}

// description returns what help and the reference say of a command before its examples.
func (cmd *command) description() string {
	text := block(cmd.forms) + "\n" + strings.TrimSpace(cmd.summary+" "+cmd.details)
	if len(cmd.aliases) > 0 {
		text += " Also written `" + strings.Join(cmd.aliases, "`, `") + "`."
	}
	return text + "\n"
}

// helpOn returns the page of a command, a known function or a constant.
func helpOn(name string) (string, bool) {
	if cmd := commandNamed(name); cmd != nil {
		text := "**" + cmd.name + "**\n\n" + cmd.description()
		if cmd.takesODE {
			text += "\nThe unknown is inferred, or given as a further argument `y(x)`.\n"
		}
		return text + "\nFor example:\n\n" + block(cmd.examples), true
	}
	if isKnown(name) {
		call := functionCall(name)
		text := "**" + name + "**\n\n" + block([]string{call}) + "\nA known function, with Maple's arguments."
		if standard, ok := synonyms[name]; ok {
			text += " It is another name for `" + standard + "`."
		}
		return text + "\n\nFor example:\n\n" + block([]string{"diff(" + call + ", x)"}), true
	}
	text, ok := constantHelp[name]
	return "**" + name + "**\n\n" + text + "\n", ok
}

var constantHelp = map[string]string{
	"Pi":   "The number 3.14159...; `pi` is the same.",
	"pi":   "The number 3.14159...; `Pi` is the same.",
	"I":    "The imaginary unit.",
	"D":    "The derivative of a function: `D(y)(0)` is `y'(0)`, and `D[1](G)(x, y)` is by the first argument. Alone, `D` is a parameter.",
	"none": "The value of a search that found nothing. The remark above it says whether nothing exists, nothing was found, or a limit was reached.",
}

// functionCall returns a known function with names for its arguments.
func functionCall(name string) string {
	least, _, _ := cas.Arity(name)
	switch {
	case name == "hypergeom":
		return "hypergeom([a, b], [c], x)"
	case least == 2:
		return name + "(n, x)"
	case least == 3:
		return name + "(a, b, x)"
	}
	return name + "(x)"
}
