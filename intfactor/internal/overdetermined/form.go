// Package overdetermined solves systems of linear homogeneous differential
// equations that have more equations than unknowns: for several functions of
// one variable, or for one function of two.
//
// Start at [System]. Differential elimination (Janet, Riquier) brings the
// equations to a basis in which no further condition is hidden, and solve.go
// integrates that basis one ordinary equation at a time.
package overdetermined

import (
	"cmp"
	"slices"

	"odekernel/cas"
)

// A jet is one derivative of one unknown.
type jet struct {
	unknown int
	orders  [2]int
}

// derives reports whether j is base or a derivative of it.
func (j jet) derives(base jet) bool {
	return j.unknown == base.unknown && j.orders[0] >= base.orders[0] && j.orders[1] >= base.orders[1]
}

// A ranking is an order of jets that differentiation preserves.
type ranking func(a, b jet) int

// byUnknown eliminates later unknowns, and derivatives by the second variable.
func byUnknown(a, b jet) int {
	return cmp.Or(a.unknown-b.unknown, a.orders[1]-b.orders[1], a.orders[0]-b.orders[0])
}

// byOrder eliminates high derivatives, which keeps the coefficients small.
func byOrder(a, b jet) int {
	return cmp.Or(a.orders[0]+a.orders[1]-b.orders[0]-b.orders[1], byUnknown(a, b))
}

type term struct {
	jet
	coeff cas.Expr
}

// A Form is a linear combination of derivatives of the unknowns. Nil is zero.
type Form []term

// Unknown returns the i-th unknown itself.
func Unknown(i int) Form { return Form{{jet{unknown: i}, cas.Int(1)}} }

// Map applies f to every coefficient.
func (f Form) Map(fn func(cas.Expr) cas.Expr) Form {
	mapped := make(Form, 0, len(f))
	for _, t := range f {
		if c := fn(t.coeff); !c.IsZero() {
			mapped = append(mapped, term{t.jet, c})
		}
	}
	return mapped
}

func (f Form) size() int {
	size := 0
	for _, t := range f {
		size += t.coeff.Size()
	}
	return size
}

// Scale returns c*f.
func (s *System) Scale(f Form, c cas.Expr) Form {
	return f.Map(func(e cas.Expr) cas.Expr { return s.k.Mul(e, c) })
}

// Sum returns the sum of the forms, with the highest jet first.
func (s *System) Sum(forms ...Form) Form {
	terms := slices.Concat(forms...)
	s.k.Step(len(terms) + 1)
	slices.SortStableFunc(terms, func(a, b term) int { return s.rank(b.jet, a.jet) })
	var sum Form
	for len(terms) > 0 {
		t := terms[0]
		for terms = terms[1:]; len(terms) > 0 && terms[0].jet == t.jet; terms = terms[1:] {
			t.coeff = s.k.Add(t.coeff, terms[0].coeff)
		}
		if !t.coeff.IsZero() {
			sum = append(sum, t)
		}
	}
	return sum
}

// Diff returns the derivative of f by any variable v.
func (s *System) Diff(f Form, v cas.Expr) Form {
	ofCoeffs := f.Map(func(e cas.Expr) cas.Expr { return s.k.Diff(e, v) })
	i := slices.IndexFunc(s.vars, v.Equal)
	if i < 0 {
		return ofCoeffs
	}
	ofJets := slices.Clone(f)
	for j := range ofJets {
		ofJets[j].orders[i]++
	}
	return s.Sum(ofJets, ofCoeffs)
}

// Value returns f with the given functions for the unknowns.
func (s *System) Value(f Form, unknowns []cas.Expr) cas.Expr {
	terms := make([]cas.Expr, len(f))
	for i, t := range f {
		derivative := unknowns[t.unknown]
		for j, v := range s.vars {
			for range t.orders[j] {
				derivative = s.k.Diff(derivative, v)
			}
		}
		terms[i] = s.k.Mul(t.coeff, derivative)
	}
	return s.k.Add(terms...)
}

// split returns the coefficients of f as a function of vs.
func (s *System) split(f Form, vs []cas.Expr) []Form {
	k := s.k
	// With a name for each jet, one expression brings all terms over one denominator.
	names, terms := make([]cas.Expr, len(f)), make([]cas.Expr, len(f))
	for i, t := range f {
		names[i] = k.Function("_jet", cas.Int(i))
		terms[i] = k.Mul(t.coeff, names[i])
	}
	_, coeffs := k.Collect(k.Simplify(k.SeparateAngles(k.Add(terms...), vs...)).Num(), vs...)
	parts := make([]Form, len(coeffs))
	for i, c := range coeffs {
		for j, t := range f {
			if line, _ := k.Coeffs(c, names[j]); line.Degree() == 1 {
				parts[i] = append(parts[i], term{t.jet, line[1]})
			}
		}
	}
	return parts
}
