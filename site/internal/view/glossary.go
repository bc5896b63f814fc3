package view

import "github.com/mixtag/mixtag/wasm/legend"

func tagCode(i int) string { return legend.Tags[i].Code }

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
