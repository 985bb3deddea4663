package session

import (
	"slices"

	"odekernel/cas"
	"odekernel/display"
)

// A rule gives a name its meaning: an expression, or a function of params.
type rule struct {
	params []cas.Expr
	body   cas.Expr
	// bare says that the name alone, with or without primes, is replaced too.
	// Its derivatives are then those of body, unless keepPrimes is set.
	bare, keepPrimes bool
}

// A substitution replaces names, arbitrary functions and other atoms, all at once.
// It serves subs and eval, the bindings, and the application of a function.
type substitution struct {
	named func(name string) (rule, bool)
	atoms func(*cas.Atom) (cas.Expr, bool) // tried first; may be nil
}

// ruleOf returns the rule for a name that is bound to v, if v can stand in an expression.
func (ev *evaluator) ruleOf(v display.Value) (rule, bool) {
	if f, ok := v.(display.Function); ok {
		body, ok := ev.asExpr(f.Body)
		return rule{params: f.Params, body: body}, ok
	}
	body, ok := ev.asExpr(v)
	return rule{body: body, bare: true}, ok
}

func (ev *evaluator) substitute(v display.Value, s substitution) display.Value {
	f, ok := v.(display.Function)
	if !ok {
		return ev.rewrite(v, func(e cas.Expr) cas.Expr { return ev.closeIntegrals(ev.substituteIn(e, s), e) })
	}
	// A function's parameters are its own.
	f.Body = ev.substitute(f.Body, substitution{atoms: s.atoms, named: func(name string) (rule, bool) {
		if slices.ContainsFunc(f.Params, cas.Symbol(name).Equal) {
			return rule{}, false
		}
		return s.named(name)
	}})
	return f
}

func (ev *evaluator) substituteIn(e cas.Expr, s substitution) cas.Expr {
	ev.k.Enter()
	defer ev.k.Leave()
	atoms := e.AllAtoms()
	ev.k.Step(len(atoms) + e.NumTerms())
	if s.atoms == nil && !slices.ContainsFunc(atoms, s.touches) {
		return e
	}
	return ev.k.Replace(e, func(a *cas.Atom) (cas.Expr, bool) {
		if s.atoms != nil {
			if replacement, ok := s.atoms(a); ok {
				return replacement, true
			}
		}
		r, ok := s.ruleFor(a)
		switch _, primes := unprimed(a.Name()); {
		case !ok:
		case a.Kind() == cas.KindFunction && len(a.Args()) == len(r.params):
			args := mapped(a.Args(), func(arg cas.Expr) cas.Expr { return ev.substituteIn(arg, s) })
			return ev.applyRule(r, a.Orders(), args), true
		case a.Kind() == cas.KindName && r.bare && (primes == 0 || !r.keepPrimes):
			return ev.prolong(r, a.Name()), true
		}
		return cas.Expr{}, false
	})
}

func (s substitution) ruleFor(a *cas.Atom) (rule, bool) {
	if a.Kind() != cas.KindName && a.Kind() != cas.KindFunction {
		return rule{}, false
	}
	name, _ := unprimed(a.Name())
	return s.named(name)
}

func (s substitution) touches(a *cas.Atom) bool {
	_, ok := s.ruleFor(a)
	return ok
}

// applyRule returns the derivative of the given orders of a function, at args.
func (ev *evaluator) applyRule(r rule, orders []int, args []cas.Expr) cas.Expr {
	body := r.body
	for slot, order := range orders {
		for range order {
			body = ev.k.Diff(body, r.params[slot])
		}
	}
	return ev.k.SubsAll(body, r.params, args)
}

// prolong returns what a derivative of y becomes when y becomes the body of r.
func (ev *evaluator) prolong(r rule, primed string) cas.Expr {
	name, primes := unprimed(primed)
	if primes == 0 {
		return r.body
	}
	x := cas.Symbol(ev.variableOf(name, r.body))
	if len(r.params) == 1 {
		x = r.params[0]
	}
	body := r.body
	for range primes {
		body = ev.diff(body, x)
	}
	return body
}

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
