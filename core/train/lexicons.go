package train

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/keyset"
	"github.com/mixtag/mixtag/core/internal/lexicon"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/token"
	"github.com/mixtag/mixtag/core/train/corpus"
)

// lexiconSafety makes about one unknown word in 2^lexiconSafety pass for a
// known one.
const lexiconSafety = 9

// A sighting is one way in which a word occurs in one fold.
type sighting struct {
	fold int
	// tag is a label's index plus 1, or 0. weak says it is from another tagset.
	tag  uint8
	weak bool
}

type sightings map[hashing.Key]map[sighting]int

func (s sightings) add(word hashing.Key, seen sighting) {
	if s[word] == nil {
		s[word] = map[sighting]int{}
	}
	s[word][seen]++
}

// buildLexicons writes the lexicon of each language that the base lacks: one
// for the model, and one for each fold, made without that fold.
func (b *builder) buildLexicons() {
	all := b.countSightings()
	for i, language := range b.recipe.Languages {
		if b.base != nil && i < len(b.base.Languages) {
			continue
		}
		var lists wordLists
		if i < len(b.lists) {
			if lists = b.lists[i]; language.Classes > 0 {
				b.addClusters(i)
			}
		}
		name := b.header.SectionName(feature.TableOf(i), model.LexiconSection)
		b.file.Put(name, lexiconWithout(-1, language, lists, all[i])...)
		for fold := range b.foldLexicons {
			b.foldLexicons[fold].Put(name, lexiconWithout(fold, language, lists, all[i])...)
		}
	}
}

func (b *builder) countSightings() []sightings {
	all := make([]sightings, len(b.recipe.Languages))
	for i := range all {
		all[i] = sightings{}
	}
	speller, analysed := newSpeller(), map[string]*feature.Word{}
	b.countTypes(all)
	for _, s := range b.sources {
		// Punctuation and the like are read in the language of the word before.
		pair := max(0, b.header.LanguageIndex(s.Pair))
		language := pair
		s.eachWord(func(fold int, word corpus.Word) {
			w := analysed[word.Form]
			if w == nil {
				w = new(speller.Analyse(word.Form))
				analysed[word.Form] = w
			}
			seen := sighting{fold: fold}
			if tags, weak := s.goldTags(word); len(tags) > 0 && tags[0] < 255 && s.Rates[model.TagHead] > 0 {
				seen.tag, seen.weak = uint8(tags[0]+1), weak
			}
			note := func(language int) { all[language].add(w.LexiconKey(b.recipe.Languages[language].Romanised), seen) }
			switch index := b.header.LanguageIndex(word.Lang); {
			case index >= 0:
				language = index
				note(language)
			case w.Kind != token.Word:
				note(language)
			case s.Unlabelled:
				language = b.guessLanguage(w, s)
				note(language)
			default:
				// A name may be taken for a word of either language.
				if note(pair); pair != 0 && s.Rates[model.TagHead] > 0 && b.recipe.Languages[pair].Romanised {
					note(0)
				} else if language != pair {
					note(language)
				}
			}
		})
	}
	return all
}

// countTypes notes each labelled spelling as seen, whichever fold is left out.
func (b *builder) countTypes(all []sightings) {
	speller := newSpeller()
	for _, t := range b.types {
		word, language := speller.Analyse(t.spelling), b.header.LanguageIndex(cmp.Or(t.language, t.pair))
		for rank, tag := range t.tags {
			seen := sighting{fold: folds, tag: uint8(1 + slices.Index(model.UniversalTags, tag))}
			for range max(1, 2-rank) {
				all[language].add(word.LexiconKey(b.recipe.Languages[language].Romanised), seen)
			}
		}
	}
}

// guessLanguage places a word of a source whose language labels are missing:
// in the first language if it is common there, and else in the other.
func (b *builder) guessLanguage(word *feature.Word, s *source) int {
	const common = 3
	if len(b.lists) > 0 && b.lists[0].entries[word.LexiconKey(false)].Listed >= common {
		return 0
	}
	return max(0, b.header.LanguageIndex(s.Pair))
}

func lexiconWithout(fold int, language languageRecipe, lists wordLists, words sightings) [][]byte {
	entries := map[hashing.Key]lexicon.Entry{}
	for key, member := range lists.members {
		if member {
			entries[key] = lists.entries[key]
		}
	}
	for key, counts := range words {
		entry, total := lists.entries[key], 0
		var exact, weak [256]int
		for s, count := range counts {
			switch {
			case s.fold == fold:
				continue
			case s.weak:
				weak[s.tag] += count
			default:
				exact[s.tag] += count
			}
			total += count
		}
		// One sighting with no tag, in unlabelled text, is most likely a slip.
		if total == 0 || !lists.members[key] && (total < language.MinSeen || total == 1 && exact[0] == 1 && lists.members != nil) {
			continue
		}
		entry.Seen = uint8(min(bits.Len(uint(total)), 10))
		entry.Usual, entry.Second = topTwo(&exact)
		if hint, _ := topTwo(&weak); language.Forms.File == "" {
			entry.Hint = hint
		} else if hint != 0 && model.UniversalTags[hint-1] == "PROPN" {
			entry.Hint |= wordClasses["prop"]
		}
		entries[key] = entry
	}
	mask := keyset.MaskFor(len(entries), lexiconSafety)
	cut := make(map[hashing.Key]lexicon.Entry, len(entries))
	for _, key := range slices.Sorted(maps.Keys(entries)) {
		// Of two words with one short key, the commoner keeps it.
		entry := entries[key]
		if rival, taken := cut[mask.Cut(key)]; !taken || entry.Seen+entry.Listed > rival.Seen+rival.Listed {
			cut[mask.Cut(key)] = entry
		}
	}
	return lexicon.Encode(cut, mask)
}

// topTwo returns the commonest tag, and the next if it is more than a slip.
func topTwo(counts *[256]int) (first, second uint8) {
	const slips = 25
	counts[0] = 0
	for tag, count := range counts {
		if count > counts[first] {
			first, second = uint8(tag), first
		} else if count > counts[second] {
			second = uint8(tag)
		}
	}
	if counts[second]*slips < counts[first] {
		second = 0
	}
	return first, second
}
