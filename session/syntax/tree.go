// Package syntax turns the text of a cell into statements. It knows nothing of
// evaluation: whether x(x + 1) is a product or a call is for its user to say.
//
// Start at [Parse]. The text passes through four stages, one file each:
// ascii.go rewrites pasted characters, scan.go cuts tokens, grammar.go holds
// the participle grammar, and lower.go makes the tree of this file.
package syntax

// A Span is a range of bytes in the text of a cell.
type Span struct{ Start, End int }

// Pos returns s, so that a node that embeds a Span is a [Node].
func (s Span) Pos() Span { return s }

// To returns the span from the start of s to the end of n.
func (s Span) To(n Node) Span { return Span{s.Start, n.Pos().End} }

// A Node is a part of an expression.
type Node interface{ Pos() Span }

// A Statement is an expression, or the binding Target := Value.
type Statement struct {
	Span
	Target Node // nil unless the statement binds
	Value  Node
	Silent bool // it ends in a colon
	// DecimalComma is the first place where a comma, as in 0,5, may have been
	// meant as a decimal point. It is empty if there is none.
	DecimalComma Span
}

// A Number is an unsigned literal in a form that big.Rat reads.
type Number struct {
	Span
	Text string
}

// A Name is a name with its primes. Leibniz's dy/dx is the name y with one
// prime and the Variable x.
type Name struct {
	Span
	Text     string
	Primes   int
	Variable string
}

// A Quoted name, 'a', stands for itself and not for its value.
type Quoted struct {
	Span
	Text string
}

// A Ditto is %, %% or %%%: the value of Back statements ago.
type Ditto struct {
	Span
	Back int
}

// A Bracket says what encloses a [Collection].
type Bracket int

// The kinds of collection.
const (
	Sequence Bracket = iota // a, b
	List                    // [a, b]
	Set                     // {a, b}
)

// A Collection is a sequence, a list or a set.
type Collection struct {
	Span
	Bracket Bracket
	Items   []Node
}

// A Group is an expression in parentheses.
type Group struct {
	Span
	Inner Node
}

// A Call is Callee(Args).
type Call struct {
	Span
	Callee Node
	Args   []Node
	Parens Span
}

// An Index is Base[Args].
type Index struct {
	Span
	Base Node
	Args []Node
}

// A Derivative is (Operand)' or d/dx(Operand). Only the second has a Variable.
type Derivative struct {
	Span
	Operand  Node
	Order    int
	Variable string
}

// A Negation is -Operand.
type Negation struct {
	Span
	Operand Node
}

// A Sum has two or more terms. Those that are subtracted are negations.
type Sum struct {
	Span
	Terms []Node
}

// A Join says how a factor is attached to those before it.
type Join int

// The kinds of join.
const (
	Times  Join = iota // a*b, and the first factor
	Over               // a/b
	Beside             // a b
)

// A Factor is a part of a [Product].
type Factor struct {
	Join Join
	Node Node
}

// A Product has two or more factors.
type Product struct {
	Span
	Factors []Factor
}

// A Power is Base^Exponent.
type Power struct {
	Span
	Base, Exponent Node
}

// An Operator joins the sides of a [Binary].
type Operator string

// The operators that bind more loosely than a sum, loosest first.
const (
	Arrow   Operator = "->"
	Equals  Operator = "="
	Through Operator = ".."
	Repeat  Operator = "$"
	Iterate Operator = "@@"
)

// A Binary is a function, an equation, a range, x$2 or D@@2.
type Binary struct {
	Span
	Operator    Operator
	Left, Right Node
}

// Walk calls visit for n and, while visit returns true, for the nodes below it.
func Walk(n Node, visit func(Node) bool) {
	if !visit(n) {
		return
	}
	walk := func(nodes ...Node) {
		for _, child := range nodes {
			Walk(child, visit)
		}
	}
	switch n := n.(type) {
	case *Collection:
		walk(n.Items...)
	case *Group:
		walk(n.Inner)
	case *Call:
		walk(n.Callee)
		walk(n.Args...)
	case *Index:
		walk(n.Base)
		walk(n.Args...)
	case *Derivative:
		walk(n.Operand)
	case *Negation:
		walk(n.Operand)
	case *Sum:
		walk(n.Terms...)
	case *Product:
		for _, factor := range n.Factors {
			walk(factor.Node)
		}
	case *Power:
		walk(n.Base, n.Exponent)
	case *Binary:
		walk(n.Left, n.Right)
	}
}
