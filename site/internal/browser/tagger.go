// Package browser runs the app in a real browser: it is the only package that
// speaks to JavaScript, apart from vugu.
package browser

import (
	"slices"

	"github.com/mixtag/mixtag/core"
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
	return t.reply.About(), t.reply.Err()
}

// Tag returns each piece's sentences, with offsets into the piece. The pieces
// are one text, which starts with the history and the margin of the options.
func (t *tagger) Tag(pieces []document.Piece, options core.Options, done func([][]core.Sentence, error)) {
	var calls []call
	if t.crashed {
		calls = append(calls, openCall(t.model))
	}
	answers := map[int]int{} // the piece that a call tags
	chosen := options.Languages
	for i, piece := range pieces {
		languages := piece.Languages
		if len(languages) == 0 {
			languages = chosen
		}
		if i <= 1 || piece.Layout != options.Layout || !slices.Equal(languages, options.Languages) {
			var message abi.Writer
			options.Layout, options.Languages = piece.Layout, languages
			message.Settings(abi.Settings{Options: options, Summaries: true})
			calls = append(calls, call{"mixtag_options", message.Bytes()})
			options.History, options.Margin = new(abi.SameHistory), 0
		}
		answers[len(calls)] = i
		calls = append(calls, tagCall(piece))
	}
	t.exchange(calls, func(replies [][]byte, failure error) {
		result := make([][]core.Sentence, len(pieces))
		t.reply.Summaries = true
		// Replies after a failed one are read too, for the labels that they bring.
		for n, reply := range replies {
			err := t.reply.Begin(reply)
			if i, ok := answers[n]; ok && err == nil {
				result[i], err = t.sentences(pieces[i])
			}
			if failure == nil {
				failure = err
			}
		}
		if failure == nil {
			t.crashed = false
		}
		done(result, failure)
	})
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
			t.reply, t.crashed = abi.Decoder{}, true
		}
		done(replies, err)
	})
}
