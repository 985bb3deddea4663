package session

import (
	"slices"

	"odekernel/cas"
	"odekernel/display"
)

// A command is one row of the table from which evaluation, help, completion and
// the reference page are made.
type command struct {
	name     string
	aliases  []string
	group    string
	forms    []string // how it is called, the plainest first
	summary  string   // one line, in Markdown
	details  string   // what else there is to know, in Markdown
	examples []string // cells, each of which a test runs
	options  []string // the words that it takes among its arguments

	least, most int  // arguments; most is 0 if the command checks that itself
	takesODE    bool // an argument y(x) declares the unknown
	literal     bool // its arguments are not evaluated
	quiet       bool // it shows nothing
	run         func(*call) display.Value
}

// The groups of commands, in the order of the reference.
const (
	factorGroup  = "Integrating factors"
	solvingGroup = "Solving"
	pictureGroup = "Pictures"
	algebraGroup = "Algebra and calculus"
	sessionGroup = "The notebook"
)

// commands is set once, by init, because help refers back to it.
var commands []command

func init() { commands = commandTable() }

// commandNamed returns the command with the given name or alias, or nil.
func commandNamed(name string) *command {
	if len(name) < len("int") {
		return nil
	}
	for i := range commands {
		if commands[i].name == name || slices.Contains(commands[i].aliases, name) {
			return &commands[i]
		}
	}
	return nil
}

// commandNames returns the names and aliases of all commands.
func commandNames() []string {
	var names []string
	for _, cmd := range commands {
		names = append(append(names, cmd.name), cmd.aliases...)
	}
	return names
}

