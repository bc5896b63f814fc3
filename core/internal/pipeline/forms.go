package pipeline

import (
	"slices"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/internal/token"
	"github.com/mixtag/mixtag/core/internal/weights"
)

// Most of a text is a few thousand words, so the work that depends on a word
// alone is done once: its spellings, its parts, its lemma, and the sums of its
// weights as the word being labelled and as each of four neighbours.

// A form is a token's text. Time goes in waiting for memory, so the fields that
// every occurrence needs lie together: the end of first, then the start of Word.
type form struct {
	// first is its reading in the first language that it was met in, if any.
	first reading
	// writers has a bit for each language that is written in its script, and
	// familiar for each in which it is common.
	writers, familiar uint32
	// sums is where its language scores begin in the pool; 0 until needed.
	sums int32
	// respelt says that Normal differs from text.
	respelt bool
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
	norm  *knownLemma
	// lemmas remembers the last two, which is enough for nearly every word.
	lemmas [2]knownLemma
	feature.Reading
	sums int32
	// Once split is set, so are the others and parts. Separate parts are
	// tokens of their own.
	split, whole, separate bool
}

type formCache struct {
	slots *[formSlots]formSlot
	// load counts the forms, and the bytes of long ones in proportion.
	load int
	// pool holds the sums. None starts at 0, which stands for "not yet made".
	pool                          []int16
	languageBoundary, tagBoundary int32
	shares                        [feature.MaxLanguages][feature.Shares]int32
	spareForms                    []form
	spareReadings                 []reading
}

type formSlot struct {
	formKey
	form *form
}

const (
	maxForms  = 28_000
	slotBits  = 16
	formSlots = 1 << slotBits
	maxPool   = 6 << 20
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
	if c.slots == nil {
		// Memory costs nothing until it is touched, and growing would copy.
		c.slots, c.pool = new([formSlots]formSlot), make([]int16, 0, maxPool+maxPool/16)
	} else {
		clear(c.slots[:])
	}
	clear(c.shares[:])
	c.load, c.pool, c.spareForms, c.spareReadings = 0, append(c.pool[:0], 0), nil, nil
	c.languageBoundary, c.tagBoundary = 0, 0
}

// findForms gives the tokens their forms, and lists those in everyWord. Each loop
// starts all the loads that the next will wait for.
func (w *Worker) findForms() {
	tokens, slots, loaded := w.Tokens, w.forms.slots, uint64(0)
	w.formKeys, w.everyWord = resized(w.formKeys, len(tokens)), resized(w.everyWord, len(tokens))
	keys, count := w.formKeys, 0
	for i := range tokens {
		if t := &tokens[i]; t.hasForm() {
			keys[i] = keyOf(t.Text, t.Kind)
		}
	}
	for i := range keys {
		loaded ^= slots[keys[i].slot()].tail
	}
	for i := range tokens {
		if t := &tokens[i]; t.hasForm() {
			slot := &slots[keys[i].slot()]
			if t.form = slot.form; slot.formKey != keys[i] || len(t.Text) > shortForm {
				t.form = w.findForm(keys[i], t.Text, t.Kind)
			}
			w.everyWord[count] = &t.form.Word
			count++
		}
	}
	for i := range tokens {
		if f := tokens[i].form; f != nil {
			loaded ^= uint64(f.first.lemmas[latest].tag) ^ uint64(f.first.sums) ^ uint64(f.Typical)
		}
	}
	w.everyWord, w.sink = w.everyWord[:count], weights.Sink(loaded)
}

func (w *Worker) formOf(text string, kind token.Kind) *form {
	return w.findForm(keyOf(text, kind), text, kind)
}

func (w *Worker) findForm(key formKey, text string, kind token.Kind) *form {
	c, at := &w.forms, key.slot()
	for ; c.slots[at].form != nil; at = (at + 1) % formSlots {
		if slot := &c.slots[at]; slot.formKey == key && (len(text) <= shortForm || slot.form.text == text) {
			return slot.form
		}
	}
	f := take(&c.spareForms)
	// The copy lets the caller's text be freed or reused.
	f.text = w.Features.Keep(text)
	w.Features.Analyse(&f.Word, f.text, kind)
	f.respelt = f.Normal != f.text
	for i, entry := range f.Entries {
		if slices.Contains(w.model.Languages[i].Writings, f.Writing) {
			f.writers |= 1 << i
		}
		if isFamiliar(entry) {
			f.familiar |= 1 << i
		}
	}
	if c.load += 1 + len(text)/128; c.load < formSlots*3/4 {
		c.slots[at] = formSlot{key, f}
	}
	return f
}

// A formKey holds all of a short text, which then needs no comparing, with its
// kind and length. For a long one it holds a hash. It is never zero.
type formKey struct{ head, tail uint64 }

const shortForm = 14

func (k *formKey) slot() uint64 {
	return (k.head*0x9e3779b97f4a7c15 ^ k.tail) * 0xd6e8feb86659fd93 >> (64 - slotBits)
}

func keyOf(text string, kind token.Kind) formKey {
	n := len(text)
	marks := uint64(kind)<<8 | uint64(min(n, shortForm+1)+1)
	switch {
	case n == 0:
		return formKey{0, marks}
	case n < 4:
		return formKey{uint64(text[0]) | uint64(text[n>>1])<<8 | uint64(text[n-1])<<16, marks}
	case n <= 8:
		return formKey{fourAt(text, 0) | fourAt(text, n-4)<<32, marks}
	case n <= shortForm:
		return formKey{fourAt(text, 0) | fourAt(text, 4)<<32, marks | fourAt(text, n-6)<<16 | fourAt(text, n-4)<<32}
	}
	return formKey{uint64(hashing.Of(text)), marks}
}

func fourAt(text string, at int) uint64 {
	b := text[at : at+4]
	return uint64(uint32(b[0]) | uint32(b[1])<<8 | uint32(b[2])<<16 | uint32(b[3])<<24)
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
