package odsolve

// Two independent first integrals give a relation without the top derivative,
// or a curve with it as the parameter.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

// eliminateTop eliminates the top derivative between two first integrals.
func (s *solver) eliminateTop(ode intfactor.ODE, a, b firstIntegral) answer {
	k, top := s.k, ode.Jet(ode.Order-1)
	steps := slices.Concat(a.steps, b.steps, []trace.Step{trace.New(StepEliminate, top, a.value, a.constant, b.value, b.constant)})
	f, g := a.equation(s, ode), b.equation(s, ode)
	relations := s.withoutSymbol(f, g, top)
	if len(relations) == 0 && ode.Order == 2 {
		return s.curves(ode, k.Subs(f, top, parameterT), k.Subs(g, top, parameterT)).after(steps...)
	}
	return s.alternatives(len(relations), func(i int) answer {
		reduced := answerOf(Solution{Form: Reduced, Relations: []Relation{{Lhs: relations[i]}}})
		return s.continued(ode, reduced, relations[i])
	}).after(steps...)
}

// withoutSymbol returns the relations that f = g = 0 imply for the other symbols than v.
func (s *solver) withoutSymbol(f, g, v cas.Expr) (relations []cas.Expr) {
	k := s.k
	pairs := [][2]cas.Expr{{f, g}, {g, f}}
	for _, pair := range pairs {
		if root, ok := linearRoot(k, pair[0], v); ok {
			return []cas.Expr{k.Subs(pair[1], v, root)}
		}
	}
	if resultant, ok := eliminate(k, f, g, v); ok {
		return []cas.Expr{resultant}
	}
	for _, pair := range pairs {
		if roots := s.realRoots(pair[0], v); len(roots) > 0 && len(roots) <= 2 {
			for _, root := range roots {
				relations = append(relations, k.Subs(pair[1], v, root))
			}
			break
		}
	}
	return relations
}

// curves solves f = g = 0, which hold the parameter _T, for x and y.
func (s *solver) curves(ode intfactor.ODE, f, g cas.Expr) (a answer) {
	k := s.k
	for _, order := range [][4]cas.Expr{{f, ode.Y, g, ode.X}, {f, ode.X, g, ode.Y}, {g, ode.Y, f, ode.X}, {g, ode.X, f, ode.Y}} {
		first, v, second, w := order[0], order[1], order[2], order[3]
		if !first.Has(v) {
			continue
		}
		for _, ofV := range s.realRoots(first, v) {
			for _, ofW := range s.realRoots(k.Subs(second, v, ofV), w) {
				x, y := ofW, k.Subs(ofV, w, ofW)
				if w.Equal(ode.Y) {
					x, y = y, x
				}
				a = a.plus(answerOf(parametric(ode.X, x, ode.Y, y)))
			}
		}
		if a.found() {
			break
		}
	}
	return a
}
