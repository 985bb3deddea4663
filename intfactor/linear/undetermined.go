package linear

import (
	"slices"

	"odekernel/cas"
)

// Undetermined coefficients. The terms x^j*h*sin(u) and x^j*h*cos(u) of the
// right-hand side with the same h and u form a family, and its particular
// solution is sought in that family. The degree is raised by the order of the
// equation, which leaves room for resonance.

// family is the part sum of a right-hand side: polynomials in x and 1/x, of
// degrees from low to high, times the shapes.
type family struct {
	shapes    []cas.Expr
	low, high int
	sum       cas.Expr
}

// undetermined returns a solution y for the right-hand side g - rest.
func (op operator) undetermined(g cas.Expr) (y, rest cas.Expr) {
	k := op.k
	for _, f := range op.families(k.CombineTrig(g)) {
		var trials, images []cas.Expr
		for j := f.low; j <= f.high+op.order(); j++ {
			for _, shape := range f.shapes {
				trial := k.Mul(k.PowInt(op.x, j), shape)
				if image := op.apply(trial); !image.IsZero() {
					trials, images = append(trials, trial), append(images, image)
				}
			}
		}
		n := len(trials)
		relations := combinations(k, append(images, f.sum.Neg()), op.x)
		if i := slices.IndexFunc(relations, func(c []cas.Expr) bool { return !c[n].IsZero() }); i >= 0 {
			y = k.Add(y, k.Div(k.Dot(trials, relations[i][:n]), relations[i][n]))
		} else {
			rest = k.Add(rest, f.sum)
		}
	}
	if y.IsZero() {
		return y, g
	}
	return y, rest
}

func (op operator) families(g cas.Expr) []family {
	k := op.k
	var families []family
	monomials, coeffs := k.Collect(g, op.x)
	for i, m := range monomials {
		degree, shapes := op.shapes(m)
		at := slices.IndexFunc(families, func(f family) bool { return f.shapes[0].Equal(shapes[0]) })
		if at < 0 {
			at, families = len(families), append(families, family{shapes: shapes})
		}
		f := &families[at]
		f.low, f.high, f.sum = min(f.low, degree), max(f.high, degree), k.Add(f.sum, k.Mul(m, coeffs[i]))
	}
	return families
}

// shapes returns the degree in x of a monomial and the shapes of its family.
// Denominators that come from the coefficients are no part of a shape.
func (op operator) shapes(m cas.Expr) (degree int, shapes []cas.Expr) {
	k, h, waves := op.k, one, []cas.Expr{one}
	_, factors := k.Factors(m)
	for _, f := range factors {
		atom, isAtom := f.Base.Atom()
		switch {
		case f.Base.Equal(op.x):
			degree = f.Exp
		case isAtom && f.Exp == 1 && len(waves) == 1 && atom.IsTrig():
			waves = []cas.Expr{k.Sin(atom.Args()[0]), k.Cos(atom.Args()[0])}
		case !f.Base.IsRationalIn(op.x):
			h = k.Mul(h, k.PowInt(f.Base, f.Exp))
		}
	}
	return degree, mapped(waves, func(wave cas.Expr) cas.Expr { return k.Mul(h, wave) })
}
