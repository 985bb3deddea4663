package odsolve

// An equation that lacks x, and is even or odd in the derivatives of odd order,
// stays the same when x becomes -x. So do all that lead to y' = ±sqrt(f(y)).
// The mirror image of a solution is then another, with no integral to find, no
// constant to absorb and the same proof.

import (
	"slices"

	"odekernel/cas"
	"odekernel/intfactor"
)

// reflected returns the left side of eq in the variable -x.
func reflected(k *cas.Context, eq intfactor.Equation) cas.Expr {
	olds, news := []cas.Expr{eq.X}, []cas.Expr{eq.X.Neg()}
	for order := 1; order <= eq.Order; order += 2 {
		olds, news = append(olds, cas.Primed(eq.Y, order)), append(news, cas.Primed(eq.Y, order).Neg())
	}
	return k.Strict().SubsAll(eq.Expr, olds, news)
}

// isReversible reports whether eq lacks x, and x -> -x leaves it as it is.
func isReversible(k *cas.Context, eq intfactor.Equation) bool {
	if eq.Expr.Has(eq.X) {
		return false
	}
	image := reflected(k, eq)
	return image.Equal(eq.Expr) || image.Equal(eq.Expr.Neg())
}

// mirrored returns an explicit or implicit solution with -x for x.
func (solution Solution) mirrored(k *cas.Context, x cas.Expr) Solution {
	return solution.with(k.Strict(), x, x.Neg())
}

// admitMirror adds to done the mirror images of the solutions that it got from
// an earlier one, if solution is the mirror image of that. It reports whether it is.
func (s *solver) admitMirror(eq intfactor.Equation, solution Solution, done *finished) (isMirror bool) {
	if solution.Form > Implicit || len(done.origins) == 0 {
		return false
	}
	s.attempt(tidyShare, func() {
		if !isReversible(s.k, eq) {
			return
		}
		source := slices.IndexFunc(done.origins, func(o origin) bool {
			return len(o.shown) > 0 && o.solution.mirrored(s.k, eq.X).equal(solution)
		})
		if source < 0 {
			return
		}
		for _, known := range done.origins[source].shown {
			if image := known.mirrored(s.k, eq.X); !s.isKnown(eq, image, done.solutions) {
				done.solutions = append(done.solutions, image)
			}
		}
		isMirror = true
	})
	return isMirror
}

// relatesXAndY reports whether all solutions are explicit or implicit.
func (a answer) relatesXAndY() bool {
	return !slices.ContainsFunc(a.solutions, func(solution Solution) bool { return solution.Form > Implicit })
}

// mirrored returns the solutions of such an answer with -x for x.
func (a answer) mirrored(k *cas.Context, x cas.Expr) answer {
	image := answer{partial: a.partial}
	for _, solution := range a.solutions {
		image.solutions = append(image.solutions, solution.mirrored(k, x))
	}
	return image
}
