package cas

import (
	"fmt"
	"math/cmplx"

	"odekernel/cas/budget"
	"odekernel/cas/internal/numeric"
)

// The rows of the special functions. Arguments are Maple's, and definitions
// those of the NIST Digital Library of Mathematical Functions (DLMF). LegendreP
// and LegendreQ are Ferrers' functions, which are real between -1 and 1.

func specialFunctions() map[string]function {
	gaussian := func(sign, square int) func(*Context, *Atom) Expr {
		return ofArgument(func(k *Context, u Expr) Expr {
			return k.Div(k.Scale(k.Exp(k.Mul(Int(square), u, u)), 2*sign, 1), k.Sqrt(Pi))
		})
	}
	overArgument := func(name string) func(*Context, *Atom) Expr {
		return ofArgument(func(k *Context, u Expr) Expr { return k.Div(k.Call(name, u), u) })
	}
	airy := func(name string, value func(int, complex128) complex128) function {
		return function{maxArgs: 2, rewrite: airyRewrite(name), derivative: airyDerivative, value: indexed(value)}
	}
	bessel := func(name string, value func(nu, z complex128) complex128) function {
		return function{minArgs: 2, rewrite: besselRewrite(name), derivative: besselDerivative, value: binary(value)}
	}
	confluent := func(rewrite rewriteRule, value func(a, b, z complex128) complex128) function {
		return function{minArgs: 3, rewrite: rewrite, derivative: ladderDerivative, value: ternary(value)}
	}
	legendre := func(name string, value func(nu, mu, z complex128) complex128) function {
		return function{minArgs: 2, maxArgs: 3, rewrite: legendreRewrite(name), derivative: ladderDerivative,
			value: func(args []complex128) complex128 {
				if len(args) == 2 {
					return value(args[0], 0, args[1])
				}
				return value(args[0], args[1], args[2])
			}}
	}
	return map[string]function{
		"erf":  {odd: true, derivative: gaussian(1, -1), value: unary(numeric.Erf)},
		"erfi": {odd: true, derivative: gaussian(1, 1), value: unary(numeric.Erfi)},
		"erfc": {rewrite: oneAtZero, derivative: gaussian(-1, -1), value: unary(numeric.Erfc)},
		"Si":   {odd: true, derivative: overArgument("sin"), value: unary(numeric.Si)},
		"Shi":  {odd: true, derivative: overArgument("sinh"), value: unary(numeric.Shi)},
		"Ci":   {rewrite: singularAtZero("Ci"), derivative: overArgument("cos"), value: unary(numeric.Ci)},
		"Chi":  {rewrite: singularAtZero("Chi"), derivative: overArgument("cosh"), value: unary(numeric.Chi)},
		"Ei": {
			maxArgs: 2, rewrite: expIntegralRewrite, derivative: expIntegralDerivative,
			value: byArity(numeric.Ei, numeric.ExpIntegral),
		},
		"GAMMA": {
			maxArgs: 2, rewrite: gammaRewrite, derivative: gammaDerivative,
			value: byArity(numeric.Gamma, numeric.UpperGamma),
		},
		"LambertW": {
			maxArgs: 2, rewrite: lambertRewrite, value: indexed(numeric.LambertW),
			derivative: func(k *Context, a *Atom) Expr { return k.Div(a.self, k.mul(last(a.args), k.Add(one, a.self))) },
			exp:        func(k *Context, a *Atom) Expr { return k.Div(last(a.args), a.self) },
		},

		"AiryAi":     airy("AiryAi", numeric.AiryAi),
		"AiryBi":     airy("AiryBi", numeric.AiryBi),
		"BesselJ":    bessel("BesselJ", numeric.BesselJ),
		"BesselY":    bessel("BesselY", numeric.BesselY),
		"BesselI":    bessel("BesselI", numeric.BesselI),
		"BesselK":    bessel("BesselK", numeric.BesselK),
		"KummerM":    confluent(kummerMRewrite, numeric.KummerM),
		"KummerU":    confluent(kummerURewrite, numeric.KummerU),
		"WhittakerM": confluent(whittakerRewrite, numeric.WhittakerM),
		"WhittakerW": confluent(whittakerRewrite, numeric.WhittakerW),
		"LegendreP":  legendre("LegendreP", numeric.LegendreP),
		"LegendreQ":  legendre("LegendreQ", numeric.LegendreQ),
		"hypergeom": {
			minArgs: 2, maxArgs: mostHypergeomArgs, rewrite: hypergeomRewrite, derivative: ladderDerivative,
			value: func(args []complex128) complex128 {
				upper := 1 + int(real(args[0]))
				return numeric.Hypergeom(args[1:upper], args[upper:len(args)-1], last(args))
			},
		},
	}
}

const mostHypergeomArgs = 32

func last[T any](args []T) T { return args[len(args)-1] }

func binary(f func(a, z complex128) complex128) func([]complex128) complex128 {
	return func(args []complex128) complex128 { return f(args[0], args[1]) }
}

func ternary(f func(a, b, z complex128) complex128) func([]complex128) complex128 {
	return func(args []complex128) complex128 { return f(args[0], args[1], args[2]) }
}

func byArity(f func(z complex128) complex128, g func(a, z complex128) complex128) func([]complex128) complex128 {
	return func(args []complex128) complex128 {
		if len(args) == 1 {
			return f(args[0])
		}
		return g(args[0], args[1])
	}
}

// indexed serves a function whose first argument is an integer, 0 if left out.
func indexed(f func(int, complex128) complex128) func([]complex128) complex128 {
	return byArity(func(z complex128) complex128 { return f(0, z) }, func(n, z complex128) complex128 {
		if n != complex(float64(int32(real(n))), 0) {
			return cmplx.NaN()
		}
		return f(int(real(n)), z)
	})
}

// failSingular abandons a computation that needs a function at a singular point.
func failSingular(name string, at Expr) {
	budget.Fail(fmt.Errorf("%s is singular at %s: %w", name, at, ErrDivisionByZero))
}

func airyDerivative(k *Context, a *Atom) Expr {
	if len(a.args) == 1 {
		return k.Call(a.name, one, a.args[0])
	}
	return k.Call(a.name, k.Add(a.args[0], one), a.args[1])
}

// besselDerivative steps down from the orders nu + 1, nu + 2, ... and else up,
// so that repeated derivatives stay within two functions (DLMF 10.6.2, 10.29.2).
func besselDerivative(k *Context, a *Atom) Expr {
	nu, z := a.args[0], a.args[1]
	for _, term := range k.Terms(nu) {
		if term.isRational() && k.Sub(term, one).LeadSign() >= 0 {
			lower := k.Call(a.name, k.Sub(nu, one), z)
			if a.name == "BesselK" {
				lower = lower.Neg()
			}
			return k.Sub(lower, k.Div(k.mul(nu, a.self), z))
		}
	}
	return ladderDerivative(k, a)
}

func expIntegralDerivative(k *Context, a *Atom) Expr {
	z := last(a.args)
	if len(a.args) == 1 {
		return k.Div(k.Exp(z), z)
	}
	return k.Div(k.Sub(k.mul(k.Sub(a.args[0], one), a.self), k.Exp(z.Neg())), z)
}

// gammaDerivative leaves the derivative of the complete function as GAMMA'(z).
func gammaDerivative(k *Context, a *Atom) Expr {
	z := last(a.args)
	if len(a.args) == 1 {
		return k.Derivative(a.name, []int{1}, z)
	}
	return k.mul(k.Pow(z, k.Sub(a.args[0], one)), k.Exp(z.Neg())).Neg()
}
