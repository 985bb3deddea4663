package odsolve

// The derivatives of y along a solution, in whatever form it is given.

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/modular"
	"odekernel/intfactor"
)

// A curve is a solution prolonged to the order of its equation.
type curve struct {
	x          cas.Expr   // itself, or its value in _T
	order      int        // of the first of the jets
	jets       []cas.Expr // the derivatives of y from that order up
	constraint cas.Expr   // what is zero on an implicit solution
	constants  []cas.Expr

	// consequence is set instead of the jets if the solution has the order of
	// the equation when written in x and y. The equation must make it zero.
	consequence cas.Expr
}

func curveOf(k *cas.Context, eq intfactor.Equation, solution Solution) curve {
	c, relation := curve{x: eq.X, constants: constantsOf(eq, solution)}, solution.Relations[0]
	switch solution.Form {
	case Parametric:
		c.x, c.jets = parametricJets(k, eq, solution, eq.Order)
		return c
	case Transformed:
		relation = Relation{Lhs: pullBack(k, eq, solution)}
		if cas.Order(relation.Lhs, eq.Y) >= eq.Order || len(c.constants) == 0 {
			c.consequence = relation.Lhs
			return c
		}
	default:
	}
	if c.order, c.jets, c.constraint = relationJets(k, eq, relation, eq.Order); c.order > eq.Order {
		c.jets, c.consequence = nil, relation.zero(k)
	}
	return c
}

// residual returns what must vanish wherever constraint does.
func (c curve) residual(k *cas.Context, eq intfactor.Equation) (residual, constraint cas.Expr) {
	if c.jets == nil {
		return c.consequence, eq.Expr
	}
	return k.SubsAll(eq.Expr, append(jetSymbols(eq.Y, c.order, eq.Order), eq.X), append(slices.Clip(c.jets), c.x)), c.constraint
}

// substitute puts a solution into eq, and returns its curve's residual.
func substitute(k *cas.Context, eq intfactor.Equation, solution Solution) (residual, constraint cas.Expr) {
	return curveOf(k, eq, solution).residual(k, eq)
}

// jetSymbols lists the derivatives of y of the orders from low to high.
func jetSymbols(y cas.Expr, low, high int) []cas.Expr {
	var symbols []cas.Expr
	for order := low; order <= high; order++ {
		symbols = append(symbols, cas.Primed(y, order))
	}
	return symbols
}

// relationJets differentiates a relation. It returns the order of the
// relation, the derivatives of y from that order up to high, and, unless the
// relation is explicit, the expression that is zero on it.
func relationJets(k *cas.Context, eq intfactor.Equation, r Relation, high int) (order int, jets []cas.Expr, constraint cas.Expr) {
	order = max(cas.Order(r.Lhs, eq.Y), cas.Order(r.Rhs, eq.Y), 0)
	top := cas.Primed(eq.Y, order)
	lower := append(jetSymbols(eq.Y, 0, order-1), eq.X)
	rates := append(jetSymbols(eq.Y, 1, order), cas.Int(1))
	along := func(e cas.Expr) cas.Expr { return k.Derive(e, lower, rates) }
	if r.Lhs.Equal(top) && !r.Rhs.Has(top) {
		jets = []cas.Expr{r.Rhs}
		if order > 0 {
			rates[order-1] = r.Rhs
		}
	} else {
		jets, constraint = []cas.Expr{top}, r.zero(k)
		rate := k.Div(along(constraint), k.Diff(constraint, top)).Neg()
		lower, rates = append(lower, top), append(rates, rate)
	}
	for order+len(jets) <= high {
		jets = append(jets, along(jets[len(jets)-1]))
	}
	return order, jets, constraint
}

// parametricJets returns x and the derivatives of y up to order high, in _T.
func parametricJets(k *cas.Context, eq intfactor.Equation, solution Solution, high int) (x cas.Expr, jets []cas.Expr) {
	x = solution.Relations[0].Rhs
	speed := k.Diff(x, parameterT)
	jets = []cas.Expr{k.Subs(solution.Relations[1].Rhs, eq.X, x)}
	for len(jets) <= high {
		jets = append(jets, k.Div(k.Diff(jets[len(jets)-1], parameterT), speed))
	}
	return x, jets
}

// pullBack writes the equation of a transformed solution in x and y.
func pullBack(k *cas.Context, eq intfactor.Equation, solution Solution) cas.Expr {
	u, order := solution.Relations[1].Rhs, solution.order(eq.Y)
	speed := k.Total(u, eq.X, eq.Y)
	jets := []cas.Expr{solution.Relations[2].Rhs}
	for len(jets) <= order {
		jets = append(jets, k.Div(k.Total(jets[len(jets)-1], eq.X, eq.Y), speed))
	}
	return k.SubsAll(solution.Relations[0].zero(k), append(jetSymbols(unknownV, 0, order), variableU), append(jets, u))
}

// isGeneral reports whether the constants of a solution move the initial
// values that are left to it independently of one another.
func isGeneral(k *cas.Context, eq intfactor.Equation, solution Solution) bool {
	return curveOf(k, eq, solution).isGeneral(k, eq, solution)
}

func (c curve) isGeneral(k *cas.Context, eq intfactor.Equation, solution Solution) bool {
	order := solution.order(eq.Y)
	if solution.Form == Transformed {
		return 0 < order && order < eq.Order
	}
	if len(c.constants) != eq.Order-order || len(c.constants) == 0 {
		return false
	}
	// The Jacobian of the jets in the constants. A curve that is not explicit
	// has one more coordinate, and one more function that is held fixed.
	functions, coordinates := slices.Clone(c.jets[:len(c.constants)]), slices.Clone(c.constants)
	if solution.Form == Parametric {
		functions, coordinates = append(functions, c.x), append(coordinates, parameterT)
	} else if top := cas.Primed(eq.Y, order); !c.constraint.IsZero() {
		if k.FreeOf(c.constraint, top) {
			return false
		}
		functions[0] = c.constraint
	}
	return areIndependent(k, functions, coordinates)
}

// areIndependent reports whether the Jacobian of n functions in n names is not zero.
func areIndependent(k *cas.Context, functions, names []cas.Expr) bool {
	if len(functions) == 0 {
		return true
	}
	// A name in one function alone is a column with one entry, along which the determinant expands.
	for j, v := range names {
		holdsIt := func(f cas.Expr) bool { return f.Has(v) }
		if i := slices.IndexFunc(functions, holdsIt); i >= 0 && !slices.ContainsFunc(functions[i+1:], holdsIt) {
			return !k.FreeOf(functions[i], v) &&
				areIndependent(k, slices.Concat(functions[:i], functions[i+1:]), slices.Concat(names[:j], names[j+1:]))
		}
	}
	functions = k.Independent(functions...)
	for seed := range uint64(4) {
		sample, rows, ok := k.Sample(seed), make([][]uint64, len(functions)), true
		for i, f := range functions {
			for _, v := range names {
				slope, defined := sample.Slope(f, v)
				rows[i], ok = append(rows[i], slope), ok && defined
			}
		}
		if ok {
			return len(modular.Nullspace(k.Budget, rows)) == 0
		}
	}
	rows := make([][]cas.Expr, len(functions))
	for i, f := range functions {
		for _, v := range names {
			rows[i] = append(rows[i], k.Diff(f, v))
		}
	}
	return len(k.Nullspace(rows)) == 0
}
