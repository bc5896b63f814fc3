// Package outfile is the one way in which a command writes a file. The path is
// checked before any work is done, and a failed run leaves the old file whole.
package outfile

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// A Run knows the files of one run of a command, so that no output replaces an
// input or another output.
type Run struct {
	stdin  io.Reader
	stdout io.Writer
	inputs []string
	taken  []string
}

// NewRun takes every file that the run reads. An empty path is ignored, and "-"
// is stdin.
func NewRun(stdin io.Reader, stdout io.Writer, inputs ...string) *Run {
	return &Run{stdin: stdin, stdout: stdout, inputs: inputs}
}

// A UsageError is an output's name that is a mistake in the command line.
type UsageError string

func (e UsageError) Error() string { return string(e) }

// A File is an output that has been checked, and is yet to be written.
type File struct {
	// path is as the user gave it, and target is where its links lead.
	path, target string
	// stream is set for standard output.
	stream io.Writer
}

// IsStdout reports whether a path stands for standard output.
func IsStdout(path string) bool { return path == "" || path == "-" || path == "/dev/stdout" }

// Open makes sure that path can be written, and changes nothing.
func (r *Run) Open(path string) (*File, error) {
	if IsStdout(path) {
		if input, found := r.inputThatIs(statStream(r.stdout)); found { // as after ">> input"
			return nil, UsageError(fmt.Sprintf("standard output leads to %s, which is also read; name another file", input))
		}
		return &File{stream: r.stdout}, nil
	}
	f := &File{path: path, target: followLinks(path)}
	old, _ := os.Stat(path)
	if _, found := r.inputThatIs(old); found {
		return nil, UsageError(fmt.Sprintf("%s is also an input, and writing it would lose what it holds; name another file", path))
	}
	if old == nil || old.Mode().IsRegular() {
		if slices.Contains(r.taken, f.target) {
			return nil, UsageError(fmt.Sprintf("%s is named for two outputs, and the second would replace the first", path))
		}
		r.taken = append(r.taken, f.target)
	}
	return f, f.failure(f.check(old))
}

// inputThatIs finds a regular file among the inputs, by whatever name.
func (r *Run) inputThatIs(file fs.FileInfo) (name string, found bool) {
	if file == nil || !file.Mode().IsRegular() {
		return "", false
	}
	for _, name := range r.inputs {
		input, _ := os.Stat(name)
		if name == "-" {
			name, input = "standard input", statStream(r.stdin)
		}
		if input != nil && os.SameFile(input, file) {
			return name, true
		}
	}
	return "", false
}

func statStream(stream any) (info fs.FileInfo) {
	if file, ok := stream.(*os.File); ok {
		info, _ = file.Stat()
	}
	return info
}

// followLinks returns the absolute path of a file, which need not exist yet.
func followLinks(path string) string {
	const mostLinks = 40
	for range mostLinks {
		folder, name := filepath.Split(path)
		if resolved, err := filepath.EvalSymlinks(folder + "."); err == nil {
			folder = resolved + string(filepath.Separator)
		}
		next, err := os.Readlink(folder + name)
		if path = folder + name; err != nil {
			break
		}
		if path = next; !filepath.IsAbs(next) {
			path = folder + next
		}
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

func (f *File) check(old fs.FileInfo) error {
	switch {
	case os.IsPathSeparator(f.path[len(f.path)-1]) || (old != nil && old.IsDir()):
		return errors.New("this is a folder; name a file in it")
	case old == nil:
		if _, err := os.Stat(f.path); !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	case !old.Mode().IsRegular(): // opening a named pipe would wait for its reader
		return nil
	case old.Mode().Perm()&0o222 == 0: // which root could write all the same
		return errors.New("the file is read-only")
	default: // a rename asks only the folder's leave
		file, err := os.OpenFile(f.target, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		_ = file.Close() // nothing was written
	}
	probe, err := createTemporary(f.target)
	if errors.Is(err, fs.ErrNotExist) {
		return errors.New("its folder does not exist")
	} else if err != nil {
		return err
	}
	defer discard(probe.Name())
	return probe.Close()
}

// Write gives fill a writer, and replaces the file with what it wrote only if it
// returns nil. An existing file keeps its permissions, a symbolic link is
// followed, a device or named pipe is written in place, and a name that ends in
// ".gz" is packed.
func (f *File) Write(fill func(io.Writer) error) error {
	if f.stream != nil {
		return fill(f.stream)
	}
	old, err := os.Stat(f.path)
	if err == nil && !old.Mode().IsRegular() {
		file, err := os.OpenFile(f.path, os.O_WRONLY, 0)
		if err != nil {
			return f.failure(err)
		}
		return f.fillAndClose(file, fill)
	}
	file, err := createTemporary(f.target)
	if err != nil {
		return f.failure(err)
	}
	defer discard(file.Name())
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if err := f.fillAndClose(file, fill); err != nil {
		return err
	}
	return f.failure(os.Rename(file.Name(), f.target))
}

// WriteBytes is Write for contents that are already in memory.
func (f *File) WriteBytes(data []byte) error {
	return f.Write(func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

func (f *File) fillAndClose(file *os.File, fill func(io.Writer) error) (err error) {
	buffered := bufio.NewWriterSize(namedWriter{f, file}, 64<<10)
	if isGzip(f.path) {
		packed := gzip.NewWriter(buffered)
		if err = fill(packed); err == nil {
			err = packed.Close()
		}
	} else {
		err = fill(buffered)
	}
	if err == nil {
		err = buffered.Flush()
	}
	if closeErr := file.Close(); err == nil {
		err = f.failure(closeErr)
	}
	return err
}

// namedWriter reports errors under the user's path, not the temporary one.
type namedWriter struct {
	named *File
	file  *os.File
}

func (w namedWriter) Write(p []byte) (int, error) {
	n, err := w.file.Write(p)
	return n, w.named.failure(err)
}

func (f *File) failure(err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", f.path, err)
}
