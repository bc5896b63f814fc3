package core_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core"
)

func TestIncrementalResultsNeverChange(t *testing.T) {
	opts := core.Options{Incremental: true, Layout: core.Single, Tagset: "penn", Alternatives: true}
	whole := tokensOf(t, shipped(t), mixedText, opts)
	for end := range mixedText {
		if mixedText[end] != ' ' {
			continue
		}
		if start := tokensOf(t, shipped(t), mixedText[:end], opts); !reflect.DeepEqual(start, whole[:len(start)]) {
			t.Errorf("the words after %q changed its tags", mixedText[:end])
		}
	}
}

func TestStreamAgreesWithIncrementalTag(t *testing.T) {
	want := column(tokensOf(t, shipped(t), mixedText, core.Options{Incremental: true, Layout: core.Single}), labels)
	stream, err := shipped(t).NewStream(core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for range 2 {
		var got []core.Token
		for word := range strings.FieldsSeq(mixedText) {
			tokens, err := stream.Push(word)
			if err != nil {
				t.Fatal(err)
			}
			checkSpans(t, word, tokens)
			got = append(got, tokens...)
		}
		if column(got, labels) != want {
			t.Errorf("got  %s\nwant %s", column(got, labels), want)
		}
		stream.EndSentence()
	}
}
