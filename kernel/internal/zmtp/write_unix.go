//go:build unix

package zmtp

import (
	"net"
	"syscall"
)

// writeAtOnce writes as much as the system takes without waiting, and returns
// how much that is. An error is left for the next ordinary write to meet.
func writeAtOnce(wire net.Conn, data []byte) (written int) {
	socket, ok := wire.(syscall.Conn)
	if !ok {
		return 0
	}
	if raw, err := socket.SyscallConn(); err == nil {
		_ = raw.Write(func(fd uintptr) bool {
			written, _ = syscall.Write(int(fd), data)
			return true
		})
	}
	return max(written, 0)
}
