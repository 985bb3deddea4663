package linear

import "odekernel/intfactor/trace"

// The steps of a derivation, each with its values.
const (
	StepFirstOrder      trace.Kind = "linear first order"           // the solution
	StepConstant        trace.Kind = "linear constant coefficients" // lambda, the characteristic polynomial
	StepEuler           trace.Kind = "linear Euler"                 // u, lambda, the indicial polynomial
	StepMissingY        trace.Kind = "linear missing y"             // none
	StepShift           trace.Kind = "linear shift"                 // the new origin
	StepGauge           trace.Kind = "linear factor of the unknown" // the factor
	StepLiouville       trace.Kind = "linear Liouville"             // t, t(x), the new coefficients q and p
	StepNormalForm      trace.Kind = "linear normal form"           // the invariant r, p
	StepVariable        trace.Kind = "linear change of variable"    // t, t(x), the new invariant
	StepKovacic         trace.Kind = "linear Kovacic, first case"   // omega, the polynomial
	StepProduct         trace.Kind = "linear Kovacic, second case"  // the logarithmic derivative l, Delta
	StepPolyhedral      trace.Kind = "linear Kovacic, third case"   // the degree of the form, its logarithmic derivative
	StepKnown           trace.Kind = "linear known solution"        // the solutions
	StepReduction       trace.Kind = "linear reduction of order"    // the known solution
	StepExact           trace.Kind = "linear exact"                 // the multiplier
	StepSymmetricSquare trace.Kind = "linear symmetric square"      // q and p of the second-order equation
	StepAiry            trace.Kind = "linear Airy"                  // the factor, the argument
	StepBessel          trace.Kind = "linear Bessel"                // the factor, the argument, nu
	StepModifiedBessel  trace.Kind = "linear modified Bessel"       // the factor, the argument, nu
	StepKummer          trace.Kind = "linear Kummer"                // the factor, the argument, a, b
	StepWhittaker       trace.Kind = "linear Whittaker"             // the factor, the argument, kappa, mu
	StepLegendre        trace.Kind = "linear Legendre"              // the factor, the argument, nu, mu
	StepGauss           trace.Kind = "linear Gauss"                 // the factor, the argument, a, b, c
	StepEachSide        trace.Kind = "linear each side"             // the argument of a sign at whose jump the solution has one
	StepUndetermined    trace.Kind = "linear undetermined"          // the right-hand side, its particular solution
	StepVariation       trace.Kind = "linear variation"             // the right-hand side, its particular solution
)
