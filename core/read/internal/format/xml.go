package format

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// An xmlReader walks through XML within limits. Like encoding/xml, it expands no
// entity but the five that XML defines, and fetches nothing.
type xmlReader struct {
	decoder *xml.Decoder
	source  *xmlSource
	// path holds the local names of the open elements.
	path []string
	// part names the member of an archive, whose lines mean nothing to a user.
	part string
	err  error
}

// An xmlSource stops a single token from filling the memory.
type xmlSource struct {
	io.Reader
	sinceToken int
}

func (s *xmlSource) Read(p []byte) (int, error) {
	if s.sinceToken > input.MaxRecordBytes {
		return 0, input.TooLong(0, "XML tag or text")
	}
	n, err := s.Reader.Read(p)
	s.sinceToken += n
	return n, err
}

func newXMLReader(source io.Reader, part string) *xmlReader {
	x := &xmlReader{source: &xmlSource{Reader: source}, part: part}
	x.decoder = xml.NewDecoder(x.source)
	// The text is UTF-8 by now, whatever it says of itself.
	x.decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil }
	return x
}

// An xmlEvent is the start or the end of the element name, or else some text.
type xmlEvent struct {
	opens, closes string
	attributes    []xml.Attr
	text          string
}

func (e *xmlEvent) attribute(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// events yields up to the end or a fault, which it leaves in err. It may be
// called again after a break.
func (x *xmlReader) events(yield func(*xmlEvent) bool) {
	var e xmlEvent
	for x.err == nil {
		token, err := x.decoder.Token()
		x.source.sinceToken = 0
		switch token := token.(type) {
		case xml.StartElement:
			e, x.path = xmlEvent{opens: token.Name.Local, attributes: token.Attr}, append(x.path, token.Name.Local)
			if len(x.path) > input.MaxDepth {
				x.fail(input.Errorf(0, "its XML is nested more than %d deep", input.MaxDepth))
				return
			}
		case xml.EndElement:
			e, x.path = xmlEvent{closes: token.Name.Local}, x.path[:len(x.path)-1]
		case xml.CharData:
			e = xmlEvent{text: string(token)}
		case nil:
			if !errors.Is(err, io.EOF) {
				x.fail(err)
			}
			return
		default:
			continue
		}
		if !yield(&e) {
			return
		}
	}
}

func (x *xmlReader) fail(err error) {
	fault := *input.AsFault(err)
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		fault.Cause = "its XML is damaged or cut short: " + syntax.Msg
		if strings.Contains(syntax.Msg, "entity") {
			fault.Cause = "its XML has an " + syntax.Msg + "; entities are never expanded"
		}
	}
	if x.part == "" {
		fault.Line = x.line()
	} else {
		fault.Cause = x.part + ": " + fault.Cause
	}
	x.err = &fault
}

func (x *xmlReader) line() int {
	line, _ := x.decoder.InputPos()
	return line
}

// at reports whether the innermost open element has a name.
func (x *xmlReader) at(name string) bool { return len(x.path) > 0 && x.path[len(x.path)-1] == name }

// within reports whether any open element has one of some names.
func (x *xmlReader) within(names ...string) bool {
	return slices.ContainsFunc(x.path, func(open string) bool { return slices.Contains(names, open) })
}
