// Package legend holds what the page and the <mix-tag> element both tell a
// reader about a result. The facts are in legend.json, which the element's
// script imports too. These Go names may change between releases.
package legend

import (
	_ "embed" // for the facts
	"encoding/json"
	"slices"

	"github.com/mixtag/mixtag/core"
)

//go:embed legend.json
var source []byte

// A Tag is a part of speech, explained for someone who has not met it.
type Tag struct{ Code, Name, Meaning string }

var facts = func() (f struct {
	DoubtfulBelow float64
	Undetermined  string
	Tags          []Tag
}) {
	if err := json.Unmarshal(source, &f); err != nil {
		panic("legend.json: " + err.Error())
	}
	return f
}()

var (
	// Tags lists the tags of Universal Dependencies v2, content words first.
	Tags = facts.Tags
	// Undetermined is the name of the language core.Undetermined.
	Undetermined = facts.Undetermined
)

// Explain returns the tag of a code. A model may bring tags of its own.
func Explain(code string) Tag {
	if i := slices.IndexFunc(Tags, func(t Tag) bool { return t.Code == code }); i >= 0 {
		return Tags[i]
	}
	return Tag{code, code, "A tag from outside Universal Dependencies, defined by the model or the file."}
}

// Doubtful says whether a token's tag or language is worth a second look.
func Doubtful(t *core.Token) bool {
	return t.Confidence < facts.DoubtfulBelow || t.Lang != "" && t.LangConfidence < facts.DoubtfulBelow
}
