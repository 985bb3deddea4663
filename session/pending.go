package session

import (
	"errors"

	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/odsolve"
)

type pendingCondition struct {
	Order     int
	At, Value cas.Expr
}

const pendingStepTooFew = "too few"

var pendingErrUnmet, pendingErrNotFitted error = errors.New("unmet"), errors.New("not fitted")

func pendingSolveWith(k *cas.Context, eq intfactor.Equation, cs []pendingCondition, o odsolve.Options) (odsolve.Result, error) {
	if len(cs) > 0 {
		return odsolve.Result{}, errors.New("conditions are not available yet")
	}
	return odsolve.Solve(k, eq, o), nil
}

func pendingSeries(*cas.Context, intfactor.Equation, []pendingCondition, int) (p, at cas.Expr, err error) {
	return p, at, errors.New("series are not available yet")
}
