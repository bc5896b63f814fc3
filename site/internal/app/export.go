package app

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/core/write"
	"github.com/mixtag/mixtag/site/internal/document"
)

// An Export is a format to copy or download. Package write knows its Extension.
type Export struct{ Name, Extension, MediaType string }

// As text, some browsers would add ".txt" to a file's name.
const anyBytes = "application/octet-stream"

var (
	tsv     = Export{"TSV", "tsv", "text/tab-separated-values"}
	excel   = Export{"Excel", "xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}
	exports = []Export{{"CoNLL-U", "conllu", anyBytes}, {"CSV", "csv", "text/csv"}, tsv, excel, {"JSON", "json", "application/json"}}
	// tierExports give the open file back with tiers of tags, by its format.
	tierExports = map[string]Export{"chat": {"CHAT", "cha", anyBytes}, "eaf": {"ELAN", "eaf", anyBytes}}
)

// Exports lists the formats that the text, or the listing in its place, can be written in.
func (a *App) Exports() []Export {
	if a.lists() {
		return exports[1:4]
	}
	if a.File != nil {
		if own, ok := tierExports[a.File.format]; ok {
			return append(slices.Clip(exports), own)
		}
	}
	return exports
}

// ChooseExport sets the format that Copy and Download write.
func (a *App) ChooseExport(extension string) { a.exportAs = extension }

// Export returns the chosen format, or the first if that is not on offer.
func (a *App) Export() Export {
	all := a.Exports()
	return all[max(0, slices.IndexFunc(all, func(e Export) bool { return e.Extension == a.exportAs }))]
}

// Copy puts the results on the clipboard. For Excel that is TSV, which it pastes.
func (a *App) Copy() {
	e := a.Export()
	if e == excel {
		e = tsv
	}
	a.export(e, func(_ string, content []byte, note string) {
		a.browser.Copy(strings.TrimPrefix(string(content), "\ufeff"), func(err error) {
			if err != nil {
				a.fail("The results were not copied: " + err.Error() + ". Download them instead.")
				return
			}
			a.inform("Copied as " + e.Name + "." + note)
		})
	})
}

// Download saves the results as a file.
func (a *App) Download() {
	e := a.Export()
	a.export(e, func(name string, content []byte, note string) {
		a.download(name, e.MediaType, content)
		a.inform(a.Status + note)
	})
}

func (a *App) download(name, mediaType string, content []byte) {
	a.browser.Download(name, mediaType, content)
	a.inform("Downloaded " + name + ".")
}

// stemOf starts the name of a download.
func stemOf(entries []*Entry) string {
	e := entries[0]
	if len(entries) > 1 {
		return "library"
	}
	if e.name == "" {
		return "mixtag"
	}
	base := strings.TrimSuffix(path.Base(e.name), ".gz")
	if e.File != nil && e.name == e.File.Name {
		base = strings.TrimSuffix(base, path.Ext(base))
	}
	return strings.TrimSuffix(base, ".tagged")
}

// export writes what is shown now. It waits for the tagging to end, so that
// nothing is left out, and starts again if the text changes under it.
func (a *App) export(format Export, deliver func(name string, content []byte, note string)) {
	e, remarks := a.Entry, ""
	entries := a.scope()
	name := stemOf(entries)
	produce := func(out io.Writer, yield func(float64) bool) error {
		options := write.Options{Format: write.FormatOf("." + format.Extension), XPOS: e.Settings.Tagset != "", Norm: true}
		if remarks = ""; e.File != nil && format == tierExports[e.File.format] {
			options.Original, options.Notice = string(e.File.content), func(message string) { remarks += " It " + message + "." }
		}
		return e.write(out, options, yield)
	}
	if a.lists() {
		kind, list := a.listing(entries)
		name += "." + kind
		produce = func(out io.Writer, yield func(float64) bool) error {
			sheet, err := write.NewSpreadsheet(out, write.Options{Format: format.Extension})
			if err != nil {
				return err
			}
			return cmp.Or(list(sheet, yield), sheet.Close())
		}
	} else if e.name != "" {
		name += ".tagged"
	}
	if a.Provisional() {
		a.inform("The export will follow when all languages have loaded.")
	} else if slices.ContainsFunc(entries, func(e *Entry) bool { return e.busy() && e.Document.Long() }) {
		a.inform("The export will follow when the whole text is tagged.")
	}
	var attempt func()
	attempt = func() {
		var content bytes.Buffer
		var err error
		before := revisions(entries)
		unchanged := func() bool { return slices.Equal(before, revisions(entries)) }
		a.run(&task{label: "Writing " + format.Name}, func(yield func(float64) bool) {
			steps, going := 0, true
			err = produce(&content, func(share float64) bool {
				steps++
				going = going && (steps%16 != 0 || yield(share) && unchanged())
				return going
			})
		}, func() {
			switch {
			case !unchanged():
				a.whenTagged(entries, attempt)
			case err != nil:
				a.fail("The results could not be written: " + err.Error() + ".")
			case slices.ContainsFunc(entries, func(e *Entry) bool { return e.stopped && e.Document.Pending() }):
				deliver(name+"."+format.Extension, content.Bytes(), " It holds only what was tagged before the tagging stopped."+remarks)
			default:
				deliver(name+"."+format.Extension, content.Bytes(), remarks)
			}
		})
	}
	a.whenTagged(entries, attempt)
}

// A revision changes whenever a document's text or a label does.
type revision struct {
	document *document.Document
	number   int
}

func revisions(entries []*Entry) []revision {
	all := make([]revision, len(entries))
	for i, e := range entries {
		all[i] = revision{e.Document, e.Document.Revision()}
	}
	return all
}

var errEdited = errors.New("the text has been edited, so its tags no longer fit the file's own words; choose another format")

func (e *Entry) write(out io.Writer, options write.Options, yield func(float64) bool) error {
	writer, err := write.New(out, options)
	if err != nil {
		return err
	}
	text, sentences := e.Document.Text(), e.Document.Sentences()
	// Offsets count from the start of a record, or else of the whole text.
	var counted, codePoints int
	for i, s := range sentences {
		if !yield(float64(i) / float64(len(sentences))) {
			return nil
		}
		if !e.Document.Current(s) {
			continue
		}
		var p *read.Passage
		var start int
		passage := e.Document.PassageAt(s.Start)
		if options.Original != "" && (passage == nil || passage.Anchor().Edited) {
			return errEdited
		}
		if passage != nil {
			p, start = e.File.passage(passage.Anchor(), text, s.Reshaped), passage.Anchor().Start
		} else {
			// Counting on from the last sentence keeps a long text linear.
			codePoints, counted = codePoints+utf8.RuneCountInString(text[counted:s.Start]), s.Start
			p, start = &read.Passage{Text: text[s.Start:], Offset: codePoints}, s.Start
		}
		if err := writer.Write(p, within(s, text, start)); err != nil {
			return err
		}
	}
	return writer.Close()
}

// passage returns a record with its text as it now stands. Rows describe the
// file's tokens, so one that was edited, split or joined has none.
func (f *File) passage(a document.Anchor, text string, reshaped bool) *read.Passage {
	p := *f.passages[a.Record]
	if p.Text = text[a.Start:a.End]; a.Edited || reshaped {
		p.Rows = nil
	}
	return &p
}

// within returns a sentence with offsets that count from start.
func within(s document.Placed, text string, start int) core.Sentence {
	tokens := slices.Clone(s.Tokens)
	for i := range tokens {
		tokens[i].Start += s.Start - start
		tokens[i].End += s.Start - start
	}
	return core.Sentence{Text: text[s.Start:s.End], Start: s.Start - start, End: s.End - start, Tokens: tokens}
}
