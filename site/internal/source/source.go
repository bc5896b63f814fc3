// Package source reads a file for the page, a batch at a time. The page's
// program is built lean, so for a rare format it asks site/readers, a second
// program with the same code and every reader. Between the two, a Request and a
// Batch travel as JSON.
package source

import (
	"bytes"
	"errors"
	"io"

	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/site/internal/saved"
)

// A Request names a file and says how to read it.
type Request struct {
	Name string
	saved.Reading
}

// A Batch is the next passages of a file, and what is known of it so far.
type Batch struct {
	Format, Encoding string
	Passages         []*read.Passage
	Notices          []*read.Error
	// Progress runs from 0 to 1.
	Progress float64
	// Last is set at the end of the file, and at a Fault.
	Last  bool
	Fault *read.Error
}

// An Opener starts on a file, and returns the function that gives each batch.
type Opener func(request Request, content []byte) (next func() Batch)

// batchBytes is about how much text a batch holds: little enough not to hold up
// the page.
const batchBytes = 16 << 10

// Here returns the Opener that reads in this program. decoder is read.Options.Decoder.
func Here(decoder func(encoding string, r io.Reader) (io.Reader, error)) Opener {
	return func(r Request, content []byte) func() Batch {
		file := bytes.NewReader(content)
		reader, err := read.New(file, read.Options{
			Name: r.Name, Format: r.Format, Encoding: r.Encoding, Column: r.Column, Tier: r.Tier, Sheet: r.Sheet, Decoder: decoder,
		})
		return func() (b Batch) {
			for size := 0; size < batchBytes && err == nil; {
				var p *read.Passage
				if p, err = reader.Next(); err == nil {
					b.Passages, size = append(b.Passages, p), size+64+len(p.Text)
				}
			}
			if reader != nil {
				b.Format, b.Encoding, b.Notices = reader.Format(), reader.Encoding(), reader.Notices()
			}
			b.Progress, b.Last = 1-float64(file.Len())/float64(max(len(content), 1)), err != nil
			if err != nil && !errors.Is(err, io.EOF) && !errors.As(err, &b.Fault) {
				b.Fault = &read.Error{Cause: err.Error(), Option: "Format"}
			}
			return b
		}
	}
}
