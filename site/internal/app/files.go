package app

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/site/internal/saved"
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
}

// contents is what a file gives the document: plain text, or else records.
type contents struct {
	text    strings.Builder
	layout  core.Layout
	records []document.Record
	err     error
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
	a.read(f, func(c *contents) {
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
	})
}

// reopen shows saved work, once its file's records are read again. Until then
// nothing is saved, since the page does not yet hold all that the store does.
func (a *App) reopen(w work, anchors []document.Anchor) {
	finish := func(c *contents) {
		a.storage.locked = false
		w.Document.Layout = c.layout
		w.Document.Attach(c.records, anchors)
		a.show(w)
	}
	a.storage.locked = true
	a.read(w.File, func(c *contents) {
		if finish(c); c.err != nil {
			a.fail("Your text is back, but the speakers and labels of its file may not be: " + c.err.Error() + ".")
		}
	})
	if a.task != nil {
		a.task.cancelled = func() {
			a.storage.locked = false
			a.Notice = Notice{Text: "Your saved work was not opened.", Action: "Open it", Act: func() { a.reopen(w, anchors) }}
		}
	}
}

func (a *App) read(f *File, done func(*contents)) {
	c := &contents{}
	a.run("Reading "+f.Name, a.reading(f, c), func() { done(c) })
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n") // as a text box has them

func (a *App) reading(f *File, c *contents) iter.Seq[float64] {
	return func(yield func(float64) bool) {
		source := bytes.NewReader(f.content)
		reader, err := read.New(source, read.Options{
			Name: f.Name, Format: f.Format, Encoding: f.Encoding, Column: f.Column, Decoder: a.browser.Decode,
		})
		if c.err = err; err != nil {
			return
		}
		f.format, f.passages = reader.Format(), nil
		var textBytes, allBytes int
		for yield(1 - float64(source.Len())/float64(max(len(f.content), 1))) {
			p, err := reader.Next()
			if f.encoding = reader.Encoding(); err != nil {
				if c.err = err; errors.Is(err, io.EOF) {
					c.err = nil
				}
				break
			}
			if textBytes += len(p.Text) + 1; textBytes > maxTextBytes {
				c.err = errTooMuchText
				return
			}
			if allBytes += size(p); allBytes > maxFileBytes {
				c.err = errTooMuchFile
				return
			}
			if f.format == "text" || f.format == "lines" {
				c.layout = p.Layout
				c.text.WriteString(lineEnds.Replace(p.Text))
			} else {
				f.passages, c.records = append(f.passages, p), append(c.records, record(p, f.IgnoreLabels))
			}
		}
		hasText := func(r document.Record) bool { return r.Text != "" }
		if c.err == nil && strings.TrimSpace(c.text.String()) == "" && !slices.ContainsFunc(c.records, hasText) {
			c.err = &read.Error{Cause: "it has no text when read as " + read.Title(f.format), Option: "Format"}
		}
	}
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
	r := document.Record{Text: p.Text, Layout: p.Layout, Tokens: p.Tokens()}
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
	control := map[string]string{"Format": "format", "Encoding": "encoding", "Column": "text column"}[fault.Option]
	if control != "" {
		message += " Choose its " + control + " below the text box."
	}
	return message, fault.Option != "" || fault.Line > 0 || f.Reading != saved.Reading{}
}
