package format

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// subStation is the subtitle format ASS, and SSA before it.
var subStation = Format{Name: "ass", Title: "SubStation (ASS)", Extensions: []string{".ass", ".ssa"}, Matches: matchesSubStation, Open: rare(openSubStation)}

func matchesSubStation(sample []string) bool {
	first, _ := input.FirstLine(sample)
	return strings.EqualFold(first, "[Script Info]") || strings.EqualFold(first, "[Events]") ||
		strings.HasPrefix(first, "Dialogue:") && strings.Count(first, ",") >= 9
}

// openSubStation reads one speaker's part of a line of dialogue a record.
func openSubStation(s *input.Scanner, _ input.Options) (input.Next, error) {
	r := &eventReader{s: s, inEvents: true, names: eventNames("Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text")}
	return func() (input.Record, error) {
		for len(r.turns) == 0 {
			number := s.Line()
			line, ok := s.Scan()
			if !ok {
				return input.Record{}, io.EOF
			}
			if err := r.read(number, strings.TrimSpace(line)); err != nil {
				return input.Record{}, err
			}
		}
		turn := r.turns[0]
		r.turns = r.turns[1:]
		return turn, nil
	}, nil
}

type eventReader struct {
	s        *input.Scanner
	inEvents bool
	names    []string
	// last is the event before, which may be drawn again on another layer.
	last  string
	turns []input.Record
}

func eventNames(list string) []string {
	return strings.Split(strings.ToLower(strings.ReplaceAll(list, " ", "")), ",")
}

func (r *eventReader) read(number int, line string) error {
	kind, content, _ := strings.Cut(line, ":")
	switch {
	case strings.HasPrefix(line, "[") && strings.HasSuffix(line, "]"):
		r.inEvents = strings.EqualFold(line, "[Events]")
	case kind == "Format" && r.inEvents:
		r.names = eventNames(content)
	case kind == "Dialogue":
		values := strings.SplitN(content, ",", len(r.names)) // the text comes last, and may hold commas
		if len(values) < len(r.names) {
			return input.Errorf(number, "this line has %d fields where the Format line names %d", len(values), len(r.names))
		}
		value := func(name string) string {
			if at := slices.Index(r.names, name); at >= 0 {
				return strings.TrimSpace(values[at])
			}
			return ""
		}
		text, speaker := withoutOverrides(values[len(values)-1]), cmp.Or(value("name"), value("actor"))
		if event := value("start") + value("end") + speaker + text; event != r.last {
			r.last = event
			for _, turn := range (style{}).split(withoutMarkup(text)) {
				r.turns = append(r.turns, input.Speech(number, turn.text, cmp.Or(turn.speaker, speaker), value("start"), value("end")))
			}
		}
	case r.inEvents && line != "" && line[0] != ';' && !isListed(" Comment Picture Sound Movie Command ", kind):
		return input.Doubt(number, input.Format, "expected a line of Dialogue, not %s", input.Quote(line))
	}
	return nil
}

// withoutOverrides removes all in braces, and the drawings that {\p1} starts.
func withoutOverrides(text string) string {
	var kept strings.Builder
	for drawing := false; text != ""; {
		before, rest, _ := strings.Cut(text, "{")
		codes, after, closed := strings.Cut(rest, "}")
		if !closed {
			before, after = text, ""
		}
		if !drawing {
			kept.WriteString(before)
		}
		for code := range strings.SplitSeq(codes, `\`) {
			if scale, ok := strings.CutPrefix(code, "p"); ok && input.Digits(scale) {
				drawing = scale != "0"
			}
		}
		text = after
	}
	return kept.String()
}
