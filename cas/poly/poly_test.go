package poly

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"odekernel/cas/budget"
	"odekernel/cas/modular"

	"pgregory.net/rapid"
)

func fresh() *budget.Budget { return budget.New(context.Background()) }

func drawInt(t *rapid.T) Int {
	if rapid.IntRange(0, 5).Draw(t, "kind") < 5 {
		return NewInt(rapid.Int64Range(-9, 9).Draw(t, "small"))
	}
	n := big.NewInt(rapid.Int64().Draw(t, "word"))
	return FromBig(n.Lsh(n, rapid.UintRange(0, 70).Draw(t, "shift")))
}

// drawPoly draws a polynomial with at most the given variables, terms and
// degree in each variable.
func drawPoly(t *rapid.T, vars, terms, degree int) Poly {
	result := make([]Term, rapid.IntRange(1, terms).Draw(t, "terms"))
	for i := range result {
		result[i].Coef = drawInt(t)
		for v := vars; v > 0; v-- {
			if exp := rapid.IntRange(-degree/2, degree).Draw(t, "exp"); exp > 0 {
				result[i].Mono = append(result[i].Mono, Power{Var(v), exp})
			}
		}
	}
	return FromTerms(fresh(), result)
}

// image evaluates p at a fixed point modulo the prime.
func image(p Poly) (sum uint64) {
	for _, t := range p {
		product := t.Coef.Mod(modular.Prime)
		for _, power := range t.Mono {
			product = modular.Mul(product, modular.Pow(modular.Mix(7, uint64(power.Var))%modular.Prime, uint64(power.Exp)))
		}
		sum = modular.Add(sum, product)
	}
	return sum
}

func isNormal(p Poly) bool { return Equal(p, FromTerms(fresh(), slices.Clone(p))) }

func TestIntAgreesWithBig(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x, y := drawInt(t), drawInt(t)
		check := func(name string, got Int, want *big.Int) {
			if got.Cmp(FromBig(want)) != 0 {
				t.Fatalf("%s(%v, %v) = %v, want %v", name, x, y, got, want)
			}
		}
		check("Add", x.Add(y), new(big.Int).Add(x.Big(), y.Big()))
		check("Sub", x.Sub(y), new(big.Int).Sub(x.Big(), y.Big()))
		check("Mul", x.Mul(y), new(big.Int).Mul(x.Big(), y.Big()))
		check("GCD", x.GCD(y), new(big.Int).GCD(nil, nil, x.Big(), y.Big()))
		check("Pow", x.Pow(21), new(big.Int).Exp(x.Big(), big.NewInt(21), nil))
		check("Mod", NewInt(int64(x.Mod(1009))), new(big.Int).Mod(x.Big(), big.NewInt(1009)))
		if !y.IsZero() {
			check("Quo", x.Quo(y), new(big.Int).Quo(x.Big(), y.Big()))
			check("Rem", x.Rem(y), new(big.Int).Rem(x.Big(), y.Big()))
		}
	})
}

func TestArithmetic(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b := fresh()
		vars := rapid.SampledFrom([]int{1, 2, 4, 30}).Draw(t, "vars")
		p, q := drawPoly(t, vars, 8, 4), drawPoly(t, vars, 4, 4)
		pq := Mul(b, p, q)
		if !isNormal(pq) || image(pq) != modular.Mul(image(p), image(q)) {
			t.Fatalf("wrong product %v", pq)
		}
		if d := Sub(b, p, q); !isNormal(d) || !Equal(Add(b, d, q), p) {
			t.Fatalf("wrong difference %v", d)
		}
		if power := Pow(b, q, 5); !isNormal(power) || image(power) != modular.Pow(image(q), 5) {
			t.Fatalf("wrong power %v", power)
		}
		if got, ok := Quo(b, pq, q); len(q) > 0 && (!ok || !Equal(got, p)) {
			t.Fatalf("wrong quotient %v", got)
		}
		near := Add(b, pq, drawPoly(t, vars, 1, 4))
		if got, ok := Quo(b, near, q); ok && !Equal(Mul(b, got, q), near) {
			t.Fatalf("inexact quotient %v", got)
		}
		if !Equal(pq.Deriv(1), Add(b, Mul(b, p.Deriv(1), q), Mul(b, p, q.Deriv(1)))) {
			t.Fatal("the product rule fails")
		}
		if !Equal(fromCoeffs(b, p.Coeffs(2), 2), p) || !Equal(p.QuoTerm(p.Content()).MulTerm(p.Content()), p) {
			t.Fatal("a view loses something")
		}
	})
}

// sumOfVars returns the sum of the variables 1 to n.
func sumOfVars(n int) Poly {
	parts := make([]Poly, n)
	for i := range parts {
		parts[i] = Variable(Var(i + 1))
	}
	return Sum(fresh(), parts)
}

func TestLargeButOrdinary(t *testing.T) {
	b := fresh()
	if n := len(Pow(b, Add(b, sumOfVars(2), one()), 100)); n != 5151 {
		t.Errorf("(x+y+1)^100 has %d terms", n)
	}
	wide := sumOfVars(100_000)
	if got, ok := Quo(b, Mul(b, wide, sumOfVars(2)), wide); !ok || !Equal(got, sumOfVars(2)) {
		t.Error("wrong quotient in 100,000 variables")
	}
}

func TestLimitsComeEarly(t *testing.T) {
	for name, f := range map[string]func(*budget.Budget){
		"(x+y+a+b+c)^1000":     func(b *budget.Budget) { Pow(b, sumOfVars(5), 1000) },
		"(x+y)^400000":         func(b *budget.Budget) { Pow(b, sumOfVars(2), 400_000) },
		"(x*y+x*z+x+y+1)^1000": func(b *budget.Budget) { Pow(b, parse("x*y + x*z + x + y + 1"), 1000) },
		"9^9^9":                func(b *budget.Budget) { Pow(b, Const(NewInt(9)), 387420489) },
		"x^(2^62)":             func(b *budget.Budget) { Pow(b, Variable(1), 1<<62) },
	} {
		b := fresh()
		if err := b.Run(func() { f(b) }); !budget.IsLimit(err) || b.Spent() > 1000 {
			t.Errorf("%s: %v after %d steps", name, err, b.Spent())
		}
	}
}
