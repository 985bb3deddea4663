package cas

// Lists of atoms, sorted by descending key.

import (
	"cmp"
	"errors"
	"slices"

	"odekernel/cas/budget"
	"odekernel/cas/poly"
)

func byDescendingKey(a, b *Atom) int { return cmp.Compare(b.key, a.key) }

// findAtom returns the position of a key in a sorted list of atoms, or -1.
func findAtom(atoms []*Atom, key poly.Var) int {
	low, high := 0, len(atoms)
	for low < high {
		switch mid := (low + high) / 2; {
		case atoms[mid].key == key:
			return mid
		case atoms[mid].key > key:
			low = mid + 1
		default:
			high = mid
		}
	}
	return -1
}

var errKeyCollision = errors.New("two different names or functions share one internal key; rename one of them")

// mergeAtoms returns the union of two sorted lists, which is one of them if it can be.
func mergeAtoms(a, b []*Atom) []*Atom {
	if len(a) < len(b) {
		a, b = b, a
	}
	if len(b) == 0 || &a[0] == &b[0] {
		return a
	}
	var merged []*Atom
	i := 0
	for _, atom := range b {
		start := i
		for i < len(a) && a[i].key > atom.key {
			i++
		}
		if merged != nil {
			merged = append(merged, a[start:i]...)
		}
		if i < len(a) && a[i].key == atom.key {
			if a[i].hash != atom.hash {
				budget.Fail(errKeyCollision)
			}
			continue
		}
		if merged == nil {
			merged = append(make([]*Atom, 0, len(a)+len(b)), a[:i]...)
		}
		merged = append(merged, atom)
	}
	if merged == nil {
		return a
	}
	return append(merged, a[i:]...)
}

// unite merges the n sorted lists at(0), ..., at(n-1) in near-linear time.
func unite(from, to int, at func(int) []*Atom) []*Atom {
	switch to - from {
	case 0:
		return nil
	case 1:
		return at(from)
	}
	mid := (from + to) / 2
	return mergeAtoms(unite(from, mid, at), unite(mid, to, at))
}

func allAtoms(top []*Atom) []*Atom {
	if !slices.ContainsFunc(top, func(a *Atom) bool { return a.kind != KindName }) {
		return slices.Clone(top)
	}
	all := make([]*Atom, 0, 2*len(top)+2)
	var seen map[poly.Var]bool // made once the list is too long to search
	var visit func([]*Atom)
	visit = func(atoms []*Atom) {
		for _, a := range atoms {
			if seen[a.key] || slices.ContainsFunc(all[:min(len(all), shortList)], func(b *Atom) bool { return b.key == a.key }) {
				continue
			}
			for _, arg := range a.args {
				visit(arg.Atoms())
			}
			if all = append(all, a); len(all) > shortList {
				remember(&seen, a.key, true)
			}
		}
	}
	visit(top)
	return all
}

// shortList is the length up to which searching a list is faster than hashing.
const shortList = 16
