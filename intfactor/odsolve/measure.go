package odsolve

// How well a solution reads. The printed form is the true measure but a costly
// one, so it is remembered, and long solutions are compared in normal form.

import (
	"slices"
	"strings"

	"odekernel/cas"
	"odekernel/cas/tidy"
)

// maxPrintedComparison is the largest normal form that is compared as printed.
const maxPrintedComparison = 500

// form returns e as it will be printed.
func (s *solver) form(e cas.Expr) *tidy.Node {
	form, ok := s.forms[e.Hash()]
	if !ok {
		form = tidy.Form(s.k, e)
		s.forms[e.Hash()] = form
	}
	return form
}

// readsNegative reports whether e is printed with a minus sign in front.
func (s *solver) readsNegative(e cas.Expr) bool {
	if isLoneIntegral(e) {
		return e.LeadSign() < 0 // an integrand is kept with its natural sign
	}
	form := s.form(e)
	return form.Negative() || form.Op == tidy.Sum && form.Args[0].Negative()
}

// isLoneIntegral reports whether e is a rational multiple of an open integral.
func isLoneIntegral(e cas.Expr) bool {
	return e.NumTerms() == 1 && len(e.Atoms()) == 1 && isIntegral(e.Atoms()[0])
}

// size measures a solution as it will be printed.
func (s *solver) size(solution Solution) int {
	return solution.total(func(e cas.Expr) int { return s.form(e).Size() })
}

// rawSize measures the normal form of a solution.
func rawSize(solution Solution) int { return solution.total(cas.Expr.Size) }

// textLength is a finer measure of the normal form: it counts digits and signs.
func textLength(solution Solution) int { return solution.total(cas.Expr.Length) }

// total adds up a measure over the sides of a solution.
func (solution Solution) total(measure func(cas.Expr) int) (sum int) {
	for _, side := range solution.sides() {
		sum += measure(side)
	}
	return sum
}

// readsBetter reports whether one form of a solution is better than another: it
// is shorter, or as short and with fewer blemishes.
func (s *solver) readsBetter(a, b Solution) bool {
	const blemishesPerSize = 16
	cost := func(e cas.Expr) int {
		count, _ := blemishes(s.form(e))
		return blemishesPerSize*s.form(e).Size() + count
	}
	if max(rawSize(a), rawSize(b)) > maxPrintedComparison {
		return textLength(a) < textLength(b)
	}
	// Sides that they share need not be printed.
	balance, others := 0, b.sides()
	for i, side := range a.sides() {
		if !side.Equal(others[i]) {
			balance += cost(side) - cost(others[i])
		}
	}
	return balance < 0
}

// blemishes counts the minus signs and the bits of the numbers in a formula,
// double where they touch a constant, and reports whether it holds one.
func blemishes(n *tidy.Node) (count int, hasConstant bool) {
	hasConstant = n.Op == tidy.Name && strings.HasPrefix(n.Name, constantStem)
	for _, parts := range [...][]*tidy.Node{n.Args, n.Under} {
		for _, part := range parts {
			inner, found := blemishes(part)
			count, hasConstant = count+inner, hasConstant || found
		}
	}
	own := max(n.Coef.Num.BitLen()+n.Coef.Den.BitLen()-2, 0)
	if n.Negative() {
		own++
	}
	if hasConstant {
		own *= 2
	}
	return count + own, hasConstant
}

// standsFree reports whether the constant is printed with nothing that it could
// absorb: no sign, number or parameter as its factor, and no constant term
// beside it. Of two places, an inversion may save one; of more, or in a long
// solution, one free place is enough.
func (w constantWatch) standsFree() bool { return w.free > 0 && (w.free+w.bound != 2 || w.isLong) }

// watch finds the places of c in the printed form of a solution.
func (s *solver) watch(solution Solution, c cas.Expr, variables []cas.Expr) constantWatch {
	w := constantWatch{variables: variables, isLong: rawSize(solution) > maxPrintedComparison/4}
	w.name, _ = c.Name()
	for _, side := range solution.sides() {
		if side.Has(c) {
			if w.visit(s.form(side), true); s.form(side).Negative() {
				w.bound++
			}
		}
	}
	return w
}

// A constantWatch counts the free and the other places of a constant in a formula.
type constantWatch struct {
	name        string
	variables   []cas.Expr
	isLong      bool
	free, bound int
	factor      tidy.Ratio // a number that is printed in front of it, or the zero value
}

// isFixed reports whether n holds neither a variable nor any constant of integration.
func (w *constantWatch) isFixed(n *tidy.Node) bool {
	if n.Op == tidy.Name {
		return !strings.HasPrefix(n.Name, constantStem) && !slices.ContainsFunc(w.variables, func(v cas.Expr) bool {
			name, _ := v.Name()
			return name == n.Name
		})
	}
	moves := func(part *tidy.Node) bool { return !w.isFixed(part) }
	return !slices.ContainsFunc(n.Args, moves) && !slices.ContainsFunc(n.Under, moves)
}

// visit counts the places in n; alone says that n has nothing beside it to absorb.
func (w *constantWatch) visit(n *tidy.Node, alone bool) {
	switch n.Op {
	case tidy.Name:
		if n.Name == w.name && alone {
			w.free++
		} else if n.Name == w.name {
			w.bound++
		}
		return
	case tidy.Sum:
		alone = !slices.ContainsFunc(n.Args, w.isFixed)
	case tidy.Product:
		if slices.ContainsFunc(n.Args, func(part *tidy.Node) bool { return part.Op == tidy.Name && part.Name == w.name }) {
			w.factor = n.Coef
		}
		alone = n.Coef.Num.IsOne() && n.Coef.Den.IsOne() && !slices.ContainsFunc(n.Args, w.isFixed) && !slices.ContainsFunc(n.Under, w.isFixed)
	default:
		alone = false
	}
	for _, part := range n.Args {
		w.visit(part, alone)
	}
	for _, part := range n.Under {
		w.visit(part, false)
	}
}
