package workbench

import "github.com/mixtag/mixtag/core/internal/morph"

// The rules that split contractions and find lemmas, for the tool that learns
// them.
type (
	// A MorphRule edits the words of a class that have an ending.
	MorphRule = morph.Rule
	// A MorphEdit cuts bytes off the end of a word and adds others.
	MorphEdit = morph.Edit
)

// MorphClitics is the class of the rules that split pronouns off a verb.
const MorphClitics = morph.Clitics

// MorphClass returns the class of the lemma rules for a UD tag.
func MorphClass(upos string) byte { return morph.Class(upos) }

// MorphLooksLikeHost reports whether a rule for an ending may split pronouns
// off this verb, or it needs a rule of its own.
func MorphLooksLikeHost(verb string) bool { return morph.LooksLikeHost(verb) }

// EncodeMorph returns the stored form of a language's rules and of its common
// words with a double letter.
func EncodeMorph(rules []MorphRule, doubled []string) []byte { return morph.Encode(rules, doubled) }

// LoadMorph reads what EncodeMorph wrote.
func LoadMorph(lang string, data []byte) (*morph.Rules, error) { return morph.Load(lang, data) }
