package symmetry

// Here xi and eta are sums of m(x,y)*x^i*y^j with constant coefficients, for a
// few multipliers m. The determining equation is evaluated at random points
// modulo a prime, by Leibniz's rule, so that only the monomials which take part
// in a solution are ever treated symbolically.

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/modular"
)

const (
	polynomialDegree = 3 // of xi and eta, above that of their denominator
	functionDegree   = 2 // of the polynomial beside a function
	mostPoleDegree   = 4 // of the denominator
	mostFunctions    = 8
)

// A block is a multiplier times all monomials up to a degree.
type block struct {
	multiplier cas.Expr
	degree     int
}

func polynomial(d *determining) []Generator {
	return d.solveAnsatz(block{cas.Int(1), polynomialDegree})
}

// rational puts the poles of the equation into the denominator.
func rational(d *determining) []Generator {
	den, degree := cas.Int(1), 0
	poles := slices.SortedStableFunc(slices.Values(d.poles), func(a, b cas.Expr) int { return a.Size() - b.Size() })
	for _, pole := range poles {
		if more := d.degree(pole); degree+more <= mostPoleDegree {
			den, degree = d.k.Mul(den, pole), degree+more
		}
	}
	if degree == 0 {
		return nil
	}
	return d.solveAnsatz(block{d.k.Inv(den), polynomialDegree + degree})
}

// degree returns the total degree of a polynomial in the atoms that hold x or y.
func (d *determining) degree(p cas.Expr) (degree int) {
	monomials, _ := d.k.Collect(p, d.ode.X, d.ode.Y)
	for _, monomial := range monomials {
		_, factors := d.k.Factors(monomial)
		total := 0
		for _, f := range factors {
			total += f.Exp
		}
		degree = max(degree, total)
	}
	return degree
}

// withFunctionsOfEquation takes as multipliers the functions of x and y that
// the equation holds, and their reciprocals, each beside a polynomial.
func withFunctionsOfEquation(d *determining) (found []Generator) {
	functions := d.functions()
	for _, f := range functions[:min(len(functions), mostFunctions)] {
		blocks := []block{{cas.Int(1), functionDegree}, {f, functionDegree}}
		if a, _ := f.Atom(); a.Index() == 0 {
			blocks = append(blocks, block{d.k.Inv(f), functionDegree})
		} else {
			blocks[1] = block{d.k.Inv(f), functionDegree + 1}
		}
		found = append(found, d.solveAnsatz(blocks...)...)
	}
	return found
}

// functions lists the functions of x and y in Phi, the simplest first.
func (d *determining) functions() (functions []cas.Expr) {
	for _, a := range d.ode.Phi.Atoms() {
		if a.Kind() != cas.KindName && !a.Is("signum") && d.isOfPlane(a.Expr()) {
			functions = append(functions, a.Expr())
		}
	}
	slices.SortStableFunc(functions, func(a, b cas.Expr) int { return a.Size() - b.Size() })
	return functions
}

// An unknown is the coefficient of one monomial of one block in one component.
type unknown struct{ component, block, i, j int }

func (d *determining) solveAnsatz(blocks ...block) []Generator {
	k := d.k
	var unknowns []unknown
	tables := make([][][]cas.Expr, len(blocks))
	for b, block := range blocks {
		tables[b] = d.partials(block.multiplier)
		for degree := range block.degree + 1 {
			for j := range degree + 1 {
				unknowns = append(unknowns, unknown{ofXi, b, degree - j, j}, unknown{ofEta, b, degree - j, j})
			}
		}
	}
	function := func(u unknown) cas.Expr {
		return k.Mul(k.PowInt(d.ode.X, u.i), k.PowInt(d.ode.Y, u.j), blocks[u.block].multiplier)
	}
	var found []Generator
	for _, coeffs := range k.SolveAnsatz(cas.Ansatz{
		Unknowns: len(unknowns),
		Vars:     d.ode.Variables(),
		Rows:     func(s *cas.Sample) ([][]uint64, bool) { return d.row(s, tables, unknowns) },
		Column:   func(j int) []cas.Expr { return []cas.Expr{d.apply(unknowns[j].component, function(unknowns[j]))} },
	}) {
		var parts [2][]cas.Expr
		for j, c := range coeffs {
			if u := unknowns[j]; !c.IsZero() {
				parts[u.component] = append(parts[u.component], k.Mul(c, function(u)))
			}
		}
		found = append(found, Generator{k.Add(parts[ofXi]...), k.Add(parts[ofEta]...)})
	}
	return found
}

// row evaluates the determining equation for each unknown at a point.
func (d *determining) row(s *cas.Sample, multipliers [][][]cas.Expr, unknowns []unknown) ([][]uint64, bool) {
	ok := true
	value := func(e cas.Expr) uint64 {
		v, has := s.Value(e)
		ok = ok && has
		return v
	}
	coeffs := make([]uint64, len(d.terms))
	for i, t := range d.terms {
		if coeffs[i] = value(t.coeff); !ok {
			return nil, false
		}
	}
	// operators[block][component] acts on the monomial as the equation does on its product with the multiplier.
	width := d.ode.Order + 1
	operators := make([][2][]uint64, len(multipliers))
	for m, table := range multipliers {
		operators[m] = [2][]uint64{make([]uint64, width*width), make([]uint64, width*width)}
		for a := range table {
			for b, derivative := range table[a] {
				at := value(derivative)
				for i, t := range d.terms {
					if at != 0 && t.byX >= a && t.byY >= b {
						entry := &operators[m][t.component][(t.byX-a)*width+t.byY-b]
						*entry = modular.Add(*entry, modular.Mul(modular.Mul(coeffs[i], at), binomial(t.byX, a)*binomial(t.byY, b)))
					}
				}
			}
		}
	}
	ofX, ofY := powerDerivatives(value(d.ode.X), width), powerDerivatives(value(d.ode.Y), width)
	d.k.Step(len(unknowns) * width)
	row := make([]uint64, len(unknowns))
	for j, u := range unknowns {
		for at, c := range operators[u.block][u.component] {
			if c != 0 {
				row[j] = modular.Add(row[j], modular.Mul(c, modular.Mul(ofX[u.i*width+at/width], ofY[u.j*width+at%width])))
			}
		}
	}
	return [][]uint64{row}, ok
}

// powerDerivatives returns the a-th derivative of t^i at the index i*width + a.
func powerDerivatives(t uint64, width int) []uint64 {
	table := make([]uint64, (polynomialDegree+mostPoleDegree+1)*width)
	table[0] = 1
	for at := width; at < len(table); at++ {
		if at%width == 0 {
			table[at] = modular.Mul(table[at-width], t)
		} else {
			table[at] = modular.Mul(table[at-width-1], uint64(at/width))
		}
	}
	return table
}

// binomial returns n choose m.
func binomial(n, m int) uint64 {
	c := uint64(1)
	for i := range uint64(m) {
		c = c * (uint64(n) - i) / (i + 1)
	}
	return c
}
