package han

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/lexicon"
	"github.com/mixtag/mixtag/core/internal/token"
	"github.com/mixtag/mixtag/core/internal/weights"
)

const sample = "我们研究生命的起源，第3个 demo 很好 @ana 25亿"

func piecesOf(text string) (pieces []Piece) {
	end := 0
	for _, span := range token.Append(nil, text, token.Version1()) {
		pieces, end = append(pieces, Piece{Text: text[span.Start:span.End], Kind: span.Kind, SpaceBefore: span.Start > end}), span.End
	}
	return pieces
}

func encoded(groups Groups, cells []weights.Weight) []byte {
	dictionary := EncodeDictionary(
		map[string]Listing{"研究": {1, 5}, "研究生": {2, 8}, "生命": {3, 5}, "命": {4, 9}, "起源": {3, 7}, "一帆风顺": {5, 12}},
		map[rune]Traits{'研': {1, 2}}, map[rune]rune{'們': '们', '風': '风', '順': '顺', '𠁞': '𠀾'})
	return bytes.Join(Encode(groups, dictionary, map[string]lexicon.Entry{"demo": {Listed: 1, Hint: 9}}, cells), nil)
}

func loaded(t testing.TB, data []byte) *Model {
	t.Helper()
	m, err := Load(data)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func unitsOf(m *Model, text string) *Sentence {
	s := m.NewSentence()
	s.Start(piecesOf(text), false)
	s.Next()
	return s
}

// randomModel has weights of up to the given size on the features of sample.
func randomModel(t testing.TB, groups Groups, size int) []byte {
	s := unitsOf(loaded(t, encoded(groups, nil)), sample)
	var keys []hashing.Key
	for i := range s.Units {
		keys = s.AppendKeys(keys, i)
	}
	for label := range LabelCount {
		keys = append(keys, TransitionKey(label))
	}
	var cells []weights.Weight
	random := rand.New(rand.NewPCG(1, 2))
	for _, key := range slices.Compact(slices.Sorted(slices.Values(keys))) {
		for range 12 {
			cells = append(cells, weights.Weight{Key: key, Label: uint16(random.IntN(ColumnCount)), Value: int8(random.IntN(2*size+1) - size)})
		}
	}
	return encoded(groups, cells)
}

func TestDictionaryTakesTheCheapestPath(t *testing.T) {
	m := loaded(t, encoded(Words, nil))
	// 研究 生命 costs 10 and 研究生 命 costs 17. The idiom is found once folded.
	for text, want := range map[string][]uint8{"研究生命": {2, 2, 2, 2}, "研究生的": {3, 3, 3, 1}, "一帆風順": {4, 4, 4, 4}, "一帆风": {1, 1, 1}} {
		var got []uint8
		for _, u := range unitsOf(m, text).Units {
			got = append(got, u.length)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: word lengths %v, want %v", text, got, want)
		}
	}
}

func TestSimplified(t *testing.T) {
	m := loaded(t, encoded(0, nil))
	for text, want := range map[string]string{"我們 go 一帆風順": "我们 go 一帆风顺", "𠁞\xff們": "𠀾\xff们", "同样": "同样", "": ""} {
		if got := m.Simplified(text); got != want {
			t.Errorf("Simplified(%q) = %q, want %q", text, got, want)
		}
	}
}

// TestChancesMatchEnumeration sums over every path of a short sentence, from
// the plain list of features and so without the cache.
func TestChancesMatchEnumeration(t *testing.T) {
	m := loaded(t, randomModel(t, Words|Wide|English|Thorough, 15))
	const text = "起源3个"
	s := unitsOf(m, text)
	scores := make([]weights.Wide, len(s.Units))
	for i := range scores {
		m.table.Add(scores[i][:], s.AppendKeys(nil, i))
	}
	var want [4][LabelCount]float64
	var walk func(i, previous int, mass float64) float64
	walk = func(i, previous int, mass float64) (total float64) {
		if i == len(scores) {
			return mass
		}
		for label := range LabelCount {
			if (Successors(previous) & s.Units[i].Allowed).Has(label) {
				score := int(scores[i][label]) + int(m.table.Row(TransitionKey(previous))[label])
				paths := walk(i+1, label, mass*math.Exp(float64(score*thoroughBeam.gain)/weights.PerNat))
				want[i][label], total = want[i][label]+paths, total+paths
			}
		}
		return total
	}
	total := walk(0, int(punct), 1)

	tagger := m.NewTagger()
	tagger.Tag(piecesOf(text), false)
	doubtful := 0
	for i := range want {
		for label, mass := range want[i] {
			if got := tagger.chance(i, 1<<label); !(math.Abs(got-mass/total) <= 1e-4) {
				t.Errorf("unit %d, label %d: chance %.3f, want %.3f", i, label, got, mass/total)
			}
			if mass/total > 0.1 && mass/total < 0.9 {
				doubtful++
			}
		}
	}
	if doubtful < 3 {
		t.Errorf("only %d labels are in doubt, so the test shows little", doubtful)
	}
}

// checkWords holds Tag to its contract.
func checkWords(t *testing.T, tagger *Tagger, pieces []Piece, segmented bool) {
	t.Helper()
	piece, at := 0, 0
	words := tagger.Tag(pieces, segmented)
	for i, w := range words {
		if w.Piece != piece || w.Start != at || w.End <= at && pieces[piece].Text != "" {
			t.Fatalf("word %+v does not follow on from byte %d of piece %d", w, at, piece)
		}
		p := pieces[piece]
		if at = w.End; at == len(p.Text) {
			piece, at = piece+1, 0
		} else if segmented || p.Kind != token.Han || utf8.ValidString(p.Text) && !utf8.RuneStart(p.Text[at]) {
			t.Fatalf("word %+v splits %q", w, p.Text)
		}
		if w.Tag >= tagCount || !(w.SecondConfidence >= 0 && w.SecondConfidence <= w.Confidence && w.Confidence+w.SecondConfidence <= 1) {
			t.Fatalf("word %+v has an impossible tag or confidence", w)
		}
		if w.Joined && (segmented || i == 0 || p.SpaceBefore || w.Start > 0 || words[i-1].Tag != w.Tag) {
			t.Fatalf("word %+v cannot be joined", w)
		}
	}
	if piece != len(pieces) {
		t.Fatalf("the words cover %d of %d pieces", piece, len(pieces))
	}
}

func FuzzTag(f *testing.F) {
	for _, text := range []string{sample, "", "1万2千3", "葛\U000E0100城\u200b市", "佢哋 OK 嘅", "\xff好", "第1"} {
		f.Add(text)
	}
	taggers := []*Tagger{
		loaded(f, randomModel(f, allGroups&^Literal, 127)).NewTagger(),
		loaded(f, encoded(Literal, nil)).NewTagger(),
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, tagger := range taggers {
			for _, segmented := range []bool{false, true} {
				checkWords(t, tagger, piecesOf(text), segmented)
				checkWords(t, tagger, []Piece{{Text: text, Kind: token.Han}, {Text: text, Kind: token.Word}}, segmented)
			}
		}
	})
}

