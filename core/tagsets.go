package core

import (
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core/internal/model"
)

// A tagset takes the tags of a head of its own, or else the main tags, and
// may rewrite them.
type tagset struct {
	name   string
	scorer *model.Scorer
	derive func(lang, tag string) string
}

// Tagsets lists the values that Options.Tagset may take.
func (t *Tagger) Tagsets() []string {
	var names []string
	for _, s := range t.tagsets() {
		names = append(names, s.name)
	}
	return names
}

func (t *Tagger) tagsets() []tagset {
	var all []tagset
	for _, scorer := range t.model.Tagsets {
		all = append(all, tagset{scorer.Name, scorer, nil})
		if scorer.Name == "bis" {
			all = append(all, tagset{"bis-coarse", scorer, func(_, tag string) string { return CoarseBIS(tag) }})
		}
	}
	if slices.Contains(t.model.Tag.Labels, "CCONJ") {
		all = append(all, tagset{"universal", nil, petrov})
	} else if len(all) == 0 {
		// A model trained without UD tags has its own as the main ones.
		all = append(all, tagset{"xpos", nil, func(_, tag string) string { return tag }})
	}
	return append(all, tagset{"language-distinct", nil, languageDistinct})
}

// petrov maps a UD tag to the twelve of Petrov, Das and McDonald (2012).
func petrov(_, tag string) string {
	switch tag {
	case "PROPN":
		return "NOUN"
	case "AUX":
		return "VERB"
	case "CCONJ", "SCONJ":
		return "CONJ"
	case "PART":
		return "PRT"
	case "PUNCT":
		return "."
	case "INTJ", "SYM":
		return "X"
	}
	return tag
}

func languageDistinct(lang, tag string) string {
	if lang == "" {
		return tag
	}
	return lang + "-" + tag
}

// CoarseBIS maps a tag of the tagset "bis" to that of "bis-coarse". A tag that
// is already coarse stays as it is.
func CoarseBIS(tag string) string {
	family, _, _ := strings.Cut(tag, "_")
	switch family {
	case "N":
		return "G_N"
	case "V":
		return "G_V"
	case "PR", "DM":
		return "G_PRP"
	case "JJ":
		return "G_J"
	case "RB":
		return "G_R"
	case "RP":
		return "G_PRT"
	case "QT":
		return "G_SYM"
	case "RD":
		return "G_X"
	}
	return tag
}
