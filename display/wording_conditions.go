package display

import (
	"odekernel/intfactor/odsolve"
	"odekernel/intfactor/trace"
)

var conditionsWording = map[trace.Kind]wording{
	odsolve.StepTaylorSolution: {
		route:   "inspection of the initial values",
		text:    `The simplest polynomial with the initial values solves the equation:`,
		formula: `[[y]] = [[0]]`,
	},
	odsolve.StepInitialLevel: {
		route:   "first integral fixed by the initial values",
		text:    `The initial values fix the first integral:`,
		formula: `[[0]] = [[1]]`,
	},
	odsolve.StepInitialSlope: {
		route:   "quadrature",
		text:    `The equation lacks $[[y]]$, so it was solved for the slope. Integrate from the initial point:`,
		formula: `[[y']] = [[0]]`,
	},
	odsolve.StepConstant:      {text: `The conditions give $[[0]] = [[1]]$.`},
	odsolve.StepReflection:    {text: `The conditions are given where $[[x]] < 0$. So write $-[[x]]$ for $[[x]]$, and change back at the end.`},
	odsolve.StepPositive:      {caveat: `This assumes $[[0]] > 0$.`},
	odsolve.StepTooFew:        {caveat: `The conditions are too few to fix $[[0...]]$.`},
	odsolve.StepOpenCondition: {caveat: `To meet the conditions, the constants must make $[[0...]]$ vanish; that was not solved.`},
	odsolve.StepRightOnly:     {caveat: `It holds for $[[0]] \geq [[1]]$.`},
	odsolve.StepLeftOnly:      {caveat: `It holds for $[[0]] \leq [[1]]$.`},
	odsolve.StepRealRoots:     {caveat: `Odd roots of negative numbers are taken to be real.`},
	odsolve.StepComplex:       {caveat: `The solution is complex: at these values the equation is not real, or has no real branch.`},
}
