package zhao

import (
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core/train/corpus"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
	"github.com/mixtag/mixtag/tools/internal/table"
)

// A share counts words, and those of them that are right.
type share struct{ right, all int }

func (s *share) add(right bool) {
	if s.all++; right {
		s.right++
	}
}

// percent is NaN when there are no words, which a table shows as a gap.
func (s share) percent() float64 { return 100 * float64(s.right) / float64(s.all) }

// A result is how one tagger did on one dataset.
type result struct {
	// boundaries is the F1 of words. found counts those with the right bounds.
	boundaries             float64
	found, english, unseen share
	real                   []share
}

// joint is the F1 of words that have both the right bounds and the right tag.
func (r result) joint() float64 { return r.boundaries * r.found.percent() / 100 }

func (r *result) score(tagger evaluate.Tagger, gold []corpus.Sentence, vocabulary evaluate.Vocabulary) error {
	outcome, err := evaluate.Predict(tagger, gold, evaluate.Options{Raw: true, Vocabulary: vocabulary})
	if err != nil {
		return err
	}
	for _, p := range tagged(outcome) {
		right := p.Got.UPOS == p.Gold.UPOS
		if p.Found {
			r.found.add(right)
		}
		if p.Gold.Lang == "en" {
			if r.english.add(right); p.Familiarity == evaluate.Unknown {
				r.unseen.add(right)
			}
		}
	}
	report, err := evaluate.Score(outcome, evaluate.UPOS)
	r.boundaries = report.Scores["words"]
	return err
}

// scoreReal scores the Latin words. As in the paper, a model that knows no
// English proper nouns is not asked to tell them from nouns.
func scoreReal(tagger evaluate.Tagger, gold []corpus.Sentence, namesAreNouns bool) (latin share, err error) {
	outcome, err := evaluate.Predict(tagger, gold, evaluate.Options{Raw: true})
	nominal := func(word corpus.Word) bool { return word.UPOS == "NOUN" || word.UPOS == "PROPN" }
	for _, p := range tagged(outcome) {
		if isLatin(p.Gold.Form) {
			latin.add(p.Got.UPOS == p.Gold.UPOS || namesAreNouns && nominal(p.Got) && nominal(p.Gold))
		}
	}
	return latin, err
}

// tagged returns the words that have a gold tag, in sentences with some Chinese.
func tagged(outcome evaluate.Outcome) (pairs []evaluate.Pair) {
	for _, sentence := range outcome {
		if slices.ContainsFunc(sentence.Pairs, func(p evaluate.Pair) bool { return hasHan(p.Gold.Form) }) {
			pairs = append(pairs, sentence.Pairs...)
		}
	}
	return slices.DeleteFunc(pairs, func(p evaluate.Pair) bool { return p.Gold.UPOS == "" })
}

func (e *Experiment) tables(results [][taggerCount]result) []*table.Table {
	start := func(title string) *table.Table {
		return table.New(title, "Data", "Paper, static", "Paper, dynamic", "Static", "Dynamic", "Shipped")
	}
	all, english, unseen, mixed := start("All words"), start("Synthetic English words"), start("Unseen English words"), start("Real English words")
	for i, d := range datasets {
		add := func(t *table.Table, name string, paper [2]float64, figure func(result) float64) {
			if paper[static] > 0 {
				t.Add(name, paper[static], paper[dynamic], figure(results[i][static]), figure(results[i][dynamic]), figure(results[i][shipped]))
			}
		}
		add(all, d.describe, d.paperAll, result.joint)
		add(english, d.describe, d.paperEnglish, func(r result) float64 { return r.english.percent() })
		add(unseen, d.describe, d.paperUnseen, func(r result) float64 { return r.unseen.percent() })
		model := ", by model E"
		if !slices.Contains(d.tags, "PROPN") {
			model = ", by model D1, names as nouns"
		}
		for n, set := range e.Real {
			add(mixed, set.Name+model, d.paperReal, func(r result) float64 { return r.real[n].percent() })
		}
	}
	return slices.DeleteFunc([]*table.Table{all, english, unseen, mixed}, func(t *table.Table) bool { return len(t.Rows) == 0 })
}

func isLatin(form string) bool { return form != "" && form[0]|0x20 >= 'a' && form[0]|0x20 <= 'z' }

func hasHan(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return unicode.Is(unicode.Han, r) })
}
