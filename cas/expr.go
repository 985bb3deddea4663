package cas

import (
	"math/big"
	"slices"

	"odekernel/cas/poly"
)

// An Expr is an immutable expression in normal form. The zero value is 0.
type Expr struct {
	_ [0]func() // == would compare addresses
	*fraction
}

// A fraction is a non-zero numerator over a denominator, in lowest terms. The
// numerator's degree in each algebraic atom is below that atom's index.
type fraction struct {
	num   poly.Poly
	den   denominator
	atoms []*Atom // exactly those in num and den, by descending key
}

// A Factor is a base with its multiplicity.
type Factor struct {
	Base Expr
	Exp  int
}

// The constants of the language.
var (
	I  = newRoot(Int(-1), 2)
	Pi = Symbol("Pi")

	one = Int(1)
)

// Int returns the integer n.
func Int(n int) Expr { return integer(poly.NewInt(int64(n))) }

const greatestSmallInt = 16

// smallInts holds the integers around 0, which formulas ask for all the time.
var smallInts = func() (table [2*greatestSmallInt + 1]Expr) {
	for i := range table {
		table[i] = newRatio(poly.NewInt(int64(i-greatestSmallInt)), poly.NewInt(1))
	}
	return table
}()

// Frac returns p/q, for q other than 0.
func Frac(p, q int) Expr { return ratio(poly.NewInt(int64(p)), poly.NewInt(int64(q))) }

// Rat returns the rational number r.
func Rat(r *big.Rat) Expr { return lowestRatio(poly.FromBig(r.Num()), poly.FromBig(r.Denom())) }

func integer(n poly.Int) Expr { return lowestRatio(n, poly.NewInt(1)) }

func ratio(p, q poly.Int) Expr {
	if q.Sign() < 0 {
		p, q = p.Neg(), q.Neg()
	}
	if !q.IsOne() {
		g := p.GCD(q)
		p, q = p.Quo(g), q.Quo(g)
	}
	return lowestRatio(p, q)
}

func lowestRatio(p, q poly.Int) Expr {
	if n, ok := p.Int64(); ok && q.IsOne() && -greatestSmallInt <= n && n <= greatestSmallInt {
		return smallInts[n+greatestSmallInt]
	}
	return newRatio(p, q)
}

func newRatio(p, q poly.Int) Expr {
	if p.IsZero() {
		return Expr{}
	}
	return withTerm(poly.Term{Coef: p}, denominator{unit: poly.Term{Coef: q}}, nil)
}

// withTerm returns the normal form whose numerator is t, in one allocation.
func withTerm(t poly.Term, den denominator, atoms []*Atom) Expr {
	block := new(struct {
		fraction
		term [1]poly.Term
	})
	block.term[0], block.num, block.den, block.atoms = t, block.term[:], den, atoms
	return Expr{fraction: &block.fraction}
}

// IsZero reports whether the normal form is 0. [Context.IsZero] looks further.
func (e Expr) IsZero() bool { return e.fraction == nil }

// IsOne reports whether the normal form is 1.
func (e Expr) IsOne() bool {
	return !e.IsZero() && len(e.atoms) == 0 && e.num[0].Coef.IsOne() && e.den.unit.Coef.IsOne()
}

func (e Expr) isRational() bool { return e.IsZero() || len(e.atoms) == 0 }

// Rat returns the value of a rational number.
func (e Expr) Rat() (*big.Rat, bool) {
	switch {
	case e.IsZero():
		return new(big.Rat), true
	case !e.isRational():
		return nil, false
	}
	// The parts are coprime already, and SetFrac would take their GCD again.
	r := new(big.Rat).SetInt64(1)
	r.Num().Set(e.num[0].Coef.Big())
	r.Denom().Set(e.den.unit.Coef.Big())
	return r, true
}

// Int returns the value of an integer that fits an int32.
func (e Expr) Int() (int, bool) {
	if e.IsZero() {
		return 0, true
	}
	if !e.isRational() || !e.den.unit.Coef.IsOne() || e.num[0].Coef.BitLen() > 31 {
		return 0, false
	}
	n, _ := e.num[0].Coef.Int64()
	return int(n), true
}

// Atom returns the atom that e consists of.
func (e Expr) Atom() (*Atom, bool) {
	if e.IsZero() || len(e.atoms) != 1 || len(e.num) != 1 || !e.den.isOne() {
		return nil, false
	}
	if t := e.num[0]; !t.Coef.IsOne() || t.Mono[0].Exp != 1 {
		return nil, false
	}
	return e.atoms[0], true
}

