package core_test

import (
	"fmt"
	"log"

	"github.com/mixtag/mixtag/core"
)

func ExampleTag() {
	sentences, err := core.Tag("Mañana voy al mall with my sister")
	if err != nil {
		log.Fatal(err)
	}
	for _, token := range sentences[0].Tokens {
		fmt.Println(token.Text, token.Lang, token.POS, token.Lemma)
	}
	// Output:
	// Mañana es ADV mañana
	// voy es VERB ir
	// al es ADP a
	// mall en NOUN mall
	// with en ADP with
	// my en PRON my
	// sister en NOUN sister
}

func ExampleTagger_Tag() {
	tagger, err := core.Default()
	if err != nil {
		log.Fatal(err)
	}
	sentences, err := tagger.Tag("They don't sing.", core.Options{Languages: []string{"es", "en"}, Tagset: "penn"})
	if err != nil {
		log.Fatal(err)
	}
	contraction := sentences[0].Tokens[1]
	fmt.Println(contraction.Text, contraction.Start, contraction.End)
	for _, word := range contraction.Words {
		fmt.Println(word.Text, word.POS, word.XPOS, word.Lemma)
	}
	// Output:
	// don't 5 10
	// do AUX VBP do
	// n't PART RB not
}

func ExampleTagger_TagTokens() {
	tagger, err := core.Default()
	if err != nil {
		log.Fatal(err)
	}
	tokens := []core.Token{{Text: "mujhe"}, {Text: "coffee"}, {Text: "chahiye"}}
	if err := tagger.TagTokens(tokens, core.Options{}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(tokens[0].Lang, tokens[0].POS, tokens[1].Lang, tokens[1].POS)
	// Output: hi PRON en NOUN
}

func ExampleStream() {
	tagger, err := core.Default()
	if err != nil {
		log.Fatal(err)
	}
	stream, err := tagger.NewStream(core.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, word := range []string{"ella", "tiene", "homework"} {
		tokens, err := stream.Push(word)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(tokens[0].Lang, tokens[0].POS)
	}
	// Output:
	// es PRON
	// es VERB
	// en NOUN
}