func commandTable() []command {
	return []command{
		{
			name: "intfactor", group: factorGroup, run: runIntfactor, least: 1, takesODE: true, options: []string{"all", "_mu"},
			forms:   []string{"intfactor(ode)", "intfactor(ode, all)", "intfactor(ode, _mu = [x, y'])"},
			summary: "An integrating factor of the equation, or `none`.",
			details: "The factor multiplies the explicit form `y'' - Phi`, and is the simplest that was found. " +
				"With `all` the value is a list of factors with independent first integrals; with `_mu` the factor depends on the given variables only. " +
				"An equation of higher degree in its top derivative has a factor for each branch.",
			examples: []string{"intfactor(y'' = y'^2/y - x*y*y' - y^2)", "intfactor(y*y'' = y'^2, all)", "intfactor(y'' = -y^3, _mu = [y'])"},
		},
		{
			name: "firint", group: factorGroup, run: runFirint, least: 1, takesODE: true, options: []string{"_mu"},
			forms:   []string{"firint(ode)", "firint(ode, mu)", "firint(ode, _mu = mu)", "firint(pde, R(x, y, z))"},
			summary: "A first integral `R = _C1`, which is an equation of lower order, or `none`.",
			details: "Without `mu` it finds a factor itself; an equation that is exact as written, such as `mu*ode`, is integrated as it stands. " +
				"The last form solves `R_x + z*R_y + Phi(x, y, z)*R_z = 0`, whose solutions are the first integrals of `y'' = Phi(x, y, y')`.",
			examples: []string{
				"firint(y'' + sin(y) = 0)", "firint(y*y'' = y'^2, 1/y)",
				"firint(diff(R(x, y, z), x) + z*diff(R(x, y, z), y) - 2*y*z*diff(R(x, y, z), z), R(x, y, z))",
			},
		},
		{
			name: "redode", group: factorGroup, run: runRedode, least: 1, takesODE: true,
			forms:   []string{"redode(mu, n, y(x))", "redode(mu, n, y(x), R)"},
			summary: "The most general explicit equation of order `n` that has the integrating factor `mu`.",
			details: "It holds an arbitrary function `_F1`. Given `R`, it is instead the equation that `mu` reduces to `R`. " +
				"The order `n` defaults to the lowest that is possible.",
			examples: []string{"redode(F(x), y(x))", "redode(1/y', 2, y(x))", "redode(x, y(x), y' = y^2)"},
		},
		{
			name: "mutest", group: factorGroup, run: runMutest, least: 2, takesODE: true,
			forms:    []string{"mutest(mu, ode)"},
			summary:  "`0` if `mu` is an integrating factor of the explicit form, else what is left of the exactness test.",
			examples: []string{"mutest(y', y'' = -sin(y))"},
		},
		{
			name: "firtest", group: factorGroup, run: runFirtest, least: 2, takesODE: true,
			forms:    []string{"firtest(R, ode)"},
			summary:  "`0` if `R` is a first integral, else its derivative along solutions.",
			examples: []string{"firtest(y'^2 + y^2 = _C1, y'' + y = 0)"},
		},
		{
			name: "odsolve", aliases: []string{"dsolve"}, group: solvingGroup, run: runOdsolve, least: 1, takesODE: true,
			options: []string{"series", "order", "reducible", "type", "numeric"},
			forms: []string{
				"odsolve(ode)", "odsolve({ode, y(0) = 1, y'(0) = 0})", "odsolve(ode, series, order = 6)", "odsolve(ode, [reducible])",
			},
			summary: "The solution of an equation, or the furthest reduction that was reached, or `none`.",
			details: "Best first, the value is `y = ...`, an implicit equation, a parametric `[x = ..., y = ...]` in `_T`, an equation of lower order, " +
				"or one in new variables `[equation, _u = ..., _v = ...]`. Branches and singular solutions make a list. " +
				"Conditions may be at one point or at several. `series` gives the Taylor series at an ordinary point: that of the conditions, or 0. " +
				"`[reducible]` uses integrating factors alone.",
			examples: []string{"odsolve(y' = x*y)", "odsolve({y'' + y = 0, y(0) = 1, y'(0) = 0})", "odsolve({y' = x + y^2, y(0) = 1}, series, order = 4)"},
		},
		{
			name: "odetest", group: solvingGroup, run: runOdetest, least: 2, takesODE: true,
			forms:    []string{"odetest(solution, ode)"},
			summary:  "`0` if the solution satisfies the equation, else the residual.",
			details:  "It takes every form that `odsolve` gives, and conditions beside the equation. A list gives `0` if all its solutions pass.",
			examples: []string{"odetest(y = _C1*exp(x^2/2), y' = x*y)", "odetest(y = x, y' = y)"},
		},
		{
			name: "odeadvisor", group: solvingGroup, run: runOdeadvisor, least: 1, takesODE: true,
			forms:    []string{"odeadvisor(ode)"},
			summary:  "The classes to which the equation belongs, with a line on what each means.",
			examples: []string{"odeadvisor(y' = x*y + y^3)"},
		},
		{
			name: "explain", group: solvingGroup, run: runExplain, least: 1, takesODE: true, options: []string{"reducible"},
			forms:    []string{"explain(ode)", "explain({ode, y(0) = 1})"},
			summary:  "The derivation, step by step: the integrating factor or why there is none, and the way to the solution.",
			examples: []string{"explain(y'' = h(y')/(x - y))"},
		},
		{
			name: "symgen", group: solvingGroup, run: runSymgen, least: 1, takesODE: true,
			forms:    []string{"symgen(ode)"},
			summary:  "A list of point symmetries `[xi, eta]`, or `none`.",
			examples: []string{"symgen(y'' = y^2)"},
		},
		{
			name: "symtest", group: solvingGroup, run: runSymtest, least: 2, takesODE: true,
			forms:    []string{"symtest([xi, eta], ode)"},
			summary:  "`0` if `[xi, eta]` is a point symmetry, else the residual of the determining equation.",
			examples: []string{"symtest([x, -2*y], y'' = y^2)"},
		},
		{
			name: "plot", group: pictureGroup, run: runPlot, least: 1,
			forms:    []string{"plot(expression, x = a..b)", "plot([curve, curve], x = a..b, y = c..d)"},
			summary:  "The graph of an expression, a function, a series, or an explicit or implicit solution.",
			details:  "Every parameter needs a value; give it one with `subs`.",
			examples: []string{"plot([sin(x), x - x^3/6], x = 0..Pi)", "plot(x^2 + y^2 = 1, x = -1..1, y = -1..1)"},
		},
		{
			name: "odeplot", group: pictureGroup, run: runOdeplot, least: 1, takesODE: true,
			forms: []string{
				"odeplot(ode, x = a..b, y = c..d)", "odeplot(ode, x = a..b, y(0) = 1, y(0) = 2)", "odeplot(ode, y = a..b, y' = c..d)",
			},
			summary: "A direction field or a phase portrait, with numerical solutions through initial values.",
			details: "A first-order equation gets its direction field. An autonomous second-order one gets its phase portrait with the level curves " +
				"of a first integral, unless you give initial values and a range for `x` but none for `y'`. Otherwise the solutions are drawn against `x`. " +
				"Each curve needs as many initial values as the order, at one point: `[y(0) = 1, y'(0) = 0]`.",
			examples: []string{
				"odeplot(y' = y*(1 - y), x = 0..6, y(0) = 0.1, y(0) = 1.5)", "odeplot(y'' + sin(y) = 0, y = -6..6, y' = -3..3)",
				"odeplot({y'' = -x*y, y(0) = 1, y'(0) = 0}, x = 0..10)",
			},
		},
		{
			name: "diff", aliases: []string{"Diff"}, group: algebraGroup, run: runDiff, least: 1,
			forms:    []string{"diff(e, x)", "diff(e, x, x)", "diff(e, x$2)", "diff(e, x, 2)"},
			summary:  "The derivative. By the variable of an unknown that `e` holds, it is the total derivative.",
			examples: []string{"diff(sin(x)^2, x)", "diff(x*y', x)", "diff(x*y'^2, y')"},
		},
		{
			name: "int", group: algebraGroup, run: integral(closedIntegral), least: 2, most: 2,
			forms:    []string{"int(e, x)", "int(e, x = a..b)"},
			summary:  "An antiderivative or a definite integral, with all other names held fixed. What does not close stays an `Int`.",
			examples: []string{"int(x*exp(x), x)", "int(1/(1 + x^2), x = 0..1)"},
		},
		{
			name: "Int", group: algebraGroup, run: integral(openIntegral), least: 2, most: 2,
			forms:    []string{"Int(e, x)"},
			summary:  "An antiderivative that is left open.",
			examples: []string{"diff(Int(f(x), x)^2, x)"},
		},
		{
			name: "Intat", aliases: []string{"intat"}, group: algebraGroup, run: runIntat, least: 2, most: 2,
			forms:    []string{"Intat(e, _a = u)"},
			summary:  "An open antiderivative in `_a`, taken at `u`.",
			examples: []string{"diff(Intat(f(_a), _a = x^2), x)"},
		},
		{
			name: "simplify", group: algebraGroup, run: styled(display.Tidy, simplified), least: 1, most: 1,
			forms:    []string{"simplify(e)"},
			summary:  "A short form of `e`, by steps that hold on the whole real line.",
			examples: []string{"simplify(sin(2*x)/cos(x))", "simplify(sqrt(x^2))"},
		},
		{
			name: "normal", group: algebraGroup, run: styled(display.Normal, unchanged), least: 1, most: 1,
			forms:    []string{"normal(e)"},
			summary:  "One numerator over one denominator, with no common factor.",
			examples: []string{"normal(1/x + 1/(x + 1))"},
		},
		{
			name: "expand", group: algebraGroup, run: styled(display.Expanded, (*cas.Context).ExpandTrig), least: 1, most: 1,
			forms:    []string{"expand(e)"},
			summary:  "Products multiplied out, and the addition formulas applied.",
			examples: []string{"expand((x + 1)^3)", "expand(sin(x + y))"},
		},
		{
			name: "factor", group: algebraGroup, run: styled(display.Factored, unchanged), least: 1, most: 1,
			forms:    []string{"factor(e)"},
			summary:  "The factorisation over the rational numbers.",
			examples: []string{"factor(x^4 - y^4)"},
		},
		{
			name: "subs", group: algebraGroup, run: runSubs, least: 1,
			forms:   []string{"subs(x = a, e)", "subs(x = a, y = b, e)", "subs({x = a, y = b}, e)"},
			summary: "`e` with names or functions replaced: one after another, or all at once if they are in a set or a list.",
			details: "`f(x) = sin(x)` reaches `f'(x)`, `f(0)` and `Int(f(x), x)`, which is then integrated. A solution `y = sin(x)` replaces `y'` and `y''` too; " +
				"a value `y = 1` leaves them alone.",
			examples: []string{"subs(f(x) = sin(x), f'(x) + f(2*x))", "subs(y = sin(x), y'' + y)"},
		},
		{
			name: "eval", group: algebraGroup, run: runEval, least: 1,
			forms:    []string{"eval(e, x = a)", "eval(e, [x = a, y = b])", "eval(e)"},
			summary:  "The value of `e` at a point: `subs` with its arguments the other way round.",
			details:  "With one argument, it does the open integrals that it can.",
			examples: []string{"eval(y = _C1*exp(x), [x = 1, _C1 = 2])", "eval(Int(cos(x), x))"},
		},
		{
			name: "evalf", group: algebraGroup, run: runEvalf, least: 1, most: 2,
			forms:    []string{"evalf(e)", "evalf(e, digits)"},
			summary:  "The numbers in `e` as decimals: 10 digits, or up to 15.",
			examples: []string{"evalf(sqrt(2)*Pi)", "evalf(x/3 + exp(1), 4)"},
		},
		{
			name: "solve", group: algebraGroup, run: runSolve, least: 1, most: 2,
			forms:    []string{"solve(equation, x)", "solve({equation, equation}, {x, y})"},
			summary:  "The solution of an algebraic equation or system; a list if there are several; or `none`.",
			details:  "Inverse functions give their principal branch only.",
			examples: []string{"solve(x^2 - 3*x + 2 = 0, x)", "solve({a + b = 3, a - b = 1}, {a, b})"},
		},
		{
			name: "lhs", group: algebraGroup, run: sideCommand(true), least: 1, most: 1,
			forms: []string{"lhs(equation)"}, summary: "The left side of an equation.", examples: []string{"lhs(y' = x*y)"},
		},
		{
			name: "rhs", group: algebraGroup, run: sideCommand(false), least: 1, most: 1,
			forms: []string{"rhs(equation)"}, summary: "The right side of an equation.", examples: []string{"rhs(y' = x*y)"},
		},
		{
			name: "numer", group: algebraGroup, run: runNumer, least: 1, most: 1,
			forms: []string{"numer(e)"}, summary: "The numerator of `normal(e)`.", examples: []string{"numer(1/x + 1/2)"},
		},
		{
			name: "denom", group: algebraGroup, run: runDenom, least: 1, most: 1,
			forms: []string{"denom(e)"}, summary: "The denominator of `normal(e)`.", examples: []string{"denom(1/x + 1/2)"},
		},
		{
			name: "unapply", group: algebraGroup, run: runUnapply, least: 2,
			forms: []string{"unapply(e, x)"}, summary: "The function `x -> e`.", examples: []string{"unapply(x^2 + 1, x)"},
		},
		{
			name: "convert", group: algebraGroup, run: runConvert, least: 2, options: []string{"polynom"},
			forms:    []string{"convert(series, polynom)"},
			summary:  "A series without its order term.",
			examples: []string{"convert(1 + x + O(x^2), polynom)"},
		},
		{
			name: "latex", group: sessionGroup, run: runLatex, least: 1, most: 1,
			forms: []string{"latex(e)"}, summary: "The LaTeX source of a value.", examples: []string{"latex(y' = sqrt(x)/2)"},
		},
		{
			name: "help", group: sessionGroup, run: runHelp, most: 1, literal: true,
			forms:    []string{"help()", "help(name)", "?name"},
			summary:  "An overview, or the page of a command or a function.",
			examples: []string{"?lhs"},
		},
		{
			name: "unassign", group: sessionGroup, run: runUnassign, least: 1, literal: true, quiet: true,
			forms: []string{"unassign(name)"}, summary: "Forgets the value of a name.", examples: []string{"a := 2: unassign(a); a"},
		},
		{
			name: "restart", group: sessionGroup, run: runRestart, literal: true, quiet: true,
			forms: []string{"restart"}, summary: "Forgets every value.", examples: []string{"a := 2: restart; a"},
		},
		{
			name: "with", group: sessionGroup, run: runWith, least: 1, literal: true, quiet: true,
			forms:    []string{"with(DEtools)"},
			summary:  "Does nothing, so that a Maple worksheet runs as it is. Every command is always there.",
			examples: []string{"with(DEtools): DEtools[intfactor](y' = x*y)"},
		},
	}
}
