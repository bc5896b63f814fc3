package format

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// jsonl is JSON Lines, the same records as an array, or a document with such an
// array inside.
var jsonl = Format{
	Name: "jsonl", Title: "JSON", Extensions: []string{".jsonl", ".ndjson", ".json"},
	Matches: matchesJSON, Open: openJSON, HasColumns: true,
}

// matchesJSON recognises an object with a key or a list of strings, alone or
// first in an array.
func matchesJSON(sample []string) bool {
	p := jsonParser{rest: strings.Join(sample[:min(len(sample), 20)], "\n")}
	arrays := 0
	for p.eat("[") {
		arrays++
	}
	keyed := p.eat("{")
	if !keyed && arrays == 0 || !p.eat(`"`) {
		return false
	}
	_, err := p.text()
	return err == nil && (keyed && p.eat(":") || !keyed && p.eat(",") && p.eat(`"`))
}

// openJSON streams: it holds one record at a time, and never a whole document.
func openJSON(s *input.Scanner, opts input.Options) (input.Next, error) {
	first, rest := input.FirstLine(opts.Sample)
	second, _ := input.FirstLine(rest)
	p := jsonParser{rest: first}
	value, err := p.value(0)
	items := jsonItems(value)
	listALine := err == nil && second != "" && len(items) > 0 && !isObject(items[0])
	return (&jsonReader{s: s, opts: opts, key: opts.Column, listALine: listALine}).next, nil
}

type jsonReader struct {
	s    *input.Scanner
	opts input.Options
	// key is the text's. The first record settles it if the user did not.
	key string
	// listALine is set if each line is a list of tokens, and not of records.
	listALine bool
	open      []*jsonLevel
	ready     []input.Record
	// dropped names the fields that the user has been told are left out.
	dropped []string
	// part holds the tokens so far of a sentence that was written in parts.
	part jsonPart
}

