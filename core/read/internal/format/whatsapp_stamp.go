package format

import (
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// directionMarks are invisible, and wrap names, numbers and notices.
const directionMarks = "\u200e\u200f\u061c\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069\ufeff"

// A stamp is the date and time at the head of a line.
type stamp struct {
	// text stays as it is written, since nothing says whether 01/02 is in January.
	text string
	// layout is what all the stamps of one phone have in common.
	layout string
	// days orders the dates if the day comes first, and if the month does.
	days [2]int
	// minute counts from the start of the day, or of the part that words such as "pm" name.
	minute int
	words  string
}

// A stampedLine may start a message. It has no sender if it is a notice.
type stampedLine struct {
	stamp
	sender, rest string
	// iPhones put the stamp in brackets, and a mark before it if a file is attached.
	bracketed, marked bool
}

// cutStamp splits "[stamp] rest", "stamp - rest" or "stamp: rest".
func cutStamp(line string) (h stampedLine, ok bool) {
	h.marked = strings.HasPrefix(line, leftToRight)
	// A chat that was copied from a web page has no-break spaces.
	line = strings.ReplaceAll(strings.TrimLeft(line, directionMarks), "\u00a0", " ")
	ends := []string{" - ", " – ", ": "}
	if line, h.bracketed = strings.CutPrefix(line, "["); h.bracketed {
		ends = []string{"]"}
	}
	for _, end := range ends {
		if at := strings.Index(line[:min(len(line), 120)], end); at > 0 {
			if h.stamp, ok = readStamp(plainName(line[:at])); ok {
				h.layout, h.rest = h.layout+end, strings.TrimSpace(line[at+len(end):])
				// A notice has no sender, though the group name that it quotes may hold a colon.
				if sender, rest, sent := cutSender(h.rest); sent && !isNotice(sender) {
					h.sender, h.rest = plainName(sender), strings.TrimSpace(rest)
				}
				return h, true
			}
		}
	}
	return h, false
}

func cutSender(text string) (sender, rest string, ok bool) {
	sender, rest, ok = strings.Cut(text+" ", ": ")
	if name, after, wide := strings.Cut(text, "："); wide && len(name) < min(len(sender), 30) {
		return name, after, true
	}
	return sender, rest, ok
}

// A stampNumber is a number in a stamp, and what stands after it.
type stampNumber struct {
	value, digits int
	after         string
}

func stampNumbers(text string) (numbers []stampNumber, letters int) {
	for _, char := range text {
		n := len(numbers) - 1
		if unicode.IsLetter(char) {
			letters++
		}
		switch {
		case !unicode.IsDigit(char) && n >= 0:
			numbers[n].after += string(char)
		case !unicode.IsDigit(char):
		case n < 0 || numbers[n].after != "":
			numbers = append(numbers, stampNumber{value: digitValue(char), digits: 1})
		default:
			numbers[n].value, numbers[n].digits = 10*numbers[n].value+digitValue(char), numbers[n].digits+1
		}
	}
	return numbers, letters
}

// digitValue relies on each script's digits standing in a row from zero.
func digitValue(digit rune) (value int) {
	for ; unicode.IsDigit(digit - 1); digit-- {
		value++
	}
	return value % 10
}

// months prove that a single number is a date, as old phones wrote it: "5 Mar".
const months = " jan feb mar apr may jun jul aug sep sept oct nov dec ene abr ago dic "

// readStamp accepts a date of up to three numbers and a time, in either order
// and any digits, with room for a month's name and for "p. m." or "下午".
func readStamp(text string) (stamp, bool) {
	numbers, letters := stampNumbers(text)
	at := slices.IndexFunc(numbers, func(n stampNumber) bool { return n.after == ":" })
	if at < 0 && len(numbers) >= 5 && isListed(" . h ", strings.TrimSpace(numbers[3].after)) {
		at = 3 // 21.40, 21 h 40
	}
	if at < 0 || at+1 == len(numbers) || letters > 16 || numbers[at].value > 24 || numbers[at+1].digits != 2 {
		return stamp{}, false
	}
	end := at + 2
	if end < len(numbers) && numbers[end-1].after == numbers[at].after {
		end++
	}
	date := slices.Concat(numbers[:at], numbers[end:])
	joined := len(date) > 0 && (strings.ContainsAny(date[0].after, "/.-") || letters > 0)
	namesMonth := len(date) == 1 && slices.ContainsFunc(nameWords(text), func(word string) bool { return isListed(months, word) })
	if at > 0 && end < len(numbers) || len(date) < 2 && !namesMonth || len(date) > 3 || !joined ||
		slices.ContainsFunc(date, func(n stampNumber) bool { return n.digits > 4 || n.digits == 3 }) {
		return stamp{}, false
	}
	s := stamp{text: text, minute: 60*numbers[at].value + numbers[at+1].value, words: strings.Join(nameWords(text), "")}
	if s.words != "" && numbers[at].value == 12 {
		s.minute -= 12 * 60
	}
	for _, n := range numbers {
		if n.digits == 4 {
			s.layout += "year"
		}
		if s.layout += "0"; input.HasLetter(n.after) {
			s.layout += "a"
		} else {
			s.layout += strings.TrimSpace(n.after)
		}
	}
	if date = append(date, stampNumber{}, stampNumber{}); date[0].digits == 4 {
		date[0], date[2] = date[2], date[0]
	}
	s.days = [2]int{date[2].value<<16 + date[1].value<<8 + date[0].value, date[2].value<<16 + date[0].value<<8 + date[1].value}
	return s, true
}

// strays reports whether s is well outside the time between two stamps of one
// morning or evening. Notices can be a little out of order.
func (s stamp) strays(last, next stamp) bool {
	const slack = 10
	return last.days == next.days && last.words == next.words && last.minute <= next.minute &&
		(s.words != last.words || s.minute < last.minute-slack || s.minute > next.minute+slack)
}

// inOrder reports whether some reading of the dates puts them in order.
func inOrder(stamps ...stamp) bool {
	return slices.IsSortedFunc(stamps, func(a, b stamp) int { return a.days[0] - b.days[0] }) ||
		slices.IsSortedFunc(stamps, func(a, b stamp) int { return a.days[1] - b.days[1] })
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
