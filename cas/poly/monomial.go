package poly

import (
	"cmp"
	"slices"

	"odekernel/cas/budget"
)

// Var names a variable. A greater Var is more significant in the term order.
type Var uint64

// Power is a variable with a positive exponent.
type Power struct {
	Var Var
	Exp int
}

// Monomial is a product of powers, by descending Var. The empty one is 1.
type Monomial []Power

// Compare orders monomials lexicographically.
func (m Monomial) Compare(n Monomial) int {
	for i := range min(len(m), len(n)) {
		if m[i].Var != n[i].Var {
			return cmp.Compare(m[i].Var, n[i].Var)
		}
		if m[i].Exp != n[i].Exp {
			return cmp.Compare(m[i].Exp, n[i].Exp)
		}
	}
	return cmp.Compare(len(m), len(n))
}

// Degree returns the exponent of v in m.
func (m Monomial) Degree(v Var) int {
	for _, p := range m {
		if p.Var <= v {
			if p.Var == v {
				return p.Exp
			}
			break
		}
	}
	return 0
}

func (m Monomial) totalDegree() int {
	degree := 0
	for _, p := range m {
		degree += p.Exp
	}
	return degree
}

// Mul returns m * n.
func (m Monomial) Mul(n Monomial) Monomial {
	switch {
	case len(m) == 0:
		return n
	case len(n) == 0:
		return m
	}
	return slices.Clip(appendProduct(make(Monomial, 0, len(m)+len(n)), m, n))
}

// Divides reports whether m divides n.
func (m Monomial) Divides(n Monomial) bool {
	j := 0
	for _, p := range m {
		for j < len(n) && n[j].Var > p.Var {
			j++
		}
		if j == len(n) || n[j].Var != p.Var || n[j].Exp < p.Exp {
			return false
		}
	}
	return true
}

func appendProduct(dst, m, n Monomial) Monomial {
	for len(m) > 0 && len(n) > 0 {
		switch {
		case m[0].Var > n[0].Var:
			dst, m = append(dst, m[0]), m[1:]
		case m[0].Var < n[0].Var:
			dst, n = append(dst, n[0]), n[1:]
		default:
			exp := m[0].Exp + n[0].Exp
			budget.Exponent(exp)
			dst, m, n = append(dst, Power{m[0].Var, exp}), m[1:], n[1:]
		}
	}
	return append(append(dst, m...), n...)
}

// trimmed returns m/n if n is the head or the tail of m, so that the quotient can share its storage.
func (m Monomial) trimmed(n Monomial) (Monomial, bool) {
	switch rest := len(m) - len(n); {
	case slices.Equal(m[:len(n)], n):
		return since(m, len(n)), true
	case slices.Equal(m[rest:], n):
		return m[:rest:rest], true
	}
	return nil, false
}

// appendQuotient appends m/n, where n divides m.
func appendQuotient(dst, m, n Monomial) Monomial {
	for _, p := range m {
		if len(n) > 0 && n[0].Var == p.Var {
			p.Exp -= n[0].Exp
			n = n[1:]
		}
		if p.Exp > 0 {
			dst = append(dst, p)
		}
	}
	return dst
}

// appendCommon appends the greatest common divisor of m and n. dst may be m[:0].
func appendCommon(dst, m, n Monomial) Monomial {
	for _, p := range m {
		for len(n) > 0 && n[0].Var > p.Var {
			n = n[1:]
		}
		if len(n) > 0 && n[0].Var == p.Var {
			dst = append(dst, Power{p.Var, min(p.Exp, n[0].Exp)})
		}
	}
	return dst
}

// since returns what was appended to slab after start, as a monomial of its own.
func since(slab Monomial, start int) Monomial {
	if start == len(slab) {
		return nil
	}
	return slab[start:len(slab):len(slab)]
}

// fewVars is the number of variables that fit the buffers on the stack.
const fewVars = 24

// degrees returns the least common multiple of the monomials of p. It uses the
// storage of buffer if that is enough.
func (p Poly) degrees(buffer Monomial) Monomial {
	lcm := buffer[:0]
	for _, t := range p {
		i := 0
		for _, power := range t.Mono {
			for i < len(lcm) && lcm[i].Var > power.Var {
				i++
			}
			switch {
			case i < len(lcm) && lcm[i].Var == power.Var:
				lcm[i].Exp = max(lcm[i].Exp, power.Exp)
			case len(lcm) == 4*fewVars:
				return p.degreesBySorting()
			default:
				lcm = append(lcm, power)
				copy(lcm[i+1:], lcm[i:])
				lcm[i] = power
			}
		}
	}
	return lcm
}

func (p Poly) degreesBySorting() Monomial {
	highest := map[Var]int{}
	for _, t := range p {
		for _, power := range t.Mono {
			highest[power.Var] = max(highest[power.Var], power.Exp)
		}
	}
	lcm := make(Monomial, 0, len(highest))
	for v, exp := range highest {
		lcm = append(lcm, Power{v, exp})
	}
	slices.SortFunc(lcm, func(a, b Power) int { return cmp.Compare(b.Var, a.Var) })
	return lcm
}
