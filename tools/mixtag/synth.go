package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
)

type synthCmd struct {
	Files []string `arg:"" name:"file" sep:"none" help:"Labelled monolingual text: CoNLL-U or columns, gzipped or not."`
	corpus.Options
	Glosses     string   `placeholder:"FILE" help:"A tab-separated word list or gloss file. Only the words that it translates are replaced."`
	Replacement string   `placeholder:"KIND" help:"respective (each word by its translation) or unified (all by the placeholder). Default: respective with --glosses, else unified."`
	Placeholder string   `default:"ENG" placeholder:"WORD" help:"The stand-in of unified replacement (${default})."`
	Rate        float64  `default:"0.1" placeholder:"SHARE" help:"The chance that a word that can be replaced is, from 0 to 1 (${default})."`
	Tags        []string `default:"NOUN,VERB,ADJ" placeholder:"TAG" help:"UPOS or XPOS tags of the words to replace (${default})."`
	Language    string   `placeholder:"CODE" help:"The text's own language, for words that have no Lang."`
	Into        string   `default:"en" placeholder:"CODE" help:"The language of the new words (${default})."`
	Seed        uint64   `default:"1" placeholder:"N" help:"Seed of every random choice (${default})."`
	Out         string   `short:"o" placeholder:"FILE" help:"Write here, and replace the file only if the run succeeds."`
}

// Validate is called by kong.
func (c *synthCmd) Validate() error {
	unfit := func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) || r == '|' }
	switch {
	case c.Replacement != "" && c.Replacement != corpus.Unified && c.Replacement != corpus.Respective:
		return fmt.Errorf("--replacement is %q: use %s or %s", c.Replacement, corpus.Respective, corpus.Unified)
	case c.Replacement == corpus.Respective && c.Glosses == "":
		return errors.New("respective replacement needs --glosses")
	case !(c.Rate >= 0 && c.Rate <= 1):
		return errors.New("--rate must be from 0 to 1: for 5%, give 0.05")
	case len(c.Tags) == 0 || slices.Contains(c.Tags, ""):
		return errors.New("--tags must name one tag or more, with commas between")
	case c.Placeholder == "" || c.Into == "" || strings.ContainsFunc(c.Placeholder+c.Into+c.Language, unfit):
		return errors.New("--placeholder, --into and --language must each be one word")
	case c.Language == c.Into:
		return errors.New("--language and --into must differ")
	}
	return nil
}

func (c *synthCmd) Run(std *streams) error {
	file, _, err := std.outputs(c.Files, []string{c.Glosses}).OpenAs(c.Out, "", "conllu", ".conll")
	if err != nil {
		return err
	}
	replacer := corpus.Replacer{Rate: c.Rate, Tags: c.Tags, Language: c.Into, Random: evaluate.Random(c.Seed)}
	if c.Glosses == "" || c.Replacement == corpus.Unified {
		replacer.Placeholder = c.Placeholder
	}
	if c.Glosses != "" {
		if replacer.Glossary, err = corpus.ReadGlossary(c.Glosses); err != nil {
			return err
		}
	}
	var sentences []corpus.Sentence
	for _, path := range c.Files {
		more, err := corpus.ReadWith(path, c.Options)
		if err != nil {
			return err
		}
		sentences = append(sentences, more...)
	}
	sentences = replacer.ReplaceAll(corpus.Rewrite(sentences, func(word *corpus.Word) {
		if word.Lang == "" && study.HasLetter(word.Form) {
			word.Lang = c.Language
		}
	}))
	tags := strings.Join(c.Tags, " or ")
	if replacer.Tagged == 0 {
		return fmt.Errorf("%s: no word is tagged %s, other than in %s: see --tags and --into", strings.Join(c.Files, ", "), tags, c.Into)
	}
	if replacer.Eligible == 0 {
		return fmt.Errorf("%s: no word tagged %s has a one-word translation here", c.Glosses, tags)
	}
	if err := file.Write(func(w io.Writer) error { return corpus.WriteCoNLLU(w, sentences) }); err != nil {
		return err
	}
	std.note("replaced %d of the %d words that could be, among %d tagged %s", replacer.Replaced, replacer.Eligible, replacer.Tagged, tags)
	return nil
}
