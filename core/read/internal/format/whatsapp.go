package format

import (
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// whatsApp is a chat as the app exports it on Android and iPhone.
var whatsApp = Format{Name: "whatsapp", Title: "WhatsApp", Matches: matchesWhatsApp, Open: openWhatsApp}

// directionMarks are invisible, and wrap names, numbers and notices.
const directionMarks = "\u200e\u200f\u202a\u202c\u2068\u2069"

// matchesWhatsApp recognises messages with a date, a time and a sender. They start the
// file or, under a title or the end of an earlier message, make up half of it.
func matchesWhatsApp(sample []string) bool {
	lines, messages := 0, 0
	for _, line := range sample {
		if _, rest, ok := cutStamp(line); ok && strings.Contains(rest, ": ") {
			messages++
		}
		if !input.Blank(line) {
			lines++
		}
	}
	first, _ := input.FirstLine(sample)
	_, _, starts := cutStamp(first)
	return messages > 0 && (starts || messages*2 >= lines)
}

// openWhatsApp reads one message a record, and skips the app's own notices.
func openWhatsApp(s *input.Scanner, opts input.Options) (input.Next, error) {
	stamped := slices.ContainsFunc(opts.Sample, func(line string) bool {
		_, _, ok := cutStamp(line)
		return ok
	})
	return func() (input.Record, error) {
		for {
			number := s.Line()
			line, ok := s.Scan()
			if !ok {
				return input.Record{}, io.EOF
			}
			if input.Blank(line) {
				continue
			}
			time, rest, ok := cutStamp(line)
			if !ok && stamped {
				return input.Speech(number, line, "", "", ""), nil
			}
			if !ok {
				return input.Record{}, input.Doubt(number, input.Format, "a WhatsApp export starts with a date and a time, not %s", input.Quote(line))
			}
			more, err := continuation(s, number)
			if err != nil {
				return input.Record{}, err
			}
			// A notice has no sender, though the group name that it quotes may hold a colon.
			speaker, first, sent := strings.Cut(rest+" ", ": ")
			if !sent || isNotice(speaker) {
				speaker, first = "", "" // further lines are kept, since someone typed them
			}
			if text := typed(strings.TrimSpace(first), more); text != "" {
				return input.Speech(number, text, plainName(speaker), time, ""), nil
			}
		}
	}, nil
}

// continuation reads the further lines of a message.
func continuation(s *input.Scanner, number int) (string, error) {
	var text strings.Builder
	for text.Len() <= input.MaxRecordBytes {
		line, ok := s.Scan()
		if !ok {
			return text.String(), nil
		}
		if _, _, starts := cutStamp(line); starts {
			s.Unscan()
			return text.String(), nil
		}
		text.WriteString("\n" + strings.TrimRight(line, " "))
	}
	return "", input.TooLong(number, "message")
}

// cutStamp splits "[date, time] rest" or "date, time - rest". The stamp stays
// as it is written, since nothing says whether 01/02 is in January.
func cutStamp(line string) (stamp, rest string, ok bool) {
	// A chat that was copied from a web page has no-break spaces.
	line = strings.ReplaceAll(strings.TrimLeft(line, directionMarks), "\u00a0", " ")
	if inside, bracketed := strings.CutPrefix(line, "["); bracketed {
		stamp, rest, ok = strings.Cut(inside, "] ")
	} else if stamp, rest, ok = strings.Cut(line, " - "); !ok || !isStamp(stamp) {
		stamp, rest, ok = strings.Cut(line, " – ")
	}
	if !ok || !isStamp(stamp) {
		return "", "", false
	}
	return plainName(stamp), rest, true
}

// isStamp accepts a date of three numbers and a time of two or three, in
// either order and any digits, with room for "p. m." or "下午".
func isStamp(text string) bool {
	if len(text) > 80 {
		return false
	}
	var shape strings.Builder
	letters, inNumber := 0, false
	for _, char := range text {
		digit := unicode.IsDigit(char)
		switch {
		case digit && !inNumber:
			shape.WriteByte('0')
		case strings.ContainsRune("/.-:", char) && inNumber:
			shape.WriteByte('/')
		case unicode.IsLetter(char):
			if letters++; shape.Len() == 0 {
				return false
			}
		}
		inNumber = digit
	}
	switch strings.TrimSuffix(shape.String(), "/") {
	case "0/0/00/0", "0/0/00/0/0", "0/0/0/0/0", "0/0/0/0/0/0", "0/00/0/0":
		return letters <= 10
	}
	return false
}

func plainName(name string) string {
	name = strings.Map(func(char rune) rune {
		if strings.ContainsRune(directionMarks, char) {
			return -1
		}
		return char
	}, name)
	// iPhones put a tilde before the name of someone who is not a contact.
	return strings.TrimPrefix(strings.Join(strings.Fields(name), " "), "~ ")
}
