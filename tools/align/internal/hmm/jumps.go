package hmm

// MaxLength is the most words that a sentence may have.
const MaxLength = 1000

const (
	// reach is the longest jump with a weight of its own. Longer ones share
	// a weight, which fades with distance.
	reach = 16
	// buckets is the number of distinct jumps, from -reach to reach.
	buckets = 2*reach + 1
	// fade is the ratio between one long jump and the next.
	fade = 0.9
)

// Classes is the number of word classes. The commonest words have one each,
// and all others share the last.
const Classes = 256

// classPrior is the weight, in jumps, of all words' habits in one class's.
const classPrior = 50

// JumpCounts holds the expected counts of jumps: first by the class of the
// given word that they leave, then by that of the word emitted just before.
type JumpCounts [2][Classes][buckets]float32

// Add adds other to c.
func (c *JumpCounts) Add(other *JumpCounts) {
	for view := range c {
		for class := range c[view] {
			for b, count := range &other[view][class] {
				c[view][class][b] += count
			}
		}
	}
}

// Jumps is the transition model.
type Jumps struct {
	// Null is the probability of emitting from the null word.
	Null float32

	rows [2][Classes]*jumpRow
}

// A jumpRow holds the weight of each jump, with that of 0 in the middle.
type jumpRow struct {
	weights []float32
	// back[n] sums the weights of the n jumps 0, -1, ... and ahead[n] of 1, 2, ...
	back, ahead []float32
}

// NewJumps estimates the model, for sentences up to the longest, from counts,
// which may all be zero. With lexical, a jump depends on the words at its start
// (after He 2007); without, on its length alone (Vogel et al. 1996).
func NewJumps(counts *JumpCounts, null float32, lexical bool, longest int) *Jumps {
	// Before there are counts, the next word is the likeliest.
	var all [buckets]float64
	var total float64
	for b := range all {
		all[b] = 1 / float64(1+max(b-reach-1, reach+1-b))
		for class := range Classes {
			all[b] += float64(counts[0][class][b])
		}
		total += all[b]
	}
	jumps := &Jumps{Null: null}
	shared := newJumpRow(all, longest)
	for view := range jumps.rows {
		for class := range Classes {
			jumps.rows[view][class] = shared
			if lexical && counts[view][class] != [buckets]float32{} {
				var own [buckets]float64
				for b := range own {
					own[b] = float64(counts[view][class][b]) + classPrior*all[b]/total
				}
				jumps.rows[view][class] = newJumpRow(own, longest)
			}
		}
	}
	return jumps
}

func newJumpRow(counts [buckets]float64, longest int) *jumpRow {
	var total float64
	for _, count := range counts {
		total += count
	}
	origin := max(reach, longest+1)
	row := &jumpRow{make([]float32, 2*origin+1), make([]float32, origin+1), make([]float32, origin+1)}
	for jump := 1 - reach; jump < reach; jump++ {
		row.weights[origin+jump] = float32(counts[reach+jump] / total)
	}
	share := (1 - fade) / total
	for jump := reach; jump <= origin; jump++ {
		row.weights[origin-jump] = float32(counts[0] * share)
		row.weights[origin+jump] = float32(counts[buckets-1] * share)
		if jump < 4*reach {
			share *= fade
		}
	}
	for n := range origin {
		row.back[n+1] = row.back[n] + row.weights[origin-n]
		row.ahead[n+1] = row.ahead[n] + row.weights[origin+n+1]
	}
	return row
}

// from returns the weights of jumping from position i to each of 0..length+1,
// and the factor that makes those of the real words, 1..length, sum to 1.
func (r *jumpRow) from(i, length int) (weights []float32, scale float32) {
	first := len(r.weights)/2 - i
	return r.weights[first : first+length+2], 1 / (r.back[i] + r.ahead[length-i])
}

// classAt returns the class of the word at a position, counting from 1.
// Position 0 is the start of the sentence.
func classAt(words []int32, position int) int {
	if position == 0 {
		return 0
	}
	return int(min(words[position-1]+1, Classes-1))
}

func bucket(jump int) int { return reach + max(-reach, min(reach, jump)) }
