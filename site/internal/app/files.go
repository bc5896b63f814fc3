package app

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/site/internal/saved"
	"github.com/mixtag/mixtag/site/internal/source"
)

// The page keeps all that it reads in memory, so it has limits. A labelled
// file is about twelve times the size of its text.
const (
	maxFileBytes = 64 << 20
	maxTextBytes = 5 << 20
)

const useTheCommand = "the mixtag command takes any size"

var (
	errTooMuchText = fmt.Errorf("the page takes up to %d MB of text; %s", maxTextBytes>>20, useTheCommand)
	errTooMuchFile = fmt.Errorf("the page opens files of up to %d MB, unpacked; %s", maxFileBytes>>20, useTheCommand)
)

// An Upload is a file that the user chose. Its size is known before it is read.
type Upload struct {
	Name string
	Size int
	Read func(done func([]byte, error))
}

// A File is the source of the text.
type File struct {
	Name string
	saved.Reading
	content []byte

	// What reading it found. Plain text has no passages.
	format, encoding string
	passages         []*read.Passage
	// wanted is the option that a refusal asked for.
	wanted string
	// Notes tell of guesses, and of what was left out.
	Notes []string
}

// contents is what a file gives the document: plain text, or else records.
type contents struct {
	text                strings.Builder
	layout              core.Layout
	records             []document.Record
	textBytes, allBytes int
	err                 error
}

func (a *App) receive(u Upload, use func(content []byte)) {
	refuse := func(err error) { a.fail(u.Name + " was not opened: " + err.Error() + ".") }
	if u.Size > maxFileBytes {
		refuse(errTooMuchFile)
		return
	}
	u.Read(func(content []byte, err error) {
		switch {
		case err != nil:
			refuse(err)
		case len(content) == 0:
			refuse(errors.New("it is empty"))
		default:
			use(content)
		}
	})
}

// Drop opens a file that was dropped on the page.
func (a *App) Drop(uploads []Upload) {
	if len(uploads) > 1 {
		a.fail("The page opens one file at a time, so none was opened. The mixtag command takes many.")
		return
	}
	a.OpenFile(uploads[0])
}

// OpenFile replaces the text with that of a file, in any format.
func (a *App) OpenFile(u Upload) {
	a.receive(u, func(content []byte) { a.open(&File{Name: u.Name, content: content}) })
}

// open leaves the page's text as it is unless the whole file can be read.
func (a *App) open(f *File) {
	a.read(f, f.Reading, func(c *contents) {
		if c.err != nil {
			message, settable := explain(f, c.err)
			if a.fail(message); settable {
				a.unread = f
			}
			return
		}
		w := newWork(c.text.String())
		if c.records != nil {
			w.Document = document.FromRecords(c.records)
		}
		w.File, w.Document.Layout = f, c.layout
		a.replace(w)
	}, nil)
}

// reopen shows saved work, once its file's records are read again. Until then
// nothing is saved, since the page does not yet hold all that the store does.
func (a *App) reopen(w work, anchors []document.Anchor) {
	reading := w.File.Reading
	if len(anchors) == 0 && reading.Format == "" {
		reading.Format = "text" // as it was when it was saved, whatever today's guess
	}
	a.storage.locked = true
	a.read(w.File, reading, func(c *contents) {
		a.storage.locked = false
		w.Document.Layout = c.layout
		w.Document.Attach(c.records, document.Renumber(anchors, w.Document.Text(), c.records))
		if a.show(w); c.err != nil {
			a.fail("Your text is back, but the speakers and labels of its file may not be: " + c.err.Error() + ".")
		}
	}, func() {
		a.storage.locked = false
		a.Notice = Notice{Text: "Your saved work was not opened.", Action: "Open it", Act: func() { a.reopen(w, anchors) }}
	})
}

