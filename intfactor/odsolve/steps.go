package odsolve

import (
	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

// Steps on an equation y' = Phi. Their values are x, y, y' and Phi, which may
// belong to an auxiliary equation, and then those listed.
const (
	StepQuadrature        trace.Kind = "first/quadrature"         // the solution
	StepLinear            trace.Kind = "first/linear"             // mu, mu*y, its integral
	StepSeparable         trace.Kind = "first/separable"          // both integrands, both integrals
	StepExact             trace.Kind = "first/exact"              // M stands for Phi; N, the potential, the constant
	StepFactor            trace.Kind = "first/factor"             // mu, the first integral, the constant
	StepLieFactor         trace.Kind = "first/lie-factor"         // xi and eta of a symmetry
	StepSign              trace.Kind = "first/sign"               // what is taken as positive
	StepSwap              trace.Kind = "first/swap"               // none; x and y are already exchanged
	StepRiccatiParticular trace.Kind = "first/riccati-particular" // a solution, the general one
	StepRiccatiLinear     trace.Kind = "first/riccati-linear"     // y in the new unknown, its equation
)

// Changes of the unknown. Their values are x, y, y', Phi, the new unknown and
// its value.
const (
	StepBernoulli      trace.Kind = "first/bernoulli"
	StepLinearising    trace.Kind = "first/linearising"
	StepHomogeneous    trace.Kind = "first/homogeneous"
	StepShifted        trace.Kind = "first/shifted"
	StepWeighted       trace.Kind = "first/weighted"
	StepLinearArgument trace.Kind = "first/linear-argument"
	StepInvariant      trace.Kind = "first/invariant"
	StepChini          trace.Kind = "first/chini"
	StepAbel           trace.Kind = "first/abel"
	StepAbelSecondKind trace.Kind = "first/abel-second-kind"
	StepAbelParticular trace.Kind = "first/abel-particular"
	StepLienard        trace.Kind = "first/lienard"
	StepSubstitution   trace.Kind = "first/substitution"
)

// Steps on an equation as written, with their values.
const (
	StepFactorOf       trace.Kind = "first/factor-of"       // a factor of the equation
	StepBranch         trace.Kind = "first/branch"          // the top derivative, a root
	StepMirror         trace.Kind = "first/mirror"          // y', the negative of the root before, x
	StepConstantSlope  trace.Kind = "first/constant-slope"  // y', its value
	StepClairaut       trace.Kind = "first/clairaut"        // y', the constant, the lines
	StepClairautChange trace.Kind = "first/clairaut-change" // y'', its value, y', its value
	StepDAlembert      trace.Kind = "first/dalembert"       // p, y', y, its value
	StepSlope          trace.Kind = "first/slope"           // p, y', x or y, its value
	StepParametrised   trace.Kind = "first/parametrised"    // x or y, its value, y', its value
	StepLegendre       trace.Kind = "first/legendre"        // X, its value, Y, its value, the new equation
	StepPolar          trace.Kind = "first/polar"           // x, its value, y, its value, the new equation
	StepCentre         trace.Kind = "first/centre"          // both new variables, each with its value, the new equation
	StepWithoutSlope   trace.Kind = "first/without-slope"   // p
	StepAbsorbed       trace.Kind = "first/absorbed"        // none
	StepSingular       trace.Kind = "first/singular"        // both sides of a singular solution
	StepPartial        trace.Kind = "first/partial"         // none
)

// stepOn records a step on a first-order equation.
func stepOn(kind trace.Kind, ode intfactor.ODE, values ...cas.Expr) trace.Step {
	return trace.New(kind, append([]cas.Expr{ode.X, ode.Y, cas.Primed(ode.Y, 1), ode.Phi}, values...)...)
}
