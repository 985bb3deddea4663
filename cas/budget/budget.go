// Package budget carries cancellation and the limits on work and size into
// every inner loop of the algebra.
//
// Work is counted in steps, never by the clock, so that a search gives up at
// the same place on every machine. A step is about one operation on one term
// of a polynomial: some 30 ns.
//
// A computation that must stop unwinds by a panic of a private type, which
// [Budget.Run] and [Budget.Share] turn back into an error. That keeps the
// formulas in the solvers free of error plumbing.
package budget

import (
	"context"
	"errors"
	"fmt"
)

// The limits of one statement.
const (
	MaxSteps    = 150_000_000 // steps of work
	MaxTerms    = 500_000     // terms in one polynomial
	MaxBits     = 1_000_000   // bits in one integer
	MaxExponent = 1_000_000   // exponent of one atom
	MaxDepth    = 2_000       // nested calls of the recursive algorithms
)

// pollEvery is the number of steps between two looks at the context.
const pollEvery = 4096

// ErrInterrupted reports that the user cancelled the computation.
var ErrInterrupted = errors.New("interrupted")

// LimitError reports that a computation went past a stated limit.
type LimitError struct {
	What  string // what was counted, such as "terms in an expression"
	Limit int64
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("stopped at the limit of %d %s", e.Limit, e.What)
}

// stop is the panic that unwinds a computation.
type stop struct{ err error }

// Fail abandons the computation. The nearest Share or Run returns err.
func Fail(err error) { panic(stop{err}) }

// Exceed abandons the computation because it went past a limit.
func Exceed(what string, limit int64) { Fail(&LimitError{What: what, Limit: limit}) }

// A Budget meters one statement. It belongs to one goroutine.
type Budget struct {
	ctx      context.Context
	spent    int64
	ceiling  int64 // the value of spent at which the innermost share ends
	nextPoll int64
	depth    int
}

// New returns a full budget that is cancelled with ctx.
func New(ctx context.Context) *Budget {
	return &Budget{ctx: ctx, ceiling: MaxSteps}
}

// Refill makes the budget full again. No share may be open.
func (b *Budget) Refill() { *b = *New(b.ctx) }

// Spent returns the number of steps taken so far.
func (b *Budget) Spent() int64 { return b.spent }

// Left returns the number of steps that the innermost share still has.
func (b *Budget) Left() int64 { return max(b.ceiling-b.spent, 0) }

// Step accounts for n steps of work, done or about to be done.
func (b *Budget) Step(n int) {
	b.spent += int64(n)
	if b.spent >= b.nextPoll {
		b.poll()
	}
}

func (b *Budget) poll() {
	if b.ctx.Err() != nil {
		Fail(ErrInterrupted)
	}
	if b.spent > b.ceiling {
		// Work that was refused beforehand must not drain the enclosing share.
		b.spent, b.nextPoll = b.ceiling, b.ceiling
		Exceed("steps of work", MaxSteps)
	}
	b.nextPoll = min(b.spent+pollEvery, b.ceiling+1)
}

// Terms refuses a polynomial of n terms if that is too many.
func Terms(n int) {
	if n > MaxTerms {
		Exceed("terms in an expression", MaxTerms)
	}
}

// Bits refuses an integer of n bits if that is too many.
func Bits(n int) {
	if n > MaxBits {
		Exceed("bits in an integer", MaxBits)
	}
}

// Exponent refuses the exponent n if it is too large.
func Exponent(n int) {
	if n > MaxExponent || n < -MaxExponent {
		Exceed("for an exponent", MaxExponent)
	}
}

// Enter accounts for one more level of recursion. Pair it with Leave; a
// computation that is abandoned need not call Leave.
func (b *Budget) Enter() {
	b.depth++
	if b.depth > MaxDepth {
		Exceed("levels of nesting", MaxDepth)
	}
	b.Step(1)
}

// Leave undoes Enter.
func (b *Budget) Leave() { b.depth-- }

// Run calls f and returns the error that abandoned it, if any.
func (b *Budget) Run(f func()) (err error) {
	depth := b.depth
	defer func() {
		switch r := recover().(type) {
		case nil:
		case stop:
			b.depth, err = depth, r.err
		default:
			panic(r)
		}
	}()
	f()
	return nil
}

// Share calls f with at most the given steps of what is left. It returns the
// error that abandoned f, such as a limit or a division by zero, so that the
// caller can try something else. An interrupt is not returned: it unwinds on.
func (b *Budget) Share(steps int64, f func()) error {
	outer := b.ceiling
	b.ceiling = b.spent + min(steps, b.Left())
	b.nextPoll = min(b.nextPoll, b.ceiling+1)
	err := b.Run(f)
	b.ceiling = outer
	if errors.Is(err, ErrInterrupted) {
		Fail(err)
	}
	return err
}

// Try is Share with everything that is left.
func (b *Budget) Try(f func()) error { return b.Share(b.Left(), f) }

// IsLimit reports whether err means that a limit was reached.
func IsLimit(err error) bool {
	var limit *LimitError
	return errors.As(err, &limit)
}