// read tries the page's own readers, and fetches the rest if the file needs them.
func (a *App) read(f *File, reading saved.Reading, done func(*contents), cancelled func()) {
	with := func(open source.Opener, done func(*contents)) {
		c, ended := &contents{}, false
		a.run("Reading "+f.Name, c.fill(f, reading, open), func() {
			ended = true
			done(c)
		})
		if !ended {
			a.task.cancelled = cancelled
		}
	}
	with(source.Here(a.browser.Decode), func(c *contents) {
		if !errors.Is(c.err, errors.ErrUnsupported) {
			done(c)
			return
		}
		waiting := &task{label: "Fetching the reader for " + f.Name, slow: true, stop: func() {}, cancelled: cancelled}
		a.task = waiting
		a.browser.LoadReaders(func(open source.Opener, err error) {
			if a.task != waiting {
				return
			}
			if a.task = nil; err != nil {
				done(&contents{err: errors.New("its reader could not be fetched (" + err.Error() + ")")})
				return
			}
			with(open, done)
		})
	})
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n") // as a text box has them

// fill reads a file, and yields the share of it that is done.
func (c *contents) fill(f *File, reading saved.Reading, open source.Opener) iter.Seq[float64] {
	return func(yield func(float64) bool) {
		next := open(source.Request{Name: f.Name, Reading: reading}, f.content)
		f.passages, f.Notes = nil, nil
		for b := (source.Batch{}); !b.Last && c.err == nil && yield(b.Progress); {
			b = next()
			f.format, f.encoding = b.Format, b.Encoding
			for _, notice := range b.Notices {
				f.Notes = append(f.Notes, strings.ToUpper(notice.Cause[:1])+notice.Cause[1:]+".")
			}
			for i := 0; i < len(b.Passages) && c.err == nil; i++ {
				c.err = c.add(f, b.Passages[i])
			}
			if b.Fault != nil && c.err == nil {
				c.err, f.wanted = b.Fault, b.Fault.Option
			}
		}
		hasText := func(r document.Record) bool { return r.Text != "" }
		if c.err == nil && strings.TrimSpace(c.text.String()) == "" && !slices.ContainsFunc(c.records, hasText) {
			c.err = &read.Error{Cause: "it has no text when read as " + read.Title(f.format), Option: "Format"}
		}
	}
}

func (c *contents) add(f *File, p *read.Passage) error {
	if c.textBytes += len(p.Text) + 1; c.textBytes > maxTextBytes {
		return errTooMuchText
	}
	if c.allBytes += size(p); c.allBytes > maxFileBytes {
		return errTooMuchFile
	}
	if f.format == "text" || f.format == "lines" {
		c.layout = p.Layout
		c.text.WriteString(lineEnds.Replace(p.Text))
	} else {
		f.passages, c.records = append(f.passages, p), append(c.records, record(p, f.IgnoreLabels))
	}
	return nil
}

func size(p *read.Passage) int {
	n := len(p.Text)
	for _, field := range p.Fields {
		n += len(field.Name) + len(field.Value)
	}
	for _, comment := range p.Comments {
		n += len(comment)
	}
	for _, row := range p.Rows {
		n += len(row.Form) + len(row.Lemma) + len(row.Feats) + len(row.Deps) + len(row.Misc)
	}
	return n
}

func record(p *read.Passage, ignoreLabels bool) document.Record {
	r := document.Record{Text: p.Text, Layout: p.Layout, Tokens: p.Tokens(), Languages: p.Languages, Marks: p.Marks}
	if r.Tokens == nil {
		r.Text = strings.TrimSpace(lineEnds.Replace(p.Text))
	}
	for i := 0; ignoreLabels && i < len(r.Tokens); i++ {
		t := &r.Tokens[i]
		t.Lang, t.POS = "", ""
		for w := range t.Words {
			t.Words[w].POS = ""
		}
	}
	r.Caption = strings.Join(slices.DeleteFunc([]string{p.Field("speaker"), p.Field("time")}, func(s string) bool { return s == "" }), " · ")
	return r
}

// explain words a refusal for the page, where a control stands in for each of
// the command's flags, and says whether one of them may settle it.
func explain(f *File, err error) (message string, settable bool) {
	message = f.Name + " was not opened: "
	fault, ok := errors.AsType[*read.Error](err)
	if !ok {
		return message + err.Error() + ".", false
	}
	if fault.Line > 0 {
		message += fmt.Sprintf("line %d: ", fault.Line)
	}
	message += fault.Cause + "."
	control := map[string]string{"Format": "format", "Encoding": "encoding", "Column": "text column", "Tier": "tiers", "Sheet": "sheet"}[fault.Option]
	if control != "" {
		message += " Choose its " + control + " below the text box."
	}
	if fault.AsText {
		message += " " + read.Title("text") + " tags it all as prose."
	}
	return message, fault.Option != "" || fault.Line > 0 || f.Reading != saved.Reading{}
}
