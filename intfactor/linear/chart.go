package linear

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor/trace"
)

// A second-order equation is determined, up to a factor of the unknown, by its
// invariant r. In a new variable t(x) the invariant is
//
//	R = (r + S/2)/t'^2,  with the Schwarzian derivative S = t'''/t' - 3*(t''/t')^2/2,
//
// and a solution W(t) of the new normal form gives y = W*exp(-Int(p)/2)/sqrt(t').

// maxChanges bounds the changes of variable that are composed.
const maxChanges = 3

// chart is the equation op seen in another variable.
type chart struct {
	op      operator
	t       cas.Expr // the variable
	at      cas.Expr // its value, a function of x
	r       cas.Expr // the invariant, a function of t
	changes int
}

func (op operator) normalForm() system {
	r := op.invariant()
	return chart{op: op, t: op.x, at: op.x, r: r}.solve().after(trace.New(StepNormalForm, r, op.a[1]))
}

func (c chart) solve() system {
	if c.r.IsRationalIn(c.t) {
		if k, poles := c.op.k, algebraicPoles(c.op.k, c.r, c.t); poles != nil { // scale it to 1
			c = c.invertible(k.Div(c.t, poles[0]), func(s cas.Expr) cas.Expr { return k.Mul(s, poles[0]) })
		}
		places := c.places()
		return c.op.best(slices.Values([]func() system{
			func() system { return c.kovacic(places) },
			func() system { return c.product(places) },
			func() system { return c.special(places) },
			func() system { return c.klein(places) },
		}))
	}
	return c.op.best(func(yield func(func() system) bool) {
		if c.changes < maxChanges {
			for _, next := range c.simplerCharts() {
				if !yield(next.solve) {
					return
				}
			}
		}
	})
}

// change returns the chart with the variable phi(t). The function express
// rewrites a function of t in the new variable s; it fails by leaving t there.
func (c chart) change(phi cas.Expr, express func(e, s cas.Expr) cas.Expr) (chart, bool) {
	k, s := c.op.k, c.op.fresh("t", c.t, c.r)
	slope := k.Diff(phi, c.t)
	bend := k.Div(k.Diff(slope, c.t), slope)
	r := k.Div(k.Add(c.r, k.Scale(k.Diff(bend, c.t), 1, 2), k.Scale(k.Mul(bend, bend), -1, 4)), k.Mul(slope, slope))
	r = express(r, s)
	return chart{c.op, s, c.back(phi), r, c.changes + 1}, !r.Has(c.t)
}

// invertible returns the chart with the variable s = phi(t), where t = inverse(s).
func (c chart) invertible(phi cas.Expr, inverse func(s cas.Expr) cas.Expr) chart {
	if phi.Equal(c.t) {
		return c
	}
	next, _ := c.change(phi, func(e, s cas.Expr) cas.Expr { return c.op.k.Subs(e, c.t, inverse(s)) })
	return next
}

// shifted returns the chart with the variable t - centre.
func (c chart) shifted(centre cas.Expr) chart {
	k := c.op.k
	return c.invertible(k.Sub(c.t, centre), func(s cas.Expr) cas.Expr { return k.Add(s, centre) })
}

// back writes a function of t as a function of x.
func (c chart) back(e cas.Expr) cas.Expr {
	if c.changes == 0 {
		return e
	}
	return c.op.k.Subs(e, c.t, c.at)
}

// lift returns the solution y whose W has the logarithmic derivative omega(t).
func (c chart) lift(omega cas.Expr) cas.Expr {
	k, op, slope := c.op.k, c.op, c.op.diff(c.at)
	u := k.Sub(k.Mul(c.back(omega), slope), k.Scale(k.Add(op.a[1], op.logDiff(slope)), 1, 2))
	return op.exp(u, op.positives()...)
}

// integral returns an antiderivative with respect to t, as a function of x. The
// integrand is given twice: as f(t), and in terms of x, times the derivative of t.
func (c chart) integral(f, inX func() cas.Expr) cas.Expr {
	k := c.op.k
	// A trigonometric variable would bring in radicals that x does without.
	if c.changes > 0 && !holds(c.at, c.op.x, (*cas.Atom).IsTrig) {
		if closed, ok := integrate.Closed(k, f(), c.t); ok {
			return c.back(closed)
		}
	}
	return c.op.integral(inX())
}

// steps returns the change of variable that leads to the chart, and then step.
func (c chart) steps(step trace.Step) []trace.Step {
	if c.changes == 0 {
		return []trace.Step{step}
	}
	t := c.op.fresh("t")
	rename := func(e cas.Expr) cas.Expr { return c.op.k.Subs(e, c.t, t) }
	return []trace.Step{trace.New(StepVariable, t, c.at, rename(c.r)), trace.New(step.Kind, mapped(step.Values, rename)...)}
}
