package study

import (
	"encoding/json"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/train"
	"github.com/mixtag/mixtag/core/train/corpus"
)

// A CRF is mixtag's own kind of model, trained from scratch, as a Method.
type CRF struct {
	file   []byte
	tagger *core.Tagger
}

// TrainCRF learns the languages and the tags in UPOS, with the named groups of
// features.
func TrainCRF(sentences []corpus.Sentence, features []string, seed uint64) (*CRF, error) {
	// Word by word, because that is how Tag is given them.
	split := make([]corpus.Sentence, len(sentences))
	for n, sentence := range sentences {
		for _, word := range sentence.Words() {
			word.XPOS = ""
			split[n].Tokens = append(split[n].Tokens, corpus.Token{Form: word.Form, SpaceAfter: true, Words: []corpus.Word{word}})
		}
	}
	file, err := train.Model(split, train.Options{Features: features, Seed: seed, SkipIncremental: true})
	if err != nil {
		return nil, err
	}
	tagger, err := core.Load(file)
	return &CRF{file, tagger}, err
}

// File returns the model file, which core.Load opens.
func (c *CRF) File() []byte { return c.file }

// Languages returns the languages that the model was trained on.
func (c *CRF) Languages() []string { return c.tagger.Languages() }

// Tag tags a sentence.
func (c *CRF) Tag(forms []string) ([]Guess, error) {
	tokens := make([]core.Token, len(forms))
	for i, form := range forms {
		tokens[i].Text = form
	}
	if err := c.tagger.TagTokens(tokens, core.Options{}); err != nil {
		return nil, err
	}
	guesses := make([]Guess, len(forms))
	for i, token := range tokens {
		guesses[i] = Guess{Tag: token.POS, Lang: token.Lang, Confidence: token.Confidence}
	}
	return guesses, nil
}

// MarshalJSON writes the model file in Base64.
func (c *CRF) MarshalJSON() ([]byte, error) { return json.Marshal(c.file) }

// UnmarshalJSON reads what MarshalJSON wrote.
func (c *CRF) UnmarshalJSON(data []byte) (err error) {
	if err = json.Unmarshal(data, &c.file); err == nil {
		c.tagger, err = core.Load(c.file)
	}
	return err
}
