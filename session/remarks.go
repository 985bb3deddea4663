package session

// What the solving commands say about an answer: its method, its assumptions and
// where it holds.

import (
	"slices"
	"strconv"
	"strings"

	"odekernel/cas"
	"odekernel/display"
	"odekernel/intfactor"
	"odekernel/intfactor/odsolve"
	"odekernel/intfactor/trace"
)

func (c *call) describeResult(p problem, conditions []odsolve.Condition, result odsolve.Result) {
	if len(result.Solutions) == 0 {
		if result.Outcome == intfactor.AtLimit {
			c.remark("The search stopped at a limit before it found a solution.")
		} else {
			c.remark("No solution in closed form and no reduction was found.")
		}
		c.pointOnward(p)
		return
	}
	c.route(p.frame, result.Steps)
	c.qualifyResult(p, conditions, result)
}

// qualifyResult says what the solutions are, and where they hold.
func (c *call) qualifyResult(p problem, conditions []odsolve.Condition, result odsolve.Result) {
	c.say(display.Caveats(c.k, result.Steps))
	singular := 0
	for _, s := range result.Solutions {
		switch {
		case s.Singular:
			singular++
		case s.Form == odsolve.Reduced:
			c.remark("The order is reduced; the equation that is left was not solved.")
		case s.Form == odsolve.Transformed:
			c.remark("The order is reduced in new variables; the equation that is left was not solved.")
		}
	}
	if singular == 1 && len(result.Solutions) > 1 {
		c.remark("The last solution is singular.")
	} else if singular > 1 && singular < len(result.Solutions) {
		c.remark("The last [[0]] solutions are singular.", display.Of(cas.Int(singular)))
	}
	c.assume(result.NonZero)
	c.sayWhere(result.Solutions)
	switch {
	case !result.Local:
	case len(conditions) == 0:
		c.remark(localRemark)
	case hasParameters(p, conditions):
		c.remark("It holds near the point of the conditions, and for positive values of the parameters.")
	default:
		c.remark("It holds near the point of the conditions.")
	}
	if result.Numerical {
		c.remark("It was checked numerically.")
	}
}

func hasParameters(p problem, conditions []odsolve.Condition) bool {
	isParameter := func(name cas.Expr) bool { return !name.Equal(p.X) && cas.Order(name, p.Y) < 0 }
	return slices.ContainsFunc(p.Expr.Symbols(), isParameter) ||
		slices.ContainsFunc(conditions, func(c odsolve.Condition) bool { return !c.At.IsNumber() || !c.Value.IsNumber() })
}

// sayWhere states the signs that the solutions need.
func (c *call) sayWhere(solutions []odsolve.Solution) {
	for i, s := range solutions {
		isAlike := func(other odsolve.Solution) bool { return slices.EqualFunc(other.Where, s.Where, cas.Expr.Equal) }
		if len(s.Where) == 0 || slices.ContainsFunc(solutions[:i], isAlike) {
			continue
		}
		var numbers []string
		for j, other := range solutions {
			if isAlike(other) {
				numbers = append(numbers, strconv.Itoa(j+1))
			}
		}
		subject := "It holds"
		if len(numbers) > 1 {
			subject = "Solutions " + listed(numbers, "and") + " hold"
		} else if len(solutions) > 1 {
			subject = "Solution " + numbers[0] + " holds"
		}
		parts, shown := make([]string, len(s.Where)), make([]cas.Expr, len(s.Where))
		for j, e := range s.Where {
			parts[j], shown[j] = "$"+placeholder(j)+" > 0$", e
			if e.LeadSign() < 0 {
				parts[j], shown[j] = "$"+placeholder(j)+" < 0$", e.Neg()
			}
		}
		c.remark(subject+" where "+listed(parts, "and")+".", values(shown)...)
	}
}

// pointOnward says what is left to do when there is no answer.
func (c *call) pointOnward(p problem) {
	var class intfactor.Class
	c.search(func() { class, _ = odsolve.Painleve(c.k, p.Equation) })
	if class != "" {
		c.remark("This is the equation Painlevé " + strings.TrimPrefix(string(class), "_Painleve_") + ", whose general solution is a new transcendent.")
	}
	c.remark("`odsolve(ode, series)` gives a Taylor series, and `odeplot` draws solutions.")
}

// A template knows the variables only as x and y, so ours go in as values.
var variablesAsValues = strings.NewReplacer("[[x]]", "[[0]]", "[[y]]", "[[1]]", "[[y']]", "[[2]]", "[[y'']]", "[[3]]")

// route names the method that steps record.
func (c *call) route(f frame, steps []trace.Step) {
	if route := display.Route(steps); route != "" {
		c.remark("Method: "+variablesAsValues.Replace(route)+".", values([]cas.Expr{f.x(), f.y(), cas.Primed(f.y(), 1), cas.Primed(f.y(), 2)})...)
	}
}

// assume states which expressions in the parameters must not vanish.
func (c *call) assume(nonZero []cas.Expr) {
	if len(nonZero) == 0 {
		return
	}
	parts := make([]string, len(nonZero))
	for i := range parts {
		parts[i] = "$" + placeholder(i) + ` \neq 0$`
	}
	c.remark("This assumes "+listed(parts, "and")+".", values(nonZero)...)
}
