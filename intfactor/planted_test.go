package intfactor

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"odekernel/cas"
	"odekernel/cas/castest"
)

var (
	plantedCount = flag.Int("planted", 0, "plant this many first integrals, with the harder blocks too")
	plantedSeed  = flag.Uint64("planted.seed", 1, "the seed of the first planted integral")
)

// Functions of v from which first integrals are built.
var (
	plainBlocks = []string{
		"v", "v^2", "v^3", "1/v", "v^2 + v", "sqrt(v)", "exp(v)", "exp(-2*v)", "exp(a*v)", "ln(v)", "sin(v)", "v/(v^2 + 1)", "1/(v + b)", "f(v)",
	}
	harderBlocks = []string{"arctan(v)", "tan(v)", "cosh(v)", "v^a", "sqrt(v^2 + c)", "exp(v^2)", "cos(2*v)"}
)

// A planter writes random first integrals.
type planter struct {
	*rand.Rand
	blocks []string
}

func (p planter) pick(choices ...string) string { return choices[p.IntN(len(choices))] }

func (p planter) constant() string {
	return p.pick("1", "1", "2", "3", "(-1)", "(-2)", "(1/2)", "5", "a", "b")
}

func (p planter) block(v string) string {
	return "(" + strings.ReplaceAll(p.pick(p.blocks...), "v", "("+v+")") + ")"
}

// inSlope returns F(u, y'), which is not linear in y' unless by chance.
func (p planter) inSlope(u string) string {
	switch p.IntN(5) {
	case 0:
		return p.block("y'")
	case 1:
		return p.block(u) + "*" + p.block("y'")
	case 2:
		return p.block(u + "*y' + " + p.constant())
	case 3:
		return p.block("y' + " + p.constant())
	}
	return p.block("y'") + " + " + p.constant() + "*y'*" + p.block(u)
}

// inPoint returns G(u, w), with terms that lead to each of the cases A to F.
func (p planter) inPoint(u, w string) string {
	shifted := w + " + " + p.constant() + "*" + p.block(u)
	var term string
	switch p.IntN(6) {
	case 0:
		term = p.block(u) + "*" + p.block(w)
	case 1:
		term = w + "*" + p.block(u)
	case 2:
		term = p.block(shifted)
	case 3:
		term = "(" + shifted + ")^2"
	case 4:
		term = "exp(" + p.constant() + "*(" + shifted + ")) + " + p.pick("0", "1", "2") + "*(" + shifted + ")"
	default:
		term = p.block(u+"*"+w) + " + " + p.block(w)
	}
	return p.constant() + "*" + term + " + " + p.constant() + "*" + p.block(u)
}

// integral returns a first integral whose factor is mu(x,y'), mu(y,y') or mu(x,y).
func (p planter) integral() string {
	switch p.IntN(5) {
	case 0, 1:
		return p.inSlope("x") + " + " + p.inPoint("x", "y")
	case 2, 3:
		return p.inSlope("y") + " + " + p.inPoint("y", "x")
	}
	mu := p.pick(p.block("x")+"*"+p.block("y"), p.block("y + "+p.constant()+"*x"), "(x*y + "+p.constant()+")")
	return mu + "*y' + " + p.inPoint("x", "y")
}

// plant returns the expanded equation that has the first integral r, and
// whether the decision procedures promise its factor.
func plant(k *cas.Context, r string) (ODE, bool) {
	e := k.Total(castest.Parse(k, r), x, y).Num()
	eq, err := NewEquation(e, x, y)
	if err != nil || eq.Order != 2 {
		return ODE{}, false
	}
	branches, _ := eq.Branches(k)
	ode := branches[0]
	ode.Lead = cas.Expr{}
	_, isLinear := ode.Linear(k)
	return ode, !isLinear && ode.Phi.Has(x) && ode.Phi.Has(y)
}

func TestPlantedIntegralsGiveTheirFactorsBack(t *testing.T) {
	count, blocks, allowed := 60, plainBlocks, 0
	if *plantedCount > 0 {
		count, blocks, allowed = *plantedCount, slices.Concat(plainBlocks, harderBlocks), *plantedCount/100
	}
	var misses []string
	for seed, done := *plantedSeed, 0; done < count; seed++ {
		r := planter{rand.New(rand.NewPCG(seed, 0)), blocks}.integral()
		k := castest.Context()
		ode, promised := plant(k, r)
		if !promised {
			continue
		}
		done++
		switch reduction := Reduce(k, ode); {
		case reduction.Outcome == NoneExists:
			t.Errorf("seed %d: R = %s: a factor is said not to exist", seed, r)
		case reduction.Outcome != Found:
			misses = append(misses, fmt.Sprintf("seed %d: R = %s: outcome %d, factor %v", seed, r, reduction.Outcome, reduction.Mu))
		case !FirTest(castest.Context(), ode, reduction.Integral).IsZero() || !reduction.Integral.Has(ode.Jet(1)):
			t.Errorf("seed %d: R = %s: %v is no first integral", seed, r, reduction.Integral)
		}
	}
	t.Logf("%d of %d reduced\n%s", count-len(misses), count, strings.Join(misses, "\n"))
	if len(misses) > allowed {
		t.Errorf("more than %d misses", allowed)
	}
}
