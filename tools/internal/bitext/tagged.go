package bitext

import (
	"fmt"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/tools/align"
)

// tag splits n lines into sentences of words with their languages, on all
// cores. If a line fails, it returns the first such line's index and error.
func tag(n int, line func(int) string, opts core.Options) (sentences [][][]align.Word, failed int, err error) {
	tagger, err := core.Default()
	if err != nil {
		return nil, 0, err
	}
	const linesPerTask = 256
	sentences, errs := make([][][]align.Word, n), make([]error, n)
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for first := 0; first < n; first += linesPerTask {
		group.Go(func() error {
			for i := first; i < min(n, first+linesPerTask); i++ {
				errs[i] = tagger.Each(line(i), opts, func(s *core.Sentence) bool {
					sentences[i] = append(sentences[i], wordsOf(s))
					return true
				})
				if errs[i] != nil {
					return errs[i]
				}
			}
			return nil
		})
	}
	if group.Wait() != nil {
		failed = slices.IndexFunc(errs, func(err error) bool { return err != nil })
		return nil, failed, errs[failed]
	}
	return sentences, 0, nil
}

func wordsOf(s *core.Sentence) []align.Word {
	words := make([]align.Word, len(s.Tokens))
	for i, token := range s.Tokens {
		// A token with a space inside would count as two for the links' readers.
		words[i] = align.Word{Text: strings.ReplaceAll(token.Text, " ", "_"), Lang: token.Lang}
	}
	return words
}

// tagTexts tags each side of texts as one sentence: side s of text n is at 2n+s.
func tagTexts(name string, texts []Text) ([][]align.Word, error) {
	tagged, failed, err := tag(2*len(texts), func(i int) string { return texts[i/2][i%2] }, core.Options{Layout: core.Single})
	if err != nil {
		return nil, fmt.Errorf("%s:%d: %w", name, failed/2+1, err)
	}
	return joined(tagged), nil
}

// joined makes one sentence of each line's.
func joined(tagged [][][]align.Word) [][]align.Word {
	lines := make([][]align.Word, len(tagged))
	for n, sentences := range tagged {
		lines[n] = slices.Concat(sentences...)
	}
	return lines
}

// Tokenise splits raw texts with the tagger's tokeniser and Chinese segmenter.
func Tokenise(name string, texts []Text) ([]align.Pair, error) {
	sides, err := tagTexts(name, texts)
	if err != nil {
		return nil, err
	}
	pairs := make([]align.Pair, len(texts))
	for n := range pairs {
		for _, word := range sides[2*n] {
			pairs[n].Source = append(pairs[n].Source, word.Text)
		}
		for _, word := range sides[2*n+1] {
			pairs[n].Target = append(pairs[n].Target, word.Text)
		}
	}
	return pairs, nil
}

// Languages returns the language that the tagger finds most on each side of the
// first texts, or "" for a side with no word in a language that it knows.
func Languages(name string, texts []Text) (languages [2]string, err error) {
	const sample = 200
	sides, err := tagTexts(name, texts[:min(sample, len(texts))])
	votes := [2]map[string]int{{}, {}}
	for i, words := range sides {
		side := i % 2
		for _, word := range words {
			if word.Lang == "" || word.Lang == core.Undetermined {
				continue
			}
			if votes[side][word.Lang]++; votes[side][word.Lang] > votes[side][languages[side]] {
				languages[side] = word.Lang
			}
		}
	}
	return languages, err
}

// CheckLanguages returns an error unless the tagger can tell the two apart.
func CheckLanguages(languages [2]string) error {
	tagger, err := core.Default()
	if err != nil {
		return err
	}
	known := tagger.Languages()
	if languages[0] == languages[1] || !slices.Contains(known, languages[0]) || !slices.Contains(known, languages[1]) {
		return fmt.Errorf("the source is in %q and the target in %q, but mixed text needs two of %s",
			languages[0], languages[1], strings.Join(known, ", "))
	}
	return nil
}

// Words tags each line as one sentence in the two languages.
func (f *File) Words(languages [2]string) ([][]align.Word, error) {
	tagged, err := f.tag(languages, core.Single, func(line string) string { return line })
	return joined(tagged), err
}

// Mixed cleans code-switched text in the two languages, and returns its
// sentences. None runs over the end of a line.
func (f *File) Mixed(languages [2]string) ([][]align.Word, error) {
	tagged, err := f.tag(languages, core.Running, clean)
	return slices.Concat(tagged...), err
}

func (f *File) tag(languages [2]string, layout core.Layout, prepare func(string) string) ([][][]align.Word, error) {
	opts := core.Options{Languages: languages[:], Layout: layout}
	tagged, failed, err := tag(len(f.Lines), func(n int) string { return prepare(f.Lines[n]) }, opts)
	if err != nil {
		return nil, f.errorAt(failed, "%v", err)
	}
	return tagged, nil
}

// Switches reports whether a sentence has words of both languages.
func Switches(sentence []align.Word, languages [2]string) bool {
	has := func(lang string) bool {
		return slices.ContainsFunc(sentence, func(w align.Word) bool { return w.Lang == lang })
	}
	return has(languages[0]) && has(languages[1])
}
