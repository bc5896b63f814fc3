package phrasal

import (
	"iter"

	"github.com/mixtag/mixtag/tools/align"
)

// longestPhrase is in words, on either side.
const longestPhrase = 7

// A phrase is padded with 0.
type phrase [longestPhrase]int32

// A span is the words from start up to, and without, end.
type span struct{ start, end int }

func phraseOf(sentence []int32, s span) (p phrase) {
	copy(p[:], sentence[s.start:s.end])
	return p
}

// spans yields those of a sentence that are short enough for a phrase.
func spans(length int) iter.Seq[span] {
	return func(yield func(span) bool) {
		for start := range length {
			for end := start + 1; end <= min(length, start+longestPhrase); end++ {
				if !yield(span{start, end}) {
					return
				}
			}
		}
	}
}

// join returns the least span that holds both. The zero span holds nothing.
func (s span) join(other span) span {
	if s.end == 0 || other.end == 0 {
		return span{s.start + other.start, s.end + other.end}
	}
	return span{min(s.start, other.start), max(s.end, other.end)}
}

func joinAll(spans []span) (all span) {
	for _, s := range spans {
		all = all.join(s)
	}
	return all
}

// extract visits each source and target span that have a link between them, and
// none to a word outside.
func extract(pair [2][]int32, links []align.Link, visit func(source, target span)) {
	// What each word is linked to.
	ofSource, ofTarget := make([]span, len(pair[0])), make([]span, len(pair[1]))
	for _, link := range links {
		ofSource[link.Source] = ofSource[link.Source].join(span{link.Target, link.Target + 1})
		ofTarget[link.Target] = ofTarget[link.Target].join(span{link.Source, link.Source + 1})
	}
	unlinked := func(j int) bool { return 0 <= j && j < len(ofTarget) && ofTarget[j].end == 0 }
	for source := range spans(len(ofSource)) {
		least := joinAll(ofSource[source.start:source.end])
		if least.end == 0 || least.end-least.start > longestPhrase || source.join(joinAll(ofTarget[least.start:least.end])) != source {
			continue
		}
		// The target may take in the unlinked words at its edges.
		for start := least.start; start == least.start || unlinked(start); start-- {
			for end := least.end; end-start <= longestPhrase && (end == least.end || unlinked(end-1)); end++ {
				visit(source, span{start, end})
			}
		}
	}
}
