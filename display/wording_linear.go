package display

import (
	"odekernel/intfactor/linear"
	"odekernel/intfactor/trace"
)

// substitutionIntoModel opens the wording of each classical equation.
const substitutionIntoModel = `Write the unknown as $F(z)$ times the factor $[[0]]$, with $z = [[1]]$. Then $F$ solves `

// The linear equation may be an auxiliary one, so these sentences do not name its unknown.
var linearWording = map[trace.Kind]wording{
	linear.StepFirstOrder: {
		route:   "linear equation of first order",
		text:    `The homogeneous linear equation of first order is separable, and has the solution`,
		formula: `[[0]]`,
	},
	linear.StepConstant: {
		route:   "constant coefficients",
		text:    `The coefficients are constant, so $\exp([[0]]\,[[x]])$ solves the homogeneous equation when`,
		formula: `[[1]] = 0`,
	},
	linear.StepEuler: {
		route:   "Euler equation",
		text:    `This is an Euler equation: the power $[[1]]$ of $[[0]]$ solves the homogeneous equation when`,
		formula: `[[2]] = 0`,
	},
	linear.StepMissingY: {
		route: "linear equation for the derivative",
		text:  `The unknown occurs only through its derivatives. So constants are solutions, and the first derivative solves an equation of lower order.`,
	},
	linear.StepShift: {
		text: `Move the singular point $[[0]]$ to the origin, and call the new variable $[[x]]$ again.`,
	},
	linear.StepGauge: {
		route: "a factor of the unknown",
		text:  `Write the unknown as $[[(0)]]\,w$, which gives a simpler equation for $w$.`,
	},
	linear.StepLiouville: {
		route:   "change of variable to constant coefficients",
		text:    `As a function $u$ of $[[0]] = [[1]]$, the unknown solves an equation with constant coefficients, $u'' + p\,u' + q\,u = 0$ with`,
		formula: `p = [[3]], \quad q = [[2]]`,
	},
	linear.StepNormalForm: {
		text:    `The first derivative has the coefficient $p = [[1]]$. Writing the unknown as $w\,\exp(-\int \frac{p}{2}\,\mathrm{d}[[x]])$ gives the normal form $w'' = r\,w$, with the invariant`,
		formula: `r = [[0]]`,
	},
	linear.StepVariable: {
		route:   "change of variable",
		text:    `In the variable $[[0]] = [[1]]$ the normal form has the rational invariant`,
		formula: `r = [[2]]`,
	},
	linear.StepKovacic: {
		route:   "Kovacic's algorithm",
		text:    `The poles of $r$ leave finitely many choices of $\omega$ for a solution $P\,\exp(\int \omega)$ of the normal form with a polynomial $P$ (Kovacic's first case). One that succeeds is`,
		formula: `\omega = [[0]], \quad P = [[1]]`,
	},
	linear.StepProduct: {
		route:   "Kovacic's algorithm",
		text:    `The product $z$ of two solutions of the normal form solves $z''' = 4\,r\,z' + 2\,r'\,z$, and one such product has a rational $l = \frac{z'}{z}$ (Kovacic's second case). The solutions are $\sqrt{z}\,\exp(\int \delta)$ for both roots $\delta$ of $\Delta = r - \frac{l'}{2} - \frac{l^2}{4}$, where`,
		formula: `l = [[0]], \quad \Delta = [[1]]`,
	},
	linear.StepPolyhedral: {
		route: "Kovacic's algorithm",
		text: `By Kovacic's third case the solutions are algebraic: a form of degree $[[0]]$ in two of them has the logarithmic derivative $[[1]]$. ` +
			`Its Hessian and their Jacobian give a variable in which the equation is Gauss's.`,
	},
	linear.StepEachSide: {
		text:   `The sign of $[[0]]$ is treated as a constant.`,
		caveat: `It holds on each side of $[[0]] = 0$, not across.`,
	},
	linear.StepKnown: {
		route:   "a solution by inspection",
		text:    `Trying simple functions finds that the homogeneous equation is solved by`,
		formula: `[[0...]]`,
	},
	linear.StepReduction: {
		route: "reduction of order",
		text:  `Writing the unknown as $[[(0)]]\,\int v\,\mathrm{d}[[x]]$ leaves a linear equation of one order less for $v$.`,
	},
	linear.StepExact: {
		route: "exact linear equation",
		text:  `The left-hand side times $[[0]]$ is a derivative, so one integration leaves a linear equation of one order less.`,
	},
	linear.StepSymmetricSquare: {
		route:   "products of solutions of a second-order equation",
		text:    `The solutions are the products of two solutions of $u'' + p\,u' + q\,u = 0$, where`,
		formula: `p = [[1]], \quad q = [[0]]`,
	},
	linear.StepAiry: {
		route:   "Airy's equation",
		text:    substitutionIntoModel + `Airy's equation`,
		formula: `F'' = z\,F`,
	},
	linear.StepBessel: {
		route:   "Bessel's equation",
		text:    substitutionIntoModel + `Bessel's equation`,
		formula: `z^2\,F'' + z\,F' + (z^2 - \nu^2)\,F = 0, \quad \nu = [[2]]`,
	},
	linear.StepModifiedBessel: {
		route:   "the modified Bessel equation",
		text:    substitutionIntoModel + `the modified Bessel equation`,
		formula: `z^2\,F'' + z\,F' - (z^2 + \nu^2)\,F = 0, \quad \nu = [[2]]`,
	},
	linear.StepKummer: {
		route:   "Kummer's equation",
		text:    substitutionIntoModel + `Kummer's equation with the parameters $[[2]]$ and $[[3]]$:`,
		formula: `z\,F'' + ([[3]] - z)\,F' = [[(2)]]\,F`,
	},
	linear.StepWhittaker: {
		route:   "Whittaker's equation",
		text:    substitutionIntoModel + `Whittaker's equation`,
		formula: `4\,z^2\,F'' = (z^2 - 4\,\kappa\,z + 4\,\mu^2 - 1)\,F, \quad \kappa = [[2]], \quad \mu = [[3]]`,
	},
	linear.StepLegendre: {
		route:   "Legendre's equation",
		text:    substitutionIntoModel + `Legendre's equation of degree $\nu = [[2]]$ and order $\mu = [[3]]$:`,
		formula: `(1 - z^2)\,F'' - 2\,z\,F' + \left(\nu\,(\nu + 1) - \frac{\mu^2}{1 - z^2}\right) F = 0`,
	},
	linear.StepGauss: {
		route:   "Gauss's hypergeometric equation",
		text:    substitutionIntoModel + `Gauss's equation with $A = [[2]]$, $B = [[3]]$ and $C = [[4]]$:`,
		formula: `z\,(1 - z)\,F'' + (C - (A + B + 1)\,z)\,F' = A\,B\,F`,
	},
	linear.StepUndetermined: {
		route:   "undetermined coefficients",
		text:    `For the right-hand side $[[0]]$, a trial solution of the same form gives the particular solution`,
		formula: `[[1]]`,
	},
	linear.StepVariation: {
		route:   "variation of parameters",
		text:    `For the right-hand side $[[0]]$, variation of parameters gives the particular solution`,
		formula: `[[1]]`,
	},
}
