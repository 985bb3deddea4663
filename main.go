// Odekernel is a Jupyter kernel that finds integrating factors of ordinary
// differential equations, reduces their order and solves them.
//
// This file holds the command line, and joins package session, which evaluates
// cells, to package kernel, which talks to Jupyter. Run "odekernel help".
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"strings"

	"odekernel/kernel"
	"odekernel/kernelspec"
	"odekernel/session"
)

const version = "0.1.0"

const usage = `odekernel finds integrating factors of ODEs, reduces their order and solves them.

Usage:
  odekernel install [PLACE]      make the kernel known to Jupyter
  odekernel uninstall [PLACE]    undo that
  odekernel eval [--latex] CELL  print the values of a cell
  odekernel run [--latex] FILE   the same for a script; - is standard input
  odekernel kernel -f FILE       serve a connection file; Jupyter does this
  odekernel version
  odekernel help

PLACE is one of:
  --user        for every Jupyter of this user (the default)
  --sys-prefix  in the active virtual or conda environment
  --prefix DIR  in DIR/share/jupyter

Examples:
  odekernel eval "odsolve(y'' + y = 0)"
  odekernel eval "help()"
`

// maxScriptBytes keeps an endless input from filling the memory. The session
// has the real limit, on the decoded text.
const maxScriptBytes = 16 << 20

func main() {
	tuneCollector()
	os.Exit(terminal{os.Stdin, os.Stdout, os.Stderr}.main(os.Args[1:]))
}

// tuneCollector suits the garbage collector to algebra, which makes much
// garbage and keeps little, and makes it work harder as the process nears 1 GiB.
func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(800)
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(640 << 20)
	}
}

// A terminal is the program's standard streams.
type terminal struct {
	in       io.Reader
	out, err io.Writer
}

// A usageError is a wrong command line.
type usageError struct{ error }

func misuse(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// main returns the exit status: 1 for a failure, 2 for a wrong command line.
func (t terminal) main(args []string) int {
	err := t.dispatch(args)
	if errors.Is(err, flag.ErrHelp) {
		_, err = io.WriteString(t.out, usage)
	}
	switch {
	case err == nil:
		return 0
	case errors.As(err, new(usageError)):
		fmt.Fprintf(t.err, "odekernel: %v\nSee \"odekernel help\".\n", err)
		return 2
	case errors.As(err, new(scriptError)):
		fmt.Fprintln(t.err, err)
	default:
		fmt.Fprintln(t.err, "odekernel:", err)
	}
	return 1
}

func (t terminal) dispatch(args []string) error {
	if len(args) == 0 || slices.ContainsFunc(args, func(arg string) bool { return arg == "-h" || arg == "--help" }) {
		return flag.ErrHelp
	}
	switch command, args := args[0], args[1:]; command {
	case "install":
		return t.install(args)
	case "uninstall":
		return t.uninstall(args)
	case "eval":
		return t.eval(args)
	case "run":
		return t.run(args)
	case "kernel":
		return serve(args)
	case "version", "--version":
		_, err := fmt.Fprintln(t.out, "odekernel", version)
		return err
	case "help":
		return flag.ErrHelp
	default:
		return misuse("unknown command %q", command)
	}
}

func (t terminal) install(args []string) error {
	dataDir, err := chooseDataDir(args)
	if err != nil {
		return err
	}
	program, err := os.Executable()
	if err != nil {
		return err
	}
	folder, err := kernelspec.Install(dataDir, program)
	if err == nil {
		fmt.Fprintln(t.out, "Installed the kernelspec in", folder)
	}
	return err
}

func (t terminal) uninstall(args []string) error {
	dataDir, err := chooseDataDir(args)
	if err != nil {
		return err
	}
	folder, err := kernelspec.Uninstall(dataDir)
	if err == nil {
		fmt.Fprintln(t.out, "Removed the kernelspec in", folder)
	}
	return err
}

func chooseDataDir(args []string) (string, error) {
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	user, environment, prefix := flags.Bool("user", false, ""), flags.Bool("sys-prefix", false, ""), flags.String("prefix", "", "")
	switch err := flags.Parse(args); {
	case err != nil:
		return "", usageError{err}
	case flags.NArg() > 0 || flags.NFlag() > 1:
		return "", misuse("give at most one of --user, --sys-prefix and --prefix DIR")
	case *user || flags.NFlag() == 0:
		return kernelspec.UserDir()
	case *environment:
		return kernelspec.EnvironmentDir()
	case *prefix == "":
		return "", misuse("--prefix needs a folder")
	}
	return kernelspec.PrefixDir(*prefix), nil
}

// cutLaTeX takes the one flag of eval and run out of args. Package flag would
// refuse a cell that starts with a minus sign.
func cutLaTeX(args []string) (rest []string, latex bool) {
	rest = slices.DeleteFunc(slices.Clone(args), func(arg string) bool { return arg == "--latex" })
	return rest, len(rest) < len(args)
}

func (t terminal) eval(args []string) error {
	args, latex := cutLaTeX(args)
	if len(args) != 1 {
		return misuse(`eval takes one cell, in double quotes: odekernel eval "odsolve(y' = y)"`)
	}
	return t.execute("", args[0], latex)
}

func (t terminal) run(args []string) error {
	args, latex := cutLaTeX(args)
	if len(args) != 1 {
		return misuse("run takes one file, or - for standard input")
	}
	name, source := "<stdin>", t.in
	if args[0] != "-" {
		file, err := os.Open(args[0])
		if err != nil {
			return err
		}
		defer file.Close()
		name, source = args[0], file
	}
	script, err := io.ReadAll(io.LimitReader(source, maxScriptBytes))
	if err != nil {
		return err
	}
	code, err := session.Decode(script)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return t.execute(name, code, latex)
}

// execute prints a cell's values on standard output, and its remarks on
// standard error. The file name is for errors, and may be empty.
func (t terminal) execute(file, code string, latex bool) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	var unwritten error
	err := session.New().Execute(ctx, code, func(output session.Output) {
		switch output.Role {
		case session.Value:
			text := output.Plain
			if latex && output.LaTeX != "" {
				text = strings.TrimPrefix(strings.Trim(output.LaTeX, "$"), `\displaystyle `)
			}
			if _, err := fmt.Fprintln(t.out, text); err != nil {
				unwritten = err
			}
		case session.Remark:
			fmt.Fprintln(t.err, output.Plain)
		}
	})
	if failure, ok := errors.AsType[*session.Error](err); ok {
		return scriptError{file, failure}
	}
	return errors.Join(err, unwritten)
}

