package main

import (
	"io"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
)

// progressDelay keeps the bar out of runs that are over at once.
const progressDelay = 500 * time.Millisecond

// readProgress draws a bar for the bytes that are written to it.
type readProgress struct {
	mu          sync.Mutex
	out         io.Writer
	shown       bool
	start       time.Time
	done, total int64
	bar         *progressbar.ProgressBar
}

// newReadProgress takes a total of -1 for an input of unknown size.
func newReadProgress(out io.Writer, total int64, shown bool) *readProgress {
	return &readProgress{out: out, total: total, shown: shown, start: time.Now()}
}

func (p *readProgress) Write(data []byte) (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done += int64(len(data))
	if !p.shown || time.Since(p.start) < progressDelay {
		return len(data), nil
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions64(p.total,
			progressbar.OptionSetWriter(p.out), progressbar.OptionSetDescription("Tagging"),
			progressbar.OptionShowBytes(true), progressbar.OptionShowCount(), progressbar.OptionSetWidth(20),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish(),
			progressbar.OptionSetSpinnerChangeInterval(0))
	}
	_ = p.bar.Set64(p.done) // a file that grows passes its total, which is no reason to stop
	return len(data), nil
}

func (p *readProgress) close() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.shown = false; p.bar != nil {
		_ = p.bar.Clear()
	}
}
