package intfactor

import "odekernel/intfactor/linear"

// Effort selects a group of methods.
type Effort int

// The two groups of methods.
const (
	Classical Effort = iota // the decision procedures, and the patterns of first order
	Ansatz                  // the costlier searches
)

// A method is one way to look for factors.
type method struct {
	run   func(*attempt)
	share int64 // the most steps that it may take
	// decides lists the variables of the form whose existence the method settles.
	decides []int
	// rival marks a method that is worth running for a simpler factor when one is known.
	rival bool
}

// Shares of the budget.
const (
	decisionShare = 20_000_000
	patternShare  = 3_000_000
	ansatzShare   = 1_000_000
	rivalShare    = 30_000 // for a method that can only make the answer simpler
)

// methods returns the table for one order and effort, the cheapest first.
func methods(order int, effort Effort) []method {
	switch {
	case order == 1 && effort == Classical:
		return []method{
			{run: clearedFactor, share: patternShare},
			{run: separableFactor, share: patternShare},
			{run: onForms(oneVariablePattern), share: patternShare},
			{run: onForms(productPattern), share: patternShare},
			{run: affineFactor, share: patternShare},
			{run: onForms(compositePattern), share: patternShare},
		}
	case order == 1:
		return []method{
			{run: riccatiFactor, share: patternShare},
			{run: centred(prelleSinger), share: patternShare},
		}
	case order == 2 && effort == Classical:
		return []method{
			{run: slopeFactor, share: decisionShare, decides: []int{atX, atP}},
			{run: clearedFactor, share: patternShare, rival: true},
			{run: pointFactor(linear.Elementary), share: decisionShare, decides: []int{atX, atY}, rival: true},
			{run: swappedSlopeFactor, share: decisionShare, decides: []int{atY, atP}, rival: true},
			{run: missingY(Classical), share: decisionShare, rival: true},
			{run: missingX(Classical), share: decisionShare, rival: true},
			{run: swappedPointFactor(linear.Elementary), share: patternShare},
		}
	case order == 2:
		return []method{
			{run: centred(polynomialFactor(2)), share: ansatzShare},
			{run: centred(polynomialFactor(4)), share: ansatzShare},
			{run: pointFactor(anySolutions), share: decisionShare},
			{run: swappedPointFactor(anySolutions), share: patternShare},
			{run: missingY(Ansatz), share: patternShare},
			{run: missingX(Ansatz), share: patternShare},
			{run: centred(darbouxFactors), share: patternShare},
		}
	case effort == Classical:
		return []method{
			{run: clearedFactor, share: patternShare},
			{run: adjointFactor(linear.Elementary), share: decisionShare},
			{run: missingY(Classical), share: decisionShare},
			{run: missingX(Classical), share: decisionShare},
		}
	}
	return []method{
		{run: centred(pairFactors), share: patternShare},
		{run: adjointFactor(anySolutions), share: patternShare},
		{run: missingY(Ansatz), share: patternShare},
		{run: missingX(Ansatz), share: patternShare},
		{run: centred(darbouxFactors), share: patternShare},
	}
}

// firstSuccess returns the method that runs a whole table. At first order it
// stops at the first factor, since all others have the same integral.
func firstSuccess(effort Effort) func(*attempt) {
	return func(a *attempt) {
		for _, m := range methods(a.ode.Order, effort) {
			if len(a.found) > 0 && (a.ode.Order == 1 || effort == Ansatz) {
				return
			}
			a.aside(func() { _ = a.k.Share(m.share, func() { m.run(a) }) }) // the next method may do better
		}
	}
}
