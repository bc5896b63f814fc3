package app

import (
	"cmp"
	"slices"

	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/site/internal/saved"
)

// OpenedFile returns the file that the reading controls are for: one that
// waits for a choice, or else the one on the page. It may be nil.
func (a *App) OpenedFile() *File { return cmp.Or(a.unread, a.File) }

// automatic is the choice of leaving something to be guessed.
func automatic(chosen, found string) []Choice {
	if chosen == "" && found != "" {
		return []Choice{{"", found + " (found)"}}
	}
	return []Choice{{"", "Automatic"}}
}

// Formats lists the ways to read the file.
func (f *File) Formats() []Choice {
	choices := automatic(f.Format, read.Title(f.format))
	for _, format := range read.Formats() {
		choices = append(choices, Choice{format, read.Title(format)})
	}
	return choices
}

// Encodings lists the encodings that the file may be in.
func (f *File) Encodings() []Choice {
	choices := automatic(f.Encoding, f.encoding)
	for _, encoding := range []string{"utf-8", "utf-16le", "utf-16be", "windows-1252", "macintosh", "gb18030", "big5"} {
		choices = append(choices, Choice{encoding, encoding})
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

// ReadAsFormat reads the file again in another format.
func (a *App) ReadAsFormat(format string) {
	a.reread(func(r *saved.Reading) { r.Format, r.Column, r.Tier, r.Sheet = format, "", "", "" })
}

// ReadInEncoding reads the file again in another encoding.
func (a *App) ReadInEncoding(encoding string) {
	a.reread(func(r *saved.Reading) { r.Encoding = encoding })
}

// ReadColumn reads the file again with the text from another column.
func (a *App) ReadColumn(column string) { a.reread(func(r *saved.Reading) { r.Column = column }) }

// ReadTiers reads the file again with other tiers, which have commas between.
func (a *App) ReadTiers(tiers string) { a.reread(func(r *saved.Reading) { r.Tier = tiers }) }

// ReadSheet reads the file again with another sheet.
func (a *App) ReadSheet(sheet string) { a.reread(func(r *saved.Reading) { r.Sheet = sheet }) }

// ToggleFileLabels switches between the file's own labels and the tagger's.
func (a *App) ToggleFileLabels() {
	a.reread(func(r *saved.Reading) { r.IgnoreLabels = !r.IgnoreLabels })
}

func (a *App) reread(alter func(*saved.Reading)) {
	if f := a.OpenedFile(); f != nil {
		again := &File{Name: f.Name, Reading: f.Reading, content: f.content}
		alter(&again.Reading)
		a.open(again)
	}
}
