// Package vocab numbers the words of one language, and says what their
// spelling reveals about them.
package vocab

import (
	"cmp"
	"maps"
	"slices"
)

// A Word is all the spellings that share a key.
type Word struct {
	Key string
	// Form is the commonest spelling, for showing to people.
	Form string
	// Count is how often the word occurs in the training pairs.
	Count int32
}

// A Vocabulary numbers words, the commonest first.
type Vocabulary struct {
	Words []Word

	key    func(string) string
	byKey  map[string]int32
	byForm map[string]int32
}

// New returns the vocabulary of words, which it will not change. key maps a
// spelling to its word's Key.
func New(words []Word, key func(string) string) *Vocabulary {
	v := &Vocabulary{Words: slices.Clip(words), key: key,
		byKey: make(map[string]int32, len(words)), byForm: map[string]int32{}}
	for id, word := range words {
		v.byKey[word.Key] = int32(id)
	}
	return v
}

// Count returns the words that the counted spellings belong to.
func Count(forms map[string]int32, key func(string) string) []Word {
	v := New(nil, key)
	for _, form := range slices.SortedFunc(maps.Keys(forms), func(a, b string) int {
		return cmp.Or(cmp.Compare(forms[b], forms[a]), cmp.Compare(a, b))
	}) {
		id := v.Add(form)
		v.Words[id].Count += forms[form]
	}
	slices.SortStableFunc(v.Words, func(a, b Word) int { return cmp.Compare(b.Count, a.Count) })
	return v.Words
}

// Find returns the number of a spelling's word, if it has one.
func (v *Vocabulary) Find(form string) (int32, bool) {
	id, ok := v.byKey[v.key(form)]
	return id, ok
}

// Add returns the number of a spelling's word, and gives a new word the next.
func (v *Vocabulary) Add(form string) int32 {
	if id, ok := v.byForm[form]; ok {
		return id
	}
	key := v.key(form)
	id, ok := v.byKey[key]
	if !ok {
		id = int32(len(v.Words))
		v.byKey[key] = id
		v.Words = append(v.Words, Word{Key: key, Form: form})
	}
	v.byForm[form] = id
	return id
}

// Encode is Add for each word of a sentence.
func (v *Vocabulary) Encode(sentence []string) []int32 {
	ids := make([]int32, len(sentence))
	for i, form := range sentence {
		ids[i] = v.Add(form)
	}
	return ids
}
