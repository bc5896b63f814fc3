// Package inorder spreads a stream of jobs over all cores and keeps its order.
package inorder

import (
	"context"
	"errors"
	"io"
	"runtime"

	"golang.org/x/sync/semaphore"
)

// bytesPerCore bounds the input that is in flight, and so the memory.
const bytesPerCore = 256 << 10

type task[Job, Result any] struct {
	job    Job
	weight int64
	result Result
	err    error
	done   chan struct{}
}

// Run takes jobs and their sizes in bytes from next until io.EOF, gives them to
// work on every core, and passes the results to emit in the order of the jobs.
// It returns the first error in that order. It does not wait for a call of
// next that is blocked on a pipe.
func Run[Job, Result any](next func() (Job, int, error), work func(Job) (Result, error), emit func(Result) error) error {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	cores := runtime.GOMAXPROCS(0)
	memory := limitMemory(cores)
	defer memory.restore()
	budget := int64(cores * bytesPerCore)
	room := semaphore.NewWeighted(budget)
	// No task weighs less than its share of these queues, so a send never blocks.
	slots := 8 * cores
	waiting, ordered := make(chan *task[Job, Result], slots), make(chan *task[Job, Result], slots+1)

	for range cores {
		go func() {
			for t := range waiting {
				if ctx.Err() == nil {
					t.result, t.err = work(t.job)
				}
				close(t.done)
			}
		}()
	}
	go func() {
		defer close(waiting)
		for ctx.Err() == nil {
			job, size, err := next()
			t := &task[Job, Result]{job: job, err: err, done: make(chan struct{})}
			if err != nil {
				close(t.done)
				ordered <- t
				return
			}
			t.weight = min(max(int64(size), budget/int64(slots)), budget)
			if room.Acquire(ctx, t.weight) == nil {
				waiting <- t
				ordered <- t
			}
		}
	}()

	for {
		t := <-ordered
		<-t.done
		if t.weight == 0 && errors.Is(t.err, io.EOF) {
			return nil
		}
		if t.err != nil {
			return t.err
		}
		if err := emit(t.result); err != nil {
			return err
		}
		room.Release(t.weight)
		memory.allowForWhatIsKept()
	}
}
