package phrasal

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/tools/align"
	"github.com/mixtag/mixtag/tools/internal/methods/bleu"
	"github.com/mixtag/mixtag/tools/internal/methods/kneserney"
)

func pairOf(source, target string) align.Pair {
	return align.Pair{Source: strings.Fields(source), Target: strings.Fields(target)}
}

// linksOf reads links such as "01 10".
func linksOf(text string) (links []align.Link) {
	for field := range strings.FieldsSeq(text) {
		links = append(links, align.Link{Source: int(field[0] - '0'), Target: int(field[1] - '0')})
	}
	return links
}

func near(a, b float32) bool { return math.Abs(float64(a-b)) < 1e-3 }

func TestExtractMatchesTheDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 200 {
		pair := [2][]int32{make([]int32, 1+random.IntN(10)), make([]int32, 1+random.IntN(10))}
		links := make([]align.Link, random.IntN(8))
		for i := range links {
			links[i] = align.Link{Source: random.IntN(len(pair[0])), Target: random.IntN(len(pair[1]))}
		}
		var got, want []string
		extract(pair, links, func(source, target span) { got = append(got, fmt.Sprint(source, target)) })
		for source := range spans(len(pair[0])) {
			for target := range spans(len(pair[1])) {
				inside, crossing := false, false
				for _, l := range links {
					s, t := source.start <= l.Source && l.Source < source.end, target.start <= l.Target && l.Target < target.end
					inside, crossing = inside || s && t, crossing || s != t
				}
				if inside && !crossing {
					want = append(want, fmt.Sprint(source, target))
				}
			}
		}
		slices.Sort(got)
		if slices.Sort(want); !slices.Equal(got, want) {
			t.Fatalf("%v: got %v, want %v", links, got, want)
		}
	}
}

func TestPhraseScoresByHand(t *testing.T) {
	train := []align.Pair{pairOf("house", "casa"), pairOf("house", "la casa"), pairOf("home", "casa"), pairOf("house", "el hogar")}
	c := NewCorpus(train, []align.Pair{pairOf("house", "")})
	s := c.Train([][]align.Link{linksOf("00"), linksOf("01"), linksOf("00"), linksOf("01")})
	want := map[string][4]float64{
		// "home" is not wanted, but counts against P(house|casa). la and el share the null word.
		"casa":     {2.0 / 5, 2.0 / 3, 2.0 / 3, 2.0 / 3},
		"la casa":  {1.0 / 5, 1, 1.0 / 2 * 2 / 3, 2.0 / 3},
		"hogar":    {1.0 / 5, 1, 1.0 / 3, 1},
		"el hogar": {1.0 / 5, 1, 1.0 / 2 / 3, 1},
	}
	options := s.table[phrase{c.numbers["house"]}]
	if len(s.table) != 1 || len(options) != len(want) {
		t.Fatalf("the table is %v", s.table)
	}
	for _, o := range options {
		for f, p := range want[c.line(o.words)] {
			if !near(o.values[f], float32(math.Log(p))) {
				t.Errorf("%s has %v, want the logarithms of %v", c.line(o.words), o.values[:4], want[c.line(o.words)])
			}
		}
	}
}

// toy has adjectives that change places with their nouns, and agree with them.
func toy(heldOut ...align.Pair) *System {
	train := []align.Pair{
		pairOf("a red door", "una puerta roja"), pairOf("a white house", "una casa blanca"), pairOf("a red dog", "un perro rojo"),
		pairOf("a white cat", "un gato blanco"), pairOf("the home is red", "la casa roja"), pairOf("a hound", "un perro blanco"),
	}
	swapped := linksOf("00 12 21")
	return NewCorpus(train, heldOut).Train([][]align.Link{swapped, swapped, swapped, swapped, linksOf("00 11 32"), linksOf("00 11")})
}

