package cas

import (
	"errors"
	"slices"

	"odekernel/cas/budget"
	"odekernel/cas/poly"
)

// A rewriter maps atoms to expressions and extends that to all expressions.
type rewriter struct {
	*Context
	// rule gives the image of an atom, or declines, and then the atom is built
	// again from the images of its arguments.
	rule func(*Atom) (Expr, bool)
	// touches reports whether rule may change anything in an atom; nil says always.
	touches func(*Atom) bool
	// always rebuilds an atom even if its arguments are unchanged.
	always bool
	// harmless says that the rule neither changes nor brings in the dummy of an integral.
	harmless bool
	images   *map[poly.Var]Expr
}

// Subs replaces the atom old by value, at every depth.
func (k *Context) Subs(e, old, value Expr) Expr { return k.SubsAll(e, []Expr{old}, []Expr{value}) }

// SubsAll replaces the atoms olds by the values, all at once and at every depth.
func (k *Context) SubsAll(e Expr, olds, values []Expr) Expr {
	if !e.Has(olds...) || slices.EqualFunc(olds, values, Expr.Equal) {
		return e
	}
	return k.rewrite(e, rewriter{
		touches:  func(a *Atom) bool { return a.Has(olds...) },
		harmless: !slices.ContainsFunc(olds, holdsDummy) && !slices.ContainsFunc(values, holdsDummy),
		rule: func(a *Atom) (Expr, bool) {
			if i := slices.IndexFunc(olds, func(old Expr) bool { return old.atoms[0].key == a.key }); i >= 0 {
				return values[i], true
			}
			return Expr{}, false
		},
	})
}

// Replace offers each atom to rule, outermost first. Where rule declines, the
// atom's arguments are rewritten in the same way.
func (k *Context) Replace(e Expr, rule func(*Atom) (Expr, bool)) Expr {
	return k.rewrite(e, rewriter{rule: rule})
}

// Rebuild passes every atom through k's constructors again, which brings an
// expression from a strict context into a formal one.
func (k *Context) Rebuild(e Expr) Expr {
	return k.rewrite(e, rewriter{
		touches:  func(a *Atom) bool { return a.kind != KindName },
		rule:     func(*Atom) (Expr, bool) { return Expr{}, false },
		always:   true,
		harmless: true,
		images:   &k.rebuilt,
	})
}

func (k *Context) rewrite(e Expr, w rewriter) Expr {
	w.Context = k
	if w.images == nil {
		w.images = new(map[poly.Var]Expr)
	}
	return w.expr(e)
}

func (w *rewriter) atom(a *Atom) Expr {
	if w.touches != nil && !w.touches(a) {
		return a.self
	}
	if image, ok := (*w.images)[a.key]; ok {
		return image
	}
	w.Enter()
	defer w.Leave()
	image, ok := w.rule(a)
	switch {
	case a.kind == KindName && !ok:
		return a.self
	case a.kind == KindName:
		return image
	case !ok:
		image = w.reapply(a)
	}
	return remember(w.images, a.key, image)
}

// reapply builds a compound atom again from the images of its arguments.
func (w *rewriter) reapply(a *Atom) Expr {
	switch {
	case a.kind == KindIntegral:
		return w.integral(a)
	case !a.logarithm.IsZero():
		return w.exponential(a)
	}
	args := make([]Expr, len(a.args))
	for i, arg := range a.args {
		args[i] = w.expr(arg)
	}
	switch {
	case (!w.always || a.kind == KindFunction || a.IsTrig()) && slices.EqualFunc(args, a.args, Expr.Equal):
		return a.self
	case a.kind == KindFunction:
		return w.Derivative(a.name, a.orders, args...)
	case a.kind == KindRoot:
		return w.Pow(args[0], Frac(1, a.index))
	}
	return w.Call(a.name, args...)
}

