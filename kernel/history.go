package kernel

import (
	"regexp"
	"slices"
	"strings"
)

// The oldest entries are forgotten past either limit.
const (
	maxHistoryEntries = 1000
	maxHistoryBytes   = 4 << 20
)

// historySession numbers the only session there is: history is not saved.
const historySession = 1

type history struct {
	entries []entry
	bytes   int
}

type entry struct {
	line          int
	input, output string
}

func (e entry) size() int { return len(e.input) + len(e.output) }

func (h *history) add(e entry) {
	h.entries = append(h.entries, e)
	h.bytes += e.size()
	for len(h.entries) > maxHistoryEntries || h.bytes > maxHistoryBytes {
		h.bytes -= h.entries[0].size()
		h.entries[0] = entry{}
		h.entries = h.entries[1:]
	}
}

type historyRequest struct {
	Access  string `json:"hist_access_type"`
	Output  bool   `json:"output"`
	Last    int    `json:"n"`       // for tail and search; 0 for all
	Session int    `json:"session"` // for range; 0 for this one
	Start   int    `json:"start"`
	Stop    int    `json:"stop"`    // 0 for no end
	Pattern string `json:"pattern"` // for search, with * and ?
	Unique  bool   `json:"unique"`
}

type historyReply struct {
	outcome
	Rows [][3]any `json:"history"` // [session, line, input] or [session, line, [input, output]]
}

func (h *history) search(r historyRequest) historyReply {
	wanted := r.filter()
	rows, seen := [][3]any{}, map[string]bool{}
	for _, e := range slices.Backward(h.entries) {
		if r.Last > 0 && len(rows) == r.Last {
			break
		}
		if !wanted(e) || r.Unique && seen[e.input] {
			continue
		}
		seen[e.input] = true
		row := [3]any{historySession, e.line, e.input}
		if r.Output {
			row[2] = [2]string{e.input, e.output}
		}
		rows = append(rows, row)
	}
	slices.Reverse(rows)
	return historyReply{succeeded, rows}
}

func (r historyRequest) filter() func(entry) bool {
	switch {
	case r.Access == "range":
		ours := r.Session == 0 || r.Session == historySession
		return func(e entry) bool { return ours && r.Start <= e.line && (r.Stop == 0 || e.line < r.Stop) }
	case r.Access == "search" && r.Pattern != "":
		glob := strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(r.Pattern))
		pattern, err := regexp.Compile("(?s)^" + glob + "$")
		return func(e entry) bool { return err == nil && pattern.MatchString(e.input) }
	}
	return func(entry) bool { return true }
}
