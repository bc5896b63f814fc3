package morph

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"
)

// A Rule edits the lower-case words of a class that end in Suffix or, if Whole
// is set, that word alone.
type Rule struct {
	Class  byte
	Suffix string
	Whole  bool
	Edit
}

func (r Rule) path() string {
	path := append([]byte(r.Suffix), r.Class)
	slices.Reverse(path)
	if r.Whole {
		path = append(path, wordStart)
	}
	return string(path)
}

// Encode returns the stored form of rules, which compresses well. Doubled lists
// the words with a double letter that a stretched spelling may stand for.
func Encode(rules []Rule, doubled []string) []byte {
	uses, byPath := map[Edit]int{}, map[string]Edit{}
	var edits []Edit
	var paths []string
	for _, rule := range rules {
		if uses[rule.Edit]++; uses[rule.Edit] == 1 {
			edits = append(edits, rule.Edit)
		}
		byPath[rule.path()], paths = rule.Edit, append(paths, rule.path())
	}
	slices.Sort(paths)
	// The commonest edits get the shortest numbers.
	slices.SortFunc(edits, func(a, b Edit) int {
		return cmp.Or(uses[b]-uses[a], strings.Compare(a.Add, b.Add), a.Cut-b.Cut)
	})
	numbers := map[Edit]uint64{}
	var words, table []byte
	for i, edit := range edits {
		numbers[edit] = uint64(i + 1)
		table = append(append(append(table, byte(edit.Cut)), edit.Add...), '\n')
	}
	for _, word := range doubled {
		words = append(append(words, word...), ' ')
	}
	trie := trieWriter{number: func(path string) uint64 { return numbers[byPath[path]] }}
	trie.write(slices.Compact(paths), 0)

	data := []byte{version}
	for _, section := range [][]byte{words, table, trie.labels, trie.heads} {
		data = append(binary.AppendUvarint(data, uint64(len(section))), section...)
	}
	return data
}

type trieWriter struct {
	number        func(path string) uint64
	labels, heads []byte
}

// write adds the nodes of sorted paths that share their first depth bytes and
// are all longer than that.
func (w *trieWriter) write(paths []string, depth int) {
	for len(paths) > 0 {
		label, n := paths[0][depth], 1
		for n < len(paths) && paths[n][depth] == label {
			n++
		}
		below, head := paths[:n], uint64(0)
		if len(below[0]) == depth+1 {
			below, head = below[1:], w.number(below[0])<<flagBits
		}
		if len(below) > 0 {
			head |= flagChild
		}
		if paths = paths[n:]; len(paths) > 0 {
			head |= flagSibling
		}
		w.labels, w.heads = append(w.labels, label), binary.AppendUvarint(w.heads, head)
		w.write(below, depth+1)
	}
}
