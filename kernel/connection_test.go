package kernel

import (
	"fmt"
	"net"
	"strconv"
	"strings"
	"testing"
)

const fivePorts = `"shell_port": 1, "control_port": 2, "stdin_port": 3, "iopub_port": 4, "hb_port": 5`

// connectionFiles maps a file to its shell's address, or to a part of its error.
var connectionFiles = map[string]string{
	`{` + fivePorts + `, "kernel_name": "ode"}`:              "tcp 127.0.0.1:1",
	"\ufeff{" + fivePorts + `, "ip": "*"}`:                   "tcp 0.0.0.0:1",
	`{` + fivePorts + `, "ip": "::1"}`:                       "tcp [::1]:1",
	`{` + fivePorts + `, "ip": "/k", "transport": "ipc"}`:    "unix /k-1",
	`{` + fivePorts + `, "signature_scheme": "hmac-sha512"}`: "tcp 127.0.0.1:1",
	`{` + fivePorts + `, "signature_scheme": "rot13"}`:       `unknown signature_scheme "rot13"`,
	`{` + fivePorts + `, "transport": "udp"}`:                `unknown transport "udp"`,
	`{` + fivePorts + `, "ip": ""}`:                          "ip is empty",
	`{` + fivePorts + `, "ip": "[]"}`:                        "ip is empty",
	`{` + fivePorts + `, "curve_secretkey": "k"}`:            "encryption",
	`{` + fivePorts + `, "hb_port": 65536}`:                  "hb_port is missing or not between",
	`{"shell_port": 1}`:                                      "control_port is missing",
	`{"shell_port": "1"}`:                                    "shell_port",
	`{`:                                                      "unexpected end",
}

func TestParseConnection(t *testing.T) {
	for text, want := range connectionFiles {
		c, err := parseConnection([]byte(text))
		got := fmt.Sprint(err)
		if err == nil {
			network, address := c.address(c.Shell)
			got = network + " " + address
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

// FuzzConnection never binds: it checks that what is accepted could be used.
func FuzzConnection(f *testing.F) {
	for text := range connectionFiles {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		c, err := parseConnection(text)
		if err != nil {
			return
		}
		codec := newCodec(c)
		_, err = codec.decode(codec.encode(nil, "status", nil, empty{}))
		must(t, err)
		for _, port := range c.ports() {
			network, address := c.address(port)
			if !strings.HasSuffix(address, strconv.Itoa(port)) || port < 1 {
				t.Errorf("port %d has the address %q", port, address)
			}
			if host, _, err := net.SplitHostPort(address); network == "tcp" && err == nil && host == "" {
				t.Errorf("ip %q would listen on every interface", c.IP)
			}
		}
	})
}
