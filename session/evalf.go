package session

import (
	"math"
	"math/big"
	"math/cmplx"
	"strconv"

	"odekernel/cas"
	"odekernel/display"
)

// The digits of evalf, which computes in double precision.
const (
	usualDigits = 10
	maxDigits   = 15
)

func runEvalf(c *call) display.Value {
	v, digits := c.next().value, usualDigits
	if len(c.args) > 0 {
		digits = c.whole(c.next(), "the number of digits", 1, maxDigits)
	} else if c.isBound("Digits") { // Maple's way
		if asked, _ := c.expr(c.lookup("Digits"), c.node).Int(); asked > maxDigits {
			c.remark("`evalf` gives at most [[0]] digits.", display.Of(cas.Int(maxDigits)))
			digits = maxDigits
		} else if asked > 0 {
			digits = asked
		}
	}
	if d, ok := v.(display.Decimal); ok {
		return display.Decimal{Value: d.Value, Digits: min(digits, d.Digits)}
	}
	return c.transform(v, func(e display.Expression) display.Value { return c.approximate(e.Expr, digits) })
}

// approximate shows the numbers in e as decimals.
func (ev *evaluator) approximate(e cas.Expr, digits int) display.Value {
	float := func(number cas.Expr) complex128 {
		z, err := ev.k.Float(number, nil)
		ev.check(err, ev.at)
		if cmplx.IsNaN(z) || cmplx.IsInf(z) {
			ev.fail(ev.at, "the value is not finite, or is beyond the range of floating point (%.0e)", math.MaxFloat64)
		}
		return z
	}
	if e.IsNumber() {
		return display.Decimal{Value: float(e), Digits: digits}
	}
	return display.Expression{Digits: digits, Expr: ev.k.Replace(e, func(a *cas.Atom) (cas.Expr, bool) {
		if !a.Expr().IsNumber() {
			return cas.Expr{}, false
		}
		return ev.rounded(float(a.Expr()), maxDigits), true
	})}
}

func (ev *evaluator) rounded(z complex128, digits int) cas.Expr {
	part := func(f float64) cas.Expr {
		r, ok := new(big.Rat).SetString(strconv.FormatFloat(f, 'e', digits-1, 64))
		if !ok {
			ev.fail(ev.at, "the value is not a finite number in floating point")
		}
		return cas.Rat(r)
	}
	return ev.k.Add(part(real(z)), ev.k.Mul(part(imag(z)), cas.I))
}
