package kernelspec

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"runtime"
)

// UserDir returns the data directory that every Jupyter of this user reads.
func UserDir() (string, error) { return userDir(runtime.GOOS) }

func userDir(system string) (string, error) {
	if dir := os.Getenv("JUPYTER_DATA_DIR"); dir != "" {
		return dir, nil
	}
	variable, belowHome := "XDG_DATA_HOME", ".local/share/jupyter"
	switch system {
	case "darwin":
		variable, belowHome = "", "Library/Jupyter"
	case "windows":
		variable, belowHome = "APPDATA", ".jupyter/data"
	}
	if base := os.Getenv(variable); base != "" {
		return filepath.Join(base, "jupyter"), nil
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, filepath.FromSlash(belowHome)), err
}

// EnvironmentDir returns the data directory of the active virtual or conda environment.
func EnvironmentDir() (string, error) {
	prefix := cmp.Or(os.Getenv("VIRTUAL_ENV"), os.Getenv("CONDA_PREFIX"))
	if prefix == "" {
		return "", errors.New("no virtual or conda environment is active: activate one, or name its folder with --prefix")
	}
	return PrefixDir(prefix), nil
}

// PrefixDir returns the data directory of an installation prefix such as /usr/local.
func PrefixDir(prefix string) string { return filepath.Join(prefix, "share", "jupyter") }
