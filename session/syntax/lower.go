package syntax

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// A lowering makes the tree of tree.go from what the grammar captured.
type lowering struct {
	*source
	commas []Span // the possible decimal commas from this statement on
	depth  int
	err    *Error // the first fault
}

func (l *lowering) fail(err *Error) {
	if l.err == nil {
		l.err = err
	}
}

// descend accounts for n more levels of the tree and returns the way back.
func (l *lowering) descend(n int, at Node) func() {
	if l.depth += n; l.depth > 2*MaxNesting {
		l.fail(tooDeep(at.Pos()))
	}
	return func() { l.depth -= n }
}

func (l *lowering) statement(s *statement) Statement {
	out := Statement{Silent: s.End.Value == ":"}
	switch {
	case s.Help != nil:
		at := l.of(*s.Help)
		call := &Call{Span: at, Callee: &Name{Span: at, Text: "help"}, Parens: at}
		if topic := strings.TrimSpace(s.Help.Value[1:]); topic != "" {
			call.Args = []Node{&Quoted{at, topic}}
		}
		out.Value, out.Span = call, at
	case s.Right != nil:
		out.Target, out.Value = l.sequence(s.Left), l.sequence(s.Right)
		out.Span = out.Target.Pos().To(out.Value)
	default:
		out.Value = l.sequence(s.Left)
		out.Span = out.Value.Pos()
	}
	for ; len(l.commas) > 0 && l.commas[0].Start < out.End; l.commas = l.commas[1:] {
		out.DecimalComma = cmp.Or(out.DecimalComma, l.commas[0])
	}
	return out
}

func (l *lowering) expressions(items []*expression) []Node {
	nodes := make([]Node, len(items))
	for i, item := range items {
		nodes[i] = l.relations(l.sum(item.Links), item.Relations, 0)
	}
	return nodes
}

func (l *lowering) sequence(items []*expression) Node {
	nodes := l.expressions(items)
	if len(nodes) == 1 {
		return nodes[0]
	}
	return &Collection{nodes[0].Pos().To(nodes[len(nodes)-1]), Sequence, nodes}
}

var looseFirst = [...]Operator{Arrow, Equals, Through, Repeat, Iterate}

func (r *relation) is(op Operator) bool { return strings.HasPrefix(r.Operator.Value, string(op)) }

// relations joins first and the rest by the operators from looseFirst[level] on.
// None of them may be chained.
func (l *lowering) relations(first Node, rest []*relation, level int) Node {
	if len(rest) == 0 {
		return first
	}
	op := looseFirst[level]
	isOp := func(r *relation) bool { return r.is(op) }
	at := slices.IndexFunc(rest, isOp)
	if at < 0 {
		return l.relations(first, rest, level+1)
	}
	if again := slices.IndexFunc(rest[at+1:], isOp); again >= 0 {
		hint := "Use parentheses"
		if op == Equals {
			hint = "To name an equation write name := equation, and put commas between equations"
		}
		l.fail(errorAt(l.of(rest[at+1+again].Operator), "a second %s cannot follow the first. %s", op, hint))
		return first
	}
	left := l.relations(first, rest[:at], level+1)
	right := l.relations(l.sum(rest[at].Links), rest[at+1:], level+1)
	if eq, ok := left.(*Binary); ok && op == Arrow && eq.Operator == Equals { // f = x -> x^2
		op, left, right = Equals, eq.Left, &Binary{eq.Right.Pos().To(right), Arrow, eq.Right, right}
	}
	return &Binary{left.Pos().To(right), op, left, right}
}

// runs cuts links before each that starts a new part.
func runs(links []*link, starts func(*link) bool) iter.Seq[[]*link] {
	return func(yield func([]*link) bool) {
		from := 0
		for to := 1; to <= len(links); to++ {
			if to == len(links) || starts(links[to]) {
				if !yield(links[from:to]) {
					return
				}
				from = to
			}
		}
	}
}

func (k *link) startsTerm() bool   { return k.Operator == "" && len(k.Signs) > 0 }
func (k *link) startsFactor() bool { return !isRaise(k.Operator) }

func (l *lowering) sum(links []*link) Node {
	var nodes []Node
	for term := range runs(links, (*link).startsTerm) {
		nodes = append(nodes, l.signed(term[0].Signs, l.product(term)))
	}
	if len(nodes) == 1 {
		return nodes[0]
	}
	return &Sum{nodes[0].Pos().To(nodes[len(nodes)-1]), nodes}
}

func (l *lowering) signed(signs []lexer.Token, n Node) Node {
	negative := false
	for _, sign := range signs {
		negative = negative != (sign.Value == "-")
	}
	if negative {
		return &Negation{l.of(signs[0]).To(n), n}
	}
	return n
}

// product lowers a term, without its sign.
func (l *lowering) product(term []*link) Node {
	var factors []Factor
	var last Node
	var before *operand
	for factor := range runs(term, (*link).startsFactor) {
		node, join := l.power(&factor[0].operand, factor[1:]), Times
		if last != nil {
			node = l.signed(factor[0].Signs, node)
		}
		switch {
		case factor[0].Operator == "/":
			join = Over
		case factor[0].Operator == "" && last != nil:
			join = Beside
			if before.Radical.isBare() && last.Pos().End == node.Pos().Start {
				l.fail(unclearRoot(last.Pos().To(node)))
			}
		}
		factors, last, before = append(factors, Factor{join, node}), node, &factor[0].operand
	}
	if len(factors) == 1 {
		return last
	}
	return &Product{factors[0].Node.Pos().To(last), factors}
}

