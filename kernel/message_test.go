package kernel

import (
	"bytes"
	"encoding/json"
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func keyedCodec(key string) *codec { return newCodec(connection{Key: key, Scheme: "hmac-sha256"}) }

func signedBy(c *codec, parts ...string) [][]byte {
	var signed [][]byte
	for _, part := range parts {
		signed = append(signed, []byte(part))
	}
	return slices.Concat([][]byte{[]byte("route"), []byte(delimiter), c.sign(signed[:min(len(signed), signedFrames)])}, signed)
}

const someHeader = `{"msg_type": "a_request"}`

func TestSignatureIsTheHMACOfTheFrames(t *testing.T) {
	// RFC 4231, test case 2.
	got := keyedCodec("Jefe").sign([][]byte{[]byte("what do ya "), []byte("want for nothing?")})
	if want := "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843"; string(got) != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestDecode(t *testing.T) {
	c := keyedCodec("secret")
	for _, test := range []struct {
		name   string
		frames [][]byte
		want   error
	}{
		{"well-formed", signedBy(c, someHeader, "{}", "{}", "{}", "a buffer"), nil},
		{"replayed", signedBy(c, someHeader, "{}", "{}", "{}"), errReplay},
		{"other key", signedBy(keyedCodec("other"), someHeader, "{}", "{}", "{}"), errSignature},
		{"unsigned", signedBy(keyedCodec(""), someHeader, "{}", "{}", "{}"), errSignature},
		{"no delimiter", [][]byte{[]byte("x")}, errFrames},
		{"too few frames", signedBy(c, someHeader, "{}", "{}"), errFrames},
		{"null content", signedBy(c, someHeader, "{}", "{}", "null"), errNotObject},
		{"broken JSON", signedBy(c, someHeader, "{", "{}", "{}"), errNotObject},
		{"not UTF-8", signedBy(c, "{\"msg_type\": \"\xff\"}", "{}", "{}", "{}"), errNotObject},
		{"no type", signedBy(c, "{}", "{}", "{}", "{}"), errNoType},
	} {
		if _, err := c.decode(test.frames); !errors.Is(err, test.want) {
			t.Errorf("%s: got %v, want %v", test.name, err, test.want)
		}
	}
}

func TestEmptyKeySignsAndVerifiesNothing(t *testing.T) {
	c := keyedCodec("")
	frames := c.encode(nil, "status", nil, empty{})
	if len(frames[1]) != 0 {
		t.Errorf("the signature is %q", frames[1])
	}
	for range 2 {
		_, err := c.decode(frames)
		must(t, err)
	}
}

func TestHeaderHasWhatFrontEndsDemand(t *testing.T) {
	got := keyedCodec("").encode(nil, "status", nil, empty{})[2]
	const want = `^\{"msg_id":"[-0-9a-f]{36}","session":"[-0-9a-f]{36}","username":"kernel","date":"[-0-9]{10}T[:0-9]{8}\.\d{6}Z","msg_type":"status","version":"5\.3"\}$`
	if !regexp.MustCompile(want).Match(got) {
		t.Errorf("the header is %s", got)
	}
}

// FuzzDecode splits its input into frames at each newline, and signs them or not.
func FuzzDecode(f *testing.F) {
	f.Add(someHeader+"\n{}\n{}\n{\"code\": \"a\"}\nbuffer", true)
	f.Add(someHeader+"\n{}\nnull\n{", true)
	f.Add("id\n"+delimiter+"\nabc\n"+someHeader+"\n{}\n{}\n{}", false)
	f.Fuzz(func(t *testing.T, text string, signed bool) {
		c := keyedCodec("secret")
		frames := bytes.Split([]byte(text), []byte("\n"))
		if signed {
			frames = signedBy(c, strings.Split(text, "\n")...)
		}
		m, err := c.decode(frames)
		if err != nil {
			return
		}
		var fields map[string]json.RawMessage
		if !signed || m.kind == "" || json.Unmarshal(m.content, &fields) != nil || fields == nil {
			t.Fatalf("accepted %q", frames)
		}
		if _, err := c.decode(frames); !errors.Is(err, errReplay) {
			t.Fatalf("the second time: %v", err)
		}
		if _, err := c.decode(c.encode(m.route, "a_reply", m.header, succeeded)); err != nil {
			t.Fatalf("the reply is malformed: %v", err)
		}
	})
}
