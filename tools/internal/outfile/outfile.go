// Package outfile writes a file so that a failed run leaves the old one whole.
package outfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// unfinished holds the paths of the temporary files that are being written.
var unfinished sync.Map

// Write gives fill a buffered writer, and replaces path with what it wrote
// only if it returns nil. An existing file keeps its permissions, a symbolic
// link is followed, and a device or named pipe is written in place.
func Write(path string, fill func(io.Writer) error) error {
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	old, err := os.Stat(target)
	if err == nil && !old.Mode().IsRegular() {
		file, err := os.OpenFile(target, os.O_WRONLY, 0)
		if err != nil {
			return failure(path, err)
		}
		return fillAndClose(path, file, fill)
	}

	temporary := filepath.Join(filepath.Dir(target), ".mixtag-"+rand.Text()+".tmp")
	unfinished.Store(temporary, nil)
	defer discard(temporary)
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return failure(path, err)
	}
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if err := fillAndClose(path, file, fill); err != nil {
		return err
	}
	return failure(path, os.Rename(temporary, target))
}

// WriteBytes is Write for contents that are already in memory.
func WriteBytes(path string, data []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// WriteOr is Write, except that it fills stdout when path is empty or names it.
func WriteOr(stdout io.Writer, path string, fill func(io.Writer) error) error {
	if path == "" || path == "-" || path == "/dev/stdout" {
		return fill(stdout)
	}
	return Write(path, fill)
}

// Abandon removes the unfinished files of a process that is about to exit.
func Abandon() {
	for temporary := range unfinished.Range {
		if path, ok := temporary.(string); ok {
			discard(path)
		}
	}
}

func discard(temporary string) {
	_ = os.Remove(temporary) // already gone if it was renamed
	unfinished.Delete(temporary)
}

func fillAndClose(path string, file *os.File, fill func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(namedWriter{path, file}, 64<<10)
	err := fill(buffered)
	if err == nil {
		err = buffered.Flush()
	}
	if closeErr := file.Close(); err == nil {
		err = failure(path, closeErr)
	}
	return err
}

// namedWriter reports errors under the user's path, not the temporary one.
type namedWriter struct {
	path string
	file *os.File
}

func (w namedWriter) Write(p []byte) (int, error) {
	n, err := w.file.Write(p)
	return n, failure(w.path, err)
}

func failure(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
