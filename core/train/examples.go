package train

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/hashing"
	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/internal/pipeline"
	"github.com/mixtag/mixtag/core/train/corpus"
)

// folds is the number of parts that the training text is cut into. Each part
// is seen through lexicons made from the others. Otherwise every word would be
// known, with its right tag, and the model would trust the lexicons blindly.
const folds = 5

// A source is a corpus with its settings.
type source struct {
	sourceRecipe
	sentences []corpus.Sentence
	examples  []example
	// foreign says that it is in languages that the model lacks.
	foreign bool
	// tags maps a label to the tags that it may stand for; weakTags does the
	// same for the source's own tagset.
	tags, weakTags map[string][]uint16
}

// An example is a sentence as training sees it.
type example struct {
	tokens []corpus.Token
	fold   int
	// variant marks a changed copy, which adds nothing to the lexicons.
	variant bool
}

// goldTags returns the tags that count as right for a word, or nil for any,
// and whether they come from another tagset.
func (s *source) goldTags(word corpus.Word) (tags []uint16, weak bool) {
	if tags, ok := s.weakTags[word.XPOS]; ok {
		return tags, true
	}
	return s.tags[word.UPOS], false
}

func (b *builder) prepareExamples(tags []string) error {
	exact := map[string][]uint16{}
	for i, tag := range tags {
		exact[tag] = []uint16{uint16(i)}
	}
	for _, s := range b.sources {
		s.tags, s.weakTags = exact, map[string][]uint16{}
		for own, choices := range b.recipe.TagMaps[s.TagMap] {
			s.weakTags[own] = nil
			for _, choice := range strings.Fields(choices) {
				if exact[choice] == nil {
					return fmt.Errorf("tag_map %s: %q is not a UD tag", s.TagMap, choice)
				}
				s.weakTags[own] = append(s.weakTags[own], exact[choice]...)
			}
		}
		for n, sentence := range s.sentences {
			for tokens := range slices.Chunk(sentence.Tokens, pipeline.MaxTokens) {
				s.examples = append(s.examples, example{tokens: tokens, fold: s.foldOf(n)})
			}
		}
	}
	changer := newChanger(b)
	for _, s := range b.sources {
		if err := s.addVariants(changer, b.recipe.Seed); err != nil {
			return err
		}
	}
	return nil
}

// foldOf keeps a document in one fold, and so too the copies of a post that
// several corpora hold.
func (s *source) foldOf(n int) int {
	if s.Documents {
		return n * folds / len(s.sentences)
	}
	var letters []rune
	for _, token := range s.sentences[n].Tokens {
		for _, r := range token.Form {
			if unicode.IsLetter(r) && len(letters) < 40 {
				letters = append(letters, unicode.ToLower(r))
			}
		}
	}
	return int(hashing.Of(string(letters)).Key() % folds)
}

func (s *source) addVariants(changer *changer, seed uint64) error {
	originals := s.examples
	for _, name := range slices.Sorted(maps.Keys(s.Variants)) {
		changer.random = rand.New(rand.NewPCG(seed, uint64(hashing.Of(s.Corpus+name))))
		for _, original := range originals {
			for range int(s.Variants[name] + changer.random.Float64()) {
				tokens, err := changer.apply(name, original.tokens)
				if err != nil {
					return fmt.Errorf("source %s: %w", s.Corpus, err)
				}
				if len(tokens) > 0 {
					s.examples = append(s.examples, example{tokens: tokens, fold: original.fold, variant: true})
				}
			}
		}
	}
	return nil
}

// eachWord visits the words of the examples that are not variants.
func (s *source) eachWord(visit func(fold int, word corpus.Word)) {
	for _, e := range s.examples {
		if e.variant || s.foreign || s.Repeats {
			continue
		}
		for _, token := range e.tokens {
			for _, word := range token.Words {
				visit(e.fold, word)
			}
		}
	}
}

// tagsetLabels lists the tags of the sources that teach a tagset, or for its
// style head, the sources. In a large set,
// a tag that occurs once or twice is a slip of the pen.
func (b *builder) tagsetLabels(head string) []string {
	counts, total := map[string]int{}, 0
	for _, s := range b.sources {
		if s.rateOf(head) > 0 && strings.HasSuffix(head, model.StyleSuffix) {
			counts[s.Corpus] = 1
		} else if s.rateOf(head) > 0 {
			s.eachWord(func(_ int, word corpus.Word) { counts[word.XPOS]++; total++ })
		}
	}
	delete(counts, "")
	if b.Corpora != "" {
		maps.DeleteFunc(counts, func(_ string, count int) bool { return count*20_000 < total })
	}
	return slices.Sorted(maps.Keys(counts))
}

// describeLanguages lists the languages with the scripts that their words
// have, apart from the stray ones that mislabelling leaves.
func (b *builder) describeLanguages() []model.Language {
	speller := newSpeller()
	counts, seen := map[string]map[feature.Writing]int{}, map[[2]string]bool{}
	for _, s := range b.sources {
		s.eachWord(func(_ int, word corpus.Word) {
			if key := [2]string{word.Lang, word.Form}; !seen[key] {
				seen[key] = true
				if counts[word.Lang] == nil {
					counts[word.Lang] = map[feature.Writing]int{}
				}
				if analysed := speller.Analyse(word.Form); analysed.HasLanguage() {
					counts[word.Lang][analysed.Writing]++
				}
			}
		})
	}
	languages := slices.Clone(b.header.Languages)
	for i, l := range b.recipe.Languages {
		if i == len(languages) {
			languages = append(languages, model.Language{Code: l.Code, Romanised: l.Romanised})
		}
		writings, total := slices.Clone(languages[i].Writings), 0
		for _, count := range counts[l.Code] {
			total += count
		}
		for writing, count := range counts[l.Code] {
			if count*200 >= total {
				writings = append(writings, writing)
			}
		}
		for writing, code := range model.ScriptCodes {
			if slices.Contains(l.Scripts, code) || l.Romanised && code == "Latn" || l.Characters && code == "Hani" {
				writings = append(writings, feature.Writing(writing))
			}
		}
		slices.Sort(writings)
		languages[i].Writings = slices.Compact(writings)
	}
	return languages
}
