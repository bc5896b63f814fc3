// Package evaluate scores a tagger against labelled sentences.
//
// Run does it in one call. Its two steps are also offered apart, for
// cross-validation and significance tests: Predict pairs each gold word with
// the tagger's answer, and Score counts the pairs.
package evaluate

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/train/corpus"
)

// A Tagger is what is scored. *core.Tagger and engine.Tagger are such.
type Tagger interface {
	Each(text string, opts core.Options, yield func(*core.Sentence) bool) error
	TagTokens(tokens []core.Token, opts core.Options) error
}

// Options adjusts a run. The zero value gives the tagger the gold tokens.
type Options struct {
	// Tagging is passed to the tagger.
	Tagging core.Options
	// Raw gives the tagger each sentence's text, to split by itself.
	Raw bool
	// Label is the subject of everything but the headline scores. When it is
	// empty, ChooseLabel decides.
	Label Label
	// Vocabulary, if there is one, tells known words from unknown ones.
	Vocabulary Vocabulary
	// Files names the file of each gold sentence. Without it they are one text.
	Files []string
}

// Run tags the gold sentences and scores the result.
func Run(tagger Tagger, gold []corpus.Sentence, opts Options) (Report, error) {
	if opts.Label == "" {
		opts.Label = ChooseLabel(gold, opts.Tagging.Tagset)
	}
	outcome, err := Predict(tagger, gold, opts)
	if err != nil {
		return Report{}, err
	}
	return Score(outcome, opts.Label)
}

// ErrNoLabels means that the gold sentences hold nothing to score against.
var ErrNoLabels = errors.New("no word has a label to score against")

// Predict tags the gold sentences, and pairs each word with its answer.
func Predict(tagger Tagger, gold []corpus.Sentence, opts Options) (Outcome, error) {
	var answers []answer
	for n, sentence := range gold {
		if n == 0 || n < len(opts.Files) && opts.Files[n] != opts.Files[n-1] {
			opts.Tagging.History = new(core.History) // each file is one text
		}
		err := tag(tagger, sentence, opts, func(tagged *core.Sentence) bool {
			for _, token := range tagged.Tokens {
				answers = append(answers, answerOf(token))
			}
			return true
		})
		if err != nil {
			return nil, fmt.Errorf("sentence %d: %w", n+1, err)
		}
	}
	return pair(gold, answers, opts.Vocabulary)
}

// Match is Predict for sentences that some other tagger has already tagged.
// They must spell the gold text, but may split it differently.
func Match(tagged, gold []corpus.Sentence, vocabulary Vocabulary) (Outcome, error) {
	var answers []answer
	for _, sentence := range tagged {
		for _, token := range sentence.Tokens {
			answers = append(answers, answer{token, math.NaN(), math.NaN()})
		}
	}
	return pair(gold, answers, vocabulary)
}

func tag(tagger Tagger, sentence corpus.Sentence, opts Options, yield func(*core.Sentence) bool) error {
	if opts.Raw {
		opts.Tagging.Layout = core.Single
		return tagger.Each(rawText(sentence), opts.Tagging, yield)
	}
	tokens := unlabelled(sentence)
	if err := tagger.TagTokens(tokens, opts.Tagging); err != nil {
		return err
	}
	yield(&core.Sentence{Tokens: tokens})
	return nil
}

// unlabelled returns the gold tokens with nothing but their text and spacing.
func unlabelled(sentence corpus.Sentence) []core.Token {
	tokens := make([]core.Token, len(sentence.Tokens))
	at := 0
	for i, token := range sentence.Tokens {
		tokens[i] = core.Token{Text: token.Form, Start: at, End: at + len(token.Form)}
		at = tokens[i].End
		if token.SpaceAfter {
			at++
		}
		if len(token.Words) > 1 {
			for _, word := range token.Words {
				tokens[i].Words = append(tokens[i].Words, core.Word{Text: word.Form})
			}
		}
	}
	return tokens
}

// rawText is the sentence as written, or its tokens rejoined where the file
// gives no text that they spell.
func rawText(sentence corpus.Sentence) string {
	var joined strings.Builder
	for _, token := range sentence.Tokens {
		joined.WriteString(token.Form)
		if token.SpaceAfter {
			joined.WriteByte(' ')
		}
	}
	if len(visible(sentence.Text)) == len(visible(joined.String())) {
		return sentence.Text
	}
	return joined.String()
}

func answerOf(token core.Token) answer {
	words := token.Words
	if len(words) == 0 {
		words = []core.Word{{Text: token.Text, POS: token.POS, XPOS: token.XPOS, Lemma: token.Lemma}}
	}
	result := answer{corpus.Token{Form: token.Text}, token.Confidence, token.LangConfidence}
	for _, word := range words {
		result.Words = append(result.Words,
			corpus.Word{Form: word.Text, Lemma: word.Lemma, UPOS: word.POS, XPOS: word.XPOS, Lang: token.Lang, Norm: token.Norm})
	}
	return result
}
