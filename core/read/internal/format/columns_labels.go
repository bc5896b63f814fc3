package format

import (
	"slices"
	"strings"
	"unicode"

	"github.com/mixtag/mixtag/core/internal/model"
)

var universalTags = model.UniversalTags

// languageCodes gives our code for the corpora's names of a language. LinCE's
// lang1 and lang2 differ from pair to pair, so they stay as they are.
var languageCodes = map[string]string{
	"en": "en", "eng": "en", "english": "en", "es": "es", "spa": "es", "spanish": "es",
	"hi": "hi", "hin": "hi", "hindi": "hi", "bn": "bn", "ben": "bn", "bengali": "bn",
	"te": "te", "tel": "te", "telugu": "te", "zh": "zh", "zho": "zh", "chinese": "zh",
	"lang1": "lang1", "lang2": "lang2", "und": "und",
}

// classes stand in the language column for a token with no single language.
// These corpora write "ne" for a name, never for Nepali.
var classes = strings.Fields("univ other o rest ne acro mixed amb ambiguous undef unk fw")

func isClass(label string) bool {
	return slices.Contains(classes, label) || strings.ContainsAny(label, "&+")
}

func languageItem(label string) string {
	lower := strings.ToLower(label)
	if code, ok := languageCodes[lower]; ok {
		return "Lang=" + code
	}
	if isClass(lower) {
		return "Class=" + label
	}
	return "Lang=" + label
}

func isKnownLanguage(label string) bool {
	label = strings.ToLower(label)
	return languageCodes[label] != "" || isClass(label)
}

func isLanguageCode(label string) bool {
	return isKnownLanguage(label) || (len(label) <= 3 && strings.Trim(label, "abcdefghijklmnopqrstuvwxyz") == "")
}

// isUniversal allows the two tags of UD v1 and LinCE that v2 lacks.
func isUniversal(label string) bool {
	return slices.Contains(universalTags, label) || label == "CONJ" || label == "UNK"
}

func isTag(label string) bool {
	return len(label) <= 12 && !strings.ContainsFunc(label, func(r rune) bool {
		return r > unicode.MaxASCII || r == ' ' || unicode.IsLower(r)
	}) && !unicode.IsDigit(rune(label[0]))
}

func isCapitalised(label string) bool { return len(label) > 1 && unicode.IsUpper(rune(label[0])) }

func isEntity(label string) bool {
	return label == "O" || strings.HasPrefix(label, "B-") || strings.HasPrefix(label, "I-")
}
