package tidy

// A product is written by merging the powers of each base. The normal form
// keeps x, sqrt(x) and x^n apart, and has taken the square of every root out
// from under it; here they come together again.

import (
	"slices"
	"strings"

	"odekernel/cas"
	"odekernel/cas/poly"
)

// A power is base^(ratio + symbolic).
type power struct {
	base     *base
	ratio    Ratio
	symbolic cas.Expr
}

// A merged is a product in which each base occurs once.
type merged struct {
	fraction
	powers []power
}

// raise multiplies m by the n-th power of a unit.
func (t *tidier) raise(m *merged, u *unit, n int) {
	i := slices.IndexFunc(m.powers, func(p power) bool { return p.base == u.base })
	if i < 0 {
		i, m.powers = len(m.powers), append(slices.Grow(m.powers, 2), power{base: u.base, ratio: newRatio(0, 1)})
	}
	p, r := &m.powers[i], u.ratio.mul(newRatio(n, 1))
	switch {
	case u.symbolic.IsZero():
		p.ratio = p.ratio.add(r)
	case p.symbolic.IsZero():
		p.symbolic = t.scale(u.symbolic, r)
	default:
		p.symbolic = t.k.Add(p.symbolic, t.scale(u.symbolic, r))
	}
}

func (t *tidier) scale(e cas.Expr, r Ratio) cas.Expr {
	if r.isOne() {
		return e
	}
	return t.k.Mul(e, r.expr())
}

// merge moves into powers all that is not a plain variable or a sum.
func (t *tidier) merge(f fraction) merged {
	t.k.Step(12 * (1 + len(f.vars) + len(f.sums)))
	m := merged{fraction: f}
	if t.style != factored {
		m.fraction = t.liftSquares(f)
	}
	m.fraction = t.withRadicandsWhole(m.fraction)
	t.raiseAll(&m, (*unit).isPower)
	// Sums first: (x*(x + 1))^(1/2) has a better claim to x than x^n has.
	t.takeInBases(&m, true)
	m.fraction = t.withRadicandsOut(m.fraction)
	t.raiseAll(&m, (*unit).isPower)
	t.takeInBases(&m, false)
	for _, p := range m.vars {
		if t.isSignum(p.Var) {
			t.mergeAbs(&m, p.Var)
		}
	}
	t.raiseAll(&m, func(u *unit) bool { return u.base.name != "" })
	return m
}

// raiseAll moves the variables of m that pass a test into its powers.
func (t *tidier) raiseAll(m *merged, is func(*unit) bool) {
	isRaised := func(p poly.Power) bool { return is(t.units[p.Var]) }
	first := slices.IndexFunc(m.vars, isRaised)
	if first < 0 {
		return
	}
	kept := m.vars[:first:first]
	for _, p := range m.vars[first:] {
		if isRaised(p) {
			t.raise(m, t.units[p.Var], p.Exp)
		} else {
			kept = append(kept, p)
		}
	}
	m.vars = kept
}

// takeInBases adds to the powers of m the whole powers of their bases that stand
// beside them: for the bases of several factors, or for the others.
func (t *tidier) takeInBases(m *merged, several bool) {
	for i := range m.powers {
		p := &m.powers[i]
		if p.base.name != "" || len(p.base.expr.Atoms()) == 0 {
			continue
		}
		if split := t.splitOf(p.base); (len(split.vars)+len(split.sums) > 1) == several {
			n := m.count(split)
			if n == 0 {
				split = t.withSignsInverted(split)
				n = m.count(split)
			}
			m.fraction, p.ratio = m.times(split, -n), p.ratio.add(newRatio(n, 1))
		}
	}
}

// withRadicandsWhole finds the radicand A + B*r of a root of f where the relation
// of r hides it: in a divisor A*r + B*R, or in a power that was multiplied out.
func (t *tidier) withRadicandsWhole(f fraction) fraction {
	for _, p := range f.vars {
		u := t.units[p.Var]
		if len(f.sums) == 0 || u.class != radicals || u.base.name != "" || !slices.ContainsFunc(u.base.expr.Atoms(), (*cas.Atom).IsRoot) {
			continue
		}
		whole := t.splitOf(u.base)
		if parted, ok := t.withRootOut(whole); ok {
			if n := f.count(fraction{sums: parted.sums}); n < 0 {
				f = f.times(parted, -n).times(whole, n)
			}
		}
		if len(whole.sums) == 1 {
			f = t.withPowersOf(whole.sums[0].Poly, f)
		}
	}
	return f
}

