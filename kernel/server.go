package kernel

import (
	"context"
	"encoding/json"
	"log"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"odekernel/kernel/internal/zmtp"
)

const (
	// exitWait bounds each wait at shutdown, first for the cell and then for the
	// sockets. Jupyter sends SIGTERM after 2.5 s.
	exitWait = time.Second
	// maxLoggedDrops keeps a broken client from filling the log.
	maxLoggedDrops = 100
)

// A server is a running kernel. One goroutine serves the shell's requests in
// order, and it alone touches the evaluator. Control requests are served at
// once, by the goroutine of their connection.
type server struct {
	info  Info
	codec *codec
	log   *log.Logger
	drops atomic.Int64

	ports []*zmtp.Port
	iopub *zmtp.Publisher
	queue *queue

	alive    context.Context
	shutDown context.CancelFunc
	finished chan struct{} // closed when the shell's goroutine has ended

	mu         sync.Mutex
	cancelCell context.CancelFunc // of the latest cell
	shellBusy  bool

	// These belong to the shell's goroutine.
	evaluator Evaluator
	count     int
	history   history
}

// A request is a message with the socket that its reply must take.
type request struct {
	message
	socket  *zmtp.Router
	aborted bool // it was waiting when a cell failed
}

// start binds the ports and begins to serve them.
func start(conn connection, info Info, evaluator Evaluator, logger *log.Logger) (*server, error) {
	listeners, err := conn.listen()
	if err != nil {
		return nil, err
	}
	s := &server{
		info:       info,
		codec:      newCodec(conn),
		log:        logger,
		iopub:      zmtp.NewPublisher(listeners[iopubChannel]),
		queue:      newQueue(),
		finished:   make(chan struct{}),
		evaluator:  evaluator,
		cancelCell: func() {},
	}
	s.alive, s.shutDown = context.WithCancel(context.Background())
	s.publishStatus(nil, "starting")
	s.ports = []*zmtp.Port{
		s.iopub.Port,
		zmtp.NewRouter(listeners[shellChannel], s.decoding(s.receiveShell)).Port,
		zmtp.NewRouter(listeners[controlChannel], s.decoding(s.serveControl)).Port,
		zmtp.NewRouter(listeners[stdinChannel], func(*zmtp.Router, [][]byte) {}).Port, // no cell asks for input
		zmtp.Echo(listeners[heartbeatChannel]),
	}
	go s.serveShell()
	return s, nil
}

// close cancels the running cell, lets it report, and flushes the sockets.
func (s *server) close() {
	s.shutDown()
	select {
	case <-s.finished:
	case <-time.After(exitWait):
	}
	deadline := time.Now().Add(exitWait)
	var closing sync.WaitGroup
	for _, port := range s.ports {
		closing.Go(func() { port.Close(deadline) })
	}
	closing.Wait()
}

// decoding adapts handle to a socket, and drops what is forged or malformed.
func (s *server) decoding(handle func(request)) func(*zmtp.Router, [][]byte) {
	return func(socket *zmtp.Router, frames [][]byte) {
		m, err := s.codec.decode(frames)
		if err == nil {
			handle(request{message: m, socket: socket})
		} else if s.drops.Add(1) <= maxLoggedDrops {
			s.log.Printf("dropped a message: %v", err)
		}
	}
}

func (s *server) receiveShell(r request) {
	if r.kind == "shutdown_request" { // older clients send it here, and it must not wait
		s.serveControl(r)
	} else {
		s.queue.push(r)
	}
}

func (s *server) serveShell() {
	defer close(s.finished)
	for r := range s.queue.requests(s.alive) {
		s.setShellBusy(r, true)
		s.answerShell(r)
		s.setShellBusy(r, false)
	}
}

func (s *server) setShellBusy(r request, busy bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.shellBusy = busy
	if busy {
		s.publishStatus(r.header, "busy")
	} else {
		s.publishStatus(r.header, "idle")
	}
}

type shutdownReply struct {
	outcome
	Restart bool `json:"restart"`
}

func (s *server) serveControl(r request) {
	s.publishStatus(r.header, "busy")
	switch r.kind {
	case "kernel_info_request":
		s.reply(r, s.kernelInfo())
	case "interrupt_request":
		s.interrupt()
		s.reply(r, succeeded)
	case "shutdown_request":
		var asked struct{ Restart bool }
		_ = json.Unmarshal(r.content, &asked) // a garbled flag is no reason to stay
		s.reply(r, shutdownReply{succeeded, asked.Restart})
		defer s.shutDown()
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.publishStatus(r.header, "idle")
	if s.shellBusy { // front ends show the latest status, whatever its parent
		s.publishStatus(nil, "busy")
	}
}

// interruptible returns the context of a cell and the function to call after it.
func (s *server) interruptible() (context.Context, func()) {
	ctx, cancel := context.WithCancel(s.alive)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.cancelCell = cancel
	return ctx, cancel
}

// interrupt cancels the running cell. Between cells it does nothing.
func (s *server) interrupt() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.cancelCell()
}

func (s *server) reply(r request, content any) {
	kind := strings.TrimSuffix(r.kind, "_request") + "_reply"
	r.socket.Send(s.codec.encode(r.route, kind, r.header, content))
}

func (s *server) publish(parent []byte, kind string, content any) {
	s.iopub.Send(s.codec.encode([][]byte{[]byte(kind)}, kind, parent, content))
}

func (s *server) publishStatus(parent []byte, state string) {
	s.publish(parent, "status", struct {
		State string `json:"execution_state"`
	}{state})
}
