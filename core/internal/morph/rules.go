// Package morph splits English and Spanish contractions and finds lemmas, from
// a word's spelling and tag alone.
//
// What it knows of a language's vocabulary is a trie of endings, read from the
// word's last letter: the longest ending that has a rule says what to cut and
// what to add. Package morphology, in the tools, learns those rules.
package morph

import (
	"encoding/binary"
	"errors"
	"strings"
)

// Rules are the morphology of one language. They are safe for concurrent use.
type Rules struct {
	english bool
	edits   []Edit
	nodes   []node
	// doubled holds common words with a double letter, each ended by a space.
	doubled string
}

// An Edit cuts bytes off the end of a word and adds others.
type Edit struct {
	Cut int
	Add string
}

// A node's first child, if it has one, comes straight after it.
type node struct {
	sibling  uint32 // 0 for none
	edit     uint16 // counted from 1; 0 for none
	label    byte
	hasChild bool
}

// A path through the trie is a class, the word backwards, and wordStart.
const wordStart = 0

// Clitics is the class of the rules that find the pronouns on a Spanish verb.
// Their edits cut the pronouns and add them back with a space before each.
const Clitics = '+'

// Class returns the class of the lemma rules for a UD tag.
func Class(upos string) byte {
	switch upos {
	case "VERB", "AUX":
		return 'v'
	case "NOUN":
		return 'n'
	case "PROPN":
		return 'N'
	case "ADJ":
		return 'j'
	case "ADV":
		return 'r'
	case "PRON":
		return 'p'
	case "DET":
		return 'd'
	case "NUM":
		return '9'
	case "PART":
		return 't'
	case "ADP", "SCONJ", "CCONJ", "INTJ":
		return 'c'
	}
	return 'x'
}

// find returns the edit of the longest ending of word that has one, and
// whether that is a rule for the whole word.
func (r *Rules) find(class byte, word string) (found Edit, whole bool) {
	if len(r.nodes) == 0 {
		return found, whole
	}
	at, label := uint32(0), class
	for i := len(word) - 1; ; i-- {
		for r.nodes[at].label != label {
			if at = r.nodes[at].sibling; at == 0 {
				return found, whole
			}
		}
		n := r.nodes[at]
		if n.edit != 0 && r.edits[n.edit-1].Cut <= len(word) {
			found, whole = r.edits[n.edit-1], i < -1
		}
		if !n.hasChild || i < -1 {
			return found, whole
		}
		if at, label = at+1, wordStart; i >= 0 {
			label = word[i]
		}
	}
}

// The stored form is the version and then four lengths with their bytes: the
// doubled words; the edits, each a cut, an addition and a line feed; the label
// of each node in preorder; and a varint for each, its edit and two flags.
const (
	version     = 1
	flagChild   = 1
	flagSibling = 2
	flagBits    = 2
)

var errDamaged = errors.New("the morphology rules are damaged")

// Load reads the rules that Encode wrote for a language, "en" or "es".
func Load(lang string, data []byte) (*Rules, error) {
	if lang != "en" && lang != "es" {
		return nil, errors.New("no morphology for the language " + lang)
	}
	if len(data) == 0 || data[0] == 0 {
		return nil, errDamaged
	}
	if data[0] > version {
		return nil, errors.New("the morphology rules are of a newer version than this program reads")
	}
	data = data[1:]
	var sections [4][]byte
	for i := range sections {
		size, n := binary.Uvarint(data)
		if n <= 0 || size > uint64(len(data)-n) {
			return nil, errDamaged
		}
		sections[i], data = data[n:n+int(size)], data[n+int(size):]
	}
	r := &Rules{english: lang == "en", doubled: string(sections[0])}
	if len(data) > 0 || !r.readEdits(string(sections[1])) || !r.readNodes(sections[2], sections[3]) {
		return nil, errDamaged
	}
	return r, nil
}

func (r *Rules) readEdits(text string) bool {
	for text != "" {
		add, rest, ok := strings.Cut(text[1:], "\n")
		if !ok {
			return false
		}
		r.edits, text = append(r.edits, Edit{int(text[0]), add}), rest
	}
	return len(r.edits) < 1<<16
}

func (r *Rules) readNodes(labels, heads []byte) bool {
	r.nodes = make([]node, len(labels))
	var waiting []uint32 // nodes whose sibling is yet to come
	for i, label := range labels {
		head, n := binary.Uvarint(heads)
		if n <= 0 || head>>flagBits > uint64(len(r.edits)) {
			return false
		}
		heads = heads[n:]
		if i > 0 && !r.nodes[i-1].hasChild {
			if len(waiting) == 0 {
				return false
			}
			r.nodes[waiting[len(waiting)-1]].sibling = uint32(i)
			waiting = waiting[:len(waiting)-1]
		}
		r.nodes[i] = node{edit: uint16(head >> flagBits), label: label, hasChild: head&flagChild != 0}
		if head&flagSibling != 0 {
			waiting = append(waiting, uint32(i))
		}
	}
	return len(heads) == 0 && len(waiting) == 0 && (len(labels) == 0 || !r.nodes[len(labels)-1].hasChild)
}
