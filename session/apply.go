package session

import (
	"slices"

	"odekernel/cas"
	"odekernel/display"
	"odekernel/session/syntax"
)

// A callable is a function that is about to be applied, perhaps differentiated:
// f, sin', D[1,2](G) or (x -> x^2).
type callable struct {
	name     string        // of a known or an arbitrary function, or else
	function display.Value // a function or an expression of the user's
	slots    []int         // the argument, from 0, of each derivative
}

func (ev *evaluator) call(n *syntax.Call) display.Value {
	callee := n.Callee
	if index, ok := callee.(*syntax.Index); ok && len(index.Args) == 1 {
		switch base := plainName(index.Base); {
		case slices.Contains(packages, base):
			callee = index.Args[0]
			if commandNamed(plainName(callee)) == nil {
				ev.unknownCommand(callee, plainName(callee))
			}
		case base == "log":
			return ev.arithmetic(n, func(e []cas.Expr) cas.Expr { return ev.k.Div(ev.k.Ln(e[0]), ev.k.Ln(e[1])) },
				ev.onlyArgument(n), index.Args[0])
		}
	}
	if cmd := commandNamed(plainName(callee)); cmd != nil {
		return ev.command(cmd, n)
	}
	if _, ok := ev.slotsOf(callee); ok {
		return ev.callable(n).value(ev, n)
	}
	f := ev.callable(callee)
	if name, ok := callee.(*syntax.Name); ok && f.name != "" && !isKnown(f.name) {
		ev.checkFunctionName(n, name)
		ev.checkArbitrary(n, name)
	}
	args := ev.spread(n.Args)
	ev.at = n.Span
	return f.apply(ev, n, args)
}

func (ev *evaluator) onlyArgument(n *syntax.Call) syntax.Node {
	if len(n.Args) != 1 {
		ev.fail(n, "%s takes one argument, not %d", ev.text(n.Callee), len(n.Args))
	}
	return n.Args[0]
}

// slotsOf reads the operators D, D[1,2] and (D@@2).
func (ev *evaluator) slotsOf(node syntax.Node) ([]int, bool) {
	isD := func(n syntax.Node) bool { return plainName(n) == "D" && ev.isFree("D") }
	switch n := node.(type) {
	case *syntax.Group:
		if b, ok := n.Inner.(*syntax.Binary); ok && b.Operator == syntax.Iterate && isD(b.Left) {
			return make([]int, ev.order(b.Right)), true
		}
	case *syntax.Index:
		if isD(n.Base) {
			return mapped(ev.spread(n.Args), func(arg argument) int {
				slot, ok := ev.expr(arg.value, arg).Int()
				if !ok || slot < 1 {
					ev.fail(arg, "the indices of D count the arguments from 1, as in D[1,2](G)(x, y)")
				}
				return slot - 1
			}), true
		}
	}
	return []int{0}, isD(node)
}

func (ev *evaluator) callable(node syntax.Node) callable {
	ev.k.Enter()
	defer ev.k.Leave()
	switch n := node.(type) {
	case *syntax.Name:
		f := callable{name: n.Text, slots: make([]int, checkOrder(n.Primes))}
		if ev.isBound(n.Text) {
			f.name, f.function = "", ev.lookup(n.Text)
			if alias, ok := nameOf(f.function); ok {
				f.name, f.function = alias, nil
			}
		} else if isReserved(n.Text) && !isKnown(n.Text) {
			ev.refuse(n, "%s is a name of the language. Call the function something else, such as f or J", n.Text)
		}
		return f
	case *syntax.Index:
		if name, ok := n.Base.(*syntax.Name); ok && !ev.isBound(name.Text) {
			return ev.callable(&syntax.Name{Span: n.Span, Text: ev.subscripted(n)})
		}
	case *syntax.Call:
		if slots, ok := ev.slotsOf(n.Callee); ok {
			return ev.operand(n, slots)
		}
	}
	return callable{function: ev.value(node)}
}

// operand returns the function that the operator D of n makes of its argument.
func (ev *evaluator) operand(n *syntax.Call, slots []int) callable {
	arg := ev.onlyArgument(n)
	f := ev.callable(arg)
	if f.name == "" && !is[display.Function](f.function) && plainName(arg) == "" {
		ev.refuse(n, "D applies to a function, as in D(y)(x). Write diff(%s, %s) for a derivative, D*(%[1]s) for a product",
			ev.text(arg), ev.roles.variable)
	}
	f.slots = append(f.slots, slots...)
	checkOrder(len(f.slots))
	return f
}

// value returns a callable that is not applied: D(y) is y', and sin is x -> sin(x).
func (f callable) value(ev *evaluator, at syntax.Node) display.Value {
	params := []cas.Expr{cas.Symbol("x")}
	switch user, ok := f.function.(display.Function); {
	case ok:
		params = user.Params
	case slices.ContainsFunc(f.slots, func(slot int) bool { return slot > 0 }):
		ev.fail(at, "give the arguments of the function too, as in D[2](G)(x, y)")
	case f.function != nil:
		return ev.differentiated(f.function, at, "", len(f.slots))
	case !isKnown(f.name):
		return ev.name(&syntax.Name{Span: at.Pos(), Text: f.name, Primes: len(f.slots)})
	}
	args := mapped(params, func(p cas.Expr) argument { return argument{at, display.Of(p)} })
	return display.Function{Params: params, Body: f.apply(ev, at, args)}
}

func (f callable) apply(ev *evaluator, at syntax.Node, args []argument) display.Value {
	orders := make([]int, len(args))
	for _, slot := range f.slots {
		if slot >= len(args) {
			ev.fail(at, "there is no argument number %d to differentiate by", slot+1)
		}
		orders[slot]++
	}
	if call, ok := at.(*syntax.Call); ok && len(args) > 1 && len(f.slots) > 0 {
		if _, primed := call.Callee.(*syntax.Name); primed {
			ev.refuse(at, "a prime does not say which argument is meant. Write D[1](G)(x, y) or diff(G(x, y), x)")
		}
	}
	switch {
	case f.function != nil:
		return ev.applyFunction(f.function, orders, at, args)
	case isKnown(f.name) && len(f.slots) == 0:
		return ev.applyKnown(f.name, at, args)
	case isKnown(f.name):
		plain := callable{name: f.name}
		return ev.applyFunction(plain.value(ev, at), orders, at, args)
	case len(args) == 0 || slices.ContainsFunc(args, func(a argument) bool { return digitsOf(a.value) == 0 && !is[display.Expression](a.value) }):
		ev.unknownCommand(at, f.name)
	}
	return display.Of(ev.k.Derivative(f.name, orders, ev.exprs(args)...))
}

func (ev *evaluator) exprs(args []argument) []cas.Expr {
	return mapped(args, func(a argument) cas.Expr { return ev.expr(a.value, a) })
}
