package cas

import (
	"math"
	"math/cmplx"
	"slices"

	"odekernel/cas/budget"
	"odekernel/cas/poly"
)

func elementaryFunctions() map[string]function {
	return map[string]function{
		"exp": {
			rewrite:    always((*Context).Exp),
			derivative: func(_ *Context, a *Atom) Expr { return a.self },
			value:      unary(cmplx.Exp),
		},
		"ln": {
			rewrite:    always((*Context).Ln),
			derivative: ofArgument((*Context).Inv),
			value:      unary(cmplx.Log),
			exp:        func(_ *Context, a *Atom) Expr { return a.args[0] },
		},
		"sqrt": {rewrite: always((*Context).Sqrt)},
		"abs":  {rewrite: always((*Context).Abs)},
		"signum": {
			rewrite:    always((*Context).signum),
			derivative: func(*Context, *Atom) Expr { return Expr{} },
			value:      unary(signumValue),
		},

		"sin": {rewrite: always((*Context).Sin), derivative: ofArgument((*Context).Cos), value: unary(cmplx.Sin)},
		"cos": {
			rewrite:    always((*Context).Cos),
			derivative: func(_ *Context, a *Atom) Expr { return a.power.atoms[0].self.Neg() },
			value:      unary(cmplx.Cos),
		},
		"tan": {rewrite: always((*Context).Tan)},
		"cot": {rewrite: always(func(k *Context, u Expr) Expr { return k.Div(k.Cos(u), k.Sin(u)) })},
		"sec": {rewrite: reciprocal("cos")},
		"csc": {rewrite: reciprocal("sin")},

		"sinh": {rewrite: always(func(k *Context, u Expr) Expr { return k.Scale(k.Sub(k.Exp(u), k.Exp(u.Neg())), 1, 2) })},
		"cosh": {rewrite: always(func(k *Context, u Expr) Expr { return k.Scale(k.Add(k.Exp(u), k.Exp(u.Neg())), 1, 2) })},
		"tanh": {rewrite: always(func(k *Context, u Expr) Expr { return k.Div(k.Call("sinh", u), k.Call("cosh", u)) })},
		"coth": {rewrite: reciprocal("tanh")},
		"sech": {rewrite: reciprocal("cosh")},
		"csch": {rewrite: reciprocal("sinh")},

		"arcsin": {
			odd:        true,
			rewrite:    inverseTrig("sin", -6, 6),
			derivative: ofArgument(func(k *Context, u Expr) Expr { return k.Inv(k.cosineOf(u)) }),
			value:      unary(arcsinValue),
			rotation:   func(k *Context, u Expr) rotation { return rotation{k.cosineOf(u), u} },
		},
		"arccos": {
			rewrite:    inverseTrig("cos", 0, 12),
			derivative: ofArgument(func(k *Context, u Expr) Expr { return k.Inv(k.cosineOf(u)).Neg() }),
			value:      unary(func(z complex128) complex128 { return math.Pi/2 - arcsinValue(z) }),
			rotation:   func(k *Context, u Expr) rotation { return rotation{u, k.cosineOf(u)} },
		},
		"arctan": {
			odd:        true,
			rewrite:    inverseTrig("tan", -4, 4),
			derivative: ofArgument(func(k *Context, u Expr) Expr { return k.Inv(k.squarePlus(u, 1)) }),
			value:      unary(arctanValue),
			rotation:   (*Context).rotationOfSlope,
		},
		"arccot": {
			rewrite:    inverseTrig("cot", 2, 6),
			derivative: ofArgument(func(k *Context, u Expr) Expr { return k.Inv(k.squarePlus(u, 1)).Neg() }),
			value:      unary(func(z complex128) complex128 { return math.Pi/2 - arctanValue(z) }),
			rotation: func(k *Context, u Expr) rotation {
				r := k.rotationOfSlope(u)
				return rotation{r.sin, r.cos}
			},
		},

		"arcsinh": {
			odd:        true,
			rewrite:    inverseHyperbolic("sinh", func(k *Context, u Expr) Expr { return k.Add(u, k.Sqrt(k.squarePlus(u, 1))) }),
			derivative: ofArgument(func(k *Context, u Expr) Expr { return k.Inv(k.Sqrt(k.squarePlus(u, 1))) }),
			value:      unary(cmplx.Asinh),
			exp:        ofArgument(func(k *Context, u Expr) Expr { return k.Add(u, k.Sqrt(k.squarePlus(u, 1))) }),
		},
		"arccosh": {
			rewrite:    inverseHyperbolic("cosh", func(k *Context, u Expr) Expr { return k.Add(u, k.Sqrt(k.squarePlus(u, -1))) }),
			derivative: ofArgument(func(k *Context, u Expr) Expr { return k.Inv(k.Sqrt(k.squarePlus(u, -1))) }),
			value:      unary(func(z complex128) complex128 { return cmplx.Log(z + cmplx.Sqrt(z+1)*cmplx.Sqrt(z-1)) }),
			exp:        ofArgument(func(k *Context, u Expr) Expr { return k.Add(u, k.Sqrt(k.squarePlus(u, -1))) }),
		},
		"arctanh": {
			odd:        true,
			rewrite:    inverseHyperbolic("tanh", (*Context).expOfArctanh),
			derivative: ofArgument(func(k *Context, u Expr) Expr { return k.Inv(k.squarePlus(u, -1)).Neg() }),
			value:      unary(arctanhValue),
			exp:        ofArgument((*Context).expOfArctanh),
		},
		"arccoth": {
			odd:        true,
			derivative: ofArgument(func(k *Context, u Expr) Expr { return k.Inv(k.squarePlus(u, -1)).Neg() }),
			value:      unary(func(z complex128) complex128 { return arctanhValue(1 / z) }),
			exp:        ofArgument(func(k *Context, u Expr) Expr { return k.expOfArctanh(k.Inv(u)) }),
		},
	}
}

