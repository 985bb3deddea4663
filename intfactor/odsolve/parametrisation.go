package odsolve

import (
	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor"
	"odekernel/intfactor/internal/exprs"
	"odekernel/intfactor/trace"
)

// byParametrisation solves F(x, y') = 0 and F(y, y') = 0 along a parametrisation
// of the curve F = 0: by the lines y' = t*v through a singular point at the
// origin, by the slope itself, or by a factor of F less its constant term.
func byParametrisation(s *solver, eq intfactor.Equation) answer {
	k, slope, t := s.k, cas.Primed(eq.Y, 1), parameterT
	v := eq.X
	if eq.Expr.Has(eq.Y) {
		v = eq.Y
	}
	if eq.Expr.Has(eq.X) && eq.Expr.Has(eq.Y) {
		return answer{}
	}
	candidates := []cas.Expr{k.Mul(t, v), t}
	for _, factor := range factorsWith(k, withoutConstantTerm(k, eq.Expr.Num(), v, slope), slope) {
		if p, ok := linearRoot(k, k.Sub(factor, t), slope); ok {
			candidates = exprs.AppendNew(candidates, p)
		}
	}
	for i, p := range candidates {
		curve := k.Subs(eq.Expr, slope, p)
		var roots []cas.Expr
		for _, factor := range factorsWith(k, curve, t) {
			roots = append(roots, s.realRoots(factor, v)...)
		}
		if len(roots) == 0 || i == 0 && roots[0].HasAtom((*cas.Atom).IsRoot) {
			continue
		}
		return s.alternatives(len(roots), func(i int) answer {
			value, rate := roots[i], k.Subs(p, v, roots[i])
			step := trace.New(StepParametrised, v, value, slope, rate)
			if v.Equal(eq.X) {
				y := integrate.Integrate(k, k.Mul(rate, k.Diff(value, t)), t)
				return answerOf(parametric(eq.X, value, eq.Y, k.Add(y, s.constant())), step)
			}
			x := integrate.Integrate(k, k.Div(k.Diff(value, t), rate), t)
			return answerOf(parametric(eq.X, k.Add(x, s.constant()), eq.Y, value), step)
		})
	}
	return answer{}
}
