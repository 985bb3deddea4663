package cas

import (
	"slices"

	"odekernel/cas/modular"
	"odekernel/cas/poly"
)

// An ansatz asks for constants c with sum c[j]*column[j] = 0 identically.
// Values at random points modulo a prime tell whether there are any and which
// columns take part; only those few columns are then treated exactly.

const (
	ansatzSeeds    = 12  // choices of the constants, in search of one where their roots exist
	ansatzAttempts = 200 // moves of the point, in search of the next one where all roots exist
	spareRows      = 2   // points beyond the number of unknowns
)

// Relations returns a basis of the vectors c, free of vs, such that the sum
// over j of c[j]*columns[j][i] is 0 for every i. Each has a last non-zero entry
// of 1, where the others have 0.
func (k *Context) Relations(columns [][]Expr, vs ...Expr) [][]Expr {
	if len(columns) == 0 {
		return nil
	}
	height := len(columns[0])
	entries := k.Independent(slices.Concat(columns...)...)
	return k.SolveAnsatz(Ansatz{
		Unknowns: len(columns),
		Vars:     vs,
		Rows: func(s *Sample) ([][]uint64, bool) {
			rows := make([][]uint64, height)
			for i := range rows {
				rows[i] = make([]uint64, len(columns))
				for j := range columns {
					var ok bool
					if rows[i][j], ok = s.Value(entries[j*height+i]); !ok {
						return nil, false
					}
				}
			}
			return rows, true
		},
		Column: func(j int) []Expr { return entries[j*height : (j+1)*height] },
	})
}

// An Ansatz is the problem of [Context.Relations] for a caller who can
// evaluate the columns at a point faster than it can form them.
type Ansatz struct {
	Unknowns int
	Vars     []Expr
	// Rows returns the values of the equations at a point, one entry per unknown.
	Rows func(*Sample) ([][]uint64, bool)
	// Column returns the exact coefficients of one unknown, one per equation.
	Column func(j int) []Expr
}

// SolveAnsatz returns the solutions as [Context.Relations] does.
func (k *Context) SolveAnsatz(a Ansatz) [][]Expr {
	formed := make([][]Expr, a.Unknowns)
	var basis [][]Expr
	for _, image := range k.modularSolutions(a) {
		var support []int
		var columns [][]Expr
		var residues []uint64
		for j, c := range image {
			if c != 0 {
				if formed[j] == nil {
					formed[j] = a.Column(j)
				}
				support, columns, residues = append(support, j), append(columns, formed[j]), append(residues, c)
			}
		}
		if coeffs, ok := k.exactSolution(columns, residues, a.Vars); ok {
			vector := make([]Expr, a.Unknowns)
			for i, j := range support {
				vector[j] = coeffs[i]
			}
			basis = append(basis, vector)
		}
	}
	return basis
}

func (k *Context) modularSolutions(a Ansatz) [][]uint64 {
	for seed := range uint64(ansatzSeeds) {
		s := k.Sample(seed, a.Vars...)
		system := newRowSpace(k, a.Unknowns)
		// A point that adds nothing to the rank shows, almost surely, that no other will.
		for idle, failures := 0, 0; failures < ansatzAttempts && !s.Stuck(); s.Next() {
			rows, ok := a.Rows(s)
			if !ok {
				failures++
				continue
			}
			failures, idle = 0, idle+1
			for _, row := range rows {
				if system.add(row) {
					idle = 0
				}
			}
			if len(system.rows) == a.Unknowns {
				return nil
			}
			if idle == spareRows {
				return modular.Nullspace(k.Budget, append(system.rows, make([]uint64, a.Unknowns)))
			}
		}
		if !s.Stuck() {
			break
		}
	}
	return nil
}

// A rowSpace is a growing set of independent rows in echelon form.
type rowSpace struct {
	k      *Context
	rows   [][]uint64
	pivots []int
}

func newRowSpace(k *Context, width int) *rowSpace {
	return &rowSpace{k: k, rows: make([][]uint64, 0, width+1)}
}

