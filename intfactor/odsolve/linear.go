package odsolve

// Linear equations. At the first order, y' = a*y + b has the solution
// y = E*(Int(b/E) + C) with E = exp(Int(a)); Bernoulli's equation
// y' = a*y + b*y^n is linear in y^(1-n).

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor"
	"odekernel/intfactor/linear"
)

func linearMethod() method {
	return method{name: "linear equation", share: 10 * directShare, explicit: byLinearSolver}
}

// byLinearSolver solves linear equations above the first order.
func byLinearSolver(s *solver, ode intfactor.ODE) answer {
	eq, ok := ode.Linear(s.k)
	if !ok {
		return answer{}
	}
	found, ok := linear.Solve(s.k, eq)
	if !ok {
		return answer{}
	}
	terms := []cas.Expr{found.Particular}
	for _, u := range found.Basis {
		terms = append(terms, s.k.Mul(s.constant(), u))
	}
	a := answerOf(explicit(ode.Y, s.k.Add(terms...)), found.Steps...)
	a.numerical, a.verified, a.divisors = found.Numerical, true, []cas.Expr{found.NonZero}
	return a
}

// byQuadrature solves y' = f(x).
func byQuadrature(s *solver, ode intfactor.ODE) answer {
	f, ok := s.k.Without(ode.Phi, ode.Y)
	if !ok {
		return answer{}
	}
	y := s.k.Add(integrate.Integrate(s.k, f, ode.X), s.constant())
	return answerOf(explicit(ode.Y, y), stepOn(StepQuadrature, ode, y))
}

// linearParts returns a and b if the equation is y' = a*y + b.
func linearParts(k *cas.Context, ode intfactor.ODE) (a, b cas.Expr, ok bool) {
	p, ok := k.Coeffs(ode.Phi, ode.Y)
	return p.At(1), p.At(0), ok && p.Degree() <= 1
}

func byLinearFormula(s *solver, ode intfactor.ODE) answer {
	k := s.k
	a, b, ok := linearParts(k, ode)
	if !ok {
		return answer{}
	}
	growth := integrate.Exp(k, a, ode.X)
	mu := k.Inv(growth)
	level := k.Add(integrate.Integrate(k, k.Mul(b, mu), ode.X), s.constant())
	return answerOf(explicit(ode.Y, k.Mul(growth, level)), stepOn(StepLinear, ode, mu, k.Mul(mu, ode.Y), level))
}

// A trinomial is f*y^n + g*y + h, with f, g, h and n free of y.
type trinomial struct{ f, n, g, h cas.Expr }

// asTrinomial matches the right side of a nonlinear equation.
func asTrinomial(k *cas.Context, ode intfactor.ODE) (t trinomial, ok bool) {
	for _, f := range ode.Phi.DenFactors() {
		if f.Base.Has(ode.Y) && f.Base.NumTerms() > 1 {
			return t, false
		}
	}
	if slices.ContainsFunc(ode.Phi.Atoms(), func(a *cas.Atom) bool { return a.IsRoot() && a.Has(ode.Y) && a.Args()[0].NumTerms() > 1 }) {
		return t, false
	}
	monomials, coeffs := k.Collect(ode.Phi, ode.Y)
	if len(monomials) > 3 {
		return t, false
	}
	for i, m := range monomials {
		n := k.Mul(ode.Y, logDerivative(k, m, ode.Y))
		if n.Has(ode.X, ode.Y) {
			return t, false
		}
		unit, ok := k.Without(k.Div(m, k.Pow(ode.Y, n)), ode.Y)
		switch c := k.Mul(unit, coeffs[i]); {
		case !ok:
			return t, false
		case n.IsZero():
			t.h = k.Add(t.h, c)
		case n.IsOne():
			t.g = k.Add(t.g, c)
		case t.f.IsZero():
			t.f, t.n = c, n
		default:
			return t, false
		}
	}
	return t, !t.f.IsZero()
}

func byBernoulli(s *solver, ode intfactor.ODE) answer {
	k := s.k
	t, ok := asTrinomial(k, ode)
	if !ok || !t.h.IsZero() {
		return answer{}
	}
	u, m := s.unknown(), k.Sub(cas.Int(1), t.n)
	power := k.Pow(ode.Y, m)
	a := byLinearFormula(s, firstOrder(ode.X, u, k.Mul(m, k.Add(k.Mul(t.g, u), t.f))))
	if _, whole := m.Int(); whole || !m.IsNumber() || !a.found() {
		a = a.back(k, []cas.Expr{u}, []cas.Expr{power})
	} else { // y is positive, so there is one branch
		a.solutions = []Solution{explicit(ode.Y, k.Pow(a.solutions[0].Relations[0].Rhs, k.Inv(m)))}
	}
	return a.after(stepOn(StepBernoulli, ode, u, power))
}

// byLinearisation solves y' = a(x)*g(y) + b(x)*h(y) when the vector fields g and
// h span a Lie algebra. With their bracket e = g*h' - h*g', the unknown u = g/e
// then obeys a linear equation (Lie and Scheffers, 1893).
func byLinearisation(s *solver, ode intfactor.ODE) answer {
	k, x, y := s.k, ode.X, ode.Y
	if mixes(ode.Phi, x, y) {
		return answer{}
	}
	_, fields := k.Collect(ode.Phi, x)
	for _, h := range fields[min(1, len(fields)):] {
		g := fields[0]
		bracket := k.Sub(k.Mul(g, k.Diff(h, y)), k.Mul(h, k.Diff(g, y)))
		if bracket.IsZero() {
			continue
		}
		value := k.Div(g, bracket)
		if k.FreeOf(value, y) {
			value = k.Div(h, bracket)
		}
		value = varying(k, withoutConstantTerm(k, value, y), y)
		rate := ode.Flow(k, value)
		a, ok := k.Without(k.Div(k.Diff(rate, y), k.Diff(value, y)), y)
		if !ok {
			break
		}
		b, ok := k.Without(k.Sub(rate, k.Mul(a, value)), y)
		if !ok {
			break
		}
		u := s.unknown()
		return byLinearFormula(s, firstOrder(x, u, k.Add(k.Mul(a, u), b))).
			back(k, []cas.Expr{u}, []cas.Expr{value}).
			after(stepOn(StepLinearising, ode, u, value))
	}
	return answer{}
}

// linearFlow returns the solution y = C*scale + shift of a linear equation.
func linearFlow(k *cas.Context, ode intfactor.ODE) (scale, shift cas.Expr) {
	a, b, _ := linearParts(k, ode)
	scale = integrate.Exp(k, a, ode.X)
	return scale, k.Mul(scale, integrate.Integrate(k, k.Div(b, scale), ode.X))
}
