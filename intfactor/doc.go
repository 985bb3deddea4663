// Package intfactor finds integrating factors and first integrals of ordinary
// differential equations.
//
// An equation lives in jet variables: x, y, y', ... are independent symbols.
// A factor of the explicit equation y^(n) = Phi is a function mu with
// mu*(y^(n) - Phi) = dR/dx, and R is the first integral.
//
// Start at methods.go, whose table lists the methods in the order in which they
// are tried. The heart is slope.go, the decision procedure for mu(x,y') of
// Cheb-Terrab and Roche, "Integrating Factors and ODE Patterns" (1997). Every
// method only proposes: exact.go holds the test that each factor must pass.
// docs/method.md has the mathematics in one place.
package intfactor
