package cas

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"odekernel/cas/poly"
)

// ErrNoValue reports that an expression has no numerical value at a point.
var ErrNoValue = errors.New("no numerical value within the range of floating point")

// A MissingValueError names something in an expression that has no numerical value.
type MissingValueError struct {
	Kind Kind // a name, an arbitrary function or an open integral
	Name string
}

func (e *MissingValueError) Error() string {
	switch e.Kind {
	case KindFunction:
		return fmt.Sprintf("the arbitrary function %s has no values", e.Name)
	case KindIntegral:
		return "an integral without limits has no numerical value"
	}
	return e.Name + " has no value"
}

// Is makes a MissingValueError an [ErrNoValue].
func (e *MissingValueError) Is(target error) bool { return target == ErrNoValue }

// Float returns the principal value of e, with the given values for its names.
func (k *Context) Float(e Expr, at map[string]complex128) (complex128, error) {
	var vs []Expr
	var values []complex128
	for _, name := range e.freeNames() {
		if value, ok := at[name.name]; ok {
			vs, values = append(vs, name.self), append(values, value)
		}
	}
	f, err := k.Compile(e, vs...)
	if err != nil {
		return 0, err
	}
	value := f(values)
	if !isFinite(value) {
		return value, ErrNoValue
	}
	return value, nil
}

// Compile returns e as a function of the names vs, which gives NaN or an
// infinity where e has no value. Like k, it belongs to one goroutine.
func (k *Context) Compile(e Expr, vs ...Expr) (func(at []complex128) complex128, error) {
	c := newCompiler(k, vs, nil)
	value := c.expr(e)
	if c.missing != nil {
		return nil, c.missing
	}
	isSplit := e.hasSplitPower()
	return func(at []complex128) complex128 {
		c.run(at)
		result := value()
		if isSplit && cmplx.IsNaN(result) {
			return k.floatAcrossZero(e, vs, at)
		}
		return result
	}, nil
}

// A compiler turns expressions into a program that computes each atom once.
type compiler struct {
	k       *Context
	world   *world // gives values to arbitrary functions and integrals; may be nil
	slots   map[poly.Var]int
	values  []complex128
	program []func()
	cost    int
	missing *MissingValueError
}

func newCompiler(k *Context, vs []Expr, w *world) *compiler {
	c := &compiler{k: k, world: w, slots: map[poly.Var]int{}, values: make([]complex128, len(vs))}
	for i, v := range vs {
		c.slots[v.mustAtom().key] = i
	}
	return c
}

func (c *compiler) run(at []complex128) {
	c.k.Step(c.cost)
	copy(c.values, at)
	for _, step := range c.program {
		step()
	}
}

func (c *compiler) expr(e Expr) func() complex128 {
	if e.IsZero() {
		return func() complex128 { return 0 }
	}
	num := c.sum(e.num, e.den.unit.Coef, e.fraction)
	if len(e.den.unit.Mono) == 0 && len(e.den.factors) == 0 {
		return func() complex128 { value, _ := num(); return upperSide(value) }
	}
	var bases []func() complex128
	factors := slices.DeleteFunc(e.DenFactors(), func(f Factor) bool { return f.Base.isRational() })
	for _, f := range factors {
		bases = append(bases, c.expr(f.Base))
	}
	return func() complex128 {
		value, _ := num()
		for i, base := range bases {
			value /= floatPower(base(), factors[i].Exp)
		}
		return upperSide(value)
	}
}

// sum compiles p/divisor. The function also returns the sum of the terms' magnitudes.
func (c *compiler) sum(p poly.Poly, divisor poly.Int, in *fraction) func() (complex128, float64) {
	type power struct{ slot, exp int }
	coefs, monomials := make([]complex128, len(p)), make([][]power, len(p))
	c.k.Step(operationCost * len(p))
	c.cost += len(p)
	for i, t := range p {
		coefs[i] = complex(floatRatio(t.Coef, divisor), 0)
		for _, factor := range t.Mono {
			monomials[i] = append(monomials[i], power{c.slot(in.atom(factor.Var)), factor.Exp})
		}
	}
	return func() (total complex128, scale float64) {
		for i, term := range coefs {
			for _, factor := range monomials[i] {
				term *= floatPower(c.values[factor.slot], factor.exp)
			}
			total, scale = total+term, scale+math.Abs(real(term))+math.Abs(imag(term))
		}
		return total, scale
	}
}

func (c *compiler) slot(a *Atom) int {
	slot, ok := c.slots[a.key]
	if !ok {
		value := c.atom(a)
		slot = len(c.values)
		c.slots[a.key], c.values = slot, append(c.values, 0)
		c.program = append(c.program, func() { c.values[slot] = upperSide(value()) })
		c.cost += 3
	}
	return slot
}

func (c *compiler) atom(a *Atom) func() complex128 {
	switch {
	case a.self.Equal(Pi):
		return func() complex128 { return math.Pi }
	case !a.logarithm.IsZero():
		exponent := c.expr(a.logarithm)
		return func() complex128 { return cmplx.Exp(exponent()) }
	case a.kind == KindRoot:
		radicand := c.expr(a.power)
		return func() complex128 { return floatRoot(radicand(), a.index) }
	case a.kind == KindKnown:
		args, value := c.arguments(a), functions[a.name].value
		if len(a.args) > 1 {
			c.cost += specialFunctionCost
		}
		return func() complex128 { return value(args()) }
	case a.kind == KindFunction && c.world != nil:
		args := c.arguments(a)
		return func() complex128 { return c.world.arbitrary(a, args()) }
	case a.kind == KindIntegral && c.world != nil:
		return c.integral(a)
	}
	if c.missing == nil {
		c.missing = &MissingValueError{a.kind, a.name}
	}
	return cmplx.NaN
}

// specialFunctionCost is the steps charged for the value of a function with parameters.
const specialFunctionCost = 300

func (c *compiler) arguments(a *Atom) func() []complex128 {
	parts, values := make([]func() complex128, len(a.args)), make([]complex128, len(a.args))
	for i, arg := range a.args {
		parts[i] = c.expr(arg)
	}
	return func() []complex128 {
		for i, part := range parts {
			values[i] = part()
		}
		return values
	}
}

func floatRatio(p, q poly.Int) float64 {
	if p.BitLen() < 53 && q.BitLen() < 53 {
		a, _ := p.Int64()
		b, _ := q.Int64()
		return float64(a) / float64(b)
	}
	value, _ := new(big.Float).SetPrec(64).Quo(new(big.Float).SetInt(p.Big()), new(big.Float).SetInt(q.Big())).Float64()
	return value
}

func floatPower(z complex128, n int) complex128 {
	if n == 1 {
		return z
	}
	half := floatPower(z, n/2)
	if n%2 == 1 {
		return half * half * z
	}
	return half * half
}

func floatRoot(z complex128, n int) complex128 {
	switch {
	case n == 2:
		return cmplx.Sqrt(z)
	case imag(z) == 0 && real(z) >= 0:
		return complex(math.Pow(real(z), 1/float64(n)), 0)
	}
	return cmplx.Exp(cmplx.Log(z) / complex(float64(n), 0))
}

// upperSide turns an imaginary part of -0 into +0, so that a negative number
// lies on the principal side of the cuts.
func upperSide(z complex128) complex128 {
	if imag(z) == 0 {
		return complex(real(z), 0)
	}
	return z
}

func isFinite(z complex128) bool { return !cmplx.IsNaN(z) && !cmplx.IsInf(z) }
