package overdetermined

import (
	"slices"

	"odekernel/cas"
	"odekernel/cas/integrate"
	"odekernel/intfactor/linear"
)

// Solutions returns independent solutions, each with a value for every unknown.
// They are those that come in closed form, and need not be all.
func (s *System) Solutions() [][]cas.Expr {
	if s.Trivial() {
		return nil
	}
	if len(s.vars) == 2 {
		return s.triangular().solveInTwo()
	}
	return s.triangular().solveInOne()
}

// solveInOne solves a triangular system, in which each unknown obeys at most
// one ordinary equation, whose right side holds the earlier unknowns.
func (s *System) solveInOne() [][]cas.Expr {
	var solutions [][]cas.Expr
	for unknown := range s.unknowns {
		own := []cas.Expr{cas.Int(1)}
		if i := slices.IndexFunc(s.basis, func(r *rule) bool { return r.leader().unknown == unknown }); i >= 0 {
			form := s.basis[i].form
			eq := s.ordinary(form)
			own = s.homogeneous(eq)
			solutions = slices.DeleteFunc(solutions, func(solution []cas.Expr) bool {
				var ok bool
				eq.RHS = s.Value(form, solution).Neg()
				solution[unknown], ok = s.particular(eq, own)
				return !ok
			})
		}
		for _, value := range own {
			solution := make([]cas.Expr, s.unknowns)
			solution[unknown] = value
			solutions = append(solutions, solution)
		}
	}
	return solutions
}

// ordinary returns the part of f in its leading unknown, as an equation in the first variable.
func (s *System) ordinary(f Form) linear.Equation {
	eq := linear.Equation{X: s.vars[0], Coeffs: make([]cas.Expr, f[0].orders[0]+1)}
	for _, t := range f {
		if t.unknown == f[0].unknown {
			eq.Coeffs[t.orders[0]] = t.coeff
		}
	}
	return eq
}

func (s *System) homogeneous(eq linear.Equation) []cas.Expr {
	switch len(eq.Coeffs) {
	case 1:
		return nil
	case 2:
		return []cas.Expr{integrate.Exp(s.k, eq.Coeffs[0].Neg(), eq.X)}
	}
	return linear.Elementary(s.k, eq)
}

// particular solves the monic equation eq, given solutions of its homogeneous part.
func (s *System) particular(eq linear.Equation, own []cas.Expr) (cas.Expr, bool) {
	k := s.k
	switch {
	case len(eq.Coeffs) == 1 || eq.RHS.IsZero():
		return eq.RHS, true
	case len(eq.Coeffs) == 2:
		return k.Mul(own[0], integrate.Integrate(k, k.Div(eq.RHS, own[0]), eq.X)), true
	}
	solution, ok := linear.Solve(k, eq)
	return solution.Particular, ok
}

// solveInTwo solves for one function of u and v. If the lowest equation is an
// ordinary one in u with solutions f_i, the function is the sum of c_i(v)*f_i,
// and the other equations become a system for the c_i. If there is no such
// equation, the solutions that depend on one variable alone are sought.
func (s *System) solveInTwo() [][]cas.Expr {
	if len(s.basis) > 0 && s.basis[0].leader().orders[1] == 0 {
		return s.separate(s.homogeneous(s.ordinary(s.basis[0].form)), 1)
	}
	one := []cas.Expr{cas.Int(1)}
	return append(s.separate(one, 1), s.separate(one, 0)...)
}

// separate returns the solutions that are sums of the given functions with
// coefficients in the i-th variable alone.
func (s *System) separate(functions []cas.Expr, i int) [][]cas.Expr {
	inner := New(s.k, len(functions), s.vars[i])
	var sum Form
	for j, f := range functions {
		sum = inner.Sum(sum, inner.Scale(Unknown(j), f))
	}
	for _, r := range s.basis {
		var image Form
		for _, t := range r.form {
			derivative := sum
			for j, v := range s.vars {
				for range t.orders[j] {
					derivative = inner.Diff(derivative, v)
				}
			}
			image = inner.Sum(image, inner.Scale(derivative, t.coeff))
		}
		inner.Require(image, s.vars[1-i])
	}
	var solutions [][]cas.Expr
	for _, coeffs := range inner.Solutions() {
		solutions = append(solutions, []cas.Expr{inner.Value(sum, coeffs)})
	}
	return solutions
}
