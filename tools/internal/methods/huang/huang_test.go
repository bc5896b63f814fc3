package huang

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/tools/align"
	"github.com/mixtag/mixtag/tools/internal/bitext"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
)

func pairOf(source, target string) align.Pair {
	return align.Pair{Source: strings.Fields(source), Target: strings.Fields(target)}
}

func TestRepeatedFindsNearDuplicatesOnEitherSide(t *testing.T) {
	got := repeated([]align.Pair{
		pairOf("uno", "the mayor opened the new bridge on monday"), pairOf("dos", "The mayor opened the new bridge today"),
		pairOf("muy bien", "fine"), pairOf("muy bien", "very well"),
		pairOf("", "empty"),
		pairOf("no no no no no no", "and then the mayor opened the door of her car"),
	})
	if want := []bool{true, true, true, true, true, false}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEachPairHasOneUse(t *testing.T) {
	e := &Experiment{Gold: make([]bitext.Gold, 5), News: 60, DevPairs: 10, TestPairs: 20}
	for n := range 100 {
		e.Pairs = append(e.Pairs, pairOf(fmt.Sprint(n%90), fmt.Sprint(n))) // the last 10 repeat the first
	}
	dev, test, rest, err := e.holdOut(repeated(e.Pairs))
	spent, kept, _ := e.divideNews()
	if err != nil || len(dev) != 10 || len(test) != 20 || len(spent) != 10 || !slices.Equal(kept[:5], []int{0, 1, 2, 3, 4}) {
		t.Fatal(dev, test, spent, kept, err)
	}
	if drawn := slices.Concat(dev, test, spent); slices.Min(drawn) < 10 || slices.Max(drawn) >= e.News {
		t.Errorf("%v are not all news without a duplicate", drawn)
	}
	for _, all := range [][]int{slices.Concat(dev, test, rest), slices.Concat(dev, test, spent, kept)} {
		if slices.Sort(all); len(all) != 100 || len(slices.Compact(all)) != 100 {
			t.Errorf("a pair is lost, or used twice: %v", all)
		}
	}
}

func TestMixSwitchesOnlyWordsWithOneLink(t *testing.T) {
	// Only "libro" is a word that occurs once, is spelt unlike its translation, and has one link.
	pairs := []align.Pair{pairOf("ana compró un libro , un mapamundi 7", "ana bought a book , a world map seven")}
	var links []align.Link
	for _, l := range [][2]int{{0, 0}, {2, 2}, {3, 3}, {4, 4}, {5, 5}, {6, 6}, {6, 7}, {7, 8}} {
		links = append(links, align.Link{Source: l[0], Target: l[1]})
	}
	s := mix(pairs, [][]align.Link{links}, [2]string{"es", "en"}, evaluate.Random(1))
	const mixed = "[{ana es} {compró es} {un es} {book en} {, } {un es} {mapamundi es} {7 }]"
	if got, want := fmt.Sprint(s.withOriginals()), "["+strings.Replace(mixed, "book en", "libro es", 1)+" "+mixed+"]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestScramblingKeepsThePlacesAndTheWords(t *testing.T) {
	pair := pairOf("a b c d e f g h i j k l m n o p", "A B C D E F G H I J K L M N O P")
	var links []align.Link
	for i := range pair.Source {
		links = append(links, align.Link{Source: i, Target: i})
	}
	s := mix(slices.Repeat([]align.Pair{pair}, 20), slices.Repeat([][]align.Link{links}, 20), [2]string{"es", "en"}, evaluate.Random(1))
	scrambled := simulation{s.scrambled(evaluate.Random(1)), s.switches}
	words, right := map[align.Word]int{}, 0
	for _, at := range s.switches {
		words[s.borrowed(at)]++
		words[scrambled.borrowed(at)]--
		if scrambled.borrowed(at).Text == strings.ToUpper(at.original.Text) {
			right++
		}
		if at.position > 0 && s.sentences[at.sentence][at.position-1].Lang != "es" {
			t.Errorf("two switches touch in %v", s.sentences[at.sentence])
		}
	}
	if len(s.switches) != 20*switchesPerSentence || right > len(s.switches)/4 {
		t.Errorf("%d switches, of which %d are still right", len(s.switches), right)
	}
	for word, surplus := range words {
		if surplus != 0 {
			t.Errorf("%v is off by %d", word, surplus)
		}
	}
}

// σ is shared between the constraints, and α shifts it to the second.
func TestSearchFindsAConstraintThatHelpsBesideOneThatHarms(t *testing.T) {
	best, err := search(func(at setting) (float64, error) {
		blocking, encouraging := at.sigma/math.Sqrt(1+at.alpha), at.sigma*at.alpha/math.Sqrt(1+at.alpha)
		return 60 - 2*blocking - math.Abs(encouraging-3), nil
	})
	if err != nil || best != (setting{1, 10}) {
		t.Errorf("got %v, %v", best, err)
	}
}
