package kernel

import (
	"encoding/json"
	"fmt"
	"net"
	"os"
	"strings"
	"testing"

	"github.com/go-zeromq/zmq4"
)

func TestShellRequests(t *testing.T) {
	c := startToy(t)
	for _, step := range []struct{ kind, content, reply, events string }{
		{"kernel_info", `{}`, `{"status": "ok", "protocol_version": "5.3", "implementation": "toy", "help_links": []}`, ""},
		{"history", `{"hist_access_type": "tail", "n": 5}`, `{"status": "ok", "history": []}`, ""},

		{"execute", `{"code": "a b", "novel": 1}`, `{"status": "ok", "execution_count": 1, "user_expressions": {}, "payload": []}`, "execute_input display_data execute_result"},
		{"execute", `{"code": "c", "store_history": false}`, `{"status": "ok", "execution_count": 1}`, "execute_input execute_result"},
		{"execute", `{"code": "d e", "silent": true}`, `{"status": "ok", "execution_count": 1}`, ""},
		{"execute", `{"code": "fail", "silent": true}`, `{"status": "error", "execution_count": 1}`, ""},
		{"execute", `{"code": "a fail"}`, `{"status": "error", "execution_count": 2, "ename": "ToyError", "evalue": "failed", "traceback": ["here", "^"]}`, "execute_input display_data error"},
		{"execute", `{"code": "panic"}`, `{"status": "error", "execution_count": 3, "ename": "InternalError"}`, "execute_input error"},
		{"execute", `{"code": 7}`, `{"status": "error", "execution_count": 3, "ename": "ProtocolError"}`, ""},
		{"execute", `{"code": "", "user_expressions": {"good": "g", "bad": "fail"}}`, `{"status": "ok", "user_expressions": {
			"good": {"status": "ok", "data": {"text/plain": "g", "text/latex": "$g$"}, "metadata": {}},
			"bad": {"status": "error", "ename": "ToyError", "evalue": "failed", "traceback": ["here", "^"]}}}`, "execute_input"},
		{"execute", `{"code": "a b"}`, `{"execution_count": 5}`, "execute_input display_data execute_result"},

		{"history", `{"hist_access_type": "tail", "n": 2}`, `{"history": [[1, 4, ""], [1, 5, "a b"]]}`, ""},
		{"history", `{"hist_access_type": "range", "start": 1, "stop": 2, "output": true}`, `{"history": [[1, 1, ["a b", "b"]]]}`, ""},
		{"history", `{"hist_access_type": "range", "session": -1}`, `{"history": []}`, ""},
		{"history", `{"hist_access_type": "search", "pattern": "a?*", "unique": true}`, `{"history": [[1, 2, "a fail"], [1, 5, "a b"]]}`, ""},

		{"complete", `{"code": "", "cursor_pos": 0}`, `{"status": "ok", "matches": [], "metadata": {}}`, ""},
		{"complete", `{"code": "😀μx", "cursor_pos": 2}`, `{"matches": ["😀μ!"], "cursor_start": 0, "cursor_end": 2}`, ""},
		{"complete", `{"code": "😀", "cursor_pos": 2}`, `{"cursor_end": 1}`, ""},
		{"complete", `{"code": "a", "cursor_pos": -1}`, `{"cursor_end": 0}`, ""},
		{"complete", `{"code": []}`, `{"status": "error", "ename": "ProtocolError"}`, ""},
		{"inspect", `{"code": "known"}`, `{"status": "ok", "found": true, "data": {"text/plain": "help"}, "metadata": {}}`, ""},
		{"inspect", `{"code": "other"}`, `{"status": "ok", "found": false, "data": {}, "metadata": {}}`, ""},
		{"inspect", `{"code": "panic"}`, `{"status": "error", "ename": "InternalError"}`, ""},
		{"is_complete", `{"code": "incomplete"}`, `{"status": "incomplete", "indent": "  "}`, ""},
		{"is_complete", `{"code": "complete"}`, `{"status": "complete", "indent": null}`, ""},
		{"comm_info", `{}`, `{"status": "ok", "comms": {}}`, ""},
	} {
		t.Log(step.kind, step.content)
		asked := c.send(c.shell, step.kind+"_request", step.content)
		c.expectReply(c.shell, asked, step.reply)
		c.expectEvents(asked, step.events)
	}
}

