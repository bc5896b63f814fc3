package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/core/stats"
)

// queryFlags are those of the commands that answer questions about a text: search, switches and stats.
type queryFlags struct {
	Input  inputFlags  `embed:"" group:"Input:"`
	Engine taggerFlags `embed:"" group:"Tagging:"`
	Retag  bool        `group:"Tagging:" help:"Tag CoNLL-U and columns even if they have language labels of their own."`

	To  string `group:"Output:" short:"t" enum:"table,json,jsonl,csv,tsv,xlsx," default:"" placeholder:"FORMAT" help:"One of table, json, jsonl, csv, tsv or xlsx. Default: by the extension of --out, else table."`
	Out string `group:"Output:" short:"o" placeholder:"FILE" help:"Write here, and replace the file only if the run succeeds."`
}

// answer opens the output, the tagger and the inputs, and has report do the rest.
func (f *queryFlags) answer(std *streams, report func(t *tagging, out io.Writer, format string) error) (err error) {
	if err := f.Input.check(); err != nil {
		return err
	}
	if f.Input.Files, err = withFoldersOpened(std, f.Input.Files); err != nil {
		return err
	}
	file, format, err := std.outputs(f.Input.paths(), f.Engine.paths()).OpenAs(f.Out, f.To, "table", ".md", "json", "jsonl", "csv", "tsv", "xlsx")
	if err != nil {
		return err
	}
	tagger, opts, err := f.Engine.open(std)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, tagger.Close()) }()
	in, err := f.Input.open(std, inputMode{quiet: writesToTerminal(std, f.Out)})
	if err != nil {
		return err
	}
	defer in.close()
	return file.Write(func(out io.Writer) error {
		return report(&tagging{in: in, tagger: tagger, opts: opts, ownLabels: !f.Retag}, out, format)
	})
}

// switchFlags say what counts as a switch, alike in switches and stats.
type switchFlags struct {
	By     []string `group:"Measuring:" placeholder:"FIELD" help:"Take each speaker, file or value of another field as a text of its own: --by file,speaker."`
	Ignore []string `group:"Measuring:" enum:"names,fillers" placeholder:"KIND" help:"Count names (PROPN), fillers (INTJ) or both as having no language: --ignore names,fillers."`
}

func (f *switchFlags) ignored() (kinds stats.Ignore) {
	for _, kind := range f.Ignore {
		kinds |= map[string]stats.Ignore{"names": stats.Names, "fillers": stats.Fillers}[kind]
	}
	return kinds
}

// A record is a passage and the name of its file.
type record struct {
	*read.Passage
	file string
}

// field is Passage.Field, but every record has a "file".
func (r record) field(name string) string {
	if strings.EqualFold(name, "file") {
		return cmp.Or(r.Field(name), r.file)
	}
	return r.Field(name)
}

// groupSeparator joins the values of several fields.
const groupSeparator = "\x00"

func (r record) group(by []string) string {
	values := make([]string, len(by))
	for i, name := range by {
		values[i] = strings.ReplaceAll(r.field(name), groupSeparator, "␀")
	}
	return strings.Join(values, groupSeparator)
}

// unseenFields holds the names that a user gave and no record has had yet, since
// a misspelt one cannot be told before the input ends.
type unseenFields struct {
	names []string
	begun bool
}

func (u *unseenFields) see(j job) {
	for _, p := range j.passages {
		if u.begun = true; len(u.names) == 0 {
			return
		}
		u.names = slices.DeleteFunc(u.names, func(name string) bool { return record{p, j.name}.field(name) != "" })
	}
}

func (u *unseenFields) has(name string) bool { return u.begun && slices.Contains(u.names, name) }

func (u *unseenFields) check(flag string, names []string) error {
	if at := slices.IndexFunc(names, u.has); at >= 0 {
		return fmt.Errorf("--%s %s: no sentence of the input has a %[2]s", flag, names[at])
	}
	return nil
}

// keptSentences collects a job's sentences, for work that must go in order.
type keptSentences struct {
	lines     lineCounter
	sentences []keptSentence
}

type keptSentence struct {
	passage *read.Passage
	line    int
	tokens  []core.Token
}

func keepSentences(job) *keptSentences { return new(keptSentences) }

func (k *keptSentences) Add(p *read.Passage, s *core.Sentence) {
	tokens := slices.Clone(s.Tokens)
	for i := range tokens {
		tokens[i].Words = slices.Clone(tokens[i].Words)
	}
	k.sentences = append(k.sentences, keptSentence{p, k.lines.of(p, s), tokens})
}
