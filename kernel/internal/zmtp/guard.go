package zmtp

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
)

// The framing of ZMTP 3.0 (https://rfc.zeromq.org/spec/23/): a greeting of
// fixed size, then frames, each a byte of flags, a size of one or eight bytes,
// and a body.
const (
	greetingBytes = 64

	flagMore    = 1 // another frame of the same message follows
	flagLong    = 2 // the size has eight bytes
	flagCommand = 4 // the frame is for the transport, not for the application
)

// What a peer may send.
const (
	maxMessageBytes = 16 << 20
	maxFrames       = 1024
	maxCommandBytes = 4096
)

var (
	errTooLarge = errors.New("zmtp: message too large")
	errFraming  = errors.New("zmtp: frame out of place")
)

// A guard reads a peer's byte stream for zmq4, and checks each frame's header
// before zmq4 can allocate what it claims. It passes on the greeting, the first
// command (READY) and whole messages. Later commands stop here.
type guard struct {
	in     *bufio.Reader
	onPing func(context []byte)

	passing int  // bytes that are checked and not yet read
	ready   bool // the handshake's command has been passed on
	frames  int  // of the current message so far
	size    int  // of the current message so far
}

func newGuard(in io.Reader, onPing func(context []byte)) *guard {
	return &guard{in: bufio.NewReader(in), onPing: onPing, passing: greetingBytes}
}

func (g *guard) Read(p []byte) (int, error) {
	for g.passing == 0 {
		if err := g.nextFrame(); err != nil {
			return 0, err
		}
	}
	n, err := g.in.Read(p[:min(len(p), g.passing)])
	g.passing -= n
	return n, err
}

// nextFrame admits or consumes one frame.
func (g *guard) nextFrame() error {
	flags, headerSize, size, err := g.peekHeader()
	if err != nil {
		return err
	}
	if flags&flagCommand == 0 {
		return g.admit(flags, headerSize, size)
	}
	switch {
	case flags&flagMore != 0 || g.frames > 0:
		return errFraming
	case size > maxCommandBytes:
		return errTooLarge
	case !g.ready:
		g.ready, g.passing = true, headerSize+size
		return nil
	}
	frame := make([]byte, headerSize+size)
	if _, err := io.ReadFull(g.in, frame); err != nil {
		return err
	}
	const timeToLiveBytes = 2
	if body, ok := bytes.CutPrefix(frame[headerSize:], []byte("\x04PING")); ok && len(body) >= timeToLiveBytes {
		g.onPing(body[timeToLiveBytes:])
	}
	return nil
}

func (g *guard) admit(flags byte, headerSize, size int) error {
	if !g.ready {
		return errFraming
	}
	g.frames++
	g.size += size
	if g.frames > maxFrames || g.size > maxMessageBytes {
		return errTooLarge
	}
	if flags&flagMore == 0 {
		g.frames, g.size = 0, 0
	}
	g.passing = headerSize + size
	return nil
}

func (g *guard) peekHeader() (flags byte, headerSize, size int, err error) {
	header, err := g.in.Peek(2)
	if err != nil {
		return 0, 0, 0, err
	}
	if header[0]&flagLong == 0 {
		return header[0], len(header), int(header[1]), nil
	}
	if header, err = g.in.Peek(9); err != nil {
		return 0, 0, 0, err
	}
	long := binary.BigEndian.Uint64(header[1:])
	if long > maxMessageBytes {
		return 0, 0, 0, errTooLarge
	}
	return header[0], len(header), int(long), nil
}