func TestMessagesWithoutReply(t *testing.T) {
	c := startToy(t)
	closed := c.expectEvents(c.send(c.shell, "comm_open", `{"comm_id": "c1"}`), "comm_close")
	expectFields(t, closed[0].content, `{"comm_id": "c1", "data": {}}`)
	for _, socket := range []*zmq4.Conn{c.shell, c.control} {
		c.expectEvents(c.send(socket, "novel_request", `{}`), "")
		c.expectReply(socket, c.send(socket, "kernel_info_request", `{}`), `{"status": "ok"}`)
	}
}

func TestForgedAndReplayedMessagesDoNotRun(t *testing.T) {
	c := startToy(t)
	genuine := c.frames("execute_request", `{"code": "a"}`)
	c.expectReply(c.shell, c.post(c.shell, genuine), `{"execution_count": 1}`)
	c.post(c.shell, genuine)
	forged := c.frames("execute_request", `{"code": "a"}`)
	forged[len(forged)-1] = []byte(`{"code": "b"}`)
	c.post(c.shell, forged)
	c.expectReply(c.shell, c.submit("c"), `{"execution_count": 2}`)
}

func TestErrorAbortsTheQueuedCells(t *testing.T) {
	c := startToy(t)
	running := c.send(c.shell, "execute_request", `{"code": "wait", "stop_on_error": false}`)
	ran, failing, aborted := c.submit("a"), c.submit("fail"), c.submit("b")
	served := c.send(c.shell, "is_complete_request", `{"code": "complete"}`)
	c.await(running, "execute_input")
	c.send(c.control, "interrupt_request", `{}`)

	c.expectReply(c.shell, running, `{"status": "error", "traceback": ["Error: interrupted"]}`)
	c.expectReply(c.shell, ran, `{"status": "ok"}`)
	c.expectReply(c.shell, failing, `{"status": "error"}`)
	c.expectReply(c.shell, aborted, `{"status": "aborted", "execution_count": 0}`)
	c.expectEvents(aborted, "")
	c.expectReply(c.shell, served, `{"status": "complete"}`)
	c.expectReply(c.shell, c.submit("c"), `{"status": "ok", "execution_count": 4}`)
}

func TestControlIsServedWhileACellRuns(t *testing.T) {
	c := startToy(t)
	c.expectReply(c.control, c.send(c.control, "interrupt_request", `{}`), `{"status": "ok"}`) // is not remembered
	running := c.submit("wait")
	c.await(running, "execute_input")
	c.expectReply(c.control, c.send(c.control, "kernel_info_request", `{}`), `{"status": "ok"}`)
	if got := events(c.await("{}", "busy")); got != "starting busy" {
		t.Errorf("the statuses without a parent are %q", got)
	}
	if got := events(c.published[running]); got != "busy execute_input" {
		t.Errorf("the cell should still run, but iopub had %q", got)
	}
	c.expectReply(c.control, c.send(c.control, "interrupt_request", `{}`), `{"status": "ok"}`)
	c.expectEvents(running, "execute_input error")
}

func TestProgressIsUpdatedInPlace(t *testing.T) {
	c := startToy(t)
	c.expectEvents(c.submit("... ... a"), "execute_input display_data update_display_data clear_output execute_result")
	c.expectEvents(c.submit("... fail"), "execute_input display_data clear_output error")
	c.receive(c.shell)
	c.receive(c.shell)

	got := c.expectEvents(c.submit("a ... ... b"), "execute_input display_data display_data update_display_data update_display_data execute_result")
	var first displayData
	must(t, json.Unmarshal([]byte(got[2].content), &first))
	for i, text := range []string{"step 1", "step 2", ""} {
		expectFields(t, got[2+i].content, fmt.Sprintf(`{"data": {"text/plain": %q}, "transient": {"display_id": %q}}`, text, first.Transient.DisplayID))
	}
}

