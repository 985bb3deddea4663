package cas

import (
	"errors"
	"slices"

	"odekernel/cas/budget"
	"odekernel/cas/poly"
)

// ErrLogOfZero abandons a computation that takes ln(0).
var ErrLogOfZero = errors.New("the logarithm of zero is undefined")

// greatestExpPower is the largest c for which exp(c*u) is a power of exp(u).
// Beyond it, exp(c*u) is an atom of its own.
const greatestExpPower = 100_000

// A piece is a rational multiple of a member of the canonical basis.
type piece struct{ coef, basis Expr }

// pieces writes e over a basis of the rational functions as a vector space
// over the rationals: monomials, and iterated partial fractions. Exponentials
// of different members are independent, so exp(1/x + 1/(x+1)) meets exp(1/x)
// and x^(n/(n+1))*x^(1/(n+1)) is x.
func (k *Context) pieces(e Expr) []piece {
	if e.IsZero() {
		return nil
	}
	var pieces []piece
	if len(e.den.factors) == 0 || e.isLoose() {
		den := e.den
		den.unit.Coef = poly.NewInt(1)
		for _, t := range e.num {
			basis := k.quotient(poly.Poly{{Coef: poly.NewInt(1), Mono: t.Mono}}, den, e.atoms)
			pieces = append(pieces, piece{ratio(t.Coef, e.den.unit.Coef), basis})
		}
		return pieces
	}
	k.Enter()
	defer k.Leave()
	var top poly.Var
	for _, f := range e.den.factors {
		top = max(top, f.Poly[0].Mono[0].Var)
	}
	// Greater atoms occur in monomials only. They are set aside first, so
	// that the order of the variables does not depend on e.
	v := e.atom(top).self
	greater := e.atoms[:findAtom(e.atoms, top)]
	free, below := e.den, noDenominator()
	split := slices.IndexFunc(free.unit.Mono, func(p poly.Power) bool { return p.Var <= top })
	if split < 0 {
		split = len(free.unit.Mono)
	}
	below.unit.Mono, free.unit.Mono = free.unit.Mono[:split], free.unit.Mono[split:]
	for _, g := range k.groupBy(e.num, greater) {
		outer := k.quotient(poly.Poly{{Coef: poly.NewInt(1), Mono: g.mono}}, below, e.atoms)
		whole, fractions := k.Apart(k.quotient(g.coef, free, e.atoms), v)
		for _, f := range append(fractions, Fraction{whole, one, 0}) {
			for i, c := range f.Num {
				for _, p := range k.pieces(c) {
					pieces = append(pieces, piece{p.coef, k.Mul(p.basis, outer, k.PowInt(v, i), k.PowInt(f.Base, -f.Exp))})
				}
			}
		}
	}
	return pieces
}

// Exp returns exp(u).
func (k *Context) Exp(u Expr) Expr {
	var factors []Expr
	for _, p := range k.pieces(u) {
		factors = append(factors, k.expOfPiece(p))
	}
	return k.Mul(factors...)
}

func (k *Context) expOfPiece(p piece) Expr {
	if a, ok := p.basis.Atom(); ok && a.kind == KindKnown {
		if exp := functions[a.name].exp; exp != nil {
			return k.Pow(exp(k, a), p.coef)
		}
	}
	if p.basis.IsComplex() && p.basis.Equal(k.mul(I, Pi)) {
		angle := k.mul(p.coef, Pi)
		return k.Add(k.Cos(angle), k.mul(I, k.Sin(angle)))
	}
	num, den := p.coef.num[0].Coef, p.coef.den.unit.Coef
	if _, smooth := k.primePowers(den); !smooth || num.Abs().Quo(den).Cmp(poly.NewInt(greatestExpPower)) > 0 {
		sign := p.coef.LeadSign()
		return k.PowInt(newExp(k.Mul(Int(sign), p.coef, p.basis)), sign)
	}
	return k.towerPower(newExp(p.basis), p.coef)
}

func newExp(u Expr) Expr {
	return (&Atom{kind: KindKnown, name: "exp", args: []Expr{u}, logarithm: u}).seal()
}

// Ln returns the natural logarithm. Factors that are known to be positive come
// out as terms; in a formal context all atoms and repeated factors do.
func (k *Context) Ln(u Expr) Expr {
	if u.IsZero() {
		budget.Fail(ErrLogOfZero)
	}
	var terms []Expr
	for _, f := range k.powerBases(u, false) {
		terms = append(terms, k.Scale(k.lnOfBase(f.Base), f.Exp, 1))
	}
	return k.Add(terms...)
}

func (k *Context) lnOfBase(base Expr) Expr {
	if base.Equal(Int(-1)) {
		return k.mul(I, Pi)
	}
	if a, ok := base.Atom(); ok {
		switch {
		case !a.logarithm.IsZero() && (k.formal || isPositive(a)):
			return a.logarithm
		case a.kind == KindRoot && a.logarithm.IsZero():
			return k.Scale(k.lnOfBase(a.power), 1, a.index)
		}
	}
	return known("ln", base)
}
