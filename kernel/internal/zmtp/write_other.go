//go:build !unix

package zmtp

import "net"

// writeAtOnce writes nothing where a socket cannot be written without waiting.
func writeAtOnce(net.Conn, []byte) int { return 0 }
