package session

import (
	"reflect"
	"slices"

	"odekernel/cas"
	"odekernel/cas/budget"
	"odekernel/display"
	"odekernel/session/syntax"
)

// maxParts limits the items of a value, counted through all its lists.
const maxParts = 200_000

// A sequence is a, b, c. Inside a list or a call it stands for its items.
type sequence struct{ display.List }

// items returns the items of a list, a set or a sequence.
func items(v display.Value) ([]display.Value, bool) {
	switch v := v.(type) {
	case display.List:
		return v.Items, true
	case display.Set:
		return v.Items, true
	case sequence:
		return v.Items, true
	}
	return nil, false
}

// itemsOrSelf returns the items of a collection, or else the value alone.
func itemsOrSelf(v display.Value) []display.Value {
	if all, ok := items(v); ok {
		return all
	}
	return []display.Value{v}
}

// oneOrList returns none, the only value, or a list.
func oneOrList(values []display.Value) display.Value {
	switch len(values) {
	case 0:
		return display.None{}
	case 1:
		return values[0]
	}
	return display.List{Items: values}
}

func equation(lhs, rhs cas.Expr) display.Value {
	return display.Equation{Lhs: display.Of(lhs), Rhs: display.Of(rhs)}
}

func values(es []cas.Expr) []display.Value { return mapped(es, display.Of) }

func mapped[A, B any](in []A, f func(A) B) []B {
	out := make([]B, len(in))
	for i, item := range in {
		out[i] = f(item)
	}
	return out
}

// set returns the set of the given items, each where it first occurs.
func (ev *evaluator) set(all []display.Value) display.Value {
	seen := map[uint64][]display.Value{}
	return display.Set{Items: slices.DeleteFunc(all, func(item display.Value) bool {
		var hash uint64
		for _, e := range ev.leaves(item) {
			hash = hash*31 + e.Hash()
		}
		if slices.ContainsFunc(seen[hash], func(other display.Value) bool { return ev.same(item, other) }) {
			return true
		}
		seen[hash] = append(seen[hash], item)
		return false
	})}
}

// same reports whether two values have the same shape and the same expressions.
func (ev *evaluator) same(a, b display.Value) bool {
	shape := func(v display.Value) display.Value {
		return ev.transform(v, func(display.Expression) display.Value { return display.None{} })
	}
	return slices.EqualFunc(ev.leaves(a), ev.leaves(b), cas.Expr.Equal) && reflect.DeepEqual(shape(a), shape(b))
}

// transform returns v with f applied to each expression in it.
func (ev *evaluator) transform(v display.Value, f func(display.Expression) display.Value) display.Value {
	ev.k.Enter()
	defer ev.k.Leave()
	each := func(item display.Value) display.Value { return ev.transform(item, f) }
	switch v := v.(type) {
	case display.Expression:
		return f(v)
	case display.Equation:
		return display.Equation{Lhs: each(v.Lhs), Rhs: each(v.Rhs)}
	case display.Range:
		return display.Range{From: each(v.From), To: each(v.To)}
	case display.List:
		return display.List{Items: mapped(v.Items, each)}
	case display.Set:
		return display.Set{Items: mapped(v.Items, each)}
	case sequence:
		return sequence{display.List{Items: mapped(v.Items, each)}}
	case display.Function:
		return display.Function{Params: v.Params, Body: each(v.Body)}
	case display.Series:
		return ev.transformSeries(v, f)
	}
	return v
}

// rewrite returns v with f applied to each expression, whose style is kept.
func (ev *evaluator) rewrite(v display.Value, f func(cas.Expr) cas.Expr) display.Value {
	return ev.transform(v, func(e display.Expression) display.Value {
		e.Expr = f(e.Expr)
		return e
	})
}

// leaves returns the expressions in a value.
func (ev *evaluator) leaves(v display.Value) []cas.Expr {
	if e, ok := v.(display.Expression); ok {
		return []cas.Expr{e.Expr}
	}
	var all []cas.Expr
	ev.transform(v, func(e display.Expression) display.Value {
		all = append(all, e.Expr)
		return e
	})
	return all
}

