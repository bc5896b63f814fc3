package format

import (
	"io"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// whatsApp is a chat as the app exports it on Android and iPhone.
var whatsApp = Format{Name: "whatsapp", Title: "WhatsApp", Matches: matchesWhatsApp, Open: openWhatsApp}

// matchesWhatsApp recognises messages with a date, a time and a sender. They
// start the file, perhaps under a title, or else make up half of it.
func matchesWhatsApp(sample []string) bool {
	lines, messages := 0, 0
	for _, line := range sample {
		if h, ok := cutStamp(line); ok && h.sender != "" && !isListed(" INFO DEBUG WARN WARNING ERROR ", h.sender) {
			messages++
		}
		if !input.Blank(line) {
			lines++
		}
	}
	title, _ := aboveFirstStamp(sample)
	return messages > 0 && (len(title) == 0 || messages*2 >= lines || len(title) <= maxTitleLines && messages*4 >= lines)
}

func aboveFirstStamp(sample []string) (title []string, stamped bool) {
	for _, line := range sample {
		if _, ok := cutStamp(line); ok {
			return title, true
		}
		if !input.Blank(line) {
			title = append(title, line)
		}
	}
	return title, false
}

// openWhatsApp reads one message a record, and skips the app's own notices.
func openWhatsApp(s *input.Scanner, opts input.Options) (input.Next, error) {
	r := &messageReader{s: s, senders: map[string]bool{}}
	title, stamped := aboveFirstStamp(opts.Sample)
	switch {
	case !stamped && title != nil:
		return nil, input.Doubt(1+slices.Index(opts.Sample, title[0]), input.Format, "a WhatsApp export starts with a date and a time, not %s", input.Quote(title[0]))
	case title != nil && len(title) <= maxTitleLines:
		opts.Note(0, input.Format, "leaving out the title %s", input.QuoteAll(title))
		if _, err := r.readOn(); err != nil {
			return nil, err
		}
	default: // anything longer is the end of an earlier message
		r.number = 1
	}
	return r.next, nil
}

type messageReader struct {
	s       *input.Scanner
	senders map[string]bool
	// head opens the next message, on the line number. That is 0 at the end.
	head   stampedLine
	number int
}

func (r *messageReader) next() (input.Record, error) {
	for r.number > 0 {
		head, number := r.head, r.number
		more, err := r.readOn()
		if err != nil {
			return input.Record{}, err
		}
		// Under a notice, further lines are kept, since someone typed them.
		text := strings.TrimSpace(strings.Join(more, "\n"))
		if head.sender != "" {
			text = typed(head, more)
		}
		if text != "" {
			return input.Speech(number, text, head.sender, head.text, ""), nil
		}
	}
	return input.Record{}, io.EOF
}

// readOn returns the further lines of a message, and keeps the head of the next.
func (r *messageReader) readOn() (more []string, err error) {
	for size := 0; size <= input.MaxRecordBytes; {
		number := r.s.Line()
		line, ok := r.s.Scan()
		if !ok {
			r.number = 0
			return more, nil
		}
		if h, ok := cutStamp(line); ok && r.starts(h) {
			if r.head, r.number = h, number; h.sender != "" && len(r.senders) < 1<<12 {
				r.senders[strings.Clone(h.sender)] = true
			}
			return more, nil
		}
		more, size = append(more, strings.TrimRight(line, " ")), size+len(line)+1
	}
	return nil, input.TooLong(r.number, "message")
}

// starts tells the app's own stamp from a date that someone typed or pasted at
// the head of a line. The app keeps to one layout, and to the order of time.
func (r *messageReader) starts(h stampedLine) bool {
	last := r.head
	if len(r.senders) == 0 || r.senders[h.sender] && (h.layout == last.layout || h.bracketed == last.bracketed && r.fits(h)) {
		return true
	}
	if h.layout != last.layout { // another phone's export may be joined on
		_, resumes := r.upcoming(last.layout)
		_, continues := r.upcoming(h.layout)
		return !resumes && (continues || h.sender != "" && !startsLower(h.sender))
	}
	if h.sender != "" {
		return r.fits(h)
	}
	name, _, _ := strings.Cut(h.rest, " ")
	return r.fits(h) && (!startsLower(h.rest) || r.senders[name])
}

// fits reports whether a line's date lies between those of the messages around it.
func (r *messageReader) fits(h stampedLine) bool {
	next, found := r.upcoming(r.head.layout)
	if !found {
		return h.sender != "" || inOrder(r.head.stamp, h.stamp)
	}
	if h.sender == "" && h.strays(r.head.stamp, next) {
		return false
	}
	return inOrder(r.head.stamp, h.stamp, next) || !inOrder(r.head.stamp, next)
}

// upcoming finds the stamp of the next message in a layout, if it is near. That
// of a known sender is surer than one that comes sooner.
func (r *messageReader) upcoming(layout string) (next stamp, found bool) {
	lines := 0
	for line := range r.s.Upcoming() {
		if h, ok := cutStamp(line); ok && h.layout == layout && r.senders[h.sender] {
			return h.stamp, true
		} else if ok && h.layout == layout && h.sender != "" && !found {
			next, found = h.stamp, true
		}
		if lines++; lines == 50 {
			break
		}
	}
	return next, found
}