func TestTranslateReordersAgreesAndCopies(t *testing.T) {
	test := []align.Pair{pairOf("a red house", ""), pairOf("a white dog", ""), pairOf("zebra", ""), {}}
	weights := untuned
	weights[wordCount], weights[distortion] = 0, -0.2
	if got, want := toy(test...).Translate(test, weights), []string{"una casa roja", "un perro blanco", "zebra", ""}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// everyScore scores each translation that the distortion limit allows.
func everyScore(d *decoder, covered []bool, end int, words []int32, score float32) (scores []float32) {
	gap := slices.Index(covered, false)
	if gap < 0 {
		fluency, _ := d.model.Score(d.model.Start(), append(words, kneserney.Edge)...)
		return []float32{score + d.weights[languageModel]*fluency}
	}
	for s := range spans(len(covered)) {
		jump := max(s.start-end, end-s.start)
		if slices.Contains(covered[s.start:s.end], true) || jump > distortionLimit || s.start > gap && s.end-gap > distortionLimit {
			continue
		}
		next := slices.Concat(covered[:s.start], slices.Repeat([]bool{true}, s.end-s.start), covered[s.end:])
		for _, c := range d.choices[s.start][s.end-s.start-1] {
			values := c.values
			values[languageModel], values[distortion] = 0, float32(jump)
			scores = append(scores, everyScore(d, next, s.end, slices.Concat(words, c.words), score+d.weights.dot(&values))...)
		}
	}
	return scores
}

func TestWideSearchFindsEveryTranslationInOrder(t *testing.T) {
	// The second is long enough to meet the distortion limit.
	for _, source := range []string{"a red house is white", "p q door r s t u v"} {
		pair := pairOf(source, "")
		d := newDecoder(toy(pair), untuned)
		d.tries, d.beam = math.MaxInt, math.MaxInt
		d.search(d.encode(pair.Source))
		want := everyScore(d, make([]bool, len(pair.Source)), 0, nil, 0)
		slices.Sort(want)
		slices.Reverse(want)
		got := d.best(math.MaxInt)
		if len(got) != len(want) {
			t.Fatalf("%s: %d translations, want %d", source, len(got), len(want))
		}
		for i := range got {
			if score := untuned.dot(&got[i].values); !near(score, want[i]) {
				t.Fatalf("%s: translation %d scores %v, want %v", source, i, score, want[i])
			}
		}
	}
}

func TestNarrowestSearchStillEnds(t *testing.T) {
	pair := pairOf(strings.Repeat("zebra a red door the home is white ", 20), "")
	for _, weight := range []float32{-1, 5} { // the second wants to jump
		weights := untuned
		weights[distortion] = weight
		d := newDecoder(toy(pair), weights)
		d.tries, d.beam = 1, 1
		d.search(d.encode(pair.Source))
		if got := strings.Count(d.line(d.best(1)[0].words), "zebra"); got != 20 {
			t.Errorf("%d zebras of 20", got)
		}
	}
}

func TestGradientMatchesDifferences(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, reference := range []string{"a b c d", "a b c d a b c d a b c d"} { // without the brevity penalty, and with
		lists := make([][]candidate, 5)
		for n := range lists {
			for range 6 {
				c := candidate{stats: bleu.NewReference(reference).Compare("a b c d x a b x"[:7+2*random.IntN(5)])}
				for f := range c.values {
					c.values[f] = random.Float32() / 4
				}
				lists[n] = append(lists[n], c)
			}
		}
		for f, got := range gradient(lists, untuned) {
			at := func(step float32) float64 {
				weights := untuned
				weights[f] += step
				_, expected := expect(lists, weights)
				return math.Log(expected.Score())
			}
			if want := (at(0.01) - at(-0.01)) / 0.02; !(math.Abs(got-want) < 1e-4) {
				t.Errorf("feature %d: got %v, want %v", f, got, want)
			}
		}
	}
}

func TestTuningLearnsTheOrderThatDevWants(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, target := range []string{"un perro blanco un gato rojo", "un blanco perro un rojo gato"} {
		dev := slices.Repeat([]align.Pair{pairOf("a white dog a red cat", target)}, 3)
		s := toy(dev...)
		runtime.GOMAXPROCS(1)
		weights := s.Tune(dev)
		if got := s.Translate(dev, weights)[0]; !strings.HasPrefix(got, target[:len("un perro blanco")]) {
			t.Errorf("%v gives %q, want the order of %q", weights, got, target)
		}
		if runtime.GOMAXPROCS(3); toy(dev...).Tune(dev) != weights {
			t.Error("the weights differ between runs")
		}
	}
}
