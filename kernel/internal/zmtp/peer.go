package zmtp

import (
	"fmt"
	"iter"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

const (
	handshakeTime  = 10 * time.Second
	maxQueuedBytes = 32 << 20 // a peer that falls further behind is disconnected
	maxSpareBytes  = 64 << 10 // a larger write buffer is not kept for reuse
)

// A peer is one connection. Sending to it never blocks.
type peer struct {
	wire    net.Conn
	zmq     *zmq4.Conn
	written chan struct{} // closed when the writing goroutine has ended

	mu      sync.Mutex
	wake    sync.Cond
	queued  []byte // whole messages, encoded
	writing bool   // the writing goroutine holds earlier ones
	closing bool
}

// guarded is the connection as zmq4 sees it.
type guarded struct {
	net.Conn
	guard *guard
	queue *[]byte // where writes go once the handshake is over
}

func (c *guarded) Read(p []byte) (int, error) { return c.guard.Read(p) }

func (c *guarded) Write(p []byte) (int, error) {
	if c.queue == nil {
		return c.Conn.Write(p)
	}
	*c.queue = append(*c.queue, p...)
	return len(p), nil
}

// shakeHands makes a peer of wire, or closes it.
func shakeHands(wire net.Conn, kind zmq4.SocketType) (p *peer, err error) {
	defer func() {
		// zmq4 panics on an unknown socket type and on a property that is cut short.
		if r := recover(); r != nil {
			err = fmt.Errorf("zmtp: malformed handshake: %v", r)
		}
		if err != nil {
			_ = wire.Close()
		}
	}()
	p = &peer{wire: wire, written: make(chan struct{})}
	p.wake.L = &p.mu
	conn := &guarded{Conn: wire, guard: newGuard(wire, p.pong)}
	_ = wire.SetDeadline(time.Now().Add(handshakeTime))
	if p.zmq, err = zmq4.Open(conn, null.Security(), kind, nil, true, nil); err != nil {
		return nil, err
	}
	_ = wire.SetDeadline(time.Time{})
	conn.queue = &p.queued
	go p.write()
	return p, nil
}

// messages yields what the peer sends until it leaves or breaks the protocol.
func (p *peer) messages() iter.Seq[[][]byte] {
	return func(yield func([][]byte) bool) {
		for {
			message, err := p.zmq.RecvMsg()
			if err != nil || !yield(message.Frames) {
				return
			}
		}
	}
}

func (p *peer) send(frames [][]byte) {
	p.enqueue(func() error { return p.zmq.SendMsg(zmq4.NewMsgFrom(frames...)) })
}

func (p *peer) pong(context []byte) {
	p.enqueue(func() error { return p.zmq.SendCmd(zmq4.CmdPong, context) })
}

// enqueue lets encode append one whole message to the queue.
func (p *peer) enqueue(encode func() error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closing {
		return
	}
	isIdle := len(p.queued) == 0 && !p.writing
	if len(p.queued) > maxQueuedBytes || encode() != nil {
		p.queued, p.closing = nil, true
		_ = p.wire.Close()
	} else if isIdle && len(p.queued) <= maxSpareBytes {
		// Waking the writing goroutine takes longer than the write.
		p.queued = slices.Delete(p.queued, 0, writeAtOnce(p.wire, p.queued))
	}
	if len(p.queued) > 0 || p.closing {
		p.wake.Signal()
	}
}

// write moves the queue to the wire, with one system call for all that waits.
func (p *peer) write() {
	defer close(p.written)
	defer p.disconnect()
	var batch []byte
	for {
		if cap(batch) > maxSpareBytes {
			batch = nil
		}
		p.mu.Lock()
		for p.writing = false; len(p.queued) == 0 && !p.closing; {
			p.wake.Wait()
		}
		batch, p.queued, p.writing = p.queued, batch[:0], true
		p.mu.Unlock()
		if len(batch) == 0 {
			return
		}
		if _, err := p.wire.Write(batch); err != nil {
			return
		}
	}
}

func (p *peer) stopQueueing() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.closing = true
	p.wake.Signal()
}

// flush disconnects once the queue is written, or at the deadline.
func (p *peer) flush(deadline time.Time) {
	_ = p.wire.SetWriteDeadline(deadline)
	p.stopQueueing()
	<-p.written
}

func (p *peer) disconnect() {
	p.stopQueueing()
	_ = p.wire.Close()
}
