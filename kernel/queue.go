package kernel

import (
	"context"
	"iter"
	"sync"
	"time"
)

// Run All sends every cell at once and leaves it to the kernel to stop at an
// error. A fast kernel fails before the later cells have arrived, so it holds
// back its reply until the shell has been quiet for a moment.
const (
	quietTime   = 50 * time.Millisecond
	maxHoldTime = time.Second
)

// A queue holds the shell's requests. It has no bound, so that what a client
// has sent is here, where it can be aborted, and not in a socket's buffer.
type queue struct {
	mu      sync.Mutex
	waiting []request
	arrival chan struct{}
}

func newQueue() *queue { return &queue{arrival: make(chan struct{}, 1)} }

func (q *queue) push(r request) {
	q.mu.Lock()
	q.waiting = append(q.waiting, r)
	q.mu.Unlock()
	select {
	case q.arrival <- struct{}{}:
	default:
	}
}

func (q *queue) pop() (r request, ok bool) {
	q.mu.Lock()
	defer q.mu.Unlock()
	if len(q.waiting) == 0 {
		return r, false
	}
	r, q.waiting[0] = q.waiting[0], request{}
	q.waiting = q.waiting[1:]
	return r, true
}

// requests yields each request in turn until ctx is done.
func (q *queue) requests(ctx context.Context) iter.Seq[request] {
	return func(yield func(request) bool) {
		for ctx.Err() == nil {
			if r, ok := q.pop(); !ok {
				select {
				case <-q.arrival:
				case <-ctx.Done():
				}
			} else if !yield(r) {
				return
			}
		}
	}
}

// abort waits for the requests that are on their way, and marks all that wait.
func (q *queue) abort() {
	for deadline, quiet := time.Now().Add(maxHoldTime), false; !quiet && time.Now().Before(deadline); {
		select {
		case <-q.arrival:
		case <-time.After(quietTime):
			quiet = true
		}
	}
	q.mu.Lock()
	defer q.mu.Unlock()
	for i := range q.waiting {
		q.waiting[i].aborted = true
	}
}
