package budget_test

import (
	"context"
	"errors"
	"testing"

	"odekernel/cas/budget"
)

func spin(b *budget.Budget) func() {
	return func() {
		for {
			b.Step(1)
		}
	}
}

func TestAShareEndsAndLeavesTheRest(t *testing.T) {
	b := budget.New(t.Context())
	if err := b.Share(1000, spin(b)); !budget.IsLimit(err) || b.Spent() != 1000 {
		t.Errorf("got %v after %d steps, want a limit after 1000", err, b.Spent())
	}
	if err := b.Share(10, func() { b.Step(1 << 40) }); !budget.IsLimit(err) || b.Left() != budget.MaxSteps-1010 {
		t.Errorf("got %v with %d steps left; refused work must not be charged", err, b.Left())
	}
}

func TestAnInterruptPassesThroughShares(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	b := budget.New(ctx)
	err := b.Run(func() { t.Errorf("Share returned %v", b.Share(1000, spin(b))) })
	if !errors.Is(err, budget.ErrInterrupted) {
		t.Errorf("got %v, want an interrupt", err)
	}
}

func TestDepthIsBoundedAndRestored(t *testing.T) {
	b := budget.New(t.Context())
	descend := func(levels int) func() {
		return func() {
			for range levels {
				b.Enter()
			}
		}
	}
	if err := b.Run(descend(budget.MaxDepth + 1)); !budget.IsLimit(err) {
		t.Errorf("got %v, want a limit", err)
	}
	if err := b.Run(descend(budget.MaxDepth)); err != nil {
		t.Errorf("the depth was not restored: %v", err)
	}
}

func TestRefill(t *testing.T) {
	b := budget.New(t.Context())
	_ = b.Try(func() { b.Step(2 * budget.MaxSteps) })
	if b.Refill(); b.Left() != budget.MaxSteps {
		t.Errorf("%d steps are left", b.Left())
	}
}
