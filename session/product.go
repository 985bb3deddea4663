package session

import (
	"slices"
	"strings"
	"unicode/utf8"

	"odekernel/cas"
	"odekernel/display"
	"odekernel/session/syntax"
)

// This file reads products that are written without a sign. Where two readings
// are plausible it chooses neither, and the error shows how to write each.

func (ev *evaluator) product(at syntax.Node, written []syntax.Factor) display.Value {
	factors := ev.regroup(written)
	nodes := make([]syntax.Node, len(factors))
	for i, f := range factors {
		if nodes[i] = f.Node; f.Join == syntax.Beside {
			ev.checkBeside(factors[:i], f.Node)
		}
	}
	return ev.arithmetic(at, func(es []cas.Expr) cas.Expr {
		for i, f := range factors {
			if f.Join == syntax.Over {
				ev.at = f.Node.Pos()
				es[i] = ev.k.Inv(es[i])
			}
		}
		ev.at = at.Pos()
		return ev.k.Mul(es...)
	}, nodes...)
}

// regroup splits the calls that are products, x(x + 1), and joins the products
// that are calls, sin^2(x).
func (ev *evaluator) regroup(written []syntax.Factor) []syntax.Factor {
	factors := make([]syntax.Factor, 0, len(written))
	for _, f := range written {
		if parts := ev.split(f.Node); parts != nil {
			parts[0].Join = f.Join
			factors = append(factors, parts...)
			continue
		}
		if last := len(factors) - 1; f.Join == syntax.Beside {
			if call, ok := ev.powerOfCall(factors[last].Node, f.Node); ok {
				factors[last].Node = call
				continue
			}
		}
		factors = append(factors, f)
	}
	return factors
}

// split returns the two factors of x(x + 1) or x(x + 1)^2, and nil for any
// node that is not such a product.
func (ev *evaluator) split(node syntax.Node) []syntax.Factor {
	switch n := node.(type) {
	case *syntax.Call:
		if ev.multiplies(n) {
			return []syntax.Factor{{Node: n.Callee}, {Join: syntax.Beside, Node: &syntax.Group{Span: n.Parens, Inner: n.Args[0]}}}
		}
	case *syntax.Power:
		if call, ok := n.Base.(*syntax.Call); ok {
			if parts := ev.split(call); parts != nil {
				parts[1].Node = &syntax.Power{Span: call.Parens.To(n), Base: parts[1].Node, Exponent: n.Exponent}
				return parts
			}
		}
	case *syntax.Negation:
		if parts := ev.split(n.Operand); parts != nil {
			parts[0].Node = &syntax.Negation{Span: n.To(parts[0].Node), Operand: parts[0].Node}
			return parts
		}
	}
	return nil
}

// multiplies reports whether name(arg) is the product name*(arg).
func (ev *evaluator) multiplies(n *syntax.Call) bool {
	callee, ok := n.Callee.(*syntax.Name)
	if !ok || len(n.Args) != 1 {
		return false
	}
	name, arg := callee.Text, n.Args[0]
	_, isSum := arg.(*syntax.Sum)
	_, doubled := arg.(*syntax.Group)
	switch {
	case name == "Pi" || name == "pi" || strings.HasPrefix(name, "_C") && isDigits(name[2:]):
		return true
	case name == "I":
		return isSum
	case doubled || isReserved(name):
		return false
	case ev.isBound(name):
		_, isExpression := ev.asExpr(ev.session.bindings[name].value)
		return isExpression && isSum && ev.isConstant(name)
	case ev.locals[name]:
		return callee.Primes == 0 && plainName(arg) == "" && !isNumber(arg)
	case name == ev.roles.unknown || ev.roles.primed[name] || name == "y" && ev.roles.variable != "y":
		return ev.unknownMultiplies(n, callee, isSum)
	case callee.Primes > 0:
		return false
	case name == ev.roles.variable && len(ev.roles.primed) > 0:
		return true
	}
	return (name == ev.roles.variable || name == "x") && (isSum || holdsName(arg, name) || plainName(arg) == "" && ev.holdsRole(arg))
}

func isNumber(n syntax.Node) bool {
	_, ok := n.(*syntax.Number)
	return ok
}

