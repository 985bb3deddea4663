package linear

import (
	"slices"

	"odekernel/cas"
)

var zero, one, half = cas.Int(0), cas.Int(1), cas.Frac(1, 2)

func mapped[T any](es []T, f func(T) cas.Expr) []cas.Expr {
	images := make([]cas.Expr, len(es))
	for i, e := range es {
		images[i] = f(e)
	}
	return images
}

func isInteger(e cas.Expr) bool {
	_, ok := e.Int()
	return ok
}

// isGammaPole reports whether e is 0 or a negative integer.
func isGammaPole(e cas.Expr) bool { return isInteger(e) && e.LeadSign() <= 0 }

// holds reports whether e has an atom that holds x and passes the test.
func holds(e, x cas.Expr, test func(*cas.Atom) bool) bool {
	return slices.ContainsFunc(e.FunctionsOf(x), test)
}

// isPrimitive reports whether a is of a kind that integration brings in.
func isPrimitive(a *cas.Atom) bool {
	return a.Kind() == cas.KindIntegral || a.Kind() == cas.KindKnown && !a.Is("exp") && !a.IsTrig()
}

// coefficients returns e as a polynomial in x, or nil if it is none.
func coefficients(k *cas.Context, e, x cas.Expr) cas.Poly {
	if p, ok := k.Coeffs(e, x); ok {
		return p
	}
	return nil
}

func countAtoms(e cas.Expr, kind cas.Kind) int {
	n := 0
	for _, a := range e.AllAtoms() {
		if a.Kind() == kind {
			n++
		}
	}
	return n
}

// simplestFirst sorts by size, where an open integral weighs heavily.
func simplestFirst(es []cas.Expr) []cas.Expr {
	cost := func(e cas.Expr) int { return e.Size() + 100*countAtoms(e, cas.KindIntegral) }
	slices.SortStableFunc(es, func(a, b cas.Expr) int { return cost(a) - cost(b) })
	return es
}

// looksNegative reports whether e is negative for all positive values of its
// atoms, or would be but for a square factor. This decides between real forms,
// such as exp and sin; either choice is correct.
func looksNegative(k *cas.Context, e cas.Expr) bool {
	if e.IsZero() {
		return false
	}
	if e.IsNumber() {
		value, err := k.Float(e, nil)
		return err == nil && real(value) < 0 && imag(value) == 0
	}
	unit, factors := k.SquareFree(e)
	for _, f := range factors {
		if f.Exp%2 != 0 && slices.ContainsFunc(k.Terms(f.Base), func(t cas.Expr) bool { return t.LeadSign() < 0 }) {
			return false
		}
	}
	return unit.LeadSign() < 0
}

// positive returns e or its negative, whichever has a positive leading term.
func positive(e cas.Expr) cas.Expr {
	if e.LeadSign() < 0 {
		return e.Neg()
	}
	return e
}

// root returns an n-th root of e, the real one if n is odd and e looks negative.
func root(k *cas.Context, e cas.Expr, n int) cas.Expr {
	if n%2 == 1 && e.LeadSign() < 0 {
		return k.Pow(e.Neg(), cas.Frac(1, n)).Neg()
	}
	return k.Pow(e, cas.Frac(1, n))
}

// exactSqrt returns a square root of e that needs no radical beyond those of field.
func exactSqrt(k *cas.Context, e, field cas.Expr) (cas.Expr, bool) {
	s := k.Sqrt(e)
	return s, !slices.ContainsFunc(s.Atoms(), func(a *cas.Atom) bool {
		return a.IsRoot() && !field.Has(a.Expr())
	})
}

// signedSqrt writes the function e of x as c*s^2 with a constant c. It makes s
// real for small positive x and positive parameters.
func signedSqrt(k *cas.Context, e, x cas.Expr) (c, s cas.Expr) {
	c, e = k.Separate(e, x)
	point := map[string]complex128{}
	for i, symbol := range e.Symbols() {
		name, _ := symbol.Name()
		if point[name] = complex(1+float64(i)/7, 0); symbol.Equal(x) {
			point[name] = 0.01
		}
	}
	if value, err := k.Float(e, point); err == nil && real(value) < 0 {
		c, e = c.Neg(), e.Neg()
	}
	return c, k.Sqrt(e)
}
