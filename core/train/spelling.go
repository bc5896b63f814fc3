package train

import (
	"cmp"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/respell"
	"github.com/mixtag/mixtag/core/internal/script"
	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/train/corpus"
)

// spellingRecipe says where a romanised language's standard spellings come from,
// besides its word types, its romanisations and any Norm= in the sources.
type spellingRecipe struct {
	// Frequencies counts words in its own script. Sentences has such a word and
	// its romanisation on each line.
	Frequencies string `toml:"frequencies"`
	Sentences   string `toml:"sentences"`
	// Words is how many standard spellings to keep.
	Words int `toml:"words"`
}

// How much one sighting of a spelling counts, and the least that is listed.
const (
	inWikipedia, inPost, inTypes = 1, 2, 8
	leastListed                  = 3
)

// spellingVotes counts the standard forms of each spelling and tag. Every vote
// is also counted under the empty tag.
type spellingVotes map[[2]string]map[string]int

func (v spellingVotes) add(typed, tag, standard string, weight int) {
	typed = string(spelling.AppendSqueezed(nil, strings.ToLower(typed)))
	for _, key := range slices.Compact([][2]string{{typed, ""}, {typed, tag}}) {
		if v[key] == nil {
			v[key] = map[string]int{}
		}
		v[key][standard] += weight
	}
}

func (b *builder) learnSpellings() error {
	for i, language := range b.recipe.Languages {
		if !b.wants(model.SpellingSection) || b.Corpora == "" {
			continue
		}
		speller, votes, counts := &respell.Speller{Script: script.Latin}, spellingVotes{}, map[string]float64{}
		for _, t := range b.types {
			isOwn := t.language == language.Code || t.language == "" && t.pair == language.Code && language.Romanised
			if isOwn && t.standard != "" && (!language.Romanised || !isASCII(t.standard)) {
				for rank, tag := range t.tags {
					votes.add(t.spelling, tag, t.standard, inTypes/(1+rank))
				}
			}
		}
		if language.Romanised {
			if err := b.gatherRomanised(i, speller, votes, counts); err != nil {
				return err
			}
		}
		if len(votes) > 0 {
			fillSpeller(speller, votes, counts, language.Spelling.Words)
			b.put(feature.TableOf(i), model.SpellingSection, speller.Encode()...)
		}
	}
	return nil
}

// gatherRomanised finds a language's script, learns how people romanise it,
// and counts its spellings and its standard words.
func (b *builder) gatherRomanised(index int, speller *respell.Speller, votes spellingVotes, counts map[string]float64) error {
	language := b.recipe.Languages[index]
	for s := script.Devanagari; s <= script.Telugu; s++ {
		if slices.Contains(b.header.Languages[index].Writings, feature.Writing(s)) {
			speller.Script = s
		}
	}
	isWord := func(text string) bool {
		return text != "" && utf8.RuneCountInString(text) <= respell.MaxWordLength &&
			!strings.ContainsFunc(text, func(r rune) bool { return script.OfRune(r) != speller.Script })
	}
	read := func(name string) (rows [][]string, err error) {
		if name != "" {
			rows, err = corpus.ReadLexicon(filepath.Join(b.Corpora, name), 2)
		}
		for _, row := range rows {
			row[0], row[1] = strings.TrimFunc(row[0], unicode.IsPunct), strings.ToLower(strings.TrimFunc(row[1], unicode.IsPunct))
		}
		return slices.DeleteFunc(rows, func(row []string) bool { return !isWord(row[0]) }), err
	}
	frequencies, err := read(language.Spelling.Frequencies)
	if err != nil {
		return err
	}
	sentences, err := read(language.Spelling.Sentences)
	if err != nil {
		return err
	}
	for _, s := range b.sources {
		s.eachWord(func(_ int, word corpus.Word) {
			if word.Lang == language.Code && isASCII(word.Form) && isWord(word.Norm) {
				votes.add(word.Form, word.UPOS, word.Norm, inPost)
			}
		})
	}
	var pairs [][]string
	subtitles, posts := map[string]int{}, map[string]int{}
	for _, key := range slices.SortedFunc(maps.Keys(votes), comparePairs) {
		for _, standard := range slices.Sorted(maps.Keys(votes[key])) {
			if key[1] == "" {
				pairs, posts[standard] = append(pairs, []string{standard, key[0]}), posts[standard]+votes[key][standard]
			}
		}
	}
	speller.Costs = learnCosts(slices.Concat(pairs, pairs, pairs, sentences[:min(len(sentences), 20_000)]))
	wikipedia := map[string]int{}
	for _, row := range sentences {
		// Some rows are out of step, and some are translations.
		if roman := string(script.AppendRoman(nil, row[0])); isASCII(row[1]) && speller.Costs.Align(roman, row[1], nil) < 2*respell.PerNat*(2+len(roman)) {
			votes.add(row[1], "", row[0], inWikipedia)
		}
		wikipedia[row[0]]++
	}
	for _, row := range frequencies {
		subtitles[row[0]], _ = strconv.Atoi(row[1]) // a word with no count is left out
	}
	// Each kind of text has an equal say, but Wikipedia is least like chat.
	for kind, text := range []map[string]int{subtitles, posts, wikipedia} {
		total := 1
		for _, count := range text {
			total += count
		}
		for word, count := range text {
			counts[word] += float64(count) / float64(total*(2+kind/2*3))
		}
	}
	return nil
}

