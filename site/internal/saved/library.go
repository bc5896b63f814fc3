package saved

import (
	"bytes"
	"encoding/json"
)

// LibraryExtension ends the name of a library file.
const LibraryExtension = ".mixtag"

// A Library is a file that holds documents and all that they need.
type Library struct {
	Version     int               `json:"mixtagLibrary"`
	Documents   []Document        `json:"documents"`
	Attachments map[string][]byte `json:"attachments,omitempty"`
}

// IsLibrary tells a library file from others, whatever its name.
func IsLibrary(content []byte) bool {
	start := bytes.TrimLeft(content, "\ufeff \t\r\n")
	return bytes.HasPrefix(start, []byte("{")) && bytes.HasPrefix(bytes.TrimSpace(start[1:]), []byte(`"mixtagLibrary"`))
}

// EncodeLibrary returns a library file.
func EncodeLibrary(l Library) ([]byte, error) {
	l.Version = Version
	for i := range l.Documents {
		l.Documents[i].Version = Version
	}
	return json.Marshal(l)
}

// DecodeLibrary reads a library file, all of it or none.
func DecodeLibrary(content []byte) (Library, error) {
	var l Library
	err := json.Unmarshal(bytes.TrimPrefix(content, []byte("\ufeff")), &l)
	return l, refusal(l.Version, 2, err)
}
