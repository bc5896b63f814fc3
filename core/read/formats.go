package read

import (
	"path"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read/internal/chat"
	"github.com/mixtag/mixtag/core/read/internal/columns"
	"github.com/mixtag/mixtag/core/read/internal/conllu"
	"github.com/mixtag/mixtag/core/read/internal/input"
	"github.com/mixtag/mixtag/core/read/internal/jsonl"
	"github.com/mixtag/mixtag/core/read/internal/plain"
	"github.com/mixtag/mixtag/core/read/internal/sheet"
	"github.com/mixtag/mixtag/core/read/internal/subtitle"
	"github.com/mixtag/mixtag/core/read/internal/whatsapp"
)

type format struct {
	name       string
	extensions []string
	// matches recognises the start of a file. It is nil for a format that
	// cannot be told by its content.
	matches    func(sample []string) bool
	open       func(*input.Scanner, input.Options) (input.Next, error)
	layout     core.Layout
	hasColumns bool
}

// formats are tried in this order, the surest signs first.
var formats = []format{
	{name: "text", open: plain.OpenText},
	{name: "lines", open: plain.OpenLines, layout: core.Lines},
	{name: "conllu", extensions: []string{".conllu"}, matches: conllu.Matches, open: conllu.Open, layout: core.Single},
	{name: "chat", extensions: []string{".cha"}, matches: chat.Matches, open: chat.Open, layout: core.Single},
	{name: "vtt", extensions: []string{".vtt"}, matches: subtitle.MatchesVTT, open: subtitle.Open},
	{name: "srt", extensions: []string{".srt"}, matches: subtitle.MatchesSRT, open: subtitle.Open},
	{name: "whatsapp", matches: whatsapp.Matches, open: whatsapp.Open},
	{name: "jsonl", extensions: []string{".jsonl", ".ndjson", ".json"}, matches: jsonl.Matches, open: jsonl.Open, hasColumns: true},
	{name: "columns", extensions: []string{".conll"}, matches: columns.Matches, open: columns.Open, layout: core.Single},
	{name: "csv", extensions: []string{".csv"}, matches: sheet.Matches, open: sheet.Open, hasColumns: true},
	{name: "tsv", extensions: []string{".tsv", ".tab"}, open: sheet.Open, hasColumns: true},
}

// Formats lists the values that Options.Format may take.
func Formats() []string {
	names := make([]string, len(formats))
	for i := range formats {
		names[i] = formats[i].name
	}
	return names
}

func named(name string) *format { return &formats[slices.Index(Formats(), name)] }

func choose(opts Options, sample []string) *format {
	if opts.Format != "" {
		return named(opts.Format)
	}
	if opts.Column != "" {
		if jsonl.Matches(sample) || byExtension(opts.Name) == named("jsonl") {
			return named("jsonl")
		}
		return named("csv")
	}
	// Corpora of both kinds are published as .conll and .tsv, so there the
	// content has the first word.
	hinted := byExtension(opts.Name)
	if hinted != nil && hinted.name != "columns" && hinted.name != "tsv" {
		return hinted
	}
	for i := range formats {
		if f := &formats[i]; f.matches != nil && f.matches(sample) {
			return f
		}
	}
	if hinted != nil {
		return hinted
	}
	return named("text")
}

func byExtension(name string) *format {
	extension := path.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
	for i := range formats {
		if slices.Contains(formats[i].extensions, extension) {
			return &formats[i]
		}
	}
	return nil
}
