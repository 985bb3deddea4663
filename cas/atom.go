package cas

import (
	"slices"
	"sync/atomic"

	"odekernel/cas/budget"
	"odekernel/cas/modular"
	"odekernel/cas/poly"
)

// Limits on one atom, which bound every recursion over expressions.
const (
	MaxNesting  = 400       // functions within functions
	MaxAtomSize = 2_000_000 // symbols in a function's arguments, written out
)

// Kind tells the families of atoms apart.
type Kind uint8

// The kinds of atoms.
const (
	KindName     Kind = iota // a variable, a parameter or Pi
	KindFunction             // an arbitrary function or one of its derivatives
	KindKnown                // a function of the table in function.go
	KindRoot                 // a root of prime index
	KindIntegral             // an antiderivative that stays open
)

// An Atom is an immutable indeterminate of the normal form. It is identified
// by a hash of its structure, so equal atoms need no shared table.
type Atom struct {
	key    poly.Var // the polynomial variable that stands for it
	hash   uint64
	kind   Kind
	name   string
	args   []Expr
	orders []int
	self   Expr
	primed atomic.Pointer[Atom] // this name with one more prime, once it has been asked for

	// An algebraic atom satisfies atom^index = power; otherwise index is 0.
	index int
	power Expr
	// squareRoots counts the conjugations that clear the atom from a denominator.
	squareRoots int
	// An exponential, or a root of one, is exp(logarithm).
	logarithm Expr

	names     []*Atom // the free names, by descending key
	depth     int
	size      int
	length    int
	binders   int  // the deepest nesting of integrals
	arbitrary bool // holds an arbitrary function
	complex   bool // holds a root of a negative number
}

// Kind returns the family of a.
func (a *Atom) Kind() Kind { return a.kind }

// Name returns the name of a name or a function.
func (a *Atom) Name() string { return a.name }

// Args returns the arguments of a function, the radicand of a root, or the
// integrand and upper limit of an integral. The slice must not be changed.
func (a *Atom) Args() []Expr { return a.args }

// Orders returns how often an arbitrary function is differentiated in each argument.
func (a *Atom) Orders() []int { return a.orders }

// Index returns n for an n-th root, 2 for cos and signum, whose squares are
// rewritten too, and 0 for a transcendental atom.
func (a *Atom) Index() int { return a.index }

// Is reports whether a is the known function of that name.
func (a *Atom) Is(name string) bool { return a.kind == KindKnown && a.name == name }

// Expr returns a as an expression.
func (a *Atom) Expr() Expr { return a.self }

// Logarithm returns u if a is exp(u), be it an exponential or a root of one.
func (a *Atom) Logarithm() (Expr, bool) { return a.logarithm, !a.logarithm.IsZero() }

// Integral returns the parts of Intat(integrand, dummy = upper).
func (a *Atom) Integral() (integrand, dummy, upper Expr) {
	return a.args[0], Symbol(a.name), a.args[1]
}

// Has reports whether a is, or holds at any depth, one of the atoms vs.
func (a *Atom) Has(vs ...Expr) bool {
	for _, v := range vs {
		if a.holds(v.mustAtom()) {
			return true
		}
	}
	return false
}

func (a *Atom) holds(v *Atom) bool { return a.key == v.key || a.depth > v.depth && a.encloses(v) }

func (a *Atom) encloses(v *Atom) bool {
	if v.kind == KindName && !v.isNumber() {
		return findAtom(a.names, v.key) >= 0
	}
	return slices.ContainsFunc(a.args, func(arg Expr) bool { return arg.holds(v) })
}

func (a *Atom) isNumber() bool { return len(a.names) == 0 && !a.arbitrary }

// The top bits of a key rank the atom, so that the leading term of a
// polynomial is the one a person would put first: y' before y before x before
// the parameters, and those alphabetically. The rest is the hash.
const (
	classShift   = 60
	compoundBit  = 1 << 59
	rankShift    = 51
	hashMask     = 1<<rankShift - 1
	classNumber  = 0
	classConst   = 1
	classX       = 2
	classY       = 3
	classPrimed  = 4
	greatestRank = 255
)

// seal derives the identity and the summary of a compound atom from its kind,
// name, arguments, orders and index, and returns it as an expression.
func (a *Atom) seal() Expr {
	a.hash = modular.Mix(hashText(a.name), uint64(a.kind)<<32|uint64(a.index))
	a.arbitrary = a.kind == KindFunction
	a.size, a.length = 2, max(len(a.name), len("sqrt"))+len("()")
	for _, order := range a.orders {
		a.hash = modular.Mix(a.hash, uint64(order))
	}
	for i, arg := range a.args {
		a.hash = modular.Mix(a.hash, arg.Hash())
		a.size, a.length = a.size+arg.Size(), a.length+arg.Length()
		for _, inner := range arg.Atoms() {
			a.depth = max(a.depth, inner.depth)
			a.binders = max(a.binders, inner.binders)
			a.arbitrary = a.arbitrary || inner.arbitrary
			a.complex = a.complex || inner.complex
		}
		names := arg.freeNames()
		if a.kind == KindIntegral && i == 0 {
			names = slices.DeleteFunc(slices.Clone(names), func(n *Atom) bool { return n.name == a.name })
		}
		a.names = mergeAtoms(a.names, names)
	}
	a.depth++
	if a.depth > MaxNesting {
		budget.Exceed("levels of nested functions", MaxNesting)
	}
	if a.size > MaxAtomSize {
		budget.Exceed("symbols in the arguments of a function", MaxAtomSize)
	}
	class := uint64(classNumber)
	if len(a.names) > 0 {
		class = uint64(a.names[0].key) >> classShift
	}
	a.key = poly.Var(class<<classShift | compoundBit | uint64(a.kind)<<rankShift | a.hash&hashMask)
	return a.makeSelf()
}

func (a *Atom) makeSelf() Expr {
	// One allocation holds the whole expression.
	block := &struct {
		fraction
		term  [1]poly.Term
		power [1]poly.Power
		atom  [1]*Atom
	}{power: [1]poly.Power{{Var: a.key, Exp: 1}}, atom: [1]*Atom{a}}
	block.term[0] = poly.Term{Coef: poly.NewInt(1), Mono: block.power[:]}
	block.fraction = fraction{num: block.term[:], den: noDenominator(), atoms: block.atom[:]}
	a.self = Expr{fraction: &block.fraction}
	return a.self
}

func hashText(text string) uint64 {
	h := uint64(len(text))
	for i := range len(text) {
		h = modular.Mix(h, uint64(text[i]))
	}
	return h
}
