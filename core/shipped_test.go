package core_test

import (
	"cmp"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/train/corpus"
)

// These hold what the shipped models must get right.

// The held-out messages are model-written and model-labelled, and no model
// learns from them. The floors are a few points under today's scores, so they
// notice a broken model and allow a retrained one.
func TestTheShippedModelsTagEverydayMessages(t *testing.T) {
	for name, load := range map[string]func() (*core.Tagger, error){"default": core.Default, "open": core.OpenlyLicensed} {
		tagger, err := load()
		if err != nil {
			t.Fatal(err)
		}
		for pair, floor := range map[string]float64{"es": 0.89, "hi": 0.87, "bn": 0.89, "te": 0.89, "zh": 0.85} {
			gold, err := corpus.ReadShort(os.DirFS("train/corpus/heldout"), pair+"-en-messages/dev.txt", pair)
			if err != nil {
				t.Fatal(err)
			}
			right, all := 0, 0
			for _, sentence := range gold {
				tokens := make([]core.Token, len(sentence.Tokens))
				for i, token := range sentence.Tokens {
					tokens[i].Text = token.Form
				}
				if err := tagger.TagTokens(tokens, core.Options{}); err != nil {
					t.Fatal(err)
				}
				for i, token := range sentence.Tokens {
					want := token.Words[0]
					if all++; tokens[i].POS == want.UPOS && (want.Lang == "" || tokens[i].Lang == want.Lang) {
						right++
					}
				}
			}
			if share := float64(right) / float64(all); !(share >= floor) {
				t.Errorf("%s, %s: %.3f of the words have the right tag and language, want %.2f", name, pair, share, floor)
			}
		}
	}
}

func language(t core.Token) string { return cmp.Or(t.Lang, "-") }

func TestEverydayKindsOfText(t *testing.T) {
	for text, want := range map[string]string{
		"yaar ye movie bahut awesome thi":        "hi hi en hi en hi",
		"Hi kaise ho":                            "en hi hi",
		"is bar to me pakka gym join karunga":    "hi hi hi hi hi en en hi",
		"I met Rahul at the station":             "en en en en en en",
		"fuimos a Disneyworld con los niños":     "es es es es es es",
		"Monday ko milte hain":                   "en hi hi hi",
		"我在Netflix上看的":                           "zh zh zh zh zh zh",
		"Je ne sais pas où il habite.":           "und und und und und und und -",
		"Eu não quero ir para a escola amanhã":   "und und und und und und und und",
		"Saya tidak mau pergi ke pasar":          "und und und und und und",
		"enakku romba pasikkudhu saapida polaam": "und und und und und",
		"मला आज शाळेत जायचे नाही":                "und und und und und",
		"ngl that fit is bussin fr":              "en en en en en en",
	} {
		if got := column(tokensOf(t, shipped(t), text, core.Options{}), language); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestAnotherLanguageIsXUnlessLanguagesAreChosen(t *testing.T) {
	const french = "Nous avons perdu les clés"
	if got := column(tokensOf(t, shipped(t), french, core.Options{}), labels); got != "und/X und/X und/X und/X und/X" {
		t.Errorf("got %s", got)
	}
	if got := column(tokensOf(t, shipped(t), french, core.Options{Languages: []string{"es", "en"}}), labels); strings.Contains(got, "und") {
		t.Errorf("with languages: got %s", got)
	}
}

func TestASentenceKnowsItsLanguages(t *testing.T) {
	for text, want := range map[string]string{
		"voy al mall": "es true", "Priya called me from Hyderabad": "en false", "42 !": " false", "Wo ist mein Schlüssel geblieben": "und false",
	} {
		sentences, err := shipped(t).Tag(text, core.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(sentences[0].Lang(), " ", sentences[0].Mixed()); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestTheTextSoFarWeighsOnASentence(t *testing.T) {
	const spanish = "ayer fuimos a comprar zapatos\nmi hermana quería unos rojos\npero estaban demasiado caros\n"
	const hindi = "mujhe kal jaldi uthna hai\ntum khana kha lena\nwo abhi tak nahi aaya\n"
	const bengali = "ami kal tomake bolbo\ntumi kothay jachho\namar khub khide peyeche\n"
	for _, c := range [][2]string{
		{spanish + "middle school?", "en"},
		{spanish + "pa la casa", "es"},
		{hindi + "acha", "hi"},
		{bengali + "acha", "bn"},
		{spanish + "mujhe nahi pata tha", "hi"}, // a change of pair is followed at once
		{hindi + bengali + "acha", "bn"},
		{"我们明天开会\n你准备好了吗\n他还没来\ndemo", "en"},
	} {
		whole, err := shipped(t).Tag(c[0], core.Options{Layout: core.Lines})
		if err != nil {
			t.Fatal(err)
		}
		if last := whole[len(whole)-1]; last.Lang() != c[1] || last.Mixed() {
			t.Errorf("%q: got %s, want %s", c[0], column(last.Tokens, labels), c[1])
		}
		alone := tokensOf(t, shipped(t), c[0], core.Options{Layout: core.Lines, Alone: true})
		history := new(core.History)
		for i, line := range strings.Split(c[0], "\n") {
			if got := tokensOf(t, shipped(t), line, core.Options{History: history}); column(got, labels) != column(whole[i].Tokens, labels) {
				t.Errorf("%s: a call for each line gives %s", line, column(got, labels))
			}
			single := tokensOf(t, shipped(t), line, core.Options{})
			if column(alone[:len(single)], labels) != column(single, labels) {
				t.Errorf("%s: Alone gives %s", line, column(alone[:len(single)], labels))
			}
			alone = alone[len(single):]
		}
	}
}

func TestStandardSpellings(t *testing.T) {
	norm := func(t core.Token) string { return cmp.Or(t.Norm, "-") }
	for text, want := range map[string]string{
		"mujhe nahi pata":              "मुझे नहीं पता",
		"mujhe nhi pta":                "मुझे नहीं पता",
		"wo nai aaya":                  "वो नहीं आया",
		"me ghar me hu":                "मैं घर में हूँ",
		"ami valo achi":                "আমি ভালো আছি",
		"nenu ippudu intlo busy":       "నేను ఇప్పుడు ఇంట్లో -",
		"pls call me, it is sooo late": "please - - - - - so -",
		"no fui xq llovió":             "- - porque -",
		"मुझे पता है":                  "- - -",
	} {
		if got := column(tokensOf(t, shipped(t), text, core.Options{Norm: true}), norm); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
		if got := column(tokensOf(t, shipped(t), text, core.Options{}), norm); strings.Trim(got, "- ") != "" {
			t.Errorf("%s: unasked, got %s", text, got)
		}
	}
}

func TestAVerbWithPronounsIsAnImperative(t *testing.T) {
	lemma := func(t core.Token) string { return t.Lemma }
	for text, want := range map[string]string{"Dile que venga": "decir", "dime la verdad": "decir", "vete a dormir": "ir", "dame la mano": "dar"} {
		if got := column(tokensOf(t, shipped(t), text, core.Options{})[:1], lemma); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
	for _, token := range tokensOf(t, shipped(t), "su estate es grande", core.Options{Languages: []string{"es"}}) {
		if token.Words != nil {
			t.Errorf("%s is split", token.Text)
		}
	}
}
