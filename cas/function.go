package cas

import (
	"fmt"
	"maps"
	"slices"

	"odekernel/cas/budget"
)

// A function is one row of the table of known functions.
type function struct {
	// minArgs and maxArgs bound the number of arguments; 0 stands for 1.
	minArgs, maxArgs int
	// odd says that f(-u) = -f(u).
	odd bool
	// rewrite gives the value if it is no atom of this function: a special
	// value, or a form in other functions.
	rewrite func(k *Context, args []Expr) (Expr, bool)
	// derivative gives the derivative of the atom in its last argument.
	derivative func(k *Context, a *Atom) Expr
	// value gives the principal value, or NaN.
	value func(args []complex128) complex128
	// exp gives exp(f(u)), and rotation cos(f(u)) and sin(f(u)), where those simplify.
	exp      func(k *Context, a *Atom) Expr
	rotation func(k *Context, u Expr) rotation
}

// functions is the table of known functions. Its rows call back into the
// algebra, so it is filled by init; it never changes afterwards.
var functions map[string]function

func init() {
	functions = elementaryFunctions()
	maps.Copy(functions, specialFunctions())
}

// KnownNames returns the names of the known functions, sorted.
func KnownNames() []string { return slices.Sorted(maps.Keys(functions)) }

// Arity returns the least and greatest number of arguments of a known function.
func Arity(name string) (least, most int, known bool) {
	f, known := functions[name]
	return max(f.minArgs, 1), max(f.minArgs, f.maxArgs, 1), known
}

// Call applies a known function. The arguments of hypergeom are the number of
// upper parameters, the upper and the lower parameters, and the variable.
func (k *Context) Call(name string, args ...Expr) Expr {
	if least, most, ok := Arity(name); !ok || len(args) < least || len(args) > most {
		budget.Fail(fmt.Errorf("%s is not a known function of %d arguments", name, len(args)))
	}
	k.Step(4 * operationCost)
	f := functions[name]
	if f.rewrite != nil {
		if value, ok := f.rewrite(k, args); ok {
			return value
		}
	}
	switch {
	case f.odd && args[0].IsZero():
		return Expr{}
	case f.odd && k.looksNegative(args[0]):
		return k.Call(name, args[0].Neg()).Neg()
	}
	return known(name, slices.Clone(args)...)
}

// known returns the atom of a known function, with no simplification.
func known(name string, args ...Expr) Expr {
	return (&Atom{kind: KindKnown, name: name, args: args}).seal()
}

// Function applies an arbitrary function.
func (k *Context) Function(name string, args ...Expr) Expr {
	return k.Derivative(name, make([]int, len(args)), args...)
}

// Derivative applies an arbitrary function, differentiated orders[i] times in its i-th argument.
func (k *Context) Derivative(name string, orders []int, args ...Expr) Expr {
	k.Step(4 * operationCost)
	return (&Atom{kind: KindFunction, name: name, args: slices.Clone(args), orders: slices.Clone(orders)}).seal()
}
