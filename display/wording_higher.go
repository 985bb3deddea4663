package display

import (
	"odekernel/intfactor/odsolve"
	"odekernel/intfactor/trace"
)

const (
	reducedFormula = `[[6]] = [[7]]`
	reducedText    = ` With $[[2]] = [[3]]$ as the variable and $[[4]] = [[5]]$ as the unknown, the order falls by one:`
)

var higherWording = map[trace.Kind]wording{
	odsolve.StepFirstIntegral: {
		route:   "first integral",
		text:    `So the order is reduced by one:`,
		formula: `[[0]] = [[1]]`,
	},
	odsolve.StepEliminate: {
		route:   "elimination between two first integrals",
		text:    `The two first integrals are independent, so $[[0]]$ can be eliminated between`,
		formula: `[[1]] = [[2]], \quad [[3]] = [[4]]`,
	},
	odsolve.StepMissingY: {
		route:   "missing unknown",
		text:    `The unknown occurs only in its derivatives. For $[[4]] = [[5]]$ the order falls by one:`,
		formula: reducedFormula,
	},
	odsolve.StepMissingX: {
		route:   "missing variable",
		text:    `The variable $[[8]]$ does not occur. For $[[4]] = [[5]]$ as a function of $[[2]]$, the order falls by one:`,
		formula: reducedFormula,
	},
	odsolve.StepScaling: {
		route:   "invariance under scaling",
		text:    `The scaling with the generator $(\xi, \eta) = ([[0]], [[1]])$ leaves the equation unchanged.` + reducedText,
		formula: reducedFormula,
	},
	odsolve.StepSymmetry: {
		route: "point symmetry",
		text: `The equation has the point symmetry $(\xi, \eta) = ([[0]], [[1]])$, which leaves $[[3]]$ fixed and shifts $[[8]]$.` +
			reducedText,
		formula: reducedFormula,
	},
	odsolve.StepInherited: {
		route: "second symmetry",
		text: `A second symmetry, $([[0]], [[1]])$, is $([[2]], [[3]])$ in the new variables. ` +
			`In its canonical coordinates the new equation is a quadrature.`,
	},
	odsolve.StepLift: {
		text:    `One more quadrature leads back:`,
		formula: `[[0]] = \int [[(1)]] \, d[[2]]`,
	},
	odsolve.StepLiouville: {
		route: "Liouville equation",
		text: `This is Liouville's equation, with $f = [[0]]$ as the coefficient of the first derivative and $g = [[1]]$ as that of its square. ` +
			`Divided by the first derivative it is exact, and the first integral separates:`,
		formula: `[[2]] = [[3]]`,
	},
	odsolve.StepDifferentiate: {
		route: "differentiation",
		text: `The derivative of the equation has a linear factor. The equation itself then ties one constant of its solution to the others, ` +
			`and the other factor gives the singular solutions. The linear factor is`,
		formula: `[[0]] = [[1]]`,
	},
	odsolve.StepSundman: {
		route: "Sundman transformation",
		text: `Take a new variable $[[1]]$ with $d[[0]]/d[[1]] = [[2]]$. One constant of the solution only shifts it, and is fixed. ` +
			`As a function of it, $[[0]]$ obeys a linear equation:`,
		formula: `[[3]] = 0`,
	},
	odsolve.StepLinearisable: {
		route:   "linearising change of variables",
		text:    `For $[[1]] = [[2]]$ as a function of $[[0]]$, the equation is linear:`,
		formula: `[[3]] = [[4]]`,
	},
}
