package cas

// Names, with their primes.

import (
	"slices"
	"strconv"
	"strings"

	"odekernel/cas/poly"
)

// Symbol returns the name as an expression. Primes are part of a name.
func Symbol(name string) Expr {
	a := &Atom{kind: KindName, name: name, hash: hashText(name), size: 1, length: len(name)}
	class, rank := rankOfName(name)
	a.key = poly.Var(class<<classShift | rank<<rankShift | a.hash&hashMask)
	self := a.makeSelf()
	if class != classNumber {
		a.names = self.atoms
	}
	return self
}

func rankOfName(name string) (class, rank uint64) {
	switch primes := strings.Count(name, "'"); {
	case primes > 0:
		return classPrimed, uint64(min(primes, greatestRank))
	case name == "Pi" || name == "":
		return classNumber, 0
	case name == "y" || strings.HasPrefix(name, "_v"):
		return classY, 0
	case name == "x":
		return classX, 2
	case name == "t":
		return classX, 1
	case strings.HasPrefix(name, "_C"):
		return classConst, 0
	case name[0] == '_':
		return classX, 3
	}
	return classConst, greatestRank - uint64(name[0])
}

// Primed returns the name of the n-th derivative of the unknown y.
func Primed(y Expr, n int) Expr {
	for range n {
		a := y.mustAtom()
		if a.primed.Load() == nil {
			a.primed.Store(Symbol(a.name + "'").atoms[0])
		}
		y = a.primed.Load().self
	}
	return y
}

// Order returns the order of the highest derivative of y in e, or -1 if e holds no y.
func Order(e, y Expr) int {
	order, stem := -1, y.mustAtom().name
	for _, name := range e.freeNames() {
		order = max(order, primesOn(stem, name))
	}
	return order
}

// primesOn returns n if the name is stem with n primes, and -1 otherwise.
func primesOn(stem string, name *Atom) int {
	if rest, ok := strings.CutPrefix(name.name, stem); ok && strings.Trim(rest, "'") == "" {
		return len(rest)
	}
	return -1
}

// Unused returns the first of the names stem, stem1, stem2, ... that occurs,
// with or without primes, in none of the expressions.
func Unused(stem string, in ...Expr) Expr {
	name := Symbol(stem)
	for i := 1; slices.ContainsFunc(in, func(e Expr) bool { return Order(e, name) >= 0 }); i++ {
		name = Symbol(stem + strconv.Itoa(i))
	}
	return name
}
