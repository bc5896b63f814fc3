// Package decode turns the bytes of a file into valid UTF-8, or says why not.
package decode

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

const sampleBytes = 64 << 10

// A Decoder is read.Options.Decoder.
type Decoder = func(encoding string, r io.Reader) (io.Reader, error)

// A Reader gives the text up to its first invalid byte, and then an error.
type Reader struct {
	source  *bufio.Reader
	decoder Decoder
	live    bool
	// encoding stays empty while all is ASCII, which every candidate shares:
	// the first accent may come after many megabytes.
	encoding string
	// converted is set when source comes from the decoder.
	converted bool
	// checked counts the bytes at the head of source that are known to be valid.
	checked int
}

// New unpacks source, refuses what is not text, and reads its byte-order mark.
func New(source io.Reader, encoding string, decoder Decoder, live bool) (*Reader, error) {
	r := &Reader{decoder: decoder, live: live}
	r.readFrom(source)
	head, err := r.sample()
	if err == nil && bytes.HasPrefix(head, []byte(gzipMagic)) {
		r.readFrom(&gunzipper{source: r.source})
		head, err = r.sample()
	}
	if err != nil {
		return nil, err
	}
	if kind := fileKind(head); kind != "" {
		return nil, input.Errorf(0, "this is %s", kind)
	}
	marked, size := byteOrderMark(head)
	encoding = cmp.Or(marked, strings.ToLower(strings.TrimSpace(encoding)))
	if encoding == "" || encoding == "utf-16" || encoding == "utf16" {
		if order := unmarkedUTF16(head); order != "" {
			encoding = order
		}
	}
	if encoding == "" && isBinary(head) {
		return nil, input.Doubt(0, input.Encoding, "this is a binary file, or text in an unknown encoding")
	}
	_, _ = r.source.Discard(size) // they were just peeked
	return r, r.use(encoding)
}

// Encoding names the encoding as far as it is known.
func (r *Reader) Encoding() string { return cmp.Or(r.encoding, "utf-8") }

func (r *Reader) readFrom(source io.Reader) {
	r.source = bufio.NewReaderSize(&input.Sticky{Source: source}, sampleBytes)
}

// sample returns a full buffer or, if live, what has arrived.
func (r *Reader) sample() ([]byte, error) {
	size := sampleBytes
	if r.live {
		_, _ = r.source.Peek(1) // an error comes again below
		size = max(1, r.source.Buffered())
	}
	head, err := r.source.Peek(size)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return head, err
}

func (r *Reader) use(encoding string) error {
	r.encoding = encoding
	switch encoding {
	case "":
	case "utf-8", "utf8", "utf-8-sig":
		r.encoding = "utf-8"
	case "utf-16", "utf16", "utf-16le", "utf-16be":
		r.readFrom(&utf16Reader{source: r.source, bigEndian: encoding == "utf-16be"})
	default:
		if r.decoder == nil {
			return input.Errorf(0, "there is no decoder for the encoding %q", encoding)
		}
		text, err := r.decoder(encoding, r.source)
		if err != nil {
			return input.Doubt(0, input.Encoding, "%v", err)
		}
		r.readFrom(text)
		r.converted = true
	}
	return nil
}

func (r *Reader) Read(p []byte) (int, error) {
	for r.checked == 0 {
		if err := r.check(); err != nil {
			return 0, err
		}
	}
	n, err := r.source.Read(p[:min(len(p), r.checked)])
	r.checked -= n
	return n, err
}

// check validates what is buffered, or settles the encoding.
func (r *Reader) check() error {
	head, err := r.source.Peek(1)
	if err != nil {
		return err
	}
	if r.encoding == "" && head[0] >= utf8.RuneSelf {
		return r.settle()
	}
	for err == nil && !utf8.FullRune(head) {
		head, err = r.source.Peek(len(head) + 1)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	head, _ = r.source.Peek(r.source.Buffered())
	if r.checked = r.validPrefix(head); r.checked > 0 {
		return nil
	}
	if r.converted {
		return input.Doubt(0, input.Encoding, "this line is not valid %s: the file is damaged or in another encoding", r.encoding)
	}
	return notUTF8(head[0])
}

func notUTF8(b byte) error {
	return input.Doubt(0, input.Encoding, "the byte 0x%02X is not UTF-8: the file is damaged, mixes encodings or is in another one", b)
}

func (r *Reader) settle() error {
	head, err := r.sample()
	if err != nil {
		return err
	}
	encoding, err := detect(head, r.live || len(head) == sampleBytes, r.decoder)
	if err != nil {
		return err
	}
	return r.use(encoding)
}

func (r *Reader) validPrefix(text []byte) int {
	if r.encoding == "" {
		for i, b := range text {
			if b >= utf8.RuneSelf {
				return i
			}
		}
		return len(text)
	}
	if r.converted {
		text, _, _ = bytes.Cut(text, []byte("\ufffd"))
	}
	if text = wholeRunes(text); utf8.Valid(text) {
		return len(text)
	}
	for at := 0; ; {
		char, size := utf8.DecodeRune(text[at:])
		if char == utf8.RuneError && size <= 1 {
			return at
		}
		at += size
	}
}

// wholeRunes drops a character that the end of a buffer cut in two.
func wholeRunes(text []byte) []byte {
	for at := len(text) - 1; at >= max(0, len(text)-utf8.UTFMax); at-- {
		if utf8.RuneStart(text[at]) {
			if !utf8.FullRune(text[at:]) {
				return text[:at]
			}
			break
		}
	}
	return text
}
