package inorder

import (
	"errors"
	"io"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
)

// numbers gives the jobs 1 to n, all of one size.
func numbers(n int64, size int, taken *atomic.Int64) func() (int64, int, error) {
	return func() (int64, int, error) {
		if job := taken.Add(1); job <= n {
			return job, size, nil
		}
		return 0, 0, io.EOF
	}
}

func TestKeepsOrderAndBoundsWhatIsInFlight(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	for size, limit := range map[int]int64{0: 16, bytesPerCore: 2, 1 << 30: 1} {
		var taken atomic.Int64
		last := int64(0)
		err := Run(numbers(500, size, &taken), func(job int64) (int64, error) {
			for range job % 7 {
				runtime.Gosched()
			}
			return job, nil
		}, func(job int64) error {
			if last++; job != last || taken.Load() > job+limit {
				t.Fatalf("size %d: job %d came as number %d, with %d taken", size, job, last, taken.Load())
			}
			return nil
		})
		if err != nil || last != 500 {
			t.Errorf("size %d: %d jobs, %v", size, last, err)
		}
	}
}

// Neither job can finish until both have begun.
func TestWorksInParallel(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	var begun sync.WaitGroup
	begun.Add(2)
	err := Run(numbers(2, 1, new(atomic.Int64)), func(job int64) (int64, error) {
		begun.Done()
		begun.Wait()
		return job, nil
	}, func(int64) error { return nil })
	if err != nil {
		t.Fatal(err)
	}
}

func TestStopsAtTheFirstError(t *testing.T) {
	emitted := 0
	err := Run(numbers(1<<40, 1, new(atomic.Int64)), func(job int64) (int64, error) {
		if job > 20 {
			return 0, io.EOF // from work this is a failure, not the end
		}
		return job, nil
	}, func(int64) error {
		emitted++
		return nil
	})
	if !errors.Is(err, io.EOF) || emitted != 20 {
		t.Errorf("%d results, %v", emitted, err)
	}
}
