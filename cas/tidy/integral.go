package tidy

import (
	"slices"
	"strconv"
	"strings"

	"odekernel/cas"
)

// integralNode writes Int(g, x) if the upper limit can serve as the variable
// of integration, and otherwise Intat(g, _a = upper). So that no quadrature is
// mistaken for an integral along a solution, the unknown serves only as the
// argument of an arbitrary function: Int(h(y), y).
func (t *tidier) integralNode(a *cas.Atom) *Node {
	integrand, dummy, upper := a.Integral()
	old, _ := dummy.Name()
	g, names := t.form(integrand), map[string]bool{}
	t.collectNames(g, names, map[*Node]bool{})

	name, isName := upper.Name()
	if isName && !upper.IsNumber() && !names[name] && nameClass(name) != constants {
		isUnknown := name == "y" || strings.HasSuffix(name, "'")
		if !isUnknown || slices.ContainsFunc(integrand.Atoms(), func(f *cas.Atom) bool { return isArbitrary(f) && f.Has(dummy) }) {
			v := newName(name)
			return newCall(Integral, "", renamed(g, old, v, map[*Node]*Node{}), v)
		}
	}
	for i := 0; ; i++ {
		if name = "_" + string(rune('a'+i)); i >= 't'-'a' {
			name = "_a" + strconv.Itoa(i)
		}
		if !names[name] && !upper.Has(cas.Symbol(name)) {
			v := newName(name)
			return newCall(Integral, "", renamed(g, old, v, map[*Node]*Node{}), v, t.form(upper))
		}
	}
}

// collectNames notes the names in n, free or bound.
func (t *tidier) collectNames(n *Node, names map[string]bool, seen map[*Node]bool) {
	if n.Op == Name {
		names[n.Name] = true
	} else if n.Op != Number && !seen[n] {
		t.k.Step(8)
		seen[n] = true
		for _, parts := range [...][]*Node{n.Args, n.Under} {
			for _, part := range parts {
				t.collectNames(part, names, seen)
			}
		}
	}
}

// renamed returns n with the node v for the variable old, and all in the same order.
func renamed(n *Node, old string, v *Node, done map[*Node]*Node) *Node {
	switch {
	case n.Op == Name && n.Name == old:
		return v
	case n.Op == Name || n.holds&variable == 0:
		return n
	case done[n] != nil:
		return done[n]
	}
	changed := *n
	changed.Args, changed.Under = slices.Clone(n.Args), slices.Clone(n.Under)
	for _, parts := range [...][]*Node{changed.Args, changed.Under} {
		for i, part := range parts {
			parts[i] = renamed(part, old, v, done)
		}
	}
	done[n] = &changed
	return &changed
}
