package kernel

import (
	"bytes"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"io/fs"
	"math"
	"net"
	"os"
	"strconv"
	"strings"
)

// A connection is what a connection file says: where to listen and how to sign.
type connection struct {
	Transport string `json:"transport"`
	IP        string `json:"ip"`
	Shell     int    `json:"shell_port"`
	Control   int    `json:"control_port"`
	Stdin     int    `json:"stdin_port"`
	IOPub     int    `json:"iopub_port"`
	Heartbeat int    `json:"hb_port"`
	Key       string `json:"key"`
	Scheme    string `json:"signature_scheme"`
	CurveKey  string `json:"curve_secretkey"`
}

var schemes = map[string]func() hash.Hash{
	"hmac-sha256": sha256.New,
	"hmac-sha384": sha512.New384,
	"hmac-sha512": sha512.New,
}

// The channels of a kernel, in the order of channelNames and connection.ports.
const (
	shellChannel = iota
	controlChannel
	stdinChannel
	iopubChannel
	heartbeatChannel
	channels
)

var channelNames = [channels]string{"shell", "control", "stdin", "iopub", "hb"}

func (c connection) ports() [channels]int {
	return [channels]int{c.Shell, c.Control, c.Stdin, c.IOPub, c.Heartbeat}
}

func parseConnection(text []byte) (connection, error) {
	c := connection{Transport: "tcp", IP: "127.0.0.1", Scheme: "hmac-sha256"}
	if err := json.Unmarshal(bytes.TrimPrefix(text, []byte("\ufeff")), &c); err != nil {
		return c, err
	}
	switch {
	case c.Transport != "tcp" && c.Transport != "ipc":
		return c, fmt.Errorf("unknown transport %q: use tcp or ipc", c.Transport)
	case strings.Trim(c.IP, "[]") == "": // package net would listen on every interface
		return c, errors.New("ip is empty")
	case schemes[c.Scheme] == nil:
		return c, fmt.Errorf("unknown signature_scheme %q: use hmac-sha256, hmac-sha384 or hmac-sha512", c.Scheme)
	case c.CurveKey != "":
		return c, errors.New("it asks for CurveZMQ encryption, which this kernel does not have")
	}
	for i, port := range c.ports() {
		if port < 1 || port > math.MaxUint16 {
			return c, fmt.Errorf("%s_port is missing or not between 1 and %d", channelNames[i], math.MaxUint16)
		}
	}
	return c, nil
}

// address returns a port's place in the terms of package net.
func (c connection) address(port int) (network, address string) {
	if c.Transport == "ipc" {
		return "unix", c.IP + "-" + strconv.Itoa(port)
	}
	host := strings.Trim(c.IP, "[]")
	if host == "*" {
		host = "0.0.0.0"
	}
	return "tcp", net.JoinHostPort(host, strconv.Itoa(port))
}

// listen binds all the channels or none.
func (c connection) listen() (listeners [channels]net.Listener, err error) {
	for i, port := range c.ports() {
		network, address := c.address(port)
		if network == "unix" {
			removeStaleSocket(address)
		}
		if listeners[i], err = net.Listen(network, address); err != nil {
			for _, bound := range listeners[:i] {
				_ = bound.Close()
			}
			return listeners, fmt.Errorf("cannot bind the %s channel: %w", channelNames[i], err)
		}
	}
	return listeners, nil
}

// removeStaleSocket removes the socket file that a killed kernel left behind.
func removeStaleSocket(path string) {
	if file, err := os.Lstat(path); err != nil || file.Mode().Type() != fs.ModeSocket {
		return
	}
	if live, err := net.Dial("unix", path); err == nil {
		_ = live.Close()
		return
	}
	_ = os.Remove(path) // if this fails, so does the bind, and it says why
}
