package main

import (
	"syscall"
	"time"
)

// relaxTimers lets this process's sleeps run a millisecond late. Go's monitor
// thread otherwise wakes every 70 µs in the first milliseconds of each cell,
// which on a virtual machine takes a tenth of a short cell's round trip.
func relaxTimers() {
	// A build with cgo refuses the call, and is only that much slower.
	_, _, _ = syscall.AllThreadsSyscall(syscall.SYS_PRCTL, syscall.PR_SET_TIMERSLACK, uintptr(time.Millisecond), 0)
}
