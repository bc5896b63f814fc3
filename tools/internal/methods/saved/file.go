// Package saved stores the taggers that the experiments train, and gives them
// the interface of core.Tagger.
//
// A file is a line such as "mixtag-method 1", a line with the SHA-256 of the
// rest in hex, and then gzipped JSON.
package saved

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"

	"github.com/mixtag/mixtag/tools/internal/methods/rodrigues"
	"github.com/mixtag/mixtag/tools/internal/methods/smpost"
	"github.com/mixtag/mixtag/tools/internal/methods/solorio"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
)

const (
	magic   = "mixtag-method "
	version = 1
)

// contents is the JSON of a file. It holds one of the methods.
type contents struct {
	// Tagset is empty for UD tags.
	Tagset    string                `json:",omitempty"`
	Heuristic *solorio.Heuristic    `json:",omitempty"`
	Stack     *solorio.Stack        `json:",omitempty"`
	Switching *rodrigues.Controller `json:",omitempty"`
	Rules     *smpost.Tagger        `json:",omitempty"`
}

func (c *contents) method() study.Method {
	switch {
	case c.Heuristic != nil:
		return c.Heuristic
	case c.Stack != nil:
		return c.Stack
	case c.Switching != nil:
		return c.Switching
	case c.Rules != nil:
		return c.Rules
	default:
		return nil
	}
}

// Encode returns the file of a method whose tags are of the named tagset, or of
// UD if the name is empty.
func Encode(method study.Method, tagset string) ([]byte, error) {
	c := contents{Tagset: tagset}
	switch method := method.(type) {
	case *solorio.Heuristic:
		c.Heuristic = method
	case *solorio.Stack:
		c.Stack = method
	case *rodrigues.Controller:
		c.Switching = method
	case *smpost.Tagger:
		c.Rules = method
	case *study.CRF:
		return method.File(), nil // It is an ordinary model.
	default:
		return nil, fmt.Errorf("cannot save a %T", method)
	}
	content, err := json.Marshal(c)
	if err != nil {
		return nil, err
	}
	return seal(append(content, '\n'))
}

// seal packs the JSON, and puts the version and the checksum before it.
func seal(content []byte) ([]byte, error) {
	var body bytes.Buffer
	zipper := gzip.NewWriter(&body)
	_, err := zipper.Write(content)
	if err := errors.Join(err, zipper.Close()); err != nil {
		return nil, err
	}
	return fmt.Appendf(nil, "%s%d\n%x\n%s", magic, version, sha256.Sum256(body.Bytes()), body.Bytes()), nil
}

// Is reports whether a file is of this package's format, rather than core's.
func Is(file []byte) bool { return bytes.HasPrefix(file, []byte(magic)) }

var errDamaged = errors.New("the saved tagger is damaged")

func decode(file []byte) (*contents, error) {
	header, rest, _ := bytes.Cut(bytes.TrimPrefix(file, []byte(magic)), []byte("\n"))
	switch v, err := strconv.Atoi(string(header)); {
	case !Is(file) || err != nil || v < 1:
		return nil, errors.New("not a tagger saved by mixtag experiment")
	case v > version:
		return nil, fmt.Errorf("the saved tagger is of version %d, and this mixtag reads up to %d: use a newer mixtag", v, version)
	}
	checksum, body, _ := bytes.Cut(rest, []byte("\n"))
	if string(checksum) != fmt.Sprintf("%x", sha256.Sum256(body)) {
		return nil, fmt.Errorf("%w: its checksum is wrong", errDamaged)
	}
	var c contents
	unzipper, err := gzip.NewReader(bytes.NewReader(body))
	if err == nil {
		err = json.NewDecoder(unzipper).Decode(&c)
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errDamaged, err)
	}
	if c.method() == nil {
		return nil, fmt.Errorf("%w: it holds no method", errDamaged)
	}
	return &c, nil
}
