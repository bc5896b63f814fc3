package format

import (
	"cmp"
	"io"
	"strings"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

var wordDocument = Format{Name: "docx", Title: "Word", Extensions: []string{".docx"}, Folder: "word/", Unpack: rare(openWord)}

func openWord(a *Archive, opts input.Options) (input.Next, error) {
	paragraphs, labelled, err := wordParagraphs(a)
	if err != nil {
		return nil, err
	}
	// An interview is often a table, with the speakers in a column.
	if matchesTranscript(labelled[:min(len(labelled), 1000)]) {
		paragraphs = labelled
	}
	return openParagraphs(paragraphs, opts)
}

// wordParagraphs returns the body as it reads with all changes accepted. In
// labelled, a name that has a cell to itself is followed by a colon.
func wordParagraphs(a *Archive) (paragraphs, labelled []string, err error) {
	// A text box has paragraphs inside a paragraph.
	var open []*strings.Builder
	rowStart := 0
	err = a.eachEvent(a.main, func(x *xmlReader, e *xmlEvent) {
		last := len(open) - 1
		switch {
		case x.within("del", "moveFrom", "Fallback", "rt"):
		case e.opens == "p":
			open = append(open, new(strings.Builder))
		case e.opens == "tr":
			rowStart = len(labelled)
		case e.closes == "tr" && len(labelled) > rowStart+1:
			for i := rowStart; i < min(rowStart+2, len(labelled)-1); i++ {
				if mayBeName(labelled[i]) && isProperName(labelled[i]) {
					labelled[i] += ":"
					break
				}
			}
		case last < 0:
		case e.closes == "p":
			if text := strings.TrimSpace(open[last].String()); text != "" {
				paragraphs, labelled = append(paragraphs, text), append(labelled, text)
			}
			open = open[:last]
		case x.at("t"):
			open[last].WriteString(e.text)
		case e.opens == "br", e.opens == "cr":
			open[last].WriteByte('\n')
		case e.opens == "tab" && !x.within("tabs"), e.opens == "ptab":
			open[last].WriteByte('\t')
		case e.opens == "noBreakHyphen":
			open[last].WriteByte('-')
		}
	})
	return paragraphs, labelled, err
}

// WordText returns the text of a Word document, for a format that the user
// chose. Running text has a blank line between its paragraphs.
func (a *Archive) WordText(as *Format) (io.Reader, error) {
	paragraphs, _, err := wordParagraphs(a)
	between := "\n"
	if as == &runningText {
		between = "\n\n"
	}
	return strings.NewReader(strings.Join(paragraphs, between)), err
}

// openParagraphs reads a document's paragraphs as records, unless they are a
// transcript or a chat that was pasted in. Their numbers stand for lines.
func openParagraphs(paragraphs []string, opts input.Options) (input.Next, error) {
	s := input.NewScanner(strings.NewReader(strings.Join(paragraphs, "\n")), false)
	opts.Sample, _ = s.Sample() // a string gives no error
	var inner *Format
	for _, f := range [...]*Format{&chat, &vtt, &srt, &whatsApp, &transcript} {
		if inner == nil && f.Matches(opts.Sample) {
			inner = f
		}
	}
	if inner != nil {
		opts.Note(0, input.Format, "reading its text as %s", inner.Name)
		next, err := inner.Open(s, opts)
		return func() (input.Record, error) {
			record, err := next()
			record.Layout = max(record.Layout, inner.Layout)
			return record, cmp.Or(s.Err(), err)
		}, err
	}
	records := make([]input.Record, len(paragraphs))
	for i, text := range paragraphs {
		if records[i] = (input.Record{Text: text, Line: i + 1}); len(text) > input.MaxRecordBytes {
			return nil, input.TooLong(i+1, "paragraph")
		}
	}
	return input.List(records), nil
}