func TestFloodOfOutputIsBatchedAndThenCounted(t *testing.T) {
	counts, text := map[string]int{}, map[string]string{}
	area := &outputArea{publish: func(kind string, content any) {
		counts[kind]++
		if s, ok := content.(stream); ok {
			text[s.Name] += s.Text
		}
	}}
	line := strings.Repeat("x", 1023)
	const batched = maxTextBytes / 1024
	for range maxRichOutputs + batched + 7 {
		area.show(Output{Data: Bundle{Plain: line}})
	}
	area.show(Output{Role: Result, Data: Bundle{Plain: "end", LaTeX: strings.Repeat("x", maxBundleBytes)}})
	if result := area.close(); result.Plain != "end" || result.LaTeX != "" || counts["execute_result"] != 1 {
		t.Errorf("the result is %.20q", result)
	}
	if counts["display_data"] != maxRichOutputs || text["stdout"] != strings.Repeat(line+"\n", batched) {
		t.Errorf("sent %v, with %d bytes of text", counts, len(text["stdout"]))
	}
	if !strings.HasPrefix(text["stderr"], "7 more outputs are not shown") {
		t.Errorf("the note is %q", text["stderr"])
	}
}

func TestHistoryIsBounded(t *testing.T) {
	var h history
	for line := range 2 * maxHistoryEntries {
		h.add(entry{line: line, input: "a"})
	}
	if len(h.entries) != maxHistoryEntries || h.entries[0].line != maxHistoryEntries {
		t.Errorf("%d entries are kept, from line %d", len(h.entries), h.entries[0].line)
	}
	h.add(entry{input: strings.Repeat("a", maxHistoryBytes-1)})
	if len(h.entries) != 2 {
		t.Errorf("%d entries are kept after a large one, want 2", len(h.entries))
	}
}

func TestRunEndsOnShutdownAndCanRestart(t *testing.T) {
	conn := ipcConnection(t)
	file := conn.IP + ".json"
	must(t, os.WriteFile(file, marshal(conn), 0o600))
	_, path := conn.address(conn.Shell)
	stale, err := net.ListenUnix("unix", &net.UnixAddr{Name: path})
	must(t, err)
	stale.SetUnlinkOnClose(false)
	must(t, stale.Close())

	for _, onShell := range []bool{false, true} {
		ended := make(chan error)
		go func() { ended <- Run(file, toyInfo, toy{}) }()
		c := connect(t, conn)
		heart := dial(t, conn, conn.Heartbeat, zmq4.Req)
		running := c.submit("wait")
		c.await(running, "execute_input")
		must(t, heart.SendMsg(zmq4.NewMsgString("beat")))
		if echo, err := heart.RecvMsg(); err != nil || string(echo.Bytes()) != "beat" {
			t.Errorf("the heartbeat's echo is %v, %v", echo, err)
		}
		if err := Run(file, toyInfo, toy{}); err == nil || !strings.Contains(err.Error(), "cannot bind the shell channel") {
			t.Errorf("a second kernel on the same ports: %v", err)
		}

		socket := c.control
		if onShell {
			socket = c.shell
		}
		asked := c.send(socket, "shutdown_request", `{"restart": true}`)
		must(t, <-ended)
		c.expectReply(socket, asked, `{"status": "ok", "restart": true}`)
		c.expectEvents(asked, "")
	}
}

func BenchmarkRoundTrip(b *testing.B) {
	c := startToy(b)
	for b.Loop() {
		asked := c.submit("a")
		c.receive(c.shell)
		c.await(asked, "idle")
		delete(c.published, asked)
	}
}
