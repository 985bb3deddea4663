package kernel

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"log"
	"net"
	"os"
	"path/filepath"
	"reflect"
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

// toy evaluates a language whose statements are words. The last is the result.
type toy struct{}

func (toy) Execute(ctx context.Context, code string, show func(Output)) error {
	words := strings.Fields(code)
	for i, word := range words {
		switch word {
		case "fail":
			return &Error{Name: "ToyError", Value: "failed", Traceback: []string{"here", "^"}}
		case "panic":
			panic("broken toy")
		case "wait":
			<-ctx.Done()
			return errors.New("interrupted")
		case "...":
			show(Output{Role: Progress, Data: Bundle{Plain: "step " + strconv.Itoa(i)}})
		default:
			role := Display
			if i == len(words)-1 {
				role = Result
			}
			show(Output{Role: role, Data: Bundle{Plain: word, LaTeX: "$" + word + "$"}})
		}
	}
	return nil
}

func (toy) Complete(code string, cursor int) (matches []string, start, end int) {
	if code == "" {
		return nil, 0, 0
	}
	return []string{string([]rune(code)[:cursor]) + "!"}, 0, cursor
}

func (toy) Inspect(code string, _ int) (Bundle, bool) {
	if code == "panic" {
		panic("broken toy")
	}
	return Bundle{Plain: "help"}, code == "known"
}

func (toy) IsComplete(code string) Completeness { return Completeness(code) }

var toyInfo = Info{Implementation: "toy", Language: Language{Name: "words"}}

// ipcConnection has a short path, which a socket needs.
func ipcConnection(t testing.TB) connection {
	t.Helper()
	dir, err := os.MkdirTemp("", "k")
	must(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	return connection{
		Transport: "ipc", IP: filepath.Join(dir, "k"), Key: "secret", Scheme: "hmac-sha256",
		Shell: 1, Control: 2, Stdin: 3, IOPub: 4, Heartbeat: 5,
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

type client struct {
	t                     testing.TB
	codec                 *codec
	shell, control, iopub *zmq4.Conn
	published             map[string][]received // by parent header
}

type received struct {
	kind, parent, content string
}

func startToy(t testing.TB) *client {
	t.Helper()
	conn := ipcConnection(t)
	s, err := start(conn, toyInfo, toy{}, log.New(io.Discard, "", 0))
	must(t, err)
	t.Cleanup(s.close)
	return connect(t, conn)
}

func connect(t testing.TB, conn connection) *client {
	t.Helper()
	c := &client{
		t: t, codec: newCodec(conn), published: map[string][]received{},
		shell:   dial(t, conn, conn.Shell, zmq4.Dealer),
		control: dial(t, conn, conn.Control, zmq4.Dealer),
		iopub:   dial(t, conn, conn.IOPub, zmq4.Sub),
	}
	must(t, c.iopub.SendMsg(zmq4.NewMsgString("\x01")))
	return c
}

// dial waits for a kernel that is still starting.
func dial(t testing.TB, conn connection, port int, kind zmq4.SocketType) *zmq4.Conn {
	t.Helper()
	network, address := conn.address(port)
	deadline := time.Now().Add(patience)
	wire, err := net.Dial(network, address)
	for ; err != nil && time.Now().Before(deadline); wire, err = net.Dial(network, address) {
		time.Sleep(time.Millisecond)
	}
	must(t, err)
	t.Cleanup(func() { _ = wire.Close() })
	must(t, wire.SetDeadline(deadline))
	opened, err := zmq4.Open(wire, null.Security(), kind, nil, false, nil)
	must(t, err)
	return opened
}

func (c *client) frames(kind, content string) [][]byte {
	return c.codec.encode(nil, kind, nil, json.RawMessage(content))
}

// post sends a request and returns its header, by which its effects are known.
func (c *client) post(socket *zmq4.Conn, frames [][]byte) string {
	c.t.Helper()
	must(c.t, socket.SendMsg(zmq4.NewMsgFrom(frames...)))
	return string(frames[len(frames)-signedFrames])
}

func (c *client) send(socket *zmq4.Conn, kind, content string) string {
	c.t.Helper()
	return c.post(socket, c.frames(kind, content))
}

func (c *client) submit(code string) string {
	c.t.Helper()
	return c.send(c.shell, "execute_request", `{"code": "`+code+`"}`)
}

func (c *client) receive(socket *zmq4.Conn) received {
	c.t.Helper()
	raw, err := socket.RecvMsg()
	must(c.t, err)
	m, err := c.codec.decode(raw.Frames)
	must(c.t, err)
	return received{m.kind, string(raw.Frames[len(m.route)+3]), string(m.content)}
}

// expectReply reads the next reply, which must answer asked and have the wanted fields.
func (c *client) expectReply(socket *zmq4.Conn, asked, want string) {
	c.t.Helper()
	reply := c.receive(socket)
	if reply.parent != asked || !strings.Contains(asked, strings.Replace(reply.kind, "_reply", "_request", 1)) {
		c.t.Fatalf("%s to %s came in place of the reply to %s", reply.kind, reply.parent, asked)
	}
	expectFields(c.t, reply.content, want)
}

// await reads iopub until asked has caused an event, and returns all that it has caused.
func (c *client) await(asked, event string) []received {
	c.t.Helper()
	for !slices.ContainsFunc(c.published[asked], func(r received) bool { return r.event() == event }) {
		r := c.receive(c.iopub)
		c.published[r.parent] = append(c.published[r.parent], r)
	}
	return c.published[asked]
}

// expectEvents checks what came between busy and idle, and returns it.
func (c *client) expectEvents(asked, want string) []received {
	c.t.Helper()
	all := c.await(asked, "idle")
	if got := events(all); got != strings.Join(strings.Fields("busy "+want+" idle"), " ") {
		c.t.Fatalf("iopub had %q, want %q between busy and idle", got, want)
	}
	return all[1 : len(all)-1]
}

func (r received) event() string {
	if r.kind != "status" {
		return r.kind
	}
	return strings.Split(r.content, `"`)[3]
}

func events(all []received) string {
	var names []string
	for _, r := range all {
		names = append(names, r.event())
	}
	return strings.Join(names, " ")
}

func expectFields(t testing.TB, content, want string) {
	t.Helper()
	var got, wanted map[string]any
	must(t, json.Unmarshal([]byte(content), &got))
	must(t, json.Unmarshal([]byte(want), &wanted))
	for name, value := range wanted {
		if !reflect.DeepEqual(got[name], value) {
			t.Errorf("%s is %v in %.300s, want %v", name, got[name], content, value)
		}
	}
}
