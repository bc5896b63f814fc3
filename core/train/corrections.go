package train

import (
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/pipeline"
	"github.com/mixtag/mixtag/core/internal/ruling"
	"github.com/mixtag/mixtag/core/internal/token"
	"github.com/mixtag/mixtag/core/train/corpus"
)

// A few sentences are too little to move weights by: what they teach about
// common words spreads to text that they say nothing of. So their labels become
// rulings. Each holds in its own sentence, and as widely beyond it as the other
// sentences and the rehearsal allow.

// fewSentences is the most that are learned as corrections alone.
const fewSentences = 100

type corrector struct {
	model  *model.Model
	worker *pipeline.Worker
	given  []corpus.Sentence
}

// correct returns a model file that follows the given sentences.
func correct(file []byte, given, rehearsal []corpus.Sentence) ([]byte, error) {
	m, err := model.Open(file)
	if err != nil || len(given) == 0 {
		return file, err
	}
	if m.Corrections == nil {
		m.Corrections = ruling.New()
	}
	c := corrector{m, pipeline.NewWorker(m), given}
	c.learnCuts(false)
	c.learnCuts(true)
	c.worker.Presplit = true
	c.learnLabels(rehearsal, false)
	c.learnLabels(rehearsal, true)
	m.File.Put(model.CorrectionsSection, m.Corrections.Encode())
	return m.File.Bytes(), m.Err()
}

func hasHan(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return unicode.Is(unicode.Han, r) })
}

// learnCuts notes each stretch of Chinese that the model cuts otherwise. If
// wholeRuns is set, the stretch is widened to its run of characters, for when
// the same characters are cut in two ways.
func (c *corrector) learnCuts(wholeRuns bool) {
	w := c.worker
	for _, s := range c.given {
		text := corpus.Text(s.Tokens)
		if !hasHan(text) || len(s.Tokens) > pipeline.MaxTokens {
			continue
		}
		w.Tokens = w.Tokens[:0]
		for _, span := range token.Append(nil, text, c.model.Abbreviations) {
			w.Tokens = append(w.Tokens, pipeline.Token{Text: text[span.Start:span.End], Start: span.Start, Kind: span.Kind})
		}
		w.Run()
		starts := map[int]int{} // each word's end, by its start
		for _, t := range w.Tokens {
			starts[t.Start] = t.Start + len(t.Text)
		}
		var stretch []string
		bounds, wrong, labelled := corpus.Bounds(s.Tokens), false, true
		for i, t := range s.Tokens {
			stretch, wrong = append(stretch, t.Form), wrong || starts[bounds[i][0]] != bounds[i][1]
			labelled = labelled && t.Words[0].UPOS != ""
			goesOn := i+1 < len(s.Tokens) && !t.SpaceAfter
			if goesOn && (starts[bounds[i][1]] == 0 || wholeRuns && hasHan(t.Form) && hasHan(s.Tokens[i+1].Form)) {
				continue
			}
			if wrong && labelled && hasHan(strings.Join(stretch, "")) {
				c.model.Corrections.AddCuts(stretch...)
			}
			stretch, wrong, labelled = nil, false, true
		}
	}
}

// An occurrence is one given label, and the keys of its scopes.
type occurrence struct {
	keys       [pipeline.Scopes]hashing.Hash
	label, got string
	widest     pipeline.Scope
}

// learnLabels adds the rulings on languages, or on tags.
func (c *corrector) learnLabels(rehearsal []corpus.Sentence, tags bool) {
	var given []occurrence
	c.each(c.given, tags, func(o occurrence) { given = append(given, o) })
	votes := map[hashing.Hash]map[string]int{}
	for _, o := range given {
		for scope := pipeline.AmongFive; scope <= o.widest && o.label != o.got; scope++ {
			votes[o.keys[scope]] = map[string]int{}
		}
	}
	vote := func(o occurrence) {
		for _, key := range o.keys {
			if votes[key] != nil {
				votes[key][o.label]++
				votes[key][""]++
			}
		}
	}
	if len(votes) > 0 {
		c.each(rehearsal, tags, vote)
	}
	for _, o := range given {
		vote(o)
	}
	for _, o := range given {
		r := ruling.Ruling{Language: o.label}
		if tags {
			r = ruling.Ruling{Tag: o.label}
		}
		// A label that was right is kept too, or a ruling on its neighbour, or
		// the text before it, might change it.
		if o.label != o.got || len(c.given) <= fewSentences {
			c.model.Corrections.Rulings[o.keys[pipeline.InSentence]] = r
		}
		for scope := o.widest; scope > pipeline.InSentence && o.label != o.got; scope-- {
			if v := votes[o.keys[scope]]; 3*v[o.label] > 2*v[""] {
				c.model.Corrections.Rulings[o.keys[scope]] = r
				break
			}
		}
	}
}

// each tags sentences, and visits each language, or each tag, that they give.
func (c *corrector) each(sentences []corpus.Sentence, tags bool, visit func(occurrence)) {
	w := c.worker
	for _, s := range sentences {
		for tokens := range slices.Chunk(s.Tokens, pipeline.MaxTokens) {
			load(w, tokens)
			w.Run()
			for i := range w.Tokens {
				t := &w.Tokens[i]
				for part, word := range tokens[i].Words {
					tag, language := labelsAt(w, c.model, t, part)
					o, number := occurrence{label: word.UPOS, got: tag, widest: w.WidestScope(t)}, 1+part
					if !tags {
						o.label, o.got, number = word.Lang, language, 0
					}
					if o.label == "" || !tags && part > 0 {
						continue
					}
					for scope := range pipeline.Scopes {
						o.keys[scope] = w.CorrectionKey(t, number, scope)
					}
					visit(o)
				}
			}
		}
	}
}
