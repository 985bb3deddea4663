package integrate

import (
	"slices"

	"odekernel/cas"
)

// maxChanges bounds the changes of variable made one within another.
const maxChanges = 6

// An integrator integrates in one variable.
type integrator struct {
	k          *cas.Context
	x          cas.Expr
	changes    int  // changes of variable that led to x
	logarithms bool // prefer logarithms to inverse hyperbolic functions
	keepRoots  bool // avoid arcsin and arcsinh, whose derivatives bring roots of their own
}

// A split writes an integrand as closed' + rest.
type split struct{ closed, rest cas.Expr }

func (s split) isClosed() bool { return s.rest.IsZero() }

// A method splits an integrand, or declines it.
type method func(*integrator, cas.Expr) (split, bool)

func newIntegrator(k *cas.Context, x cas.Expr) *integrator {
	return &integrator{k: k, x: x}
}

// integrate splits f by the first method that accepts it.
func (in *integrator) integrate(f cas.Expr) split {
	if !f.Has(in.x) {
		return split{closed: in.k.Mul(f, in.x)}
	}
	if in.isRational(f) {
		return in.rational(f)
	}
	if in.isOfFirstKind(f) {
		return split{rest: f}
	}
	return in.first(f,
		(*integrator).byPrimitive,
		(*integrator).byLeaders,
		(*integrator).byTrigSubstitution,
		(*integrator).byHyperexponentials,
		(*integrator).byExponential,
		(*integrator).bySummands,
		(*integrator).byChainRule,
		(*integrator).byAtomSubstitution,
		(*integrator).byArgument,
		(*integrator).byRadicals,
		(*integrator).byParts,
		(*integrator).byInverse,
		(*integrator).byPower,
		(*integrator).byAnsatz,
	)
}

// first splits f by the first of the methods that accepts it.
func (in *integrator) first(f cas.Expr, methods ...method) split {
	if f.IsZero() {
		return split{}
	}
	in.k.Enter()
	defer in.k.Leave()
	for _, m := range methods {
		if s, ok := m(in, f); ok {
			return s
		}
	}
	return split{rest: f}
}

// over returns an integrator in the new variable t.
func (in *integrator) over(t cas.Expr) *integrator {
	inner := *in
	inner.x, inner.changes = t, in.changes+1
	return &inner
}

// fresh returns a symbol for a new variable of integration of f.
func (in *integrator) fresh(f cas.Expr) cas.Expr { return cas.Unused("_t", f, in.x) }

func (in *integrator) sum(a, b split) split {
	return split{in.k.Add(a.closed, b.closed), in.k.Add(a.rest, b.rest)}
}

func (in *integrator) diff(e cas.Expr) cas.Expr { return in.k.Diff(e, in.x) }

// derivative returns the derivative of an atom.
func (in *integrator) derivative(a *cas.Atom) cas.Expr { return in.diff(a.Expr()) }

// constant returns e written without x, if it does not depend on x.
func (in *integrator) constant(e cas.Expr) (cas.Expr, bool) {
	if !e.Has(in.x) {
		return e, true
	}
	if in.isRational(e) {
		return cas.Expr{}, false
	}
	c, ok := in.k.Without(e, in.x)
	// On the real line, a function with derivative zero may still jump.
	return c, ok && (in.k.IsFormal() || in.k.Same(c, e))
}

// fit returns the multiple of a candidate whose derivative is f. Finding the
// factor by division spares the callers all care for signs and branches.
func (in *integrator) fit(f, candidate cas.Expr) (cas.Expr, bool) {
	d := in.diff(candidate)
	if d.IsZero() {
		return cas.Expr{}, false
	}
	c, ok := in.constant(in.k.Div(f, d))
	return in.k.Mul(c, candidate), ok
}

// functions returns those of the atoms that depend on x, but not x itself.
func (in *integrator) functions(atoms []*cas.Atom) []*cas.Atom {
	var found []*cas.Atom
	for _, a := range atoms {
		if a.Kind() != cas.KindName && a.Has(in.x) {
			found = append(found, a)
		}
	}
	// The callers compare these atoms pairwise.
	in.k.Step(len(atoms)/4 + len(found)*len(found)/8)
	return found
}

// isRational reports whether e is a rational function of x.
func (in *integrator) isRational(e cas.Expr) bool { return e.IsRationalIn(in.x) }

// isTop reports whether t occurs in the derivative of no other atom of f, so
// that f lies in a differential field K(t) with t not in K.
func (in *integrator) isTop(t *cas.Atom, f cas.Expr) bool {
	for _, a := range in.functions(f.Atoms()) {
		if !same(a, t) && (contains(in.derivative(a).Atoms(), t) || !in.isPrimitive(t) && a.Has(t.Expr())) {
			return false
		}
	}
	return true
}

// field returns the functions of x in f at any depth, and those in the
// integrands of its open integrals.
func (in *integrator) field(f cas.Expr) []*cas.Atom {
	atoms := in.functions(f.AllAtoms())
	for i := 0; i < len(atoms); i++ {
		in.k.Step(len(atoms))
		if atoms[i].Kind() != cas.KindIntegral || in.isArbitrary(atoms[i]) {
			continue
		}
		for _, a := range in.functions(in.derivative(atoms[i]).AllAtoms()) {
			if !contains(atoms, a) {
				atoms = append(atoms, a)
			}
		}
	}
	return atoms
}

// isPrimitive reports whether the derivative of a is simpler than a: a
// logarithm, an inverse function, an integral.
func (in *integrator) isPrimitive(a *cas.Atom) bool {
	switch a.Kind() {
	case cas.KindIntegral:
		return !in.isArbitrary(a)
	case cas.KindKnown:
		return slices.Contains(primitives, a.Name())
	}
	return false
}

// isArbitrary reports whether every derivative of a is a new atom: an arbitrary
// function, or an open integral that has x as a parameter.
func (in *integrator) isArbitrary(a *cas.Atom) bool {
	return a.Kind() == cas.KindFunction || a.Kind() == cas.KindIntegral && argument(a).Has(in.x)
}

var primitives = []string{
	"ln", "arctan", "arcsin", "arccos", "arccot", "arcsinh", "arccosh", "arctanh", "arccoth",
	"erf", "erfc", "erfi", "Ei", "Si", "Ci", "Shi", "Chi",
}
