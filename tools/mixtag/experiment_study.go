package main

import (
	"errors"
	"fmt"
	"log"
	"net/url"
	"os"
	"slices"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
	"github.com/mixtag/mixtag/tools/internal/methods/saved"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
	"github.com/mixtag/mixtag/tools/internal/table"
)

// studyFlags belong to the experiments that are built on package study. They
// are hidden because they serve the upkeep of docs/methods.md.
type studyFlags struct {
	Refresh     string `hidden:"" placeholder:"FILE" help:"Also rewrite the tables of this Markdown file."`
	ShippedOnly bool   `hidden:"" help:"Measure only the shipped model."`
}

// sampleFlags belong to the experiments that cross-validate on a sample.
type sampleFlags struct {
	studyFlags
	Words int `default:"8000" help:"Size of the sample that is drawn from the test files, or 0 for all of them."`
	Folds int `default:"10" help:"Number of folds."`
}

// ownTagset names the tags of files that have an XPOS and no UPOS.
const ownTagset = "xpos"

// setting returns how to run an experiment on tags of the given tagset, which
// is empty for UD. Its taggers are saved as NAME-TAGGER.model.
func (f studyFlags) setting(std *streams, shared *experimentCmd, name, tagset string) (study.Setting, error) {
	setting := study.Setting{Seed: shared.Seed, ShippedOnly: f.ShippedOnly, Progress: log.New(std.err, "", 0)}
	if f.Refresh != "" {
		if _, err := std.outputs().Open(f.Refresh); err != nil {
			return setting, err
		}
	}
	if shared.Save != "" {
		setting.Save = func(tagger string, method study.Method) error {
			file, err := saved.Encode(method, tagset)
			if err != nil {
				return err
			}
			// A tagger's name may hold a language code from the user's file.
			return shared.save(name+"-"+url.PathEscape(tagger)+".model", file)
		}
	}
	if tagset == ownTagset {
		return setting, nil
	}
	var err error
	setting.Shipped, err = core.Default()
	return setting, err
}

// print writes the results, and refreshes a document with them if asked.
func (f studyFlags) print(std *streams, tables []*table.Table) error {
	if err := table.Write(std.out, tables...); err != nil || f.Refresh == "" {
		return err
	}
	old, err := os.ReadFile(f.Refresh)
	if err != nil {
		return err
	}
	document, err := table.Refresh(string(old), tables...)
	if err != nil {
		return fmt.Errorf("%s: %w", f.Refresh, err)
	}
	file, err := std.outputs().Open(f.Refresh)
	if err != nil {
		return err
	}
	return file.WriteBytes([]byte(document))
}

// Validate is called by kong.
func (f sampleFlags) Validate() error {
	if f.Words < 0 || f.Folds < 2 {
		return errors.New("--words must be at least 0, and --folds at least 2")
	}
	return nil
}

// mixedText reads the test files, in the tagset of the first.
func mixedText(shared *experimentCmd) (sentences []corpus.Sentence, tagset string, err error) {
	paths := shared.files(shared.Test, "es-en-miami/test.conllu")
	if sentences, err = corpus.Read(paths[0]); err != nil {
		return nil, "", err
	}
	tagset = tagsetOf(sentences)
	sentences, err = readTagged(tagset, paths...)
	return sentences, tagset, err
}

// tagsetOf prefers UD, which has no name.
func tagsetOf(sentences []corpus.Sentence) string {
	if evaluate.UPOS.In(sentences) {
		return ""
	}
	return ownTagset
}

// readTagged returns the sentences that have tags of a tagset, with those tags
// in UPOS, where package study wants them.
func readTagged(tagset string, paths ...string) (all []corpus.Sentence, err error) {
	for _, path := range paths {
		sentences, err := corpus.Read(path)
		if err != nil {
			return nil, err
		}
		column := "UPOS"
		if tagset != "" {
			column, sentences = "XPOS", corpus.Rewrite(sentences, func(word *corpus.Word) { word.UPOS = word.XPOS })
		}
		sentences = slices.DeleteFunc(sentences, func(s corpus.Sentence) bool { return !evaluate.UPOS.In([]corpus.Sentence{s}) })
		if len(sentences) == 0 {
			return nil, fmt.Errorf("%s: no word has a tag in %s", path, column)
		}
		all = append(all, sentences...)
	}
	return all, nil
}

// divide describes a sample, and deals it into folds.
func (f sampleFlags) divide(sample []corpus.Sentence, setting study.Setting) ([]evaluate.Fold, error) {
	words := 0
	for _, sentence := range sample {
		words += len(sentence.Words())
	}
	setting.Say("The sample has %d words in %d sentences", words, len(sample))
	return evaluate.Folds(len(sample), f.Folds, setting.Seed)
}