// isBare reports whether r is a root with no parentheses to show where it ends.
func (r *radical) isBare() bool { return r != nil && r.Operand.Bracket == nil }

func unclearRoot(at Span) *Error {
	return errorAt(at, "it is not clear where this root ends. Use parentheses, as in sqrt(2*x) or sqrt(2)*x")
}

// power lowers a tower of exponents, which groups from the right.
func (l *lowering) power(o *operand, exponents []*link) Node {
	base := l.operand(o)
	if len(exponents) == 0 {
		return base
	}
	if o.Radical.isBare() {
		l.fail(unclearRoot(base.Pos()))
	}
	defer l.descend(len(exponents), base)()
	var tower Node
	for _, e := range slices.Backward(exponents) {
		node := l.operand(&e.operand)
		if tower != nil {
			node = &Power{node.Pos().To(tower), node, tower}
		}
		tower = l.signed(e.Signs, node)
	}
	return &Power{base.Pos().To(tower), base, tower}
}

func (l *lowering) operand(o *operand) Node {
	var node Node
	switch {
	case o.Word != nil:
		node = l.word(*o.Word)
	case o.Bracket != nil:
		node = l.bracket(o.Bracket)
	default:
		node = l.radical(o.Radical)
	}
	if len(o.Suffixes) > 0 {
		defer l.descend(len(o.Suffixes), node)()
	}
	for _, s := range o.Suffixes {
		node = l.suffix(node, s)
	}
	if d, ok := node.(*Derivative); ok && d.Operand == nil {
		l.fail(errorAt(d.Span, "put what is differentiated in parentheses, as in d/d%s(y)", d.Variable))
	}
	return node
}

func (l *lowering) word(t lexer.Token) Node {
	at, text := l.of(t), t.Value
	switch c := text[0]; {
	case isDigit(c) || c == '.':
		return &Number{at, text}
	case isPrime(c):
		return &Quoted{at, text[1 : len(text)-1]}
	case c == '%':
		return &Ditto{at, len(text)}
	case !strings.Contains(text, "/"):
		return &Name{Span: at, Text: text}
	}
	parts := leibniz().FindStringSubmatch(text)
	above, unknown, variable, below := cmp.Or(parts[1], "1"), parts[2], parts[3], cmp.Or(parts[4], "1")
	order, err := strconv.Atoi(above)
	if err != nil || above != below {
		l.fail(errorAt(at, "the orders above and below differ. Write d^2y/dx^2 for the second derivative, (dy/dx)^2 for a square"))
	}
	if unknown == "" {
		return &Derivative{Span: at, Order: order, Variable: variable}
	}
	return &Name{at, unknown, order, variable}
}

// builtin returns a call that is written with signs, such as |x|.
func builtin(at Span, name string, args ...Node) Node {
	return &Call{at, &Name{Span: at, Text: name}, args, at}
}

func (l *lowering) radical(r *radical) Node {
	inner := l.operand(r.Operand)
	at := l.of(r.Sign).To(inner)
	if r.Sign.Value == "√" {
		return builtin(at, "sqrt", inner)
	}
	return &Group{at, &Power{at, &Group{at, inner}, &Number{at, "1/3"}}}
}

func (l *lowering) bracket(b *bracket) Node {
	at := l.of(b.Open).To(l.of(b.Close))
	defer l.descend(1, at)()
	switch {
	case b.Open.Value == "[":
		return &Collection{at, List, l.expressions(b.Items)}
	case b.Open.Value == "{":
		return &Collection{at, Set, l.expressions(b.Items)}
	case b.Open.Value == "|":
		return builtin(at, "abs", l.expressions(b.Items)...)
	case len(b.Items) == 0:
		l.fail(errorAt(at, "these parentheses are empty. Put an expression between them"))
		return at
	}
	return &Group{at, l.sequence(b.Items)}
}

func (l *lowering) suffix(node Node, s *suffix) Node {
	if d, ok := node.(*Derivative); ok && d.Operand == nil {
		if len(s.Args) == 1 {
			d.Span, d.Operand = d.To(l.of(*s.Close)), l.sequence(s.Args)
		}
		return d
	}
	if s.Mark != nil {
		return l.mark(node, *s.Mark)
	}
	parens := l.of(*s.Open).To(l.of(*s.Close))
	if s.Open.Value == "[" {
		return &Index{node.Pos().To(parens), node, l.expressions(s.Args)}
	}
	return &Call{node.Pos().To(parens), node, l.expressions(s.Args), parens}
}

// mark lowers primes or a factorial sign.
func (l *lowering) mark(node Node, mark lexer.Token) Node {
	at := node.Pos().To(l.of(mark))
	if mark.Value == "!" {
		return builtin(at, "factorial", node)
	}
	order := len(mark.Value) + strings.Count(mark.Value, `"`)
	switch node := node.(type) {
	case *Name:
		return &Name{at, node.Text, node.Primes + order, node.Variable}
	case *Number:
		l.fail(errorAt(at, "a prime cannot follow a number. Write y'^2 for the square of y', and (y^2)' for the derivative of y^2"))
	}
	return &Derivative{Span: at, Operand: node, Order: order}
}
