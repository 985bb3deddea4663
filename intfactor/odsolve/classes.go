package odsolve

import (
	"odekernel/cas"
	"odekernel/intfactor"
)

// The classes of first-order equations.
const (
	Quadrature  intfactor.Class = "_quadrature"
	Separable   intfactor.Class = "_separable"
	Homogeneous intfactor.Class = "_homogeneous" // with its shifted and weighted kin
	Bernoulli   intfactor.Class = "_Bernoulli"
	Riccati     intfactor.Class = "_Riccati"
	Abel        intfactor.Class = "_Abel"
	Chini       intfactor.Class = "_Chini"
	Clairaut    intfactor.Class = "_Clairaut"
	DAlembert   intfactor.Class = "_dAlembert"

	LinearArgument intfactor.Class = "_linear_argument" // y' = f(a*x + b*y + c)
	InverseLinear  intfactor.Class = "_inverse_linear"  // linear for x as a function of y
)

// Classes lists every class that eq is known to belong to.
func Classes(k *cas.Context, eq intfactor.Equation) []intfactor.Class {
	classes := intfactor.Classes(k, eq)
	k = k.Formal()
	_ = k.Share(directShare, func() { // a class that cannot be shown is left out
		eq.Expr = k.Rebuild(eq.Expr)
		ode, isExplicit := explicitForm(k, eq)
		switch {
		case eq.Order > 1:
			classes = append(classes, higherOrderClasses(k, eq)...)
		case isExplicit:
			classes = append(classes, explicitClasses(k, ode)...)
		case isClairaut(k, eq):
			classes = append(classes, Clairaut)
		case isDAlembert(k, eq):
			classes = append(classes, DAlembert)
		}
	})
	return classes
}

func explicitClasses(k *cas.Context, ode intfactor.ODE) []intfactor.Class {
	if !ode.Phi.Has(ode.Y) {
		return []intfactor.Class{Quadrature}
	}
	var classes []intfactor.Class
	mark := func(class intfactor.Class, holds bool) {
		if holds {
			classes = append(classes, class)
		}
	}
	_, _, isSeparable := separate(k, ode.Phi, ode.X, ode.Y)
	mark(Quadrature, !ode.Phi.Has(ode.X))
	mark(Separable, isSeparable)
	if _, _, isLinear := linearParts(k, ode); isLinear {
		return classes
	}
	_, _, isInverse := linearParts(k, firstOrder(ode.Y, ode.X, k.Inv(ode.Phi)))
	mark(InverseLinear, isInverse && !isSeparable)
	kind, _, _, isInvariant := homogeneity(k, ode)
	mark(Homogeneous, kind == StepHomogeneous || !isSeparable && (kind == StepShifted || kind == StepWeighted))
	mark(LinearArgument, isInvariant && !isSeparable && kind == StepLinearArgument)

	t, isTrinomial := asTrinomial(k, ode)
	isBernoulli := isTrinomial && t.h.IsZero()
	_, isQuadratic := polynomialOfDegree(k, ode, 2)
	_, isCubic := polynomialOfDegree(k, ode, 3)
	_, hasPole := abelPole(k, ode)
	mark(Bernoulli, isBernoulli)
	mark(Riccati, isQuadratic && !isBernoulli)
	mark(Abel, (isCubic || hasPole) && !isBernoulli && !isSeparable)
	mark(Chini, isTrinomial && !isBernoulli && !isQuadratic && !hasPole)
	return classes
}
