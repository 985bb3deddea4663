package session

import (
	"fmt"
	"math/big"

	"odekernel/cas"
	"odekernel/cas/budget"
	"odekernel/display"
	"odekernel/session/syntax"
)

// synonyms gives the known functions under the other names that people use.
var synonyms = map[string]string{
	"log": "ln", "sign": "signum", "sgn": "signum", "cosec": "csc", "cosech": "csch", "tg": "tan", "ctg": "cot", "arctg": "arctan",
	"asin": "arcsin", "acos": "arccos", "atan": "arctan", "acot": "arccot",
	"asinh": "arcsinh", "acosh": "arccosh", "atanh": "arctanh", "acoth": "arccoth",
	"arsinh": "arcsinh", "arcosh": "arccosh", "artanh": "arctanh", "arcoth": "arccoth",
}

// derived gives the functions of one argument that are written through others.
var derived = map[string]func(k *cas.Context, u cas.Expr) cas.Expr{
	"log10":     func(k *cas.Context, u cas.Expr) cas.Expr { return k.Div(k.Ln(u), k.Ln(cas.Int(10))) },
	"log2":      func(k *cas.Context, u cas.Expr) cas.Expr { return k.Div(k.Ln(u), k.Ln(cas.Int(2))) },
	"arcsec":    func(k *cas.Context, u cas.Expr) cas.Expr { return k.Call("arccos", k.Inv(u)) },
	"arccsc":    func(k *cas.Context, u cas.Expr) cas.Expr { return k.Call("arcsin", k.Inv(u)) },
	"arcsech":   func(k *cas.Context, u cas.Expr) cas.Expr { return k.Call("arccosh", k.Inv(u)) },
	"arccsch":   func(k *cas.Context, u cas.Expr) cas.Expr { return k.Call("arcsinh", k.Inv(u)) },
	"factorial": factorial,
}

func factorial(k *cas.Context, u cas.Expr) cas.Expr {
	n, ok := u.Int()
	if !ok || n < 0 {
		return k.Call("GAMMA", k.Add(u, cas.Int(1)))
	}
	budget.Bits(min(n, budget.MaxBits) * big.NewInt(int64(n)).BitLen())
	k.Step(n)
	return cas.Rat(new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(n))))
}

// isKnown reports whether a name is a known function, under any of its names.
func isKnown(name string) bool {
	if len(name) < 2 {
		return false
	}
	_, _, known := cas.Arity(name)
	return known || synonyms[name] != "" || derived[name] != nil
}

func (ev *evaluator) applyKnown(name string, at syntax.Node, args []argument) display.Value {
	if standard, ok := synonyms[name]; ok {
		name = standard
	}
	if name == "hypergeom" {
		return ev.hypergeom(at, args)
	}
	least, most, apply := 1, 1, func(e []cas.Expr) cas.Expr { return derived[name](ev.k, e[0]) }
	if derived[name] == nil {
		least, most, _ = cas.Arity(name)
		apply = func(e []cas.Expr) cas.Expr { return ev.k.Call(name, e...) }
	}
	if len(args) < least || len(args) > most {
		ev.fail(at, "%s takes %s, not %d", name, countedRange(least, most), len(args))
	}
	nodes := mapped(args, func(a argument) syntax.Node { return a.Node })
	return ev.combine(mapped(args, func(a argument) display.Value { return a.value }), nodes, apply)
}

func (ev *evaluator) hypergeom(at syntax.Node, args []argument) display.Value {
	if len(args) != 3 || !is[display.List](args[0].value) || !is[display.List](args[1].value) {
		ev.fail(at, "hypergeom takes two lists and an expression, as in hypergeom([a, b], [c], x)")
	}
	upper, lower := ev.exprs(args[0].items()), ev.exprs(args[1].items())
	flat := append(append([]cas.Expr{cas.Int(len(upper))}, upper...), lower...)
	return display.Of(ev.k.Call("hypergeom", append(flat, ev.expr(args[2].value, args[2]))...))
}

func countedRange(least, most int) string {
	if least == most {
		return counted(least, "argument")
	}
	return fmt.Sprintf("%d to %d arguments", least, most)
}
