package bitext

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/mixtag/mixtag/tools/align"
)

// Gold holds the links that people gave one pair: true for a sure link, and
// false for one that is only possible.
type Gold map[align.Link]bool

// Gold reads the links of the first pairs, a line for each: "0-1" is sure, and
// "0p1" or "0?1" is possible.
func (f *File) Gold(pairs []align.Pair) ([]Gold, error) {
	if len(f.Lines) == 0 {
		return nil, fmt.Errorf("%s: there are no links in it", f.Name)
	}
	if len(f.Lines) > len(pairs) {
		return nil, f.errorAt(len(pairs), "there are links for %d pairs, but only %d pairs", len(f.Lines), len(pairs))
	}
	gold := make([]Gold, len(f.Lines))
	for n, line := range f.Lines {
		gold[n] = Gold{}
		for field := range strings.FieldsSeq(line) {
			link, sure, ok := parseLink(field)
			if !ok {
				return nil, f.errorAt(n, "%q is not a link such as 0-1 or 0p1", field)
			}
			if pair := pairs[n]; link.Source >= len(pair.Source) || link.Target >= len(pair.Target) {
				return nil, f.errorAt(n, "link %s is outside its pair of %d and %d words; positions count from 0",
					field, len(pair.Source), len(pair.Target))
			}
			gold[n][link] = gold[n][link] || sure
		}
	}
	return gold, nil
}

func parseLink(field string) (link align.Link, sure, ok bool) {
	at := strings.IndexAny(field, "-p?")
	if at < 0 {
		return link, false, false
	}
	source, sourceErr := strconv.ParseUint(field[:at], 10, 31)
	target, targetErr := strconv.ParseUint(field[at+1:], 10, 31)
	return align.Link{Source: int(source), Target: int(target)}, field[at] == '-', sourceErr == nil && targetErr == nil
}

// A Score counts links, for the measures of Och and Ney (2003), in percent.
type Score struct {
	Found, Sure int
	// FoundSure and FoundPossible are the links found that the gold has as sure,
	// and that it has at all.
	FoundSure, FoundPossible int
}

// Score compares links with the gold. counts, unless nil, says which take part.
func (g Gold) Score(links []align.Link, counts func(align.Link) bool) (s Score) {
	for link, sure := range g {
		if sure && (counts == nil || counts(link)) {
			s.Sure++
		}
	}
	for _, link := range links {
		if counts != nil && !counts(link) {
			continue
		}
		s.Found++
		if sure, possible := g[link]; possible {
			s.FoundPossible++
			if sure {
				s.FoundSure++
			}
		}
	}
	return s
}

// Total scores the first pairs, as many as have gold.
func Total(gold []Gold, aligned [][]align.Link) (total Score) {
	for n, g := range gold {
		total = total.Plus(g.Score(aligned[n], nil))
	}
	return total
}

// Plus returns the score of both sets of pairs together.
func (s Score) Plus(other Score) Score {
	return Score{s.Found + other.Found, s.Sure + other.Sure, s.FoundSure + other.FoundSure, s.FoundPossible + other.FoundPossible}
}

func percent(part, whole int) float64 { return 100 * float64(part) / float64(max(1, whole)) }

// Precision is the share of the links found that are at least possible.
func (s Score) Precision() float64 { return percent(s.FoundPossible, s.Found) }

// Recall is the share of the sure links that were found.
func (s Score) Recall() float64 { return percent(s.FoundSure, s.Sure) }

// F1 is the harmonic mean of precision and recall.
func (s Score) F1() float64 {
	if s.FoundSure == 0 {
		return 0
	}
	return 2 * s.Precision() * s.Recall() / (s.Precision() + s.Recall())
}

// AER is the alignment error rate.
func (s Score) AER() float64 {
	return percent(s.Found+s.Sure-s.FoundSure-s.FoundPossible, s.Found+s.Sure)
}

func (s Score) String() string {
	return fmt.Sprintf("precision %.2f, recall %.2f, F1 %.2f, AER %.2f", s.Precision(), s.Recall(), s.F1(), s.AER())
}
