package intfactor

// An equation of order n without y is one of order n - 1 for u(x) = y', with the
// same factors. One without x is one of order n - 1 for u(y) = y'. There
// y^(n-1) = u^(n-2)*(d/dy)^(n-2) u + ..., so a factor of the lower equation,
// divided by y'^(n-2), is a factor of the given one.

import "odekernel/cas"

// missingY returns the method that searches the equation for u(x) = y'.
func missingY(effort Effort) func(*attempt) {
	return func(a *attempt) {
		k := a.k
		phi, ok := a.without(a.ode.Phi, a.y)
		if !ok {
			return
		}
		lower := a.lowerOrder(a.x)
		jets, lowerJets := a.vars[atP:], lower.Variables()[atY:]
		lower.Phi = k.SubsAll(phi, jets, lowerJets)
		if !a.ode.Lead.Has(a.y) {
			lower.Lead = k.SubsAll(a.ode.Lead, jets, lowerJets)
		}
		a.note(StepMissingY, lower.Y, lower.Jet(lower.Order), lower.Phi)
		a.transfer(lower, firstSuccess(effort), StepMissingYBack, func(mu cas.Expr) cas.Expr {
			return k.SubsAll(mu, lowerJets, jets)
		})
	}
}

// missingX returns the method that searches the equation for u(y) = y'.
func missingX(effort Effort) func(*attempt) {
	return func(a *attempt) {
		k := a.k
		phi, ok := a.without(a.ode.Phi, a.x)
		if !ok {
			return
		}
		lower := a.lowerOrder(a.y)
		jets, lowerJets := a.vars[atP:], lower.Variables()[atY:]
		// Each set of derivatives in terms of the other.
		down, up := []cas.Expr{lower.Y}, []cas.Expr{a.p}
		for i := range lower.Order {
			down = append(down, k.Mul(lower.Y, k.Total(down[i], a.y, lower.Y)))
			up = append(up, k.Div(k.Total(up[i], a.x, a.y), a.p))
		}
		top, _ := k.Coeffs(down[lower.Order], lower.Jet(lower.Order))
		lower.Phi = k.Div(k.Sub(k.SubsAll(phi, jets, down[:lower.Order]), top[0]), top[1])
		if !a.ode.Lead.Has(a.x) {
			lower.Lead = k.Mul(k.SubsAll(a.ode.Lead, jets, down[:lower.Order]), top[1])
		}
		a.note(StepMissingX, lower.Y, lower.Jet(lower.Order), lower.Phi)
		a.transfer(lower, firstSuccess(effort), StepMissingXBack, func(mu cas.Expr) cas.Expr {
			return k.Mul(k.SubsAll(mu, lowerJets, up[:lower.Order]), k.PowInt(a.p, 2-a.ode.Order))
		})
	}
}

// lowerOrder returns an equation of one order less, in a new unknown of x.
func (a *attempt) lowerOrder(x cas.Expr) ODE {
	return ODE{X: x, Y: cas.Unused("u", a.ode.Phi, a.ode.Lead, a.x, a.y), Order: a.ode.Order - 1}
}
