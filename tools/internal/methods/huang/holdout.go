package huang

import (
	"fmt"
	"strings"

	"github.com/mixtag/mixtag/tools/align"
	"github.com/mixtag/mixtag/tools/internal/evaluate"
)

// holdOut draws the pairs that translation is tuned and tested on from the news.
// It returns the numbers of those, and of all the rest in order, so that the gold
// pairs still come first. No pair is drawn that is repeated elsewhere.
func (e *Experiment) holdOut(repeated []bool) (dev, test, rest []int, err error) {
	var fit []int
	for n := len(e.Gold); n < e.News; n++ {
		if !repeated[n] {
			fit = append(fit, n)
		}
	}
	wanted := e.DevPairs + e.TestPairs
	if len(fit) < wanted {
		const reason = "cannot hold out %d and %d pairs: of the first %d, only %d have no gold links and no near-duplicate"
		return nil, nil, nil, fmt.Errorf(reason, e.DevPairs, e.TestPairs, e.News, len(fit))
	}
	evaluate.Random(e.Seed).Shuffle(len(fit), func(i, j int) { fit[i], fit[j] = fit[j], fit[i] })
	drawn := make([]bool, len(e.Pairs))
	for _, n := range fit[:wanted] {
		drawn[n] = true
	}
	for n := range e.Pairs {
		if !drawn[n] {
			rest = append(rest, n)
		}
	}
	return fit[:e.DevPairs], fit[e.DevPairs:wanted], rest, nil
}

// repeated reports, for each pair, whether other pairs have at least half the
// 4-grams of one of its sides. That is also true of an empty side.
func repeated(pairs []align.Pair) []bool {
	repeated := make([]bool, len(pairs))
	for side := range 2 {
		const several = -1
		grams, owners := make([][]string, len(pairs)), map[string]int{}
		for n, pair := range pairs {
			grams[n] = fourGrams([2][]string{pair.Source, pair.Target}[side])
			for _, gram := range grams[n] {
				if owner, seen := owners[gram]; !seen {
					owners[gram] = n
				} else if owner != n {
					owners[gram] = several
				}
			}
		}
		for n := range pairs {
			shared := 0
			for _, gram := range grams[n] {
				if owners[gram] == several {
					shared++
				}
			}
			repeated[n] = repeated[n] || 2*shared >= len(grams[n])
		}
	}
	return repeated
}

// fourGrams takes a shorter sentence as one.
func fourGrams(words []string) (grams []string) {
	size := min(4, len(words))
	for end := size; size > 0 && end <= len(words); end++ {
		grams = append(grams, strings.ToLower(strings.Join(words[end-size:end], " ")))
	}
	return grams
}
