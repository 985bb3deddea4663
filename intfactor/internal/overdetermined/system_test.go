package overdetermined

import (
	"slices"
	"testing"

	"odekernel/cas"
	"odekernel/cas/castest"
)

// A part is a coefficient times an unknown, differentiated by the variables that by names.
type part struct {
	coeff   string
	unknown int
	by      string
}

func TestSolutions(t *testing.T) {
	for _, test := range []struct {
		name, vars string
		unknowns   int
		equations  [][]part // they hold for all z
		want       int      // independent solutions
	}{
		{"splitting leaves nothing", "x", 1, [][]part{{{"z", 0, "x"}, {"x*z^2", 0, ""}}}, 0},
		{"common right factor", "x", 1, [][]part{{{"1", 0, "xx"}, {"-1", 0, ""}}, {{"1", 0, "xx"}, {"-3", 0, "x"}, {"2", 0, ""}}}, 1},
		{"coupled", "x", 2, [][]part{{{"z", 0, "x"}, {"1", 1, "x"}, {"-2*x", 0, ""}}}, 2},
		{"incompatible", "xy", 1, [][]part{{{"1", 0, "x"}, {"-y", 0, ""}}, {{"1", 0, "y"}, {"x", 0, ""}}}, 0},
		{"compatible", "xy", 1, [][]part{{{"1", 0, "x"}, {"-y", 0, ""}}, {{"1", 0, "y"}, {"-x", 0, ""}}}, 1},
		{"bilinear functions", "xy", 1, [][]part{{{"z", 0, "xx"}, {"1", 0, "yy"}}}, 4},
	} {
		k := castest.Context()
		var vars []cas.Expr
		for _, name := range test.vars {
			vars = append(vars, cas.Symbol(string(name)))
		}
		s := New(k, test.unknowns, vars...)
		var forms []Form
		for _, parts := range test.equations {
			var sum Form
			for _, p := range parts {
				f := Unknown(p.unknown)
				for _, name := range p.by {
					f = s.Diff(f, cas.Symbol(string(name)))
				}
				sum = s.Sum(sum, s.Scale(f, castest.Parse(k, p.coeff)))
			}
			s.Require(sum, cas.Symbol("z"))
			forms = append(forms, sum)
		}
		solutions := s.Solutions()
		if len(solutions) != test.want || s.Trivial() != (test.want == 0) || len(k.Relations(solutions, vars...)) > 0 {
			t.Errorf("%s: got %v, want %d independent solutions", test.name, solutions, test.want)
		}
		for _, solution := range solutions {
			if slices.ContainsFunc(forms, func(f Form) bool { return !k.IsZero(s.Value(f, solution)) }) {
				t.Errorf("%s: %v is no solution", test.name, solution)
			}
		}
	}
}
