package pipeline

import (
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/internal/token"
)

// settleNames gives each name the language around it, since a name is no switch.
func (w *Worker) settleNames() {
	if w.model.Policy.NameConfidence == 0 {
		return
	}
	before, first := NoLanguage, 0
	for i := 0; i <= len(w.Tokens); i++ {
		after := NoLanguage
		if i < len(w.Tokens) {
			if after = w.Tokens[i].Language; after < 0 || w.isName(&w.Tokens[i]) {
				continue
			}
		}
		// Tokens[first:i] are names, and tokens with no language.
		chosen := before
		for j := first; j < i; j++ {
			t := &w.Tokens[j]
			if t.Language < 0 {
				continue
			}
			if chosen < 0 {
				if chosen = after; after < 0 {
					chosen = t.Language
				}
			}
			// Where the language changes, a name may open the new run.
			if t.Language == after {
				chosen = after
			}
			t.Language = chosen
		}
		before, first = after, i+1
	}
}

func (w *Worker) isName(t *Token) bool {
	word := &w.Words[t.FirstWord]
	if word.Tag != w.nameTag || t.ruled || t.form == nil || t.Kind != token.Word || word.Confidence*1000 < float64(w.model.Policy.NameConfidence) {
		return false
	}
	// A title or a place made of everyday words is in the language of those.
	const everyday = 2
	if entry := t.form.Entries[t.Language]; entry.Seen >= everyday && entry.Usual != 0 && int(entry.Usual-1) != w.nameTag {
		return false
	}
	// Days, months and the like are proper nouns that do belong to a language.
	return !slices.ContainsFunc(w.model.Languages[t.Language].ProperWords, func(proper string) bool {
		return len(proper) == len(word.Text) && strings.EqualFold(proper, word.Text)
	})
}
