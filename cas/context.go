package cas

import (
	"context"
	"errors"
	"reflect"
	"strconv"

	"odekernel/cas/budget"
	"odekernel/cas/poly"
)

// ErrDivisionByZero abandons a computation that divides by zero.
var ErrDivisionByZero = errors.New("division by zero")

// A Context does the algebra of one statement, within one budget. Expressions
// do not belong to it and outlive it. It is not safe for concurrent use.
//
// A strict context applies only rules that hold on the whole real line. Its
// formal twin also takes the liberties of a person solving an equation, such
// as sqrt(x^2) = x, which hold where the quantities concerned are positive.
type Context struct {
	*budget.Budget
	*shared
	formal bool
	twin   *Context

	slopes    map[[2]poly.Var]Expr  // partial derivatives of atoms
	rebuilt   map[poly.Var]Expr     // atoms passed through this context's constructors
	relations map[uint64]rules      // by the hash of a set of atoms
	powers    map[uint64]knownPower // by the hash of base and exponent
}

// shared is what a context and its twin have in common.
type shared struct {
	factored map[uint64]factorization // by the hash of the polynomial
	cached   int                      // terms held by factored
	fresh    int
	memos    map[reflect.Type]any // see Memo
}

// NewContext returns a strict context with a full budget, cancelled with ctx.
func NewContext(ctx context.Context) *Context {
	return &Context{Budget: budget.New(ctx), shared: &shared{}}
}

// Formal returns the formal context that shares k's budget.
func (k *Context) Formal() *Context { return k.inMode(true) }

// Strict returns the strict context that shares k's budget.
func (k *Context) Strict() *Context { return k.inMode(false) }

// IsFormal reports whether k takes a solver's liberties.
func (k *Context) IsFormal() bool { return k.formal }

func (k *Context) inMode(formal bool) *Context {
	if k.formal == formal {
		return k
	}
	if k.twin == nil {
		k.twin = &Context{Budget: k.Budget, shared: k.shared, formal: formal, twin: k}
	}
	return k.twin
}

// freshName returns a name that occurs nowhere and that no user can type.
func (k *Context) freshName() Expr {
	k.fresh++
	return Symbol("_t·" + strconv.Itoa(k.fresh))
}

// remember stores a value in a cache, making the cache on first use.
func remember[K comparable, V any](cache *map[K]V, key K, value V) V {
	if *cache == nil {
		*cache = make(map[K]V)
	}
	(*cache)[key] = value
	return value
}

// Memo returns the one value of type T that belongs to this statement, at first
// its zero value. Packages built on cas keep their caches in it, each under a
// type of its own, so that no cache outlives the statement.
func Memo[T any](k *Context) *T {
	key := reflect.TypeFor[T]()
	if memo, ok := k.memos[key]; ok {
		return memo.(*T)
	}
	return remember[reflect.Type, any](&k.memos, key, new(T)).(*T)
}
