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
	odsolve.StepConstant: {text: `The conditions give $[[0]] = [[1]]$.`},
	odsolve.StepPositive: {text: `The branch was chosen for $[[0]] > 0$.`},
	odsolve.StepTooFew:   {text: `The conditions are too few to fix one solution: they leave $[[0...]]$ free.`},
}
