package main

import (
	"cmp"
	"encoding/csv"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"odekernel/kernel"
	"odekernel/session"
)

func call(stdin string, args ...string) (status int, stdout, stderr string) {
	var out, err strings.Builder
	status = terminal{strings.NewReader(stdin), &out, &err}.main(args)
	return status, out.String(), err.String()
}

func TestCommandLine(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("bad.ode", []byte("a := 2;\r\nb := 1 + );\r\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct {
		args   []string
		stdin  string
		status int
		stdout string
		stderr string // a regular expression
	}{
		{args: nil, stdout: usage},
		{args: []string{"help"}, stdout: usage},
		{args: []string{"install", "--help"}, stdout: usage},
		{args: []string{"version"}, stdout: "odekernel " + version + "\n"},
		{args: []string{"eval", "a := 2: a^3; a*x"}, stdout: "8\n2*x\n"},
		{args: []string{"eval", "-x"}, stdout: "-x\n"},
		{args: []string{"eval", "--latex", "1/2"}, stdout: `\frac{1}{2}` + "\n"},
		{args: []string{"eval", "intfactor(y'' = 6*y^2 + x)"}, stdout: "none\n", stderr: "factor"},
		{args: []string{"eval", "x; 1/0"}, status: 1, stdout: "x\n", stderr: `division by zero(?s:.*)\^`},
		{args: []string{"run", "-"}, stdin: "\ufeffa := 2:\r\na^3\r\n", stdout: "8\n"},
		{args: []string{"run", "-"}, stdin: "\xff\xfe2\x00^\x003\x00", stdout: "8\n"},
		{args: []string{"run", "-"}, stdin: "\n1/0", status: 1, stderr: `^<stdin>:2:\d+: `},
		{args: []string{"run", "-"}, stdin: strings.Repeat(" ", maxScriptBytes) + "x", status: 1, stderr: "limit"},
		{args: []string{"run", "bad.ode"}, status: 1, stderr: `^bad.ode:2:10: .*\n.*b := 1 \+ \);\n.*\^`},
		{args: []string{"run", "missing.ode"}, status: 1, stderr: "missing.ode"},
		{args: []string{"kernel", "--extra", "-f", "bad.ode", "more"}, status: 1, stderr: "connection file bad.ode"},
		{args: []string{"uninstall", "--prefix", "."}, status: 1, stderr: "there is no kernelspec in"},

		{args: []string{"solve"}, status: 2, stderr: `unknown command "solve"`},
		{args: []string{"eval", "y", "=", "x"}, status: 2, stderr: "in double quotes"},
		{args: []string{"run"}, status: 2, stderr: "one file"},
		{args: []string{"kernel", "-f"}, status: 2, stderr: "connection file"},
		{args: []string{"install", "--user", "--sys-prefix"}, status: 2, stderr: "at most one"},
		{args: []string{"install", "--prefix="}, status: 2, stderr: "needs a folder"},
		{args: []string{"install", "--system"}, status: 2, stderr: "-system"},
	} {
		status, stdout, stderr := call(test.stdin, test.args...)
		if status != test.status || stdout != test.stdout || !regexp.MustCompile(cmp.Or(test.stderr, "^$")).MatchString(stderr) {
			t.Errorf("%q: status %d, stdout %q, stderr %q;\nwant %d, %q, %q", test.args, status, stdout, stderr, test.status, test.stdout, test.stderr)
		}
	}
}

func TestInstallPlaces(t *testing.T) {
	root := t.TempDir()
	t.Setenv("JUPYTER_DATA_DIR", filepath.Join(root, "user"))
	t.Setenv("VIRTUAL_ENV", filepath.Join(root, "venv"))
	for _, test := range []struct {
		place   []string
		dataDir string
	}{
		{nil, "user"},
		{[]string{"--user"}, "user"},
		{[]string{"--sys-prefix"}, "venv/share/jupyter"},
		{[]string{"--prefix", root}, "share/jupyter"},
	} {
		for _, command := range []string{"install", "uninstall"} {
			status, _, stderr := call("", append([]string{command}, test.place...)...)
			_, err := os.Stat(filepath.Join(root, test.dataDir, "kernels/ode/kernel.json"))
			if status != 0 || (err == nil) != (command == "install") {
				t.Errorf("%s %q: status %d, stderr %q, kernel.json: %v", command, test.place, status, stderr, err)
			}
		}
	}
}

func TestNotebookGetsOneResultAndWholeErrors(t *testing.T) {
	n := notebook{session.New()}
	var roles []kernel.Role
	record := func(output kernel.Output) { roles = append(roles, output.Role) }
	if err := n.Execute(t.Context(), "x; y: z", record); err != nil || !slices.Equal(roles, []kernel.Role{kernel.Display, kernel.Result}) {
		t.Errorf("the roles are %v, and the error is %v", roles, err)
	}
	failure, ok := n.Execute(t.Context(), "1 + 1/0", record).(*kernel.Error) //nolint:errorlint // it must not be wrapped
	if !ok || !regexp.MustCompile(`division by zero.*\n.*1 \+ 1/0\n.*\^`).MatchString(strings.Join(failure.Traceback, "\n")) {
		t.Errorf("the error is %#v", failure)
	}
}

// BenchmarkEquations times whole cells, from text to LaTeX, on the paper's 28
// equations and on the column "ode" of the TSV file that the variable EQUATIONS
// names. One operation is a whole table.
func BenchmarkEquations(b *testing.B) {
	tuneCollector()
	for _, command := range []string{"intfactor", "odsolve"} {
		for _, path := range []string{"e2e/paper.tsv", cmp.Or(os.Getenv("EQUATIONS"), "e2e/textbook.tsv")} {
			b.Run(command+"/"+filepath.Base(path), func(b *testing.B) { timeCommand(b, command, readEquations(b, path)) })
		}
	}
}

func timeCommand(b *testing.B, command string, equations []string) {
	s, times := session.New(), make([]time.Duration, len(equations))
	for b.Loop() {
		for i, equation := range equations {
			start := time.Now()
			if err := s.Execute(b.Context(), command+"("+equation+")", func(session.Output) {}); err != nil {
				b.Errorf("%s: %v", equation, err)
			}
			times[i] += time.Since(start)
		}
	}
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2].Seconds()*1000/float64(b.N), "median-ms")
	b.ReportMetric(times[len(times)-1].Seconds()*1000/float64(b.N), "slowest-ms")
}

func readEquations(b *testing.B, path string) (equations []string) {
	b.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	table := csv.NewReader(strings.NewReader(strings.TrimPrefix(string(text), "\ufeff")))
	table.Comma, table.LazyQuotes = '\t', true
	rows, err := table.ReadAll()
	if err != nil {
		b.Fatalf("%s: %v", path, err)
	}
	if len(rows) < 2 || !slices.Contains(rows[0], "ode") {
		b.Fatalf("%s needs a heading with a column \"ode\", and at least one row", path)
	}
	for _, row := range rows[1:] {
		equations = append(equations, row[slices.Index(rows[0], "ode")])
	}
	return equations
}
