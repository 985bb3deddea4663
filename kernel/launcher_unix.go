//go:build !windows

package kernel

import (
	"os"
	"time"
)

// watchLauncher returns a channel that is closed when the process that started
// this one has died. Jupyter asks for that by giving its pid, but a wrapper may
// stand in between, and an orphan does not always go to pid 1. So the sign is
// any change of parent.
func watchLauncher(pid string) <-chan struct{} {
	if pid == "" {
		return nil
	}
	orphaned, parent := make(chan struct{}), os.Getppid()
	go func() {
		for os.Getppid() == parent {
			time.Sleep(time.Second)
		}
		close(orphaned)
	}()
	return orphaned
}
