package session

import (
	"slices"
	"strings"

	"odekernel/display"
	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

// runExplain shows the steps that the solvers recorded: those of odsolve and,
// where that took another way, those of the search for an integrating factor.
func runExplain(c *call) display.Value {
	p, given := c.problemWithConditions(c.next())
	conditions := c.conditions(p, given)
	reducible := c.flag("reducible")
	c.done()
	result, err := c.solveODE(p, conditions, reducible)

	var parts []display.Prose
	usedFactor := slices.ContainsFunc(result.Steps, func(s trace.Step) bool { return s.Kind == intfactor.StepFactor })
	if odes, bad := p.Branches(c.k); bad == nil && len(odes) == 1 && len(conditions) == 0 && !usedFactor {
		if _, linear := odes[0].Linear(c.k); len(result.Solutions) == 0 || p.Order > 1 && !linear {
			parts = append(parts, heading("Integrating factor"), display.Explanation(c.k, p.X, p.Y, c.reduce(odes[0]).Steps),
				heading("Solution"))
		}
	}
	before := c.remarks
	c.remarks = nil
	switch {
	case err != nil:
		c.remark(sentence(err.Error()))
	case len(result.Solutions) == 0:
		c.describeResult(p, conditions, result)
	default:
		parts = append(parts, display.Explanation(c.k, p.X, p.Y, result.Steps))
		c.remark("The result is $[[0]]$.", oneOrList(mapped(result.Solutions, solutionValue)))
		c.qualifyResult(p, conditions, result)
	}
	parts, c.remarks = append(parts, display.Join(c.remarks...)), before
	return c.show(prose(paragraphs(parts), Value))
}

func heading(text string) display.Prose {
	return display.Prose{Plain: text, Markdown: "**" + text + "**"}
}

func paragraphs(parts []display.Prose) display.Prose {
	parts = slices.DeleteFunc(parts, func(p display.Prose) bool { return p == display.Prose{} })
	return display.Prose{
		Plain:    strings.Join(mapped(parts, func(p display.Prose) string { return p.Plain }), "\n\n"),
		Markdown: strings.Join(mapped(parts, func(p display.Prose) string { return p.Markdown }), "\n\n"),
	}
}
