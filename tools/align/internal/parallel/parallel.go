// Package parallel shares work among the cores without letting their number
// or their timing change a result.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Chunks divides 0..n into chunks of the given size. Each goroutine calls
// start once, so that it can own scratch space, and then calls work on the
// chunks that it takes. merge, unless nil, runs after each work, alone and in
// the order of the chunks: floating-point sums made there are reproducible.
func Chunks(n, size int, start func() (work func(from, to int), merge func())) {
	chunks := (n + size - 1) / size
	turns := make([]chan struct{}, chunks+1)
	for i := range turns {
		turns[i] = make(chan struct{})
	}
	close(turns[0])
	var taken atomic.Int64
	var group sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), chunks) {
		group.Go(func() {
			work, merge := start()
			for {
				chunk := int(taken.Add(1)) - 1
				if chunk >= chunks {
					return
				}
				work(chunk*size, min(n, (chunk+1)*size))
				if merge != nil {
					<-turns[chunk]
					merge()
					close(turns[chunk+1])
				}
			}
		})
	}
	group.Wait()
}
