package train

import (
	"cmp"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core/internal/token"
	"github.com/mixtag/mixtag/core/train/corpus"
)

// readSource loads the sentences that a recipe names.
func (b *builder) readSource(s sourceRecipe) ([]corpus.Sentence, error) {
	own := os.DirFS(b.recipe.Own)
	switch {
	case s.Written != "":
		var all []corpus.Sentence
		for pattern := range strings.FieldsSeq(s.Written) {
			sentences, err := corpus.ReadShort(own, path.Join("written", s.Pair+"-en", pattern), s.Pair)
			if err != nil {
				return nil, err
			}
			all = append(all, sentences...)
		}
		return all, nil
	case s.Text == "":
		file, err := corpus.TrainFile(filepath.Join(b.Corpora, s.Corpus))
		if err != nil {
			return nil, err
		}
		sentences, err := corpus.Read(file)
		return withLanguage(sentences, s.Language), err
	}
	texts, err := readTexts(filepath.Join(b.Corpora, s.Text), s.Column)
	if err != nil || s.Labels == "" {
		return unlabelled(texts), err
	}
	sentences, missing, err := corpus.ReadStandOff(own, path.Join("labels", s.Labels), s.Pair, texts)
	if err == nil && missing > len(sentences) {
		err = fmt.Errorf("%s lacks %d of the sentences that %s labels: is it the right file?", s.Text, missing, s.Labels)
	}
	return sentences, err
}

// readTexts loads a file of sentences, or if column is not 0, of words.
func readTexts(path string, column int) (texts []string, err error) {
	if column == 0 {
		return corpus.ReadTexts(path)
	}
	rows, err := corpus.ReadLexicon(path, 1)
	var words []string
	for _, row := range rows {
		cell := row[min(column, len(row))-1]
		for _, span := range token.Append(nil, cell, nil) {
			words = append(words, cell[span.Start:span.End])
		}
		if strings.HasSuffix(cell, ".") || strings.HasSuffix(cell, "।") {
			texts, words = append(texts, strings.Join(words, " ")), words[:0]
		}
	}
	return texts, err
}

// withLanguage gives a language to the words of a treebank that states none,
// as UD's do not. Names have none.
func withLanguage(sentences []corpus.Sentence, language string) []corpus.Sentence {
	stated := slices.ContainsFunc(sentences, func(s corpus.Sentence) bool {
		return slices.ContainsFunc(s.Words(), func(w corpus.Word) bool { return w.Lang == language })
	})
	if stated || language == "" {
		return sentences
	}
	return corpus.Rewrite(sentences, func(w *corpus.Word) {
		if w.Lang == "" && w.UPOS != "PROPN" && w.UPOS != "X" && strings.ContainsFunc(w.Form, unicode.IsLetter) {
			w.Lang = language
		}
	})
}

// unlabelled makes sentences of tokenised text.
func unlabelled(texts []string) []corpus.Sentence {
	sentences := make([]corpus.Sentence, len(texts))
	for i, text := range texts {
		for form := range strings.FieldsSeq(text) {
			sentences[i].Tokens = append(sentences[i].Tokens, corpus.Token{Form: form, SpaceAfter: true, Words: []corpus.Word{{Form: form}}})
		}
	}
	return sentences
}

// checkFiles names every file that the recipe needs and the folder lacks, so
// that one run tells all there is to fetch.
func (b *builder) checkFiles() error {
	var missing []string
	for _, name := range b.recipe.files() {
		file := filepath.Join(b.Corpora, name)
		info, err := os.Stat(corpus.Locate(file))
		if err == nil && info.IsDir() {
			_, err = corpus.TrainFile(file)
		}
		if err != nil {
			missing = append(missing, name)
		}
	}
	if missing != nil {
		return fmt.Errorf("%s lacks these, which docs/models.md says where to get:\n  %s", b.Corpora, strings.Join(missing, "\n  "))
	}
	return nil
}

// files lists what the recipe reads from the folder of corpora.
func (r recipe) files() []string {
	d := r.Chinese.Dictionary
	var names []string
	for _, l := range r.Languages {
		names = append(names, l.Frequencies.File, l.Forms.File, l.Clusters.File, l.Romanisations.File, l.Spelling.Frequencies, l.Spelling.Sentences)
		if l.Characters {
			names = append(names, d.Words, d.Glosses, d.Folds, d.Mixed)
			for _, s := range r.Chinese.Sources {
				names = append(names, s.Corpus)
			}
		}
	}
	for _, s := range r.Sources {
		if s.Written == "" {
			names = append(names, cmp.Or(s.Text, s.Corpus))
		}
	}
	names = append(names, r.Other.Sentences, r.Other.Frequencies)
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == "" })
}
