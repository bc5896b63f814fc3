package morph

import (
	"strings"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/internal/spelling"
)

// splitSpanish returns the words of "al", "del" or a verb with pronouns, or nil.
func (r *Rules) splitSpanish(normal, lower string) []string {
	if lower == "al" || lower == "del" {
		article := "el"
		if normal[len(normal)-1] == 'L' {
			article = "EL"
		}
		return []string{normal[:len(normal)-1], article}
	}
	edit, listed := r.find(Clitics, lower)
	cut := len(lower) - edit.Cut
	if edit.Cut == 0 || cut < 2 || !utf8.RuneStart(normal[cut]) || !listed && !LooksLikeHost(lower[:cut]) {
		return nil
	}
	parts := append(make([]string, 0, 3), bareVerb(normal[:cut], lower[:cut]))
	for pronoun := range strings.FieldsSeq(edit.Add) {
		if !strings.HasPrefix(lower[cut:], pronoun) {
			return nil
		}
		parts, cut = append(parts, normal[cut:cut+len(pronoun)]), cut+len(pronoun)
	}
	if cut < len(normal) {
		return nil
	}
	return parts
}

// LooksLikeHost reports whether what precedes the pronouns is marked as a verb
// that can bear them: by an accent, or as an infinitive or a gerund. Any other
// word is split only by a rule of its own, or names such as Mandela would be.
func LooksLikeHost(lower string) bool {
	return strings.HasSuffix(lower, "r") || strings.HasSuffix(lower, "ndo") || strings.ContainsAny(lower, "áéíóú")
}

// bareVerb drops the accent that a verb bears only because pronouns follow it.
// One that parts two vowels, as in "oír" and "envía", is the verb's own.
func bareVerb(normal, lower string) string {
	i := strings.IndexAny(lower, "áéíóú")
	if i < 0 || lower == "dé" {
		return normal
	}
	const size = len("á")
	if weak := lower[i:i+size] == "í" || lower[i:i+size] == "ú"; weak {
		if i > 0 && strings.IndexByte("aeo", lower[i-1]) >= 0 || i+size < len(lower) && strings.IndexByte("aeo", lower[i+size]) >= 0 {
			return normal
		}
	}
	vowel := spelling.AppendPlain(nil, lower[i:i+size])
	if normal[i:i+size] != lower[i:i+size] {
		vowel[0] -= 'a' - 'A'
	}
	return normal[:i] + string(vowel) + normal[i+size:]
}

// HostLemma returns the lemma of a Spanish verb that bears pronouns, where that
// settles it, and else "". Only an imperative can be such a short host, so the
// "di" of "dime" is not the past of "dar".
func (r *Rules) HostLemma(host, pronoun string) string {
	if r.english {
		return ""
	}
	switch toLower(host) {
	case "di":
		return "decir"
	case "ven":
		return "venir"
	case "se", "sé":
		return "ser"
	case "de", "dé":
		return "dar"
	case "ve":
		if toLower(pronoun) == "te" {
			return "ir"
		}
		return "ver"
	}
	return ""
}
