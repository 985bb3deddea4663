package modular

import (
	"math/big"
	"math/bits"
	"reflect"
	"testing"

	"odekernel/cas/budget"

	"pgregory.net/rapid"
)

func TestFieldOperations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		residue := rapid.Uint64Range(1, Prime-1)
		a, b := residue.Draw(t, "a"), Neg(residue.Draw(t, "b"))
		hi, lo := bits.Mul64(a, b)
		if got, want := Mul(a, b), bits.Rem64(hi, lo, Prime); got != want {
			t.Fatalf("Mul = %d, want %d", got, want)
		}
		if Add(a, b) != (a+b)%Prime || Sub(Add(a, b), b) != a || Mul(b, Inv(b)) != 1 {
			t.Fatal("a field law fails")
		}
		for _, n := range []int{2, 3, 5, 7} {
			power := Pow(b, uint64(n))
			if r, ok := Root(power, n); !ok || Pow(r, uint64(n)) != power {
				t.Fatalf("no root of index %d", n)
			}
		}
	})
}

func TestSmallNumbersHaveRoots(t *testing.T) {
	if !new(big.Int).SetUint64(Prime).ProbablyPrime(10) {
		t.Fatal("Prime is composite")
	}
	for n, radicands := range map[int][]uint64{2: {0, Neg(1), 2, 3, 5, 7, 11, 13, 17, 19, 23}, 3: {0, Neg(1), 2, 3, 5, 7}} {
		for _, a := range radicands {
			if _, ok := Root(a, n); !ok {
				t.Errorf("%d has no root of index %d", a, n)
			}
		}
	}
	if _, ok := Root(eighthRoot, 2); ok {
		t.Error("found a sixteenth root of unity")
	}
}

func TestRational(t *testing.T) {
	if got, ok := Rational(Mul(Neg(355), Inv(113))); !ok || got.Cmp(big.NewRat(-355, 113)) != 0 {
		t.Errorf("got %v", got)
	}
}

func TestNullspace(t *testing.T) {
	got := Nullspace(budget.New(t.Context()), [][]uint64{{0, 0, 2, 6}, {1, 2, 1, 4}, {1, 2, 3, 10}})
	want := [][]uint64{{Neg(2), 1, 0, 0}, {Neg(1), 0, Neg(3), 1}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
