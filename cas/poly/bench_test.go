package poly

import (
	"testing"

	"odekernel/cas/budget"
)

// measure also reports the time of a step, which should be near 30 ns.
func measure(b *testing.B, name string, f func(*budget.Budget)) {
	b.Run(name, func(b *testing.B) {
		b.ReportAllocs()
		meter, steps := fresh(), int64(0)
		for b.Loop() {
			f(meter)
			if meter.Spent() > budget.MaxSteps/2 {
				meter, steps = fresh(), steps+meter.Spent()
			}
		}
		b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(steps+meter.Spent()), "ns/step")
	})
}

func BenchmarkArithmetic(b *testing.B) {
	p, q, large := parse("a*x^2 + b*x*y + c*y^2 + 1"), parse("x*y - 2*a + 3"), parse("(1 + x + y + z + t)^10")
	pq, square, linear := Mul(fresh(), p, q), Mul(fresh(), large, large), parse("x + y + 1")
	sparse := parse("(a*x^2 + b*y*z + c*d^2 + e*x*y + f)^4")
	measure(b, "add", func(m *budget.Budget) { Add(m, pq, p) })
	measure(b, "mul", func(m *budget.Budget) { Mul(m, p, q) })
	measure(b, "mul sparse", func(m *budget.Budget) { Mul(m, sparse, q) })
	measure(b, "mul large", func(m *budget.Budget) { Mul(m, large, large) })
	measure(b, "pow", func(m *budget.Budget) { Pow(m, linear, 100) })
	measure(b, "quo", func(m *budget.Budget) { Quo(m, pq, q) })
	measure(b, "quo refused", func(m *budget.Budget) { Quo(m, pq, linear) })
	measure(b, "quo large", func(m *budget.Budget) { Quo(m, square, large) })
}

func BenchmarkGCD(b *testing.B) {
	p, q, g := parse("(a*x^2 + b^2*y + c*z^2 + d)^2 + x"), parse("(a^2*y + b*z + c^2*x*d + 1)^2 + y"), parse("a^2*x + b*y^2*c + d^2*z + x*z + 3")
	pg, qg := Mul(fresh(), p, g), Mul(fresh(), q, g)
	measure(b, "coprime", func(m *budget.Budget) { GCD(m, p, q) })
	measure(b, "seven variables", func(m *budget.Budget) { GCD(m, pg, qg) })
}

func BenchmarkFactorize(b *testing.B) {
	for _, c := range factorCases[2:] {
		p := parse(c.text)
		measure(b, c.text, func(m *budget.Budget) { Factorize(m, p) })
	}
}
