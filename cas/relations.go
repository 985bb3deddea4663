package cas

import (
	"cmp"
	"slices"

	"odekernel/cas/modular"
	"odekernel/cas/poly"
)

// rules give some atoms in terms of others.
type rules = map[poly.Var]Expr

// relationRounds bounds the passes of Independent: one rewriting can bring new atoms together.
const relationRounds = 6

// mostRelatedAtoms bounds the atoms of one family that are compared pairwise.
const mostRelatedAtoms = 48

// Simplify writes e over independent atoms.
func (k *Context) Simplify(e Expr) Expr { return k.useWronskians(k.Independent(e)[0]) }

// Independent writes the expressions over one set of atoms that are
// independent as far as we know: angles over a common basis, special functions
// through two contiguous ones and, in a formal context, roots and logarithms
// of coprime arguments.
func (k *Context) Independent(es ...Expr) []Expr {
	es = slices.Clone(es)
	if k.formal {
		for i, e := range es {
			es[i] = k.Rebuild(e)
		}
	}
	for range relationRounds {
		found := k.relationsAmong(unite(0, len(es), func(i int) []*Atom { return es[i].Atoms() }))
		if len(found) == 0 {
			break
		}
		w := rewriter{
			rule:    func(a *Atom) (Expr, bool) { e, ok := found[a.key]; return e, ok },
			touches: func(a *Atom) bool { return a.kind != KindName },
			images:  new(map[poly.Var]Expr),
		}
		for i, e := range es {
			es[i] = k.rewrite(e, w)
		}
	}
	return es
}

// relationsAmong returns rules that remove one kind of dependence between the atoms, at any depth.
func (k *Context) relationsAmong(top []*Atom) rules {
	var hash uint64
	for _, a := range top {
		if a.kind != KindName {
			hash = modular.Mix(hash, a.hash)
		}
	}
	if hash == 0 {
		return nil
	}
	if found, ok := k.relations[hash]; ok {
		return found
	}
	atoms := slices.DeleteFunc(allAtoms(top), func(a *Atom) bool { return a.kind == KindName || a.kind == KindFunction || isBound(a) })
	k.Step(operationCost * len(atoms))
	slices.SortFunc(atoms, func(a, b *Atom) int { return cmp.Or(cmp.Compare(a.size, b.size), byDescendingKey(a, b)) })
	for _, find := range []func(*Context, []*Atom) rules{
		(*Context).imaginaryExponents, (*Context).relatedAngles, (*Context).sharedFactors, (*Context).contiguousFunctions,
	} {
		if found := find(k, atoms); len(found) > 0 {
			return remember(&k.relations, hash, found)
		}
	}
	return remember(&k.relations, hash, nil)
}

// isBound reports whether a holds the dummy of an enclosing integral.
func isBound(a *Atom) bool { return slices.ContainsFunc(a.names, isDummy) }

// imaginaryExponents applies Euler's formula where exp(I*u) meets a sine or cosine.
func (k *Context) imaginaryExponents(atoms []*Atom) rules {
	var found rules
	for _, a := range atoms {
		if a.complex && !a.logarithm.IsZero() && slices.ContainsFunc(atoms, (*Atom).IsTrig) {
			if angle := k.mul(a.logarithm, I.Neg()); !angle.IsComplex() {
				r := k.rotation(angle)
				remember(&found, a.key, k.Add(r.cos, k.mul(I, r.sin)))
			}
		}
	}
	return found
}

