// Package bitext holds what the commands do around the aligner: reading
// parallel and mixed text, scoring links against gold, and drawing them.
package bitext

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/mixtag/mixtag/core/charset"
	"github.com/mixtag/mixtag/core/read"
)

// A File is the lines of a text file, and its name for messages.
type File struct {
	Name  string
	Lines []string
}

// Open reads a file, or stdin if path is "-". It may be gzipped, and in any
// encoding, which is detected unless it is given.
func Open(path string, stdin io.Reader, encoding string) (*File, error) {
	name, source := "standard input", stdin
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		name, source = path, file
	}
	passages, err := read.All(source, read.Options{Name: name, Format: "lines", Encoding: encoding, Decoder: charset.Decode})
	if err != nil {
		return nil, err
	}
	var text strings.Builder
	for _, passage := range passages {
		text.WriteString(passage.Text)
	}
	return &File{name, splitLines(text.String())}, nil
}

// splitLines ends a line at a lone CR only in a text that has no LF. Crawled
// corpora have stray ones, which would put their two sides out of step.
func splitLines(text string) []string {
	if text == "" {
		return nil
	}
	end := "\n"
	if !strings.Contains(text, end) {
		end = "\r"
	}
	lines := strings.Split(strings.TrimSuffix(text, end), end)
	for n, line := range lines {
		lines[n] = strings.TrimSuffix(line, "\r")
	}
	return lines
}

// errorAt reports a fault in Lines[n].
func (f *File) errorAt(n int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %s", f.Name, n+1, fmt.Sprintf(format, args...))
}
