package session

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// oddArguments are values of every kind, most of which suit no given place.
var oddArguments = strings.Split(
	"0; 1; 2; -1; 1/2; x; y; t; a; y'; y''; Pi; I; y(x); u(t); y(0); y'(x); f(x); G(x, y); R(x, y, z); x^2; 1/y; exp(x); sqrt(y); "+
		"y' = y; y'' = 0; y'^2 = x; diff(u(t), t) = 1; y = x; x = 1; x = y; f(x) = x; y(0) = 1; y'(0) = 0; 0 = 0; y(x) = 1; _a = y; "+
		"[]; {}; [[]]; [x]; [x, y]; [1, 0]; [[1, 0], 2]; {y' = y, y(0) = 1}; [y(0) = 1, y'(0) = 1]; [x = _T, y = _T]; [0, _u = x, _v = y']; [x = [], y = none]; "+
		"0..1; x = 0..1; y = 0..1; y' = 0..1; 1 = 0..1; none; sin; x -> x; (x, y) -> [x]; f = sin; 1 + O(x); y = x + O(x^2); evalf(Pi); latex(x); "+
		"all; series; order = 2; order = x; _mu = [x]; _mu = []; _mu = 1; [reducible]; polynom; x$2; x$0; 'x'; D(y); Int(f(x), x); Int(y(x), x)", "; ")

// TestWrongArgumentsAreExplained gives random arguments to every command, and
// to functions and operators. Each must answer or refuse, and never panic.
func TestWrongArgumentsAreExplained(t *testing.T) {
	rounds := 60
	if *slow {
		rounds = 5000
	}
	random := rand.New(rand.NewPCG(1, 2))
	others := []string{"sin", "BesselJ", "hypergeom", "f", "y", "y'", "D", "D[2](G)", "log[2]", "(x -> x)", "d/dx"}
	for _, name := range slices.Concat(commandNames(), others) {
		for range rounds {
			args := make([]string, 1+random.IntN(3))
			for i := range args {
				args[i] = oddArguments[random.IntN(len(oddArguments))]
			}
			if cmd := commandNamed(name); cmd != nil && cmd.takesODE && cmd.least <= len(args) && random.IntN(2) == 0 {
				args[cmd.least-1] = []string{"y' = y", "y'' = y"}[random.IntN(2)]
			}
			cell := name + "(" + strings.Join(args, ", ") + ")"
			if name == "plot" || name == "odeplot" {
				cell = strings.TrimSuffix(cell, ")") + []string{")", ", 7)"}[min(random.IntN(8), 1)] // drawing is slow
			}
			outputs, err := execute(New(), cell)
			switch {
			case err != nil && (err.Name == InternalError || strings.Contains(err.Message, "%!")):
				t.Errorf("%s: %s", cell, err.Message)
			case err == nil && len(outputs) > 0 && outputs[len(outputs)-1].LaTeX != "":
				if _, err := execute(New(), outputs[len(outputs)-1].Plain); err != nil && !strings.Contains(cell, "latex") {
					t.Errorf("%s gives %s, which reads back as: %s", cell, outputs[len(outputs)-1].Plain, err.Message)
				}
			}
		}
	}
}
