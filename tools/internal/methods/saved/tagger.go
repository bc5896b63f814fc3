package saved

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/tools/internal/methods/study"
)

// A Tagger runs a saved method. The methods take words, so the shipped model
// splits the text. It also gives the UD tags if the method's are of another
// tagset. A Tagger is safe for concurrent use.
type Tagger struct {
	method    study.Method
	languages []string
	tagset    string
	shipped   *core.Tagger
}

// incremental is a method that can tag from left context.
type incremental interface {
	Start() func(form string) study.Guess
}

// Load returns the tagger of a file that Encode wrote.
func Load(file []byte) (_ *Tagger, err error) {
	c, err := decode(file)
	if err != nil {
		return nil, err
	}
	shipped, err := core.Default()
	if err != nil {
		return nil, err
	}
	defer survive(&err)
	return &Tagger{c.method(), c.method().Languages(), c.Tagset, shipped}, nil
}

// survive reports the panic of a file whose checksum is right but whose parts
// do not fit one another, as after editing by hand.
func survive(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%w: %v", errDamaged, cause)
	}
}

// Languages lists the languages that the method was trained on.
func (t *Tagger) Languages() []string { return slices.Clone(t.languages) }

// Tagsets lists the method's own tagset, if it is not UD.
func (t *Tagger) Tagsets() []string { return strings.Fields(t.tagset) }

// splitting checks the options, and returns those for the shipped model.
func (t *Tagger) splitting(opts core.Options) (core.Options, error) {
	_, canStream := t.method.(incremental)
	narrows := len(opts.Languages) > 0 &&
		!slices.Equal(slices.Sorted(slices.Values(opts.Languages)), slices.Sorted(slices.Values(t.languages)))
	switch {
	case opts.Incremental && !canStream:
		return opts, errors.New("this saved tagger needs the words on both sides, so it cannot tag incrementally")
	case opts.Tagset != "" && opts.Tagset != t.tagset:
		return opts, fmt.Errorf("this saved tagger lacks the tagset %q", opts.Tagset)
	case opts.Norm || opts.Words != nil:
		return opts, errors.New("this saved tagger gives no standard spellings, and takes no word list")
	case narrows:
		return opts, fmt.Errorf("this saved tagger always chooses among all its languages (%s)", strings.Join(t.languages, ", "))
	}
	return core.Options{Layout: opts.Layout, Incremental: opts.Incremental}, nil
}

// Each splits text into sentences and tokens, tags them, and passes each
// sentence to yield until it returns false.
func (t *Tagger) Each(text string, opts core.Options, yield func(*core.Sentence) bool) error {
	opts, err := t.splitting(opts)
	if err != nil {
		return err
	}
	splitErr := t.shipped.Each(text, opts, func(s *core.Sentence) bool {
		err = t.relabel(s.Tokens, t.method.Tag)
		return err == nil && yield(s)
	})
	return errors.Join(splitErr, err)
}

// TagTokens labels one sentence that is already split, in place.
func (t *Tagger) TagTokens(tokens []core.Token, opts core.Options) error {
	opts, err := t.splitting(opts)
	if err == nil {
		err = t.shipped.TagTokens(tokens, opts)
	}
	if err != nil {
		return err
	}
	return t.relabel(tokens, t.method.Tag)
}

// relabel replaces the shipped model's labels with the method's.
func (t *Tagger) relabel(tokens []core.Token, tag func(forms []string) ([]study.Guess, error)) (err error) {
	defer survive(&err)
	words := make([][]core.Word, len(tokens))
	var forms []string
	for i, token := range tokens {
		if words[i] = token.Words; len(token.Words) == 0 {
			words[i] = []core.Word{{Text: token.Text, POS: token.POS}}
		}
		for _, word := range words[i] {
			forms = append(forms, word.Text)
		}
	}
	guesses, err := tag(forms)
	if err != nil {
		return err
	}
	for i := range tokens {
		t.label(&tokens[i], words[i], guesses)
		guesses = guesses[len(words[i]):]
	}
	return nil
}

func (t *Tagger) label(token *core.Token, words []core.Word, guesses []study.Guess) {
	for w := range words {
		words[w].Lemma = cmp.Or(guesses[w].Lemma, strings.ToLower(words[w].Text))
		if t.tagset == "" {
			words[w].POS = guesses[w].Tag
		} else {
			words[w].XPOS = guesses[w].Tag
		}
	}
	token.POS, token.XPOS, token.Lemma = words[0].POS, words[0].XPOS, words[0].Lemma
	token.Lang, token.LangConfidence = guesses[0].Lang, 0
	if t.tagset == "" {
		token.Confidence = math.Round(1000*guesses[0].Confidence) / 1000
	}
}
