package inorder

import (
	"os"
	"runtime/debug"
	"runtime/metrics"
)

// A memoryLimit makes the collector work harder, rather than let the heap grow to
// twice what many cores keep alive. Both figures are 0 if the user has set one.
type memoryLimit struct{ before, now int64 }

func limitMemory(cores int) *memoryLimit {
	if os.Getenv("GOMEMLIMIT") != "" {
		return new(memoryLimit)
	}
	// What is in use already is the model, which may be of any size.
	limit := measure("/memory/classes/heap/objects:bytes") + int64(max(200, 28*cores))<<20
	return &memoryLimit{debug.SetMemoryLimit(limit), limit}
}

// allowForWhatIsKept raises the limit when results pile up, as they do to be
// sorted. Under a limit that cannot be met, the collector would never rest.
func (m *memoryLimit) allowForWhatIsKept() {
	if needed := measure("/gc/heap/live:bytes") * 3 / 2; m.now > 0 && needed > m.now {
		m.now = needed
		debug.SetMemoryLimit(needed)
	}
}

func (m *memoryLimit) restore() {
	if m.now > 0 {
		debug.SetMemoryLimit(m.before)
	}
}

func measure(metric string) int64 {
	sample := []metrics.Sample{{Name: metric}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
