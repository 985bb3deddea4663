package session

import (
	"fmt"
	"sync"
	"time"
)

const (
	patience = 2 * time.Second        // how long a statement runs before it shows progress
	refresh  = 500 * time.Millisecond // how often it is then updated
)

// A progress shows what a statement is trying, once that has taken long.
type progress struct {
	emit    func(Output)
	started time.Time

	mu      sync.Mutex
	timer   *time.Timer
	task    string
	visible bool
	stopped bool
}

func watch(emit func(Output)) *progress {
	p := &progress{emit: emit, started: time.Now(), task: "evaluating"}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.timer = time.AfterFunc(patience, p.update)
	return p
}

func (p *progress) trying(task string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.task = task
}

func (p *progress) update() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.stopped {
		return
	}
	p.visible = true
	p.emit(Output{Plain: fmt.Sprintf("%.0f s: %s...", time.Since(p.started).Seconds(), p.task), Role: Progress})
	p.timer.Reset(refresh)
}

// interject emits another output in place of the progress line.
func (p *progress) interject(output Output) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.clear()
	p.timer.Reset(patience)
	p.emit(output)
}

// stop clears what was shown. Nothing is emitted after it returns.
func (p *progress) stop() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.stopped = true
	p.timer.Stop()
	p.clear()
}

func (p *progress) clear() {
	if p.visible {
		p.visible = false
		p.emit(Output{Role: Progress})
	}
}
