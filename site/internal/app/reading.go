package app

import (
	"slices"

	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/site/internal/saved"
)

// automatic is the choice of leaving something to be guessed.
func automatic(chosen, found string) []Choice {
	if chosen == "" && found != "" {
		return []Choice{{Value: "", Label: found + " (found)"}}
	}
	return []Choice{{Value: "", Label: "Automatic"}}
}

// Formats lists the ways to read the file.
func (f *File) Formats() []Choice {
	choices := automatic(f.Format, read.Title(f.format))
	for _, format := range read.Formats() {
		choices = append(choices, Choice{Value: format, Label: read.Title(format)})
	}
	return choices
}

// Encodings lists the encodings that the file may be in.
func (f *File) Encodings() []Choice {
	choices := automatic(f.Encoding, f.encoding)
	for _, encoding := range []string{"utf-8", "utf-16le", "utf-16be", "windows-1252", "macintosh", "gb18030", "big5"} {
		choices = append(choices, Choice{Value: encoding, Label: encoding})
	}
	return choices
}

// HasColumns says whether the file may have several fields to choose the text from.
func (f *File) HasColumns() bool {
	return f.Column != "" || slices.Contains([]string{"csv", "tsv", "xlsx", "jsonl", ""}, f.format) && f.wanted != "Tier"
}

// HasTiers says whether the file may have tiers to choose from.
func (f *File) HasTiers() bool {
	return f.Tier != "" || f.wanted == "Tier" || slices.Contains([]string{"eaf", "elan-tab", "textgrid"}, f.format)
}

// HasSheets says whether the file may have sheets to choose from.
func (f *File) HasSheets() bool { return f.Sheet != "" || f.wanted == "Sheet" || f.format == "xlsx" }

// HasTokens says whether the file is already split, and so may be labelled.
func (f *File) HasTokens() bool { return len(f.passages) > 0 && f.passages[0].Rows != nil }

// ReadAsFormat reads a file again in another format.
func (a *App) ReadAsFormat(f *File, format string) {
	a.reread(f, func(r *saved.Reading) { r.Format, r.Column, r.Tier, r.Sheet = format, "", "", "" })
}

// ReadInEncoding reads a file again in another encoding.
func (a *App) ReadInEncoding(f *File, encoding string) {
	a.reread(f, func(r *saved.Reading) { r.Encoding = encoding })
}

// ReadColumn reads a file again with the text from another column.
func (a *App) ReadColumn(f *File, column string) {
	a.reread(f, func(r *saved.Reading) { r.Column = column })
}

// ReadTiers reads a file again with other tiers, which have commas between.
func (a *App) ReadTiers(f *File, tiers string) {
	a.reread(f, func(r *saved.Reading) { r.Tier = tiers })
}

// ReadSheet reads a file again with another sheet.
func (a *App) ReadSheet(f *File, sheet string) {
	a.reread(f, func(r *saved.Reading) { r.Sheet = sheet })
}

// ToggleFileLabels switches between a file's own labels and the tagger's.
func (a *App) ToggleFileLabels(f *File) {
	a.reread(f, func(r *saved.Reading) { r.IgnoreLabels = !r.IgnoreLabels })
}

// reread takes the refused file, or that of the document on the page.
func (a *App) reread(f *File, alter func(*saved.Reading)) {
	again := &File{Name: f.Name, Reading: f.Reading, attachment: f.attachment}
	alter(&again.Reading)
	e := a.Entry
	if f != e.File {
		a.open(&batch{model: a.model}, again)
		return
	}
	a.read(&task{}, again, again.Reading, func(c *contents) {
		b := &batch{}
		if b.refuse(again, c.err); c.err != nil {
			a.finish(b)
		} else if e.File == f && slices.Contains(a.library, e) {
			a.forgetFailure()
			a.readAs(e, again, c)
		}
	})
}

// readAs gives a document another reading of its file. If that is another text,
// work on the old one cannot follow, so each reading is a document of its own.
func (a *App) readAs(e *Entry, f *File, c *contents) {
	fresh := f.entry(c)
	same := func(other *Entry) bool {
		if other.binned || other.File == nil || other.File.key != f.key {
			return false
		}
		if other.unread {
			r := other.File.Reading
			r.IgnoreLabels = f.IgnoreLabels
			return r == f.Reading
		}
		return other.File.text == f.text && len(other.File.passages) == len(f.passages)
	}
	worked := e.unread || e.Document.Text() != e.File.text || len(e.Document.Corrections()) > 0
	shown := e == a.Entry
	switch i := slices.IndexFunc(a.library, same); {
	case same(e):
		e.attach(f, c)
	case i >= 0:
		sibling := a.library[i]
		if !worked {
			a.discard(e)
		}
		e = sibling
		a.notify(Notice{})
	case worked:
		a.notify(Notice{Text: "Read this way, the file is another text, so it is a new document. Your work is in “" + e.Title() + "”, and comes back with the earlier setting."})
		fresh.name, fresh.Settings, fresh.words, fresh.model = f.Name+" as "+read.Title(f.format), e.Settings, e.words, e.model
		e = fresh
	default:
		a.history.forget(e.Document)
		e.Document, e.File, e.anchors = fresh.Document, f, nil
	}
	if a.save(e); shown {
		a.show(e)
	}
	a.retag(e)
}
