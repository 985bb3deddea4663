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
