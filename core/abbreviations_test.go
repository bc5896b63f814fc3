package core_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core"
)

// Each case is a text with ¦ between its sentences.
var abbreviated = []string{
	"La Mtra. Soto y el Gral. Paz viven en la av. Reforma, depto. 4, con Dña. Luz.",
	"Trae fruta, p. ej. peras, a la Cía. de las FF. AA. el 3 de dic. por favor.",
	"Rao et al. found it in vol. 2, pp. 4-9.¦ Nobody read it.",
	"Ya no sé dónde sta.¦ Vamos al mar.¦ Qué bien.",
	"श्रीमती. राव और स्व. के. एल. जोशी ने आई. आई. टी. को 500 रु. दिए।",
	"चिट्ठी आई.¦ मैंने चाय पी.¦ हाँ जी.¦ ठीक है.",
	"মোসা. রিনা বি. এ. পাস করে সি. আই. ডি. তে গেলেন।¦ তুমি কে.¦ বলো।",
	"ప్రొ. కె. వి. రావు రూ. 500 ఇచ్చారు.¦ సరే.",
}

func TestTheShippedModelKnowsEachLanguagesAbbreviations(t *testing.T) {
	for _, marked := range abbreviated {
		var got []string
		err := shipped(t).Each(strings.ReplaceAll(marked, "¦", ""), core.Options{}, func(s *core.Sentence) bool {
			got = append(got, s.Text)
			return true
		})
		if want := strings.Split(marked, "¦ "); err != nil || !slices.Equal(got, want) {
			t.Errorf("got  %q, %v\nwant %q", got, err, want)
		}
	}
}
