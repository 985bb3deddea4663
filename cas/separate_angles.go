package cas

import "slices"

// SeparateAngles prepares e for [Context.Collect] and [Context.Relations] in the
// names vs. The sines of x + y and x - y are independent, but not over the
// functions of x, so where two angles mix vs with other names they are expanded.
func (k *Context) SeparateAngles(e Expr, vs ...Expr) Expr {
	var mixed Expr
	for _, a := range e.Atoms() {
		if !a.isTrig() || !a.Has(vs...) {
			continue
		}
		angle := a.args[0]
		if !slices.ContainsFunc(angle.Symbols(), func(s Expr) bool { return !slices.ContainsFunc(vs, s.Equal) }) {
			continue
		}
		if !mixed.IsZero() && !mixed.Equal(angle) {
			return k.ExpandTrig(e)
		}
		mixed = angle
	}
	return e
}
