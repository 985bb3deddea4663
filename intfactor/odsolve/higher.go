package odsolve

import (
	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

// Steps on an equation of order two or more, with their values.
const (
	StepFirstIntegral trace.Kind = "higher/first-integral" // R, the constant
	StepEliminate     trace.Kind = "higher/eliminate"      // the derivative, then both sides of two first integrals
	StepMissingY      trace.Kind = "higher/missing-y"      // as StepSymmetry
	StepMissingX      trace.Kind = "higher/missing-x"      // as StepSymmetry
	StepScaling       trace.Kind = "higher/scaling"        // as StepSymmetry
	StepSymmetry      trace.Kind = "higher/symmetry"       // xi, eta, u, its value, v, its value, both sides of the new equation, s
	StepInherited     trace.Kind = "higher/inherited"      // a second symmetry: xi, eta, then both in the new variables
	StepLift          trace.Kind = "higher/lift"           // s, the integrand, its variable
	StepLiouville     trace.Kind = "higher/liouville"      // f, g, both sides of the solution
	StepLinearisable  trace.Kind = "higher/linearisable"   // the new variable, the new unknown, its value, both sides of its equation
	StepDifferentiate trace.Kind = "higher/differentiate"  // both sides of the equation of higher order
	StepSundman       trace.Kind = "higher/sundman"        // x, the new variable, the speed, the new equation
)

// The classes of equations of order two or more.
const (
	Liouville    intfactor.Class = "_Liouville"
	Linearisable intfactor.Class = "_linearizable"
	Scaling      intfactor.Class = "_scaling"
	Symmetric    intfactor.Class = "_with_symmetries"
)

// reductionShare is the steps for a method that hands on an equation of lower order.
const reductionShare = 4 * directShare

// higherOrderMethods is the table for orders above the first. It is tried
// after the solver of linear equations.
func higherOrderMethods() []method {
	return []method{
		{name: "differentiation", share: directShare, written: byDifferentiating},
		{name: "both signs", share: reductionShare, explicit: bySigns},
		{name: "missing unknown", share: reductionShare, explicit: byMissingY},
		{name: "Liouville equation", share: directShare, explicit: byLiouville},
		{name: "linearising change of variables", share: reductionShare, explicit: byPointChange},
		{name: "integrating factor", share: reductionShare, reducible: true, explicit: byFirstIntegrals(intfactor.Classical)},
		{name: "missing variable", share: reductionShare, explicit: byMissingX},
		{name: "Sundman transformation", share: searchShare, explicit: bySundman},
		{name: "point symmetries", share: reductionShare, explicit: bySymmetries},
		{name: "integrating factor by ansatz", share: reductionShare, reducible: true, explicit: byFirstIntegrals(intfactor.Classical, intfactor.Ansatz)},
	}
}

// higherOrderClasses lists the classes of eq that those methods recognise.
func higherOrderClasses(k *cas.Context, eq intfactor.Equation) (classes []intfactor.Class) {
	ode, ok := explicitForm(k, eq)
	if !ok || isLinear(k, ode) {
		return nil
	}
	if _, _, ok := liouvilleParts(k, ode); ok {
		classes = append(classes, Liouville)
	}
	if passesLieTest(k, ode) {
		classes = append(classes, Linearisable)
	}
	if class, ok := Painleve(k, eq); ok {
		return append(classes, class)
	}
	return append(classes, symmetryClasses(k, ode)...)
}

func isLinear(k *cas.Context, ode intfactor.ODE) bool {
	_, ok := ode.Linear(k)
	return ok
}
