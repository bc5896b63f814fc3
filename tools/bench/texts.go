package main

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/train/corpus"
)

// A text is real sentences. Words is the corpus's own count of their tokens,
// so that every tagger's speed has the same numerator.
type text struct {
	sentences []string
	words     int
}

var mixedCorpora = []string{"es-en-miami", "hi-en-hiencs", "bn-en-icon15", "te-en-model-labelled"}

// read joins parts of corpora: "train", "dev" or "test".
func (b *bench) read(folders []string, parts ...string) (text, error) {
	var t text
	for _, folder := range folders {
		for _, part := range parts {
			sentences, err := b.labelled(folder, part)
			if err != nil {
				return text{}, err
			}
			for _, sentence := range sentences {
				t.sentences = append(t.sentences, sentence.Text)
				t.words += len(sentence.Tokens)
			}
		}
	}
	return t, nil
}

func (b *bench) labelled(folder, part string) ([]corpus.Sentence, error) {
	name := part + ".conllu"
	if part == "train" {
		name += ".gz"
	}
	sentences, err := corpus.Read(filepath.Join(b.corpora, folder, name))
	if err != nil {
		return nil, fmt.Errorf("%w (CORPORA= names the folder of the corpora)", err)
	}
	return sentences, nil
}

// everyLanguage is lines in all six languages.
func (b *bench) everyLanguage() (string, error) {
	t, err := b.read(append([]string{"en-ewt", "es-ancora", "es-en-lince", "te-en-cmtet", "hi-pud", "zh-gsdsimp"}, mixedCorpora...), "dev", "test")
	return strings.Join(t.sentences, "\n") + "\n", err
}

// resize repeats or cuts s to about size bytes.
func resize(s string, size int) string {
	return strings.ToValidUTF8(strings.Repeat(s, size/len(s)+1)[:size], "")
}

// A job is the work of one fresh process: it makes one call for each string,
// and times the second list only.
type job struct {
	Warm  []string `json:"warm"`
	Timed []string `json:"timed"`
}

func (b *bench) saveJob(name string, j job) (string, error) {
	content, err := json.Marshal(j)
	if err != nil {
		return "", err
	}
	return b.save(name+".json", content)
}

// calls joins the sentences into texts of so many paragraphs.
func (t text) calls(size int) (texts []string) {
	for some := range slices.Chunk(t.sentences, size) {
		texts = append(texts, strings.Join(some, "\n\n"))
	}
	return texts
}

// corpusJob warms up on one part of some corpora and times others, with perCall
// sentences in each call. It returns the job's file and the number of words timed.
func (b *bench) corpusJob(folders []string, perCall int, warmPart string, timedParts ...string) (file string, words float64, err error) {
	warm, err := b.read(folders, warmPart)
	if err != nil {
		return "", 0, err
	}
	timed, err := b.read(folders, timedParts...)
	if err != nil {
		return "", 0, err
	}
	file, err = b.saveJob(folders[0], job{warm.calls(perCall), timed.calls(perCall)})
	return file, float64(timed.words), err
}
