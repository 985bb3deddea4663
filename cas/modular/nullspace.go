package modular

import (
	"slices"

	"odekernel/cas/budget"
)

// Nullspace returns a basis of the vectors v with rows * v = 0, by Gaussian
// elimination. There is one vector for each column that depends on the earlier
// ones, in their order: it ends with a 1 in that column, where the other
// vectors have 0. The rows must be equally long and are left unchanged; without
// any row the result is empty.
func Nullspace(b *budget.Budget, rows [][]uint64) [][]uint64 {
	if len(rows) == 0 {
		return nil
	}
	width := len(rows[0])
	pivots := echelon(b, rows, width)
	var basis [][]uint64
	for free := range width {
		if pivots[free] != nil {
			continue
		}
		v := make([]uint64, width)
		v[free] = 1
		for c := free - 1; c >= 0; c-- {
			if pivots[c] == nil {
				continue
			}
			b.Step(1 + (free-c)/10)
			for j := c + 1; j <= free; j++ {
				if v[j] != 0 {
					v[c] = Sub(v[c], Mul(pivots[c][j], v[j]))
				}
			}
		}
		b.Step(1 + width/8)
		basis = append(basis, v)
	}
	return basis
}

// echelon returns, for each column, the row of an echelon form that begins
// there with a 1, or nil.
func echelon(b *budget.Budget, rows [][]uint64, width int) [][]uint64 {
	pivots := make([][]uint64, width)
	row := make([]uint64, width)
	rank := 0
	for _, given := range rows {
		if rank == width {
			break
		}
		b.Step(1 + width/16)
		copy(row, given)
		for c, lead := range row {
			if lead == 0 {
				continue
			}
			b.Step(1 + (width-c)/10)
			if pivots[c] == nil {
				inverse := Inv(lead)
				for j := c; j < width; j++ {
					row[j] = Mul(row[j], inverse)
				}
				pivots[c] = slices.Clone(row)
				rank++
				break
			}
			tail := row[c:]
			for j, entry := range pivots[c][c:] {
				if entry != 0 {
					tail[j] = Sub(tail[j], Mul(lead, entry))
				}
			}
		}
	}
	return pivots
}
