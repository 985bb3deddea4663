package session

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"odekernel/cas"
	"odekernel/cas/budget"
	"odekernel/display"
	"odekernel/session/syntax"
)

// evaluate returns the value of a node, or nil for a command that has none.
func (ev *evaluator) evaluate(node syntax.Node) display.Value {
	ev.k.Enter()
	defer ev.k.Leave()
	switch n := node.(type) {
	case *syntax.Number:
		return display.Of(ev.number(n))
	case *syntax.Name:
		return ev.name(n)
	case *syntax.Quoted:
		return ev.quoted(n)
	case *syntax.Ditto:
		return ev.ditto(n)
	case *syntax.Group:
		return ev.group(n)
	case *syntax.Collection:
		return ev.collection(n)
	case *syntax.Index:
		return ev.index(n)
	case *syntax.Derivative:
		return ev.derivative(n)
	case *syntax.Negation:
		return ev.arithmetic(n, func(e []cas.Expr) cas.Expr { return e[0].Neg() }, n.Operand)
	case *syntax.Sum:
		if s, ok := ev.series(n); ok {
			return s
		}
		return ev.sum(n, n.Terms)
	case *syntax.Product:
		return ev.product(n, n.Factors)
	case *syntax.Binary:
		return ev.binary(n)
	}
	if parts := ev.split(node); parts != nil {
		return ev.product(node, parts)
	}
	if power, ok := node.(*syntax.Power); ok {
		return ev.power(power)
	}
	return ev.call(node.(*syntax.Call))
}

// value is evaluate for a place that needs a value.
func (ev *evaluator) value(n syntax.Node) display.Value {
	v := ev.evaluate(n)
	if v == nil {
		ev.fail(n, "%s has no value to go on with. Write it as a statement of its own", ev.text(n))
	}
	return v
}

func (ev *evaluator) expression(n syntax.Node) cas.Expr { return ev.expr(ev.value(n), n) }

// arithmetic applies op, which is the operation of the node at, to the operands.
func (ev *evaluator) arithmetic(at syntax.Node, op func([]cas.Expr) cas.Expr, operands ...syntax.Node) display.Value {
	all := mapped(operands, ev.value)
	ev.at = at.Pos()
	return ev.combine(all, operands, op)
}

func (ev *evaluator) number(n *syntax.Number) cas.Expr {
	if small, err := strconv.Atoi(n.Text); err == nil {
		return cas.Int(small)
	}
	ev.at = n.Span
	mantissa, exponent, scientific := strings.Cut(strings.ToLower(n.Text), "e")
	digits := len(mantissa)
	if scientific {
		shift, _ := strconv.ParseInt(exponent, 10, 29) // out of range, it is the nearest that fits
		digits += int(max(shift, -shift))
	}
	budget.Bits(digits * 10 / 3)
	ev.k.Step(digits)
	r, ok := new(big.Rat).SetString(n.Text)
	if !ok {
		budget.Exceed("for an exponent", budget.MaxExponent)
	}
	return cas.Rat(r)
}

func (ev *evaluator) group(n *syntax.Group) display.Value {
	v := ev.value(n.Inner)
	if _, ok := n.Inner.(*syntax.Collection); ok && is[sequence](v) {
		ev.refuse(n, "parentheses hold one expression. Write a list as [a, b], and a range as x = 0..1")
	}
	return v
}

// spread evaluates nodes; a sequence stands for its items.
func (ev *evaluator) spread(nodes []syntax.Node) []argument {
	all := make([]argument, 0, len(nodes))
	for _, node := range nodes {
		v := ev.value(node)
		if s, ok := v.(sequence); ok {
			ev.k.Step(len(s.Items))
			if len(all)+len(s.Items) > maxParts {
				budget.Exceed("items in a value", maxParts)
			}
			all = append(all, argument{node, v}.items()...)
		} else {
			all = append(all, argument{node, v})
		}
	}
	return all
}

func (ev *evaluator) collection(n *syntax.Collection) display.Value {
	list := display.List{Items: mapped(ev.spread(n.Items), func(a argument) display.Value { return a.value })}
	ev.at = n.Span
	ev.checkParts(list)
	switch n.Bracket {
	case syntax.Set:
		return ev.set(list.Items)
	case syntax.Sequence:
		for i := 1; i < len(n.Items); i++ {
			ev.checkComma(n.Items[i-1], n.Items[i])
		}
		return sequence{list}
	}
	return list
}

// checkComma refuses a comma that stands tight between two digits.
func (ev *evaluator) checkComma(before, after syntax.Node) {
	end, start := before.Pos().End, after.Pos().Start
	if start == end+1 && isDigits(ev.code[end-1:end]+ev.code[start:start+1]) {
		ev.refuse(syntax.Span{Start: end, End: start}, "for a sequence, put a space after the comma")
	}
}

