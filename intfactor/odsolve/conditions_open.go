package odsolve

// Conditions that lead to equations with no solution in closed form, as those of
// the hanging chain do. The family is then given with these equations.

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/solve"
	"odekernel/cas/tidy"
	"odekernel/intfactor/trace"
)

// leaveOpen returns the first family of the general solution whose conditions
// could not be solved for its constants, with what is left of them.
func (p *problem) leaveOpen() (open answer) {
	for _, family := range p.general.solutions {
		if family.Form > Parametric || open.found() {
			continue
		}
		p.s.attempt(routeShare, func() {
			needs, unknowns, ok := p.needs(family)
			if !ok {
				return
			}
			if family.Form == Parametric { // the parameter at the point is one more constant
				c := p.s.constant()
				needs, unknowns[len(unknowns)-1] = substituted(p.k, needs, parameterT, c), c
			}
			p.s.attempt(routeShare/2, func() { family, needs = p.eliminated(family, needs, unknowns) })
			if len(needs) > 0 {
				open = p.general
				open.solutions, open.steps = []Solution{family}, append(slices.Clip(open.steps), trace.New(StepOpenCondition, needs...))
			}
		})
	}
	return open
}

// eliminated solves the needs as far as that goes, and returns the first branch
// that leaves some. Those that leave none have been tried.
func (p *problem) eliminated(family Solution, needs, unknowns []cas.Expr) (Solution, []cas.Expr) {
	k := p.k
	k.Enter()
	defer k.Leave()
	needs = slices.DeleteFunc(slices.Clone(needs), k.IsZero)
	if slices.ContainsFunc(needs, func(need cas.Expr) bool { return !need.Num().Has(unknowns...) }) {
		return family, nil
	}
	for i, need := range needs {
		if bare := varying(k, need.Num(), unknowns...); tidy.Size(k, bare) < tidy.Size(k, need) {
			needs[i] = bare
		}
	}
	for i, need := range needs {
		for _, c := range unknowns {
			// Of several roots in other unknowns, only one would be shown.
			roots, complete := solve.For(k, need, c)
			isAlone := countIn(need, unknowns) == 1
			if !need.Has(c) || !complete || !isAlone && (len(roots) != 1 || roots[0].Size() > 2*need.Size()) {
				continue
			}
			others, member, left := slices.Delete(slices.Clone(needs), i, i+1), family, []cas.Expr(nil)
			for _, root := range roots {
				_ = k.Try(func() {
					member, left = p.eliminated(family.with(k, c, root), substituted(k, others, c, root), unknowns)
				}) // a root may be a pole
				if len(left) > 0 {
					return member, left
				}
			}
			// Only where the root has a pole can there be more.
			if isAlone || len(needs) == 1 || !k.Den(roots[0]).Has(unknowns...) {
				return family, nil
			}
		}
	}
	return family, needs
}

// countIn returns how many of the symbols occur in e.
func countIn(e cas.Expr, symbols []cas.Expr) int {
	return len(slices.DeleteFunc(slices.Clone(symbols), func(v cas.Expr) bool { return !e.Has(v) }))
}

// substituted returns es with value in place of the atom old.
func substituted(k *cas.Context, es []cas.Expr, old, value cas.Expr) []cas.Expr {
	images := make([]cas.Expr, len(es))
	for i, e := range es {
		images[i] = k.Subs(e, old, value)
	}
	return images
}
