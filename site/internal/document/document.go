// Package document holds the text in the page, its tags and the user's
// corrections, and keeps them in step as the text is edited. It tags nothing
// itself: it says what needs tagging, and is given the result.
package document

import (
	"cmp"
	"iter"
	"slices"
	"sort"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/wasm/legend"
)

// A Document is a text and all that is known about it. Offsets are in bytes.
// The zero value is empty and ready to use.
type Document struct {
	// Layout is that of the text outside any passage.
	Layout core.Layout

	text      string
	sentences []Placed
	counts    map[Kind]int
	revision  int
	words     map[string]string

	// stale is the stretch that waits to be tagged.
	stale span
	retry retry

	passages     []*Passage
	lostPassages []lostPassage

	corrections, lostCorrections []*Correction
	// guessed counts the sentences whose new tokens wait to be tagged.
	guessed int
}

// A Sentence is never changed once made, so that a view can tell by its
// address whether to redraw it. Its tokens' offsets count from its start.
type Sentence struct {
	// Tokens have their labels as shown, and Predicted as the tagger gave them.
	Tokens, Predicted []core.Token
	// Reshaped says that the user has split or joined some of the tokens in tagged.
	Reshaped, guessed bool
	tagged            []core.Token
	origins           []Origin // nil when all are FromTagger
}

// Placed is a sentence and where it lies in the text.
type Placed struct {
	*Sentence
	Start, End int
	// before is the history that it was tagged with, and after the one it left.
	before, after core.History
}

// An Origin says who chose a token's labels.
type Origin uint8

// The origins, in rising order of authority.
const (
	FromTagger Origin = iota
	FromFile
	FromUser
)

// A Position names a token by its sentence and its place there.
type Position struct{ Sentence, Token int }

// A Kind is what the legend can tell tokens apart by.
type Kind struct {
	Lang, POS string
	// labels has the tag shown for each word, with tabs between.
	labels   string
	Doubtful bool
}

// Labels returns the tag that is shown for each word of the token: that of the
// chosen tagset, where it covers the word.
func (k Kind) Labels() iter.Seq[string] { return strings.SplitSeq(k.labels, "\t") }

// Has says whether one of Labels is label.
func (k Kind) Has(label string) bool {
	for l := range k.Labels() {
		if l == label {
			return true
		}
	}
	return false
}

// Origin says who chose the labels of the i-th token.
func (s *Sentence) Origin(i int) Origin {
	if s.origins == nil {
		return FromTagger
	}
	return s.origins[i]
}

// Kind returns the kind of the i-th token.
func (s *Sentence) Kind(i int) Kind {
	t := &s.Tokens[i]
	labels := cmp.Or(t.XPOS, t.POS)
	for w := 1; w < len(t.Words); w++ {
		labels += "\t" + cmp.Or(t.Words[w].XPOS, t.Words[w].POS)
	}
	return Kind{t.Lang, t.POS, labels, legend.Doubtful(t) && s.Origin(i) != FromUser}
}

// Text returns the whole text.
func (d *Document) Text() string { return d.text }

// Sentences returns those tagged so far, in order. The caller must not change them.
func (d *Document) Sentences() []Placed { return d.sentences }

// Counts returns how many tokens there are of each kind. The caller must not change it.
func (d *Document) Counts() map[Kind]int { return d.counts }

// Revision changes whenever the text or a label does.
func (d *Document) Revision() int { return d.revision }

// At returns the last token that starts before or at an offset, else the first.
func (d *Document) At(offset int) Position {
	after := sort.Search(len(d.sentences), func(i int) bool { return d.sentences[i].Start > offset })
	if after == 0 {
		return Position{}
	}
	s := d.sentences[after-1]
	token := sort.Search(len(s.Tokens), func(i int) bool { return s.Start+s.Tokens[i].Start > offset })
	return Position{after - 1, max(token-1, 0)}
}

// Holds says whether there is a token at p.
func (d *Document) Holds(p Position) bool {
	return p.Sentence >= 0 && p.Sentence < len(d.sentences) && p.Token >= 0 && p.Token < len(d.sentences[p.Sentence].Tokens)
}

// Current says whether a sentence still agrees with the text, which one near
// an edit may not until it is tagged again.
func (d *Document) Current(s Placed) bool {
	if p := d.PassageAt(s.Start); p != nil && (s.End > p.end || p.tokens != nil && len(p.tokens) != len(s.tagged)) {
		return false
	}
	return s.End <= len(d.text) && s.End == s.Start+s.Tokens[len(s.Tokens)-1].End && !slices.ContainsFunc(s.Tokens, func(t core.Token) bool {
		return d.text[s.Start+t.Start:s.Start+t.End] != t.Text
	})
}

// Offset returns where the token at p starts.
func (d *Document) Offset(p Position) int {
	s := d.sentences[p.Sentence]
	return s.Start + s.Tokens[p.Token].Start
}

// Step returns the token after p, or before it when direction is -1.
func (d *Document) Step(p Position, direction int) (Position, bool) {
	next := Position{p.Sentence, p.Token + direction}
	if !d.Holds(next) {
		next = Position{p.Sentence + direction, 0}
		if direction < 0 && next.Sentence >= 0 {
			next.Token = len(d.sentences[next.Sentence].Tokens) - 1
		}
	}
	return next, d.Holds(next)
}

// replace puts fresh sentences in the place of those from index from up to to.
func (d *Document) replace(from, to int, fresh ...Placed) {
	d.count(d.sentences[from:to], -1)
	d.count(fresh, +1)
	d.sentences = slices.Replace(d.sentences, from, to, fresh...)
	d.revision++
}

func (d *Document) count(sentences []Placed, sign int) {
	if d.counts == nil {
		d.counts = map[Kind]int{}
	}
	for _, s := range sentences {
		if s.guessed {
			d.guessed += sign
		}
		for i := range s.Tokens {
			kind := s.Kind(i)
			if n := d.counts[kind] + sign; n == 0 {
				delete(d.counts, kind)
			} else {
				d.counts[kind] = n
			}
		}
	}
}

// firstEndingAfter returns the index of the first sentence that reaches past an offset.
func (d *Document) firstEndingAfter(offset int) int {
	return sort.Search(len(d.sentences), func(i int) bool { return d.sentences[i].End > offset })
}

// firstStartingFrom returns the index of the first sentence that starts at an offset or later.
func (d *Document) firstStartingFrom(offset int) int {
	return sort.Search(len(d.sentences), func(i int) bool { return d.sentences[i].Start >= offset })
}
