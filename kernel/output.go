package kernel

import (
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/google/uuid"
)

// A Jupyter server drops output that comes at more than 1000 messages or 1 MB
// of text a second, taken over three seconds. So a cell's first outputs are
// sent whole, the next are batched as plain text, and the rest only counted.
// The cell's result is always sent.
const (
	maxRichOutputs = 1000
	maxRichBytes   = 16 << 20
	maxTextBytes   = 2 << 20
	batchTime      = 100 * time.Millisecond
	maxBundleBytes = 8 << 20 // of any one output
)

type displayData struct {
	Data      Bundle    `json:"data"`
	Metadata  empty     `json:"metadata"`
	Transient transient `json:"transient,omitzero"`
}

type transient struct {
	DisplayID string `json:"display_id"`
}

type executeResult struct {
	displayData
	Count int `json:"execution_count"`
}

type stream struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

type clearOutput struct {
	Wait bool `json:"wait"`
}

// An outputArea turns the outputs of one cell into messages.
type outputArea struct {
	publish func(kind string, content any)
	count   int // the cell's execution count

	mu       sync.Mutex
	closed   bool
	result   Bundle
	progress transient // names the progress line while there is one

	outputs, richBytes, textBytes, omitted int

	batch      strings.Builder
	batchTimer *time.Timer
}

func (a *outputArea) show(output Output) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.closed {
		return
	}
	data := capped(output.Data)
	if output.Role == Progress && data.size() > 0 {
		a.showProgress(data)
		return
	}
	a.clearProgress()
	switch output.Role {
	case Display:
		a.display(data)
	case Result:
		a.settle()
		a.outputs++
		a.result = data
		a.publish("execute_result", executeResult{displayData{Data: data}, a.count})
	}
}

// capped gives up the rich forms of an output that is too large, and then the output.
func capped(data Bundle) Bundle {
	switch {
	case data.size() <= maxBundleBytes:
		return data
	case len(data.Plain) <= maxBundleBytes:
		return Bundle{Plain: data.Plain}
	}
	return Bundle{Plain: fmt.Sprintf("This output is not shown: it is over the limit of %d MiB.", maxBundleBytes>>20)}
}

func (a *outputArea) display(data Bundle) {
	a.outputs++
	a.richBytes += data.size()
	if a.outputs <= maxRichOutputs && a.richBytes <= maxRichBytes {
		a.publish("display_data", displayData{Data: data})
		return
	}
	if a.textBytes += len(data.Plain) + 1; a.textBytes > maxTextBytes {
		a.omitted++
		return
	}
	if a.batch.Len() == 0 {
		a.batchTimer = time.AfterFunc(batchTime, func() {
			a.mu.Lock()
			defer a.mu.Unlock()
			a.sendBatch()
		})
	}
	a.batch.WriteString(data.Plain)
	a.batch.WriteByte('\n')
}

func (a *outputArea) sendBatch() {
	if a.batch.Len() > 0 {
		a.batchTimer.Stop()
		a.publish("stream", stream{"stdout", a.batch.String()})
		a.batch.Reset()
	}
}

// settle sends what was held back, and says what was left out.
func (a *outputArea) settle() {
	a.sendBatch()
	if a.omitted > 0 {
		a.publish("stream", stream{"stderr", fmt.Sprintf("%d more outputs are not shown: the cell is over its limit of output.\n", a.omitted)})
		a.omitted = 0
	}
}

func (a *outputArea) showProgress(data Bundle) {
	kind := "update_display_data"
	if a.progress.DisplayID == "" {
		kind, a.progress.DisplayID = "display_data", uuid.NewString()
	}
	a.publish(kind, displayData{Data: data, Transient: a.progress})
}

// clearProgress removes the progress line. The protocol can remove only all of
// a cell's outputs, so below other outputs the line is made empty instead.
func (a *outputArea) clearProgress() {
	switch {
	case a.progress.DisplayID == "":
	case a.outputs == 0:
		a.publish("clear_output", clearOutput{})
	default:
		a.publish("update_display_data", displayData{Transient: a.progress})
	}
	a.progress = transient{}
}

// close ends the cell's output and returns its result.
func (a *outputArea) close() Bundle {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.clearProgress()
	a.settle()
	a.closed = true
	return a.result
}
