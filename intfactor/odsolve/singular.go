package odsolve

// Solutions outside the general one lie where uniqueness fails or where a
// method divided by zero: on the p-discriminant F = dF/dy' = 0, on the zeros
// of a radicand, or at an equilibrium (Ince, Ordinary Differential Equations,
// chapter 3). These loci are only candidates, to be verified like any solution.

import (
	"math"
	"slices"

	"odekernel/cas"
	"odekernel/cas/modular"
	"odekernel/intfactor"
	"odekernel/intfactor/internal/exprs"
)

// singularCandidates lists the curves that may be singular solutions of eq.
// Above the first order these are the constants, once eq is solved.
func (s *solver) singularCandidates(eq intfactor.Equation, general answer) []Solution {
	k, slope := s.k, cas.Primed(eq.Y, 1)
	if eq.Order > 1 && !general.solved() {
		return nil
	}
	var loci []cas.Expr
	atRest := eq.Expr
	if k.Try(func() { atRest = k.SubsAll(atRest, jetSymbols(eq.Y, 1, eq.Order), make([]cas.Expr, eq.Order)) }) == nil {
		if atRest.IsZero() && eq.Order > 1 {
			return []Solution{singular(explicit(eq.Y, constantNamed(s.minted+1)))}
		}
		if !atRest.IsZero() {
			equilibria, _ := k.Separate(atRest.Num(), eq.X)
			loci = append(loci, equilibria)
		}
	}
	if eq.Order == 1 {
		loci = append(loci, branchLoci(k, eq, slope)...)
	}
	var curves []cas.Expr
	for _, locus := range loci {
		if locus.Has(eq.Y) {
			curves = exprs.AppendNew(curves, factorsWith(k, locus, eq.Y)...)
		}
	}
	return append(singularCurves(curves, eq.X, eq.Y), limitsAtInfinity(k, eq, general.solutions)...)
}

// maxLimitSize bounds the normal form of a limit that is worth a line of its own.
const maxLimitSize = 16

// limitsAtInfinity lists the simple curves that the explicit solutions of a
// first-order equation tend to as their constant grows.
func limitsAtInfinity(k *cas.Context, eq intfactor.Equation, solutions []Solution) (limits []Solution) {
	for _, solution := range solutions {
		if eq.Order > 1 || solution.Form != Explicit || solution.Singular {
			continue
		}
		y, c := solution.Relations[0].Rhs, constantsOf(eq, solution)[0]
		if !dividesBy(y, c) {
			continue
		}
		num, numIsPolynomial := k.Coeffs(y.Num(), c)
		den, denIsPolynomial := k.Coeffs(k.Den(y), c)
		if numIsPolynomial && denIsPolynomial && num.Degree() == den.Degree() {
			if limit := k.Div(num.Lead(), den.Lead()); limit.Size() <= maxLimitSize && !limit.HasAtom(func(a *cas.Atom) bool { return len(a.Args()) > 1 }) {
				limits = append(limits, singular(explicit(eq.Y, limit)))
			}
		}
	}
	return limits
}

// branchLoci lists where two values of the slope meet: the radicands and the
// discriminants of a first-order equation.
func branchLoci(k *cas.Context, eq intfactor.Equation, slope cas.Expr) (loci []cas.Expr) {
	for _, a := range eq.Expr.AllAtoms() {
		if a.IsRoot() && !a.Has(slope) {
			loci = append(loci, a.Args()[0])
		}
	}
	if p, ok := k.Coeffs(eq.Expr.Num(), slope); ok && p.Degree() > 1 {
		for _, factor := range factorsWith(k, eq.Expr, slope) {
			if discriminant, ok := eliminate(k, factor, k.Diff(factor, slope), slope); ok {
				loci = append(loci, discriminant)
			}
		}
	}
	return loci
}

// singularCurves makes a singular solution of each curve f(x, y) = 0 that can
// have points.
func singularCurves(curves []cas.Expr, x, y cas.Expr) []Solution {
	var solutions []Solution
	for _, curve := range curves {
		atom, isAtom := curve.Atom()
		if isAtom && atom.IsRoot() {
			curve = atom.Args()[0]
		}
		if isAtom && (atom.Is("exp") || atom.Is("signum")) || !curve.Has(x) && curve.HasAtom(isOpaque(y)) {
			continue
		}
		solutions = append(solutions, singular(implicit(curve, cas.Expr{})))
	}
	return solutions
}

// maxImplicitSingular bounds the size of a singular solution that is shown
// although it cannot be solved for y.
const maxImplicitSingular = 40

// isWorthShowing reports whether a singular solution is a real curve for the
// values of the parameters for which the known solutions are.
func (s *solver) isWorthShowing(eq intfactor.Equation, solution Solution, known []Solution) bool {
	if eq.Expr.IsComplex() || solution.Form > Implicit || len(constantsOf(eq, solution)) > 0 {
		return eq.Expr.IsComplex() || !slices.ContainsFunc(solution.sides(), cas.Expr.IsComplex)
	}
	k, f := s.k, solution.Relations[0].zero(s.k)
	if solution.Form == Implicit && f.NumTerms() > maxImplicitSingular/2 {
		return false
	}
	opposed := func(a *cas.Atom) bool {
		if !a.IsRoot() || a.Index() != 2 || a.Has(eq.X, eq.Y) {
			return false
		}
		opposite := varyingRoots(k, a.Args()[0].Neg())
		return len(opposite) > 0 && slices.ContainsFunc(known, func(other Solution) bool {
			other = other.mapped(k.Rebuild)
			return !other.Singular && other.has(opposite...) && !other.has(a.Expr())
		})
	}
	return !f.HasAtom(opposed) && hasRealPoints(k, f, eq.Y) &&
		(solution.Form == Explicit || s.size(solution) <= maxImplicitSingular)
}

// varyingRoots lists the radicals, other than numbers, that make up sqrt(e).
func varyingRoots(k *cas.Context, e cas.Expr) []cas.Expr {
	return atomsWhere(k.Sqrt(e), func(a *cas.Atom) bool { return a.IsRoot() && !a.Expr().IsNumber() })
}

// realSamples is the number of points at which hasRealPoints looks.
const realSamples = 24

// hasRealPoints reports whether the curve f = 0 seems to have real points for
// some real values of its parameters: f is real there and takes both signs.
// A curve that cannot be evaluated has the benefit of the doubt.
func hasRealPoints(k *cas.Context, f, y cas.Expr) bool {
	if f.IsComplex() {
		return false
	}
	if !f.HasAtom(func(a *cas.Atom) bool { return a.Kind() != cas.KindName }) {
		if p, _ := k.Coeffs(f.Num(), y); p.Degree()%2 == 1 {
			return true
		}
	}
	symbols := f.Symbols()
	value, err := k.Compile(f, symbols...)
	if err != nil {
		return true
	}
	_, isExplicit := linearRoot(k, f, y)
	at, signs := make([]complex128, len(symbols)), map[bool]bool{}
	for sample := range uint64(realSamples) {
		for i := range at {
			random := modular.Mix(sample, uint64(i))
			at[i] = complex(math.Exp2(float64(random>>54)/170-3), 0)
			if sample >= realSamples/3 && random&1 == 1 && (isExplicit || !f.HasAtom(exprs.HasBranches)) {
				at[i] = -at[i]
			}
		}
		if v := value(at); math.Abs(imag(v)) < 1e-12*math.Abs(real(v)) {
			if signs[real(v) > 0] = true; isExplicit || len(signs) == 2 {
				return true
			}
		}
	}
	return false
}
