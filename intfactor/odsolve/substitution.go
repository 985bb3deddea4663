package odsolve

// The substitutions that a reader would try: a new unknown that is a function
// in the equation, its argument, a power of y, or the tangent of an angle.
// Each is kept only if a classical method then applies.

import (
	"odekernel/cas"
	"odekernel/cas/modular"
	"odekernel/intfactor"
	"odekernel/intfactor/internal/exprs"
)

const (
	maxSubstitutions = 8
	substitutedShare = searchShare / 3
)

func bySubstitution(s *solver, ode intfactor.ODE) answer {
	if a := s.byUnknownFromAtoms(ode); a.found() {
		return a
	}
	return swapped((*solver).byUnknownFromAtoms)(s, ode)
}

// byUnknownFromAtoms tries the new unknowns that the equation suggests.
func (s *solver) byUnknownFromAtoms(ode intfactor.ODE) (a answer) {
	k, u := s.k, s.unknown()
	values := suggestedUnknowns(k, ode)
	for _, value := range values[:min(len(values), maxSubstitutions)] {
		s.attempt(substitutedShare, func() {
			roots := s.realRoots(k.Sub(value, u), ode.Y)
			if len(roots) == 0 {
				return
			}
			c := change{u: u, value: value, y: roots[len(roots)-1]}
			a = s.through(StepSubstitution, ode, c, func(s *solver, changed intfactor.ODE) answer {
				if len(atomsWhere(changed.Phi, (*cas.Atom).IsRoot)) > len(atomsWhere(ode.Phi, (*cas.Atom).IsRoot)) {
					return answer{}
				}
				return s.classical(changed)
			})
		})
		if a.found() {
			return a
		}
	}
	return s.byTangent(ode)
}

// suggestedUnknowns lists the functions of y in the equation, their arguments,
// and the power of y in which y*y' is rational.
func suggestedUnknowns(k *cas.Context, ode intfactor.ODE) []cas.Expr {
	x, y := ode.X, ode.Y
	values := []cas.Expr{y}
	if n := commonPower(k, k.Div(ode.Phi, y), y); n > 1 {
		values = append(values, k.PowInt(y, n))
	}
	var logs []cas.Expr
	for _, atom := range ode.Phi.AllAtoms() {
		if !atom.Has(y) || atom.Kind() == cas.KindName || isIntegral(atom) {
			continue
		}
		if atom.Is("exp") || atom.Is("ln") || atom.IsRoot() || atom.IsTrig() {
			values = exprs.AppendNew(values, atom.Expr())
		}
		if atom.Is("ln") {
			logs = append(logs, atom.Args()[0])
		}
		for _, argument := range atom.Args() {
			if argument.Has(y) && argument.Has(x) {
				values = exprs.AppendNew(values, varying(k, argument, x, y))
			}
		}
	}
	if len(logs) > 0 {
		values = exprs.AppendNew(values, k.Mul(x, y), k.Div(y, x))
	}
	return values[1:]
}

// commonPower returns the greatest n such that e is a function of v^n, as far
// as its polynomials show.
func commonPower(k *cas.Context, e, v cas.Expr) int {
	n := 0
	for _, part := range []cas.Expr{e.Num(), k.Den(e)} {
		p, ok := k.Coeffs(part, v)
		if !ok {
			return 1
		}
		n = modular.GCD(n, p.Stride())
	}
	return n
}

// byTangent takes the tangent of an angle, or of half of it, as the unknown.
func (s *solver) byTangent(ode intfactor.ODE) answer {
	k, u := s.k, s.unknown()
	waves := atomsWhere(ode.Phi, func(a *cas.Atom) bool { return a.IsTrig() && a.Has(ode.Y) })
	if len(waves) == 0 {
		return answer{}
	}
	wave, _ := waves[0].Atom()
	angle, one := wave.Args()[0], cas.Int(1)
	square := k.Add(one, k.Mul(u, u))
	for _, t := range []struct {
		divisor  int
		sin, cos cas.Expr
	}{
		{1, k.Div(u, k.Sqrt(square)), k.Inv(k.Sqrt(square))},
		{2, k.Div(k.Scale(u, 2, 1), square), k.Div(k.Sub(one, k.Mul(u, u)), square)},
	} {
		rate := k.SubsAll(ode.Flow(k, angle), []cas.Expr{k.Sin(angle), k.Cos(angle)}, []cas.Expr{t.sin, t.cos})
		if rate.Has(ode.Y, k.Sqrt(square)) {
			continue
		}
		value := k.Tan(k.Scale(angle, 1, t.divisor))
		if a := s.classical(firstOrder(ode.X, u, k.Scale(k.Mul(square, rate), 1, t.divisor))); a.found() {
			return a.back(k, []cas.Expr{u}, []cas.Expr{value}).after(stepOn(StepSubstitution, ode, u, value))
		}
	}
	return answer{}
}
