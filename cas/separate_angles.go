package cas

import "slices"

// SeparateAngles prepares e for [Context.Collect] and [Context.Relations] in the
// names vs. The sines of x + y and x - y are independent, but not over the
// functions of x. So angles are expanded if, but for terms without vs, one is a
// rational multiple of another.
func (k *Context) SeparateAngles(e Expr, vs ...Expr) Expr {
	var angles, moving []Expr // each angle, and its part that holds vs
	for _, a := range e.Atoms() {
		if !a.IsTrig() || !a.Has(vs...) || slices.ContainsFunc(angles, a.args[0].Equal) {
			continue
		}
		var part Expr
		for _, p := range k.pieces(a.args[0]) {
			if p.basis.Has(vs...) {
				part = k.Add(part, k.mul(p.coef, p.basis))
			}
		}
		angles, moving = append(angles, a.args[0]), append(moving, part)
	}
	var entangled []Expr
	for i, part := range moving {
		for j, other := range moving {
			if i != j && !part.Equal(angles[i]) && !other.IsZero() && k.Div(part, other).isRational() {
				entangled = append(entangled, angles[i])
				break
			}
		}
	}
	if len(entangled) == 0 {
		return e
	}
	return k.Replace(e, func(a *Atom) (Expr, bool) {
		if a.IsTrig() && slices.ContainsFunc(entangled, a.args[0].Equal) {
			return k.ExpandTrig(a.self), true
		}
		return a.self, true
	})
}
