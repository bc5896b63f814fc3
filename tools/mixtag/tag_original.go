package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/transform"

	"github.com/mixtag/mixtag/core/charset"
	"github.com/mixtag/mixtag/core/read"
)

// An original is the transcript that --to chat or eaf copies, and adds tiers to.
type original struct {
	// text is in UTF-8, and encoding is what the file was in.
	text, encoding string
}

// loadOriginal reads the one input, which must be of the format. A pipe can be
// read only once, so what it gave becomes standard input.
func (f *inputFlags) loadOriginal(std *streams, format string) (*original, error) {
	if len(f.Files) > 1 {
		return nil, usageError{fmt.Errorf("%s adds tiers to one file at a time", format)}
	}
	path := f.paths()[0]
	size, err := inputSize(path, std.in)
	if err != nil {
		return nil, err
	}
	source := std.in
	if path == "-" {
		path = "standard input"
	} else {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		source = file
	}
	var content bytes.Buffer
	reader, err := read.New(io.TeeReader(source, &content), f.readOptions(path))
	if err != nil {
		return nil, err
	}
	if reader.Format() != format {
		return nil, usageError{fmt.Errorf("%s is read as %s, and %s output only adds tiers to %[3]s input; write conllu, csv or xlsx instead", path, reader.Format(), format)}
	}
	for err == nil { // the encoding is sure only at the end
		_, err = reader.Next()
	}
	if !errors.Is(err, io.EOF) {
		return nil, err
	}
	if size < 0 || f.paths()[0] == "-" {
		f.Files, std.in = nil, bytes.NewReader(content.Bytes())
	}
	o := &original{encoding: reader.Encoding()}
	if err := o.decode(content.Bytes()); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return o, nil
}

func (f *inputFlags) readOptions(name string) read.Options {
	return read.Options{Name: name, Format: f.From, Encoding: f.Encoding, Column: f.Column, Tier: strings.Join(f.Tier, ","), Decoder: charset.Decode}
}

// decode makes sure that the text will give the same bytes again.
func (o *original) decode(content []byte) error {
	if bytes.HasPrefix(content, []byte("PK")) {
		return errors.New("tiers cannot be added inside an archive: unpack it first")
	}
	if packed, err := gzip.NewReader(bytes.NewReader(content)); err == nil {
		if content, err = io.ReadAll(packed); err != nil {
			return err
		}
	}
	var again bytes.Buffer
	encoding, err := htmlindex.Get(o.encoding)
	if err == nil {
		o.text, err = encoding.NewDecoder().String(string(content))
	}
	if err == nil {
		err = o.encode(&again, func(w io.Writer) error {
			_, err := io.WriteString(w, o.text)
			return err
		})
	}
	if err != nil || !bytes.Equal(again.Bytes(), content) {
		return fmt.Errorf("it cannot be written back byte for byte in %s: save it as UTF-8 first", o.encoding)
	}
	return nil
}

// encode writes in the original's encoding what fill writes in UTF-8.
func (o *original) encode(out io.Writer, fill func(io.Writer) error) error {
	encoding, err := htmlindex.Get(o.encoding)
	if err != nil {
		return err
	}
	encoded := transform.NewWriter(out, encoding.NewEncoder())
	if err := fill(encoded); err != nil {
		return err
	}
	return encoded.Close()
}
