// Package castest lets the tests of the packages below the cell language write
// expressions as text. It reads only the plain notation that answers are printed in.
package castest

import (
	"context"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"odekernel/cas"
)

// Context returns a strict context with a full budget.
func Context() *cas.Context { return cas.NewContext(context.Background()) }

var (
	token   = regexp.MustCompile(`\d+\.?\d*|[A-Za-z_]\w*'*|\S`)
	binding = map[string]int{"=": 1, "+": 2, "-": 2, "*": 3, "/": 3, "^": 5}
)

// Parse returns the value of text; an equation gives lhs - rhs. It panics on bad syntax.
func Parse(k *cas.Context, text string) cas.Expr {
	p := parser{k, token.FindAllString(text, -1)}
	e := p.expression(0)
	p.expect("")
	return e
}

type parser struct {
	k      *cas.Context
	tokens []string
}

func (p *parser) peek() string {
	if len(p.tokens) == 0 {
		return ""
	}
	return p.tokens[0]
}

func (p *parser) take() string {
	next := p.peek()
	p.tokens = p.tokens[min(1, len(p.tokens)):]
	return next
}

func (p *parser) expect(want string) {
	if got := p.take(); got != want {
		panic(fmt.Sprintf("castest: expected %q, found %q", want, got))
	}
}

func (p *parser) expression(floor int) cas.Expr {
	left := p.operand()
	for binding[p.peek()] > floor {
		switch op := p.take(); op {
		case "+":
			left = p.k.Add(left, p.expression(binding[op]))
		case "-", "=":
			left = p.k.Sub(left, p.expression(binding[op]))
		case "*":
			left = p.k.Mul(left, p.expression(binding[op]))
		case "/":
			left = p.k.Div(left, p.expression(binding[op]))
		default:
			left = p.k.Pow(left, p.expression(binding["*"]))
		}
	}
	return left
}

func (p *parser) list(open, end string) []cas.Expr {
	p.expect(open)
	var items []cas.Expr
	for p.peek() != end {
		if len(items) > 0 {
			p.expect(",")
		}
		items = append(items, p.expression(0))
	}
	p.expect(end)
	return items
}

func (p *parser) operand() cas.Expr {
	if p.peek() == "(" {
		return p.list("(", ")")[0]
	}
	word := p.take()
	if number, ok := new(big.Rat).SetString(word); ok {
		return cas.Rat(number)
	}
	switch {
	case word == "-":
		return p.expression(binding["*"]).Neg()
	case word == "I":
		return cas.I
	case word == "D" && p.peek() == "[":
		return p.partial()
	case word == "Intat":
		return p.integralAt()
	case word == "hypergeom":
		return p.hypergeom()
	case p.peek() != "(":
		return cas.Symbol(word)
	}
	name, args := strings.TrimRight(word, "'"), p.list("(", ")")
	if _, _, known := cas.Arity(name); known {
		return p.k.Call(name, args...)
	}
	if name == "Int" {
		return p.k.Integral(args[0], args[1])
	}
	orders := make([]int, len(args))
	orders[0] = len(word) - len(name)
	return p.k.Derivative(name, orders, args...)
}

func (p *parser) partial() cas.Expr {
	slots := p.list("[", "]")
	name, _ := p.list("(", ")")[0].Name()
	args := p.list("(", ")")
	orders := make([]int, len(args))
	for _, slot := range slots {
		i, _ := slot.Int()
		orders[i-1]++
	}
	return p.k.Derivative(name, orders, args...)
}

func (p *parser) integralAt() cas.Expr {
	p.expect("(")
	integrand := p.expression(0)
	p.expect(",")
	dummy := cas.Symbol(p.take())
	return p.k.IntegralAt(integrand, dummy, p.list("=", ")")[0])
}

func (p *parser) hypergeom() cas.Expr {
	p.expect("(")
	upper := p.list("[", "]")
	p.expect(",")
	lower := p.list("[", "]")
	return p.k.Call("hypergeom", slices.Concat([]cas.Expr{cas.Int(len(upper))}, upper, lower, p.list(",", ")"))...)
}