func always(f func(*Context, Expr) Expr) func(*Context, []Expr) (Expr, bool) {
	return func(k *Context, args []Expr) (Expr, bool) { return f(k, args[0]), true }
}

func ofArgument(f func(*Context, Expr) Expr) func(*Context, *Atom) Expr {
	return func(k *Context, a *Atom) Expr { return f(k, a.args[0]) }
}

func unary(f func(complex128) complex128) func([]complex128) complex128 {
	return func(args []complex128) complex128 { return f(args[0]) }
}

func reciprocal(name string) func(*Context, []Expr) (Expr, bool) {
	return always(func(k *Context, u Expr) Expr { return k.Inv(k.Call(name, u)) })
}

func (k *Context) squarePlus(u Expr, n int) Expr { return k.Add(k.mul(u, u), Int(n)) }

func (k *Context) cosineOf(sine Expr) Expr { return k.Sqrt(k.squarePlus(sine, -1).Neg()) }

func (k *Context) rotationOfSlope(u Expr) rotation {
	cos := k.Inv(k.Sqrt(k.squarePlus(u, 1)))
	return rotation{cos, k.mul(u, cos)}
}

func (k *Context) expOfArctanh(u Expr) Expr { return k.Sqrt(k.Div(k.Add(one, u), k.Sub(one, u))) }

// inverseTrig finds the angle among the tabulated multiples of Pi/12 from low
// to high. A formal context also undoes the forward function.
func inverseTrig(forward string, low, high int) func(*Context, []Expr) (Expr, bool) {
	return func(k *Context, args []Expr) (Expr, bool) {
		u := args[0]
		if u.IsNumber() && u.NumTerms() <= 1 {
			for n := low; n <= high; n++ {
				if angle := k.Scale(Pi, n, 12); (n%2 == 0 || n%3 == 0) && k.Call(forward, angle).Equal(u) {
					return angle, true
				}
			}
		}
		if i := slices.IndexFunc(u.Atoms(), (*Atom).IsTrig); k.formal && i >= 0 && !u.IsNumber() {
			if angle := u.atoms[i].args[0]; k.Call(forward, angle).Equal(u) {
				return angle, true
			}
		}
		return Expr{}, false
	}
}

