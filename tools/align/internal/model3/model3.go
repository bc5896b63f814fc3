// Package model3 is IBM Model 3 (Brown et al. 1993), in which each given word
// chooses how many words to emit: its fertility.
//
// Its alignments cannot be summed over exactly. As in GIZA++, the search climbs
// from the HMM's best alignment by moves and swaps, and the summit and its
// neighbours stand for all alignments.
package model3

const (
	// fertilities is one more than the most words that a word may emit.
	fertilities = 10
	// reach is the greatest distance from the diagonal with a count of its own.
	reach = 50
	// fertilityPrior is the weight, in occurrences, of all words' fertilities
	// in those of one word.
	fertilityPrior = 4
	// impossible stands for probability 0 where the search must be able to
	// climb out.
	impossible = 1e-20
)

// Fertilities counts how often a word emitted 0, 1, 2, ... words.
type Fertilities [fertilities]float32

// Counts holds expected counts in one direction.
type Counts struct {
	// Fertility has a row for each given word.
	Fertility []Fertilities
	// Distortion counts links by their distance from the diagonal. Brown et al.
	// have a table for each two lengths, which a small corpus cannot fill.
	Distortion [2*reach + 1]float32
	// Null and Real count the words that the null word and the others emitted.
	Null, Real float32
}

// NewCounts returns zero counts for a vocabulary of the given size.
func NewCounts(words int) *Counts {
	return &Counts{Fertility: make([]Fertilities, words)}
}

// A Batch holds the counts of a few pairs, and is cheap to empty.
type Batch struct {
	words  []int32 // the word of each row of counts.Fertility
	counts Counts
}

// Drain adds a batch to c and empties it.
func (c *Counts) Drain(b *Batch) {
	for n, word := range b.words {
		for k, count := range b.counts.Fertility[n] {
			c.Fertility[word][k] += count
		}
	}
	for k, count := range b.counts.Distortion {
		c.Distortion[k] += count
	}
	c.Null += b.counts.Null
	c.Real += b.counts.Real
	*b = Batch{b.words[:0], Counts{Fertility: b.counts.Fertility[:0]}}
}

// Parameters is the model of one direction, apart from its lexicon.
type Parameters struct {
	counts   *Counts
	typical  [fertilities]float64
	nullOdds float64 // p1/p0 of Brown et al.
}

// Estimate returns the parameters that counts imply.
func Estimate(counts *Counts) *Parameters {
	p := &Parameters{counts: counts, nullOdds: float64((counts.Null + 1) / (max(0, counts.Real-counts.Null) + 10))}
	var total float64
	for k := range p.typical {
		p.typical[k] = 1 / float64(int(1)<<(2*k))
		for word := range counts.Fertility {
			p.typical[k] += float64(counts.Fertility[word][k])
		}
		total += p.typical[k]
	}
	for k := range p.typical {
		p.typical[k] /= total
	}
	return p
}

// fertility is in proportion to the probability that a word emits k words.
func (p *Parameters) fertility(word int32, k int) float64 {
	weight := fertilityPrior * p.typical[k]
	if int(word) < len(p.counts.Fertility) {
		weight += float64(p.counts.Fertility[word][k])
	}
	return weight
}

// diagonal is the emitted position opposite given position i, counting from 1.
func diagonal(i, given, emitted int) int { return (2*i - 1) * emitted / (2 * given) }

func distance(j, diagonal int) int { return reach + max(-reach, min(reach, j-diagonal)) }