// checkParts refuses a collection with too many items at all depths together.
func (ev *evaluator) checkParts(v display.Value) display.Value {
	parts := 0
	var count func(display.Value)
	count = func(v display.Value) {
		ev.k.Enter()
		defer ev.k.Leave()
		if parts++; parts > maxParts {
			budget.Exceed("items in a value", maxParts)
		}
		inner, _ := items(v)
		switch v := v.(type) {
		case display.Equation:
			inner = []display.Value{v.Lhs, v.Rhs}
		case display.Function:
			inner = []display.Value{v.Body}
		}
		for _, item := range inner {
			count(item)
		}
	}
	count(v)
	return v
}

// asExpr returns the expression that a value stands for, if any. A decimal
// stands for the digits that it shows.
func (ev *evaluator) asExpr(v display.Value) (cas.Expr, bool) {
	switch v := v.(type) {
	case display.Expression:
		return v.Expr, true
	case display.Decimal:
		return ev.rounded(v.Value, v.Digits), true
	}
	return cas.Expr{}, false
}

// expr returns the expression that the node at has given as v, or fails.
func (ev *evaluator) expr(v display.Value, at syntax.Node) cas.Expr {
	e, ok := ev.asExpr(v)
	if !ok {
		ev.wrongKind("an expression", v, at)
	}
	return e
}

func (ev *evaluator) wrongKind(needed string, v display.Value, at syntax.Node) {
	if is[display.None](v) {
		ev.fail(at, "%s is needed here, but the value is none: the search that gave it found nothing", needed)
	}
	ev.fail(at, "%s is needed here, but %s is %s", needed, ev.text(at), describe(v))
}

// zeroSide returns what an equation says is zero. An expression e means e = 0.
func (ev *evaluator) zeroSide(v display.Value, at syntax.Node) cas.Expr {
	if eq, ok := v.(display.Equation); ok {
		return ev.k.Sub(ev.expr(eq.Lhs, at), ev.expr(eq.Rhs, at))
	}
	e, ok := ev.asExpr(v)
	if !ok {
		ev.wrongKind("an equation", v, at)
	}
	return e
}

// describe names the kind of a value, with what to do to get an expression.
func describe(v display.Value) string {
	switch v.(type) {
	case display.Equation:
		return "an equation. Take a side of it with lhs or rhs"
	case display.List:
		return "a list. Take an item with [1]; to group, use parentheses"
	case display.Set:
		return "a set. Take an item with [1]; to group, use parentheses"
	case sequence:
		return "a sequence. Take an item with [1]"
	case display.Function:
		return "a function. Give it an argument in parentheses, as in sin(x)"
	case display.Range:
		return "a range"
	case display.Series:
		return "a series. Drop its order term with convert(%, polynom)"
	case display.None:
		return "none"
	case display.Expression, display.Decimal:
		return "an expression"
	}
	return "text"
}

// nameOf returns the name that a value is, if it is one.
func nameOf(v display.Value) (string, bool) {
	if e, ok := v.(display.Expression); ok {
		return e.Expr.Name()
	}
	return "", false
}

// combine applies op to the operands, side by side if some are equations.
func (ev *evaluator) combine(operands []display.Value, nodes []syntax.Node, op func([]cas.Expr) cas.Expr) display.Value {
	ev.k.Enter()
	defer ev.k.Leave()
	part := func(pick func(display.Value) display.Value) display.Value {
		ev.k.Step(len(operands))
		return ev.combine(mapped(operands, pick), nodes, op)
	}
	if slices.ContainsFunc(operands, is[display.Equation]) {
		return display.Equation{Lhs: part(leftSide), Rhs: part(rightSide)}
	}
	es, digits := make([]cas.Expr, len(operands)), 0
	for i, operand := range operands {
		es[i] = ev.expr(operand, nodes[i])
		digits = max(digits, digitsOf(operand))
	}
	result := op(es)
	if digits > 0 {
		return ev.approximate(result, digits)
	}
	return display.Of(result)
}

func is[T display.Value](v display.Value) bool {
	_, ok := v.(T)
	return ok
}

func leftSide(v display.Value) display.Value {
	if eq, ok := v.(display.Equation); ok {
		return eq.Lhs
	}
	return v
}

func rightSide(v display.Value) display.Value {
	if eq, ok := v.(display.Equation); ok {
		return eq.Rhs
	}
	return v
}

// digitsOf returns the digits to which a value is shown, or 0 if it is exact.
func digitsOf(v display.Value) int {
	switch v := v.(type) {
	case display.Decimal:
		return v.Digits
	case display.Expression:
		return v.Digits
	}
	return 0
}