// isConstant reports whether a bound name holds neither the variable nor the unknown.
func (ev *evaluator) isConstant(name string) bool {
	e, _ := ev.asExpr(ev.lookup(name))
	return !e.Has(cas.Symbol(ev.roles.variable), cas.Symbol(ev.roles.unknown))
}

func (ev *evaluator) holdsRole(n syntax.Node) bool {
	return holdsName(n, ev.roles.variable) || holdsName(n, ev.roles.unknown)
}

// unknownMultiplies tells y(1 - y) from y(0), and refuses y(x - 1).
func (ev *evaluator) unknownMultiplies(n *syntax.Call, callee *syntax.Name, isSum bool) bool {
	name, arg := callee.Text, n.Args[0]
	certain := name == "y" || ev.roles.primed[name]
	if holdsName(arg, name) || mentionsName(arg, name) && (certain || isSum && !isFunctionLetter(name)) {
		return true
	}
	if certain && plainName(arg) == "" && (holdsName(arg, ev.roles.variable) || name != "x" && holdsName(arg, "x")) {
		ev.refuse(n, "%s could be a product or %s at another point. Write %s*(%s) for the product; delay equations are not supported",
			ev.text(n), name, ev.text(callee), ev.text(arg))
	}
	return false
}

func isFunctionLetter(name string) bool { return len(name) == 1 && strings.Contains("fghFGH", name) }

// checkArbitrary refuses the calls of an arbitrary function that may be products.
func (ev *evaluator) checkArbitrary(n *syntax.Call, callee *syntax.Name) {
	if len(n.Args) != 1 || callee.Primes > 0 || isFunctionLetter(callee.Text) {
		return
	}
	arg := n.Args[0]
	_, isSum := arg.(*syntax.Sum)
	if isSum && utf8.RuneCountInString(ev.text(callee)) == 1 {
		ev.refuse(n, "%s could be a product or a function. Write %s*(%s) for the product, %[2]s((%[3]s)) for the function",
			ev.text(n), ev.text(callee), ev.text(arg))
	}
	if callee.End < n.Parens.Start && plainName(arg) == "" && !isNumber(arg) {
		ev.refuse(n, "%s could be a product or a function. Write %s*(%s) for the product, %[2]s(%[3]s) for the function",
			ev.text(n), ev.text(callee), ev.text(arg))
	}
	if isSum && looksConstant(callee.Text) {
		ev.remark("Here `[[0]]` is an arbitrary function; for a product write `[[0]]*(...)`.", display.Text(callee.Text))
	}
}

// looksConstant reports whether a name such as mu or k1 is more often a constant than a function.
func looksConstant(name string) bool {
	if isGreek(name) {
		return !strings.EqualFold(name, "phi") && !strings.EqualFold(name, "psi")
	}
	return isLetters(name[:1]) && !isFunctionLetter(name[:1]) && (isDigits(name[1:]) || strings.HasPrefix(name[1:], "_"))
}

// powerOfCall reads sin^2(x), which is parsed as sin^2 beside (x).
func (ev *evaluator) powerOfCall(left, right syntax.Node) (syntax.Node, bool) {
	power, isPower := left.(*syntax.Power)
	group, isGroup := right.(*syntax.Group)
	if !isPower || !isGroup || !ev.isFunction(plainName(power.Base)) {
		return nil, false
	}
	name, arg, at := plainName(power.Base), ev.text(group.Inner), power.To(group)
	if exponent, _ := ev.expression(power.Exponent).Int(); exponent == -1 {
		inverse := "its inverse by name"
		if isKnown("arc" + name) {
			inverse = "arc" + name + "(" + arg + ")"
		}
		ev.refuse(at, "%s could be an inverse or a reciprocal. Write %s, or 1/%s(%s)", ev.text(at), inverse, name, arg)
	}
	call := &syntax.Call{Span: at, Callee: power.Base, Args: []syntax.Node{group.Inner}, Parens: group.Span}
	return &syntax.Power{Span: at, Base: call, Exponent: power.Exponent}, true
}

// isFunction reports whether a name is a known function or is bound to a function.
func (ev *evaluator) isFunction(name string) bool {
	return isKnown(name) || ev.isBound(name) && is[display.Function](ev.session.bindings[name].value)
}

