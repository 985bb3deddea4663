package odsolve

// An equation of higher degree in its top derivative is the union of its
// factors, and each of those the union of its roots.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

func byFactoring(s *solver, eq intfactor.Equation) answer {
	k, top := s.k, cas.Primed(eq.Y, eq.Order)
	factors := factorsWith(k, eq.Expr, top)
	if len(factors) == 1 && k.Div(factors[0], eq.Expr).IsNumber() {
		return answer{}
	}
	if len(factors) == 1 && !k.Div(factors[0], eq.Expr.Num()).Has(top) {
		return answer{} // nothing is gained for the methods that follow
	}
	return s.alternatives(len(factors), func(i int) answer {
		factor := eq
		factor.Expr = factors[i]
		return s.family(factor).after(trace.New(StepFactorOf, factors[i]))
	})
}

// topRoots solves eq for its top derivative.
func topRoots(k *cas.Context, eq intfactor.Equation) []cas.Expr {
	if p, ok := k.Coeffs(eq.Expr.Num(), cas.Primed(eq.Y, eq.Order)); ok && p.Degree() == 2 && p[1].IsZero() &&
		p[2].Has(eq.Y) && !p[2].HasAtom((*cas.Atom).IsAlgebraic) {
		// The quadratic formula would move the denominator under the root.
		if root := k.Sqrt(k.Div(p[0], p[2]).Neg()); !root.IsComplex() {
			return []cas.Expr{root, root.Neg()}
		}
	}
	var branches []intfactor.ODE
	_ = k.Share(tidyShare, func() { branches, _ = eq.Branches(k) }) // with no branches, the method declines
	roots := make([]cas.Expr, len(branches))
	for i, branch := range branches {
		roots[i] = branch.Phi
	}
	return preferReal(roots, eq.Expr)
}

func byBranches(s *solver, eq intfactor.Equation) answer {
	return s.eachBranch(eq, topRoots(s.k, eq), func(ode intfactor.ODE) answer { return s.family(ode.Equation(s.k)) })
}

// byQuadratureBranches takes the branches early if each separates as it stands.
func byQuadratureBranches(s *solver, eq intfactor.Equation) answer {
	roots := topRoots(s.k, eq)
	if slices.ContainsFunc(roots, func(root cas.Expr) bool { _, _, ok := separate(s.k, root, eq.X, eq.Y); return !ok }) {
		return answer{}
	}
	return s.eachBranch(eq, roots, s.classical)
}

// eachBranch solves the equations whose top derivative equals one of the roots.
func (s *solver) eachBranch(eq intfactor.Equation, roots []cas.Expr, solve func(intfactor.ODE) answer) answer {
	var previous answer
	stuck := false
	return s.alternatives(len(roots), func(i int) answer {
		if stuck {
			return answer{}
		}
		if i == 1 && eq.Order == 1 && !eq.Expr.Has(eq.X) && roots[1].Equal(roots[0].Neg()) && previous.relatesXAndY() {
			return previous.mirrored(s.k, eq.X).after(trace.New(StepMirror, cas.Primed(eq.Y, 1), roots[1], eq.X))
		}
		ode := intfactor.ODE{X: eq.X, Y: eq.Y, Order: eq.Order, Phi: roots[i]}
		stuck = true // conjugate roots fail together
		a := solve(ode)
		previous, stuck = a, !a.found()
		return a.after(trace.New(StepBranch, cas.Primed(eq.Y, eq.Order), roots[i]))
	})
}

// bySigns solves an equation for both signs of a quantity that holds y, where its
// absolute value or its sign is a factor of some term. Above the first order it
// does so only if that leaves linear equations; others keep one integral for both.
func bySigns(s *solver, ode intfactor.ODE) answer {
	k := s.k
	for _, atom := range ode.Phi.Atoms() {
		if !atom.Is("signum") || !atom.Has(ode.Y) {
			continue
		}
		side := func(sign cas.Expr) intfactor.ODE {
			return intfactor.ODE{X: ode.X, Y: ode.Y, Order: ode.Order, Phi: k.Subs(ode.Phi, atom.Expr(), sign)}
		}
		if _, isOutermost := k.Coeffs(ode.Phi, atom.Expr()); !isOutermost || ode.Order > 1 && !isLinear(k, side(cas.Int(1))) {
			continue
		}
		return s.alternatives(2, func(i int) answer {
			sign := cas.Int(1 - 2*i)
			half := side(sign)
			return s.family(half.Equation(k)).after(trace.New(StepSign, ode.X, ode.Y, ode.Jet(ode.Order), half.Phi, k.Mul(sign, atom.Args()[0])))
		})
	}
	return answer{}
}

// byConstantSlope solves F(y') = 0 without finding the zeros of F: on each line
// y = p*x + C the slope is (y - C)/x.
func byConstantSlope(s *solver, eq intfactor.Equation) answer {
	k, slope := s.k, cas.Primed(eq.Y, 1)
	if eq.Expr.Has(eq.X, eq.Y) {
		return answer{}
	}
	value := k.Div(k.Sub(eq.Y, s.constant()), eq.X)
	return answerOf(implicit(k.Subs(eq.Expr, slope, value), cas.Expr{}), trace.New(StepConstantSlope, slope, value))
}
