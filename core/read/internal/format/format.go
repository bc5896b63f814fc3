// Package format holds a reader for each input format, and chooses among them.
//
// To add a format, describe it as a Format in a file of its own and add it to All.
package format

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read/internal/input"
)

// A Format says how to recognise and read one kind of file.
type Format struct {
	// Name is for programs, and Title for people.
	Name, Title string
	// Extensions settle the format. If they are LooseExtensions, files of other
	// formats are published under them too, so the content has the first word.
	Extensions      []string
	LooseExtensions bool
	// Matches recognises the first lines of a file. It is nil for a format
	// that cannot be told by its content.
	Matches func(sample []string) bool
	Open    func(*input.Scanner, input.Options) (input.Next, error)
	// A format that is a ZIP file has Unpack in the place of Open, and its main
	// part in Folder.
	Unpack func(*Archive, input.Options) (input.Next, error)
	Folder string
	Layout core.Layout
	// The options that choose among the parts of a file apply only if it has such.
	HasColumns, HasTiers, HasSheets bool
}

// All are tried in this order, the surest signs first.
var All = []*Format{
	&runningText,
	&sentenceLines,
	&conllu,
	&chat,
	&elan,
	&textGrid,
	&vtt,
	&srt,
	&sbv,
	&subStation,
	&webPage,
	&whatsApp,
	&jsonl,
	&elanTable,
	&columns,
	&csv,
	&tsv,
	&transcript,
	&wordDocument,
	&workbook,
}

// Named returns the format of a name, or nil.
func Named(name string) *Format {
	return first(func(f *Format) bool { return f.Name == name })
}

// Guess chooses the format of a text by its name and its first lines.
func Guess(name string, opts input.Options) (*Format, error) {
	extension := path.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
	hinted := first(func(f *Format) bool { return f.Open != nil && slices.Contains(f.Extensions, extension) })
	if opts.Column != "" {
		if matchesJSON(opts.Sample) || hinted == &jsonl {
			return &jsonl, nil
		}
		return &csv, nil
	}
	if hinted != nil && !hinted.LooseExtensions {
		return hinted, nil
	}
	matched := first(func(f *Format) bool { return f.Matches != nil && f.Matches(opts.Sample) })
	if matched == &transcript && hinted != nil {
		matched = nil
	}
	if found := cmp.Or(matched, hinted); found != nil {
		return found, nil
	}
	return &runningText, refuseStructured(opts.Sample)
}

func first(is func(*Format) bool) *Format {
	if i := slices.IndexFunc(All, is); i >= 0 {
		return All[i]
	}
	return nil
}

// Check refuses an option that the format has no use for.
func (f *Format) Check(opts input.Options) error {
	var part string
	switch {
	case opts.Column != "" && !f.HasColumns:
		part = "column"
	case opts.Tier != "" && !f.HasTiers:
		part = "tier"
	case opts.Sheet != "" && !f.HasSheets:
		part = "sheet"
	default:
		return nil
	}
	return input.Doubt(0, input.Format, "a %s was named, but the format %s has none to choose from", part, f.Name)
}

// ErrLeftOut is the answer of a lean build to a file in a rare format.
var ErrLeftOut = &input.Fault{Cause: "this build leaves out the reader of its format", LeftOut: true}

// rare marks a reader that a lean build leaves out.
func rare[Source any](open func(Source, input.Options) (input.Next, error)) func(Source, input.Options) (input.Next, error) {
	if Lean {
		return func(Source, input.Options) (input.Next, error) { return nil, ErrLeftOut }
	}
	return open
}
