package kernel

import (
	"encoding/json"
	"errors"
	"fmt"
	"runtime/debug"
	"unicode/utf8"
)

// An outcome opens the content of every reply.
type outcome struct {
	Status string `json:"status"`
	*Error
}

var succeeded = outcome{Status: "ok"}

func outcomeOf(err error) outcome {
	if err == nil {
		return succeeded
	}
	failure := Error{Name: "Error", Value: err.Error()}
	if worded, ok := errors.AsType[*Error](err); ok {
		failure = *worded
	}
	if len(failure.Traceback) == 0 {
		failure.Traceback = []string{failure.Error()}
	}
	return outcome{Status: "error", Error: &failure}
}

// answerShell serves one request. It ignores those of unknown type.
func (s *server) answerShell(r request) {
	switch r.kind {
	case "execute_request":
		s.reply(r, s.execute(r))
	case "kernel_info_request":
		s.reply(r, s.kernelInfo())
	case "complete_request":
		answer(s, r, s.complete)
	case "inspect_request":
		answer(s, r, s.inspect)
	case "is_complete_request":
		answer(s, r, s.isComplete)
	case "history_request":
		answer(s, r, s.history.search)
	case "comm_info_request":
		s.reply(r, commInfoReply{outcome: succeeded})
	case "comm_open": // there are no comm targets
		var opened comm
		if parse(r, &opened) == nil {
			s.publish(r.header, "comm_close", commClose{comm: opened})
		}
	}
}

// answer replies with what handle makes of a request's content, or with an error.
func answer[Request, Reply any](s *server, r request, handle func(Request) Reply) {
	err := s.recovering(func() error {
		var content Request
		if err := parse(r, &content); err != nil {
			return err
		}
		s.reply(r, handle(content))
		return nil
	})
	if err != nil {
		s.reply(r, outcomeOf(err))
	}
}

func parse[Content any](r request, content *Content) error {
	if err := json.Unmarshal(r.content, content); err != nil {
		return &Error{Name: "ProtocolError", Value: fmt.Sprintf("malformed %s: %v", r.kind, err)}
	}
	return nil
}

// recovering turns a panic of the evaluator into an error.
func (s *server) recovering(f func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			s.log.Printf("panic: %v\n%s", r, debug.Stack())
			err = &Error{Name: "InternalError", Value: fmt.Sprintf("%v (a fault in %s; its log has the details)", r, s.info.Implementation)}
		}
	}()
	return f()
}

type kernelInfoReply struct {
	outcome
	Info
	ProtocolVersion string   `json:"protocol_version"`
	HelpLinks       [0]empty `json:"help_links"`
}

func (s *server) kernelInfo() kernelInfoReply {
	return kernelInfoReply{outcome: succeeded, Info: s.info, ProtocolVersion: protocolVersion}
}

// A codeRequest asks about code without running it.
type codeRequest struct {
	Code   string `json:"code"`
	Cursor int    `json:"cursor_pos"`
}

// cursor is clamped because some clients count UTF-16 units.
func (r codeRequest) cursor() int { return min(max(r.Cursor, 0), utf8.RuneCountInString(r.Code)) }

type completeReply struct {
	outcome
	Matches  []string `json:"matches"`
	Start    int      `json:"cursor_start"`
	End      int      `json:"cursor_end"`
	Metadata empty    `json:"metadata"`
}

func (s *server) complete(r codeRequest) completeReply {
	matches, start, end := s.evaluator.Complete(r.Code, r.cursor())
	return completeReply{outcome: succeeded, Matches: append([]string{}, matches...), Start: start, End: end}
}

type inspectReply struct {
	outcome
	Found bool `json:"found"`
	Data  struct {
		*Bundle // {} when nil
	} `json:"data"`
	Metadata empty `json:"metadata"`
}

func (s *server) inspect(r codeRequest) inspectReply {
	reply := inspectReply{outcome: succeeded}
	if help, found := s.evaluator.Inspect(r.Code, r.cursor()); found {
		reply.Found, reply.Data.Bundle = true, &help
	}
	return reply
}

type isCompleteReply struct {
	Status Completeness `json:"status"`
	Indent string       `json:"indent,omitempty"`
}

func (s *server) isComplete(r codeRequest) isCompleteReply {
	reply := isCompleteReply{Status: s.evaluator.IsComplete(r.Code)}
	if reply.Status == Incomplete {
		reply.Indent = "  "
	}
	return reply
}

type commInfoReply struct {
	outcome
	Comms empty `json:"comms"`
}

type comm struct {
	ID string `json:"comm_id"`
}

type commClose struct {
	comm
	Data empty `json:"data"`
}
