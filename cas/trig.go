package cas

import (
	"math/big"
	"slices"

	"odekernel/cas/poly"
)

// greatestMultiple is the largest n for which sin(n*u) is expanded in sin(u) and cos(u).
const greatestMultiple = 64

// A rotation is the cosine and sine of one angle.
type rotation struct{ cos, sin Expr }

// Sin returns the sine.
func (k *Context) Sin(u Expr) Expr { return k.rotation(u).sin }

// Cos returns the cosine.
func (k *Context) Cos(u Expr) Expr { return k.rotation(u).cos }

// Tan returns the tangent.
func (k *Context) Tan(u Expr) Expr {
	r := k.rotation(u)
	return k.Div(r.sin, r.cos)
}

// compose applies the addition formulas.
func (k *Context) compose(a, b rotation) rotation {
	return rotation{
		cos: k.Dot([]Expr{a.cos, a.sin.Neg()}, []Expr{b.cos, b.sin}),
		sin: k.Dot([]Expr{a.sin, a.cos}, []Expr{b.cos, b.sin}),
	}
}

// repeat returns the rotation by n times the angle of r.
func (k *Context) repeat(r rotation, n int) rotation {
	switch {
	case n < 0:
		return k.repeat(rotation{r.cos, r.sin.Neg()}, -n)
	case n == 0:
		return rotation{cos: one}
	case n == 1:
		return r
	}
	half := k.repeat(r, n/2)
	return k.compose(k.compose(half, half), k.repeat(r, n%2))
}

// rotation returns cos(u) and sin(u). Quarter turns, imaginary angles and
// inverse functions are taken out of u, and its sign is made positive.
func (k *Context) rotation(u Expr) rotation {
	if u.IsZero() {
		return rotation{cos: one}
	}
	if u.IsComplex() {
		if v := k.mul(u, I); !v.IsComplex() {
			return rotation{k.Call("cosh", v), k.mul(I.Neg(), k.Call("sinh", v))}
		}
	}
	var turns Expr
	if slices.ContainsFunc(u.atoms, func(a *Atom) bool { return a.self.Equal(Pi) || inverseRotation(a) != nil }) {
		for _, p := range k.pieces(u) {
			a, ok := p.basis.Atom()
			if !ok {
				continue
			}
			if p.basis.Equal(Pi) {
				turns = p.coef
			} else if n, ok := p.coef.Int(); ok && inverseRotation(a) != nil && max(n, -n) <= greatestMultiple {
				rest := k.rotation(k.Sub(u, k.mul(p.coef, p.basis)))
				return k.compose(rest, k.repeat(inverseRotation(a)(k, a.args[0]), n))
			}
		}
		u = k.Sub(u, k.mul(turns, Pi))
	}
	if k.looksNegative(u) {
		r := k.turned(u.Neg(), turns.Neg())
		return rotation{r.cos, r.sin.Neg()}
	}
	return k.turned(u, turns)
}

func inverseRotation(a *Atom) func(*Context, Expr) rotation {
	if a.kind != KindKnown {
		return nil
	}
	return functions[a.name].rotation
}

// turned returns the rotation by u + turns*Pi, for rational turns.
func (k *Context) turned(u, turns Expr) rotation {
	if turns.IsZero() {
		return newRotation(u)
	}
	twice, _ := k.Scale(turns, 2, 1).Rat()
	quarters := new(big.Int).Div(twice.Num(), twice.Denom())
	turns = k.Sub(turns, Rat(new(big.Rat).SetFrac(quarters, big.NewInt(2))))
	var r rotation
	if u.IsZero() && isTabulatedAngle(turns) {
		twelfths, _ := k.Scale(turns, 12, 1).Int()
		r = rotation{k.sineOfTwelfths(6 - twelfths), k.sineOfTwelfths(twelfths)}
	} else {
		r = newRotation(k.Add(u, k.mul(turns, Pi)))
	}
	for range new(big.Int).Mod(quarters, big.NewInt(4)).Int64() {
		r = rotation{r.sin.Neg(), r.cos}
	}
	return r
}

