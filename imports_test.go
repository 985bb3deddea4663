package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// layers lists the packages from the bottom up. Each may import only those
// before it. A package that is not listed belongs to its nearest listed parent.
var layers = []string{
	"cas/budget", "cas/modular", "cas/poly", "cas/internal", "cas", "cas/castest", "cas/tidy", "cas/solve", "cas/integrate",
	"intfactor/trace", "intfactor/linear", "intfactor/internal", "intfactor", "intfactor/symmetry", "intfactor/odsolve",
	"display", "display/picture", "session",
}

// islands are the packages that import nothing of ours from outside themselves.
var islands = []string{"kernel", "kernelspec", "session/syntax"}

func layerOf(path string) int {
	for {
		if i := slices.Index(layers, path); i >= 0 {
			return i
		}
		parent := strings.LastIndex(path, "/")
		if parent < 0 {
			return -1
		}
		path = path[:parent]
	}
}

func within(path, root string) bool { return path == root || strings.HasPrefix(path, root+"/") }

func mayImport(importer, imported string) bool {
	if importer == "" {
		return imported == "kernel" || imported == "kernelspec" || imported == "session"
	}
	for _, island := range islands {
		if within(importer, island) {
			return within(imported, island)
		}
	}
	return imported != "cas/castest" && 0 <= layerOf(imported) && layerOf(imported) <= layerOf(importer)
}

func TestImportsPointDown(t *testing.T) {
	listing, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	checked := 0
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		importer := strings.TrimPrefix(strings.TrimPrefix(paths[0], "odekernel"), "/")
		for _, path := range paths[1:] {
			if imported, ours := strings.CutPrefix(path, "odekernel/"); ours {
				if checked++; !mayImport(importer, imported) {
					t.Errorf("%s must not import %s", paths[0], path)
				}
			}
		}
	}
	if checked == 0 {
		t.Error("no imports were listed")
	}
}