func (e Expr) mustAtom() *Atom {
	if e.fraction != nil && len(e.atoms) == 1 && e.atoms[0].self.fraction == e.fraction {
		return e.atoms[0]
	}
	a, ok := e.Atom()
	if !ok {
		panic("cas: " + e.String() + " was used as a variable")
	}
	return a
}

// Name returns the name that e consists of.
func (e Expr) Name() (string, bool) {
	if a, ok := e.Atom(); ok && a.kind == KindName {
		return a.name, true
	}
	return "", false
}

// Atoms returns the atoms at the top level of e. The slice must not be changed.
func (e Expr) Atoms() []*Atom {
	if e.IsZero() {
		return nil
	}
	return slices.Clip(e.atoms)
}

// AllAtoms returns the atoms at every depth of e, inner ones first.
func (e Expr) AllAtoms() []*Atom { return allAtoms(e.Atoms()) }

func (e Expr) freeNames() []*Atom {
	atoms := e.Atoms()
	if !slices.ContainsFunc(atoms, func(a *Atom) bool { return a.kind != KindName || a.isNumber() }) {
		return atoms
	}
	return unite(0, len(atoms), func(i int) []*Atom { return atoms[i].names })
}

// Symbols returns the free names of e: derivatives first, parameters last.
func (e Expr) Symbols() []Expr {
	names := e.freeNames()
	symbols := make([]Expr, len(names))
	for i, name := range names {
		symbols[i] = name.self
	}
	return symbols
}

// Has reports whether one of the atoms vs occurs in e, at any depth.
func (e Expr) Has(vs ...Expr) bool {
	for _, v := range vs {
		if e.holds(v.mustAtom()) {
			return true
		}
	}
	return false
}

func (e Expr) holds(v *Atom) bool {
	for _, a := range e.Atoms() {
		if a.holds(v) {
			return true
		}
	}
	return false
}

// IsNumber reports whether e holds neither names nor arbitrary functions.
func (e Expr) IsNumber() bool {
	return !slices.ContainsFunc(e.Atoms(), func(a *Atom) bool { return !a.isNumber() })
}

// IsComplex reports whether I, or another root of a negative number, occurs in e.
func (e Expr) IsComplex() bool {
	return slices.ContainsFunc(e.Atoms(), func(a *Atom) bool { return a.complex })
}

// Neg returns -e.
func (e Expr) Neg() Expr {
	if e.IsZero() {
		return e
	}
	if len(e.num) == 1 {
		return withTerm(poly.Term{Coef: e.num[0].Coef.Neg(), Mono: e.num[0].Mono}, e.den, e.atoms)
	}
	return Expr{fraction: &fraction{num: e.num.Neg(), den: e.den, atoms: e.atoms}}
}

// LeadSign returns the sign of the leading coefficient, so that e and -e differ in it.
func (e Expr) LeadSign() int {
	if e.IsZero() {
		return 0
	}
	return e.num[0].Coef.Sign()
}

// NumTerms returns the number of terms of the expanded numerator.
func (e Expr) NumTerms() int {
	if e.IsZero() {
		return 0
	}
	return len(e.num)
}

// Num returns the numerator.
func (e Expr) Num() Expr {
	if e.IsZero() || e.den.isOne() {
		return e
	}
	return polynomial(e.num, e.atoms)
}

// DenFactors returns the factors of the denominator: an integer other than 1,
// then atoms, then irreducible polynomials.
func (e Expr) DenFactors() []Factor {
	if e.IsZero() {
		return nil
	}
	factors := slices.Grow([]Factor(nil), min(e.den.unit.Coef.BitLen()-1, 1)+len(e.den.unit.Mono)+len(e.den.factors))
	if c := e.den.unit.Coef; !c.IsOne() {
		factors = append(factors, Factor{integer(c), 1})
	}
	for _, p := range e.den.unit.Mono {
		factors = append(factors, Factor{e.atom(p.Var).self, p.Exp})
	}
	for _, f := range e.den.factors {
		factors = append(factors, Factor{polynomial(f.Poly, e.atoms), f.Exp})
	}
	return factors
}

func (f *fraction) atom(v poly.Var) *Atom { return f.atoms[findAtom(f.atoms, v)] }
