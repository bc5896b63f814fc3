//go:build wasip1

package main

import (
	"runtime"
	"runtime/debug"
)

// Go's collector has no thread of its own here, so a cycle that it starts drags
// on over many calls, and slows every store of a pointer meanwhile. We collect
// in one go instead, between sentences, which also keeps the memory flat.
const (
	// checkEvery is the bytes of input between looks at the heap.
	checkEvery = 96 << 10
	// callOverhead makes calls with no input count too.
	callOverhead = 32
	// The heap may hold this much garbage, or an eighth of what is live.
	allowedGarbage = 8 << 20
	// smallHeap is never worth collecting. It is mostly the unpacked model.
	smallHeap = 40 << 20
	// emergencyLimit wakes Go's own collector within one huge sentence.
	emergencyLimit = 1 << 30
)

type collector struct {
	unchecked int
	goal      uint64
	stats     runtime.MemStats
}

func init() {
	debug.SetGCPercent(-1)
	debug.SetMemoryLimit(emergencyLimit)
}

// count notes that some input has been handled, and collects when it is time.
func (c *collector) count(bytes int) {
	if c.unchecked += bytes; c.unchecked >= checkEvery {
		c.check()
	}
}

func (c *collector) check() {
	c.unchecked = 0
	if runtime.ReadMemStats(&c.stats); c.stats.HeapAlloc > max(c.goal, smallHeap) {
		runtime.GC()
		runtime.ReadMemStats(&c.stats)
		c.goal = c.stats.HeapAlloc + max(allowedGarbage, c.stats.HeapAlloc/8)
	}
}