// inverseHyperbolic undoes the forward function, which on the real line only
// cosh forbids. The inverse is ln(exp(u)).
func inverseHyperbolic(forward string, exp func(*Context, Expr) Expr) func(*Context, []Expr) (Expr, bool) {
	return func(k *Context, args []Expr) (Expr, bool) {
		u := args[0]
		switch {
		case forward == "cosh" && u.IsOne():
			return Expr{}, true
		case forward == "tanh" && u.IsOne():
			budget.Fail(ErrDivisionByZero)
		case !k.formal && (forward == "cosh" || u.IsComplex()),
			u.IsZero() || slices.ContainsFunc(u.atoms, func(a *Atom) bool { return a.logarithm.IsZero() }):
			return Expr{}, false
		}
		if power := exp(k.Formal(), u); !u.isRational() && power.NumTerms() == 1 && len(power.den.factors) == 0 {
			if angle := k.Ln(power); k.Call(forward, angle).Equal(u) {
				return angle, true
			}
		}
		return Expr{}, false
	}
}

// Abs returns the absolute value, which for a real u is u*signum(u).
func (k *Context) Abs(u Expr) Expr {
	if u.holds(I.mustAtom()) && findAtom(u.atoms, I.mustAtom().key) >= 0 {
		return k.Strict().Sqrt(k.mul(u, k.Subs(u, I, I.Neg())))
	}
	return k.mul(u, k.signum(u))
}

func (k *Context) signum(u Expr) Expr {
	if u.isRational() {
		return Int(u.LeadSign())
	}
	if findAtom(u.atoms, I.mustAtom().key) >= 0 {
		return k.Div(u, k.Abs(u))
	}
	if u.IsNumber() {
		if value, err := k.Float(u, nil); err == nil && imag(value) == 0 && math.Abs(real(value)) > 1e-9 {
			return Int(int(math.Copysign(1, real(value))))
		}
	}
	sign, factors := k.byMultiplicity(u)
	signs := []Expr{Int(sign)}
	for _, f := range factors {
		if a, ok := f.Base.Atom(); f.Exp%2 == 0 || f.Base.isManifestlyPositive() {
			continue
		} else if ok && a.Is("signum") {
			signs = append(signs, f.Base)
			continue
		}
		a := &Atom{kind: KindKnown, name: "signum", args: []Expr{f.Base}}
		a.makeAlgebraic(2, one)
		signs = append(signs, a.seal())
	}
	return k.Mul(signs...)
}

// isManifestlyPositive reports whether a polynomial is a sum of squares and positive atoms.
func (e Expr) isManifestlyPositive() bool {
	return !slices.ContainsFunc(e.num, func(t poly.Term) bool {
		return t.Coef.Sign() < 0 || slices.ContainsFunc(t.Mono, func(p poly.Power) bool {
			return p.Exp%2 == 1 && !isPositive(e.atom(p.Var))
		})
	})
}

func signumValue(z complex128) complex128 {
	if z == 0 {
		return 0
	}
	return z / complex(cmplx.Abs(z), 0)
}

// On their cuts the inverse functions take the values of their logarithmic forms.

func arcsinValue(z complex128) complex128 {
	if imag(z) == 0 && math.Abs(real(z)) <= 1 {
		return complex(math.Asin(real(z)), 0)
	}
	return -1i * cmplx.Log(1i*z+cmplx.Sqrt(upperSide(1-z*z)))
}

func arctanValue(z complex128) complex128 {
	if imag(z) == 0 {
		return complex(math.Atan(real(z)), 0)
	}
	return -1i * arctanhValue(1i*z)
}

func arctanhValue(z complex128) complex128 {
	if imag(z) == 0 && math.Abs(real(z)) < 1 {
		return complex(math.Atanh(real(z)), 0)
	}
	return (cmplx.Log(upperSide(1+z)) - cmplx.Log(upperSide(1-z))) / 2
}
