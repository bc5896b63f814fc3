package align

import (
	"bytes"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/klauspost/compress/gzip"
)

func fixture(t testing.TB) []byte {
	file, err := os.ReadFile("testdata/version1.align")
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestReadRefuses(t *testing.T) {
	file := fixture(t)
	changed := func(at int) []byte {
		damaged := bytes.Clone(file)
		damaged[at]++
		return damaged
	}
	for _, c := range []struct {
		file []byte
		want string
	}{
		{nil, "not an alignment model"},
		{file[:len(magic)], "damaged"},
		{file[:len(file)-1], "damaged"},
		{changed(len(file) / 2), "damaged"},
		{changed(len(file) - 6), "damaged"}, // the checksum
		{changed(len(magic)), "version 2"},
	} {
		if _, err := readFile(bytes.NewReader(c.file)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	zipped, err := gzip.NewReader(bytes.NewReader(fixture(f)[len(magic)+1:]))
	if err != nil {
		f.Fatal(err)
	}
	body, err := io.ReadAll(zipped)
	if err != nil {
		f.Fatal(err)
	}
	f.Add(body)
	f.Fuzz(func(t *testing.T, body []byte) {
		decoded, err := decodeFile(body)
		if err != nil {
			return
		}
		decoded.Model.Lexicon.Dictionary([2]int{len(decoded.Model.Words[0]), len(decoded.Model.Words[1])})
		again := &codec{}
		decoded.code(again)
		if _, err := decodeFile(again.data); err != nil {
			t.Errorf("what was read cannot be written: %v", err)
		}
	})
}
