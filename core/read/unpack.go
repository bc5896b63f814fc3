package read

import (
	"bufio"
	"bytes"
	"io"

	"github.com/mixtag/mixtag/core/read/internal/format"
	"github.com/mixtag/mixtag/core/read/internal/input"
)

const zipMagic = "PK\x03\x04"

// unpack returns the text in source, which is all of it unless it is a ZIP file.
// It returns nil if it has opened an Office file, which needs no decoding.
func (r *Reader) unpack(source io.Reader, given input.Options) (text io.Reader, err error) {
	buffered := bufio.NewReader(&input.Sticky{Source: source})
	// A live source is not kept waiting for bytes that its first rules out.
	for n := 1; n <= len(zipMagic); n++ {
		if head, _ := buffered.Peek(n); string(head) != zipMagic[:n] { // an error comes again
			return buffered, nil
		}
	}
	if format.Lean {
		return nil, format.ErrLeftOut
	}
	head, _ := buffered.Peek(buffered.Size())
	head = bytes.Clone(head)
	whole, size, err := randomAccess(source, buffered)
	if err != nil {
		return nil, err
	}
	archive, office, err := format.OpenArchive(whole, size)
	switch {
	case err != nil:
		return nil, err
	case office == nil:
		if text, err = archive.Chat(); text == nil && err == nil {
			text = bytes.NewReader(head) // for the decoder to refuse by its kind
		}
		return text, err
	case r.format == nil || r.format == office:
		r.format = office
		if err = office.Check(given); err == nil {
			r.next, err = office.Unpack(archive, given)
		}
		return nil, err
	case office.Name == "docx" && r.format.Open != nil:
		return archive.WordText(r.format)
	}
	return nil, input.Doubt(0, input.Format, "this is %s, not %s", office.Name, r.format.Name)
}

// randomAccess uses a file where it lies, since a chat's pictures may fill
// gigabytes, and reads anything else into memory.
func randomAccess(source, buffered io.Reader) (io.ReaderAt, int64, error) {
	if file, ok := source.(interface {
		io.ReaderAt
		io.Seeker
	}); ok {
		if size, err := file.Seek(0, io.SeekEnd); err == nil {
			return file, size, nil
		}
	}
	content, err := io.ReadAll(io.LimitReader(buffered, MaxDocumentBytes+1))
	if len(content) > MaxDocumentBytes {
		err = input.TooLarge("this ZIP file, which comes from a pipe,")
	}
	return bytes.NewReader(content), int64(len(content)), err
}