func (ev *evaluator) index(n *syntax.Index) display.Value {
	if name, ok := n.Base.(*syntax.Name); ok && !ev.isBound(name.Text) {
		return ev.name(&syntax.Name{Span: n.Span, Text: ev.subscripted(n)})
	}
	base := ev.value(n.Base)
	all, ok := items(base)
	if !ok {
		ev.fail(n, "only a list or a set can be indexed, and %s is %s. To group, use parentheses",
			ev.text(n.Base), strings.Split(describe(base), ".")[0])
	}
	if len(all) == 0 {
		ev.fail(n, "%s is empty", ev.text(n.Base))
	}
	if len(n.Args) != 1 {
		ev.fail(n, "an index is one number, as in %s[1]", ev.text(n.Base))
	}
	i, ok := ev.expression(n.Args[0]).Int()
	if i < 0 {
		i += len(all) + 1
	}
	if !ok || i < 1 || i > len(all) {
		ev.fail(n.Args[0], "the index must be a whole number from 1 to %d", len(all))
	}
	return all[i-1]
}

// subscripted returns the name a_1 for a[1].
func (ev *evaluator) subscripted(n *syntax.Index) string {
	name, ok := n.Base.(*syntax.Name)
	if !ok {
		return ""
	}
	ev.checkSquareCall(n, name)
	if len(n.Args) == 1 && name.Primes == 0 {
		index := ev.expression(n.Args[0])
		if i, ok := index.Int(); ok && i >= 0 {
			return name.Text + "_" + strconv.Itoa(i)
		}
		if text, ok := index.Name(); ok && text != ev.roles.variable && text != ev.roles.unknown && text != "t" && !isPrimed(text) {
			return name.Text + "_" + text
		}
	}
	inner := strings.Trim(ev.text(syntax.Span{Start: name.End, End: n.End}), "[] ")
	ev.refuse(n, "square brackets index a list, and %s is not one. Write %[1]s(%s) for a function, %[1]s*(%[2]s) for a product",
		ev.text(name), inner)
	return ""
}

// sum adds all terms at once, so that its time is nearly linear.
func (ev *evaluator) sum(at syntax.Node, terms []syntax.Node) display.Value {
	return ev.arithmetic(at, func(es []cas.Expr) cas.Expr { return ev.k.Add(es...) }, terms...)
}

func (ev *evaluator) power(n *syntax.Power) display.Value {
	ev.checkPower(n)
	if plainName(n.Base) == "e" && ev.isFree("e") {
		return ev.arithmetic(n, func(e []cas.Expr) cas.Expr { return ev.k.Exp(e[0]) }, n.Exponent)
	}
	return ev.arithmetic(n, func(e []cas.Expr) cas.Expr { return ev.k.Pow(e[0], e[1]) }, n.Base, n.Exponent)
}

func (ev *evaluator) binary(n *syntax.Binary) display.Value {
	switch n.Operator {
	case syntax.Arrow:
		return ev.function(n)
	case syntax.Equals:
		return ev.equation(n)
	case syntax.Through:
		return display.Range{From: display.Of(ev.expression(n.Left)), To: display.Of(ev.expression(n.Right))}
	case syntax.Repeat:
		item := ev.side(n.Left)
		return ev.checkParts(sequence{display.List{Items: slices.Repeat([]display.Value{item}, ev.order(n.Right))}})
	}
	ev.refuse(n, "@@ repeats D, as in (D@@2)(y)(0)")
	return nil
}

func (ev *evaluator) equation(n *syntax.Binary) display.Value {
	eq := display.Equation{Lhs: ev.side(n.Left), Rhs: ev.side(n.Right)}
	if name := plainName(n.Left); name != "" && is[display.Equation](eq.Rhs) {
		ev.fail(n, "the right side is itself an equation. To give it a name, write %s := in place of %[1]s =", name)
	}
	if is[display.Equation](eq.Lhs) || is[display.Equation](eq.Rhs) || is[display.Function](eq.Lhs) {
		ev.fail(n, "a side of an equation cannot be an equation, nor its left side a function. Take a side with lhs or rhs")
	}
	return eq
}

// order evaluates the order of a derivative.
func (ev *evaluator) order(n syntax.Node) int { return ev.orderOf(ev.expression(n), n) }

func (ev *evaluator) orderOf(e cas.Expr, at syntax.Node) int {
	r, ok := e.Rat()
	if !ok || !r.IsInt() || r.Sign() < 0 {
		ev.fail(at, "the order of a derivative is a whole number, as in x$2")
	}
	order, ok := e.Int()
	if !ok {
		order = maxOrder + 1
	}
	ev.at = at.Pos()
	return checkOrder(order)
}

// side evaluates one side of an equation.
func (ev *evaluator) side(n syntax.Node) display.Value {
	v := ev.value(n)
	if is[sequence](v) {
		ev.wrongKind("one value", v, n)
	}
	return v
}
