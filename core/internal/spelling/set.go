package spelling

import "strings"

// A Set is a short list of words that a rule looks in. A switch would do the
// same, but in WASM it costs about a hundred bytes of code for each word.
type Set map[string]bool

// NewSet makes a set of the words that white space parts.
//
//go:noinline
func NewSet(words string) Set {
	set := Set{}
	for _, word := range strings.Fields(words) {
		set[word] = true
	}
	return set
}