// A scriptError words a failed statement as compilers do, so that editors can find the place.
type scriptError struct {
	file    string
	failure *session.Error
}

func (e scriptError) Error() string {
	text := strings.Join(append([]string{e.failure.Name + ": " + e.failure.Message}, e.failure.Excerpt...), "\n")
	switch {
	case e.file == "":
		return text
	case e.failure.Line == 0:
		return e.file + ": " + text
	}
	return fmt.Sprintf("%s:%d:%d: %s", e.file, e.failure.Line, e.failure.Column, text)
}

// serve ignores other arguments than -f FILE, since front ends may add their own.
func serve(args []string) error {
	at := slices.Index(args, "-f")
	if at < 0 || at == len(args)-1 {
		return misuse("kernel needs -f and a connection file")
	}
	relaxTimers()
	return kernel.Run(args[at+1], kernel.Info{
		Implementation: "odekernel",
		Version:        version,
		Banner:         "odekernel " + version + ": ordinary differential equations. Try odsolve(y'' + y = 0) or help().",
		Language: kernel.Language{
			Name:          "ode",
			Version:       version,
			MIMEType:      "text/x-ode",
			FileExtension: ".ode",
			// Julia's highlighters know # comments and do not take a prime for a quote.
			CodeMirrorMode: "julia",
			PygmentsLexer:  "julia",
		},
	}, notebook{session.New()})
}

// A notebook is a session as package kernel wants it.
type notebook struct{ *session.Session }

func (n notebook) Execute(ctx context.Context, code string, show func(kernel.Output)) error {
	err := n.Session.Execute(ctx, code, func(output session.Output) {
		role := kernel.Display
		switch {
		case output.Role == session.Progress:
			role = kernel.Progress
		case output.Last:
			role = kernel.Result
		}
		show(kernel.Output{Role: role, Data: bundle(output)})
	})
	failure, ok := errors.AsType[*session.Error](err)
	if !ok {
		return err
	}
	const red, reset = "\x1b[31m", "\x1b[0m"
	heading := red + failure.Name + reset + ": " + failure.Message
	return &kernel.Error{Name: failure.Name, Value: failure.Message, Traceback: append([]string{heading}, failure.Excerpt...)}
}

func (n notebook) Inspect(code string, cursor int) (kernel.Bundle, bool) {
	help, found := n.Session.Inspect(code, cursor)
	return bundle(help), found
}

func (notebook) IsComplete(code string) kernel.Completeness {
	switch session.IsComplete(code) {
	case session.Complete:
		return kernel.Complete
	case session.Incomplete:
		return kernel.Incomplete
	default:
		return kernel.Invalid
	}
}

func bundle(o session.Output) kernel.Bundle {
	return kernel.Bundle{Plain: o.Plain, LaTeX: o.LaTeX, Markdown: o.Markdown, SVG: o.SVG, PNG: o.PNG, PDF: o.PDF}
}
