package modelfile

import (
	"strings"
	"testing"
)

func TestSectionsSurviveTheFile(t *testing.T) {
	var file File
	file.Put("a", []byte("old"))
	file.Put("b")
	file.Put("a", []byte(strings.Repeat("x", 70_000)), nil, []byte("\x00\xff"))
	parsed, err := Parse(file.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	if a, err := parsed.Unpack("a"); err != nil || string(a) != strings.Repeat("x", 70_000)+"\x00\xff" {
		t.Errorf("section a has %d bytes (%v)", len(a), err)
	}
	if c, err := parsed.Unpack("c"); len(parsed) != 2 || !parsed.Has("b") || c != nil || err != nil {
		t.Errorf("got %d sections, and %q (%v) for an absent one", len(parsed), c, err)
	}
}

func TestUnpackedSizeIsLimited(t *testing.T) {
	_, err := Parse(File{{Name: "a", size: MaxUnpackedBytes}, {Name: "b", size: 1}}.Bytes())
	if err == nil || !strings.Contains(err.Error(), "limit of 128 MB") {
		t.Errorf("got %v", err)
	}
}

func FuzzParse(f *testing.F) {
	var file File
	file.Put("a", []byte("some content"))
	valid := file.Bytes()
	f.Add(valid[len(magic) : len(valid)-4])
	f.Fuzz(func(t *testing.T, body []byte) {
		data := append([]byte(magic), body...)
		parsed, err := Parse(appendChecksum(data, data))
		if err != nil {
			return
		}
		for _, section := range parsed {
			if content, err := parsed.Unpack(section.Name); err == nil && len(content) != parsed.find(section.Name).size {
				t.Errorf("%s unpacked to the wrong size", section.Name)
			}
		}
	})
}
