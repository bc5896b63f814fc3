package phrasal

import (
	"cmp"
	"math"
	"slices"

	"github.com/mixtag/mixtag/tools/align"
	"github.com/mixtag/mixtag/tools/internal/methods/kneserney"
)

// An option is one translation of a phrase.
type option struct {
	words []int32
	// values has no distortion, and the language model's score out of context.
	values Vector
}

// optionsPerPhrase is how many are kept: the best under the untuned weights.
const optionsPerPhrase = 30

// Train builds a phrase table from the links of each training pair.
func (c *Corpus) Train(aligned [][]align.Link) *System {
	type tally struct {
		count   int
		lexical [2]float32 // the best of its alignments', for each side given the other
	}
	tallies, counts := map[[2]phrase]tally{}, [2]map[phrase]int{{}, {}}
	lexicon := newLexicon(c, aligned)
	for n, pair := range c.pairs {
		scores := lexicon.scores(pair, aligned[n])
		extract(pair, aligned[n], func(source, target span) {
			both := [2]phrase{phraseOf(pair[0], source), phraseOf(pair[1], target)}
			if !c.wanted[both[0]] {
				return
			}
			t := tallies[both]
			for side, s := range [2]span{source, target} {
				if score := sum(scores[side][s.start:s.end]); t.count == 0 || score > t.lexical[side] {
					t.lexical[side] = score
				}
			}
			t.count++
			tallies[both] = t
			counts[0][both[0]]++
			counts[1][both[1]] = 0
		})
	}
	// A target's count includes the sources that are not wanted.
	for n, pair := range c.pairs {
		extract(pair, aligned[n], func(_, s span) {
			target := phraseOf(pair[1], s)
			if count, wanted := counts[1][target]; wanted {
				counts[1][target] = count + 1
			}
		})
	}

	table := map[phrase][]option{}
	for both, t := range tallies {
		table[both[0]] = append(table[both[0]], c.option(both[1], Vector{
			directPhrase: logRatio(t.count, counts[0][both[0]]), directLexical: t.lexical[1],
			inversePhrase: logRatio(t.count, counts[1][both[1]]), inverseLexical: t.lexical[0],
		}))
	}
	for source, options := range table {
		slices.SortFunc(options, func(a, b option) int {
			return cmp.Or(cmp.Compare(untuned.dot(&b.values), untuned.dot(&a.values)), slices.Compare(a.words, b.words))
		})
		table[source] = slices.Clone(options[:min(len(options), optionsPerPhrase)])
	}
	return &System{c, table}
}

// option adds the values that follow from the target alone.
func (c *Corpus) option(target phrase, values Vector) option {
	words := slices.DeleteFunc(target[:], func(word int32) bool { return word == 0 })
	values[languageModel], _ = c.model.Score(kneserney.Empty, words...)
	values[wordCount], values[phraseCount] = float32(len(words)), 1
	return option{words, values}
}

func logRatio(part, whole int) float32 { return float32(math.Log(float64(part) / float64(whole))) }

func sum(values []float32) (total float32) {
	for _, value := range values {
		total += value
	}
	return total
}
