package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/core/search"
	"github.com/mixtag/mixtag/core/write"
	"github.com/mixtag/mixtag/tools/internal/table"
)

type searchCmd struct {
	Pattern string     `arg:"" help:"The words to find, in quotes."`
	Query   queryFlags `embed:""`

	Sort  string           `group:"Output:" enum:"match,left,right," default:"" placeholder:"PART" help:"Sort by the match, or by its left or right context. Default: the order of the text."`
	Count string           `group:"Output:" enum:"word,lemma,norm,pos,xpos,lang," default:"" placeholder:"NAME" help:"Give a frequency list of the matches' word, lemma, norm, pos, xpos or lang."`
	Rows  concordanceFlags `embed:""`
}

// Help adds to --help.
func (*searchCmd) Help() string {
	return `A pattern is a sequence of words. Each is a spelling or lemma (hacer, habl*), a tag (NOUN), either after a language (en:NOUN, en:*), or a query in brackets on word, lemma, norm, pos, xpos, lang or a field such as speaker. A folder stands for the texts in it.

Examples:

  mixtag search 'es:DET en:NOUN' talks/
  mixtag search 'hacer en:VERB' talks/ --out hacer.xlsx
  mixtag search en:NOUN talks/ --count lemma
  mixtag search '[lang="es" & pos="DET"] [pos="ADJ"]* [lang="en"]' talks/`
}

func (c *searchCmd) Run(std *streams) error {
	if c.Sort != "" && c.Count != "" {
		return usageError{errors.New("--sort is for a concordance; --count puts the commonest first")}
	}
	pattern, err := search.Parse(c.Pattern)
	if err := cmp.Or(pointAt(err), c.Rows.check(), c.checkQuoted()); err != nil {
		return err
	}
	s := &searching{searchCmd: c, pattern: pattern, unseen: unseenFields{names: slices.Clone(c.Rows.Fields)}}
	for _, attribute := range pattern.Attributes() {
		if attribute.IsField {
			s.unseen.names = append(s.unseen.names, attribute.Name)
		}
	}
	c.Query.Engine.Norm = c.Query.Engine.Norm || s.needs("norm")
	return c.Query.answer(std, func(t *tagging, out io.Writer, format string) error {
		if c.Count != "" {
			return s.count(t, out, format)
		}
		return s.list(t, out, format)
	})
}

// pointAt shows a faulty pattern, with a mark under the place.
func pointAt(err error) error {
	fault, ok := errors.AsType[*search.Error](err)
	if !ok {
		return err
	}
	shown := strings.NewReplacer("\n", " ", "\t", " ").Replace(fault.Pattern)
	return usageError{fmt.Errorf("%w\n  %s\n  %s^", fault, shown, strings.Repeat(" ", screenWidth(printable(shown[:fault.Offset]))))}
}

