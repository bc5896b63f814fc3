package outfile

import (
	"crypto/rand"
	"os"
	"os/signal"
	"path/filepath"
	"sync"
	"syscall"
)

// unfinished holds the paths of the temporary files that exist.
var unfinished = struct {
	sync.Mutex
	paths map[string]bool
}{paths: map[string]bool{}}

// createTemporary makes a file beside target, so that a rename can replace it.
func createTemporary(target string) (*os.File, error) {
	unfinished.Lock()
	defer unfinished.Unlock()
	path := filepath.Join(filepath.Dir(target), ".mixtag-"+rand.Text()+".tmp")
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		unfinished.paths[path] = true
	}
	return file, err
}

func discard(path string) {
	unfinished.Lock()
	defer unfinished.Unlock()
	_ = os.Remove(path) // already gone if it was renamed
	delete(unfinished.paths, path)
}

// ExitCleanlyOnSignal makes the process remove its unfinished files when it is
// interrupted or terminated (status 130), or its terminal closes (129).
func ExitCleanlyOnSignal() {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	go func() {
		status := 130
		if <-signals == syscall.SIGHUP {
			status = 129
		}
		unfinished.Lock() // for good, so that no new file follows
		for path := range unfinished.paths {
			_ = os.Remove(path) // nobody is left to tell
		}
		os.Exit(status)
	}()
}