func comparePairs(a, b [2]string) int { return slices.Compare(a[:], b[:]) }

// learnCosts aligns pairs of a word and its romanisation, counts the edits, and
// aligns again with their costs.
func learnCosts(pairs [][]string) (costs respell.Costs) {
	for a := range costs {
		for b := range costs[a] {
			if a != b {
				costs[a][b] = 4 * respell.PerNat
			}
		}
	}
	for range 3 {
		var counts [respell.Letters][respell.Letters]int
		for _, pair := range pairs {
			costs.Align(string(script.AppendRoman(nil, pair[0])), pair[1], func(written, typed byte) {
				counts[written][typed]++
				if written != 0 {
					counts[0][0]++ // a chance to add a letter, not taken
				}
			})
		}
		for a, row := range counts {
			total := 0
			for _, count := range row {
				total += count
			}
			for b, count := range row {
				costs[a][b] = costOf((float64(count) + 0.1) / float64(total+3))
			}
		}
	}
	return costs
}

func costOf(probability float64) uint8 {
	return uint8(min(255, math.Round(-math.Log(probability)*respell.PerNat)))
}

// fillSpeller keeps the commonest words, and lists the spellings that a search
// among them would get wrong.
func fillSpeller(s *respell.Speller, votes spellingVotes, counts map[string]float64, size int) {
	words := slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(cmp.Compare(counts[b], counts[a]), strings.Compare(a, b)) })
	words = words[:min(size, len(words))]
	winners := map[[2]string]string{}
	for key, standards := range votes {
		best := slices.MaxFunc(slices.Sorted(maps.Keys(standards)), func(a, b string) int { return standards[a] - standards[b] })
		if standards[best] >= leastListed && utf8.RuneCountInString(best) <= respell.MaxWordLength {
			winners[key], words = best, append(words, best)
		}
	}
	slices.Sort(words)
	words = slices.Compact(words)
	for _, word := range words {
		const rarest = 1e-6
		// Costs in steps of a nat compress better, and choose as well.
		s.Words = append(s.Words, respell.Word{Text: word, Cost: costOf(max(counts[word], rarest)) / respell.PerNat * respell.PerNat})
	}
	s.Index()
	s.Listed = map[hashing.Key]int{}
	// The empty tag sorts first, so the others are judged with it in place.
	for _, key := range slices.SortedFunc(maps.Keys(winners), comparePairs) {
		if s.Standard(key[0], key[1]) != winners[key] {
			s.Listed[respell.ListedKey(key[0], key[1])], _ = slices.BinarySearch(words, winners[key])
		}
	}
}
