package odsolve

import (
	"odekernel/cas"
	"odekernel/intfactor"
)

// higherOrderMethods is the table for orders above the first. It is tried
// after the solver of linear equations.
func higherOrderMethods() []method {
	return []method{}
}

// higherOrderClasses lists the classes of eq that those methods recognise.
func higherOrderClasses(_ *cas.Context, _ intfactor.Equation) []intfactor.Class {
	return nil
}
