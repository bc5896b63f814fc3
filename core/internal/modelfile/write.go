package modelfile

import (
	"bytes"

	"github.com/klauspost/compress/flate"

	"github.com/mixtag/mixtag/core/internal/wire"
)

// Put adds a section, or replaces the one of that name. Its content is the
// streams joined. Each stream gets Huffman codes of its own.
func (f *File) Put(name string, streams ...[]byte) {
	section := Section{Name: name}
	for _, stream := range streams {
		section.size += len(stream)
		// Matches pay on text and on long runs, and only cost on weights.
		packed := deflate(stream, flate.HuffmanOnly)
		if matched := deflate(stream, flate.BestCompression); len(matched) < len(packed) {
			packed = matched
		}
		section.packed = append(section.packed, packed...)
	}
	const finalEmptyBlock = "\x03\x00"
	section.packed = append(section.packed, finalEmptyBlock...)
	if old := f.find(name); old != nil {
		*old = section
	} else {
		*f = append(*f, section)
	}
}

// deflate returns blocks that end on a byte, so that more can follow them.
func deflate(stream []byte, level int) []byte {
	var out bytes.Buffer
	// The level is valid and a Buffer takes every write, so nothing can fail.
	w, _ := flate.NewWriter(&out, level)
	_, _ = w.Write(stream)
	_ = w.Flush()
	return out.Bytes()
}

// Bytes returns the model file.
func (f File) Bytes() []byte {
	data := wire.AppendInt(wire.AppendInt([]byte(magic), Version), len(f))
	for _, s := range f {
		data = wire.AppendString(wire.AppendInt(wire.AppendString(data, s.Name), s.size), string(s.packed))
	}
	return appendChecksum(data, data)
}
