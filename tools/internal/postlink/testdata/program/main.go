// This program leaves and re-enters functions in every way that Go can, from
// inside loops, and prints what it computes.
package main

import (
	"bytes"
	"compress/flate"
	"fmt"
	"hash/crc32"
	"io"
	"iter"
	"os"
	"reflect"
	"regexp"
	"runtime"
	"slices"
)

func main() {
	if len(os.Args) > 1 {
		crash(os.Args[1])
	}
	fmt.Println(switchGoroutines(), growStack(5000), recoverInLoops(), tangle(27), tangle(28), pull(), collect(), copyAndClear(), libraries())
	fmt.Println(recoverThroughWrappers(), reflection())
}

func crash(how string) {
	if how == "deadlock" {
		select {}
	}
	println(os.Args[len(how)+2])
}

type catcher struct{ log *[]string }

func (c catcher) Catch(label string) { *c.log = append(*c.log, fmt.Sprint(label, recover() != nil)) }

// CatchTooDeep is small enough to be inlined into its wrappers.
func (c catcher) CatchTooDeep(label string) { c.Catch(label) }

type catching interface {
	Catch(label string)
	CatchTooDeep(label string)
}

var catchers []catching

// recoverThroughWrappers needs the runtime to count the frames above a panic.
func recoverThroughWrappers() (log []string) {
	c := catcher{&log}
	catchers = []catching{c, &c, struct{ *catcher }{&c}, (*catcher)(nil)}
	for _, other := range catchers[:3] {
		func() {
			defer c.Catch("late")
			defer other.Catch("direct")
			defer other.CatchTooDeep("deep")
			defer c.CatchTooDeep("inlined")
			panic("up")
		}()
	}
	defer c.Catch("nil")
	catchers[3].Catch("never")
	return log
}

// reflection moves the stack while the stubs of reflect are on it.
func reflection() (sum int) {
	var add func(*int) int
	reflect.ValueOf(&add).Elem().Set(reflect.MakeFunc(reflect.TypeOf(add), func(args []reflect.Value) []reflect.Value {
		runtime.GC()
		return []reflect.Value{reflect.ValueOf(growStack(20000) + int(args[0].Elem().Int()))}
	}))
	return add(new(3))
}

func switchGoroutines() (sum int) {
	numbers := make(chan int)
	go func() {
		defer close(numbers)
		for i := range 20 {
			for j := range i {
				if (i+j)%3 == 0 {
					continue
				}
				numbers <- i * j
				runtime.Gosched()
			}
		}
	}()
	for n := range numbers {
		sum = (sum*31 + n) % 1000003
	}
	return sum
}

func growStack(depth int) (sum int) {
	var frame [16]int
	for i := range frame {
		if frame[i] = depth + i; i == 7 && depth > 0 {
			frame[i] = growStack(depth - 1)
		}
		sum = (sum*7 + frame[i]) % 1000003
	}
	return sum
}

func recoverInLoops() (log []string) {
	for i := range 4 {
		func() {
			for range 2 {
				defer func() { log = append(log, fmt.Sprint(recover() != nil)) }()
			}
			var pointer *int
			for j := range 3 {
				switch i {
				case 0:
					log = append(log, log[j+100])
				case 1:
					*pointer = j
				case 2:
					panic(j)
				}
			}
		}()
	}
	return log
}

// tangle has a cycle with two ways in.
func tangle(n int) (steps int) {
	if n%2 == 1 {
		goto odd
	}
even:
	n, steps = n/2, steps+1
	if n%2 == 0 {
		goto even
	}
odd:
	if n == 1 {
		return steps
	}
	runtime.Gosched()
	n, steps = 3*n+1, steps+1
	goto even
}

func pull() (sum int) {
	next, stop := iter.Pull(slices.Values([]int{3, 1, 4, 1, 5}))
	defer stop()
	for n, ok := next(); ok; n, ok = next() {
		sum = sum*10 + n
	}
	return sum
}

func collect() (size int) {
	kept := map[int][]byte{}
	for i := range 20000 {
		kept[i%100] = make([]byte, i%3000)
	}
	for _, value := range kept {
		size += len(value)
	}
	return size
}

// copyAndClear tries every small size, with the two ends overlapping both ways.
func copyAndClear() (sum uint32) {
	data := make([]byte, 400)
	for size := range 300 {
		for to := range 20 {
			for i := range data {
				data[i] = byte(i + 1)
			}
			copy(data[to:], data[10:10+size])
			sum = crc32.Update(sum, crc32.IEEETable, data)
			clear(data[to : to+size])
			sum = crc32.Update(sum, crc32.IEEETable, data)
		}
	}
	return sum
}

func libraries() uint32 {
	var text, packed bytes.Buffer
	for i := range 2000 {
		fmt.Fprintf(&text, "%d %g %q\n", i, float64(i)/7, rune(i))
	}
	compressor, _ := flate.NewWriter(&packed, flate.BestCompression)
	compressor.Write(regexp.MustCompile(`(\d)\.(\d+)`).ReplaceAll(text.Bytes(), []byte("$2,$1")))
	compressor.Close()
	unpacked, _ := io.ReadAll(flate.NewReader(&packed))
	slices.Sort(unpacked[:5000])
	return crc32.ChecksumIEEE(unpacked)
}
