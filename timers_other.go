//go:build !linux

package main

// relaxTimers has nothing to adjust outside Linux.
func relaxTimers() {}