// isTabulatedAngle reports whether turns*Pi is a multiple of 30 or 45 degrees.
func isTabulatedAngle(turns Expr) bool {
	if turns.IsZero() {
		return true
	}
	den, ok := turns.den.unit.Coef.Int64()
	return ok && den <= 6 && den != 5
}

// sineOfTwelfths returns sin(n*Pi/12) for n = 0, 2, 3, 4 or 6.
func (k *Context) sineOfTwelfths(n int) Expr {
	squares := [...]int{2: 1, 3: 2, 4: 3, 6: 4}
	return k.Scale(k.Sqrt(Int(squares[n])), 1, 2)
}

func newRotation(u Expr) rotation {
	sin := known("sin", u)
	return rotation{newCos(sin.mustAtom()), sin}
}

func newCos(sin *Atom) Expr {
	square := poly.Poly{{Coef: poly.NewInt(-1), Mono: poly.Monomial{{Var: sin.key, Exp: 2}}}, unitTerm()}
	a := &Atom{kind: KindKnown, name: "cos", args: sin.args}
	a.makeAlgebraic(2, polynomial(square, sin.self.atoms))
	return a.seal()
}

func (r rotation) part(a *Atom) Expr {
	if a.name == "sin" {
		return r.sin
	}
	return r.cos
}

// ExpandTrig applies the addition formulas to every sine and cosine.
func (k *Context) ExpandTrig(e Expr) Expr {
	return k.Replace(e, func(a *Atom) (Expr, bool) {
		if !a.IsTrig() {
			return Expr{}, false
		}
		r := rotation{cos: one}
		for _, p := range k.pieces(k.ExpandTrig(a.args[0])) {
			n, ok := p.coef.Num().Int()
			if !ok || max(n, -n) > greatestMultiple || p.basis.IsNumber() {
				n = 1
			}
			r = k.compose(r, k.repeat(k.rotation(k.Mul(p.coef, p.basis, Frac(1, n))), n))
		}
		return r.part(a), true
	})
}

// CombineTrig writes the products of sines and cosines in the numerator as sums.
func (k *Context) CombineTrig(e Expr) Expr {
	trig := slices.DeleteFunc(slices.Clone(e.Atoms()), func(a *Atom) bool { return !a.IsTrig() })
	if len(trig) == 0 {
		return e
	}
	var coeffs, waves []Expr
	for _, g := range k.groupBy(e.num, trig) {
		wave := one
		for _, p := range g.mono {
			for range p.Exp {
				wave = k.timesWave(wave, e.atom(p.Var))
			}
		}
		coeffs, waves = append(coeffs, k.quotient(g.coef, e.den, e.atoms)), append(waves, wave)
	}
	return k.Dot(coeffs, waves)
}

// timesWave multiplies a sum of sines and cosines by one more, by the product formulas.
func (k *Context) timesWave(sum Expr, b *Atom) Expr {
	var terms []Expr
	for _, term := range k.Terms(sum) {
		i := slices.IndexFunc(term.atoms, (*Atom).IsTrig)
		if i < 0 {
			terms = append(terms, k.mul(term, b.self))
			continue
		}
		a := term.atoms[i]
		plus, minus := k.rotation(k.Add(a.args[0], b.args[0])), k.rotation(k.Sub(a.args[0], b.args[0]))
		var twice Expr
		switch a.name + b.name {
		case "sinsin":
			twice = k.Sub(minus.cos, plus.cos)
		case "coscos":
			twice = k.Add(minus.cos, plus.cos)
		case "sincos":
			twice = k.Add(plus.sin, minus.sin)
		default:
			twice = k.Sub(plus.sin, minus.sin)
		}
		terms = append(terms, k.Mul(k.Div(term, a.self), twice, Frac(1, 2)))
	}
	return k.Add(terms...)
}
