package scan

import (
	"slices"
	"strings"
	"testing"

	"github.com/mixtag/mixtag/core/internal/token"
)

func allSpans(text string, given, lines bool) (spans []token.Span) {
	s := Scanner{Abbreviations: token.Version1()}
	for s.Reset(text, given, lines); ; {
		next := s.Next()
		if next == nil {
			return spans
		}
		spans = append(spans, next...)
	}
}

func TestStretchesDoNotChangeTheTokens(t *testing.T) {
	for _, unit := range []string{"cats etc.\n", "see Dr. Rao call 555 123 4567 today\r\n", "好的。。他说。", "long words here ",
		"'some very long words about cats' ", "a line that is long and hyphen-\nated, then a soft one, hyphen\u00ad\nated ", "at 5 p. m. or so\n"} {
		text := strings.Repeat(unit, 3*stretch/len(unit))
		if !slices.Equal(allSpans(text, false, false), token.Append(nil, text, token.Version1())) {
			t.Errorf("%q is split differently in stretches", unit)
		}
	}
}

func TestALineIsSplitAsIfAlone(t *testing.T) {
	const line = "cats etc.\n"
	if got, want := len(allSpans(line+line, true, true)), 2*len(token.Append(nil, line, token.Version1())); got != want {
		t.Errorf("%d tokens, want %d", got, want)
	}
}
