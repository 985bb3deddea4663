package linear

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor/trace"
)

// Absolute values. A sign is constant between its jumps, so it is treated as a
// parameter s. A solution F0 + s*F1 holds across a jump if F1 vanishes there with
// its derivatives below the order of the equation.

// signsIn returns the atoms signum(u) of es that depend on x.
func signsIn(x cas.Expr, es ...cas.Expr) (signs []cas.Expr) {
	for _, e := range es {
		for _, a := range e.AllAtoms() {
			if a.Is("signum") && a.Has(x) && !slices.ContainsFunc(signs, a.Expr().Equal) {
				signs = append(signs, a.Expr())
			}
		}
	}
	return signs
}

// constantSign solves the equation with a name for the first of its signs.
func (op operator) constantSign() system {
	k, sign, name := op.k, signsIn(op.x, op.a...)[0], op.fresh("_s")
	s := op.with(mapped(op.a, func(e cas.Expr) cas.Expr { return k.Subs(e, sign, name) })...).solve()
	restore := func(e cas.Expr) cas.Expr {
		return k.Replace(e, func(a *cas.Atom) (cas.Expr, bool) { // an odd root of a sign is that sign
			return sign, a.Expr().Equal(name) || a.IsRoot() && a.Index() != 2 && a.Args()[0].Equal(name)
		})
	}
	steps := slices.Clone(s.steps)
	for i := range steps {
		steps[i].Values = mapped(steps[i].Values, restore)
	}
	return system{basis: mapped(s.basis, restore), steps: steps, numerical: s.numerical}
}

// joined makes the particular solution hold across the jumps of the signs, by
// adding s times a solution of the homogeneous equation. Where that fails, or
// the basis has a jump, a step says so.
func (op operator) joined(solution Solution, g cas.Expr) Solution {
	k := op.k
	for _, sign := range signsIn(op.x, append(slices.Clip(op.a), g)...) {
		isJoined := false
		_ = k.Share(quadratureShare, func() { // a pole at the jump leaves the sides apart
			solution.Particular, isJoined = op.joinedAt(sign, solution)
		})
		if atom, _ := sign.Atom(); !isJoined {
			solution.Steps = append(solution.Steps, trace.New(StepEachSide, atom.Args()[0]))
		}
	}
	return solution
}

func (op operator) joinedAt(sign cas.Expr, solution Solution) (cas.Expr, bool) {
	k, y := op.k, solution.Particular
	atom, _ := sign.Atom()
	line := coefficients(k, atom.Args()[0], op.x)
	if line.Degree() != 1 {
		return y, false
	}
	// side returns the initial values of f on one side of the jump.
	side := func(f cas.Expr, s int) []cas.Expr {
		return mapped(op.derivatives(k.Subs(f, sign, cas.Int(s)), op.order()-1), func(e cas.Expr) cas.Expr {
			return k.Subs(e, op.x, centroid(k, line))
		})
	}
	rows := make([][]cas.Expr, op.order())
	for _, f := range solution.Basis {
		values := side(f, 1)
		if !slices.EqualFunc(values, side(f, -1), k.Same) {
			return y, false
		}
		for i := range rows {
			rows[i] = append(rows[i], values[i])
		}
	}
	jumps := side(y, 1)
	for i, left := range side(y, -1) {
		jumps[i] = k.Scale(k.Sub(jumps[i], left), 1, 2)
	}
	weights, ok := k.SolveLinear(rows, jumps)
	if !ok {
		return y, false
	}
	return k.Sub(y, k.Mul(sign, k.Simplify(k.Dot(weights, solution.Basis)))), true
}
