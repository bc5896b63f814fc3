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
	"github.com/mixtag/mixtag/site/internal/view"
)

// The page keeps all that it reads in memory, so it has limits. A labelled
// file is about twelve times the size of its text.
const (
	maxFileBytes    = 64 << 20
	maxTextBytes    = 5 << 20
	maxLibraryBytes = 512 << 20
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
	attachment

	// What reading it found. Plain text has no passages.
	format, encoding string
	passages         []*read.Passage
	// wanted is the option that a refusal asked for.
	wanted string
	// Notes tell of guesses, and of what was left out.
	Notes []string
	// text is the document's text as the file gave it.
	text string
}

// contents is what a file gives the document: plain text, or else records.
type contents struct {
	text                strings.Builder
	layout              core.Layout
	records             []document.Record
	textBytes, allBytes int
	err                 error
}

func (c *contents) document() *document.Document {
	d := document.FromRecords(c.records)
	if c.records == nil {
		d.Edit(c.text.String(), 0)
	}
	d.Layout = c.layout
	return d
}

func fetch(u Upload, done func([]byte, error)) {
	if u.Size > maxFileBytes && (u.Size > maxLibraryBytes || !strings.HasSuffix(u.Name, saved.LibraryExtension)) {
		done(nil, errTooMuchFile)
		return
	}
	u.Read(func(content []byte, err error) {
		if err == nil && len(content) == 0 {
			err = errors.New("it is empty")
		}
		done(content, err)
	})
}

func (a *App) receive(u Upload, use func(content []byte)) {
	fetch(u, func(content []byte, err error) {
		if err != nil {
			a.fail(u.Name + " was not opened: " + err.Error() + ".")
			return
		}
		use(content)
	})
}

// A batch is files that were chosen together, and are opened one after another.
type batch struct {
	uploads []Upload
	opened  []*Entry
	// refusals says why each of the others was not opened.
	refusals []string
	settable *File
	model    *model
}

// OpenFiles adds each file to the library as a document of its own, in any
// format, and shows the first.
func (a *App) OpenFiles(uploads ...Upload) {
	if len(uploads) == 0 {
		a.fail("There are no files in that folder.")
		return
	}
	a.openNext(&batch{uploads: uploads, model: a.model})
}

func (a *App) openNext(b *batch) {
	if len(b.uploads) == 0 {
		a.finish(b)
		return
	}
	u := b.uploads[0]
	b.uploads = b.uploads[1:]
	fetch(u, func(content []byte, err error) {
		f := &File{Name: u.Name, attachment: attach(content)}
		if err == nil && !saved.IsLibrary(content) {
			a.open(b, f)
			return
		}
		var added []*Entry
		if err == nil {
			added, err = a.addLibrary(content)
		}
		b.opened = append(b.opened, added...)
		b.refuse(f, err)
		a.openNext(b)
	})
}

func (b *batch) refuse(f *File, err error) {
	if err == nil {
		return
	}
	message, settable := explain(f, err)
	if b.refusals = append(b.refusals, message); settable && b.settable == nil {
		b.settable = f
	}
}

// open adds a document only if the whole file can be read.
func (a *App) open(b *batch, f *File) {
	t := &task{cancelled: func() { a.finish(b) }}
	a.read(t, f, f.Reading, func(c *contents) {
		if b.refuse(f, c.err); c.err == nil {
			e := f.entry(c)
			e.model, b.opened = b.model, append(b.opened, e)
			a.save(e)
		}
		a.openNext(b)
	})
}

func (f *File) entry(c *contents) *Entry {
	e := &Entry{Document: c.document(), File: f, id: saved.NewName(""), name: f.Name}
	f.text = e.Document.Text()
	return e
}

func (a *App) finish(b *batch) {
	const mostRefusals = 5
	if a.Flush(); len(b.opened) > 0 {
		a.Open(b.opened[0])
	}
	if len(b.opened) > 1 {
		a.Shelf.Open = true
		a.inform("Opened " + view.Plural(len(b.opened), "document", "documents") + ".")
	}
	if n := len(b.refusals); n > mostRefusals {
		b.refusals = append(b.refusals[:mostRefusals], view.Plural(n-mostRefusals, "more file was", "more files were")+" not opened.")
	}
	if b.refusals != nil {
		a.fail(strings.Join(b.refusals, "\n"))
		a.Refused = b.settable
	}
}

