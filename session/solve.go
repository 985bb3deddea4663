package session

import (
	"slices"
	"strings"

	"odekernel/cas"
	"odekernel/cas/solve"
	"odekernel/display"
)

// runSolve gives the values of one name, or sets of equations for several.
func runSolve(c *call) display.Value {
	equations := c.next()
	es := mapped(equations.items(), func(arg argument) cas.Expr { return c.zeroSide(arg.value, arg) })
	_, asEquations := items(equations.value)
	var names []cas.Expr
	if len(c.args) == 0 {
		names = c.soughtNames(es, equations)
	} else {
		sought := c.next()
		_, several := items(sought.value)
		asEquations = asEquations || several
		names = mapped(sought.items(), func(arg argument) cas.Expr { return c.sought(arg, es) })
	}
	if len(es) == 0 || len(names) == 0 {
		c.reject(equations, "there is nothing to solve")
	}
	var solutions [][]cas.Expr
	if len(es) == 1 && len(names) == 1 {
		solutions = mapped(c.roots(es[0], names[0]), func(root cas.Expr) []cas.Expr { return []cas.Expr{root} })
	} else if solutions = solve.System(c.k, es, names); len(solutions) == 0 {
		c.remark("No solution was found.")
	}
	return oneOrList(mapped(solutions, func(solution []cas.Expr) display.Value {
		if !asEquations {
			return display.Of(solution[0])
		}
		set := display.Set{}
		for i, value := range solution {
			set.Items = append(set.Items, equation(names[i], value))
		}
		return set
	}))
}

func (c *call) soughtNames(es []cas.Expr, at argument) []cas.Expr {
	var names []cas.Expr
	for _, e := range es {
		names = append(names, e.Symbols()...)
	}
	slices.SortFunc(names, compareNames)
	if names = slices.CompactFunc(names, cas.Expr.Equal); len(names) != len(es) {
		hint := "say what to solve for"
		if primed, _ := primedNames(c.k.Add(names...)); len(primed) > 0 {
			hint = "a differential equation is solved by odsolve. For algebra, say what to solve for"
		}
		c.reject(at, hint)
	}
	return names
}

func compareNames(a, b cas.Expr) int {
	first, _ := a.Name()
	second, _ := b.Name()
	return strings.Compare(first, second)
}

// sought returns a name to solve for. For y(x) or y'(x), es are rewritten in y and y'.
func (c *call) sought(arg argument, es []cas.Expr) cas.Expr {
	e, _ := c.asExpr(arg.value)
	if a, ok := e.Atom(); ok {
		if jet, ok := jetOf(a); ok {
			variable, _ := a.Args()[0].Name()
			arg.value, c.made = display.Of(jet), frame{a.Name(), c.variableOf(a.Name(), e)}
			if variable != c.made.variable {
				c.reject(arg, "a name is needed here")
			}
		}
	}
	name := c.variable(arg)
	text, _ := name.Name()
	base, _ := unprimed(text)
	f := frame{base, c.variableOf(base, es...)}
	for i := range es {
		es[i] = c.jets(es[i], f)
	}
	return name
}

func (c *call) roots(e, v cas.Expr) []cas.Expr {
	if e.IsZero() {
		c.remark("The equation holds for every $[[0]]$.", display.Of(v))
		return []cas.Expr{v}
	}
	roots, complete := solve.For(c.k, e, v)
	name, _ := v.Name()
	switch {
	case !isPrimed(name) && cas.Order(e, v) > 0:
		c.remark("The derivatives of $[[0]]$ are held fixed; `odsolve` solves a differential equation.", display.Of(v))
	case len(roots) == 0 && complete:
		c.remark("There is no solution.")
	case len(roots) == 0:
		c.remark("No solution was found in closed form.")
	case !complete:
		c.remark("There may be other solutions.")
	}
	return roots
}
