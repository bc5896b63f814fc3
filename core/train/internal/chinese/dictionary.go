package chinese

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/han"
	"github.com/mixtag/mixtag/core/train/corpus"
)

// wordClasses groups the tags of jieba's dictionary. Any other is otherGroup.
var wordClasses = [...]string{
	2: "n ng", "nr nrfg", "nrt", "ns", "nt nz j", "v vg vi vq vd", "vn", "a ad an ag z", "b",
	"d dg df", "m mq mg", "q", "t tg", "s f", "r rr rz rg", "c p", "i l",
}

// A word's class is its group, and above that what its glosses suggest.
const groupBits, otherGroup = 5, 1

const (
	unglossed = iota
	glossedPlain
	glossedVerb
	glossedVerbAndPlain
	glossedName
	glossedNameAndPlain
	glossedAdjective
	glossedAdverb
)

// A listed word is what the word lists together say of it.
type listed struct {
	count        float64
	group, gloss uint8
}

// wordLists are the contents of the files that a Dictionary names.
type wordLists struct {
	folds    map[rune]rune
	glossary corpus.Glossary
	words    map[string]listed
}

func readWordLists(d Dictionary, in Inputs) (*wordLists, error) {
	lists := &wordLists{folds: map[rune]rune{}, words: map[string]listed{}}
	if in.Corpora == "" {
		return lists, nil
	}
	var err error
	if d.Folds != "" {
		err = lists.readFolds(in.path(d.Folds))
	}
	if d.Words != "" && err == nil {
		err = lists.readWords(in.path(d.Words))
	}
	if d.Glosses != "" && err == nil {
		err = lists.readGlosses(in.path(d.Glosses))
	}
	return lists, err
}

// readFolds takes the first simplified form of each character.
func (l *wordLists) readFolds(path string) error {
	rows, err := corpus.ReadLexicon(path, 2)
	for _, row := range rows {
		from, _ := utf8.DecodeRuneInString(row[0])
		if to, size := utf8.DecodeRuneInString(row[1]); size > 0 && to != from {
			l.folds[from] = to
		}
	}
	// A fold that leads to another goes all the way, so that folding twice
	// changes nothing.
	for _, from := range slices.Sorted(maps.Keys(l.folds)) {
		if further, ok := l.folds[l.folds[from]]; ok {
			l.folds[from] = further
		}
	}
	return err
}

// fold returns a word in simplified characters, and whether a dictionary can hold it.
func (l *wordLists) fold(word string) (string, bool) {
	length := utf8.RuneCountInString(word)
	if length == 0 || length > han.MaxWordLength || strings.ContainsFunc(word, func(r rune) bool { return !unicode.Is(unicode.Han, r) }) {
		return "", false
	}
	return strings.Map(func(r rune) rune { return cmp.Or(l.folds[r], r) }, word), true
}

func (l *wordLists) readWords(path string) error {
	rows, err := corpus.ReadLexicon(path, 3)
	groups := map[string]uint8{}
	for group, tags := range wordClasses {
		for tag := range strings.FieldsSeq(tags) {
			groups[tag] = uint8(group)
		}
	}
	for _, row := range rows {
		count, err := strconv.ParseUint(row[1], 10, 48)
		if err != nil {
			return fmt.Errorf("%s: the count of %s is %q, want a whole number", path, row[0], row[1])
		}
		if word, ok := l.fold(row[0]); ok && float64(count) > l.words[word].count {
			l.words[word] = listed{count: float64(count), group: cmp.Or(groups[row[2]], otherGroup)}
		}
	}
	return err
}

func (l *wordLists) readGlosses(path string) (err error) {
	if l.glossary, err = corpus.ReadGlossary(path); err != nil {
		return err
	}
	for spelling, senses := range l.glossary {
		if word, ok := l.fold(spelling); ok && word == spelling {
			entry := l.words[word]
			l.words[word] = listed{max(entry.count, 3), max(entry.group, otherGroup), glossClass(senses)}
		}
	}
	return nil
}

var adjectiveEndings = strings.Fields("ous ful ive able ible al ic less ent ant ed y")

func glossClass(senses []corpus.Sense) uint8 {
	var verbs, names, plain, adjectives, adverbs int
	for _, sense := range senses {
		switch {
		case sense.Tag == "VERB":
			verbs++
		case sense.Tag == "PROPN" || strings.HasPrefix(sense.Text, "surname "):
			names++
		default:
			plain++
			if strings.HasSuffix(sense.Text, "ly") {
				adverbs++
			} else if !strings.Contains(sense.Text, " ") && !strings.HasSuffix(sense.Text, "ment") && !strings.HasSuffix(sense.Text, "ty") &&
				slices.ContainsFunc(adjectiveEndings, func(ending string) bool { return strings.HasSuffix(sense.Text, ending) }) {
				adjectives++
			}
		}
	}
	switch {
	case verbs > 0 && plain == 0:
		return glossedVerb
	case verbs > 0:
		return glossedVerbAndPlain
	case names > 0 && plain == 0:
		return glossedName
	case names > 0:
		return glossedNameAndPlain
	case 3*adverbs > plain:
		return glossedAdverb
	case 3*adjectives > plain:
		return glossedAdjective
	}
	return glossedPlain
}

// encode returns the streams of a dictionary of the size most useful words.
func (l *wordLists) encode(size int) [][]byte {
	type ranked struct {
		word  string
		worth float64
	}
	var order []ranked
	total := 0.0
	for word, entry := range l.words {
		// The treebank splits most long words, and a glossed word is a real one.
		worth := entry.count * [...]float64{1: 100, 100, 3, 1}[utf8.RuneCountInString(word)]
		if entry.gloss != unglossed {
			worth *= 4
		}
		order, total = append(order, ranked{word, worth}), total+entry.count
	}
	slices.SortFunc(order, func(a, b ranked) int {
		if a.worth != b.worth {
			return cmp.Compare(b.worth, a.worth)
		}
		return strings.Compare(a.word, b.word)
	})
	words := map[string]han.Listing{}
	for _, r := range order[:min(size, len(order))] {
		entry := l.words[r.word]
		words[r.word] = han.Listing{
			Class: entry.gloss<<groupBits | entry.group,
			Cost:  uint8(min(30, 2*math.Round(math.Log(total/entry.count)/2))),
		}
	}
	return han.EncodeDictionary(words, l.traits(), l.folds)
}

// traits gives each character the commonest group among the words that it
// starts and among those that it ends, with the third that its share reaches.
// Every listed word counts, kept or not.
func (l *wordLists) traits() map[rune]han.Traits {
	type tally [len(wordClasses)]int
	tallies := map[rune]*[2]tally{}
	for word, entry := range l.words {
		if runes := []rune(word); len(runes) > 1 && entry.group != otherGroup {
			for end, r := range [2]rune{runes[0], runes[len(runes)-1]} {
				if tallies[r] == nil {
					tallies[r] = new([2]tally)
				}
				tallies[r][end][entry.group]++
			}
		}
	}
	usual := func(t tally) uint8 {
		most, total := slices.Max(t[:]), 0
		for _, n := range t {
			total += n
		}
		return uint8(slices.Index(t[:], most) | 3*most/(total+2)<<groupBits)
	}
	traits := map[rune]han.Traits{}
	for r, t := range tallies {
		traits[r] = han.Traits{Starts: usual(t[0]), Ends: usual(t[1])}
	}
	return traits
}
