// Package zmtp provides the three kinds of ZeroMQ socket that a Jupyter kernel
// binds: [Router], [Publisher] and the heartbeat's [Echo].
//
// It uses zmq4's connections and not its sockets. Those shake hands inside the
// accept loop, trust the length in a frame's header and write to all peers
// under one lock, so that one broken or stalled peer stops or kills the
// process. Here each connection has a reading goroutine behind a guard and a
// writing goroutine behind a bounded queue, for what its socket does not take
// at once. Start at [Port].
package zmtp

import (
	"errors"
	"net"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

// acceptPause is the wait after a failed accept, such as for want of descriptors.
const acceptPause = 50 * time.Millisecond

// A Port accepts connections and serves each in its own goroutine.
type Port struct {
	listener net.Listener

	mu     sync.Mutex
	peers  map[*peer]struct{}
	closed bool
}

// open starts to accept peers. Each is disconnected when serve returns.
func open(listener net.Listener, kind zmq4.SocketType, serve func(*peer)) *Port {
	port := &Port{listener: listener, peers: map[*peer]struct{}{}}
	go func() {
		for {
			conn, err := listener.Accept()
			switch {
			case errors.Is(err, net.ErrClosed):
				return
			case err != nil:
				time.Sleep(acceptPause)
			default:
				go port.attend(conn, kind, serve)
			}
		}
	}()
	return port
}

func (port *Port) attend(conn net.Conn, kind zmq4.SocketType, serve func(*peer)) {
	p, err := shakeHands(conn, kind)
	if err != nil {
		return
	}
	defer p.disconnect()
	if port.add(p) {
		defer port.remove(p)
		serve(p)
	}
}

func (port *Port) add(p *peer) bool {
	port.mu.Lock()
	defer port.mu.Unlock()
	if !port.closed {
		port.peers[p] = struct{}{}
	}
	return !port.closed
}

func (port *Port) remove(p *peer) {
	port.mu.Lock()
	defer port.mu.Unlock()
	delete(port.peers, p)
}

// Close stops accepting, writes out what is queued until the deadline, and
// disconnects all peers.
func (port *Port) Close(deadline time.Time) {
	_ = port.listener.Close()
	port.mu.Lock()
	peers := port.peers
	port.peers, port.closed = nil, true
	port.mu.Unlock()

	var flushing sync.WaitGroup
	for p := range peers {
		flushing.Go(func() { p.flush(deadline) })
	}
	flushing.Wait()
}
