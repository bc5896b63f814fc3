package format

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// jsonl is JSON Lines, or the same records as one JSON array.
var jsonl = Format{
	Name: "jsonl", Title: "JSON Lines", Extensions: []string{".jsonl", ".ndjson", ".json"},
	Matches: matchesJSON, Open: openJSON, HasColumns: true,
}

// matchesJSON recognises an object with a key, alone or first in an array.
func matchesJSON(sample []string) bool {
	p := jsonParser{strings.Join(sample[:min(len(sample), 10)], "\n")}
	p.eat("[")
	if !p.eat("{") || !p.eat(`"`) {
		return false
	}
	_, err := p.text()
	return err == nil && p.eat(":")
}

// openJSON reads one object, or one string, a record.
func openJSON(s *input.Scanner, opts input.Options) (input.Next, error) {
	r := &jsonReader{s: s, key: opts.Column}
	if r.peek() == '[' {
		s.Take(1)
		r.inArray = true
	}
	return r.next, nil
}

type jsonReader struct {
	s *input.Scanner
	// key is the text's. The first record settles it if the user did not.
	key     string
	inArray bool
}

// peek skips white space and returns the next byte, or 0 at the end.
func (r *jsonReader) peek() byte {
	for {
		ahead := r.s.Ahead()
		rest := strings.TrimLeft(ahead, " \t\r\n\ufeff")
		if rest != "" {
			r.s.Take(len(ahead) - len(rest))
			return rest[0]
		}
		r.s.Take(len(strings.TrimSuffix(ahead, "\r"))) // so that a CRLF counts once
		if !r.s.More() {
			return 0
		}
	}
}

func (r *jsonReader) next() (input.Record, error) {
	if r.inArray && r.peek() == ',' {
		r.s.Take(1)
	}
	if r.inArray && r.peek() == ']' {
		r.s.Take(1)
		r.inArray = false
	}
	r.peek()
	record := input.Record{Line: r.s.Line()}
	if input.Blank(r.s.Ahead()) {
		if r.inArray {
			return record, input.Errorf(record.Line, "the JSON array is not closed")
		}
		return record, io.EOF
	}
	for {
		p := jsonParser{r.s.Ahead()}
		err := p.record(&record)
		size := len(r.s.Ahead()) - len(p.rest)
		if errors.Is(err, errCutShort) {
			size = len(r.s.Ahead())
		}
		switch {
		case size > input.MaxRecordBytes:
			return record, input.TooLong(record.Line, "record")
		case err == nil:
			r.s.Take(size)
			return r.pickText(record)
		}
		// The buffer may have ended inside a number, an escape or "true".
		if cut := errors.Is(err, errCutShort) || !strings.ContainsAny(p.rest, "\r\n,}"); !cut || len(p.rest) > input.MaxRecordBytes || !r.s.More() {
			return record, input.Errorf(record.Line, "this record is not valid JSON: %v", err)
		}
	}
}

func (p *jsonParser) record(record *input.Record) (err error) {
	switch {
	case p.eat("{"):
		record.Fields, err = p.members(0)
	case p.eat(`"`):
		record.Text, err = p.text()
	default:
		err = p.want("an object")
	}
	return err
}

func (r *jsonReader) pickText(record input.Record) (input.Record, error) {
	if len(record.Fields) == 0 {
		record.Fields = []input.Field{}
		return record, nil
	}
	names := make([]string, len(record.Fields))
	for i, field := range record.Fields {
		names[i] = field.Name
	}
	at, err := input.TextColumn(record.Line, "key", names, r.key)
	if err != nil {
		return record, err
	}
	text := record.Fields[at]
	switch {
	case !text.JSON:
		record.Text = text.Value
	case text.Value[0] == '[' || text.Value[0] == '{':
		return record, input.Doubt(record.Line, input.Column, "the key %s holds %s, not a string", input.Quote(text.Name), input.Quote(text.Value))
	case text.Value != "null":
		record.Text = text.Value // an export made a number of the message "100"
	}
	r.key, record.Fields = text.Name, slices.Delete(record.Fields, at, at+1)
	return record, nil
}
