package intfactor

import "odekernel/intfactor/trace"

// The steps of this package. The first three values of each are x, y and y' of
// the equation at hand, since a derivation may pass to other variables. The
// comments list the values that follow.

// The frame of every derivation.
const (
	StepExplicit    trace.Kind = "explicit form"  // y^(n), Phi
	StepTry         trace.Kind = "try a form"     // the variables of the form
	StepRuledOut    trace.Kind = "form ruled out" // the variables of the form
	StepLeftOpen    trace.Kind = "form left open" // the variables of the form
	StepNothingElse trace.Kind = "no other factor"
	StepFactor      trace.Kind = "factor"              // mu
	StepExact1      trace.Kind = "exact, first order"  // mu*Phi
	StepExact2      trace.Kind = "exact, second order" // mu*Phi
	StepExactN      trace.Kind = "exact, higher order" // mu*Phi
	StepCleared     trace.Kind = "exact when cleared"  // the multiplier

	StepGradient1    trace.Kind = "gradient, first order"  // R_y, R_x
	StepGradient2    trace.Kind = "gradient, second order" // R_y', R_y, R_x
	StepGradientN    trace.Kind = "gradient, higher order" // the gradient, from the top variable down
	StepIntegral     trace.Kind = "first integral"         // R
	StepPotential    trace.Kind = "raw first integral"     // R
	StepNoPotential  trace.Kind = "no first integral"
	StepTidyIntegral trace.Kind = "tidier first integral" // a function of R
)

// mu(x,y').
const (
	StepFreeOf         trace.Kind = "Phi lacks a variable" // the variable
	StepIsLinear       trace.Kind = "linear equation"
	StepUpsilon        trace.Kind = "Upsilon" // Upsilon
	StepCaseA          trace.Kind = "case A"  // c1, c2
	StepNotMoebius     trace.Kind = "case A fails"
	StepMoebius        trace.Kind = "case A succeeds" // the denominator of c1/c2
	StepNoCaseA        trace.Kind = "L is no linear quotient"
	StepSplit          trace.Kind = "Upsilon splits" // w
	StepCaseB          trace.Kind = "case B"
	StepNoCaseB        trace.Kind = "case B fails" // 1/Upsilon
	StepCaseC          trace.Kind = "case C"       // r
	StepNoCaseC        trace.Kind = "case C fails"
	StepRateVaries     trace.Kind = "L depends on x alone"
	StepCaseD          trace.Kind = "Lambda and Psi"      // Lambda, Psi
	StepExponential    trace.Kind = "exponential Upsilon" // k, Lambda, Psi
	StepUVOfD          trace.Kind = "U and V for k = 0"   // U, V
	StepUVOfE          trace.Kind = "U and V"             // U, V
	StepNoEquationForR trace.Kind = "r drops out"
	StepCaseD1         trace.Kind = "case D1" // r
	StepCaseE1         trace.Kind = "case E1" // r
	StepNoCase1        trace.Kind = "case D1 or E1 fails"
	StepCaseD2         trace.Kind = "case D2" // r
	StepCaseE2         trace.Kind = "case E2" // r
	StepNoCase2        trace.Kind = "case D2 or E2 fails"
	StepBetaVaries     trace.Kind = "beta depends on y'"  // alpha
	StepAlphaBeta      trace.Kind = "alpha and beta"      // alpha, beta, u, v
	StepLastD          trace.Kind = "last condition of D" // c1, c0
	StepLastF          trace.Kind = "last condition of F" // c1, c0
	StepCaseD3         trace.Kind = "case D3"             // r
	StepCaseF          trace.Kind = "case F"              // r
	StepContradiction  trace.Kind = "case D3 or F fails"
	StepAnyR           trace.Kind = "every r will do"
	StepCaseD0         trace.Kind = "case D0"       // r
	StepCaseF0         trace.Kind = "case F0"       // r
	StepUpToScale      trace.Kind = "mu up to m(x)" // F
	StepOnlyLinear     trace.Kind = "F fits no equation"
	StepScaleByUpsilon trace.Kind = "m from Upsilon"        // Upsilon*F
	StepScaleByPhi     trace.Kind = "m from Phi"            // Upsilon*F
	StepScaleVaries    trace.Kind = "m is no function of x" // numerator and denominator of m'/m
	StepScale          trace.Kind = "m"                     // m'/m
	StepNotExact       trace.Kind = "not exact"             // the residual, over m
)

// mu(y,y'), mu(x,y), and equations that lack a variable.
const (
	StepSwap     trace.Kind = "exchange x and y" // y'', the new Phi
	StepSwapBack trace.Kind = "exchange back"    // the factor of the new equation

	StepNotQuadratic    trace.Kind = "Phi is not quadratic"
	StepQuadratic       trace.Kind = "Phi is quadratic"     // a, b, c
	StepPointInvariants trace.Kind = "phi, S and Delta"     // phi, S, Delta
	StepPointCaseA      trace.Kind = "mu(x,y), case A"      // Y
	StepPointNotClosed  trace.Kind = "Y_y is not a_x"       // their difference
	StepPointNotRiccati trace.Kind = "Y fails its equation" // the residual
	StepPointRates      trace.Kind = "mu from Y"
	StepNoPointCaseB    trace.Kind = "mu(x,y), case B fails"
	StepPointCaseB      trace.Kind = "mu(x,y), case B"         // exp(-J), the coefficients of nu' and nu
	StepNu              trace.Kind = "nu"                      // nu
	StepAdjoint         trace.Kind = "solution of the adjoint" // mu

	StepMissingY     trace.Kind = "factor without y" // u, its top derivative, the new Phi
	StepMissingYBack trace.Kind = "back from u(x)"   // the factor of the new equation
	StepMissingX     trace.Kind = "factor without x" // u, its top derivative, the new Phi
	StepMissingXBack trace.Kind = "back from u(y)"   // the factor of the new equation
)

// First order.
const (
	StepSeparable       trace.Kind = "factor of a separable equation" // f(x), g(y)
	StepHiddenSeparable trace.Kind = "separable in disguise"          // g'/g
	StepForm            trace.Kind = "M and N"                        // M, N, M_y - N_x
	StepWeightOfX       trace.Kind = "weight in x"                    // W'/W
	StepWeightOfY       trace.Kind = "weight in y"                    // W'/W
	StepWeightProduct   trace.Kind = "weight in x times one in y"     // A, B
	StepWeightOfZ       trace.Kind = "weight in z"                    // z, W'/W
	StepAffine          trace.Kind = "factor from an affine symmetry" // xi, eta
	StepRiccati         trace.Kind = "factor of a Riccati equation"   // a solution
	StepPrelleSinger    trace.Kind = "Prelle-Singer"                  // the product, m'/m
	StepReciprocal      trace.Kind = "power of a polynomial"          // N, the exponent, the polynomial
)

// Factors by ansatz.
const (
	StepPolynomial  trace.Kind = "polynomial in y'"           // the degree of the first integral
	StepShift       trace.Kind = "move the origin"            // the images of x and y, y^(n), the new Phi
	StepShiftBack   trace.Kind = "move the origin back"       // the factor of the new equation
	StepDarboux     trace.Kind = "Darboux polynomials"        // the polynomials
	StepLogarithmic trace.Kind = "sum of logarithms"          // the first integral, up to a function of x
	StepWeighted    trace.Kind = "weighted polynomial"        // W, the degree
	StepPowers      trace.Kind = "product of powers"          // the bases
	StepFactorIn    trace.Kind = "factor in few variables"    // the variables
	StepNoFactorIn  trace.Kind = "no factor in few variables" // the variables
)
