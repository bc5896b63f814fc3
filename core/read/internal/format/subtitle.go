package format

import (
	"io"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

var (
	vtt = Format{Name: "vtt", Title: "WebVTT", Extensions: []string{".vtt"}, Matches: matchesVTT, Open: openSubtitles}
	srt = Format{Name: "srt", Title: "SRT", Extensions: []string{".srt"}, Matches: matchesSRT, Open: openSubtitles}
	// sbv is YouTube's: like SRT, with a comma between the times and no numbers.
	sbv = Format{Name: "sbv", Title: "SBV", Extensions: []string{".sbv"}, Matches: matchesSBV, Open: openSubtitles}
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
	return ok && strings.Contains(first, "-->")
}

func matchesSBV(sample []string) bool {
	first, _ := input.FirstLine(sample)
	_, _, ok := timing(first)
	return ok && !strings.Contains(first, "-->")
}

// A cue is some lines that are on the screen together.
type cue struct {
	number     int
	start, end string
	markup     string
	lines      []cueLine
	opensBlank bool
}

// openSubtitles reads one speaker's part of a cue a record. Files are often
// renamed from one kind to another, so the content says which it is.
func openSubtitles(s *input.Scanner, opts input.Options) (input.Next, error) {
	trial := &cueReader{s: input.NewScanner(strings.NewReader(strings.Join(opts.Sample, "\n")), false)}
	trial.vtt = matchesVTT(opts.Sample)
	var cues []cue
	for c, err := trial.readCue(); err == nil; c, err = trial.readCue() {
		cues = append(cues, c)
	}
	r := &cueReader{s: s, style: style{vtt: trial.vtt, named: namesEveryCue(cues)}, rolling: rolls(cues)}
	return r.next, nil
}

type cueReader struct {
	s *input.Scanner
	style
	rolling bool
	// last is the cue before as it was shown, and held what was new in it. That
	// waits for the next cue, which may add to it.
	last, held cue
	turns      []input.Record
	err        error
}

func (r *cueReader) next() (input.Record, error) {
	for len(r.turns) == 0 {
		if r.err != nil {
			return input.Record{}, r.err
		}
		var c cue
		c, r.err = r.readCue()
		if r.take(c); r.err != nil || r.s.Live() && !r.rolling {
			r.release()
		}
	}
	turn := r.turns[0]
	r.turns = r.turns[1:]
	return turn, nil
}

// take holds what is new in a cue.
func (r *cueReader) take(c cue) {
	fresh := c
	switch {
	case c.relights(&r.last):
		r.held.end = c.end
	case r.rolling && c.grows(&r.last) && len(r.held.lines) > 0:
		r.held.lines, r.held.end = c.lines[len(c.lines)-len(r.held.lines):], c.end
	default:
		if r.rolling {
			fresh.lines = c.lines[c.repeated(&r.last):]
		}
		r.release()
		r.held = fresh
	}
	r.last = c
}

func (r *cueReader) release() {
	for _, turn := range r.split(r.held.lines) {
		r.turns = append(r.turns, input.Speech(r.held.number, turn.text, turn.speaker, r.held.start, r.held.end))
	}
	r.held.lines = nil
}

// readCue skips to the next times, and reads the cue that they open.
func (r *cueReader) readCue() (cue, error) {
	for inNote := false; ; {
		number := r.s.Line()
		line, ok := r.s.Scan()
		if !ok {
			return cue{}, io.EOF
		}
		if start, end, ok := timing(line); ok {
			lines, err := r.cueLines(number)
			markup := strings.Join(lines, "\n")
			return cue{number, start, end, markup, withoutMarkup(markup), len(lines) > 0 && input.Blank(lines[0])}, err
		}
		inNote = !input.Blank(line) && (inNote || r.opensNote(line))
		if !inNote && !input.Blank(line) && !r.namesCue(line) {
			return cue{}, input.Doubt(number, input.Format, "expected a cue's times, such as 00:00:01,000 --> 00:00:02,500, not %s", input.Quote(line))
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
		// YouTube keeps an empty line in a cue with a space.
		size, afterBlank, lines = size+len(line)+1, input.Blank(line) && (line == "" || lines != nil), append(lines, line)
		if line == "" && r.s.Live() {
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

// timing reads "00:00:01,000 --> 00:00:02,500 settings" or "0:00:01.000,0:00:02.500".
func timing(line string) (start, end string, ok bool) {
	if start, end, ok = strings.Cut(line, "-->"); !ok && strings.Count(line, ".") == 2 && !strings.Contains(strings.TrimSpace(line), " ") {
		start, end, ok = strings.Cut(line, ",")
	}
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
