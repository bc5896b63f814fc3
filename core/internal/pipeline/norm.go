package pipeline

import (
	"cmp"

	"github.com/mixtag/mixtag/core/internal/feature"
	"github.com/mixtag/mixtag/core/internal/script"
	"github.com/mixtag/mixtag/core/internal/spelling"
	"github.com/mixtag/mixtag/core/internal/token"
)

// respell gives each token its standard spelling, where that differs.
func (w *Worker) respell() {
	for i := range w.Tokens {
		t := &w.Tokens[i]
		if t.Kind != token.Word || t.Language < 0 || t.form == nil || t.form.Writing != feature.Writing(script.Latin) {
			continue
		}
		r, tag := w.readingOf(t.form, t.Language), w.Words[t.FirstWord].Tag
		if r.norm == nil || int(r.norm.tag) != tag {
			r.norm = &knownLemma{text: w.standardOf(t, tag), tag: int32(tag)}
		}
		t.Norm = r.norm.text
	}
}

func (w *Worker) standardOf(t *Token, tag int) string {
	speller := w.model.Speller(t.Language)
	if speller == nil || speller.Script == script.Latin && tag == w.nameTag {
		return ""
	}
	lower := string(spelling.AppendLower(nil, t.form.Normal))
	short := string(spelling.AppendSqueezed(nil, lower))
	if rules := w.model.Morphology(t.Language); rules != nil {
		short = rules.Unstretch(lower)
	}
	if standard := cmp.Or(speller.Standard(short, w.model.Tag.Labels[tag]), short); standard != lower {
		return standard
	}
	return ""
}