// relatedAngles finds the linear relations between the angles, over the
// rationals and up to tabulated multiples of Pi. The simplest angles, divided
// as needed, become the basis in which the others are expanded.
func (k *Context) relatedAngles(atoms []*Atom) rules {
	var angles []Expr
	for _, a := range atoms {
		if a.IsTrig() && len(angles) < mostRelatedAtoms && !slices.ContainsFunc(angles, a.args[0].Equal) {
			angles = append(angles, a.args[0])
		}
	}
	if len(angles) < 2 {
		return nil
	}
	var bases []Expr
	var rows [][]Expr
	for j, angle := range angles {
		for _, p := range k.pieces(angle) {
			if p.basis.Equal(Pi) && isTabulatedAngle(p.coef) {
				continue
			}
			i := slices.IndexFunc(bases, p.basis.Equal)
			if i < 0 {
				i, bases, rows = len(bases), append(bases, p.basis), append(rows, make([]Expr, len(angles)))
			}
			rows[i][j] = p.coef
		}
	}
	// Column j of the echelon form gives angle j in terms of the pivot angles.
	rows, pivots := k.echelon(rows, len(angles))
	if len(pivots) == len(angles) {
		return nil
	}
	units := make([]Expr, len(pivots))
	for i, row := range rows {
		den := noDenominator()
		for _, c := range row {
			if !c.IsZero() {
				den = den.lcm(c.den)
			}
		}
		divisor := integer(den.unit.Coef)
		units[i] = k.Div(angles[pivots[i]], divisor)
		for j := range row {
			row[j] = k.mul(row[j], divisor)
		}
	}
	found := rules{}
	for j, angle := range angles {
		if r, ok := k.expandAngle(angle, units, column(rows, j)); ok {
			own := newRotation(angle)
			if !own.sin.Equal(r.sin) {
				found[own.sin.mustAtom().key], found[own.cos.mustAtom().key] = r.sin, r.cos
			}
		}
	}
	return found
}

// expandAngle returns the rotation by angle, which is the sum of multiples[i]*units[i] and a multiple of Pi.
func (k *Context) expandAngle(angle Expr, units, multiples []Expr) (rotation, bool) {
	r := k.rotation(k.Sub(angle, k.Dot(units, multiples)))
	for i, multiple := range multiples {
		n, ok := multiple.Int()
		if !ok || max(n, -n) > greatestMultiple {
			return r, false
		}
		r = k.compose(r, k.repeat(k.rotation(units[i]), n))
	}
	return r, true
}

// sharedFactors splits a root or logarithm whose argument shares a factor with
// that of a simpler one. That takes the liberties of a formal context.
func (k *Context) sharedFactors(atoms []*Atom) rules {
	if !k.formal {
		return nil
	}
	var candidates []*Atom
	for _, a := range atoms {
		if (a.kind == KindRoot || a.Is("ln")) && !a.args[0].isRational() && a.args[0].den.isOne() && len(candidates) < mostRelatedAtoms {
			candidates = append(candidates, a)
		}
	}
	for i, a := range candidates {
		for _, b := range candidates[:i] {
			if a.kind == b.kind && a.index == b.index {
				if found := k.relateArguments(a, b); found != nil {
					return found
				}
			}
		}
	}
	return nil
}

func (k *Context) relateArguments(a, simpler *Atom) rules {
	u, v := a.args[0], simpler.args[0]
	if u.Equal(v.Neg()) {
		return rules{a.key: k.overProduct(a, v, Int(-1))}
	}
	if common := k.GCD(u, v); !common.isRational() {
		if k.Div(v, common).isRational() {
			return rules{a.key: k.overProduct(a, v, k.Div(u, v))}
		}
		if k.Div(u, common).isRational() {
			return rules{simpler.key: k.overProduct(simpler, u, k.Div(v, u))}
		}
		return rules{a.key: k.overProduct(a, common, k.Div(u, common)), simpler.key: k.overProduct(simpler, common, k.Div(v, common))}
	}
	// The product of conjugates, such as sqrt(x^2 + 1) + x and sqrt(x^2 + 1) - x, is simpler than either.
	if r := outermostAlgebraic(u.atoms); r != nil && r.index == 2 {
		if other := conjugate(u, r); other.Equal(v) || other.Equal(v.Neg()) {
			if product := k.mul(u, v); a.kind == KindRoot && !product.IsZero() {
				return rules{a.key: k.Div(k.Pow(product, Frac(1, a.index)), simpler.self)}
			} else if !product.IsZero() {
				return rules{a.key: k.Sub(k.Ln(product), simpler.self)}
			}
		}
	}
	return nil
}
