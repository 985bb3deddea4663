package kernel

import (
	"bytes"
	"crypto/hmac"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"slices"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/google/uuid"
)

// On the wire a message is
//
//	route..., "<IDS|MSG>", signature, header, parent header, metadata, content, buffers...
//
// and the signature is the HMAC of the four JSON objects after it. See
// https://jupyter-client.readthedocs.io/en/stable/messaging.html.
const (
	protocolVersion = "5.3"
	delimiter       = "<IDS|MSG>"
	signedFrames    = 4
	dateLayout      = "2006-01-02T15:04:05.000000Z" // Python parses no more than six decimals
	maxRemembered   = 1 << 16                       // signatures kept to detect replays
)

var (
	errFrames    = errors.New("no delimiter, or too few frames after it")
	errSignature = errors.New("wrong signature")
	errReplay    = errors.New("signature seen before")
	errNotObject = errors.New("a frame is not a JSON object")
	errNoType    = errors.New("no msg_type")
)

// A message is one that was received, verified and found well-formed.
type message struct {
	kind    string
	route   [][]byte
	header  []byte // as it came, to be the parent header of all that it causes
	content []byte
}

type header struct {
	ID       string `json:"msg_id"`
	Session  string `json:"session"`
	Username string `json:"username"`
	Date     string `json:"date"`
	Kind     string `json:"msg_type"`
	Version  string `json:"version"`
}

// empty marshals as {}, where a nil map would give null.
type empty struct{}

var emptyObject = []byte("{}")

// A codec signs and verifies the messages of one session.
type codec struct {
	session string
	key     []byte // empty for no signatures
	newHash func() hash.Hash

	mu           sync.Mutex
	recent, past map[fingerprint]struct{} // two generations of accepted signatures
}

// A fingerprint is the first 128 bits of a signature, in hexadecimal.
type fingerprint [32]byte

func newCodec(conn connection) *codec {
	return &codec{session: uuid.NewString(), key: []byte(conn.Key), newHash: schemes[conn.Scheme]}
}

func (c *codec) sign(frames [][]byte) []byte {
	if len(c.key) == 0 {
		return nil
	}
	mac := hmac.New(c.newHash, c.key)
	for _, frame := range frames {
		mac.Write(frame)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

func (c *codec) verify(signature []byte, frames [][]byte) error {
	if len(c.key) == 0 {
		return nil
	}
	if !hmac.Equal(signature, c.sign(frames)) {
		return errSignature
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	mark := fingerprint(signature)
	_, isRecent := c.recent[mark]
	if _, isPast := c.past[mark]; isRecent || isPast {
		return errReplay
	}
	if c.recent == nil || len(c.recent) == maxRemembered {
		c.recent, c.past = map[fingerprint]struct{}{}, c.recent
	}
	c.recent[mark] = struct{}{}
	return nil
}

// decode parses nothing before the signature has been verified.
func (c *codec) decode(frames [][]byte) (message, error) {
	at := slices.IndexFunc(frames, func(frame []byte) bool { return string(frame) == delimiter })
	if at < 0 || len(frames) < at+2+signedFrames {
		return message{}, errFrames
	}
	signed := frames[at+2:][:signedFrames]
	if err := c.verify(frames[at+1], signed); err != nil {
		return message{}, err
	}
	for _, frame := range signed {
		if !isObject(frame) {
			return message{}, errNotObject
		}
	}
	var h struct {
		Kind string `json:"msg_type"`
	}
	if json.Unmarshal(signed[0], &h) != nil || h.Kind == "" {
		return message{}, errNoType
	}
	return message{kind: h.Kind, route: frames[:at], header: signed[0], content: signed[3]}, nil
}

func isObject(frame []byte) bool {
	return bytes.HasPrefix(bytes.TrimSpace(frame), []byte("{")) && utf8.Valid(frame) && json.Valid(frame)
}

// encode returns the frames of a new message. Its parent header may be nil.
func (c *codec) encode(route [][]byte, kind string, parent []byte, content any) [][]byte {
	if parent == nil {
		parent = emptyObject
	}
	h := header{
		ID:       uuid.NewString(),
		Session:  c.session,
		Username: "kernel",
		Date:     time.Now().UTC().Format(dateLayout),
		Kind:     kind,
		Version:  protocolVersion,
	}
	signed := [][]byte{marshal(h), parent, emptyObject, marshal(content)}
	return slices.Concat(route, [][]byte{[]byte(delimiter), c.sign(signed)}, signed)
}

// marshal encodes one of this package's own types, which cannot fail.
func marshal(value any) []byte {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false) // it would swell SVG
	if err := encoder.Encode(value); err != nil {
		panic(fmt.Sprintf("kernel: cannot marshal %T: %v", value, err))
	}
	return bytes.TrimSuffix(text.Bytes(), []byte("\n"))
}
