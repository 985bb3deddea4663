package cas

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"odekernel/cas/budget"
)

// The special functions at special arguments, and where they are polynomials.

// A rewriteRule gives the value of a function, if that is not an atom of it.
type rewriteRule = func(k *Context, args []Expr) (Expr, bool)

// greatestExpansion bounds the degree of the polynomials that are written out.
const greatestExpansion = 100

// natural returns e if it is an integer from 0 to greatestExpansion.
func natural(e Expr) (int, bool) {
	n, ok := e.Int()
	return n, ok && 0 <= n && n <= greatestExpansion
}

func isGammaPole(e Expr) bool {
	return e.IsZero() || e.isRational() && e.den.isOne() && e.LeadSign() < 0
}

func oneAtZero(_ *Context, args []Expr) (Expr, bool) { return one, args[0].IsZero() }

func singularAtZero(name string) rewriteRule {
	return func(_ *Context, args []Expr) (Expr, bool) {
		if last(args).IsZero() {
			failSingular(name, Expr{})
		}
		return Expr{}, false
	}
}

func expIntegralRewrite(k *Context, args []Expr) (Expr, bool) {
	n, z := args[0], last(args)
	switch {
	case len(args) == 1:
	case isGammaPole(n):
		return k.mul(k.Pow(z, k.Sub(n, one)), k.Call("GAMMA", k.Sub(one, n), z)), true
	case z.IsZero() && (!n.isRational() || k.Sub(n, one).LeadSign() > 0):
		return k.Inv(k.Sub(n, one)), true
	}
	return singularAtZero("Ei")(k, args)
}

func gammaRewrite(k *Context, args []Expr) (Expr, bool) {
	const greatestFactorial = 100_000
	a, z := args[0], last(args)
	if len(args) == 2 {
		if n, ok := natural(k.Sub(a, one)); ok && !z.IsZero() {
			return k.raiseGamma(k.Exp(z.Neg()), []Expr{one, z}, n), true
		}
		if z.IsZero() {
			return k.Call("GAMMA", a), true
		}
		return Expr{}, false
	}
	if isGammaPole(a) {
		failSingular("GAMMA", a)
	}
	if n, ok := a.Int(); ok && n <= greatestFactorial {
		k.Step(50 * n)
		return Rat(new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(n-1)))), true
	}
	half := Frac(1, 2)
	if n, ok := natural(k.Sub(a, half)); ok {
		return k.raiseGamma(k.Sqrt(Pi), []Expr{half}, n), true
	}
	if n, ok := natural(k.Sub(half, a)); ok {
		return k.Div(k.Sqrt(Pi), k.raiseGamma(one, args, n)), true
	}
	return Expr{}, false
}

// raiseGamma returns GAMMA(a + n) or GAMMA(a + n, z) from its value for n = 0 (DLMF 8.8.2).
func (k *Context) raiseGamma(value Expr, args []Expr, n int) Expr {
	for j := range n {
		a := k.Add(args[0], Int(j))
		if value = k.mul(a, value); len(args) == 2 {
			value = k.Add(value, k.mul(k.Pow(args[1], a), k.Exp(args[1].Neg())))
		}
	}
	return value
}

func lambertRewrite(k *Context, args []Expr) (Expr, bool) {
	z := last(args)
	switch {
	case len(args) == 2 && args[0].IsZero():
		return k.Call("LambertW", z), true
	case len(args) == 2:
		return singularAtZero("LambertW")(k, args)
	case z.IsZero():
		return z, true
	}
	// LambertW(w*exp(w)) is w for a number w >= -1, and for any w in a formal context.
	var exponent []Expr
	for _, a := range z.atoms {
		exponent = append(exponent, k.Scale(a.logarithm, z.num[0].Mono.Degree(a.key)-z.den.unit.Mono.Degree(a.key), 1))
	}
	w := k.Add(exponent...)
	inDomain := w.isRational() && k.Add(w, one).LeadSign() >= 0 || k.formal && !w.IsNumber()
	return w, inDomain && k.mul(w, k.Exp(w)).Equal(z)
}

// airyRewrite lowers the n-th derivative to the first (DLMF 9.2.1), and gives
// the values at 0 (DLMF 9.2.3 to 9.2.6).
func airyRewrite(name string) rewriteRule {
	return func(k *Context, args []Expr) (Expr, bool) {
		z, n := last(args), 0
		if len(args) == 2 {
			var ok bool
			if n, ok = natural(args[0]); !ok {
				budget.Fail(fmt.Errorf("%s(n, z) is the n-th derivative, for an integer n from 0 to %d", name, greatestExpansion))
			}
		}
		switch {
		case n == 0 && len(args) == 2:
			return k.Call(name, z), true
		case n > 1:
			jets := []Expr{{}, k.Call(name, z), k.Call(name, one, z)} // jets[j + 1] is the j-th derivative
			for j := range n - 1 {
				jets = append(jets, k.Add(k.mul(z, jets[j+1]), k.Scale(jets[j], j, 1)))
			}
			return last(jets), true
		case !z.IsZero():
			return Expr{}, false
		}
		value := k.Inv(k.mul(k.Pow(Int(3), Frac(2, 3)), k.Call("GAMMA", Frac(2, 3))))
		if n == 1 { // from the Wronskian
			value = k.Inv(k.Mul(Int(-2), Pi, k.Sqrt(Int(3)), value))
		}
		if name == "AiryBi" {
			value = k.Mul(Int(1-2*n), k.Sqrt(Int(3)), value)
		}
		return value, true
	}
}