// checkBeside refuses a factor that follows others without a sign, if that is unclear.
func (ev *evaluator) checkBeside(before []syntax.Factor, next syntax.Node) {
	last := before[len(before)-1]
	left, right := last.Node, next
	if negation, ok := left.(*syntax.Negation); ok {
		left = negation.Operand
	}
	both := left.Pos().To(right)
	head := left
	power, isPower := left.(*syntax.Power)
	if isPower {
		head = power.Base
	}
	switch name := plainName(head); {
	case ev.isFunction(name):
		ev.refuse(both, "a function takes its argument in parentheses. Write %s(%s)%s",
			name, ev.text(right), ev.text(syntax.Span{Start: head.Pos().End, End: left.Pos().End}))
	case commandNamed(name) != nil:
		ev.refuse(both, "%s is a command and takes its arguments in parentheses: %s", name, commandNamed(name).forms[0])
	case slices.Contains(foreignWords, name) && ev.isFree(name):
		ev.refuse(left, "%s is not part of this language, whose statements are expressions and name := value. Try help()", name)
	case isNumber(right):
		ev.refuse(both, "an operator is missing before %s. Write %s*%[1]s or %[2]s^%[1]s", ev.text(right), ev.text(left))
	case last.Join == syntax.Over:
		numerator := ev.text(before[0].Node.Pos().To(before[len(before)-2].Node))
		ev.refuse(both, "it is not clear whether %s is in the denominator. Write %s/(%s*%[1]s) or (%[2]s/%[3]s)*%[1]s",
			ev.text(right), numerator, ev.text(last.Node))
	case isPower && left.Pos().End == right.Pos().Start:
		ev.checkAfterPower(power, right)
	}
}

// checkAfterPower refuses e^2x and y^2(x), but lets x^2y be x^2*y.
func (ev *evaluator) checkAfterPower(power *syntax.Power, right syntax.Node) {
	base, exponent, both := ev.text(power.Base), ev.text(power.Exponent), power.To(right)
	if !strings.HasSuffix(exponent, ")") && (plainName(power.Base) == "e" || isNumber(power.Base)) {
		ev.refuse(both, "it is not clear where the exponent ends. Write %s^(%s*%s) or %[1]s^%[2]s*%[3]s", base, exponent, ev.text(right))
	}
	name, isName := power.Base.(*syntax.Name)
	if group, ok := right.(*syntax.Group); ok && isName && name.Text != ev.roles.variable && plainName(group.Inner) != "" {
		ev.refuse(both, "%s could be a product or the power of a function. Write %s*%s or %s%s^%s",
			ev.text(both), ev.text(power), ev.text(group.Inner), base, ev.text(group), strings.TrimPrefix(exponent, "^"))
	}
}

// bracketedOrders gives the orders of derivatives that textbooks write as y^(4).
var bracketedOrders = map[string]int{"2": 2, "3": 3, "4": 4, "5": 5, "6": 6, "7": 7, "8": 8, "9": 9, "iv": 4, "IV": 4, "vi": 6}

// checkPower refuses the powers that have a second reading.
func (ev *evaluator) checkPower(n *syntax.Power) {
	base := plainName(n.Base)
	if parts := ev.split(n.Exponent); parts != nil {
		ev.refuse(n, "it is not clear where the exponent ends. Write %s^(%s*%s) or %[1]s^%[2]s*%[3]s",
			ev.text(n.Base), ev.text(parts[0].Node), ev.text(parts[1].Node))
	}
	if call, ok := n.Exponent.(*syntax.Call); ok && ev.isFunction(base) {
		ev.refuse(n, "put the exponent after the argument: %s%s^%s", base, ev.text(call.Parens), ev.text(call.Callee))
	}
	if group, ok := n.Exponent.(*syntax.Group); ok && base == ev.roles.unknown && ev.roles.equation && ev.isFree(base) {
		switch order := bracketedOrders[ev.text(group.Inner)]; {
		case order == 2:
			ev.remark("Here `[[0]]^(2)` is a square; the second derivative is `[[0]]''`.", display.Text(base))
		case order > 2:
			ev.refuse(n, "%s could be a power or a derivative. Write %s^%s or %[2]s%[4]s",
				ev.text(n), base, ev.text(group.Inner), strings.Repeat("'", order))
		}
	}
	if base == "E" && ev.isFree(base) && ev.holdsRole(n.Exponent) {
		ev.remark("Here `E` is a parameter; the exponential function is `exp(u)` or `e^u`.")
	}
}