func FuzzLoad(f *testing.F) {
	f.Add(encoded(allGroups, []weights.Weight{{Key: TransitionKey(0), Label: 70, Value: 9}}))
	f.Fuzz(func(t *testing.T, data []byte) {
		if m, err := Load(data); err == nil {
			checkWords(t, m.NewTagger(), piecesOf(sample), false)
			m.Simplified(sample)
		}
	})
}

func TestLoadRefusesEveryTruncation(t *testing.T) {
	data := encoded(Words, []weights.Weight{{Key: 1, Value: 1}})
	for size := range data {
		if _, err := Load(data[:size]); err == nil {
			t.Fatalf("the first %d of %d bytes load", size, len(data))
		}
	}
}

func TestLongTextTakesBoundedMemory(t *testing.T) {
	tagger := loaded(t, randomModel(t, Words|Dynamic, 127)).NewTagger()
	before := slices.Clone(tagger.Tag(piecesOf(sample), false))
	var run strings.Builder
	for r := rune(firstCommon); r <= lastCommon; r++ {
		run.WriteRune(r)
	}
	for _, segmented := range []bool{false, true} {
		checkWords(t, tagger, piecesOf(run.String()+strings.Repeat(sample, 200)), segmented)
	}
	if units, cached := cap(tagger.sentence.padded), len(tagger.pool); units > 4*window || cached > maxCached {
		t.Errorf("the tagger holds %d units and %d symbols", units, cached)
	}
	if after := tagger.Tag(piecesOf(sample), false); !slices.Equal(before, after) {
		t.Errorf("with a used cache the words are %v, want %v", after, before)
	}
}

func TestTagDoesNotAllocate(t *testing.T) {
	tagger, pieces := loaded(t, randomModel(t, allGroups&^Literal, 127)).NewTagger(), piecesOf(sample)
	if allocations := testing.AllocsPerRun(5, func() { tagger.Tag(pieces, false) }); allocations > 0 {
		t.Errorf("%v allocations a call", allocations)
	}
}

func TestHistoryHoldsTheLastWords(t *testing.T) {
	var h History
	// 微软 和 Apple, from Table 4 of Zhao et al., and the start of 风格.
	for _, step := range []struct {
		symbol hashing.Hash
		place  Place
		tag    uint8
	}{{'微', Begin, propn}, {'软', End, propn}, {'和', Single, cconj}, {latinSymbol, Single, propn}, {'风', Begin, noun}} {
		for label := range LabelCount {
			if (At(step.place) & Tagged(step.tag)).Has(label) {
				h = h.After(label, step.symbol)
			}
		}
	}
	var none hashing.Hash
	want := History{[3]hashing.Hash{none.With('风'), none.With(latinSymbol), none.With('和')}, [3]uint8{noun + 1, propn + 1, cconj + 1}, 1}
	if h != want {
		t.Errorf("history %v, want %v", h, want)
	}
}
