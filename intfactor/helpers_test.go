package intfactor

import (
	"slices"
	"testing"

	"odekernel/cas"
	"odekernel/cas/castest"
	"odekernel/intfactor/trace"
)

var x, y = cas.Symbol("x"), cas.Symbol("y")

func equation(t testing.TB, k *cas.Context, text string) Equation {
	t.Helper()
	eq, err := NewEquation(castest.Parse(k, text), x, y)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return eq
}

// explicit returns the first branch of an equation, without the hint of how it was written.
func explicit(t testing.TB, k *cas.Context, text string) ODE {
	t.Helper()
	branches, err := equation(t, k, text).Branches(k)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	branches[0].Lead = cas.Expr{}
	return branches[0]
}

// proportional reports whether got is a constant multiple of the expression want.
func proportional(k *cas.Context, ode ODE, got cas.Expr, want string) bool {
	k = k.Formal()
	return !got.IsZero() && k.FreeOf(k.Div(k.Rebuild(got), castest.Parse(k, want)), ode.Variables()...)
}

func hasStep(steps []trace.Step, kind trace.Kind) bool {
	return slices.ContainsFunc(steps, func(s trace.Step) bool { return s.Kind == kind })
}
