package cas

import "slices"

// Contiguous relations. Members of one family whose parameters differ by
// integers are all written through the member with the least parameters and
// its neighbour, by climbing the ladder of special_ladder.go.

// greatestClimb bounds the difference of parameters that a relation bridges.
const greatestClimb = 24

// contiguousFunctions returns the relations between the special functions among the atoms.
func (k *Context) contiguousFunctions(atoms []*Atom) rules {
	var found rules
	var classes [][]*Atom
	for _, a := range atoms {
		switch {
		case a.Is("erfc") && slices.ContainsFunc(atoms, func(b *Atom) bool { return b.Is("erf") }):
			remember(&found, a.key, k.Sub(one, k.Call("erf", a.args[0])))
		case a.kind != KindKnown || len(a.args) == 1 && a.name != "GAMMA":
		default:
			i := slices.IndexFunc(classes, func(class []*Atom) bool { return k.offsets(class[0], a) != nil })
			if i >= 0 {
				classes[i] = append(classes[i], a)
			} else if len(classes) < mostRelatedAtoms {
				classes = append(classes, []*Atom{a})
			}
		}
	}
	for _, class := range classes {
		if len(class) > 1 {
			k.relateClass(class, &found)
		}
	}
	return found
}

// offsets returns the integers by which the arguments of b exceed those of a,
// or nil if the two are not contiguous.
func (k *Context) offsets(a, b *Atom) []int {
	if a.name != b.name || len(a.args) != len(b.args) || len(a.args) > 1 && !last(a.args).Equal(last(b.args)) {
		return nil
	}
	offsets := make([]int, len(a.args))
	for i := range offsets {
		n, ok := k.Sub(b.args[i], a.args[i]).Int()
		if !ok || max(n, -n) > greatestClimb {
			return nil
		}
		offsets[i] = n
	}
	return offsets
}

func (k *Context) relateClass(class []*Atom, found *rules) {
	least := make([]int, len(class[0].args))
	for _, a := range class {
		for i, n := range k.offsets(class[0], a) {
			least[i] = min(least[i], n)
		}
	}
	base := slices.Clone(class[0].args)
	for i := range base {
		base[i] = k.Add(base[i], Int(least[i]))
	}
	for _, a := range class {
		heights := k.offsets(class[0], a)
		for i := range heights {
			heights[i] -= least[i]
		}
		// At special parameters a relation divides by zero, and is left out.
		var value Expr
		ok := false
		if k.Try(func() { value, ok = k.climb(a.name, base, heights) }) == nil && ok && !value.Equal(a.self) {
			remember(found, a.key, value)
		}
	}
}

// climb writes the member whose arguments exceed base by heights through the member at base.
func (k *Context) climb(name string, base []Expr, heights []int) (Expr, bool) {
	member, z := k.Call(name, base...), last(base)
	switch name {
	case "GAMMA":
		return k.raiseGamma(member, base, heights[0]), true
	case "Ei": // DLMF 8.19.12
		for j := range heights[0] {
			member = k.Div(k.Sub(k.Exp(z.Neg()), k.mul(z, member)), k.Add(base[0], Int(j)))
		}
		return member, true
	}

	// The coefficients are differentiated, so they are kept in a name t for z.
	t := Unused("_z", base...)
	args := append(slices.Clone(base[:len(base)-1]), t)
	bottom, ok := k.ladder(name, args)
	if !ok || bottom.equation == nil {
		return Expr{}, false
	}
	p, q := bottom.equation()
	u, v := one, Expr{} // the member reached so far is u*F + v*F'
	for {
		i := slices.IndexFunc(heights, func(h int) bool { return h > 0 })
		if i < 0 {
			break
		}
		l, _ := k.ladder(name, args)
		var a, b Expr
		switch {
		case !slices.Contains(l.raised, i):
			return Expr{}, false
		case slices.ContainsFunc(l.raised, func(j int) bool { return heights[j] == 0 }):
			a, b = l.alone(i)
			l.raised = []int{i}
		default:
			b = k.Inv(l.next)
			a = k.mul(l.own, b).Neg()
		}
		du, dv := k.Sub(k.Diff(u, t), k.mul(q, v)), k.Add(u, k.Diff(v, t), k.mul(p, v).Neg())
		u, v = k.Add(k.mul(a, u), k.mul(b, du)), k.Add(k.mul(a, v), k.mul(b, dv))
		args = k.raise(args, l.raised...)
		for _, j := range l.raised {
			heights[j]--
		}
	}
	bottom, _ = k.ladder(name, base)
	return k.Add(k.mul(k.Subs(u, t, z), member), k.mul(k.Subs(v, t, z), k.slopeOn(bottom, name, base))), true
}

// useWronskians shortens e, if it can, by the Wronskians of the Airy, Bessel
// and Legendre functions (DLMF 9.2.7, 10.5.2, 10.28.2 and 14.2.4).
func (k *Context) useWronskians(e Expr) Expr {
	for _, g := range e.Atoms() {
		partner, wronskian := k.wronskian(g)
		if partner == "" {
			continue
		}
		f := known(partner, g.args...)
		if !e.Has(f) {
			continue
		}
		// F*G' - G*F' = W, solved for the neighbour of G.
		args := k.raise(g.args, 0)
		own, next := Expr{}, one
		if l, ok := k.ladder(g.name, g.args); ok {
			own, next = l.own, l.next
		} else {
			args = []Expr{one, g.args[0]}
		}
		neighbour := known(g.name, args...)
		if !e.Has(neighbour) {
			continue
		}
		df := airyDerivative
		if len(g.args) > 1 {
			df = ladderDerivative
		}
		slope := k.Div(k.Add(wronskian(), k.mul(g.self, df(k, f.mustAtom()))), f)
		if other := k.Subs(e, neighbour, k.Div(k.Sub(slope, k.mul(own, g.self)), next)); other.Size() < e.Size() {
			e = other
		}
	}
	return e
}

// wronskian names the function F of the first kind for a function G of the
// second, and gives F*G' - G*F'.
func (k *Context) wronskian(g *Atom) (first string, value func() Expr) {
	switch {
	case g.Is("AiryBi") && len(g.args) == 1:
		return "AiryAi", func() Expr { return k.Inv(Pi) }
	case g.Is("BesselY"):
		return "BesselJ", func() Expr { return k.Div(Int(2), k.mul(Pi, g.args[1])) }
	case g.Is("BesselK"):
		return "BesselI", func() Expr { return k.Inv(g.args[1]).Neg() }
	case g.Is("LegendreQ") && len(g.args) == 2:
		return "LegendreP", func() Expr { return k.Inv(k.squarePlus(g.args[1], -1)).Neg() }
	}
	return "", nil
}
