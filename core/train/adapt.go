package train

import (
	"slices"

	"github.com/mixtag/mixtag/core/internal/model"
	"github.com/mixtag/mixtag/core/train/corpus"
)

// adapt teaches a model some sentences, and keeps what they do not touch.
func adapt(sentences []corpus.Sentence, labels labelCounts, opts Options) ([]byte, error) {
	base, err := model.Open(opts.Base)
	if err != nil {
		return nil, err
	}
	b, err := builderFor(sentences, labels, base, opts)
	if err != nil {
		return nil, err
	}
	rehearsal, err := rehearsalOf(base)
	if err != nil {
		return nil, err
	}
	corrections, rehearsed := sentences, &source{sentences: rehearsal}
	if addsLanguage := len(b.recipe.Languages) > len(base.Languages); addsLanguage || len(sentences) > fewSentences {
		// The character model is not retrained, so Chinese is always corrected.
		corrections = slices.DeleteFunc(slices.Clone(sentences), func(s corpus.Sentence) bool { return base.Chinese < 0 || !hasHan(corpus.Text(s.Tokens)) })
		rehearsed.Rates = map[string]float32{model.LanguageHead: 1, model.LiveLanguageHead: 0.3}
		if !addsLanguage {
			rehearsed.Rates = map[string]float32{model.LanguageHead: 0.3, model.TagHead: 0.15}
		}
		b.sources = append(b.sources, rehearsed)
	} else {
		b.recipe.Heads = slices.DeleteFunc(b.recipe.Heads, func(h headRecipe) bool { return h.Name != xposHead })
	}
	file := opts.Base
	if len(b.recipe.Heads) > 0 {
		if file, err = b.run(base.Tag.Labels); err != nil {
			return nil, err
		}
	}
	return correct(file, corrections, rehearsal)
}

// settled tells which weights of a head may not move. The table of a language
// weighs on no other language. And when a language is added, all that the base
// knows is kept as it is, so that text without that language is tagged as before.
func (b *builder) settled(head string) func(table uint8, label int) bool {
	isLanguage, known := head == model.LanguageHead || head == model.LiveLanguageHead, 0
	if b.addsLanguage() && scorerOf(b.base, head) != nil {
		known = len(b.base.Languages)
	}
	return func(table uint8, label int) bool {
		switch language := int(table) - 1; {
		case head == model.OtherHead:
			return label == 0
		case head == model.LanguageHead && language > 0 && label != language:
			return true
		case isLanguage:
			return label < known && language < known
		default:
			return known > 0 && language < known
		}
	}
}

func (b *builder) addsLanguage() bool {
	return b.base != nil && len(b.recipe.Languages) > len(b.base.Languages)
}
