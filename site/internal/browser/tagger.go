// Package browser runs the app in a real browser: it is the only package that
// speaks to JavaScript, apart from vugu.
package browser

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/core/read"
	"github.com/mixtag/mixtag/site/internal/app"
	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/wasm/abi"
)

// A tagger is the page's host of the tagger module. It writes the module's own
// requests and reads its replies, which the worker carries as they are.
type tagger struct {
	// send makes calls in order. It fails only if the module crashes, and the
	// next calls then go to a new instance.
	send  func(calls []call, done func(replies [][]byte, err error))
	reply abi.Decoder
	// model is the file in use, or nil for the module's own.
	model []byte
	// crashed says that the instance is new, and has no model open.
	crashed bool
	// words is the list that the instance has, and languages are its model's.
	words     *core.WordList
	languages []string
}

// A call is one of the module's exports, with its input.
type call struct {
	export string
	input  []byte
}

func openCall(model []byte) call {
	if model == nil {
		return call{export: "mixtag_open"}
	}
	return call{"mixtag_open_model", model}
}

// UseModel leaves the model as it was if the file is refused.
func (t *tagger) UseModel(file []byte, done func(app.Model, error)) {
	t.exchange([]call{openCall(file)}, func(replies [][]byte, err error) {
		var m app.Model
		if err == nil {
			m, err = t.opened(replies[0])
		}
		if err == nil {
			t.model, t.crashed = file, false
		}
		done(m, err)
	})
}

func (t *tagger) opened(reply []byte) (app.Model, error) {
	if err := t.reply.Begin(reply); err != nil {
		return app.Model{}, err
	}
	about := t.reply.About()
	t.languages = about.Languages
	return about, t.reply.Err()
}

// Tag returns each piece's sentences, with offsets into the piece. The pieces
// are one text, which starts with the history and the margin of the options.
func (t *tagger) Tag(pieces []document.Piece, options core.Options, done func([][]core.Sentence, error)) {
	var calls []call
	if t.crashed {
		calls = append(calls, openCall(t.model))
	}
	if options.Words != nil && options.Words != t.words {
		calls, t.words = append(calls, call{"mixtag_words", []byte(options.Words.String())}), options.Words
	}
	type question struct {
		piece int
		// only is the one language that a piece with marks is tagged in again.
		only string
	}
	questions := map[int]question{} // by the call that asks it
	var lastSettings []byte
	ask := func(q question, options core.Options) {
		var message abi.Writer
		options.Layout = pieces[q.piece].Layout
		message.Settings(abi.Settings{Options: options, ObeyWords: options.Words != nil, Summaries: true})
		if !slices.Equal(message.Bytes(), lastSettings) {
			calls, lastSettings = append(calls, call{"mixtag_options", message.Bytes()}), message.Bytes()
		}
		questions[len(calls)] = q
		calls = append(calls, tagCall(pieces[q.piece]))
	}
	for i, piece := range pieces {
		narrowed := options
		if len(piece.Languages) > 0 {
			narrowed.Languages = piece.Languages
		}
		ask(question{piece: i}, narrowed)
		options.History, options.Margin = new(abi.SameHistory), 0
	}
	for i, piece := range pieces {
		for _, code := range t.languages {
			if slices.ContainsFunc(piece.Marks, func(m read.Mark) bool { return m.Lang == code }) {
				options.Languages, options.History = []string{code}, nil
				ask(question{i, code}, options)
			}
		}
	}
	t.exchange(calls, func(replies [][]byte, failure error) {
		answers := make([]map[string][]core.Sentence, len(pieces))
		t.reply.Summaries = true
		// Replies after a failed one are read too, for the labels that they bring.
		for n, reply := range replies {
			err := t.reply.Begin(reply)
			if q, ok := questions[n]; ok && err == nil {
				if answers[q.piece] == nil {
					answers[q.piece] = map[string][]core.Sentence{}
				}
				answers[q.piece][q.only], err = t.sentences(pieces[q.piece])
			}
			failure = cmp.Or(failure, err)
		}
		result := make([][]core.Sentence, len(pieces))
		for i := 0; i < len(pieces) && failure == nil; i++ {
			result[i], failure = obeyMarks(pieces[i], answered{t.languages, answers[i]})
		}
		if failure == nil {
			t.crashed = false
		}
		done(result, failure)
	})
}

// obeyMarks gives the words that a file marks their languages, with the
// command's own code.
func obeyMarks(piece document.Piece, tagger answered) (sentences []core.Sentence, err error) {
	if piece.Marks == nil {
		return tagger.by[""], nil
	}
	passage := read.Passage{Text: piece.Text, Marks: piece.Marks}
	err = passage.Tag(tagger, core.Options{}, func(s *core.Sentence) { sentences = append(sentences, *s) })
	return sentences, err
}

// answered is a read.Tagger of one piece, whose answers have come from the worker
// already: by the one language to choose, or "".
type answered struct {
	languages []string
	by        map[string][]core.Sentence
}

func (a answered) Languages() []string                      { return a.languages }
func (answered) TagTokens([]core.Token, core.Options) error { return errors.ErrUnsupported }

func (a answered) Each(_ string, options core.Options, yield func(*core.Sentence) bool) error {
	for _, s := range a.by[strings.Join(options.Languages, "")] {
		if !yield(&s) {
			break
		}
	}
	return nil
}

func tagCall(piece document.Piece) call {
	if piece.Tokens == nil {
		return call{"mixtag_tag", []byte(piece.Text)}
	}
	var message abi.Writer
	message.Untagged(piece.Tokens)
	return call{"mixtag_tag_tokens", message.Bytes()}
}

func (t *tagger) sentences(piece document.Piece) ([]core.Sentence, error) {
	if piece.Tokens == nil {
		return t.reply.Sentences(piece.Text), t.reply.Err()
	}
	tokens := slices.Clone(piece.Tokens)
	history := t.reply.Tags(tokens)
	return []core.Sentence{{Tokens: tokens, History: history}}, t.reply.Err()
}

// exchange is send, and forgets what a crashed instance had said.
func (t *tagger) exchange(calls []call, done func([][]byte, error)) {
	t.send(calls, func(replies [][]byte, err error) {
		if err != nil {
			t.reply, t.crashed, t.words = abi.Decoder{}, true, nil
		}
		done(replies, err)
	})
}
