package odsolve

// An equation that a scaling or a translation of the plane leaves unchanged
// separates in the invariant of that group. The generator (a*x + c, b*y + d)
// is a symmetry of y' = Phi when
//
//	a*(x*Phi_x + Phi) + b*(y*Phi_y - Phi) + c*Phi_x + d*Phi_y = 0.
//
// That holds the homogeneous equation (a = b), its weighted and shifted kin, and
// y' = f(p*x + q*y) (a = b = 0).

import (
	"odekernel/cas"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

// homogeneity returns the kind of such a symmetry and the change
// y = scale*u + shift to its invariant.
func homogeneity(k *cas.Context, ode intfactor.ODE) (kind trace.Kind, scale, shift cas.Expr, ok bool) {
	x, y, phi := ode.X, ode.Y, ode.Phi
	phiX, phiY := k.Diff(phi, x), k.Diff(phi, y)
	columns := [][]cas.Expr{{k.Add(k.Mul(x, phiX), phi)}, {k.Sub(k.Mul(y, phiY), phi)}, {phiX}, {phiY}}
	for _, v := range k.Relations(columns, x, y) {
		a, b, c, d := v[0], v[1], v[2], v[3]
		switch {
		case a.IsZero() && c.IsZero():
			continue
		case a.IsZero() && b.IsZero():
			return StepLinearArgument, cas.Int(1), k.Div(k.Mul(d, x), c), true
		case a.IsZero():
			return StepInvariant, k.Exp(k.Div(k.Mul(b, x), c)), k.Div(d, b).Neg(), true
		}
		base := k.Add(x, k.Div(c, a)).Num()
		if b.IsZero() {
			return StepInvariant, cas.Int(1), k.Mul(k.Div(d, a), k.Ln(base)), true
		}
		switch kind = StepWeighted; {
		case !a.Equal(b):
		case c.IsZero() && d.IsZero():
			kind = StepHomogeneous
		default:
			kind = StepShifted
		}
		return kind, k.Pow(base, k.Div(b, a)), k.Div(d, b).Neg(), true
	}
	return kind, scale, shift, false
}

func byHomogeneity(s *solver, ode intfactor.ODE) answer {
	k := s.k
	kind, scale, shift, ok := homogeneity(k, ode)
	if !ok {
		return answer{}
	}
	if kind == StepLinearArgument {
		// u = q*y + p*x rather than y + p*x/q.
		scale = k.Inv(k.Den(shift))
	}
	if scale.HasAtom((*cas.Atom).IsRoot) && !ode.Phi.HasAtom((*cas.Atom).IsRoot) {
		// A fractional weight: a power of the invariant is rational.
		if a := s.byPowerOfInvariant(ode, scale, shift); a.found() {
			return a
		}
	}
	return s.through(kind, ode, s.affineChange(ode, scale, shift), bySeparation)
}

// byPowerOfInvariant separates in u = ((y - shift)/scale)^n, where n clears the
// root in scale.
func (s *solver) byPowerOfInvariant(ode intfactor.ODE, scale, shift cas.Expr) answer {
	k, n := s.k, 1
	for _, a := range scale.AllAtoms() {
		if a.IsRoot() {
			n *= a.Index()
		}
	}
	u := s.unknown()
	c := change{
		u:     u,
		value: k.PowInt(k.Div(k.Sub(ode.Y, shift), scale), n),
		y:     k.Add(k.Mul(scale, k.Pow(u, cas.Frac(1, n))), shift),
	}
	return s.through(StepWeighted, ode, c, func(s *solver, changed intfactor.ODE) answer {
		if changed.Phi.HasAtom((*cas.Atom).IsRoot) {
			return answer{}
		}
		return bySeparation(s, changed)
	})
}