// withPowersOf writes the sums of f that are reduced powers of p as such.
func (t *tidier) withPowersOf(p poly.Poly, f fraction) fraction {
	const highestPower = 8
	power := p
	isLonger := func(s poly.Factor) bool { return len(s.Poly) > len(power) }
	for n := 2; n <= highestPower && slices.ContainsFunc(f.sums, isLonger); n++ {
		if power = t.reduce(poly.Mul(t.k.Budget, power, p)); len(power) < 2 {
			break
		}
		reduced := unity.timesPoly(power, 1)
		if m := f.count(fraction{sums: reduced.sums}); m != 0 {
			f = f.times(reduced, -m).timesSum(p, n*m)
		}
	}
	return f
}

func (t *tidier) isSignum(v poly.Var) bool {
	a := t.units[v].atom
	return a != nil && a.Is("signum")
}

// withSignsInverted writes each signum of f as its reciprocal, which it equals.
func (t *tidier) withSignsInverted(f fraction) fraction {
	for _, p := range f.vars {
		if t.isSignum(p.Var) {
			f = f.timesVar(p.Var, -2*p.Exp)
		}
	}
	return f
}

// mergeAbs writes signum(u)*u^n as abs(u)^n for odd n, and as abs(u)*u^(n-1) for even n.
func (t *tidier) mergeAbs(m *merged, sign poly.Var) {
	u := t.units[sign].atom.Args()[0]
	split := t.splitOf(t.base("", u))
	n := m.count(split)
	if n == 0 || m.exponent(sign)%2 == 0 {
		return
	}
	if n%2 == 0 {
		n -= max(min(n, 1), -1)
	}
	abs := t.base("", t.k.Abs(u))
	if abs.node == nil {
		arg, _ := oriented(t.form(u))
		abs.node = newCall(Known, "abs", arg)
	}
	m.fraction = m.times(split, -n).timesVar(sign, -m.exponent(sign))
	t.raise(m, &unit{base: abs, ratio: one}, n)
}

// oriented returns n or -n, whichever naturally begins with a positive term, and whether that is -n.
func oriented(n *Node) (*Node, bool) {
	if n.natural != nil || n.Negative() || n.Op == Sum && n.Args[0].Negative() {
		return n.Neg(), true
	}
	return n, false
}

// byParity takes a leading minus sign out of an integrand, or out of the argument
// of an odd or even function. It reports whether the result is -n.
func byParity(n *Node) (*Node, bool) {
	if n.Op != Integral && (n.Op != Known || len(n.Args) != 1) {
		return n, false
	}
	arg := n.Args[0]
	if !arg.Negative() && (arg.Op != Sum || slices.ContainsFunc(arg.Args, func(term *Node) bool { return !term.Negative() })) {
		return n, false
	}
	even := slices.Contains([]string{"cos", "sec"}, n.Name)
	if n.Op == Known && !even && !slices.Contains(oddFunctions, n.Name) {
		return n, false
	}
	return newCall(n.Op, n.Name, append([]*Node{arg.Neg()}, n.Args[1:]...)...), !even
}

var oddFunctions = strings.Fields("sin tan cot csc arcsin arctan arcsinh arctanh arccoth erf erfi Si Shi signum")

// A written is a sum that is already arranged, with its exponent in a product.
type written struct {
	node *Node
	exp  int
}

// product writes a fraction, times any sums that are already arranged.
func (t *tidier) product(f fraction, sums ...written) *Node {
	m := t.merge(f)
	if t.style == shortest {
		m.fraction = t.regroup(m.fraction, everything)
	}
	sums = append(make([]written, 0, 8), sums...)
	for _, s := range m.sums {
		sums = append(sums, written{t.sum(s.Poly), s.Exp})
	}
	var best *Node
	if t.style == shortest && len(m.powers) > 1 {
		for _, variant := range t.underRoots(m) {
			best = shorter(best, t.write(variant, sums))
		}
	}
	return shorter(t.write(m, sums), best)
}

