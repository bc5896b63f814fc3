package align

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"

	"github.com/mixtag/mixtag/tools/align/internal/em"
	"github.com/mixtag/mixtag/tools/align/internal/lexicon"
	"github.com/mixtag/mixtag/tools/align/internal/model3"
	"github.com/mixtag/mixtag/tools/align/internal/trigram"
	"github.com/mixtag/mixtag/tools/align/internal/vocab"
)

// A model's file is a magic line, a version, and a gzip stream, whose CRC-32 is
// the checksum. Inside, numbers are little-endian and each list follows its
// length.
const (
	magic   = "mixtag aligner\n"
	version = 1
)

var errDamaged = errors.New("the alignment model is damaged or cut short")

// contents is all that a file holds.
type contents struct {
	Languages [2]string
	Stemmed   bool
	Model     *em.Model
	Trigrams  [2][]trigram.Count
}

func writeFile(w io.Writer, file *contents) error {
	if _, err := w.Write(append([]byte(magic), version)); err != nil {
		return err
	}
	c := &codec{}
	file.code(c)
	zipped := gzip.NewWriter(w)
	if _, err := zipped.Write(c.data); err != nil {
		return err
	}
	return zipped.Close()
}

// readFile reads and checks a file.
func readFile(r io.Reader) (*contents, error) {
	file, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	file, ok := bytes.CutPrefix(file, []byte(magic))
	switch {
	case !ok:
		return nil, errors.New("not an alignment model")
	case len(file) == 0 || file[0] == 0:
		return nil, errDamaged
	case file[0] > version:
		return nil, fmt.Errorf("the alignment model has version %d, and this mixtag reads up to %d: use a newer mixtag", file[0], version)
	}
	zipped, err := gzip.NewReader(bytes.NewReader(file[1:]))
	if err != nil {
		return nil, errDamaged
	}
	body, err := io.ReadAll(zipped)
	if err != nil {
		return nil, errDamaged
	}
	return decodeFile(body)
}

func decodeFile(body []byte) (*contents, error) {
	c, file := &codec{reading: true, data: body}, &contents{Model: new(em.Model)}
	file.code(c)
	if c.failed || len(c.data) > 0 {
		return nil, errDamaged
	}
	return file, nil
}

// code is the layout of the file, for reading and for writing.
func (f *contents) code(c *codec) {
	m := f.Model
	c.flag(&f.Stemmed)
	c.flag(&m.Joint)
	number(c, &m.Stage, 0, int(em.Model3))
	for side := range 2 {
		c.text(&f.Languages[side])
		list(c, &m.Words[side], func(word *vocab.Word) {
			c.text(&word.Key)
			c.text(&word.Form)
			number(c, &word.Count, 0, largest)
		})
	}
	list(c, &m.Lexicon.Rows, func(row *[]lexicon.Entry) {
		list(c, row, func(entry *lexicon.Entry) {
			number(c, &entry.Target, 0, len(m.Words[1])-1)
			c.counts(entry.Count[:])
			c.count(&entry.Square)
		})
	})
	c.require(len(m.Lexicon.Rows) == len(m.Words[0]))
	for d := range 2 {
		list(c, &m.Lexicon.Null[d], c.count)
		for view := range m.Jumps[d] {
			for class := range m.Jumps[d][view] {
				c.counts(m.Jumps[d][view][class][:])
			}
		}
		if m.Stage == em.Model3 {
			if c.reading {
				m.Fertility[d] = new(model3.Counts)
			}
			codeFertility(c, m.Fertility[d])
		}
		list(c, &f.Trigrams[d], func(seen *trigram.Count) {
			for k := range seen.Gram {
				number(c, &seen.Gram[k], trigram.Edge, len(m.Words[d])-1)
			}
			c.count(&seen.Count)
		})
	}
}

func codeFertility(c *codec, counts *model3.Counts) {
	list(c, &counts.Fertility, func(row *model3.Fertilities) { c.counts(row[:]) })
	c.counts(counts.Distortion[:])
	c.count(&counts.Null)
	c.count(&counts.Real)
}
