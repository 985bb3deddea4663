package integrate

import (
	"slices"

	"odekernel/cas"
)

// A sign is constant between its jumps, so it is integrated as a parameter s.
// At the zero x0 of a linear argument, F0 + s*F1 is then made continuous by
// subtracting s*F1(x0).

// piecewise splits f, which may hold signs and so absolute values.
func (in *integrator) piecewise(f cas.Expr) split {
	k := in.k
	if in.isRational(f) {
		return in.integrate(f)
	}
	atoms := in.functions(f.AllAtoms())
	i := slices.IndexFunc(atoms, func(a *cas.Atom) bool { return a.Is("signum") })
	if i < 0 {
		return in.integrate(f)
	}
	k.Enter()
	defer k.Leave()
	signum, name := atoms[i].Expr(), cas.Unused("_s", f, in.x)
	s := in.piecewise(k.Subs(f, signum, name))
	s = split{k.Subs(s.closed, name, signum), k.Subs(s.rest, name, signum)}
	line, _ := k.Coeffs(argument(atoms[i]), in.x)
	if p, _ := k.Coeffs(s.closed, signum); len(p) == 2 && len(line) == 2 {
		// An antiderivative that is infinite or not real at the jump stays as it is.
		_ = k.Try(func() {
			jump := k.Subs(p[1], in.x, k.Div(line[0], line[1]).Neg())
			if !jump.IsComplex() && !slices.ContainsFunc(jump.Atoms(), in.isPrimitive) {
				s.closed = k.Sub(s.closed, k.Mul(signum, jump))
			}
		})
	}
	return s
}