func (w *rewriter) exponential(a *Atom) Expr {
	ground, index := a, one
	for ground.kind == KindRoot {
		index, ground = w.Scale(index, 1, ground.index), ground.power.mustAtom()
		if w.touches == nil || w.touches(ground) {
			if image, ok := w.rule(ground); ok && image.Equal(ground.self) {
				return a.self
			} else if ok {
				return w.Pow(image, index)
			}
		}
	}
	var logarithm Expr
	if isPower(ground) {
		if err := w.Try(func() { logarithm = w.expr(a.logarithm) }); errors.Is(err, ErrLogOfZero) {
			return w.powerOfZero(a, err)
		} else if err != nil {
			budget.Fail(err)
		}
	} else {
		logarithm = w.expr(a.logarithm)
	}
	if logarithm.Equal(a.logarithm) {
		return a.self
	}
	return w.Exp(logarithm)
}

// powerOfZero returns the image of the symbolic power a, whose base becomes 0.
func (w *rewriter) powerOfZero(a *Atom, failure error) Expr {
	for _, inner := range a.logarithm.atoms {
		if inner.Is("ln") && w.expr(inner.args[0]).IsZero() {
			return w.Pow(Expr{}, w.expr(w.Div(a.logarithm, inner.self)))
		}
	}
	budget.Fail(failure)
	return Expr{}
}

func (w *rewriter) integral(a *Atom) Expr {
	integrand, dummy, upper := a.Integral()
	upper = w.expr(upper)
	if w.touches == nil || slices.ContainsFunc(integrand.atoms, w.touches) {
		// Under a name of its own, the dummy captures nothing that is put in.
		if !w.harmless {
			own := w.freshName()
			integrand, dummy = w.Strict().Subs(integrand, dummy, own), own
		}
		if image := w.expr(integrand); !image.Equal(integrand) {
			return w.IntegralAt(image, dummy, upper)
		}
	}
	return withUpper(a, upper)
}

func (w *rewriter) expr(e Expr) Expr {
	changed, images := make([]*Atom, 0, 8), make([]Expr, 0, 8)
	w.Step(len(e.Atoms()))
	for _, a := range e.Atoms() {
		if image := w.atom(a); !image.Equal(a.self) {
			changed, images = append(changed, a), append(images, image)
		}
	}
	if len(changed) == 0 {
		return e
	}
	if renamed, ok := w.rename(e, changed, images); ok {
		return renamed
	}
	free, rest := e.den.partition(changed)
	result := w.evaluate(fraction{e.num, free, e.atoms}, changed, images)
	if rest.isOne() {
		return result
	}
	for _, f := range (fraction{one.num, rest, e.atoms}).expr().DenFactors() {
		base := w.evaluate(*f.Base.fraction, changed, images)
		if base.IsZero() {
			return w.acrossZero(e)
		}
		if f.Exp == 1 {
			result = w.Div(result, base)
		} else {
			result = w.mul(result, w.PowInt(base, -f.Exp))
		}
	}
	return result
}

// evaluate puts the images for the changed atoms of f, which its denominator lacks.
func (k *Context) evaluate(f fraction, changed []*Atom, images []Expr) Expr {
	powers := make(map[poly.Power]Expr)
	parts, atoms := make([]fraction, 0, 4), f.atoms
	for _, image := range images {
		atoms = mergeAtoms(atoms, image.Atoms())
	}
groups:
	for _, g := range k.groupBy(f.num, changed) {
		part := fraction{num: g.coef, den: noDenominator()}
		for _, p := range g.mono {
			power := images[findAtom(changed, p.Var)]
			if p.Exp > 1 {
				if _, ok := powers[p]; !ok {
					powers[p] = k.PowInt(power, p.Exp)
					atoms = mergeAtoms(atoms, powers[p].Atoms())
				}
				power = powers[p]
			}
			if power.IsZero() {
				continue groups
			}
			k.Step(operationCost)
			part.num, part.den = k.product(part.num, power.num), part.den.times(power.den)
		}
		parts = append(parts, part)
	}
	total := k.sum(parts)
	total.den, total.atoms = total.den.times(f.den), atoms
	return k.normalize(total)
}