// checkQuoted catches the rest of a pattern that the shell has split.
func (c *searchCmd) checkQuoted() error {
	if files := c.Query.Input.Files; len(files) > 0 && strings.ContainsAny(files[0], ":[]&") && !strings.ContainsAny(files[0], `./\`) {
		if _, err := os.Stat(files[0]); err != nil {
			return usageError{fmt.Errorf("%s: no such file; if it is part of the pattern, put the whole pattern in single quotes", files[0])}
		}
	}
	return nil
}

// A searching is one run of search.
type searching struct {
	*searchCmd
	pattern *search.Pattern
	unseen  unseenFields
	// words and hits count what has been searched and found.
	words, hits int
}

func (s *searching) needs(name string) bool {
	return s.Count == name || slices.ContainsFunc(s.pattern.Attributes(), func(a search.Attribute) bool { return a.Name == name })
}

// A found holds what describe made of each hit in a job.
type found[T any] struct {
	pattern  *search.Pattern
	describe func(r record, line int, sentence []core.Token, hit search.Hit) T
	file     string
	lines    lineCounter
	words    int
	hasXPOS  bool
	labels   seenLabels
	hits     []T
}

func (f *found[T]) Add(p *read.Passage, s *core.Sentence) {
	r := record{p, f.file}
	f.words += search.CountWords(s.Tokens)
	f.hasXPOS = f.hasXPOS || slices.ContainsFunc(s.Tokens, func(t core.Token) bool { return t.XPOS != "" })
	if len(f.hits) == 0 {
		f.labels.add(s.Tokens)
	}
	for _, hit := range f.pattern.Find(s.Tokens, r.field) {
		f.hits = append(f.hits, f.describe(r, f.lines.of(p, s), s.Tokens, hit))
	}
}

// findAll describes the hits on every core, and has take use them in order.
func findAll[T any](s *searching, t *tagging, describe func(record, int, []core.Token, search.Hit) T, take func(T) error) error {
	hasXPOS := false
	var labels seenLabels
	start := func(j job) *found[T] { return &found[T]{pattern: s.pattern, describe: describe, file: j.name} }
	err := tagJobs(t, start, func(j job, f *found[T]) (err error) {
		s.unseen.see(j)
		labels.join(f.labels)
		s.words, s.hits, hasXPOS = s.words+f.words, s.hits+len(f.hits), hasXPOS || f.hasXPOS
		for i := 0; i < len(f.hits) && err == nil; i++ {
			err = take(f.hits[i])
		}
		return err
	})
	if err = cmp.Or(err, s.checkFields()); err != nil {
		return err
	}
	if s.needs("xpos") && !hasXPOS && s.words > 0 {
		t.in.std.note("no word has an xpos; --tagset gives one")
	}
	if s.hits == 0 {
		t.in.std.note("no match in %d words%s", s.words, labels)
	}
	return nil
}

func (s *searching) checkFields() error {
	for _, a := range s.pattern.Attributes() {
		if a.IsField && s.unseen.has(a.Name) {
			cause := a.Name + " is not word, lemma, norm, pos, xpos or lang, and no sentence of the input has such a field"
			return pointAt(&search.Error{Pattern: s.Pattern, Offset: a.Offset, Cause: cause})
		}
	}
	return s.unseen.check("fields", s.Rows.Fields)
}

func (s *searching) list(t *tagging, out io.Writer, format string) error {
	c, err := s.Rows.open(t, out, s.Query.Out, format, "Concordance", "left", "match", "right", "tokens")
	if err != nil {
		return err
	}
	type keyed struct {
		key string
		listed
	}
	describe := func(r record, line int, sentence []core.Token, hit search.Hit) (row keyed) {
		if s.Sort != "" {
			row.key = hit.SortKey(s.Sort)
		}
		if format == "table" {
			return keyed{row.key, c.aligned(r, line, sentence, hit, "")}
		}
		text := hit.Line(s.Rows.Context)
		return keyed{row.key, c.cells(r, line, text.Left, text.Match, text.Right, matchedWords(sentence, hit, format))}
	}
	var unsorted []keyed
	err = findAll(s, t, describe, func(row keyed) error {
		if s.Sort == "" {
			return c.write(row.listed)
		}
		unsorted = append(unsorted, row)
		return nil
	})
	slices.SortStableFunc(unsorted, func(a, b keyed) int { return cmp.Compare(a.key, b.key) })
	for i := 0; i < len(unsorted) && err == nil; i++ {
		err = c.write(unsorted[i].listed)
	}
	if err != nil {
		return err
	}
	return c.close()
}

type matchedWord struct {
	Text  string `json:"text"`
	Lang  any    `json:"lang"`
	POS   string `json:"pos"`
	XPOS  string `json:"xpos,omitempty"`
	Lemma string `json:"lemma"`
	Norm  string `json:"norm,omitempty"`
	// PartOf is the contraction that holds the word.
	PartOf string `json:"partOf,omitempty"`
}

// matchedWords gives objects for JSON, and "el/es/DET mall/en/NOUN" for a cell.
func matchedWords(sentence []core.Token, hit search.Hit, format string) any {
	var cell []string
	var objects []matchedWord
	for _, w := range hit.Words() {
		switch token := &sentence[w.Token]; {
		case isSpreadsheet(format):
			cell = append(cell, w.Text+"/"+cmp.Or(w.Lang, "_")+"/"+cmp.Or(w.POS, "_"))
		case w.Part < 0:
			objects = append(objects, matchedWord{w.Text, orNil(w.Lang), w.POS, w.XPOS, w.Lemma, token.Norm, ""})
		default:
			objects = append(objects, matchedWord{w.Text, orNil(w.Lang), w.POS, w.XPOS, w.Lemma, "", token.Text})
		}
	}
	if cell != nil {
		return strings.Join(cell, " ")
	}
	return objects
}

func (s *searching) count(t *tagging, out io.Writer, format string) error {
	type use struct{ value, file, speaker string }
	var tally search.Tally
	describe := func(r record, _ int, _ []core.Token, hit search.Hit) use {
		return use{hit.Value(s.Count), r.field("file"), r.Field("speaker")}
	}
	err := findAll(s, t, describe, func(u use) error {
		tally.Add(u.value, u.file, u.speaker)
		return nil
	})
	if tally.Words = s.words; err != nil {
		return err
	}
	columns := []string{s.Count, "count", "per_thousand", "speakers", "files"}
	if format == "table" {
		list := table.New("", columns...)
		for _, f := range tally.List() {
			list.Add(printable(f.Value), f.Count, f.PerThousand, f.Speakers, f.Files)
		}
		list.Note = fmt.Sprintf("Matches: %d. Words searched: %d.", s.hits, s.words)
		return table.Write(out, list)
	}
	rows, err := newListing(out, write.Options{Format: format, Terminal: writesToTerminal(t.in.std, s.Query.Out)}, "Frequencies", columns...)
	if err != nil {
		return err
	}
	for _, f := range tally.List() {
		if err := rows.write(rows.row(f.Value, f.Count, math.Round(f.PerThousand*1e6)/1e6, f.Speakers, f.Files)); err != nil {
			return err
		}
	}
	return rows.close()
}
