package cas

import (
	"slices"
)

// echelon returns the non-zero rows of the reduced echelon form, with the
// column of each one's pivot. It works in place. Of the entries that could be
// the pivot it takes the smallest, which keeps the others small.
func (k *Context) echelon(rows [][]Expr, width int) (reduced [][]Expr, pivots []int) {
	for j := 0; j < width && len(pivots) < len(rows); j++ {
		rank, best := len(pivots), -1
		k.Step(len(rows))
		for i := rank; i < len(rows); i++ {
			if k.IsZero(rows[i][j]) {
				rows[i][j] = Expr{}
			} else if best < 0 || rows[i][j].Size() < rows[best][j].Size() {
				best = i
			}
		}
		if best < 0 {
			continue
		}
		rows[rank], rows[best] = rows[best], rows[rank]
		row, pivot := rows[rank], rows[rank][j]
		row[j] = one
		for c := j + 1; c < width; c++ {
			if !row[c].IsZero() {
				row[c] = k.Div(row[c], pivot)
			}
		}
		for i, other := range rows {
			if i == rank || other[j].IsZero() {
				continue
			}
			factor := other[j].Neg()
			other[j] = Expr{}
			for c := j + 1; c < width; c++ {
				other[c] = k.Add(other[c], k.mul(factor, row[c]))
			}
		}
		pivots = append(pivots, j)
	}
	return rows[:len(pivots)], pivots
}

func column(rows [][]Expr, j int) []Expr {
	entries := make([]Expr, len(rows))
	for i, row := range rows {
		entries[i] = row[j]
	}
	return entries
}

// Nullspace returns a basis of the vectors that all rows annihilate. Each has
// a last non-zero entry of 1, where the others have 0.
func (k *Context) Nullspace(rows [][]Expr) [][]Expr {
	if len(rows) == 0 {
		return nil
	}
	copied := make([][]Expr, len(rows))
	for i, row := range rows {
		copied[i] = slices.Clone(row)
	}
	return k.nullspace(copied, len(rows[0]))
}

func (k *Context) nullspace(rows [][]Expr, width int) [][]Expr {
	rows, pivots := k.echelon(rows, width)
	var basis [][]Expr
	for j := range width {
		if slices.Contains(pivots, j) {
			continue
		}
		vector := make([]Expr, width)
		vector[j] = one
		for i, pivot := range pivots {
			vector[pivot] = rows[i][j].Neg()
		}
		basis = append(basis, vector)
	}
	return basis
}

// SolveLinear returns a solution of rows*x = rhs, with 0 for each free unknown.
func (k *Context) SolveLinear(rows [][]Expr, rhs []Expr) ([]Expr, bool) {
	if len(rows) == 0 {
		return nil, true
	}
	width := len(rows[0])
	augmented := make([][]Expr, len(rows))
	for i, row := range rows {
		augmented[i] = append(slices.Clone(row), rhs[i].Neg())
	}
	basis := k.nullspace(augmented, width+1)
	if len(basis) == 0 || basis[len(basis)-1][width].IsZero() {
		return nil, false
	}
	return basis[len(basis)-1][:width], true
}
