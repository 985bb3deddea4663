package linear

import (
	"slices"

	"odekernel/cas"
)

// By Abel's formula the Wronskian is a constant times exp(-Int(a[n - 1])). For
// the values of the parameters at which that constant vanishes, the basis
// collapses: sin(w*x) and cos(w*x) do at w = 0.

// degeneracy returns the constant, or 1 if it holds no parameter or takes long to find.
func (op operator) degeneracy(s system) cas.Expr {
	isParametric := func(y cas.Expr) bool {
		return slices.ContainsFunc(y.Symbols(), func(v cas.Expr) bool { return !v.Equal(op.x) })
	}
	constant := s.degeneracy
	if constant.IsZero() && op.order() > 1 && slices.ContainsFunc(s.basis, isParametric) {
		if op.k.Share(quadratureShare, func() { constant, _ = op.k.Separate(op.wronskian(s.basis), op.x) }) != nil {
			return one
		}
	}
	if !isParametric(constant) {
		return one
	}
	return constant
}

// wronskian expands the determinant by its last row, from the minors of the rows
// above. These are indexed by their sets of columns, and no division is needed.
func (op operator) wronskian(basis []cas.Expr) cas.Expr {
	k, minors := op.k, map[uint64]cas.Expr{}
	jets := make([][]cas.Expr, len(basis))
	for j, y := range basis {
		jets[j] = op.derivatives(y, len(basis)-1)
	}
	var minor func(size int, columns uint64) cas.Expr
	minor = func(size int, columns uint64) cas.Expr {
		if size == 0 {
			return one
		}
		sum, known := minors[columns]
		if !known {
			k.Step(len(basis))
			for j := range basis {
				if bit := uint64(1) << j; columns&bit != 0 {
					sum = k.Sub(k.Mul(jets[j][size-1], minor(size-1, columns&^bit)), sum)
				}
			}
			minors[columns] = sum
		}
		return sum
	}
	return k.Simplify(minor(len(basis), 1<<len(basis)-1))
}
