package lexicon

import (
	"github.com/mixtag/mixtag/tools/align/internal/parallel"
	"github.com/mixtag/mixtag/tools/align/internal/vocab"
)

// The weights of the prior, in links.
const (
	partsPrior    = 10  // for the translations of words with the same parts
	unigramPrior  = 2   // for any word, by its frequency
	likenessPrior = 1   // for a word that is spelt alike
	nullPrior     = 0.1 // for each word, from the null word
)

// ownShare is how much of a link's own count is withheld from it.
const ownShare = 0.8

// halfTrust is the count of links at which the prior has half its weight. In a
// corpus of a few lines it would drown what little evidence there is.
const halfTrust = 1000

// A prior estimates translation probabilities where counts are few.
//
// Maximum likelihood lets a rare word explain its whole sentence, since each
// such link is its own evidence. So each link's own share is taken from its
// count, which makes the lexicon sparse, and the gap is filled from spelling:
// from words with the same stem or characters, and from look-alikes.
type prior struct {
	table    *Table
	sides    [2]side
	likeness []uint8       // of each slot, out of 255
	links    [][]partCount // of each source part
	total    float32       // of all links
	trust    float32       // the share of its weights that applies
}

// A side is what the prior knows of one language.
type side struct {
	words     []wordFacts
	partWords [][]int32 // the words that have each part
	rarity    []float32 // of each part: 1 over the count of its links
}

type wordFacts struct {
	parts   []int32
	count   float32 // of occurrences
	unigram float32 // its probability
	rarity  float32 // the mean of its parts' rarities
	scale   float32 // 1 over its links, real and prior
}

// A partCount is the count of the links to a target part.
type partCount struct {
	part  int32
	count float32
}

func newPrior(table *Table, words [2][]vocab.Word) *prior {
	p := &prior{table: table, likeness: make([]uint8, len(table.Targets))}
	var spellings [2][]vocab.Spelling
	for s := range words {
		for _, word := range words[s] {
			spellings[s] = append(spellings[s], vocab.Spell(word.Key))
		}
		p.sides[s] = newSide(words[s], spellings[s])
	}
	p.links = make([][]partCount, len(p.sides[0].partWords))
	parallel.Chunks(table.Sources(), rowsPerChunk, func() (func(from, to int), func()) {
		return func(first, last int) {
			for source := first; source < last; source++ {
				from, to := table.Row(source)
				for slot := from; slot < to; slot++ {
					p.likeness[slot] = uint8(255 * spellings[0][source].Likeness(&spellings[1][table.Targets[slot]]))
				}
			}
		}, nil
	})
	return p
}

func newSide(words []vocab.Word, spellings []vocab.Spelling) side {
	s := side{words: make([]wordFacts, len(words))}
	tokens := 1
	for _, word := range words {
		tokens += int(word.Count)
	}
	ids := map[string]int32{}
	parts := make([]int32, 0, 3*len(words)) // one block, for the sake of the cache
	for w, word := range words {
		facts := &s.words[w]
		facts.count = float32(max(1, word.Count))
		facts.unigram = facts.count / float32(tokens)
		first := len(parts)
		for _, part := range spellings[w].Parts() {
			id, ok := ids[part]
			if !ok {
				id = int32(len(ids))
				ids[part] = id
				s.partWords = append(s.partWords, nil)
			}
			parts = append(parts, id)
			s.partWords[id] = append(s.partWords[id], int32(w))
		}
		facts.parts = parts[first:]
	}
	s.rarity = make([]float32, len(ids))
	return s
}

// learn shares the count of each link equally among the pairs of its words'
// parts.
func (p *prior) learn(counts *Counts, totals [2][]float32) {
	p.total = 0
	for _, total := range totals[0] {
		p.total += total
	}
	p.trust = (p.total + 1) / (p.total + halfTrust)
	for s := range p.sides {
		p.sides[s].learn(totals[s], p.trust)
	}
	sources, targets := &p.sides[0], &p.sides[1]
	parallel.Chunks(len(p.links), rowsPerChunk, func() (func(from, to int), func()) {
		sums := make([]float32, len(targets.partWords))
		return func(from, to int) {
			for part := from; part < to; part++ {
				row := p.links[part][:0]
				for _, source := range sources.partWords[part] {
					for _, entry := range counts.Row(int(source)) {
						parts := targets.words[entry.Target].parts
						share := entry.mean() / float32(len(parts)*len(sources.words[source].parts))
						for _, other := range parts {
							if sums[other] == 0 {
								row = append(row, partCount{part: other})
							}
							sums[other] += share
						}
					}
				}
				for i, link := range row {
					row[i].count, sums[link.part] = sums[link.part], 0
				}
				p.links[part] = row
			}
		}, nil
	})
}

func (t Tally) mean() float32 { return (t.Count[0] + t.Count[1]) / 2 }

func (s *side) learn(totals []float32, trust float32) {
	for part, words := range s.partWords {
		links := float32(1)
		for _, w := range words {
			links += totals[w] / float32(len(s.words[w].parts))
		}
		s.rarity[part] = 1 / links
	}
	for w := range s.words {
		word := &s.words[w]
		word.rarity = 0
		for _, part := range word.parts {
			word.rarity += s.rarity[part] / float32(len(word.parts))
		}
		word.scale = 1 / (totals[w]*(1-trust*ownShare/word.count) + trust*(partsPrior+unigramPrior))
	}
}

// rowEstimator returns a function that fills one source word's slots, from
// its tallies by target word. The function has scratch space of its own.
func (p *prior) rowEstimator(tallies []Tally, slots [][2]float32) func(source int) {
	sources, targets := &p.sides[0], &p.sides[1]
	// attraction is the links between the source's parts and each target
	// part, over the product of their totals.
	attraction := make([]float32, len(targets.partWords))
	return func(s int) {
		source := &sources.words[s]
		from, to := p.table.Row(s)
		if from == to {
			return
		}
		for _, part := range source.parts {
			weight := sources.rarity[part] / float32(len(source.parts))
			for _, link := range p.links[part] {
				attraction[link.part] += link.count * weight * targets.rarity[link.part]
			}
		}
		for slot := from; slot < to; slot++ {
			t := p.table.Targets[slot]
			target, tally := &targets.words[t], tallies[t]
			var related float32
			for _, part := range target.parts {
				related += attraction[part]
			}
			related /= float32(len(target.parts))
			if tally.Square > 0 {
				own := p.trust * ownShare * tally.Square / tally.mean()
				related -= own / float32(len(source.parts)*len(target.parts)) * source.rarity * target.rarity
				tally.Count = [2]float32{max(0, tally.Count[0]-own), max(0, tally.Count[1]-own)}
			}
			overChance := p.trust * (unigramPrior + partsPrior*max(0, related)*p.total)
			alike := float32(p.likeness[slot]) / 255
			alike *= alike * likenessPrior
			slots[slot] = [2]float32{
				(tally.Count[0] + alike + overChance*target.unigram) * source.scale,
				(tally.Count[1] + alike + overChance*source.unigram) * target.scale,
			}
		}
		for _, part := range source.parts {
			for _, link := range p.links[part] {
				attraction[link.part] = 0
			}
		}
	}
}
