package zmtp

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"net"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

// patience only ends a test that would otherwise hang.
const patience = time.Minute

var greeting = "\xff" + string(make([]byte, 8)) + "\x7f\x03\x00NULL" + string(make([]byte, 48))

func frame(flags byte, body string) string {
	return string([]byte{flags, byte(len(body))}) + body
}

func longHeader(flags byte, size uint64) string {
	return string(binary.BigEndian.AppendUint64([]byte{flags | flagLong}, size))
}

func ready(kind, tail string) string {
	size := binary.BigEndian.AppendUint32(nil, uint32(len(kind)))
	return frame(flagCommand, "\x05READY\x0bSocket-Type"+string(size)+kind+tail)
}

func listen(t *testing.T) net.Listener {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	return listener
}

func closeAfter(t *testing.T, port *Port) *Port {
	t.Cleanup(func() { port.Close(time.Now()) })
	return port
}

func dialRaw(t *testing.T, port *Port, opening string) net.Conn {
	t.Helper()
	conn, err := net.Dial("tcp", port.listener.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	_ = conn.SetDeadline(time.Now().Add(patience))
	if _, err := io.WriteString(conn, opening); err != nil {
		t.Fatal(err)
	}
	return conn
}

func dial(t *testing.T, port *Port, kind zmq4.SocketType, identity string) *zmq4.Conn {
	t.Helper()
	conn, err := zmq4.Open(dialRaw(t, port, ""), null.Security(), kind, zmq4.SocketIdentity(identity), false, nil)
	if err != nil {
		t.Fatal(err)
	}
	return conn
}

func send(t *testing.T, conn *zmq4.Conn, text string) {
	t.Helper()
	if err := conn.SendMsg(zmq4.NewMsgString(text)); err != nil {
		t.Fatal(err)
	}
}

func expect(t *testing.T, conn *zmq4.Conn, want string) {
	t.Helper()
	if got, err := conn.RecvMsg(); err != nil || string(got.Bytes()) != want {
		t.Fatalf("received %.40q, %v; want %.40q", got.Bytes(), err, want)
	}
}

func expectHangUp(t *testing.T, conn net.Conn) {
	t.Helper()
	if _, err := io.Copy(io.Discard, conn); errors.Is(err, os.ErrDeadlineExceeded) {
		t.Fatal("the connection stayed open")
	}
}

// subscribe returns once the subscription has taken effect: the PONG is sent after it was read.
func subscribe(t *testing.T, pub *Publisher) *zmq4.Conn {
	t.Helper()
	conn := dial(t, pub.Port, zmq4.Sub, "")
	send(t, conn, "\x01")
	if err := conn.SendCmd(zmq4.CmdPing, []byte("\x00\x00context")); err != nil {
		t.Fatal(err)
	}
	if pong, err := conn.RecvCmd(); err != nil || pong.Name != zmq4.CmdPong || string(pong.Body) != "context" {
		t.Fatalf("the answer to PING is %v, %v", pong, err)
	}
	return conn
}

var brokenOpenings = map[string]string{
	"not ZMTP":              "GET / HTTP/1.1\r\n" + string(make([]byte, greetingBytes)),
	"unknown socket type":   greeting + ready("NONSENSE", ""),
	"wrong socket type":     greeting + ready("PUB", ""),
	"property cut short":    greeting + ready("REQ", "\x01a"),
	"message before READY":  greeting + frame(0, "early"),
	"huge READY":            greeting + longHeader(flagCommand, 1<<62),
	"huge frame":            greeting + ready("REQ", "") + longHeader(0, 1<<62),
	"huge command":          greeting + ready("REQ", "") + longHeader(flagCommand, maxCommandBytes+1),
	"frames that add up":    greeting + ready("REQ", "") + frame(flagMore, "a") + longHeader(0, maxMessageBytes),
	"too many frames":       greeting + ready("REQ", "") + string(bytes.Repeat([]byte(frame(flagMore, "")), maxFrames+1)),
	"command among frames":  greeting + ready("REQ", "") + frame(flagMore, "a") + frame(flagCommand, "\x04PING\x00\x00"),
	"command with a sequel": greeting + ready("REQ", "") + frame(flagCommand|flagMore, "\x04PING\x00\x00"),
}

func TestBrokenPeerIsDisconnectedAndOthersAreServed(t *testing.T) {
	port := closeAfter(t, Echo(listen(t)))
	dialRaw(t, port, "") // stays silent throughout
	for name, opening := range brokenOpenings {
		t.Run(name, func(t *testing.T) {
			expectHangUp(t, dialRaw(t, port, opening))
			healthy := dial(t, port, zmq4.Req, "")
			send(t, healthy, name)
			expect(t, healthy, name)
		})
	}
}

func TestNewestConnectionTakesTheIdentity(t *testing.T) {
	router := NewRouter(listen(t), (*Router).Send)
	closeAfter(t, router.Port)
	connect := func(identity string) *zmq4.Conn {
		conn := dial(t, router.Port, zmq4.Dealer, identity)
		send(t, conn, "hello")
		expect(t, conn, "hello")
		return conn
	}
	old, anonymous, newest := connect("me"), connect(""), connect("me")
	connect("")

	send(t, old, "asked by the old one")
	expect(t, newest, "asked by the old one")
	_ = old.Close()
	for _, conn := range []*zmq4.Conn{anonymous, newest} {
		send(t, conn, "still here")
		expect(t, conn, "still here")
	}
}

func TestFirstSubscriberGetsWhatCameBefore(t *testing.T) {
	pub := NewPublisher(listen(t))
	closeAfter(t, pub.Port)
	pub.Send([][]byte{[]byte("early")})
	first := dial(t, pub.Port, zmq4.Sub, "")
	send(t, first, "\x01")
	expect(t, first, "early")

	second := subscribe(t, pub)
	pub.Send([][]byte{[]byte("late")})
	expect(t, first, "late")
	expect(t, second, "late")
}

func TestStalledSubscriberIsDroppedAndHoldsUpNobody(t *testing.T) {
	pub := NewPublisher(listen(t))
	closeAfter(t, pub.Port)
	stalled, healthy := subscribe(t, pub), subscribe(t, pub)
	megabyte := bytes.Repeat([]byte("x"), 1<<20)
	const total = 2 * maxQueuedBytes >> 20
	for range total {
		pub.Send([][]byte{megabyte})
		expect(t, healthy, string(megabyte))
	}
	received := 0
	for _, err := stalled.RecvMsg(); err == nil; _, err = stalled.RecvMsg() {
		if received++; received == total {
			t.Fatal("everything was kept for the stalled subscriber")
		}
	}
}

func TestCloseFlushes(t *testing.T) {
	pub := NewPublisher(listen(t))
	conn := subscribe(t, pub)
	text := string(bytes.Repeat([]byte("x"), 10_000))
	for range 1000 {
		pub.Send([][]byte{[]byte(text)})
	}
	go pub.Close(time.Now().Add(patience))
	for range 1000 {
		expect(t, conn, text)
	}
	if _, err := conn.RecvMsg(); !errors.Is(err, io.EOF) {
		t.Errorf("after the last message: %v, want EOF", err)
	}
}

// scripted is a connection that says a fixed text and ignores the answers.
type scripted struct {
	net.Conn
	text io.Reader
}

func (c scripted) Read(p []byte) (int, error) { return c.text.Read(p) }
func (scripted) Write(p []byte) (int, error)  { return len(p), nil }
func (scripted) Close() error                 { return nil }
func (scripted) SetDeadline(time.Time) error  { return nil }

func FuzzGuard(f *testing.F) {
	for _, opening := range brokenOpenings {
		f.Add([]byte(opening))
	}
	f.Add([]byte(greeting + ready("REQ", "") + frame(flagCommand, "\x04PING\x00\x00hi") + frame(flagMore, "") + longHeader(0, 2) + "ok"))
	f.Fuzz(func(t *testing.T, stream []byte) {
		p, err := shakeHands(scripted{text: bytes.NewReader(stream)}, zmq4.Rep)
		if err != nil {
			return
		}
		defer p.disconnect()
		for frames := range p.messages() {
			if len(frames) == 0 || len(frames) > maxFrames {
				t.Fatalf("a message of %d frames passed", len(frames))
			}
			if i := slices.IndexFunc(frames, func(f []byte) bool { return !bytes.Contains(stream, f) }); i >= 0 {
				t.Fatalf("the frame %q was never sent", frames[i])
			}
		}
	})
}

// A message may be written at once, in part, or from the queue, as the socket fills and drains.
func TestMessagesKeepTheirOrderWhenTheSocketFills(t *testing.T) {
	pub := NewPublisher(listen(t))
	closeAfter(t, pub.Port)
	late := subscribe(t, pub)
	message := func(i int) string { return strconv.Itoa(i) + strings.Repeat(".", 30_000+i) }
	const ahead, total = 400, 800
	for i := range total + ahead {
		if i < total {
			pub.Send([][]byte{[]byte(message(i))})
		}
		if i >= ahead {
			expect(t, late, message(i-ahead))
		}
	}
}
