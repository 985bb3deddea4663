package cas

import "slices"

// A special function F that solves F'' + P*F' + Q*F = 0 has neighbours, whose
// parameters are greater by 1 and which are combinations of F and F'. That gives
// its derivative here, and its contiguous relations in special_relations.go.

// A ladder holds these facts for one function at given arguments.
type ladder struct {
	// F' = own*F + next*N, where the neighbour N has the arguments raised[i] raised.
	raised    []int
	own, next Expr
	// equation returns P and Q. It is nil if the order is not 2.
	equation func() (p, q Expr)
	// alone returns the A and B with which A*F + B*F' is the neighbour that has
	// only argument i raised. It is nil if N is the only neighbour.
	alone func(i int) (a, b Expr)
}

func ladderDerivative(k *Context, a *Atom) Expr {
	l, _ := k.ladder(a.name, a.args)
	return k.slopeOn(l, a.name, a.args)
}

func (k *Context) slopeOn(l ladder, name string, args []Expr) Expr {
	return k.Add(k.mul(l.own, k.Call(name, args...)), k.mul(l.next, k.Call(name, k.raise(args, l.raised...)...)))
}

func (k *Context) raise(args []Expr, places ...int) []Expr {
	args = slices.Clone(args)
	for _, i := range places {
		args[i] = k.Add(args[i], one)
	}
	return args
}

// ladder takes its formulas from DLMF 10.6, 10.29, 13.3, 13.15 and 14.10.
func (k *Context) ladder(name string, args []Expr) (ladder, bool) {
	a, z := args[0], last(args)
	switch name {
	case "BesselJ", "BesselY", "BesselI", "BesselK":
		ratio, sign, next := k.Div(a, z), one, one.Neg()
		if name == "BesselI" || name == "BesselK" {
			sign = one.Neg()
		}
		if name == "BesselI" {
			next = one
		}
		return ladder{raised: []int{0}, own: ratio, next: next,
			equation: func() (p, q Expr) { return k.Inv(z), k.Sub(sign, k.mul(ratio, ratio)) }}, true
	case "WhittakerM", "WhittakerW":
		mu, next := args[1], one.Neg()
		if name == "WhittakerM" {
			next = k.Add(Frac(1, 2), mu, a)
		}
		return ladder{raised: []int{0}, own: k.Sub(Frac(1, 2), k.Div(a, z)), next: k.Div(next, z),
			equation: func() (p, q Expr) {
				return p, k.PolyEval(Poly{Frac(-1, 4), a, k.Sub(Frac(1, 4), k.mul(mu, mu))}, k.Inv(z))
			}}, true
	case "LegendreP", "LegendreQ":
		mu, degree, inverse := k.Add(args[1:len(args)-1]...), k.Add(a, one), k.Inv(k.Sub(one, k.mul(z, z)))
		return ladder{raised: []int{0}, own: k.Mul(degree, z, inverse), next: k.mul(k.Sub(mu, degree), inverse),
			equation: func() (p, q Expr) {
				return k.Mul(Int(-2), z, inverse), k.mul(inverse, k.Sub(k.mul(a, degree), k.Mul(mu, mu, inverse)))
			}}, true
	case "KummerU":
		l := k.hypergeometricLadder(args[:1], args[1:2], z, 0)
		l.next = a.Neg()
		l.alone = func(i int) (_, _ Expr) {
			if i == 1 {
				return one, one.Neg()
			}
			factor := k.Inv(k.Add(a, one, args[1].Neg()))
			return factor, k.Div(k.mul(factor, z), a)
		}
		return l, true
	case "KummerM":
		return k.hypergeometricLadder(args[:1], args[1:2], z, 0), true
	case "hypergeom":
		upper, lower := hypergeomParameters(args)
		return k.hypergeometricLadder(upper, lower, z, 1), true
	}
	return ladder{}, false
}

// hypergeometricLadder serves a series whose parameters begin at the argument
// first (DLMF 13.3, 15.5 and 16.3).
func (k *Context) hypergeometricLadder(upper, lower []Expr, z Expr, first int) ladder {
	l := ladder{next: k.Div(k.Mul(upper...), k.Mul(lower...))}
	for i := range len(upper) + len(lower) {
		l.raised = append(l.raised, first+i)
	}
	if len(lower) != 1 || len(upper) > 2 {
		return l
	}
	// The equation is z*gap*F'' + (c - drift*z)*F' - prod(upper)*F = 0.
	c, gap, drift := lower[0], one, Int(len(upper))
	if len(upper) == 2 {
		gap, drift = k.Sub(one, z), k.Add(upper[0], upper[1], one)
	}
	l.equation = func() (p, q Expr) {
		inverse := k.Div(k.Inv(z), gap)
		return k.mul(k.Sub(c, k.mul(drift, z)), inverse), k.mul(k.Mul(upper...).Neg(), inverse)
	}
	l.alone = func(i int) (a, b Expr) {
		if i-first < len(upper) {
			return one, k.Div(z, upper[i-first])
		}
		factor := k.Div(c, k.Sub(c, upper[0]))
		if len(upper) == 1 {
			return factor, factor.Neg()
		}
		factor = k.Div(factor, k.Sub(c, upper[1]))
		return k.mul(factor, k.Sub(c, k.Add(upper...))), k.mul(factor, gap)
	}
	return l
}