// write builds the node of the variables and powers of m, times the sums.
func (t *tidier) write(m merged, sums []written) *Node {
	over, under := make([]*Node, 0, 8), make([]*Node, 0, 8)
	put := func(n *Node, exponent Ratio) {
		if exponent.Den.IsOne() {
			var negated bool
			if n, negated = byParity(n); negated && exponent.isOdd() {
				m.coef = m.coef.neg()
			}
		}
		switch exponent.Num.Sign() {
		case 1:
			over = append(over, raised(n, exponent))
		case -1:
			under = append(under, raised(n, exponent.neg()))
		}
	}
	for _, s := range sums {
		n, negated := oriented(s.node)
		if negated && s.exp%2 != 0 {
			m.coef = m.coef.neg()
		}
		put(n, newRatio(s.exp, 1))
	}
	for _, p := range m.vars {
		put(t.nodeOf(t.units[p.Var].base), newRatio(p.Exp, 1))
	}
	alone := len(over)+len(under) == 0 && m.coef.Den.IsOne()
	var symbolic []*Node
	powers := t.joinNumbers(t.ratios(append(make([]power, 0, 4), m.powers...), alone))
	for _, p := range powers {
		switch {
		case p.base.name == "exp":
			if !p.symbolic.IsZero() {
				over = append(over, newCall(Known, "exp", t.form(p.symbolic)))
			}
		case !p.symbolic.IsZero():
			symbolic = append(symbolic, newPower(t.nodeOf(p.base), t.form(t.k.Add(p.symbolic, p.ratio.expr()))))
		case p.ratio.isHalf() && p.base.name == "" && p.base.expr.Neg().IsOne():
			over = append(over, newName("I"))
		case p.base.name == "" && p.ratio.Den.IsOne() && p.ratio.Num.Abs().IsOne():
			n := t.nodeOf(p.base)
			above, below := n.factors(), n.Under
			if p.ratio.Num.Sign() < 0 {
				above, below = below, above
			}
			m.coef, over, under = m.coef.mul(n.Coef.pow(p.ratio.Num.Sign())), append(over, above...), append(under, below...)
		case p.ratio.isHalf() && p.base.name == "" && len(p.base.expr.Atoms()) == 0 && t.nodeOf(p.base).Coef.equal(whole(m.coef.Den)) && len(over)+len(under)+len(powers) > 1:
			m.coef = whole(m.coef.Num) // x/sqrt(2)
			put(t.nodeOf(p.base), p.ratio.neg())
		default:
			put(t.nodeOf(p.base), p.ratio)
		}
	}
	// x^(-n) goes below a bar that is there anyway, or below another such power.
	bar := len(under) > 0 || slices.ContainsFunc(symbolic, func(n *Node) bool { return !n.Args[1].Negative() })
	for _, n := range symbolic {
		if bar && n.Args[1].Negative() {
			under = append(under, newPower(n.Args[0], n.Args[1].Neg()))
		} else {
			over = append(over, n)
		}
	}
	return newProduct(m.coef, over, under)
}

func raised(n *Node, exponent Ratio) *Node {
	if exponent.isOne() {
		return n
	}
	return newPower(n, newNumber(exponent))
}

// joinNumbers writes sqrt(2)*sqrt(3) as sqrt(6). It takes over the slice.
func (t *tidier) joinNumbers(all []power) (joined []power) {
	isRoot := func(p power) bool {
		return p.base.name == "" && p.symbolic.IsZero() && len(p.base.expr.Atoms()) == 0 && p.base.expr.LeadSign() > 0
	}
	joined = all[:0]
	for _, p := range all {
		if i := slices.IndexFunc(joined, func(q power) bool { return q.ratio.equal(p.ratio) && isRoot(p) && isRoot(q) }); i >= 0 {
			joined[i].base = t.base("", t.k.Mul(joined[i].base.expr, p.base.expr))
		} else {
			joined = append(joined, p)
		}
	}
	return joined
}

// regroup multiplies out the pairs of factors whose product is no longer than one of them, as (x - 1)*(x + 1).
// It looks only at factors with an atom of the given classes.
func (t *tidier) regroup(f fraction, with class) fraction {
	const mostFactors = 12
	if len(f.sums) > mostFactors {
		return f
	}
	for i, a := range f.sums {
		for _, b := range f.sums[:i] {
			if a.Exp != b.Exp || len(a.Poly)*len(b.Poly) > 64 || t.classes(a.Poly)&t.classes(b.Poly)&with == 0 {
				continue
			}
			if ab := poly.Mul(t.k.Budget, a.Poly, b.Poly); len(ab) <= max(len(a.Poly), len(b.Poly)) {
				return t.regroup(f.timesSum(a.Poly, -a.Exp).timesSum(b.Poly, -a.Exp).timesSum(ab, a.Exp), with)
			}
		}
	}
	return f
}
