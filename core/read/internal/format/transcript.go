package format

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// transcript has a line for each turn, which opens with the speaker's name or
// with its times, as an interview is typed or as Whisper prints it.
var transcript = Format{Name: "transcript", Title: "Transcript", Matches: matchesTranscript, Open: openTranscript}

// maxTitleLines is how many lines above the first turn or message pass for a title.
const maxTitleLines = 3

// A turnHead is what opens a line of a transcript.
type turnHead struct {
	label
	end string
}

// cutTimes reads "[0:01 --> 0:02]", "[1.0s -> 2.0s]", "(0:01)" or "0:01".
func cutTimes(line string) (start, end, rest string) {
	inside, rest, bracketed := cutBracket(line)
	if !bracketed {
		inside, rest, _ = strings.Cut(strings.ReplaceAll(line, "\t", " "), " ")
		rest = strings.TrimLeft(rest, " -–")
	}
	times := strings.FieldsFunc(inside[:min(len(inside), 60)], func(r rune) bool { return strings.ContainsRune(" ->–→", r) })
	for i, time := range times {
		if seconds, ok := strings.CutSuffix(time, "s"); ok && len(times) == 2 {
			times[i] = clock(milliseconds(seconds))
		}
		if !isTime(times[i]) || len(times) > 2 || len(times) == 2 && !bracketed {
			return "", "", line
		}
	}
	if times = append(times, "", ""); times[0] == "" {
		return "", "", line
	}
	return strings.ReplaceAll(times[0], ",", "."), strings.ReplaceAll(times[1], ",", "."), rest
}

func cutTurnHead(line string) (head turnHead, afterTimes, afterLabel string) {
	start, end, afterTimes := cutTimes(strings.TrimSpace(line))
	head.label, afterLabel = cutLabel(afterTimes)
	head.time, head.end = cmp.Or(start, head.time), end
	return head, afterTimes, afterLabel
}

// A cast is what the first lines show of a transcript's speakers.
type cast struct {
	turns map[string]int
	// These count lines: all that hold text, those above the first turn, those with
	// a likely label, with a sure one, and with a start and an end.
	lines, above, labelled, sure, ranged int
	// words counts what follows the labels.
	words int
}

func readCast(sample []string) cast {
	c := cast{turns: map[string]int{}, above: -1}
	for _, line := range sample {
		head, _, rest := cutTurnHead(line)
		if input.Blank(line) || head.name == "" && rest == "" {
			continue
		}
		if head.end != "" {
			c.ranged++
		}
		if head.sure {
			c.sure++
		}
		likely := head.proper || head.name != "" && !strings.Contains(head.name, " ") && !strings.ContainsFunc(head.name, isHan)
		if likely {
			c.turns[head.name]++
			c.labelled, c.words = c.labelled+1, c.words+wordCount(rest)
		}
		if c.above < 0 && (likely || head.end != "") {
			c.above = c.lines
		}
		c.lines++
	}
	return c
}

// wordCount takes two Han characters for a word.
func wordCount(text string) int {
	characters := 0
	for _, char := range text {
		if isHan(char) {
			characters++
		}
	}
	return max(len(strings.Fields(text)), characters/2)
}

// matchesTranscript must not take prose, where a colon follows a word now and
// then. Speakers come back, and they take turns.
func matchesTranscript(sample []string) bool {
	c := readCast(sample)
	regulars, regularTurns, proper := 0, 0, true
	for name, turns := range c.turns {
		if proper = proper && (isProperName(name) || isNumberedSpeaker(name)); turns > 1 {
			regulars, regularTurns = regulars+1, regularTurns+turns
		}
	}
	body := c.lines - c.above
	switch {
	case c.ranged > 0 && c.ranged*2 >= body:
		return true
	case c.above < 0 || c.above > 3*maxTitleLines:
		return false
	case c.sure > 0 && c.sure*3 >= body:
		return true
	case regulars >= 2:
		return regularTurns*2 > c.labelled && c.labelled*8 >= body
	case regulars == 1:
		return proper && regularTurns*3 >= c.labelled && c.labelled*2 >= body && c.above <= maxTitleLines
	}
	return proper && c.labelled == c.lines && c.lines >= 2 && c.lines <= 6 && c.words > c.lines
}

// openTranscript reads one turn a record. Lines with no label continue it.
func openTranscript(s *input.Scanner, opts input.Options) (input.Next, error) {
	r := &turnReader{s: s, cast: readCast(opts.Sample)}
	r.timed = r.ranged*2 >= r.lines-r.above && r.ranged > 0
	var title []string
	for _, line := range opts.Sample {
		if len(title) < r.above && !input.Blank(line) {
			title = append(title, line)
		}
	}
	isProse := func(line string) bool { return len(line) > 100 || strings.ContainsAny(line[len(line)-1:], ".?!") }
	if title != nil && (r.timed || len(title) <= maxTitleLines && !slices.ContainsFunc(title, isProse)) {
		opts.Note(0, input.Format, "leaving out the title %s", input.QuoteAll(title))
		for skipped := 0; skipped < len(title); {
			if line, ok := s.Scan(); !ok || !input.Blank(line) {
				skipped++
			}
		}
	}
	return r.next, nil
}

type turnReader struct {
	s *input.Scanner
	cast
	// timed is set for a recogniser's output, which is like subtitles.
	timed bool
	// speaker and time are those of the next lines, if they give none.
	speaker, time string
}

// cut reads a line's head, and reports whether it starts a turn.
func (r *turnReader) cut(line string) (head turnHead, text string, starts bool) {
	head, afterTimes, afterLabel := cutTurnHead(line)
	named := head.sure || (head.proper || r.turns[head.name] > 1) && (!r.timed || r.labelled > 1 && r.labelled*10 >= r.ranged*8)
	switch {
	case named:
		return head, afterLabel, true
	case head.end != "", head.time != "" && afterTimes == "", head.time != "" && strings.ContainsAny(line[:1], "[("):
		head.name = ""
		return head, afterTimes, true
	}
	return turnHead{}, line, false
}

func (r *turnReader) next() (input.Record, error) {
	for {
		number := r.s.Line()
		line, ok := r.s.Scan()
		if !ok {
			return input.Record{}, io.EOF
		}
		head, first, _ := r.cut(line)
		if head.name != "" || r.timed {
			r.speaker = head.name
		}
		r.time = cmp.Or(head.time, r.time)
		text := r.withContinuation(first)
		if r.timed {
			text = input.OneLine(withoutSounds(text))
		}
		if text = withoutNoises(strings.TrimSpace(text)); text != "" {
			record := input.Speech(number, text, r.speaker, r.time, head.end)
			r.time = ""
			return record, nil
		}
	}
}

// withContinuation adds the further lines of a turn, up to a blank one.
func (r *turnReader) withContinuation(first string) string {
	var text strings.Builder
	for text.WriteString(first); text.Len() < input.MaxRecordBytes/2 && !r.s.Live(); {
		line, ok := r.s.Scan()
		if !ok {
			break
		}
		if _, _, starts := r.cut(line); starts || input.Blank(line) || input.Blank(text.String()) {
			r.s.Unscan()
			break
		}
		text.WriteString("\n" + strings.TrimSpace(line))
	}
	return text.String()
}
