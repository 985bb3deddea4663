package kernel

import (
	"strconv"
	"syscall"
)

// watchLauncher returns a channel that is closed when the process that started
// this one has died. Jupyter asks for that by giving an inherited handle to itself.
func watchLauncher(handle string) <-chan struct{} {
	number, err := strconv.ParseUint(handle, 10, 64)
	if err != nil {
		return nil
	}
	orphaned := make(chan struct{})
	go func() {
		event, err := syscall.WaitForSingleObject(syscall.Handle(number), syscall.INFINITE)
		if err == nil && event == syscall.WAIT_OBJECT_0 {
			close(orphaned)
		}
	}()
	return orphaned
}
