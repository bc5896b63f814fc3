package app

import (
	"bytes"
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

// Exports lists the formats that the text can be written in.
func (a *App) Exports() []Export {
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
	a.export(e, func(content []byte, remarks string) {
		a.browser.Copy(strings.TrimPrefix(string(content), "\ufeff"), func(err error) {
			if err != nil {
				a.fail("The results were not copied: " + err.Error() + ". Download them instead.")
				return
			}
			a.inform("Copied as " + e.Name + "." + remarks)
		})
	})
}

// Download saves the results as a file.
func (a *App) Download() {
	e := a.Export()
	a.export(e, func(content []byte, remarks string) {
		name := "mixtag"
		if a.File != nil {
			base := strings.TrimSuffix(a.File.Name, ".gz")
			name = strings.TrimSuffix(strings.TrimSuffix(base, path.Ext(base)), ".tagged") + ".tagged"
		}
		name += "." + e.Extension
		a.browser.Download(name, e.MediaType, content)
		a.inform("Downloaded " + name + "." + remarks)
	})
}

func (a *App) shortfall() string {
	if a.tagging.stopped && a.Document.Pending() {
		return " It holds only what was tagged before the tagging stopped."
	}
	return ""
}

// export waits for the tagging to end, so that nothing is left out.
func (a *App) export(e Export, deliver func(content []byte, remarks string)) {
	if a.Document.Pending() && !a.tagging.stopped {
		a.tagging.then = func() { a.export(e, deliver) }
		if a.Document.Long() {
			a.inform("The export will follow when the whole text is tagged.")
		}
		return
	}
	var content bytes.Buffer
	var err error
	var remarks string
	options := write.Options{Format: write.FormatOf("." + e.Extension), XPOS: a.Settings.Tagset != ""}
	if a.File != nil && e == tierExports[a.File.format] {
		options.Original, options.Notice = string(a.File.content), func(message string) { remarks += " It " + message + "." }
	}
	a.run("Writing "+e.Name, func(yield func(float64) bool) { err = a.write(&content, options, yield) }, func() {
		if err != nil {
			a.fail("The results could not be written: " + err.Error() + ".")
			return
		}
		deliver(content.Bytes(), a.shortfall()+remarks)
	})
}

var errEdited = errors.New("the text has been edited, so its tags no longer fit the file's own words; choose another format")

func (w work) write(out io.Writer, options write.Options, yield func(float64) bool) error {
	writer, err := write.New(out, options)
	if err != nil {
		return err
	}
	text, sentences := w.Document.Text(), slices.Clone(w.Document.Sentences())
	// Offsets count from the start of a record, or else of the whole text.
	var counted, codePoints int
	for i, s := range sentences {
		if !yield(float64(i) / float64(len(sentences))) {
			return nil
		}
		if !w.Document.Current(s) {
			continue
		}
		var p *read.Passage
		var start int
		passage := w.Document.PassageAt(s.Start)
		if options.Original != "" && (passage == nil || passage.Anchor().Edited) {
			return errEdited
		}
		if passage != nil {
			p, start = w.File.passage(passage.Anchor(), text), passage.Anchor().Start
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
// file's tokens, so an edited one has none.
func (f *File) passage(a document.Anchor, text string) *read.Passage {
	p := *f.passages[a.Record]
	if p.Text = text[a.Start:a.End]; a.Edited {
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
		tokens[i].Norm = "" // as in the command, unless it is asked for
	}
	return core.Sentence{Text: text[s.Start:s.End], Start: s.Start - start, End: s.End - start, Tokens: tokens}
}
