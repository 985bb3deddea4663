package session

import (
	"slices"

	"odekernel/cas"
	"odekernel/display"
	"odekernel/intfactor/odsolve"
)

func runOdetest(c *call) display.Value {
	given := c.next()
	p, extra := c.problemWithConditions(c.next())
	conditions := c.conditions(p, extra)
	c.done()
	solutions := given.items()
	if c.isParametric(solutions, p) || c.isTransformed(solutions) {
		solutions = []argument{given}
	}
	return c.tested(solutions, func(arg argument) cas.Expr {
		if series, ok := rightSide(arg.value).(display.Series); ok {
			return c.seriesResidual(p, series)
		}
		s := c.solution(arg, p)
		residual := odsolve.Test(c.k, p.Equation, s)
		for _, condition := range conditions {
			if residual.IsZero() {
				residual = c.conditionResidual(p, s, condition, arg)
			}
		}
		return residual
	})
}

func leftNames(args []argument) []string {
	return mapped(args, func(arg argument) string {
		if f, ok := declaration(leftSide(arg.value)); ok {
			return f.unknown
		}
		name, _ := nameOf(leftSide(arg.value))
		return name
	})
}

func (c *call) isParametric(args []argument, p problem) bool {
	return slices.Equal(leftNames(args), []string{p.variable, p.unknown}) &&
		c.expr(rightSide(args[0].value), args[0]).Has(cas.Symbol("_T"))
}

func (c *call) isTransformed(args []argument) bool {
	return len(args) == 3 && slices.Equal(leftNames(args[1:]), []string{"_u", "_v"})
}

// solution reads an answer in any of the forms that odsolve gives.
func (c *call) solution(arg argument, p problem) odsolve.Solution {
	parts := arg.items()
	var s odsolve.Solution
	for _, part := range parts {
		lhs, rhs := c.jets(c.expr(leftSide(part.value), part), p.frame), cas.Expr{}
		if is[display.Equation](part.value) {
			rhs = c.jets(c.expr(rightSide(part.value), part), p.frame)
		} else if cas.Order(lhs, p.Y) < 0 {
			lhs, rhs = p.Y, lhs // a formula in x is meant as y
		}
		s.Relations = append(s.Relations, odsolve.Relation{Lhs: lhs, Rhs: rhs})
	}
	switch {
	case c.isParametric(parts, p):
		s.Form = odsolve.Parametric
	case c.isTransformed(parts):
		s.Form = odsolve.Transformed
	case len(parts) != 1:
		c.reject(arg, "this is not a solution in one of the forms of odsolve")
	default:
		s.Form = c.formOf(s.Relations[0], p, arg)
	}
	return s
}

func (c *call) formOf(r odsolve.Relation, p problem, at argument) odsolve.Form {
	switch order := cas.Order(c.inJets(c.k.Sub(r.Lhs, r.Rhs), p.frame, at), p.Y); {
	case order < 0:
		c.fail(at, "the solution does not hold the unknown %s", p.unknown)
	case order >= p.Order:
		c.fail(at, "a solution is of lower order than its equation. The solution comes first: odetest(solution, ode)")
	case order > 0:
		return odsolve.Reduced
	case r.Lhs.Equal(p.Y) && !r.Rhs.Has(p.Y):
		return odsolve.Explicit
	}
	return odsolve.Implicit
}

func (c *call) conditionResidual(p problem, s odsolve.Solution, condition odsolve.Condition, at argument) cas.Expr {
	r := s.Relations[0]
	if s.Form == odsolve.Implicit && condition.Order == 0 {
		return c.k.SubsAll(c.k.Sub(r.Lhs, r.Rhs), []cas.Expr{p.X, p.Y}, []cas.Expr{condition.At, condition.Value})
	}
	if s.Form != odsolve.Explicit {
		c.fail(at, "conditions can be tested only on an explicit solution. Leave them out")
	}
	value := c.applyRule(rule{params: []cas.Expr{p.X}, body: r.Rhs}, []int{condition.Order}, []cas.Expr{condition.At})
	return simplified(c.k, c.k.Sub(value, condition.Value))
}

// seriesResidual returns the first term that a series leaves in the equation,
// among those that its order determines.
func (c *call) seriesResidual(p problem, s display.Series) cas.Expr {
	jets, derivatives := []cas.Expr{p.Y}, []cas.Expr{s.Polynomial}
	for i := range p.Order {
		jets, derivatives = append(jets, cas.Primed(p.Y, i+1)), append(derivatives, c.k.Diff(derivatives[i], p.X))
	}
	left := c.k.SubsAll(p.Expr, jets, derivatives)
	for n := range s.Order - p.Order {
		if coefficient := c.k.Subs(left, p.X, s.Point); !c.k.IsZero(coefficient) {
			return c.k.Mul(coefficient, c.k.PowInt(c.k.Sub(p.X, s.Point), n))
		}
		left = c.k.Scale(c.k.Diff(left, p.X), 1, n+1)
	}
	return cas.Expr{}
}
