// Package han segments and tags sentences that hold Han characters, and gives
// the English words inserted in them the tag of their role.
//
// A sentence is a row of units: one for each Han character, and one for each
// other token. A linear-chain model gives each unit a cross label, which is
// its place in a word and that word's tag (Ng & Low 2004).
package han

import (
	"math"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/lattice"
	"github.com/mixtag/mixtag/core/internal/lexicon"
	"github.com/mixtag/mixtag/core/internal/token"
	"github.com/mixtag/mixtag/core/internal/weights"
	"github.com/mixtag/mixtag/core/internal/wire"
)

// MaxInsertion is the longest run of Latin words that this model tags better
// than an English tagger. A longer run is an English clause.
const MaxInsertion = 2

// A Piece is a token of the sentence.
type Piece struct {
	// Text is normalised by spelling.AppendNormal. For kind Han it is as typed.
	Text string
	Kind token.Kind
	// Entry is what the English lexicon says of a Latin word.
	Entry       lexicon.Entry
	SpaceBefore bool
	// Whole says that it is one word, even if the others are to be segmented.
	Whole bool
}

// A Word is the bytes from Start to End of a piece's Text, and its tag.
type Word struct {
	Piece      int
	Start, End int
	// Tag indexes the UD tags in alphabetical order. Confidence is the chance
	// that both it and the word's bounds are right.
	Tag        uint8
	Confidence float64
	// Second is the runner-up, if SecondConfidence is not 0.
	Second           uint8
	SecondConfidence float64
	// Joined marks a Word that makes one numeral with the Word before it, as
	// in 第3 and 25亿. The two touch in the text and have the same tag, and
	// the caller should give them as one token.
	Joined bool
}

// A Model is safe to share between goroutines.
type Model struct {
	*Dictionary
	groups Groups
	beam   beam
	// habits tell how mixed text writes and uses each common Latin word.
	habits *lexicon.Lexicon
	table  *weights.Table
	// transitions are indexed by the previous label first, and their
	// exponentials by the next. A factor is 0 for a pair that makes no word.
	transitions [rowWidth]weights.Wide
	factors     [rowWidth][rowWidth]float64
}

// Load reads the joined streams of Encode.
func Load(data []byte) (*Model, error) {
	r := wire.NewReader(data)
	m := &Model{groups: Groups(r.Int(int(allGroups))), Dictionary: decodeDictionary(r), habits: lexicon.Decode(r)}
	m.table = weights.Decode(r, ColumnCount).Spread(SharedColumns())
	if err := r.Err(); err != nil {
		return nil, err
	}
	if m.beam = usualBeam; m.groups&Thorough != 0 {
		m.beam = thoroughBeam
	}
	for previous := range LabelCount {
		for next, weight := range m.table.Row(TransitionKey(previous)) {
			if Successors(previous).Has(next) {
				m.transitions[previous][next], m.factors[next][previous] = int16(weight), lattice.Exp(int(weight)*m.beam.gain)
			}
		}
	}
	return m, nil
}

// TransitionKey names the row of weights for the labels after a label.
func TransitionKey(previous int) hashing.Key { return key(transitionTemplate, hashing.Hash(previous)) }

// A Tagger holds the working memory of one goroutine.
type Tagger struct {
	model    *Model
	sentence *Sentence
	// rows holds, for each unit, the stretch of keys that numbers its rows.
	keys, dynamicKeys []hashing.Key
	rows              []stretch
	sink              weights.Sink
	scores            weights.Wide
	cache
	trellis
	words []Word
}

// NewTagger returns a tagger that uses the model.
func (m *Model) NewTagger() *Tagger { return &Tagger{model: m, sentence: m.NewSentence()} }

// Tag returns the words of one sentence, which are valid until the next call.
// Han pieces are split into words unless they are already segmented. Every
// other piece is one Word.
func (t *Tagger) Tag(pieces []Piece, segmented bool) []Word {
	t.words = t.words[:0]
	for t.sentence.Start(pieces, segmented); t.sentence.Next(); {
		t.recall()
		t.lookUp()
		t.search()
		t.collect()
	}
	return t.words
}

// collect cuts after each unit that more likely than not ends a word.
func (t *Tagger) collect() {
	units, first := t.sentence.Units, 0
	for last := range units {
		if t.chance(last, closers) <= 0.5 {
			continue
		}
		word := t.likeliest(first, last)
		word.Piece, word.Start = int(units[first].Piece), units[first].Start
		for i := first; i <= last; i++ {
			if i == last || units[i+1].Piece != units[i].Piece {
				word.End = units[i].End
				t.words = append(t.words, word)
				word.Piece, word.Start, word.Joined = word.Piece+1, 0, true
			}
		}
		first = last + 1
	}
}

// likeliest ranks the tags of a word. The less certain of its two ends stands
// in for the chance of the whole word.
func (t *Tagger) likeliest(first, last int) Word {
	word, ends, states := Word{Tag: noun}, byPlace[PlaceOf(last-first, last-first+1)], t.at(last)
	for i := range states {
		s := &states[i]
		if !ends.Has(s.label) {
			continue
		}
		tag, chance := labelTag[s.label], lesser(1, s.chance)
		if first < last {
			if begun := t.chance(first, byPlace[Begin]&byTag[tag]); begun > chance/64 {
				chance = lesser(chance, begun)
			} else {
				chance /= 64
			}
		}
		if chance > word.Confidence {
			word = Word{Tag: tag, Confidence: chance, Second: word.Tag, SecondConfidence: word.Confidence}
		} else if chance > word.SecondConfidence {
			word.Second, word.SecondConfidence = tag, chance
		}
	}
	return calibrated(word)
}

// lesser is min, which in WASM is a call for the sake of NaN.
func lesser(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

// ceiling is how often a word is right when the beam leaves it no rival.
const ceiling = 0.985

// calibrated halves the log odds. The search runs on sharper scores than the
// truth, because they let the beam drop more.
func calibrated(word Word) Word {
	best := math.Sqrt(word.Confidence)
	share := ceiling / (best + math.Sqrt(1-word.Confidence))
	word.Confidence, word.SecondConfidence = best*share, math.Sqrt(lesser(word.SecondConfidence, 1-word.Confidence))*share
	return word
}
