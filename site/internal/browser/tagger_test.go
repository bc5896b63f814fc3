package browser

import (
	"errors"
	"fmt"
	"reflect"
	"testing"

	"github.com/mixtag/mixtag/core"
	"github.com/mixtag/mixtag/site/internal/app"
	"github.com/mixtag/mixtag/site/internal/document"
	"github.com/mixtag/mixtag/wasm/abi"
)

// A worker takes each text for one noun. It refuses the input "bad", and
// crashes on "crash".
type worker struct {
	reply abi.Encoder
	calls []string
}

func (w *worker) send(calls []call, done func([][]byte, error)) {
	var replies [][]byte
	for _, c := range calls {
		var refusal error
		w.reply.Begin()
		switch input := string(c.input); {
		case input == "crash":
			w.reply = abi.Encoder{}
			done(nil, errors.New("crashed"))
			return
		case input == "bad":
			refusal = errors.New("refused")
		case c.export == "mixtag_options":
			s := abi.NewReader(c.input).Settings()
			w.calls = append(w.calls, fmt.Sprintf("layout %d margin %d history %x", s.Layout, s.Margin, *s.History))
		case c.export == "mixtag_tag":
			w.reply.Sentence(&core.Sentence{End: len(input), Tokens: []core.Token{{End: len(input), POS: "NOUN"}}})
			w.reply.Summary(&core.Sentence{})
		case c.export == "mixtag_tag_tokens":
			w.reply.Tokens([]core.Token{{POS: "VERB"}})
			w.reply.Summary(&core.Sentence{})
		default:
			w.calls = append(w.calls, "open "+input)
			w.reply.About(nil, nil)
		}
		w.reply.End(refusal)
		replies = append(replies, w.reply.Bytes())
	}
	done(replies, nil)
}

// tagged is the result in short, or else the error.
func (t *tagger) tagged(pieces ...document.Piece) (got string) {
	t.Tag(pieces, core.Options{History: new(core.History(7)), Margin: 1}, func(result [][]core.Sentence, err error) {
		if err != nil {
			got = err.Error()
			return
		}
		for _, sentences := range result {
			token := sentences[0].Tokens[0]
			got += fmt.Sprintf("%s/%s %d-%d;", token.Text, token.POS, token.Start, token.End)
		}
	})
	return got
}

func expect(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestPiecesKeepTheirLayoutsAndByteOffsets(t *testing.T) {
	var w worker
	given := []core.Token{{Text: "ven", Start: 2, End: 5, POS: "X"}}
	expect(t, (&tagger{send: w.send}).tagged(document.Piece{Text: "😀"}, document.Piece{Text: "ñ"}, document.Piece{Layout: core.Single, Tokens: given}),
		"😀/NOUN 0-4;ñ/NOUN 0-2;ven/VERB 2-5;")
	expect(t, w.calls, []string{"layout 0 margin 1 history 7", "layout 0 margin 0 history ffffffff", "layout 2 margin 0 history ffffffff"})
	expect(t, given[0].POS, "X")
}

func TestLabelsThatFollowARefusalAreLearned(t *testing.T) {
	host := tagger{send: new(worker).send}
	expect(t, host.tagged(document.Piece{Text: "bad"}, document.Piece{Text: "a"}), "refused")
	expect(t, host.tagged(document.Piece{Text: "a"}), "a/NOUN 0-1;")
}

func TestTheLastGoodModelIsOpenedAgainAfterACrash(t *testing.T) {
	var w worker
	host := tagger{send: w.send}
	host.tagged(document.Piece{Tokens: []core.Token{{Text: "a"}}})
	for _, file := range []string{"mine", "crash", "bad"} {
		host.UseModel([]byte(file), func(_ app.Model, err error) { expect(t, err == nil, file == "mine") })
	}
	w.calls = nil
	expect(t, host.tagged(document.Piece{Text: "a"})+host.tagged(document.Piece{Text: "b"}), "a/NOUN 0-1;b/NOUN 0-1;")
	expect(t, w.calls, []string{"open mine", "layout 0 margin 1 history 7", "layout 0 margin 1 history 7"})
}
