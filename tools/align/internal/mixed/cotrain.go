package mixed

import (
	"github.com/mixtag/mixtag/tools/align/internal/lexicon"
	"github.com/mixtag/mixtag/tools/align/internal/trigram"
)

const (
	// leastWeight is the probability below which a translated sentence is not
	// worth counting.
	leastWeight = 1e-3
	// unlinked is the count given to two words that the parallel corpus never
	// linked, so that the text can teach a new pair. As a probability it is
	// least for the common words, which fit any gap.
	unlinked = 0.01
	// rare is the frequency below which words count as equally rare.
	rare = 100
	// noneFits is the weight of the chance that no proposal is a translation.
	// Most switched words are names and terms that have none.
	noneFits = 1e-2
	// mostLinks bounds what one switched word adds to the lexicon. Its
	// thousandth occurrence in the same few contexts is no new evidence.
	mostLinks = 10
)

// CoTrain is one round of the paper's Algorithm 2. The language models learn
// from the sentences as the lexicon translates them, and then the lexicon
// learns from what the language models put in the gaps.
func (t *Text) CoTrain(counts *lexicon.Counts) {
	dictionary := counts.Dictionary([2]int{len(t.words[0]), len(t.words[1])})
	t.teachModels(dictionary)
	t.propose()
	counts.Add(t.bonuses(dictionary))
}

// teachModels counts each trigram that holds a translation as often as its
// sentence is probable.
func (t *Text) teachModels(dictionary lexicon.Dictionary) {
	var counts [2][]trigram.Count
	for _, s := range t.sentences {
		words, probability := s.translated(dictionary)
		for i := 0; probability >= leastWeight && i <= len(words); i++ {
			if s.spansSwitch(i) {
				counts[s.Side] = append(counts[s.Side], trigram.Count{Gram: trigram.At(words, i), Count: probability})
			}
		}
	}
	base := t.base()
	t.taught = &[2]*trigram.Model{base[0].With(counts[0]), base[1].With(counts[1])}
}

// bonuses shares each gap's one link among its proposals, by how well each
// fits the gap and explains the switched word.
func (t *Text) bonuses(dictionary lexicon.Dictionary) []lexicon.Bonus {
	type switched struct {
		side int
		word int32
	}
	var order []switched
	gaps := map[switched][]gap{}
	t.eachGap(func(s *Sentence, i int, g gap) {
		key := switched{s.Side, s.Words[i]}
		if gaps[key] == nil {
			order = append(order, key)
		}
		gaps[key] = append(gaps[key], g)
	})

	var bonuses []lexicon.Bonus
	for _, key := range order {
		shares, total := t.shares(gaps[key], dictionary[1-key.side][key.word])
		s := Sentence{Side: key.side}
		for _, share := range shares {
			if count := share.probability / (1 + total/mostLinks); count >= leastWeight {
				bonuses = append(bonuses, lexicon.Bonus{Words: s.pair(share.word, key.word), Count: float32(count)})
			}
		}
	}
	return bonuses
}

// shares sums the posterior of each proposal over one switched word's gaps.
func (t *Text) shares(gaps []gap, translations []lexicon.Translation) (shares []proposal, total float64) {
	back := make(map[int32]float64, len(translations))
	for _, translation := range translations {
		back[translation.Word] = float64(translation.Back)
	}
	words := t.words[gaps[0].side]
	weight := func(p proposal) float64 {
		return p.probability * (back[p.word] + unlinked/float64(rare+words[p.word].Count))
	}
	places := map[int32]int{}
	for _, g := range gaps {
		sum := noneFits
		for _, p := range t.proposals[g] {
			sum += weight(p)
		}
		for _, p := range t.proposals[g] {
			at, ok := places[p.word]
			if !ok {
				at, places[p.word] = len(shares), len(shares)
				shares = append(shares, proposal{word: p.word})
			}
			share := weight(p) / sum
			shares[at].probability += share
			total += share
		}
	}
	return shares, total
}
