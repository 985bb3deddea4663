package intfactor

// Factors polynomial in p = y' of y'' = a*p^2 + b*p + c. For the first integral
// R = sum of A_j(x,y)*p^j, the coefficient of p^(j+1) in dR/dx gives
//
//	(A_j*E^j)_y = -E^j*(A_(j+1),x + (j+1)*b*A_(j+1) + (j+2)*c*A_(j+2)),   E = exp(Int(a, y)).
//
// From the top down, each A_j follows by a quadrature, up to a function of x.
// The last two coefficients give A_0,y and A_0,x, which fit together when
//
//	(c*A_1)_y = (A_1,x + b*A_1 + 2*c*A_2)_x.
//
// That must hold for all y, so it is an overdetermined linear system for those
// functions of x.

import (
	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor/internal/overdetermined"
)

// polynomialFactor returns the method for first integrals of at most this degree in y'.
func polynomialFactor(degree int) func(*attempt) {
	return func(a *attempt) {
		k, x, y := a.k, a.x, a.y
		q, ok := a.quadratic()
		if !ok {
			return
		}
		b, c := q.At(1), q.At(0)
		weight := integrate.Exp(k, q.At(2), y)
		s := overdetermined.New(k, degree, x)
		coeffs := make([]overdetermined.Form, degree+3)
		source := func(j int) overdetermined.Form {
			return s.Sum(s.Diff(coeffs[j+1], x), s.Scale(coeffs[j+1], k.Scale(b, j+1, 1)), s.Scale(coeffs[j+2], k.Scale(c, j+2, 1)))
		}
		var mu overdetermined.Form
		for j := degree; j >= 1; j-- {
			power, closed := k.PowInt(weight, j), true
			integral := source(j).Map(func(e cas.Expr) cas.Expr {
				if closed {
					e, closed = integrate.Closed(k, k.Mul(power, e).Neg(), y)
				}
				return e
			})
			if !closed {
				return
			}
			coeffs[j] = s.Scale(s.Sum(overdetermined.Unknown(degree-j), integral), k.PowInt(weight, -j))
			mu = append(mu, s.Scale(coeffs[j], k.Scale(k.PowInt(a.p, j-1), j, 1))...)
		}
		s.Require(s.Sum(s.Diff(source(0), x), s.Diff(s.Scale(coeffs[1], c.Neg()), y)), y)
		a.note(StepPolynomial, cas.Int(degree))
		for _, solution := range s.Solutions() {
			a.propose(s.Value(mu, solution))
		}
	}
}