// add takes over the row, and reports whether it was independent of the others.
func (r *rowSpace) add(row []uint64) bool {
	r.k.Step(1 + len(r.rows)*len(row)/10)
	for i, known := range r.rows {
		if factor := row[r.pivots[i]]; factor != 0 {
			for j := r.pivots[i]; j < len(row); j++ {
				row[j] = modular.Sub(row[j], modular.Mul(factor, known[j]))
			}
		}
	}
	pivot := slices.IndexFunc(row, func(c uint64) bool { return c != 0 })
	if pivot < 0 {
		return false
	}
	inverse := modular.Inv(row[pivot])
	for j := pivot; j < len(row); j++ {
		row[j] = modular.Mul(row[j], inverse)
	}
	r.rows, r.pivots = append(r.rows, row), append(r.pivots, pivot)
	return true
}

// exactSolution returns the one relation between the columns, which has the given residues.
func (k *Context) exactSolution(columns [][]Expr, residues []uint64, vs []Expr) ([]Expr, bool) {
	holds := func(coeffs []Expr) bool {
		for i := range columns[0] {
			if !k.IsZero(k.Dot(coeffs, column(columns, i))) {
				return false
			}
		}
		return true
	}
	if coeffs, ok := smallRationals(residues); ok && holds(coeffs) {
		return coeffs, true
	}
	var rows [][]Expr
	for i := range columns[0] {
		rows = append(rows, k.splitIdentity(k.Independent(column(columns, i)...), vs)...)
	}
	basis := k.nullspace(k.independentRows(rows, len(columns)), len(columns))
	if len(basis) == 0 || !holds(basis[len(basis)-1]) {
		return nil, false
	}
	return basis[len(basis)-1], true
}

// smallRationals lifts residues that are too small as fractions to be so by chance.
func smallRationals(residues []uint64) ([]Expr, bool) {
	coeffs := make([]Expr, len(residues))
	for j, residue := range residues {
		r, ok := modular.Rational(residue)
		if !ok || r.Num().BitLen()+r.Denom().BitLen() > 48 {
			return nil, false
		}
		coeffs[j] = Rat(r)
	}
	return coeffs, true
}

// splitIdentity turns sum c[j]*entries[j] = 0 into one row for each monomial in the atoms that hold vs.
func (k *Context) splitIdentity(entries, vs []Expr) [][]Expr {
	chosen := holding(unite(0, len(entries), func(j int) []*Atom { return entries[j].Atoms() }), vs)
	common := fraction{num: one.num, den: noDenominator()}
	for _, e := range entries {
		if !e.IsZero() {
			_, rest := e.den.partition(chosen)
			common.den, common.atoms = common.den.lcm(rest), mergeAtoms(common.atoms, e.atoms)
		}
	}
	var rows [][]Expr
	place := map[uint64]int{}
	for j, e := range entries {
		if e.IsZero() {
			continue
		}
		free, rest := e.den.partition(chosen)
		cleared := fraction{k.timesExpanded(e.num, common.den.over(rest)), free, common.atoms}
		k.reduce(&cleared)
		for _, g := range k.groupBy(cleared.num, holding(cleared.atoms, vs)) {
			hash := hashTerm(0, poly.Term{Mono: g.mono})
			if _, ok := place[hash]; !ok {
				place[hash], rows = len(rows), append(rows, make([]Expr, len(entries)))
			}
			rows[place[hash]][j] = k.quotient(g.coef, cleared.den, cleared.atoms)
		}
	}
	return rows
}

// independentRows returns the smallest rows that span all of them.
func (k *Context) independentRows(rows [][]Expr, width int) [][]Expr {
	size := func(row []Expr) (total int) {
		for _, e := range row {
			total += e.NumTerms()
		}
		return total
	}
	slices.SortStableFunc(rows, func(a, b []Expr) int { return size(a) - size(b) })
seeds:
	for seed := range uint64(ansatzSeeds) {
		s, space := k.Sample(seed), newRowSpace(k, width)
		var kept [][]Expr
		for _, row := range rows {
			values := make([]uint64, width)
			for j, e := range row {
				var ok bool
				if values[j], ok = s.Value(e); !ok {
					continue seeds
				}
			}
			if space.add(values) {
				kept = append(kept, row)
			}
		}
		return kept
	}
	return rows
}
