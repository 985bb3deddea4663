package odsolve

import (
	"slices"

	"odekernel/intfactor"
)

// classicalMethods recognise the textbook classes of y' = Phi(x, y). They
// decline cheaply, so they are also tried after each guessed substitution.
func classicalMethods() []method {
	return []method{
		{name: "quadrature", share: directShare, explicit: byQuadrature},
		{name: "linear equation", share: directShare, explicit: byLinearFormula},
		{name: "both signs", share: directShare, explicit: bySigns},
		{name: "separation of variables", share: directShare, explicit: bySeparation},
		{name: "Bernoulli equation", share: directShare, explicit: byBernoulli},
		{name: "exact equation", share: directShare, written: byExactness},
		{name: "linear equation for the variable", share: directShare, explicit: swapped(byLinearFormula, byBernoulli)},
		{name: "linearising substitution", share: directShare, explicit: byLinearisation},
		{name: "homogeneous equation", share: directShare, explicit: byHomogeneity},
		{name: "Chini equation", share: directShare, explicit: byChini},
		{name: "Riccati equation", share: 2 * directShare, explicit: byRiccati},
		{name: "Abel equation", share: directShare, explicit: byAbel},
		{name: "exchange of the variables", share: directShare, explicit: swapped(byLinearisation, byChini, byRiccati, byAbel)},
	}
}

// firstOrderMethods is the table for y' = Phi(x, y).
func firstOrderMethods() []method {
	return append(classicalMethods(), []method{
		{name: "linear symmetry", share: searchShare, explicit: byLinearSymmetry},
		{name: "exchange of the variables", share: searchShare, explicit: swapped(byLinearSymmetry)},
		{name: "integrating factor", share: searchShare, reducible: true, explicit: byFactor(intfactor.Classical)},
		{name: "substitution", share: searchShare, explicit: bySubstitution},
		{name: "polar coordinates", share: searchShare, explicit: byPolarCoordinates},
		{name: "Liénard plane", share: directShare, explicit: byLienardPlane},
		{name: "shift of the origin", share: directShare, written: byCentring},
		{name: "point symmetries", share: searchShare, explicit: bySymmetry},
		{name: "Darboux polynomials", share: searchShare, reducible: true, explicit: byFactor(intfactor.Ansatz)},
	}...)
}

// unsolvedMethods is the table for equations that are not linear in their top
// derivative.
func unsolvedMethods(order int) []method {
	factors := method{name: "factoring", share: 20 * directShare, reducible: true, written: byFactoring}
	branches := method{name: "branches", share: 2 * directShare, reducible: true, written: byBranches}
	if order > 1 {
		branches.share = factors.share
		return slices.Concat([]method{factors}, higherOrderMethods(), []method{branches})
	}
	return []method{
		factors,
		{name: "Clairaut equation", share: directShare, written: byClairaut},
		{name: "separation of variables", share: directShare, written: byPowerOfSlope},
		{name: "Clairaut equation in new variables", share: searchShare, written: byClairautChange},
		{name: "branches", share: directShare, written: byQuadratureBranches},
		{name: "shift of the origin", share: directShare, written: byCentring},
		{name: "constant slope", share: directShare, written: byConstantSlope},
		{name: "polar coordinates", share: searchShare, written: byPolarForm},
		{name: "the slope as parameter", share: searchShare, written: bySlope},
		branches,
		{name: "parametrisation", share: searchShare, written: byParametrisation},
		{name: "Legendre transformation", share: searchShare, written: byLegendre},
	}
}

// classical solves a first-order equation by the classical methods alone, and
// returns its solutions as family does.
func (s *solver) classical(ode intfactor.ODE) answer {
	return s.run(classicalMethods(), ode.Equation(s.k), &ode, nil)
}