// A jsonLevel is an array or an object that is read a piece at a time.
type jsonLevel struct {
	closer byte
	line   int
	// export reads the items of an array. Without one, the level is searched for
	// such an array.
	export *export
	// held are the records of an export that comes newest first.
	held []input.Record
	size int
	// members are an object's short values so far, and names all its keys.
	members object
	names   []string
	// found is set on a document once it has shown some records.
	found bool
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

var errTooLong = errors.New("too long")

// look runs parse on the text ahead, with as much of it as parse needs, and
// returns the size of what that took.
func (r *jsonReader) look(parse func(*jsonParser) error) (size int, err error) {
	for {
		p := jsonParser{rest: r.s.Ahead()}
		err := parse(&p)
		if size = len(r.s.Ahead()) - len(p.rest); errors.Is(err, errCutShort) {
			size = len(r.s.Ahead())
		}
		// The buffer may have ended inside a number, an escape or "true".
		cut := errors.Is(err, errCutShort) || err != nil && !strings.ContainsAny(p.rest, "\r\n,}") || err == nil && p.rest == "" && len(r.open) > 0
		switch {
		case size > input.MaxRecordBytes:
			return 0, errTooLong
		case !cut || len(p.rest) > input.MaxRecordBytes || !r.s.More():
			return size, err
		}
	}
}

// take is look, and moves on.
func (r *jsonReader) take(parse func(*jsonParser) error) error {
	size, err := r.look(parse)
	if err != nil {
		return r.fault(size, err)
	}
	r.s.Take(size)
	return nil
}

// fault places an error that look met after size bytes.
func (r *jsonReader) fault(size int, err error) error {
	line := r.s.Line()
	if errors.Is(err, errTooLong) {
		return input.TooLong(line, "record")
	}
	if r.opensDocument() && !errors.Is(err, errCutShort) {
		line += input.LineEnds(r.s.Ahead()[:size])
	}
	return input.Errorf(line, "this record is not valid JSON: %v", err)
}

// opensDocument reports whether the value ahead is laid out over several lines. A
// line of JSON Lines that lacks its end is itself at fault, and not the next.
func (r *jsonReader) opensDocument() bool {
	first, _, _ := input.CutLine(r.s.Ahead())
	return len(strings.TrimSpace(first)) == 1
}

func (r *jsonReader) next() (record input.Record, err error) {
	for len(r.ready) == 0 && err == nil {
		err = r.step()
	}
	if len(r.ready) == 0 {
		return record, err
	}
	record, r.ready = r.ready[0], r.ready[1:]
	return record, nil
}

func (r *jsonReader) step() error {
	next := r.peek()
	if len(r.open) == 0 {
		switch {
		case r.s.Ahead() == "" || next == 0 && input.Blank(r.s.Ahead()):
			r.endPart()
			return io.EOF
		case next == '[' && !r.listALine:
			return r.enter(&records)
		}
		return r.readItem(&jsonLevel{export: &records})
	}
	level := r.open[len(r.open)-1]
	if next == ',' {
		r.s.Take(1)
		next = r.peek()
	}
	switch {
	case next == level.closer:
		return r.leave(level)
	case input.Blank(r.s.Ahead()) && level.closer == ']':
		return input.Errorf(r.s.Line(), "the JSON array is not closed")
	case input.Blank(r.s.Ahead()):
		return input.Errorf(r.s.Line(), "the JSON object is not closed")
	case Lean || level.export != nil:
		return r.readItem(level)
	}
	return r.search(level)
}

// enter opens the array or object that comes next.
func (r *jsonReader) enter(e *export) error {
	if len(r.open) > input.MaxDepth {
		return input.Errorf(r.s.Line(), "this JSON is nested more than %d deep", input.MaxDepth)
	}
	level := &jsonLevel{closer: ']', line: r.s.Line(), export: e}
	if r.s.Take(1) == "{" {
		level.closer = '}'
	} else if e != nil && len(r.open) > 0 {
		level.members = r.open[len(r.open)-1].members
	}
	r.open = append(r.open, level)
	return nil
}

func (r *jsonReader) leave(level *jsonLevel) error {
	isDocument := level == r.document()
	r.s.Take(1)
	r.open = r.open[:len(r.open)-1]
	if Lean {
		return nil
	}
	if level.held != nil {
		slices.Reverse(level.held)
		slices.SortStableFunc(level.held, func(a, b input.Record) int {
			return strings.Compare(object(a.Fields).text("time"), object(b.Fields).text("time"))
		})
		r.ready = append(r.ready, level.held...)
	}
	switch {
	case !isDocument || level.found:
		return nil
	case input.TextColumns(level.names, r.key) != nil: // it was a record after all
		return input.TooLong(level.line, "record")
	}
	return r.noText(level.line, level.names)
}

// document returns the outermost of the levels that are being searched, or nil.
func (r *jsonReader) document() (outermost *jsonLevel) {
	for i := len(r.open) - 1; i >= 0 && r.open[i].export == nil; i-- {
		outermost = r.open[i]
	}
	return outermost
}

// readItem reads a record, or enters it if it is a document that holds records.
func (r *jsonReader) readItem(level *jsonLevel) error {
	var value input.Field
	var members object
	line, isObject := r.s.Line(), r.peek() == '{'
	size, err := r.look(func(p *jsonParser) (err error) {
		switch {
		case p.eat("{"):
			members, err = p.members(0)
		case strings.HasPrefix(p.rest, `"`), strings.HasPrefix(p.rest, "["):
			value, err = p.value(0)
		default:
			err = p.want("an object")
		}
		return err
	})
	if isObject && level.export == &records && (errors.Is(err, errTooLong) || err == nil && r.isDocument(members)) {
		if Lean {
			return ErrLeftOut
		}
		return r.enter(nil)
	}
	if err != nil {
		return r.fault(size, err)
	}
	r.s.Take(size)
	if Lean || level.export.read == nil {
		return r.addRecord(line, members, value)
	}
	record := level.export.read(members, level.members)
	switch record.Line = line; {
	case input.Blank(record.Text):
	case !level.export.newestFirst:
		r.ready = append(r.ready, record)
	default:
		if level.held, level.size = append(level.held, record), level.size+size; level.size > input.MaxDocumentBytes {
			return input.TooLarge("this chat")
		}
	}
	return nil
}

// isDocument tells an object that holds records from one that is a record.
func (r *jsonReader) isDocument(members object) bool {
	if at := slices.IndexFunc(members, func(f input.Field) bool { return isArray(f) && isListed(segmentKeys, f.Name) }); at >= 0 && (r.opts.Column == "" || r.opts.Column == "text") {
		if items := jsonItems(members[at]); len(items) > 0 && isSegment(membersOf(items[0])) {
			return true
		}
	}
	return len(members) > 0 && input.TextColumns(members.names(), r.key) == nil && (r.key != "" || tokensAt(members) < 0) &&
		slices.ContainsFunc(members, func(f input.Field) bool { return isArray(f) || isObject(f) })
}

// search passes over the next value of a level, unless it may hold records.
func (r *jsonReader) search(level *jsonLevel) error {
	name := ""
	if level.closer == '}' {
		if err := r.take(func(p *jsonParser) (err error) {
			name, err = p.key()
			return err
		}); err != nil {
			return err
		}
		if len(level.names) < 100 {
			level.names = append(level.names, name)
		}
	}
	switch r.peek() {
	case '{':
		return r.enter(nil)
	case '[':
		var first input.Field
		_, err := r.look(func(p *jsonParser) (err error) {
			if p.eat("["); !p.eat("]") {
				first, err = p.value(0)
			}
			return err
		})
		var e *export
		if err == nil && name != "" { // a fault comes again below
			e = r.exportOf(name, first, level == r.document())
		}
		if e != nil {
			r.document().found = true
		}
		return r.enter(e)
	}
	var value input.Field
	err := r.take(func(p *jsonParser) (err error) {
		value, err = p.value(1)
		return err
	})
	if value.Name = name; name != "" && len(value.Value) <= 200 && len(level.members) < 100 {
		level.members = append(level.members, value)
	}
	return err
}
