package core_test

import (
	"slices"
	"testing"

	"github.com/mixtag/mixtag/core"
)

func TestOddlyTypedWordsAreTagged(t *testing.T) {
	for text, wanted := range map[string][]string{
		"we had a 𝓰𝓻𝓮𝓪𝓽 day en la 𝕡𝕝𝕒𝕪𝕒":                           {"𝓰𝓻𝓮𝓪𝓽/en/ADJ", "𝕡𝕝𝕒𝕪𝕒/es/NOUN"},
		"it was a diﬃcult ﬂight":                                   {"diﬃcult/en/ADJ", "ﬂight/en/NOUN"},
		"Invitamos a l@s alumn@s y a lxs profes":                   {"l@s/es/DET", "alumn@s/es/NOUN", "lxs/es/DET"},
		"I like @tia.rosa's cake":                                  {"@tia.rosa//PROPN", "'s/en/PART"},
		"bread &amp; butter":                                       {"&amp;//CCONJ"},
		"we don&#39;t know, vamos ma&ntilde;ana":                   {"don&#39;t/en/AUX", "ma&ntilde;ana/es/ADV"},
		"vamos pa' la casa":                                        {"pa'/es/ADP"},
		"她每天吃维生素C":                                                 {"维生素C/zh/NOUN"},
		"the teachers' room is closed":                             {"teachers'/en/NOUN"},
		"我把T恤和U盘忘在家里了[流泪]":                                         {"T恤/zh/NOUN", "U盘/zh/NOUN", "[流泪]//SYM"},
		"Por la tarde abrimos todas las ven-\ntanas de la casa.":   {"ven-\ntanas/es/NOUN"},
		"They told us that she was a rather well-\ndressed woman.": {"well/en/ADV", "-//PUNCT"},
	} {
		var got []string
		tokens := tokensOf(t, shipped(t), text, core.Options{})
		checkSpans(t, text, tokens)
		for _, token := range tokens {
			got = append(got, token.Text+"/"+token.Lang+"/"+token.POS)
		}
		for _, want := range wanted {
			if !slices.Contains(got, want) {
				t.Errorf("no %q in %q", want, got)
			}
		}
	}
}

func TestAPluralPossessiveHasTwoWords(t *testing.T) {
	words := tokensOf(t, shipped(t), "at my neighbours' party", core.Options{})[2].Words
	if len(words) != 2 || words[0].Lemma != "neighbour" || words[1].POS != "PART" {
		t.Errorf("got %+v", words)
	}
}
