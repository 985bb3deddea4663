// Package cas holds expressions in a normal form, so that "is this zero?" and
// "does this depend on y?" are cheap and reliable questions.
//
// An [Expr] is a rational function, over the integers, of atoms: names,
// arbitrary functions, exponentials, logarithms, roots, sines and cosines,
// other known functions and open integrals. The constructors keep the atoms
// independent where that is a local matter: exp(2x + y) is exp(x)^2*exp(y),
// x^(n+1) is x*exp(n*ln(x)), and x^(3/2) is x*sqrt(x). Relations that show
// only when two atoms meet, as between sin(x) and sin(2x), are applied by
// [Context.Independent], on which [Context.IsZero] rests. Treating related
// atoms as independent can miss a zero but never invent one.
//
// Start with expr.go and atom.go for the data, arithmetic.go for the field
// operations, and function.go for the table of known functions. All work goes
// through a [Context], which carries the budget of one statement.
package cas