// openPasted opens text as a file if it is in a format other than prose, and can be read whole.
func (a *App) openPasted(text string) bool {
	reader, err := read.New(strings.NewReader(text), read.Options{Encoding: "utf-8"})
	if err != nil || reader.Format() == "text" || reader.Format() == "lines" {
		return false
	}
	f, c := &File{Name: "Pasted " + read.Title(reader.Format()), attachment: attach([]byte(text))}, &contents{}
	c.fill(f, f.Reading, source.Here(a.browser.Decode))(func(float64) bool { return true })
	if c.err != nil {
		return false
	}
	e := f.entry(c)
	e.model = a.model
	a.save(e)
	a.Open(e)
	return true
}

// reopen reads the records of a saved document's file again.
func (a *App) reopen(e *Entry) {
	if slices.ContainsFunc(a.tasks, func(t *task) bool { return t.entry == e }) {
		return
	}
	f, reading := e.File, e.File.Reading
	if len(e.anchors) == 0 && reading.Format == "" {
		reading.Format = "text" // as it was when it was saved, whatever today's guess
	}
	a.read(&task{entry: e, cancelled: func() { a.stopTagging(e) }}, f, reading, func(c *contents) {
		switch {
		case e.File != f || !e.unread:
		case c.err != nil:
			// The anchors are kept for another day, unless the text is edited.
			e.unread = false
			a.fail("“" + e.Title() + "” is back, but without the speakers and labels of its file: " + c.err.Error() + ".")
		default:
			f.text, e.anchors = c.document().Text(), document.Renumber(e.anchors, e.Document.Text(), c.records)
			e.attach(f, c)
		}
		a.browser.After(0, a.tagNext)
	})
}

// attach ties a file's records to the text as it now stands.
func (e *Entry) attach(f *File, c *contents) {
	e.Document.Attach(c.records, e.places())
	e.File, e.Document.Layout, e.unread, e.anchors = f, c.layout, false, nil
}

// read tries the page's own readers, and fetches the rest if the file needs them.
func (a *App) read(t *task, f *File, reading saved.Reading, done func(*contents)) {
	with := func(open source.Opener, done func(*contents)) {
		c := &contents{}
		t.label = "Reading " + f.Name
		a.run(t, c.fill(f, reading, open), func() { done(c) })
	}
	with(source.Here(a.browser.Decode), func(c *contents) {
		if !errors.Is(c.err, errors.ErrUnsupported) {
			done(c)
			return
		}
		t.label, t.slow, a.tasks = "Fetching the reader for "+f.Name, true, append(a.tasks, t)
		a.browser.LoadReaders(func(open source.Opener, err error) {
			switch {
			case !a.endTask(t):
			case err != nil:
				done(&contents{err: errors.New("its reader could not be fetched (" + err.Error() + ")")})
			default:
				with(open, done)
			}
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
	r := document.Record{Text: p.Text, Layout: p.Layout, Tokens: p.Tokens(), Speaker: p.Field("speaker"), Time: p.Field("time"), Field: p.Field}
	if r.Tokens == nil {
		r.Text, r.Languages = strings.TrimSpace(lineEnds.Replace(p.Text)), p.Languages
		if strings.HasPrefix(p.Text, r.Text) {
			r.Marks = p.Marks
		}
	}
	for i := 0; ignoreLabels && i < len(r.Tokens); i++ {
		t := &r.Tokens[i]
		t.Lang, t.POS = "", ""
		for w := range t.Words {
			t.Words[w].POS = ""
		}
	}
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
		message += " Choose its " + control + " here."
	}
	if fault.AsText {
		message += " " + read.Title("text") + " tags it all as prose."
	}
	return message, fault.Option != "" || fault.Line > 0 || f.Reading != saved.Reading{}
}
