// Package trace records a derivation as data. A solver appends a [Step] for
// each thing it finds out; package display puts the steps into words.
package trace

import "odekernel/cas"

// Kind names a sort of step. Each solver package declares its own constants,
// and says beside each what its values are.
type Kind string

// A Step is one move of a derivation, with the expressions that it produced.
type Step struct {
	Kind   Kind
	Values []cas.Expr
}

// New returns the step of the given kind and values.
func New(kind Kind, values ...cas.Expr) Step { return Step{Kind: kind, Values: values} }
