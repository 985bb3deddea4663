package kernelspec

import (
	"encoding/json"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func installed(t *testing.T, dataDir, program string) (folder string, s spec) {
	t.Helper()
	folder = must(Install(dataDir, program))
	if err := json.Unmarshal(must(os.ReadFile(filepath.Join(folder, specFile))), &s); err != nil {
		t.Fatal(err)
	}
	return folder, s
}

func TestInstallAndUninstall(t *testing.T) {
	prefix, program := t.TempDir(), must(filepath.Abs("/opt/my tools/odekernel"))
	folder, s := installed(t, PrefixDir(prefix), program)
	if want := filepath.Join(prefix, "share", "jupyter", "kernels", "ode"); folder != want {
		t.Errorf("installed in %s, want %s", folder, want)
	}
	if !slices.Equal(s.Argv, []string{program, "kernel", "-f", "{connection_file}"}) || s.Language != "ode" || s.InterruptMode != "message" {
		t.Errorf("the kernelspec is %+v", s)
	}
	for file, size := range map[string]int{"logo-32x32.png": 32, "logo-64x64.png": 64} {
		logo := must(png.DecodeConfig(strings.NewReader(string(must(os.ReadFile(filepath.Join(folder, file)))))))
		if logo.Width != size || logo.Height != size {
			t.Errorf("%s is %d by %d", file, logo.Width, logo.Height)
		}
	}

	must(Uninstall(PrefixDir(prefix)))
	if left := must(os.ReadDir(filepath.Dir(folder))); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
	if _, err := Uninstall(PrefixDir(prefix)); err == nil {
		t.Error("removing it twice is no error")
	}
}

func TestTemporaryProgramIsKept(t *testing.T) {
	dataDir, program := t.TempDir(), filepath.Join(t.TempDir(), "odekernel")
	for _, content := range []string{"first build", "second build"} {
		if err := os.WriteFile(program, []byte(content), 0o700); err != nil {
			t.Fatal(err)
		}
		folder, s := installed(t, dataDir, program)
		if filepath.Dir(s.Argv[0]) != folder || string(must(os.ReadFile(s.Argv[0]))) != content {
			t.Errorf("the kernelspec starts %s, which is no copy of the %s", s.Argv[0], content)
		}
	}
}

func TestIsTemporary(t *testing.T) {
	for program, want := range map[string]bool{
		"/home/a/go/bin/odekernel":                               false,
		"/home/a/go-builder/odekernel":                           false,
		"/scratch/go-build1234/b001/exe/odekernel":               true,
		"/cache/ab/" + strings.Repeat("ab", 32) + "-d/odekernel": true,
		filepath.Join(os.TempDir(), "odekernel"):                 true,
		filepath.Clean(os.TempDir()) + "-not/odekernel":          false,
	} {
		if got := isTemporary(program); got != want {
			t.Errorf("isTemporary(%s) = %v", program, got)
		}
	}
}

func TestUserDir(t *testing.T) {
	for _, test := range []struct{ system, variable, want string }{
		{"linux", "", "/home/a/.local/share/jupyter"},
		{"linux", "XDG_DATA_HOME", "/set/jupyter"},
		{"darwin", "XDG_DATA_HOME", "/home/a/Library/Jupyter"},
		{"windows", "APPDATA", "/set/jupyter"},
		{"windows", "JUPYTER_DATA_DIR", "/set"},
	} {
		t.Setenv("HOME", "/home/a")
		t.Setenv("USERPROFILE", "/home/a")
		for _, variable := range []string{"XDG_DATA_HOME", "APPDATA", "JUPYTER_DATA_DIR"} {
			t.Setenv(variable, "")
		}
		if test.variable != "" {
			t.Setenv(test.variable, "/set")
		}
		if got := filepath.ToSlash(must(userDir(test.system))); got != test.want {
			t.Errorf("%s with %s: got %s, want %s", test.system, test.variable, got, test.want)
		}
	}
}

func TestEnvironmentDir(t *testing.T) {
	t.Setenv("VIRTUAL_ENV", "")
	t.Setenv("CONDA_PREFIX", "")
	if _, err := EnvironmentDir(); err == nil {
		t.Error("no error without an environment")
	}
	for _, variable := range []string{"CONDA_PREFIX", "VIRTUAL_ENV"} { // the later one wins
		t.Setenv(variable, "/"+variable)
		if got := must(EnvironmentDir()); got != PrefixDir("/"+variable) {
			t.Errorf("with %s: got %s", variable, got)
		}
	}
}
