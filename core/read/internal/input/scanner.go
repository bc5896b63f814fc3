package input

import (
	"errors"
	"io"
	"iter"
	"strings"
)

const (
	blockBytes  = 64 << 10
	sampleLines = 1000
)

// A Scanner gives UTF-8 text by the line or by the block. Lines end in LF,
// CRLF or CR.
type Scanner struct {
	source io.Reader
	live   bool
	block  []byte
	// ahead is read from the source and not yet taken. Lines are slices of it.
	ahead string
	// taken counts the line ends before it.
	taken int
	// ending and before are the last line's end, and what was ahead of Scan.
	ending, before string
	// stopped is why the source gave no more. It becomes err once the text
	// that came before it has been taken.
	stopped, err error
}

// NewScanner reads from source. If live, it asks for no more than it must.
func NewScanner(source io.Reader, live bool) *Scanner {
	return &Scanner{source: source, live: live, block: make([]byte, blockBytes)}
}

// Live reports whether the reader should answer without waiting for input.
func (s *Scanner) Live() bool { return s.live }

// Err returns the error that ended the input early, if any.
func (s *Scanner) Err() error { return s.err }

// Line returns the number of the line that comes next.
func (s *Scanner) Line() int { return s.taken + 1 }

// Ahead returns the text that has been read and not yet taken.
func (s *Scanner) Ahead() string { return s.ahead }

// More adds to Ahead, and reports whether there was anything to add.
func (s *Scanner) More() bool {
	if s.fill() {
		return true
	}
	s.err = s.failure()
	return false
}

// fill doubles what is ahead, so that a long line is copied in linear time.
func (s *Scanner) fill() bool {
	if s.stopped != nil {
		return false
	}
	size, had := len(s.ahead)+max(blockBytes, len(s.ahead)), len(s.ahead)
	var text strings.Builder
	if !s.live {
		text.Grow(size)
	}
	text.WriteString(s.ahead)
	for s.stopped == nil && text.Len() < size && (!s.live || text.Len() == had) {
		var n int
		n, s.stopped = s.source.Read(s.block[:min(blockBytes, size-text.Len())])
		text.Write(s.block[:n])
	}
	s.ahead = text.String()
	return len(s.ahead) > had
}

func (s *Scanner) failure() error {
	if s.stopped == nil || errors.Is(s.stopped, io.EOF) {
		return nil
	}
	fault := *AsFault(s.stopped)
	fault.Line = s.Line() + LineEnds(s.ahead)
	return &fault
}

// Take removes n bytes from Ahead and returns them.
func (s *Scanner) Take(n int) string {
	text := s.ahead[:n]
	s.ahead = s.ahead[n:]
	s.taken += LineEnds(text)
	return text
}

// LineEnds counts the ends of lines in text.
func LineEnds(text string) int {
	n := strings.Count(text, "\n")
	if returns := strings.Count(text, "\r"); returns > 0 {
		n += returns - strings.Count(text, "\r\n")
	}
	return n
}

// CutLine splits off the first line. Its ending is empty if text has none.
func CutLine(text string) (line, ending, rest string) {
	end := lineEnd(text)
	next := min(end+1, len(text))
	if strings.HasPrefix(text[end:], "\r\n") {
		next++
	}
	return text[:end], text[end:next], text[next:]
}

// lineEnd searches a little at a time, or each line of a file that ends them
// with CR would start a search of the whole buffer for LF.
func lineEnd(text string) int {
	for at := 0; at < len(text); at += 512 {
		part, _, found := strings.Cut(text[at:min(len(text), at+512)], "\n")
		if cr := strings.IndexByte(part, '\r'); cr >= 0 {
			return at + cr
		}
		if found {
			return at + len(part)
		}
	}
	return len(text)
}

// Scan returns the next line without its ending, or false after the last.
func (s *Scanner) Scan() (string, bool) {
	for {
		line, ending, rest := CutLine(s.ahead)
		if len(line) > MaxRecordBytes {
			s.err = TooLong(s.Line(), "line")
			return "", false
		}
		if open := ending == "" || (ending == "\r" && rest == ""); open && s.More() {
			continue
		}
		if s.ahead == "" || s.err != nil {
			return "", false
		}
		s.before, s.ending, s.ahead = s.ahead, ending, rest
		s.taken++
		// Files that were joined with cat have byte-order marks in the middle.
		return strings.TrimPrefix(line, "\ufeff"), true
	}
}

// Ending returns the line end of the line that Scan just gave.
func (s *Scanner) Ending() string { return s.ending }

// Unscan puts back the line that Scan just gave.
func (s *Scanner) Unscan() {
	s.ahead = s.before
	s.taken--
}

// Upcoming yields the next lines, up to MaxRecordBytes, and leaves them to be
// scanned. Unscan must not follow it.
func (s *Scanner) Upcoming() iter.Seq[string] {
	return func(yield func(string) bool) {
		for at := 0; at <= MaxRecordBytes; {
			line, ending, rest := CutLine(s.ahead[at:])
			if open := ending == "" || (ending == "\r" && rest == ""); open && len(line) <= MaxRecordBytes && s.fill() {
				continue
			}
			if at == len(s.ahead) || !yield(line) {
				return
			}
			at = len(s.ahead) - len(rest)
		}
	}
}

// Rest takes all the text that is left, for a format that must see it whole.
func (s *Scanner) Rest() (string, error) {
	for len(s.ahead) <= MaxDocumentBytes && s.More() {
	}
	if len(s.ahead) > MaxDocumentBytes {
		return "", TooLarge("this file, whose format must be read whole,")
	}
	return s.Take(len(s.ahead)), s.err
}

// Sample returns the first lines and leaves them to be scanned.
func (s *Scanner) Sample() ([]string, error) {
	s.fill()
	var lines []string
	for rest := s.ahead; rest != "" && len(lines) < sampleLines; {
		var line, ending string
		line, ending, rest = CutLine(rest)
		if whole := ending != "" || s.stopped != nil; whole || len(lines) == 0 {
			lines = append(lines, line)
		}
	}
	return lines, s.failure()
}

// Sticky repeats its source's first error. A bufio.Reader forgets an error
// once it has reported it, and a terminal would wait for a second Ctrl-D.
type Sticky struct {
	Source io.Reader
	err    error
}

func (s *Sticky) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.Source.Read(p)
	}
	return n, s.err
}
