package display

import "odekernel/cas"

const painleve = "its solutions are new transcendental functions, except for special values of the parameters"

// meanings explains the classes of equations, each by a template.
var meanings = map[string]string{
	"_1st_order":  `the highest derivative is $y'$`,
	"_2nd_order":  `the highest derivative is $y''$`,
	"_3rd_order":  `the highest derivative is $y'''$`,
	"_high_order": `the order is four or more`,
	"_missing_x":  `the variable does not occur, so $y'$ as a function of $y$ has an equation of lower order`,
	"_missing_y":  `the unknown occurs only in its derivatives, so $y'$ has an equation of lower order`,
	"_exact":      `as it is written, the equation is a total derivative $dR/dx = 0$`,
	"_linear":     `of the first degree in the unknown and its derivatives`,
	"_nonlinear":  `not of the first degree in the unknown and its derivatives`,
	"_mu_x_y1":    `has an integrating factor $\mu(x, y')$`,
	"_mu_y_y1":    `has an integrating factor $\mu(y, y')$`,
	"_mu_xy":      `has an integrating factor $\mu(x, y)$`,
	"_Liouville":  `$y'' + g(y)\,{y'}^2 + f(x)\,y' = 0$, which $1/y'$ makes exact`,
	"_quadrature": `the highest derivative is given by the variable alone, or $y'$ by $y$ alone`,
	"_separable":  `$y' = f(x)\,g(y)$`,
	"_Bernoulli":  `$y' = f(x)\,y + g(x)\,y^n$, which is linear in $y^{1-n}$`,
	"_Riccati":    `$y' = f(x)\,y^2 + g(x)\,y + h(x)$, equivalent to a linear equation of second order`,
	"_Abel":       `$y'$ is a cubic in $y$, or a cubic over a linear polynomial`,
	"_Chini":      `$y' = f(x)\,y^n + g(x)\,y + h(x)$`,
	"_Clairaut":   `$y = x\,y' + g(y')$, solved by straight lines and their envelope`,
	"_dAlembert":  `$y = x\,f(y') + g(y')$, which is linear for $x$ as a function of $y'$`,

	"_linearizable":    `passes Lie's test: a point transformation makes it linear`,
	"_scaling":         `unchanged by a scaling of the variable and the unknown`,
	"_with_symmetries": "has a point symmetry other than a shift; `symgen` finds it",
	"_Painleve_I":      painleve,
	"_Painleve_II":     painleve,
	"_Painleve_III":    painleve,
	"_Painleve_IV":     painleve,
	"_Painleve_V":      painleve,
	"_Painleve_VI":     painleve,
	"_homogeneous":     `unchanged by a scaling of the variable and the unknown, perhaps after a shift`,
	"_linear_argument": `$y' = f(a\,x + b\,y + c)$, which separates in that argument`,
	"_inverse_linear":  `linear for $x$ as a function of $y$`,
}

// Meanings lists classes of equations, each with a line that says what it means.
func Meanings(k *cas.Context, classes []string) Prose {
	lines := make([]Prose, len(classes))
	for i, class := range classes {
		lines[i] = Prose{class, "- " + codeSpan(class)}
		if meaning, ok := meanings[class]; ok {
			lines[i] = join(": ", ": ", []Prose{lines[i], Sentence(k, meaning)})
		}
	}
	return join("\n", "\n", lines)
}
