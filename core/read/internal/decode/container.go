package decode

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

const gzipMagic = "\x1f\x8b"

type gunzipper struct {
	source   io.Reader
	unpacked *gzip.Reader
}

func (g *gunzipper) Read(p []byte) (n int, err error) {
	if g.unpacked == nil {
		g.unpacked, err = gzip.NewReader(g.source)
	}
	if err == nil {
		n, err = g.unpacked.Read(p)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = input.Errorf(0, "the gzip file is damaged or cut short (%v)", err)
	}
	return n, err
}

const (
	picture   = " picture, not text"
	recording = "a sound or video file, not text: give its transcript"
	archive   = " archive: unpack it first"
	document  = ": save it as plain text first"
	workbook  = ": save it as CSV first"
)

// signatures are tried in order. A file has the magic at the offset, and
// holds the inner bytes somewhere near its start. Where the magic could open
// a text ("ID3", "BM"), the inner bytes are ones that text lacks.
var signatures = []struct {
	offset             int
	magic, inner, kind string
}{
	{0, "%PDF-", "", "a PDF document" + document},
	{0, `{\rtf`, "", "an RTF document" + document},
	{0, "\x89PNG", "", "a PNG" + picture},
	{0, "\xff\xd8\xff", "", "a JPEG" + picture},
	{0, "GIF87a", "", "a GIF" + picture},
	{0, "GIF89a", "", "a GIF" + picture},
	{0, "II*\x00", "", "a TIFF" + picture},
	{0, "MM\x00*", "", "a TIFF" + picture},
	{0, "BM", "\x00\x00\x00\x00", "a BMP" + picture},
	{8, "WEBPVP8", "", "a WebP" + picture},
	{4, "ftyphei", "\x00", "a HEIC" + picture},
	{4, "ftypavif", "\x00", "an AVIF" + picture},
	{4, "ftyp", "\x00", recording},
	{0, "RIFF", "\x00", recording},
	{0, "ID3", "\x00", recording},
	{0, "OggS\x00", "", recording},
	{0, "fLaC", "\x00", recording},
	{0, "\x1a\x45\xdf\xa3", "", recording},
	{0, "PK\x03\x04", "ppt/", "a PowerPoint presentation" + document},
	{0, "PK\x03\x04", "opendocument.spreadsheet", "an OpenDocument spreadsheet" + workbook},
	{0, "PK\x03\x04", "opendocument", "an OpenDocument file" + document},
	{0, "PK\x03\x04", "epub+zip", "an EPUB book" + document},
	{0, "PK\x03\x04", "", "a ZIP" + archive},
	{0, "\xd0\xcf\x11\xe0", "", "an old Word or Excel file, or one with a password: save it as .docx or .xlsx first"},
	{0, gzipMagic, "", "a doubly packed gzip" + archive},
	{0, "BZh", "1AY&SY", "a bzip2" + archive},
	{0, "\xfd7zXZ", "", "an xz" + archive},
	{0, "\x28\xb5\x2f\xfd", "", "a Zstandard" + archive},
	{0, "7z\xbc\xaf", "", "a 7-Zip" + archive},
	{0, "Rar!\x1a", "", "a RAR" + archive},
	{257, "ustar", "\x00", "a tar" + archive},
	{0, "ooBinaryFile", "", "a binary Praat file: in Praat, use Save as text file"},
	{0, "PAR1\x15", "", "a Parquet table" + workbook},
	{0, "SQLite format 3\x00", "", "an SQLite database" + workbook},
	{0, "\x7fELF", "", "a program, not text"},
	{0, "\x00asm", "", "a WebAssembly module, not text"},
	{0, "\xff\xfe\x00\x00", "", "UTF-32 text: save it as UTF-8 first"},
	{0, "\x00\x00\xfe\xff", "", "UTF-32 text: save it as UTF-8 first"},
}

// fileKind says what a file is and what to do with it, if it is not text.
func fileKind(head []byte) string {
	for _, s := range signatures {
		if len(head) > s.offset && bytes.HasPrefix(head[s.offset:], []byte(s.magic)) && bytes.Contains(head, []byte(s.inner)) {
			return s.kind
		}
	}
	return ""
}

// isBinary allows for the odd control character that exports leave in text.
func isBinary(head []byte) bool {
	controls := 0
	for _, b := range head {
		if b < ' ' && strings.IndexByte("\t\n\v\f\r\x15\x1b", b) < 0 { // CHAT marks times with 0x15
			controls++
		}
	}
	return controls > 8+len(head)/20
}
