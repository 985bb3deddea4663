package session

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/budget"
	"odekernel/display"
)

// Values hold an unknown as it was typed: the names y and y', or the arbitrary
// function y(x). The solvers know only the names, so a command that takes an
// equation infers its frame and rewrites the rest.

// A frame names an unknown and its variable.
type frame struct{ unknown, variable string }

func (f frame) x() cas.Expr { return cas.Symbol(f.variable) }
func (f frame) y() cas.Expr { return cas.Symbol(f.unknown) }

// maxOrder limits the order of a derivative.
const maxOrder = 100

func checkOrder(order int) int {
	if order > maxOrder {
		budget.Exceed("for the order of a derivative", maxOrder)
	}
	return order
}

// jetOf returns the name u' for the function u'(t), wherever that is taken.
func jetOf(a *cas.Atom) (cas.Expr, bool) {
	if a.Kind() != cas.KindFunction || len(a.Args()) != 1 {
		return cas.Expr{}, false
	}
	return cas.Primed(cas.Symbol(a.Name()), a.Orders()[0]), true
}

// applications returns the places where a name is applied as a function.
func applications(e cas.Expr, name string) []*cas.Atom {
	var found []*cas.Atom
	for _, a := range e.AllAtoms() {
		if a.Kind() == cas.KindFunction && a.Name() == name {
			found = append(found, a)
		}
	}
	return found
}

// primedNames returns the names with bare primes in e, sorted, and their highest order.
func primedNames(e cas.Expr) (names []string, order int) {
	for _, symbol := range e.Symbols() {
		text, _ := symbol.Name()
		if name, primes := unprimed(text); primes > 0 {
			names, order = append(names, name), max(order, primes)
		}
	}
	slices.Sort(names)
	return slices.Compact(names), order
}

// topFunctions returns the functions u(t) with the highest derivative in e, and its order.
func topFunctions(e cas.Expr) (top []frame, order int) {
	for _, a := range e.AllAtoms() {
		if a.Kind() != cas.KindFunction || len(a.Args()) != 1 || a.Orders()[0] < max(order, 1) {
			continue
		}
		if variable, ok := a.Args()[0].Name(); ok && !isPrimed(variable) {
			if a.Orders()[0] > order {
				top, order = nil, a.Orders()[0]
			}
			top = append(top, frame{a.Name(), variable})
		}
	}
	return top, order
}

// unknownOf returns the name with bare primes, else y, else the one function of
// highest derivative. It returns false if there are several of those.
func (ev *evaluator) unknownOf(e cas.Expr) (string, bool) {
	if names, _ := primedNames(e); len(names) > 0 {
		return names[max(slices.Index(names, "y"), 0)], true
	}
	top, _ := topFunctions(e)
	isY := e.Has(cas.Symbol("y")) && !slices.ContainsFunc(top, func(f frame) bool { return f.variable == "y" })
	switch {
	case len(applications(e, "y")) > 0 || isY:
		return "y", true
	case len(top) == 0:
		return ev.roles.unknown, true
	}
	return top[0].unknown, len(top) == 1
}

// variableOf returns the variable of an unknown: its written argument in es, else
// the one that the statement gives it, else x or t.
func (ev *evaluator) variableOf(unknown string, es ...cas.Expr) string {
	written, order := "", -1
	for _, e := range es {
		for _, a := range applications(e, unknown) {
			if name, ok := a.Args()[0].Name(); ok && len(a.Args()) == 1 && a.Orders()[0] > order && name[0] != '_' && name != unknown {
				written, order = name, a.Orders()[0]
			}
		}
	}
	hasPrimes := slices.ContainsFunc(es, func(e cas.Expr) bool { return cas.Order(e, cas.Symbol(unknown)) > 0 })
	switch {
	case written == "x" || written == "t" || order > 0 && !hasPrimes:
		return written
	case ev.made.unknown == unknown:
		return ev.made.variable
	case ev.roles.unknown == unknown && ev.roles.written:
		return ev.roles.variable
	case written != "":
		return written
	}
	return inferredVariable(unknown, es)
}

func inferredVariable(unknown string, es []cas.Expr) string {
	return defaultVariable(unknown, func(name string) bool {
		return slices.ContainsFunc(es, func(e cas.Expr) bool { return e.Has(cas.Symbol(name)) })
	})
}

// jets rewrites y(x) and its derivatives as the names y, y', ...
func (ev *evaluator) jets(e cas.Expr, f frame) cas.Expr {
	if len(applications(e, f.unknown)) == 0 {
		return e
	}
	return ev.k.Replace(e, func(a *cas.Atom) (cas.Expr, bool) {
		if a.Kind() == cas.KindIntegral && len(applications(a.Expr(), f.unknown)) > 0 {
			return a.Expr(), true // Int(y(x), x) is not Int(y, x)
		}
		jet, ok := jetOf(a)
		return jet, ok && a.Name() == f.unknown && a.Args()[0].Equal(f.x())
	})
}

// inJets is jets for an argument in which the unknown may appear in no other way.
func (c *call) inJets(e cas.Expr, f frame, at argument) cas.Expr {
	e = c.jets(e, f)
	for _, a := range applications(e, f.unknown) {
		switch arg := a.Args()[0]; {
		case len(a.Args()) > 1:
			c.fail(at, "%s has several variables. Partial differential equations are not supported", c.plain(display.Of(a.Expr())))
		case !e.Has(a.Expr()) || arg.Equal(f.x()) || isDummy(arg):
			c.fail(at, "the unknown stands under an integral. Differentiate the equation to remove it")
		case arg.Has(f.x(), f.y()):
			c.fail(at, "%s is the unknown at another point. Delay and functional equations are not supported", c.plain(display.Of(a.Expr())))
		}
		c.fail(at, "%s is the unknown's value at a point, but the variable is %s. Write %s*(%s) for a product; "+
			"a condition goes beside the equation, as in odsolve({y' = y, y(0) = 1})",
			c.plain(display.Of(a.Expr())), f.variable, f.unknown, c.plain(display.Of(a.Args()[0])))
	}
	names, _ := primedNames(e)
	for _, name := range names {
		if name != f.unknown {
			c.fail(at, "both %s and %s have derivatives, and systems of equations are not supported. "+
				"For a given function write %[2]s'(%s)", f.unknown, name, f.variable)
		}
	}
	return e
}

func isDummy(e cas.Expr) bool {
	name, ok := e.Name()
	return ok && !isLetters(name[:1])
}

// settle prepares the value of a statement to be shown and kept. The unknown is
// written bare where that loses nothing.
func (ev *evaluator) settle(v display.Value) binding {
	ev.checkParts(v)
	f, known := ev.roles.frame, ev.roles.hasUnknown
	if ev.made != (frame{}) {
		f, known = ev.made, true
	}
	leaves := ev.leaves(v)
	isApplied := func(e cas.Expr) bool { return len(applications(e, f.unknown)) > 0 }
	if (f.unknown == "y" || ev.roles.primed[f.unknown]) && !is[display.Function](v) && slices.ContainsFunc(leaves, isApplied) {
		bare := ev.rewrite(v, func(e cas.Expr) cas.Expr { return ev.jets(e, f) })
		if inferredVariable(f.unknown, ev.leaves(bare)) == f.variable {
			v, leaves = bare, ev.leaves(bare)
		}
	}
	if !known {
		return binding{value: v}
	}
	if ev.made != f && !ev.roles.written || inferredVariable(f.unknown, leaves) == f.variable {
		f.variable = ""
	}
	return binding{v, f}
}
