package view

import (
	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/wasm/legend"
)

func tagCode(i int) string { return legend.Tags[i].Code }

// noteOn explains the words that the tagger gave up on.
func noteOn(kind document.Kind) string {
	if kind.Lang != core.Undetermined || kind.POS != "X" {
		return ""
	}
	return "Words marked UND seem to be in a language or a script that the model lacks, so they are tagged X. " +
		"If they are in one of its languages after all, leave only the text's own ticked under “Languages to look for”."
}

// TagsetName describes a value of core.Options.Tagset.
func TagsetName(tagset string) string {
	names := map[string]string{
		"":                  "Universal Dependencies",
		"penn":              "Penn Treebank (English)",
		"bis":               "BIS, fine (Indic)",
		"bis-coarse":        "BIS, coarse (Indic)",
		"universal":         "Universal, 12 tags",
		"language-distinct": "Language and tag",
	}
	if name, ok := names[tagset]; ok {
		return name
	}
	return tagset
}
