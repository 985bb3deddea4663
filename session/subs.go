package session

// The commands subs and eval, which read equations as a substitution.

import (
	"slices"

	"odekernel/cas"
	"odekernel/display"
)

// substitutionOf reads the equations old = new of subs and eval.
func (c *call) substitutionOf(equations []argument) substitution {
	rules := map[string]rule{}
	exact := map[uint64][][2]cas.Expr{}
	for _, arg := range equations {
		eq, ok := arg.value.(display.Equation)
		if !ok {
			c.reject(arg, "an equation such as x = 1 is needed")
		}
		old := c.expr(eq.Lhs, arg)
		atom, ok := old.Atom()
		if !ok {
			c.fail(arg, "only a name or the value of a function can be replaced, not %s. Solve for a name first", c.plain(eq.Lhs))
		}
		if r, ok := c.ruleFor(atom, eq.Rhs, arg); ok {
			rules[atom.Name()] = r
			continue
		}
		pair := [2]cas.Expr{old, c.expr(eq.Rhs, arg)}
		exact[old.Hash()] = append(exact[old.Hash()], pair)
		if jet, ok := jetOf(atom); ok && atom.Name() == c.roles.unknown && atom.Args()[0].Equal(cas.Symbol(c.roles.variable)) {
			exact[jet.Hash()] = append(exact[jet.Hash()], [2]cas.Expr{jet, pair[1]})
		}
	}
	return substitution{
		named: func(name string) (rule, bool) {
			r, ok := rules[name]
			return r, ok
		},
		atoms: func(a *cas.Atom) (cas.Expr, bool) {
			for _, pair := range exact[a.Expr().Hash()] {
				if pair[0].Equal(a.Expr()) {
					return pair[1], true
				}
			}
			return cas.Expr{}, false
		},
	}
}

// ruleFor reads old = v where old is a name or f(x), whose derivatives and other
// values follow it.
func (c *call) ruleFor(old *cas.Atom, v display.Value, at argument) (rule, bool) {
	if s, ok := v.(display.Series); ok {
		v = display.Of(s.Polynomial)
	}
	name := old.Name()
	isUnknown := name == "y" || name == c.roles.unknown && c.roles.primed[name]
	switch {
	case old.Kind() == cas.KindName && !isPrimed(name):
		r, ok := c.ruleOf(v)
		if !ok {
			c.expr(v, at)
		}
		if r.bare {
			// y = 1 gives the coordinate y a value; y = sin(x) is a solution.
			x := cas.Symbol(c.variableOf(name, r.body))
			r.keepPrimes = !r.body.Has(x, old.Expr())
			if name != "x" && (isUnknown || name == c.roles.unknown || !r.keepPrimes) {
				r.params = []cas.Expr{x}
			}
		}
		return r, true
	case old.Kind() == cas.KindFunction && isPattern(old):
		return rule{params: old.Args(), body: c.expr(v, at), bare: len(old.Args()) == 1 && (isUnknown || name == c.roles.unknown)}, true
	}
	return rule{}, false
}

// isPattern reports whether a function is applied to different names and not differentiated.
func isPattern(f *cas.Atom) bool {
	for i, arg := range f.Args() {
		if _, ok := arg.Name(); !ok || f.Orders()[i] > 0 || slices.ContainsFunc(f.Args()[:i], arg.Equal) {
			return false
		}
	}
	return true
}

// runSubs makes the substitutions one after another; those in one list or set, at once.
func runSubs(c *call) display.Value {
	last := len(c.args) - 1
	v := c.args[last].value
	for _, arg := range c.args[:last] {
		v = c.substituteAll(v, arg)
	}
	return v
}

func runEval(c *call) display.Value {
	v := c.args[0].value
	if len(c.args) == 1 {
		return c.rewrite(v, func(e cas.Expr) cas.Expr { return c.closeIntegrals(e, cas.Expr{}) })
	}
	for _, arg := range c.args[1:] {
		v = c.substituteAll(v, arg)
	}
	return v
}

func (c *call) substituteAll(v display.Value, equations argument) display.Value {
	v = c.substitute(v, c.substitutionOf(equations.items()))
	return c.transform(v, func(e display.Expression) display.Value {
		if e.Digits > 0 {
			return c.approximate(e.Expr, e.Digits)
		}
		return display.Of(e.Expr)
	})
}
