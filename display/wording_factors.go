package display

import (
	"strings"

	"odekernel/intfactor"
	"odekernel/intfactor/trace"
)

// withOwnVariables adapts a table whose steps carry x, y and y' as their first
// three values, because a derivation may pass to other variables.
func withOwnVariables(table map[trace.Kind]wording) map[trace.Kind]wording {
	own := strings.NewReplacer("[[x]]", "[[0]]", "[[y]]", "[[1]]", "[[y']]", "[[2]]")
	for kind, w := range table {
		table[kind] = wording{route: w.route, text: own.Replace(w.text), formula: own.Replace(w.formula)}
	}
	return table
}

// Phrases that several steps share.
const (
	riccatiR  = `r' + \kappa r^2 + \alpha r + \beta = 0`
	exactness = `both $2 \mu_{[[y]]} + \mu_{[[x]][[y']]} + [[y']] \mu_{[[y]][[y']]} + M_{[[y']][[y']]}$ and ` +
		`$\mu_{[[x]][[x]]} + 2 [[y']] \mu_{[[x]][[y]]} + [[y']]^2 \mu_{[[y]][[y]]} + M_{[[x]][[y']]} + [[y']] M_{[[y]][[y']]} - M_{[[y]]}$`
)

var factorsWording = withOwnVariables(map[trace.Kind]wording{
	intfactor.StepExplicit: {text: `Write the equation in explicit form, and call its right side $\Phi$. A subscript is a partial derivative.`, formula: `[[3]] = [[4]]`},
	intfactor.StepTry:      {text: `Look for an integrating factor $\mu([[3...]])$.`},
	intfactor.StepRuledOut: {text: `So there is no factor $\mu([[3...]])$.`},
	intfactor.StepLeftOpen: {text: `No factor $\mu([[3...]])$ was found in closed form, but none is ruled out.`},
	intfactor.StepNothingElse: {
		text: `None of the other patterns gives a factor, and nor does an ansatz in polynomials and in powers of the equation's own factors.`,
	},
	intfactor.StepFactor:  {text: `Up to a constant multiple, that gives the integrating factor`, formula: `\mu = [[3]]`},
	intfactor.StepExact1:  {text: `It passes the exactness test, $\mu_{[[x]]} + M_{[[y]]} = 0$, with`, formula: `M = \mu \Phi = [[3]]`},
	intfactor.StepExact2:  {text: `It passes the exactness test: ` + exactness + ` vanish, with`, formula: `M = \mu \Phi = [[3]]`},
	intfactor.StepExactN:  {text: `It passes the exactness test: Euler's operator sends $\mu$ times the explicit equation to zero.`},
	intfactor.StepCleared: {route: "exact equation", text: `Multiplied by $[[3]]$, the explicit equation is a total derivative as it stands.`},

	intfactor.StepGradient1: {text: `The first integral $R$ has the derivatives $R_{[[y]]} = \mu$ and $R_{[[x]]} = -\mu \Phi$:`, formula: `R_{[[y]]} = [[3]], \qquad R_{[[x]]} = [[4]]`},
	intfactor.StepGradient2: {
		text:    `The first integral $R$ has the derivatives $R_{[[y']]} = \mu$, then $R_{[[y]]} = -\mu_{[[x]]} - [[y']] \mu_{[[y]]} - (\mu \Phi)_{[[y']]}$ and $R_{[[x]]} = -\mu \Phi - [[y']] R_{[[y]]}$:`,
		formula: `R_{[[y']]} = [[3]], \qquad R_{[[y]]} = [[4]], \qquad R_{[[x]]} = [[5]]`,
	},
	intfactor.StepGradientN: {
		text:    `Let $R_j$ and $\Phi_j$ be derivatives by the $j$-th derivative of $[[y]]$, and $D$ the derivative along solutions. The first integral $R$ has $R_{n-1} = \mu$, then $R_{j-1} = -D R_j - \mu \Phi_j$, and $D R = 0$ gives $R_{[[x]]}$. From the top down to $R_{[[x]]}$ these are`,
		formula: `[[3...]]`,
	},
	intfactor.StepIntegral:     {route: "first integral", text: `Integrating them one variable at a time gives the first integral, which is constant on every solution:`, formula: `R = [[3]]`},
	intfactor.StepPotential:    {text: `Integrating them one variable at a time gives`, formula: `R = [[3]]`},
	intfactor.StepNoPotential:  {text: `So there is a first integral, but the quadratures that lead to it could not be carried out.`},
	intfactor.StepTidyIntegral: {route: "first integral", text: `Any function of $R$ is constant on every solution too. A simpler one is the first integral`, formula: `[[3]]`},

	intfactor.StepFreeOf:   {text: `$\Phi$ does not depend on $[[3]]$. Such a factor then exists, but finding it is as hard as solving an equation of first order.`},
	intfactor.StepIsLinear: {text: `This equation is linear. Its factors are the solutions of the adjoint equation, so they exist, but perhaps not in closed form.`},
	intfactor.StepUpsilon: {
		text:    `Its first integral would be $H([[x]], [[y']]) + G([[x]], [[y]])$, so that $\Upsilon = \Phi_{[[y]]}$ would be $-(G_{[[x]][[y]]} + G_{[[y]][[y]]} [[y']])/\mu$. Here`,
		formula: `\Upsilon = [[3]]`,
	},
	intfactor.StepCaseA: {
		route:   `integrating factor $\mu(x, y')$ by Case A`,
		text:    `Case A: the factors of $\Upsilon$ that hold $[[y]]$ also hold $[[y']]$. Take two coefficients, or values, of $\Upsilon$ as a function of $[[y]]$. Each times $\mu$ must be linear in $[[y']]$. Up to functions of $[[x]]$ they are`,
		formula: `c_1 = [[3]], \qquad c_2 = [[4]]`,
	},
	intfactor.StepNotMoebius: {text: `But $c_1/c_2$ is not a quotient of two linear functions of $[[y']]$.`},
	intfactor.StepMoebius:    {text: `As a quotient of linear functions of $[[y']]$, $c_1/c_2$ has the denominator $[[3]]$. So $\mu$ is a multiple of that divided by $c_2$.`},
	intfactor.StepNoCaseA:    {text: `So $\Upsilon_{[[y]]}/\Upsilon$ would be free of $[[y']]$ or, in Case A, a quotient of two linear functions of $[[y']]$. But it is neither.`},
	intfactor.StepSplit: {
		text:    `$\Upsilon$ splits into a factor $w$ without $[[y']]$ and one without $[[y]]$. So $r = G_{[[x]][[y]]}/G_{[[y]][[y]]}$ is free of $[[y]]$, and $\mu$ is a multiple of $([[y']] + r) w/\Upsilon$. The way to $r$ depends on $L = w_{[[y]]}/w$, where`,
		formula: `w = [[3]]`,
	},
	intfactor.StepCaseB:      {route: `integrating factor $\mu(x, y')$ by Case B`, text: `Case B: $L = 0$, so $G_{[[y]][[y]]}$ may be zero. Then there is no $r$, and $\mu$ is a multiple of $1/\Upsilon$.`},
	intfactor.StepNoCaseB:    {text: `$L = 0$, so $G_{[[y]][[y]]}$ may be zero (Case B). Then $\mu$ would be $1/\Upsilon = [[3]]$ times a function of $[[x]]$, but no such product is exact.`},
	intfactor.StepCaseC:      {route: `integrating factor $\mu(x, y')$ by Case C`, text: `Case C: $L$ depends on $[[y]]$. It must be a function of $[[y]] + \int r \, d[[x]]$, so`, formula: `r = \frac{L_{[[x]]}}{L_{[[y]]}} = [[3]]`},
	intfactor.StepNoCaseC:    {text: `$L$ depends on $[[y]]$ (Case C), so $r$ would be $L_{[[x]]}/L_{[[y]]}$. But that depends on $[[y]]$.`},
	intfactor.StepRateVaries: {text: `$L$ must be a function of $[[y]] + \int r \, d[[x]]$. But it depends on $[[x]]$ and not on $[[y]]$.`},
	intfactor.StepCaseD: {
		text:    `Case D: $L = 0$, and $G$ is quadratic in $[[y]]$. Put $\kappa = 0$, $\Lambda = 1/\Upsilon$ and $\Psi = \Phi \Lambda - [[y]]$:`,
		formula: `\Lambda = [[3]], \qquad \Psi = [[4]]`,
	},
	intfactor.StepExponential: {
		text:    `Cases E and F: $L$ is the constant $\kappa = [[3]]$. Put $\Lambda = \exp(\kappa [[y]])/\Upsilon$ and $\Psi = \Phi \Lambda - \exp(\kappa [[y]])/\kappa$:`,
		formula: `\Lambda = [[4]], \qquad \Psi = [[5]]`,
	},
	intfactor.StepUVOfD: {
		text:    `With $U = \Lambda_{[[x]]} + \Psi_{[[y']]}$ and $V = [[y']] U + \Psi$, the quantity $E = r' \Lambda + r U + V$ must be free of $[[y']]$ and obey $E' = r$. Here`,
		formula: `U = [[3]], \qquad V = [[4]]`,
	},
	intfactor.StepUVOfE: {
		text:    `With $T = \Lambda_{[[x]]} + \Psi_{[[y']]}$, $U = T + \kappa [[y']] \Lambda$ and $V = [[y']] T + \Psi$, the quantity $E = (r' + \kappa r^2) \Lambda + r U + V$ must be free of $[[y']]$ and obey $E' + \kappa r E = 0$. Here`,
		formula: `U = [[3]], \qquad V = [[4]]`,
	},
	intfactor.StepNoEquationForR: {text: `$\Lambda$ and $U$ are free of $[[y']]$ and $V$ is not, so no $r$ makes $E$ free of $[[y']]$.`},
	intfactor.StepCaseD1:         {route: `integrating factor $\mu(x, y')$ by Case D`, text: `$\Lambda$ is free of $[[y']]$, so $E_{[[y']]} = 0$ gives`, formula: `r = -\frac{V_{[[y']]}}{U_{[[y']]}} = [[3]]`},
	intfactor.StepCaseE1:         {route: `integrating factor $\mu(x, y')$ by Case E`, text: `Case E: $\Lambda$ is free of $[[y']]$, so $E_{[[y']]} = 0$ gives`, formula: `r = -\frac{V_{[[y']]}}{U_{[[y']]}} = [[3]]`},
	intfactor.StepNoCase1:        {text: `$\Lambda$ is free of $[[y']]$, so $r$ would be $-V_{[[y']]}/U_{[[y']]}$. But that depends on $[[y']]$.`},
	intfactor.StepCaseD2: {
		route:   `integrating factor $\mu(x, y')$ by Case D`,
		text:    `With $\alpha = U_{[[y']]}/\Lambda_{[[y']]}$ and $\beta = V_{[[y']]}/\Lambda_{[[y']]}$ that says $r' + \alpha r + \beta = 0$. Since $\alpha$ depends on $[[y']]$, one more derivative gives`,
		formula: `r = -\frac{\beta_{[[y']]}}{\alpha_{[[y']]}} = [[3]]`,
	},
	intfactor.StepCaseE2: {
		route:   `integrating factor $\mu(x, y')$ by Case E`,
		text:    `Case E: with $\alpha = U_{[[y']]}/\Lambda_{[[y']]}$ and $\beta = V_{[[y']]}/\Lambda_{[[y']]}$ that says $` + riccatiR + `$. Since $\alpha$ depends on $[[y']]$, one more derivative gives`,
		formula: `r = -\frac{\beta_{[[y']]}}{\alpha_{[[y']]}} = [[3]]`,
	},
	intfactor.StepNoCase2: {
		text: `With $\alpha = U_{[[y']]}/\Lambda_{[[y']]}$ and $\beta = V_{[[y']]}/\Lambda_{[[y']]}$ that says $` + riccatiR + `$, so $r$ would be $-\beta_{[[y']]}/\alpha_{[[y']]}$. But that depends on $[[y']]$.`,
	},
	intfactor.StepBetaVaries: {
		text: `That says $` + riccatiR + `$. But $\alpha = U_{[[y']]}/\Lambda_{[[y']]} = [[3]]$ is free of $[[y']]$, and $\beta = V_{[[y']]}/\Lambda_{[[y']]}$ is not.`,
	},
	intfactor.StepAlphaBeta: {
		text:    `With $\alpha = U_{[[y']]}/\Lambda_{[[y']]}$ and $\beta = V_{[[y']]}/\Lambda_{[[y']]}$ that says $` + riccatiR + `$. Then $E = u r + v$, where $u = U - \alpha \Lambda$ and $v = V - \beta \Lambda$. All four are free of $[[y']]$:`,
		formula: `\alpha = [[3]], \qquad \beta = [[4]], \qquad u = [[5]], \qquad v = [[6]]`,
	},
	intfactor.StepLastD:         {text: `So $E' = r$ becomes $c_1 r + c_0 = 0$, with`, formula: `c_1 = u' - \alpha u - 1 = [[3]], \qquad c_0 = v' - \beta u = [[4]]`},
	intfactor.StepLastF:         {text: `Case F: $E' + \kappa r E = 0$ becomes $c_1 r + c_0 = 0$, with`, formula: `c_1 = u' - \alpha u + \kappa v = [[3]], \qquad c_0 = v' - \beta u = [[4]]`},
	intfactor.StepCaseD3:        {route: `integrating factor $\mu(x, y')$ by Case D`, text: `Hence $r = [[3]]$.`},
	intfactor.StepCaseF:         {route: `integrating factor $\mu(x, y')$ by Case F`, text: `Hence $r = [[3]]$.`},
	intfactor.StepContradiction: {text: `No $r$ satisfies that.`},
	intfactor.StepAnyR:          {text: `That always holds, so every solution of $` + riccatiR + `$ gives a factor.`},
	intfactor.StepCaseD0:        {route: `integrating factor $\mu(x, y')$ by Case D`, text: `One solution is $r = [[3]]$.`},
	intfactor.StepCaseF0:        {route: `integrating factor $\mu(x, y')$ by Case F`, text: `One solution is $r = [[3]]$.`},
	intfactor.StepUpToScale:     {text: `That fixes $\mu = m([[x]]) \mathcal{F}$ up to a function $m$:`, formula: `\mathcal{F} = [[3]]`},
	intfactor.StepOnlyLinear:    {text: `But neither $\mathcal{F}$ nor $\Upsilon \mathcal{F}$ depends on $[[y']]$, and that fits only a linear equation.`},
	intfactor.StepScaleByUpsilon: {
		text:    `With $W = \Upsilon \mathcal{F} = [[3]]$, the mixed derivatives of the first integral agree only if`,
		formula: `\frac{m'}{m} = \frac{W_{[[y]]} - [[y']] W_{[[y]][[y']]} - W_{[[x]][[y']]}}{W_{[[y']]}}`,
	},
	intfactor.StepScaleByPhi: {
		text:    `The mixed derivatives of the first integral agree only if`,
		formula: `\frac{m'}{m} = -\frac{(\Phi \mathcal{F})_{[[y']][[y']]} + \mathcal{F}_{[[x]][[y']]}}{\mathcal{F}_{[[y']]}}`,
	},
	intfactor.StepScaleVaries: {text: `But that is not a function of $[[x]]$ alone. It is`, formula: `\frac{[[3]]}{[[4]]}`},
	intfactor.StepScale:       {text: `That is $[[3]]$, which is free of $[[y]]$ and $[[y']]$ as it must be.`},
	intfactor.StepNotExact: {
		text:    `But $\mu = m \mathcal{F}$ is the only candidate, and it is not exact. With $M = \mu \Phi$, ` + exactness + ` would vanish. Up to sign, the first that does not is $m$ times`,
		formula: `[[3]]`,
	},

	intfactor.StepSwap: {
		route:   "x and y exchanged",
		text:    `Exchange $[[x]]$ and $[[y]]$, so that $[[y']]$ becomes $1/[[y']]$, and seek a factor of the new equation, in which $\Phi$ is $-[[y']]^3 \Phi([[y]], [[x]], 1/[[y']])$:`,
		formula: `[[3]] = [[4]]`,
	},
	intfactor.StepSwapBack: {text: `The new equation has the factor $[[3]]$. Exchange the variables back, and divide by $[[y']]^2$.`},

	intfactor.StepNotQuadratic: {text: `Its first integral would be linear in $[[y']]$, and $\Phi$ at most quadratic in $[[y']]$. But it is not.`},
	intfactor.StepQuadratic: {
		text:    `Its first integral would be linear in $[[y']]$, so write $\Phi = \mathcal{A} [[y']]^2 + \mathcal{B} [[y']] + \mathcal{C}$:`,
		formula: `\mathcal{A} = [[3]], \qquad \mathcal{B} = [[4]], \qquad \mathcal{C} = [[5]]`,
	},
	intfactor.StepPointInvariants: {
		text:    `Exactness needs $\mu_{[[y]]} = -\mathcal{A} \mu$, and $\Delta Y = S$ for $Y = -\mu_{[[x]]}/\mu$. Here $\varphi = \mathcal{C}_{[[y]]} - \mathcal{A} \mathcal{C} - \mathcal{B}_{[[x]]}$, $S = \mathcal{A}_{[[x]][[x]]} + \mathcal{A}_{[[x]]} \mathcal{B} + \varphi_{[[y]]}$ and $\Delta = 2 \mathcal{A}_{[[x]]} - \mathcal{B}_{[[y]]}$:`,
		formula: `\varphi = [[3]], \qquad S = [[4]], \qquad \Delta = [[5]]`,
	},
	intfactor.StepPointCaseA:      {route: `integrating factor $\mu(x, y)$ by Case A`, text: `Case A: $\Delta \neq 0$, so`, formula: `Y = [[3]]`},
	intfactor.StepPointNotClosed:  {text: `The mixed derivatives of $\mu$ agree only if $Y_{[[y]]} = \mathcal{A}_{[[x]]}$. But`, formula: `Y_{[[y]]} - \mathcal{A}_{[[x]]} = [[3]]`},
	intfactor.StepPointNotRiccati: {text: `Exactness also needs this to vanish, and it does not:`, formula: `Y_{[[x]]} + \varphi + \mathcal{B} Y - Y^2 = [[3]]`},
	intfactor.StepPointRates: {
		text: `It obeys $Y_{[[y]]} = \mathcal{A}_{[[x]]}$ and $Y_{[[x]]} + \varphi + \mathcal{B} Y = Y^2$, as it must. So integrate $(\ln \mu)_{[[x]]} = -Y$ and $(\ln \mu)_{[[y]]} = -\mathcal{A}$.`,
	},
	intfactor.StepNoPointCaseB: {text: `But $\Delta$ is zero and $S$ is not.`},
	intfactor.StepPointCaseB: {
		route:   `integrating factor $\mu(x, y)$ by Case B`,
		text:    `Case B: $\Delta = S = 0$. Then $\mu = \nu([[x]]) \exp(-J)$, where $J = \int \mathcal{A} \, d[[y]]$ and $\nu$ is any solution of $\nu'' = P \nu' + Q \nu$. With $I = J_{[[x]]}$,`,
		formula: `\exp(-J) = [[3]], \qquad P = 2 I - \mathcal{B} = [[4]], \qquad Q = \varphi + I_{[[x]]} + I (\mathcal{B} - I) = [[5]]`,
	},
	intfactor.StepNu:      {text: `One solution is $\nu = [[3]]$.`},
	intfactor.StepAdjoint: {route: "adjoint equation", text: `The equation is linear, so every solution of its adjoint equation is a factor. One is $[[3]]$.`},

	intfactor.StepMissingY:     {route: "missing $[[y]]$", text: `$[[y]]$ is missing, so $[[3]] = [[y']]$ obeys an equation of lower order, with the same factors:`, formula: `[[4]] = [[5]]`},
	intfactor.StepMissingYBack: {text: `The lower equation has the factor $[[3]]$. Write it in terms of $[[y]]$ again.`},
	intfactor.StepMissingX:     {route: "missing $[[x]]$", text: `$[[x]]$ is missing, so $[[3]] = [[y']]$, as a function of $[[y]]$, obeys an equation of lower order:`, formula: `[[4]] = [[5]]`},
	intfactor.StepMissingXBack: {text: `The lower equation has the factor $[[3]]$. Write it in terms of $[[y]]([[x]])$ again and, above second order, divide by $[[y']]^{n-2}$.`},

	intfactor.StepSeparable:       {route: "separable equation", text: `$\Phi$ is $[[3]]$ times a function of $[[y]]$ alone. Divide by that function, $[[4]]$.`},
	intfactor.StepHiddenSeparable: {route: "separable equation", text: `$\Phi_{[[y]]}/\Phi = [[3]]$ is free of $[[x]]$, so the variables separate, and $\mu'/\mu$ is its negative.`},
	intfactor.StepForm: {
		text:    `Write it as $M + N [[y']] = 0$. Then $\mu = N W$ is a factor if $N W_{[[x]]} - M W_{[[y]]} = (M_{[[y]]} - N_{[[x]]}) W$. Here`,
		formula: `M = [[3]], \qquad N = [[4]], \qquad M_{[[y]]} - N_{[[x]]} = [[5]]`,
	},
	intfactor.StepWeightOfX:     {route: "multiplier in one variable", text: `$W$ can depend on $[[x]]$ alone, since this is free of $[[y]]$:`, formula: `\frac{W'}{W} = \frac{M_{[[y]]} - N_{[[x]]}}{N} = [[3]]`},
	intfactor.StepWeightOfY:     {route: "multiplier in one variable", text: `$W$ can depend on $[[y]]$ alone, since this is free of $[[x]]$:`, formula: `\frac{W'}{W} = \frac{N_{[[x]]} - M_{[[y]]}}{M} = [[3]]`},
	intfactor.StepWeightProduct: {route: "multiplier in separated variables", text: `$M_{[[y]]} - N_{[[x]]} = N A([[x]]) - M B([[y]])$, so $\ln W = \int A \, d[[x]] + \int B \, d[[y]]$, with`, formula: `A = [[3]], \qquad B = [[4]]`},
	intfactor.StepWeightOfZ: {
		route:   "multiplier in a combined variable",
		text:    `$W$ can depend on $z = [[3]]$ alone, since this is a function of $z$:`,
		formula: `\frac{W'}{W} = \frac{M_{[[y]]} - N_{[[x]]}}{N z_{[[x]]} - M z_{[[y]]}} = [[4]]`,
	},
	intfactor.StepAffine: {
		route:   "affine symmetry",
		text:    `The equation keeps its form when the point $([[x]], [[y]])$ moves with the velocity $(\xi, \eta)$ below. By Lie's theorem, $1/(\eta - \xi \Phi)$ is a factor.`,
		formula: `\xi = [[3]], \qquad \eta = [[4]]`,
	},
	intfactor.StepRiccati: {
		route:   "particular solution",
		text:    `This is a Riccati equation, and one solution $s$ makes it linear in $1/([[y]] - s)$. So $\mu$ is $\exp(\int \Phi_{[[y]]}([[x]], s) \, d[[x]])/([[y]] - s)^2$, with`,
		formula: `s = [[3]]`,
	},
	intfactor.StepPrelleSinger: {
		route:   "Prelle-Singer method",
		text:    `Try $\mu = m([[x]]) W$, where $W$ is a product of powers of Darboux polynomials and of the factors of $\Phi$, times an exponential. The condition $\mu_{[[x]]} + (\mu \Phi)_{[[y]]} = 0$ is linear in the exponents, and holds for`,
		formula: `W = [[3]], \qquad \frac{m'}{m} = [[4]]`,
	},
	intfactor.StepReciprocal: {
		route:   "Darboux polynomial",
		text:    `Try $\mu = [[(3)]] V^{[[4]]}$ with a polynomial $V$. The condition $\mu_{[[x]]} + (\mu \Phi)_{[[y]]} = 0$ is linear in its coefficients, and holds for`,
		formula: `V = [[5]]`,
	},

	intfactor.StepPolynomial: {
		route: `factor polynomial in $[[y']]$`,
		text:  `Try a first integral that is a polynomial in $[[y']]$ of degree at most $[[3]]$. From the top down, each power of $[[y']]$ in $dR/d[[x]] = 0$ gives a coefficient of $R$ by a quadrature in $[[y]]$, up to a function of $[[x]]$. The last two powers fix those functions, and $\mu = R_{[[y']]}$.`,
	},
	intfactor.StepShift:     {text: `Move the origin, by putting $[[3]]$ for $[[x]]$ and $[[4]]$ for $[[y]]$:`, formula: `[[5]] = [[6]]`},
	intfactor.StepShiftBack: {text: `That equation has the factor $[[3]]$. Move the origin back.`},
	intfactor.StepDarboux:   {text: `Each of these Darboux polynomials divides its own derivative along the solutions, so a factor may have a pole where it vanishes:`, formula: `[[3...]]`},
	intfactor.StepLogarithmic: {
		route:   "Darboux polynomials",
		text:    `The derivative of this combination along the solutions is a function of $[[x]]$ alone, which is a linear condition on its coefficients. So its derivative by the top variable is a factor:`,
		formula: `[[3]]`,
	},
	intfactor.StepWeighted: {
		route: "factor by ansatz",
		text:  `Try $\mu$ as $[[3]]$ times a polynomial of degree $[[4]]$ in $[[y]]$ and its derivatives. The exactness conditions split into linear equations for its coefficients, which are functions of $[[x]]$.`,
	},
	intfactor.StepPowers:     {route: "factor by ansatz", text: `Try $\mu$ as a product of powers of $[[3...]]$. The exactness conditions split into algebraic equations for the exponents.`},
	intfactor.StepFactorIn:   {route: "factor in few variables", text: `For $\mu([[3...]])$ the exactness conditions must hold for all values of the other variables, so they split into a linear system that can be integrated.`},
	intfactor.StepNoFactorIn: {text: `For $\mu([[3...]])$ the exactness conditions must hold for all values of the other variables, so they split into a linear system. Eliminating the derivatives of $\mu$ from it leaves $\mu = 0$.`},
})
