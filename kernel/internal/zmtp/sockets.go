package zmtp

import (
	"bytes"
	"net"
	"sync"

	"github.com/go-zeromq/zmq4"
	"github.com/google/uuid"
)

// Echo serves a REP socket that sends each message back to its sender.
func Echo(listener net.Listener) *Port {
	return open(listener, zmq4.Rep, func(p *peer) {
		for frames := range p.messages() {
			p.send(frames)
		}
	})
}

// A Router is a ROUTER socket. Of connections with the same identity, the
// newest gets the replies, so that a client can reconnect while it waits.
type Router struct {
	*Port

	mu     sync.Mutex
	routes map[string]*peer
}

// NewRouter serves a ROUTER socket. It calls receive with each message, from
// the goroutine of the connection that brought it. The first frame is the
// sender's identity.
func NewRouter(listener net.Listener, receive func(from *Router, frames [][]byte)) *Router {
	r := &Router{routes: map[string]*peer{}}
	r.Port = open(listener, zmq4.Router, func(p *peer) {
		identity := p.zmq.Peer.Meta["Identity"]
		if identity == "" {
			identity = "\x00" + uuid.NewString() // ZMTP reserves a leading zero for this
		}
		r.claim(identity, p, true)
		defer r.release(identity, p)
		for frames := range p.messages() {
			r.claim(identity, p, false) // a newer connection may have come and gone
			receive(r, append([][]byte{[]byte(identity)}, frames...))
		}
	})
	return r
}

// Send sends the other frames to the peer whose identity is the first, if it is connected.
func (r *Router) Send(frames [][]byte) {
	r.mu.Lock()
	p := r.routes[string(frames[0])]
	r.mu.Unlock()
	if p != nil {
		p.send(frames[1:])
	}
}

func (r *Router) claim(identity string, p *peer, displace bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if displace || r.routes[identity] == nil {
		r.routes[identity] = p
	}
}

func (r *Router) release(identity string, p *peer) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.routes[identity] == p {
		delete(r.routes, identity)
	}
}

// maxEarlyBytes bounds what is kept for the first subscriber.
const maxEarlyBytes = 1 << 20

// A Publisher is a PUB socket. Every subscriber is sent every message, since a
// SUB socket filters by topic itself.
//
// A kernel that has just started can answer a request before the client's
// subscription has arrived. So what is published before the first subscription
// is kept for it.
type Publisher struct {
	*Port

	mu          sync.Mutex
	subscribers map[*peer]struct{} // nil until the first subscription
	early       [][][]byte
	earlyBytes  int
}

// NewPublisher serves a PUB socket.
func NewPublisher(listener net.Listener) *Publisher {
	pub := &Publisher{}
	pub.Port = open(listener, zmq4.Pub, func(p *peer) {
		defer pub.unsubscribe(p)
		for frames := range p.messages() {
			if bytes.HasPrefix(frames[0], []byte{1}) {
				pub.subscribe(p)
			}
		}
	})
	return pub
}

// Send publishes a message. The frames must not be changed afterwards.
func (pub *Publisher) Send(frames [][]byte) {
	pub.mu.Lock()
	defer pub.mu.Unlock()
	if pub.subscribers == nil && pub.earlyBytes < maxEarlyBytes {
		pub.early = append(pub.early, frames)
		for _, frame := range frames {
			pub.earlyBytes += len(frame)
		}
	}
	for p := range pub.subscribers {
		p.send(frames)
	}
}

func (pub *Publisher) subscribe(p *peer) {
	pub.mu.Lock()
	defer pub.mu.Unlock()
	if pub.subscribers == nil {
		for _, frames := range pub.early {
			p.send(frames)
		}
		pub.subscribers, pub.early = map[*peer]struct{}{}, nil
	}
	pub.subscribers[p] = struct{}{}
}

func (pub *Publisher) unsubscribe(p *peer) {
	pub.mu.Lock()
	defer pub.mu.Unlock()
	delete(pub.subscribers, p)
}
