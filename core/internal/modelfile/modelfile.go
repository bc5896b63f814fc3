// Package modelfile is the container of a model: named sections, each
// compressed by itself so that it can be unpacked on first use.
//
// The layout is the magic line, the format version, the number of sections,
// each section (name, unpacked size, deflate stream), and a little-endian
// CRC-32 of all that came before. docs/models.md describes the sections.
package modelfile

import (
	"bytes"
	"errors"
	"hash/crc32"
	"io"
	"strconv"

	"github.com/klauspost/compress/flate"

	"github.com/mixtag/mixtag/core/internal/wire"
)

const (
	magic = "mixtag model\n"
	// Version is the format that this release writes, and the newest it reads.
	Version = 2
	// MaxUnpackedBytes bounds the total size of a model's sections.
	MaxUnpackedBytes = 128 << 20
)

// A Section is one named part of a model, still compressed.
type Section struct {
	Name   string
	size   int
	packed []byte
}

// A File is the sections of a model.
type File []Section

// Parse checks a model file and finds its sections, which stay slices of data.
func Parse(data []byte) (File, error) {
	if !bytes.HasPrefix(data, []byte(magic)) {
		return nil, errors.New("not a mixtag model file")
	}
	body := data[:max(len(magic), len(data)-crc32.Size)]
	r := wire.NewReader(body[len(magic):])
	if version := r.Int(1 << 30); version > Version {
		return nil, errors.New("the model file has format version " + strconv.Itoa(version) +
			", and this mixtag reads up to version " + strconv.Itoa(Version) + ": upgrade mixtag")
	}
	if !bytes.Equal(appendChecksum(nil, body), data[len(body):]) {
		return nil, errors.New("the model file is damaged or cut short: its checksum does not match")
	}
	file, total := make(File, r.Int(1<<12)), 0
	for i := range file {
		file[i] = Section{Name: r.Text(), size: r.Int(1<<31 - 1), packed: r.Bytes(r.Count())}
		if total += file[i].size; total > MaxUnpackedBytes {
			return nil, errors.New("the model unpacks to more than the limit of " + strconv.Itoa(MaxUnpackedBytes>>20) + " MB")
		}
	}
	return file, r.Err()
}

// Has tells whether the file has a section of that name.
func (f File) Has(name string) bool { return f.find(name) != nil }

func (f File) find(name string) *Section {
	for i := range f {
		if f[i].Name == name {
			return &f[i]
		}
	}
	return nil
}

// Unpack returns a section's content, or nil if there is no such section.
func (f File) Unpack(name string) ([]byte, error) {
	section := f.find(name)
	if section == nil {
		return nil, nil
	}
	data := make([]byte, section.size)
	if _, err := io.ReadFull(flate.NewReader(bytes.NewReader(section.packed)), data); err != nil {
		return nil, errors.New("the model file is damaged: section " + name + " does not unpack")
	}
	return data, nil
}

// Size is the number of bytes that the section takes in the file.
func (s Section) Size() int { return len(s.packed) }

func appendChecksum(dst, body []byte) []byte {
	sum := crc32.ChecksumIEEE(body)
	return append(dst, byte(sum), byte(sum>>8), byte(sum>>16), byte(sum>>24))
}
