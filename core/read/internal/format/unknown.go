package format

import (
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// refuseStructured returns an error if a file that no format knows is plainly
// not prose.
func refuseStructured(sample []string) error {
	var kind string
	text := strings.TrimSpace(strings.Join(sample, "\n"))
	switch {
	case looksLikeXML(text):
		kind = "XML"
	case looksLikeJSON(text):
		kind = "JSON"
	case looksTimed(sample):
		kind = "a log or captions, with a time on every line,"
	default:
		return nil
	}
	return asText(input.Doubt(0, input.Format, "this looks like %s of a kind that mixtag cannot read", kind))
}

// asText adds to a fault that the file could be read as prose.
func asText(err error) error {
	fault := input.AsFault(err)
	fault.AsText = true
	return fault
}

// looksLikeXML passes over a line of chat such as "<ana> hola" or "<sigh> ok".
func looksLikeXML(text string) bool {
	name := firstTag(text)
	tags := strings.Count(text, "</") + strings.Count(text, "/>")
	return strings.HasPrefix(text, "<?xml") || strings.HasPrefix(text, "<!DOCTYPE") ||
		(name != "" || strings.HasPrefix(text, "<!--")) && (tags >= 3 || strings.HasSuffix(text, "</"+name+">") || strings.HasSuffix(text, "/>"))
}

// looksLikeJSON wants an array or an object with nothing after it on its line. The
// sample may end inside it.
func looksLikeJSON(text string) bool {
	if text == "" || text[0] != '[' && text[0] != '{' {
		return false
	}
	p := jsonParser{rest: text}
	_, err := p.value(0)
	read := text[:len(text)-len(p.rest)]
	after, _, _ := input.CutLine(p.rest)
	return err == nil && input.Blank(after) && strings.ContainsAny(read, `,"`) || err != nil && len(read) > 1000
}

// looksTimed recognises a time at the head of nearly every line, or on a line of
// its own above each. Two lines of a timetable are prose.
func looksTimed(sample []string) bool {
	lines, timed, alone, exact := 0, 0, 0, 0
	for _, line := range sample {
		if input.Blank(line) {
			continue
		}
		lines++
		time, rest := leadingTime(line)
		if time == "" && hasTimeCell(line) {
			timed, exact = timed+1, exact+1
		}
		if time == "" {
			continue
		}
		if timed++; !input.HasLetter(rest) {
			alone++
		}
		if len(time) > len("00:00") || strings.ContainsAny(line[:1], "[({") {
			exact++
		}
	}
	return (timed >= 3 || exact >= 2) && (timed*10 >= lines*7 || alone*10 >= timed*8 && alone*4 >= lines)
}

// hasTimeCell recognises a row with a time such as 00:00:01.500 in a cell of its own.
func hasTimeCell(line string) bool {
	cells := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune("\t,;|", r) })
	return len(cells) > 2 && slices.ContainsFunc(cells, func(cell string) bool {
		cell = strings.Trim(cell, ` "`)
		return isTime(cell) && len(cell) >= len("0:00:00")
	})
}

// leadingTime finds a time that at most a date, a month's name or a number
// precedes, or the frames of MicroDVD's "{25}{75}".
func leadingTime(line string) (time, rest string) {
	if frames, rest, ok := strings.Cut(line, "}{"); ok && strings.HasPrefix(frames, "{") && input.Digits(frames[1:]) {
		return frames, rest
	}
	head := line[:min(len(line), 40)]
	for at := 1; at+2 < len(head); at++ {
		if head[at] != ':' || !input.Digits(head[at-1:at]) || !input.Digits(head[at+1:at+3]) {
			continue
		}
		before := strings.TrimRight(head[:at], "0123456789")
		words := strings.Join(nameWords(before), "")
		if words != "" && (len(words) > 6 || !strings.ContainsAny(before, "0123456789")) {
			break
		}
		rest = strings.TrimLeft(line[at:], "0123456789:.,")
		return line[len(before) : len(line)-len(rest)], rest
	}
	return "", line
}
