package pipeline

import (
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/internal/token"
)

// Most of a text is a few thousand words, so the work that depends on a word
// alone is done once: its spellings, its parts, its lemma, and the sums of its
// weights as the word being labelled and as each of four neighbours.

// A form is a token's text. Time goes in waiting for memory, so the fields that
// every occurrence needs lie together: the end of first, then the start of Word.
type form struct {
	// first is its reading in the first language that it was met in, if any.
	first reading
	// writers has a bit for each language that is written in its script.
	writers uint32
	// sums is where its language scores begin in the pool; 0 until needed.
	sums int32
	feature.Word
	text    string
	lowered *form
	// otherOdds, once weighed, is what its spelling says for other languages.
	otherOdds int16
	weighed   bool
}

// A reading is a form in one language.
type reading struct {
	next  *reading
	parts []*form
	// lemmas remembers the last two, which is enough for nearly every word.
	lemmas [2]knownLemma
	feature.Reading
	sums int32
	// Once split is set, so are the others and parts. Separate parts are
	// tokens of their own.
	split, whole, separate bool
	norm                   *knownLemma
}

type formCache struct {
	slots []formSlot
	// load counts the forms, and the bytes of long ones in proportion.
	load int
	// pool holds, for each form or reading, one sum for each offset in
	// -Reach..Reach. It starts with the sums of the sentence's two ends.
	pool                          []int16
	languageBoundary, tagBoundary int32
	shares                        [feature.MaxLanguages][feature.Shares]int32
	spareForms                    []form
	spareReadings                 []reading
}

type formSlot struct {
	hash hashing.Hash
	form *form
}

const (
	maxForms  = 28_000
	formSlots = 1 << 16
	maxPool   = 6 << 20
	window    = 2*feature.Reach + 1
)

// boundCaches keeps memory flat. It runs between sentences, when nothing
// points into the pool.
func (w *Worker) boundCaches() {
	if w.forms.load > maxForms || len(w.forms.pool) > maxPool {
		w.resetCaches()
		// Forms and readings point at each other's blocks, so one stale
		// pointer in the scratch memory would keep them all.
		clear(w.Tokens[len(w.Tokens):cap(w.Tokens)])
		w.Words, w.Sentence.Words, w.Spoken, w.everyWord, w.chinese.spare = nil, nil, Spoken{}, nil, nil
	}
}

func (w *Worker) resetCaches() {
	c := &w.forms
	if clear(c.slots); c.slots == nil {
		// Memory costs nothing until it is touched, and growing would copy.
		c.slots, c.pool = make([]formSlot, formSlots), make([]int16, 0, maxPool+maxPool/16)
	}
	clear(c.shares[:])
	c.load, c.pool, c.spareForms, c.spareReadings = 0, append(c.pool[:0], 0), nil, nil
	c.languageBoundary, c.tagBoundary = w.sumLanguages(nil), 0
}

func (w *Worker) formOf(text string, kind token.Kind) *form {
	c := &w.forms
	hash := formHash(text, kind)
	at := int(hash.Key()) % formSlots
	for ; c.slots[at].form != nil; at = (at + 1) % formSlots {
		if slot := c.slots[at]; slot.hash == hash && (len(text) <= shortForm || slot.form.text == text) {
			return slot.form
		}
	}
	f := take(&c.spareForms)
	// The copy lets the caller's text be freed or reused.
	f.text = strings.Clone(text)
	w.Features.Analyse(&f.Word, f.text, kind)
	for i := range w.model.Languages {
		if slices.Contains(w.model.Languages[i].Writings, f.Writing) {
			f.writers |= 1 << i
		}
	}
	if c.load += 1 + len(text)/128; c.load < formSlots*3/4 {
		c.slots[at] = formSlot{hash, f}
	}
	return f
}

// shortForm is the longest text that fits in a hash beside its kind and length.
const shortForm = 6

// formHash is exact for a short text, which then needs no comparing.
func formHash(text string, kind token.Kind) hashing.Hash {
	if len(text) > shortForm {
		return hashing.Of(text).Byte(byte(kind)) | 1
	}
	var packed hashing.Hash
	for i := range len(text) {
		packed = packed<<8 | hashing.Hash(text[i])
	}
	return packed<<16 | hashing.Hash(kind)<<8 | hashing.Hash(len(text))<<1
}

// take allocates in blocks, which costs the collector far less.
func take[T any](spare *[]T) *T {
	if len(*spare) == 0 {
		*spare = make([]T, 128)
	}
	item := &(*spare)[0]
	*spare = (*spare)[1:]
	return item
}

// heard returns the form that features should see: in a shouted sentence,
// the one in lower case.
func (w *Worker) heard(f *form) *form {
	if w.Sentence.Register != feature.Shouted || !f.HasLanguage() {
		return f
	}
	if f.lowered == nil {
		f.lowered = w.formOf(string(spelling.AppendLower(nil, f.Normal)), f.Kind)
	}
	return f.lowered
}

func (w *Worker) readingOf(f *form, language int) *reading {
	if f.first.Language == language && f.first.Word != nil {
		return &f.first
	}
	return w.findReading(f, language)
}

func (w *Worker) findReading(f *form, language int) *reading {
	r := &f.first
	for ; r.Word != nil; r = r.next {
		if r.Language == language {
			return r
		}
		if r.next == nil {
			r.next = take(&w.forms.spareReadings)
		}
	}
	r.Reading = w.Features.Read(&f.Word, language)
	return r
}

// sumLanguages adds a word's language scores to the pool. A nil word is the
// edge of the sentence.
func (w *Worker) sumLanguages(word *feature.Word) int32 {
	scorer := w.model.Language
	start := w.reserve(window * scorer.Width)
	for offset := -feature.Reach; offset <= feature.Reach; offset++ {
		if offset != 0 {
			w.Features.LanguageNeighbour(&w.set, word, offset, scorer.Groups)
		} else if word != nil {
			w.Features.LanguageOwn(&w.set, word, scorer.Groups)
		}
		scorer.Add(w.forms.pool[sumAt(start, offset, scorer):][:scorer.Width], &w.set)
	}
	return start
}

// sumTags is sumLanguages for the tags of a reading.
func (w *Worker) sumTags(r *feature.Reading) int32 {
	scorer := w.model.Tag
	start := w.reserve(window * scorer.Width)
	for offset := -feature.Reach; offset <= feature.Reach; offset++ {
		if offset != 0 {
			w.Features.TagNeighbour(&w.set, r, offset, scorer.Groups)
		} else if r != nil {
			w.Features.TagOwn(&w.set, r, scorer.Groups)
		}
		scorer.Add(w.forms.pool[sumAt(start, offset, scorer):][:scorer.Width], &w.set)
	}
	return start
}

func (w *Worker) reserve(size int) int32 {
	start := len(w.forms.pool)
	w.forms.pool = append(w.forms.pool, make([]int16, size)...)
	return int32(start)
}

func sumAt(start int32, offset int, scorer *model.Scorer) int32 {
	return start + int32((offset+feature.Reach)*scorer.Width)
}

// windowAt lists the sums that five words in a row bring to the middle one,
// given where each word's sums start in the pool.
func windowAt(sums *[window]int32, starts []int32, width int32) {
	s := (*[window]int32)(starts)
	sums[0], sums[1], sums[2], sums[3], sums[4] = s[0], s[1]+width, s[2]+2*width, s[3]+3*width, s[4]+4*width
}
