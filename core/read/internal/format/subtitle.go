package format

import (
	"io"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

var (
	vtt = Format{Name: "vtt", Title: "WebVTT", Extensions: []string{".vtt"}, Matches: matchesVTT, Open: openSubtitles}
	srt = Format{Name: "srt", Title: "SRT", Extensions: []string{".srt"}, Matches: matchesSRT, Open: openSubtitles}
)

// matchesVTT recognises the signature.
func matchesVTT(sample []string) bool {
	first, _ := input.FirstLine(sample)
	return strings.HasPrefix(first, "WEBVTT")
}

// matchesSRT recognises a first cue, with or without its number.
func matchesSRT(sample []string) bool {
	first, rest := input.FirstLine(sample)
	if input.Digits(first) {
		first, _ = input.FirstLine(rest)
	}
	_, _, ok := timing(first)
	return ok
}

// openSubtitles reads one speaker's part of a cue a record. Files are often renamed from
// one kind to the other, so the signature says which it is.
func openSubtitles(s *input.Scanner, opts input.Options) (input.Next, error) {
	r := &cueReader{s: s, style: style{vtt: matchesVTT(opts.Sample), named: namesEveryCue(opts.Sample)}}
	return r.next, nil
}

type cueReader struct {
	s *input.Scanner
	style
	turns []input.Record
}

func (r *cueReader) next() (input.Record, error) {
	for len(r.turns) == 0 {
		if err := r.readCue(); err != nil {
			return input.Record{}, err
		}
	}
	turn := r.turns[0]
	r.turns = r.turns[1:]
	return turn, nil
}

// readCue skips to the next times, and reads the cue that they open.
func (r *cueReader) readCue() error {
	for inNote := false; ; {
		number := r.s.Line()
		line, ok := r.s.Scan()
		if !ok {
			return io.EOF
		}
		if start, end, ok := timing(line); ok {
			lines, err := r.cueLines(number)
			for _, turn := range r.split(lines) {
				r.turns = append(r.turns, input.Speech(number, turn.text, turn.speaker, start, end))
			}
			return err
		}
		inNote = !input.Blank(line) && (inNote || r.opensNote(line))
		if !inNote && !input.Blank(line) && !r.namesCue(line) {
			return input.Doubt(number, input.Format, "expected a cue's times, such as 00:00:01,000 --> 00:00:02,500, not %s", input.Quote(line))
		}
	}
}

// cueLines reads up to the next cue. Edited files have blank lines inside cues
// and none between them, so a blank line does not settle it.
func (r *cueReader) cueLines(number int) ([]string, error) {
	var lines []string
	for size, afterBlank := 0, false; size <= input.MaxRecordBytes; {
		line, ok := r.s.Scan()
		if !ok {
			return lines, nil
		}
		if _, _, timed := timing(line); timed || (afterBlank && r.opensNote(line)) {
			r.s.Unscan()
			return lines, nil
		}
		if isBrokenTiming(line) {
			return nil, input.Errorf(r.s.Line()-1, "cannot read the times %s", input.Quote(line))
		}
		if (afterBlank || input.Digits(strings.TrimSpace(line))) && !input.Blank(line) && r.namesCue(line) {
			return lines, nil
		}
		size += len(line)
		if afterBlank = input.Blank(line); !afterBlank {
			lines = append(lines, line)
		} else if r.s.Live() {
			return lines, nil
		}
	}
	return nil, input.TooLong(number, "cue")
}

func (r *cueReader) opensNote(line string) bool {
	word, _, _ := strings.Cut(strings.ReplaceAll(line, "\t", " "), " ")
	return r.vtt && (word == "WEBVTT" || word == "NOTE" || word == "STYLE" || word == "REGION")
}

// namesCue reports whether the line just scanned is a cue's number or name.
func (r *cueReader) namesCue(line string) bool {
	if !r.vtt && !input.Digits(strings.TrimSpace(line)) {
		return false
	}
	next, ok := r.s.Scan()
	if ok {
		r.s.Unscan()
	}
	_, _, timed := timing(next)
	return timed
}

// timing reads "00:00:01,000 --> 00:00:02,500 settings".
func timing(line string) (start, end string, ok bool) {
	start, end, ok = strings.Cut(line, "-->")
	start = strings.TrimSpace(start)
	end, _, _ = strings.Cut(strings.TrimSpace(strings.ReplaceAll(end, "\t", " ")), " ")
	if !ok || !isTime(start) || !isTime(end) {
		return "", "", false
	}
	return strings.ReplaceAll(start, ",", "."), strings.ReplaceAll(end, ",", "."), true
}

func isBrokenTiming(line string) bool {
	first, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
	return isTime(first) && strings.Count(first, ":") == 2 && strings.Contains(rest, ">")
}
