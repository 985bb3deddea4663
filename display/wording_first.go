package display

import (
	"odekernel/intfactor/odsolve"
	"odekernel/intfactor/trace"
)

// firstOrderWording words the methods for equations of the first order.
var firstOrderWording = map[trace.Kind]wording{
	odsolve.StepQuadrature: {
		route:   "quadrature",
		text:    `The right side of $[[2]] = [[3]]$ is free of $[[1]]$, so one integration gives`,
		formula: `[[1]] = [[4]]`,
	},
	odsolve.StepLinear: {
		route:   "linear equation of first order",
		text:    `The equation $[[2]] = [[3]]$ is linear. Multiply it by $\mu = [[4]]$ and integrate:`,
		formula: `[[5]] = [[6]]`,
	},
	odsolve.StepSeparable: {
		route:   "separation of variables",
		text:    `The equation $[[2]] = [[3]]$ separates as $\int [[(4)]]\,d[[1]] = \int [[(5)]]\,d[[0]]$, so`,
		formula: `[[6]] = [[7]]`,
	},
	odsolve.StepExact: {
		route: "exact equation",
		text: `The equation is $M + N\,[[2]] = 0$ with $M = [[3]]$ and $N = [[4]]$. It is exact, because ` +
			`$\partial M/\partial [[1]] = \partial N/\partial [[0]]$, and the potential of $(M, N)$ is constant:`,
		formula: `[[5]] = [[6]]`,
	},
	odsolve.StepFactor: {
		text:    `Multiplied by $\mu = [[4]]$, the equation $[[2]] - [[(3)]] = 0$ is exact, and integrates to`,
		formula: `[[5]] = [[6]]`,
	},
	odsolve.StepLieFactor: {
		route:   "point symmetry",
		text:    `The equation $[[2]] = [[3]]$ has the symmetry $\xi = [[4]]$, $\eta = [[5]]$. By Lie's theorem it has the integrating factor`,
		formula: `\mu = \frac{1}{\eta - \xi\,[[(3)]]}`,
	},
	odsolve.StepCentre: {
		route:   "shift of the origin",
		text:    `In the variable $[[0]] = [[1]]$ and the unknown $[[2]] = [[3]]$ the equation is`,
		formula: `[[4]] = 0`,
	},
	odsolve.StepSign: {
		route:   "both signs",
		text:    `Where $[[4]]$ is positive, the equation is`,
		formula: `[[2]] = [[3]]`,
	},
	odsolve.StepConstantSlope: {
		route:   "constant slope",
		text:    `The equation holds the slope alone, so its solutions are straight lines, on which`,
		formula: `[[0]] = [[1]]`,
	},
	odsolve.StepSwap: {
		route:   "exchange of the variables",
		text:    `Take $[[1]]$ as the unknown and $[[0]]$ as the variable:`,
		formula: `\frac{d[[1]]}{d[[0]]} = [[3]]`,
	},
	odsolve.StepRiccatiParticular: {
		route: "Riccati equation with a particular solution",
		text: `The Riccati equation $[[2]] = [[3]]$ has the solution $[[1]] = [[4]]$. The reciprocal of the ` +
			`difference between any other solution and this one obeys a linear equation, which gives`,
		formula: `[[1]] = [[5]]`,
	},
	odsolve.StepRiccatiLinear: {
		route:   "Riccati equation",
		text:    `Putting $[[1]] = [[4]]$ in the Riccati equation $[[2]] = [[3]]$ makes it linear:`,
		formula: `[[5]] = 0`,
	},

	odsolve.StepBernoulli:      newUnknown("Bernoulli equation", `is Bernoulli's, so it is linear in`),
	odsolve.StepLinearising:    newUnknown("linearising substitution", `is linear in`),
	odsolve.StepHomogeneous:    newUnknown("homogeneous equation", `is homogeneous, so it separates in`),
	odsolve.StepShifted:        newUnknown("homogeneous equation after a shift", `is homogeneous about a shifted origin, so it separates in`),
	odsolve.StepWeighted:       newUnknown("weighted homogeneous equation", `is unchanged by a scaling with unequal weights, so it separates in the invariant`),
	odsolve.StepLinearArgument: newUnknown("linear substitution", `depends on one linear combination of the variables, so it separates in`),
	odsolve.StepInvariant:      newUnknown("linear symmetry", `has a symmetry that is linear in the unknown, so it separates in the invariant`),
	odsolve.StepChini:          newUnknown("Chini equation with constant invariant", `is Chini's with a constant invariant, so it separates in`),
	odsolve.StepAbel:           newUnknown("Abel equation", `is Abel's of the first kind. It loses its quadratic term in`),
	odsolve.StepAbelSecondKind: newUnknown("Abel equation", `is Abel's of the second kind. It is of the first kind in`),
	odsolve.StepAbelParticular: newUnknown("Abel equation", `is Abel's, and has a particular solution. It loses its free term in`),
	odsolve.StepLienard:        newUnknown("Abel equation", `is Abel's with no free term. Take $[[0]]$ as the unknown, and as the variable`),
	odsolve.StepSubstitution:   newUnknown("substitution", `is simpler in`),

	odsolve.StepFactorOf: {route: "factoring", text: `Set one factor of the equation to zero:`, formula: `[[0]] = 0`},
	odsolve.StepBranch:   {text: `Solve for $[[0]]$, and take the branch`, formula: `[[0]] = [[1]]`},
	odsolve.StepMirror:   {text: `The other branch is the mirror image of this one, with $-[[2]]$ in place of $[[2]]$:`, formula: `[[0]] = [[1]]`},
	odsolve.StepClairaut: {
		route:   "Clairaut equation",
		text:    `This is Clairaut's equation: its derivative has the second derivative as a factor. So $[[0]] = [[1]]$, which gives the lines`,
		formula: `[[2]] = 0`,
	},
	odsolve.StepClairautChange: {
		route:   "Clairaut equation in new variables",
		text:    `As with Clairaut's equation, the derivative has a simple factor, $[[0]] = [[1]]$. Integrate that once, and put the result into the equation:`,
		formula: `[[2]] = [[3]]`,
	},
	odsolve.StepDAlembert: {
		route:   "d'Alembert equation",
		text:    `This is d'Alembert's equation. Take $[[0]] = [[1]]$ as the variable, and differentiate`,
		formula: `[[2]] = [[3]]`,
	},
	odsolve.StepSlope: {
		route:   "the slope as parameter",
		text:    `Solve for $[[2]]$, take $[[0]] = [[1]]$ as the variable, and differentiate`,
		formula: `[[2]] = [[3]]`,
	},
	odsolve.StepParametrised: {
		route:   "parametrisation",
		text:    `The equation ties $[[2]]$ to $[[0]]$ alone. The other variable follows by one integration from the parametrisation`,
		formula: `[[0]] = [[1]], \quad [[2]] = [[3]]`,
	},
	odsolve.StepLegendre: {
		route:   "Legendre transformation",
		text:    `Take $[[0]] = [[1]]$ as the variable and $[[2]] = [[3]]$ as the unknown:`,
		formula: `[[4]] = 0`,
	},
	odsolve.StepPolar: {
		route:   "polar coordinates",
		text:    `In polar coordinates, $[[0]] = [[1]]$ and $[[2]] = [[3]]$, the equation is`,
		formula: `[[4]] = 0`,
	},
	odsolve.StepWithoutSlope: {text: `Together with the equation this gives the curves. Eliminate $[[0]]$ where that is simple, or else keep it as the parameter.`},
	odsolve.StepAbsorbed:     {text: `A function of an arbitrary constant is again one, so the constants are renamed to shorten the result.`},
	odsolve.StepSingular: {
		text:    `No finite value of the constants gives the further solution`,
		formula: `[[0]] = [[1]]`,
	},
	odsolve.StepPartial: {
		route: "another branch left unsolved",
		text:  `The equation has another branch, for which no solution was found.`,
	},
}

// newUnknown words a change of the unknown, with the reason for it.
func newUnknown(route, reason string) wording {
	return wording{route: route, text: `The equation $[[2]] = [[3]]$ ` + reason, formula: `[[4]] = [[5]]`}
}
