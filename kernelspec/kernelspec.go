// Package kernelspec writes and removes the kernelspec: the folder that tells
// Jupyter the kernel's name and logo, and how to start it.
//
// Its files are in ode/, which wheels ship too. Start at [Install].
package kernelspec

import (
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
)

// name is what Jupyter calls the kernel.
const name = "ode"

const specFile = "kernel.json"

//go:embed ode
var files embed.FS

type spec struct {
	Argv          []string `json:"argv"`
	DisplayName   string   `json:"display_name"`
	Language      string   `json:"language"`
	InterruptMode string   `json:"interrupt_mode"`
}

func folderIn(dataDir string) (string, error) {
	return filepath.Abs(filepath.Join(dataDir, "kernels", name))
}

// Install writes a kernelspec that starts program into a Jupyter data
// directory, and returns its folder. A program in a temporary place, as under
// go run, is copied into that folder.
func Install(dataDir, program string) (folder string, err error) {
	if folder, err = folderIn(dataDir); err != nil {
		return "", err
	}
	if program, err = filepath.Abs(program); err != nil {
		return "", err
	}
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return "", err
	}
	if isTemporary(program) {
		if program, err = keep(program, folder); err != nil {
			return "", err
		}
	}
	entries, err := files.ReadDir(name)
	if err != nil {
		return "", err
	}
	for _, entry := range entries {
		content, err := contentOf(entry.Name(), program)
		if err != nil {
			return "", err
		}
		if err := replaceFile(filepath.Join(folder, entry.Name()), content, 0o644); err != nil {
			return "", err
		}
	}
	return folder, nil
}

// Uninstall removes the kernelspec from a Jupyter data directory, and returns
// the folder that it had.
func Uninstall(dataDir string) (string, error) {
	folder, err := folderIn(dataDir)
	if err != nil {
		return "", err
	}
	if _, err := os.Stat(filepath.Join(folder, specFile)); errors.Is(err, fs.ErrNotExist) {
		return "", fmt.Errorf("there is no kernelspec in %s", folder)
	}
	return folder, os.RemoveAll(folder)
}

func contentOf(file, program string) ([]byte, error) {
	content, err := files.ReadFile(name + "/" + file)
	if err != nil || file != specFile {
		return content, err
	}
	var s spec
	if err := json.Unmarshal(content, &s); err != nil {
		return nil, err
	}
	s.Argv[0] = program
	content, err = json.MarshalIndent(s, "", "  ")
	return append(content, '\n'), err
}

// isTemporary reports whether program is in the system's temporary folder, or
// where the go command builds or caches what it runs.
func isTemporary(program string) bool {
	if regexp.MustCompile(`/(go-build\d*|[0-9a-f]{64}-d)/`).MatchString(filepath.ToSlash(program)) {
		return true
	}
	within, err := filepath.Rel(resolved(os.TempDir()), resolved(program))
	return err == nil && filepath.IsLocal(within)
}

func resolved(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

// keep copies program into folder and returns the copy's path.
func keep(program, folder string) (string, error) {
	content, err := os.ReadFile(program)
	if err != nil {
		return "", err
	}
	kept := filepath.Join(folder, filepath.Base(program))
	return kept, replaceFile(kept, content, 0o755)
}

// replaceFile writes by renaming, because Jupyter may be reading or running the old file.
func replaceFile(path string, content []byte, mode fs.FileMode) error {
	draft := path + ".new"
	if err := os.WriteFile(draft, content, mode); err != nil {
		return err
	}
	return os.Rename(draft, path)
}
