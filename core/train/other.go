package train

import (
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/token"
	"github.com/mixtag/mixtag/core/train/corpus"
)

// This file makes the examples of languages that the model should refuse.

// otherRecipe names the text in other languages.
type otherRecipe struct {
	// Sentences has a language, a source and a sentence on each line, and
	// Frequencies a language, a word and its count.
	Sentences   string `toml:"sentences"`
	Frequencies string `toml:"frequencies"`
	// Invented is how many strings of words to draw from each frequency list.
	Invented int `toml:"invented"`
	// Skip lists the languages to leave out.
	Skip []string `toml:"skip"`
}

// readOtherLanguages returns a source of short sentences in other languages,
// which are the hard ones to tell.
func (b *builder) readOtherLanguages() (*source, error) {
	o, random := b.recipe.Other, rand.New(rand.NewPCG(b.recipe.Seed, 3))
	read := func(name string) ([][]string, error) {
		if name == "" {
			return nil, nil
		}
		rows, err := corpus.ReadLexicon(filepath.Join(b.Corpora, name), 3)
		return slices.DeleteFunc(rows, func(row []string) bool { return slices.Contains(o.Skip, row[0]) }), err
	}
	sentences, err := read(o.Sentences)
	if err != nil {
		return nil, err
	}
	frequencies, err := read(o.Frequencies)
	if err != nil {
		return nil, err
	}
	var texts []string
	for _, row := range sentences {
		var words []string
		for _, span := range token.Append(nil, row[2], nil) {
			words = append(words, row[2][span.Start:span.End])
		}
		size := min(len(words), 3+random.IntN(8))
		texts = append(texts, strings.Join(words[random.IntN(len(words)-size+1):][:size], " "))
	}
	for start, end := 0, 0; start < len(frequencies); start = end {
		for end < len(frequencies) && frequencies[end][0] == frequencies[start][0] {
			end++
		}
		texts = append(texts, invent(frequencies[start:end], o.Invented, random)...)
	}
	settings := sourceRecipe{Corpus: "other languages", Rates: map[string]float32{model.OtherHead: 1}}
	return &source{sourceRecipe: settings, sentences: unlabelled(texts), foreign: true}, nil
}

// invent draws strings of words from a frequency list, which is from subtitles
// and so has the everyday words that news lacks.
func invent(rows [][]string, count int, random *rand.Rand) (texts []string) {
	totals, total := make([]float64, len(rows)), 0.0
	for i, row := range rows {
		n, _ := strconv.Atoi(row[2]) // a word with no count is never drawn
		root := math.Sqrt(float64(max(0, n)))
		total += float64(root * math.Sqrt(root)) // flatter than the real counts
		totals[i] = total
	}
	for range count {
		words := make([]string, 3+random.IntN(4))
		for i := range words {
			at, _ := slices.BinarySearch(totals, random.Float64()*total)
			words[i] = rows[at][1]
		}
		if random.IntN(3) > 0 {
			words[0] = capitalised(corpus.Word{Form: words[0]})
		}
		texts = append(texts, strings.Join(words, " "))
	}
	return texts
}

// addOther makes a whole sentence one example.
func (l *lesson) addOther() {
	w := l.worker
	w.Prepare()
	if w.Identify(); !w.MayBeOther() {
		return
	}
	for i, word := range w.Spoken.Words {
		w.Features.OtherOwn(&l.set, word)
		w.AddOtherFit(&l.set, i)
	}
	gold := everyLabel[:1]
	if l.source.foreign {
		gold = everyLabel[1:2]
	}
	l.addPosition(gold, nil, nil, nil)
}