func besselRewrite(name string) rewriteRule {
	oscillates, regular := name == "BesselJ" || name == "BesselY", name == "BesselJ" || name == "BesselI"
	return func(k *Context, args []Expr) (Expr, bool) {
		nu, z := args[0], args[1]
		n, isInteger := nu.Int()
		switch {
		case isInteger && n < 0 && oscillates && n%2 != 0:
			return k.Call(name, nu.Neg(), z).Neg(), true
		case isInteger && n < 0:
			return k.Call(name, nu.Neg(), z), true
		case !z.IsZero():
			return Expr{}, false
		case !regular || nu.isRational() && nu.LeadSign() < 0:
			failSingular(name, z)
		case nu.IsZero():
			return one, true
		}
		return Expr{}, nu.isRational()
	}
}

func kummerMRewrite(k *Context, args []Expr) (Expr, bool) {
	return k.hypergeometricValue(args[:1], args[1:2], args[2])
}

func kummerURewrite(k *Context, args []Expr) (Expr, bool) {
	a, b, z := args[0], args[1], args[2]
	if n, ok := natural(a.Neg()); ok && !isGammaPole(b) { // DLMF 13.2.7
		return k.Mul(k.PowInt(Int(-1), n), k.raiseGamma(one, []Expr{b}, n), k.Call("KummerM", args...)), true
	}
	shift := k.Sub(one, b)
	switch {
	case !z.IsZero() || !b.isRational():
		return Expr{}, false
	case shift.LeadSign() <= 0:
		failSingular("KummerU", z)
	case isGammaPole(k.Add(a, shift)):
		return Expr{}, true
	}
	return k.Div(k.Call("GAMMA", shift), k.Call("GAMMA", k.Add(a, shift))), true
}

// whittakerRewrite knows that both functions vanish at 0 if |mu| < 1/2.
func whittakerRewrite(k *Context, args []Expr) (Expr, bool) {
	mu := args[1]
	return Expr{}, args[2].IsZero() && mu.isRational() && k.Sub(k.mul(mu, mu), Frac(1, 4)).LeadSign() < 0
}

func legendreRewrite(name string) rewriteRule {
	return func(k *Context, args []Expr) (Expr, bool) {
		nu, z := args[0], last(args)
		switch {
		case len(args) == 3 && args[1].IsZero():
			return k.Call(name, nu, z), true
		case name == "LegendreQ" && (z.IsOne() || z.Neg().IsOne()):
			failSingular(name, z)
		case name == "LegendreP" && len(args) == 2:
			return k.hypergeometricValue([]Expr{nu.Neg(), k.Add(nu, one)}, []Expr{one}, k.Scale(k.Sub(one, z), 1, 2))
		}
		return Expr{}, false
	}
}

func hypergeomRewrite(k *Context, args []Expr) (Expr, bool) {
	if n, ok := natural(args[0]); !ok || n > len(args)-2 {
		budget.Fail(errors.New("hypergeom needs a list of upper parameters, a list of lower ones and a variable"))
	}
	upper, lower := hypergeomParameters(args)
	return k.hypergeometricValue(upper, lower, last(args))
}

func hypergeomParameters(args []Expr) (upper, lower []Expr) {
	n, _ := args[0].Int()
	return args[1 : 1+n], args[1+n : len(args)-1]
}

// hypergeometricValue sums the series if it ends before it grows large.
func (k *Context) hypergeometricValue(upper, lower []Expr, z Expr) (Expr, bool) {
	width := max(1, z.NumTerms()-1)
	ends := slices.ContainsFunc(upper, func(a Expr) bool {
		n, ok := natural(a.Neg())
		return ok && (n < 2 || n*width*width <= greatestExpansion)
	})
	if !ends && !z.IsZero() {
		if !slices.ContainsFunc(upper, isGammaPole) && slices.ContainsFunc(lower, isGammaPole) {
			budget.Fail(fmt.Errorf("a lower parameter of a hypergeometric function is 0 or a negative integer: %w", ErrDivisionByZero))
		}
		return Expr{}, false
	}
	terms := []Expr{one}
	for n := 0; ; n++ {
		term := k.Scale(k.mul(last(terms), z), 1, n+1)
		for _, a := range upper {
			term = k.mul(term, k.Add(a, Int(n)))
		}
		if term.IsZero() {
			return k.Add(terms...), true
		}
		for _, b := range lower {
			term = k.Div(term, k.Add(b, Int(n)))
		}
		terms = append(terms, term)
	}
}
